// Replays the logged operation in the full model, with the same weather, storage and constraints as a playbook.
import { splitIntoChunks, clamp, mean, range, sum } from '../../util/numbers';
import { computeStepCoefficients } from '../../model/coefficients';
import type { Plant } from '../../model/plant';
import { createPlantModel, type PlantModel } from '../../model/plant-model';
import type { ExogenousSeries } from '../../model/scenario';
import {
  advancePlantStep,
  simulatePolicy,
  type StepResult,
  type StepInput,
  type StepPolicy,
} from '../../model/simulator';
import {
  createColdState,
  countRemainingStartSteps,
  isReceiverFilled,
  getCycleStart,
  type PlantState,
} from '../../model/state';
import type { AlignedLog } from './align-log';
import { inferCycleLoadMW, estimateReceiverMW } from './modelled';
import { computeLoggedLoadMW, detectReceiverOperation, getStartEnergyMWh, detectTurbineOperation } from './operation';
import type { StepSelection } from './selection';

/** The time constant for discharging surplus heat through the turbine. */
const CATCH_UP_HOURS = 4;

/** The set-points inferred from the log, one value per step. */
interface LoggedSetPoints {
  /** Whether the receiver ran. */
  collects: boolean[];
  /** The logged receiver power in steps where full storage curtailed it; Infinity in other steps. */
  heldToMW: number[];
  /** 0 where the turbine did not generate. */
  loadMW: number[];
  heaterMWe: number[];
}

function inferSetPoints(
  plant: Plant,
  aligned: AlignedLog,
  conditions: ExogenousSeries,
  { receiver: isUnconstrained }: StepSelection,
): LoggedSetPoints {
  const heatMW = estimateReceiverMW(plant, aligned, conditions);
  const ran = detectReceiverOperation(plant, aligned);
  const generated = detectTurbineOperation(plant, aligned);
  const metered = computeLoggedLoadMW(plant, aligned);
  return {
    heaterMWe: heatMW.map((_, k) => Math.max(0, aligned.logged.heater?.[k] || 0)),
    collects: heatMW.map((mw) => mw > 0),
    heldToMW: heatMW.map((mw, k) => (ran?.[k - 1] && ran[k] && !isUnconstrained[k] ? mw : Infinity)),
    loadMW: inferCycleLoadMW(plant, aligned, conditions, heatMW).map((mw, k) =>
      generated[k] ? metered?.[k] || mw || 0 : 0,
    ),
  };
}

/**
 * Returns whether the receiver is on in step `k`. A start begins early enough to finish when the logged one did, and
 * only if potential power suffices throughout.
 */
function shouldRunReceiver(
  plantModel: PlantModel,
  { collects }: LoggedSetPoints,
  thermalMW: number[],
  state: PlantState,
  k: number,
): boolean {
  const { minMW } = plantModel.plant.receiver;
  if (isReceiverFilled(state.receiver)) {
    const remainingStandbySteps = thermalMW[k] < minMW ? plantModel.standbySteps - (state.receiver.forSteps ?? 0) : 0;
    return collects.slice(k, k + remainingStandbySteps + 1).includes(true);
  }
  if (state.receiver.startStepsDone > 0) return true;
  const readyStep = k + plantModel.receiverStartSteps;
  const canFinishStart = range(plantModel.receiverStartSteps).every(
    (i) => thermalMW[k + i] >= plantModel.receiverStartNeedsMW,
  );
  const collectsAtOnce = collects[readyStep - 1] && thermalMW[readyStep - 1] >= minMW + plantModel.receiverStartMW;
  return canFinishStart && (collectsAtOnce || (collects[readyStep] && thermalMW[readyStep] >= minMW));
}

/** Returns the input of step `k`, with the receiver operated as logged and the turbine off. */
function createReceiverInput(
  plantModel: PlantModel,
  setPoints: LoggedSetPoints,
  conditions: ExogenousSeries,
  state: PlantState,
  k: number,
): StepInput {
  const { minMW, maxMW } = plantModel.plant.receiver;
  const { thermalMW } = conditions;
  return {
    receiverMW: shouldRunReceiver(plantModel, setPoints, thermalMW, state, k) ? maxMW : 0,
    cycleMW: 0,
    heaterMWe: setPoints.heaterMWe[k],
    coefficients: computeStepCoefficients(plantModel, conditions, k),
    receiverEnds: thermalMW[k + 1] < minMW ? 'cloud' : setPoints.collects[k + 1] ? null : 'planned',
    first: false,
  };
}

