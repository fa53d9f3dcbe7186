// A hybrid's merit order and its single meter.
import { describe, expect, it } from 'vitest';
import { listOrdersInStep } from '../../src-main/analyses/outcomes/card-orders';
import { buildMonthlyPlaybooks } from '../../src-main/analyses/standing/make-standing';
import { computeStepEconomics } from '../../src-main/optimization/rule-based/market';
import { computeStepCoefficients } from '../../src-main/model/coefficients';
import { parsePlant } from '../../src-main/model/plant';
import { createHybridPlant } from '../../src-main/model/presets';
import { createPlantModel } from '../../src-main/model/plant-model';
import { advancePlantStep } from '../../src-main/model/step';
import { createSmallInputs } from '../support/small-study';

const HYBRID = { pv: { acMW: 250, dcMW: 325 }, grid: { exportMWe: 200 }, cycle: { fixedMWe: 5 } };
const GRID_HEATER = { ...HYBRID, heater: { maxMWe: 60, fromGrid: true } };
const UPPER_BOUNDS = { receiverMW: 700, cycleMW: 329 };
const [MIN_SOLD_MWE, MAX_SOLD_MWE] = [21.8, 115].map((grossMWe) => 0.971 * grossMWe);

const createRunningState = (storageMWh) => ({
  storageMWh,
  receiver: { startStepsDone: 2, generating: true },
  cycle: { startStepsDone: 2, generating: true },
  grossMWe: 21.8,
  loadMW: 65.7,
});

function getCoefficients(plantModel, conditions) {
  const columns = Object.entries({ thermalMW: 400, price: 60, pvMWe: 240, ...conditions });
  return computeStepCoefficients(plantModel, Object.fromEntries(columns.map(([key, value]) => [key, [value]])), 0);
}

/** Advances a running plant with a half-full tank by one step. */
function runStep(plant, conditions, setPoints) {
  const plantModel = createPlantModel(parsePlant(plant), 30);
  const input = {
    ...UPPER_BOUNDS,
    ...setPoints,
    coefficients: getCoefficients(plantModel, conditions),
    receiverEnds: null,
  };
  return advancePlantStep(plantModel, createRunningState(1600), input);
}

describe('the grid connection', () => {
  it.each([
    [undefined, MIN_SOLD_MWE],
    [60, MIN_SOLD_MWE],
    [59, MAX_SOLD_MWE],
  ])('goes to the PV first unless its price is lower: pvPrice %s at a price of 60', (pvPrice, expectedMWe) => {
    const { soldMWe, pvSoldMWe } = runStep(HYBRID, { pvPrice });
    expect(soldMWe).toBeCloseTo(200, 6);
    expect(soldMWe - pvSoldMWe).toBeCloseTo(expectedMWe, 6);
  });

  it.each([
    ['no commitment', {}, {}, 0],
    ['firm power whose charge outweighs the price', { firmMWe: 100, shortfallPerMWh: 11 }, {}, 100],
    ['firm power with a lower charge', { firmMWe: 100, shortfallPerMWh: 9 }, {}, 0],
    ['a binding offer', {}, { offerMWe: 150, offerBinds: true }, 150],
    ['an offer that is not binding', {}, { offerMWe: 150 }, 0],
  ])('exports PV at a negative price only towards a commitment: %s', (_, contract, offer, expectedMWe) => {
    const { soldMWe, boughtMWe } = runStep(HYBRID, { price: -10, ...contract }, { cycleMW: 0, ...offer });
    expect([soldMWe, boughtMWe]).toEqual([expect.closeTo(expectedMWe, 6), expect.closeTo(0, 6)]);
  });
});

describe('a grid heater', () => {
  it('consumes PV, then the turbine’s output, and imports only the remainder', () => {
    const partial = runStep(GRID_HEATER, { pvMWe: 0 }, { heaterMWe: 60 });
    expect(partial.soldMWe).toBeCloseTo(MAX_SOLD_MWE - 60, 6);
    expect(partial.boughtMWe).toBeCloseTo(runStep(GRID_HEATER, { pvMWe: 0 }).boughtMWe, 6);
    const full = runStep(GRID_HEATER, { pvMWe: 30 }, { heaterMWe: 60, cycleMW: 65.7 });
    expect(full.soldMWe).toBe(0);
    expect(full.boughtMWe).toBeCloseTo(60 - (30 - full.pvOwnUseMWe) - MIN_SOLD_MWE, 6);
  });

  it('imports no more than the connection’s rating, auxiliary consumption included', () => {
    const plant = { ...HYBRID, heater: { maxMWe: 335, fromGrid: true } };
    expect(runStep(plant, { pvMWe: 0 }, { heaterMWe: 335, cycleMW: 0 }).boughtMWe).toBeCloseTo(200, 6);
  });

  it('imports in place of PV at a negative buying price, unless the plant exports', () => {
    const getImportMWe = (cycleMW) => runStep(GRID_HEATER, { price: -50 }, { heaterMWe: 60, cycleMW }).boughtMWe;
    expect([0, 65.7].map(getImportMWe)).toEqual([expect.closeTo(60, 6), expect.closeTo(0, 6)]);
  });
});

