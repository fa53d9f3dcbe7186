import { computePercentile } from '../../util/numbers';
import type { Playbook } from '../../model/playbook';

/** Multiple of the median expected price. Factors from 2 to 5 performed alike on sampling years. */
const SPIKE_FACTOR = 3;

/** Returns the price above which a step counts as a spike; undefined if the median price is not positive. */
export function computeSpikeThreshold(expectedPrices: readonly number[]): number | undefined {
  const median = computePercentile(expectedPrices, 0.5);
  return median > 0 ? Number((SPIKE_FACTOR * median).toPrecision(2)) : undefined;
}

/**
 * Adds the rule of running at full load after a price spike, since spikes tend to persist. For prices that are not
 * known in advance.
 */
export function withPriceSpikeRule(playbook: Playbook, expectedPrices: readonly number[]): Playbook {
  const fullLoadAbovePrice = computeSpikeThreshold(expectedPrices);
  return fullLoadAbovePrice === undefined ? playbook : { ...playbook, fullLoadAbovePrice };
}
