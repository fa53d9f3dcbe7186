// Checks the playbook's dynamic programme against the simulator, on plants with any components.
import { describe, expect, it } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { sampleIndex, createSeededRandom } from '../../src-main/util/random';
import { followPlan } from '../../src-main/optimization/trajectory';
import { solveFullHorizonPlan } from '../../src-main/optimization/perfect-knowledge/whole-plan';
import { solveApproximatePlan } from '../../src-main/optimization/dp/approximate-perfect-knowledge';
import { StateGrid } from '../../src-main/optimization/dp/grid';
import { TRANSITION_LAYOUT, quantiseSolarOutcome, TransitionStore } from '../../src-main/optimization/dp/transitions';
import { createProblem } from '../../src-main/optimization/problem';
import { computeStepCoefficients } from '../../src-main/model/coefficients';
import { createDefaultPlant } from '../../src-main/model/plant';
import {
  isActionAllowed,
  lookUpPlaybookAction,
  enumerateDispatchActions,
  listOrderedOptions,
  convertPercentToLoadMW,
  listLoadPercents,
  listPlantDecisions,
} from '../../src-main/model/decisions';
import { createPlantModel } from '../../src-main/model/plant-model';
import { advancePlantStep } from '../../src-main/model/simulator';
import { applyProtectionRules } from '../../src-main/model/protection-rules';
import { copyState } from '../../src-main/model/state';
import { createHandoverInput } from '../../src-main/model/step-types';
import { computeTotals } from '../../src-main/model/totals';
import { expectPerfectKnowledgeBound, createRandomExtendedPlant } from '../support/random-backtests';

function createRandomEngine(seed) {
  const random = createSeededRandom(seed);
  const plantModel = createPlantModel(createRandomExtendedPlant(random), [30, 60][seed % 2]);
  const loadsMW = listLoadPercents(plantModel).map((percent) => convertPercentToLoadMW(plantModel, percent));
  return {
    random,
    plantModel,
    grid: new StateGrid(plantModel, loadsMW),
    dispatchActions: enumerateDispatchActions(plantModel, loadsMW, true),
  };
}

describe('playbook transitions', () => {
  it.each(range(6))('match the simulator in next state and profit, on random plant %i', (seed) => {
    const { random, plantModel, grid, dispatchActions } = createRandomEngine(seed);
    const upperBounds = { receiverMW: 700, cycleMW: [329, 329, 0][seed % 3] };
    const sun = quantiseSolarOutcome(plantModel, { thermalMW: 800 * random(), pvMWe: 150 * random() });
    const terms = { price: [seed === 4 ? -20 : 55], buyPrice: [70], firmMWe: [90], shortfallPerMWh: [120] };
    const coefficients = { ...computeStepCoefficients(plantModel, { ...terms, thermalMW: [0] }, 0), ...sun };
    const constraints = { upperBounds, raisesLoad: true, keepsLoad: false, promises: true, receiverMayRun: true };
    const { choices, under } = new TransitionStore(grid, dispatchActions).stageOf(constraints, coefficients);
    const parts = [under(0, sun), under(1, sun)];
    for (let trial = 0; trial < 1500; trial++) {
      const [pair, level, action] = [grid.pairs.length, grid.levels, dispatchActions.length].map((count) =>
        sampleIndex(random, count),
      );
      const state = { ...copyState(grid.pairs[pair]), storageMWh: grid.storageMWh[level] };
      const setPoints = applyProtectionRules(
        plantModel,
        state,
        { ...dispatchActions[action], raisesLoad: true },
        upperBounds,
      );
      const step = advancePlantStep(plantModel, state, createHandoverInput(setPoints, coefficients, upperBounds));
      const row = choices.rowOf[(pair * grid.levels + level) * dispatchActions.length + action];
      const part = Number(row >= choices.counts[0]);
      const { entries, points } = parts[part];
      const offset = (row - part * choices.counts[0]) * TRANSITION_LAYOUT.words;
      const profit =
        coefficients.price * entries[offset + TRANSITION_LAYOUT.soldMWh] -
        coefficients.buyPrice * entries[offset + TRANSITION_LAYOUT.boughtMWh] +
        entries[offset + TRANSITION_LAYOUT.rest];
      expect(points[offset] + entries[offset + TRANSITION_LAYOUT.along]).toBeCloseTo(
        grid.slotOf(state) * grid.levels + grid.levelOf(state.storageMWh),
        3,
      );
      expect(
        Math.min(Math.abs(profit - step.profit), Math.abs(profit - step.profit - step.cycleRampCost)),
      ).toBeLessThan(0.01);
    }
  });

  it.each(range(6))('allow exactly the action that the policy table selects, on random plant %i', (seed) => {
    const { random, plantModel, grid, dispatchActions } = createRandomEngine(seed);
    const decisions = listPlantDecisions(plantModel, true);
    for (const state of grid.pairs) {
      const options = decisions
        .map((decision) => listOrderedOptions(plantModel, decision))
        .map((orderedActions) => orderedActions[sampleIndex(random, orderedActions.length)]);
      const clear = Object.fromEntries(decisions.map((decision, i) => [decision, [{ fromPercent: 0, ...options[i] }]]));
      const { load, follows, receiver, heats } = lookUpPlaybookAction(
        plantModel,
        { raisesLoad: false, orders: { clear } },
        'clear',
        state,
      );
      const allowedActions = dispatchActions.filter((action) =>
        decisions.every((decision, i) => isActionAllowed(plantModel, decision, options[i], state, action)),
      );
      expect(allowedActions).toMatchObject([{ load, follows, receiver, heats }]);
    }
  });

  it('never quantise thermal power across a receiver threshold', () => {
    const plantModel = createPlantModel(
      { ...createDefaultPlant(), receiver: { ...createDefaultPlant().receiver, minMW: 179 } },
      30,
    );
    const quantiseMW = (thermalMW) => quantiseSolarOutcome(plantModel, { thermalMW }).thermalMW;
    expect([quantiseMW(178.9), quantiseMW(179) >= 179, quantiseMW(353.9) < 354, quantiseMW(354) >= 354]).toEqual([
      0,
      true,
      true,
      true,
    ]);
  });
});

describe('approximate perfect knowledge', () => {
  it('is within 1% of the exact programme on the paper’s plant', () => {
    const random = createSeededRandom(7);
    const skies = range(20 * 8).map(() => (random() < 0.3 ? random() : 1));
    const hours = range(20 * 48).map((k) => (k % 48) / 2);
    const scenario = {
      thermalMW: hours.map((hour, k) => Math.max(0, -720 * Math.cos((Math.PI * hour) / 12) * skies[Math.floor(k / 6)])),
      price: hours.map((hour) => (hour >= 17 && hour < 21 ? 120 : 40)),
    };
    const problem = createProblem({ plant: createDefaultPlant(), stepMinutes: 30, scenarios: [scenario] });
    const [approximate, exact] = [solveApproximatePlan, solveFullHorizonPlan].map(
      (solvePlan) =>
        computeTotals(problem.plantModel, followPlan(problem, solvePlan(problem, scenario), scenario).steps).profit,
    );
    expect(approximate / exact).toBeGreaterThan(0.99);
    expect(approximate).toBeLessThanOrEqual(exact);
  });

  it('bounds every policy on a plant with an outage and an export cap', () => {
    const limits = [
      { kind: 'cycleOutage', fromHour: 2, toHour: 4 },
      { kind: 'exportCap', fromHour: 13, toHour: 15, capMWe: 60 },
    ];
    return expectPerfectKnowledgeBound(createSeededRandom(3), 3, ['playbook', 'rule'], { real: true, limits });
  });
});
