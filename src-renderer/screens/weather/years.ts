import type { RecordSummary } from '../../../src-main/app/contract';
import { DAY_MS, toLocalTime } from '../../../src-main/util/time';
import type { Site } from '../../../src-main/model/sun';
import { formatDataYears } from '../../../src-main/weather/data-years';

/**
 * Returns a record's first and last year. Up to a day at each end is ignored, since a UTC file spills over New Year.
 */
export function getRecordYearRange(
  { startMs, endMs }: Pick<RecordSummary, 'startMs' | 'endMs'>,
  site: Site | null,
): [number, number] {
  const marginMs = Math.min(DAY_MS, (endMs - startMs) / 2);
  const getYear = (ms: number): number => toLocalTime(ms, site?.utcOffsetHours ?? 0).year;
  return [getYear(startMs + marginMs), getYear(endMs - marginMs)];
}

/** Returns, for example, `2007 to 2022`. */
export function formatRecordYears(record: Pick<RecordSummary, 'years' | 'typicalYear'>): string {
  return record.typicalYear ? 'A typical year' : formatDataYears(record.years);
}
