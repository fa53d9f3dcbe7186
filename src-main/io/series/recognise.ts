import { InputError, isInputError } from '../../util/errors';
import { siteSchema, type Site } from '../../model/sun';
import { formatFlagHint, FORMAT_NAMES, QuestionError, type FormatId, type ReadOptions } from '../import-spec';
import { LIMITS, quoteText, type InputFile } from '../files';
import type { TableGrid } from '../tables/grid';
import { openTable, type OpenedTable } from '../tables/open';
import { listCandidateColumns, KIND_MEASURES, mergeUnitRows, type SeriesFileKind, type RecognisedFile } from './layout';
import { getPreamble, parseCoordinates } from './preamble';
import { VENDORS } from './vendors';
import type { FormatReader, FormatMetadata } from './vendors/vendor';

function validateSite(name: string, site: Partial<Site> | undefined): Partial<Site> {
  const declared = Object.entries(site ?? {}).filter(([, value]) => value !== undefined);
  for (const [key, value] of declared) {
    const problem = siteSchema.shape[key as keyof Site].safeParse(value).error?.issues[0].message;
    if (problem) throw new InputError(`${name}: the site above the table has the value ${value}: ${problem}`);
  }
  return Object.fromEntries(declared);
}

export class UnrecognisedError extends InputError {}

/**
 * Reports an unreadable JSON file as unrecognised, because it may be of another kind, such as a plant file in a weather
 * directory.
 */
function openSeriesTable(file: InputFile, options: ReadOptions, isSuitable: (grid: TableGrid) => boolean): OpenedTable {
  try {
    return openTable(file, options, isSuitable);
  } catch (error) {
    const isOtherJson =
      isInputError(error) &&
      !(error instanceof QuestionError) &&
      /\.json$/i.test(file.name) &&
      file.bytes.length < LIMITS.bytes;
    throw isOtherJson ? new UnrecognisedError(error.message) : error;
  }
}

/**
 * Opens a CSV, workbook or JSON file and finds its header, with the first of `readers` that recognises it. No row is
 * parsed yet. Of several sheets, the first with a DNI or price column is read, or the first that `isSuitable` accepts.
 */
export function recogniseTable(
  file: InputFile,
  options: ReadOptions,
  readers: Partial<Record<FormatId, FormatReader>> = VENDORS,
  isSuitable?: (grid: TableGrid) => boolean,
): RecognisedFile {
  function inferImportSpec(grid: TableGrid): (FormatMetadata & { format: FormatId }) | undefined {
    for (const format of options.format ? [options.format] : (Object.keys(readers) as FormatId[])) {
      const metadata = readers[format]?.(grid, options);
      if (metadata) return { ...metadata, format };
    }
    return undefined;
  }
  const listKinds = (metadata: FormatMetadata): SeriesFileKind[] =>
    (['weather', 'prices'] as const).filter((kind) => {
      const [measure] = KIND_MEASURES[kind];
      const selected = options[`${measure}Column`]?.toLowerCase();
      return (
        listCandidateColumns(metadata, measure).length ||
        metadata.header.cells.some((name) => name.toLowerCase() === selected)
      );
    });
  const { grid: fullGrid, ...sheets } = openSeriesTable(file, options, (sheet) => {
    if (isSuitable) return isSuitable(sheet);
    const metadata = inferImportSpec(sheet);
    return Boolean(metadata && listKinds(metadata).some((kind) => kind === (options.kind ?? kind)));
  });
  const metadata = inferImportSpec(fullGrid);
  if (!metadata) {
    const [{ number, cells }] = fullGrid.head;
    const problem = options.format
      ? `it is not laid out as ${FORMAT_NAMES[options.format]}. Choose another format${formatFlagHint(options, 'format')}`
      : 'no header row with a time column and a column of values was found';
    throw new UnrecognisedError(`${file.name}: ${problem}. Row ${number} reads ${quoteText(cells.join(', '))}.`);
  }
  const grid = metadata.grid ?? fullGrid;
  const header = mergeUnitRows(grid, metadata.header);
  const site = validateSite(file.name, metadata.site ?? parseCoordinates(getPreamble(grid, metadata.header)));
  return { ...metadata, ...sheets, header, grid, site, kinds: listKinds({ ...metadata, header }) };
}

/**
 * Returns the kinds of series that a file's header names. Returns none if it cannot be opened; the import reports the
 * cause.
 */
export function detectSeriesKinds(file: InputFile): SeriesFileKind[] {
  try {
    return recogniseTable(file, {}).kinds;
  } catch (error) {
    if (!isInputError(error)) throw error;
    return [];
  }
}
