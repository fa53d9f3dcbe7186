// Puts each column of a log on even steps, however it was sampled.
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../util/errors';
import { formatNumber } from '../../util/table';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../util/time';
import { SIGNALS } from '../../model/signals';
import { createQuestionError, formatFlagHint, type ReadOptions } from '../import-spec';
import { formatCountWithNoun } from '../files';
import { resolveTimestamps } from '../series/instants';
import type { TableLayout } from '../series/layout';
import type { RawRows } from '../series/rows';
import { orderOldestFirst, buildTimeline, sortTimeIndices, type Timeline } from '../series/timeline';
import { cleanValues, COMMON_MISSING_CODES } from '../series/values';
import { readBlocks, type LogBlock, type LogSource } from './blocks';
import { formatColumnLocation, type SignalColumn } from './columns';
import { FILL_LABELS, isEnergyUnit } from './spec-fields';
import { BAD_VALUE } from './quality';
import { classifySampling, fillSteps, type TagReadings, type SamplingPattern, type StepAverager } from './sampling';
import { differentiateTotal, isRunningTotal } from './totals';
import { getUnitField } from './values';

const MAX_DAILY_HOLD_MS = 14 * DAY_MS;

/** Weather is in internal units. Other signals are in the column's unit until `convertTraces`. */
export interface SignalTrace {
  column: SignalColumn;
  layout: TableLayout;
  timeline: Timeline;
  values: Float64Array;
  /** The number of steps without a reading of their own. */
  filledSteps: number;
}

/** One column, in the rows where it is not blank. */
interface RawTrace {
  column: SignalColumn;
  layout: TableLayout;
  rows: RawRows;
  sampling: SamplingPattern;
}

interface TraceContext extends LogSource {
  /** The file's first and last wall-clock time. */
  firstMs: number;
  lastMs: number;
  hasTotal: boolean;
}

function selectNonBlankRows(rows: RawRows, column: number): RawRows {
  const values = rows.values[column];
  if (!values.includes(NaN)) return { ...rows, values: [values] };
  const selectRows = <T extends Float64Array | Float32Array | Int32Array>(all: T): T =>
    all.filter((_, row) => !Number.isNaN(values[row])) as T;
  return {
    ...rows,
    numbers: selectRows(rows.numbers),
    wallMs: selectRows(rows.wallMs),
    sinceMidnightMs: selectRows(rows.sinceMidnightMs),
    offsetHours: selectRows(rows.offsetHours),
    values: [selectRows(values)],
  };
}

/** For columns that are already interval means on even steps. */
function buildEvenTraces({ layout, columns, rows }: LogBlock, options: ReadOptions): SignalTrace[] {
  for (const values of rows.values) for (let row = 0; (row = values.indexOf(BAD_VALUE, row)) >= 0;) values[row] = NaN;
  const timeline = buildTimeline(layout, columns, rows, options);
  return columns.map((column, index) => ({ column, layout, timeline, values: timeline.values[index], filledSteps: 0 }));
}

