// Weather from logs within the weather record. Its segments and sources carry `logKind`, so that it can be removed again.
import { HOUR_MS, MINUTE_MS } from '../../util/time';
import {
  resample,
  getSeriesSpan,
  type DataSource,
  type LogKind,
  type TimeSpan,
  type WeatherRecord,
  type WeatherSeries,
} from '../../weather/series';
import type { PlantLog } from '../check/log';
import { extractLogWeather } from '../check/log-weather';

const MAX_CLOCK_SHIFT_MS = 14 * HOUR_MS;

const getSpan = (series: WeatherSeries): TimeSpan => getSeriesSpan([series], 'dniWM2');
export const hasOverlap = (a: TimeSpan, b: TimeSpan): boolean => a.startMs < b.endMs && b.startMs < a.endMs;
const compareStarts = (a: { startMs: number }, b: { startMs: number }): number => a.startMs - b.startMs;

/** Returns the spans in which `series` has DNI. */
function listCoveredSpans({ startMs, stepMinutes, dniWM2 }: WeatherSeries): TimeSpan[] {
  const stepMs = stepMinutes * MINUTE_MS;
  const spans: TimeSpan[] = [];
  for (let index = 0; index < dniWM2.length; index++) {
    const firstIndex = index;
    while (index < dniWM2.length && !Number.isNaN(dniWM2[index])) index++;
    if (index > firstIndex) spans.push({ startMs: startMs + firstIndex * stepMs, endMs: startMs + index * stepMs });
  }
  return spans;
}

function sliceSeries({ filled, ...series }: WeatherSeries, from: number, to: number): WeatherSeries {
  const columns = Object.entries(series).flatMap(([name, values]) =>
    values instanceof Float64Array ? [[name, values.subarray(from, to)]] : [],
  );
  const filledIndexes = filled?.flatMap((index) => (index >= from && index < to ? index - from : []));
  return {
    ...series,
    ...Object.fromEntries(columns),
    startMs: series.startMs + from * series.stepMinutes * MINUTE_MS,
    ...(filledIndexes?.length && { filled: filledIndexes }),
  };
}

/** Returns the parts of `segments` that have DNI and lie outside `spans`, which are disjoint and ascending. */
export function excludeSpans(segments: readonly WeatherSeries[], spans: readonly TimeSpan[]): WeatherSeries[] {
  return segments.flatMap((series) => {
    const seriesSpan = getSpan(series);
    const cuts = spans.filter((span) => hasOverlap(span, seriesSpan));
    if (cuts.length === 0) return series;
    const getIndex = (ms: number): number => (ms - series.startMs) / (series.stepMinutes * MINUTE_MS);
    return [seriesSpan.startMs, ...cuts.map(({ endMs }) => endMs)].flatMap((fromMs, index) => {
      const from = Math.ceil(getIndex(fromMs));
      const to = Math.floor(getIndex(cuts[index]?.startMs ?? seriesSpan.endMs));
      return from < to && series.dniWM2.subarray(from, to).some(Number.isFinite) ? sliceSeries(series, from, to) : [];
    });
  });
}

/** Concatenates adjacent segments of daily logs, so that a year of logs is not 365 segments. */
function concatenateDailySegments(segments: WeatherSeries[]): WeatherSeries[] {
  const result: WeatherSeries[] = [];
  for (const series of segments) {
    const last = result.at(-1);
    const bothDaily = last?.logKind === 'daily' && series.logKind === 'daily';
    if (!bothDaily || last.stepMinutes !== series.stepMinutes || getSpan(last).endMs !== series.startMs) {
      result.push(series);
      continue;
    }
    const count = last.dniWM2.length;
    const filled = [...(last.filled ?? []), ...(series.filled ?? []).map((index) => count + index)];
    const combined = { ...last, ...(filled.length && { filled }) };
    for (const column of ['dniWM2', 'airC', 'windMS'] as const) {
      combined[column] = new Float64Array(count + series[column].length);
      combined[column].set(last[column]);
      combined[column].set(series[column], count);
    }
    result[result.length - 1] = combined;
  }
  return result;
}

