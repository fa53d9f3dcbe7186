import type { CycleStart, PlantModel } from './plant-model';

export interface UnitState {
  /** Consecutive start-up steps completed. 0 is off, and the start-up's full step count is hot. */
  startStepsDone: number;
  /** True if the unit generated in the previous step. A generating unit is hot. */
  generating: boolean;
  /**
   * Turbine: steps since it began or stopped generating; undefined if too many to matter.
   * Receiver: steps in standby; undefined or 0 if not in standby.
   */
  forSteps?: number;
  /** The index in `PlantModel.cycleStarts` of the turbine start-up in progress. The default is 0. */
  startKind?: number;
}

/** The state that is carried from one step to the next. */
export interface PlantState {
  storageMWh: number;
  receiver: UnitState;
  cycle: UnitState;
  grossMWe: number;
  /**
   * The turbine's load set-point before it yields to PV; 0 directly after a start-up. If undefined, it is derived from
   * `grossMWe`.
   */
  loadMW?: number;
}

/** Returns the paper's initial state: both units off, and storage at its minimum. */
export function createColdState(plantModel: PlantModel): PlantState {
  return {
    storageMWh: plantModel.storageMinMWh,
    receiver: { startStepsDone: 0, generating: false },
    cycle: { startStepsDone: 0, generating: false },
    grossMWe: 0,
  };
}

/** Sets every key, so that V8 sees one object shape in the step function. */
const copyUnitState = ({ startStepsDone, generating, forSteps, startKind }: UnitState): UnitState => ({
  startStepsDone,
  generating,
  forSteps,
  startKind,
});

export function copyState({ storageMWh, receiver, cycle, grossMWe, loadMW }: PlantState): PlantState {
  return { storageMWh, receiver: copyUnitState(receiver), cycle: copyUnitState(cycle), grossMWe, loadMW };
}

function assignUnitState(unit: UnitState, { startStepsDone, generating, forSteps, startKind }: UnitState): void {
  unit.startStepsDone = startStepsDone;
  unit.generating = generating;
  unit.forSteps = forSteps;
  unit.startKind = startKind;
}

/** Copies `source` into `state` without allocating. */
export function assignPlantState(state: PlantState, source: PlantState): void {
  assignUnitState(state.receiver, source.receiver);
  assignUnitState(state.cycle, source.cycle);
  state.storageMWh = source.storageMWh;
  state.grossMWe = source.grossMWe;
  state.loadMW = source.loadMW;
}

export const isInStandby = (receiver: UnitState): boolean => (receiver.forSteps ?? 0) > 0;

/** Returns whether the receiver contains salt, so that a stop must drain it. */
export const isReceiverFilled = (receiver: UnitState): boolean => receiver.generating || isInStandby(receiver);

/** Returns the index in `cycleStarts` of the start-up in progress, or of the one that would begin now. */
export function getStartKindIndex({ cycleStarts }: PlantModel, cycle: UnitState): number {
  if (cycle.startStepsDone > 0) return cycle.startKind ?? 0;
  let kindIndex = cycleStarts.length - 1;
  if (cycle.forSteps !== undefined) while (cycle.forSteps < cycleStarts[kindIndex].afterSteps) kindIndex--;
  return kindIndex;
}

export const getCycleStart = (plantModel: PlantModel, cycle: UnitState): CycleStart =>
  plantModel.cycleStarts[getStartKindIndex(plantModel, cycle)];

/** Returns 0 for a hot turbine. */
export const countRemainingStartSteps = (plantModel: PlantModel, cycle: UnitState): number =>
  Math.max(0, getCycleStart(plantModel, cycle).steps - cycle.startStepsDone);

export const isWithinMinUpTime = ({ minUpSteps }: PlantModel, { generating, forSteps }: UnitState): boolean =>
  generating && forSteps !== undefined && forSteps < minUpSteps;

export const isWithinMinDownTime = ({ minDownSteps }: PlantModel, { generating, forSteps }: UnitState): boolean =>
  !generating && forSteps !== undefined && forSteps < minDownSteps;

/** Returns the turbine's load in MWt: 0 if it is not generating, and minimum load directly after a start-up. */
export function getCurrentLoadMW(plantModel: PlantModel, state: PlantState): number {
  if (!state.cycle.generating) return 0;
  const { minMW, maxMW } = plantModel.plant.cycle;
  return Math.max(
    minMW,
    Math.min(maxMW, state.loadMW ?? (state.grossMWe - plantModel.grossInterceptMWe) / plantModel.grossSlope),
  );
}
