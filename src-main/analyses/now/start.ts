// The start of a plan, written `2024-07-15T06:00` in the site's standard time.
import { z } from 'zod';
import { HOUR_MS, formatIsoTimestamp, MINUTE_MS } from '../../util/time';

const LOCAL_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d$/;
export const startSchema = z.string().refine((text) => {
  const ms = LOCAL_TIME.test(text) ? Date.parse(`${text}Z`) : NaN;
  return ms > Date.UTC(1900, 0) && ms < Date.UTC(2200, 0) && new Date(ms).toISOString().startsWith(text);
}, 'enter a date and time such as 2024-07-15T06:00, in the site’s standard time.');

/** Converts `start`, in the site's standard time, to epoch milliseconds. */
export function parseStartMs(start: string, utcOffsetHours: number): number {
  return Date.parse(`${start}Z`) - utcOffsetHours * HOUR_MS;
}

/** Formats epoch `ms` as a start timestamp, rounded down to a multiple of `stepMinutes`. */
export function formatStartTimestamp(ms: number, utcOffsetHours: number, stepMinutes = 1): string {
  const stepMs = stepMinutes * MINUTE_MS;
  return formatIsoTimestamp(Math.floor((ms + utcOffsetHours * HOUR_MS) / stepMs) * stepMs, 0).slice(0, 16);
}

/** Rounds `start` down to the beginning of its step, which is hour 0 of the plan. */
export const floorStartToStep = (start: string, stepMinutes: number): string =>
  formatStartTimestamp(parseStartMs(start, 0), 0, stepMinutes);
