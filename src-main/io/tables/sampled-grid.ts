import { HEAD_ROW_COUNT, type TableGrid, type GridRow } from './grid';
import { scoreDecimalMark, selectDecimalMark } from './numbers';

const DECIMAL_SAMPLE_ROWS = 2000;
/** Sampling stops early once the decimal-mark score reaches this magnitude. */
const DECISIVE_SCORE = 150;

/** Counts the occurrences of a byte or string, using Node's native search. */
export function countOccurrences(bytes: Uint8Array, needle: number | string): number {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let count = 0;
  for (let offset = buffer.indexOf(needle); offset >= 0; offset = buffer.indexOf(needle, offset + 1)) count++;
  return count;
}

/** A grid whose head and decimal mark come from its first rows. */
export function createSampledGrid(name: string, rows: () => Iterable<GridRow>, maxRows: number): TableGrid {
  const head: GridRow[] = [];
  let [count, pointScore] = [0, 0];
  for (const row of rows()) {
    if (count < HEAD_ROW_COUNT) head.push(row);
    for (const cell of row.cells) pointScore += scoreDecimalMark(cell);
    if (++count === DECIMAL_SAMPLE_ROWS || (count >= HEAD_ROW_COUNT && Math.abs(pointScore) >= DECISIVE_SCORE)) break;
  }
  return { name, head, rows, maxRows, decimalMark: selectDecimalMark(pointScore) };
}

/**
 * Returns `grid` with filtered or reshaped `rows`. `growthFactor` is the maximum number of new rows per original row.
 */
export function replaceRows(grid: TableGrid, rows: () => Iterable<GridRow>, growthFactor = 1): TableGrid {
  const { head, maxRows, decimalMark } = createSampledGrid(grid.name, rows, grid.maxRows * growthFactor);
  return { ...grid, rows, head, maxRows, decimalMark: decimalMark ?? grid.decimalMark };
}

/** Removes the rows below `header` that fail `predicate`. */
export function filterGrid(grid: TableGrid, header: GridRow, predicate: (row: GridRow) => boolean): TableGrid {
  return replaceRows(grid, function* () {
    for (const row of grid.rows()) if (row.number <= header.number || predicate(row)) yield row;
  });
}
