// The rule-based policy's estimates of heat value and spare heat. Heat is in MW × steps.
import { clamp } from '../../util/numbers';
import type { CycleStart, PlantModel } from '../../model/plant-model';
import { getCycleStart } from '../../model/state';
import { getBestMargin, getLoadAboveMargin } from './market';
import { countStepsUntil, type OperatorView } from './view';

/** The fraction of the expected solar heat that is relied on when valuing stored heat. */
const EXPECTED_SOLAR_FRACTION = 0.7;
/** Heat is reserved for a later step whose margin exceeds the current one by this ratio. */
const MIN_MARGIN_RATIO = 1.05;
/** The minimum ratio of a start's expected earnings to its cost. */
export const MIN_START_PAYBACK_RATIO = 1.5;

export const getUsableCapacity = ({ plant, storageMinMWh, stepHours }: PlantModel): number =>
  (plant.storage.capacityMWh - storageMinMWh) / stepHours;

/** Returns the cycle start type after `forSteps` steps of downtime. */
export const getStartAfterDowntime = (plantModel: PlantModel, forSteps: number): CycleStart =>
  getCycleStart(plantModel, { startStepsDone: 0, generating: false, forSteps });

/** Lists the cycle's heat demands in the first `steps` steps, in descending order of margin. */
function listHeatUses({ markets }: OperatorView, steps: number): { heat: number; margin: number }[] {
  const uses: { heat: number; margin: number }[] = [];
  for (const { maxHeatMW, margin, firmMW, firmMargin } of markets.slice(0, steps)) {
    const firm = firmMargin > margin ? firmMW : 0;
    if (firm > 0) uses.push({ heat: firm, margin: firmMargin });
    if (maxHeatMW > firm) uses.push({ heat: maxHeatMW - firm, margin });
  }
  return uses.sort((a, b) => b.margin - a.margin);
}

/** Returns the earnings of `heat`, net of `costPerMWh`, in the best steps that `stored` does not already supply. */
export function estimateHeatEarnings(
  { stepHours }: PlantModel,
  view: OperatorView,
  heat: number,
  stored: number,
  costPerMWh: number,
  steps = Infinity,
): number {
  let [storedRemaining, remaining, earned] = [Math.max(0, stored), heat, 0];
  for (const use of listHeatUses(view, steps)) {
    const used = clamp(use.heat - storedRemaining, 0, Math.max(0, remaining));
    storedRemaining = Math.max(0, storedRemaining - use.heat);
    remaining -= used;
    earned += used * stepHours * Math.max(0, use.margin - costPerMWh);
  }
  return earned;
}

/**
 * Returns the marginal value per MWh of stored heat: the margin of the best demand that the expected heat cannot
 * supply.
 */
export function estimateMarginalHeatValue(plantModel: PlantModel, view: OperatorView, stored: number): number {
  const { sunMW, markets } = view;
  const capacity = getUsableCapacity(plantModel);
  const margins = [...new Set(listHeatUses(view, Infinity).map(({ margin }) => margin))].filter((margin) => margin > 0);
  /** Returns whether supplying every demand down to `margin` empties storage before it overflows. */
  const isDepleted = (margin: number): boolean => {
    let level = stored;
    for (let k = 0; k < markets.length && level >= 0 && level <= capacity; k++)
      level +=
        EXPECTED_SOLAR_FRACTION * (sunMW[k] + markets[k].spilledMW) -
        getLoadAboveMargin(markets[k], margin * (1 - 1e-9));
    return level < 0;
  };
  let [low, high] = [0, margins.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isDepleted(margins[middle])) high = middle;
    else low = middle + 1;
  }
  return margins[low] ?? 0;
}

/**
 * Returns the load reserved for each step: all demand that clearly exceeds `margin`, and minimum load where that avoids
 * a start.
 */
function computeReservedLoadsMW(plantModel: PlantModel, { markets }: OperatorView, margin: number): number[] {
  const { cycle, costs } = plantModel.plant;
  const hasHigherMargin = (k: number): boolean => getBestMargin(markets[k]) > MIN_MARGIN_RATIO * margin;
  const reservedMW = markets.map((market) => getLoadAboveMargin(market, MIN_MARGIN_RATIO * margin));
  for (let from = 1, to = 1; from < markets.length; from = ++to) {
    let opportunityCost = 0;
    for (; to < markets.length && !hasHigherMargin(to) && markets[to].maxHeatMW > 0; to++)
      opportunityCost += (margin - markets[to].minLoadMargin) * cycle.minMW * plantModel.stepHours;
    // An outage stops the cycle anyway.
    if (to === from || markets[to]?.maxHeatMW === 0) continue;
    if (opportunityCost < MIN_START_PAYBACK_RATIO * getStartAfterDowntime(plantModel, to - from).cost + costs.shutdown)
      reservedMW.fill(cycle.minMW, from, to);
  }
  return reservedMW;
}

/**
 * Returns the heat available now at `margin`: the unreserved heat or, if larger, this step's share of today's expected
 * overflow.
 */
export function computeSpareHeatMW(plantModel: PlantModel, view: OperatorView, stored: number, margin: number): number {
  const capacity = getUsableCapacity(plantModel);
  const { caution, reserveHours, fullShare } = view.ruleParameters;
  const reserve = (reserveHours * plantModel.plant.cycle.minMW) / plantModel.stepHours;
  const reservedMW = computeReservedLoadsMW(plantModel, view, margin);
  const sun = [...view.sunMW];
  const stepsUntilSun = countStepsUntil(sun, (mw) => mw > 0);
  if (stepsUntilSun > 0) sun.fill(0, stepsUntilSun, stepsUntilSun + plantModel.receiverStartSteps - 1);
  let reservedHeat = 0;
  for (let k = reservedMW.length - 1; k >= 0; k--) {
    const minReserve = reservedMW[k] && Math.min(reservedMW[k] + reserve, capacity);
    reservedHeat = clamp(reservedHeat + reservedMW[k] - caution * sun[k], minReserve, capacity);
  }
  let [level, eligibleStepCount, overflowPerStep] = [stored, 0, 0];
  for (let k = 0; k < view.comingMW.length; k++) {
    const market = view.markets[k];
    const isEligible = reservedMW[k] < market.maxHeatMW && MIN_MARGIN_RATIO * market.margin >= margin;
    eligibleStepCount += Number(isEligible);
    level += sun[k] - (isEligible ? 0 : reservedMW[k]);
    overflowPerStep = Math.max(overflowPerStep, (level - fullShare * capacity) / Math.max(1, eligibleStepCount));
  }
  return Math.max(stored - reservedHeat, overflowPerStep);
}
