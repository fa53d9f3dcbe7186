// Worker tasks that add daily logs to a project, and remove them.
import { getFinalLoggedState } from '../../analyses/check/last-state';
import { hasSignal, formatLogName, type PlantLog } from '../../analyses/check/log';
import { extractLogWeather as logWeather } from '../../analyses/check/log-weather';
import { getNextDate, createSiteClock } from '../../analyses/now/site-clock';
import { toStoredObservations } from '../../analyses/now/stored-dni';
import { parseStartMs } from '../../analyses/now/start';
import { listRevisions } from '../../analyses/now/revisions';
import {
  extractPartialHour,
  prependPartialHour,
  prependStoredReadings,
  withTankInMWh,
} from '../../analyses/yesterday/earlier-log';
import { applyLoggedState } from '../../analyses/yesterday/handover';
import { mergeHours, type PastHour } from '../../analyses/yesterday/hours';
import {
  addCheckWeather,
  addDailyWeather,
  findShiftedLog,
  hasCheckWeather,
  hasOverlap,
  removeDailyWeather,
} from '../../analyses/yesterday/join-weather';
import { reviewHours } from '../../analyses/yesterday/review';
import { InputError } from '../../util/errors';
import { HOUR_MS, MINUTE_MS } from '../../util/time';
import { CORRECTION_DEFAULTS } from '../import-spec';
import { closeGaps } from '../series/gaps';
import { toWeatherSeries } from '../series/runs';
import { getSeriesSpan, type TimeSpan, type WeatherRecord } from '../../weather/series';
import type { ProjectDocument } from './document';
import { listLoggedHours, partitionHours } from './logged-hours';
import { getProjectInputs, type Project } from './project';
import { buildWeatherChange, identifyIfChanged, type ProjectChange } from './weather-change';

/** The changes that a daily log makes to a project, applied as one undo step. */
export interface DailyLogChange {
  sections: Pick<
    ProjectDocument,
    'requests' | 'pastHours' | 'archivedHoursId' | 'partialHour' | 'observedLogName' | 'weatherId'
  >;
  /** The updated weather record. Undefined if the log did not change it. */
  weather?: WeatherRecord;
  /** Replaces `project.archivedHours`. */
  archivedHours?: PastHour[];
  /** Sentences for the user that state what was changed and assumed. */
  notes: string[];
}

const getHourSpan = (startMs: number): TimeSpan => ({ startMs, endMs: startMs + HOUR_MS });

/** Returns the log's weather with short gaps interpolated, as for imported weather. Undefined if the log has no DNI. */
function extractLogWeather(log: PlantLog): WeatherRecord | undefined {
  const logWeatherRecord = logWeather(log);
  if (!logWeatherRecord) return undefined;
  const runs = logWeatherRecord.segments.map(({ startMs, stepMinutes, dniWM2, airC, windMS }) => ({
    ...{ startMs, stepMinutes, source: formatLogName(log) },
    columns: [dniWM2, airC, windMS].map((values) => values.slice()),
  }));
  return {
    ...logWeatherRecord,
    segments: closeGaps(runs, CORRECTION_DEFAULTS.maxGapMinutes).segments.map(toWeatherSeries),
  };
}

/**
 * Reviews the hours of `log` against the saved plans, updates the plant state and merges the log's weather. `presentMs`
 * is the current system time.
 */
