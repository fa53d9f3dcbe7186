// The rule-based policy's estimate of the next 24 hours, from the last DNI reading and price.
import { clamp, mean, computePercentile, range } from '../../util/numbers';
import { compileScenario, type StepCoefficients } from '../../model/coefficients';
import { getStepBounds, type SetPointBounds } from '../../model/limits';
import { getMeritOrder } from '../../model/merit-order';
import type { Scenario } from '../../model/scenario';
import type { SiteHistory } from '../../weather/site-history';
import type { PolicyContext } from '../policies/policy';
import { getRuleParameters, type RuleParameters } from './parameters';
import { getBestMargin, getLoadAboveMargin, computeStepEconomics, type StepEconomics } from './market';

/** The seasonal clear-day profile is this percentile of the season's days at each step. */
const CLEAR_PERCENTILE = 0.8;
/** The assumed PV output at zero DNI, as a fraction of the clear-day output. */
const OVERCAST_PV_SHARE = 0.3;
/** A price deviation above `leastShare` of the median decays by the factor `left` every 30 minutes, for `hours`. */
const PRICE_DEVIATION = { leastShare: 0.5, left: 0.6, hours: 6 };

/** A value for each step from midnight. */
export interface ClearDayProfile {
  thermalMW: number[];
  /** The DNI reading at the start of each step. */
  seenDniWM2: number[];
  /** Empty without PV. */
  pvMWe: number[];
}

export function computeClearDayProfile(siteHistory: SiteHistory, midnight: number): ClearDayProfile {
  const { history } = siteHistory;
  const days = siteHistory.season(midnight).map((start) => history.dayOf(start));
  const clear = (columns: (number[] | undefined)[]): number[] =>
    range(columns[0]?.length ?? 0).map((k) => {
      const values = columns.map((column) => column?.[k] || 0);
      return values.some(Boolean) ? computePercentile(values, CLEAR_PERCENTILE) : 0;
    });
  return {
    thermalMW: clear(days.map((day) => history.weatherOn(day).thermalMW)),
    seenDniWM2: clear(days.map((day) => history.readingsOn(day).dniWM2)),
    pvMWe: clear(days.map((day) => history.weatherOn(day).pvMWe)),
  };
}

/** A value per step. */
export interface OperatorView {
  /** The clear-day collectable power, scaled by the last reading's clear-sky index. */
  sunMW: number[];
  /** `sunMW` until today's dusk. Empty while clear-day power is below the receiver's minimum. */
  comingMW: number[];
  /** The potential power that is expected in this step. */
  presentMW: number;
  /** The receiver's highest set-points. */
  receiverMW: number[];
  markets: StepEconomics[];
  ruleParameters: RuleParameters;
}

/** Returns the first index at which `predicate` is true, or `values.length`. */
export function countStepsUntil<V>(values: readonly V[], predicate: (value: V, k: number) => boolean): number {
  const index = values.findIndex(predicate);
  return index < 0 ? values.length : index;
}

/** Returns the next run of steps whose margin is closer to the maximum than to the mean, and its heat demand. */
export function findNextPeak({ markets }: OperatorView): { from: number; to: number; heat: number } {
  const usable = markets.filter(({ maxHeatMW }) => maxHeatMW > 0).map(getBestMargin);
  const threshold = Math.max(0, (mean(usable) + Math.max(...usable)) / 2) * (1 + 1e-9);
  const from = countStepsUntil(markets, (market) => getLoadAboveMargin(market, threshold) > 0);
  let [to, heat] = [from, 0];
  for (; to < markets.length && getLoadAboveMargin(markets[to], threshold) > 0; to++)
    heat += getLoadAboveMargin(markets[to], threshold);
  return { from, to, heat };
}

/** Builds the views of the day that starts at step `now`. Steps must be requested in order. */
export class OperatorViewBuilder {
  /** Covers this day and the next. */
  readonly upperBounds: SetPointBounds;
  private readonly clearMW: number[];
  private readonly ruleParameters: RuleParameters;
  /** By step from midnight, as expected at the last price publication. `markets` assume a clear sky. */
  private steps: StepCoefficients[] = [];
  private markets: StepEconomics[] = [];
  private medianPrice = 0;
  private publishedUntil = 0;

