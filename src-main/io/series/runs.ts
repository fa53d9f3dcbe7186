import { range } from '../../util/numbers';
import { MINUTE_MS } from '../../util/time';
import {
  OPTIONAL_WEATHER_COLUMNS,
  type Fillable,
  type PriceSeries,
  type Spacing,
  type WeatherSeries,
} from '../../weather/series';

/**
 * Consecutive intervals from one source. `columns` is the price, or DNI, temperature, wind and optionally GHI and PV
 * output.
 */
export interface SeriesRun extends Spacing {
  columns: Float64Array[];
  /** The file's name. */
  source: string;
  /** True for a fragment of a longer interval. `stepMinutes` is then the fragment's length, not the file's step. */
  partial?: boolean;
  /** True if the values were interpolated. Measured values replace them in a merge. */
  interpolated?: boolean;
}

/** Runs joined on one time grid, with short gaps interpolated. */
export type SeriesSegment = SeriesRun & Fillable;

export function getStepMs({ stepMinutes }: Spacing): number {
  return Math.round(stepMinutes * MINUTE_MS);
}

export function getRunEndMs(run: SeriesRun): number {
  return run.startMs + run.columns[0].length * getStepMs(run);
}

/**
 * Returns the part of `run` from `fromMs` to `untilMs`. An interval that either bound splits becomes a separate
 * `partial` run.
 */
export function cutRun(run: SeriesRun, fromMs: number, untilMs: number): SeriesRun[] {
  const [from, until] = [Math.max(fromMs, run.startMs), Math.min(untilMs, getRunEndMs(run))];
  if (from >= until) return [];
  const stepMs = getStepMs(run);
  const [first, last] = [(from - run.startMs) / stepMs, (until - run.startMs) / stepMs];
  const [wholeFrom, wholeUntil] = [
    Math.min(Math.ceil(first), last),
    Math.max(Math.floor(last), Math.min(Math.ceil(first), last)),
  ];
  const pieces = [
    [first, wholeFrom],
    [wholeFrom, wholeUntil],
    [wholeUntil, last],
  ];
  return pieces
    .filter(([a, b]) => b > a)
    .map(([a, b]) => ({
      ...run,
      startMs: run.startMs + Math.round(a * stepMs),
      columns: run.columns.map((values) => values.subarray(Math.floor(a), Math.ceil(b))),
      ...(b - a < 1 && { stepMinutes: Math.round((b - a) * stepMs) / MINUTE_MS, partial: true }),
    }));
}

/** Returns true if `a` and `b` differ by at most `tolerance` plus 0.2% of `a`, which allows for rounding. */
export function isWithinTolerance(a: number, b: number, tolerance: number): boolean {
  return Math.abs(a - b) <= tolerance + 0.002 * Math.abs(a);
}

/** Absolute tolerance per run column, in W/m², °C, m/s, W/m² and MWe, or in price per MWh. */
export const MERGE_TOLERANCES = { weather: [1, 0.55, 0.55, 1, 0.1], prices: [0.011] };

export interface SeriesTotals {
  /** Intervals with a value. */
  rows: number;
  hours: number;
  /** Time integral of column 0, in Wh/m² or price × hours. */
  integral: number;
}

/** Adds the count, the hours and the time integral of `values` to `sums`. */
function accumulateTotals(sums: Float64Array, values: Float64Array, stepMinutes: number, weight: number): void {
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    sums[0] += weight;
    sums[1] += stepMinutes / 60;
    sums[2] += (values[i] * stepMinutes) / 60;
  }
}

export function computeRunTotals(runs: SeriesRun[]): SeriesTotals {
  const sums = new Float64Array(3);
  for (const { columns, stepMinutes, partial, interpolated } of runs)
    if (!interpolated) accumulateTotals(sums, columns[0], stepMinutes, partial ? 0 : 1);
  return { rows: sums[0], hours: sums[1], integral: sums[2] };
}

function getIntervals({ startMs, stepMinutes, filled }: SeriesSegment): Spacing & Fillable {
  return { startMs, stepMinutes, ...(filled?.length && { filled }) };
}

export function toWeatherSeries(segment: SeriesSegment): WeatherSeries {
  const [dniWM2, airC, windMS, ...optional] = segment.columns;
  const series: WeatherSeries = { ...getIntervals(segment), dniWM2, airC, windMS };
  for (const [i, values] of optional.entries())
    if (values.some((value) => !Number.isNaN(value))) series[OPTIONAL_WEATHER_COLUMNS[i]] = values;
  return series;
}

/** Appends NaN columns so that all runs have the same column count. */
export function padRunColumns(sources: SeriesRun[][]): SeriesRun[][] {
  const width = sources.flat().reduce((max, { columns }) => Math.max(max, columns.length), 0);
  const padColumns = ({ columns }: SeriesRun): Float64Array[] =>
    range(width).map((c) => columns[c] ?? new Float64Array(columns[0].length).fill(NaN));
  return sources.map((runs) => runs.map((run) => ({ ...run, columns: padColumns(run) })));
}

/** Inverse of `toWeatherSeries`. */
export function getWeatherColumns(series: WeatherSeries): Float64Array[] {
  const optional = OPTIONAL_WEATHER_COLUMNS.map((key) => series[key]);
  const present = optional.slice(0, optional.findLastIndex(Boolean) + 1);
  return [
    series.dniWM2,
    series.airC,
    series.windMS,
    ...present.map((values) => values ?? series.dniWM2.map(() => NaN)),
  ];
}

export function toPriceSeries(segment: SeriesSegment): PriceSeries {
  return { ...getIntervals(segment), pricePerMWh: segment.columns[0] };
}
