import { describe, expect, test } from 'vitest';
import { listUnmodelledFeatures, toPaperProblem } from '../../src-main/optimization/nearest-plant';
import { createProblem } from '../../src-main/optimization/problem';
import { parsePlant } from '../../src-main/model/plant';
import { computeGrossPowerMWe } from '../../src-main/model/plant-model';

const BASE_SCENARIO = { label: 'day', thermalMW: [0, 600, 600, 0], price: [60, 60, 60, 60] };
const createTestProblem = (plant, scenario, initial) =>
  createProblem({ plant: parsePlant(plant), stepMinutes: 60, scenarios: [{ ...BASE_SCENARIO, ...scenario }], initial });
const STARTS = {
  warmStart: { afterHours: 8, hours: 2, MWh: 200, cost: 7000 },
  coldStart: { afterHours: 48, hours: 4, MWh: 400, cost: 15000 },
};
const computeSoldMWe = ({ plantModel }, loadMW) =>
  computeGrossPowerMWe(plantModel, loadMW) * (1 - plantModel.plant.cycle.condenserFraction);

describe('toPaperProblem', () => {
  test('returns the same problem for the default plant', () => {
    const problem = createTestProblem({});
    expect(toPaperProblem(problem)).toBe(problem);
  });

  test('removes optional components, and uses the start type of an overnight stop', () => {
    const plant = {
      cycle: { ...STARTS, minUpHours: 3, idleMWe: 3 },
      receiver: { standbyHours: 1, standbyMW: 35 },
      ...{ pv: { acMW: 250, dcMW: 325 }, grid: { exportMWe: 200 }, heater: { maxMWe: 60 } },
    };
    const problem = createTestProblem(plant, { firmMWe: [50, 50, 50, 50], shortfallPerMWh: [9, 9, 9, 9] });
    expect(listUnmodelledFeatures(problem)).toHaveLength(8);
    const nearest = toPaperProblem(problem);
    expect(listUnmodelledFeatures(nearest)).toEqual([]);
    expect(nearest.plantModel.cycleStarts).toMatchObject([{ steps: 2, drawMW: 100, cost: 7000 }]);
  });

  test('caps the cycle at the export capacity that remains after PV', () => {
    const plant = { pv: { acMW: 250, dcMW: 325 }, grid: { exportMWe: 200 } };
    const nearest = toPaperProblem(createTestProblem(plant, { pvMWe: [0, 140, 250, 0] }));
    const { minMW, maxMW } = nearest.plantModel.plant.cycle;
    const [night, shared, full] = nearest.upperBounds.cycleMW;
    expect([night, full]).toEqual([maxMW, minMW]);
    expect(computeSoldMWe(nearest, shared)).toBeCloseTo(60, 9);
  });

  test('adds the avoided shortfall charge to the selling price only', () => {
    const problem = createTestProblem({});
    const halfMWe = computeSoldMWe(problem, problem.plantModel.plant.cycle.maxMW) / 2;
    const contract = { firmMWe: [0, halfMWe, 500, 0], shortfallPerMWh: [100, 100, 100, 100] };
    const [{ price, buyPrice }] = toPaperProblem(createTestProblem({}, contract)).scenarios;
    expect(price.map(Math.round)).toEqual([60, 110, 160, 60]);
    expect(buyPrice).toEqual(BASE_SCENARIO.price);
  });

  test('preserves the remaining start steps and minimum downtime', () => {
    const createState = (cycle) => ({
      ...{ storageMWh: 2000, grossMWe: 0, receiver: { startStepsDone: 0, generating: false } },
      cycle: { generating: false, ...cycle },
    });
    const plant = { cycle: { ...STARTS, minDownHours: 3 } };
    const approximateWithCycle = (cycle) => toPaperProblem(createTestProblem(plant, {}, createState(cycle)));
    expect(approximateWithCycle({ startStepsDone: 3, startKind: 2 }).initial.cycle.startStepsDone).toBe(1);
    expect(approximateWithCycle({ startStepsDone: 0, forSteps: 1 }).upperBounds.cycleMW.map(Boolean)).toEqual([
      false,
      false,
      true,
      true,
    ]);
  });
});
