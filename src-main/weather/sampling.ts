import { range, sortIndicesAscending } from '../util/numbers';
import { sampleIndex, createSeededRandom } from '../util/random';

/** Partitions the indices of `values` by rank into `count` strata whose sizes differ by at most 1. */
export function partitionIntoStrata(values: readonly number[], count: number): number[][] {
  const order = sortIndicesAscending(values);
  const getBoundary = (stratum: number): number => Math.floor((stratum * order.length) / count);
  return range(count).map((stratum) => order.slice(getBoundary(stratum), getBoundary(stratum + 1)));
}

/** One index drawn from each stratum, lowest first. With fewer values than strata, all of them. */
export function drawStratifiedSample(values: readonly number[], count: number, seed: number): number[] {
  const random = createSeededRandom(seed);
  return partitionIntoStrata(values, Math.min(count, values.length)).map(
    (members) => members[sampleIndex(random, members.length)],
  );
}