  constructor(
    private readonly context: PolicyContext,
    private readonly clear: ClearDayProfile,
    private readonly now: number,
    private readonly day: Scenario,
  ) {
    this.clearMW = [...clear.thermalMW, ...clear.thermalMW];
    this.upperBounds = context.getUpperBounds(now, this.clearMW.length);
    this.ruleParameters = getRuleParameters(context.plantModel, day);
  }

  private marketAt(k: number, pvShare: number, step: StepCoefficients = this.steps[k]): StepEconomics {
    const { pvMWe, thermalMW } = this.clear;
    const expectedMWe = k < thermalMW.length ? pvShare * pvMWe[k] : pvMWe[k - thermalMW.length];
    return computeStepEconomics(this.context.plantModel, step, expectedMWe || 0, getStepBounds(this.upperBounds, k));
  }

  private readPrices(k: number): void {
    const { context, clearMW } = this;
    const expected = context.expectedPrices(this.now + k, clearMW.length - k);
    compileScenario(context.plantModel, { ...expected, thermalMW: clearMW.slice(k) }).forEach((step, i) => {
      this.steps[k + i] = step;
      this.markets[k + i] = this.marketAt(k + i, 1);
    });
    this.medianPrice = computePercentile(expected.price.slice(0, clearMW.length / 2), 0.5);
  }

  /** Returns the last price minus its expected value; 0 if the deviation is small or unknown. */
  private surpriseAt(k: number): number {
    const { siteHistory, options } = this.context;
    if (!siteHistory.pricesSettleByStep || k < this.publishedUntil) return 0;
    const [lastPrice] = siteHistory.history.read('price', this.now + k - 1, 1);
    const cap = options.priceCap ?? Infinity;
    const deviation = clamp(lastPrice, -cap, cap) - this.steps[Math.max(0, k - 1)].price;
    return Math.abs(deviation) > PRICE_DEVIATION.leastShare * Math.abs(this.medianPrice) ? deviation : 0;
  }

  private marketsFrom(k: number, skyIndex: number): StepEconomics[] {
    const { context, clear } = this;
    const { stepHours } = context.plantModel;
    const publishedCount = context.publishedAt(this.now + k).price.length;
    if (k === 0 || k + publishedCount > Math.max(k, this.publishedUntil)) {
      this.publishedUntil = k + publishedCount;
      this.readPrices(k);
    }
    const markets = this.markets.slice(k, k + clear.thermalMW.length);
    const pvShare = OVERCAST_PV_SHARE + (1 - OVERCAST_PV_SHARE) * skyIndex;
    for (let i = k; skyIndex < 1 && i < clear.pvMWe.length; i++)
      if (clear.pvMWe[i] > 0) markets[i - k] = this.marketAt(i, pvShare);
    const deviation = this.surpriseAt(k);
    for (let i = 0; deviation !== 0 && i * stepHours < PRICE_DEVIATION.hours; i++) {
      const step = this.steps[k + i];
      const priceOffset = deviation * PRICE_DEVIATION.left ** (2 * (i + 1) * stepHours);
      const [price, buyPrice] = [step.price + priceOffset, step.buyPrice + priceOffset];
      const meritOrder = getMeritOrder(price, buyPrice, step.pvPrice, step.shortfallPerMWh);
      markets[i] = this.marketAt(k + i, pvShare, { ...step, price, buyPrice, meritOrder });
    }
    return markets;
  }

  at(k: number): OperatorView {
    const { minMW, maxMW } = this.context.plantModel.plant.receiver;
    const end = k + this.clear.thermalMW.length;
    const [reading, clearReading] = [this.day.seenDniWM2?.[k] ?? NaN, this.clear.seenDniWM2[k]];
    const skyIndex = clearReading > 100 && reading >= 0 ? Math.min(1, reading / clearReading) : 1;
    const clearMW = this.clearMW.slice(k, end);
    const receiverMW = this.upperBounds.receiverMW.slice(k, end);
    const getExpectedMW = (i: number): number => (receiverMW[i] > 0 ? clearMW[i] * skyIndex : 0);
    const sunMW = clearMW.map((_, i) => (getExpectedMW(i) >= minMW ? Math.min(getExpectedMW(i), maxMW) : 0));
    const dusk = countStepsUntil(clearMW, (mw) => mw < minMW);
    const markets = this.marketsFrom(k, skyIndex);
    return {
      sunMW,
      comingMW: sunMW.slice(0, dusk),
      presentMW: getExpectedMW(0),
      receiverMW,
      markets,
      ruleParameters: this.ruleParameters,
    };
  }
}
