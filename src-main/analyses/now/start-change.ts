// Date arithmetic on a plan's start (`2024-07-15T06:00`, in the site's standard time), and the request fields that
// depend on it.
import { clamp } from '../../util/numbers';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../util/time';
import { formatDayAndMonth } from './site-clock';
import { toDatedLimits } from './dated-limits';
import type { NowRequest } from './request';
import { floorStartToStep, formatStartTimestamp, parseStartMs } from './start';

const MAX_OUTLOOK_DAYS = 8;

/** Returns the timestamp `hours` after the beginning of the step that contains `start`. */
export function addHoursToStart(start: string, hours: number, stepMinutes: number): string {
  return formatStartTimestamp(parseStartMs(floorStartToStep(start, stepMinutes), 0) + Math.round(hours * HOUR_MS), 0);
}

const countDaysBetween = (from: string, to: string): number =>
  (Date.parse(to.slice(0, 10)) - Date.parse(from.slice(0, 10))) / DAY_MS;

/** Returns a label, such as `15 Jul`, for each calendar day that the plan overlaps. */
export function listPlanDayLabels(start: string, horizonHours: number, stepMinutes: number): string[] {
  const length = countDaysBetween(start, addHoursToStart(start, horizonHours - stepMinutes / 60, stepMinutes)) + 1;
  return Array.from({ length }, (_, day) =>
    formatDayAndMonth(addHoursToStart(start, 24 * day, stepMinutes).slice(0, 10)),
  );
}

/**
 * Returns the request fields for a start moved from `from` to `start`. Limits and outlooks keep their calendar dates.
 */
export function rebaseRequestStart(
  request: Pick<NowRequest, 'limits' | 'datedLimits' | 'outlook'>,
  from: string,
  start: string,
  stepMinutes: number,
): Pick<NowRequest, 'start' | 'limits' | 'datedLimits' | 'outlook'> {
  const { outlook } = request;
  const days = countDaysBetween(from, start);
  const length = clamp(outlook.length - days, 0, outlook.length && MAX_OUTLOOK_DAYS);
  return {
    start,
    limits: [],
    datedLimits: toDatedLimits(request, floorStartToStep(from, stepMinutes)),
    outlook: Array.from({ length }, (_, day) => outlook[day + days] ?? 'unknown'),
  };
}

/** Unloads a forecast that ends by `start`. Prices, offers and limits are never removed: they are the plant's history. */
export function unloadExpiredForecast(request: NowRequest, start: string, utcOffsetHours: number): NowRequest {
  const isCurrent = request.forecast?.members.every(
    ({ startMs, stepMinutes, dniWM2 }) =>
      startMs + dniWM2.length * stepMinutes * MINUTE_MS > parseStartMs(start, utcOffsetHours),
  );
  return isCurrent ? request : { ...request, forecast: null };
}
