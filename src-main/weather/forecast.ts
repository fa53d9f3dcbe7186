import { MINUTE_MS } from '../util/time';
import type { DniSeries } from './readings';
import { resample, getSeriesSpan, type DataRecord, type DataSource, type Spacing, type WeatherSeries } from './series';

/** DNI expected for the coming days. */
export interface Forecast {
  kind: 'single' | 'quantiles' | 'ensemble';
  /** Quantiles are in the order P10, P50, P90, from least sun to most. */
  members: { label: string; series: WeatherSeries }[];
}

/** A `Forecast` without labels, temperature or wind. */
export interface DniForecast {
  kind: Forecast['kind'];
  members: DniSeries[];
}

/** One issued forecast. For quantiles or an ensemble, it is the weighted mean. */
export interface ForecastRun extends Spacing {
  /** The time from which the forecast is available. */
  issuedMs: number;
  dniWM2: Float64Array;
}

/** Past forecasts. Its `segments` are runs, in order of issue, and so may overlap. */
export interface ForecastArchive extends DataRecord<ForecastRun> {
  /** Whether any run was generated from observed weather. If so, it must always be labelled synthetic. */
  synthetic: boolean;
}

/** Swanson's weights for P10, P50 and P90. */
const QUANTILE_WEIGHTS = [0.3, 0.4, 0.3];

export function getMemberWeights(kind: Forecast['kind'], count: number): number[] {
  return kind === 'quantiles' && count === 3 ? QUANTILE_WEIGHTS : Array.from({ length: count }, () => 1 / count);
}

/** Returns the members' weighted mean, at the first member's spacing. */
export function toForecastRun({ kind, members }: DniForecast, issuedMs: number): ForecastRun {
  const [{ startMs, stepMinutes, dniWM2: first }] = members;
  const weights = getMemberWeights(kind, members.length);
  const columns = members.map((member) => resample([member], 'dniWM2', { startMs, stepMinutes }, first.length));
  const dniWM2 = first.map((_, k) => {
    let [total, totalWeight] = [0, 0];
    columns.forEach((column, m) => {
      if (column[k] >= 0) [total, totalWeight] = [total + weights[m] * column[k], totalWeight + weights[m]];
    });
    return total / totalWeight;
  });
  return { issuedMs, startMs, stepMinutes, dniWM2 };
}

/** Removes the intervals that had ended at `issuedMs`. Returns undefined if no value remains. */
export function trimBeforeIssue(run: ForecastRun): ForecastRun | undefined {
  const stepMs = run.stepMinutes * MINUTE_MS;
  const elapsedCount = Math.max(0, Math.floor((run.issuedMs - run.startMs) / stepMs));
  const dniWM2 = run.dniWM2.subarray(elapsedCount);
  return dniWM2.some((dni) => dni >= 0) ? { ...run, startMs: run.startMs + elapsedCount * stepMs, dniWM2 } : undefined;
}

export function createForecastArchive(
  runs: readonly ForecastRun[],
  { name, warnings = [], synthetic = false }: { name: string; warnings?: string[]; synthetic?: boolean },
): ForecastArchive {
  const segments = sortByIssueTime(runs);
  const source: DataSource = {
    ...{ name, format: 'forecasts', stepMinutes: segments[0].stepMinutes, ...getSeriesSpan(segments, 'dniWM2') },
    rows: segments.reduce((rows, { dniWM2 }) => rows + dniWM2.length, 0),
    ...{ interpolatedSteps: 0, missingSteps: 0, warnings },
  };
  return { segments, sources: [source], typicalYear: false, synthetic };
}

/** Sorts by `issuedMs`. Of runs with the same issue time, only the last is retained. */
function sortByIssueTime(runs: readonly ForecastRun[]): ForecastRun[] {
  return [...new Map(runs.map((run) => [run.issuedMs, run])).values()].sort((a, b) => a.issuedMs - b.issuedMs);
}

/** Merges two archives. A run of `added` replaces a stored run with the same issue time. */
export function joinArchives(stored: ForecastArchive | undefined, added: ForecastArchive): ForecastArchive {
  if (!stored) return added;
  const isReplaced = (old: DataSource): boolean =>
    added.sources.some(
      ({ name, startMs, endMs }) => name === old.name && startMs === old.startMs && endMs === old.endMs,
    );
  return {
    segments: sortByIssueTime([...stored.segments, ...added.segments]),
    sources: [...stored.sources.filter((old) => !isReplaced(old)), ...added.sources],
    typicalYear: false,
    synthetic: stored.synthetic || added.synthetic,
  };
}

/** Returns the number of `runs` issued at or before `ms`. */
export function countIssuedBy(runs: readonly ForecastRun[], ms: number): number {
  let [low, high] = [0, runs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (runs[middle].issuedMs <= ms) low = middle + 1;
    else high = middle;
  }
  return low;
}
