import { toLocalTime, getMidnightMs, MINUTE_MS } from '../util/time';
import type { ExogenousSeries, PRICE_COLUMNS } from '../model/scenario';
import type { Site } from '../model/sun';
import { getFirmPowerRates, computeDayPrices, type Rates, type Tariff } from '../model/market/tariff';
import { computeDatedPrices } from '../model/market/tariff-prices';
import { resample, TYPICAL_YEAR, type PriceRecord, type Spacing } from './series';

/** A value per step; NaN where a price history has none. */
export type Prices = Pick<ExogenousSeries, (typeof PRICE_COLUMNS)[number]>;
/** The columns that are fixed by contract, independent of the market. */
export const CONTRACT_COLUMNS = ['pvPrice', 'firmMWe', 'shortfallPerMWh'] as const;
export type ContractColumns = Pick<Prices, (typeof CONTRACT_COLUMNS)[number]>;
type SiteTimeZone = Pick<Site, 'utcOffsetHours'>;
export type PriceModel = (spacing: Spacing, steps: number) => Prices;

/** Uses the price history if there is one, and otherwise the tariff. An undated year of prices repeats annually. */
function createSellingPriceModel(
  tariff: Tariff,
  site: SiteTimeZone,
  history?: PriceRecord,
): (spacing: Spacing, steps: number) => number[] {
  const offset = site.utcOffsetHours;
  if (!history) return (spacing, steps) => computeDatedPrices(tariff, tariff, offset, spacing, steps);
  if (!history.typicalYear) return (spacing, steps) => resample(history.segments, 'pricePerMWh', spacing, steps);
  return (spacing, steps) =>
    Array.from({ length: steps }, (_, k) => {
      const { month, day, hour } = toLocalTime(spacing.startMs + k * spacing.stepMinutes * MINUTE_MS, offset);
      const sinceNewYear =
        getMidnightMs(TYPICAL_YEAR, month, month === 2 ? Math.min(day, 28) : day, 0) - Date.UTC(TYPICAL_YEAR, 0);
      const startMs = history.segments[0].startMs + sinceNewYear + Math.round(hour * 60) * MINUTE_MS;
      return resample(history.segments, 'pricePerMWh', { ...spacing, startMs }, 1)[0];
    });
}

function withTariffTerms(tariff: Tariff, price: number[], getRatePrices: (rates: Rates) => number[]): Prices {
  const { buySurcharge, buyTariff, pvPrice, shortfallPerMWh = 0 } = tariff;
  const firm = getFirmPowerRates(tariff);
  const buyPrice = buyTariff
    ? getRatePrices(buyTariff)
    : buySurcharge && price.map((selling) => selling + buySurcharge);
  return {
    price,
    ...(buyPrice && { buyPrice }),
    ...(pvPrice !== undefined && { pvPrice: price.map(() => pvPrice) }),
    ...(firm && { firmMWe: getRatePrices(firm), shortfallPerMWh: price.map(() => shortfallPerMWh) }),
  };
}

/** Adds the tariff's buying price and contract columns to the selling prices `price`. */
export function withBuyPrices(tariff: Tariff, site: SiteTimeZone, spacing: Spacing, price: number[]): Prices {
  return withTariffTerms(tariff, price, (rates) =>
    computeDatedPrices(tariff, rates, site.utcOffsetHours, spacing, price.length),
  );
}

export function createPriceModel(tariff: Tariff, site: SiteTimeZone, history?: PriceRecord): PriceModel {
  const selling = createSellingPriceModel(tariff, site, history);
  return (spacing, steps) => withBuyPrices(tariff, site, spacing, selling(spacing, steps));
}

/**
 * Returns the prices of `steps` steps from an undated midnight, for a tariff that is the same on every day of `month`.
 */
export function computeUndatedPrices(tariff: Tariff, month: number, stepMinutes: number, steps: number): Prices {
  const getRatePrices = (rates: Rates): number[] => computeDayPrices(rates, month, stepMinutes, steps);
  return withTariffTerms(tariff, getRatePrices(tariff), getRatePrices);
}
