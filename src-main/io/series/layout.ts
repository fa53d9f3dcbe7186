import { InputError } from '../../util/errors';
import { createQuestionError, formatFlagHint, type FieldName, type FormatId, type ReadOptions } from '../import-spec';
import { quoteText } from '../files';
import {
  formatColumnLabel,
  toHeaderKey,
  normalizeHeader,
  listHeaderColumns,
  type TableGrid,
  type GridRow,
} from '../tables/grid';
import { isNumber } from '../tables/numbers';
import type { OpenedTable } from '../tables/open';
import { findDeclaredTimeZone, getPreamble, findDeclaredTimestampPosition, findDeclaredUnit } from './preamble';
import { selectSeries } from './series-selection';
import { createTimestampParser } from './timestamps';
import {
  findTimeColumns,
  isDateText,
  parseHeaderTimeZone,
  parseTimestampPosition,
  type TimeColumns,
} from './time-columns';
import { parseMeasureUnit, UNIT_IDS, type Measure } from './units';
import { IRRADIANCE_NOTES, MEASURE_NAMES, findMeasureColumns, classifyIrradiance } from './value-columns';
import type { FormatMetadata } from './vendors/vendor';

export type SeriesFileKind = 'weather' | 'prices';

/** The measures of each kind. The first is required. */
export const KIND_MEASURES: Record<SeriesFileKind, Measure[]> = {
  weather: ['dni', 'air', 'wind', 'ghi', 'pv'],
  prices: ['price'],
};

/** A file whose format and header are known, but whose rows are not yet parsed. */
export interface RecognisedFile extends FormatMetadata, OpenedTable {
  grid: TableGrid;
  format: FormatId;
  /** The kinds of series that its columns can provide. */
  kinds: SeriesFileKind[];
}

export interface ValueColumn {
  measure: Measure;
  column: number;
  unit: string;
  unitStated: boolean;
}

export interface TableLayout extends RecognisedFile {
  time: TimeColumns;
  /** The first data rows. */
  sample: GridRow[];
}

/** Merges up to two unit rows, which loggers write below the column names, into `header`. */
export function mergeUnitRows({ head }: TableGrid, header: GridRow): GridRow {
  const below = head.filter(({ number }) => number > header.number).slice(0, 3);
  const count = below.findIndex(({ cells }) =>
    cells.some((cell) => isNumber(cell) || /^\d/.test(cell) || isDateText(cell)),
  );
  const units = below.slice(0, Math.max(0, count)).filter(({ cells }) => cells.filter(Boolean).length > 1 || !cells[0]);
  if (!units.length) return header;
  const getUnit = (i: number): string =>
    units.map(({ cells }) => cells[i] ?? '').find((cell) => !/^(avg|smp)?$/i.test(cell)) ?? '';
  return {
    number: units.at(-1)!.number,
    cells: header.cells.map((name, i) => (getUnit(i) && getUnit(i) !== name ? `${name} (${getUnit(i)})` : name)),
  };
}

export function listCandidateColumns({ header, columns }: FormatMetadata, measure: Measure): number[] {
  return columns?.[measure] ?? findMeasureColumns(header, measure);
}

/** Returns a column's label and its value in an `ImportSpec`: the header if unique, otherwise the 1-based number. */
export function createColumnChoice({ cells }: GridRow, column: number): { value: string; label: string } {
  const name = cells[column];
  const isUnique = name && !/^\d+$/.test(name) && name.length <= 200 && cells.indexOf(name) === cells.lastIndexOf(name);
  return { value: isUnique ? name : String(column + 1), label: name || `Column ${column + 1}` };
}

export function askColumn(
  file: RecognisedFile,
  options: ReadOptions,
  fieldName: FieldName,
  text: string,
  columns?: number[],
): Error {
  const choices = (columns ?? listHeaderColumns(file.header)).map((column) => createColumnChoice(file.header, column));
  const location = `${file.grid.name}, row ${Math.max(1, file.header.number)}`;
  const labels = Object.fromEntries(choices.map(({ value, label }) => [value, label]));
  return createQuestionError(options, fieldName, `${location}: ${text}`, labels);
}

