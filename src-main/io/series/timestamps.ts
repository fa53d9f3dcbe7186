import { parseClockHours, DAY_MS, HOUR_MS, MONTH_NAMES } from '../../util/time';
import { parseNumber } from '../tables/numbers';
import { EXCEL_EPOCH_MS } from '../tables/workbook';

/** A parsed timestamp whose date order and time zone are not yet resolved. */
export interface RawTimestamp {
  /** Midnight of the date in UTC, parsed day first and month first. NaN if invalid in that order. */
  dayFirstMs: number;
  monthFirstMs: number;
  /** Since that midnight, from 0 to 24. */
  hours: number;
  /** NaN if the text has no UTC offset. */
  offsetHours: number;
}

/** Returns the interpretation of an ambiguous date, such as `07/08/2021`, that is nearer to `nearMs`. */
export function selectNearestDateMs({ dayFirstMs, monthFirstMs }: RawTimestamp, nearMs: number): number {
  return [dayFirstMs, monthFirstMs]
    .filter(Number.isFinite)
    .sort((a, b) => Math.abs(a - nearMs) - Math.abs(b - nearMs))[0];
}

/** Abbreviations that mean one offset in the markets whose files we read. */
// prettier-ignore
const ZONE_OFFSETS = new Map(Object.entries({
  z: 0, utc: 0, gmt: 0, cet: 1, cest: 2, eet: 2, eest: 3, sast: 2, bjt: 8, awst: 8, acst: 9.5, acdt: 10.5, aest: 10, aedt: 11,
  est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7,
}));

/** Hours ahead of UTC of `Z`, `-08:00`, `+0930`, `UTC+9.5` or `AEST`; NaN for anything else. */
export function parseOffsetHours(text: string): number {
  const match = /^(?:utc|gmt)?\s*([-+−]?)(\d{1,2})(?::?([0-5]\d)|(\.\d+))?$/i.exec(text);
  if (!match) return ZONE_OFFSETS.get(text.toLowerCase()) ?? NaN;
  const hours = Number(match[2]) + Number(match[3] ?? 0) / 60 + Number(match[4] ?? 0);
  return hours > 14 ? NaN : /[-−]/.test(match[1]) ? 0 - hours : hours;
}

/** Returns midnight UTC in epoch ms, or NaN for an invalid date or a year outside 1900 to 2200. `month` is 1-based. */
export function toDateMs(year: number, month: number, day: number): number {
  const ms = Date.UTC(year, month - 1, day);
  const isValidMonth = Number.isInteger(year) && Number.isInteger(month) && month >= 1 && month <= 12;
  return isValidMonth && year >= 1900 && year <= 2200 && new Date(ms).getUTCDate() === day ? ms : NaN;
}

export function convertDayOfYearToMs(year: number, day: number): number {
  const ms = toDateMs(year, 1, 1) + (day - 1) * DAY_MS;
  return Number.isInteger(day) && new Date(ms).getUTCFullYear() === year ? ms : NaN;
}

const expandYear = (digits: string): number =>
  Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 60 ? 2000 : 1900);

const SPANISH_MONTHS = 'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre';
const MONTHS = [...MONTH_NAMES.map((month) => month.toLowerCase()), ...SPANISH_MONTHS.split(' ')];

/** Returns 1 to 12 for an English or Spanish month name, or a prefix of at least three letters; otherwise 0. */
export function parseMonthNumber(name: string): number {
  const start = name.toLowerCase().replace(/^set/, 'sept');
  return start.length < 3 ? 0 : (MONTHS.findIndex((month) => month.startsWith(start)) % 12) + 1;
}

type DateReader = [RegExp, (parts: string[]) => [number, number] | number];

const DATE_FORMATS: DateReader[] = [
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/, ([y, m, d]) => toDateMs(+y, +m, +d)],
  [/^(\d{4}|\d\d) ?年 ?(\d\d?) ?月 ?(\d\d?) ?[日号]?/, ([y, m, d]) => toDateMs(expandYear(y), +m, +d)],
  [
    /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?!\d)/,
    ([a, b, y]) => [toDateMs(expandYear(y), +b, +a), toDateMs(expandYear(y), +a, +b)],
  ],
  [/^(\d{4})(\d\d)(\d\d)(?=$|[:T _]|\d{2,6}$)/i, ([y, m, d]) => toDateMs(+y, +m, +d)],
  [
    /^(\d\d?)(?:st|nd|rd|th|\.)?(?: de |[-/ ])?([a-z]{3,10})\.?,?(?: del? |[-/ ])?(\d{4}|\d\d)(?!\d)/i,
    ([d, m, y]) => toDateMs(expandYear(y), parseMonthNumber(m), +d),
  ],
  [/^([a-z]{3,10})\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d{4})/i, ([m, d, y]) => toDateMs(+y, parseMonthNumber(m), +d)],
  [/^(\d{4})[- ]([a-z]{3,10})[- ](\d\d?)(?!\d)/i, ([y, m, d]) => toDateMs(+y, parseMonthNumber(m), +d)],
];
/** Spanish `mar` is Tuesday only if a whole date follows, since it is March too. */
const WEEKDAY =
  /^((mon|tue|wed|thu|fri|sat|sun|lun|martes|mi[eé]|jue|vie|s[aá]b|dom)[a-z]*\.?,? |mar\.?,? (?=\d\d?(?:[-/.]\w+[-/.]| (de )?[a-z]{3})))/i;
const TIME_AND_ZONE = /^(\d[\d:.,h]*(?:\s?[ap]\.?\s?m\.?)?)\s?\(?([^)[]*)\)?(?:\[.*\])?$/i;

