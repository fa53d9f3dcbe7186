import { splitIntoChunks } from '../../util/numbers';
import type { Problem } from '../problem';
import type { Plan } from '../../model/plan';
import type { Scenario } from '../../model/scenario';
import { measureDuration, type MethodJob } from './job';

const SCENARIOS_PER_TASK = 8;

/** Caches each scenario's optimal plan, for use by perfect knowledge and the heuristics. */
export class PerfectKnowledgeCache {
  private readonly byObjective = new Map<string, Map<Scenario, { plan: Plan; seconds: number }>>();
  private reusedSeconds = 0;

  constructor(private readonly exact: boolean) {}

  /** Times `work` as if it ran alone: cache hits count at their original solve time. */
  async timed<T>(work: () => Promise<T>): Promise<{ value: T; seconds: number }> {
    this.reusedSeconds = 0;
    const { value, seconds } = await measureDuration(work);
    return { value, seconds: seconds + this.reusedSeconds };
  }

  /**
   * Returns each scenario's optimal plan. Problems passed to one instance may differ only in `scenarios` and
   * `objective`.
   */
  async of(problem: Problem, job: MethodJob): Promise<Plan[]> {
    const { byObjective, exact } = this;
    const key = `${problem.objective.discountPerHour} ${problem.objective.storageValuePerMWh}`;
    const cached = byObjective.get(key) ?? new Map<Scenario, { plan: Plan; seconds: number }>();
    byObjective.set(key, cached);
    const missing = problem.scenarios.filter((scenario) => !cached.has(scenario));
    for (const scenario of problem.scenarios) this.reusedSeconds += cached.get(scenario)?.seconds ?? 0;
    let solvedCount = 0;
    const solveBatch = async (scenarios: Scenario[]): Promise<Plan[]> => {
      const plans = await job.run('foresightPlans', { problem: { ...problem, scenarios }, exact });
      job.report({ fraction: (solvedCount += scenarios.length) / missing.length, stage: 'Planning each window alone' });
      return plans;
    };
    const { value, seconds } = await measureDuration(() =>
      Promise.all(splitIntoChunks(missing, exact ? 1 : SCENARIOS_PER_TASK).map(solveBatch)),
    );
    value.flat().forEach((plan, i) => cached.set(missing[i], { plan, seconds: seconds / missing.length }));
    return problem.scenarios.flatMap((scenario) => cached.get(scenario)?.plan ?? []);
  }
}
