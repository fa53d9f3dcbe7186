// A thermal file has no dates, so flags must supply the date or month that the tariff depends on.
import { InputError } from '../../util/errors';
import { HOUR_MS, formatIsoDate, getSeasonalOffsets } from '../../util/time';
import { listTariffDayGroups, listTariffRates, type Tariff } from '../../model/market/tariff';
import { createPriceModel, computeUndatedPrices, type Prices } from '../../weather/prices';

export interface DateFlags {
  tariff?: string;
  month?: number;
  /** The date of the file's first day. */
  date?: string;
}

/** Returns the prices of `stepCount` steps from midnight, in the standard time of the tariff's zone if it has one. */
export function computeThermalFilePrices(
  tariff: Tariff,
  flags: DateFlags,
  stepMinutes: number,
  stepCount: number,
): Prices {
  const { date, month } = flags;
  if (date !== undefined) {
    const ms = Date.parse(date);
    if (Number.isNaN(ms) || formatIsoDate(ms, 0) !== date)
      throw new InputError(`--date: "${date}" is not a date such as 2024-07-15.`);
    const utcOffsetHours = tariff.timeZone
      ? getSeasonalOffsets(tariff.timeZone, Number(date.slice(0, 4))).standardHours
      : 0;
    return createPriceModel(tariff, { utcOffsetHours })(
      { startMs: ms - utcOffsetHours * HOUR_MS, stepMinutes },
      stepCount,
    );
  }
  const createMissingFlagError = (cause: string, flag: string): InputError =>
    new InputError(`${flags.tariff}: its prices depend on ${cause}, and a thermal file has no dates. Add ${flag}.`);
  const seasons = tariff.timeZone && getSeasonalOffsets(tariff.timeZone, new Date().getFullYear());
  if (listTariffDayGroups(tariff, month).length > 1) throw createMissingFlagError('the day', '--date');
  if (seasons && seasons.summerHours !== seasons.standardHours)
    throw createMissingFlagError('daylight saving', '--date');
  const periods = listTariffRates(tariff).flatMap((rates) => rates.periods);
  if (month === undefined && periods.some(({ months }) => months && new Set(months).size < 12))
    throw createMissingFlagError('the month', '--month');
  return computeUndatedPrices(tariff, month ?? 1, stepMinutes, stepCount);
}
