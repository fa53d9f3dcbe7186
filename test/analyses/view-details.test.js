import { expect, test } from 'vitest';
import { describeStudies } from '../../src-main/analyses/what-if/tables';
import { STORAGE_CAPACITY_PATH } from '../../src-main/analyses/what-if/sweep';

test('the studies’ sentence gives a storage capacity in hours and whole MWht', () => {
  const createCase = (value, meanProfit) => ({
    value,
    label: String(value),
    figures: { methods: { h3: { meanProfit } } },
  });
  const sentence = describeStudies({
    request: { kind: 'sweep', parameter: STORAGE_CAPACITY_PATH, methods: ['h3'] },
    axis: { unit: 'MWht' },
    inputs: { plant: { cycle: { maxMW: 100.025 } }, tariff: { currency: '$' }, settings: { horizonHours: 48 } },
    cases: [createCase(500.125, 1000), createCase(800.2, 2000)],
  });
  expect(sentence).toContain('from $1,000 at 5.0 hours (500 MWht) to $2,000 at 8.0 hours (800 MWht)');
});
