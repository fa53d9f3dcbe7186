import { findMaxIndex } from '../../util/numbers';
import { evaluatePlan, type Problem } from '../../optimization/problem';
import { recordInputs, type Inputs } from '../inputs/inputs';
import { METHODS } from '../../optimization/methods/catalogue';
import { runAsJob, createSubJob, measureDuration, type MethodJob } from '../../optimization/methods/job';
import { PerfectKnowledgeCache } from '../../optimization/methods/perfect-knowledge-cache';
import { PLANNERS } from '../../optimization/methods/planners';
import type { Progress } from '../../util/progress';
import { createPlanningProblems } from '../study/planning-problems';
import type { FixedPlan } from '../study/result';
import type { StudyRunner } from '../study/tasks';
import type { RiskRequest, RiskResult } from './schema';

const withRiskWeight = (problem: Problem, riskWeight: number): Problem => ({
  ...problem,
  objective: { ...problem.objective, riskWeight },
});

/**
 * Assigns each weight the plan with the best objective at that weight, which may have been found for another. Weight 0
 * keeps its risk-neutral plan.
 */
function selectBestPlans(problem: Problem, weights: number[], plans: FixedPlan[]): FixedPlan[] {
  return weights.map((weight, i) => {
    const scores = plans.map(({ plan }) => evaluatePlan(withRiskWeight(problem, weight), plan).objective);
    const best = findMaxIndex(scores);
    if (weight === 0 || scores[best] <= scores[i]) return plans[i];
    return {
      ...plans[i],
      plan: plans[best].plan,
      origin: `The plan found at risk weight ${weights[best]}, which suits ${weight} better than its own.`,
    };
  });
}

/** Computes the frontier of expected profit against CVaR, by planning the study's month at each risk weight. */
export function runRiskFrontier(
  inputs: Inputs,
  { method, weights: requestedWeights }: RiskRequest,
  run: StudyRunner,
  hooks: { signal?: AbortSignal; onProgress?: (progress: Progress) => void } = {},
): Promise<RiskResult> {
  const weights = [...new Set(requestedWeights)].sort((a, b) => a - b);
  return runAsJob(run, { cancel: hooks.signal }, hooks.onProgress ?? (() => {}), async (job) => {
    const prepared = { inputs: recordInputs(inputs), windows: await job.run('prepareWindows', inputs) };
    const { sampling, scenarioSet } = createPlanningProblems(prepared);
    const plans: FixedPlan[] = [];
    for (const [i, weight] of weights.entries()) {
      const name = `Risk weight ${weight}`;
      const subJob = createSubJob(job, i / weights.length, (i + 1) / weights.length);
      const report: MethodJob['report'] = ({ fraction }) => subJob.report({ fraction, stage: name });
      const evidence = {
        sampling: withRiskWeight(sampling, weight),
        scenarioSet: withRiskWeight(scenarioSet, weight),
        settings: inputs.settings,
        foresight: new PerfectKnowledgeCache(false),
      };
      const { value, seconds } = await measureDuration(() => PLANNERS[method](evidence, { ...subJob, report }));
      plans.push({
        id: `risk-${weight}`,
        name,
        ...value,
        origin: `${METHODS[method].name} at risk weight ${weight}. ${value.origin}`,
        seconds,
      });
    }
    const best = selectBestPlans(method === 'smilp' ? scenarioSet : sampling, weights, plans);
    return { method, weights, study: { ...prepared, plans: best, unfinished: [] } };
  });
}
