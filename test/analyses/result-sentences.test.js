import { describe, expect, test } from 'vitest';
import { formatBacktestHeadline, describeBacktestMethod } from '../../src-main/analyses/backtest/findings';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import { runBacktest } from '../../src-main/analyses/backtest/run-backtest';
import { computePolicyScore } from '../../src-main/analyses/backtest/score';
import { createExampleInputs } from '../../src-main/analyses/inputs/example';
import { recordInputs } from '../../src-main/analyses/inputs/inputs';
import { buildMonthlyPlaybooks } from '../../src-main/analyses/standing/make-standing';
import { getSweepParameter } from '../../src-main/analyses/what-if/sweep';
import { createEarlierTable } from '../../src-main/analyses/what-if/tables';
import { parseTariff } from '../../src-main/model/market/tariff';
import { getProjectInputs } from '../../src-main/io/project/project';
import { createSmallProject } from '../support/small-project';
import { runInline } from '../support/small-study';

const smallInputs = getProjectInputs(createSmallProject());
const runWith = (inputs, request, own) => runBacktest(inputs, backtestRequestSchema.parse(request), runInline, { own });

describe('a back-test', () => {
  test('reports the loss of a playbook that starts the receiver on cloudy days', async () => {
    const result = await runWith(createExampleInputs(), {
      year: 2022,
      month: 7,
      days: 3,
      policies: ['playbook', 'perfect'],
    });
    expect(formatBacktestHeadline(result)).toMatch(
      /^The playbook loses \$21,200\. It starts the receiver 3 times, collects 0 of the 1,584 MWht .* never runs the turbine\.$/,
    );
  });

  test('scores an unedited copy of the Saturday playbook equal to the original', async () => {
    const periods = [
      { fromHour: 17, toHour: 21, price: 120, days: 'weekdays' },
      { fromHour: 9, toHour: 13, price: 150, days: 'Sat' },
    ];
    const tariff = parseTariff({ basePrice: 40, periods });
    const inputs = { ...smallInputs, tariff, settings: { ...smallInputs.settings, stepMinutes: 60 } };
    const { playbooks } = buildMonthlyPlaybooks({ inputs, year: 2021, months: [7], limits: [] });
    const copy = { ...playbooks.find(({ days }) => days.includes('Sat')), id: 'own-1', name: 'Copy' };
    const policies = ['playbook', 'own-1', 'own-2'];
    const result = await runWith(inputs, { month: 7, days: 14, policies }, [
      copy,
      { ...copy, id: 'own-2', days: undefined },
    ]);
    expect(computePolicyScore(result, 'own-1', 'playbook').gainShare).toBe(0);
    expect(computePolicyScore(result, 'own-2', 'playbook').gainShare).toBeLessThan(-0.01);
    expect(describeBacktestMethod(result)).toContain('“Copy” applies on its own days (Saturday)');
  });
});

describe('the table of earlier sweeps', () => {
  const base = recordInputs(smallInputs);
  const withValue = (inputs, path, value) => ({ ...inputs, ...getSweepParameter(inputs, path).apply(value) });
  const quantiles = { p50: 1, p90: 1 };
  const annual = { profit: quantiles, netMWh: quantiles, capacityFactor: quantiles, years: 2 };
  const createSweep = (inputs, parameter, values) => ({
    inputs,
    request: { kind: 'sweep', parameter },
    axis: { label: parameter, unit: '' },
    cases: values.map((value) => ({ value, label: String(value), annual })),
  });
  const listDifferences = (earlierInputs, latestInputs, parameter = 'storage.hours', values = [8]) => {
    const [earlier, latest] = [earlierInputs, latestInputs].map((inputs) => createSweep(inputs, parameter, values));
    return createEarlierTable({ ...latest, earlier: [earlier] }).rows.map((row) => row[3]);
  };
  const hybrid = withValue(base, 'pv.acMW', 100);

  test('names only the panels after a PV size is adopted', () => {
    expect(listDifferences(base, hybrid, 'pv.acMW', [0, 50, 100])).toEqual([
      'the same inputs',
      'PV: panel rating 65 MWp',
      'the same inputs',
    ]);
  });

  test.each([
    ['the same inputs', { ...base, settings: { ...base.settings, month: 7 } }],
    ['Steadiness 1', { ...base, settings: { ...base.settings, steadiness: 3 } }],
    ['no PV', hybrid],
    ['no export limit', withValue(base, 'grid.exportMWe', 80)],
    ['other operating limits', { ...base, dailyLimits: [{ kind: 'cycleOutage', fromHour: 1, toHour: 2 }] }],
    ['other prices', { ...base, tariff: { ...base.tariff, timeZone: 'Europe/Madrid' } }],
  ])('reports “%s”', (expected, latestInputs) => {
    expect(listDifferences(base, latestInputs)).toEqual([expected]);
  });
});
