// Computes the next state and reward of each action for one solar outcome, using the simulator's step. They depend only
// on the price's sign and the merit order, so they are cached across prices, hours and months.
import { LRUCache } from 'lru-cache';
import type { StepCoefficients } from '../../model/coefficients';
import type { PlantModel } from '../../model/plant-model';
import { applyProtectionRules, type DispatchAction } from '../../model/protection-rules';
import { createColdState, copyState, assignPlantState } from '../../model/state';
import { advancePlantStep, computeBuyingPriceEnergyMWh, computeSellingPriceEnergyMWh } from '../../model/step';
import { createEmptyStepResult, createHandoverInput, type StepResult, type StepInput } from '../../model/step-types';
import { computeImbalanceCostPerHour, getStepNetMWe, type ImbalanceShares } from '../day-ahead-offer';
import {
  createActionTable,
  type ActionTable,
  type SetPointGroup,
  type SetPointResolver,
  type StepConstraints,
} from './action-table';
import type { StateGrid } from './grid';

/** The potential thermal power and PV output of a step. */
export type SolarOutcome = Pick<StepCoefficients, 'thermalMW' | 'pvMWe'>;

/** The committed net output of a step. Deviations cost fractions of the price, plus `missPerMWh`. */
export interface OutputCommitment extends ImbalanceShares {
  netMWe: number;
  missPerMWh: number;
  /** Whether PV is exported towards the commitment at a negative price. */
  offerBinds: boolean;
}

/**
 * Word offsets in an entry: the lower grid point of the next state, the interpolation fraction, and the profit terms.
 */
export const TRANSITION_LAYOUT = { point: 0, along: 1, soldMWh: 2, boughtMWh: 3, rest: 4, words: 5 } as const;

export interface PackedTransitions {
  /** One entry per row of one partition of the action table. */
  entries: Float32Array;
  /** An int32 view of `entries`, for the `point` word. */
  points: Int32Array;
  /** The interpolated slots that the entries reach. */
  blends: number[];
}

/**
 * Quantisation steps, as fractions of the receiver's maximum, the PV rating and the rated output. PV multiplies the
 * number of outcomes: the coarser `thermalWithPv` halves the run time, and lost under 0.1% on a sampling year.
 */
const QUANTISATION = { thermal: 1 / 64, thermalWithPv: 1 / 20, pv: 1 / 12, output: 1 / 200 };

/** Quantises `thermalMW` and `pvMWe` without crossing any of the receiver's power thresholds. */
export function quantiseSolarOutcome(
  { plant, receiverStartMW, receiverStartNeedsMW }: PlantModel,
  { thermalMW, pvMWe }: SolarOutcome,
): SolarOutcome {
  const { minMW, maxMW } = plant.receiver;
  const to = (resolution: number, value: number): number => resolution * Math.round(value / resolution);
  let roundedMW = Math.min(
    maxMW + receiverStartMW,
    to((plant.pv ? QUANTISATION.thermalWithPv : QUANTISATION.thermal) * maxMW, thermalMW),
  );
  for (const thresholdMW of [minMW, receiverStartNeedsMW, minMW + receiverStartMW]) {
    if (thermalMW >= thresholdMW !== roundedMW >= thresholdMW)
      roundedMW = thermalMW >= thresholdMW ? thresholdMW + 1e-6 : 0.999 * thresholdMW;
  }
  return {
    thermalMW: thermalMW >= minMW ? roundedMW : 0,
    pvMWe: plant.pv && to(QUANTISATION.pv * plant.pv.acMW, pvMWe ?? 0),
  };
}

/** Returns the heater power that leaves exactly the firm power to be sold, given `step` without a heater order. */
export const getSurplusMWe = (step: StepResult, { firmMWe }: StepCoefficients): number =>
  firmMWe ? Math.max(0, step.heaterMWe + step.soldMWe - firmMWe) : 0;

/** The outcome of one step, relative to its initial storage level. */
interface StepOutcome {
  slot: number;
  gainedMWh: number;
  soldMWh: number;
  boughtMWh: number;
  rest: number;
}

