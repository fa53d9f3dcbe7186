/**
 * Two-stage decomposition for rolling-horizon planning. A plan that is replaced in a few hours should not hedge against
 * trips that the next plan can avoid, nor waste heat that it could use. So only the first stage is searched, and its
 * final state is valued in each scenario by that scenario's optimal value function.
 */
import { range } from '../../util/numbers';
import { sliceScenario, type Scenario } from '../../model/scenario';
import { computeValueFunction } from '../perfect-knowledge/best-path';
import { computeHourlyRevenue } from '../money-unit';
import { computeDiscountWeights, getStepCount, type Problem } from '../problem';
import { computeMoneyScale } from './scale';

/** The number of evenly spaced storage levels in a terminal value table, from empty to full. */
export const TERMINAL_LEVEL_COUNT = 49;

export interface ScenarioWithTerminalValues extends Scenario {
  /** Terminal values, indexed by the receiver's completed start steps, the cycle's, then the storage level. */
  future?: Float32Array;
}

function sliceProblem<S extends Scenario>(problem: Problem, scenarios: S[], from: number, to?: number): Problem {
  const { receiverMW, cycleMW } = problem.upperBounds;
  return {
    ...problem,
    scenarios: scenarios.map((scenario) => ({
      ...scenario,
      ...sliceScenario(scenario, from, to),
    })),
    upperBounds: { receiverMW: receiverMW.slice(from, to), cycleMW: cycleMW.slice(from, to) },
  };
}

/** Adds the value function at `replanStep` to `scenario`, unless the horizon ends by then. */
export function withTerminalValues(
  problem: Problem,
  scenario: Scenario,
  replanStep: number,
): ScenarioWithTerminalValues {
  if (replanStep >= getStepCount(problem)) return scenario;
  const { plant, storageMinMWh, receiverStartSteps, cycleStartSteps } = problem.plantModel;
  const remainingProblem = sliceProblem(problem, [scenario], replanStep);
  const bands = [{ lowMW: plant.cycle.minMW, highMW: plant.cycle.maxMW }];
  const getValue = computeValueFunction(remainingProblem, remainingProblem.scenarios[0], {
    bands,
    everyMove: false,
    tolerance: 5e-3 * computeHourlyRevenue(problem, scenario),
  });
  const weight = computeDiscountWeights(problem)[replanStep];
  const levelsMWh = range(TERMINAL_LEVEL_COUNT).map(
    (i) => (i * (plant.storage.capacityMWh - storageMinMWh)) / (TERMINAL_LEVEL_COUNT - 1),
  );
  const table = range(receiverStartSteps + 1).flatMap((receiver) =>
    range(cycleStartSteps + 1).flatMap((cycle) =>
      levelsMWh.map((levelMWh) => {
        // Either unit can instead be stopped at once, and a running receiver is then drained from storage.
        const drainedMWh = Math.max(0, levelMWh - (receiver === receiverStartSteps ? plant.receiver.drainMWh : 0));
        const getBestValue = (cycleDone: number): number =>
          Math.max(getValue(receiver, cycleDone, levelMWh), getValue(0, cycleDone, drainedMWh));
        return weight * Math.max(getBestValue(cycle), cycle < cycleStartSteps ? getBestValue(0) : -Infinity);
      }),
    ),
  );
  return { ...scenario, future: Float32Array.from(table) };
}

/** Returns the search problem for the steps before `replanStep`. Its scenarios must come from `withTerminalValues`. */
export function createFirstStageProblem(problem: Problem, replanStep: number): { problem: Problem; scale: number } {
  const scale = computeMoneyScale(problem);
  if (replanStep >= getStepCount(problem)) return { problem, scale };
  const stage = sliceProblem(problem, problem.scenarios, 0, replanStep);
  return { problem: { ...stage, objective: { ...stage.objective, storageValuePerMWh: 0 } }, scale };
}
