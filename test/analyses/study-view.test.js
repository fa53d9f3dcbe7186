import { expect, test } from 'vitest';
import { getPlanColor } from '../../src-main/analyses/outcomes/colors';
import {
  createMoneyChart,
  createProfitEcdfChart,
  createSetPointsChart,
  createWindowsChart,
} from '../../src-main/analyses/study/charts';
import { evaluateStudy } from '../../src-main/analyses/study/evaluation';
import { explainStop, simulateTrace } from '../../src-main/analyses/study/trace';
import { buildStudyView } from '../../src-main/analyses/study/view';
import { flattenBlocks } from '../../src-main/util/blocks';
import { sum } from '../../src-main/util/numbers';
import { createSmallProject } from '../support/small-project';

const result = createSmallProject().results.study.value;
const evaluation = evaluateStudy(result);

test('charts show the evaluation’s values, with units, in the method’s colour', () => {
  const { mean } = evaluation.entries[0].testing;
  const [revenue, costs, profit] = createMoneyChart(evaluation, 'testing', 'profit').series[0].y;
  expect([revenue, profit]).toEqual([mean.revenue, mean.profit]);
  expect(sum(createMoneyChart(evaluation, 'testing', 'costs').series[0].y)).toBeCloseTo(costs, 6);
  for (const { x, y, series } of [
    createSetPointsChart(evaluation, 'testing', 'cycle'),
    createProfitEcdfChart(evaluation, 'testing'),
  ]) {
    expect(series[0].color).toBe(getPlanColor('h3'));
    for (const { title } of [x, y]) expect(title).toMatch(/\(.+\)$/);
  }
});

test('the windows’ ECDF has one scenario in each stratum', () => {
  const { series, stripes } = createWindowsChart(result.windows);
  const scenarios = series.find(({ type }) => type === 'points');
  const isShaded = (percent) => stripes.some(([from, to]) => percent > from && percent <= to);
  expect(scenarios.y.map(isShaded)).toEqual(result.windows.scenarioIndexes.map((_, stratum) => stratum % 2 === 0));
});

test('the terminal lists the tables of every set, and the workbook names each worksheet once', () => {
  const { front, sections } = buildStudyView(result);
  const listTables = (target) =>
    flattenBlocks([...front, ...sections.flatMap(({ blocks }) => blocks)], target).filter(({ table }) => table);
  const expectedIds = ['summary', 'money', 'energy', 'spread'].flatMap((kind) =>
    ['testing', 'sampling', 'scenarios'].map((set) => `${kind}-${set}`),
  );
  expect(listTables('terminal').map(({ table }) => table.id)).toEqual(expect.arrayContaining(expectedIds));
  expect(
    listTables('workbook')
      .flatMap(({ sheet }) => sheet ?? [])
      .sort(),
  ).toEqual([
    'Energy',
    'Methods',
    'Plans',
    'Profit',
    'Profit per window',
    'Revenue and costs',
    'Schedule',
    'Spread',
    'Traces',
  ]);
});

test('every forced stop’s explanation has values consistent with its cause', () => {
  const causes = new Set();
  const { plan } = result.plans[0];
  const plans = [plan, { ...plan, cycleMW: plan.cycleMW.map(() => 0) }];
  for (const trace of plans.flatMap((plan) =>
    result.windows.sampling.map((window) => simulateTrace(result, { id: 'h3', plan }, window)),
  )) {
    for (const stop of trace.forcedStops) {
      causes.add(stop.cause);
      const [first, second] = explainStop(trace, stop)
        .match(/\d[\d.]*/g)
        .map(Number);
      if (stop.cause === 'cloud') expect(first).toBeLessThanOrEqual(second);
      else expect(first).toBeGreaterThanOrEqual(stop.cause === 'emptyStorage' ? second : 90);
    }
  }
  expect(causes).toEqual(new Set(['cloud', 'emptyStorage', 'fullStorage']));
});
