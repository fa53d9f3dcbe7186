import { formatAmount } from '../../util/table';
import { RISK_IGNORED_NOTE } from '../../optimization/methods/catalogue';
import { computeStrategyObjective } from '../../optimization/strategy';
import {
  formatEarnings,
  describeIdlePlant,
  formatConfidenceInterval,
  isIdle,
  describeRisk,
} from '../outcomes/findings';
import type { Outcome } from '../outcomes/outcome';
import { compareOutcomes, type Comparison, type EvaluationEntry, type Evaluation } from './evaluation';
import { createPlanningProblems } from './planning-problems';

export interface Gain extends Comparison {
  rivalId: string;
  rivalName: string;
}

export interface Recommendation {
  planId: string;
  name: string;
  /** The set on which the metrics are measured: the testing set, if there is one. */
  set: 'testing' | 'sampling';
  outcome: Outcome;
  /** The gain over each other plan, in ascending order. */
  gains: Gain[];
  /** The recommendation, with its gain over the best alternative and that gain's 95% interval. */
  sentence: string;
  /** Why this plan was chosen. */
  reason: string;
  /** The main risk of following it. */
  risk: string;
  /** The reason why the plant never runs, or null if it runs. `sentence` includes it. */
  idle: string | null;
  /** The best fixed plan, if a playbook is recommended, for users who must commit to set-points. */
  fixed: { planId: string; sentence: string } | null;
}

function formatGain(gain: Gain, currency: string): string {
  const magnitude = formatAmount(Math.abs(gain.difference), currency);
  const amount = `${magnitude} ${gain.difference < 0 ? 'less' : 'more'}`;
  const interval = formatConfidenceInterval(gain, currency);
  if (!gain.clear) return `, with no clear difference from ${gain.rivalName} (${amount}, ${interval})`;
  if (gain.difference > 0) return `, ${amount} than ${gain.rivalName} (${interval})`;
  return `. Take care: that is ${amount} than ${gain.rivalName} (${interval}), so what favoured it when planning did not hold there`;
}

/**
 * Sorts all strategies except perfect knowledge by descending planning objective on the sampling set. The testing set
 * is not used.
 */
function rankStrategies({ result, entries }: Evaluation): EvaluationEntry[] {
  const problem = createPlanningProblems(result).sampling;
  return entries
    .filter(({ strategy }) => !strategy.windowPlans)
    .map((entry) => ({ entry, score: computeStrategyObjective(problem, entry.strategy) }))
    .sort((a, b) => b.score - a.score)
    .map(({ entry }) => entry);
}

/** Recommends the strategy with the best sampling objective. Returns null if there is no fixed plan or playbook. */
export function createRecommendation(evaluation: Evaluation): Recommendation | null {
  const { result } = evaluation;
  const [best, ...baselines] = rankStrategies(evaluation);
  if (!best) return null;
  const set = best.testing ? 'testing' : 'sampling';
  const getOutcome = (entry: EvaluationEntry): Outcome => entry.testing ?? entry.sampling;
  const outcome = getOutcome(best);
  const gains = baselines
    .map((baseline) => ({
      rivalId: baseline.id,
      rivalName: baseline.name,
      ...compareOutcomes(result, set, outcome, getOutcome(baseline)),
    }))
    .sort((a, b) => a.difference - b.difference);
  const { inputs, windows } = result;
  const { tariff, settings, synthetic } = inputs;
  const formatMeanProfit = ({ profit }: Outcome): string => formatAmount(profit.mean, tariff.currency);
  const weather = `${synthetic ? 'synthetic ' : ''}weather that ${set === 'testing' ? 'no plan was' : 'the plans were'} made for`;
  const earningsText = `it ${formatEarnings(outcome.profit.mean, tariff.currency)} per ${settings.horizonHours} hours on average`;
  const hasDefaultObjective =
    settings.riskWeight === 0 && settings.discountPerHour === 1 && settings.storageValuePerMWh === 0;
  const criterionText =
    hasDefaultObjective && windows.priceCap === null ? 'earns most' : 'scores best, by your planning settings,';
  const { playbook } = best.strategy;
  const name = best.id === 'playbook' ? 'The playbook' : best.name;
  const fixed = playbook && baselines.find(({ strategy }) => strategy.plan);
  const idle = isIdle(outcome.mean) && isIdle(best.sampling.mean) ? describeIdlePlant(inputs, windows.sampling) : null;
  const finding = `${name} is recommended: on ${weather}, ${earningsText}${gains.length ? formatGain(gains[0], tariff.currency) : ''}.`;
  return {
    ...{ planId: best.id, name: best.name, set, outcome, gains, idle },
    // PV sales and auxiliary consumption give an idle plant a profit to report.
    sentence: !idle ? finding : outcome.profit.mean === 0 ? idle : `${finding} ${idle}`,
    reason:
      (gains.length
        ? `Of the ${gains.length + 1} compared, it ${criterionText} over the ${windows.sampling.length} sampling windows.`
        : 'Nothing else in this study could be followed.') +
      (set === 'testing' ? ` The ${outcome.profits.length} testing windows had no part in that choice.` : '') +
      (playbook && settings.riskWeight > 0 ? ` ${RISK_IGNORED_NOTE}` : ''),
    risk: describeRisk(outcome, tariff.currency),
    fixed:
      fixed && !idle
        ? {
            planId: fixed.id,
            sentence: `If you must commit to set-points, the best fixed plan is ${fixed.name}, which earns ${formatMeanProfit(getOutcome(fixed))}.`,
          }
        : null,
  };
}
