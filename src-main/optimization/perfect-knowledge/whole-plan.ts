import type { Plan } from '../../model/plan';
import type { Scenario } from '../../model/scenario';
import { getStepCount, type Problem } from '../problem';
import { solveBestVariant } from './best-plan';

/** Up to this many steps, trips and more ramp approximations are tried. Their gain is too small to matter beyond it. */
const MAX_SHORT_HORIZON_STEPS = 700;

/**
 * Returns the perfect-knowledge plan for a scenario of any length: an upper bound on every policy. A closed-loop policy
 * drains the receiver from storage, which is free when storage is empty, so this plan may also stop without look-ahead.
 * Simulate it in one run, with its `handovers`. Ignores `problem.scenarios`.
 */
export function solveFullHorizonPlan(problem: Problem, scenario: Scenario): Plan {
  const isShort = getStepCount(problem) <= MAX_SHORT_HORIZON_STEPS;
  return solveBestVariant(problem, scenario, { handovers: true, trips: isShort, secondOpinions: isShort });
}
