import { expect, test } from 'vitest';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import { computePolicyTotals } from '../../src-main/analyses/backtest/result';
import { runBacktest } from '../../src-main/analyses/backtest/run-backtest';
import { buildMonthlyPlaybooks } from '../../src-main/analyses/standing/make-standing';
import { parseTariff } from '../../src-main/model/market/tariff';
import { runInline, createSmallInputs } from '../support/small-study';

test('a copied playbook applies only on the days that have the playbook of its sourceDate', async () => {
  const periods = [
    { fromHour: 17, toHour: 21, price: 120, days: 'weekdays' },
    { fromHour: 9, toHour: 13, price: 150, days: 'Sat' },
  ];
  const inputs = { ...createSmallInputs(), tariff: parseTariff({ basePrice: 40, periods }) };
  const { playbooks } = buildMonthlyPlaybooks({ inputs, year: 2012, months: [7], limits: [], samplingOnly: true });
  const { playbook, dates } = playbooks.find(({ days }) => days.includes('Sat'));
  const own = [
    { id: 'own-1', name: 'Copy', playbook, sourceDate: dates[0] },
    { id: 'own-2', name: 'Every day', playbook },
  ];
  const request = backtestRequestSchema.parse({
    year: 2012,
    month: 7,
    days: 8,
    policies: ['playbook', 'own-1', 'own-2'],
  });
  const result = await runBacktest(inputs, request, runInline, { own });
  const [original, copy, everyDay] = request.policies.map((id) => computePolicyTotals(result, id).profit);
  expect(copy).toBe(original);
  expect(everyDay).toBeLessThan(original);
});
