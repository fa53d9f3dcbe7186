// The rule-based policy's decisions for one step. Heat is in MW × steps.
import { sum } from '../../util/numbers';
import type { StepBounds } from '../../model/limits';
import type { PlantModel } from '../../model/plant-model';
import {
  computeDrawableMW,
  computeStorageHeadroomMW,
  applyProtectionRules,
  type DispatchAction,
} from '../../model/protection-rules';
import type { SetPoints } from '../../model/step-types';
import { countRemainingStartSteps, getCycleStart, type PlantState } from '../../model/state';
import {
  getUsableCapacity,
  estimateHeatEarnings,
  estimateMarginalHeatValue,
  computeSpareHeatMW,
  MIN_START_PAYBACK_RATIO,
  getStartAfterDowntime,
} from './heat';
import { getBestMargin, getLoadAboveMargin } from './market';
import { findNextPeak, countStepsUntil, type OperatorView } from './view';

/** The fraction of the expected solar heat that is relied on when deciding a cycle start. */
const START_SOLAR_FRACTION = 0.35;

/**
 * Returns whether minimum load, from step `from` until the margin exceeds `heatCost` again, loses more than a stop and
 * restart.
 */
function shouldStopCycle(plantModel: PlantModel, { markets }: OperatorView, from: number, heatCost: number): boolean {
  const { plant, stepHours } = plantModel;
  const end = countStepsUntil(markets, (market, k) => k >= from && getBestMargin(market) > heatCost);
  if (end <= from) return false;
  if (from === 0 && end === markets.length) return true;
  if (markets.slice(from, end + 1).some(({ maxHeatMW }) => maxHeatMW === 0)) return true;
  const lossPerMWh = sum(markets.slice(from, end).map(({ minLoadMargin }) => heatCost - minLoadMargin));
  const start = getStartAfterDowntime(plantModel, end - from);
  const restartCost = start.cost + plant.costs.shutdown + heatCost * start.steps * start.drawMW * stepHours;
  return end - from >= plantModel.minDownSteps && lossPerMWh * plant.cycle.minMW * stepHours > restartCost;
}

/** Returns whether a start is profitable for the next price peak, or for today's solar heat in excess of it. */
function shouldStartCycle(plantModel: PlantModel, view: OperatorView, state: PlantState, heatCost: number): boolean {
  const { minMW } = plantModel.plant.cycle;
  const { markets, comingMW } = view;
  const start = getCycleStart(plantModel, state.cycle);
  const startHeat = start.steps * start.drawMW;
  const stored = computeDrawableMW(plantModel, state);
  const stepsUntilOutage = countStepsUntil(markets, ({ maxHeatMW }) => maxHeatMW === 0);
  if (stored < startHeat + minMW || stepsUntilOutage < start.steps) return false;
  const peak = findNextPeak(view);
  const heat = stored + START_SOLAR_FRACTION * sum(comingMW.slice(0, peak.to));
  const isProfitable = (availableHeat: number, steps: number): boolean => {
    const stepsUntilLoss = countStepsUntil(markets, (market, k) => k >= start.steps && getBestMargin(market) <= 0);
    const stepsUntilStop = Math.min(
      steps,
      stepsUntilOutage,
      shouldStopCycle(plantModel, view, stepsUntilLoss, 0) ? stepsUntilLoss : Infinity,
    );
    return (
      estimateHeatEarnings(plantModel, view, availableHeat - startHeat, 0, 0, stepsUntilStop) >
      MIN_START_PAYBACK_RATIO * start.cost
    );
  };
  if (peak.from < start.steps && isProfitable(Math.min(heat, peak.heat + startHeat), peak.to)) return true;
  const bridgeSteps = peak.to > peak.from ? Math.min(peak.from, stepsUntilOutage) : comingMW.length;
  // With displaced PV the whole night is a peak, but heat that would overflow storage cannot be held for it.
  const overfills = markets[0].displacesPv && stored + sum(comingMW) > getUsableCapacity(plantModel) + startHeat;
  return (
    comingMW.length > 0 &&
    (overfills || heat - peak.heat > startHeat + bridgeSteps * minMW) &&
    getBestMargin(markets[view.ruleParameters.startsAhead ? start.steps : 0]) > heatCost &&
    isProfitable(heat, Infinity)
  );
}

/** Runs the cycle on the unreserved heat, or follows the firm power if no more heat is spare. */
function decideCycleAction(
  plantModel: PlantModel,
  view: OperatorView,
  state: PlantState,
  heatCost: number,
): Pick<DispatchAction, 'load' | 'follows'> {
  const { minMW } = plantModel.plant.cycle;
  if (state.cycle.startStepsDone === 0 && !shouldStartCycle(plantModel, view, state, heatCost)) return { load: 'none' };
  if (countRemainingStartSteps(plantModel, state.cycle) === 0 && shouldStopCycle(plantModel, view, 0, heatCost))
    return { load: 'none' };
  const [{ margin, firmMW, shortfallMargin }] = view.markets;
  const computeLoad = (earned: number): number =>
    Math.max(
      minMW,
      earned > 0 ? computeSpareHeatMW(plantModel, view, computeDrawableMW(plantModel, state), earned) : 0,
    );
  const load = computeLoad(margin);
  const follows = shortfallMargin > 0 && load <= Math.max(minMW, firmMW);
  return { load: follows ? computeLoad(shortfallMargin) : load, follows };
}

