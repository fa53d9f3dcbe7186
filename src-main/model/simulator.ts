// Simulates a policy or a fixed plan by repeated calls of `advancePlantStep`.
import { computeStepCoefficients } from './coefficients';
import { isDuskStep } from './dusk';
import { getStepBounds, type SetPointBounds } from './limits';
import type { Plan } from './plan';
import type { PlantModel } from './plant-model';
import type { Scenario } from './scenario';
import { createColdState, copyState, type PlantState } from './state';
import { advancePlantStep, findReceiverStopCause } from './step';
import type { StepResult, StepInput } from './step-types';

export * from './step-types';
export { advancePlantStep, copyState, findReceiverStopCause };

/**
 * Returns the input of step `stepIndex`. It looks one step ahead for a receiver stop, except in the last step and
 * before a handover.
 */
export function createPlanStepInput(
  plantModel: PlantModel,
  plan: Plan,
  scenario: Scenario,
  stepIndex: number,
  upperBounds?: SetPointBounds,
): StepInput {
  const { thermalMW } = scenario;
  const looksAhead =
    plan.receiverMW[stepIndex] > 0 &&
    stepIndex + 1 < thermalMW.length &&
    !plan.stepwise &&
    !plan.handovers?.[stepIndex + 1];
  return {
    receiverMW: plan.receiverMW[stepIndex],
    cycleMW: plan.cycleMW[stepIndex],
    heaterMWe: plan.heaterMWe?.[stepIndex],
    follows: plan.follows?.[stepIndex],
    upperBounds: upperBounds && getStepBounds(upperBounds, stepIndex),
    coefficients: computeStepCoefficients(plantModel, scenario, stepIndex),
    receiverEnds: looksAhead
      ? findReceiverStopCause(
          plantModel,
          plan.receiverMW[stepIndex + 1],
          thermalMW[stepIndex + 1],
          isDuskStep(plantModel, scenario, stepIndex + 1),
        )
      : null,
    first: stepIndex === 0 || plan.stepwise || plan.handovers?.[stepIndex] === true,
  };
}

export interface SimulationTrace {
  steps: StepResult[];
  /** The state for a following plan. A generating receiver is not yet drained. */
  finalState: PlantState;
}

/** Returns the input of step `stepIndex`, given the plant's state before it. */
export type StepPolicy = (stepIndex: number, state: Readonly<PlantState>) => StepInput;

/** Rolls `policy` out over `stepCount` steps. Every plan, playbook, rule and replay of a log is simulated here. */
export function simulatePolicy(
  plantModel: PlantModel,
  policy: StepPolicy,
  stepCount: number,
  initialState: PlantState = createColdState(plantModel),
): SimulationTrace {
  const state = copyState(initialState);
  const steps: StepResult[] = [];
  for (let stepIndex = 0; stepIndex < stepCount; stepIndex++)
    steps.push(advancePlantStep(plantModel, state, policy(stepIndex, state)));
  return { steps, finalState: state };
}

/** Simulates `plan` over the length of `scenario`. The plan must already satisfy any `upperBounds`. */
export function simulatePlan(
  plantModel: PlantModel,
  plan: Plan,
  scenario: Scenario,
  initialState?: PlantState,
  upperBounds?: SetPointBounds,
): SimulationTrace {
  const policy: StepPolicy = (stepIndex) => createPlanStepInput(plantModel, plan, scenario, stepIndex, upperBounds);
  return simulatePolicy(plantModel, policy, scenario.thermalMW.length, initialState);
}
