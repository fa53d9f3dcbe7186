import { range } from '../../util/numbers';
import { DAY_MS, MINUTE_MS } from '../../util/time';
import { computeSunPosition, type Site } from '../../model/sun';
import { checkRowCount } from '../files';
import { KIND_MEASURES } from './layout';
import { getRunEndMs, getStepMs, type SeriesRun, type SeriesSegment } from './runs';
import { findNextMissing } from './array-scans';

export interface SeriesGap {
  startMs: number;
  endMs: number;
  /** True if the gap was interpolated. */
  filled: boolean;
}

/** A gap of up to this many steps is stored as NaN within a segment. A longer one starts a new segment. */
const MAX_INNER_GAP_STEPS = 300;

/** Copies consecutive runs on the same time grid into one segment. */
function joinRuns(runs: SeriesRun[]): SeriesSegment[] {
  const groups: SeriesRun[][] = [];
  for (const run of runs) {
    const last = groups.at(-1)?.at(-1);
    const gapSteps = last?.stepMinutes === run.stepMinutes ? (run.startMs - getRunEndMs(last)) / getStepMs(run) : NaN;
    if (Number.isInteger(gapSteps) && gapSteps <= MAX_INNER_GAP_STEPS) groups.at(-1)!.push(run);
    else groups.push([run]);
  }
  const lengths = groups.map((group) => (getRunEndMs(group.at(-1)!) - group[0].startMs) / getStepMs(group[0]));
  checkRowCount(
    'The record with its gaps',
    lengths.reduce((total, length) => total + length, 0),
  );
  return groups.map((group, g) => {
    const [{ interpolated, ...first }] = group;
    const getStartIndex = (run: SeriesRun): number => (run.startMs - first.startMs) / getStepMs(first);
    const columns = first.columns.map((_, c) => {
      const values = new Float64Array(lengths[g]).fill(NaN);
      for (const run of group) values.set(run.columns[c], getStartIndex(run));
      return values;
    });
    const filled = group.flatMap((run) =>
      run.interpolated ? range(run.columns[0].length).map((i) => getStartIndex(run) + i) : [],
    );
    return { ...first, columns, filled };
  });
}

/** Inserts a NaN segment into each gap of up to `maxGapMs` between segments, so that it is interpolated too. */
function bridgeSegments(segments: SeriesSegment[], maxGapMs: number): SeriesSegment[] {
  return segments.flatMap((segment, i) => {
    const startMs = getRunEndMs(segment);
    const gapMs = (segments[i + 1]?.startMs ?? startMs) - startMs;
    if (gapMs <= 0 || gapMs > maxGapMs) return [segment];
    const columns = segment.columns.map(() => Float64Array.of(NaN));
    return [segment, { ...segment, startMs, stepMinutes: gapMs / MINUTE_MS, columns, partial: true, filled: [] }];
  });
}

/**
 * Fills gaps of up to `maxGapMs` in `column` in place, linearly between the adjacent intervals' midpoints. Returns all
 * gaps.
 */
function fillColumn(segments: SeriesSegment[], column: number, maxGapMs: number): SeriesGap[] {
  const gaps: SeriesGap[] = [];
  let pending: { segment: SeriesSegment; i: number; middleMs: number }[] = [];
  let [lastValue, lastMiddleMs, lastEndMs] = [NaN, NaN, NaN];
  for (const segment of segments) {
    const values = segment.columns[column];
    const stepMs = getStepMs(segment);
    for (let i = 0; i < values.length; i++) {
      const startMs = segment.startMs + i * stepMs;
      const middleMs = startMs + stepMs / 2;
      if (Number.isNaN(values[i])) {
        if (startMs - lastEndMs < maxGapMs) pending.push({ segment, i, middleMs });
        continue;
      }
      if (startMs > lastEndMs) {
        const filled = startMs - lastEndMs <= maxGapMs;
        const slope = (values[i] - lastValue) / (middleMs - lastMiddleMs);
        for (const cell of filled ? pending : []) {
          cell.segment.columns[column][cell.i] = lastValue + slope * (cell.middleMs - lastMiddleMs);
          if (column === 0) cell.segment.filled!.push(cell.i);
        }
        gaps.push({ startMs: lastEndMs, endMs: startMs, filled });
        pending = [];
      }
      i = findNextMissing(values, i, values.length) - 1;
      lastValue = values[i];
      lastMiddleMs = segment.startMs + i * stepMs + stepMs / 2;
      lastEndMs = segment.startMs + (i + 1) * stepMs;
    }
  }
  return gaps;
}

