// Simulates each component in isolation, driven by its logged input.
import { computeStepCoefficients } from '../../model/coefficients';
import type { Plant } from '../../model/plant';
import { createPlantModel, type PlantModel } from '../../model/plant-model';
import type { ExogenousSeries } from '../../model/scenario';
import { advancePlantStep } from '../../model/simulator';
import { createColdState } from '../../model/state';
import { getLoggedOutput, type AlignedLog } from './align-log';
import { detectReceiverOperation, detectTurbineOperation } from './operation';

/** An effectively infinite power or energy, in MW or MWh. */
const UNLIMITED = 1e6;
const UNLIMITED_STORAGE = { capacityMWh: 4 * UNLIMITED, minFraction: 0, lossMW: 0 };

/** Returns the thermal power that a hot receiver collects in each step with unlimited storage, in MW. */
export function computeReceiverHeatMW(plant: Plant, stepMinutes: number, conditions: ExogenousSeries): number[] {
  const plantModel = createPlantModel({ ...plant, storage: { ...plant.storage, ...UNLIMITED_STORAGE } }, stepMinutes);
  return conditions.thermalMW.map((thermalMW, k) => {
    if (!(thermalMW > 0)) return thermalMW;
    const state = {
      ...createColdState(plantModel),
      receiver: { startStepsDone: plantModel.receiverStartSteps, generating: true },
    };
    const coefficients = computeStepCoefficients(plantModel, conditions, k);
    const input = { receiverMW: plant.receiver.maxMW, cycleMW: 0, coefficients, receiverEnds: null, first: false };
    return advancePlantStep(plantModel, state, input).collectedMW;
  });
}

/**
 * Returns a tower-only model without the minimum loads, start times and storage limits that could block the logged
 * operation.
 */
function createUnconstrainedModel({ field, receiver, cycle, storage, costs }: Plant, stepMinutes: number): PlantModel {
  const { warmStart, coldStart, minUpHours, minDownHours, ...turbine } = cycle;
  return createPlantModel(
    {
      field,
      costs,
      receiver: { ...receiver, minMW: 0, startupHours: 0, startupMaxMW: UNLIMITED / 2, drainMWh: 0, standbyHours: 0 },
      cycle: { ...turbine, minMW: 0, startupHours: 0, startupMWh: 0 },
      storage: { ...storage, ...UNLIMITED_STORAGE },
    },
    stepMinutes,
  );
}

export interface TowerOutput {
  gross: number[];
  net: number[];
}

/**
 * Returns gross and net output in MWe for the thermal powers in `heat`. A load below the minimum is treated as minimum
 * load for part of the step.
 */
export function computeTowerOutput(
  plant: Plant,
  stepMinutes: number,
  conditions: ExogenousSeries,
  heat: { receiverMW: readonly number[]; loadMW: readonly number[] },
): TowerOutput {
  const plantModel = createPlantModel(plant, stepMinutes);
  const unconstrainedModel = createUnconstrainedModel(plant, stepMinutes);
  const state = createColdState(unconstrainedModel);
  const output: TowerOutput = { gross: [], net: [] };
  heat.loadMW.forEach((loadMW, k) => {
    const coefficients = { ...computeStepCoefficients(plantModel, conditions, k), thermalMW: UNLIMITED, pvMWe: 0 };
    if (loadMW < plant.cycle.minMW) {
      coefficients.grossSlope += coefficients.grossInterceptMWe / plant.cycle.minMW;
      coefficients.grossInterceptMWe = 0;
    }
    state.storageMWh = UNLIMITED;
    const step = advancePlantStep(unconstrainedModel, state, {
      receiverMW: heat.receiverMW[k] || 0,
      cycleMW: loadMW || 0,
      coefficients,
      receiverEnds: heat.receiverMW[k + 1] > 0 ? null : 'planned',
      first: false,
    });
    const isMissing = Number.isNaN(loadMW);
    output.gross.push(isMissing ? NaN : step.grossMWe);
    output.net.push(isMissing ? NaN : step.soldMWe - step.boughtMWe);
  });
  return output;
}

/** Returns the logged receiver power in MW, with the modelled value wherever the log has none. */
export function estimateReceiverMW(plant: Plant, aligned: AlignedLog, conditions: ExogenousSeries): number[] {
  const modelled = computeReceiverHeatMW(plant, aligned.stepMinutes, conditions);
  const ran = detectReceiverOperation(plant, aligned);
  return aligned.logged.receiver?.map((mw, k) => (Number.isNaN(mw) ? modelled[k] : ran![k] ? mw : 0)) ?? modelled;
}

/**
 * Inverts the cycle model: returns the thermal load in MW that gives the logged gross output, or else the net output.
 */
export function inferCycleLoadMW(
  plant: Plant,
  aligned: AlignedLog,
  conditions: ExogenousSeries,
  receiverMW: number[],
): number[] {
  const { minMW, maxMW } = plant.cycle;
  const output = getLoggedOutput(aligned);
  if (!output) return receiverMW.map(() => NaN);
  const { part, mwe } = output;
  const ran = detectTurbineOperation(plant, aligned);
  const [idleMWe, minLoadMWe, maxLoadMWe] = [0, minMW, maxMW].map(
    (mw) =>
      computeTowerOutput(plant, aligned.stepMinutes, conditions, { receiverMW, loadMW: receiverMW.map(() => mw) })[
        part
      ],
  );
  return mwe.map((power, k) => {
    if (!ran[k]) return Number.isNaN(power) ? NaN : 0;
    return power < minLoadMWe[k]
      ? (minMW * (power - idleMWe[k])) / (minLoadMWe[k] - idleMWe[k])
      : minMW + ((maxMW - minMW) * (power - minLoadMWe[k])) / (maxLoadMWe[k] - minLoadMWe[k]);
  });
}
