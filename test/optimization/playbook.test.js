import { describe, expect, it } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { sampleIndex } from '../../src-main/util/random';
import { solveMonotoneActions, listAllowedPredecessors } from '../../src-main/optimization/playbook/bands';
import { followPlaybook } from '../../src-main/optimization/playbook/follow';
import { withPriceSpikeRule } from '../../src-main/optimization/playbook/price-spike';
import { solveBackwardInduction } from '../../src-main/optimization/dp/backward-induction';
import { computeDefaultStorageValue } from '../../src-main/optimization/storage-value';
import { computeStepCoefficients, computeHeatMargin } from '../../src-main/model/coefficients';
import { computeSetPointBounds } from '../../src-main/model/limits';
import { createDefaultPlant } from '../../src-main/model/plant';
import {
  getOrderAtLevel,
  DECISION_OPTIONS,
  CORE_DECISIONS,
  classifyWeatherState,
  WEATHER_STATES,
} from '../../src-main/model/playbook';
import { listOrderedOptions } from '../../src-main/model/decisions';
import { createPlantModel } from '../../src-main/model/plant-model';
import { applyProtectionRules } from '../../src-main/model/protection-rules';
import { createColdState } from '../../src-main/model/state';
import { LoadChangeCounter } from '../../src-main/model/steadiness';
import { computeTotals } from '../../src-main/model/totals';
import { resampleKnownDni, computeLastReadings, getMeasuredDni } from '../../src-main/weather/readings';
import { CLEAR_SKY_BIN_COUNT, getWeatherStates } from '../../src-main/weather/weather-transitions';
import { forRandom, createRandomExtendedCase } from '../support/random-cases';

const plantModel = createPlantModel(createDefaultPlant(), 30);
const running = { startStepsDone: 2, generating: true };
const off = { startStepsDone: 0, generating: false };
const defaultCeiling = { receiverMW: 700, cycleMW: 329 };

describe('DNI readings', () => {
  const hourly = { startMs: 0, stepMinutes: 60, dniWM2: Float64Array.of(100, 200, 300, 400), filled: [2] };
  const halfHours = { startMs: 0, stepMinutes: 30 };

  it('expose an hourly mean only after the hour ends, and never an interpolated value', () => {
    expect(computeLastReadings(getMeasuredDni([hourly]), halfHours, 11).dniWM2).toEqual([
      NaN,
      NaN,
      100,
      100,
      200,
      200,
      NaN,
      NaN,
      400,
      400,
      NaN,
    ]);
    expect(resampleKnownDni(getMeasuredDni([hourly]), halfHours, 3)).toEqual([100, 100, NaN]);
    expect(hourly.dniWM2[2]).toBe(300);
  });

  it('average finer data over the last step', () => {
    const fine = { ...hourly, stepMinutes: 15, filled: [] };
    expect(computeLastReadings([fine], halfHours, 3)).toEqual({ dniWM2: [NaN, 150, 350], ageMinutes: [NaN, 15, 15] });
  });

  it('retain the previous sky class at night or without a reading', () => {
    const limits = { brokenFromWM2: 300, clearFromWM2: 700 };
    expect([299, 300, 700, null].map((dni) => classifyWeatherState(limits, dni, 'broken'))).toEqual([
      'overcast',
      'broken',
      'clear',
      'broken',
    ]);
    expect(classifyWeatherState(null, 0, 'clear')).toBe('clear');
  });
});