/**
 * Returns the `sources` that are imported or have a part in `segments`. The check's log also stays while `joined` has
 * daily logs in its place, so that its weather returns when they are removed.
 */
function filterSources({ sources }: WeatherRecord, segments: WeatherSeries[], joined = segments): DataSource[] {
  return sources.filter((source) => {
    const candidates = source.logKind === 'check' ? joined : segments;
    const isRelated = ({ logKind }: WeatherSeries): boolean => logKind === source.logKind || logKind === 'daily';
    return !source.logKind || candidates.some((series) => isRelated(series) && hasOverlap(getSpan(series), source));
  });
}

/** Returns `primary`, with the weather of `secondary` wherever `primary` has no DNI. */
export function joinWeather(primary: WeatherRecord, secondary: WeatherRecord): WeatherRecord {
  const added = excludeSpans(secondary.segments, primary.segments.flatMap(listCoveredSpans));
  const segments = [...excludeSpans(primary.segments, added.map(getSpan)), ...added].sort(compareStarts);
  const sources = [...primary.sources, ...filterSources(secondary, added, segments)].sort(compareStarts);
  return { ...primary, segments: concatenateDailySegments(segments), sources };
}

/** Returns the part of `record` that came from the given origins. It may have no segment. */
export function selectWeather(record: WeatherRecord, ...origins: (LogKind | 'imported')[]): WeatherRecord {
  const isSelected = ({ logKind }: { logKind?: LogKind }): boolean => origins.includes(logKind ?? 'imported');
  return { ...record, segments: record.segments.filter(isSelected), sources: record.sources.filter(isSelected) };
}

export function tagWeather(record: WeatherRecord, logKind: LogKind): WeatherRecord {
  const addTag = <T>(item: T): T => ({ ...item, logKind });
  return { ...record, segments: record.segments.map(addTag), sources: record.sources.map(addTag) };
}

/** Imported weather takes precedence over `daily`, and `daily` over the weather of all earlier logs. */
export function addDailyWeather(record: WeatherRecord, daily: WeatherRecord): WeatherRecord {
  const logged = joinWeather(tagWeather(daily, 'daily'), selectWeather(record, 'daily', 'check'));
  return joinWeather(selectWeather(record, 'imported'), logged);
}

/** Adds the weather of the check's `log` wherever `record` has no DNI. */
export function addCheckWeather(record: WeatherRecord, log: PlantLog): WeatherRecord {
  const loggedWeather = extractLogWeather(log);
  return loggedWeather
    ? joinWeather(selectWeather(record, 'imported', 'daily'), tagWeather(loggedWeather, 'check'))
    : record;
}

export const hasCheckWeather = ({ sources }: WeatherRecord): boolean =>
  sources.some(({ logKind }) => logKind === 'check');

export function removeDailyWeather(record: WeatherRecord, span: TimeSpan): WeatherRecord {
  const segments = record.segments.flatMap((series) =>
    series.logKind === 'daily' ? excludeSpans([series], [span]) : series,
  );
  return { ...record, segments, sources: filterSources(record, segments) };
}

/** Returns the span of an earlier daily log that has the DNI of `daily` at other times: the same log with a wrong clock. */
export function findShiftedLog(record: WeatherRecord, daily: WeatherRecord): TimeSpan | undefined {
  const { segments, sources } = selectWeather(record, 'daily');
  const [{ startMs, endMs, stepMinutes }] = daily.sources;
  const count = Math.round((endMs - startMs) / (stepMinutes * MINUTE_MS));
  const newDni = resample(daily.segments, 'dniWM2', { startMs, stepMinutes }, count);
  return sources.find((source) => {
    const shiftMs = source.startMs - startMs;
    if (shiftMs === 0 || Math.abs(shiftMs) > MAX_CLOCK_SHIFT_MS || source.endMs - endMs !== shiftMs) return false;
    const oldDni = resample(segments, 'dniWM2', { startMs: source.startMs, stepMinutes }, count);
    return oldDni.some((dni) => dni > 0) && oldDni.every((dni, index) => Number.isNaN(dni) || dni === newDni[index]);
  });
}
