import { CancelledError, isCancelled, getErrorMessage } from '../../util/errors';
import { recordInputs, type Inputs } from '../inputs/inputs';
import { METHOD_IDS, METHODS } from '../../optimization/methods/catalogue';
import { runAsJob, type MethodJob } from '../../optimization/methods/job';
import { PerfectKnowledgeCache } from '../../optimization/methods/perfect-knowledge-cache';
import { METHOD_IMPLEMENTATIONS, type MethodInputs } from '../../optimization/methods/planners';
import type { Progress } from '../../util/progress';
import type { Settings } from '../inputs/settings';
import type { StudyRunner } from './tasks';
import { createPlanningProblems } from './planning-problems';
import { createEvaluationProblem, createStudyProblem, type JobId, type StudyResult } from './result';
import { runSensitivityAnalysis } from './sensitivity';

export interface StudyHooks {
  /** Cancels the whole study, which then rejects with a `CancelledError`. */
  signal?: AbortSignal;
  /** Aborting a job's signal stops that job and keeps its incumbent plan, if any. The other jobs continue. */
  stopSignal?: (job: JobId) => AbortSignal | undefined;
  onProgress?: (job: JobId, progress: Progress) => void;
  /** Called after each job with the cumulative result. */
  onResult?: (job: JobId, result: StudyResult) => void;
}

/** The method most likely to be recommended runs first, and the SMILP, which is slowest, last. */
const JOB_ORDER = ['playbook', 'search', 'h3', 'pk', 'h1', 'h2', 'smilp'] as const;

/** Returns the job ids in execution order. The sensitivity analysis adds its reference methods, `smilp` and `h3`. */
export function listStudyJobs({ methods, sensitivity }: Pick<Settings, 'methods' | 'sensitivity'>): JobId[] {
  const selectedMethods = sensitivity ? [...methods, 'smilp', 'h3'] : methods;
  return [
    ...JOB_ORDER.filter((id) => selectedMethods.includes(id)),
    ...(sensitivity ? (['sensitivity'] as const) : []),
  ];
}

/** Runs job `id`, and returns the fields of the result that it updates. */
async function runJob(
  id: JobId,
  result: StudyResult,
  evidence: MethodInputs,
  job: MethodJob,
): Promise<Partial<StudyResult>> {
  const { inputs, windows } = result;
  const { foresight } = evidence;
  if (id === 'sensitivity') {
    const testing = windows.testing.length ? createStudyProblem(inputs, windows.testing) : null;
    return { sensitivity: await runSensitivityAnalysis(evidence, testing, job) };
  }
  const { value, seconds } = await foresight.timed(() => METHOD_IMPLEMENTATIONS[id](evidence, job));
  if (value.windowPlans) {
    const count = windows.sampling.length;
    return {
      perfect: { sampling: value.windowPlans.slice(0, count), testing: value.windowPlans.slice(count), seconds },
    };
  }
  const plans = [...result.plans, { id, name: METHODS[id].name, ...value, seconds }];
  return { plans: METHOD_IDS.flatMap((method) => plans.filter((plan) => plan.id === method)) };
}

/**
 * Runs the selected methods in sequence, each on all threads. A job that fails or is stopped is recorded in
 * `unfinished`, and the others continue.
 */
export async function runStudy(inputs: Inputs, run: StudyRunner, hooks: StudyHooks = {}): Promise<StudyResult> {
  const { settings } = inputs;
  const windows = await run('prepareWindows', inputs, { signal: hooks.signal });
  let result: StudyResult = { inputs: recordInputs(inputs), windows, plans: [], unfinished: [] };
  const evidence = {
    ...createPlanningProblems(result),
    judged: createEvaluationProblem(result),
    skyOfDay: () => run('prepareSamplingWeather', { inputs, split: windows.split }, { signal: hooks.signal }),
    settings,
    foresight: new PerfectKnowledgeCache(settings.exact),
  };
  for (const id of listStudyJobs(settings)) {
    const signals = { cancel: hooks.signal, stop: hooks.stopSignal?.(id) };
    const report = (progress: Progress): void => hooks.onProgress?.(id, progress);
    try {
      report({ fraction: 0, stage: 'Starting' });
      result = { ...result, ...(await runAsJob(run, signals, report, (job) => runJob(id, result, evidence, job))) };
    } catch (error) {
      if (hooks.signal?.aborted) throw new CancelledError();
      const termination = isCancelled(error)
        ? ({ reason: 'stopped', message: 'It was stopped before it had a result.' } as const)
        : ({ reason: 'failed', message: getErrorMessage(error) } as const);
      result = { ...result, unfinished: [...result.unfinished, { job: id, ...termination }] };
    }
    hooks.onResult?.(id, result);
  }
  return result;
}
