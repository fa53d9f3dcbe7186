// AssemblyScript, compiled to WebAssembly at build time: the simulator's step for four scenarios at once (SIMD), with
// no per-scenario branch. Heat is an integer in units of 1/scale MW, so that ties at the storage limits resolve as in
// the simulator; money is float32. kernel.ts allocates the memory, and a property test checks equality with the
// simulator.

/** Bytes of four scenarios' state: stored heat, receiver mode, cycle mode, gross output, value so far. */
const STATE: usize = 80;
/** Bytes of four scenarios' weather in one step: potential power, price × Δt × discount. `terms` has as many. */
const WEATHER: usize = 32;

/* eslint-disable prefer-const -- kernel.ts sets these from outside. */
// Heat:
export let scale: f64 = 1;
export let receiverMin: i32 = 0;
export let receiverStart: i32 = 0;
export let receiverStartNeeds: i32 = 0;
export let drain: i32 = 0;
export let cycleMin: i32 = 0;
export let cycleStart: i32 = 0;
export let usable: i32 = 0;
// A unit's mode counts its start steps. The cycle's is one more than that while it generates.
export let receiverStartSteps: i32 = 0;
export let cycleStartSteps: i32 = 0;
export let throttles: i32 = 0;
export let handedOverGenerating: i32 = 0;
/** Whether any scenario has a separate buying price or output factor in `terms`. */
export let hasTerms: i32 = 0;
// Electric power, per unit of heat or per event:
export let grossSlope: f32 = 0;
export let grossIntercept: f32 = 0;
export let soldShare: f32 = 0;
export let receiverPump: f32 = 0;
export let cyclePump: f32 = 0;
export let tracking: f32 = 0;
export let startStepBought: f32 = 0;
export let stopBought: f32 = 0;
// Money, per unit of heat or per event:
export let receiverRunningCost: f32 = 0;
export let cycleRunningCost: f32 = 0;
export let rampCost: f32 = 0;
export let receiverStartCost: f32 = 0;
export let cycleStartCost: f32 = 0;
export let stopCost: f32 = 0;
export let overflowCost: f32 = 0;
export let storedValue: f32 = 0;
// Sizes and addresses:
export let steps: i32 = 0;
export let vectors: i32 = 0;
export let receiverPlan: usize = 0;
export let cyclePlan: usize = 0;
export let weights: usize = 0;
export let weather: usize = 0;
/** Laid out as `weather`: buying price × Δt × discount, and gross output as a multiple of the rating. */
export let terms: usize = 0;
/** By step: the address of the states before it, for the accepted plan and for the trial plan. */
export let keptRows: usize = 0;
export let trialRows: usize = 0;
export let values: usize = 0;
/** Each scenario's terminal value table, and its number of storage levels; 0 for none. */
export let futures: usize = 0;
export let futureLevels: i32 = 0;
/* eslint-enable prefer-const */

function setPoint(plan: usize, k: i32): i32 {
  return <i32>nearest(load<f64>(plan + (k << 3)) * scale);
}

function times(factor: f32, amounts: v128): v128 {
  return f32x4.mul(f32x4.splat(factor), amounts);
}

function where(mask: v128, amount: f32): v128 {
  return v128.and(mask, f32x4.splat(amount));
}

