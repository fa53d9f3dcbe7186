import { clamp } from '../../util/numbers';
import { createOffPlan, getUnitSetPoints, UNITS, type Plan } from '../../model/plan';
import type { Scenario } from '../../model/scenario';
import { computeMoneyUnit } from '../money-unit';
import { computeDiscountWeights, computeFixedCost, getStepCount, type Problem } from '../problem';
import {
  createCycleMoves,
  computeGraphSize,
  INITIAL,
  getModeAfterStartSteps,
  createReceiverMoves,
  type DpOptions,
  type UnitMoves,
} from './moves';
import { SLACK_MWH, DpStageStore, type DpStage, type ValueTableAddress } from './stages';

/** Up to this many steps (a week), all moves are generated at once; beyond it, `SEGMENT_STEPS` at a time. */
const MAX_UNSEGMENTED_STEPS = 1008;
const SEGMENT_STEPS = 48;
/** Memory limit for value functions, about a year's. Values beyond it are recomputed from checkpoints. */
const MAX_VALUE_BYTES = 144e6;

interface DpSolution {
  plan: Plan;
  /** The plan's objective value according to the dynamic programme. */
  value: number;
  /** Upper bound on the error in `value` caused by simplifying the value functions. */
  maxError: number;
}

function getUsableMWh({ plantModel }: Problem): number {
  return plantModel.plant.storage.capacityMWh - plantModel.storageMinMWh + 2 * SLACK_MWH;
}

/** The stages of steps [`from`, `to`), held in memory together. `later` is their terminal value function. */
interface StageBlock {
  from: number;
  to: number;
  later: ValueTableAddress;
}

/** The dynamic programme of one scenario. Money is in multiples of `unit`. */
class DeterministicDp {
  readonly unit: number;
  readonly stages: DpStageStore;
  /** The terminal value function. */
  readonly ending: ValueTableAddress;
  private readonly moves: UnitMoves[];

  /** `startMWh` is an upper bound on the initial usable storage. */
  constructor(
    private readonly problem: Problem,
    scenario: Scenario,
    detail: DpOptions,
    private readonly startMWh: number,
  ) {
    this.unit = computeMoneyUnit(problem, [scenario]);
    const weights = computeDiscountWeights(problem).map((weight) => weight / this.unit);
    this.moves = [createReceiverMoves, createCycleMoves].map((createMoves) =>
      createMoves(problem, scenario, detail, weights),
    );
    const { modes, maxMoveCount } = computeGraphSize(problem.plantModel, detail);
    this.stages = new DpStageStore(modes, maxMoveCount, detail.tolerance / this.unit);
    const { curves } = this.stages;
    const heatValue = weights[getStepCount(problem)] * problem.objective.storageValuePerMWh;
    this.ending = curves.checkpoint(curves.finalValues(getUsableMWh(problem), heatValue));
  }

  /**
   * Appends the stages of steps [`from`, `to`) in reverse order. Storage limits apply only after a step's second stage.
   */
  private addSegment(from: number, to: number, later: ValueTableAddress, stages: DpStage[]): ValueTableAddress {
    const usableMWh = getUsableMWh(this.problem);
    const moves = this.moves.map((listMoves) => listMoves(from, to));
    const maxLevelsMWh: number[] = [];
    let maxMWh = from > 0 ? usableMWh : this.startMWh;
    for (const collecting of moves[0]) {
      const collectedMWh = collecting.reduce((max, { highMWh }) => Math.max(max, highMWh), 0);
      // The extra 1 MWh prevents a single-point range from being dropped.
      maxLevelsMWh.push(Math.min(usableMWh, maxMWh + 1), maxMWh + collectedMWh + 1);
      maxMWh = Math.min(usableMWh, maxMWh + collectedMWh);
    }
    let values = later;
    for (let i = maxLevelsMWh.length - 1; i >= 0; i--) {
      const stage = this.stages.add(moves[i % 2][i >> 1], maxLevelsMWh[i], values);
      stages.push(stage);
      values = stage.before;
    }
    return values;
  }

