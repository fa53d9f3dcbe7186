import { clamp } from '../../util/numbers';
import { computeStepCoefficients } from '../../model/coefficients';
import type { Unit } from '../../model/plan';
import { computeDiscountWeights, computeFixedCost, getStepCount, type Problem } from '../problem';
import { getWasmInstance } from '../wasm';
import { TERMINAL_LEVEL_COUNT, type ScenarioWithTerminalValues } from './first-stage';
import wasmBase64 from './kernel.as.ts?wasm';

export const LANES = 4;
const STATE_WORDS = 5 * LANES;
const WEATHER_WORDS = 2 * LANES;
const PAGE_BYTES = 65536;
/** Lower addresses are reserved by the compiler. */
const FIRST_BYTE = 1024;

interface SimulationKernelExports {
  memory: WebAssembly.Memory;
  run(resumeAt: number, firstVector: number, endVector: number): void;
  keep(resumeAt: number): void;
}

/** A fast SIMD equivalent of the simulator, used only for search. See kernel.as.ts. */
export interface SimulationKernel extends Pick<SimulationKernelExports, 'run' | 'keep'> {
  /** The trial plan, in MW. */
  plan: Record<Unit, Float64Array>;
  /** After `run`: each scenario's value as in `evaluatePlan`, plus its tabulated terminal value, if any. */
  values: Float32Array;
  /** The number of groups of `LANES` scenarios. */
  vectors: number;
}

let kernelCount = 0;

/** Returns the potential power above which the outcome does not change. */
function getMaxUsefulPowerMW({ plantModel }: Problem): number {
  return plantModel.plant.receiver.maxMW + plantModel.receiverStartMW + plantModel.drainMW;
}

/** The plant's constants in the kernel's units. The scale is the largest power of ten at which no sum overflows. */
function computeKernelConstants(problem: Problem, overflowCost: number): Record<string, number> {
  const { plantModel, initial, objective } = problem;
  const { field, receiver, cycle, storage, costs } = plantModel.plant;
  const { stepHours } = plantModel;
  const usableMW = (storage.capacityMWh - plantModel.storageMinMWh) / stepHours;
  const scale =
    10 **
    Math.floor(Math.log10(2e9 / (usableMW + getMaxUsefulPowerMW(problem) + cycle.maxMW + plantModel.cycleStartMW)));
  const toFixedPoint = (mw: number): number => Math.round(mw * scale);
  return {
    scale,
    receiverMin: toFixedPoint(receiver.minMW),
    receiverStart: toFixedPoint(plantModel.receiverStartMW),
    receiverStartNeeds: toFixedPoint(plantModel.receiverStartNeedsMW),
    drain: toFixedPoint(plantModel.drainMW),
    cycleMin: toFixedPoint(cycle.minMW),
    cycleStart: toFixedPoint(plantModel.cycleStartMW),
    usable: toFixedPoint(usableMW),
    receiverStartSteps: plantModel.receiverStartSteps,
    cycleStartSteps: plantModel.cycleStartSteps,
    throttles: Number(storage.atLimit === 'throttle'),
    handedOverGenerating: Number(initial.receiver.generating),
    grossSlope: plantModel.grossSlope / scale,
    grossIntercept: plantModel.grossInterceptMWe,
    soldShare: plantModel.soldFraction,
    receiverPump: receiver.pumpMWePerMWt / scale,
    cyclePump: cycle.pumpMWePerMWt / scale,
    tracking: field.trackingMW,
    startStepBought: receiver.pumpMWePerMWt * plantModel.receiverStartMW + field.stowMWh / stepHours,
    stopBought: field.stowMWh / stepHours,
    receiverRunningCost: (costs.receiverPerMWht * stepHours) / scale,
    cycleRunningCost: (costs.cyclePerMWht * stepHours) / scale,
    rampCost: costs.rampPerMWe,
    receiverStartCost: costs.receiverStart,
    cycleStartCost: costs.cycleStart,
    stopCost: costs.shutdown,
    overflowCost,
    storedValue:
      (computeDiscountWeights(problem)[getStepCount(problem)] * objective.storageValuePerMWh * stepHours) / scale,
  };
}

/**
 * Creates a kernel, valid until the next one is created on this thread. `overflowCost` is an extra penalty per step
 * that overfills storage.
 */
