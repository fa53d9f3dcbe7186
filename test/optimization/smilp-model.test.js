// Checks that the MILP constraints and the simulator implement the same rules.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { computeMoneyUnit } from '../../src-main/optimization/money-unit';
import { evaluatePlan } from '../../src-main/optimization/problem';
import { exportSmilp } from '../../src-main/optimization/smilp/export';
import { formulateSmilp } from '../../src-main/optimization/smilp/formulation';
import { loadHighs, toHighsModel, withSolver } from '../../src-main/optimization/smilp/highs';
import { evaluateLinear } from '../../src-main/optimization/smilp/linear-model';
import { solveSmilp } from '../../src-main/optimization/smilp/solve';
import { simulatePlan } from '../../src-main/model/simulator';
import { hasCbc, solveWithCbc } from '../support/cbc';
import { createHandProblem } from '../support/hand-case';
import { forRandom, createRandomCase, createRandomExtendedCase } from '../support/random-cases';

const highs = await loadHighs();

/** Returns the MILP's optimum with the plan columns fixed, or null if it is infeasible. No warm start is used. */
function solveWithFixedPlan(problem, plan) {
  const unit = computeMoneyUnit(problem);
  const { model } = formulateSmilp(problem, undefined, unit);
  for (const column of model.columns) {
    const [, unit, kind, k] = /^(receiver|cycle)(On|MW)_k(\d+)$/.exec(column.name) ?? [];
    if (!unit) continue;
    const setPointMW = plan[`${unit}MW`][k];
    column.lower = column.upper = kind === 'MW' ? setPointMW : Number(setPointMW > 0);
  }
  return withSolver(highs, toHighsModel(highs, model), (solver) => {
    solver.options.set({ mip_rel_gap: 0 });
    return solver.run().modelStatus === highs.constants.modelStatus.optimal ? unit * solver.getObjectiveValue() : null;
  });
}

const simulateScenarios = ({ plantModel, scenarios, initial }, plan) =>
  scenarios.map((scenario) => simulatePlan(plantModel, plan, scenario, initial).steps);

/** Returns whether any cycle threshold is missed by less than the MILP's strict-inequality margin. */
function isWithinMargin(problem, plan) {
  const { cycleStartMW, plant } = problem.plantModel;
  const isNarrow = (shortMW) => shortMW > 1e-6 && shortMW < 0.01;
  return simulateScenarios(problem, plan).some((steps) =>
    steps.some(({ supplyMW }, k) => {
      const setPointMW = plan.cycleMW[k];
      return (
        setPointMW > 0 &&
        [setPointMW - supplyMW, cycleStartMW - supplyMW, plant.cycle.minMW + cycleStartMW - setPointMW].some(isNarrow)
      );
    }),
  );
}

function listViolatedConstraints({ rows, columns, start }) {
  const isOutOfBounds = (value, { lower, upper }) => !(value >= lower - 1e-6 && value <= upper + 1e-6);
  return [
    ...rows.filter((row) => isOutOfBounds(evaluateLinear({ constant: 0, terms: row.terms }, start), row)),
    ...columns.filter((column, i) => isOutOfBounds(start[i], column)),
  ].map(({ name }) => name);
}

describe('with the plan fixed', () => {
  test('the objective matches the simulator at any size and currency, and overfilling storage is infeasible', async () => {
    const featureCounts = {};
    const countFeatures = (features) =>
      Object.entries(features).forEach(([key, on]) => (featureCounts[key] = (featureCounts[key] ?? 0) + +on));
    await forRandom(500, (random) => {
      const { problem, plan } = createRandomExtendedCase(random, { atLimit: 'trip', steps: 20 });
      if (isWithinMargin(problem, plan)) return;
      const { objective, overflows } = evaluatePlan(problem, plan);
      const actual = solveWithFixedPlan(problem, plan);
      countFeatures({ overfills: overflows > 0 });
      if (overflows > 0) return expect(actual).toBeNull();
      expect(actual).not.toBeNull();
      expect(Math.abs(actual - objective)).toBeLessThanOrEqual(1e-6 * Math.max(1, Math.abs(objective)));

      const steps = simulateScenarios(problem, plan).flat();
      const { maxMW } = problem.plantModel.plant.cycle;
      countFeatures({
        warm: problem.initial.cycle.generating,
        handoverDrain: steps.some((step) => step.handoverDrainMWh > 0),
        outage: problem.upperBounds.receiverMW.includes(0),
        exportCap: problem.upperBounds.cycleMW.some((value) => value > 0 && value < maxMW),
        negativePrice: steps.some((step) => step.revenue < 0),
        turbineTrip: steps.some((step) => step.cycleStop === 'emptyStorage'),
        generatesWhileStarting: steps.some((step) => step.cycleStarting && step.loadMW > 0),
        cloudStop: steps.some((step) => step.receiverStop === 'cloud'),
        discount: problem.objective.discountPerHour < 1,
        storageValue: problem.objective.storageValuePerMWh > 0,
        buyPrice: 'buyPrice' in problem.scenarios[0],
        outputFactor: 'outputFactor' in problem.scenarios[0],
        risk: problem.objective.riskWeight > 0,
      });
    });
    expect(Object.keys(featureCounts)).toHaveLength(14);
    for (const [feature, cases] of Object.entries(featureCounts)) expect(cases, feature).toBeGreaterThan(25);
  });

  test('CVaR averages the worst 10% of scenarios, with a fractional boundary scenario', () => {
    const weather = Array.from({ length: 15 }, (_, i) => [[100], [10 + i]]);
    const problem = createHandProblem(weather, { objective: { riskWeight: 0.25 } });
    const expected = 50 * (0.75 * 17 + (0.25 * (10 + 11 / 2)) / 1.5);
    expect(solveWithFixedPlan(problem, { receiverMW: [100], cycleMW: [100] })).toBeCloseTo(expected, 6);
  });
});

