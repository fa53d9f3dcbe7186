import { clamp } from '../../util/numbers';
import { computeStepCoefficients, computeCollectionCost, computeHeatMargin } from '../../model/coefficients';
import { copyPlan, getUnitSetPoints, type Plan, type Unit } from '../../model/plan';
import type { StepResult } from '../../model/simulator';
import type { Scenario } from '../../model/scenario';
import { computeMoneyUnit } from '../money-unit';
import { computeDiscountWeights, getStepCount, type Problem } from '../problem';
import { createLazyReplay } from './replay';
import { maximiseLp, type LpConstraint, type LpBounds, type LpVariable } from './simplex';

/** Tie-breaking cost per MWh stored and step: among equal optima, the lowest storage level wins. */
const HOLDING_COST = 1e-6;

/** A plan longer than this (a week) is polished in segments, then again across the segment boundaries. */
const MAX_UNSEGMENTED_STEPS = 1008;
const SEGMENT_STEPS = 96;

/** A simulated plan, and the steps [`from`, `to`) that may change. */
interface PlanSegment {
  problem: Problem;
  scenario: Scenario;
  /** Covers the segment and one step on either side; undefined outside the plan. */
  stepAt: (k: number) => StepResult | undefined;
  /** Discount factors divided by the money unit. */
  weights: number[];
  from: number;
  to: number;
}

/** A change, in MW, to what a generating unit collects or draws in one step. */
interface Adjustment extends LpVariable {
  unit: Unit;
  k: number;
  nowMW: number;
}

const FIXED: LpBounds = { lower: 0, upper: 0 };

/** Returns bounds on a change that keeps `current` in [`min`, `max`]. They always include 0, to tolerate rounding. */
function computeChangeBounds(current: number, min: number, max: number): LpBounds {
  return { lower: Math.min(0, min - current), upper: Math.max(0, max - current) };
}

/** Returns the LP variables in time order, without ramp costs. The last load is fixed if another segment follows. */
function listAdjustments({ problem, scenario, stepAt, weights, from, to }: PlanSegment): Adjustment[] {
  const count = getStepCount(problem);
  const { plantModel, upperBounds, objective } = problem;
  const { receiver, cycle } = plantModel.plant;
  const adjustments: Adjustment[] = [];
  const addAdjustment = (unit: Unit, k: number, nowMW: number, { lower, upper }: LpBounds, gainPerMWh: number): void =>
    void adjustments.push({ unit, k, nowMW, lower, upper, gain: plantModel.stepHours * gainPerMWh });
  for (let k = from; k < to; k++) {
    const { receiverGenerating, collectedMW, dumpedMW, loadMW, drawnMW } = stepAt(k)!;
    const coefficients = computeStepCoefficients(plantModel, scenario, k);
    const storedValue = weights[count] * objective.storageValuePerMWh - HOLDING_COST * (to - k);
    if (receiverGenerating && collectedMW + dumpedMW > receiver.minMW) {
      const range = computeChangeBounds(
        collectedMW,
        receiver.minMW,
        Math.min(collectedMW + dumpedMW, upperBounds.receiverMW[k]),
      );
      addAdjustment(
        'receiver',
        k,
        collectedMW,
        range,
        storedValue - weights[k] * computeCollectionCost(plantModel, coefficients),
      );
    }
    if (loadMW > 0) {
      const range =
        k + 1 === to && to < count
          ? FIXED
          : computeChangeBounds(drawnMW, cycle.minMW + drawnMW - loadMW, upperBounds.cycleMW[k]);
      addAdjustment(
        'cycle',
        k,
        drawnMW,
        range,
        weights[k] * computeHeatMargin(plantModel, coefficients, Infinity) - storedValue,
      );
    }
  }
  return adjustments;
}

/**
 * Returns bounds on the storage change after step `k`. It is fixed at a trip, at the end of a non-final segment and
 * before a drain that empties storage.
 */
function computeLevelBounds({ problem: { plantModel }, stepAt, to }: PlanSegment, k: number): LpBounds {
  const { receiver, storage } = plantModel.plant;
  const { overflow, storageMWh } = stepAt(k)!;
  const next = stepAt(k + 1);
  const drainMWh = next?.handoverStop ? receiver.drainMWh : 0;
  if (overflow) return FIXED;
  if (next && (k + 1 === to || next.handoverDrainMWh < drainMWh)) return FIXED;
  return computeChangeBounds(storageMWh, plantModel.storageMinMWh + drainMWh, storage.capacityMWh);
}