/** Resolves the column's times, and has `resample` compute the step means. */
function resampleTrace(
  { layout, column, rows, sampling }: RawTrace,
  options: ReadOptions,
  resample: (readings: TagReadings) => StepAverager,
): SignalTrace {
  const isTotal = Boolean(column.unit?.endsWith('-total'));
  const isOnSteps = sampling.kind === 'even';
  const stepMinutes = isOnSteps ? sampling.stepMinutes : (options.stepMinutes ?? sampling.stepMinutes);
  const stepMs = stepMinutes * MINUTE_MS;
  const timestampPosition = isOnSteps && !isTotal ? options.stamp : 'start';
  const { timesMs: rowTimesMs, ...instants } = resolveTimestamps(layout, rows, {
    ...options,
    stepMinutes,
    stamp: timestampPosition,
  });
  const shiftMs =
    (options.shiftMinutes ?? 0) * MINUTE_MS - { start: 0, middle: 0.5, end: 1 }[instants.clock.stamp] * stepMs;
  // Times are rounded to 30 s, so readings with equal times are averaged. A total can legitimately reach 9999.
  const missingCodes = new Set([BAD_VALUE, ...COMMON_MISSING_CODES.filter((code) => !isTotal || code < 0)]);
  const order = sortTimeIndices(rowTimesMs);
  const firstRows = order.filter((row, index) => rowTimesMs[row] !== rowTimesMs[order[index - 1]]);
  let next = 0;
  const means = Float64Array.from(firstRows, (first) => {
    let [total, count] = [0, 0];
    for (; rowTimesMs[order[next]] === rowTimesMs[first]; next++) {
      const value = rows.values[0][order[next]];
      if (!missingCodes.has(value)) [total, count] = [total + value, count + 1];
    }
    return total / count;
  });
  const timesMs = Float64Array.from(firstRows, (row) => rowTimesMs[row] + shiftMs);
  const wallMs = Float64Array.from(firstRows, (row) => rows.wallMs[row]);
  const rowNumbers = Int32Array.from(firstRows, (row) => rows.numbers[row]);
  const startMs = timesMs[0] - (isOnSteps ? 0 : wallMs[0] % stepMs);
  const averager = resample({ timesMs, wallMs, values: means, rowNumbers, stepMs, isOnSteps, startMs });
  const values = averager.computeMeans();
  const timeline: Timeline = {
    ...instants,
    startsMs: values.map((_, step) => averager.startMs + step * stepMs),
    stepMinutes: new Uint8Array(values.length).fill(stepMinutes),
    typicalStepMinutes: stepMinutes,
    values: [values],
    rowNumbers: averager.rowNumbers,
    dateOrder: rows.dateOrder,
    warnings: [...rows.warnings, ...instants.warnings],
  };
  if (column.measure) timeline.warnings.push(...cleanValues(layout, column, values, timeline, options));
  const sampled = new Set(timesMs.map((ms) => Math.floor((ms - averager.startMs) / stepMs)));
  const filled = values.filter(
    (value, k) => !Number.isNaN(value) && !sampled.has(k + Number(isTotal)) && !sampled.has(k),
  );
  return { column, layout, timeline, values, filledSteps: SIGNALS[column.signal].isDaily ? 0 : filled.length };
}

function buildFilledTrace(raw: RawTrace, { options, firstMs, lastMs, warnings }: TraceContext): SignalTrace {
  const { kind } = raw.sampling;
  const location = formatColumnLocation(raw.layout, raw.column.column);
  if (kind !== 'even' && SIGNALS[raw.column.signal].kind === 'power' && isEnergyUnit(raw.column.unit))
    throw new InputError(
      `${location}: it holds energies, but its times are uneven or under a minute apart. Export interval means of power, or, for a meter’s running total, set its unit${formatFlagHint(options, getUnitField(raw.column))}.`,
    );
  const interpolate = kind !== 'fine' && options.fill === 'interpolate';
  const trace = resampleTrace(raw, options, (readings) => {
    const { wallMs, values, stepMs } = readings;
    // An export of whole days ends at the last change. That value holds until midnight, if it has held as long before.
    const endMs = lastMs + (kind === 'fine' ? MINUTE_MS / 2 : stepMs);
    const midnightMs = Math.ceil(endMs / DAY_MS) * DAY_MS;
    const holdsUntilMidnight =
      firstMs % DAY_MS <= MINUTE_MS &&
      values.some((value, i) => value === values.at(-1) && wallMs[i + 1] - wallMs[i] >= midnightMs - wallMs.at(-1)!);
    const maxHoldMs = kind === 'fine' && !options.fill ? MINUTE_MS : DAY_MS;
    return fillSteps(readings, interpolate, maxHoldMs, holdsUntilMidnight ? midnightMs : endMs);
  });
  const stepCount = trace.values.filter(Number.isFinite).length;
  if (trace.filledSteps || kind !== 'even')
    warnings.push(
      `${location}: its values were ${interpolate ? 'interpolated' : 'held'} and resampled to ${trace.timeline.typicalStepMinutes}-minute steps. ` +
        `${formatNumber(trace.filledSteps)} of ${formatCountWithNoun(stepCount, 'step')} (${formatNumber((100 * trace.filledSteps) / stepCount)}%) had no value of their own, and were filled.`,
    );
  return trace;
}

