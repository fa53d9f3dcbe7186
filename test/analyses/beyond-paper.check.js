import { beforeAll, describe, expect, it } from 'vitest';
import { serializeBacktest } from '../../src-main/analyses/backtest/serialize';
import { describeBacktestMethod } from '../../src-main/analyses/backtest/findings';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import { runBacktest } from '../../src-main/analyses/backtest/run-backtest';
import { serializeStudy } from '../../src-main/analyses/study/serialize';
import { createPlanningProblems } from '../../src-main/analyses/study/planning-problems';
import { runStudy } from '../../src-main/analyses/study/study';
import { computeStrategyObjective } from '../../src-main/optimization/strategy';
import { parsePlant } from '../../src-main/model/plant';
import { runInline, createSmallInputs } from '../support/small-study';

const plant = parsePlant({
  ...{ pv: { acMW: 250, dcMW: 325 }, grid: { exportMWe: 200 }, heater: { maxMWe: 60 } },
  cycle: { minUpHours: 3 },
});
const EXPECTED_FEATURES = ['PV', 'the connection', 'the heater', 'the turbine’s least times'];
const EXPECTED_WARNING = /nearest plant .* PV, the connection, the heater and the turbine’s least times\./;

describe('a study of a plant beyond the paper’s', () => {
  let result, document;
  const progress = [];
  beforeAll(async () => {
    const inputs = { ...createSmallInputs({ methods: ['pk', 'smilp', 'h3'], scenarios: 2, milpSeconds: 1 }), plant };
    result = await runStudy(inputs, runInline, { onProgress: (_, update) => progress.push(update) });
    document = serializeStudy(result);
  });

  it('lists the features that the paper’s methods ignore', () => {
    expect(result.unfinished).toEqual([]);
    expect(document.beyondPaper).toEqual(EXPECTED_FEATURES);
    expect(document.warnings.join(' ')).toMatch(EXPECTED_WARNING);
    expect(document.methods.h3.origin).toMatch(EXPECTED_WARNING);
  });

  it('evaluates the plans on the full plant model, and reports no bound', () => {
    const { solver, plan, testing } = document.methods.smilp;
    expect(testing.mean.pvSoldMWh).toBeGreaterThan(0);
    expect(solver).toMatchObject({ bound: null, gap: null });
    expect(solver.status).not.toBe('optimal');
    expect(solver.objective).toBeCloseTo(
      computeStrategyObjective(createPlanningProblems(result).scenarioSet, { plan }),
      4,
    );
    expect(progress.filter(({ bound }) => typeof bound === 'number')).toEqual([]);
  });

  it('labels perfect knowledge as best found, and no plan exceeds its mean profit', () => {
    const { pk, smilp, h3 } = document.methods;
    expect(pk.name).toBe('Perfect knowledge (best found)');
    for (const { testing } of [smilp, h3]) expect(testing.meanProfit).toBeLessThan(pk.testing.meanProfit);
  });
});

it('a back-test gives the same warning, and none for the paper’s plant', async () => {
  const request = backtestRequestSchema.parse({ year: 2012, month: 3, days: 2, policies: ['typical', 'perfect'] });
  const [paper, real] = await Promise.all(
    [createSmallInputs(), { ...createSmallInputs(), plant }].map((inputs) => runBacktest(inputs, request, runInline)),
  );
  expect(describeBacktestMethod(real)).toMatch(EXPECTED_WARNING);
  expect(serializeBacktest(real)).toMatchObject({
    beyondPaper: EXPECTED_FEATURES,
    headline: expect.stringContaining('of perfect knowledge (best found)'),
    policies: { perfect: { label: 'Perfect knowledge (best found)' } },
  });
  expect(describeBacktestMethod(paper)).not.toMatch(/nearest/);
  expect(serializeBacktest(paper)).toMatchObject({
    beyondPaper: [],
    policies: { perfect: { label: 'Perfect knowledge' } },
  });
});
