// Statistics for plausibility checks. The expensive ones use a sample of the data.
import { clamp, computePercentile, range, sum } from '../../util/numbers';
import { toLocalTime, getMidnightMs, MINUTE_MS } from '../../util/time';
import type { PriceSeries, Spacing, WeatherSeries } from '../series';

const DAY_MINUTES = 1440;
const SAMPLE_PERIOD_DAYS = 8;
const SAMPLE_DAYS = { least: 64, most: 480 };
const SAMPLE_VALUES = 24_000;
const MAX_PRICE_SAMPLES = 2000;
/** Below this DNI, a tower receiver collects little heat. */
const SUNNY_WM2 = 200;
/** Exceeds the DNI of the clearest high-altitude desert. */
export const MAX_PLAUSIBLE_DNI_WM2 = 1250;
/**
 * Multiples of this fraction form a low-discrepancy sequence, which covers the seasons evenly for any record length.
 */
const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

const convertDaysToSteps = (days: number, { stepMinutes }: Spacing): number =>
  Math.ceil((days * DAY_MINUTES) / stepMinutes);

/** Returns a view of steps [`from`, `to`), without copying. */
function sliceSeries<S extends Spacing>(series: S, from: number, to: number): S {
  const part = { ...series, startMs: series.startMs + Math.round(from * series.stepMinutes * MINUTE_MS) };
  for (const [name, values] of Object.entries(series))
    if (values instanceof Float64Array) Object.assign(part, { [name]: values.subarray(from, to) });
  return part;
}

/** Splits `segments` by calendar year, since most files hold one year. */
export function groupSegmentsByYear<S extends WeatherSeries | PriceSeries>(
  segments: readonly S[],
  utcOffsetHours: number,
): Map<number, S[]> {
  const years = new Map<number, S[]>();
  for (const series of segments) {
    const count = ('dniWM2' in series ? series.dniWM2 : series.pricePerMWh).length;
    for (let year = toLocalTime(series.startMs, utcOffsetHours).year, from = 0; from < count; year++) {
      const to = Math.ceil(
        (getMidnightMs(year + 1, 1, 1, utcOffsetHours) - series.startMs) / (series.stepMinutes * MINUTE_MS),
      );
      years.set(year, [...(years.get(year) ?? []), sliceSeries(series, from, to)]);
      from = to;
    }
  }
  return years;
}

/**
 * Samples periods from across the record, or all of a short one: about `values` intervals, limited by `SAMPLE_DAYS`.
 */
export function sampleWeatherDays(segments: readonly WeatherSeries[], values = SAMPLE_VALUES): WeatherSeries[] {
  const days = sum(segments.map(({ dniWM2, stepMinutes }) => (dniWM2.length * stepMinutes) / DAY_MINUTES));
  const valuesPerDay = sum(segments.map(({ dniWM2 }) => dniWM2.length)) / days;
  const share = clamp(values / valuesPerDay, SAMPLE_DAYS.least, SAMPLE_DAYS.most) / days;
  let periodIndex = 0;
  return segments.flatMap((series) => {
    const steps = convertDaysToSteps(SAMPLE_PERIOD_DAYS, series);
    return range(Math.ceil(series.dniWM2.length / steps))
      .filter(() => (periodIndex++ * GOLDEN_FRACTION) % 1 < share)
      .map((i) => sliceSeries(series, i * steps, (i + 1) * steps));
  });
}

/** Statistics of the intervals that have a DNI value. */
export interface DniStatistics {
  days: number;
  /** The fraction of time with at least `SUNNY_WM2`. */
  sunnyShare: number;
  /** The fraction of the sunny time above `MAX_PLAUSIBLE_DNI_WM2`. */
  tooHighShare: number;
  /** The fraction of DNI energy during wind stow. */
  stowedShare: number;
}

/** Adds to `sums`: minutes with data, sunny minutes, minutes with excessive DNI, energy, and energy during stow. */
function accumulateDniSums(
  sums: Float64Array,
  dniWM2: Float64Array,
  windMS: Float64Array,
  stepMinutes: number,
  stowWindMS: number,
): void {
  for (let i = 0; i < dniWM2.length; i++) {
    const dni = dniWM2[i];
    if (dni >= 0) sums[0] += stepMinutes;
    if (!(dni > 0)) continue;
    sums[1] += dni >= SUNNY_WM2 ? stepMinutes : 0;
    sums[2] += dni > MAX_PLAUSIBLE_DNI_WM2 ? stepMinutes : 0;
    sums[3] += dni * stepMinutes;
    sums[4] += Number(windMS[i] >= stowWindMS) * dni * stepMinutes;
  }
}

