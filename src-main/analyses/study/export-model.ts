import type { StudyRunner } from './tasks';
import { createPlanningProblems } from './planning-problems';
import type { StudyResult } from './result';

/** Returns the study's stochastic MILP as MPS or LP text, for an external solver. */
export function exportStudyModel(result: StudyResult, run: StudyRunner, format: 'mps' | 'lp'): Promise<string> {
  return run('exportSmilp', { problem: createPlanningProblems(result).scenarioSet, format });
}