export function createKernel(problem: Problem, overflowCost = 0): SimulationKernel {
  const { plantModel, scenarios, initial } = problem;
  const steps = getStepCount(problem);
  const vectors = Math.ceil(scenarios.length / LANES);
  const { exports } = getWasmInstance(wasmBase64);
  const kernelId = ++kernelCount;
  const { memory, run, keep } = exports as unknown as SimulationKernelExports;

  let end = FIRST_BYTE;
  const allocateWords = (words: number): number => (end += 64 * Math.ceil(words / 16)) - 64 * Math.ceil(words / 16);
  const futures = (scenarios as ScenarioWithTerminalValues[]).flatMap(({ future }) => (future ? [future] : []));
  const addresses = {
    futures: allocateWords(vectors * LANES * (futures[0]?.length ?? 0)),
    receiverPlan: allocateWords(2 * steps),
    cyclePlan: allocateWords(2 * steps),
    weights: allocateWords(steps),
    weather: allocateWords(steps * vectors * WEATHER_WORDS),
    terms: allocateWords(steps * vectors * WEATHER_WORDS),
    keptRows: allocateWords(steps + 1),
    trialRows: allocateWords(steps + 1),
    values: allocateWords(vectors * LANES),
  };
  const rows = Array.from({ length: 2 * (steps + 1) }, () => allocateWords(vectors * STATE_WORDS));
  if (end > memory.buffer.byteLength) memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES));
  new Uint8Array(memory.buffer).fill(0, FIRST_BYTE, end);
  const constants = computeKernelConstants(problem, overflowCost);
  for (const [name, value] of Object.entries({
    ...constants,
    ...addresses,
    steps,
    vectors,
    hasTerms: Number(scenarios.some(({ buyPrice, outputFactor }) => buyPrice ?? outputFactor)),
    futureLevels: futures.length ? TERMINAL_LEVEL_COUNT : 0,
  })) {
    (exports[name] as WebAssembly.Global).value = value;
  }

  const integers = new Int32Array(memory.buffer);
  const floats = new Float32Array(memory.buffer);
  const weights = computeDiscountWeights(problem);
  integers.set(rows.slice(0, steps + 1), addresses.keptRows / 4);
  integers.set(rows.slice(steps + 1), addresses.trialRows / 4);
  floats.set(weights.slice(0, steps), addresses.weights / 4);
  futures.forEach((future, i) => floats.set(future, addresses.futures / 4 + i * future.length));
  const usefulMW = getMaxUsefulPowerMW(problem);
  const storedMW = (initial.storageMWh - plantModel.storageMinMWh) / plantModel.stepHours;
  scenarios.forEach((scenario, i) => {
    const [vector, lane] = [Math.floor(i / LANES), i % LANES];
    for (let k = 0; k < steps; k++) {
      const { thermalMW, price, buyPrice, grossSlope } = computeStepCoefficients(plantModel, scenario, k);
      const word = addresses.weather / 4 + (k * vectors + vector) * WEATHER_WORDS + lane;
      integers[word] = Math.round(Math.min(thermalMW, usefulMW) * constants.scale);
      floats[word + LANES] = price * plantModel.stepHours * weights[k];
      const termsWord = word + (addresses.terms - addresses.weather) / 4;
      floats[termsWord] = buyPrice * plantModel.stepHours * weights[k];
      floats[termsWord + LANES] = grossSlope / plantModel.grossSlope;
    }
    const word = rows[0] / 4 + vector * STATE_WORDS + lane;
    integers[word] = clamp(Math.round(storedMW * constants.scale), 0, constants.usable);
    integers[word + LANES] = initial.receiver.startStepsDone;
    integers[word + 2 * LANES] = initial.cycle.startStepsDone + Number(initial.cycle.generating);
    floats[word + 3 * LANES] = initial.grossMWe;
    floats[word + 4 * LANES] = 0 - computeFixedCost(problem, scenario);
  });

  return {
    run(resumeAt, firstVector, endVector) {
      if (kernelId !== kernelCount) throw new Error('A later kernel has taken this one’s memory.');
      run(resumeAt, firstVector, endVector);
    },
    keep,
    vectors,
    plan: {
      receiver: new Float64Array(memory.buffer, addresses.receiverPlan, steps),
      cycle: new Float64Array(memory.buffer, addresses.cyclePlan, steps),
    },
    values: new Float32Array(memory.buffer, addresses.values, scenarios.length),
  };
}
