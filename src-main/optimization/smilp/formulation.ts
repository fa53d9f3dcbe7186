/** The stochastic MILP: one plan, and the `trip` rules as linear constraints in every scenario. */
import { clamp, range } from '../../util/numbers';
import { computeStepCoefficients } from '../../model/coefficients';
import { clampPlanToBounds } from '../../model/limits';
import { createOffPlan, type Plan, type Unit } from '../../model/plan';
import { simulatePlan } from '../../model/simulator';
import type { UnitState } from '../../model/state';
import { computeDiscountWeights, computePlanningCeiling, getStepCount, type Problem } from '../problem';
import type { ConstraintContext, SetPointVariables } from './context';
import {
  addCycleLoadConstraints,
  addMustRunConstraints,
  addCycleStartConstraints,
  addStorageBalance,
  type CycleVariables,
  type StorageExpression,
} from './cycle';
import {
  LinearModel,
  subtractLinear,
  scaleLinear,
  sumLinear,
  evaluateLinear,
  type LinearExpression,
} from './linear-model';
import { addCvar, addCycleRamp, addCycleStop, createStepProfit } from './objective';
import { addSetPointVariables, addStartCoverIndicator } from './plan-limits';
import {
  listGenerationCases,
  addCollectionConstraints,
  addReceiverModes,
  type ReceiverModeVariables,
  type ReceiverStep,
} from './receiver';

export interface Formulation {
  model: LinearModel;
  /** Extracts the plan from a solution. */
  planOf: (columnValues: ArrayLike<number>) => Plan;
}

/** Returns `problem` with `storage.atLimit` set to `trip`, the rules that the MILP models. */
export function withTripRules(problem: Problem): Problem {
  const { plant } = problem.plantModel;
  return {
    ...problem,
    plantModel: { ...problem.plantModel, plant: { ...plant, storage: { ...plant.storage, atLimit: 'trip' } } },
  };
}

function getInitialModes(
  { startStepsDone }: UnitState,
  startSteps: number,
): { warming: LinearExpression[]; hot: LinearExpression } {
  const warming = range(startSteps - 1).map((i) => Number(startStepsDone === i + 1));
  return { warming, hot: Number(startStepsDone >= startSteps) };
}

function addReceiverSteps({ plantModel, initial }: Problem, contexts: readonly ConstraintContext[]): ReceiverStep[] {
  const { warming, hot } = getInitialModes(initial.receiver, plantModel.receiverStartSteps);
  let previous: ReceiverModeVariables = { warming, finishing: 0, running: hot };
  return contexts.map((context) => (previous = addReceiverModes(context, previous)));
}

/** An initially generating receiver that does not continue stops before the first step, and is drained from storage. */
function createInitialHandover(
  { plantModel, initial }: Problem,
  first: ReceiverStep,
): { stop: LinearExpression; stored: StorageExpression } {
  const { receiver, storage } = plantModel.plant;
  const maxMWh = clamp(initial.storageMWh, plantModel.storageMinMWh, storage.capacityMWh) - plantModel.storageMinMWh;
  const stop = initial.receiver.generating ? subtractLinear(1, first.running) : 0;
  return {
    stop,
    stored: { levelMWh: subtractLinear(maxMWh, scaleLinear(Math.min(receiver.drainMWh, maxMWh), stop)), maxMWh },
  };
}

