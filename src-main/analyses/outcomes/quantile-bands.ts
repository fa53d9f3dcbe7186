import { computePercentile, range } from '../../util/numbers';

/** The 10th, 50th and 90th percentiles over the scenarios, a value per step. */
export interface QuantileBands {
  low: number[];
  median: number[];
  high: number[];
}

export function computeQuantileBands(series: readonly number[][]): QuantileBands {
  const computeBand = (fraction: number): number[] =>
    range(series[0].length).map((k) =>
      computePercentile(
        series.map((values) => values[k]),
        fraction,
      ),
    );
  return { low: computeBand(0.1), median: computeBand(0.5), high: computeBand(0.9) };
}
