import { createFilledArray } from '../util/numbers';
import { MINUTE_MS } from '../util/time';

/** Evenly spaced intervals. Value `i` is the mean from `startMs + i × step` until the next; NaN where missing. */
export interface Spacing {
  /** Start of the first interval, in ms since 1970 UTC. */
  startMs: number;
  stepMinutes: number;
}

export interface Fillable {
  /** Ascending indices of the intervals whose DNI or price was interpolated, and so depends on a later value. */
  filled?: number[];
}

export interface TimeSpan {
  startMs: number;
  endMs: number;
}

/** The log that the model is checked against, or the logs of past days. */
export const LOG_KINDS = ['check', 'daily'] as const;
export type LogKind = (typeof LOG_KINDS)[number];

export interface WeatherSeries extends Spacing, Fillable {
  /** Absent if the values were imported. */
  logKind?: LogKind;
  dniWM2: Float64Array;
  airC: Float64Array;
  windMS: Float64Array;
  /** Global irradiance on the horizontal, where a file had it. It may be NaN where DNI is known. */
  ghiWM2?: Float64Array;
  /** Imported PV output. It may be NaN where DNI is known. */
  pvMWe?: Float64Array;
}

/** A segment has these columns only if it has a value for them. Their absence never makes an interval missing. */
export const OPTIONAL_WEATHER_COLUMNS = ['ghiWM2', 'pvMWe'] as const;

export interface PriceSeries extends Spacing, Fillable {
  pricePerMWh: Float64Array;
}

/** The provenance of part of a record. */
export interface DataSource {
  /** The file name, without its directory. */
  name: string;
  format: string;
  stepMinutes: number;
  /** Rows with a value. */
  rows: number;
  startMs: number;
  endMs: number;
  /** Intervals in short gaps, filled by interpolation. */
  interpolatedSteps: number;
  /** Intervals in longer gaps, left missing. */
  missingSteps: number;
  warnings: string[];
  /** Set if the source of a weather record is a plant log. */
  logKind?: LogKind;
}

/** Series in order of time that do not overlap. Each may have its own step. */
export interface DataRecord<S extends Spacing> {
  segments: S[];
  sources: DataSource[];
  /** One undated year of values, mapped to `TYPICAL_YEAR`. */
  typicalYear: boolean;
}

export interface WeatherRecord extends DataRecord<WeatherSeries> {
  /** Generated, not measured. It must be called synthetic wherever it shows. */
  synthetic: boolean;
}

export type PriceRecord = DataRecord<PriceSeries>;

/** The non-leap year to which typical-year weather and undated price lists are mapped. */
export const TYPICAL_YEAR = 2001;

type Column<S> = { [K in keyof S]-?: S[K] extends Float64Array ? K : never }[keyof S];
type OptionalColumn<S> = { [K in keyof S]-?: NonNullable<S[K]> extends Float64Array ? K : never }[keyof S];

function getColumnValues<S extends Spacing>(series: S, column: Column<S>): Float64Array {
  return series[column] as Float64Array;
}

/** From the start of the first interval to the end of the last. */
export function getSeriesSpan<S extends Spacing>(segments: readonly S[], column: Column<S>): TimeSpan {
  const last = segments[segments.length - 1];
  return {
    startMs: segments[0].startMs,
    endMs: last.startMs + getColumnValues(last, column).length * last.stepMinutes * MINUTE_MS,
  };
}

/**
 * One column's mean over each of `steps` intervals, weighted by overlap, so that energy is conserved whatever the two
 * spacings. An interval that the record does not wholly cover is NaN, as is one in a segment that lacks the column.
 */
export function resample<S extends Spacing>(
  segments: readonly S[],
  column: OptionalColumn<S>,
  to: Spacing,
  steps: number,
): number[] {
  const stepMs = to.stepMinutes * MINUTE_MS;
  const means = createFilledArray(steps, 0);
  const coveredMs = createFilledArray(steps, 0);
  for (const series of segments) {
    const values = series[column] as Float64Array | undefined;
    if (!values) continue;
    const sourceMs = series.stepMinutes * MINUTE_MS;
    const offsetMs = series.startMs - to.startMs;
    const end = Math.min(values.length, Math.ceil((steps * stepMs - offsetMs) / sourceMs));
    for (let i = Math.max(0, Math.floor(-offsetMs / sourceMs)); i < end; i++) {
      const from = offsetMs + i * sourceMs;
      const until = from + sourceMs;
      for (let k = Math.max(0, Math.floor(from / stepMs)); k < steps && k * stepMs < until; k++) {
        const overlapMs = Math.min(until, (k + 1) * stepMs) - Math.max(from, k * stepMs);
        means[k] += values[i] * (overlapMs / stepMs);
        coveredMs[k] += overlapMs;
      }
    }
  }
  for (let k = 0; k < steps; k++) if (coveredMs[k] < stepMs - 1) means[k] = NaN;
  return means;
}
