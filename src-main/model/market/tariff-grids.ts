// Converts between a tariff and SAM's format: 12-month by 24-hour grids for weekdays and weekends.
import { commonest, range } from '../../util/numbers';
import { computeDayPrices, type Rates, type TariffPeriod } from './tariff';
import { WEEKDAYS, WEEKEND, type DayType } from './tariff-days';

/** A row for each month, with a value for each hour. */
export type MonthHourGrid = number[][];

export function createPriceGrid(rates: Rates, day: DayType): MonthHourGrid {
  return range(12).map((i) => computeDayPrices(rates, i + 1, 60, 24, day));
}

type PriceRun = Pick<TariffPeriod, 'fromHour' | 'toHour' | 'price'>;

/** Run-length encodes 24 hourly prices. The last and first runs merge across midnight if their prices are equal. */
function listPriceRuns(prices: number[]): PriceRun[] {
  const starts = range(24).filter((hour) => prices[hour] !== prices.at(hour - 1));
  if (starts.length === 0) return [{ fromHour: 0, toHour: 24, price: prices[0] }];
  return starts.map((fromHour, i) => ({
    fromHour,
    toHour: starts[(i + 1) % starts.length] || 24,
    price: prices[fromHour],
  }));
}

/**
 * Returns rates that reproduce both grids exactly. The modal price is the base price, and identical runs share a
 * period.
 */
export function convertGridsToRates(weekdays: MonthHourGrid, weekends: MonthHourGrid): Rates {
  const basePrice = commonest([...weekdays.flat(), ...weekends.flat()]);
  const runsByKey = new Map<string, { run: PriceRun; months: [weekdays: number[], weekends: number[]] }>();
  [weekdays, weekends].forEach((grid, gridIndex) =>
    grid.forEach((prices, i) => {
      for (const run of listPriceRuns(prices).filter(({ price }) => price !== basePrice)) {
        const key = JSON.stringify(run);
        if (!runsByKey.has(key)) runsByKey.set(key, { run, months: [[], []] });
        runsByKey.get(key)!.months[gridIndex].push(i + 1);
      }
    }),
  );
  const periods = [...runsByKey.values()].flatMap(({ run, months: [weekdayMonths, weekendMonths] }) => {
    const createPeriods = (months: number[], days?: DayType[]): TariffPeriod[] =>
      months.length ? [{ name: '', ...run, ...(months.length < 12 && { months }), ...(days && { days }) }] : [];
    return String(weekdayMonths) === String(weekendMonths)
      ? createPeriods(weekdayMonths)
      : [...createPeriods(weekdayMonths, WEEKDAYS), ...createPeriods(weekendMonths, WEEKEND)];
  });
  return { basePrice, periods };
}
