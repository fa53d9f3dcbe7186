// The JSON form in which a request stores DNI observations and forecasts.
import { z } from 'zod';
import { clamp } from '../../util/numbers';
import { DAY_MS, MINUTE_MS } from '../../util/time';
import type { Forecast, ForecastRun, DniForecast } from '../../weather/forecast';
import { getMeasuredDni, type DniSeries } from '../../weather/readings';
import { getSeriesSpan, type WeatherRecord } from '../../weather/series';

export const spacingSchema = z.object({ startMs: z.number(), stepMinutes: z.number().positive() });

/** A DNI series as plain JSON, with null for missing values. */
const storedDniSchema = spacingSchema.extend({ dniWM2: z.array(z.number().nullable()) });
type StoredDni = z.output<typeof storedDniSchema>;

export const storedObservationsSchema = z.object({ name: z.string(), segments: z.array(storedDniSchema) });
export type StoredObservations = z.output<typeof storedObservationsSchema>;

export const storedForecastSchema = z.object({
  name: z.string(),
  /** The issue time, or else the time of loading. */
  issuedMs: z.number().optional(),
  kind: z.enum(['single', 'quantiles', 'ensemble']),
  members: z.array(storedDniSchema.extend({ label: z.string() })).min(1),
});
export type StoredForecast = z.output<typeof storedForecastSchema>;

function toStoredDni({ startMs, stepMinutes, dniWM2 }: DniSeries, fromMs: number, toMs: number): StoredDni {
  const stepMs = stepMinutes * MINUTE_MS;
  const [from, to] = [Math.floor((fromMs - startMs) / stepMs), Math.ceil((toMs - startMs) / stepMs)].map((i) =>
    clamp(i, 0, dniWM2.length),
  );
  return {
    startMs: startMs + from * stepMs,
    stepMinutes,
    dniWM2: Array.from(dniWM2.subarray(from, to), (dni) => (Number.isNaN(dni) ? null : dni)),
  };
}

/** Returns the last 7 days of measured DNI, ending no later than one day after `aroundMs`. */
export function toStoredObservations(weather: WeatherRecord, aroundMs = Infinity): StoredObservations {
  const toMs = Math.min(getSeriesSpan(weather.segments, 'dniWM2').endMs, aroundMs + DAY_MS);
  const segments = getMeasuredDni(weather.segments)
    .map((series) => toStoredDni(series, toMs - 7 * DAY_MS, toMs))
    .filter(({ dniWM2 }) => dniWM2.length > 0);
  return { name: weather.sources.map(({ name }) => name).join(', '), segments };
}

export function toStoredForecast({ kind, members }: Forecast, name: string): StoredForecast {
  return {
    name,
    kind,
    members: members.map(({ label, series }) => ({ label, ...toStoredDni(series, -Infinity, Infinity) })),
  };
}

export function toStoredForecastRun(run: ForecastRun, name: string): StoredForecast {
  return {
    name,
    issuedMs: run.issuedMs,
    kind: 'single',
    members: [{ label: 'DNI', ...toStoredDni(run, -Infinity, Infinity) }],
  };
}

export function toDniSeries(stored: StoredDni): DniSeries {
  return { ...stored, dniWM2: Float64Array.from(stored.dniWM2, (dni) => dni ?? NaN) };
}

export function toDniForecast({ kind, members }: StoredForecast): DniForecast {
  return { kind, members: members.map(toDniSeries) };
}
