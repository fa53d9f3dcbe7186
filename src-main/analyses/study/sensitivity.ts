import { InputError } from '../../util/errors';
import { mean, range } from '../../util/numbers';
import { evaluatePlan, type Problem } from '../../optimization/problem';
import { createSubJob, type MethodJob } from '../../optimization/methods/job';
import { PLANNERS, type MethodInputs } from '../../optimization/methods/planners';
import type { SensitivityPoint } from './result';

const WINDOW_COUNT_INCREMENT = 50;

/**
 * Measures the testing profit and run time of `h2` and `search` on the latest 50, 100, … sampling windows (the paper's
 * section 6.2.4).
 */
export async function runSensitivityAnalysis(
  evidence: MethodInputs,
  testing: Problem | null,
  job: MethodJob,
): Promise<SensitivityPoint[]> {
  if (!testing)
    throw new InputError('The sensitivity run needs a testing set. Split the weather by year or by alternate weeks.');
  const { sampling, foresight } = evidence;
  const windowCount = sampling.scenarios.length;
  const sizes = range(Math.ceil(windowCount / WINDOW_COUNT_INCREMENT)).map((i) =>
    Math.min(windowCount, (i + 1) * WINDOW_COUNT_INCREMENT),
  );
  const runs = (['h2', 'search'] as const).flatMap((method) => sizes.map((windows) => ({ method, windows })));
  const points: SensitivityPoint[] = [];
  for (const [i, { method, windows }] of runs.entries()) {
    const latestInputs = { ...evidence, sampling: { ...sampling, scenarios: sampling.scenarios.slice(-windows) } };
    const subJob = createSubJob(job, i / runs.length, (i + 1) / runs.length);
    const report: MethodJob['report'] = ({ fraction }) =>
      subJob.report({ fraction, stage: `Planning on the latest ${windows} windows` });
    const { value, seconds } = await foresight.timed(() =>
      PLANNERS[method](latestInputs, { ...subJob, report, stopped: () => false }),
    );
    points.push({ method, windows, seconds, testingProfit: mean(evaluatePlan(testing, value.plan).profits) });
  }
  return points;
}
