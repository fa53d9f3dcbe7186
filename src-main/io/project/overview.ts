import { range, roundTo } from '../../util/numbers';
import { getDaysInMonth, toLocalTime, getMidnightMs } from '../../util/time';
import { resample, getSeriesSpan, type Spacing } from '../../weather/series';
import type { RecordsByKind, SeriesKind } from './series-codec';

/** One year's summary of a record, for the coverage chart. */
export interface YearOverview {
  year: number;
  /**
   * For each month: the fraction of hours with a value, and their mean (W/m² or price per MWh), or null if there are
   * none.
   */
  months: { coverage: number; mean: number | null }[];
}

export interface OverviewInput {
  kind: SeriesKind;
  record: RecordsByKind[SeriesKind];
  utcOffsetHours: number;
}

function resampleHourly({ kind, record }: OverviewInput, startMs: number, dayCount: number): number[] {
  const spacing: Spacing = { startMs, stepMinutes: 60 };
  return kind === 'weather'
    ? resample((record as RecordsByKind['weather']).segments, 'dniWM2', spacing, dayCount * 24)
    : resample((record as RecordsByKind['prices']).segments, 'pricePerMWh', spacing, dayCount * 24);
}

export function getRecordSpan(kind: SeriesKind, record: RecordsByKind[SeriesKind]): { startMs: number; endMs: number } {
  return kind === 'weather'
    ? getSeriesSpan((record as RecordsByKind['weather']).segments, 'dniWM2')
    : getSeriesSpan((record as RecordsByKind['prices']).segments, 'pricePerMWh');
}

/** Coverage by year and month, from the first year with a value to the last. */
export function summariseRecord(request: OverviewInput): YearOverview[] {
  const { startMs, endMs } = getRecordSpan(request.kind, request.record);
  const [firstYear, lastYear] = [startMs, endMs - 1].map((ms) => toLocalTime(ms, request.utcOffsetHours).year);
  return range(lastYear - firstYear + 1).map((i) => ({
    year: firstYear + i,
    months: range(12).map((monthIndex) => {
      const monthMs = getMidnightMs(firstYear + i, monthIndex + 1, 1, request.utcOffsetHours);
      const hours = resampleHourly(request, monthMs, getDaysInMonth(firstYear + i, monthIndex + 1));
      const validValues = hours.filter((value) => !Number.isNaN(value));
      const total = validValues.reduce((a, b) => a + b, 0);
      return {
        coverage: validValues.length / hours.length,
        mean: validValues.length ? total / validValues.length : null,
      };
    }),
  }));
}

/** Returns the hourly values of `year`, rounded to one decimal. Missing hours are null. */
export function readHourlyYear(request: OverviewInput & { year: number }): (number | null)[] {
  const dayCount = 337 + getDaysInMonth(request.year, 2);
  const hours = resampleHourly(request, getMidnightMs(request.year, 1, 1, request.utcOffsetHours), dayCount);
  return hours.map((value) => (Number.isNaN(value) ? null : roundTo(value, 1)));
}
