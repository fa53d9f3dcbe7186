/** The plant's rules as a graph of unit modes: each unit's feasible moves in each step, and their rewards. */
import { clamp, range } from '../../util/numbers';
import { computeStepCoefficients, computeCollectionCost, computeHeatMargin } from '../../model/coefficients';
import { TOLERANCE, type PlantModel } from '../../model/plant-model';
import type { Scenario } from '../../model/scenario';
import { getStepCount, type Problem } from '../problem';

/** One unit's mode transition in one step. Money is discounted. */
export interface ModeTransition {
  /** The source modes, each with the part of the reward that is independent of the storage change. */
  entries: SourceMode[];
  /** The unit's mode afterwards. */
  to: number;
  /** The range of the change in storage. */
  lowMWh: number;
  highMWh: number;
  gainPerMWh: number;
  /** The set-point of the move, or null if it follows from the storage change. */
  setPointMW: number | null;
  /**
   * A stop without look-ahead: `drains` takes the drain from storage, `empties` does so when storage holds less than
   * the drain, and `trips` is a trip on full storage.
   */
  unforeseen?: 'drains' | 'empties' | 'trips';
}

interface SourceMode {
  mode: number;
  gain: number;
  /** The minimum usable storage at which the entry is feasible. */
  minMWh?: number;
}

/** A range of cycle load. Ramping is charged between the bands' `rampMW`, and is free within a band. */
export interface LoadBand {
  lowMW: number;
  highMW: number;
  /** Defaults to `highMW`. */
  rampMW?: number;
}

export interface DpOptions {
  bands: readonly LoadBand[];
  /** Includes moves that are rarely profitable, such as aborting a start. Required for a valid bound. */
  everyMove: boolean;
  /** The maximum error, in money, of each simplification of a value function. */
  tolerance: number;
  /** Starts from every mode of `getModeAfterStartSteps`, instead of the problem's initial state. */
  anyStart?: boolean;
  /** Allows the receiver to stop without look-ahead, as at a plan handover. */
  handovers?: boolean;
  /** Allows the receiver to trip on full storage, which avoids the drain. */
  trips?: boolean;
}

/** Returns one unit's moves for each step in [`from`, `to`). */
export type UnitMoves = (from: number, to: number) => ModeTransition[][];

/** The mode that represents each unit's initial state. No move leads to it. */
export const INITIAL = 0;
const OFF = 1;
/** Returns the mode after `doneCount` start steps: off after none, and running (in the first band) after all. */
export const getModeAfterStartSteps = (doneCount: number): number => OFF + doneCount;
const listStartingModes = (startSteps: number): number[] =>
  range(startSteps - 1).map((i) => getModeAfterStartSteps(i + 1));

/** Returns upper bounds on either unit's mode count and moves per step. */
export function computeGraphSize(
  plantModel: PlantModel,
  { bands }: DpOptions,
): { modes: number; maxMoveCount: number } {
  const modes = Math.max(
    getModeAfterStartSteps(plantModel.receiverStartSteps) + 4,
    getModeAfterStartSteps(plantModel.cycleStartSteps) + bands.length,
  );
  return { modes, maxMoveCount: 3 * modes };
}

// prettier-ignore
function createFixedMove(entries: SourceMode[], to: number, changeMWh: number, setPointMW: number, unforeseen?: ModeTransition['unforeseen']): ModeTransition {
  return { entries, to, lowMWh: changeMWh, highMWh: changeMWh, gainPerMWh: 0, setPointMW, unforeseen };
}

function createEntries(modes: number[], gain: number): SourceMode[] {
  return modes.map((mode) => ({ mode, gain }));
}

/**
 * Removes entries from unreachable modes, and moves with no remaining entry. A segment after the first can begin in any
 * target mode of the previous step.
 */