const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * (1 + Math.abs(a));
const areOutcomesEqual = (a: StepOutcome, b: StepOutcome): boolean =>
  a.slot === b.slot &&
  isClose(a.gainedMWh, b.gainedMWh) &&
  isClose(a.soldMWh, b.soldMWh) &&
  isClose(a.boughtMWh, b.boughtMWh) &&
  isClose(a.rest, b.rest);

/** Requires `coefficients.price` to be 1 or −1, and `buyPrice` to be 0. */
function computeTransitions(
  grid: StateGrid,
  choices: ActionTable,
  partition: 0 | 1,
  coefficients: StepCoefficients,
  commitment?: OutputCommitment,
): PackedTransitions {
  const { plantModel, storageMWh } = grid;
  const { upperBounds } = choices;
  const { price } = coefficients;
  const entries = new Float32Array(choices.counts[partition] * TRANSITION_LAYOUT.words);
  const points = new Int32Array(entries.buffer);
  const blends = new Set<number>();
  const [state, step] = [copyState(createColdState(plantModel)), createEmptyStepResult()];
  let offset = 0;

  function advanceFrom(group: SetPointGroup, input: StepInput, level: number): void {
    assignPlantState(state, group.state);
    state.storageMWh = storageMWh[level];
    state.grossMWe *= coefficients.grossSlope / plantModel.grossSlope;
    advancePlantStep(plantModel, state, input, step);
  }

  function simulateOutcome(group: SetPointGroup, input: StepInput, level: number): StepOutcome {
    if (group.setPoints.heatsSurplus) {
      input.heaterMWe = 0;
      advanceFrom(group, input, level);
      input.heaterMWe = getSurplusMWe(step, coefficients);
    }
    advanceFrom(group, input, level);
    // A capped load stays in the mode of the requested load.
    if (state.loadMW && state.loadMW === upperBounds.cycleMW && typeof group.load === 'number')
      state.loadMW = Math.max(state.loadMW, group.load);
    let soldMWh = computeSellingPriceEnergyMWh(plantModel, coefficients, step);
    // A mode's load only approximates the actual load, so staying in a mode incurs no ramp cost.
    let rest =
      step.profit - price * soldMWh + (state.loadMW === group.state.loadMW && state.loadMW ? step.cycleRampCost : 0);
    if (commitment) {
      soldMWh -=
        price *
        plantModel.stepHours *
        computeImbalanceCostPerHour(commitment, 1, commitment.netMWe, getStepNetMWe(step));
      rest -= commitment.missPerMWh * plantModel.stepHours * Math.abs(getStepNetMWe(step) - commitment.netMWe);
    }
    const slot = grid.slotOf(state);
    if (slot >= grid.pairs.length) blends.add(slot);
    return {
      slot,
      gainedMWh: state.storageMWh - storageMWh[level],
      soldMWh,
      boughtMWh: computeBuyingPriceEnergyMWh(plantModel, step),
      rest,
    };
  }

  function writeEntry(result: StepOutcome, level: number): void {
    const arrival = grid.levelOf(storageMWh[level] + result.gainedMWh);
    points[offset + TRANSITION_LAYOUT.point] = result.slot * storageMWh.length + (arrival | 0);
    entries[offset + TRANSITION_LAYOUT.along] = arrival - (arrival | 0);
    entries[offset + TRANSITION_LAYOUT.soldMWh] = result.soldMWh;
    entries[offset + TRANSITION_LAYOUT.boughtMWh] = result.boughtMWh;
    entries[offset + TRANSITION_LAYOUT.rest] = result.rest;
    offset += TRANSITION_LAYOUT.words;
  }

  /**
   * Storage limits bind only near the extremes, so equal outcomes at two levels imply the same outcome between them.
   */
  function fillByBisection(
    group: SetPointGroup,
    input: StepInput,
    from: number,
    low: StepOutcome,
    to: number,
    high: StepOutcome,
  ): void {
    if (to - from <= 1 || areOutcomesEqual(low, high)) {
      for (let i = from; i < to; i++) writeEntry(low, group.levels[i]);
      return;
    }
    const middle = (from + to) >> 1;
    const middleOutcome = simulateOutcome(group, input, group.levels[middle]);
    fillByBisection(group, input, from, low, middle, middleOutcome);
    fillByBisection(group, input, middle, middleOutcome, to, high);
  }

  for (const group of choices.runs[partition]) {
    const input = createHandoverInput(group.setPoints, coefficients, upperBounds);
    input.offerMWe = commitment?.netMWe;
    input.offerBinds = commitment?.offerBinds;
    const last = group.levels.length - 1;
    const high = simulateOutcome(group, input, group.levels[last]);
    if (last > 0) fillByBisection(group, input, 0, simulateOutcome(group, input, group.levels[0]), last, high);
    writeEntry(high, group.levels[last]);
  }
  return { entries, points, blends: [...blends] };
}

