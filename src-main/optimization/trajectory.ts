import { computeStepCoefficients } from '../model/coefficients';
import { getStepBounds, clampPlanToBounds, type StepBounds } from '../model/limits';
import { collectOptionalSetPoints, joinPlans, createOffPlan, OPTIONAL_SET_POINT_KEYS, type Plan } from '../model/plan';
import { TOLERANCE } from '../model/plant-model';
import type { Scenario } from '../model/scenario';
import {
  simulatePlan,
  simulatePolicy,
  type StepResult,
  type StepPolicy,
  type SimulationTrace,
} from '../model/simulator';
import type { PlantState } from '../model/state';
import { createHandoverInput, type SetPoints } from '../model/step-types';
import type { Problem } from './problem';

/** The plant model, initial state and set-point upper bounds of a simulation. */
export type SimulationSetup = Pick<Problem, 'plantModel' | 'initial' | 'upperBounds'>;

/** The simulated steps of one scenario, and the set-points that were applied (`followed`). */
export interface Trajectory extends SimulationTrace {
  followed: Plan;
}

/** Simulates a fixed plan after clamping its set-points to `upperBounds`. */
export function followPlan(
  { plantModel, initial, upperBounds }: SimulationSetup,
  plan: Plan,
  scenario: Scenario,
): Trajectory {
  const followed = clampPlanToBounds(plan, upperBounds);
  return { ...simulatePlan(plantModel, followed, scenario, initial, upperBounds), followed };
}

/**
 * The set-points that give these steps with no help from the step's rules: the load to which the turbine yielded or
 * followed, and the power taken under each optional set-point. Another model, which has no such rules, can then run them.
 */
export function toRealisedPlan(plan: Plan, steps: readonly StepResult[]): Plan {
  const cycleMW = steps.map(({ loadMW, drawnMW, supplyMW }, k) => {
    // A cycle that is short of heat throttles in any model, so its set-point is unchanged.
    const isLoadReduced = loadMW > 0 && drawnMW < Math.min(plan.cycleMW[k], supplyMW) - TOLERANCE;
    return isLoadReduced ? drawnMW : plan.cycleMW[k];
  });
  const taken = OPTIONAL_SET_POINT_KEYS.filter((key) => plan[key]).map((key) => [key, steps.map((step) => step[key])]);
  return { ...plan, cycleMW, ...Object.fromEntries(taken) };
}

/**
 * Simulates a closed-loop policy by calling `decide` at each step. There is no look-ahead, so each step is treated as
 * the first step of a running plant.
 */
export function runStepwise(
  { plantModel, initial, upperBounds }: SimulationSetup,
  scenario: Scenario,
  decide: (k: number, state: PlantState, upperBounds: StepBounds) => SetPoints,
): Trajectory {
  const followed: Plan = {
    ...createOffPlan(0),
    ...collectOptionalSetPoints(plantModel.plant, []),
    ...(scenario.firmMWe && { follows: [] }),
  };
  const policy: StepPolicy = (k, state) => {
    const stepUpperBounds = getStepBounds(upperBounds, k);
    const setPoints = decide(k, state, stepUpperBounds);
    followed.receiverMW.push(setPoints.receiverMW);
    followed.cycleMW.push(setPoints.cycleMW);
    // A plan cannot store an offer, so only the load that met it is recorded.
    followed.follows?.push(setPoints.follows === true && setPoints.offerMWe === undefined);
    return createHandoverInput(setPoints, computeStepCoefficients(plantModel, scenario, k), stepUpperBounds);
  };
  const { steps, finalState } = simulatePolicy(plantModel, policy, scenario.thermalMW.length, initial);
  return { steps, finalState, followed: toRealisedPlan(followed, steps) };
}

/** Concatenates consecutive trajectories. */
export function joinTrajectories(trajectories: readonly Trajectory[]): Trajectory {
  if (trajectories.length === 1) {
    const [{ steps, followed, finalState }] = trajectories;
    return { steps, followed, finalState };
  }
  return {
    steps: ([] as StepResult[]).concat(...trajectories.map(({ steps }) => steps)),
    followed: joinPlans(trajectories.map(({ followed }) => followed)),
    finalState: trajectories[trajectories.length - 1].finalState,
  };
}
