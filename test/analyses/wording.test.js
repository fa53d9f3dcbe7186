import { expect, test } from 'vitest';
import { runStudy } from '../../src-main/analyses/study/study';
import { getSweepParameter, listDefaultSweepValues } from '../../src-main/analyses/what-if/sweep';
import { formatAmount } from '../../src-main/util/table';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createDefaultTariff } from '../../src-main/model/market/tariff';
import { buildStudyView } from '../../src-main/analyses/study/view';
import { createReport } from '../../src-main/views/create-report';
import { runInline, createSmallInputs } from '../support/small-study.js';

test.each([
  [24_475_709, '$24.5 million'],
  [-4_301_000, '-$4.30 million'],
  [999_600, '$1.00 million'],
  [706_245, '$706,000'],
  [312.4, '$312'],
  [-0.2, '$0'],
  [1.234e9, '$1.23 billion'],
])('formats %d as %s', (value, text) => {
  expect(formatAmount(value, '$')).toBe(text);
});

test('what-if proposes round values, and the current value leaves the plant unchanged', () => {
  const plant = createDefaultPlant();
  const inputs = {
    plant: { ...plant, storage: { ...plant.storage, capacityMWh: 4186.893 } },
    tariff: createDefaultTariff(),
  };
  const hours = getSweepParameter(inputs, 'storage.hours');
  expect(listDefaultSweepValues(hours)).toEqual([6, 10, 12.7, 16, 19]);
  expect([12.7, 6].map((value) => hours.apply(value).plant.storage.capacityMWh)).toEqual([4186.893, 6 * 329]);
  expect(listDefaultSweepValues(getSweepParameter(inputs, 'storage.capacityMWh'))).toEqual([
    2090, 3140, 4186.893, 5230, 6280,
  ]);
});

test('in a study’s report, an alternative’s verdict is about that alternative', async () => {
  const result = await runStudy(createSmallInputs({ methods: ['playbook', 'h3'] }), runInline);
  const { rows } = createReport(buildStudyView(result)).front.find(({ table }) => table?.id === 'gains').table;
  expect(rows.map((row) => [row[0], row.at(-1)])).toEqual([['Typical day', 'earns less than the playbook']]);
});