export function computeDniStatistics(segments: readonly WeatherSeries[], stowWindMS: number): DniStatistics {
  const sums = new Float64Array(5);
  for (const { dniWM2, windMS, stepMinutes } of segments)
    accumulateDniSums(sums, dniWM2, windMS, stepMinutes, stowWindMS);
  const [minutes, sunny, tooHigh, energy, stowed] = sums;
  return {
    days: minutes / DAY_MINUTES,
    sunnyShare: sunny / (minutes || 1),
    tooHighShare: tooHigh / (sunny || 1),
    stowedShare: stowed / (energy || 1),
  };
}

export function countPriceDays(segments: readonly PriceSeries[]): number {
  return sum(segments.map(({ pricePerMWh, stepMinutes }) => pricePerMWh.length * stepMinutes)) / DAY_MINUTES;
}

/** Returns the maximum DNI, or the first value that reaches `stopAtWM2`, to avoid scanning a valid record. */
export function findPeakDniWM2(segments: readonly WeatherSeries[], stopAtWM2: number): number {
  let peak = 0;
  for (const { dniWM2 } of segments)
    for (let i = 0; i < dniWM2.length && peak < stopAtWM2; i++) if (dniWM2[i] > peak) peak = dniWM2[i];
  return peak;
}

/** Returns the first period of at least `minDays` with zero DNI throughout. */
export function findZeroDniPeriod(
  segments: readonly WeatherSeries[],
  minDays: number,
): { startMs: number; days: number } | undefined {
  for (const series of segments) {
    const { startMs, stepMinutes, dniWM2 } = series;
    const minSteps = convertDaysToSteps(minDays, series);
    // Any such period contains a probe step.
    for (let probe = minSteps - 1; probe < dniWM2.length; probe += minSteps) {
      let [from, to] = [probe, probe];
      while (dniWM2[to] === 0) to++;
      while (to > probe && dniWM2[from - 1] === 0) from--;
      if (to - from >= minSteps)
        return { startMs: startMs + from * stepMinutes * MINUTE_MS, days: ((to - from) * stepMinutes) / DAY_MINUTES };
    }
  }
  return undefined;
}

function computeMaxAndRange(airC: Float64Array, from: number, to: number): { high: number; swing: number } {
  let low = Infinity;
  let high = -Infinity;
  for (let i = from; i < to; i++) {
    if (airC[i] < low) low = airC[i];
    if (airC[i] > high) high = airC[i];
  }
  return { high, swing: high - low };
}

/** Returns the 95th percentile of the daily maximum and the median daily range, in °C; null without data. */
export function computeAirStatistics(segments: readonly WeatherSeries[]): { hotC: number; swingC: number } | null {
  const days: { high: number; swing: number }[] = [];
  for (const series of segments) {
    const [{ airC }, steps] = [series, convertDaysToSteps(1, series)];
    for (let from = 0; from < airC.length; from += steps) {
      const day = computeMaxAndRange(airC, from, Math.min(from + steps, airC.length));
      if (day.swing >= 0) days.push(day);
    }
  }
  if (!days.length) return null;
  const [highs, swings] = [days.map(({ high }) => high), days.map(({ swing }) => swing)];
  return { hotC: computePercentile(highs, 0.95), swingC: computePercentile(swings, 0.5) };
}

/** Estimates the `fraction` quantile of the prices from a sample; NaN without prices. */
export function estimatePricePercentile(segments: readonly PriceSeries[], fraction: number): number {
  const count = sum(segments.map(({ pricePerMWh }) => pricePerMWh.length));
  const sample = segments.flatMap(({ pricePerMWh: prices }) =>
    count <= MAX_PRICE_SAMPLES
      ? [...prices]
      : range(Math.ceil((MAX_PRICE_SAMPLES * prices.length) / count)).map(
          (i) => prices[Math.floor(((i * GOLDEN_FRACTION) % 1) * prices.length)],
        ),
  );
  const validPrices = sample.filter((price) => !Number.isNaN(price));
  return validPrices.length ? computePercentile(validPrices, fraction) : NaN;
}
