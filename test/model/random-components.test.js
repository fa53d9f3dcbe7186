// Invariants of any plan on any plant, for any combination of components.
import { describe, expect, it } from 'vitest';
import { range, sum } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { computeGainBreakdown } from '../../src-main/analyses/outcomes/gain-breakdown';
import { runStepwise } from '../../src-main/optimization/trajectory';
import { computeSetPointBounds } from '../../src-main/model/limits';
import { parsePlant } from '../../src-main/model/plant';
import { createPlantModel } from '../../src-main/model/plant-model';
import { advancePlantStep, simulatePlan, createPlanStepInput } from '../../src-main/model/simulator';
import { createColdState } from '../../src-main/model/state';
import { addTotals, computeTotals } from '../../src-main/model/totals';

const EPSILON = 1e-4;

function createRandomRun(seed) {
  const random = createSeededRandom(seed);
  const sampleUniform = (low, high) => low + (high - low) * random();
  const sampleChoice = (...values) => values[Math.floor(random() * values.length)];
  const keepRandomly = (value) => (random() < 0.8 ? value : undefined);
  const createStart = (afterHours) => ({
    afterHours,
    hours: sampleUniform(0, 3),
    MWh: sampleUniform(0, 400),
    cost: sampleUniform(0, 9000),
  });
  const plant = parsePlant({
    receiver: keepRandomly({ standbyHours: sampleUniform(0, 2), standbyMW: sampleUniform(0, 80) }),
    cycle: {
      ...{
        warmStart: keepRandomly(createStart(sampleUniform(1, 5))),
        coldStart: keepRandomly(createStart(sampleUniform(6, 15))),
      },
      ...{
        minUpHours: keepRandomly(sampleUniform(0, 5)),
        minDownHours: keepRandomly(sampleUniform(0, 4)),
        idleMWe: keepRandomly(sampleUniform(0, 5)),
      },
      ...{ fixedMWe: sampleUniform(0, 3), outputByAirC: [[0, 1.1]] },
    },
    storage: {
      capacityMWh: sampleUniform(900, 4000),
      lossMW: sampleUniform(0, 2),
      atLimit: sampleChoice('trip', 'throttle'),
    },
    costs: { shutdown: sampleUniform(0, 500) },
    pv: keepRandomly({ acMW: sampleUniform(10, 600), dcMW: 500 }),
    grid: keepRandomly({ exportMWe: sampleUniform(23.3, 300) }),
    heater: keepRandomly({
      maxMWe: sampleUniform(0, 150),
      efficiency: sampleUniform(0.8, 1),
      fromGrid: sampleChoice(true, false),
    }),
  });
  const stepMinutes = sampleChoice(15, 30, 60);
  const steps = range((72 * 60) / stepMinutes);
  /** Returns a piecewise-constant series whose values last `hours` on average. */
  const createPiecewiseSeries = (hours, sampleValue) => {
    let value = sampleValue();
    return steps.map(() => (random() < stepMinutes / 60 / hours ? (value = sampleValue()) : value));
  };
  const clearSkyIndex = createPiecewiseSeries(2, () => sampleChoice(1, 1, random(), 0));
  const sun = steps.map((k) => clearSkyIndex[k] * Math.max(0, -Math.cos((2 * Math.PI * k * stepMinutes) / 1440)));
  const price = createPiecewiseSeries(3, () => sampleUniform(-30, 150));
  const scenario = {
    thermalMW: sun.map((share) => 800 * share),
    outputFactor: createPiecewiseSeries(5, () => sampleUniform(0.9, 1.1)),
    pvMWe: plant.pv && sun.map((share) => plant.pv.acMW * share),
    ...{
      price,
      buyPrice: price.map((selling) => selling + 10),
      pvPrice: sampleChoice(
        undefined,
        createPiecewiseSeries(99, () => 30),
      ),
    },
    ...{
      firmMWe: createPiecewiseSeries(6, () => sampleChoice(0, sampleUniform(0, 150))),
      shortfallPerMWh: steps.map(() => 120),
    },
  };
  const plans = range(2).map(() => ({
    receiverMW: createPiecewiseSeries(8, () => sampleChoice(0, 700, 700, sampleUniform(175, 700))),
    cycleMW: createPiecewiseSeries(2, () => sampleChoice(0, 329, sampleUniform(65.7, 329))),
    heaterMWe: createPiecewiseSeries(2, () => sampleChoice(0, sampleUniform(0, 200))),
    follows: createPiecewiseSeries(4, () => random() < 0.3),
  }));
  const plantModel = createPlantModel(plant, stepMinutes);
  const [planSteps, baselineSteps] = plans.map((plan) => simulatePlan(plantModel, plan, scenario).steps);
  return {
    seed,
    plant,
    plantModel,
    scenario,
    plan: plans[0],
    steps: planSteps,
    rival: computeTotals(plantModel, baselineSteps),
  };
}

