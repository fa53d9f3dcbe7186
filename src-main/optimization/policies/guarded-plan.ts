// Simulates a fixed plan under the same storage protection rules as other policies.
import { range } from '../../util/numbers';
import { computeStepCoefficients, computeHeatMargin } from '../../model/coefficients';
import type { Plan } from '../../model/plan';
import type { PlantModel } from '../../model/plant-model';
import type { Scenario } from '../../model/scenario';
import { computeDrawableMW, applyProtectionRules, type LoadCommand } from '../../model/protection-rules';
import { countRemainingStartSteps, getCycleStart, type PlantState } from '../../model/state';
import type { Prices } from '../../weather/prices';
import { runStepwise, type Trajectory, type SimulationSetup } from '../trajectory';

/**
 * Storage reserves in hours at minimum load, since a plan cannot observe storage: a start waits for `toStart`, and a
 * running cycle reduces load to retain `toGoOn`. Nearby values performed no better on sampling years.
 */
const RESERVE_HOURS = { toStart: 2, toGoOn: 3 };

function computeProtectedLoad(plantModel: PlantModel, { cycleMW }: Plan, k: number, state: PlantState): LoadCommand {
  const { minMW } = plantModel.plant.cycle;
  const start = getCycleStart(plantModel, state.cycle);
  const stored = computeDrawableMW(plantModel, state);
  const startThreshold = start.steps * start.drawMW + (RESERVE_HOURS.toStart * minMW) / plantModel.stepHours;
  const usableCapacity = (plantModel.plant.storage.capacityMWh - plantModel.storageMinMWh) / plantModel.stepHours;
  if (cycleMW[k] <= 0 || (state.cycle.startStepsDone === 0 && stored < Math.min(startThreshold, usableCapacity / 2)))
    return 'none';
  // A plan that ends with the cycle on is assumed to continue.
  const isRunningAfter = (i: number): boolean => cycleMW[Math.min(k + 1 + i, cycleMW.length - 1)] > 0;
  const laterSteps = range(RESERVE_HOURS.toGoOn / plantModel.stepHours).filter(isRunningAfter).length;
  const reserve = Math.min(laterSteps * minMW, usableCapacity / 2);
  // A plan's set-point includes the start-up heat of a start's last step; an action's load does not.
  const startupMW = countRemainingStartSteps(plantModel, state.cycle) === 1 ? start.drawMW : 0;
  return Math.max(minMW, Math.min(cycleMW[k], stored - reserve) - startupMW);
}

/** Simulates `plan`, which may be longer than `scenario`. `expectedPrices` are the prices that it was optimised for. */
export function followProtectedPlan(
  setup: SimulationSetup,
  plan: Plan,
  scenario: Scenario,
  expectedPrices: Prices,
): Trajectory {
  const { plantModel } = setup;
  const prices = { ...expectedPrices, thermalMW: expectedPrices.price.map(() => Infinity) };
  return runStepwise(setup, scenario, (k, state, upperBounds) => {
    const receiver = plan.receiverMW[k] > 0;
    const raisesLoad = computeHeatMargin(plantModel, computeStepCoefficients(plantModel, prices, k), Infinity) > 0;
    const receiverMW = Math.min(upperBounds.receiverMW, receiver ? plan.receiverMW[k] : Infinity);
    const action = { receiver, load: computeProtectedLoad(plantModel, plan, k, state), raisesLoad };
    // A plan may end a start without generating in that step.
    const isFinishingStart = countRemainingStartSteps(plantModel, state.cycle) === 1 && plan.cycleMW[k] > 0;
    const cycleMW = Math.min(upperBounds.cycleMW, isFinishingStart ? plan.cycleMW[k] : Infinity);
    return applyProtectionRules(plantModel, state, action, { ...upperBounds, receiverMW, cycleMW });
  });
}
