// Shared cases of hybrids under separate, negative and buying prices, through the command line.
import { describe, expect, it } from 'vitest';
import { runCliJson } from '../support/cli';
import { getSharedPath, shouldSkipSharedTests } from '../support/shared';

const getFileFlags = (files) =>
  Object.entries(files).flatMap(([flag, file]) => [`--${flag}`, getSharedPath('cases', 'defects', file)]);
const getBestProfit = (files) => runCliJson('plan', '--method', 'pk', ...getFileFlags(files)).profits[0];
const SITE_FLAGS = ['--latitude', '36.107', '--longitude', '-115.1425', '--utc-offset', '-8'];
const LARGE_PV = { thermal: 'thermal.csv', pv: 'pv-240.csv', plant: 'plant-pv-250.json' };

describe.skipIf(shouldSkipSharedTests('the hybrids’ cases'))('a hybrid', () => {
  it('earns at least as much with 240 MWe of low-priced PV as with 85 MWe', () => {
    expect(getBestProfit({ ...LARGE_PV, tariff: 'tariff-pv-price.json' })).toBeGreaterThanOrEqual(195_403);
  });

  it('earns more with more low-priced PV under the playbook and the simple rule too', () => {
    const [small, large] = ['plant-pv-85.json', 'plant-pv-250.json'].map(
      (plant) =>
        runCliJson(
          ...[
            'backtest',
            '--weather',
            getSharedPath('data', 'with-ghi', 'las-vegas'),
            ...SITE_FLAGS,
            '--test-from',
            '2014',
          ],
          ...['--year', '2014', '--month', '6', '--policies', 'playbook,rule'],
          ...getFileFlags({ plant, tariff: 'tariff-pv-price.json' }),
        ).policies,
    );
    for (const id of ['playbook', 'rule']) expect(large[id].profit, id).toBeGreaterThan(small[id].profit);
  });

  it('loses only the 400 MWh of firm energy at a price of -1', () => {
    const profits = ['zero', 'negative'].map((name) =>
      getBestProfit({ ...LARGE_PV, tariff: `tariff-firm-${name}.json` }),
    );
    expect(profits.map(Math.round)).toEqual([73_569, 73_169]);
  });

  it('delivers a binding offer at a negative price', () => {
    const { declaration } = runCliJson(
      ...['now', '--weather', getSharedPath('data', 'with-ghi', 'las-vegas', '2014.csv'), '--step-minutes', '60'],
      ...[...SITE_FLAGS, '--plant', 'hybrid'],
      ...['--at', '2026-07-16T06:00', '--storage-percent', '60', '--binding-offer', '--no-fixed-plan'],
      ...getFileFlags({ tariff: 'tariff-noon-negative.json', 'sent-offer': 'offer.csv' }),
    );
    expect(declaration.slice(4, 8).map(({ p50MWe }) => Math.round(p50MWe))).toEqual([150, 150, 150, 150]);
  });

  it('cannot buy for its heater and sell in the same step', () => {
    const files = {
      thermal: 'thermal-no-sun.csv',
      plant: 'plant-grid-heater.json',
      tariff: 'tariff-low-buy-price.json',
    };
    // Importing 120 MWe for t hours makes heat for 0.361 t hours at full load, so t ≤ 17.7 h of the day's 24.
    const maxImportMWh = 17.7 * 120;
    const profit = getBestProfit(files);
    expect(profit).toBeGreaterThan(20_000);
    expect(profit).toBeLessThan(maxImportMWh * (0.99 * 0.34 * 120 - 20));
  });

  it('is paid for its heater’s import at a negative price, with PV as without', () => {
    const files = { thermal: 'thermal-no-sun.csv', pv: 'pv-240.csv', plant: 'plant-pv-grid-heater.json' };
    const flags = getFileFlags({ ...files, tariff: 'tariff-minus-50.json', plan: 'plan-heater.csv' });
    expect(runCliJson('simulate', ...flags).profits[0]).toBeCloseTo(8 * 60 * 50, 2);
  });
});
