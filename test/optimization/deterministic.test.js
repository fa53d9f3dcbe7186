import { describe, expect, test } from 'vitest';
import { mean, sum } from '../../src-main/util/numbers';
import {
  solveDeterministicPlan,
  toDeterministicProblem,
} from '../../src-main/optimization/perfect-knowledge/best-plan';
import { toCanonicalPlan } from '../../src-main/optimization/perfect-knowledge/canonical-plan';
import { solveExactPlan } from '../../src-main/optimization/perfect-knowledge/exact-plan';
import { computePerfectKnowledgeBound } from '../../src-main/optimization/perfect-knowledge/perfect-knowledge-bound';
import { evaluatePlan, createProblem, getStepCount } from '../../src-main/optimization/problem';
import { createOffPlan, getUnitSetPoints, UNITS } from '../../src-main/model/plan';
import { createDefaultPlant } from '../../src-main/model/plant';
import { simulatePlan } from '../../src-main/model/simulator';
import { createDefaultTariff, computeDayPrices } from '../../src-main/model/market/tariff';
import { HAND_CASES, createHandProblem } from '../support/hand-case';
import { forRandom, createRandomCase, createRandomExtendedCase } from '../support/random-cases';
import { readCaseProblem, readSharedJson, SITE_CASES, shouldSkipSharedTests } from '../support/shared';

const computeObjective = (problem, scenario, plan) =>
  evaluatePlan(toDeterministicProblem(problem, scenario), plan).objective;

describe('hand-calculated cases', () => {
  test.each(HAND_CASES)('%s', (_, problem, objective, cycleMW) => {
    const plan = solveDeterministicPlan(problem, problem.scenarios[0]);
    expect(evaluatePlan(problem, plan).objective).toBeCloseTo(objective, 3);
    expect(plan.cycleMW).toEqual(cycleMW.map((value) => expect.closeTo(value, 5)));
  });
});

describe('the canonical form', () => {
  test('sets the receiver to its maximum unless it limits collection, and the cycle to the heat drawn', () => {
    const plant = { receiver: { startupHours: 2 }, cycle: { startupHours: 2, startupMWh: 120 } };
    // prettier-ignore
    const problem = createHandProblem([[[150, 150, 280, 0, 0], [1, 1, 1, 1, 1]]], { plant });
    const plan = { receiverMW: [100, 170, 120, 200, 0], cycleMW: [90, 90, 90, 70, 100] };
    expect(toCanonicalPlan(problem, problem.scenarios[0], plan)).toEqual({
      receiverMW: [300, 300, 120, 0, 0],
      cycleMW: [0, 60, 60, 70, 0],
    });
  });

  test('preserves the outcome of any plan in its scenario, and is idempotent', () =>
    forRandom(500, (random) => {
      const { problem, plan } = createRandomCase(random, { scenarios: 1 });
      const [scenario] = problem.scenarios;
      const canonical = toCanonicalPlan(problem, scenario, plan);
      const simulateFlows = (testedPlan) =>
        simulatePlan(problem.plantModel, testedPlan, scenario, problem.initial).steps.flatMap((step) => [
          step.profit,
          step.storageMWh,
        ]);
      expect(simulateFlows(canonical)).toEqual(simulateFlows(plan).map((value) => expect.closeTo(value, 4)));
      const recanonicalised = toCanonicalPlan(problem, scenario, canonical);
      expect(recanonicalised.receiverMW).toEqual(canonical.receiverMW);
      expect(recanonicalised.cycleMW).toEqual(canonical.cycleMW.map((value) => expect.closeTo(value, 6)));
    }));
});