describe('protection rules', () => {
  const computeSetPoints = (storageMWh, action, state = {}, upperBounds = defaultCeiling) =>
    applyProtectionRules(
      plantModel,
      { storageMWh, receiver: running, cycle: running, grossMWe: 22, ...state },
      { receiver: true, load: 'minimum', raisesLoad: true, ...action },
      upperBounds,
    );

  it('limit the cycle load to the stored heat minus the receiver drain', () => {
    expect(computeSetPoints(329 + 43.75 + 100, { load: 'full' }).cycleMW).toBeCloseTo(200, 9);
    expect(computeSetPoints(329 + 100, { load: 'full' }, { receiver: off }).cycleMW).toBeCloseTo(200, 9);
    expect(computeSetPoints(329 + 43.75 + 30, { load: 'full' }).cycleMW).toBe(0);
  });

  it('limit collection to the storage headroom, and raise the load first only with raisesLoad', () => {
    expect(computeSetPoints(3190, {})).toEqual({ receiverMW: 265.7, cycleMW: 65.7 });
    expect(computeSetPoints(3290, {})).toEqual({ receiverMW: 175, cycleMW: 175 });
    expect(computeSetPoints(3290, { raisesLoad: false })).toEqual({ receiverMW: 0, cycleMW: 65.7, fullTank: true });
  });

  it('complete a start in progress, except during an outage', () => {
    const startingState = {
      receiver: { startStepsDone: 1, generating: false },
      cycle: { startStepsDone: 1, generating: false },
    };
    const stop = { receiver: false, load: 'none' };
    expect(computeSetPoints(1500, stop, startingState)).toEqual({ receiverMW: 700, cycleMW: 65.7 + 164.3 });
    expect(computeSetPoints(1500, stop, startingState, { receiverMW: 0, cycleMW: 0 })).toEqual({
      receiverMW: 0,
      cycleMW: 0,
    });
  });

  it('prevent trips under random policy tables, and count the protective stops', async () => {
    let [generatingCount, fullStorageCount, lowStorageStopCount] = [0, 0, 0];
    await forRandom(300, (random) => {
      const { problem } = createRandomExtendedCase(random, { steps: 48, scenarios: 1 });
      const createRandomBands = (decision) =>
        [0, 30, 70].map((fromPercent) => ({
          fromPercent,
          order:
            random() < 0.7 ? DECISION_OPTIONS[decision].at(-1) : DECISION_OPTIONS[decision][sampleIndex(random, 2)],
        }));
      const table = () => Object.fromEntries(CORE_DECISIONS.map((decision) => [decision, createRandomBands(decision)]));
      const steps = range(48).map(() => ({ skyLimits: null, raisesLoad: random() < 0.5, orders: { clear: table() } }));
      const playbook = { steps, firstSky: 'clear', stepMinutes: 60 * problem.plantModel.stepHours };
      const trajectory = followPlaybook(problem, playbook, problem.scenarios[0]);
      const totals = computeTotals(problem.plantModel, trajectory.steps);
      expect([totals.emptyStorageStops, totals.fullStorageStops]).toEqual([0, 0]);
      const getStoragePercent = (k) =>
        (100 * (trajectory.steps[k - 1] ?? problem.initial).storageMWh) / problem.plantModel.plant.storage.capacityMWh;
      const protectionStops = trajectory.steps.filter(
        ({ cycleStop }, k) =>
          cycleStop &&
          problem.upperBounds.cycleMW[k] > 0 &&
          getOrderAtLevel(steps[k].orders.clear.turbineOn, getStoragePercent(k)) !== 'stop',
      );
      expect(totals.lowTankStops).toBe(protectionStops.length);
      lowStorageStopCount += totals.lowTankStops;
      generatingCount += Number(totals.grossMWh > 0);
      fullStorageCount += Number(
        trajectory.steps.some(({ storageMWh }) => storageMWh > 0.999 * problem.plantModel.plant.storage.capacityMWh),
      );
    });
    expect(Math.min(generatingCount, fullStorageCount, lowStorageStopCount)).toBeGreaterThan(50);
  });
});

describe('price spike rule', () => {
  it('reacts to the previous step price, and never starts the cycle', () => {
    const createConstantBands = (order) => [{ fromPercent: 0, order }];
    const clear = {
      turbineOn: createConstantBands('minimum'),
      turbineOff: createConstantBands('wait'),
      receiverOn: createConstantBands('stop'),
      receiverOff: createConstantBands('wait'),
    };
    const table = {
      steps: [{ skyLimits: null, raisesLoad: false, orders: { clear } }],
      firstSky: 'clear',
      stepMinutes: 30,
    };
    const playbook = withPriceSpikeRule(table, [30, 41, 90]);
    const scenario = { thermalMW: [0, 0, 0, 0], price: [120, 121, 40, 40] };
    const loads = (cycle, lastPrice) => {
      const setup = {
        plantModel,
        initial: { storageMWh: 2000, receiver: off, cycle, grossMWe: 22 },
        upperBounds: computeSetPointBounds(plantModel, 4),
      };
      return followPlaybook(setup, playbook, scenario, { lastPrice }).followed.cycleMW;
    };
    expect([loads(running), loads(running, 500)[0], loads(off)]).toEqual([[65.7, 65.7, 329, 65.7], 329, [0, 0, 0, 0]]);
    expect(withPriceSpikeRule(table, [-5, -5, 90])).toBe(table);
  });
});

