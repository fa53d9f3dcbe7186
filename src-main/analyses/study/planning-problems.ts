import type { Problem } from '../../optimization/problem';
import { withPriceCap } from '../../weather/price-cap';
import { createStudyProblem, type StudyResult } from './result';

/** Returns the problems over the sampling set and the scenario set, with prices capped at `windows.priceCap`. */
export function createPlanningProblems({ inputs, windows }: Pick<StudyResult, 'inputs' | 'windows'>): {
  sampling: Problem;
  scenarioSet: Problem;
} {
  const sampling = createStudyProblem(
    inputs,
    windows.sampling.map((window) => withPriceCap(window, windows.priceCap)),
  );
  return {
    sampling,
    scenarioSet: { ...sampling, scenarios: windows.scenarioIndexes.map((index) => sampling.scenarios[index]) },
  };
}
