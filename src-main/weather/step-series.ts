import { memoise } from '../util/memoise';
import { range } from '../util/numbers';
import { DAY_MS, getDaysInMonth, HOUR_MS, toLocalTime, MINUTE_MS } from '../util/time';
import { PRICE_COLUMNS, type ExogenousSeries } from '../model/scenario';
import { computeClearSkyDni, computeSunPosition, type Site } from '../model/sun';
import { CONTRACT_COLUMNS, type ContractColumns, type PriceModel, type Prices } from './prices';
import { resampleKnownDni, computeLastReadings, type DniSeries, type DniReadings } from './readings';
import type { Spacing } from './series';
import type { ThermalModel, ThermalSeries } from './thermal';

export interface SiteModels {
  thermal: ThermalModel;
  prices: PriceModel;
  /** From `getMeasuredDni`. */
  measured: DniSeries[];
}

export type HistoryColumn = keyof ThermalSeries | keyof Prices | 'clearDniWM2' | 'seenDniWM2';

const isPriceColumn = (column: string): column is keyof Prices => PRICE_COLUMNS.includes(column as never);

/** The sun's path repeats closely after four years. */
const LEAP_CYCLE_DAYS = 1461;

/** Returns the month of `day`, and the day indices of its 1st, its 15th and the next month's 1st. */
export function getMonthOfDay(day: number): { first: number; middle: number; next: number; month: number } {
  const { year, month, day: date } = toLocalTime(day * DAY_MS, 0);
  const first = day - date + 1;
  return { first, middle: first + 14, next: first + getDaysInMonth(year, month), month };
}

/**
 * A site's weather and prices at the model's step length, computed lazily by day. Step and day indices count from local
 * midnight on 1970-01-01. Missing values are NaN.
 */
export class StepSeries {
  readonly stepsPerDay: number;
  readonly weatherOn = memoise((day: number): ThermalSeries =>
    this.models.thermal(this.spacingOn(day), this.stepsPerDay),
  );
  readonly pricesOn = memoise((day: number): Prices => this.models.prices(this.spacingOn(day), this.stepsPerDay));
  readonly readingsOn = memoise((day: number): DniReadings =>
    computeLastReadings(this.models.measured, this.spacingOn(day), this.stepsPerDay),
  );
  private readonly gapsOn = memoise((day: number): number[] => {
    const [{ thermalMW }, { price }] = [this.weatherOn(day), this.pricesOn(day)];
    return range(thermalMW.length).filter((k) => Number.isNaN(thermalMW[k] + price[k]));
  });
  private readonly clearInCycle = memoise((day: number): number[] => {
    const { startMs, stepMinutes } = this.spacingOn(day);
    return range(this.stepsPerDay).map((k) =>
      computeClearSkyDni(computeSunPosition(startMs + (k + 0.5) * stepMinutes * MINUTE_MS, this.site).zenithDeg),
    );
  });

  constructor(
    private readonly models: SiteModels,
    readonly site: Site,
    readonly stepMinutes: number,
  ) {
    this.stepsPerDay = 1440 / stepMinutes;
  }

  /** Returns the index of the step that contains `ms`. */
  stepAt(ms: number): number {
    return Math.floor((ms + this.site.utcOffsetHours * HOUR_MS) / (this.stepMinutes * MINUTE_MS));
  }

  dayOf(step: number): number {
    return Math.floor(step / this.stepsPerDay);
  }

  startMsOf(step: number): number {
    return (step * DAY_MS) / this.stepsPerDay - this.site.utcOffsetHours * HOUR_MS;
  }

  /** Returns the modelled clear-sky DNI at the midpoint of each step of `day`. */
  clearOn(day: number): number[] {
    return this.clearInCycle(day % LEAP_CYCLE_DAYS);
  }

  /** Returns `count` values from step `from`; empty if the plant or tariff has no such column. */
  read(column: HistoryColumn, from: number, count: number): number[] {
    const values: number[] = [];
    for (let day = this.dayOf(from); values.length < count; day++) {
      const dayValues = this.columnOn(column, day);
      if (!dayValues) break;
      for (let k = Math.max(0, from - day * this.stepsPerDay); k < dayValues.length && values.length < count; k++)
        values.push(dayValues[k]);
    }
    return values;
  }

  /** Returns the weather of `count` steps from `from`, with the prices from `pricesFrom`. */
  conditions(from: number, count: number, pricesFrom: number = from): ExogenousSeries {
    return {
      thermalMW: this.read('thermalMW', from, count),
      dusk: this.read('dusk', from, count),
      ...this.prices(pricesFrom, count),
      ...this.those(['outputFactor', 'pvMWe'], from, count),
    };
  }

  prices(from: number, count: number): Prices {
    return { price: [], ...this.those(PRICE_COLUMNS, from, count) };
  }

  /** The contract's terms, which are known in advance even where prices are not. */
  contract(from: number, count: number): ContractColumns {
    return this.those(CONTRACT_COLUMNS, from, count);
  }

  contractOn(day: number): ContractColumns {
    return this.contract(day * this.stepsPerDay, this.stepsPerDay);
  }

  /** Returns the DNI of the 24 h before step `now`, as known at its start. */
  observedBefore(now: number, measured: readonly DniSeries[] = this.models.measured): number[] {
    const { stepsPerDay, stepMinutes } = this;
    return resampleKnownDni(measured, { startMs: this.startMsOf(now - stepsPerDay), stepMinutes }, stepsPerDay);
  }

  /** Returns whether `count` steps from `from` all have weather and prices. */
  covers(from: number, count: number): boolean {
    for (let day = this.dayOf(from); day * this.stepsPerDay < from + count; day++) {
      const midnight = day * this.stepsPerDay;
      if (this.gapsOn(day).some((k) => midnight + k >= from && midnight + k < from + count)) return false;
    }
    return true;
  }

  /** Reads those of `columns` that the plant and tariff have. */
  private those<C extends HistoryColumn>(columns: readonly C[], from: number, count: number): { [K in C]?: number[] } {
    const result: { [K in C]?: number[] } = {};
    for (const column of columns) {
      const values = this.read(column, from, count);
      if (values.length > 0) result[column] = values;
    }
    return result;
  }

  private spacingOn(day: number): Spacing {
    return { startMs: this.startMsOf(day * this.stepsPerDay), stepMinutes: this.stepMinutes };
  }

  private columnOn(column: HistoryColumn, day: number): number[] | undefined {
    if (isPriceColumn(column)) return this.pricesOn(day)[column];
    if (column === 'clearDniWM2') return this.clearOn(day);
    return column === 'seenDniWM2' ? this.readingsOn(day).dniWM2 : this.weatherOn(day)[column];
  }
}
