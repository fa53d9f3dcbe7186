// Approximate perfect knowledge for any plant: the playbook's backward induction with one weather outcome per step,
// then a greedy forward pass from the exact state over a finer set of loads. Optimality is not proved.
import { range } from '../../util/numbers';
import { compileScenario, type StepCoefficients } from '../../model/coefficients';
import { getStepBounds, type StepBounds } from '../../model/limits';
import { collectOptionalSetPoints, type Plan } from '../../model/plan';
import { enumerateDispatchActions } from '../../model/decisions';
import { createPlantModel, type PlantModel } from '../../model/plant-model';
import { sliceScenario, type Scenario } from '../../model/scenario';
import { computeUnprotectedSetPoints } from '../../model/protection-rules';
import { createEmptyStepResult, createHandoverInput, type SetPoints } from '../../model/step-types';
import { copyState, getCurrentLoadMW, assignPlantState, type PlantState } from '../../model/state';
import { advancePlantStep } from '../../model/step';
import type { Problem } from '../problem';
import { computeDefaultStorageValue } from '../storage-value';
import { StateGrid } from './grid';
import { TRANSITION_LAYOUT, getSurplusMWe, quantiseSolarOutcome, TransitionStore } from './transitions';

/** The number of loads in the backward pass (`weighed`) and in the forward pass (`tried`). */
const LOAD_COUNTS = { weighed: 4, tried: 17 };
/** Values are stored for `kept` days at a time, with `beyond` more days of look-ahead. */
const SEGMENT_DAYS = { kept: 60, beyond: 6 };
/** The value of an unreachable state. */
const INFEASIBLE_VALUE = -1e30;

const listEvenLoads = ({ plant: { cycle } }: PlantModel, count: number): number[] =>
  range(count).map((i) => cycle.minMW + ((cycle.maxMW - cycle.minMW) * i) / (count - 1));

/** With perfect knowledge, each set-point can match the storage limits exactly, which is equivalent to throttling. */
function createThrottlingRules({ plant, stepHours }: PlantModel, rampPerMWe: number): PlantModel {
  const throttlingModel = {
    ...plant,
    storage: { ...plant.storage, atLimit: 'throttle' as const },
    costs: { ...plant.costs, rampPerMWe },
  };
  return createPlantModel(throttlingModel, Math.round(60 * stepHours));
}

/** Returns the value of each grid point, relative to point 0, for steps `from` to `to` inclusive. */
function computeSegmentValues(
  store: TransitionStore,
  { upperBounds }: Problem,
  steps: readonly StepCoefficients[],
  [from, to]: [number, number],
  terminalValuePerMWh: number,
): Float32Array[] {
  const { grid, dispatchActions } = store;
  const { plantModel, levels, storageMWh } = grid;
  const isSunny = (k: number): boolean => steps[k].thermalMW >= plantModel.plant.receiver.minMW;
  const values: Float32Array[] = [];
  values[to - from] = Float32Array.from(
    range(grid.pairs.length * levels),
    (point) => terminalValuePerMWh * storageMWh[point % levels],
  );
  let [nextValues, actionValues] = [new Float32Array(0), new Float32Array(0)];
  for (let k = to - 1; k >= from; k--) {
    const { price, buyPrice } = steps[k];
    const receiverMayRun = range(2 * plantModel.standbySteps + 1).some((i) => k - i <= 0 || isSunny(k - i - 1));
    const max = { ...getStepBounds(upperBounds, k), ...(!receiverMayRun && !isSunny(k) && { receiverMW: 0 }) };
    const stage = store.stageOf(
      { upperBounds: max, raisesLoad: false, keepsLoad: false, promises: Boolean(steps[k].firmMWe), receiverMayRun },
      steps[k],
    );
    const { counts, rowOf } = stage.choices;
    const sun = quantiseSolarOutcome(plantModel, steps[k]);
    const partitions = [stage.under(0, sun), stage.under(1, { ...sun, thermalMW: 0 })];
    if (nextValues.length < grid.blends.length * levels) nextValues = new Float32Array(grid.blends.length * levels);
    if (actionValues.length < counts[0] + counts[1]) actionValues = new Float32Array(counts[0] + counts[1]);
    nextValues.fill(INFEASIBLE_VALUE).set(values[k + 1 - from]);
    grid.blend(nextValues, new Set([...partitions[0].blends, ...partitions[1].blends]), levels);
    let row = 0;
    for (const { entries, points } of partitions) {
      for (let at = 0; at < entries.length; at += TRANSITION_LAYOUT.words) {
        const lower = nextValues[points[at]];
        const profit =
          price * entries[at + TRANSITION_LAYOUT.soldMWh] -
          buyPrice * entries[at + TRANSITION_LAYOUT.boughtMWh] +
          entries[at + TRANSITION_LAYOUT.rest];
        actionValues[row++] =
          profit + lower + entries[at + TRANSITION_LAYOUT.along] * (nextValues[points[at] + 1] - lower);
      }
    }
    const currentValues = new Float32Array(rowOf.length / dispatchActions.length);
    for (let point = 0, at = 0; point < currentValues.length; point++) {
      let best = INFEASIBLE_VALUE;
      for (const end = at + dispatchActions.length; at < end; at++)
        if (actionValues[rowOf[at]] > best) best = actionValues[rowOf[at]];
      currentValues[point] = best;
    }
    for (let point = currentValues.length - 1; point >= 0; point--) currentValues[point] -= currentValues[0];
    values[k - from] = currentValues;
  }
  return values;
}

