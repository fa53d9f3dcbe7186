import { findColumn, hasColumns, type TableGrid, type GridRow } from '../../tables/grid';
import { replaceRows } from '../../tables/sampled-grid';
import type { FormatReader } from './vendor';

/** An MMS row begins with its kind, its report, its table and that table's version. */
const LABEL_COLUMN_COUNT = 4;

const getTableName = ({ cells }: GridRow): string => `${cells[1]},${cells[2]}`.normalize().toLowerCase();

/**
 * Yields the rows of the table whose header is `first`. Concatenated files may continue with another version and column
 * order.
 */
function* readTableRows(grid: TableGrid, first: GridRow): Generator<GridRow> {
  const name = getTableName(first);
  let order: number[] | undefined;
  for (const row of grid.rows()) {
    if (row.number <= first.number || getTableName(row) !== name) continue;
    const { number, cells } = row;
    if (/^i$/i.test(cells[0]))
      order = cells.join() === first.cells.join() ? undefined : first.cells.map((column) => cells.indexOf(column));
    else if (/^d$/i.test(cells[0])) yield order ? { number, cells: order.map((column) => cells[column] ?? '') } : row;
  }
}

/** The first table of prices in an MMS file, which may follow long tables of other things. */
function findMmsTable(grid: TableGrid): { header: GridRow; grid: TableGrid } | undefined {
  const isHeader = ({ cells }: GridRow): boolean => /^i$/i.test(cells[0]) && cells.length > LABEL_COLUMN_COUNT;
  if (!grid.head.slice(0, 10).some(isHeader)) return undefined;
  for (const row of grid.rows()) {
    if (!isHeader(row) || !hasColumns(row, /^rrp$/)) continue;
    const header = { ...row, cells: row.cells.map((name, i) => (i < LABEL_COLUMN_COUNT ? '' : name)) };
    return { header, grid: replaceRows(grid, () => readTableRows(grid, row)) };
  }
  return undefined;
}

/**
 * The monthly price and demand files, and the tables of the Market Management System, where rows marked I are headers
 * and rows marked D are data. Market time is UTC+10 all year in every region, and marks the end of an interval. During an
 * intervention each interval has two rows, and the one with INTERVENTION 0 sets the price.
 * Source: the R package aemo, https://stat.ethz.ch/CRAN/web/packages/aemo/vignettes/data-dictionary.html
 */
export const readAemo: FormatReader = (grid) => {
  const mms = findMmsTable(grid);
  const header =
    mms?.header ?? grid.head.find((row) => hasColumns(row, /^rrp$/) && hasColumns(row, /^(settlementdate|regionid)$/));
  if (!header) return undefined;
  const date =
    [/^settlementdate$/, /^(interval)?datetime$/]
      .map((key) => findColumn(header, key))
      .find((column) => column !== undefined) ??
    (mms && findColumn(header, /^periodid$/));
  if (date === undefined) return undefined;
  const intervention = findColumn(header, /^intervention$/);
  return {
    header,
    grid: mms?.grid,
    time: { kind: 'stamp', date },
    stamp: 'end',
    clock: '+10',
    series: intervention === undefined ? undefined : { column: intervention, value: '0' },
    currency: 'AUD',
    noMissingCodes: true,
  };
};
