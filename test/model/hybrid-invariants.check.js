// Invariants of perfect knowledge on seeded random hybrids and tariffs.
import { isDeepStrictEqual } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import { range, sum } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { followPlan } from '../../src-main/optimization/trajectory';
import { solveApproximatePlan } from '../../src-main/optimization/dp/approximate-perfect-knowledge';
import { createProblem } from '../../src-main/optimization/problem';
import { parsePlant } from '../../src-main/model/plant';

const CASE_COUNT = 200;
/** Eight hours of sun and four of night, in hourly steps. */
const HOURS = range(12);
const EPSILON = 1e-5;

function createCase(seed) {
  const random = createSeededRandom(seed + 1);
  const drawUniform = (min, max) => min + (max - min) * random();
  const drawChoice = (...values) => values[Math.floor(random() * values.length)];
  /** Returns an hourly series that is constant over blocks of `blockHours`. */
  const drawBlocks = (blockHours, draw) =>
    range(HOURS.length / blockHours).flatMap(() => Array(blockHours).fill(draw()));
  const drawPrice = () =>
    drawChoice(0, drawUniform(-60, 0), drawUniform(0, 60), drawUniform(40, 160), drawUniform(40, 160));
  const sun = drawBlocks(4, () => drawChoice(1, drawUniform(0.3, 1))).fill(0, 8);
  const price = drawBlocks(4, drawPrice);
  const exportMWe = drawUniform(60, 250);
  const surcharge = drawUniform(0, 30);
  const pvPrice = drawChoice(undefined, undefined, drawUniform(10, 80), drawChoice(0, drawUniform(-20, 0)));
  const shortfallPerMWh = drawChoice(0, drawUniform(0, 40), drawUniform(60, 200));
  return {
    seed,
    sun,
    pvMWe: drawUniform(20, 300),
    exportMWe,
    heater: { maxMWe: drawUniform(10, 200), fromGrid: random() < 0.5 },
    capacityMWh: drawUniform(1200, 3500),
    initialMWh: drawUniform(0, 1000),
    cycle: { minUpHours: drawChoice(1, 2), minDownHours: drawChoice(1, 2), fixedMWe: drawUniform(0, 2) },
    limits: [],
    outage: { kind: drawChoice('cycleOutage', 'receiverOutage'), fromHour: drawChoice(0, 4), toHour: 8 },
    prices: {
      price,
      buyPrice: drawChoice(
        undefined,
        price.map((value) => value + surcharge),
        drawBlocks(4, drawPrice),
      ),
      pvPrice: pvPrice === undefined ? undefined : HOURS.map(() => pvPrice),
      ...(shortfallPerMWh > 0 && {
        firmMWe: Array(HOURS.length).fill(drawUniform(20, exportMWe)),
        shortfallPerMWh: HOURS.map(() => shortfallPerMWh),
      }),
    },
  };
}

function solveCase(testCase) {
  const { sun, pvMWe, exportMWe, heater, capacityMWh, initialMWh, cycle, limits, prices } = testCase;
  const plant = parsePlant({
    pv: { acMW: pvMWe, dcMW: 1.3 * pvMWe },
    grid: { exportMWe },
    storage: { capacityMWh },
    heater,
    cycle,
  });
  const scenario = { thermalMW: sun.map((share) => 650 * share), pvMWe: sun.map((share) => pvMWe * share), ...prices };
  const problem = createProblem({ plant, stepMinutes: 60, scenarios: [scenario], limits });
  problem.initial.storageMWh += initialMWh;
  const plan = solveApproximatePlan(problem, scenario);
  const { steps } = followPlan(problem, plan, scenario);
  return { testCase, steps, profit: sum(steps.map(({ profit }) => profit)) };
}

/** Returns `prices` with -1 in place of 0 in the column `name`. The buying price no longer follows the selling price. */
function replaceZeros(prices, name) {
  const columns = { ...prices, buyPrice: prices.buyPrice ?? prices.price };
  return columns[name]?.includes(0) ? { ...columns, [name]: columns[name].map((value) => value || -1) } : prices;
}