type TimeOfDay = Pick<RawTimestamp, 'hours' | 'offsetHours'>;

/** Removes the marker of the hour that repeats when DST ends, as in `2A`, `2B:15`, `02:00 b`, `2*` or `2X`. */
export function stripDstMarker(label: string): string {
  return label.replace(/(?<=\d) ?(?:[abx*]|\(?dst\)?)(?=$|:\d| ?[-–])/gi, '');
}

/** `下午2时30分` as `2:30 pm`, and `14:30 hrs` as `14:30`. */
function normalizeTime(text: string): string {
  return stripDstMarker(text)
    .normalize('NFKC')
    .replace(/^(?:星期|周). ?/, '')
    .replace(
      /(\d\d?)[时点](?:(\d\d?)分?(?:(\d\d?)秒)?)?/,
      (_, h, m = '', s = '') => `${h}:${m.padStart(2, '0')}:${s.padStart(2, '0')}`,
    )
    .replace(/^([上下])午 ?(.*)/, (_, half, clock) => `${clock} ${half === '上' ? 'am' : 'pm'}`)
    .replace(/(:\d\d) ?(h|hrs?|horas)\.?$/i, '$1');
}

/** Parses `06:30`, `0630`, `6:30 PM`, `06:30:00-08:00`, or the start of a range such as `06:00 - 07:00`. */
export function parseTimeOfDay(text: string): TimeOfDay | undefined {
  if (text === '') return { hours: 0, offsetHours: NaN };
  const [, clock, zone] =
    TIME_AND_ZONE.exec(
      normalizeTime(
        text
          .slice(0, 100)
          .split(/ [-–a] |[~～至]/)[0]
          .trim(),
      ),
    ) ?? [];
  if (!clock) return undefined;
  const hours = parseClockHours(clock.replace(/^(\d\d?)(\d\d)$/, '$1:$2').replace(/^(\d\d)(\d\d)(\d\d)$/, '$1:$2:$3'));
  const offsetHours = zone ? parseOffsetHours(zone.trim()) : NaN;
  return hours <= 24 && !(zone && Number.isNaN(offsetHours)) ? { hours, offsetHours } : undefined;
}

/** Excel's serial days, or seconds or milliseconds since 1970 UTC. */
function parseNumericTimestamp(value: number): RawTimestamp | undefined {
  const isSerial = value >= 15_000 && value < 110_000;
  const ms = isSerial ? EXCEL_EPOCH_MS + value * DAY_MS : value < 1e10 ? value * 1000 : value;
  if (!isSerial && !(ms >= 1e11 && ms < 7e12)) return undefined;
  const dayMs = Math.floor(ms / DAY_MS) * DAY_MS;
  return { dayFirstMs: dayMs, monthFirstMs: dayMs, hours: (ms - dayMs) / HOUR_MS, offsetHours: isSerial ? NaN : 0 };
}

function parseDate(text: string): { text: string; dayFirstMs: number; monthFirstMs: number } | undefined {
  const weekday = WEEKDAY.exec(text)?.[0] ?? '';
  for (const [pattern, read] of DATE_FORMATS) {
    const match = pattern.exec(text.slice(weekday.length));
    if (!match) continue;
    const ms = read(match.slice(1));
    const [dayFirstMs, monthFirstMs] = typeof ms === 'number' ? [ms, ms] : ms;
    if (dayFirstMs || monthFirstMs || dayFirstMs === 0) return { text: weekday + match[0], dayFirstMs, monthFirstMs };
  }
  return undefined;
}

/** Cache entry for the text after a date. `next` is the entry that last followed it, and predicts the next row. */
interface TimeSuffix {
  text: string;
  time: TimeOfDay | undefined;
  next?: TimeSuffix;
}

function parseTimeAfterDate(suffix: string): TimeOfDay | undefined {
  // Uses the start of an ISO 8601 interval, `start/end`.
  const start = suffix.replace(/^([^/]*)\/\d.*/, '$1');
  return parseTimeOfDay(start.replace(/^(T|[:_]|,?\s+(at |a las? |- )?)/i, '').replace(/\s+/g, ' '));
}

/**
 * Returns a parser for one column of timestamps. It caches the last date and every time of day, which rows repeat in
 * order, and so is about 40 times as fast as luxon's `fromFormat`.
 */
export function createTimestampParser(): (cell: string) => RawTimestamp | undefined {
  const suffixCache = new Map<string, TimeSuffix>();
  let date: ReturnType<typeof parseDate>;
  let last: TimeSuffix | undefined;
  return (cell) => {
    if (cell.length > 100) return undefined;
    const nextCharCode = date ? cell.charCodeAt(date.text.length) : NaN;
    if (!date || (nextCharCode >= 48 && nextCharCode <= 57) || cell.slice(0, date.text.length) !== date.text)
      date = parseDate(cell);
    if (!date) return parseNumericTimestamp(parseNumber(cell, 'point'));
    const text = cell.slice(date.text.length);
    let suffix = last?.next;
    if (suffix?.text !== text) {
      // The end of an ISO 8601 interval includes a date and never repeats, so the cache key omits it.
      const key = text.includes('/') ? text.replace(/(\/\d)[^]*/, '$1') : text;
      suffix = suffixCache.get(key) ?? { text: key, time: parseTimeAfterDate(key) };
      if (suffixCache.size < 10_000) {
        suffixCache.set(key, suffix);
        if (last) last.next = suffix;
      }
    }
    last = suffix;
    const { time } = suffix;
    if (!time) return undefined;
    return {
      dayFirstMs: date.dayFirstMs,
      monthFirstMs: date.monthFirstMs,
      hours: time.hours,
      offsetHours: time.offsetHours,
    };
  };
}
