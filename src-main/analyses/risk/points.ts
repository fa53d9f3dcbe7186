import { mean } from '../../util/numbers';
import type { Plan } from '../../model/plan';
import type { Outcome } from '../outcomes/outcome';
import { evaluateStrategy } from '../study/evaluation';
import type { RiskResult } from './schema';

export interface RiskMetrics {
  meanProfit: number;
  /** Mean of the worst 10% of windows. */
  badCaseProfit: number;
  /** The fraction of windows with a negative profit. */
  lossShare: number;
}

export interface RiskPoint {
  riskWeight: number;
  plan: Plan;
  sampling: RiskMetrics;
  testing: RiskMetrics | null;
}

function computeMetrics({ profit, profits }: Outcome): RiskMetrics {
  const lossShare = mean(profits.map((value) => Number(value < 0)));
  return { meanProfit: profit.mean, badCaseProfit: profit.badCase, lossShare };
}

/** Simulates the plan of each weight on both sets. */
export function evaluateRiskPoints({ weights, study }: RiskResult): RiskPoint[] {
  return study.plans.map(({ plan }, i) => {
    const { sampling, testing } = evaluateStrategy(study, { plan });
    return {
      riskWeight: weights[i],
      plan,
      sampling: computeMetrics(sampling),
      testing: testing && computeMetrics(testing),
    };
  });
}