/** One step for the vectors from `first` until before `end`. Starts, stops and trips are rare, so they are behind branches. */
function advance(k: i32, from: usize, to: usize, first: i32, end: i32): void {
  const r = setPoint(receiverPlan, k);
  const c = setPoint(cyclePlan, k);
  const lastStep = k + 1 == steps;
  const nextRow = lastStep ? 0 : vectors * WEATHER;
  const zero = i32x4.splat(0);
  const weight = f32x4.splat(load<f32>(weights + (k << 2)));
  // The receiver continues after this step if the next step's potential power reaches this threshold.
  const goesOnFrom = i32x4.splat(lastStep ? 0 : setPoint(receiverPlan, k + 1) > 0 ? receiverMin : i32.MAX_VALUE);
  const receiverSetPoint = i32x4.splat(r);
  const cycleSetPoint = i32x4.splat(c);
  const hotReceiver = i32x4.splat(receiverStartSteps);
  const lastStartMode = i32x4.splat(cycleStartSteps - 1);
  const runningMode = i32x4.splat(cycleStartSteps + 1);
  const belowReceiverMin = i32x4.splat(receiverMin - 1);
  const belowStartNeeds = i32x4.splat(receiverStartNeeds - 1);
  const belowCycleMin = i32x4.splat(cycleMin - 1);
  const belowCycleStart = i32x4.splat(cycleStart - 1);
  const netPerLoad = f32x4.splat(soldShare * grossSlope - cyclePump);
  const netAtNoLoad = f32x4.splat(soldShare * grossIntercept);
  const chargesStops = stopCost > 0;
  let sky = weather + (k * vectors + first) * WEATHER;
  for (let at: usize = first * STATE, stop: usize = end * STATE; at < stop; at += STATE, sky += WEATHER) {
    let stored = v128.load(from + at);
    let receiverMode = zero;
    let collected = zero;
    let generating = zero;
    let stopping = zero;
    let net = zero;
    let cost = zero;

    if (r > 0) {
      let power = v128.load(sky);
      const before = v128.load(from + at, 16);
      let ready = i32x4.eq(before, hotReceiver);
      const starting = v128.andnot(i32x4.gt_s(power, belowStartNeeds), ready);
      if (v128.any_true(starting)) {
        receiverMode = v128.and(starting, i32x4.sub(before, starting));
        ready = v128.or(ready, i32x4.eq(receiverMode, hotReceiver));
        power = i32x4.sub(power, v128.and(starting, i32x4.splat(receiverStart)));
        net = where(starting, -startStepBought);
        cost = where(v128.and(starting, i32x4.eq(before, zero)), receiverStartCost);
      }
      generating = v128.and(ready, i32x4.gt_s(power, belowReceiverMin));
      stopping = v128.and(generating, i32x4.gt_s(goesOnFrom, v128.load(sky + nextRow)));
      const drained = i32x4.sub(power, v128.and(stopping, i32x4.splat(drain)));
      collected = v128.and(generating, i32x4.max_s(zero, i32x4.min_s(receiverSetPoint, drained)));
      receiverMode = v128.or(receiverMode, v128.and(generating, hotReceiver));
      stored = i32x4.add(stored, collected);
    }

    const cycleBefore = v128.load(from + at, 32);
    let cycleMode = zero;
    let running = zero;
    let gross = zero;
    if (c > 0) {
      let ready = i32x4.gt_s(cycleBefore, lastStartMode);
      const starting = v128.andnot(i32x4.gt_s(stored, belowCycleStart), ready);
      let heat = throttles
        ? i32x4.min_s(cycleSetPoint, stored)
        : v128.andnot(cycleSetPoint, i32x4.gt_s(cycleSetPoint, stored));
      if (v128.any_true(starting)) {
        cycleMode = v128.and(starting, i32x4.sub(cycleBefore, starting));
        ready = v128.or(ready, i32x4.gt_s(cycleMode, lastStartMode));
        const warmUp = v128.and(starting, i32x4.splat(cycleStart));
        heat = i32x4.sub(heat, warmUp);
        stored = i32x4.sub(stored, warmUp);
        cost = f32x4.add(cost, where(v128.and(starting, i32x4.eq(cycleBefore, zero)), cycleStartCost));
      }
      running = v128.and(ready, i32x4.gt_s(heat, belowCycleMin));
      heat = v128.and(heat, running);
      stored = i32x4.sub(stored, heat);
      cycleMode = i32x4.max_s(cycleMode, v128.and(running, runningMode));
      const load = f32x4.convert_i32x4_s(heat);
      gross = f32x4.add(where(running, grossIntercept), times(grossSlope, load));
      net = f32x4.add(net, f32x4.add(v128.and(running, netAtNoLoad), f32x4.mul(netPerLoad, load)));
      cost = f32x4.add(cost, times(cycleRunningCost, load));
    }

    if (r > 0) {
      const overflow = i32x4.gt_s(stored, i32x4.splat(usable));
      if (v128.any_true(overflow)) {
        const room = i32x4.sub(collected, i32x4.sub(stored, i32x4.splat(usable)));
        const tripping = throttles ? v128.and(overflow, i32x4.gt_s(i32x4.splat(receiverMin), room)) : overflow;
        const kept = v128.andnot(i32x4.min_s(collected, room), tripping);
        stored = i32x4.sub(stored, i32x4.sub(collected, kept));
        collected = kept;
        stopping = v128.or(stopping, tripping);
        generating = v128.andnot(generating, tripping);
        receiverMode = v128.andnot(receiverMode, tripping);
        cost = f32x4.add(cost, where(overflow, overflowCost));
      }
      const heat = f32x4.convert_i32x4_s(collected);
      net = f32x4.sub(
        net,
        f32x4.add(times(receiverPump, heat), f32x4.add(where(generating, tracking), where(stopping, stopBought))),
      );
      cost = f32x4.add(cost, times(receiverRunningCost, heat));
    }

    let earned = f32x4.mul(v128.load(sky, 16), net);
    if (hasTerms) {
      const own = terms + (sky - weather);
      const bought = f32x4.sub(times(soldShare, gross), net);
      gross = f32x4.mul(gross, v128.load(own, 16));
      earned = f32x4.sub(f32x4.mul(v128.load(sky, 16), times(soldShare, gross)), f32x4.mul(v128.load(own), bought));
    }

    const ramp = f32x4.abs(f32x4.sub(gross, v128.load(from + at, 48)));
    cost = f32x4.add(cost, times(rampCost, ramp));
    if (chargesStops) {
      const cycleStopping = v128.andnot(i32x4.eq(cycleBefore, runningMode), running);
      cost = f32x4.add(cost, f32x4.add(where(stopping, stopCost), where(cycleStopping, stopCost)));
    }
    const profit = f32x4.sub(earned, f32x4.mul(weight, cost));
    const value = f32x4.add(v128.load(from + at, 64), profit);
    v128.store(to + at, stored);
    v128.store(to + at, receiverMode, 16);
    v128.store(to + at, cycleMode, 32);
    v128.store(to + at, gross, 48);
    v128.store(to + at, value, 64);
  }
}