/** Creates the storage limit constraints. A step without an adjustment shares the previous step's constraint. */
function createStorageConstraints(
  segment: PlanSegment,
  adjustments: Adjustment[],
  allocateRow: () => Float64Array,
): LpConstraint[] {
  const { stepHours } = segment.problem.plantModel;
  const limits: LpConstraint[] = [];
  let adjustmentIndex = 0;
  for (let k = segment.from; k < segment.to; k++) {
    if (adjustments[adjustmentIndex]?.k === k) {
      const weights = allocateRow();
      if (limits.length) weights.set(limits[limits.length - 1].weights);
      for (; adjustments[adjustmentIndex]?.k === k; adjustmentIndex++)
        weights[adjustmentIndex] = adjustments[adjustmentIndex].unit === 'receiver' ? stepHours : -stepHours;
      limits.push({ weights, lower: -Infinity, upper: Infinity });
    }
    const limit = limits.at(-1);
    if (!limit) continue;
    const { lower, upper } = computeLevelBounds(segment, k);
    limit.lower = Math.max(limit.lower, lower);
    limit.upper = Math.min(limit.upper, upper);
  }
  return limits;
}

/** Reused between segments, because allocation is slow. */
let tableau = new Float64Array(0);

/** Writes the segment's optimal set-points into `plan`. */
function polishSegment(segment: PlanSegment, plan: Plan): void {
  const { problem, scenario, stepAt, weights } = segment;
  const { plantModel, initial, upperBounds } = problem;
  const adjustments = listAdjustments(segment);
  const loads = adjustments.flatMap(({ unit }, index) => (unit === 'cycle' ? [index] : []));
  const size = adjustments.length + loads.length;
  if (tableau.length < size * size) tableau = new Float64Array(size * size);
  else tableau.fill(0, 0, size * size);
  let rowCount = 0;
  const allocateRow = (): Float64Array => tableau.subarray(size * rowCount, size * ++rowCount);

  // |Δoutput| = Δoutput + 2 × ramp-down, where the ramp-down is a separate variable. Both are in MW of load at the
  // rated slope.
  const getRampCost = (k: number): number => weights[k] * plantModel.plant.costs.rampPerMWe * plantModel.grossSlope;
  const getOutputFactor = (k: number): number => scenario.outputFactor?.[k] ?? 1;
  const rampDowns: LpVariable[] = [];
  const ramps = loads.map((index, i): LpConstraint => {
    const { k } = adjustments[index];
    const next = stepAt(k + 1);
    const changeMW = (stepAt(k)!.grossMWe - (stepAt(k - 1) ?? initial).grossMWe) / plantModel.grossSlope;
    const ramp = { weights: allocateRow(), lower: -Math.max(0, changeMW), upper: Infinity };
    ramp.weights[index] = getOutputFactor(k);
    ramp.weights[adjustments.length + i] = 1;
    if (i > 0 && stepAt(k - 1)!.loadMW > 0) ramp.weights[loads[i - 1]] = -getOutputFactor(k - 1);
    rampDowns.push({ lower: Math.min(0, changeMW), upper: Infinity, gain: -2 * getRampCost(k) });
    adjustments[index].gain -= getOutputFactor(k) * getRampCost(k);
    if (next) adjustments[index].gain += (next.loadMW > 0 ? 1 : -1) * getOutputFactor(k) * getRampCost(k + 1);
    return ramp;
  });

  const changesMW = maximiseLp(
    [...adjustments, ...rampDowns],
    [...ramps, ...createStorageConstraints(segment, adjustments, allocateRow)],
  );
  adjustments.forEach(({ unit, k, nowMW }, index) => {
    getUnitSetPoints(plan, unit)[k] = clamp(
      nowMW + changesMW[index],
      plantModel.plant[unit].minMW,
      getUnitSetPoints(upperBounds, unit)[k],
    );
  });
}

/**
 * Optimises the loads by linear programming, with the plan's starts and stops fixed. `plan` must not trip the cycle.
 */
export function polishLoads(problem: Problem, scenario: Scenario, plan: Plan): Plan {
  const count = getStepCount(problem);
  const unit = computeMoneyUnit(problem, [scenario]);
  const weights = computeDiscountWeights(problem).map((weight) => weight / unit);
  const polished = copyPlan(plan);
  for (const firstEnd of count > MAX_UNSEGMENTED_STEPS ? [SEGMENT_STEPS, SEGMENT_STEPS * 0.625] : [count]) {
    const stepAt = createLazyReplay(problem, scenario, copyPlan(polished), firstEnd + SEGMENT_STEPS);
    for (let from = 0, to = firstEnd; from < count; from = to, to = Math.min(count, to + SEGMENT_STEPS))
      polishSegment({ problem, scenario, stepAt, weights, from, to }, polished);
  }
  tableau = new Float64Array(0);
  return polished;
}
