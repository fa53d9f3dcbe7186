// The input and result types of one simulation step.
import type { StepCoefficients } from './coefficients';
import type { StepBounds } from './limits';
import type { CycleStart } from './plant-model';

/**
 * `cloud` is insufficient power for the receiver, from cloud or a stowed field. `dusk` is low sun elevation. `lowTank`
 * and `fullTank` are stops by a protection rule of a unit that was ordered to run. `emptyStorage` and `fullStorage` are
 * trips.
 */
export type StopCause = 'planned' | 'dusk' | 'cloud' | 'lowTank' | 'fullTank' | 'emptyStorage' | 'fullStorage';
export type ForcedCause = Extract<StopCause, 'cloud' | 'emptyStorage' | 'fullStorage'>;

export function isForcedStop(cause: StopCause): cause is ForcedCause {
  return cause === 'cloud' || cause === 'emptyStorage' || cause === 'fullStorage';
}

export const STOP_CAUSE_NAMES: Record<StopCause, string> = {
  planned: 'planned',
  dusk: 'dusk',
  cloud: 'too little sun',
  lowTank: 'low tank',
  fullTank: 'full tank',
  emptyStorage: 'empty storage',
  fullStorage: 'full storage',
};

/** The result of one step. Powers are means over the step in MW, and money is the step's total. */
export interface StepResult {
  /** The paper's su. */
  receiverStarting: boolean;
  /** True in the first step of a start-up, where its cost is charged. */
  receiverStartBegins: boolean;
  receiverGenerating: boolean;
  receiverStandsBy: boolean;
  standbyMWh: number;
  /** The paper's sd, as the stop's cause. */
  receiverStop: StopCause | null;
  /** The stop of a receiver that enters the step filled and cannot continue. It precedes the step. */
  handoverStop: StopCause | null;
  /** The drain energy that the handover stop took from storage. */
  handoverDrainMWh: number;
  /** The paper's q. */
  collectedMW: number;
  /** Equation (3). */
  dumpedMW: number;
  /** Collection exceeded the storage headroom, so the receiver tripped or throttled. */
  overflow: boolean;
  /** The paper's cs. */
  cycleStarting: boolean;
  cycleStartBegins: boolean;
  /** Meaningful only in a start-up step. */
  cycleStartKind: CycleStart['kind'];
  /** Set if the turbine generated in the previous step and does not in this one. */
  cycleStop: StopCause | null;
  /** The heat available to the turbine from storage and the receiver. */
  supplyMW: number;
  /** The paper's x. */
  loadMW: number;
  /** Load plus start-up heat: x + Qc·cs. */
  drawnMW: number;
  grossMWe: number;
  /** Exported by the turbine and the PV, after the heater's consumption. */
  soldMWe: number;
  /** Auxiliary consumption that the PV does not cover, the heater's import, and the output lost to tank heat loss. */
  boughtMWe: number;
  /** Available PV power: the sum of the next four fields. */
  pvMWe: number;
  pvOwnUseMWe: number;
  pvSoldMWe: number;
  pvStoredMWe: number;
  pvCurtailedMWe: number;
  /** The heater's total consumption, from the PV, the turbine and the grid. */
  heaterMWe: number;
  /** Undelivered firm power. */
  shortfallMWe: number;
  /** At the end of the step. */
  storageMWh: number;
  revenue: number;
  purchase: number;
  receiverRunningCost: number;
  receiverStartCost: number;
  receiverStopCost: number;
  cycleRunningCost: number;
  cycleRampCost: number;
  cycleStartCost: number;
  cycleStopCost: number;
  shortfallCost: number;
  profit: number;
}

/** The commands for one step. */
export interface SetPoints {
  receiverMW: number;
  cycleMW: number;
  heaterMWe?: number;
  /** Limits the turbine's output to what the firm power, or the net output `offerMWe`, needs. */
  follows?: boolean;
  offerMWe?: number;
  /** PV is exported towards `offerMWe` even at a negative price, whether or not the turbine follows. */
  offerBinds?: boolean;
  /** `lowTank` and `fullTank` mark a unit that a protection rule set to 0. They only label a stop's cause. */
  lowTank?: boolean;
  fullTank?: boolean;
}

export interface StepInput extends SetPoints {
  /**
   * The set-points already satisfy these bounds. The step uses them to distinguish an outage from a stop, and to cap
   * the PV.
   */
  upperBounds?: StepBounds;
  coefficients: StepCoefficients;
  /** The reason that the receiver cannot continue in the next step. Null if it can, and in the horizon's final step. */
  receiverEnds: StopCause | null;
  /** True in the first step of a plan, where a receiver that was handed over filled may have to stop. */
  first: boolean;
}

/** Returns the input of a step without look-ahead. It sets every key, so that V8 sees one object shape. */
export function createHandoverInput(
  setPoints: SetPoints,
  coefficients: StepCoefficients,
  upperBounds: StepBounds,
): StepInput {
  const { receiverMW, cycleMW, heaterMWe, follows, offerMWe, offerBinds, lowTank, fullTank } = setPoints;
  // prettier-ignore
  return { receiverMW, cycleMW, heaterMWe, follows, offerMWe, offerBinds, lowTank, fullTank, upperBounds, coefficients, receiverEnds: null, first: true };
}

/** Returns a result with all quantities at 0. */
// prettier-ignore
export const createEmptyStepResult = (): StepResult => ({
  receiverStarting: false, receiverStartBegins: false, receiverGenerating: false, receiverStandsBy: false, standbyMWh: 0,
  receiverStop: null, handoverStop: null, handoverDrainMWh: 0, collectedMW: 0, dumpedMW: 0, overflow: false,
  cycleStarting: false, cycleStartBegins: false, cycleStartKind: 'hot', cycleStop: null,
  supplyMW: 0, loadMW: 0, drawnMW: 0, grossMWe: 0, soldMWe: 0, boughtMWe: 0,
  pvMWe: 0, pvOwnUseMWe: 0, pvSoldMWe: 0, pvStoredMWe: 0, pvCurtailedMWe: 0, heaterMWe: 0, shortfallMWe: 0,
  storageMWh: 0, revenue: 0, purchase: 0, receiverRunningCost: 0, receiverStartCost: 0, receiverStopCost: 0,
  cycleRunningCost: 0, cycleRampCost: 0, cycleStartCost: 0, cycleStopCost: 0, shortfallCost: 0, profit: 0,
});

// V8 deoptimises all code that uses a step when an integer field first holds a fraction, so make every numeric field a
// double now.
const shapeSeed: Record<string, unknown> = createEmptyStepResult() as never;
for (const key in shapeSeed) if (shapeSeed[key] === 0) shapeSeed[key] = 0.5;