export function logDays({
  project,
  log,
  presentMs,
}: {
  project: Project;
  log: PlantLog;
  presentMs: number;
}): DailyLogChange {
  if (!hasSignal(log, 'net'))
    throw new InputError(
      `${formatLogName(log)} has no net output, which is what a plan and an offer are about. Add the meter’s column.`,
    );
  const inputs = getProjectInputs(project);
  const { requests, weatherId, partialHour, observedLogName } = project.document;
  const record = inputs.weather;
  const logWeatherRecord = extractLogWeather(log);
  const logSpan = getSeriesSpan(log.segments, 'netMWe');
  const shiftedSpan = logWeatherRecord && findShiftedLog(record, logWeatherRecord);
  const isSuperseded = ({ startMs }: { startMs: number }): boolean =>
    shiftedSpan !== undefined &&
    hasOverlap(getHourSpan(startMs), shiftedSpan) &&
    (startMs < logSpan.startMs || startMs + HOUR_MS > logSpan.endMs);
  const storedHours = listLoggedHours(project).filter((hour) => !isSuperseded(hour));
  const storedPartialHour = partialHour && !isSuperseded(partialHour) ? partialHour : undefined;
  // A log's weather cannot be merged into a typical year, and measured and synthetic weather cannot be mixed.
  const canMergeWeather = !record.typicalYear && record.synthetic === log.synthetic;
  const mergedWeather =
    logWeatherRecord && canMergeWeather
      ? addDailyWeather(shiftedSpan ? removeDailyWeather(record, shiftedSpan) : record, logWeatherRecord)
      : record;
  const measuredLog = prependPartialHour(withTankInMWh(log, inputs), storedPartialHour);
  const longer = prependStoredReadings(measuredLog, storedHours);
  const reviewWeather = canMergeWeather ? mergedWeather : (extractLogWeather(longer) ?? { ...record, segments: [] });

  const savedPlan = project.results.now;
  const plans = savedPlan ? listRevisions(savedPlan.value, Date.parse(savedPlan.madeAt)) : [];
  const hours = reviewHours({
    inputs: { ...inputs, weather: reviewWeather },
    log: measuredLog,
    longer,
    plans,
    request: requests.now,
  });
  // A state from the superseded log must not be treated as readings that the user entered.
  const { utcOffsetHours } = inputs.site;
  const { start } = requests.now;
  const hasShiftedState =
    shiftedSpan && start && Math.abs(parseStartMs(start, utcOffsetHours) - shiftedSpan.endMs) <= HOUR_MS;
  const enteredRequest = hasShiftedState ? { ...requests.now, unmeasured: 'earlier' as const } : requests.now;
  const { request, notes } = applyLoggedState(
    enteredRequest,
    getFinalLoggedState(log, inputs.plant),
    inputs,
    presentMs,
  );
  const hasNewState = request !== enteredRequest;
  const now =
    logWeatherRecord && hasNewState
      ? { ...request, observed: canMergeWeather ? null : toStoredObservations(logWeatherRecord) }
      : request;
  const weather = identifyIfChanged(record, mergedWeather);
  const { sections, archivedHours } = partitionHours(mergeHours(storedHours, hours, inputs.settings));
  const weatherNote = !logWeatherRecord
    ? 'The log has no DNI, so the weather record is as it was.'
    : weather
      ? 'Its weather has joined the record.'
      : canMergeWeather
        ? 'The weather record has its hours already.'
        : `Its weather cannot join ${record.typicalYear ? 'a typical year' : 'synthetic weather'}${hasNewState ? ', but stands for the last hours observed' : ''}.`;
  return {
    sections: {
      requests: { ...requests, now },
      ...sections,
      partialHour:
        storedPartialHour && storedPartialHour.startMs >= logSpan.endMs
          ? storedPartialHour
          : extractPartialHour(measuredLog, utcOffsetHours),
      observedLogName: logWeatherRecord && hasNewState ? now.observed?.name : observedLogName,
      weatherId: weather?.id ?? weatherId,
    },
    weather: weather?.record,
    archivedHours,
    notes: [
      ...(shiftedSpan ? ['It replaces an earlier log that has the same DNI at other times.'] : []),
      ...notes,
      weatherNote,
      ...(logWeatherRecord?.sources.flatMap(({ warnings }) => warnings) ?? []),
    ],
  };
}

/**
 * Removes the hours and the weather that were imported from daily logs for `date` (`YYYY-MM-DD`), or for all days if it
 * is undefined.
 */
export function removeLoggedDays({
  project,
  date,
}: {
  project: Omit<Project, 'results'>;
  date?: string;
}): ProjectChange {
  const { document, weather, log } = project;
  const { requests, partialHour, observedLogName } = document;
  const clock = createSiteClock(document);
  const span = date
    ? { startMs: clock.instant(date), endMs: clock.instant(getNextDate(date)) }
    : { startMs: -Infinity, endMs: Infinity };
  const isRetained = ({ startMs }: { startMs: number }): boolean => !hasOverlap(getHourSpan(startMs), span);
  const { sections, archivedHours } = partitionHours(listLoggedHours(project).filter(isRetained));
  const { observed } = requests.now;
  const removesObserved =
    observed?.name === observedLogName &&
    observed?.segments.some(({ startMs, stepMinutes, dniWM2 }) =>
      hasOverlap({ startMs, endMs: startMs + dniWM2.length * stepMinutes * MINUTE_MS }, span),
    );
  let remaining = weather && removeDailyWeather(weather, span);
  // Daily logs may have replaced weather of the check's log.
  if (remaining && log && (remaining.segments.length === 0 || hasCheckWeather(weather!)))
    remaining = addCheckWeather(remaining, log);
  const change = buildWeatherChange(weather, remaining);
  return {
    sections: {
      ...change.sections,
      ...sections,
      partialHour: partialHour && isRetained(partialHour) ? partialHour : undefined,
      ...(removesObserved && { requests: { ...requests, now: { ...requests.now, observed: null } } }),
    },
    records: { ...change.records, archivedHours },
  };
}

export const YESTERDAY_TASKS = { logDays, removeLoggedDays };
