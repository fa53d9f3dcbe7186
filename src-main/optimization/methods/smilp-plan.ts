import { evaluatePlan, type Problem } from '../problem';
import { withTripRules } from '../smilp/formulation';
import type { SmilpProgress, SmilpResult } from '../smilp/solve';
import { computeRelativeGap, createSolverReport } from '../solver-report';
import type { Plan } from '../../model/plan';
import { createSubJob, rethrowUnlessStopped, type MethodJob, type PlannerResult, type MethodOptions } from './job';
import { runSearchMethod } from './searched-plan';

/** Estimated duration of the search for a starting plan. Used only to scale progress. */
const SEARCH_SECONDS = 2;
const PROGRESS_INTERVAL_MS = 500;
/** The fraction of the simplification allowance that may be spent on a provably optimal plan. */
const OPTIMAL_SIMPLIFY_FRACTION = 0.05;

/** Runs HiGHS from `start`. Its callbacks can be infrequent, so progress is based on elapsed time. */
async function solveFromStart(problem: Problem, start: Plan, seconds: number, job: MethodJob): Promise<SmilpResult> {
  let latest: Required<SmilpProgress> = { plan: start, objective: evaluatePlan(problem, start).objective, bound: null };
  const startMs = performance.now();
  const reportProgress = (): void => {
    const { objective, bound } = latest;
    const fraction = Math.min(0.99, (performance.now() - startMs) / (1000 * seconds + 1));
    job.report({
      fraction,
      stage: 'Proving a bound with HiGHS',
      bestProfit: objective,
      bound,
      gap: computeRelativeGap(objective, bound),
    });
  };
  const ticker = setInterval(reportProgress, PROGRESS_INTERVAL_MS);
  try {
    return await job.run(
      'solveSmilp',
      { problem, start, seconds },
      { onProgress: (progress) => (latest = { ...latest, ...progress }) },
    );
  } catch (error) {
    rethrowUnlessStopped(job, error);
    const { plan, objective, bound } = latest;
    return { plan, solver: createSolverReport(objective, { status: 'stopped', bound, notes: [] }) };
  } finally {
    clearInterval(ticker);
  }
}

/** The stochastic MILP: the search finds the incumbent, and HiGHS bounds it and improves it if it can. */
export async function runSmilpMethod(
  problem: Problem,
  settings: Pick<MethodOptions, 'effort' | 'seed' | 'milpSeconds'>,
  job: MethodJob,
): Promise<PlannerResult> {
  const searchFraction = SEARCH_SECONDS / (SEARCH_SECONDS + settings.milpSeconds);
  const request = { problem: withTripRules(problem), neverOverfill: true };
  const start = await runSearchMethod(request, settings, createSubJob(job, 0, searchFraction));
  const { plan, solver } = await solveFromStart(
    problem,
    start.plan,
    settings.milpSeconds,
    createSubJob(job, searchFraction, 1),
  );
  const startObjective = evaluatePlan(problem, start.plan).objective;
  if (solver.objective > startObjective + 1e-6) {
    const spend = solver.status === 'optimal' ? OPTIMAL_SIMPLIFY_FRACTION : undefined;
    const simplified = await job.finish('tidy', { ...request, plan, spend });
    const { objective } = evaluatePlan(problem, simplified);
    if (objective > startObjective) {
      return {
        plan: simplified,
        solver: createSolverReport(objective, solver),
        origin: `${start.origin} HiGHS improved its plan.`,
      };
    }
  }
  return { ...start, solver: createSolverReport(startObjective, solver) };
}
