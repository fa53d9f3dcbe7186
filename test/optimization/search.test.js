import { describe, expect, it } from 'vitest';
import { runAsJob } from '../../src-main/optimization/methods/job';
import { runSearchMethod } from '../../src-main/optimization/methods/searched-plan';
import {
  solveDeterministicPlan,
  toDeterministicProblem,
} from '../../src-main/optimization/perfect-knowledge/best-plan';
import { evaluatePlan, createProblem } from '../../src-main/optimization/problem';
import { runChain } from '../../src-main/optimization/annealing/chain';
import { createRound } from '../../src-main/optimization/annealing/effort';
import { createFirstStageProblem, withTerminalValues } from '../../src-main/optimization/annealing/first-stage';
import { IncrementalEvaluator } from '../../src-main/optimization/annealing/incremental-evaluator';
import { searchPlan } from '../../src-main/optimization/annealing/search';
import { computeSimplifyAllowance, simplifyPlan } from '../../src-main/optimization/annealing/simplify';
import { listSetPointBlocks, getUnitSetPoints, UNITS } from '../../src-main/model/plan';
import { sliceScenario } from '../../src-main/model/scenario';
import { simulatePlan } from '../../src-main/model/simulator';
import { forRandom, createRandomCase, createRandomExtendedCase, createRandomState } from '../support/random-cases';
import { runInline } from '../support/small-study';

const SHORT_ROUNDS = [createRound(3, 1500, 2e-3, 1e-4), createRound(2, 1500, 2e-4, 1e-5)];
const countBlocks = (plan) =>
  UNITS.reduce((count, unit) => count + listSetPointBlocks(getUnitSetPoints(plan, unit)).length, 0);

/** Lists the set-points that are off the grid or outside their limits. */
function listInvalidSetPoints({ plantModel, upperBounds }, plan) {
  return UNITS.flatMap((unit) =>
    getUnitSetPoints(plan, unit).filter((mw, k) => {
      const highest = getUnitSetPoints(upperBounds, unit)[k];
      const rounded = Math.abs(mw * 10 - Math.round(mw * 10)) < 1e-9 || mw === highest;
      return mw !== 0 && !(rounded && mw >= plantModel.plant[unit].minMW && mw <= highest);
    }),
  );
}

describe('search', () => {
  it('gives a plan on the grid, within every limit, that is no worse than its start', () =>
    forRandom(40, async (random) => {
      const { problem, plan: given } = createRandomCase(random, { scenarios: 6 });
      const start = simplifyPlan({ problem, plan: given });
      const { plan, objective } = await searchPlan(
        { problem, rounds: SHORT_ROUNDS, seed: 1, starts: [start] },
        runChain,
      );
      expect(listInvalidSetPoints(problem, plan)).toEqual([]);
      expect(evaluatePlan(problem, plan).objective).toBeCloseTo(objective, 0);
      expect(objective).toBeGreaterThan(evaluatePlan(problem, start).objective - 50);
    }));

  it('never overfills storage with neverOverfill', () =>
    forRandom(40, async (random) => {
      const { problem } = createRandomCase(random, { scenarios: 5, atLimit: 'trip' });
      const { plan } = await searchPlan({ problem, rounds: SHORT_ROUNDS, seed: 1, neverOverfill: true }, runChain);
      expect(evaluatePlan(problem, simplifyPlan({ problem, plan, neverOverfill: true })).overflows).toBe(0);
    }));

  it('is independent of the order in which chains complete', () =>
    forRandom(3, async (random) => {
      const { problem } = createRandomCase(random, { scenarios: 6 });
      const runChainWithDelay = async (chain) => {
        for (let wait = Math.floor(random() * 20); wait > 0; wait--) await Promise.resolve();
        return runChain(chain);
      };
      const request = { problem, rounds: SHORT_ROUNDS, seed: 4 };
      expect(await searchPlan(request, runChainWithDelay)).toEqual(await searchPlan(request, runChain));
    }));

  it('comes close to the optimum of a single scenario', async () => {
    let [found, best] = [0, 0];
    await forRandom(6, async (random) => {
      const { problem } = createRandomCase(random, { scenarios: 1, atLimit: 'trip' });
      const [scenario] = problem.scenarios;
      const result = await runAsJob(
        runInline,
        {},
        () => {},
        (job) => runSearchMethod({ problem }, { effort: 'quick', seed: 1 }, job),
      );
      found += evaluatePlan(problem, result.plan).objective;
      best += evaluatePlan(
        toDeterministicProblem(problem, scenario),
        solveDeterministicPlan(problem, scenario),
      ).objective;
    });
    expect(found / best).toBeGreaterThan(0.997);
  });
});

describe('first-stage problem', () => {
  it('values a plan at its profit plus the optimal value of its final state', async () => {
    let [total, error] = [0, 0];
    await forRandom(60, (random) => {
      const { problem: given, plan, money } = createRandomExtendedCase(random, { scenarios: 1, rich: false });
      const problem = { ...given, initial: createRandomState(random, given.plantModel) };
      const [scenario] = problem.scenarios;
      const replanStep = 8;
      const stage = createFirstStageProblem(
        { ...problem, scenarios: [withTerminalValues(problem, scenario, replanStep)] },
        replanStep,
      ).problem;
      const evaluator = new IncrementalEvaluator(stage, {
        receiverMW: plan.receiverMW.slice(0, replanStep),
        cycleMW: plan.cycleMW.slice(0, replanStep),
      });
      const firstStagePlan = evaluator.draft.keptPlan();
      const { finalState } = simulatePlan(problem.plantModel, firstStagePlan, stage.scenarios[0], problem.initial);
      const remainingScenario = sliceScenario(scenario, replanStep);
      const remainingProblem = createProblem({
        plant: problem.plantModel.plant,
        stepMinutes: Math.round(60 * problem.plantModel.stepHours),
        scenarios: [remainingScenario],
        initial: finalState,
      });
      const restValue = evaluatePlan(
        remainingProblem,
        solveDeterministicPlan(remainingProblem, remainingScenario),
      ).objective;
      total += Math.abs(restValue) / money;
      error += Math.abs(evaluator.objective - evaluatePlan(stage, firstStagePlan).objective - restValue) / money;
    });
    expect(error / total).toBeLessThan(0.02);
  });
});

describe('simplifyPlan', () => {
  it('rounds to 0.1 MW and merges blocks within the allowance, even at trip thresholds', async () => {
    let [before, after, unrounded] = [0, 0, 0];
    await forRandom(150, (random) => {
      const { problem } = createRandomCase(random, { steps: 40, scenarios: 1 + Math.floor(3 * random()) });
      const plan = solveDeterministicPlan(problem, problem.scenarios[0]);
      const baseline = random() < 0.5;
      const simplified = simplifyPlan({ problem, plan, baseline });
      if (listInvalidSetPoints(problem, simplified).length > 0) unrounded++;
      const { objective } = evaluatePlan(problem, plan);
      expect(objective - evaluatePlan(problem, simplified).objective).toBeLessThanOrEqual(
        computeSimplifyAllowance(problem, objective),
      );
      before += countBlocks(plan);
      after += countBlocks(simplified);
    });
    expect(after).toBeLessThan(0.9 * before);
    // With a trip threshold on both sides of a set-point, profit takes priority over rounding.
    expect(unrounded).toBeLessThanOrEqual(2);
  });
});
