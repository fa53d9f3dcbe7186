import type { Scenario } from '../../model/scenario';
import { computeHourlyRevenue } from '../money-unit';
import type { Problem } from '../problem';
import { solveDeterministicDp } from './best-path';

/**
 * Returns an upper bound on the objective in `scenario` of any plan that never overfills storage. With zero ramp and
 * shutdown costs and all moves enabled, the dynamic programme is exact to within a known error.
 */
export function computePerfectKnowledgeBound(problem: Problem, scenario: Scenario): number {
  const { plant } = problem.plantModel;
  const plantModel = {
    ...problem.plantModel,
    plant: { ...plant, costs: { ...plant.costs, rampPerMWe: 0, shutdown: 0 } },
  };
  const bands = [{ lowMW: plant.cycle.minMW, highMW: plant.cycle.maxMW }];
  const tolerance = 2e-4 * computeHourlyRevenue(problem, scenario);
  const { value, maxError } = solveDeterministicDp({ ...problem, plantModel }, scenario, {
    bands,
    everyMove: true,
    tolerance,
  });
  return value + maxError;
}
