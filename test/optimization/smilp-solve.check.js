import { describe, expect, test } from 'vitest';
import { createFilledArray } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { solveExactPlan } from '../../src-main/optimization/perfect-knowledge/exact-plan';
import { runAsJob } from '../../src-main/optimization/methods/job';
import { runSearchMethod } from '../../src-main/optimization/methods/searched-plan';
import { runSmilpMethod } from '../../src-main/optimization/methods/smilp-plan';
import { evaluatePlan, computePlanningCeiling } from '../../src-main/optimization/problem';
import { formulateSmilp, withTripRules } from '../../src-main/optimization/smilp/formulation';
import { solveSmilp } from '../../src-main/optimization/smilp/solve';
import { createSolverReport } from '../../src-main/optimization/solver-report';
import { getUnitSetPoints, UNITS } from '../../src-main/model/plan';
import { HAND_CASES, createHandProblem } from '../support/hand-case';
import { forRandom, createRandomCase } from '../support/random-cases';
import { runInline } from '../support/small-study';

const solve = (problem, options) => solveSmilp(problem, { seconds: Infinity, ...options });
const getGapTolerance = (objective) => 1e-4 * Math.abs(objective) + 1e-4;

/** Returns every plan whose set-points are 0, the minimum or the upper bound. */
function enumerateGridPlans(problem) {
  const upperBounds = computePlanningCeiling(problem);
  const [receivers, cycles] = UNITS.map((unit) =>
    getUnitSetPoints(upperBounds, unit).reduce(
      (prefixes, maxMW) => {
        const levels = maxMW > 0 ? [0, problem.plantModel.plant[unit].minMW, maxMW] : [0];
        return prefixes.flatMap((prefix) => levels.map((level) => [...prefix, level]));
      },
      [[]],
    ),
  );
  return receivers.flatMap((receiverMW) => cycles.map((cycleMW) => ({ receiverMW, cycleMW })));
}

describe('hand-calculated cases', () => {
  test.each(HAND_CASES)('%s', async (_, problem, objective, cycleMW) => {
    const { plan, solver } = await solve(problem);
    expect(solver).toMatchObject({ status: 'optimal', objective: expect.closeTo(objective, 3) });
    expect(plan.cycleMW.map(Math.sign)).toEqual(cycleMW.map(Math.sign));
  });

  // With 160 MWh a set-point of 100 sells 50 MWh. With 60 it trips, and only a set-point of 60 sells anything.
  // prettier-ignore
  const createUnevenSunProblem = (riskWeight) => createHandProblem([[[160], [10]], [[160], [10]], [[60], [10]]], {
    plant: { receiver: { minMW: 60 } },
    objective: { riskWeight },
  });

  test('accepts a trip in one scenario at risk weight 0, but not at 0.5', async () => {
    const [riskNeutral, riskAverse] = [
      await solve(createUnevenSunProblem(0)),
      await solve(createUnevenSunProblem(0.5)),
    ];
    expect([riskNeutral.plan.cycleMW[0], riskNeutral.solver.objective]).toEqual([100, expect.closeTo(1000 / 3)]);
    expect([riskAverse.plan.cycleMW[0], riskAverse.solver.objective]).toEqual([
      expect.closeTo(60),
      expect.closeTo(300),
    ]);
  });

  test('cannot stop the turbine in just the scenario whose price is negative', async () => {
    // prettier-ignore
    const { solver } = await solve(createHandProblem([[[100], [30]], [[100], [-10]]]));
    expect(solver).toMatchObject({ objective: expect.closeTo(500), bound: expect.closeTo(500) });
  });

  test('returns the all-off plan when both units have outages', async () => {
    const limits = ['receiverOutage', 'cycleOutage'].map((kind) => ({ kind, fromHour: 0, toHour: 1 }));
    const { plan, solver } = await solve(createHandProblem([[[200], [30]]], { limits }));
    expect(plan).toEqual({ receiverMW: [0], cycleMW: [0] });
    expect(solver).toMatchObject({ status: 'optimal', objective: 0, gap: 0 });
  });
});

describe('the optimum', () => {
  test('is at least the best of an exhaustive grid of plans that never overfill', async () => {
    let profitableCount = 0;
    await forRandom(60, async (random) => {
      const { problem } = createRandomCase(random, { atLimit: 'trip', steps: 4, scenarios: 2 });
      const feasible = enumerateGridPlans(problem)
        .map((plan) => evaluatePlan(problem, plan))
        .filter(({ overflows }) => overflows === 0);
      const best = Math.max(...feasible.map(({ objective }) => objective));
      const { plan, solver } = await solve(problem);
      expect(solver.status).toBe('optimal');
      expect(evaluatePlan(problem, plan)).toMatchObject({ objective: solver.objective, overflows: 0 });
      expect(solver.objective).toBeGreaterThanOrEqual(best - getGapTolerance(best));
      if (best > feasible[0].objective + 1) profitableCount++;
    });
    expect(profitableCount).toBeGreaterThan(15);
  });

  test('of one scenario, without a warm start, equals exact perfect knowledge', async () => {
    let profitableCount = 0;
    await forRandom(25, async (random) => {
      const { problem } = createRandomCase(random, { atLimit: 'trip', steps: 14, scenarios: 1 });
      const [{ solver }, exact] = [await solve(problem), await solveExactPlan(problem, problem.scenarios[0])];
      expect(Math.abs(solver.objective - exact.solver.objective)).toBeLessThanOrEqual(
        getGapTolerance(solver.objective),
      );
      if (solver.objective > 1000) profitableCount++;
    });
    expect(profitableCount).toBeGreaterThan(10);
  });

  test('at risk weight 0 uses the model without CVaR rows, and is the limit of small weights', () =>
    forRandom(8, async (random) => {
      const { problem } = createRandomCase(random, { atLimit: 'trip', steps: 8, rich: false });
      const withRiskWeight = (riskWeight) => ({ ...problem, objective: { ...problem.objective, riskWeight } });
      const hasRisk = (candidate) =>
        formulateSmilp(candidate).model.rows.some(({ name }) => name.startsWith('badCases'));
      expect([hasRisk(withRiskWeight(0)), hasRisk(withRiskWeight(1e-9))]).toEqual([false, true]);
      const [neutral, nearlyNeutral] = [
        (await solve(withRiskWeight(0))).solver,
        (await solve(withRiskWeight(1e-9))).solver,
      ];
      expect(Math.abs(neutral.objective - nearlyNeutral.objective)).toBeLessThanOrEqual(
        getGapTolerance(neutral.objective),
      );
    }));
});