/** Returns undefined unless the column is a meter's running total. */
function buildTotalTrace(raw: RawTrace, context: TraceContext): SignalTrace | undefined {
  const { layout, column, rows } = raw;
  const { options } = context;
  if (column.measure || SIGNALS[column.signal].kind !== 'power') return undefined;
  const field = getUnitField(column);
  let { unit = 'MWh' } = column;
  if (!options[field] && isEnergyUnit(unit)) {
    if (!isRunningTotal(layout.header.cells[column.column], rows.values[0], context.hasTotal)) return undefined;
    unit += '-total';
    context.warnings.push(
      `${formatColumnLocation(layout, column.column)}: it was read as a meter’s running total. If it is not one, set its unit${formatFlagHint(options, field)}.`,
    );
  }
  if (!unit.endsWith('-total')) return undefined;
  context.hasTotal = true;
  return resampleTrace({ ...raw, column: { ...column, unit } }, options, (readings) =>
    differentiateTotal(readings, (options.stamp ?? layout.stamp) === 'start', options.fill),
  );
}

/** Whether over 5% of the steps are missing, in several gaps of under a day, while hardly any row repeats the previous one. */
function isRecordedOnChange({ rows: { wallMs }, sampling }: RawTrace, columns: Float64Array[]): boolean {
  const stepMs = sampling.stepMinutes * MINUTE_MS;
  let [gapCount, missingMs, repeatCount] = [0, 0, 0];
  for (let row = 1; row < wallMs.length; row++) {
    const gapMs = wallMs[row] - wallMs[row - 1] - stepMs;
    if (gapMs === 0 && columns.every((values) => values[row] === values[row - 1])) repeatCount++;
    if (gapMs > 0 && gapMs < DAY_MS) [gapCount, missingMs] = [gapCount + 1, missingMs + gapMs];
  }
  return gapCount >= 3 && missingMs > 0.05 * wallMs.length * stepMs && repeatCount <= 0.01 * wallMs.length;
}

/** Returns undefined for a column that needs no resampling. A row is recorded when any of `rowValues` changes. */
function buildResampledTrace(raw: RawTrace, rowValues: Float64Array[], context: TraceContext): SignalTrace | undefined {
  const { layout, column, rows, sampling } = raw;
  const { options, lastMs } = context;
  const isEven = sampling.kind === 'even';
  if (SIGNALS[column.signal].isDaily) {
    if (isEven && sampling.regularity > 0.9 && rows.numbers.length > 1) return undefined;
    return resampleTrace(
      { ...raw, sampling: { ...sampling, kind: 'uneven', stepMinutes: 60 } },
      options,
      (readings) => {
        const untilWallMs = Math.max(lastMs + readings.stepMs, readings.wallMs.at(-1)! + DAY_MS);
        return fillSteps(readings, false, MAX_DAILY_HOLD_MS, untilWallMs);
      },
    );
  }
  // The timeline rejects a regular step of over an hour.
  const isTooCoarse = sampling.kind === 'uneven' && sampling.stepMinutes === 60 && sampling.regularity > 0.8;
  if (isTooCoarse && SIGNALS[column.signal].kind === 'power') return undefined;
  const total = buildTotalTrace(raw, context);
  if (total) return total;
  if (isEven && sampling.regularity === 1 && rows.wallMs.at(-1)! + HOUR_MS > lastMs) return undefined;
  if (sampling.kind === 'fine' || (options.fill && options.fill !== 'gaps')) return buildFilledTrace(raw, context);
  if (isEven && (options.fill || !isRecordedOnChange(raw, rowValues))) return undefined;
  const text = `${formatColumnLocation(layout, column.column)}: it looks exception-compressed: a value is written only when it changes, so its times are uneven. It is best to export interval means. Or should each value be held until the next, or interpolated?`;
  throw createQuestionError(
    options,
    'fill',
    text,
    isEven ? FILL_LABELS : { hold: FILL_LABELS.hold, interpolate: FILL_LABELS.interpolate },
  );
}

