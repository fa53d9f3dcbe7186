import { METHODS } from '../../optimization/methods/catalogue';
import type { Strategy } from '../../optimization/strategy';
import { computeOutcome, simulateOutcome, type Outcome } from '../outcomes/outcome';
import { computePairedDifference, computeWelchPValue, type PairedDifference } from '../outcomes/statistics';
import { describePerfectKnowledge } from '../inputs/beyond-paper';
import {
  createEvaluationProblem,
  getSetWindows,
  type SensitivityPoint,
  type SetName,
  type StudyResult,
} from './result';

/** `testing` is null where the study has no testing set. */
export interface OutcomesBySet {
  scenarios: Outcome;
  sampling: Outcome;
  testing: Outcome | null;
}

export interface EvaluationEntry extends OutcomesBySet {
  id: string;
  name: string;
  strategy: Strategy;
}

export interface Evaluation {
  result: StudyResult;
  /** Perfect knowledge first, where it was run, then the others in the result's order. */
  entries: EvaluationEntry[];
}

/** Simulates `strategy` on all three window sets. It is fast enough to call on every edit. */
export function evaluateStrategy(result: StudyResult, strategy: Strategy): OutcomesBySet {
  const { windows } = result;
  const problem = createEvaluationProblem(result);
  const sampling = simulateOutcome(problem, strategy, windows.sampling);
  return {
    scenarios: computeOutcome(windows.scenarioIndexes.map((index) => sampling.totals[index])),
    sampling,
    testing: windows.testing.length ? simulateOutcome(problem, strategy, windows.testing) : null,
  };
}

/** Simulates every strategy in every window. */
export function evaluateStudy(result: StudyResult): Evaluation {
  const { perfect, plans } = result;
  const perfectKnowledgeEntries = perfect
    ? [
        {
          id: 'pk',
          name: describePerfectKnowledge(result.inputs, METHODS.pk).name,
          windowPlans: [...perfect.sampling, ...perfect.testing],
        },
      ]
    : [];
  const entries = [...perfectKnowledgeEntries, ...plans].map((strategy) => ({
    ...{ id: strategy.id, name: strategy.name, strategy },
    ...evaluateStrategy(result, strategy),
  }));
  return { result, entries };
}

export type SetEntry = Pick<EvaluationEntry, 'id' | 'name'> & { outcome: Outcome };

/** Returns each entry's outcome on `set`, or none where the set is empty. */
export function listOutcomes({ entries }: Evaluation, set: SetName): SetEntry[] {
  return entries.flatMap(({ id, name, [set]: outcome }) => (outcome ? { id, name, outcome } : []));
}

/** Returns the reference plans of the paper's Figure 11, `smilp` and `h3`, as sensitivity points. */
export function listSensitivityReferences(
  evaluation: Evaluation,
): (Omit<SensitivityPoint, 'method'> & Pick<EvaluationEntry, 'id' | 'name'>)[] {
  const { plans, windows } = evaluation.result;
  return listOutcomes(evaluation, 'testing')
    .filter(({ id }) => id === 'smilp' || id === 'h3')
    .map(({ id, name, outcome }) => ({
      id,
      name: `${name} (reference)`,
      windows: getSetWindows(windows, id === 'smilp' ? 'scenarios' : 'sampling').length,
      testingProfit: outcome.profit.mean,
      seconds: plans.find((plan) => plan.id === id)!.seconds,
    }));
}

/**
 * Returns `profit` as a fraction of the mean perfect-knowledge profit on `set`, or null if that is missing or not
 * positive.
 */
export function computePerfectKnowledgeRatio({ entries }: Evaluation, set: SetName, profit: number): number | null {
  const perfect = entries.find(({ strategy }) => strategy.windowPlans)?.[set]?.profit.mean ?? 0;
  return perfect > 0 ? profit / perfect : null;
}

export interface Comparison extends PairedDifference {
  /** Welch's t-test, as in the paper. It ignores both the pairing and the overlap of windows. */
  pValue: number | null;
}

/** Returns the mean profit of `a` minus that of `b` on `set`, with a 95% bootstrap interval and a p-value. */
export function compareOutcomes({ inputs }: StudyResult, set: SetName, a: Outcome, b: Outcome): Comparison {
  // Scenarios are far apart in time, so they are independent. In the other sets a block spans the horizon plus 5 days
  // of weather autocorrelation.
  const blockLength = set === 'scenarios' ? 1 : Math.ceil(inputs.settings.horizonHours / 24) + 5;
  return {
    ...computePairedDifference(a.profits, b.profits, blockLength, inputs.settings.seed),
    pValue: computeWelchPValue(a.profits, b.profits),
  };
}
