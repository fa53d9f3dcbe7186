import { mean } from '../util/numbers';
import type { Scenario } from '../model/scenario';
import type { Problem } from './problem';

/** The hourly revenue for which the solvers' absolute tolerances were tuned. */
const REFERENCE_HOURLY_REVENUE = 6000;

/**
 * Returns the revenue of one hour at rated gross output and the mean absolute price. Monetary tolerances scale with it.
 */
export function computeHourlyRevenue({ plantModel }: Problem, { price }: Scenario): number {
  return mean(price.map(Math.abs)) * plantModel.plant.cycle.maxGrossMWe;
}

/**
 * Returns the power of ten by which solvers divide money, so that precision is independent of currency and plant size.
 */
export function computeMoneyUnit(problem: Problem, scenarios: readonly Scenario[] = problem.scenarios): number {
  const hourlyRevenue = mean(scenarios.map((scenario) => computeHourlyRevenue(problem, scenario)));
  return hourlyRevenue > 0 ? 10 ** Math.trunc(Math.log10(hourlyRevenue / REFERENCE_HOURLY_REVENUE)) : 1;
}
