// Converts the plant state that an operator enters to the simulator's `PlantState`.
import { z } from 'zod';
import { InputError } from '../../util/errors';
import { clamp, interpolate, roundTo } from '../../util/numbers';
import { RECEIVER_MODES, UNIT_MODES } from '../../model/modes';
import { COLD_START_PARAMETERS } from '../../model/components/starts';
import type { Plant } from '../../model/plant';
import { computeGrossPowerMWe, type PlantModel } from '../../model/plant-model';
import {
  isWithinMinDownTime,
  isWithinMinUpTime,
  getStartKindIndex,
  getCycleStart,
  type PlantState,
  type UnitState,
} from '../../model/state';

export { RECEIVER_MODES, UNIT_MODES };

/** The maximum duration of a start or of standby. */
export const MAX_MODE_MINUTES = 60 * COLD_START_PARAMETERS.hours.max;

const unitSchema = z.object({
  mode: z.enum(UNIT_MODES).default('off'),
  /** The elapsed time in the `starting` or `standby` mode. */
  startedMinutesAgo: z.number().min(0).max(MAX_MODE_MINUTES).default(0),
});

export const enteredStateSchema = z.object({
  /** The stored heat, including the unusable minimum. Null is that minimum. */
  storageMWh: z.number().min(0).nullable().default(null),
  receiver: unitSchema.extend({ mode: z.enum(RECEIVER_MODES).default('off') }).prefault({}),
  cycle: unitSchema
    .extend({
      loadMW: z.number().min(0).nullable().default(null),
      /** The metered gross output, if the load was entered in MWe. In cold air it can exceed the rating. */
      grossMWe: z.number().min(0).optional(),
      /**
       * Hours online or offline; during a start, the hours offline before it. If undefined, long enough not to matter.
       */
      forHours: z.number().min(0).max(100_000).optional(),
    })
    .prefault({}),
});
export type EnteredState = z.output<typeof enteredStateSchema>;

const countWholeSteps = (hours: number, stepHours: number): number => Math.floor(hours / stepHours + 1e-9);

function toUnitState(
  { mode, startedMinutesAgo }: EnteredState['receiver'],
  startSteps: number,
  stepHours: number,
): UnitState {
  // A start in progress has already been charged, so at least one step counts as complete.
  const completedSteps = clamp(countWholeSteps(startedMinutesAgo / 60, stepHours), 1, startSteps);
  return {
    startStepsDone: mode === 'off' ? 0 : mode === 'starting' ? completedSteps : startSteps,
    generating: mode === 'running',
  };
}

/** Returns whether the turbine's time online or offline affects its starts or minimum up and down times. */
export const tracksTurbineHours = ({ cycle }: Plant): boolean =>
  [cycle.warmStart, cycle.coldStart, cycle.minUpHours, cycle.minDownHours].some(Boolean);

/**
 * Returns `forHours` after a change to `nextMode`. It persists through a start, and resets when generation begins or
 * ends.
 */
export const getHoursAfterModeChange = (
  { mode, forHours }: EnteredState['cycle'],
  nextMode: string,
): number | undefined => ((mode === 'running') === (nextMode === 'running') ? forHours : undefined);

function toReceiverState(
  { plant, receiverStartSteps, stepHours }: PlantModel,
  receiver: EnteredState['receiver'],
): UnitState {
  const state = toUnitState(receiver, receiverStartSteps, stepHours);
  if (receiver.mode !== 'standby') return state;
  if (!plant.receiver.standbyHours)
    throw new InputError(
      'Receiver state: this plant’s receiver cannot stand by. Choose another state, or add standby to the plant.',
    );
  return { ...state, forSteps: Math.max(1, countWholeSteps(receiver.startedMinutesAgo / 60, stepHours)) };
}

function toCycleState(plantModel: PlantModel, cycle: EnteredState['cycle']): UnitState {
  const { plant, stepHours, cycleStarts } = plantModel;
  if (!tracksTurbineHours(plant)) return toUnitState(cycle, plantModel.cycleStartSteps, stepHours);
  const forSteps = cycle.forHours === undefined ? undefined : countWholeSteps(cycle.forHours, stepHours);
  const kind =
    cycle.mode === 'running' ? 0 : getStartKindIndex(plantModel, { startStepsDone: 0, generating: false, forSteps });
  const hasBegunStart = cycle.mode === 'starting' || cycle.mode === 'ready';
  return {
    ...toUnitState(cycle, cycleStarts[kind].steps, stepHours),
    // A turbine that has begun a start has satisfied its minimum down time.
    ...(hasBegunStart ? { startKind: kind } : forSteps !== undefined && { forSteps }),
  };
}