describe('the starting solution', () => {
  test('satisfies every constraint and has the objective value of the plan', async () => {
    let compared = 0;
    await forRandom(200, (random) => {
      const { problem, plan } = createRandomCase(random, { atLimit: 'trip' });
      const { objective, overflows } = evaluatePlan(problem, plan);
      if (overflows > 0) return;
      const { model } = formulateSmilp(problem, plan);
      expect(listViolatedConstraints(model)).toEqual([]);
      expect(model.atStart(model.objective)).toBeCloseTo(objective, 5);
      compared++;
    });
    expect(compared).toBeGreaterThan(80);
  });

  // prettier-ignore
  test.each([
    ['a trip', {}, [100, 100], 199.999],
    ['a start without heat', { startupMWh: 150 }, [50, 0], 149.999],
    ['a set-point too low to generate while starting', { startupMWh: 20 }, [69.999, 0], 200],
  ])('may lie inside the margin of %s', (_, cycle, cycleMW, sunMW) => {
    const problem = createHandProblem([[[sunMW, 0], [10, 10]]], { plant: { cycle } });
    const plan = { receiverMW: [300, 0], cycleMW };
    expect(solveWithFixedPlan(problem, plan)).toBeNull();
    expect(listViolatedConstraints(formulateSmilp(problem, plan).model)).toEqual([]);
  });
});

test('docs/model.md has a row for each family of constraints, and for no other', async () => {
  const families = new Set();
  await forRandom(20, (random) => {
    for (const { name } of formulateSmilp(createRandomCase(random).problem).model.rows)
      families.add(name.split('_')[0]);
  });
  const table = readFileSync('docs/model.md', 'utf8').split('| Name | What it says |')[1].split('\n\n')[0];
  expect(new Set([...table.matchAll(/^\| `(\w+)`/gm)].map((match) => match[1]))).toEqual(families);
});

describe.each([
  ['lp', 1],
  ['mps', -1],
])('the exported %s file', (format, sign) => {
  /** Asserts that `solveFile` reproduces the optimum of `solveSmilp` on exported random problems. */
  async function expectSameOptimum(solveFile) {
    let profitableCount = 0;
    await forRandom(8, async (random) => {
      const { problem } = createRandomCase(random, { atLimit: 'trip', steps: 6, scenarios: 2 });
      const { solver } = await solveSmilp(problem, { seconds: Infinity });
      const objective = sign * (await solveFile(await exportSmilp(problem, format)));
      expect(Math.abs(objective - solver.objective)).toBeLessThanOrEqual(2e-4 * Math.abs(solver.objective) + 1e-4);
      if (solver.objective > 100) profitableCount++;
    });
    expect(profitableCount).toBeGreaterThan(3);
  }

  test('names each constraint once, by family, scenario and step', () =>
    forRandom(5, async (random) => {
      const { problem } = createRandomCase(random);
      const { rows, columns } = formulateSmilp(problem).model;
      const names = [...rows, ...columns].map(({ name }) => name);
      expect(new Set(names).size).toBe(names.length);
      const words = new Set((await exportSmilp(problem, format)).split(/[\s:]+/));
      expect(names.filter((name) => !words.has(name))).toEqual([]);
      expect(words).toContain('storageBalance_level_s3_k23');
    }));

  test('has our optimum when HiGHS reads it back', () =>
    expectSameOptimum((data) =>
      highs.withModel({ format, data }, (solver) => {
        solver.options.set({ output_flag: false });
        solver.run();
        return solver.getObjectiveValue();
      }),
    ));

  test('has our optimum in CBC', ({ skip }) => {
    skip(!hasCbc(), 'cbc is not installed');
    return expectSameOptimum(async (text) => {
      const { verdict, objective } = await solveWithCbc(text, format);
      expect(verdict).toBe('Optimal');
      return objective;
    });
  });
});
