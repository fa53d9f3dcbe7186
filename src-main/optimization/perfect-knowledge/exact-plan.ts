import type { Scenario } from '../../model/scenario';
import type { Problem } from '../problem';
import { solveSmilp, type SmilpResult } from '../smilp/solve';
import { solveDeterministicPlan, toDeterministicProblem } from './best-plan';
import { toCanonicalPlan } from './canonical-plan';

/** Branch-and-bound node limit, for the rare window whose gap does not close. */
const NODE_LIMIT = 20_000;

/**
 * Solves the single-scenario MILP with HiGHS, warm-started by `solveDeterministicPlan`. There is no time limit, so the
 * result is reproducible.
 */
export async function solveExactPlan(problem: Problem, scenario: Scenario): Promise<SmilpResult> {
  const options = { start: solveDeterministicPlan(problem, scenario), seconds: Infinity, nodes: NODE_LIMIT };
  const { plan, solver } = await solveSmilp(toDeterministicProblem(problem, scenario), options);
  return { plan: toCanonicalPlan(problem, scenario, plan), solver };
}
