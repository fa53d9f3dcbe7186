// Creates monthly (`standing`) playbooks, for one day type of a month, and `dated` playbooks, for one horizon.
import { memoise } from '../../util/memoise';
import { range } from '../../util/numbers';
import { DAY_MS } from '../../util/time';
import { computeSetPointBounds, type OperatingLimit } from '../../model/limits';
import { expandDailyLimits } from '../../model/daily-limits';
import type { Playbook, WeatherStateName } from '../../model/playbook';
import type { PlantModel } from '../../model/plant-model';
import { concatExogenousSeries, averageExogenousSeries, PRICE_COLUMNS } from '../../model/scenario';
import type { MarkovWeatherModel, WeatherModelStep } from '../../weather/markov-weather-model';
import { getMonthOfDay } from '../../weather/step-series';
import type { Prices } from '../../weather/prices';
import { getStepCount, type Problem } from '../problem';
import { computeDefaultStorageValue } from '../storage-value';
import { solveBackwardInduction, type DpProblem } from '../dp/backward-induction';
import type { ValueFunction } from '../dp/bellman-operator';

/** The sky class assumed until the first DNI reading. */
export const DEFAULT_SKY: WeatherStateName = 'clear';

export function createDatedPlaybook(
  dpProblem: DpProblem,
  outputStepCount?: number,
  firstSky: WeatherStateName = DEFAULT_SKY,
): Playbook {
  const { plantModel, firstStep } = dpProblem;
  const stepMinutes = Math.round(60 * plantModel.stepHours);
  const { steps } = solveBackwardInduction(dpProblem, outputStepCount);
  return { span: 'dated', stepMinutes, startHour: (firstStep * stepMinutes) / 60, firstSky, steps };
}

/**
 * Creates a playbook for a problem that starts at midnight, at its scenarios' mean prices. `day` is the weather model
 * of every day.
 */
export function createProblemPlaybook({
  problem,
  day,
  steadiness,
}: {
  problem: Problem;
  day: WeatherModelStep[];
  steadiness?: number;
}): Playbook {
  const { plantModel, upperBounds, objective } = problem;
  return createDatedPlaybook({
    ...{ plantModel, upperBounds, steadiness, firstStep: 0, discountPerHour: objective.discountPerHour },
    sky: range(getStepCount(problem)).map((k) => day[k % day.length]),
    prices: averageExogenousSeries(problem.scenarios),
    ending: objective.storageValuePerMWh,
  });
}

export interface MonthlySolution {
  playbook: Playbook;
  /** The value function at midnight, used as the terminal value of dated playbooks. */
  values: ValueFunction;
}

export interface MonthlyPlaybookInputs {
  plantModel: PlantModel;
  weatherModel: MarkovWeatherModel;
  /** In hours of the day. */
  dailyLimits: readonly OperatingLimit[];
  discountPerHour: number;
  steadiness?: number;
}

/** Cache keys by price array, since days share arrays. */
const columnKeys = new WeakMap<number[], string>();

function computePriceKey(prices: Prices): string {
  return PRICE_COLUMNS.map((name) => {
    const column = prices[name];
    if (column && !columnKeys.has(column)) columnKeys.set(column, column.join());
    return column && columnKeys.get(column);
  }).join(' ');
}

/**
 * Returns the day index of the 15th of `month` in a fixed year, so that a monthly playbook is independent of the year.
 */
export const getMidMonthDay = (month: number): number => Date.UTC(2001, month - 1, 15) / DAY_MS;

/**
 * Caches monthly playbooks by month and by the prices of the day and the next day, so Friday's accounts for Saturday's.
 * A third day has a negligible effect on the first day's actions.
 */
export class MonthlyPlaybookCache {
  private readonly made = new Map<string, MonthlySolution>();
  /** Returns the weather model of the month of `day`. */
  readonly skyOn = memoise(
    (day: number) => this.basis.weatherModel.stepsOn(getMidMonthDay(getMonthOfDay(day).month)),
    (day) => getMonthOfDay(day).month,
  );

  constructor(private readonly basis: MonthlyPlaybookInputs) {}

  /** Returns the solution for `day`. `getPrices` returns the expected prices of any day. */
  on(day: number, getPrices: (day: number) => Prices): MonthlySolution {
    const { month, next } = getMonthOfDay(day);
    const today = getPrices(day);
    // If a month's last 7 days have equal prices, its last day ignores the next month's prices and shares their
    // playbook.
    const hasUniformLastWeek =
      day + 1 === next && range(6).every((i) => computePriceKey(getPrices(day - 1 - i)) === computePriceKey(today));
    const days = [today, hasUniformLastWeek ? today : getPrices(day + 1)];
    const key = `${month} ${days.map(computePriceKey)}`;
    if (!this.made.has(key)) this.made.set(key, this.make(this.skyOn(day), days));
    return this.made.get(key) as MonthlySolution;
  }

  private make(day: WeatherModelStep[], days: Prices[]): MonthlySolution {
    const { plantModel, dailyLimits, discountPerHour, steadiness } = this.basis;
    const prices = concatExogenousSeries(
      days.map((dayPrices) => ({ ...dayPrices, thermalMW: dayPrices.price.map(() => 0) })),
    );
    const { steps, values } = solveBackwardInduction(
      {
        ...{ plantModel, prices, discountPerHour, steadiness, firstStep: 0 },
        sky: days.flatMap(() => day),
        upperBounds: computeSetPointBounds(
          plantModel,
          prices.price.length,
          expandDailyLimits(dailyLimits, 0, 24 * days.length),
        ),
        ending: computeDefaultStorageValue(plantModel, [prices]),
      },
      day.length,
    );
    const stepMinutes = Math.round(60 * plantModel.stepHours);
    return { playbook: { span: 'standing', stepMinutes, startHour: 0, firstSky: DEFAULT_SKY, steps }, values };
  }
}
