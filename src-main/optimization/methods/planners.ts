import { InputError } from '../../util/errors';
import type { WeatherModelStep } from '../../weather/markov-weather-model';
import type { Strategy } from '../strategy';
import { listUnmodelledFeatures, toPaperProblem, formatApproximationNote } from '../nearest-plant';
import { evaluatePlan, type Problem } from '../problem';
import { createSolverReport } from '../solver-report';
import { BEST_FOUND_METHOD, METHODS, RISK_IGNORED_NOTE, type MethodId } from './catalogue';
import { selectBestScenarioPlan, solveTypicalDayPlan } from './heuristics';
import type { MethodJob, PlannerResult, MethodOptions } from './job';
import type { PerfectKnowledgeCache } from './perfect-knowledge-cache';
import { runSearchMethod } from './searched-plan';
import { runSmilpMethod } from './smilp-plan';

/** The inputs of a method. Only perfect knowledge may read testing windows. */
export interface MethodInputs {
  sampling: Problem;
  scenarioSet: Problem;
  /** All windows to evaluate, at actual prices. */
  judged: Problem;
  /** Returns one day of the Markov weather model, fitted to the sampling years. Absent without DNI data. */
  skyOfDay?: () => Promise<WeatherModelStep[]>;
  settings: MethodOptions;
  foresight: PerfectKnowledgeCache;
}

export type MethodOutput = Strategy & Omit<PlannerResult, 'plan'>;

type Planner = (inputs: Omit<MethodInputs, 'judged'>, job: MethodJob) => Promise<PlannerResult>;

/**
 * Creates a planner that runs `plan` on `set`. If the plant must be approximated, the approximation's objective and
 * bound are not reported.
 */
function createPlanner(
  set: 'sampling' | 'scenarioSet',
  plan: (problem: Problem, ...rest: Parameters<Planner>) => Promise<PlannerResult>,
): Planner {
  return async (inputs, job) => {
    const problem = inputs[set];
    const unmodelledFeatures = listUnmodelledFeatures(problem);
    if (unmodelledFeatures.length === 0) return plan(problem, inputs, job);
    const report: MethodJob['report'] = ({ fraction, stage }) => job.report({ fraction, stage });
    const result = await plan(toPaperProblem(problem), inputs, { ...job, report });
    const origin = `${result.origin} ${formatApproximationNote(unmodelledFeatures)}`;
    if (!result.solver) return { plan: result.plan, origin };
    const { status, notes } = result.solver;
    const reportedStatus = status === 'optimal' || status === 'tripOnly' ? 'nearestPlant' : status;
    const solver = createSolverReport(evaluatePlan(problem, result.plan).objective, {
      status: reportedStatus,
      bound: null,
      notes,
    });
    return { plan: result.plan, origin, solver };
  };
}

/** The methods that fix set-points in advance. */
export const PLANNERS = {
  search: createPlanner('sampling', (problem, { settings }, job) => runSearchMethod({ problem }, settings, job)),
  smilp: createPlanner('scenarioSet', (problem, { settings }, job) => runSmilpMethod(problem, settings, job)),
  h1: createPlanner('scenarioSet', (problem, { foresight }, job) => selectBestScenarioPlan(problem, foresight, job)),
  h2: createPlanner('sampling', (problem, { foresight }, job) => selectBestScenarioPlan(problem, foresight, job)),
  h3: createPlanner('sampling', (problem, { settings, foresight }, job) =>
    solveTypicalDayPlan(problem, settings.medoids, foresight, job),
  ),
};

async function runPlaybookMethod(
  { sampling, skyOfDay, settings }: MethodInputs,
  job: MethodJob,
): Promise<MethodOutput> {
  if (!skyOfDay) {
    throw new InputError(
      'A playbook reads the sky from DNI, which a thermal file lacks. Run a study on weather files, or choose another method.',
    );
  }
  job.report({ fraction: 0, stage: 'Counting how the sky changes' });
  const day = await skyOfDay();
  job.report({ fraction: 0.6, stage: 'Working out the orders' });
  const origin = 'Worked out from how the sky changed, hour by hour, at this time of year in the sampling years.';
  return {
    playbook: await job.run('playbookFor', { problem: sampling, day, steadiness: settings.steadiness }),
    origin: sampling.objective.riskWeight > 0 ? `${origin} ${RISK_IGNORED_NOTE}` : origin,
  };
}

/** Uses no discounting or terminal storage value, so that the result bounds profit. */
async function runPerfectKnowledge({ judged, foresight }: MethodInputs, job: MethodJob): Promise<MethodOutput> {
  const objective = { discountPerHour: 1, storageValuePerMWh: 0, riskWeight: 0 };
  const { description } = listUnmodelledFeatures(judged).length > 0 ? BEST_FOUND_METHOD : METHODS.pk;
  return { windowPlans: await foresight.of({ ...judged, objective }, job), origin: description };
}

export const METHOD_IMPLEMENTATIONS: Record<MethodId, (inputs: MethodInputs, job: MethodJob) => Promise<MethodOutput>> =
  {
    pk: runPerfectKnowledge,
    playbook: runPlaybookMethod,
    ...PLANNERS,
  };