function pruneUnreachable(
  startSteps: number,
  { anyStart }: DpOptions,
  listMovesAt: (k: number) => ModeTransition[],
): UnitMoves {
  const firstModes = anyStart ? range(startSteps + 1).map(getModeAfterStartSteps) : [INITIAL];
  return (from, to) => {
    let modes = from > 0 ? listMovesAt(from - 1).map((move) => move.to) : firstModes;
    const isReachable = ({ mode }: SourceMode): boolean => modes.includes(mode);
    return range(to - from).map((i) => {
      const moves = listMovesAt(from + i).filter((move) => {
        if (!move.entries.every(isReachable)) move.entries = move.entries.filter(isReachable);
        return move.entries.length > 0;
      });
      modes = moves.map((move) => move.to);
      return moves;
    });
  };
}

/** Creates the receiver's move generator. `weights` are the discount factors divided by the money unit. */
export function createReceiverMoves(
  problem: Problem,
  scenario: Scenario,
  options: DpOptions,
  weights: number[],
): UnitMoves {
  const { plantModel, initial, upperBounds } = problem;
  const { thermalMW } = scenario;
  const { stepHours, receiverStartSteps: startSteps, receiverStartMW } = plantModel;
  const { receiver, field, storage, costs } = plantModel.plant;
  /**
   * RUNNING: must generate in the next step or be handed over. STOPPED: must not generate. WARM: hot, but has not
   * generated yet. TRIPPED: tripped on full storage.
   */
  const [RUNNING, STOPPED, WARM, TRIPPED] = range(4).map((i) => getModeAfterStartSteps(startSteps) + i);
  const steps = getStepCount(problem);
  const initialDone = Math.min(initial.receiver.startStepsDone, startSteps);
  const listModesAfter = (doneCount: number): number[] =>
    doneCount === initialDone ? [getModeAfterStartSteps(doneCount), INITIAL] : [getModeAfterStartSteps(doneCount)];
  const isAvailable = (k: number): boolean => upperBounds.receiverMW[k] > 0 && thermalMW[k] >= receiver.minMW;
  // Aborting a start is profitable only if its consumption at a negative price earns more than the start costs.
  const startImportMWh = receiver.pumpMWePerMWt * receiver.startupMWh + startSteps * field.stowMWh;
  const lowestPrice = (scenario.buyPrice ?? scenario.price).reduce((lowest, price) => Math.min(lowest, price));
  const canAbortStart =
    options.everyMove || -lowestPrice * startImportMWh > (costs.receiverStart * weights[steps]) / weights[0];
  const idleFrom = [OFF, STOPPED, ...(canAbortStart ? listStartingModes(startSteps) : [])];

  const listMovesAt = (k: number): ModeTransition[] => {
    const weight = weights[k];
    const coefficients = computeStepCoefficients(plantModel, scenario, k);
    const { buyPrice } = coefficients;
    const stopGain = -weight * (buyPrice * field.stowMWh + costs.shutdown);
    const moves = [createFixedMove(createEntries(idleFrom, 0), OFF, 0, 0)];
    if (k === 0) {
      const { generating } = initial.receiver;
      const drainMWh = generating ? clamp(initial.storageMWh - plantModel.storageMinMWh, 0, receiver.drainMWh) : 0;
      moves.push(createFixedMove(createEntries([INITIAL], generating ? stopGain : 0), OFF, -drainMWh, 0));
    } else if (options.handovers && isAvailable(k - 1)) {
      const createStopMove = (stopKind: ModeTransition['unforeseen']): ModeTransition =>
        createFixedMove(createEntries([RUNNING], stopGain), OFF, -receiver.drainMWh, 0, stopKind);
      moves.push(createStopMove('drains'), Object.assign(createStopMove('empties'), { highMWh: 0 }));
    }
    if (!isAvailable(k)) return moves;

    const canContinue = k + 1 === steps || isAvailable(k + 1);
    const stopped = canContinue ? STOPPED : OFF;
    const addGeneratingMoves = (modes: number[], gain: number, potentialMW: number): void => {
      const createCollectMove = (to: number, availableMW: number, extra: number): ModeTransition => ({
        entries: createEntries(modes, gain + extra - weight * stepHours * buyPrice * field.trackingMW),
        to,
        lowMWh: stepHours * clamp(availableMW, 0, receiver.minMW),
        highMWh: stepHours * clamp(availableMW, 0, upperBounds.receiverMW[k]),
        gainPerMWh: -weight * computeCollectionCost(plantModel, coefficients),
        setPointMW: null,
        unforeseen: undefined,
      });
      if (canContinue || options.handovers) moves.push(createCollectMove(RUNNING, potentialMW, 0));
      if (k + 1 < steps) moves.push(createCollectMove(stopped, potentialMW - plantModel.drainMW, stopGain));
    };
    addGeneratingMoves([...listModesAfter(startSteps), WARM], 0, thermalMW[k]);
    if (options.trips && k + 1 < steps) {
      moves.push(
        createFixedMove(
          createEntries([...listModesAfter(startSteps), WARM], stopGain),
          TRIPPED,
          0,
          upperBounds.receiverMW[k],
          'trips',
        ),
      );
    }
    if (thermalMW[k] < plantModel.receiverStartNeedsMW) return moves;

    const boughtMWh = stepHours * receiver.pumpMWePerMWt * receiverStartMW + field.stowMWh;
    for (let doneCount = 0; doneCount < startSteps; doneCount++) {
      const gain = -weight * (buyPrice * boughtMWh + (doneCount === 0 ? costs.receiverStart : 0));
      const createStartMove = (to: number): ModeTransition =>
        createFixedMove(createEntries(listModesAfter(doneCount), gain), to, 0, upperBounds.receiverMW[k]);
      if (doneCount + 1 < startSteps) moves.push(createStartMove(getModeAfterStartSteps(doneCount + 1)));
      else if (thermalMW[k] - receiverStartMW >= receiver.minMW)
        addGeneratingMoves(listModesAfter(doneCount), gain, thermalMW[k] - receiverStartMW);
      else
        moves.push(
          ...(canContinue ? [createStartMove(options.handovers ? WARM : RUNNING)] : []),
          ...(canAbortStart ? [createStartMove(stopped)] : []),
        );
    }
    return moves;
  };

  /** Adds entries from TRIPPED, which acts as OFF but is feasible only with at least `minMWh` in storage. */
  const listMovesWithTrips = (k: number): ModeTransition[] => {
    const offeredMW =
      storage.atLimit === 'throttle' ? receiver.minMW : Math.min(thermalMW[k - 1], upperBounds.receiverMW[k - 1]);
    const minMWh = storage.capacityMWh - plantModel.storageMinMWh - stepHours * (offeredMW - 10 * TOLERANCE);
    const createTripEntries = ({ mode, gain }: SourceMode): SourceMode[] =>
      mode === OFF ? [{ mode: TRIPPED, gain, minMWh }] : [];
    return listMovesAt(k).map((move) => ({
      ...move,
      entries: [...move.entries, ...move.entries.flatMap(createTripEntries)],
    }));
  };
  return pruneUnreachable(startSteps, options, (k) =>
    options.trips && k > 0 ? listMovesWithTrips(k) : listMovesAt(k),
  );
}