  /**
   * Runs backward induction from `to` until `from` or `maxBytes` is reached. Returns the stages in time order; they are
   * valid until the next call.
   */
  workBackwards({ from, to, later }: StageBlock, maxBytes = Infinity): DpStage[] {
    const { curves } = this.stages;
    const length = getStepCount(this.problem) > MAX_UNSEGMENTED_STEPS ? SEGMENT_STEPS : MAX_UNSEGMENTED_STEPS;
    const stages: DpStage[] = [];
    curves.dropStages();
    const limit = curves.top.value + maxBytes;
    for (let end = to, values = later; end > from && curves.top.value <= limit;) {
      const begin = length * Math.floor((end - 1) / length);
      values = this.addSegment(begin, end, values, stages);
      end = begin;
    }
    return stages.reverse();
  }
}

/**
 * Returns the optimal value as a function of each unit's completed start steps and the usable storage in MWh; −Infinity
 * where a unit cannot continue in its mode. The function is valid until the next call into this module.
 */
export function computeValueFunction(
  problem: Problem,
  scenario: Scenario,
  detail: DpOptions,
): (receiverDone: number, cycleDone: number, levelMWh: number) => number {
  const dp = new DeterministicDp(problem, scenario, { ...detail, anyStart: true }, getUsableMWh(problem));
  const [{ before }] = dp.workBackwards({ from: 0, to: getStepCount(problem), later: dp.ending });
  const fixedCost = computeFixedCost(problem, scenario);
  const { valueAt } = dp.stages.curves;
  return (receiverDone, cycleDone, levelMWh) =>
    dp.unit *
      valueAt(before, getModeAfterStartSteps(receiverDone), getModeAfterStartSteps(cycleDone), levelMWh + SLACK_MWH) -
    fixedCost;
}

/** Solves one known scenario by dynamic programming over both units' modes, with continuous storage. */
export function solveDeterministicDp(
  problem: Problem,
  scenario: Scenario,
  detail: DpOptions,
  maxBytes: number = MAX_VALUE_BYTES,
): DpSolution {
  const { plantModel, initial, upperBounds } = problem;
  const steps = getStepCount(problem);
  let levelMWh = clamp(initial.storageMWh - plantModel.storageMinMWh + SLACK_MWH, 0, getUsableMWh(problem));
  const dp = new DeterministicDp(problem, scenario, detail, levelMWh);
  const blocks: StageBlock[] = [{ from: 0, to: steps, later: dp.ending }];
  let firstStages = dp.workBackwards(blocks[0], maxBytes);
  while (firstStages.length < 2 * blocks[0].to) {
    blocks[0].from = blocks[0].to - firstStages.length / 2;
    blocks.unshift({ from: 0, to: blocks[0].from, later: dp.stages.curves.checkpoint(firstStages[0].before) });
    firstStages = dp.workBackwards(blocks[0], maxBytes);
  }

  const plan = createOffPlan(steps);
  const modes = [INITIAL, INITIAL];
  let value: number | undefined;
  for (const block of blocks) {
    (block.from > 0 ? dp.workBackwards(block) : firstStages).forEach((stage, i) => {
      const k = block.from + (i >> 1);
      const unitIndex = i % 2;
      const unit = UNITS[unitIndex];
      const best = dp.stages.bestMove(stage, modes[unitIndex], modes[1 - unitIndex], levelMWh);
      const movedMW = Math.abs(best.levelMWh - levelMWh) / plantModel.stepHours;
      getUnitSetPoints(plan, unit)[k] =
        best.setPointMW ?? clamp(movedMW, plantModel.plant[unit].minMW, getUnitSetPoints(upperBounds, unit)[k]);
      // The step of a trip must not look ahead, or it would drain the receiver and collect less.
      if (best.unforeseen) (plan.handovers ??= {})[best.unforeseen === 'trips' ? k + 1 : k] = true;
      modes[unitIndex] = best.to;
      levelMWh = best.levelMWh;
      value ??= dp.unit * best.value - computeFixedCost(problem, scenario);
    });
  }
  return { plan, value: value!, maxError: 4 * steps * detail.tolerance };
}