describe('bands', () => {
  it('are monotone in storage level, with the highest total value', () => {
    const predecessors = listAllowedPredecessors(listOrderedOptions(plantModel, 'turbineOff'));
    expect([...solveMonotoneActions(Float64Array.of(5, 0, 0, 1, 5, 0, 0, 9), predecessors)]).toEqual([0, 0, 0, 1]);
    expect([...solveMonotoneActions(Float64Array.of(5, 0, 0, 6, 5, 0, 0, 9), predecessors)]).toEqual([0, 1, 1, 1]);
  });

  it('never lower either end of a range of load as the tank rises', () => {
    const orderedActions = listOrderedOptions(plantModel, 'turbineOn');
    const findActionIndex = (minPercent, maxPercent) =>
      orderedActions.findIndex((option) => option.leastPercent === minPercent && option.mostPercent === maxPercent);
    expect(listAllowedPredecessors(orderedActions)[findActionIndex(45, 100)]).toContain(findActionIndex(0, 100));
    expect(listAllowedPredecessors(orderedActions)[findActionIndex(45, 45)]).not.toContain(findActionIndex(0, 100));
  });
});

describe('load change counts', () => {
  it('count changes, swings and reversals only between generating steps', () => {
    const loads = [0, 329, 65.7, 90, 200, 200, 200, 100, 0, 329].map((loadMW) => ({ loadMW }));
    const watch = new LoadChangeCounter(plantModel).see(loads.slice(0, 3)).see(loads.slice(3));
    expect(watch.moves).toEqual({ loadChanges: 3, loadSwings: 1, loadReversals: 1 });
  });
});

