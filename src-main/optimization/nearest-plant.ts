// Approximates a plant with optional components by the paper's plant model, the only one that its methods support.
import { clamp, mean } from '../util/numbers';
import { listModelExtensions } from '../model/beyond-paper';
import type { SetPointBounds } from '../model/limits';
import { getMeritOrder } from '../model/merit-order';
import { listOptionalComponents, withoutComponent, withValues } from '../model/parameters';
import { createPlantModel, type PlantModel } from '../model/plant-model';
import type { Scenario } from '../model/scenario';
import {
  createColdState,
  countRemainingStartSteps,
  isReceiverFilled,
  getCycleStart,
  type PlantState,
} from '../model/state';
import type { Problem } from './problem';

/** The approximation has one start type: the one that applies after this downtime, typical of a night. */
const TYPICAL_DOWNTIME_HOURS = 12;

/** Returns the labels of the problem's features that the paper's model lacks. */
export function listUnmodelledFeatures({ plantModel, scenarios }: Pick<Problem, 'plantModel' | 'scenarios'>): string[] {
  const firm = scenarios.find(({ firmMWe }) => firmMWe?.some((mwe) => mwe > 0));
  return listModelExtensions(plantModel, firm);
}

/** Formats the note that a fixed plan omits or approximates `features`. */
export function formatApproximationNote(features: readonly string[]): string {
  const featureList = new Intl.ListFormat('en-GB').format(features);
  return `A fixed plan is made for the nearest plant that the paper’s methods know, which leaves out or only approximates ${featureList}. Its profit is simulated on the real plant, and no bound is claimed.`;
}

function approximateRules(plantModel: PlantModel): PlantModel {
  const { plant, stepHours } = plantModel;
  const { kind } = getCycleStart(plantModel, {
    ...createColdState(plantModel).cycle,
    forSteps: TYPICAL_DOWNTIME_HOURS / stepHours,
  });
  const tower = listOptionalComponents(plant).reduce(withoutComponent, plant);
  const start = kind === 'hot' ? undefined : plant.cycle[`${kind}Start`];
  const startValues = start && {
    'cycle.startupHours': start.hours,
    'cycle.startupMWh': start.MWh,
    'costs.cycleStart': start.cost,
  };
  return createPlantModel(withValues(tower, startValues ?? {}), Math.round(60 * stepHours));
}

/** Converts the state. A cycle start in progress retains its remaining step count, as far as `nearest` allows. */
function approximateState(
  plantModel: PlantModel,
  nearest: PlantModel,
  { storageMWh, receiver, cycle, grossMWe }: PlantState,
): PlantState {
  const startStepsDone =
    cycle.startStepsDone && Math.max(1, nearest.cycleStartSteps - countRemainingStartSteps(plantModel, cycle));
  return {
    storageMWh,
    receiver: { startStepsDone: receiver.startStepsDone, generating: isReceiverFilled(receiver) },
    cycle: { startStepsDone, generating: cycle.generating },
    grossMWe,
  };
}

/**
 * Converts the export limit to a cycle upper bound: the limit less the mean PV output that has priority, but at least
 * minimum load. Any remaining minimum downtime becomes an outage.
 */
function approximateCeiling({ plantModel, scenarios, initial, upperBounds }: Problem): SetPointBounds {
  const { cycle } = plantModel.plant;
  const { generating, forSteps = Infinity } = initial.cycle;
  const cycleMW = upperBounds.cycleMW.map((maxMW, k) => {
    if (!generating && forSteps + k < plantModel.minDownSteps) return 0;
    const exportMWe = Math.min(plantModel.exportMWe, upperBounds.exportMWe?.[k] ?? Infinity);
    const priorityPvMWe = scenarios.map(({ pvMWe, price, pvPrice }) =>
      pvMWe && getMeritOrder(price[k], price[k], pvPrice?.[k]).yieldsToPv ? pvMWe[k] : 0,
    );
    const headroomMWe = exportMWe - mean(priorityPvMWe);
    const loadMW = (headroomMWe / plantModel.soldFraction - plantModel.grossInterceptMWe) / plantModel.grossSlope;
    return Math.min(maxMW, Math.max(cycle.minMW, loadMW));
  });
  return { receiverMW: upperBounds.receiverMW, cycleMW };
}

/** Converts firm power to a price increase: the shortfall charge that full load avoids, per MWh of output. */
function approximateScenario({ plant: { cycle }, soldFraction }: PlantModel, scenario: Scenario): Scenario {
  const { pvMWe, pvPrice: _pvPrice, firmMWe, shortfallPerMWh, ...rest } = scenario;
  if (!firmMWe || !shortfallPerMWh) return rest;
  const fullMWe = cycle.maxGrossMWe * soldFraction;
  const price = rest.price.map(
    (selling, k) => selling + shortfallPerMWh[k] * clamp((firmMWe[k] - (pvMWe?.[k] ?? 0)) / fullMWe, 0, 1),
  );
  return { ...rest, price, buyPrice: rest.buyPrice ?? rest.price };
}

/** Returns the approximation of `problem` in the paper's model, or `problem` itself if none is needed. */
export function toPaperProblem(problem: Problem): Problem {
  if (listUnmodelledFeatures(problem).length === 0) return problem;
  const { plantModel, scenarios, initial, objective } = problem;
  const nearest = approximateRules(plantModel);
  return {
    plantModel: nearest,
    scenarios: scenarios.map((scenario) => approximateScenario(plantModel, scenario)),
    initial: approximateState(plantModel, nearest, initial),
    upperBounds: approximateCeiling(problem),
    objective,
  };
}
