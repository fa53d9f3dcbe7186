import { InputError } from '../../util/errors';
import { createQuestionError, formatFlagHint, type ReadOptions } from '../import-spec';
import { checkFileSize, quoteText, type InputFile } from '../files';
import { isJsonLike } from '../text';
import { isZip } from '../unzip';
import { readDelimitedGrid } from './delimited';
import type { TableGrid, GridRow } from './grid';
import { readJsonGrids } from './json-tables';
import { readWorkbookGrids } from './workbook';

export interface OpenedTable {
  grid: TableGrid;
  /** The names of the non-empty sheets. Empty for a text file. */
  sheets: string[];
  /** Unread sheets whose first row equals that of `grid`. */
  sheetsLeft?: string[];
}

/** The value of `options.sheet` that concatenates the first suitable sheet and all sheets with the same first row. */
export const ALL_SHEETS = 'all';

function readGrids(file: InputFile): TableGrid[] {
  if (isZip(file.bytes)) return readWorkbookGrids(file);
  if (!isJsonLike(file)) return [readDelimitedGrid(file)];
  const grids = readJsonGrids(file);
  if (grids.length) return grids;
  throw new InputError(`${file.name}: this JSON holds no list of times and values. Download the data as CSV.`);
}

/** Throws a `QuestionError` if a JSON file is an array of several documents, such as one per site. */
function assertSingleDocument(name: string, suitable: TableGrid[], options: ReadOptions): void {
  const listed = suitable.map(({ sheet }) => sheet!).filter((sheet) => /^\d+\./.test(sheet));
  if (new Set(listed.map((sheet) => parseInt(sheet))).size < 2) return;
  const text = `${name}: it holds several tables, as for several sites, counted from 0. Which should be read?`;
  throw createQuestionError(options, 'sheet', text, Object.fromEntries(listed.map((sheet) => [sheet, sheet])));
}

/** Concatenates grids vertically, with continuous row numbers. */
function concatGrids(grids: TableGrid[]): TableGrid {
  function* generateRows(): Generator<GridRow> {
    let last = 0;
    for (const grid of grids) {
      const rowOffset = last;
      for (const { number, cells } of grid.rows()) yield { number: (last = rowOffset + number), cells };
    }
  }
  return {
    ...grids[0],
    sheet: ALL_SHEETS,
    rows: generateRows,
    maxRows: grids.reduce((total, { maxRows }) => total + maxRows, 0),
  };
}

/**
 * Opens any table, in any encoding and with any delimiter. For a workbook or JSON file, selects `options.sheet`, or
 * else the first sheet that `isSuitable` accepts.
 */
export function openTable(
  file: InputFile,
  options: ReadOptions,
  isSuitable: (grid: TableGrid) => boolean,
): OpenedTable {
  const { name, bytes } = file;
  checkFileSize(name, bytes.length);
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11)
    throw new InputError(`${name}: this is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.`);
  const grids = readGrids(file).filter(({ head }) => head.length);
  if (!grids.length) throw new InputError(`${name}: the file is empty.`);
  const sheets = grids.flatMap(({ sheet }) => sheet ?? []);
  const requested = sheets.length ? options.sheet : undefined;
  const namedGrid = grids.find(
    ({ sheet }) => requested !== undefined && sheet?.toLowerCase() === requested.toLowerCase(),
  );
  if (namedGrid) return { grid: namedGrid, sheets };
  if (requested === undefined && grids.length > 1 && !isZip(bytes))
    assertSingleDocument(name, grids.filter(isSuitable), options);
  const grid = grids.length > 1 ? (grids.find(isSuitable) ?? grids[0]) : grids[0];
  const similarGrids = isZip(bytes)
    ? grids.filter((other) => other !== grid && other.head[0].cells.join() === grid.head[0].cells.join())
    : [];
  if (requested === undefined) return { grid, sheets, sheetsLeft: similarGrids.map(({ sheet }) => sheet!) };
  if (requested.toLowerCase() === ALL_SHEETS) return { grid: concatGrids([grid, ...similarGrids]), sheets };
  const suggestedFix = `Choose one of ${sheets.map(quoteText).join(', ')}${formatFlagHint(options, 'sheet')}`;
  throw new InputError(`${name}: it has no sheet ${quoteText(requested)}. ${suggestedFix}.`);
}
