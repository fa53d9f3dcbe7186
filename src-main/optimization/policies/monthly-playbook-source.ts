// Provides monthly playbooks to the booklet, the back-test and the yield analysis.
import { InputError } from '../../util/errors';
import { memoise } from '../../util/memoise';
import type { MarkovWeatherModel } from '../../weather/markov-weather-model';
import { computeMeanDayPrices } from '../../weather/expected-prices';
import { getMonthOfDay } from '../../weather/step-series';
import type { Prices } from '../../weather/prices';
import { getMidMonthDay, MonthlyPlaybookCache, type MonthlySolution } from '../playbook/create-playbook';
import type { PolicyContext } from './policy';

/** With a price history, the monthly playbook is recomputed from recent prices at this interval. */
export const PLAYBOOK_REFRESH_DAYS = 7;

/** Returns the tariff's prices or, if prices vary by day, the month's mean by time of day over the sampling days. */
function createSeasonalPriceLookup(
  { siteHistory, options }: PolicyContext,
  weatherModel: MarkovWeatherModel,
): (day: number) => Prices {
  const { history } = siteHistory;
  if (!siteHistory.pricesVary) return (day) => history.pricesOn(day);
  const getMonthlyMean = memoise((month: number): Prices | null => {
    const computeMeanWithin = (days: number): Prices | null =>
      computeMeanDayPrices(history, weatherModel.near(getMidMonthDay(month), days), options.priceCap);
    return computeMeanWithin(15) ?? computeMeanWithin(183);
  });
  return (day) => {
    const prices = getMonthlyMean(getMonthOfDay(day).month);
    if (prices) return { ...prices, ...history.contractOn(day) };
    throw new InputError(
      'The price history covers none of the days that playbooks are made from. Add prices for those years, or use the tariff.',
    );
  };
}

export interface MonthlyPlaybookSource {
  standing: MonthlyPlaybookCache;
  /** Whether playbooks are recomputed weekly from recent market prices. */
  followsMarket: boolean;
  /** Any day's prices, as they are expected on `today`. */
  pricesAsOf(today: number): (day: number) => Prices;
  standingOn(day: number, today?: number): MonthlySolution;
}

/** With `seasonalPrices`, each month's playbook is computed once even with a price history, as in the booklet. */
export function createMonthlyPlaybookSource(
  context: PolicyContext,
  weatherModel: MarkovWeatherModel,
  seasonalPrices = false,
): MonthlyPlaybookSource {
  const { siteHistory, plantModel, options } = context;
  const { dailyLimits, discountPerHour, steadiness } = options;
  const standing = new MonthlyPlaybookCache({ plantModel, weatherModel, dailyLimits, discountPerHour, steadiness });
  const getSeasonalPrices = createSeasonalPriceLookup(context, weatherModel);
  const followsMarket = siteHistory.pricesUncertain && !seasonalPrices;
  const pricesAsOf: MonthlyPlaybookSource['pricesAsOf'] = (today) =>
    followsMarket ? context.getTypicalPrices(today - (today % PLAYBOOK_REFRESH_DAYS)) : getSeasonalPrices;
  return { standing, followsMarket, pricesAsOf, standingOn: (day, today = day) => standing.on(day, pricesAsOf(today)) };
}
