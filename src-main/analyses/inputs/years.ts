// The years of the weather record, and their split into sampling and testing years.
import { DAY_MS } from '../../util/time';
import { listDataYears, listSplitYears, type DataYear } from '../../weather/data-years';
import type { Inputs } from './inputs';

/** Returns the first testing year, which reserves about the latest third of the ascending `years`. */
export function getDefaultTestFromYear(years: readonly number[]): number {
  return years[years.length - Math.max(1, Math.round(years.length / 3))];
}

export interface RecordYears {
  dataYears: DataYear[];
  /**
   * The first testing year, configured or default. It may lie outside the record. Null if the record is too short to
   * split.
   */
  testFromYear: number | null;
}

export function getRecordYears({ site, weather, settings }: Inputs): RecordYears {
  const dataYears = listDataYears(weather, site.utcOffsetHours);
  const splitYears = listSplitYears(dataYears);
  if (weather.typicalYear || dataYears.length < 2) return { dataYears, testFromYear: null };
  const defaultYear = splitYears.length > 1 ? getDefaultTestFromYear(splitYears) : null;
  return { dataYears, testFromYear: settings.testFromYear ?? defaultYear };
}

/** Returns 1 January of `year` in days since 1970, the day index of `History`. */
export const getNewYearDayIndex = (year: number): number => Date.UTC(year, 0) / DAY_MS;