describe('the solver report', () => {
  test('never falls below the warm start, and has a non-decreasing objective within the bound', () =>
    forRandom(20, async (random) => {
      const { problem, plan: start } = createRandomCase(random, { steps: 8, scenarios: 2 });
      const reports = [];
      const { plan, solver } = await solve(problem, { start, onProgress: (progress) => reports.push(progress) });
      if (evaluatePlan(withTripRules(problem), start).overflows > 0) expect(solver.notes.join()).toContain('overfills');
      else expect(reports[0]).toEqual({ objective: evaluatePlan(problem, start).objective, bound: null, plan: start });
      expect(reports.findLast((progress) => progress.plan).plan).toEqual(plan);
      expect(reports.at(-1)).toMatchObject({ objective: solver.objective, bound: solver.bound });
      reports.forEach(({ objective, bound }, i) => {
        expect(objective).toBeGreaterThanOrEqual(reports[Math.max(0, i - 1)].objective);
        expect(bound ?? Infinity).toBeGreaterThanOrEqual(objective);
      });
      const throttles = problem.plantModel.plant.storage.atLimit === 'throttle';
      expect(solver.status).toBe(throttles ? 'tripOnly' : 'optimal');
      expect(solver.notes.some((note) => note.includes('throttles'))).toBe(throttles);
    }));

  const runPlannerJob = (planner) => runAsJob(runInline, {}, () => {}, planner);
  const settings = { effort: 'quick', seed: 1, milpSeconds: 1e6 };

  test('describes the simplified plan that the method returns', () =>
    forRandom(5, async (random) => {
      const { problem } = createRandomCase(random, { steps: 8, scenarios: 2 });
      const { plan, solver } = await runPlannerJob((job) => runSmilpMethod(problem, settings, job));
      const { objective } = evaluatePlan(problem, plan);
      expect(solver).toMatchObject({ objective, gap: (solver.bound - objective) / Math.max(1, Math.abs(objective)) });
      expect(solver.gap).toBeGreaterThanOrEqual(0);
    }));

  test('claims no optimum for a plant that throttles, and gives a bound that holds for it', async () => {
    // Only a turbine that throttles to the supply can use all the heat in both scenarios.
    // prettier-ignore
    const problem = createHandProblem([[[100], [10]], [[60], [10]]], { plant: { receiver: { minMW: 60 }, storage: { atLimit: 'throttle' } } });
    const { solver } = await runPlannerJob((job) => runSmilpMethod(problem, settings, job));
    const searched = await runPlannerJob((job) => runSearchMethod({ problem }, settings, job));
    expect(evaluatePlan(problem, searched.plan).objective).toBeCloseTo(400, 6);
    expect(solver).toMatchObject({ status: 'tripOnly', objective: expect.closeTo(300), bound: expect.closeTo(400, 0) });
    expect(solver.bound).toBeGreaterThanOrEqual(400);
  });

  test('reports failure if the objective exceeds the bound', () => {
    expect(createSolverReport(100, { status: 'optimal', bound: 90, notes: [] })).toMatchObject({
      status: 'failed',
      bound: 90,
      gap: -0.1,
    });
  });

  const { problem } = createRandomCase(createSeededRandom(5), {
    atLimit: 'trip',
    steps: 24,
    scenarios: 4,
    rich: false,
  });

  test.each([
    ['no time', { seconds: 0 }, 'skipped'],
    ['too little time to begin', { seconds: 1e-9 }, 'timeLimit'],
  ])('with %s has no bound', async (_, options, status) => {
    expect((await solve(problem, options)).solver).toMatchObject({ status, objective: 0, bound: null, gap: null });
  });

  test('keeps the warm start, with a bound, when the model is too large for HiGHS', async () => {
    const largeProblem = createHandProblem(
      Array.from({ length: 2501 }, () => [createFilledArray(10, 100), createFilledArray(10, 10)]),
    );
    const start = { receiverMW: createFilledArray(10, 100), cycleMW: createFilledArray(10, 90) };
    const { plan, solver } = await solve(largeProblem, { start });
    expect(plan).toBe(start);
    expect(solver).toMatchObject({
      status: 'failed',
      objective: 4500,
      notes: [expect.stringContaining('fewer scenarios')],
    });
    expect(solver.bound / 5000).toBeCloseTo(1.001, 3);
  });

  test('does not report a solve that hit its node limit as optimal', async () => {
    const { solver } = await solve(problem, { nodes: 0 });
    expect(solver.status).toBe('timeLimit');
    expect(solver.gap).toBeGreaterThan(0.01);
  });
});
