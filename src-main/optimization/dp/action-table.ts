// The set-points of every action at every grid point. They are independent of solar power and price.
import type { StepBounds } from '../../model/limits';
import { canHoldLoad } from '../../model/decisions';
import type { PlantModel } from '../../model/plant-model';
import {
  areSetPointsEqual,
  type DispatchAction,
  type PlannedSetPoints,
  type applyProtectionRules,
} from '../../model/protection-rules';
import { copyState, countRemainingStartSteps, type PlantState } from '../../model/state';
import type { StateGrid } from './grid';
import { computeLoadChangePenalty } from './load-change-penalty';

/** Resolves an action to set-points. */
export type SetPointResolver = typeof applyProtectionRules;

/** The properties of a step that determine its action table. */
export interface StepConstraints {
  upperBounds: StepBounds;
  raisesLoad: boolean;
  keepsLoad: boolean;
  /** Whether there is firm power or an offer. If not, an action that follows a commitment means full load. */
  promises: boolean;
  /** Whether the receiver can be in any mode but off at the start of the step. */
  receiverMayRun: boolean;
}

/** The storage levels, in ascending order, at which one mode pair has the same set-points. */
export interface SetPointGroup {
  state: PlantState;
  setPoints: PlannedSetPoints;
  /** The requested load, before any cap. */
  load: DispatchAction['load'];
  levels: number[];
}

/**
 * Actions that resolve to the same set-points at a grid point share a row. Rows are numbered in the order of `runs`.
 */
export interface ActionTable {
  upperBounds: StepBounds;
  /** The groups with the receiver on, and with it off. */
  runs: [collecting: SetPointGroup[], idle: SetPointGroup[]];
  /** The row count of each partition of `runs`. */
  counts: [number, number];
  /** The row index by grid point and action. */
  rowOf: Int32Array;
  /** The load change penalty by row. */
  loadChangePenalty: Float32Array;
}

/** A start or stop counts as a change from or to minimum load, so that it cannot avoid the penalty. */
function computeGroupPenalty(
  plantModel: PlantModel,
  { state, setPoints: { cycleMW, follows } }: SetPointGroup,
  upperBounds: StepBounds,
): number {
  const { minMW } = plantModel.plant.cycle;
  if (follows || countRemainingStartSteps(plantModel, state.cycle) > 0 || upperBounds.cycleMW === 0) return 0;
  return computeLoadChangePenalty(plantModel, Math.min(state.loadMW || minMW, upperBounds.cycleMW), cycleMW || minMW);
}

export function createActionTable(
  grid: StateGrid,
  actions: readonly DispatchAction[],
  constraints: StepConstraints,
  resolveSetPoints: SetPointResolver,
): ActionTable {
  const { plantModel, levels } = grid;
  const { upperBounds, raisesLoad, keepsLoad, promises, receiverMayRun } = constraints;
  const pairs = receiverMayRun ? grid.pairs : grid.pairs.slice(0, grid.turbineModes.length);
  const groups: SetPointGroup[] = [];
  const groupIndices = new Int32Array(pairs.length * levels * actions.length);
  const rowOf = new Int32Array(groupIndices.length);
  let offset = 0;
  for (const state of pairs) {
    const [point, first] = [copyState(state), groups.length];
    const heldLoadMW = keepsLoad && canHoldLoad(state) ? state.loadMW : undefined;
    const stepActions = actions.map((baseAction) => {
      const follows = promises && baseAction.follows;
      return {
        ...baseAction,
        raisesLoad,
        follows,
        heatsSurplus: promises && baseAction.heatsSurplus,
        load: follows ? baseAction.load : (heldLoadMW ?? baseAction.load),
      };
    });
    for (let level = 0; level < levels; level++) {
      point.storageMWh = grid.storageMWh[level];
      for (const action of stepActions) {
        const setPoints = resolveSetPoints(plantModel, point, action, upperBounds);
        let group = first;
        while (group < groups.length && !areSetPointsEqual(groups[group].setPoints, setPoints)) group++;
        groups[group] ??= { state, setPoints, load: action.load, levels: [] };
        if (groups[group].levels.at(-1) !== level) groups[group].levels.push(level);
        groupIndices[offset] = group;
        rowOf[offset++] = groups[group].levels.length - 1;
      }
    }
  }

  const runs = [true, false].map((on) => groups.filter(({ setPoints }) => setPoints.receiverMW > 0 === on));
  const firstRows = new Map<SetPointGroup, number>();
  const penalties: number[] = [];
  const ends = runs.map((partition) => {
    for (const group of partition) {
      const cost = computeGroupPenalty(plantModel, group, upperBounds);
      firstRows.set(group, penalties.length);
      for (let i = 0; i < group.levels.length; i++) penalties.push(cost);
    }
    return penalties.length;
  });
  const groupFirstRows = groups.map((group) => firstRows.get(group) as number);
  for (let i = 0; i < rowOf.length; i++) rowOf[i] += groupFirstRows[groupIndices[i]];
  return {
    upperBounds,
    runs: [runs[0], runs[1]],
    counts: [ends[0], ends[1] - ends[0]],
    rowOf,
    loadChangePenalty: Float32Array.from(penalties),
  };
}