/** Returns the heat from the modelled receiver and heater when operated as logged, without a storage limit. */
function computeAvailableHeatMW(
  plantModel: PlantModel,
  setPoints: LoggedSetPoints,
  conditions: ExogenousSeries,
): number[] {
  const state = createColdState(plantModel);
  return conditions.thermalMW.map((thermalMW, k) => {
    if (Number.isNaN(thermalMW)) return 0;
    state.storageMWh = plantModel.storageMinMWh + plantModel.standbyMWh;
    const step = advancePlantStep(plantModel, state, createReceiverInput(plantModel, setPoints, conditions, state, k));
    return (
      step.collectedMW -
      step.standbyMWh / plantModel.stepHours +
      setPoints.heaterMWe[k] * (plantModel.plant.heater?.efficiency ?? 0)
    );
  });
}

/** Returns the usable stored heat required before each step to supply `loadMW`, given the inflow `heatMW`. */
function computeReserveMWh(plantModel: PlantModel, heatMW: number[], loadMW: number[]): number[] {
  const { cycle, storage } = plantModel.plant;
  const reserve = [...loadMW.map(() => 0), 0];
  let hoursOff = 0;
  const offlineHours = loadMW.map((mw) => (hoursOff = mw > 0 ? 0 : hoursOff + plantModel.stepHours));
  for (let k = loadMW.length - 1; k >= 0; k--) {
    const startMWh = loadMW[k] > 0 && loadMW[k - 1] === 0 ? getStartEnergyMWh(cycle, offlineHours[k - 1]) : 0;
    const neededMWh = reserve[k + 1] + startMWh + (loadMW[k] - heatMW[k]) * plantModel.stepHours;
    reserve[k] = clamp(neededMWh, 0, storage.capacityMWh - plantModel.storageMinMWh);
  }
  return reserve;
}

/** Marks the steps whose price is at most their day's mean. */
function markCheapSteps({ dates, stepsPerDay }: AlignedLog, price: number[]): boolean[] {
  return dates.flatMap((_, day) => {
    const prices = price.slice(day * stepsPerDay, (day + 1) * stepsPerDay);
    const meanPrice = mean(prices);
    return prices.map((value) => !(value > meanPrice + 1e-9));
  });
}

/**
 * Simulates `days` with both units on when the log's were, and the turbine at the logged load. Returns the initial
 * state and each day's steps.
 * Modelled heat never equals logged heat, so the replay avoids a penalty for the difference: it throttles instead of
 * tripping, covers a deficit by reducing load in earlier cheap hours, and discharges a surplus through the turbine.
 * Heat that the log shows as dumped is not a surplus.
 * The state carries over excluded days. The initial storage level is what the first days require.
 */
