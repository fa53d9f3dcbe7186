import jStat from 'jstat';
import { clamp, computeLowerTailMean, mean, computePercentile, range, sum } from '../../util/numbers';
import { sampleIndex, createSeededRandom } from '../../util/random';
import { CVAR_TAIL_FRACTION } from '../../optimization/problem';

const BOOTSTRAP_SAMPLE_COUNT = 2000;

export interface Distribution {
  mean: number;
  median: number;
  /** The 2.5 and 97.5 percentiles. */
  low: number;
  high: number;
  /** Mean of the worst 10% (CVaR). */
  badCase: number;
}

export function computeDistribution(values: readonly number[]): Distribution {
  return {
    mean: mean(values),
    median: computePercentile(values, 0.5),
    low: computePercentile(values, 0.025),
    high: computePercentile(values, 0.975),
    badCase: computeLowerTailMean(values, CVAR_TAIL_FRACTION),
  };
}

function computeVarianceOfMean(values: readonly number[]): number {
  const sampleMean = mean(values);
  return sum(values.map((value) => (value - sampleMean) ** 2)) / (values.length - 1) / values.length;
}

/**
 * Returns the lower prediction bound that a new observation exceeds with `probability`. It is distribution-free where
 * possible: a new observation falls below the k-th of n order statistics with probability k / (n + 1). If n is too
 * small for that, it assumes normality: mean − t(probability, n − 1) · s · √(1 + 1/n). A single value is its own bound.
 */
export function computePredictionBound(values: readonly number[], probability: number): number {
  const count = values.length;
  if (count === 1) return values[0];
  const rank = (1 - probability) * (count + 1);
  if (rank >= 1 - 1e-9) return computePercentile(values, Math.max(0, rank - 1) / (count - 1));
  return (
    mean(values) - jStat.studentt.inv(probability, count - 1) * Math.sqrt(computeVarianceOfMean(values) * (count + 1))
  );
}

/** Returns the two-sided p-value of Welch's t-test, or null if either sample has fewer than two values. */
export function computeWelchPValue(a: readonly number[], b: readonly number[]): number | null {
  if (a.length < 2 || b.length < 2) return null;
  const [varianceA, varianceB] = [computeVarianceOfMean(a), computeVarianceOfMean(b)];
  const difference = Math.abs(mean(a) - mean(b));
  if (varianceA + varianceB === 0) return difference === 0 ? 1 : 0;
  const degreesOfFreedom =
    (varianceA + varianceB) ** 2 / (varianceA ** 2 / (a.length - 1) + varianceB ** 2 / (b.length - 1));
  return 2 * jStat.studentt.cdf(-difference / Math.sqrt(varianceA + varianceB), degreesOfFreedom);
}

export interface PairedDifference {
  /** Mean of a − b. */
  difference: number;
  /** 95% confidence interval of `difference`. Null with fewer than four pairs. */
  interval: [number, number] | null;
  /** Whether the interval excludes zero. */
  clear: boolean;
}

/**
 * Returns the mean of the paired differences `a` − `b`, with a 95% circular block-bootstrap interval. Blocks of
 * `blockLength` values preserve the autocorrelation from overlapping windows and persistent weather. A percentile
 * interval is too narrow with few blocks, so it is widened from the normal quantile to Student's t.
 */
export function computePairedDifference(
  a: readonly number[],
  b: readonly number[],
  blockLength: number,
  seed: number,
): PairedDifference {
  const differences = a.map((value, i) => value - b[i]);
  const count = differences.length;
  const difference = mean(differences);
  if (count < 4) return { difference, interval: null, clear: false };
  const length = clamp(blockLength, 1, Math.floor(count / 4));
  const blockCount = Math.round(count / length);
  const blockMeans = range(count).map((start) => mean(range(length).map((i) => differences[(start + i) % count])));
  const random = createSeededRandom(seed);
  const means = range(BOOTSTRAP_SAMPLE_COUNT).map(() => {
    let total = 0;
    for (let block = 0; block < blockCount; block++) total += blockMeans[sampleIndex(random, count)];
    return total / blockCount;
  });
  const widening = (jStat.studentt.inv(0.975, blockCount - 1) / 1.96) * Math.sqrt(blockCount / (blockCount - 1));
  const computeIntervalEnd = (fraction: number): number =>
    difference + widening * (computePercentile(means, fraction) - difference);
  const interval: [number, number] = [computeIntervalEnd(0.025), computeIntervalEnd(0.975)];
  return { difference, interval, clear: interval[0] > 0.005 || interval[1] < -0.005 };
}

/** Describes the first series of the pair, relative to the second. */
export function formatVerdict({ difference, clear }: Pick<PairedDifference, 'difference' | 'clear'>): string {
  if (!clear) return 'no clear difference';
  return difference > 0 ? 'earns more' : 'earns less';
}

/** Describes the second series of the pair, relative to the first, which is named `leaderName`. */
export function formatBaselineVerdict(
  { difference, clear }: Pick<PairedDifference, 'difference' | 'clear'>,
  leaderName: string,
): string {
  return formatVerdict({ difference: -difference, clear }) + (clear ? ` than ${leaderName}` : '');
}
