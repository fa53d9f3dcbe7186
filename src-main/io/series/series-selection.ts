// Selects one series from a long-format file that has several: regions, nodes, price components or auction sequences.
import { createQuestionError, type ReadOptions } from '../import-spec';
import { quoteText } from '../files';
import {
  iterateBodyRows,
  formatColumnLabel,
  toHeaderKey,
  normalizeHeader,
  listHeaderColumns,
  type TableGrid,
  type GridRow,
} from '../tables/grid';
import { isNumber } from '../tables/numbers';
import { filterGrid } from '../tables/sampled-grid';
import { isDateText } from './time-columns';

interface HeadedGrid {
  grid: TableGrid;
  header: GridRow;
}

/** Selects the rows that have `value` in `column`. */
interface FilterTerm {
  column: number;
  value: string;
}

const KEY_NAME =
  /region|node|barra|nodo|zona|zone|area|seq|component|type|point|location|station|site|member|model|scenario|quantile|percentile|hub|market|series|product|country|name|^run ?no|intervention/;
const NOT_A_KEY = /time ?zone|dst|flag|repeat|price|cloud/;
const MAX_LISTED = 12;
const MAX_CHOICES = 2000;

const isKeyName = (name: string): boolean =>
  KEY_NAME.test(normalizeHeader(name)) && !NOT_A_KEY.test(normalizeHeader(name));
const normalizeLabel = (label: string): string => label.normalize('NFKC').toLowerCase().replace(/\.$/, '');
const isSameLabel = (cell: string | undefined, value: string): boolean =>
  cell === value || normalizeLabel(cell ?? '') === normalizeLabel(value);

export function listDistinctValues({ grid, header }: HeadedGrid, column: number): string[] {
  const values = new Set<string>();
  for (const { cells } of iterateBodyRows(grid, header))
    if (cells[column] && values.add(cells[column]).size === MAX_CHOICES) break;
  return [...values];
}

function formatValues(values: string[]): string {
  return (
    values.slice(0, MAX_LISTED).join(', ') +
    (values.length > MAX_LISTED
      ? ` and ${values.length === MAX_CHOICES ? 'many' : values.length - MAX_LISTED} more`
      : '')
  );
}

/** Each choice includes `previousTerms`, so a file with nodes and components is resolved by two questions. */
function askSeries(
  table: HeadedGrid,
  column: number,
  problem: string,
  previousTerms: string[],
  options: ReadOptions,
): Error {
  const values = listDistinctValues(table, column);
  const formatAnswer = (value: string): string =>
    [...previousTerms, isNumber(value) ? `${table.header.cells[column] || column + 1}=${value}` : value].join(';');
  const text = `${table.grid.name}: ${problem} Column ${formatColumnLabel(table.header, column)} has ${formatValues(values)}. Which should be read?`;
  return createQuestionError(
    options,
    'series',
    text,
    Object.fromEntries(values.map((value) => [formatAnswer(value), value])),
  );
}

const splitTerms = (choice = ''): string[] =>
  choice
    .split(';')
    .map((term) => term.trim())
    .filter(Boolean);

/** Resolves `REGIONID=SA1`, or a bare value, which is searched for in key columns first. */
function findTerm({ grid, header }: HeadedGrid, text: string): Partial<FilterTerm> {
  const [, name, value] = /^(?:([^=]*)=)?\s*(.*)$/s.exec(text)!;
  const all = listHeaderColumns(header);
  const named = all.filter(
    (column) => name && (toHeaderKey(header.cells[column]) === toHeaderKey(name) || String(column + 1) === name),
  );
  const keys = all.filter((column) => isKeyName(header.cells[column]));
  const columns = name ? named : isNumber(value) ? keys : [...keys, ...all];
  for (const { cells } of iterateBodyRows(grid, header)) {
    const column = columns.find((candidate) => isSameLabel(cells[candidate], value));
    if (column !== undefined) return { column, value };
  }
  return {
    column: named[0] ?? keys.find((column) => listDistinctValues({ grid, header }, column).length > 1) ?? keys[0],
  };
}

export function filterRows({ grid, header }: HeadedGrid, { column, value }: FilterTerm): TableGrid {
  return filterGrid(grid, header, ({ cells }) => isSameLabel(cells[column], value));
}

/**
 * Filters rows by `options.series`. `defaultTerm` is the format's default, and applies unless its column is already
 * filtered.
 */
export function selectSeries({ grid, header }: HeadedGrid, options: ReadOptions, defaultTerm?: FilterTerm): TableGrid {
  const table = { grid, header };
  const terms = splitTerms(options.series);
  const filteredColumns = new Set<number>();
  for (const [i, text] of terms.entries()) {
    const { column, value } = findTerm(table, text);
    const problem = `no row is of the series ${quoteText(text)}.`;
    if (column === undefined)
      throw createQuestionError(options, 'series', `${grid.name}: ${problem} Leave the series out.`);
    if (value === undefined) throw askSeries(table, column, problem, terms.slice(0, i), options);
    filteredColumns.add(column);
    table.grid = filterRows(table, { column, value });
  }
  if (!defaultTerm || filteredColumns.has(defaultTerm.column)) return table.grid;
  const filtered = filterRows(table, defaultTerm);
  if (filtered.head.some(({ number }) => number > header.number)) return filtered;
  throw askSeries(
    table,
    defaultTerm.column,
    `no row is of the series ${quoteText(defaultTerm.value)}.`,
    terms,
    options,
  );
}

/**
 * Returns a question if some column distinguishes rows that have equal times and conflicting values. `pairs` holds a
 * sample of their row numbers. Unless `isWidespread`, only key columns are considered.
 */
export function askSeriesLabel(
  table: HeadedGrid,
  pairs: [number, number][],
  isWidespread: boolean,
  options: ReadOptions,
): Error | undefined {
  const { grid, header } = table;
  const rowNumbers = new Set(pairs.flat());
  const rows = new Map<number, string[]>();
  for (const { number, cells } of grid.rows())
    if (rowNumbers.has(number) && rows.set(number, cells).size === rowNumbers.size) break;
  const isText = (column: number): boolean =>
    [...rows.values()].every(({ [column]: cell = '' }) => /\p{L}/u.test(cell) && !isNumber(cell) && !isDateText(cell));
  const [best] = listHeaderColumns(header)
    .filter((column) => isKeyName(header.cells[column]) || (isWidespread && isText(column)))
    .map((column) => ({
      column,
      parted: pairs.filter(([a, b]) => rows.get(a)![column] !== rows.get(b)![column]).length,
    }))
    .filter(({ parted }) => parted > 0)
    .sort((a, b) => b.parted - a.parted);
  return (
    best &&
    askSeries(table, best.column, 'it holds several series for the same times.', splitTerms(options.series), options)
  );
}
