// The discrete modes of each unit between steps: the dynamic programme's state space, and the options of the forms.
import { COMPONENTS } from './components';
import type { Unit } from './plan';
import type { PlantModel } from './plant-model';
import { isInStandby, getCycleStart, type UnitState } from './state';

/** The modes that an operator distinguishes. `ready` has completed its start-up and is not yet generating. */
export const UNIT_MODES = ['off', 'starting', 'ready', 'running'] as const;
/** Only the receiver has a standby mode. */
export const RECEIVER_MODES = [...UNIT_MODES, 'standby'] as const;
export type ModeKind = (typeof RECEIVER_MODES)[number];

const MODE_KIND_SPECS: Record<ModeKind, { name: string; receiverName?: string; timed?: true }> = {
  off: { name: 'Off' },
  starting: { name: 'Starting', timed: true },
  ready: { name: 'Started, not yet on load' },
  running: { name: 'Generating', receiverName: 'Collecting' },
  standby: { name: 'In standby', timed: true },
};

export const getModeLabel = (unit: Unit, kind: ModeKind): string =>
  (unit === 'receiver' && MODE_KIND_SPECS[kind].receiverName) || MODE_KIND_SPECS[kind].name;

/** Returns whether the time spent in this mode is part of the state. */
export const isTimedMode = (kind: ModeKind): boolean => MODE_KIND_SPECS[kind].timed === true;

export function classifyUnitMode(plantModel: PlantModel, unit: Unit, state: UnitState): ModeKind {
  if (state.generating) return 'running';
  if (unit === 'receiver' && isInStandby(state)) return 'standby';
  const startStepCount = unit === 'receiver' ? plantModel.receiverStartSteps : getCycleStart(plantModel, state).steps;
  return state.startStepsDone === 0 ? 'off' : state.startStepsDone < startStepCount ? 'starting' : 'ready';
}

export interface UnitMode {
  label: string;
  unit: UnitState;
  /** Set for a generating turbine; see `PlantState.loadMW`. */
  loadMW?: number;
  /** The approximate fraction of time spent in this mode. It is 0 for a transient mode, which needs no decision. */
  share: number;
}

/** A mode as a component declares it. Unless it has a `label`, that is the name of `kind` followed by `detail`. */
export interface ModeSpec extends Omit<UnitMode, 'label'> {
  kind: ModeKind;
  detail?: string;
  label?: string;
}

/** Time in a mode is sampled at a few durations, between which the dynamic programme interpolates. */
function listModes(plantModel: PlantModel, unit: Unit, loadsMW: readonly number[]): (UnitMode & ModeSpec)[] {
  return COMPONENTS.flatMap(({ states }) => (states?.unit === unit ? states.list(plantModel, loadsMW) : [])).map(
    (mode) => ({
      label: [getModeLabel(unit, mode.kind), mode.detail].filter(Boolean).join(', '),
      ...mode,
    }),
  );
}

export const listReceiverModes = (plantModel: PlantModel): UnitMode[] => listModes(plantModel, 'receiver', []);

/** Lists the turbine's modes, with a generating one at each of `loadsMW`. The first is that of a cold plant. */
export const listTurbineModes = (plantModel: PlantModel, loadsMW: readonly number[]): UnitMode[] =>
  listModes(plantModel, 'cycle', loadsMW);

/** Lists the kinds of mode that `unit` of this plant can be in. */
export function listModeKinds(plantModel: PlantModel, unit: Unit): ModeKind[] {
  const modes = listModes(plantModel, unit, [plantModel.plant.cycle.minMW]);
  return RECEIVER_MODES.filter((kind) => modes.some((mode) => classifyUnitMode(plantModel, unit, mode.unit) === kind));
}
