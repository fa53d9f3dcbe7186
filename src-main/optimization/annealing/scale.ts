import { mean, sum } from '../../util/numbers';
import { computePlantDesignMetrics } from '../../model/plant';
import { getStepCount, type Problem } from '../problem';

/**
 * Estimates the revenue of a scenario's heat. Temperatures scale with it, so annealing is independent of plant size and
 * currency.
 */
export function computeMoneyScale(problem: Problem): number {
  const { scenarios, plantModel, initial } = problem;
  const { plant, stepHours } = plantModel;
  const solarMWh =
    mean(scenarios.map(({ thermalMW }) => sum(thermalMW.map((mw) => Math.min(mw, plant.receiver.maxMW))))) * stepHours;
  const heatMWh = Math.min(
    solarMWh + initial.storageMWh - plantModel.storageMinMWh,
    plant.cycle.maxMW * getStepCount(problem) * stepHours,
  );
  const price = mean(
    scenarios.map(({ price, outputFactor }) =>
      mean(price.map((value, k) => Math.abs(value) * (outputFactor?.[k] ?? 1))),
    ),
  );
  return Math.max(1e-6, heatMWh * computePlantDesignMetrics(plant).cycleEfficiency * price);
}

/** Returns a heuristic penalty per overflow step, which lowers the scenario mean by at least a quarter of the money scale. */
export function computeOverflowPenalty(problem: Problem): number {
  return computeMoneyScale(problem) * Math.max(2, problem.scenarios.length / 4);
}
