// Selection of the weekdays that a study plans for.
import { DAY_MS, formatIsoDate, toLocalTime } from '../../util/time';
import { listTariffDayGroups, type Tariff } from '../../model/market/tariff';
import { getDayType, formatDayTypes, WEEK, type DayType } from '../../model/market/tariff-days';
import { createPriceModel, type PriceModel } from '../../weather/prices';
import type { Inputs } from '../inputs/inputs';

/**
 * Groups the weekdays that have the same tariff in `month` on both that day and the next. Friday is separate if
 * Saturday's tariff differs.
 */
export function listWeekdayChoices(tariff: Tariff, month: number): { days: DayType[]; label: string }[] {
  const kinds = listTariffDayGroups(tariff, month);
  const getKindIndex = (i: number): number => kinds.findIndex(({ days }) => days.includes(WEEK[i % 7]));
  const keys = WEEK.map((_, i) => `${getKindIndex(i)} ${getKindIndex(i + 1)}`);
  return [...new Set(keys)]
    .map((key) => WEEK.filter((_, i) => keys[i] === key))
    .map((days) => ({ days, label: formatDayTypes(days) }));
}

/**
 * Returns a price model that prices a window as if it began on the nearest date of the same month that falls on one of
 * `days`, ignoring holidays. Weather is independent of the weekday, so every date still yields a window.
 */
export function createWeekdayPriceModel({ tariff, site }: Inputs, days: readonly DayType[]): PriceModel {
  const basePriceModel = createPriceModel({ ...tariff, holidays: undefined }, site);
  const offset = site.utcOffsetHours;
  return ({ startMs, stepMinutes }, steps) => {
    const { month } = toLocalTime(startMs, offset);
    const isMatchingDay = (ms: number): boolean =>
      toLocalTime(ms, offset).month === month && days.includes(getDayType({}, formatIsoDate(ms, offset)));
    const nearest = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6]
      .map((shift) => startMs + shift * DAY_MS)
      .find(isMatchingDay);
    return basePriceModel({ startMs: nearest ?? startMs, stepMinutes }, steps);
  };
}