/**
 * Joins runs into segments and interpolates gaps of up to `maxGapMinutes` in every column. Returns the gaps of column
 * 0.
 */
export function closeGaps(runs: SeriesRun[], maxGapMinutes: number): { segments: SeriesSegment[]; gaps: SeriesGap[] } {
  const maxGapMs = maxGapMinutes * MINUTE_MS;
  const segments = bridgeSegments(joinRuns(runs), maxGapMs);
  const [gaps] = runs[0].columns.map((_, column) => fillColumn(segments, column, maxGapMs));
  for (const { filled } of segments) filled!.sort((a, b) => a - b);
  return { segments, gaps };
}

/** Sets `column` to `value` wherever it is NaN and column 0 is not. Returns the number of intervals changed. */
export function fillDefault(segments: SeriesRun[], column: number, value: number): number {
  let count = 0;
  for (const { columns } of segments) {
    const { length } = columns[0];
    for (let i = -1; (i = findNextMissing(columns[column], i + 1, length)) < length;) {
      if (Number.isNaN(columns[0][i])) continue;
      columns[column][i] = value;
      count++;
    }
  }
  return count;
}

/**
 * Returns a run for the night between two runs, or undefined if more than `maxGapMs` of daylight is missing at either
 * end.
 */
function buildNightRun(before: SeriesRun, after: SeriesRun, site: Site, maxGapMs: number): SeriesRun | undefined {
  const [startMs, stepMs] = [getRunEndMs(before), getStepMs(before)];
  const gapMs = after.startMs - startMs;
  if (before.partial || gapMs <= maxGapMs || gapMs >= DAY_MS) return undefined;
  const isDark = range(Math.floor(gapMs / stepMs)).map(
    (index) => computeSunPosition(startMs + (index + 0.5) * stepMs, site).zenithDeg >= 90,
  );
  const [from, to] = [isDark.indexOf(true), isDark.lastIndexOf(true) + 1];
  if (from < 0 || isDark.slice(from, to).includes(false)) return undefined;
  if (Math.max(from * stepMs, gapMs - to * stepMs) > maxGapMs) return undefined;
  const columns = before.columns.map((values, column) => {
    const [dusk, dawn] = [values[values.length - 1], after.columns[column][0]];
    const isSolar = !['air', 'wind'].includes(KIND_MEASURES.weather[column]);
    if (isSolar) return new Float64Array(isDark.length).fill(Number.isNaN(dusk + dawn) ? NaN : 0);
    return Float64Array.from(isDark, (_, index) => dusk + ((dawn - dusk) * (index + 1)) / (isDark.length + 1));
  });
  return { ...before, startMs, columns, interpolated: true };
}

/**
 * Fills each gap from dusk to dawn: irradiance and PV output with zero, temperature and wind
 * linearly. The values count as interpolated, so measured ones replace them. `runs` are in order and do not overlap.
 */
export function fillNights(runs: SeriesRun[], site: Site | undefined, maxGapMinutes: number): SeriesRun[] {
  if (!site) return runs;
  return runs.flatMap((run, index) => {
    const night = runs[index + 1] && buildNightRun(run, runs[index + 1], site, maxGapMinutes * MINUTE_MS);
    return night ? [run, night] : run;
  });
}
