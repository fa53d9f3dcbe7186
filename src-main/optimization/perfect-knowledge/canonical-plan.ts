import { clamp } from '../../util/numbers';
import type { Plan } from '../../model/plan';
import { TOLERANCE } from '../../model/plant-model';
import type { Scenario } from '../../model/scenario';
import type { StepResult } from '../../model/simulator';
import type { Problem } from '../problem';
import { createLazyReplay } from './replay';

/**
 * Returns the canonical form of `plan`, with the same outcome in `scenario`. Plans that are equivalent in one scenario
 * can differ widely in others. The receiver set-point is its upper bound in start steps and where potential power
 * limits collection. The cycle set-point is the heat drawn, and at least minimum load. An inactive unit is off.
 */
export function toCanonicalPlan(problem: Problem, scenario: Scenario, plan: Plan): Plan {
  const { plantModel, upperBounds } = problem;
  const getStep = createLazyReplay(problem, scenario, plan, 2);
  const getReceiverSetPoint = (step: StepResult, k: number): number => {
    // An overflow depends on this set-point and, through the drain, on the next.
    if (step.overflow || getStep(k - 1)?.overflow) return plan.receiverMW[k];
    if (!step.receiverGenerating) return step.receiverStarting ? upperBounds.receiverMW[k] : 0;
    return step.dumpedMW <= TOLERANCE / 10 ? upperBounds.receiverMW[k] : plan.receiverMW[k];
  };
  const getCycleSetPoint = (step: StepResult, k: number): number => {
    if (!step.cycleStarting && step.loadMW === 0) return 0;
    // If a start draws no heat, only a set-point above the supply prevents generation in its last step.
    const isGenerationBlocked = step.drawnMW <= TOLERANCE && plan.cycleMW[k] > step.supplyMW;
    return isGenerationBlocked
      ? plan.cycleMW[k]
      : clamp(step.drawnMW, plantModel.plant.cycle.minMW, upperBounds.cycleMW[k]);
  };
  const canonical: Plan = { ...plan, receiverMW: [], cycleMW: [] };
  for (let k = 0, step = getStep(0); step; step = getStep(++k)) {
    canonical.receiverMW.push(getReceiverSetPoint(step, k));
    canonical.cycleMW.push(getCycleSetPoint(step, k));
  }
  return canonical;
}
