import { listModelExtensions } from '../../model/beyond-paper';
import { slicePlan } from '../../model/plan';
import { concatExogenousSeries } from '../../model/scenario';
import { createColdState, type PlantState } from '../../model/state';
import { toRealisedPlan, followPlan } from '../trajectory';
import { solveFullHorizonPlan } from '../perfect-knowledge/whole-plan';
import { solveApproximatePlan } from '../dp/approximate-perfect-knowledge';
import type { Problem } from '../problem';
import type { Policy, PolicyContext } from './policy';

/**
 * Creates the policy that follows one plan over all `days`, optimised for profit plus `creditPerMWh` of final storage.
 * It is exact for the paper's plant.
 */
export function createPerfectKnowledgePolicy(
  context: PolicyContext,
  days: readonly number[],
  creditPerMWh: number,
  initial: PlantState = createColdState(context.plantModel),
): Policy {
  const { siteHistory, plantModel } = context;
  const { stepsPerDay } = siteHistory.history;
  const scenario = {
    label: '',
    ...concatExogenousSeries(days.map((day) => siteHistory.history.conditions(day * stepsPerDay, stepsPerDay))),
  };
  const dailyUpperBounds = context.getUpperBounds(days[0] * stepsPerDay, stepsPerDay);
  const repeatDaily = (values: number[]): number[] => days.flatMap(() => values);
  const problem: Problem = {
    ...{ plantModel, initial, scenarios: [scenario] },
    upperBounds: {
      receiverMW: repeatDaily(dailyUpperBounds.receiverMW),
      cycleMW: repeatDaily(dailyUpperBounds.cycleMW),
      exportMWe: dailyUpperBounds.exportMWe && repeatDaily(dailyUpperBounds.exportMWe),
    },
    objective: { discountPerHour: 1, riskWeight: 0, storageValuePerMWh: creditPerMWh },
  };
  const plan = (listModelExtensions(plantModel, scenario).length > 0 ? solveApproximatePlan : solveFullHorizonPlan)(
    problem,
    scenario,
  );
  const trajectory = followPlan(problem, plan, scenario);
  const { steps } = trajectory;
  const followed = toRealisedPlan(trajectory.followed, steps);
  let nextStep = 0;
  return {
    runDay(_now, _day, state) {
      const [from, to] = [nextStep, (nextStep += stepsPerDay)];
      return {
        steps: steps.slice(from, to),
        followed: slicePlan(followed, from, to),
        // The trajectory is precomputed, so the caller needs only the storage level.
        finalState: { ...state, storageMWh: steps[to - 1].storageMWh },
      };
    },
  };
}
