import { range } from '../../util/numbers';
import { DAY_MS, getMidnightMs } from '../../util/time';
import { TYPICAL_YEAR } from '../../weather/series';
import { cutRun, getRunEndMs, type SeriesRun } from './runs';
import { iterateEvenSpacingRanges } from './array-scans';

/** Calls `visit` with each wall time's date. A time that ends an interval belongs to the day of that interval. */
function forEachDate(wallMs: Float64Array, marksEnd: boolean, visit: (i: number, date: Date) => void): void {
  let [date, dateMs] = [new Date(NaN), NaN];
  for (let i = 0; i < wallMs.length; i++) {
    const dayMs = Math.floor((wallMs[i] - (marksEnd ? 1 : 0)) / DAY_MS) * DAY_MS;
    if (dayMs !== dateMs) date = new Date((dateMs = dayMs));
    visit(i, date);
  }
}

/** Returns true if each month comes from a single year, and the months are not one continuous period. */
export function isTypicalYear(wallMs: Float64Array, marksEnd: boolean): boolean {
  const [first] = iterateEvenSpacingRanges(wallMs);
  if (first?.to === wallMs.length && first.distanceMs > 0) return false;
  const yearsByMonth = range(12).map(() => new Set<number>());
  let last: Date | undefined;
  forEachDate(wallMs, marksEnd, (_, date) => {
    if (date === last) return;
    last = date;
    // Skips the first and last days of a month, because the months may have been split in another time zone.
    if (date.getUTCDate() > 1 && date.getUTCDate() < 28) yearsByMonth[date.getUTCMonth()].add(date.getUTCFullYear());
  });

  if (yearsByMonth.some((years) => years.size > 1)) return false;
  const years = yearsByMonth.flatMap((set) => [...set]);
  const changes = years
    .slice(1)
    .map((year, i) => year - years[i])
    .filter(Boolean);
  return changes.length > 1 || (changes.length === 1 && changes[0] !== -1 && years.length === 12);
}

/** Moves wall-clock times to `TYPICAL_YEAR`, in place. Times on 29 February become NaN. */
export function moveToTypicalYear(wallMs: Float64Array, marksEnd: boolean): void {
  forEachDate(wallMs, marksEnd, (i, date) => {
    const [month, day] = [date.getUTCMonth(), date.getUTCDate()];
    wallMs[i] += month === 1 && day === 29 ? NaN : Date.UTC(TYPICAL_YEAR, month, day) - date.getTime();
  });
}

/** Wraps the part of a typical year that a time-zone difference puts outside the site's year to the opposite end. */
export function wrapTypicalYear(runs: SeriesRun[], utcOffsetHours: number): SeriesRun[] {
  const fromMs = getMidnightMs(TYPICAL_YEAR, 1, 1, utcOffsetHours);
  const yearMs = 365 * DAY_MS;
  if (runs[0].startMs >= fromMs && getRunEndMs(runs.at(-1)!) <= fromMs + yearMs) return runs;
  return [yearMs, 0, -yearMs]
    .flatMap((shiftMs) =>
      runs.flatMap((run) => cutRun({ ...run, startMs: run.startMs + shiftMs }, fromMs, fromMs + yearMs)),
    )
    .sort((a, b) => a.startMs - b.startMs);
}
