import { splitIntoChunks } from '../../util/numbers';
import { toPaperProblem } from '../../optimization/nearest-plant';
import { getStepCount } from '../../optimization/problem';
import { getAnnealingRounds, scaleRounds } from '../../optimization/annealing/effort';
import { createFirstStageProblem } from '../../optimization/annealing/first-stage';
import { splicePlans } from '../../optimization/annealing/starts';
import { createOffPlan, type Plan } from '../../model/plan';
import type { Inputs } from '../inputs/inputs';
import {
  runAsJob,
  createSubJob,
  measureDuration,
  rethrowUnlessStopped,
  type MethodJob,
  type JobSignals,
} from '../../optimization/methods/job';
import { runAnnealingJob } from '../../optimization/methods/searched-plan';
import type { Progress } from '../../util/progress';
import type { NowRunner } from './tasks';
import { ROLLING_EDGE_COST } from '../../optimization/policies/replanning';
import type { NowRequest } from './request';
import { PLAYBOOK_STAGE, type NowResult } from './result';
import { createPriceCappedProblem } from './planning-context';
import type { PlanningContext } from './schema';

/**
 * The fraction of a study's evaluation budget for each of the two searches. There are few scenarios, and latency
 * matters.
 */
const EFFORT_FRACTION = 0.1;
const SCENARIOS_PER_TASK = 8;

/**
 * Optimises in two stages. The steps before the next re-plan are optimised with recourse. The rest is then optimised as
 * one plan for all scenarios, so that it remains valid if no re-plan occurs.
 */
async function optimiseFixedPlan(planningContext: PlanningContext, job: MethodJob): Promise<Plan> {
  const { effort, seed } = planningContext.inputs.settings;
  const problem = toPaperProblem(createPriceCappedProblem(planningContext));
  const rounds = scaleRounds(getAnnealingRounds(effort, problem.scenarios.length), EFFORT_FRACTION);
  const request = { problem, rounds, seed, edgeCost: ROLLING_EDGE_COST };
  const replanStep = (planningContext.request.replanHours ?? Infinity) / problem.plantModel.stepHours;
  if (replanStep >= getStepCount(problem)) {
    const { plan } = await runAnnealingJob({ ...request, rounds: scaleRounds(rounds, 2) }, job);
    return job.finish('tidy', { problem, plan });
  }
  const futures = splitIntoChunks(problem.scenarios, SCENARIOS_PER_TASK).map((scenarios) =>
    job.run('withFutures', { problem: { ...problem, scenarios }, replanStep }),
  );
  const stage = createFirstStageProblem({ ...problem, scenarios: (await Promise.all(futures)).flat() }, replanStep);
  const firstStageResult = await runAnnealingJob({ ...request, ...stage }, createSubJob(job, 0.1, 0.4));
  const initialPlan = splicePlans(firstStageResult.plan, createOffPlan(getStepCount(problem)), replanStep);
  const { plan } = await runAnnealingJob(
    { ...request, starts: [initialPlan], settled: { plan: initialPlan, steps: replanStep } },
    createSubJob(job, 0.4, 1),
  );
  return job.finish('tidy', { problem, plan });
}

export interface NowHooks extends JobSignals {
  onProgress?: (progress: Progress) => void;
  /** Called as soon as the playbook is solved, before the search for the fixed plan. */
  onPlaybook?: (result: NowResult) => void | Promise<void>;
}

/** Solves the playbook for `request`, without a fixed plan. */
export async function planPlaybookFromNow(inputs: Inputs, request: NowRequest, run: NowRunner): Promise<NowResult> {
  const { value: planningContext, seconds } = await measureDuration(() => run('preparePlaybook', { inputs, request }));
  return { ...planningContext, seconds };
}

async function searchFixedPlan(result: NowResult, job: MethodJob): Promise<NowResult> {
  job.report({ fraction: 0, stage: 'Searching' });
  try {
    const { revisions: _, ...planningContext } = result;
    const search = await measureDuration(() => optimiseFixedPlan(planningContext, job));
    return { ...result, plan: search.value, seconds: result.seconds + search.seconds };
  } catch (error) {
    rethrowUnlessStopped(job, error);
    return result;
  }
}

/** Returns `result` with a fixed plan, or unchanged if the search is stopped before it finds one. */
export function addFixedPlan(result: NowResult, run: NowRunner, hooks: NowHooks = {}): Promise<NowResult> {
  return runAsJob(run, hooks, hooks.onProgress ?? (() => {}), (job) => searchFixedPlan(result, job));
}

/**
 * Solves the playbook, then searches for a fixed plan. `hooks.stop` ends only the search, so the result always has a
 * playbook but may lack a fixed plan.
 */
export function planFromNow(
  inputs: Inputs,
  request: NowRequest,
  run: NowRunner,
  hooks: NowHooks = {},
): Promise<NowResult> {
  return runAsJob(run, hooks, hooks.onProgress ?? (() => {}), async (job) => {
    job.report({ fraction: 0, stage: PLAYBOOK_STAGE });
    const { value: planningContext, seconds } = await measureDuration(() =>
      job.finish('preparePlaybook', { inputs, request }),
    );
    await hooks.onPlaybook?.({ ...planningContext, seconds });
    return searchFixedPlan({ ...planningContext, seconds }, job);
  });
}
