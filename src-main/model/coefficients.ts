import { isDuskStep } from './dusk';
import { getMeritOrder, type MeritOrder } from './merit-order';
import type { PlantModel } from './plant-model';
import type { ExogenousSeries } from './scenario';

/** The exogenous inputs of one step, derived from weather and prices. The simulator and all planners share them. */
export interface StepCoefficients {
  /** Potential thermal power Qp, in MWt. */
  thermalMW: number;
  /** True if Qp is below the receiver's minimum because of low sun elevation. It only labels a stop's cause. */
  dusk: boolean;
  /** Selling price per MWh. */
  price: number;
  /** Buying price per MWh. */
  buyPrice: number;
  /** Gross output is `grossInterceptMWe + grossSlope × load` while the turbine generates. */
  grossSlope: number;
  grossInterceptMWe: number;
  /** Available PV power in MWe. `pvPrice` is set only if PV has a separate price. */
  pvMWe?: number;
  pvPrice?: number;
  firmMWe?: number;
  shortfallPerMWh?: number;
  /** Derived from the prices above: recompute it whenever one of them is replaced. */
  meritOrder: MeritOrder;
}

export function computeStepCoefficients(
  plantModel: PlantModel,
  conditions: ExogenousSeries,
  stepIndex: number,
): StepCoefficients {
  const factor = conditions.outputFactor?.[stepIndex] ?? 1;
  const price = conditions.price[stepIndex];
  const buyPrice = (conditions.buyPrice ?? conditions.price)[stepIndex];
  const pvPrice = conditions.pvPrice?.[stepIndex];
  const shortfallPerMWh = conditions.shortfallPerMWh?.[stepIndex];
  return {
    thermalMW: conditions.thermalMW[stepIndex],
    dusk: isDuskStep(plantModel, conditions, stepIndex),
    price,
    buyPrice,
    grossSlope: factor * plantModel.grossSlope,
    grossInterceptMWe: factor * plantModel.grossInterceptMWe,
    pvMWe: conditions.pvMWe?.[stepIndex],
    pvPrice,
    firmMWe: conditions.firmMWe?.[stepIndex],
    shortfallPerMWh,
    meritOrder: getMeritOrder(price, buyPrice, pvPrice, shortfallPerMWh),
  };
}

export function compileScenario(plantModel: PlantModel, conditions: ExogenousSeries): StepCoefficients[] {
  return conditions.thermalMW.map((_, stepIndex) => computeStepCoefficients(plantModel, conditions, stepIndex));
}

/**
 * Returns the hourly cost that is independent of dispatch: fixed auxiliary load, plus the revenue lost to tank heat
 * loss.
 */
export function computeFixedCostPerHour(
  { plant, tankLossMWe }: PlantModel,
  { price, buyPrice }: StepCoefficients,
): number {
  return buyPrice * plant.cycle.fixedMWe + price * tankLossMWe;
}

/**
 * Returns the turbine's average margin per MWht at `loadMW`, net of auxiliary consumption and running cost. A `loadMW`
 * of `Infinity` gives the marginal value for a running turbine.
 */
export function computeHeatMargin(
  { plant: { cycle, costs }, soldFraction }: PlantModel,
  { price, buyPrice, grossSlope, grossInterceptMWe }: StepCoefficients,
  loadMW: number = cycle.maxMW,
): number {
  const soldPerMWht = (grossSlope + grossInterceptMWe / loadMW) * soldFraction;
  return price * (soldPerMWht - cycle.pumpMWePerMWt) - (buyPrice - price) * cycle.pumpMWePerMWt - costs.cyclePerMWht;
}

/** Returns the receiver's marginal cost per MWht collected: pumping power plus running cost. */
export function computeCollectionCost(
  { plant: { receiver, costs } }: PlantModel,
  { buyPrice }: StepCoefficients,
): number {
  return buyPrice * receiver.pumpMWePerMWt + costs.receiverPerMWht;
}