/** Describes the remaining minimum up or down time, and the kind of the next start. */
export function describeTurbineTiming(plantModel: PlantModel, entered: EnteredState['cycle']): string | undefined {
  const state = toCycleState(plantModel, entered);
  const hours = (steps: number): string => `${roundTo(steps * plantModel.stepHours, 2)} h`;
  const formatRemaining = (min: number): string => hours(min - Number(state.forSteps));
  if (state.generating)
    return isWithinMinUpTime(plantModel, state)
      ? `It must run for ${formatRemaining(plantModel.minUpSteps)} more.`
      : undefined;
  const { kind, steps } = getCycleStart(plantModel, state);
  const rest = isWithinMinDownTime(plantModel, state)
    ? ` It must rest for ${formatRemaining(plantModel.minDownSteps)} more.`
    : '';
  return `A ${kind} start: ${hours(steps)}.${rest}`;
}

/** The units of turbine load: rated gross output, or thermal input. */
export const LOAD_UNITS = ['MWe', 'MWt'] as const;
export type LoadUnit = (typeof LOAD_UNITS)[number];

const getLoadRange = ({ cycle }: Plant, unit: LoadUnit): number[] =>
  unit === 'MWt' ? [cycle.minMW, cycle.maxMW] : [cycle.minGrossMWe, cycle.maxGrossMWe];

/** Converts `load` between units, clamped to the turbine's range. */
export function convertLoad(plant: Plant, load: number, from: LoadUnit, to: LoadUnit): number {
  const [sourceRange, targetRange] = [getLoadRange(plant, from), getLoadRange(plant, to)];
  if (from === to) return clamp(load, sourceRange[0], sourceRange[1]);
  return interpolate(
    [
      [sourceRange[0], targetRange[0]],
      [sourceRange[1], targetRange[1]],
    ],
    load,
  );
}

/** Returns the minimum and maximum gross output over all air temperatures, in MWe. */
function getOutputRange({ cycle }: Plant): number[] {
  const factors = [1, ...(cycle.outputByAirC ?? []).map(([, factor]) => factor)];
  return [cycle.minGrossMWe * Math.min(...factors), cycle.maxGrossMWe * Math.max(...factors)];
}

/**
 * Returns an error message if `load` is null or outside the turbine's range. Values are compared as displayed, to one
 * decimal.
 */
export function validateTurbineLoad(plant: Plant, load: number | null, unit: LoadUnit): string | undefined {
  const [min, max] = (unit === 'MWe' ? getOutputRange(plant) : getLoadRange(plant, unit)).map((end) => roundTo(end, 1));
  if (load !== null && roundTo(load, 1) >= min && roundTo(load, 1) <= max) return undefined;
  return `a running turbine ${unit === 'MWt' ? 'takes' : 'gives'} ${min} to ${max} ${unit === 'MWt' ? 'MWt' : 'MWe gross'}.`;
}

/**
 * Converts `request` to a `PlantState`, and throws `InputError` if it is infeasible for the plant. `outputFactor`, the
 * air temperature correction, converts metered output to thermal input.
 */
export function toPlantState(plantModel: PlantModel, request: EnteredState, outputFactor = 1): PlantState {
  const { plant } = plantModel;
  const { storage } = plant;
  const storageMWh = request.storageMWh ?? plantModel.storageMinMWh;
  if (storageMWh > storage.capacityMWh + 0.05 || storageMWh < plantModel.storageMinMWh - 0.05) {
    throw new InputError(
      `Storage level: ${+storageMWh.toFixed(1)} MWht is outside the tank's range. Enter ${+plantModel.storageMinMWh.toFixed(1)} (its minimum) to ${+storage.capacityMWh.toFixed(1)} MWht.`,
    );
  }
  const running = request.cycle.mode === 'running';
  const metered = running ? request.cycle.grossMWe : undefined;
  const [load, unit] =
    metered === undefined ? [request.cycle.loadMW, 'MWt' as const] : [metered / outputFactor, 'MWe' as const];
  const problem = running && validateTurbineLoad(plant, metered ?? load, unit);
  if (problem)
    throw new InputError(`Turbine load: ${problem} Enter its heat input in that range, or its output in MWe.`);
  const loadMW = running ? convertLoad(plant, Number(load), unit, 'MWt') : 0;
  return {
    storageMWh: clamp(storageMWh, plantModel.storageMinMWh, storage.capacityMWh),
    receiver: toReceiverState(plantModel, request.receiver),
    cycle: toCycleState(plantModel, request.cycle),
    grossMWe: metered ?? computeGrossPowerMWe(plantModel, loadMW),
    loadMW,
  };
}
