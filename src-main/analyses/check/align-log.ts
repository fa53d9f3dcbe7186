import { InputError } from '../../util/errors';
import { range, sum } from '../../util/numbers';
import { DAY_MS, HOUR_MS, formatIsoDate } from '../../util/time';
import type { Plant } from '../../model/plant';
import type { ExogenousSeries } from '../../model/scenario';
import { listMeteredSignals } from '../../model/signals';
import type { Site } from '../../model/sun';
import {
  OPTIONAL_WEATHER_COLUMNS,
  resample,
  getSeriesSpan,
  type Spacing,
  type WeatherSeries,
} from '../../weather/series';
import { createThermalModel } from '../../weather/thermal';
import { createSiteModels, type Inputs } from '../inputs/inputs';
import { STEP_CHOICES_MINUTES } from '../../model/plant-model';
import { hasSignal, LOG_SIGNALS, formatLogName, SIGNAL_IDS, type PlantLog, type StoredSignal } from './log';
import { describeWeatherDefaults, extractLogWeather, fillWeatherDefaults } from './log-weather';
import type { CheckRequest } from './request';

/**
 * A log, weather and prices resampled to the same steps: whole days, from the first with both log and weather to the
 * last.
 */
export interface AlignedLog extends Spacing {
  site: Site;
  stepsPerDay: number;
  dates: string[];
  /** The signals that the log has; NaN in its gaps. */
  logged: Partial<Record<StoredSignal, number[]>>;
  /** The net contribution of non-tower components to the meter: as logged, or as modelled for PV that is not logged. */
  besideTowerMWe: number[];
  /** The plant has PV, but the log is of the tower alone. */
  withoutPv: boolean;
  /** `record` is the project's weather, and `weather` is the model's input. */
  record: WeatherSeries;
  weather: WeatherSeries;
  /** Notes on defaults that were used where neither the log nor the project had a value. */
  weatherNotes: string[];
  prices: Omit<ExogenousSeries, 'thermalMW' | 'outputFactor'>;
  /** The logged hours before and after these days. */
  hoursOutside: number;
}

/** Returns a step length no shorter than the log's, because upsampling would only repeat values. */
function chooseStepMinutes({ settings }: Inputs, { sources }: PlantLog): number {
  const powerSources = sources.filter(({ format }) => format !== 'log-supplement');
  const minStepMinutes = Math.max(settings.stepMinutes, ...powerSources.map(({ stepMinutes }) => stepMinutes));
  return STEP_CHOICES_MINUTES.find((minutes) => minutes >= minStepMinutes) ?? 60;
}

/** Replaces typical-year or synthetic weather with the weather of `log`, if that is a real log with DNI. */
export function withLogWeather(inputs: Inputs, log: PlantLog): Inputs {
  const { synthetic, typicalYear } = inputs.weather;
  const own = (typicalYear || synthetic) && !log.synthetic && extractLogWeather(log);
  return own ? { ...inputs, weather: own } : inputs;
}

function assertSameSyntheticFlag({ weather }: Inputs, log: PlantLog): void {
  if (log.synthetic && !weather.synthetic)
    throw new InputError('The log is the example’s synthetic one, but the weather is real. Add your plant’s own log.');
  if (weather.synthetic && !log.synthetic)
    throw new InputError(
      `The weather is synthetic, so ${formatLogName(log)} cannot be checked against it. Add the site’s own weather for the days of the log.`,
    );
}

function createNoOverlapError({ weather, site }: Inputs, log: PlantLog): InputError {
  const formatPeriod = ({ startMs, endMs }: { startMs: number; endMs: number }): string =>
    `from ${formatIsoDate(startMs, site.utcOffsetHours)} to ${formatIsoDate(endMs - 1, site.utcOffsetHours)}`;
  const weatherText = weather.typicalYear
    ? 'is a typical year, not real days'
    : `runs ${formatPeriod(getSeriesSpan(weather.segments, 'dniWM2'))} and has none of those hours`;
  const own = hasSignal(log, 'dni') ? ' The log has DNI of its own, and can be checked on that.' : '';
  return new InputError(
    `${formatLogName(log)} does not overlap the weather: it runs ${formatPeriod(getSeriesSpan(log.segments, 'netMWe'))}, and the weather ${weatherText}. ` +
      `Add weather for the days of the log, or check its dates.${own}`,
  );
}

/**
 * Returns whether the net meter includes PV: in at least half the high-PV steps it exceeds gross output or, without
 * that, 60% of the exportable PV.
 */
function isPvMetered({ pv, grid }: Plant, { net, gross }: AlignedLog['logged'], pvMWe: number[]): boolean {
  if (!net) return false;
  const sunnySteps = range(net.length).filter((k) => pvMWe[k] > 0.5 * pv!.acMW && !Number.isNaN(net[k]));
  const indicatesPv = (k: number): boolean =>
    net[k] > (gross && !Number.isNaN(gross[k]) ? gross[k] : 0.6 * Math.min(pvMWe[k], grid?.exportMWe ?? Infinity));
  return sunnySteps.length > 0 && sunnySteps.filter(indicatesPv).length >= 0.5 * sunnySteps.length;
}

/**
 * Resamples `log`, weather and prices to common steps. Throws `InputError` if log and weather do not overlap, or only
 * one is synthetic.
 */
