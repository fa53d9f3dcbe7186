// Converts a policy's action to set-points. The protection rules override the policy's table.
import { getMaxOutputFactor } from './air-table';
import type { StepBounds } from './limits';
import { TOLERANCE, type CycleStart, type PlantModel } from './plant-model';
import {
  countRemainingStartSteps,
  isReceiverFilled,
  isWithinMinDownTime,
  isWithinMinUpTime,
  getCycleStart,
  type PlantState,
} from './state';
import type { SetPoints } from './step-types';

/** A turbine load, by name or in MWt; `none` waits or stops. A start-up is commanded with the load that follows it. */
export type LoadCommand = 'none' | 'minimum' | 'full' | number;

export interface DispatchAction {
  receiver: boolean;
  load: LoadCommand;
  /** See `PlaybookStep.raisesLoad`. */
  raisesLoad: boolean;
  /** Limits the turbine's output to what the firm power or `offerMWe` needs. */
  follows?: boolean;
  offerMWe?: number;
  offerBinds?: boolean;
  /** The turbine is known to have priority over the PV on the grid connection. */
  displacesPv?: boolean;
  /**
   * Limits the receiver to its minimum. This pays only with perfect knowledge, so only `computeUnprotectedSetPoints`
   * reads it.
   */
  turnsDown?: boolean;
  /** Runs the heater at its maximum, rather than only on PV that would be curtailed. */
  heats?: boolean;
  /**
   * Runs the heater only on output above the firm power. This needs the step's PV, so only
   * `computeUnprotectedSetPoints` reads it.
   */
  heatsSurplus?: boolean;
}

export type PlannedSetPoints = SetPoints & Pick<DispatchAction, 'heatsSurplus'>;

/** Returns whether two planned steps command the same. */
export const areSetPointsEqual = (a: PlannedSetPoints, b: PlannedSetPoints): boolean =>
  a.cycleMW === b.cycleMW &&
  a.receiverMW === b.receiverMW &&
  a.heaterMWe === b.heaterMWe &&
  a.follows === b.follows &&
  a.heatsSurplus === b.heatsSurplus;

/** Returns the most heat that a filled receiver can take from storage in one step, for draining or standby. */
export const getReceiverReserveMWh = (plantModel: PlantModel): number =>
  Math.max(plantModel.plant.receiver.drainMWh, plantModel.standbySteps > 0 ? plantModel.standbyMWh : 0);

/** Returns the heat rate available to the turbine for one step: usable storage minus a filled receiver's reserve. */
export function computeDrawableMW(plantModel: PlantModel, state: PlantState): number {
  const reserveMWh = isReceiverFilled(state.receiver) ? getReceiverReserveMWh(plantModel) : 0;
  return (state.storageMWh - plantModel.storageMinMWh - reserveMWh) / plantModel.stepHours;
}

/** Returns the heat rate that would fill storage in one step. */
export const computeStorageHeadroomMW = (plantModel: PlantModel, state: PlantState): number =>
  (plantModel.plant.storage.capacityMWh - state.storageMWh) / plantModel.stepHours;

/**
 * Returns the turbine load in MWt that the grid connection allows even at full PV output and the highest output factor;
 * at least minimum load.
 */
export function computeGuaranteedLoadMW(
  plantModel: PlantModel,
  exportMWe: number = Infinity,
  displacesPv: boolean = false,
): number {
  const { cycle, pv } = plantModel.plant;
  const headroomMWe = Math.min(plantModel.exportMWe, exportMWe) - (pv && !displacesPv ? pv.acMW : 0);
  if (headroomMWe === Infinity) return Infinity;
  const grossMWe = headroomMWe / (plantModel.soldFraction * getMaxOutputFactor(cycle.outputByAirC));
  return Math.max(cycle.minMW, (grossMWe - plantModel.grossInterceptMWe) / plantModel.grossSlope);
}

