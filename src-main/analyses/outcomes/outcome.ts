import type { Problem } from '../../optimization/problem';
import { simulateScenarioStrategy, type Strategy } from '../../optimization/strategy';
import type { Scenario } from '../../model/scenario';
import { addTotals, TOTAL_KEYS, computeTotals, type Totals } from '../../model/totals';
import { computeDistribution, type Distribution } from './statistics';

/** The simulated results of one strategy on one set of scenarios. */
export interface Outcome {
  /** Per scenario, in the set's order. */
  totals: Totals[];
  profits: number[];
  mean: Totals;
  profit: Distribution;
  /** Revenue over energy sold, for the whole set; null where nothing is sold. */
  dispatchWeightedPrice: number | null;
}

export function computeOutcome(totals: Totals[]): Outcome {
  const grandTotals = addTotals(totals);
  const profits = totals.map((window) => window.profit);
  return {
    totals,
    profits,
    mean: Object.fromEntries(TOTAL_KEYS.map((key) => [key, grandTotals[key] / totals.length])) as Totals,
    profit: computeDistribution(profits),
    dispatchWeightedPrice: grandTotals.soldMWh > 0 ? grandTotals.revenue / grandTotals.soldMWh : null,
  };
}

/** Simulates `strategy` in each of `scenarios`, and aggregates the totals. */
export function simulateOutcome(
  problem: Problem,
  strategy: Strategy,
  scenarios: readonly Scenario[] = problem.scenarios,
): Outcome {
  return computeOutcome(
    scenarios.map((scenario) =>
      computeTotals(problem.plantModel, simulateScenarioStrategy(problem, strategy, scenario).steps),
    ),
  );
}
