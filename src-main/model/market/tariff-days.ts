// A tariff's day types and holidays: parsing and formatting.
import { getDaysInMonth, MONTH_NAMES } from '../../util/time';

/** A holiday is a separate day type, whatever its day of the week. */
export const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun', 'Holiday'] as const;
export type DayType = (typeof DAYS)[number];
export const WEEK: DayType[] = DAYS.slice(0, 7);
export const WEEKDAYS: DayType[] = DAYS.slice(0, 5);
export const WEEKEND: DayType[] = ['Sat', 'Sun'];

export const DAY_NAMES: Record<DayType, string> = {
  Mon: 'Monday',
  Tue: 'Tuesday',
  Wed: 'Wednesday',
  Thu: 'Thursday',
  Fri: 'Friday',
  Sat: 'Saturday',
  Sun: 'Sunday',
  Holiday: 'holidays',
};

/** Returns the day type of an ISO date such as `2021-07-16`. */
export function getDayType({ holidays }: { holidays?: string[] }, date: string): DayType {
  if (holidays?.includes(date) || holidays?.includes(date.slice(5))) return 'Holiday';
  return WEEK[(new Date(date).getUTCDay() + 6) % 7];
}

/**
 * Parses text such as `Mon`, `monday`, `Mon-Fri`, `weekdays`, `weekends` or `holidays`. Returns an empty array for
 * other text.
 */
export function parseDayTypes(text: string): DayType[] {
  const normalised = text.trim().toLowerCase();
  if (/^weekdays?$/.test(normalised)) return WEEKDAYS;
  if (/^weekends?$/.test(normalised)) return WEEKEND;
  if (/^(public )?hol(idays?)?$/.test(normalised)) return ['Holiday'];
  const rangeIndices = normalised
    .split(/\s*[-–]\s*|\s+to\s+/)
    .map((word) => WEEK.findIndex((day) => word.length > 1 && `${DAY_NAMES[day].toLowerCase()}s`.startsWith(word)));
  if (rangeIndices.length > 2 || rangeIndices.includes(-1)) return [];
  const [first, last = first] = rangeIndices;
  return [...WEEK, ...WEEK].slice(first, first + ((last - first + 7) % 7) + 1);
}

/** Returns, for example, `Monday to Friday` or `Saturday, Sunday and holidays`. */
export function formatDayTypes(days: readonly DayType[]): string {
  const runs: DayType[][] = [];
  for (const [i, day] of DAYS.entries()) {
    if (!days.includes(day)) continue;
    if (day !== 'Holiday' && days.includes(DAYS[i - 1])) runs[runs.length - 1].push(day);
    else runs.push([day]);
  }
  const parts = runs.flatMap((run) => {
    const names = run.map((day) => DAY_NAMES[day]);
    return names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names;
  });
  const label = parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts[0];
  return label.charAt(0).toUpperCase() + label.slice(1);
}

/**
 * Normalises a holiday to `12-25` (annual) or `2026-11-26` (one year). Also accepts `25 Dec`, `25/12` and `November 26,
 * 2026`. Returns undefined for an invalid date, or an ambiguous one such as `1/5`.
 */
export function parseHoliday(text: string): string | undefined {
  const normalised = text.trim().toLowerCase();
  const parts = [
    /^(?:(?<year>\d{4})-|--)?(?<month>\d\d)-(?<day>\d\d)$/,
    /^(?<year>\d{4})[/.](?<month>\d\d?)[/.](?<day>\d\d?)$/,
    /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})?$/,
    /^(?<day>1[3-9]|[23]\d)\/(?<month>\d\d?)(?:\/(?<year>\d{4}))?$/,
    /^(?<month>\d\d?)\/(?<day>1[3-9]|[23]\d)(?:\/(?<year>\d{4}))?$/,
    /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -]*(?<month>[a-z]{3,})\.?(?:[ ,-]+(?<year>\d{4}))?$/,
    /^(?<month>[a-z]{3,})\.? *(?<day>\d\d?)(?:st|nd|rd|th)?(?:[ ,]+(?<year>\d{4}))?$/,
  ]
    .map((pattern) => pattern.exec(normalised)?.groups)
    .find(Boolean);
  if (!parts) return undefined;
  const month = Number(parts.month) || MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(parts.month)) + 1;
  const day = Number(parts.day);
  const LEAP_YEAR = 2000;
  if (month < 1 || month > 12 || day < 1 || day > getDaysInMonth(Number(parts.year ?? LEAP_YEAR), month))
    return undefined;
  const monthDay = [month, day].map((part) => String(part).padStart(2, '0')).join('-');
  return parts.year ? `${parts.year}-${monthDay}` : monthDay;
}

/** Returns, for example, `25 Dec` or `26 Nov 2026`. */
export function formatHoliday(holiday: string): string {
  const [day, month, year] = holiday.split('-').map(Number).reverse();
  return `${day} ${MONTH_NAMES[month - 1].slice(0, 3)}${year ? ` ${year}` : ''}`;
}
