import { computeSetPointBounds, type SetPointBounds, type OperatingLimit } from '../../model/limits';
import { expandDailyLimits } from '../../model/daily-limits';
import type { PlantModel } from '../../model/plant-model';
import type { Scenario } from '../../model/scenario';
import type { PlantState } from '../../model/state';
import type { SiteHistory } from '../../weather/site-history';
import { sliceDailyPrices, estimateRecentDayPrices, withKnownPrices } from '../../weather/expected-prices';
import type { Prices } from '../../weather/prices';
import type { Trajectory } from '../trajectory';
import type { Effort } from '../annealing/effort';

/** A dispatch policy that is simulated one day at a time. */
export interface Policy {
  /**
   * Simulates the day that starts at step `now`. Only perfect knowledge may read future weather from `day` or the
   * history; the sun's position and published prices are always available.
   */
  runDay(now: number, day: Scenario, state: PlantState): Trajectory | Promise<Trajectory>;
}

export interface PolicyOptions {
  seed: number;
  effort: Effort;
  medoids: number;
  riskWeight: number;
  discountPerHour: number;
  steadiness?: number;
  replanHours: number;
  priceCap: number | null;
  /** In hours of the day, repeated daily. */
  dailyLimits: readonly OperatingLimit[];
  /** The hour at which the next day's market prices are published; null if they are never known in advance. */
  publishHour: number | null;
}

/** The information shared by all policies. */
export class PolicyContext {
  private readonly recent = new Map<number, Prices>();

  constructor(
    readonly siteHistory: SiteHistory,
    readonly plantModel: PlantModel,
    readonly options: PolicyOptions,
  ) {}

  /** The operating limits of `steps` steps from `now`. */
  limitsAt(now: number, steps: number): OperatingLimit[] {
    const { history } = this.siteHistory;
    const { stepHours } = this.plantModel;
    const hour = (now - history.dayOf(now) * history.stepsPerDay) * stepHours;
    return expandDailyLimits(this.options.dailyLimits, hour, steps * stepHours);
  }

  getUpperBounds(now: number, steps: number): SetPointBounds {
    return computeSetPointBounds(this.plantModel, steps, this.limitsAt(now, steps));
  }

  /** Returns the market prices from step `now` onwards that have been published by then. */
  publishedAt(now: number): Prices {
    const { history, pricesUncertain } = this.siteHistory;
    const { publishHour } = this.options;
    if (publishHour === null || !pricesUncertain) return { price: [] };
    const lastDay = history.dayOf(now - Math.round(publishHour / this.plantModel.stepHours)) + 1;
    return history.prices(now, (lastDay + 1) * history.stepsPerDay - now);
  }

  /** Returns a function that gives any day's unpublished prices as expected on `today`. */
  getTypicalPrices(today: number): (day: number) => Prices {
    const { siteHistory } = this;
    const { history } = siteHistory;
    if (!siteHistory.pricesUncertain) return (day) => history.pricesOn(day);
    if (!this.recent.has(today)) {
      const listSeasonDays = (): number[] =>
        siteHistory.season(today * history.stepsPerDay).map((start) => history.dayOf(start));
      const zeroPrices = { price: history.clearOn(today).map(() => 0) };
      this.recent.set(
        today,
        estimateRecentDayPrices(history, today, listSeasonDays, this.options.priceCap) ?? zeroPrices,
      );
    }
    return (day) => ({ ...(this.recent.get(today) as Prices), ...history.contractOn(day) });
  }

  /** Returns the expected prices of `steps` steps from `now`, using published prices where available. */
  expectedPrices(now: number, steps: number): Prices {
    const { history } = this.siteHistory;
    const defaultPrices = sliceDailyPrices(this.getTypicalPrices(history.dayOf(now)), history.stepsPerDay, now, steps);
    return withKnownPrices(defaultPrices, this.publishedAt(now));
  }
}
