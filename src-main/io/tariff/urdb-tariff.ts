// A rate from OpenEI's Utility Rate Database (URDB). Its prices are in dollars per kWh, and its periods count from 0.
import { z } from 'zod';
import { InputError, parseInput } from '../../util/errors';
import { parseTariff, type Rates, type Tariff } from '../../model/market/tariff';
import { convertAtRate } from '../../model/market/tariff-currency';
import { convertGridsToRates } from '../../model/market/tariff-grids';
import { listUrdbRates } from '../json-kind';

const SCHEDULE_ERROR = 'a URDB schedule has 12 rows of 24 period indices.';
const scheduleSchema = z
  .array(
    z.array(z.int(SCHEDULE_ERROR).min(0, SCHEDULE_ERROR), SCHEDULE_ERROR).length(24, SCHEDULE_ERROR),
    SCHEDULE_ERROR,
  )
  .length(12, SCHEDULE_ERROR);
const priceSchema = z.number('expected a price per kWh.');
const tierSchema = z.object({ rate: priceSchema, adj: priceSchema.default(0), sell: priceSchema.default(0) });
const rateSchema = z.object({
  energyratestructure: z.array(z.array(tierSchema).min(1), 'expected a list of periods, each a list of tiers.'),
  energyweekdayschedule: scheduleSchema,
  energyweekendschedule: scheduleSchema,
});

export function parseUrdbTariff(fileName: string, json: unknown): Tariff {
  const rates = listUrdbRates(json);
  if (rates.length > 1)
    throw new InputError(`${fileName}: expected 1 URDB rate, got ${rates.length}. Download one rate.`);
  const { energyratestructure: periods, ...schedules } = parseInput(rateSchema, rates[0], fileName);

  function buildRates(getPricePerKWh: (tier: z.output<typeof tierSchema>) => number): Rates {
    const getPrice = (periodIndex: number): number => {
      const prices = new Set(periods[periodIndex]?.map(getPricePerKWh));
      if (prices.size === 1) return convertAtRate([...prices][0], 1000);
      const problem = prices.size
        ? `has ${prices.size} tiers, and a price cannot depend on the month’s energy. Keep only the tier that applies.`
        : 'is scheduled but has no price.';
      throw new InputError(`${fileName}: energyratestructure: URDB period ${periodIndex} ${problem}`);
    };
    const buildGrid = (schedule: number[][]): number[][] => schedule.map((month) => month.map(getPrice));
    return convertGridsToRates(buildGrid(schedules.energyweekdayschedule), buildGrid(schedules.energyweekendschedule));
  }

  const retailRates = buildRates(({ rate, adj }) => rate + adj);
  const hasSellRates = periods.flat().some(({ sell }) => sell !== 0);
  return parseTariff(
    hasSellRates ? { ...buildRates(({ sell }) => sell), buyTariff: retailRates } : retailRates,
    fileName,
  );
}
