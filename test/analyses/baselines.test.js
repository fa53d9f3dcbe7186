import { describe, expect, it } from 'vitest';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import { computePolicyTotals } from '../../src-main/analyses/backtest/result';
import { runBacktest } from '../../src-main/analyses/backtest/run-backtest';
import { range, sum } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { HOUR_MS, getMidnightMs } from '../../src-main/util/time';
import { followPlan } from '../../src-main/optimization/trajectory';
import { followProtectedPlan } from '../../src-main/optimization/policies/guarded-plan';
import { createProblem } from '../../src-main/optimization/problem';
import { createDefaultPlant, parsePlant } from '../../src-main/model/plant';
import { parseTariff } from '../../src-main/model/market/tariff';
import { computeTotals } from '../../src-main/model/totals';
import { runInline, createSmallInputs, createSpotPrices } from '../support/small-study';

const base = createSmallInputs();
const HYBRID = { pv: { acMW: 250, dcMW: 325 }, grid: { exportMWe: 200 }, heater: { maxMWe: 60 } };
const createInputs = (plant, tariff) => ({
  ...base,
  plant: parsePlant(plant),
  tariff: tariff ? parseTariff(tariff) : base.tariff,
});
const filterHours = (values, from, to) => values.filter((_, k) => k % 24 >= from && k % 24 < to);

async function runPolicy(inputs, policy = 'rule', days = 8) {
  const request = backtestRequestSchema.parse({ year: 2012, month: 3, days, policies: [policy] });
  const result = await runBacktest(inputs, request, runInline);
  return { ...result.policies[policy], totals: computePolicyTotals(result, policy) };
}

describe('a fixed plan under the protection rules', () => {
  const simulateWithAndWithoutProtection = (thermalMW, cycleMW, storageMWh) => {
    const scenario = { label: '', thermalMW, price: thermalMW.map(() => 100) };
    const problem = createProblem({ plant: createDefaultPlant(), stepMinutes: 60, scenarios: [scenario] });
    const setup = { ...problem, initial: { ...problem.initial, storageMWh } };
    const plan = { receiverMW: thermalMW.map((mw) => (mw ? 700 : 0)), cycleMW: thermalMW.map(() => cycleMW) };
    const [unprotected, guarded] = [followPlan, followProtectedPlan].map((follow) =>
      follow(setup, plan, scenario, scenario),
    );
    return {
      plan,
      guarded,
      ...{
        before: computeTotals(problem.plantModel, unprotected.steps),
        after: computeTotals(problem.plantModel, guarded.steps),
      },
    };
  };

  it('is unchanged while storage is neither low nor full', () => {
    const { plan, guarded } = simulateWithAndWithoutProtection([0, 0, 0, 0], 200, 2500);
    guarded.followed.cycleMW.forEach((mw, k) => expect(mw).toBeCloseTo(plan.cycleMW[k], 9));
  });

  it('reduces load and then stops at low storage, instead of tripping', () => {
    const { before, after, guarded } = simulateWithAndWithoutProtection(range(12).fill(0), 329, 1400);
    expect(before).toMatchObject({ emptyStorageStops: 1 });
    expect(after).toMatchObject({ emptyStorageStops: 0, lowTankStops: 1 });
    expect(guarded.followed.cycleMW.filter((mw) => Math.abs(mw - 65.7) < 1e-6).length).toBeGreaterThanOrEqual(3);
  });

  it('raises the load to keep collecting at full storage, instead of tripping', () => {
    const { before, after } = simulateWithAndWithoutProtection(range(10).fill(650), 66, 2500);
    expect(before.fullStorageStops).toBeGreaterThan(0);
    expect(after).toMatchObject({ fullStorageStops: 0, receiverStarts: 1 });
  });

  it('never trips in a back-test, on the paper’s plant or a hybrid', async () => {
    for (const inputs of [base, createInputs(HYBRID)])
      expect((await runPolicy(inputs, 'typical')).totals).toMatchObject({ emptyStorageStops: 0, fullStorageStops: 0 });
  });
});