const MAX_CACHE_BYTES = 96e6;

/** A step's action table and transitions. */
export interface StageTransitions {
  choices: ActionTable;
  /** Returns the transitions with the receiver on (0) or off (1), for a result of `quantiseSolarOutcome`. */
  under(partition: 0 | 1, sun: SolarOutcome): PackedTransitions;
}

/** Caches the action tables and transitions of one state grid and action list. */
export class TransitionStore {
  private readonly choices = new Map<string, ActionTable>();
  private readonly cache = new LRUCache<string, PackedTransitions>({
    maxSize: MAX_CACHE_BYTES,
    sizeCalculation: ({ entries }) => entries.byteLength || 1,
  });

  constructor(
    readonly grid: StateGrid,
    readonly dispatchActions: readonly DispatchAction[],
    private readonly setPointsOf: SetPointResolver = applyProtectionRules,
  ) {}

  /** Ignores the solar power in `stepCoefficients`, and uses only the selling price's sign and the merit order. */
  stageOf(
    constraints: StepConstraints,
    stepCoefficients: StepCoefficients,
    commitment?: OutputCommitment,
  ): StageTransitions {
    const { grid } = this;
    const { plantModel } = grid;
    const { upperBounds, raisesLoad, keepsLoad, promises, receiverMayRun } = constraints;
    const settingKey = `${upperBounds.receiverMW} ${upperBounds.cycleMW} ${upperBounds.exportMWe} ${raisesLoad} ${keepsLoad} ${promises} ${receiverMayRun}`;
    const choices =
      this.choices.get(settingKey) ?? createActionTable(grid, this.dispatchActions, constraints, this.setPointsOf);
    this.choices.set(settingKey, choices);
    const price = stepCoefficients.price < 0 ? -1 : 1;
    const factor =
      Math.round(stepCoefficients.grossSlope / plantModel.grossSlope / QUANTISATION.output) * QUANTISATION.output;
    const terms = `${stepCoefficients.pvPrice} ${stepCoefficients.firmMWe} ${stepCoefficients.shortfallPerMWh} ${commitment && Object.values(commitment)}`;
    const meritKey = plantModel.plant.pv && Object.values(stepCoefficients.meritOrder);
    const stageKey = `${settingKey} ${price} ${factor} ${terms} ${meritKey}`;
    const getTransitions: StageTransitions['under'] = (partition, { thermalMW, pvMWe }) =>
      this.getOrCompute(`${partition} ${thermalMW} ${pvMWe} ${stageKey}`, () => {
        const [grossSlope, grossInterceptMWe] = [factor * plantModel.grossSlope, factor * plantModel.grossInterceptMWe];
        const { dusk, pvPrice, firmMWe, shortfallPerMWh, meritOrder } = stepCoefficients;
        // The property order matches the simulator's coefficients, so that the step function stays monomorphic.
        // prettier-ignore
        const coefficients = { thermalMW, dusk, price, buyPrice: 0, grossSlope, grossInterceptMWe, pvMWe, pvPrice, firmMWe, shortfallPerMWh, meritOrder };
        return computeTransitions(grid, choices, partition, coefficients, commitment);
      });
    return { choices, under: getTransitions };
  }

  private getOrCompute(key: string, compute: () => PackedTransitions): PackedTransitions {
    let transitions = this.cache.get(key);
    if (!transitions) this.cache.set(key, (transitions = compute()));
    return transitions;
  }
}
