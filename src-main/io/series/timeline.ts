import { MINUTE_MS } from '../../util/time';
import { formatFlagHint, type ReadOptions } from '../import-spec';
import { formatCountWithNoun } from '../files';
import { createCellError, formatCellLocation } from '../tables/grid';
import { resolveTimestamps, type ResolvedTimestamps } from './instants';
import type { TableLayout, ValueColumn } from './layout';
import { readRawRows, findRow, getTimeColumn, type RawRows } from './rows';
import { isWithinTolerance, MERGE_TOLERANCES, type SeriesRun } from './runs';
import { askSeriesLabel } from './series-selection';
import { computeRowSteps, inferStepMinutes } from './steps';
import { isStrictlyAscending, findNextChange, addToRange, iterateEvenSpacingRanges } from './array-scans';
import { cleanValues } from './values';

/** A file's intervals, sorted and deduplicated, with values in internal units. */
export interface Timeline extends Omit<ResolvedTimestamps, 'timesMs'> {
  startsMs: Float64Array;
  stepMinutes: Uint8Array;
  typicalStepMinutes: number;
  /** One array per requested column. */
  values: Float64Array[];
  rowNumbers: Int32Array;
  dateOrder?: 'dmy' | 'mdy';
}

/** A column without a `measure` is returned unconverted. */
type RequestedColumn = ValueColumn | { column: number; measure?: undefined };

const TIMESTAMP_STEP_FRACTION = { start: 0, middle: 0.5, end: 1 };

/**
 * Reverses `rows` in place if they are mostly descending. Unlike sorting, this preserves the order within a repeated
 * DST hour.
 */
export function orderOldestFirst(rows: RawRows): RawRows {
  let netDescendingCount = 0;
  for (const { from, to, distanceMs } of iterateEvenSpacingRanges(rows.wallMs))
    netDescendingCount -= Math.sign(distanceMs) * (to - from);
  if (netDescendingCount > 0)
    for (const column of [rows.numbers, rows.wallMs, rows.sinceMidnightMs, rows.offsetHours, ...rows.values])
      column.reverse();
  return rows;
}

/** Returns the indices of the non-NaN times, stably sorted by time. */
export function sortTimeIndices(timesMs: Float64Array): Uint32Array {
  const order = new Uint32Array(timesMs.length);
  let count = 0;
  let isSorted = true;
  for (let i = 0; i < timesMs.length; i++) {
    if (Number.isNaN(timesMs[i])) continue;
    isSorted &&= count === 0 || timesMs[i] >= timesMs[order[count - 1]];
    order[count++] = i;
  }
  return isSorted
    ? order.subarray(0, count)
    : order.subarray(0, count).sort((a, b) => timesMs[a] - timesMs[b] || a - b);
}

/**
 * Keeps one row per time. Conflicting duplicates cause a warning, and become NaN unless `options.overlap` selects one.
 */
function removeDuplicateTimes(
  layout: TableLayout,
  column: RequestedColumn,
  rows: RawRows,
  timesMs: Float64Array,
  options: ReadOptions,
): { order: Uint32Array; warnings: string[] } {
  const order = sortTimeIndices(timesMs);
  const [values] = rows.values;
  const tolerance = column.measure === 'price' ? MERGE_TOLERANCES.prices[0] : 0.001;
  const conflicts = new Set<number>();
  const pairs: [number, number][] = [];
  let example = '';
  let count = 0;
  for (let position = 0; position < order.length; position++) {
    const i = order[position];
    const retainedIndex = order[Math.max(0, count - 1)];
    if (count === 0 || timesMs[i] !== timesMs[retainedIndex]) order[count++] = i;
    else if (Number.isNaN(values[retainedIndex])) order[count - 1] = i;
    else if (!Number.isNaN(values[i]) && !isWithinTolerance(values[retainedIndex], values[i], tolerance)) {
      example ||= `${formatCellLocation(layout.grid, layout.header, rows.numbers[i], column.column)}: ${values[i]} disagrees with ${values[retainedIndex]} in row ${rows.numbers[retainedIndex]}, which has the same time`;
      conflicts.add(count - 1);
      if (pairs.length < 1000) pairs.push([rows.numbers[retainedIndex], rows.numbers[i]]);
      if (options.overlap === 'last') order[count - 1] = i;
    }
  }
  const question = pairs.length ? askSeriesLabel(layout, pairs, conflicts.size > count / 5, options) : undefined;
  if (question && !options.overlap) throw question;
  const dropsConflicts = (options.overlap ?? 'drop') === 'drop';
  if (dropsConflicts) for (const position of conflicts) for (const cells of rows.values) cells[order[position]] = NaN;
  const outcome = dropsConflicts
    ? `taken as missing. Keep the first or the last instead${formatFlagHint(options, 'overlap')}, or, for daylight saving, name the zone${formatFlagHint(options, 'clock')}`
    : `given the ${options.overlap} value`;
  return {
    order: order.subarray(0, count),
    warnings: example
      ? [
          `${example}; ${formatCountWithNoun(conflicts.size, 'such time')} ${outcome}.`,
          ...(question ? [question.message] : []),
        ]
      : [],
  };
}

