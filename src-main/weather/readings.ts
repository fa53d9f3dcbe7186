// The DNI observable at a given time. An interval's mean is known only after it ends, and interpolated values are never
// observed.
import { createFilledArray } from '../util/numbers';
import { MINUTE_MS } from '../util/time';
import { resample, type Spacing, type WeatherSeries } from './series';

export type DniSeries = Pick<WeatherSeries, 'startMs' | 'stepMinutes' | 'dniWM2'> & { filled?: number[] };

/** A value for the beginning of each step; NaN where there is no reading. */
export interface DniReadings {
  dniWM2: number[];
  /** The time from the midpoint of the reading to the start of the step. */
  ageMinutes: number[];
}

/** Returns the series with interpolated values replaced by NaN. */
export function getMeasuredDni(segments: readonly DniSeries[]): DniSeries[] {
  return segments.map(({ startMs, stepMinutes, dniWM2, filled: gaps = [] }) => {
    const measured = gaps.length ? dniWM2.slice() : dniWM2;
    for (const i of gaps) measured[i] = NaN;
    return { startMs, stepMinutes, dniWM2: measured };
  });
}

const countEndedIntervals = ({ startMs, stepMinutes }: Spacing, ms: number): number =>
  Math.floor((ms - startMs) / (stepMinutes * MINUTE_MS) + 1e-9);

/** Returns the last completed interval at the start of each step. Finer data is averaged over one step length. */
export function computeLastReadings(measured: readonly DniSeries[], to: Spacing, steps: number): DniReadings {
  const readings = { dniWM2: createFilledArray(steps, NaN), ageMinutes: createFilledArray(steps, NaN) };
  for (const series of measured) {
    const count = Math.max(1, Math.floor(to.stepMinutes / series.stepMinutes));
    for (let k = 0; k < steps; k++) {
      const ms = to.startMs + k * to.stepMinutes * MINUTE_MS;
      const end = countEndedIntervals(series, ms);
      if (end < count || end > series.dniWM2.length) continue;
      let total = 0;
      for (let i = end - count; i < end; i++) total += series.dniWM2[i];
      readings.dniWM2[k] = total / count;
      readings.ageMinutes[k] = (ms - series.startMs) / MINUTE_MS - (end - count / 2) * series.stepMinutes;
    }
  }
  return readings;
}

/** Replaces NaN with null, for JSON. */
export const toNullableDni = (dniWM2: readonly number[]): (number | null)[] =>
  dniWM2.map((dni) => (Number.isNaN(dni) ? null : dni));

/** Returns the DNI of each step as known at the end of the last step; NaN where unknown. */
export function resampleKnownDni(measured: readonly DniSeries[], spacing: Spacing, steps: number): number[] {
  const endMs = spacing.startMs + steps * spacing.stepMinutes * MINUTE_MS;
  const ended = measured.map((series) => ({
    ...series,
    dniWM2: series.dniWM2.subarray(0, Math.max(0, countEndedIntervals(series, endMs))),
  }));
  return resample(ended, 'dniWM2', spacing, steps);
}
