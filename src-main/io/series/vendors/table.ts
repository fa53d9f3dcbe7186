import { hasColumns, type TableGrid, type GridRow } from '../../tables/grid';
import { findTimeColumns, isDateText } from '../time-columns';
import { findMeasureColumns } from '../value-columns';
import { inferOneBasedTiming } from './one-based-hours';
import type { FormatReader } from './vendor';

const hasValueHeader = (row: GridRow): boolean =>
  row.cells.length > 1 && findMeasureColumns(row, 'dni').length + findMeasureColumns(row, 'price').length > 0;
const hasDate = ({ cells }: GridRow): boolean => cells.length > 1 && cells.slice(0, 20).some(isDateText);

/** The number of rows searched for the header below a title that names DNI or a price. */
const MAX_TITLE_ROWS = 12;

/** The lower of two rows, unless it repeats the upper, names fewer columns, or gives a unit where the name should be. */
function selectHeader(upper: GridRow, lower: GridRow): GridRow {
  const countNames = ({ cells }: GridRow): number => cells.filter(Boolean).length;
  const isRepeat = upper.cells.join() === lower.cells.join();
  const isUnits = lower.cells.some((cell) => /^\W*\w{0,4}\W+[mk]wh\W*$/i.test(cell.slice(0, 30)));
  return isRepeat || countNames(lower) < countNames(upper) || (isUnits && countNames(lower) === countNames(upper))
    ? upper
    : lower;
}

/** Returns the row that names DNI or a price above the dated rows, or else the row directly above them. */
function findHeader({ head }: TableGrid): GridRow | undefined {
  const isHeader = (row: GridRow, i: number): boolean =>
    hasValueHeader(row) && !hasDate(row) && findTimeColumns(row, head.slice(i + 1, i + 6)) !== undefined;
  const headerIndex = head.findIndex(isHeader);
  if (headerIndex >= 0)
    return head
      .slice(headerIndex, headerIndex + MAX_TITLE_ROWS)
      .filter((row, i) => isHeader(row, headerIndex + i))
      .reduce(selectHeader);
  const first = head.findIndex((row, i) => head.slice(i, i + 3).every(hasDate));
  if (first < 0) return head.find((row, i) => hasValueHeader(row) || findTimeColumns(row, head.slice(i + 1, i + 6)));
  const above = head[first - 1];
  const blank = { number: head[first].number - 1, cells: head[first].cells.map(() => '') };
  return above?.cells.length > 1 ? above : blank;
}

/** The fallback reader, for any table with a time column. */
export const table: FormatReader = (grid) => {
  const header = findHeader(grid);
  return header && { header, ...(hasColumns(header, /^min(ute)?s?$/) && inferOneBasedTiming(grid, header)) };
};
