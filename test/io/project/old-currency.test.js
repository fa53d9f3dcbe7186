import { expect, test } from 'vitest';
import { documentSchema, createDefaultDocument } from '../../../src-main/io/project/document';
import { computeOldCurrency } from '../../../src-main/io/project/old-currency';

function applyEdit(before, tariff, costs = {}) {
  const plant = { ...before.plant, costs: { ...before.plant.costs, ...costs } };
  const after = { ...before, plant, tariff: { ...before.tariff, ...tariff } };
  return documentSchema.parse({ ...after, oldCurrency: computeOldCurrency(before, after) });
}

test('costs stay in their old currency through later edits', () => {
  const euroDocument = applyEdit(createDefaultDocument(), { currency: '€' });
  expect(euroDocument.oldCurrency).toEqual({ currency: '$', withPrices: true });
  expect(applyEdit(euroDocument, { currency: 'Rp' }).oldCurrency).toEqual(euroDocument.oldCurrency);
  expect(applyEdit(euroDocument, {}, { cycleStart: 1 }).oldCurrency).toEqual(euroDocument.oldCurrency);
  expect(applyEdit(euroDocument, { basePrice: 37 }).oldCurrency).toEqual({ currency: '$', withPrices: false });
});

test('oldCurrency is cleared when the currency is changed back', () => {
  expect(
    applyEdit(applyEdit(createDefaultDocument(), { currency: '€' }), { currency: 'USD' }).oldCurrency,
  ).toBeUndefined();
});