/**
 * Returns whether a playbook may raise the load at full storage. With PV, the guaranteed load must cover the receiver's
 * minimum or full load.
 */
export const canRaiseLoad = (plantModel: PlantModel, upperBounds: StepBounds): boolean =>
  !plantModel.plant.pv ||
  computeGuaranteedLoadMW(plantModel, upperBounds.exportMWe) >=
    Math.min(plantModel.plant.receiver.minMW, plantModel.plant.cycle.maxMW);

const resolveLoadMW = ({ plant: { cycle } }: PlantModel, load: LoadCommand): number =>
  typeof load === 'number' ? load : load === 'full' ? cycle.maxMW : cycle.minMW;

/** Half of usable storage. It caps the reserve for the minimum up time, which could otherwise prevent any start. */
const getMaxReserveMW = ({ plant, storageMinMWh, stepHours }: PlantModel): number =>
  (plant.storage.capacityMWh - storageMinMWh) / stepHours / 2;

/**
 * Returns the stored heat needed to begin a start-up, as MW over one step: one start-up step's heat, or with a minimum
 * up time the whole start-up plus minimum load for that time.
 */
export function computeStartRequirementMW(plantModel: PlantModel, { steps, drawMW }: CycleStart): number {
  if (plantModel.minUpSteps <= 1) return drawMW;
  return Math.max(
    drawMW,
    Math.min(steps * drawMW + plantModel.minUpSteps * plantModel.plant.cycle.minMW, getMaxReserveMW(plantModel)),
  );
}

/** Returns the heat to reserve for minimum load in the remaining steps of the minimum up time, as MW over one step. */
function computeMinUpReserveMW(plantModel: PlantModel, { cycle }: PlantState): number {
  const steps = plantModel.minUpSteps - 1 - (cycle.generating ? (cycle.forSteps ?? Infinity) : 0);
  return steps > 0 ? Math.min(steps * plantModel.plant.cycle.minMW, getMaxReserveMW(plantModel)) : 0;
}

function computeCycleSetPointMW(
  plantModel: PlantModel,
  state: PlantState,
  action: DispatchAction,
  upperBoundMW: number,
): number {
  const { minMW } = plantModel.plant.cycle;
  const { load } = action;
  const remainingStartSteps = countRemainingStartSteps(plantModel, state.cycle);
  const start = getCycleStart(plantModel, state.cycle);
  const isStarting = remainingStartSteps > 0 && state.cycle.startStepsDone > 0;
  const availableMW = computeDrawableMW(plantModel, state);
  if (upperBoundMW === 0 || isWithinMinDownTime(plantModel, state.cycle)) return 0;
  if (load === 'none' && !isStarting && !isWithinMinUpTime(plantModel, state.cycle)) return 0;
  if (remainingStartSteps > 0 && !isStarting && availableMW + TOLERANCE < computeStartRequirementMW(plantModel, start))
    return 0;
  if (remainingStartSteps > 1) return minMW;
  const warmUpMW = remainingStartSteps === 1 ? start.drawMW : 0;
  const shouldRaiseLoad = action.raisesLoad && action.receiver && isReceiverFilled(state.receiver) && !action.follows;
  const headroomMW = shouldRaiseLoad
    ? plantModel.plant.receiver.minMW - computeStorageHeadroomMW(plantModel, state)
    : 0;
  const spareMW = Math.max(minMW + warmUpMW, availableMW - computeMinUpReserveMW(plantModel, state));
  const requestedMW = Math.min(resolveLoadMW(plantModel, load) + warmUpMW, spareMW);
  const setPointMW = Math.min(Math.max(requestedMW, headroomMW), availableMW, upperBoundMW);
  if (setPointMW + TOLERANCE / 2 >= minMW) return Math.max(minMW, setPointMW);
  return remainingStartSteps === 1 ? minMW : 0;
}

/**
 * Returns the highest receiver set-point that cannot overflow storage beside `cycleMW`, or 0 if that is below the
 * receiver's minimum. The turbine is assumed to draw at most `guaranteedMW`.
 */
