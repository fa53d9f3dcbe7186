import { clamp, computePercentile } from '../util/numbers';
import type { Scenario } from '../model/scenario';

/** The default cap is above a daily peak, but below rare spikes. */
const CAP_PERCENTILE = 0.99;

function computeDefaultPriceCap(prices: readonly number[]): number | null {
  if (prices.length === 0) return null;
  const cap = Math.ceil(computePercentile(prices, CAP_PERCENTILE));
  return cap > 0 ? cap : null;
}

/**
 * Resolves the price cap setting. For `auto`, `listPastPrices` returns the prices that planners may use, or none under
 * a tariff.
 */
export function resolvePriceCap(
  setting: number | 'auto' | 'none',
  listPastPrices: () => readonly number[],
): number | null {
  if (setting === 'auto') return computeDefaultPriceCap(listPastPrices());
  return setting === 'none' ? null : setting;
}

/** Clamps prices to ±`cap` for planning. Returns `scenario` itself if no selling price changes. */
export function withPriceCap<S extends Scenario>(scenario: S, cap: number | null): S {
  if (cap === null || scenario.price.every((price) => Math.abs(price) <= cap)) return scenario;
  // Outside a spike of the selling price, a `buyPrice` above `cap` comes from the tariff and is certain.
  const capPrices = (prices: number[]): number[] =>
    prices.map((price, index) => (Math.abs(scenario.price[index]) > cap ? clamp(price, -cap, cap) : price));
  return {
    ...scenario,
    price: capPrices(scenario.price),
    ...(scenario.buyPrice && { buyPrice: capPrices(scenario.buyPrice) }),
  };
}
