import { iterateBodyRows, type TableGrid, type GridRow } from '../../tables/grid';
import { parseDecimal } from '../preamble';
import { findTimeColumns, type TimestampPosition } from '../time-columns';
import type { FormatMetadata } from './vendor';

/** A day of one-minute rows, and some more. */
const SAMPLE_ROWS = 1500;

/** Whether a table's hours run from 1 to 24. */
function hasOneBasedHours(grid: TableGrid, header: GridRow, hour: number): boolean {
  let [rowCount, reaches24] = [0, false];
  for (const { cells } of iterateBodyRows(grid, header)) {
    const value = parseDecimal(cells[hour]);
    if (value === 0) return false;
    reaches24 ||= value === 24;
    if (++rowCount === SAMPLE_ROWS) break;
  }
  return reaches24;
}

/**
 * Infers the timestamp position from the minutes of 1-based hours: 0 and 30 are starts, 30 and 60 are ends, and 15 and
 * 45 are midpoints. Returns undefined if every minute is 0 or 60.
 */
export function inferMinutePosition(
  { head }: TableGrid,
  header: GridRow,
  minute: number | undefined,
): TimestampPosition | undefined {
  if (minute === undefined) return undefined;
  const minutes = head.flatMap(({ number, cells }) =>
    number > header.number ? (parseDecimal(cells[minute]) ?? []) : [],
  );
  if (minutes.every((value) => value % 60 === 0)) return undefined;
  return minutes.includes(60) ? 'end' : minutes.includes(0) ? 'start' : 'middle';
}

/** Returns the time columns and timestamp position if the hours run from 1 to 24; otherwise an empty object. */
export function inferOneBasedTiming(grid: TableGrid, header: GridRow): Pick<FormatMetadata, 'time' | 'stamp'> {
  const time = findTimeColumns(
    header,
    grid.head.filter(({ number }) => number > header.number),
  );
  if (!time || time.kind === 'none' || time.time === undefined || !hasOneBasedHours(grid, header, time.time)) return {};
  const stamp = inferMinutePosition(grid, header, time.minute);
  return stamp
    ? { stamp, time: { ...time, hoursFromOne: true } }
    : { stamp: 'end', time: { ...time, minute: undefined } };
}
