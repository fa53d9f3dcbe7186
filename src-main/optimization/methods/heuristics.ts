import { splitIntoChunks, findMaxIndex, range } from '../../util/numbers';
import { averageExogenousSeries } from '../../model/scenario';
import { getStepCount, type Problem } from '../problem';
import { createSubJob, type MethodJob, type PlannerResult } from './job';
import type { PerfectKnowledgeCache } from './perfect-knowledge-cache';

const SCORING_TASK_COUNT = 16;

/**
 * Heuristics 1 and 2, equation (37): returns the single-scenario optimal plan with the best mean over all scenarios.
 */
export async function selectBestScenarioPlan(
  problem: Problem,
  planCache: PerfectKnowledgeCache,
  job: MethodJob,
): Promise<PlannerResult> {
  const riskNeutralProblem = { ...problem, objective: { ...problem.objective, riskWeight: 0 } };
  const candidates = await planCache.of(riskNeutralProblem, createSubJob(job, 0, 0.7));
  let scoredCount = 0;
  let bestProfit = -Infinity;
  const scores = await Promise.all(
    splitIntoChunks(candidates, Math.ceil(candidates.length / SCORING_TASK_COUNT)).map(async (plans) => {
      const objectives = await job.run('scorePlans', { problem: riskNeutralProblem, plans });
      bestProfit = Math.max(bestProfit, ...objectives);
      job.report({
        fraction: 0.7 + (0.3 * (scoredCount += plans.length)) / candidates.length,
        stage: 'Trying each plan on all',
        bestProfit,
      });
      return objectives;
    }),
  );
  const bestIndex = findMaxIndex(scores.flat());
  return {
    plan: await job.finish('tidy', { problem: riskNeutralProblem, plan: candidates[bestIndex], baseline: true }),
    origin: `The best plan for ${problem.scenarios[bestIndex].label}, which did best of ${candidates.length} such plans.`,
  };
}

/** Heuristic 3: the best plan for the medoid of the scenarios' first days, repeated, at mean prices. */
export async function solveTypicalDayPlan(
  problem: Problem,
  clusters: number,
  planCache: PerfectKnowledgeCache,
  job: MethodJob,
): Promise<PlannerResult> {
  const { scenarios, plantModel } = problem;
  job.report({ fraction: 0, stage: 'Finding the typical day' });
  const days = scenarios.map(({ thermalMW }) => thermalMW.slice(0, Math.round(24 / plantModel.stepHours)));
  const medoidIndex = await job.run('typicalDay', { days, clusters });
  const steps = range(getStepCount(problem));
  const repeated = {
    ...averageExogenousSeries(scenarios),
    label: scenarios[medoidIndex].label,
    thermalMW: steps.map((k) => days[medoidIndex][k % days[medoidIndex].length]),
  };
  const [plan] = await planCache.of({ ...problem, scenarios: [repeated] }, createSubJob(job, 0.3, 0.6));
  return {
    plan: await job.finish('tidy', { problem, plan, baseline: true }),
    origin: `The best plan for ${repeated.label} repeated, the most typical of ${days.length} days.`,
  };
}