function interpolateValue(grid: StateGrid, values: Float32Array, state: PlantState): number {
  const level = grid.levelOf(state.storageMWh);
  let value = 0;
  for (const [pair, weight] of grid.blends[grid.slotOf(state)]) {
    const at = pair * grid.levels + (level | 0);
    value +=
      weight *
      (at < values.length ? values[at] + (level - (level | 0)) * (values[at + 1] - values[at]) : INFEASIBLE_VALUE);
  }
  return value;
}

/**
 * Creates a policy that optimises one step on the throttling model and returns equivalent set-points for the actual
 * plant.
 */
function createGreedyPolicy(
  plantModel: PlantModel,
  grid: StateGrid,
): (state: PlantState, coefficients: StepCoefficients, upperBounds: StepBounds, nextValues: Float32Array) => SetPoints {
  const { receiver, cycle, heater, costs } = plantModel.plant;
  const throttlingModel = createThrottlingRules(plantModel, costs.rampPerMWe);
  const loadsMW = listEvenLoads(plantModel, LOAD_COUNTS.tried);
  const step = createEmptyStepResult();
  return (state, coefficients, upperBounds, nextValues) => {
    const trial = copyState(state);
    const input = createHandoverInput({ receiverMW: 0, cycleMW: 0 }, coefficients, upperBounds);
    let [max, best] = [-Infinity, { receiverMW: 0, cycleMW: 0 } as SetPoints];
    function evaluateAction(heaterMWe: number): void {
      input.heaterMWe = heaterMWe;
      assignPlantState(trial, state);
      advancePlantStep(throttlingModel, trial, input, step);
      // Throttling lowers auxiliary consumption and so the followed load, which would overfill the real plant's tank.
      const follows = input.follows && Boolean(coefficients.pvMWe);
      const actionValue =
        step.receiverStop === 'fullStorage' || (follows && step.overflow)
          ? INFEASIBLE_VALUE
          : step.profit + interpolateValue(grid, nextValues, trial);
      if (actionValue <= max + 1e-6) return;
      max = actionValue;
      best = {
        receiverMW: step.overflow ? Math.max(receiver.minMW, step.collectedMW) : input.receiverMW,
        cycleMW: step.loadMW > 0 ? Math.max(cycle.minMW, step.drawnMW) : step.cycleStarting ? input.cycleMW : 0,
        heaterMWe,
        // With PV, a following turbine may take a load that a fixed set-point would yield.
        follows,
      };
    }
    const canRunReceiver =
      upperBounds.receiverMW > 0 && (coefficients.thermalMW >= receiver.minMW || state.receiver.startStepsDone > 0);
    const loads = ['none' as const, getCurrentLoadMW(plantModel, state) || cycle.minMW, ...loadsMW];
    for (const receiverMW of canRunReceiver ? [0, upperBounds.receiverMW, receiver.minMW] : [0]) {
      for (let i = 0; i < loads.length + (coefficients.firmMWe ? 1 : 0); i++) {
        input.follows = i === loads.length;
        input.receiverMW = receiverMW;
        input.cycleMW = computeUnprotectedSetPoints(
          plantModel,
          state,
          { receiver: false, load: loads[i] ?? 'full', raisesLoad: false },
          upperBounds,
        ).cycleMW;
        evaluateAction(0);
        if (!heater || !(heater.fromGrid || coefficients.pvMWe)) continue;
        // With firm power, the heater may consume exactly the surplus above it.
        const surplusMWe = getSurplusMWe(step, coefficients);
        // A grid heater may take the PV alone, and leave the turbine's output to be sold.
        const pvOnlyMWe = heater.fromGrid ? step.pvMWe - step.pvOwnUseMWe : 0;
        evaluateAction(heater.maxMWe);
        for (const heaterMWe of [surplusMWe, pvOnlyMWe])
          if (heaterMWe > 0 && heaterMWe < heater.maxMWe) evaluateAction(heaterMWe);
      }
    }
    return best;
  };
}

