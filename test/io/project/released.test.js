// Each fixture was saved by a released format. Never regenerate one: add a migration instead.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { getPrimaryPolicy, computePolicyTotals } from '../../../src-main/analyses/backtest/result';
import { addSimulation } from '../../../src-main/analyses/now/simulation';
import { evaluateRiskPoints } from '../../../src-main/analyses/risk/points';
import { evaluateStudy } from '../../../src-main/analyses/study/evaluation';
import { createRecommendation } from '../../../src-main/analyses/study/recommendation';
import { readProject } from '../../../src-main/io/project/file';
import { listChangedInputs } from '../../../src-main/io/project/project';
import { runCliJson } from '../../support/cli';
import { getSharedPath, shouldSkipSharedTests } from '../../support/shared';

describe('a project saved in format 1', () => {
  const path = join(import.meta.dirname, 'version-1-synthetic.helioplan');

  it('opens with all results unchanged and none stale', async () => {
    const { document, weather, prices, results } = await readProject(path);
    expect([weather.segments.length, prices.segments.length, document.ownPlans[0].name, document.report.paper]).toEqual(
      [2, 2, 'Steady', 'Letter'],
    );
    const { study, now, backtest, risk, whatIf } = results;
    const profits = {
      study: evaluateStudy(study.value).entries.map(({ testing }) => testing.profit.mean),
      now: [addSimulation(now.value).fixed.outcome.profit.mean],
      backtest: [computePolicyTotals(backtest.value, 'scenarios').profit],
      risk: evaluateRiskPoints(risk.value).map(({ sampling }) => sampling.meanProfit),
      whatIf: whatIf.value.cases.map(({ figures }) => figures.methods.search.meanProfit),
    };
    expect(Object.values(profits).map((values) => values.map(Math.round))).toEqual([
      [38138, 33558, 31250, 31892, 31892, 29869],
      [31689],
      [113135],
      [52632, 49177],
      [31515, 30812],
    ]);
    expect(Object.entries(results).flatMap(([kind, { basis }]) => listChangedInputs(kind, basis, document))).toEqual(
      [],
    );
  });

  it('runs from the command line with its own settings and plans', () => {
    expect(Object.keys(runCliJson('study', path, '--methods', 'h3').methods)).toEqual(['h3', 'own-1']);
    expect(runCliJson('now', path)).toMatchObject({
      start: '2011-01-08T09:00:00+09:30',
      initial: { storageMWh: 1500 },
    });
    expect(runCliJson('backtest', path).dates).toEqual(['2011-01-01', '2011-01-02', '2011-01-03']);
  });
});

describe.skipIf(shouldSkipSharedTests('the released project on real weather'))(
  'a real project saved in format 1',
  () => {
    it('reproduces its saved profits, and gains the playbook method', async () => {
      const { document, results } = await readProject(getSharedPath('released', 'format-1.helioplan'));
      const { study, now, backtest } = results;
      const metrics = [
        createRecommendation(evaluateStudy(study.value)).outcome.profit.mean,
        addSimulation(now.value).fixed.outcome.profit.mean,
        computePolicyTotals(backtest.value, getPrimaryPolicy(backtest.value)).profit,
      ];
      expect(metrics.map(Math.round)).toEqual([163_050, 180_143, 2_881_849]);
      expect(document.settings.methods).toContain('playbook');
    });
  },
);

it('opens a format 2 project with its playbooks, log and check', async () => {
  const path = join(import.meta.dirname, 'version-2-synthetic.helioplan');
  const { document, log, results } = await readProject(path);
  expect([document.tariff.timeZone, log.segments.length > 0]).toEqual(['Australia/Adelaide', true]);
  const parts = unzipSync(readFileSync(path));
  for (const kind of ['study', 'now', 'backtest', 'check']) {
    const { id, value, basis } = results[kind];
    const savedJson = strFromU8(parts[`${kind}-${id}.json`]).replaceAll('"knownPrices":null', '"knownPrices":[]');
    expect(value).toMatchObject(JSON.parse(savedJson));
    expect(listChangedInputs(kind, basis, document)).toEqual([]);
  }
  const profits = evaluateStudy(results.study.value).entries.map(({ id, testing }) => [
    id,
    Math.round(testing.profit.mean),
  ]);
  expect(Object.fromEntries(profits)).toEqual({ pk: 38138, playbook: 33616, search: 32982, h3: 29869 });
});
