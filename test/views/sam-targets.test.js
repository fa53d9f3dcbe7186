import { expect, test } from 'vitest';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import { runBacktest } from '../../src-main/analyses/backtest/run-backtest';
import { sum } from '../../src-main/util/numbers';
import { createSamTowerPlant } from '../../src-main/model/presets';
import { buildBacktestView } from '../../src-main/analyses/backtest/view';
import { createReport } from '../../src-main/views/create-report';
import { runInline, createSmallInputs } from '../support/small-study';

test('the exported targets of perfect knowledge leave 5% of storage undrawn', async () => {
  const plant = createSamTowerPlant();
  const request = backtestRequestSchema.parse({ year: 2012, month: 6, days: 3, policies: ['perfect'] });
  const result = await runBacktest({ ...createSmallInputs(), plant }, request, runInline);
  const [, ...rows] = createReport(buildBacktestView(result)).samTargets()['perfect-2012'].trim().split('\r\n');
  const exportedMWh = sum(rows.map((row) => Number(row.split(',')[1])));
  const retainedMWh = sum(result.policies.perfect.followed.cycleMW) - exportedMWh;
  expect(retainedMWh).toBeGreaterThan(0.05 * plant.storage.capacityMWh - 1);
});