describe('a following turbine', () => {
  const FIRM = { firmMWe: 100, shortfallPerMWh: 120 };
  const PV_HEATER = { ...HYBRID, heater: { maxMWe: 60 } };

  it.each([
    ['PV that covers auxiliary consumption first', HYBRID, { pvMWe: 50 }, 0],
    ['less PV than auxiliary consumption', HYBRID, { pvMWe: 3 }, 0],
    ['firm power equal to the connection', HYBRID, { pvMWe: 150, firmMWe: 200 }, 0],
    ['a heater that takes part of the PV', PV_HEATER, { pvMWe: 100 }, 60],
    ['a heater that takes all the PV', PV_HEATER, { pvMWe: 40 }, 60],
    ['a heater that takes turbine output', GRID_HEATER, { pvMWe: 30, firmMWe: 50 }, 60],
    ['a negative price', HYBRID, { pvMWe: 50, price: -1 }, 0],
    ['PV that is curtailed for its price', HYBRID, { pvPrice: -200 }, 0],
  ])('sells exactly the firm power with %s', (_, plant, conditions, heaterMWe) => {
    const step = runStep(plant, { ...FIRM, ...conditions }, { follows: true, heaterMWe });
    expect(step.soldMWe).toBeCloseTo(conditions.firmMWe ?? 100, 6);
    expect(step.shortfallMWe).toBe(0);
  });

  it.each([
    [HYBRID, { pvMWe: 3 }, 0],
    [HYBRID, { pvMWe: 50 }, 0],
    [HYBRID, { pvMWe: 50, price: -1 }, 0],
    [PV_HEATER, { pvMWe: 40 }, 60],
    [GRID_HEATER, { pvMWe: 40 }, 60],
  ])('delivers exactly a net offer: case %#', (plant, conditions, heaterMWe) => {
    const step = runStep(plant, conditions, { follows: true, heaterMWe, offerMWe: 70 });
    expect(step.soldMWe - step.boughtMWe).toBeCloseTo(70, 6);
  });
});

describe('the simple rule', () => {
  const plantModel = createPlantModel(parsePlant(GRID_HEATER), 30);
  const getMarket = (conditions, pvMWe) =>
    computeStepEconomics(plantModel, getCoefficients(plantModel, conditions), pvMWe, UPPER_BOUNDS);

  it('expects full load where the PV’s price is lower', () => {
    expect([30, 60].map((pvPrice) => getMarket({ pvPrice }, 240).maxHeatMW)).toEqual([329, 65.7]);
  });

  it('prices heat at the selling price while the turbine generates', () => {
    const { heaterCost, heaterCostGenerating } = getMarket({ price: 120, buyPrice: 20 }, 0);
    expect([heaterCost, heaterCostGenerating]).toEqual([expect.closeTo(20 / 0.99), expect.closeTo(120 / 0.99)]);
  });
});

describe('the card’s lookup at a full tank', () => {
  function getOrders(plant, upperBounds = UPPER_BOUNDS, raisesLoad = true) {
    const createBands = (order) => [{ fromPercent: 0, order }];
    const clear = {
      turbineOff: createBands('wait'),
      turbineOn: createBands('minimum'),
      receiverOff: createBands('start'),
      receiverOn: createBands('collect'),
    };
    const step = { skyLimits: null, raisesLoad, orders: { clear } };
    const state = createRunningState(0.99 * 3290);
    return listOrdersInStep({
      plantModel: createPlantModel(parsePlant(plant), 30),
      step,
      sky: 'clear',
      state,
      upperBounds,
      dniWM2: 900,
    });
  }

  it('stops the receiver and holds the load where PV may fill the connection', () => {
    const inputs = { ...createSmallInputs(), plant: createHybridPlant() };
    const { steps, stepMinutes } = buildMonthlyPlaybooks({ inputs, year: 2012, months: [7], limits: [] }).playbooks[0]
      .playbook;
    const { raisesLoad } = steps[(13 * 60) / stepMinutes];
    expect(getOrders(HYBRID, UPPER_BOUNDS, raisesLoad).map(({ order }) => order)).toEqual([
      'Stop the receiver (the tank is full)',
      expect.stringMatching(/^Hold the turbine at .*minimum load\)$/),
    ]);
  });

  it('raises the load and keeps the receiver where the connection has room', () => {
    expect(getOrders({ ...HYBRID, grid: { exportMWe: 300 } }).map(({ order }) => order)).toEqual([
      expect.stringMatching(/^Go on collecting/),
      expect.stringMatching(/^Raise the turbine/),
    ]);
  });

  it('does not claim to keep the receiver where a saved hybrid playbook has raisesLoad', () => {
    const [receiver, turbine] = getOrders(HYBRID);
    expect(receiver.order).toBe('Stop the receiver (the tank is full)');
    expect(turbine.reason).toMatch(/until the receiver’s minimum output fits again/);
  });

  it('does not claim to keep a receiver that an export cap stops', () => {
    const [receiver, turbine] = getOrders({}, { ...UPPER_BOUNDS, cycleMW: 80 });
    expect(receiver.order).toMatch(/^Stop the receiver/);
    expect(turbine.reason).not.toMatch(/can go on/);
  });
});