/** Adds one scenario's constraints, and returns its objective term, equation (5). */
function addScenario(problem: Problem, contexts: readonly ConstraintContext[]): LinearExpression {
  const { plantModel, initial, objective } = problem;
  const weights = computeDiscountWeights(problem);
  const receiver = addReceiverSteps(problem, contexts);
  const initialHandover = createInitialHandover(problem, receiver[0]);
  let { stored } = initialHandover;
  let previous: CycleVariables = {
    ...getInitialModes(initial.cycle, plantModel.cycleStartSteps),
    generates: Number(initial.cycle.generating),
    grossMWe: initial.grossMWe,
  };
  const profits = contexts.map((context, k) => {
    const cases = listGenerationCases(context, receiver[k], receiver[k + 1]);
    const collectedMW = addCollectionConstraints(context, cases);
    const supply = {
      levelMWh: sumLinear(stored.levelMWh, scaleLinear(plantModel.stepHours, collectedMW)),
      maxMWh: stored.maxMWh + plantModel.stepHours * Math.max(0, ...cases.map(({ availableMW }) => availableMW)),
    };
    const start = addCycleStartConstraints(context, previous, supply);
    const load = addCycleLoadConstraints(context, start);
    stored = addStorageBalance(
      context,
      supply,
      sumLinear(load.loadMW, scaleLinear(plantModel.cycleStartMW, start.starting)),
    );
    addMustRunConstraints(context, start, load, stored);
    const { grossInterceptMWe, grossSlope } = context.coefficients;
    const current: CycleVariables = {
      warming: start.steps.slice(0, -1),
      hot: sumLinear(load.staysHot, start.steps[start.steps.length - 1]),
      generates: load.generates,
      grossMWe: sumLinear(scaleLinear(grossInterceptMWe, load.generates), scaleLinear(grossSlope, load.loadMW)), // (A.37)
    };
    const receiverStarts = [...receiver[k].warming, receiver[k].finishing];
    const profit = createStepProfit(context, {
      receiverStarting: sumLinear(...receiverStarts),
      receiverStartBegins: receiverStarts[0],
      receiverGenerating: sumLinear(...cases.map(({ applies }) => applies)),
      receiverStops: sumLinear(
        k === 0 ? initialHandover.stop : 0,
        ...cases.map(({ applies, stops }) => (stops ? applies : 0)),
      ),
      collectedMW,
      cycleStartBegins: start.steps[0],
      cycleStops: addCycleStop(context, previous, current),
      loadMW: load.loadMW,
      grossMWe: current.grossMWe,
      rampMWe: addCycleRamp(context, previous, current),
    });
    previous = current;
    return scaleLinear(weights[k], profit);
  });
  return sumLinear(...profits, scaleLinear(weights[contexts.length] * objective.storageValuePerMWh, stored.levelMWh));
}

/**
 * Builds the MILP with `start` as its initial solution, which must not overfill storage in any scenario under the
 * `trip` rules. The objective is in multiples of `moneyUnit`.
 */
export function formulateSmilp(
  original: Problem,
  start: Plan = createOffPlan(getStepCount(original)),
  moneyUnit = 1,
): Formulation {
  const problem = withTripRules(original);
  const { plantModel, scenarios, initial } = problem;
  const model = new LinearModel();
  const upperBounds = computePlanningCeiling(problem);
  const startPlan = clampPlanToBounds(start, upperBounds);
  const receiver = addSetPointVariables(model, plantModel, 'receiver', upperBounds, startPlan);
  const cycle = addSetPointVariables(model, plantModel, 'cycle', upperBounds, startPlan);
  const covers = cycle.map((setPoint, k) => addStartCoverIndicator(model, plantModel, setPoint, k));

  const values = scenarios.map((scenario, s) => {
    const contexts = simulatePlan(plantModel, startPlan, scenario, initial).steps.map(
      (traced, k): ConstraintContext => ({
        model,
        plantModel,
        receiver: receiver[k],
        cycle: cycle[k],
        coversStart: covers[k],
        coefficients: computeStepCoefficients(plantModel, scenario, k),
        traced,
        namer: (family) => (label) => `${family}_${label}_s${s + 1}_k${k}`,
      }),
    );
    return scaleLinear(1 / moneyUnit, addScenario(problem, contexts));
  });
  const { riskWeight } = problem.objective;
  const risk = riskWeight > 0 ? scaleLinear(riskWeight, addCvar(model, values)) : 0;
  model.objective = sumLinear(scaleLinear((1 - riskWeight) / values.length, sumLinear(...values)), risk);

  const readSetPoints = (unit: Unit, points: SetPointVariables[], columnValues: ArrayLike<number>): number[] =>
    points.map(({ on, valueMW, upperBoundMW }) =>
      evaluateLinear(on, columnValues) > 0.5
        ? clamp(evaluateLinear(valueMW, columnValues), plantModel.plant[unit].minMW, upperBoundMW)
        : 0,
    );
  return {
    model,
    planOf: (columnValues) => ({
      receiverMW: readSetPoints('receiver', receiver, columnValues),
      cycleMW: readSetPoints('cycle', cycle, columnValues),
    }),
  };
}
