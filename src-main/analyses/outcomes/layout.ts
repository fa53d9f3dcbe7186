// Sentences, columns and charts that the views of day-by-day results share.
import type { Chart, Color } from '../../util/chart';
import { range } from '../../util/numbers';
import { toNumberCell, type Cell, type Column } from '../../util/table';
import { MONTH_NAMES } from '../../util/time';

/** Joins the arguments that are non-empty strings, so that a caller can list sentences conditionally. */
export const joinSentences = (...sentences: unknown[]): string =>
  sentences.filter((sentence) => sentence && typeof sentence === 'string').join(' ');

export const formatWeatherSuffix = ({ inputs }: { inputs: { synthetic: boolean } }): string =>
  inputs.synthetic ? ' (synthetic weather)' : '';

export const createColumns = (labels: string[], unit?: string): Column[] => labels.map((label) => ({ label, unit }));

/** Returns cells that show whole numbers. */
export const createIntegerCells = (...values: (number | null | undefined)[]): Cell[] =>
  values.map((value) => toNumberCell(value));

/** Returns each month of the ISO `dates`, as `2014-01` and as `Jan 2014`, with the indices of its dates. */
export function groupByMonth(dates: readonly string[]): { month: string; label: string; indices: number[] }[] {
  return [...new Set(dates.map((date) => date.slice(0, 7)))].map((month) => ({
    month,
    label: `${MONTH_NAMES[Number(month.slice(5)) - 1].slice(0, 3)} ${month.slice(0, 4)}`,
    indices: range(dates.length).filter((index) => dates[index].startsWith(month)),
  }));
}

/** Charts each policy's running total of `daily` less `baseline`, which have an amount of money for each date. */
export function createCumulativeGainChart(
  dates: string[],
  baseline: number[],
  policies: { label: string; color: Color; daily: number[] }[],
  currency: string,
): Chart {
  return {
    x: { categories: dates, autoSkip: true },
    y: { title: `Gain so far (${currency})`, include: [0], gracePercent: 4 },
    series: policies.map(({ label, color, daily }) => {
      let total = 0;
      const y = daily.map((amount, day) => (total += amount - baseline[day]));
      return { label, color, y, radius: dates.length === 1 ? 8 : 0 };
    }),
  };
}