export function computeReceiverSetPointMW(
  plantModel: PlantModel,
  state: PlantState,
  cycleMW: number,
  upperBoundMW: number,
  guaranteedMW: number = computeGuaranteedLoadMW(plantModel),
): number {
  if (plantModel.receiverStartSteps - state.receiver.startStepsDone > 1) return upperBoundMW;
  const isHot = countRemainingStartSteps(plantModel, state.cycle) === 0;
  const headroomMW =
    computeStorageHeadroomMW(plantModel, state) +
    Math.min(cycleMW, isHot ? guaranteedMW : getCycleStart(plantModel, state.cycle).drawMW);
  const { minMW } = plantModel.plant.receiver;
  return headroomMW + TOLERANCE / 2 >= minMW ? Math.min(Math.max(headroomMW, minMW), upperBoundMW) : 0;
}

/**
 * Returns the set-points for `action` under the protection rules: draw no more than storage holds; collect no more than
 * fits, first raising the load if `raisesLoad`; complete a start-up once begun; respect minimum up and down times, and
 * reserve heat for them; respect outages and caps. It does not use the step's own weather.
 */
export function applyProtectionRules(
  plantModel: PlantModel,
  state: PlantState,
  action: DispatchAction,
  upperBounds: StepBounds,
): SetPoints {
  const { heater, cycle } = plantModel.plant;
  const cycleMW = computeCycleSetPointMW(plantModel, state, action, upperBounds.cycleMW);
  const startStepsDone = state.receiver.startStepsDone;
  const shouldCollect =
    upperBounds.receiverMW > 0 &&
    (action.receiver || (startStepsDone > 0 && startStepsDone < plantModel.receiverStartSteps));
  const follows = (action.follows && cycleMW > 0) || undefined;
  const guaranteedMW = follows
    ? cycle.minMW
    : computeGuaranteedLoadMW(plantModel, upperBounds.exportMWe, action.displacesPv);
  const receiverMW = shouldCollect
    ? computeReceiverSetPointMW(plantModel, state, cycleMW, upperBounds.receiverMW, guaranteedMW)
    : 0;
  return {
    receiverMW,
    cycleMW,
    heaterMWe: action.heats ? heater?.maxMWe : undefined,
    follows,
    offerMWe: action.offerMWe,
    offerBinds: action.offerBinds,
    lowTank:
      (cycleMW === 0 && state.cycle.generating && action.load !== 'none' && upperBounds.cycleMW > 0) || undefined,
    fullTank: (receiverMW === 0 && shouldCollect) || undefined,
  };
}

/** Returns the set-points for `action` under `upperBounds` and the minimum down time, ignoring the storage level. */
export function computeUnprotectedSetPoints(
  plantModel: PlantModel,
  state: PlantState,
  action: DispatchAction,
  upperBounds: StepBounds,
): PlannedSetPoints {
  const { heater, cycle, receiver } = plantModel.plant;
  const remainingStartSteps = countRemainingStartSteps(plantModel, state.cycle);
  const requestedMW =
    remainingStartSteps > 1
      ? cycle.minMW
      : resolveLoadMW(plantModel, action.load) +
        (remainingStartSteps ? getCycleStart(plantModel, state.cycle).drawMW : 0);
  const cycleMW =
    action.load === 'none' || isWithinMinDownTime(plantModel, state.cycle)
      ? 0
      : Math.min(requestedMW, upperBounds.cycleMW);
  return {
    receiverMW: action.receiver ? Math.min(upperBounds.receiverMW, action.turnsDown ? receiver.minMW : Infinity) : 0,
    cycleMW,
    heaterMWe: action.heats ? heater?.maxMWe : undefined,
    follows: (action.follows && cycleMW > 0 && remainingStartSteps <= 1) || undefined,
    heatsSurplus: action.heatsSurplus,
  };
}