/** Caches the last plant's store, because a study solves many windows for one plant. */
let cached: { key: string; store: TransitionStore } | undefined;

function getTransitionStore(plantModel: PlantModel, follows: boolean): TransitionStore {
  const key = JSON.stringify([plantModel, follows]);
  if (cached?.key === key) return cached.store;
  // The backward pass does not track the current load, so only the forward pass charges ramping.
  const throttlingModel = createThrottlingRules(plantModel, 0);
  const dispatchActions = enumerateDispatchActions(
    throttlingModel,
    listEvenLoads(plantModel, LOAD_COUNTS.weighed),
    follows,
  ).flatMap((action) => [
    action,
    ...(action.receiver ? [{ ...action, turnsDown: true }] : []),
    ...(follows && plantModel.plant.pv && action.heats && !action.follows ? [{ ...action, heatsSurplus: true }] : []),
  ]);
  cached = {
    key,
    store: new TransitionStore(
      new StateGrid(throttlingModel, [plantModel.plant.cycle.maxMW]),
      dispatchActions,
      computeUnprotectedSetPoints,
    ),
  };
  return cached.store;
}

/**
 * Returns an approximately optimal plan for a known scenario of any length, including the terminal storage value.
 * Ignores discounting and `problem.scenarios`.
 */
export function solveApproximatePlan(problem: Problem, scenario: Scenario): Plan {
  const { plantModel, upperBounds, objective } = problem;
  const steps = compileScenario(plantModel, scenario);
  const store = getTransitionStore(plantModel, scenario.firmMWe !== undefined);
  const chooseSetPoints = createGreedyPolicy(plantModel, store.grid);
  const [segmentSteps, lookaheadSteps] = [SEGMENT_DAYS.kept, SEGMENT_DAYS.beyond].map((days) =>
    Math.round((24 * days) / plantModel.stepHours),
  );
  const state = copyState(problem.initial);
  const chosen: SetPoints[] = [];
  for (let from = 0; from < steps.length; from += segmentSteps) {
    const to = Math.min(steps.length, from + segmentSteps + lookaheadSteps);
    const terminalValuePerMWh =
      to === steps.length
        ? objective.storageValuePerMWh
        : computeDefaultStorageValue(plantModel, [sliceScenario(scenario, to - lookaheadSteps, to)]);
    const values = computeSegmentValues(store, problem, steps, [from, to], terminalValuePerMWh);
    for (let k = from; k < Math.min(to, from + segmentSteps); k++) {
      const max = getStepBounds(upperBounds, k);
      chosen[k] = chooseSetPoints(state, steps[k], max, values[k + 1 - from]);
      advancePlantStep(plantModel, state, createHandoverInput(chosen[k], steps[k], max));
    }
  }
  return {
    receiverMW: chosen.map(({ receiverMW }) => receiverMW),
    cycleMW: chosen.map(({ cycleMW }) => cycleMW),
    ...collectOptionalSetPoints(plantModel.plant, chosen),
    ...(chosen.some(({ follows }) => follows) && { follows: chosen.map(({ follows = false }) => follows) }),
    stepwise: true,
  };
}
