import { InputError } from '../util/errors';
import { getSoldFraction } from './components/cycle';
import { getStartupMaxMW, MAX_START_HOURS } from './components/receiver';
import type { Plant } from './plant';

/** Tolerance of storage and turbine load comparisons, applied in the plant's favour. */
export const TOLERANCE = 1e-6;

export const STEP_CHOICES_MINUTES = [10, 15, 20, 30, 60] as const;

/** One kind of turbine start-up. */
export interface CycleStart {
  kind: 'hot' | 'warm' | 'cold';
  /** Applies after at least this many steps without generating. */
  afterSteps: number;
  steps: number;
  /** Qc: the heat drawn in each start-up step, in MWt. */
  drawMW: number;
  cost: number;
}

/** A plant discretised at one step length: the constants that the simulator and all planners share. */
export interface PlantModel {
  plant: Plant;
  /** The step length Δt. */
  stepHours: number;
  receiverStartSteps: number;
  /** Qru: the heat used in each receiver start-up step, in MWt. */
  receiverStartMW: number;
  /** The minimum potential power for a receiver start-up step. */
  receiverStartNeedsMW: number;
  drainMW: number;
  /** The step count of the hot start, `cycleStarts[0]`, which is the paper's only kind. */
  cycleStartSteps: number;
  /** Qc of the hot start, in MWt. */
  cycleStartMW: number;
  /** Ordered hot, warm, cold. */
  cycleStarts: CycleStart[];
  minUpSteps: number;
  minDownSteps: number;
  /** The cap on the turbine's up-time and down-time counter; 0 if neither affects the model. */
  countedSteps: number;
  standbySteps: number;
  /** The heat taken from storage in each standby step. */
  standbyMWh: number;
  /** The grid connection's limit; `Infinity` if there is none. */
  exportMWe: number;
  /** The minimum storage level smin. */
  storageMinMWh: number;
  /** Gross output is `grossInterceptMWe + grossSlope × load` while the turbine generates. */
  grossSlope: number;
  grossInterceptMWe: number;
  /** The fraction of gross output that remains after cooling and the availability loss. */
  soldFraction: number;
  /** The export that the tank heat loss would have produced at full-load efficiency. */
  tankLossMWe: number;
}

/** Returns an error message if usable storage is less than one step of maximum receiver output. */
export function checkStorageFitsStep({ storage, receiver }: Plant, stepMinutes: number): string | undefined {
  const usableMWh = storage.capacityMWh * (1 - storage.minFraction);
  const stepMWh = (receiver.maxMW * stepMinutes) / 60;
  if (usableMWh + TOLERANCE >= stepMWh) return undefined;
  const maxStepMinutes = STEP_CHOICES_MINUTES.findLast(
    (minutes) => (receiver.maxMW * minutes) / 60 <= usableMWh + TOLERANCE,
  );
  const minCapacityMWh = Math.ceil(stepMWh / (1 - storage.minFraction));
  return (
    `Usable storage (${usableMWh.toFixed(1)} MWht) is less than one ${stepMinutes}-minute step of full receiver output ` +
    `(${stepMWh.toFixed(1)} MWht). Raise the capacity to at least ${minCapacityMWh} MWht` +
    (maxStepMinutes ? `, or use a step of ${maxStepMinutes} minutes.` : '.')
  );
}

const countWholeSteps = (hours: number, stepMinutes: number): number =>
  Math.max(1, Math.ceil((60 * hours) / stepMinutes - 1e-6));

/**
 * Returns `plant` with `startupMaxMW` raised, if needed, to reproduce project format 1 at `stepMinutes`. That format
 * did not limit start-up power.
 */
export function withUnlimitedStart(plant: Plant, stepMinutes: number): Plant {
  const { receiver } = plant;
  const drawnMW = (60 * receiver.startupMWh) / (countWholeSteps(receiver.startupHours, stepMinutes) * stepMinutes);
  if (drawnMW <= getStartupMaxMW(plant)) return plant;
  return { ...plant, receiver: { ...receiver, startupMaxMW: Math.ceil(drawnMW) } };
}

const countOptionalSteps = (hours: number | undefined, stepMinutes: number): number =>
  hours ? countWholeSteps(hours, stepMinutes) : 0;

function listCycleStarts({ cycle, costs }: Plant, stepMinutes: number): CycleStart[] {
  const hot = { afterHours: 0, hours: cycle.startupHours, MWh: cycle.startupMWh, cost: costs.cycleStart };
  return (['hot', 'warm', 'cold'] as const).flatMap((kind) => {
    const start = { hot, warm: cycle.warmStart, cold: cycle.coldStart }[kind];
    if (!start) return [];
    const steps = countWholeSteps(start.hours, stepMinutes);
    const drawMW = start.MWh / (steps * (stepMinutes / 60));
    return [{ kind, afterSteps: countOptionalSteps(start.afterHours, stepMinutes), steps, drawMW, cost: start.cost }];
  });
}

/** Discretises `plant` at `stepMinutes`. Throws an `InputError` if usable storage is too small for that step. */
export function createPlantModel(plant: Plant, stepMinutes: number): PlantModel {
  const storageError = checkStorageFitsStep(plant, stepMinutes);
  if (storageError) throw new InputError(`storage.capacityMWh: ${storageError}`);
  const { receiver, cycle, storage } = plant;
  const stepHours = stepMinutes / 60;
  const heatingHours = Math.min(MAX_START_HOURS, receiver.startupMWh / getStartupMaxMW(plant));
  const receiverStartSteps = countWholeSteps(Math.max(receiver.startupHours, heatingHours), stepMinutes);
  const cycleStarts = listCycleStarts(plant, stepMinutes);
  const [minUpSteps, minDownSteps] = [cycle.minUpHours, cycle.minDownHours].map((hours) =>
    countOptionalSteps(hours, stepMinutes),
  );
  const receiverStartMW = receiver.startupMWh / (receiverStartSteps * stepHours);
  const grossSlope = (cycle.maxGrossMWe - cycle.minGrossMWe) / (cycle.maxMW - cycle.minMW);
  const soldFraction = getSoldFraction(cycle);
  return {
    plant,
    stepHours,
    receiverStartSteps,
    receiverStartMW,
    receiverStartNeedsMW: Math.max(receiver.minMW, receiverStartMW),
    drainMW: receiver.drainMWh / stepHours,
    cycleStartSteps: cycleStarts[0].steps,
    cycleStartMW: cycleStarts[0].drawMW,
    cycleStarts,
    minUpSteps,
    minDownSteps,
    countedSteps: Math.max(minUpSteps, minDownSteps, ...cycleStarts.map(({ afterSteps }) => afterSteps)),
    standbySteps: Math.floor((receiver.standbyHours ?? 0) / stepHours + 1e-6),
    standbyMWh: (receiver.standbyMW ?? 0) * stepHours,
    exportMWe: plant.grid?.exportMWe ?? Infinity,
    storageMinMWh: storage.capacityMWh * storage.minFraction,
    grossSlope,
    grossInterceptMWe: cycle.minGrossMWe - grossSlope * cycle.minMW,
    soldFraction,
    tankLossMWe: storage.lossMW * (cycle.maxGrossMWe / cycle.maxMW) * soldFraction,
  };
}

/** Rated gross output in MWe at a thermal load; 0 when the turbine does not generate. */
export function computeGrossPowerMWe(plantModel: PlantModel, loadMW: number): number {
  return loadMW > 0 ? plantModel.grossInterceptMWe + plantModel.grossSlope * loadMW : 0;
}
