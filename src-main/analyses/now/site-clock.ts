// Formats local times: in the tariff's time zone if it has one, or else in the site's standard time.
import {
  DAY_MS,
  HOUR_MS,
  formatIsoTimestamp,
  toLocalTime,
  MONTH_NAMES,
  toWallClock,
  parseWallClockMs,
  formatUtcOffset,
  getZoneOffsetHours,
} from '../../util/time';

const WEEKDAYS = 'Sun Mon Tue Wed Thu Fri Sat'.split(' ');

export class SiteClock {
  /** `utcOffsetHours` is that of the site's standard time. */
  constructor(
    readonly utcOffsetHours: number,
    readonly timeZone?: string,
  ) {}

  get standard(): SiteClock {
    return new SiteClock(this.utcOffsetHours);
  }

  #offsetAt(ms: number): number {
    return this.timeZone ? getZoneOffsetHours(ms, this.timeZone) : this.utcOffsetHours;
  }

  /** Formats epoch `ms` as `2024-07-15 06:30`. */
  text(ms: number): string {
    return formatIsoTimestamp(ms, this.#offsetAt(ms)).slice(0, 16).replace('T', ' ');
  }

  /** Formats epoch `ms` as `2024-07-15`. */
  date(ms: number): string {
    return this.text(ms).slice(0, 10);
  }

  /** Formats epoch `ms` as `06:30`. */
  time(ms: number): string {
    return this.text(ms).slice(11);
  }

  /** Formats epoch `ms` as `15 Jul 06:30`. */
  brief(ms: number): string {
    return `${formatDayAndMonth(this.date(ms))} ${this.time(ms)}`;
  }

  hour(ms: number): number {
    return toLocalTime(ms, this.#offsetAt(ms)).hour;
  }

  /** Returns the epoch milliseconds of local `hour` on `date`. An ambiguous time resolves to its first occurrence. */
  instant(date: string, hour = 0): number {
    const localMs = Date.parse(date) + Math.round(hour * 60) * (HOUR_MS / 60);
    if (!this.timeZone) return localMs - this.utcOffsetHours * HOUR_MS;
    return parseWallClockMs(formatIsoTimestamp(localMs, 0).slice(0, 16), this.timeZone);
  }

  /** Describes the time zone between `fromMs` and `toMs`, to complete “Times are the …”. */
  label(fromMs: number, toMs: number = fromMs): string {
    const { timeZone } = this;
    if (!timeZone) return `site’s standard time (${formatUtcOffset(this.utcOffsetHours)})`;
    const names = new Set([fromMs, toMs].map((ms) => toWallClock(ms, timeZone).label));
    return `wall clock (${[...names].join('; after the change, ')})`;
  }
}

export function createSiteClock(inputs: {
  site: { utcOffsetHours: number } | null;
  tariff: { timeZone?: string };
}): SiteClock {
  return new SiteClock(inputs.site?.utcOffsetHours ?? 0, inputs.tariff.timeZone);
}

/** Formats `2024-07-15` as `15 Jul`. */
export function formatDayAndMonth(date: string): string {
  const { day, month } = toLocalTime(Date.parse(date), 0);
  return `${day} ${MONTH_NAMES[month - 1].slice(0, 3)}`;
}

/** Formats `2024-07-15` as `Mon 15 Jul`. */
export const formatWeekdayDate = (date: string): string =>
  `${WEEKDAYS[new Date(date).getUTCDay()]} ${formatDayAndMonth(date)}`;

export const getNextDate = (date: string): string => new Date(Date.parse(date) + DAY_MS).toISOString().slice(0, 10);
