import { describe, expect, test } from 'vitest';
import { range } from '../../src-main/util/numbers';
import {
  solveDeterministicPlan,
  toDeterministicProblem,
} from '../../src-main/optimization/perfect-knowledge/best-plan';
import { evaluatePlan, createProblem } from '../../src-main/optimization/problem';
import { runChain } from '../../src-main/optimization/annealing/chain';
import { getAnnealingRounds } from '../../src-main/optimization/annealing/effort';
import { searchPlan } from '../../src-main/optimization/annealing/search';
import { simplifyPlan } from '../../src-main/optimization/annealing/simplify';
import { createDefaultPlant, parsePlant } from '../../src-main/model/plant';
import { createDefaultTariff, computeDayPrices } from '../../src-main/model/market/tariff';
import { scalePlant, scaleScenario } from '../support/random-cases';

/** Creates two synthetic days with potential power that peaks at `peakMW`. */
function createTwoDayScenario(peakMW, stepMinutes) {
  const steps = (48 * 60) / stepMinutes;
  const getHoursFromNoon = (k) => ((((k + 0.5) * stepMinutes) / 60) % 24) - 12;
  const thermalMW = range(steps).map((k) => Math.max(0, peakMW * (1 - (getHoursFromNoon(k) / 6.5) ** 4)));
  return { label: '', thermalMW, price: computeDayPrices(createDefaultTariff(), 7, stepMinutes, steps) };
}

describe.each([
  ['70 times smaller', 1 / 70, 1],
  ['4 times larger, in a currency worth 15,000 times less', 4, 15_000],
])('a plant %s', (_, size, rate) => {
  const [reference, scaled] = [
    [1, 1],
    [size, rate],
  ].map((factors) =>
    createProblem({
      plant: scalePlant(createDefaultPlant(), ...factors),
      stepMinutes: 30,
      scenarios: [450, 600, 660].map((peakMW) => scaleScenario(createTwoDayScenario(peakMW, 30), ...factors)),
    }),
  );

  test('scales the profit of a simplified perfect-knowledge plan proportionally', () => {
    const computeProfit = (problem) => {
      const deterministicProblem = toDeterministicProblem(problem, problem.scenarios[1]);
      return evaluatePlan(
        deterministicProblem,
        simplifyPlan({
          problem: deterministicProblem,
          plan: solveDeterministicPlan(deterministicProblem, deterministicProblem.scenarios[0]),
        }),
      ).objective;
    };
    expect(Math.abs(computeProfit(scaled) / (size * rate * computeProfit(reference)) - 1)).toBeLessThan(0.001);
  });

  test('scales the profit of a simplified search plan proportionally', async () => {
    const computeProfit = async (problem) => {
      const { plan } = await searchPlan({ problem, rounds: getAnnealingRounds('quick', 3), seed: 1 }, runChain);
      return evaluatePlan(problem, simplifyPlan({ problem, plan })).objective;
    };
    expect(Math.abs((await computeProfit(scaled)) / (size * rate * (await computeProfit(reference))) - 1)).toBeLessThan(
      0.005,
    );
  });
});

test.each([0, 0.2])(
  'with starts of %s h, perfect knowledge earns the same within 4 per cent at steps of 10 to 30 minutes',
  (startupHours) => {
    for (const plant of [{ receiver: { startupHours } }, { receiver: { startupHours }, cycle: { startupHours } }]) {
      const profits = [10, 15, 20, 30].map((stepMinutes) => {
        const problem = createProblem({
          plant: parsePlant(plant),
          stepMinutes,
          scenarios: [createTwoDayScenario(650, stepMinutes)],
        });
        return evaluatePlan(problem, solveDeterministicPlan(problem, problem.scenarios[0])).objective;
      });
      expect(Math.min(...profits)).toBeGreaterThan(100_000);
      expect(Math.min(...profits) / Math.max(...profits)).toBeGreaterThan(0.96);
    }
  },
);
