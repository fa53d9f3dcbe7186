import type { Runner } from '../../util/runner';
import type { Plan } from '../../model/plan';
import { findTypicalProfile } from '../../weather/medoids';
import { solveDeterministicPlan } from '../perfect-knowledge/best-plan';
import { solveExactPlan } from '../perfect-knowledge/exact-plan';
import { listUnmodelledFeatures } from '../nearest-plant';
import { solveApproximatePlan } from '../dp/approximate-perfect-knowledge';
import { createProblemPlaybook } from '../playbook/create-playbook';
import { evaluatePlan, type Problem } from '../problem';
import { runChain } from '../annealing/chain';
import { withTerminalValues } from '../annealing/first-stage';
import { simplifyPlan } from '../annealing/simplify';
import { exportSmilp } from '../smilp/export';
import { solveSmilp, type SmilpProgress } from '../smilp/solve';

/** The worker tasks that the methods use. */
export const METHOD_TASKS = {
  playbookFor: createProblemPlaybook,
  anneal: runChain,
  tidy: simplifyPlan,
  withFutures: ({ problem, replanStep }: { problem: Problem; replanStep: number }) =>
    problem.scenarios.map((scenario) => withTerminalValues(problem, scenario, replanStep)),
  /** Returns each scenario's optimal plan, or an approximation for a plant outside the paper's model. */
  async foresightPlans({ problem, exact }: { problem: Problem; exact: boolean }): Promise<Plan[]> {
    if (listUnmodelledFeatures(problem).length > 0)
      return problem.scenarios.map((scenario) => solveApproximatePlan(problem, scenario));
    const plans: Plan[] = [];
    for (const scenario of problem.scenarios) {
      plans.push(exact ? (await solveExactPlan(problem, scenario)).plan : solveDeterministicPlan(problem, scenario));
    }
    return plans;
  },
  scorePlans: ({ problem, plans }: { problem: Problem; plans: Plan[] }) =>
    plans.map((plan) => evaluatePlan(problem, plan).objective),
  typicalDay: ({ days, clusters }: { days: number[][]; clusters: number }) => findTypicalProfile(days, clusters),
  solveSmilp: (
    { problem, start, seconds }: { problem: Problem; start: Plan; seconds: number },
    onProgress: (progress: SmilpProgress) => void,
  ) => solveSmilp(problem, { start, seconds, onProgress }),
  exportSmilp: ({ problem, format }: { problem: Problem; format: 'mps' | 'lp' }) => exportSmilp(problem, format),
};

export type MethodRunner = Runner<typeof METHOD_TASKS>;