describe('solveDeterministicPlan', () => {
  test('respects all limits, beats the off plan and random feasible plans, and is below its upper bound', async () => {
    let [profitableCount, baselineCount] = [0, 0];
    await forRandom(500, (random) => {
      const { problem, plan: rival } = createRandomCase(random, { steps: 1 + Math.floor(random() * 48), scenarios: 1 });
      const [scenario] = problem.scenarios;
      const plan = solveDeterministicPlan(problem, scenario);
      for (const unit of UNITS) {
        const isAllowed = (value, k) =>
          value === 0 ||
          (value >= problem.plantModel.plant[unit].minMW && value <= getUnitSetPoints(problem.upperBounds, unit)[k]);
        expect(getUnitSetPoints(plan, unit).every(isAllowed)).toBe(true);
      }
      const { objective, overflows } = evaluatePlan(problem, plan);
      expect(overflows).toBe(0);
      const offObjective = computeObjective(problem, scenario, createOffPlan(getStepCount(problem)));
      expect(objective).toBeGreaterThanOrEqual(offObjective - 1e-6);
      expect(objective).toBeLessThanOrEqual(computePerfectKnowledgeBound(problem, scenario) + 1e-6);
      if (objective > offObjective + 1) profitableCount++;
      if (evaluatePlan(problem, rival).overflows > 0) return;
      baselineCount++;
      expect(objective).toBeGreaterThanOrEqual(computeObjective(problem, scenario, rival) - 1e-3);
    });
    expect(profitableCount).toBeGreaterThan(300);
    expect(baselineCount).toBeGreaterThan(300);
  });

  test('is independent of other scenarios, the risk weight and earlier calls', () =>
    forRandom(20, (random) => {
      const { problem } = createRandomCase(random);
      const plans = problem.scenarios.map((scenario) => solveDeterministicPlan(problem, scenario));
      expect(
        solveDeterministicPlan(toDeterministicProblem(problem, problem.scenarios[0]), problem.scenarios[0]),
      ).toEqual(plans[0]);
    }));

  test('earns about the same over a clear week at every step length', () => {
    const profits = [10, 15, 30, 60].map((stepMinutes) => {
      const price = computeDayPrices(createDefaultTariff(), 1, stepMinutes, (168 * 60) / stepMinutes);
      const thermalMW = price.map((_, k) => (Math.abs(((((k + 0.5) * stepMinutes) / 60) % 24) - 12) < 5 ? 600 : 0));
      const problem = createProblem({
        plant: createDefaultPlant(),
        stepMinutes,
        scenarios: [{ label: '', thermalMW, price }],
      });
      return evaluatePlan(problem, solveDeterministicPlan(problem, problem.scenarios[0])).objective;
    });
    expect(Math.min(...profits)).toBeGreaterThan(7 * 50_000);
    // Long steps gain a little, since a unit may generate in the last step of its start.
    expect(Math.min(...profits) / Math.max(...profits)).toBeGreaterThan(0.95);
  });

  test('reaches 99.8% of the HiGHS optimum on random plants, sizes, states, limits and prices', async () => {
    const [fast, exact] = [[], []];
    await forRandom(40, async (random) => {
      const { problem, money } = createRandomExtendedCase(random, { steps: 14, scenarios: 1 });
      const [scenario] = problem.scenarios;
      const { plan, solver } = await solveExactPlan(problem, scenario);
      expect(solver.status).toBe('optimal');
      expect(computeObjective(problem, scenario, plan) / money).toBeCloseTo(solver.objective / money, 3);
      fast.push(computeObjective(problem, scenario, solveDeterministicPlan(problem, scenario)) / money);
      exact.push(solver.objective / money);
      const bound = solver.bound / money;
      expect(fast.at(-1)).toBeGreaterThanOrEqual(bound - 0.005 * Math.abs(bound) - 0.01);
      expect(fast.at(-1)).toBeLessThanOrEqual(bound + 0.01);
    });
    expect(exact.filter((objective) => objective > 1000).length).toBeGreaterThan(20);
    expect(sum(fast) / sum(exact)).toBeGreaterThan(0.998);
  });
});

describe.skipIf(shouldSkipSharedTests('pk on the site cases'))('the site cases', () => {
  test.each(SITE_CASES)('%s: at least 99.8% of the best known', (name) => {
    const problem = readCaseProblem(name, 'sampling.csv');
    const profits = problem.scenarios.map((scenario) =>
      computeObjective(problem, scenario, solveDeterministicPlan(problem, scenario)),
    );
    expect(mean(profits) / readSharedJson('cases', name, 'best-known.json').pk.sampling).toBeGreaterThanOrEqual(0.998);
  });
});