function buildBlockTraces({ layout, columns, rows }: LogBlock, context: TraceContext): SignalTrace[] {
  const blockSampling = classifySampling(rows.wallMs);
  const rowCount = rows.numbers.length;
  const shared: LogBlock = { layout, columns: [], rows: { ...rows, values: [] } };
  const separate: LogBlock[] = [];
  const resampled = columns.flatMap((column, index): SignalTrace[] => {
    const ownRows = selectNonBlankRows(rows, index);
    const { length } = ownRows.numbers;
    if (ownRows.values[0].every((value) => value === BAD_VALUE)) return [];
    const lastRow = ownRows.numbers[length - 1];
    if (lastRow === rows.numbers[length - 1] && length < 0.8 * rowCount && !SIGNALS[column.signal].isDaily)
      context.warnings.push(
        `${formatColumnLocation(layout, column.column)}: its values stop at row ${lastRow}, though the times go on. If it had times of its own, put them beside it.`,
      );
    const isFull = length === rowCount;
    const ownSampling = isFull ? blockSampling : classifySampling(ownRows.wallMs);
    const isOwnStep =
      blockSampling.kind !== 'even' || (ownSampling.kind === 'even' && ownSampling.regularity > 0.8 && length > 2);
    const sampling = isOwnStep || isFull ? ownSampling : { ...blockSampling, regularity: 0 };
    const raw = { layout, column, rows: ownRows, sampling };
    const trace = buildResampledTrace(raw, (isFull ? rows : ownRows).values, context);
    if (trace) return [trace];
    const hasBlockStep = blockSampling.kind === 'even' && sampling.stepMinutes === blockSampling.stepMinutes;
    if (isFull || (hasBlockStep && (length > 0.6 * rowCount || rows.wallMs[0] !== rows.wallMs[1]))) {
      shared.columns.push(column);
      shared.rows.values.push(rows.values[index]);
    } else separate.push({ layout, columns: [column], rows: ownRows });
    return [];
  });
  const even = shared.columns.length ? buildEvenTraces(shared, context.options) : [];
  const options = { stamp: even[0]?.timeline.clock.stamp, ...context.options };
  return [...even, ...resampled, ...separate.flatMap((block) => buildEvenTraces(block, options))];
}

/** Returns a trace for each column that has any value, and appends to `source.warnings`. */
export function readTraces(source: LogSource): SignalTrace[] {
  const blocks = readBlocks(source);
  const options = { ...source.options, typicalYear: false };
  const context = { ...source, options, firstMs: Infinity, lastMs: -Infinity, hasTotal: false };
  for (const { rows } of blocks) {
    const { wallMs } = orderOldestFirst(rows);
    for (let row = 0; row < wallMs.length; row++) {
      if (wallMs[row] < context.firstMs) context.firstMs = wallMs[row];
      if (wallMs[row] > context.lastMs) context.lastMs = wallMs[row];
    }
  }
  let startsMs: Float64Array | undefined;
  return blocks.flatMap((block) => {
    const traces = buildBlockTraces(block, context);
    for (const { timeline } of traces) {
      // A year of minutes has 4 MB of times, which are usually equal for all tags.
      if (isDeepStrictEqual(timeline.startsMs, (startsMs ??= timeline.startsMs))) timeline.startsMs = startsMs;
      source.warnings.push(...timeline.warnings);
    }
    return traces;
  });
}