export function replayLog(
  plant: Plant,
  aligned: AlignedLog,
  conditions: ExogenousSeries,
  selection: StepSelection,
  days: readonly number[],
): { initial: PlantState; steps: StepResult[][] } {
  const plantModel = createPlantModel(
    { ...plant, storage: { ...plant.storage, atLimit: 'throttle' } },
    aligned.stepMinutes,
  );
  const { stepHours, cycleStartSteps } = plantModel;
  const { minMW, maxMW } = plant.cycle;
  const setPoints = inferSetPoints(plant, aligned, conditions, selection);
  const isCheap = markCheapSteps(aligned, conditions.price);
  const availableMW = computeAvailableHeatMW(plantModel, setPoints, conditions);
  const curtailedMW = availableMW.map((mw, k) => Math.min(mw, setPoints.heldToMW[k] + setPoints.heaterMWe[k]));
  const reducedLoadMW = setPoints.loadMW.map((mw, k) => mw && (isCheap[k] ? minMW : Math.max(minMW, mw)));
  const [minReserveMWh, fullReserveMWh] = [
    computeReserveMWh(plantModel, availableMW, reducedLoadMW),
    computeReserveMWh(plantModel, curtailedMW, setPoints.loadMW),
  ];
  const firstStep = days[0] * aligned.stepsPerDay;
  const running = setPoints.loadMW[firstStep] > 0;
  const initial = {
    ...createColdState(plantModel),
    storageMWh: plantModel.storageMinMWh + (fullReserveMWh[firstStep] ?? 0),
    cycle: { startStepsDone: running ? cycleStartSteps : 0, generating: running },
  };

  /** Returns the load that leaves exactly `reserve` in storage after step `k`. */
  const computeAffordableLoadMW = (state: PlantState, reserve: number[], k: number): number =>
    (state.storageMWh - plantModel.storageMinMWh - reserve[k + 1]) / stepHours + availableMW[k];

  const computeCycleSetPoint = (state: PlantState, k: number): number => {
    const start = getCycleStart(plantModel, state.cycle);
    const remainingStartSteps = countRemainingStartSteps(plantModel, state.cycle);
    if (state.cycle.startStepsDone === 0) {
      const heatMWh =
        state.storageMWh - plantModel.storageMinMWh + sum(availableMW.slice(k, k + remainingStartSteps)) * stepHours;
      if (
        !(setPoints.loadMW[k + remainingStartSteps - 1] > 0) ||
        heatMWh < (start.drawMW * start.steps + minMW) * stepHours
      )
        return 0;
    }
    if (remainingStartSteps > 1) return minMW;
    const warmUpMW = remainingStartSteps === 1 ? start.drawMW : 0;
    const loggedMW = setPoints.loadMW[k];
    const mayUseSurplus = setPoints.heldToMW[k] === Infinity && !(conditions.price[k] <= 0);
    const surplusMW = mayUseSurplus
      ? Math.max(0, computeAffordableLoadMW(state, fullReserveMWh, k) - warmUpMW - loggedMW)
      : 0;
    if (!loggedMW) return state.cycle.generating && surplusMW >= minMW ? Math.min(maxMW, surplusMW) : 0;
    // Without logged receiver heat, a surplus during a run may be heat that the plant dumped.
    const targetMW = loggedMW + (aligned.logged.receiver ? (surplusMW * stepHours) / CATCH_UP_HOURS : 0);
    const loadMW = isCheap[k]
      ? Math.min(targetMW, computeAffordableLoadMW(state, minReserveMWh, k) - warmUpMW)
      : targetMW;
    return Math.min(maxMW, Math.max(minMW, loadMW) + warmUpMW);
  };

  const { stepsPerDay } = aligned;
  const policy: StepPolicy = (index, state) => {
    const k = days[Math.floor(index / stepsPerDay)] * stepsPerDay + (index % stepsPerDay);
    return {
      ...createReceiverInput(plantModel, setPoints, conditions, state, k),
      cycleMW: computeCycleSetPoint(state, k),
    };
  };
  return {
    initial,
    steps: splitIntoChunks(simulatePolicy(plantModel, policy, days.length * stepsPerDay, initial).steps, stepsPerDay),
  };
}

/**
 * Returns the replay's gross output, net output, and net output without PV and heater, in MWe. NaN outside
 * `selection.wholeDays`.
 */
export function computeReplayedOutput(
  plant: Plant,
  aligned: AlignedLog,
  conditions: ExogenousSeries,
  selection: StepSelection,
): Record<'gross' | 'net' | 'tower', number[]> {
  const [gross, net, tower] = range(3).map(() => selection.usable.map(() => NaN));
  replayLog(plant, aligned, conditions, selection, selection.wholeDays).steps.forEach((steps, day) =>
    steps.forEach((step, i) => {
      const k = selection.wholeDays[day] * aligned.stepsPerDay + i;
      gross[k] = step.grossMWe;
      net[k] = step.soldMWe - step.boughtMWe;
      tower[k] = net[k] - (step.pvMWe - step.pvCurtailedMWe) + step.heaterMWe;
    }),
  );
  return { gross, net, tower };
}