const VARIANTS = {
  outage: ({ outage }) => ({ limits: [outage] }),
  price: ({ prices }) => ({ prices: replaceZeros(prices, 'price') }),
  pvPrice: ({ prices }) => ({ prices: replaceZeros(prices, 'pvPrice') }),
  buyPrice: ({ prices }) => ({ prices: replaceZeros(prices, 'buyPrice') }),
  pv: (base) => ({ pvMWe: 1.5 * base.pvMWe }),
  heater: ({ heater }) => ({ heater: { ...heater, maxMWe: 1.5 * heater.maxMWe } }),
  storage: (base) => ({ capacityMWh: 1.3 * base.capacityMWh }),
  connection: (base) => ({ exportMWe: 1.3 * base.exportMWe }),
  minTimes: ({ cycle }) => ({
    cycle: { ...cycle, minUpHours: cycle.minUpHours + 2, minDownHours: cycle.minDownHours + 1 },
  }),
};

/**
 * Perfect knowledge interpolates its values between storage levels 2.5% of the capacity apart. The tolerance is the value
 * of that much heat in the case's best hour, at 0.34 MWhe sold per MWht.
 */
function getTolerance({ capacityMWh, prices: { price, shortfallPerMWh } }) {
  return 0.025 * capacityMWh * 0.34 * (Math.max(0, ...price) + (shortfallPerMWh?.[0] ?? 0));
}

describe(`perfect knowledge on ${CASE_COUNT} random hybrids`, () => {
  const pairs = [];
  beforeAll(() => {
    for (const seed of range(CASE_COUNT)) {
      const base = solveCase(createCase(seed));
      for (const name of Object.keys(VARIANTS)) {
        const changedCase = { ...base.testCase, ...VARIANTS[name](base.testCase) };
        if (!isDeepStrictEqual(changedCase, base.testCase)) pairs.push({ name, base, variant: solveCase(changedCase) });
      }
    }
  });

  /** Expects `getLoss` of each pair of the variant `name` to be within the tolerance. */
  function expectNoLoss(name, getLoss) {
    const selected = pairs.filter((pair) => pair.name === name);
    // A price variant exists only for the cases in which that price is 0 in some step.
    expect(selected.length).toBeGreaterThanOrEqual(/price$/i.test(name) ? CASE_COUNT / 20 : CASE_COUNT);
    const violations = selected
      .map(({ base, variant }) => ({
        seed: base.testCase.seed,
        loss: getLoss(base, variant),
        tolerance: getTolerance(variant.testCase),
      }))
      .filter(({ loss, tolerance }) => loss > tolerance + EPSILON);
    expect(violations).toEqual([]);
  }

  it.each(['pv', 'heater', 'storage', 'connection'])('earns no less with more %s', (name) => {
    expectNoLoss(name, (base, variant) => base.profit - variant.profit);
  });

  it.each(['outage', 'minTimes'])('earns no more under the constraint %s', (name) => {
    expectNoLoss(name, (base, variant) => variant.profit - base.profit);
  });

  it.each(['price', 'pvPrice', 'buyPrice'])('loses at most the energy traded when %s is -1 in place of 0', (name) => {
    const getTradedMWh = ({ steps }) => sum(steps.map((step) => (name === 'buyPrice' ? step.boughtMWe : step.soldMWe)));
    expectNoLoss(
      name,
      (base, variant) => base.profit - variant.profit - Math.max(...[base, variant].map(getTradedMWh)),
    );
  });

  it('never imports for the heater while it exports, and keeps both flows within the connection', () => {
    const flows = pairs.flatMap(({ variant: { testCase, steps } }) =>
      steps.map(({ soldMWe, boughtMWe, heaterMWe, pvStoredMWe, grossMWe, pvSoldMWe }) => {
        const turbineToHeaterMWe = 0.971 * grossMWe - (soldMWe - pvSoldMWe);
        const heaterImportMWe = heaterMWe - pvStoredMWe - turbineToHeaterMWe;
        return { seed: testCase.seed, limitMWe: testCase.exportMWe, soldMWe, boughtMWe, heaterImportMWe };
      }),
    );
    expect(flows.filter(({ heaterImportMWe }) => heaterImportMWe > 1).length).toBeGreaterThan(CASE_COUNT);
    const violations = flows.filter(
      ({ limitMWe, soldMWe, boughtMWe, heaterImportMWe }) =>
        Math.min(heaterImportMWe, soldMWe) > EPSILON || Math.max(soldMWe, boughtMWe) > limitMWe + EPSILON,
    );
    expect(violations.slice(0, 5)).toEqual([]);
  });
});
