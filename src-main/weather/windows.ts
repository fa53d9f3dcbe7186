import { sum } from '../util/numbers';
import { DAY_MS, getDaysInMonth, HOUR_MS, formatIsoDate, toLocalTime, getMidnightMs } from '../util/time';
import { getDayType, type DayType } from '../model/market/tariff-days';
import type { Scenario } from '../model/scenario';
import type { ThermalModel } from './thermal';
import type { PriceModel } from './prices';
import { computeLastReadings, toNullableDni, type DniSeries } from './readings';

/** The horizon's weather and prices from midnight of one real day. Its label is that day's date. */
export interface ScenarioWindow extends Scenario {
  startMs: number;
  /** Energy incident on the receiver, before receiver losses. */
  fieldMWh: number;
  /** Σ Qp Δt, by (36). */
  potentialMWh: number;
}

/** How days are divided between the sampling and testing sets. */
export type DataSplit = { kind: 'years'; testFromYear: number } | { kind: 'alternateWeeks' } | { kind: 'none' };

export interface WindowRequest {
  thermal: ThermalModel;
  prices: PriceModel;
  /** From `getMeasuredDni`. Required to simulate a playbook in the windows. */
  measured?: DniSeries[];
  span: { startMs: number; endMs: number };
  /** If given, other years are skipped and do not count as `missingWeather`. */
  onlyYears?: readonly number[];
  utcOffsetHours: number;
  month: number;
  horizonHours: number;
  stepMinutes: number;
  split: DataSplit;
  /** Windows begin only on these days of the week. */
  onlyDays?: readonly DayType[];
}

export interface MonthWindows {
  /** Both in order of time. */
  sampling: ScenarioWindow[];
  testing: ScenarioWindow[];
  /** Counts of excluded windows: missing weather, missing prices, and overlapping both sets. */
  dropped: { missingWeather: number; missingPrices: number; spanning: number };
}

/** Whether an instant lies in the testing set. Weeks count from the month's first day; the second and fourth test. */
export function isTesting(split: DataSplit, ms: number, monthStartMs: number, utcOffsetHours: number): boolean {
  if (split.kind === 'years') return ms >= getMidnightMs(split.testFromYear, 1, 1, utcOffsetHours);
  return split.kind === 'alternateWeeks' && Math.floor((ms - monthStartMs) / (7 * DAY_MS)) % 2 === 1;
}

/** One window for every day of the month, in every year of the record. */
export function createMonthWindows(request: WindowRequest): MonthWindows {
  const { span, utcOffsetHours, month, horizonHours, stepMinutes, split, measured } = request;
  const steps = Math.round((horizonHours * 60) / stepMinutes);
  const result: MonthWindows = {
    sampling: [],
    testing: [],
    dropped: { missingWeather: 0, missingPrices: 0, spanning: 0 },
  };
  const lastYear = toLocalTime(span.endMs, utcOffsetHours).year;
  for (let year = toLocalTime(span.startMs, utcOffsetHours).year; year <= lastYear; year++) {
    if (request.onlyYears?.includes(year) === false) continue;
    const monthStartMs = getMidnightMs(year, month, 1, utcOffsetHours);
    for (let day = 0; day < getDaysInMonth(year, month); day++) {
      const startMs = monthStartMs + day * DAY_MS;
      if (startMs + DAY_MS <= span.startMs || startMs >= span.endMs) continue;
      if (request.onlyDays?.includes(getDayType({}, formatIsoDate(startMs, utcOffsetHours))) === false) continue;
      const testing = isTesting(split, startMs, monthStartMs, utcOffsetHours);
      const { fieldMW, thermalMW, outputFactor, pvMWe, dusk } = request.thermal({ startMs, stepMinutes }, steps);
      const prices = request.prices({ startMs, stepMinutes }, steps);
      if (testing !== isTesting(split, startMs + horizonHours * HOUR_MS - 1, monthStartMs, utcOffsetHours)) {
        result.dropped.spanning++;
      } else if (thermalMW.some(Number.isNaN)) {
        result.dropped.missingWeather++;
      } else if (prices.price.some(Number.isNaN)) {
        result.dropped.missingPrices++;
      } else {
        result[testing ? 'testing' : 'sampling'].push({
          label: formatIsoDate(startMs, utcOffsetHours),
          thermalMW,
          dusk,
          ...prices,
          ...(outputFactor && { outputFactor }),
          ...(pvMWe && { pvMWe }),
          ...(measured && {
            seenDniWM2: toNullableDni(computeLastReadings(measured, { startMs, stepMinutes }, steps).dniWM2),
          }),
          startMs,
          fieldMWh: (sum(fieldMW) * stepMinutes) / 60,
          potentialMWh: (sum(thermalMW) * stepMinutes) / 60,
        });
      }
    }
  }
  return result;
}
