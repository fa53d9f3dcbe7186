import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sum } from '../../src-main/util/numbers';
import { computeSetPointBounds } from '../../src-main/model/limits';
import { createDefaultPlant, parsePlant } from '../../src-main/model/plant';
import { createPlantModel } from '../../src-main/model/plant-model';
import { simulatePlan } from '../../src-main/model/simulator';
import { addTotals, listUnitStops, computeTotals } from '../../src-main/model/totals';
import { forRandom, createRandomCase } from '../support/random-cases';
import {
  readCaseColumns,
  readCaseProblem,
  readSharedJson,
  getSharedPath,
  shouldSkipSharedTests,
} from '../support/shared';

const plantModel = createPlantModel(createDefaultPlant(), 30);
const createScenario = (thermalMW) => ({ label: '', thermalMW, price: thermalMW.map(() => 40) });
const simulateSetPoints = (receiverMW, cycleMW, thermalMW, initial) =>
  simulatePlan(plantModel, { receiverMW, cycleMW }, createScenario(thermalMW), initial);
const createCollectingState = (storageMWh) => ({
  storageMWh,
  receiver: { startStepsDone: 2, generating: true },
  cycle: { startStepsDone: 0, generating: false },
  grossMWe: 0,
});

describe.skipIf(shouldSkipSharedTests('the reference cases'))('reference cases', () => {
  it('match to the cent', () => {
    const names = readdirSync(getSharedPath('cases', 'rules'));
    expect(names.length).toBeGreaterThan(0);
    for (const name of names) {
      const problem = readCaseProblem(
        `rules/${name}`,
        'thermal.csv',
        parsePlant(readSharedJson('cases', 'rules', name, 'plant.json')),
      );
      for (const [file, expected] of Object.entries(readSharedJson('cases', 'rules', name, 'expected.json'))) {
        const [, receiver, cycle] = readCaseColumns('rules', name, file);
        const plan = { receiverMW: receiver.values, cycleMW: cycle.values };
        const totals = problem.scenarios.map((scenario) =>
          computeTotals(problem.plantModel, simulatePlan(problem.plantModel, plan, scenario).steps),
        );
        const pairs = [
          ...totals.map(({ profit }, i) => [`profit ${i}`, profit, expected.profits[i]]),
          ...Object.entries(expected.totals).map(([key, value]) => [key, addTotals(totals)[key], value]),
        ];
        for (const [label, actual, reference] of pairs)
          expect(Math.abs(actual - reference), `${name} ${file} ${label}`).toBeLessThan(0.00501);
      }
    }
  });
});

describe('stops', () => {
  it('distinguishes a planned stop from a cloud stop', () => {
    const planned = simulateSetPoints([700, 700, 700, 0], [0, 0, 0, 0], [500, 500, 500, 500]);
    expect(planned.steps.map((step) => step.collectedMW)).toEqual([0, 325, 412.5, 0]);
    expect(listUnitStops(planned.steps)).toEqual([{ unit: 'receiver', cause: 'planned', step: 3 }]);
    const cloudy = simulateSetPoints([700, 700, 700, 700], [0, 0, 0, 0], [500, 500, 500, 100]);
    expect(listUnitStops(cloudy.steps)).toEqual([{ unit: 'receiver', cause: 'cloud', step: 3 }]);
  });

  it('reports trips at full and empty storage', () => {
    expect(listUnitStops(simulateSetPoints([700], [0], [700], createCollectingState(3200)).steps)).toEqual([
      { unit: 'receiver', cause: 'fullStorage', step: 0 },
    ]);
    const emptied = simulateSetPoints([0, 0, 0], [329, 329, 329], [0, 0, 0], {
      ...createCollectingState(600),
      receiver: { startStepsDone: 0, generating: false },
    });
    expect(listUnitStops(emptied.steps)).toEqual([{ unit: 'cycle', cause: 'emptyStorage', step: 2 }]);
  });

  it('drains a receiver that was handed over generating from storage, down to the minimum at most', () => {
    const { steps, finalState } = simulateSetPoints([0], [0], [500], createCollectingState(1000));
    expect(finalState.storageMWh).toBe(1000 - 43.75);
    expect(steps[0].purchase).toBeCloseTo(0.289 * 40, 9);
    expect(simulateSetPoints([700], [0], [0], createCollectingState(340)).finalState.storageMWh).toBe(329);
    expect(simulateSetPoints([700], [0], [500], createCollectingState(1000)).steps[0].handoverStop).toBeNull();
  });
});

describe('operating limits', () => {
  it('caps power sold, and treats a cap below minimum load as an outage', () => {
    const { cycleMW } = computeSetPointBounds(plantModel, 4, [
      { kind: 'exportCap', fromHour: 0.6, toHour: 1, capMWe: 60 },
      { kind: 'exportCap', fromHour: 1, toHour: 1.5, capMWe: 10 },
    ]);
    const hot = { ...createCollectingState(3000), cycle: { startStepsDone: 2, generating: true } };
    const sold = simulateSetPoints([0, 0, 0, 0], cycleMW, [0, 0, 0, 0], hot).steps.map((step) => step.soldMWe);
    expect(sold[1]).toBeCloseTo(60, 9);
    expect([cycleMW[0], cycleMW[2], cycleMW[3]]).toEqual([329, 0, 329]);
  });
});

describe('over random plants, plans, steps and weather', () => {
  it('balances energy and keeps storage within its limits', () =>
    forRandom(400, (random) => {
      const { problem, plan } = createRandomCase(random, { steps: 60, scenarios: 1 });
      const { plantModel, initial, scenarios } = problem;
      const { steps, finalState } = simulatePlan(plantModel, plan, scenarios[0], initial);
      const { collectedMWh, cycleHeatMWh } = computeTotals(plantModel, steps);
      const drainedMWh = sum(steps.map((step) => step.handoverDrainMWh));
      expect(finalState.storageMWh - initial.storageMWh).toBeCloseTo(collectedMWh - cycleHeatMWh - drainedMWh, 6);
      const levels = steps.map((step) => step.storageMWh);
      expect(Math.min(...levels)).toBeGreaterThan(plantModel.storageMinMWh - 1e-5);
      expect(Math.max(...levels)).toBeLessThan(plantModel.plant.storage.capacityMWh + 1e-5);
      const overdrawnMW = steps.map(
        (step, k) =>
          step.collectedMW +
          step.dumpedMW +
          (step.receiverStarting ? plantModel.receiverStartMW : 0) -
          scenarios[0].thermalMW[k],
      );
      expect(Math.max(...overdrawnMW)).toBeLessThan(1e-9);
    }));
});