describe('solveBackwardInduction', () => {
  /** Creates a step whose weather state never changes, with `thermalMW` in every bin. */
  const createDeterministicStep = (thermalMW) => ({
    ...{ clearDniWM2: 0, maxThermalMW: thermalMW, outputFactor: 1 },
    thermalMW: range(CLEAR_SKY_BIN_COUNT).map(() => thermalMW),
    states: getWeatherStates(false),
    shares: range(CLEAR_SKY_BIN_COUNT).map(() => 1 / CLEAR_SKY_BIN_COUNT),
    moves: range(CLEAR_SKY_BIN_COUNT).map((from) => ({ from, sun: from, to: from, probability: 1 })),
  });
  const thermalMW = range(48).map((k) => (k >= 16 && k < 30 ? 450 : 0));
  const createDpProblem = (price) => ({
    ...{ plantModel, firstStep: 0, sky: thermalMW.map(createDeterministicStep), prices: { price } },
    ...{ upperBounds: computeSetPointBounds(plantModel, 48), ending: 0, discountPerHour: 1 },
  });
  const peakPrices = range(48).map((k) => (k >= 34 && k < 42 ? 120 : 40));

  it('predicts the simulated profit of its policy table', () => {
    const { steps, values } = solveBackwardInduction({ ...createDpProblem(peakPrices), steadiness: 0 });
    const setup = {
      plantModel,
      initial: createColdState(plantModel),
      upperBounds: computeSetPointBounds(plantModel, 48),
    };
    const trajectory = followPlaybook(
      setup,
      { steps, firstSky: 'clear', stepMinutes: 30 },
      { thermalMW, price: peakPrices },
    );
    expect(computeTotals(plantModel, trajectory.steps).profit / values[CLEAR_SKY_BIN_COUNT - 1]).toBeCloseTo(1, 1);
    expect(trajectory.followed.cycleMW.slice(34, 42)).toEqual(range(8).map(() => 329));
  });

  const solveAndSimulate = (dpProblem) => {
    const { steps } = solveBackwardInduction(dpProblem);
    const setup = { plantModel, initial: createColdState(plantModel), upperBounds: dpProblem.upperBounds };
    return {
      steps,
      trajectory: followPlaybook(
        setup,
        { steps, firstSky: 'clear', stepMinutes: 30 },
        { thermalMW, ...dpProblem.prices },
      ),
    };
  };

  it('trades profit for fewer load changes as steadiness increases', () => {
    const ripple = range(48).map((k) => (k % 4 < 2 ? 57 : 63));
    const [unpenalised, steady] = [0, 1].map(
      (steadiness) => solveAndSimulate({ ...createDpProblem(ripple), steadiness }).trajectory,
    );
    const countLoadChanges = ({ steps }) => new LoadChangeCounter(plantModel).see(steps).moves.loadChanges;
    expect(countLoadChanges(unpenalised)).toBeGreaterThan(countLoadChanges(steady) + 2);
    expect(computeTotals(plantModel, unpenalised.steps).profit).toBeGreaterThan(
      computeTotals(plantModel, steady.steps).profit,
    );
  });

  it('keeps the receiver off at night, and changes load only on the hour or at a price change', () => {
    const { steps } = solveAndSimulate(createDpProblem(peakPrices.map((price, k) => (k === 33 ? 120 : price))));
    expect(steps.slice(0, 16).map(({ orders }) => orders.clear.receiverOn)).toEqual(
      range(16).map(() => [{ fromPercent: 0, order: 'stop' }]),
    );
    expect(range(48).filter((k) => k % 2 === 1 && !steps[k].keepsLoad)).toEqual([33]);
  });

  it.each([
    ['an offer whose miss is dear', { surplusShare: 2, shortfallShare: 2 }],
    ['a dispatcher’s schedule', { surplusShare: 0, shortfallShare: 0, binding: true }],
  ])('tracks %s exactly', (_, terms) => {
    const netMWe = range(48).map((k) => (k >= 26 && k < 38 ? 63 : NaN));
    const simulateNetMWe = (offers) =>
      solveAndSimulate({ ...createDpProblem(peakPrices), offers })
        .trajectory.steps.slice(26, 38)
        .map((step) => Number((step.soldMWe - step.boughtMWe).toFixed(6)));
    expect(simulateNetMWe({ ...terms, netMWe })).toEqual(range(12).map(() => 63));
    expect(simulateNetMWe(undefined)).not.toContain(63);
  });

  it('sells more than the firm power at a high price if storage allows', () => {
    const contract = {
      firmMWe: peakPrices.map((price) => (price > 40 ? 78 : 0)),
      shortfallPerMWh: peakPrices.map(() => 120),
    };
    const { trajectory } = solveAndSimulate({
      ...createDpProblem(peakPrices),
      prices: { price: peakPrices, ...contract },
      ending: 25,
    });
    expect(trajectory.steps.slice(34, 42).map(({ loadMW }) => loadMW)).toEqual(range(8).map(() => 329));
  });

  it('starts no unit and stops the cycle at negative prices', () => {
    const { steps } = solveBackwardInduction(createDpProblem(peakPrices.map(() => -50)));
    const listActions = (decision) =>
      new Set(steps.flatMap(({ orders }) => WEATHER_STATES.map((sky) => getOrderAtLevel(orders[sky][decision], 60))));
    expect([listActions('receiverOff'), listActions('turbineOff'), listActions('turbineOn')]).toEqual([
      new Set(['wait']),
      new Set(['wait']),
      new Set(['stop']),
    ]);
  });
});

describe('default terminal storage value', () => {
  it.each([[[100, 100, 100]], [[40, 40, 120]], [[-20, -20, 90]]])('never exceeds the median margin: %j', (price) => {
    const scenario = { thermalMW: [0, 0, 0], price };
    const medianMargin = Math.max(0, computeHeatMargin(plantModel, computeStepCoefficients(plantModel, scenario, 0)));
    const value = computeDefaultStorageValue(plantModel, [scenario]);
    expect(value <= medianMargin && value >= 0.9 * medianMargin && (value < medianMargin || value === 0)).toBe(true);
  });
});
