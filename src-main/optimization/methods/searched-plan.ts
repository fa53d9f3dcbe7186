import { CancelledError } from '../../util/errors';
import { EFFORT_NAMES, getAnnealingRounds } from '../annealing/effort';
import { searchPlan, type SearchRequest } from '../annealing/search';
import type { Plan } from '../../model/plan';
import { rethrowUnlessStopped, type MethodJob, type PlannerResult, type MethodOptions } from './job';

/** Runs simulated annealing on the job's threads. Returns the incumbent plan if the job is stopped. */
export async function runAnnealingJob(
  request: SearchRequest,
  job: MethodJob,
): Promise<{ plan: Plan; stopped: boolean }> {
  let plan: Plan | undefined = request.starts?.[0];
  job.report({ fraction: 0, stage: 'Searching' });
  try {
    const best = await searchPlan(
      request,
      (chain) => job.run('anneal', chain),
      (fraction, incumbent) => {
        plan = incumbent.plan;
        job.report({ fraction, stage: 'Searching', bestProfit: incumbent.objective });
      },
    );
    return { plan: best.plan, stopped: false };
  } catch (error) {
    rethrowUnlessStopped(job, error);
    if (!plan) throw new CancelledError();
    return { plan, stopped: true };
  }
}

/** The `search` method, and the stochastic MILP's starting plan. */
export async function runSearchMethod(
  request: Pick<SearchRequest, 'problem' | 'neverOverfill'>,
  { effort, seed }: Pick<MethodOptions, 'effort' | 'seed'>,
  job: MethodJob,
): Promise<PlannerResult> {
  const scenarioCount = request.problem.scenarios.length;
  // With one scenario, the deterministic plan is optimal or nearly so.
  const deterministicPlans =
    scenarioCount === 1 ? await job.run('foresightPlans', { problem: request.problem, exact: false }) : [];
  const starts = await Promise.all(deterministicPlans.map((plan) => job.run('tidy', { ...request, plan, spend: 0.1 })));
  const { plan, stopped } = await runAnnealingJob(
    { ...request, starts, seed, rounds: getAnnealingRounds(effort, scenarioCount) },
    job,
  );
  const scenarios = scenarioCount === 1 ? 'one scenario' : `${scenarioCount} scenarios`;
  return {
    plan: await job.finish('tidy', { ...request, plan }),
    origin: `A search over ${scenarios} at ${EFFORT_NAMES[effort].toLowerCase()} effort${stopped ? ', stopped early' : ''}.`,
  };
}
