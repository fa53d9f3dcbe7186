import { describe, expect, test } from 'vitest';
import { solveDeterministicDp } from '../../src-main/optimization/perfect-knowledge/best-path';
import {
  solveDeterministicPlan,
  toDeterministicProblem,
} from '../../src-main/optimization/perfect-knowledge/best-plan';
import { solveFullHorizonPlan } from '../../src-main/optimization/perfect-knowledge/whole-plan';
import { computeHourlyRevenue } from '../../src-main/optimization/money-unit';
import { evaluatePlan } from '../../src-main/optimization/problem';
import { createHandProblem } from '../support/hand-case';
import { forRandom, createRandomExtendedCase } from '../support/random-cases';

const computeObjective = (problem, plan) =>
  evaluatePlan(toDeterministicProblem(problem, problem.scenarios[0]), plan).objective;
const solveForObjective = (problem, planner) => computeObjective(problem, planner(problem, problem.scenarios[0]));

describe('hand-calculated cases', () => {
  test('stops without look-ahead where empty storage makes the drain free', () => {
    // prettier-ignore
    const problem = createHandProblem([[[100, 0], [10, 10]]], { plant: { receiver: { drainMWh: 30 } } });
    expect(solveForObjective(problem, solveDeterministicPlan)).toBeCloseTo(350, 4);
    expect(solveForObjective(problem, solveFullHorizonPlan)).toBeCloseTo(500, 4);
  });

  test('trips the receiver on full storage where that avoids the drain', () => {
    // Two hours of sun fill storage exactly, and the cycle is unavailable until the price is high.
    // prettier-ignore
    const problem = createHandProblem([[[150, 150, 300, 0, 0, 0], [-99, -99, -99, 10, 10, 10]]], {
      plant: { receiver: { minMW: 150, drainMWh: 30 }, costs: { receiverStart: 100 } },
      limits: [{ kind: 'cycleOutage', fromHour: 0, toHour: 3 }],
    });
    expect(solveForObjective(problem, solveFullHorizonPlan)).toBeCloseTo(1400, 4);
  });
});

describe('over random plants of any size and currency, with every term', () => {
  test('the predicted value matches the simulator with zero ramp and shutdown costs', async () => {
    const featureCounts = { handover: 0, trip: 0, long: 0 };
    await forRandom(100, (random) => {
      const steps = featureCounts.long === 0 ? 1050 : 24;
      const original = createRandomExtendedCase(random, { steps, scenarios: 1 }).problem;
      const { plant } = original.plantModel;
      const plantModel = {
        ...original.plantModel,
        plant: { ...plant, costs: { ...plant.costs, rampPerMWe: 0, shutdown: 0 } },
      };
      const problem = {
        ...original,
        plantModel,
        objective: { ...original.objective, discountPerHour: steps > 30 ? 1 : 0.97 },
      };
      const [scenario] = problem.scenarios;
      const hourlyRevenue = computeHourlyRevenue(problem, scenario);
      const bands = [{ lowMW: plant.cycle.minMW, highMW: plant.cycle.maxMW }];
      const { plan, value } = solveDeterministicDp(problem, scenario, {
        bands,
        handovers: true,
        trips: true,
        tolerance: 0,
      });
      expect(Math.abs(computeObjective(problem, plan) - value)).toBeLessThan(1e-4 * hourlyRevenue);
      featureCounts.handover += Number('handovers' in plan);
      featureCounts.trip += Number(evaluatePlan(problem, plan).overflows > 0);
      featureCounts.long += Number(steps > 30);
    });
    for (const [feature, count] of Object.entries(featureCounts)) expect(count, feature).toBeGreaterThan(0);
  });

  test('the full-horizon plan bounds other plans, with or without look-ahead', async () => {
    let profitableCount = 0;
    await forRandom(20, (random) => {
      const { problem, plan } = createRandomExtendedCase(random, { steps: 20, scenarios: 1 });
      const [scenario] = problem.scenarios;
      if (random() < 0.3) scenario.price.fill(scenario.price[0]);
      const hourlyRevenue = computeHourlyRevenue(problem, scenario);
      const handovers = Object.fromEntries(scenario.price.map((_, k) => [k, true]));
      const baselines = [plan, solveDeterministicPlan(problem, scenario)].flatMap((basePlan) => [
        basePlan,
        { ...basePlan, handovers },
      ]);
      const upperBound = solveForObjective(problem, solveFullHorizonPlan);
      for (const baseline of baselines)
        expect(computeObjective(problem, baseline)).toBeLessThan(upperBound + 1e-6 * hourlyRevenue);
      if (upperBound > hourlyRevenue / 10) profitableCount++;
    });
    expect(profitableCount).toBeGreaterThan(8);
  });
});
