// Timestamps are milliseconds since 1970 UTC. Calendar fields are in the site's standard time, unless a time zone is
// named.
import { DateTime, IANAZone } from 'luxon';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 3_600_000;
export const DAY_MS = 86_400_000;

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');

export interface LocalTime {
  year: number;
  /** 1 to 12. */
  month: number;
  day: number;
  /** Fractional hours since midnight. */
  hour: number;
}

export function toLocalTime(ms: number, utcOffsetHours: number): LocalTime {
  const date = new Date(ms + utcOffsetHours * HOUR_MS);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours() + date.getUTCMinutes() / 60,
  };
}

/** Returns the timestamp of local midnight. `month` counts from 1. `day` and `month` may overflow, as in `Date.UTC`. */
export function getMidnightMs(year: number, month: number, day: number, utcOffsetHours: number): number {
  return Date.UTC(year, month - 1, day) - utcOffsetHours * HOUR_MS;
}

export function getDaysInMonth(year: number, month: number): number {
  return new Date(Date.UTC(year, month, 0)).getUTCDate();
}

/** Formats the local date as `2014-01-17`. */
export function formatIsoDate(ms: number, utcOffsetHours: number): string {
  return new Date(ms + utcOffsetHours * HOUR_MS).toISOString().slice(0, 10);
}

/** Formats a timestamp as `2014-01-17T06:30:00-08:00`. */
export function formatIsoTimestamp(ms: number, utcOffsetHours: number): string {
  const local = new Date(ms + utcOffsetHours * HOUR_MS).toISOString().slice(0, 19);
  return `${local}${utcOffsetHours < 0 ? '-' : '+'}${formatTimeOfDay(Math.abs(utcOffsetHours))}`;
}

/** Formats `hours`, counted from any earlier midnight, as `06:30`. */
export function formatTimeOfDay(hours: number): string {
  const minutes = Math.round(hours * 60) % 1440;
  return `${String(Math.floor(minutes / 60)).padStart(2, '0')}:${String(minutes % 60).padStart(2, '0')}`;
}

/** Formats `hours`, counted from midnight of day 1, as `Day 2 06:30`. */
export function formatDayAndTime(hours: number): string {
  return `Day ${Math.floor(Math.round(hours * 60) / 1440) + 1} ${formatTimeOfDay(hours)}`;
}

/** Formats an offset as `UTC+9:30`. */
export function formatUtcOffset(utcOffsetHours: number): string {
  const magnitude = formatTimeOfDay(Math.abs(utcOffsetHours)).replace(/^0/, '').replace(/:00$/, '');
  return utcOffsetHours === 0 ? 'UTC' : `UTC${utcOffsetHours < 0 ? '−' : '+'}${magnitude}`;
}

const TIME_OF_DAY_PATTERN = /^(\d{1,3})(?:[:h.](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?)?\s*(?:([ap])\.?\s?m\.?)?$/i;

/** Parses `6:30`, `06:30:00` or `6:30 pm` to hours since midnight, which may exceed 24. Returns NaN for other text. */
export function parseClockHours(text: string): number {
  const match = TIME_OF_DAY_PATTERN.exec(text);
  if (!match) return NaN;
  const [hour, minute, second] = [Number(match[1]), Number(match[2] ?? 0), Number(match[3]?.replace(',', '.') ?? 0)];
  const meridiem = match[4]?.toLowerCase();
  if (minute > 59 || second >= 61 || (meridiem && hour > 12)) return NaN;
  return (meridiem ? (hour % 12) + (meridiem === 'p' ? 12 : 0) : hour) + minute / 60 + second / 3600;
}

/** Returns whether `name` is an IANA time zone, such as `America/Los_Angeles`. */
export function isTimeZone(name: string): boolean {
  return /^[a-z]/i.test(name) && IANAZone.create(name).isValid;
}

/** Returns the UTC offset of `timeZone` at timestamp `ms`, including daylight saving time. */
export function getZoneOffsetHours(ms: number, timeZone: string): number {
  return IANAZone.create(timeZone).offset(ms) / 60;
}

/** Returns the standard and summer UTC offsets of `timeZone` in `year`. They are equal without daylight saving time. */
export function getSeasonalOffsets(timeZone: string, year: number): { standardHours: number; summerHours: number } {
  const offsets = [0, 6].map((month) => getZoneOffsetHours(Date.UTC(year, month, 15), timeZone));
  return { standardHours: Math.min(...offsets), summerHours: Math.max(...offsets) };
}

export interface WallClock {
  /** `2021-07-16`. */
  date: string;
  /** `16:00`. */
  time: string;
  /** `Pacific Daylight Time, UTC−7`. */
  label: string;
  utcOffsetHours: number;
}

/** Converts timestamp `ms` to the local date and time in `timeZone`. */
export function toWallClock(ms: number, timeZone: string): WallClock {
  const utcOffsetHours = getZoneOffsetHours(ms, timeZone);
  const name = IANAZone.create(timeZone).offsetName(ms, { format: 'long', locale: 'en-US' });
  const offset = formatUtcOffset(utcOffsetHours);
  return {
    date: formatIsoDate(ms, utcOffsetHours),
    time: formatTimeOfDay(toLocalTime(ms, utcOffsetHours).hour),
    label: !name || /^GMT/.test(name) ? offset : `${name}, ${offset}`,
    utcOffsetHours,
  };
}

/**
 * Parses `2021-07-16T16:00` or `2021-07-16` in `timeZone` to a timestamp, or NaN for other text. An ambiguous time
 * resolves to its first occurrence. A nonexistent time uses the offset from before the transition.
 */
export function parseWallClockMs(dateAndTime: string, timeZone: string): number {
  const time = DateTime.fromISO(dateAndTime.replace(' ', 'T'), { zone: timeZone });
  return time.isValid ? Math.min(...time.getPossibleOffsets().map((candidate) => candidate.toMillis())) : NaN;
}