/**
 * Returns the index of the column that `options[fieldName]` selects, if any. Throws a `QuestionError` if it does not
 * exist.
 */
export function findSelectedColumn(
  file: RecognisedFile,
  options: ReadOptions,
  fieldName: FieldName & `${string}Column`,
): number | undefined {
  const choice = options[fieldName]?.trim().toLowerCase();
  if (choice === undefined || choice === 'none') return undefined;
  const { cells } = file.header;
  const column = /^\d+$/.test(choice)
    ? Number(choice) - 1
    : cells.findIndex((name) => name.toLowerCase() === choice || name.toLowerCase().startsWith(`${choice} (`));
  if (column >= 0 && column < cells.length) return column;
  throw askColumn(
    file,
    options,
    fieldName,
    `there is no column ${quoteText(options[fieldName]!)}. Which did you mean?`,
  );
}

/** Resolves a column's unit from the options, the header, the format or the preamble, in that order. */
export function createValueColumn(
  file: RecognisedFile,
  options: ReadOptions,
  measure: Measure,
  column: number,
): ValueColumn {
  const name = file.header.cells[column];
  const parseUnit = (text = ''): string | undefined => parseMeasureUnit(measure, normalizeHeader(text));
  const unit =
    options[`${measure}Unit`] ??
    parseUnit(name) ??
    parseUnit(file.unitTexts?.[measure]) ??
    findDeclaredUnit(getPreamble(file.grid, file.header), name, measure);
  return { measure, column, unit: unit ?? UNIT_IDS[measure][0], unitStated: unit !== undefined };
}

/**
 * Lists the columns that have a number in the first rows. Questions offer only these, so that an answer does not cause
 * another error.
 */
export function listNumericColumns({ grid, header }: RecognisedFile): number[] {
  const sample = grid.head.filter(({ number }) => number > header.number);
  return listHeaderColumns(header).filter((column) => sample.some(({ cells }) => isNumber(cells[column])));
}

/** Asks for the DNI column. Offers only columns that could be DNI, and says what the other irradiances are. */
function askDniColumn(file: RecognisedFile, options: ReadOptions): Error {
  const { grid, header } = file;
  const numeric = listNumericColumns(file);
  const [horizontal, ambiguous] = (['horizontal', 'unsaid'] as const).map((plane) =>
    numeric.filter((column) => classifyIrradiance(header.cells[column]) === plane),
  );
  const describeColumns = (columns: number[], note: string): string => {
    const names = new Intl.ListFormat('en-GB').format(
      columns.slice(0, 6).map((column) => formatColumnLabel(header, column)),
    );
    return names && ` ${names} ${columns.length > 1 ? 'are' : 'is'} ${note}.`;
  };
  const notes =
    describeColumns(
      horizontal,
      'radiation on a horizontal or tilted plane, which cannot stand in for it: if that is all, export the data again with DNI',
    ) + describeColumns(ambiguous, `${IRRADIANCE_NOTES.unsaid}, and not on the horizontal`);
  const priceHint = options.kind
    ? ''
    : ` If the file holds prices, choose their column${formatFlagHint(options, 'priceColumn')}.`;
  const text = `no column is named as the DNI.${notes || priceHint}`;
  const excluded = [...horizontal, ...listCandidateColumns(file, 'air'), ...listCandidateColumns(file, 'wind')];
  const candidates = numeric.filter(
    (column) => !excluded.includes(column) && !/^(lat(itude?)?|lon(gitude?)?)$/.test(toHeaderKey(header.cells[column])),
  );
  if (horizontal.length && !candidates.length)
    return new InputError(`${grid.name}, row ${Math.max(1, header.number)}: ${text}`);
  const question = `${text} Which column holds the DNI?`;
  return askColumn(file, options, 'dniColumn', question, candidates.length ? candidates : numeric);
}

/**
 * Returns the column of `measure`, or undefined if an optional measure is absent. Throws if DNI or price is missing or
 * ambiguous.
 */