describe('the simple rule', () => {
  it('counts its stops for a low and for a full tank', async () => {
    const smallFieldRun = await runPolicy(
      createInputs({ field: { heliostats: 5000 } }, { basePrice: 100 }),
      'rule',
      20,
    );
    expect(smallFieldRun.totals.lowTankStops).toBeGreaterThan(0);
    const negativePriceRun = await runPolicy(
      createInputs({}, { basePrice: -50, periods: [{ fromHour: 20, toHour: 24, price: 300 }] }),
    );
    expect(negativePriceRun.totals.fullTankStops).toBeGreaterThan(0);
  });

  it('raises the load after a price spike, and not during its first step', async () => {
    const prices = createSpotPrices(base, createSeededRandom(5));
    const [series] = prices.segments;
    const from = (2 * (getMidnightMs(2012, 3, 3, 9.5) + 12 * HOUR_MS - series.startMs)) / HOUR_MS;
    const simulateWithPrice = async (overridePrice) => {
      const pricePerMWh = series.pricePerMWh.map((price, i) =>
        i >= from - 20 && i < from - 16 ? overridePrice : price,
      );
      const inputs = { ...base, settings: { ...base.settings, priceCap: 'none' } };
      const { followed } = await runPolicy(
        { ...inputs, prices: { ...prices, segments: [{ ...series, pricePerMWh }] } },
        'rule',
        3,
      );
      return followed.cycleMW.slice(48 + 2, 48 + 4);
    };
    const [baseline, spiked] = [await simulateWithPrice(45), await simulateWithPrice(3000)];
    expect(spiked[0]).toBe(baseline[0]);
    expect(spiked[1]).toBeGreaterThan(baseline[1] + 100);
  });

  it('runs the heater on PV at a very low price, but not at a high price', async () => {
    const plant = { ...HYBRID, grid: { exportMWe: 400 }, field: { heliostats: 4000 } };
    const computeHeaterMWh = async (price) =>
      (await runPolicy(createInputs(plant, { basePrice: 100, periods: [{ fromHour: 6, toHour: 18, price }] }))).totals
        .heaterMWh;
    expect(await computeHeaterMWh(2)).toBeGreaterThan(2000);
    expect(await computeHeaterMWh(90)).toBe(0);
  });

  it('reserves heat for firm power if shortfall is charged', async () => {
    const tariff = (shortfallPerMWh) => ({
      ...{ basePrice: 60, shortfallPerMWh },
      periods: [{ fromHour: 18, toHour: 24, price: 60, firmMWe: 60 }],
    });
    const plant = { field: { heliostats: 5000 } };
    const [withoutCharge, withCharge] = [
      await runPolicy(createInputs(plant, tariff(0))),
      await runPolicy(createInputs(plant, tariff(300))),
    ];
    expect(withCharge.totals.shortfallMWh).toBeLessThan(0.5 * withoutCharge.totals.shortfallMWh);
    expect(sum(filterHours(withCharge.followed.follows, 18, 24).map(Number))).toBeGreaterThan(0);
  });

  it('starts the turbine in the last hour of negative prices, to be ready as they end', async () => {
    const periods = [
      { fromHour: 8, toHour: 14, price: -200 },
      { fromHour: 18, toHour: 21, price: 130 },
    ];
    const { followed } = await runPolicy(createInputs({ cycle: { idleMWe: 1 } }, { basePrice: 50, periods }));
    expect(Math.max(...filterHours(followed.cycleMW, 9, 13))).toBe(0);
    expect(filterHours(followed.cycleMW, 13, 14).filter(Boolean).length).toBeGreaterThan(4);
  });

  it('does not leave the receiver standing by at dusk', async () => {
    const { followed, totals } = await runPolicy(createInputs({ receiver: { standbyHours: 3, standbyMW: 35 } }));
    expect(totals.collectedMWh).toBeGreaterThan(0);
    expect(Math.max(...filterHours(followed.receiverMW, 20, 24))).toBe(0);
  });
});
