// Converts a log's DNI, air temperature and wind speed to a weather record.
import { InputError } from '../../util/errors';
import type { Site } from '../../model/sun';
import { getSeriesSpan, type WeatherRecord, type WeatherSeries } from '../../weather/series';
import { formatLogName, type PlantLog } from './log';

const DEFAULTS = {
  airC: { value: 20, text: 'the air is taken as 20 °C' },
  windMS: { value: 3, text: 'the wind is taken as 3 m/s' },
};
type DefaultedColumn = keyof typeof DEFAULTS;

/** Fills missing air temperature and wind speed with `DEFAULTS`, in the steps that have DNI. */
export function fillWeatherDefaults(weather: WeatherSeries): { series: WeatherSeries; defaulted: DefaultedColumn[] } {
  const isMissing = (value: number, i: number): boolean => Number.isNaN(value) && !Number.isNaN(weather.dniWM2[i]);
  const defaulted = (['airC', 'windMS'] as const).filter((column) => weather[column].some(isMissing));
  const series = { ...weather };
  for (const column of defaulted)
    series[column] = weather[column].map((value, i) => (isMissing(value, i) ? DEFAULTS[column].value : value));
  return { series, defaulted };
}

export function describeWeatherDefaults(defaulted: readonly DefaultedColumn[]): string | undefined {
  if (!defaulted.length) return undefined;
  return `Where the log has DNI and no other weather is known, ${defaulted.map((column) => DEFAULTS[column].text).join(' and ')}.`;
}

/** Returns the weather record of `log`, or undefined if it has no DNI. */
export function extractLogWeather(log: PlantLog): WeatherRecord | undefined {
  const parts = log.segments
    .filter(({ dniWM2 }) => dniWM2.some(Number.isFinite))
    .map(({ startMs, stepMinutes, dniWM2, airC, windMS }) =>
      fillWeatherDefaults({ startMs, stepMinutes, dniWM2, airC, windMS }),
    );
  if (!parts.length) return undefined;
  const segments = parts.map(({ series }) => series);
  const countSteps = (predicate: (dni: number) => boolean): number =>
    segments.reduce((total, { dniWM2 }) => total + dniWM2.filter(predicate).length, 0);
  const notice = describeWeatherDefaults([...new Set(parts.flatMap(({ defaulted }) => defaulted))]);
  const source = {
    ...{
      name: formatLogName(log),
      format: 'log',
      stepMinutes: segments[0].stepMinutes,
      ...getSeriesSpan(segments, 'dniWM2'),
    },
    ...{ rows: countSteps(Number.isFinite), interpolatedSteps: 0, missingSteps: countSteps(Number.isNaN) },
    warnings: notice ? [notice] : [],
  };
  return { segments, sources: [source], typicalYear: false, synthetic: log.synthetic };
}

/**
 * Returns the weather and site for a log without a weather file. Throws `InputError` if `log` has no DNI or `site` is
 * undefined.
 */
export function requireLogWeatherAndSite(
  log: PlantLog,
  site: Site | undefined,
): { weather: WeatherRecord; site: Site } {
  const weather = extractLogWeather(log);
  if (!weather)
    throw new InputError(
      `${formatLogName(log)} has no DNI, and there is no other weather. Add the site’s weather for its days, or its DNI to the log.`,
    );
  if (!site)
    throw new InputError(
      `${formatLogName(log)} does not say where the plant is. Give the site’s latitude, longitude and UTC offset.`,
    );
  return { weather, site };
}