export function findValueColumn(file: RecognisedFile, options: ReadOptions, measure: Measure): ValueColumn | undefined {
  const fieldName = `${measure}Column` as const;
  const selected = findSelectedColumn(file, options, fieldName);
  const isRequired = measure === 'dni' || measure === 'price';
  const found =
    selected !== undefined ? [selected] : options[fieldName] && !isRequired ? [] : listCandidateColumns(file, measure);
  const name = MEASURE_NAMES[measure];
  if (isRequired && found.length !== 1) {
    if (!found.length && measure === 'dni') throw askDniColumn(file, options);
    const text = found.length
      ? `${found.length} columns could hold the ${name}. Which should be used?`
      : 'no column is named as the price. Which column holds the price?';
    throw askColumn(file, options, fieldName, text, found.length ? found : listNumericColumns(file));
  }
  return found.length ? createValueColumn(file, options, measure, found[0]) : undefined;
}

function resolveTimeColumns(file: RecognisedFile, sample: GridRow[], options: ReadOptions): TimeColumns {
  const selected = {
    date: findSelectedColumn(file, options, 'dateColumn'),
    time: findSelectedColumn(file, options, 'timeColumn'),
  };
  const vendorTime = file.time;
  const keepsVendorTime =
    vendorTime &&
    (vendorTime.kind === 'none'
      ? (selected.date ?? selected.time) === undefined
      : [selected.date, selected.time].every(
          (column) => column === undefined || listTimeHeaderColumns(vendorTime).includes(column),
        ));
  const time = keepsVendorTime ? vendorTime : findTimeColumns(file.header, sample, selected);
  if (time) return time;
  const problem = `no column holds dates such as 2020-01-31 14:30; row ${sample[0].number} reads ${quoteText(sample[0].cells.join(', '))}.`;
  const candidates = listHeaderColumns(file.header).filter((column) =>
    createTimestampParser()(sample[0].cells[column] ?? ''),
  );
  if (candidates.length)
    throw askColumn(file, options, 'timeColumn', `${problem} Which column has the time?`, candidates);
  throw new InputError(
    `${file.grid.name}: ${problem} Add such a column, or name the columns Year, Month, Day and Hour.`,
  );
}

/** Lists the columns whose headers may declare the timestamp position and the time zone. */
function listTimeHeaderColumns(time: TimeColumns): number[] {
  return time.kind === 'none'
    ? []
    : [time.time, time.kind === 'stamp' ? time.date : undefined].filter((i) => i !== undefined);
}

/**
 * Selects the series' rows, finds the time columns, and collects the declared time zone, timestamp position and date
 * order.
 */
export function resolveTableLayout(file: RecognisedFile, options: ReadOptions): TableLayout {
  if (file.obstacle) throw file.obstacle;
  const { header } = file;
  const getSample = ({ head }: TableGrid): GridRow[] => head.filter(({ number }) => number > header.number);
  if (!getSample(file.grid).length)
    throw new InputError(`${file.grid.name}: there are no rows of values below the header.`);
  const grid = selectSeries(file, options, file.series);
  const sample = getSample(grid);
  const time = resolveTimeColumns(file, sample, options);
  const columns = listTimeHeaderColumns(time);
  const names = columns.map((column) => header.cells[column]);
  const isRange = columns.some((column) =>
    /\d:\d\d\S*( [-–] |\/)\d/.test(sample[0].cells[column]?.slice(0, 100) ?? ''),
  );
  const isNumbered = time.kind !== 'none' && (time.periods || time.part);
  const named = {
    stamp: isNumbered ? 'end' : isRange ? 'start' : names.map(parseTimestampPosition).find(Boolean),
    clock: names.map(parseHeaderTimeZone).find(Boolean),
  } as const;
  // The format's time convention has lower priority if the user selected another time column.
  const [first, second] = file.time && file.time !== time ? [named, file] : [file, named];
  const preamble = getPreamble(grid, header);
  const order = [...names, ...preamble.filter((line) => /^date|format/i.test(line))];
  return {
    ...file,
    grid,
    time,
    sample,
    stamp: first.stamp ?? second.stamp ?? findDeclaredTimestampPosition(preamble),
    clock: first.clock ?? second.clock ?? findDeclaredTimeZone(preamble),
    dateOrder: order.some((name) => /dd\W?mm/i.test(name))
      ? 'dmy'
      : order.some((name) => /^[^y]*mm\W?dd/i.test(name))
        ? 'mdy'
        : file.dateOrder,
  };
}