export function alignLog(providedInputs: Inputs, log: PlantLog, weatherFrom: CheckRequest['weatherFrom']): AlignedLog {
  const inputs = withLogWeather(providedInputs, log);
  assertSameSyntheticFlag(inputs, log);
  const { site, plant } = inputs;
  const offsetMs = site.utcOffsetHours * HOUR_MS;
  const usesLogDni = weatherFrom === 'log' && hasSignal(log, 'dni');
  const spans = [
    getSeriesSpan(log.segments, 'netMWe'),
    ...(usesLogDni ? [] : [getSeriesSpan(inputs.weather.segments, 'dniWM2')]),
  ];
  const firstDay = Math.floor((Math.max(...spans.map(({ startMs }) => startMs)) + offsetMs) / DAY_MS);
  const days = Math.ceil((Math.min(...spans.map(({ endMs }) => endMs)) + offsetMs) / DAY_MS) - firstDay;
  if (days <= 0 || inputs.weather.typicalYear) throw createNoOverlapError(inputs, log);

  const spacing = { startMs: firstDay * DAY_MS - offsetMs, stepMinutes: chooseStepMinutes(inputs, log) };
  const stepsPerDay = 1440 / spacing.stepMinutes;
  const steps = days * stepsPerDay;
  const logged = Object.fromEntries(
    SIGNAL_IDS.filter((id) => hasSignal(log, id)).map((id) => [
      id,
      resample(log.segments, LOG_SIGNALS[id].column, spacing, steps),
    ]),
  ) as AlignedLog['logged'];
  const resampleWeather = (column: keyof Omit<WeatherSeries, keyof Spacing | 'filled' | 'logKind'>): Float64Array =>
    Float64Array.from(resample(inputs.weather.segments, column, spacing, steps));
  const optionalColumns = OPTIONAL_WEATHER_COLUMNS.filter((column) =>
    inputs.weather.segments.some((series) => series[column]),
  );
  const record: WeatherSeries = {
    ...{
      ...spacing,
      dniWM2: resampleWeather('dniWM2'),
      airC: resampleWeather('airC'),
      windMS: resampleWeather('windMS'),
    },
    ...Object.fromEntries(optionalColumns.map((column) => [column, resampleWeather(column)])),
  };
  const preferLogged = (own: number[] | undefined, fallback: Float64Array): Float64Array =>
    own && weatherFrom === 'log' ? fallback.map((value, k) => (Number.isNaN(own[k]) ? value : own[k])) : fallback;
  const { series: weather, defaulted } = fillWeatherDefaults({
    ...record,
    dniWM2: preferLogged(logged.dni, record.dniWM2),
    airC: preferLogged(logged.air, record.airC),
    windMS: preferLogged(logged.wind, record.windMS),
  });
  const defaultsNote = describeWeatherDefaults(defaulted);
  const primarySignals = [logged.net, logged.gross, logged.receiver];
  if (!primarySignals.some((values) => values?.some((value, k) => Number.isFinite(value + weather.dniWM2[k]))))
    throw createNoOverlapError(inputs, log);

  const modelledPv =
    plant.pv && !logged.pv ? createThermalModel(plant, site, [weather])(spacing, steps).pvMWe : undefined;
  // Logged PV may have a separate meter. Only gross output can detect that.
  const pvToTestMWe = modelledPv ?? (plant.pv && logged.net && logged.gross ? logged.pv : undefined);
  const withoutPv = pvToTestMWe !== undefined && !isPvMetered(plant, logged, pvToTestMWe);
  const pvMWe = withoutPv ? undefined : (logged.pv ?? modelledPv);
  const loadsMWe = listMeteredSignals(-1)
    .map((id) => logged[id as StoredSignal])
    .filter((values) => values !== undefined);
  const endMs = spacing.startMs + days * DAY_MS;
  const outsideMs = log.segments.map((segment) => {
    const span = getSeriesSpan([segment], 'netMWe');
    const insideMs = Math.min(span.endMs, endMs) - Math.max(span.startMs, spacing.startMs);
    return span.endMs - span.startMs - Math.max(0, insideMs);
  });
  return {
    ...spacing,
    site,
    stepsPerDay,
    dates: range(days).map((day) => formatIsoDate(spacing.startMs + day * DAY_MS, site.utcOffsetHours)),
    logged,
    besideTowerMWe: range(steps).map((k) => (pvMWe?.[k] ?? 0) - sum(loadsMWe.map((values) => values[k]))),
    withoutPv,
    record,
    weather,
    weatherNotes: defaultsNote
      ? [defaultsNote]
      : inputs.weather.sources.flatMap(({ name, format, warnings }) =>
          format === 'log' && name === formatLogName(log) ? warnings : [],
        ),
    prices: createSiteModels(inputs).prices(spacing, steps),
    hoursOutside: sum(outsideMs) / HOUR_MS,
  };
}

/** Returns the net meter reading minus `besideTowerMWe`. */
export function computeTowerNetMWe({ logged, besideTowerMWe }: AlignedLog): number[] | undefined {
  return logged.net?.map((mwe, k) => mwe - besideTowerMWe[k]);
}

/** Returns the logged gross output, or else the tower's net output. Undefined if the log has neither. */
export function getLoggedOutput(aligned: AlignedLog): { part: 'gross' | 'net'; mwe: number[] } | undefined {
  const mwe = aligned.logged.gross ?? computeTowerNetMWe(aligned);
  return mwe && { part: aligned.logged.gross ? 'gross' : 'net', mwe };
}
