import type { z } from 'zod';
import { METHODS } from '../../optimization/methods/catalogue';
import { createProblem, type Problem } from '../../optimization/problem';
import type { Plan } from '../../model/plan';
import type { Scenario } from '../../model/scenario';
import type { ScenarioWindow } from '../../weather/windows';
import type { RecordedInputs } from '../inputs/inputs';
import type { studyResultSchema } from './schema';

/**
 * A study's inputs, windows and plans. `evaluateStudy` derives every profit and statistic from them, so a user's plan
 * joins the comparison by being added to `plans`.
 */
export type StudyResult = z.output<typeof studyResultSchema>;
export type StudyWindows = StudyResult['windows'];
/** A fixed plan or a playbook. */
export type StudyPlan = StudyResult['plans'][number];
export type FixedPlan = StudyPlan & { plan: Plan };
export type SensitivityPoint = NonNullable<StudyResult['sensitivity']>[number];
export type JobId = StudyResult['unfinished'][number]['job'];

export const SET_NAMES = ['scenarios', 'sampling', 'testing'] as const;
export type SetName = (typeof SET_NAMES)[number];

export const SET_TITLES: Record<SetName, string> = {
  scenarios: 'Scenario set',
  sampling: 'Sampling set',
  testing: 'Testing set',
};

export function getSetWindows(windows: StudyWindows, set: SetName): ScenarioWindow[] {
  return set === 'scenarios' ? windows.scenarioIndexes.map((index) => windows.sampling[index]) : windows[set];
}

/** Returns the sets that have windows. The first is the one on which plans are reported. */
export const listSets = (windows: StudyWindows): SetName[] =>
  SET_NAMES.filter((set) => getSetWindows(windows, set).length > 0).reverse();

export const listFixedPlans = ({ plans }: Pick<StudyResult, 'plans'>): FixedPlan[] =>
  plans.filter((entry): entry is FixedPlan => entry.plan !== undefined);

export const getJobName = (job: JobId): string => (job === 'sensitivity' ? 'Sensitivity' : METHODS[job].name);

/** Returns the planning problem over `scenarios`, with the limits and the objective of `settings`. */
export function createStudyProblem(
  { plant, settings }: Pick<RecordedInputs, 'plant' | 'settings'>,
  scenarios: readonly Scenario[],
  stepMinutes: number = settings.stepMinutes,
): Problem {
  const { limits, discountPerHour, storageValuePerMWh, riskWeight } = settings;
  return createProblem({
    plant,
    stepMinutes,
    scenarios,
    limits,
    objective: { discountPerHour, storageValuePerMWh, riskWeight },
  });
}

/** Returns the problem over the sampling windows followed by the testing windows, at uncapped prices. */
export function createEvaluationProblem({ inputs, windows }: Pick<StudyResult, 'inputs' | 'windows'>): Problem {
  return createStudyProblem(inputs, [...windows.sampling, ...windows.testing]);
}