/**
 * Returns the storage headroom that the receiver needs to run at minimum while prices, limits or PV constrain the
 * cycle.
 */
function computeRequiredHeadroom(plantModel: PlantModel, { markets, comingMW }: OperatorView, cycleMW: number): number {
  const { receiver, cycle } = plantModel.plant;
  const isCycleUnconstrained = (k: number): boolean =>
    k < 0 || (getBestMargin(markets[k]) > 0 && markets[k].maxHeatMW > 0);
  // A constrained cycle may have to start first.
  const isProfitable = (k: number): boolean =>
    isCycleUnconstrained(k) && isCycleUnconstrained(k - plantModel.cycleStartSteps);
  let headroom = 0;
  for (let k = comingMW.findLastIndex((_, i) => isProfitable(i)); k > 0; k--) {
    const drawnMW = Math.min(markets[k].maxHeatMW, isProfitable(k) ? Infinity : Math.min(cycleMW, cycle.minMW));
    headroom = Math.max(0, headroom + receiver.minMW + markets[k].spilledMW - drawnMW);
  }
  return headroom;
}

/** Collects if some margin exceeds the receiver's running cost and any required start is profitable. */
function shouldCollect(plantModel: PlantModel, view: OperatorView, state: PlantState): boolean {
  const { costs } = plantModel.plant;
  const { markets, comingMW } = view;
  if (state.receiver.startStepsDone > 0) {
    // If left on at dusk, the receiver would enter standby needlessly.
    if (plantModel.standbySteps > 0 && comingMW.length === 0) return false;
    return markets.some((market) => getBestMargin(market) > costs.receiverPerMWht);
  }
  if (view.presentMW < plantModel.receiverStartNeedsMW) return false;
  const stepsUntilOutage = countStepsUntil(view.receiverMW, (mw) => mw === 0);
  const drawn = markets.slice(0, comingMW.length).map((market) => getLoadAboveMargin(market, 0) - market.spilledMW);
  const headroom = view.ruleParameters.mindsRoom ? computeStorageHeadroomMW(plantModel, state) + sum(drawn) : Infinity;
  const heat = Math.min(headroom, sum(comingMW.slice(plantModel.receiverStartSteps - 1, stepsUntilOutage)));
  const earned = estimateHeatEarnings(
    plantModel,
    view,
    heat,
    computeDrawableMW(plantModel, state),
    costs.receiverPerMWht,
  );
  return earned > MIN_START_PAYBACK_RATIO * costs.receiverStart;
}

/** Returns the highest receiver set-point that preserves the required headroom, given `cycleMW`; 0 for off. */
function decideReceiverLimitMW(plantModel: PlantModel, view: OperatorView, state: PlantState, cycleMW: number): number {
  if (!shouldCollect(plantModel, view, state)) return 0;
  const { minMW } = plantModel.plant.receiver;
  const drawnMW = Math.min(cycleMW, view.markets[0].maxHeatMW);
  const spareHeadroom =
    computeStorageHeadroomMW(plantModel, state) + drawnMW - computeRequiredHeadroom(plantModel, view, drawnMW);
  return state.receiver.startStepsDone === 0 && spareHeadroom < minMW ? 0 : Math.max(minMW, spareHeadroom);
}

/**
 * Returns the rule's set-points: collect if profitable and storage has headroom, reserve heat for higher prices, and
 * generate with the rest.
 */
export function computeRuleSetPoints(
  plantModel: PlantModel,
  view: OperatorView,
  state: PlantState,
  upperBounds: StepBounds,
): SetPoints {
  const { idlingShare } = view.ruleParameters;
  const stored = computeDrawableMW(plantModel, state);
  const heatValue =
    idlingShare > 0 || plantModel.plant.heater ? estimateMarginalHeatValue(plantModel, view, stored) : 0;
  const { load, follows } = decideCycleAction(plantModel, view, state, idlingShare * heatValue);
  // Stop if storage covers minimum load only within rounding tolerance.
  const isStorageLow = state.cycle.generating && load !== 'none' && stored < plantModel.plant.cycle.minMW;
  const generates = load !== 'none' && !isStorageLow && countRemainingStartSteps(plantModel, state.cycle) <= 1;
  const heats = heatValue > (generates ? view.markets[0].heaterCostGenerating : view.markets[0].heaterCost);
  const [{ displacesPv }] = view.markets;
  const action: DispatchAction = {
    receiver: false,
    load: isStorageLow ? 'none' : load,
    raisesLoad: false,
    follows,
    heats,
    displacesPv,
  };
  let setPoints = applyProtectionRules(plantModel, state, action, upperBounds);
  const receiverMW = Math.min(
    upperBounds.receiverMW,
    decideReceiverLimitMW(plantModel, view, state, setPoints.cycleMW),
  );
  if (receiverMW > 0)
    setPoints = applyProtectionRules(plantModel, state, { ...action, receiver: true }, { ...upperBounds, receiverMW });
  if (isStorageLow && upperBounds.cycleMW > 0) setPoints.lowTank = true;
  return setPoints;
}
