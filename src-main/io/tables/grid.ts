import { InputError } from '../../util/errors';
import { range } from '../../util/numbers';
import { quoteText } from '../files';
import { translateChineseTerms } from './chinese';

export interface GridRow {
  /** 1-based, as in a spreadsheet. */
  number: number;
  /** Trimmed. */
  cells: string[];
}

/** A text table or one sheet of a workbook, without its blank rows. */
export interface TableGrid {
  /** The file name. */
  name: string;
  sheet?: string;
  /** The first rows, which are searched for titles and headers. */
  head: GridRow[];
  /** Iterates over all rows, parsing the file again on each call. */
  rows(): Iterable<GridRow>;
  /** An upper bound on the row count. */
  maxRows: number;
  /** Undefined if it cannot be inferred from the file's numbers. */
  decimalMark: 'point' | 'comma' | undefined;
}

export const HEAD_ROW_COUNT = 200;

/**
 * Lower-cases `header` and removes accents and punctuation: `Wind_Speed (m/s)` and `WindSpeed m/s` give `wind speed m
 * s`.
 */
export function normalizeHeader(header: string): string {
  if (/^\d*$/.test(header)) return header;
  return translateChineseTerms(header.slice(0, 200))
    .replace(/([a-z]{2})([A-Z][a-z])/g, '$1 $2')
    .replace(/[º˚]/g, ' ')
    .replaceAll('¢', ' c ')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, ' ')
    .replace(/\b([km]) (wh?|j)\b/g, '$1$2')
    .replace(/\b((?:wan)?[km]w) h\b/g, '$1h')
    .trim();
}

/** Returns the letters and digits of `header`, without a bracketed unit: `Dry-bulb (C)` gives `drybulb`. */
export function toHeaderKey(header: string): string {
  if (NUMERIC_CELL.test(header)) return header.toLowerCase().replace(/\W/g, '');
  return normalizeHeader(
    header
      .slice(0, 200)
      .normalize('NFKC')
      .replace(/(?<=.)[([].*/s, ''),
  ).replaceAll(' ', '');
}

/** Bounds the detection time for a very wide file. */
const MAX_NAMED_COLUMNS = 300;

/** Lists the column indices to search for headers, up to `MAX_NAMED_COLUMNS`. */
export function listHeaderColumns({ cells }: GridRow): number[] {
  return range(Math.min(cells.length, MAX_NAMED_COLUMNS));
}

/** Matches a number, date, time or empty cell, which cannot be a header. */
const NUMERIC_CELL = /^[-+]?\d[-+\d.,:/ TZ]*$|^$/;

/** Caches each row's keys, because every format reader searches the same first rows for its header. */
const headerKeyCache = new WeakMap<string[], [column: number, key: string][]>();

function getHeaderKeys(row: GridRow): [column: number, key: string][] {
  const { cells } = row;
  let keys = headerKeyCache.get(cells);
  if (!keys) {
    keys = [];
    for (let i = 0; i < Math.min(cells.length, MAX_NAMED_COLUMNS); i++)
      if (!NUMERIC_CELL.test(cells[i])) keys.push([i, toHeaderKey(cells[i])]);
    headerKeyCache.set(cells, keys);
  }
  return keys;
}

/** Lists the columns whose cells can be headers. */
export function listTextColumns(row: GridRow): number[] {
  return getHeaderKeys(row).map(([column]) => column);
}

export function findColumn(header: GridRow, key: RegExp): number | undefined {
  return getHeaderKeys(header).find((entry) => key.test(entry[1]))?.[0];
}

/** Yields the rows below `header`, skipping comments and the repeated headers of concatenated files. */
export function* iterateBodyRows(grid: TableGrid, header: GridRow): Generator<GridRow> {
  for (const row of grid.rows()) {
    const first = row.cells[0];
    if (row.number <= header.number || (first?.[0] === '#' && !/^#[A-Z/]+0?[!?]?$/.test(first))) continue;
    if (first !== (header.cells[0] ?? '') || !row.cells.every((cell, i) => cell === (header.cells[i] ?? ''))) yield row;
  }
}

export function formatColumnLabel(header: GridRow, column: number): string {
  return header.cells[column] ? quoteText(header.cells[column]) : String(column + 1);
}

/** Returns a location such as `a.csv, row 7, column "DNI"`. */
export function formatCellLocation(grid: TableGrid, header: GridRow, rowNumber: number, column: number): string {
  const sheet = grid.sheet ? `, sheet ${quoteText(grid.sheet)}` : '';
  return `${grid.name}${sheet}, row ${rowNumber}, column ${formatColumnLabel(header, column)}`;
}

/** Creates the error for an invalid cell. `problem` continues a sentence that begins with the cell's value. */
export function createCellError(
  grid: TableGrid,
  header: GridRow,
  row: GridRow,
  column: number,
  problem: string,
): InputError {
  const value = row.cells[column] ? quoteText(row.cells[column]) : 'an empty cell';
  return new InputError(`${formatCellLocation(grid, header, row.number, column)}: ${value} ${problem}`);
}

/** Throws if `row` has a value beyond the last header, usually because of a decimal comma in a comma-separated file. */
export function checkRowWidth(grid: TableGrid, header: GridRow, row: GridRow): void {
  if (row.cells.length <= header.cells.length) return;
  const extra = row.cells.findIndex((cell, i) => i >= header.cells.length && cell !== '');
  if (extra < 0) return;
  const suggestedFix =
    'Remove it or give its column a header. If numbers hold commas, separate the columns with semicolons.';
  throw createCellError(grid, header, row, extra, `lies beyond the last header. ${suggestedFix}`);
}

/** Returns the columns whose header keys match `key`, or undefined if none does. */
export function findColumns(header: GridRow, key: RegExp): number[] | undefined {
  const columns = getHeaderKeys(header).flatMap(([column, name]) => (key.test(name) ? column : []));
  return columns.length ? columns : undefined;
}

export function hasColumns(header: GridRow, ...keys: RegExp[]): boolean {
  return keys.every((key) => findColumn(header, key) !== undefined);
}
