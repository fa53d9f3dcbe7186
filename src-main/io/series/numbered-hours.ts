// Markets number a day's hours or periods consecutively from 1, so a DST transition day has 23 or 25 hours.
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../util/time';
import { createQuestionError, type ReadOptions } from '../import-spec';
import { getZonedDayStartMs } from './clock';
import { getDayMs, type RawRows } from './raw-rows';

/** For each day, the times since midnight that have a value. */
function groupTimesByDay(rows: RawRows): Map<number, Set<number>> {
  const days = new Map<number, Set<number>>();
  rows.sinceMidnightMs.forEach((ms, row) => {
    const day = getDayMs(rows, row);
    if (!days.has(day)) days.set(day, new Set());
    if (!Number.isNaN(rows.values[0][row])) days.get(day)!.add(ms);
  });
  return days;
}

const getMaxTime = (times: Set<number>): number => [...times].reduce((max, ms) => Math.max(max, ms), 0);

/**
 * Converts period numbers, parsed as hours, to interval end times in place. The period length follows from each day's
 * count, and may decrease within a file, as Europe's did from 60 to 15 minutes.
 */
export function convertPeriodsToTimes(name: string, rows: RawRows, options: ReadOptions): void {
  const counts = [...groupTimesByDay(rows)]
    .map(([day, times]) => [day, getMaxTime(times) / HOUR_MS])
    .sort(([a], [b]) => a - b);
  const stepMinutesByDay = counts.map(
    ([, count]) =>
      options.stepMinutes ?? [60, 30, 15, 10, 5].find((minutes) => [23, 24, 25].includes((count * minutes) / 60)),
  );
  let minutes = stepMinutesByDay.find(Boolean);
  if (!minutes)
    throw createQuestionError(
      options,
      'stepMinutes',
      `${name}: its periods do not make up a whole day. How many minutes long is each?`,
    );
  const lengths = new Map(counts.map(([day], i) => [day, (minutes = Math.min(minutes!, stepMinutesByDay[i] ?? 60))]));
  rows.sinceMidnightMs.forEach((ms, row) => {
    const day = getDayMs(rows, row);
    rows.sinceMidnightMs[row] = (ms / HOUR_MS) * lengths.get(day)! * MINUTE_MS;
    rows.wallMs[row] = day + rows.sinceMidnightMs[row];
  });
}

/** Maps each day whose numbered hours exceed 24, or run consecutively to 23, to its apparent length in hours. */
export function findIrregularDays(rows: RawRows): Map<number, number> {
  const irregularDays = new Map<number, number>();
  if (!rows.numbered || rows.sinceMidnightMs.includes(0)) return irregularDays;
  for (const [day, times] of groupTimesByDay(rows)) {
    const lastMs = getMaxTime(times);
    if (lastMs > DAY_MS) irregularDays.set(day, Math.max(25, Math.ceil(lastMs / HOUR_MS)));
    else if (lastMs === 23 * HOUR_MS && times.size * Math.min(...times) === lastMs) irregularDays.set(day, 23);
  }
  return irregularDays;
}

/** Maps each of `irregularDays` that has the same length in `zone` to its start in epoch ms. */
export function findTransitionDays(irregularDays: Map<number, number>, zone: string): Map<number, number> {
  const starts = new Map<number, number>();
  for (const [day, hours] of irregularDays) {
    const startMs = getZonedDayStartMs(zone, day);
    if (getZonedDayStartMs(zone, day + DAY_MS) - startMs === hours * HOUR_MS) starts.set(day, startMs);
  }
  return starts;
}
