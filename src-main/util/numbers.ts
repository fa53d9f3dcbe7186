import { quantileSorted } from 'd3-array';

/** Unlike d3-array's `sum` and `mean`, these propagate NaN, which marks a missing value. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function roundTo(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  return Math.round(value * scale) / scale + 0; // Adding zero turns −0 into 0.
}

/** Returns the integers from 0 to `count` − 1. */
export function range(count: number): number[] {
  const values: number[] = [];
  for (let i = 0; i + 1 <= count; i++) values.push(i);
  return values;
}

export function createFilledArray(count: number, value: number): number[] {
  const values: number[] = [];
  for (let i = 0; i + 1 <= count; i++) values.push(value);
  return values;
}

/** Returns the index of the first maximum (argmax). */
export function findMaxIndex(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

/** Returns the indices that sort `values` in ascending order (a stable argsort). */
export function sortIndicesAscending(values: ArrayLike<number>): number[] {
  return range(values.length).sort((a, b) => values[a] - values[b]);
}

/** Returns the percentile at `fraction`, from 0 to 1, by linear interpolation. NaN if `values` is empty. */
export function computePercentile(values: ArrayLike<number>, fraction: number): number {
  return quantileSorted(new Float64Array(values).sort() as unknown as number[], fraction) ?? NaN;
}

/** Returns the mean of the lowest `fraction` of `values` (CVaR). The boundary value has a fractional weight. */
export function computeLowerTailMean(values: ArrayLike<number>, fraction: number): number {
  const sorted = new Float64Array(values).sort();
  const size = fraction * sorted.length;
  let total = 0;
  for (let i = 0; i < size; i++) total += sorted[i] * Math.min(1, size - i);
  return total / size;
}

/** Interpolates linearly between `points`, which are in ascending order of x. Constant beyond both ends. */
export function interpolate(points: readonly (readonly [number, number])[], x: number): number {
  let next = 0;
  while (next < points.length && !(points[next][0] > x)) next++;
  if (next === 0) return points[0][1];
  const below = points[next - 1];
  if (next === points.length) return below[1];
  const above = points[next];
  return below[1] + ((x - below[0]) / (above[0] - below[0])) * (above[1] - below[1]);
}

/** Splits `items` into consecutive chunks of at most `size` elements. */
export function splitIntoChunks<T>(items: readonly T[], size: number): T[][] {
  return range(Math.ceil(items.length / size)).map((i) => items.slice(i * size, (i + 1) * size));
}

export { mode as commonest } from 'd3-array';
