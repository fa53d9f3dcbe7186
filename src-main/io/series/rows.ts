import { InputError } from '../../util/errors';
import { createQuestionError, type ReadOptions } from '../import-spec';
import { formatCountWithNoun, quoteText } from '../files';
import { iterateBodyRows, createCellError, formatCellLocation, checkRowWidth, type GridRow } from '../tables/grid';
import { isNumber, createNumberReader, parseNumber, type CellReader } from '../tables/numbers';
import type { TableLayout } from './layout';
import { convertPeriodsToTimes } from './numbered-hours';
import type { RawRows } from './raw-rows';
import { snapTimes } from './snap';
import type { RawTimestamp } from './timestamps';
import { createTimestampReader } from './time-columns';
import type { Measure } from './units';
import { isBestEffortMeasure } from './value-columns';

export type { RawRows };

const ZERO_TIMESTAMP: RawTimestamp = { dayFirstMs: 0, monthFirstMs: 0, hours: 0, offsetHours: NaN };

/** The column to name in a message about a row's time. */
export function getTimeColumn({ time }: TableLayout): number {
  return time.kind === 'none' ? 0 : time.kind === 'stamp' ? (time.time ?? time.date) : time.time;
}

/** Rescans the grid for the row with `number`, for an error message. */
export function findRow({ grid }: TableLayout, number: number): GridRow {
  for (const row of grid.rows()) if (row.number === number) return row;
  return { number, cells: [] };
}

/** Rows that determine the order of day and month. */
export interface DateOrderEvidence {
  /** The first row that is valid only as `dmy`, only as `mdy`, and in `either` order. */
  dmy?: GridRow;
  mdy?: GridRow;
  either?: GridRow;
}

function resolveDateOrder(
  layout: TableLayout,
  options: ReadOptions,
  evidence: DateOrderEvidence,
): 'dmy' | 'mdy' | undefined {
  const { grid, header, time } = layout;
  const { dmy, mdy, either } = evidence;
  if (time.kind !== 'stamp' || !(dmy ?? mdy ?? either)) return undefined;
  const inferredOrder = dmy && (!mdy || dmy.number < mdy.number) ? 'dmy' : mdy && 'mdy';
  const order = options.dateOrder ?? inferredOrder ?? layout.dateOrder;
  if (!order) {
    const location = `${formatCellLocation(grid, header, either!.number, time.date)}: ${quoteText(either!.cells[time.date])}`;
    const choices = { dmy: 'Day first (31/01/2020)', mdy: 'Month first (01/31/2020)' };
    throw createQuestionError(
      options,
      'dateOrder',
      `${location} can be read in two ways. Does the day or the month come first?`,
      choices,
    );
  }
  const conflictingRow = order === 'dmy' ? mdy : dmy;
  if (!conflictingRow) return order;
  const problem = `is not a date with the ${order === 'dmy' ? 'day' : 'month'} first. Write every date in that order.`;
  throw createCellError(grid, header, conflictingRow, time.date, problem);
}

/** A separate function, so that the JIT compiles this loop once, instead of with the long caller for every file. */
function forEachRow(rows: Iterable<GridRow>, visit: (row: GridRow) => void): void {
  for (const row of rows) visit(row);
}

let emptyOffsets = new Float32Array();

/** Returns a view of one shared NaN array, for the many files without UTC offsets. */
function getEmptyOffsets(count: number): Float32Array {
  if (emptyOffsets.length < count) emptyOffsets = new Float32Array(count).fill(NaN);
  return emptyOffsets.subarray(0, count);
}

type ColumnRequests = { column: number; measure?: Measure }[];

export interface RowReader {
  add(row: GridRow): void;
  finish(): RawRows;
}

export function readRawRows(layout: TableLayout, columns: ColumnRequests, options: ReadOptions): RawRows {
  const reader = createRowReader(layout, columns, options);
  forEachRow(iterateBodyRows(layout.grid, layout.header), reader.add);
  return reader.finish();
}

/**
 * Returns a parser for up to `maxRows` rows. Notes and totals after the last dated row are skipped; an invalid
 * timestamp before it throws. Readers of the same date column share `evidence`.
 */
