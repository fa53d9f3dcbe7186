import { computeLowerTailMean, mean, range, sum } from '../util/numbers';
import { computeStepCoefficients, computeFixedCostPerHour } from '../model/coefficients';
import { computeSetPointBounds, type SetPointBounds, type OperatingLimit } from '../model/limits';
import type { Plan } from '../model/plan';
import type { Plant } from '../model/plant';
import { createPlantModel, type PlantModel } from '../model/plant-model';
import { advancePlantStep, createEmptyStepResult, copyState, createPlanStepInput } from '../model/simulator';
import type { Scenario } from '../model/scenario';
import { createColdState, type PlantState } from '../model/state';

/** The fraction of scenarios in the lower tail of the conditional value at risk (CVaR). */
export const CVAR_TAIL_FRACTION = 0.1;

/** Parameters of the planners' objective. They never affect reported profit. */
export interface Objective {
  /** λ: the profit of step k is weighted by `discountPerHour ^ (k Δt)`, from k = 0. */
  discountPerHour: number;
  /** Terminal value per MWh of usable storage, discounted as step K. */
  storageValuePerMWh: number;
  /** 0 maximises the mean over the scenarios; 1 the mean of the worst `CVAR_TAIL_FRACTION`. */
  riskWeight: number;
}

const DEFAULT_OBJECTIVE: Objective = { discountPerHour: 1, storageValuePerMWh: 0, riskWeight: 0 };

/** A planner's input. It is plain data, so that it can be sent to a worker. */
export interface Problem {
  plantModel: PlantModel;
  /** Equally likely, and of equal length. */
  scenarios: Scenario[];
  initial: PlantState;
  /** Upper bounds on the set-points. */
  upperBounds: SetPointBounds;
  objective: Objective;
}

export interface ProblemOptions {
  plant: Plant;
  stepMinutes: number;
  scenarios: readonly Scenario[];
  initial?: PlantState;
  limits?: readonly OperatingLimit[];
  objective?: Partial<Objective>;
}

export function createProblem({ plant, stepMinutes, scenarios, initial, limits, objective }: ProblemOptions): Problem {
  const plantModel = createPlantModel(plant, stepMinutes);
  return {
    plantModel,
    scenarios: [...scenarios],
    initial: initial ?? createColdState(plantModel),
    upperBounds: computeSetPointBounds(plantModel, scenarios[0].thermalMW.length, limits),
    objective: { ...DEFAULT_OBJECTIVE, ...objective },
  };
}

export function getStepCount(problem: Problem): number {
  return problem.upperBounds.cycleMW.length;
}

/** Returns the discount factor of each step, followed by that of the terminal storage value. */
export function computeDiscountWeights(problem: Problem): number[] {
  const perStep = problem.objective.discountPerHour ** problem.plantModel.stepHours;
  return range(getStepCount(problem) + 1).map((k) => (perStep === 1 ? 1 : perStep ** k));
}

/** Returns the discounted cost that `scenario` incurs under any plan. */
export function computeFixedCost(problem: Problem, scenario: Scenario): number {
  const { plantModel } = problem;
  if (plantModel.plant.cycle.fixedMWe + plantModel.tankLossMWe === 0) return 0;
  const weights = computeDiscountWeights(problem);
  const hourlyCosts = scenario.price.map(
    (_, k) => weights[k] * computeFixedCostPerHour(plantModel, computeStepCoefficients(plantModel, scenario, k)),
  );
  return plantModel.stepHours * sum(hourlyCosts);
}

/**
 * Returns the problem's upper bounds, with the receiver's set to 0 where no scenario reaches its minimum power (A.1).
 */
export function computePlanningCeiling({ plantModel, scenarios, upperBounds }: Problem): SetPointBounds {
  const isSunny = (k: number): boolean =>
    scenarios.some(({ thermalMW }) => thermalMW[k] >= plantModel.plant.receiver.minMW);
  return {
    receiverMW: upperBounds.receiverMW.map((value, k) => (isSunny(k) ? value : 0)),
    cycleMW: upperBounds.cycleMW,
  };
}

export interface PlanEvaluation {
  /** The objective value, equation (5). */
  objective: number;
  /** By scenario: discounted profit plus terminal storage value. */
  values: number[];
  /** By scenario: undiscounted profit. */
  profits: number[];
  /** The number of steps, over all scenarios, in which storage would have overflowed. */
  overflows: number;
}

/** Returns (1 − `riskWeight`) × mean + `riskWeight` × CVaR of `values`. */
export function computeMeanCvar(values: ArrayLike<number>, riskWeight: number): number {
  return (
    (1 - riskWeight) * mean(values) +
    (riskWeight > 0 ? riskWeight * computeLowerTailMean(values, CVAR_TAIL_FRACTION) : 0)
  );
}

/** Simulates `plan` in every scenario and returns its objective value. */
export function evaluatePlan(problem: Problem, plan: Plan): PlanEvaluation {
  const { plantModel, scenarios, initial, objective } = problem;
  const weights = computeDiscountWeights(problem);
  const steps = getStepCount(problem);
  const values: number[] = [];
  const profits: number[] = [];
  const step = createEmptyStepResult();
  // Apart from the set-points, operating limits affect only PV and the minimum uptime.
  const limits = plantModel.plant.pv || plantModel.minUpSteps > 0 ? problem.upperBounds : undefined;
  let overflows = 0;
  for (const scenario of scenarios) {
    const state = copyState(initial);
    let value = 0;
    let profit = 0;
    for (let k = 0; k < steps; k++) {
      advancePlantStep(plantModel, state, createPlanStepInput(plantModel, plan, scenario, k, limits), step);
      value += weights[k] * step.profit;
      profit += step.profit;
      if (step.overflow) overflows++;
    }
    values.push(value + weights[steps] * objective.storageValuePerMWh * (state.storageMWh - plantModel.storageMinMWh));
    profits.push(profit);
  }
  return { objective: computeMeanCvar(values, objective.riskWeight), values, profits, overflows };
}
