// The calendar years in which a record has values.
import { DAY_MS, toLocalTime, getMidnightMs, MINUTE_MS } from '../util/time';
import type { PriceSeries, WeatherSeries } from './series';

/** A file in another time zone extends into an adjacent year by at most 14 h. */
const MAX_SPILL_DAYS = 14 / 24;
const MIN_IMPORTED_DAYS = 28;

export interface DataYear {
  year: number;
  /** The total duration of the intervals that have a value. */
  dayCount: number;
  /** The year has too few values to take part in the default split into sampling and testing years. */
  sparse: boolean;
  /** The start of its first value and the end of its last. */
  startMs: number;
  endMs: number;
}

/**
 * Returns the years with data in ascending order. A year is sparse if it has under half the days of the fullest year,
 * unless `MIN_IMPORTED_DAYS` of them were imported.
 */
export function listDataYears(
  { segments }: { segments: readonly (WeatherSeries | PriceSeries)[] },
  utcOffsetHours: number,
): DataYear[] {
  const byYear = new Map<number, Omit<DataYear, 'sparse'> & { importedDayCount: number }>();
  for (const segment of segments) {
    const values = 'dniWM2' in segment ? segment.dniWM2 : segment.pricePerMWh;
    const stepMs = segment.stepMinutes * MINUTE_MS;
    for (let index = 0; index < values.length;) {
      if (Number.isNaN(values[index])) {
        index++;
        continue;
      }
      const startMs = segment.startMs + index * stepMs;
      const { year } = toLocalTime(startMs, utcOffsetHours);
      const nextYearIndex = (getMidnightMs(year + 1, 1, 1, utcOffsetHours) - segment.startMs) / stepMs;
      do index++;
      while (index < values.length && index < nextYearIndex && !Number.isNaN(values[index]));
      const entry = byYear.get(year) ?? { year, dayCount: 0, importedDayCount: 0, startMs, endMs: startMs };
      entry.endMs = segment.startMs + index * stepMs;
      entry.dayCount += (entry.endMs - startMs) / DAY_MS;
      if (!('logKind' in segment)) entry.importedDayCount += (entry.endMs - startMs) / DAY_MS;
      byYear.set(year, entry);
    }
  }
  const maxDayCount = Math.max(...[...byYear.values()].map(({ dayCount }) => dayCount));
  return [...byYear.values()]
    .filter(({ dayCount }) => dayCount > MAX_SPILL_DAYS || dayCount === maxDayCount)
    .map(({ importedDayCount, ...entry }) => ({
      ...entry,
      sparse: entry.dayCount < maxDayCount / 2 && importedDayCount < MIN_IMPORTED_DAYS,
    }));
}

/** Returns the years that take part in the default split. */
export function listSplitYears(dataYears: readonly DataYear[]): number[] {
  return dataYears.flatMap(({ year, sparse }) => (sparse ? [] : year));
}

/** Returns the years from `testFromYear` on. Sparse years are included only if there is no other. */
export function listTestingYears(dataYears: readonly DataYear[], testFromYear: number): number[] {
  const candidates = dataYears.filter(({ year }) => year >= testFromYear);
  const splitYears = listSplitYears(candidates);
  return splitYears.length > 0 ? splitYears : candidates.map(({ year }) => year);
}

/** Formats as `2007 to 2012, 2014 and 1 day of 2027`. */
export function formatDataYears(dataYears: readonly DataYear[]): string {
  const splitYears = new Set(listSplitYears(dataYears));
  const labels = dataYears.flatMap(({ year, sparse, dayCount }) => {
    const roundedDayCount = Math.round(dayCount);
    if (sparse) return `${roundedDayCount} ${roundedDayCount === 1 ? 'day' : 'days'} of ${year}`;
    if (splitYears.has(year - 1)) return [];
    let lastYear = year;
    while (splitYears.has(lastYear + 1)) lastYear++;
    return lastYear > year ? `${year} to ${lastYear}` : String(year);
  });
  return new Intl.ListFormat('en-GB').format(labels);
}