export function createRowReader(
  layout: TableLayout,
  columns: ColumnRequests,
  options: ReadOptions,
  maxRows = layout.grid.maxRows,
  evidence: DateOrderEvidence = {},
): RowReader {
  const { grid, header, time } = layout;
  const readNumber = createNumberReader(grid, header, options);
  const readOptionalNumber: CellReader = ({ cells }, column) =>
    parseNumber(cells[column] ?? '', options.decimalMark ?? grid.decimalMark);
  const readers = columns.map(({ measure }) =>
    isBestEffortMeasure(measure, options) ? readOptionalNumber : readNumber,
  );
  const readTimestamp = time.kind === 'none' ? parseListRow : createTimestampReader(time, layout.sample);
  const [dayFirstMs, ...values] = [0, ...columns].map(() => new Float64Array(maxRows));
  let monthFirstMs: Float64Array | undefined;
  const numbers = new Int32Array(maxRows);
  const sinceMidnight = new Int32Array(maxRows);
  let offsetHours: Float32Array | undefined;
  const createError = (row: GridRow, column: number): InputError =>
    createCellError(
      grid,
      header,
      row,
      column,
      time.kind === 'none'
        ? 'is not a number. Correct that cell.'
        : 'is not a valid date or time. Write it like 2020-01-31 14:30.',
    );
  let undated: { row: GridRow; column: number; withValues: number } | undefined;
  let reachesTwentyFour = false;
  let count = 0;
  const add = (row: GridRow): void => {
    const timestamp = readTimestamp(row);
    if (typeof timestamp === 'number') {
      const hasValue = isNumber(row.cells[columns[0].column]);
      if (hasValue && /^\d/.test(row.cells[timestamp] ?? '')) throw createError(row, timestamp);
      undated ??= { row, column: timestamp, withValues: 0 };
      if (hasValue) undated.withValues++;
      return;
    }
    if (undated) throw createError(undated.row, undated.column);
    if (grid.sheet === undefined) checkRowWidth(grid, header, row); // Worksheet cells cannot be misaligned, and may have adjacent notes.
    if (timestamp.dayFirstMs !== timestamp.monthFirstMs) {
      evidence[Number.isNaN(timestamp.monthFirstMs) ? 'dmy' : Number.isNaN(timestamp.dayFirstMs) ? 'mdy' : 'either'] ??=
        row;
      monthFirstMs ??= dayFirstMs.slice();
    }
    const sinceMidnightMs = Math.round(timestamp.hours * 3600) * 1000;
    reachesTwentyFour ||= timestamp.hours === 24;
    dayFirstMs[count] = timestamp.dayFirstMs + sinceMidnightMs;
    if (monthFirstMs) monthFirstMs[count] = timestamp.monthFirstMs + sinceMidnightMs;
    if (!Number.isNaN(timestamp.offsetHours))
      (offsetHours ??= new Float32Array(maxRows).fill(NaN))[count] = timestamp.offsetHours;
    sinceMidnight[count] = sinceMidnightMs;
    numbers[count] = row.number;
    for (let c = 0; c < columns.length; c++) values[c][count] = readers[c](row, columns[c].column);
    count++;
  };
  const finish = (): RawRows => {
    if (!count)
      throw undated
        ? createError(undated.row, undated.column)
        : new InputError(`${grid.name}: it has no rows of values.`);
    const dateOrder = resolveDateOrder(layout, options, evidence);
    const rows: RawRows = {
      sinceMidnightMs: sinceMidnight.subarray(0, count),
      numbered:
        time.kind !== 'none' &&
        time.time !== undefined &&
        time.minute === undefined &&
        (time.periods || isNumber(layout.sample[0].cells[time.time])),
      numbers: numbers.subarray(0, count),
      wallMs: (dateOrder === 'mdy' ? (monthFirstMs ?? dayFirstMs) : dayFirstMs).subarray(0, count),
      offsetHours: offsetHours?.subarray(0, count) ?? getEmptyOffsets(count),
      values: values.map((column) => column.subarray(0, count)),
      reachesTwentyFour,
      dateOrder,
      warnings: undated?.withValues
        ? [
            `${grid.name}: left out ${formatCountWithNoun(undated.withValues, 'row')} without a time at the end, from row ${undated.row.number}.`,
          ]
        : [],
    };
    snapTimes(grid.name, rows);
    if (time.kind !== 'none' && time.periods) convertPeriodsToTimes(grid.name, rows, options);
    return rows;
  };
  return { add, finish };
}

/** Returns a zero timestamp for a row of an undated list, or column index 0 if the row is a text note. */
function parseListRow({ cells: [cell] }: GridRow): RawTimestamp | number {
  return /\p{L}{3,}.*\s|^(?!missing)\p{L}{5,}/iu.test(cell.slice(0, 100)) ? 0 : ZERO_TIMESTAMP;
}
