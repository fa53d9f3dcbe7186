// Labels for the dates of a month that share a playbook.
import { MONTH_NAMES } from '../../util/time';
import { formatDayTypes, WEEK, type DayType } from '../../model/market/tariff-days';

export interface MonthDate {
  /** Day of the month, from 1. */
  date: number;
  day: DayType;
}

function formatDateList(dates: readonly MonthDate[]): string {
  const numbers = dates.map(({ date }) => date);
  return numbers.length > 1 ? `${numbers.slice(0, -1).join(', ')} and ${numbers.at(-1)}` : String(numbers[0]);
}

/**
 * Returns the weekdays whose dates in `span` are mostly in `groupDates`, with the exceptions: `also` for the missed
 * dates and `not` for the extra ones.
 */
function matchWeekdays(
  groupDates: readonly MonthDate[],
  span: readonly MonthDate[],
): { days: DayType[]; also: MonthDate[]; not: MonthDate[] } {
  const countWeekday = (dates: readonly MonthDate[], day: DayType): number =>
    dates.filter((candidate) => candidate.day === day).length;
  const days = [...new Set(groupDates.map(({ day }) => day))].filter(
    (day) => 2 * countWeekday(groupDates, day) > countWeekday(span, day),
  );
  return {
    days,
    also: groupDates.filter(({ day }) => !days.includes(day)),
    not: span.filter((candidate) => days.includes(candidate.day) && !groupDates.includes(candidate)),
  };
}

/**
 * Labels `groupDates`: `Monday to Thursday`, `Friday, also 25 November` or, after a daylight-saving transition, `Monday
 * to Thursday, 9 to 31 March`.
 */
export function formatDateGroupLabel(
  groupDates: readonly MonthDate[],
  monthDates: readonly MonthDate[],
  month: number,
): string {
  if (groupDates.length === monthDates.length) return 'Every day';
  const monthName = MONTH_NAMES[month - 1];
  const [first, last] = [groupDates[0].date, groupDates[groupDates.length - 1].date];
  const [monthMatch, rangeMatch] = [monthDates, monthDates.slice(first - 1, last)].map((span) =>
    matchWeekdays(groupDates, span),
  );
  const countExceptions = ({ also, not }: typeof monthMatch): number => also.length + not.length;
  if (countExceptions(monthMatch) > 0 && groupDates.length <= 2)
    return `${formatDayTypes(groupDates.map(({ day }) => day))}, ${formatDateList(groupDates)} ${monthName}`;
  if (groupDates.length === last - first + 1 && groupDates.length >= WEEK.length)
    return `Every day, ${first} to ${last} ${monthName}`;
  const usesRange = monthMatch.days.length === 0 || countExceptions(rangeMatch) < countExceptions(monthMatch);
  const { days, also, not } = usesRange ? rangeMatch : monthMatch;
  if (days.length === 0) return `${formatDateList(groupDates)} ${monthName}`;
  return [
    formatDayTypes(days),
    usesRange && `${first} to ${last} ${monthName}`,
    also.length > 0 && `also ${formatDateList(also)} ${monthName}`,
    not.length > 0 && `not ${formatDateList(not)} ${monthName}`,
  ]
    .filter(Boolean)
    .join(', ');
}