/** Stops and drains an initially generating receiver in the scenarios where it cannot continue. */
function handOver(from: usize, to: usize, first: i32, end: i32): void {
  memory.copy(to + first * STATE, from + first * STATE, (end - first) * STATE);
  const goesOnFrom = i32x4.splat(setPoint(receiverPlan, 0) > 0 ? receiverMin : i32.MAX_VALUE);
  for (let vector = first; vector < end; vector++) {
    const at = to + vector * STATE;
    const sky = weather + vector * WEATHER;
    const stopping = i32x4.gt_s(goesOnFrom, v128.load(sky));
    v128.store(at, i32x4.max_s(i32x4.splat(0), i32x4.sub(v128.load(at), v128.and(stopping, i32x4.splat(drain)))));
    const charge = f32x4.add(times(stopBought, v128.load(terms + vector * WEATHER)), f32x4.splat(stopCost));
    v128.store(at, f32x4.sub(v128.load(at, 64), v128.and(stopping, charge)), 64);
  }
}

/** Adds the interpolated terminal value to each scenario's value. */
function addFutures(states: usize, first: i32, end: i32): void {
  const levelsPerHeat = <f32>(futureLevels - 1) / <f32>usable;
  for (let scenario = 4 * first; scenario < 4 * end; scenario++) {
    const at = states + (scenario >> 2) * STATE + ((scenario & 3) << 2);
    const level = <f32>load<i32>(at) * levelsPerHeat;
    const below = min(<i32>level, futureLevels - 2);
    const row =
      (scenario * (receiverStartSteps + 1) + load<i32>(at, 16)) * (cycleStartSteps + 1) +
      min(load<i32>(at, 32), cycleStartSteps);
    const entry = futures + ((row * futureLevels + below) << 2);
    const worth = load<f32>(entry) + (level - <f32>below) * (load<f32>(entry, 4) - load<f32>(entry));
    store<f32>(values + (scenario << 2), load<f32>(values + (scenario << 2)) + worth);
  }
}

/**
 * Simulates the trial plan from step `resumeAt`, before which it equals the accepted plan, and writes each scenario's
 * value.
 */
export function run(resumeAt: i32, first: i32, end: i32): void {
  let from = load<usize>(keptRows + (resumeAt << 2));
  if (resumeAt == 0 && handedOverGenerating) {
    handOver(from, load<usize>(trialRows), first, end);
    from = load<usize>(trialRows);
  }
  for (let k = resumeAt; k < steps; k++) {
    const to = load<usize>(trialRows + ((k + 1) << 2));
    advance(k, from, to, first, end);
    from = to;
  }
  for (let vector = first; vector < end; vector++) {
    const at = from + vector * STATE;
    const left = times(storedValue, f32x4.convert_i32x4_s(v128.load(at)));
    v128.store(values + (vector << 4), f32x4.add(v128.load(at, 64), left));
  }
  if (futureLevels > 0) addFutures(from, first, end);
}

/** Accepts the trial plan, which must have been run from `resumeAt` for every vector. */
export function keep(resumeAt: i32): void {
  for (let k = resumeAt + 1; k <= steps; k++) {
    const kept = load<usize>(keptRows + (k << 2));
    store<usize>(keptRows + (k << 2), load<usize>(trialRows + (k << 2)));
    store<usize>(trialRows + (k << 2), kept);
  }
}
