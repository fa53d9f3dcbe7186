import type { Plan } from '../../model/plan';
import type { Scenario } from '../../model/scenario';
import {
  advancePlantStep,
  createEmptyStepResult,
  copyState,
  createPlanStepInput,
  type StepResult,
} from '../../model/simulator';
import type { Problem } from '../problem';

/**
 * Returns a function that simulates `plan` lazily up to step `k`; undefined outside the plan. Only the last
 * `bufferSize` steps are available, because storing a year of steps is slower than computing them.
 */
export function createLazyReplay(
  { plantModel, initial }: Problem,
  scenario: Scenario,
  plan: Plan,
  bufferSize: number,
): (k: number) => StepResult | undefined {
  const state = copyState(initial);
  const steps: StepResult[] = [];
  let simulatedCount = 0;
  return (k) => {
    if (k < 0 || k >= scenario.thermalMW.length) return undefined;
    for (; simulatedCount <= k; simulatedCount++)
      advancePlantStep(
        plantModel,
        state,
        createPlanStepInput(plantModel, plan, scenario, simulatedCount),
        (steps[simulatedCount % bufferSize] ??= createEmptyStepResult()),
      );
    return steps[k % bufferSize];
  };
}