export function createCycleMoves(
  problem: Problem,
  scenario: Scenario,
  options: DpOptions,
  weights: number[],
): UnitMoves {
  const { plantModel, initial, upperBounds } = problem;
  const { bands, everyMove } = options;
  const { stepHours, cycleStartSteps: startSteps, cycleStartMW } = plantModel;
  const { cycle, costs } = plantModel.plant;
  const initialDone = Math.min(initial.cycle.startStepsDone, startSteps);
  const listModesAfter = (doneCount: number): number[] =>
    doneCount === initialDone ? [getModeAfterStartSteps(doneCount), INITIAL] : [getModeAfterStartSteps(doneCount)];
  const listRunningBands = (k: number): (LoadBand & { mode: number; grossMWe: number })[] => {
    const { grossInterceptMWe, grossSlope } = computeStepCoefficients(plantModel, scenario, k);
    return bands.map(({ lowMW, highMW, rampMW = highMW }, i) => ({
      lowMW,
      highMW,
      mode: getModeAfterStartSteps(startSteps) + i,
      grossMWe: grossInterceptMWe + grossSlope * rampMW,
    }));
  };
  const initiallyHot = initialDone === startSteps ? [{ mode: INITIAL, grossMWe: initial.grossMWe }] : [];
  const idleFrom = [OFF, ...(everyMove ? listStartingModes(startSteps) : [])];
  const initialStop = costs.rampPerMWe * initial.grossMWe + (initial.cycle.generating ? costs.shutdown : 0);

  return pruneUnreachable(startSteps, options, (k) => {
    const weight = weights[k];
    const previousBands = listRunningBands(Math.max(0, k - 1));
    const computeRampGain = (fromMWe: number, toMWe: number): number =>
      -weight * costs.rampPerMWe * Math.abs(toMWe - fromMWe);
    const stops = previousBands.map(({ mode, grossMWe }) => ({
      mode,
      gain: computeRampGain(grossMWe, 0) - weight * costs.shutdown,
    }));
    const moves = [
      createFixedMove(
        [...createEntries(idleFrom, 0), { mode: INITIAL, gain: -weight * initialStop }, ...stops],
        OFF,
        0,
        0,
      ),
    ];
    if (upperBounds.cycleMW[k] <= 0) return moves;

    const coefficients = computeStepCoefficients(plantModel, scenario, k);
    const { price, grossInterceptMWe } = coefficients;
    const loadGain = weight * computeHeatMargin(plantModel, coefficients, Infinity);
    const runningGain = weight * stepHours * price * grossInterceptMWe * plantModel.soldFraction;
    const addGeneratingMoves = (
      band: (typeof previousBands)[number],
      entries: SourceMode[],
      warmUpMW: number,
    ): void => {
      const maxMW = Math.min(band.highMW + warmUpMW, upperBounds.cycleMW[k]);
      if (maxMW < band.lowMW + warmUpMW) return;
      const fixedGain = runningGain - loadGain * stepHours * warmUpMW;
      moves.push({
        entries: entries.map(({ mode, gain }) => ({ mode, gain: gain + fixedGain })),
        to: band.mode,
        lowMWh: -stepHours * maxMW,
        highMWh: -stepHours * (band.lowMW + warmUpMW),
        gainPerMWh: -loadGain,
        setPointMW: null,
        unforeseen: undefined,
      });
    };
    const computeStartGain = (doneCount: number): number => (doneCount === 0 ? -weight * costs.cycleStart : 0);
    const createStartMove = (entries: SourceMode[], to: number): ModeTransition =>
      createFixedMove(entries, to, -stepHours * cycleStartMW, cycle.minMW);
    for (let doneCount = 0; doneCount + 1 < startSteps; doneCount++)
      moves.push(
        createStartMove(
          createEntries(listModesAfter(doneCount), computeStartGain(doneCount)),
          getModeAfterStartSteps(doneCount + 1),
        ),
      );
    const hot = [...previousBands, ...initiallyHot];
    for (const band of listRunningBands(k)) {
      addGeneratingMoves(
        band,
        hot.map(({ mode, grossMWe }) => ({ mode, gain: computeRampGain(grossMWe, band.grossMWe) })),
        0,
      );
      // A start that ends without generating is charged its ramp one step early, which avoids a hot, idle mode.
      const finishing = createEntries(
        listModesAfter(startSteps - 1),
        computeStartGain(startSteps - 1) + computeRampGain(0, band.grossMWe),
      );
      addGeneratingMoves(band, finishing, cycleStartMW);
      if (everyMove || cycleStartMW > TOLERANCE) moves.push(createStartMove(finishing, band.mode));
    }
    return moves;
  });
}
