// Format 4 records which weather came from a log. No value and no id changes, so results stay current.
import { formatLogName } from '../../analyses/check/log';
import { excludeSpans } from '../../analyses/yesterday/join-weather';
import type { DataSource, LogKind, TimeSpan, WeatherRecord, WeatherSeries } from '../../weather/series';
import type { ProjectDocument } from './document';
import { decodeJsonPart, encodeJson, type ProjectParts } from './json-parts';
import { decodeSeries, encodeSeries } from './series-codec';

/** Returns the spans that none of `spans` covers, in ascending order. */
function invertSpans(spans: readonly TimeSpan[]): TimeSpan[] {
  const gaps: TimeSpan[] = [];
  let coveredUntilMs = -Infinity;
  for (const { startMs, endMs } of spans.toSorted((a, b) => a.startMs - b.startMs)) {
    if (startMs > coveredUntilMs) gaps.push({ startMs: coveredUntilMs, endMs: startMs });
    coveredUntilMs = Math.max(coveredUntilMs, endMs);
  }
  return [...gaps, { startMs: coveredUntilMs, endMs: Infinity }];
}

/** Within the span of an imported file the origin of a value is unknown, and it counts as imported. */
export function tagLoggedWeather({ document }: { document: ProjectDocument }, parts: ProjectParts): void {
  const parsePart = <T>(name: string): T | undefined => parts[name] && decodeJsonPart<T>(parts, name);
  const { weatherId, logId, pastHours = [] } = document;
  const name = `weather-${weatherId}`;
  const header = parsePart<{ sources: DataSource[] }>(`${name}.json`);
  if (!header?.sources.some(({ format }) => format === 'log')) return;

  const record = decodeSeries('weather', { header, values: parts[`${name}.f64`] });
  const checkLog = parsePart<{ sources: DataSource[] }>(`log-${logId}.json`);
  const logSources = record.sources.filter(({ format }) => format === 'log');
  const isCheckLog = ({ name, startMs }: DataSource): boolean =>
    checkLog !== undefined &&
    name === formatLogName(checkLog) &&
    checkLog.sources.some((file) => file.startMs <= startMs && startMs < file.endMs);
  const hasOnlyOneLog = record.sources.length === 1 && pastHours.length === 0;
  const checkSources = logSources.filter((source) => hasOnlyOneLog || isCheckLog(source));
  const importedSources = record.sources.filter((source) => !logSources.includes(source));
  const subtractSpans = (spans: TimeSpan[], excluded: TimeSpan[]): TimeSpan[] =>
    invertSpans([...invertSpans(spans), ...excluded]);
  const selectSegments = (spans: TimeSpan[], logKind: LogKind): WeatherSeries[] =>
    excludeSpans(record.segments, invertSpans(spans)).map((series) => ({ ...series, logKind }));
  const tagged: WeatherRecord = {
    ...record,
    segments: [
      ...excludeSpans(record.segments, subtractSpans(logSources, importedSources)),
      ...selectSegments(subtractSpans(checkSources, importedSources), 'check'),
      ...selectSegments(subtractSpans(logSources, [...importedSources, ...checkSources]), 'daily'),
    ].sort((a, b) => a.startMs - b.startMs),
    sources: record.sources.map((source) =>
      logSources.includes(source) ? { ...source, logKind: checkSources.includes(source) ? 'check' : 'daily' } : source,
    ),
  };
  const encoded = encodeSeries('weather', tagged);
  Object.assign(parts, { [`${name}.json`]: encodeJson(encoded.header), [`${name}.f64`]: encoded.values });
}
