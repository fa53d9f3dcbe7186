// Expected prices for planning: from the tariff, published prices or recent days.
import { range } from '../util/numbers';
import { averageExogenousSeries, PRICE_COLUMNS } from '../model/scenario';
import type { StepSeries } from './step-series';
import { withPriceCap } from './price-cap';
import { CONTRACT_COLUMNS, type Prices } from './prices';

/** The daily price profile is estimated from this many recent days, if at least `MIN_PRICE_DAYS` have prices. */
const RECENT_DAYS = 14;
const MIN_PRICE_DAYS = 3;

/** Returns prices with the columns of `template`, each produced by `getColumn`. */
function mapPriceColumns(template: Prices, getColumn: (name: keyof Prices) => number[]): Prices {
  const names = PRICE_COLUMNS.filter((name) => template[name]);
  return { price: [], ...Object.fromEntries(names.map((name) => [name, getColumn(name)])) };
}

/** Returns the mean capped prices of `days` by time of day; null if too few days are complete. */
export function computeMeanDayPrices(history: StepSeries, days: readonly number[], cap: number | null): Prices | null {
  const complete = days
    .map((day) => history.pricesOn(day))
    .filter(({ price }) => !price.some(Number.isNaN))
    .map((prices) => withPriceCap({ ...prices, label: '', thermalMW: prices.price }, cap));
  if (complete.length < Math.min(MIN_PRICE_DAYS, days.length || 1)) return null;
  const means = averageExogenousSeries(complete);
  return mapPriceColumns(means, (name) => means[name] ?? []);
}

/** Estimates a day's prices from the days before `today`, falling back to the season's days. */
export function estimateRecentDayPrices(
  history: StepSeries,
  today: number,
  listSeasonDays: () => number[],
  cap: number | null,
): Prices | null {
  const recent = range(RECENT_DAYS).map((i) => today - 1 - i);
  return computeMeanDayPrices(history, recent, cap) ?? computeMeanDayPrices(history, listSeasonDays(), cap);
}

/** Returns `steps` prices from step `from`, concatenated from daily prices. */
export function sliceDailyPrices(
  getDayPrices: (day: number) => Prices,
  stepsPerDay: number,
  from: number,
  steps: number,
): Prices {
  const first = Math.floor(from / stepsPerDay);
  const skipped = from - first * stepsPerDay;
  const days = range(Math.ceil((skipped + steps) / stepsPerDay)).map((i) => getDayPrices(first + i));
  return mapPriceColumns(days[0], (name) => days.flatMap((day) => day[name] ?? []).slice(skipped, skipped + steps));
}

/** Overrides `expected` wherever `known.price` is finite. The contract columns of `known` apply at every step. */
export function withKnownPrices<C extends Prices>(expected: C, known: Prices): C {
  const getColumn = (name: keyof Prices): number[] => {
    const isContractColumn = CONTRACT_COLUMNS.includes(name as never);
    return (expected[name] ?? []).map((value, k) =>
      isContractColumn || Number.isFinite(known.price[k]) ? (known[name]?.[k] ?? value) : value,
    );
  };
  return { ...expected, ...mapPriceColumns(expected, getColumn) };
}