/** Returns `column` permuted by `order`, or unchanged if `order` is undefined. */
function reorderColumn<T extends Float64Array | Int32Array>(column: T, order: Uint32Array | undefined): T {
  if (!order) return column;
  const result = column.slice(0, order.length) as T;
  for (let i = 0; i < order.length; i++) result[i] = column[order[i]];
  return result;
}

/** Returns the first index from `from` whose interval overlaps the previous one, or else the row count. */
function findNextOverlap(startsMs: Float64Array, stepMinutes: Uint8Array, from: number): number {
  let i = from;
  while (i < startsMs.length && startsMs[i] >= startsMs[i - 1] + stepMinutes[i - 1] * MINUTE_MS) i++;
  return i;
}

export function readTimeline(layout: TableLayout, columns: RequestedColumn[], options: ReadOptions): Timeline {
  return buildTimeline(layout, columns, orderOldestFirst(readRawRows(layout, columns, options)), options);
}

/** Builds the timeline of parsed `rows`, which must be oldest first. */
export function buildTimeline(
  layout: TableLayout,
  columns: RequestedColumn[],
  rows: RawRows,
  options: ReadOptions,
): Timeline {
  const { grid, header } = layout;
  const { timesMs, ...instants } = resolveTimestamps(layout, rows, options);
  const { order, warnings } = isStrictlyAscending(timesMs)
    ? { order: undefined, warnings: [] as string[] }
    : removeDuplicateTimes(layout, columns[0], rows, timesMs, options);
  const startsMs = reorderColumn(timesMs, order);
  const rowNumbers = reorderColumn(rows.numbers, order);
  const { stamp } = instants.clock;
  const modalStepMinutes = inferStepMinutes(grid.name, startsMs, options);
  const stepMinutes = options.stepMinutes
    ? new Uint8Array(startsMs.length).fill(modalStepMinutes)
    : computeRowSteps(startsMs, modalStepMinutes, stamp === 'end');
  const shiftMs = Math.round(((layout.lagMinutes ?? 0) + (options.shiftMinutes ?? 0)) * 60) * 1000;
  for (let from = 0, to; from < startsMs.length; from = to) {
    to = findNextChange(stepMinutes, from);
    addToRange(startsMs, shiftMs - TIMESTAMP_STEP_FRACTION[stamp] * stepMinutes[from] * MINUTE_MS, from, to);
  }
  for (let i = 0; (i = findNextOverlap(startsMs, stepMinutes, i + 1)) < startsMs.length;) {
    // Instantaneous samples overlap slightly at a change of step, so the later one is dropped.
    if (stamp === 'middle' && stepMinutes[i] !== stepMinutes[i - 1]) {
      for (const cells of rows.values) cells[order?.[i] ?? i] = NaN;
      continue;
    }
    const problem = `is less than one ${stepMinutes[i - 1]}-minute step after row ${rowNumbers[i - 1]}. Correct one of them, or set the step${formatFlagHint(options, 'stepMinutes')}.`;
    throw createCellError(grid, header, findRow(layout, rowNumbers[i]), getTimeColumn(layout), problem);
  }
  const changeIndex = findNextChange(stepMinutes, 0);
  if (changeIndex < stepMinutes.length)
    warnings.push(
      `${grid.name}: its step changes from ${stepMinutes[0]} to ${stepMinutes[changeIndex]} minutes at row ${rowNumbers[changeIndex]}. Each value holds for its own step.`,
    );
  const values = rows.values.map((cells) => reorderColumn(cells, order));
  warnings.push(
    ...columns.flatMap((column, c) =>
      column.measure ? cleanValues(layout, column, values[c], { stepMinutes, rowNumbers }, options) : [],
    ),
  );
  return {
    ...instants,
    startsMs,
    stepMinutes,
    typicalStepMinutes: modalStepMinutes,
    values,
    rowNumbers,
    dateOrder: rows.dateOrder,
    warnings: [...rows.warnings, ...instants.warnings, ...warnings],
  };
}

function findRunEnd(startsMs: Float64Array, stepMinutes: Uint8Array, values: Float64Array, from: number): number {
  const step = stepMinutes[from];
  let to = from + 1;
  while (
    to < startsMs.length &&
    stepMinutes[to] === step &&
    startsMs[to] === startsMs[to - 1] + step * MINUTE_MS &&
    !Number.isNaN(values[to])
  )
    to++;
  return to;
}

/** Splits `columns` into runs at each gap, change of step or NaN in column 0. */
export function splitTimelineIntoRuns(
  { startsMs, stepMinutes }: Timeline,
  columns: Float64Array[],
  source: string,
): SeriesRun[] {
  const runs: SeriesRun[] = [];
  for (let from = 0, to = 1; from < startsMs.length; from = to++) {
    if (Number.isNaN(columns[0][from])) continue;
    const step = stepMinutes[from];
    to = findRunEnd(startsMs, stepMinutes, columns[0], from);
    runs.push({
      startMs: startsMs[from],
      stepMinutes: step,
      columns: columns.map((cells) => cells.subarray(from, to)),
      source,
    });
  }
  return runs;
}