const RUNS = range(300).map(createRandomRun);

/** Lists the seed and step index wherever `predicate` is false. */
const listViolations = (predicate) =>
  RUNS.flatMap((run) =>
    run.steps.flatMap((step, k) => (predicate(step, k, run) ? [] : [`seed ${run.seed}, step ${k}`])),
  );
const isClose = (a, b) => Math.abs(a - b) < EPSILON;

const getTurbineMWe = (step, plant) => step.grossMWe * (1 - plant.cycle.condenserFraction);
const getHeaterImportMWe = (step, plant) => Math.max(0, step.heaterMWe - step.pvStoredMWe - getTurbineMWe(step, plant));

describe('on seeded random plants', () => {
  it('the runs exercise every component', () => {
    const totals = addTotals(RUNS.map(({ plantModel, steps }) => computeTotals(plantModel, steps)));
    for (const key of ['warmStarts', 'coldStarts', 'standbyHours', 'pvStoredMWh', 'pvCurtailedMWh', 'shortfallMWh'])
      expect(totals[key], key).toBeGreaterThan(50);
    expect(totals.heaterMWh).toBeGreaterThan(1.1 * totals.pvStoredMWh);
  });

  it('heat balances, and storage stays within its bounds', () => {
    const violations = listViolations((step, k, { plant, plantModel, steps }) => {
      const previousMWh = steps[k - 1]?.storageMWh ?? plantModel.storageMinMWh;
      const gainedMW = step.collectedMW + (plant.heater?.efficiency ?? 0) * step.heaterMWe - step.drawnMW;
      return (
        isClose(
          step.storageMWh,
          previousMWh + plantModel.stepHours * gainedMW - step.standbyMWh - step.handoverDrainMWh,
        ) &&
        step.storageMWh > plantModel.storageMinMWh - EPSILON &&
        step.storageMWh < plant.storage.capacityMWh + EPSILON
      );
    });
    expect(violations).toEqual([]);
  });

  it('PV power balances, and the heater respects its rating and its sources', () => {
    const violations = listViolations((step, k, { plant, scenario }) => {
      const { heater } = plant;
      const uses = [step.pvOwnUseMWe, step.pvSoldMWe, step.pvStoredMWe, step.pvCurtailedMWe];
      return (
        isClose(sum(uses), scenario.pvMWe?.[k] ?? 0) &&
        uses.every((mwe) => mwe > -EPSILON) &&
        step.heaterMWe <= (heater?.maxMWe ?? 0) &&
        (heater?.fromGrid || isClose(step.heaterMWe, step.pvStoredMWe)) &&
        step.boughtMWe > getHeaterImportMWe(step, plant) - EPSILON
      );
    });
    expect(violations).toEqual([]);
  });

  it('flows respect the grid connection, and shortfall equals undelivered firm power', () => {
    const violations = listViolations(
      (step, k, { plant, scenario }) =>
        isClose(
          step.soldMWe - getHeaterImportMWe(step, plant),
          getTurbineMWe(step, plant) + step.pvSoldMWe + step.pvStoredMWe - step.heaterMWe,
        ) &&
        (getHeaterImportMWe(step, plant) < EPSILON ||
          (step.soldMWe < EPSILON && step.boughtMWe < (plant.grid?.exportMWe ?? Infinity) + EPSILON)) &&
        step.soldMWe < (plant.grid?.exportMWe ?? Infinity) + EPSILON &&
        isClose(step.shortfallMWe, Math.max(0, scenario.firmMWe[k] - step.soldMWe)),
    );
    expect(violations).toEqual([]);
  });

  /** Returns the consecutive hours before step `k` in which `predicate` was true, or `Infinity` if it always was. */
  function countPrecedingHours({ plantModel, steps }, k, predicate) {
    const last = steps.slice(0, k).findLastIndex((step) => !predicate(step));
    return last < 0 ? Infinity : (k - 1 - last) * plantModel.stepHours;
  }

  it('minimum times hold, unless the tank is empty', () => {
    const violations = listViolations((step, k, run) => {
      const { minUpHours = 0, minDownHours = 0, minMW } = run.plant.cycle;
      if (step.cycleStartBegins) return countPrecedingHours(run, k, ({ loadMW }) => loadMW === 0) >= minDownHours;
      if (!step.cycleStop || countPrecedingHours(run, k, ({ loadMW }) => loadMW > 0) >= minUpHours) return true;
      return step.cycleStop === 'emptyStorage' && step.supplyMW < (run.plant.storage.atLimit === 'trip' ? 329 : minMW);
    });
    expect(violations).toEqual([]);
  });

  it('the start kind matches the down time, and standby does not exceed standbyHours', () => {
    const violations = listViolations((step, k, run) => {
      const { cycle, receiver } = run.plant;
      if (
        step.receiverStandsBy &&
        countPrecedingHours(run, k + 1, (previous) => previous.receiverStandsBy) > receiver.standbyHours
      )
        return false;
      if (!step.cycleStartBegins) return true;
      const off = countPrecedingHours(run, k, ({ loadMW }) => loadMW === 0);
      const kind = ['cold', 'warm'].find((name) => off >= cycle[`${name}Start`]?.afterHours) ?? 'hot';
      return step.cycleStartKind === kind;
    });
    expect(violations).toEqual([]);
  });

  it('the set-points recorded for SAM equal the actual loads, and replay to the same profit', () => {
    let reducedCount = 0;
    for (const { plantModel, scenario, plan } of RUNS.slice(0, 60)) {
      const context = {
        plantModel,
        initial: createColdState(plantModel),
        upperBounds: computeSetPointBounds(plantModel, plan.cycleMW.length),
      };
      const getSetPoints = (k) => Object.fromEntries(Object.entries(plan).map(([key, values]) => [key, values[k]]));
      const { steps, followed } = runStepwise(context, scenario, getSetPoints);
      // SAM's turbine neither follows nor yields to PV.
      const state = createColdState(plantModel);
      const replayed = steps.map((_, k) => {
        const input = createPlanStepInput(plantModel, { ...followed, follows: undefined, stepwise: true }, scenario, k);
        input.coefficients.meritOrder.yieldsToPv = false;
        return advancePlantStep(plantModel, state, input);
      });
      const mismatches = steps.filter(({ loadMW, drawnMW, supplyMW, heaterMWe }, k) => {
        const hadHeat = loadMW > 0 && plan.cycleMW[k] > 0 && !isClose(drawnMW, supplyMW);
        reducedCount += Number(followed.cycleMW[k] < plan.cycleMW[k]);
        return (hadHeat && !isClose(followed.cycleMW[k], drawnMW)) || (followed.heaterMWe?.[k] ?? 0) !== heaterMWe;
      });
      expect(mismatches).toEqual([]);
      expect(computeTotals(plantModel, replayed).profit).toBeCloseTo(computeTotals(plantModel, steps).profit, 2);
    }
    expect(reducedCount).toBeGreaterThan(500);
  });

  it('the components of a gain sum to the profit difference', () => {
    for (const { plantModel, steps, rival } of RUNS) {
      const totals = computeTotals(plantModel, steps);
      expect(sum(Object.values(computeGainBreakdown(totals, rival)))).toBeCloseTo(totals.profit - rival.profit, 4);
    }
  });
});
