import { expect, it } from 'vitest';
import { getSweepParameter, listDefaultSweepValues } from '../../src-main/analyses/what-if/sweep';
import { formatCell } from '../../src-main/util/table';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createDefaultTariff, parseTariff } from '../../src-main/model/market/tariff';
import {
  couldBeSameCurrency,
  findCurrencyInText,
  convertTariffAtRate,
} from '../../src-main/model/market/tariff-currency';
import { renderMarkup } from '../../src-main/views/html/render';
import ReportTable from '../../src-main/views/html/ReportTable.svelte';
import { createTariffTable } from '../../src-main/views/tariff-table';
import { convertProjectCurrency } from '../../src-renderer/screens/weather/currency-conversion';
import { createSmallProject } from '../support/small-project';

const TARIFF = parseTariff({
  basePrice: 40,
  periods: [{ name: 'Peak', fromHour: 16, toHour: 24, price: 120, days: ['weekdays'] }],
  timeZone: 'Europe/Madrid',
  holidays: ['12-25'],
  buyTariff: { basePrice: 90, periods: [{ fromHour: 0, toHour: 6, price: 60 }] },
});

it('a report lists the whole tariff, or only the buying rates with a price history', () => {
  const createTable = (tariff, usesHistory) =>
    createTariffTable(tariff, usesHistory, { inferred: 'Inferred', yours: 'Entered' });
  const { rows, note } = createTable(TARIFF, false);
  expect(rows[1].map(formatCell)).toEqual(['Peak', '16:00 to 24:00', 'Monday to Friday', 'all', '120', 'Entered']);
  expect(note).toMatch(/Europe\/Madrid.*priced like Sundays: 25 Dec/);
  expect(createTable(TARIFF, true).rows.map(([name]) => name)).toEqual([
    'Bought power: Outside every period',
    'Bought power: Period 1',
  ]);
  expect(createTable(createDefaultTariff(), true)).toBeNull();
});

it('a tariff with days, months and bought power prints as one table', () => {
  const periods = [{ ...TARIFF.periods[0], days: ['Sat', 'Sun', 'Holiday'], months: [5, 6, 7, 8, 9, 10] }];
  const page = renderMarkup(ReportTable, {
    table: createTariffTable({ ...TARIFF, periods }, false, { yours: 'Entered' }),
  }).body;
  expect(page.match(/<table>/g)).toHaveLength(1);
});

it('a what-if varies one price and keeps the rest of the tariff', () => {
  const getSweptParameter = (path, tariff = TARIFF) => getSweepParameter({ plant: createDefaultPlant(), tariff }, path);
  expect(getSweptParameter('tariff.periods.1.price').apply(2e6).tariff).toEqual({
    ...TARIFF,
    periods: [{ ...TARIFF.periods[0], price: 2e6 }],
  });
  expect(getSweptParameter('tariff.buyTariff.basePrice').apply(5).tariff).toEqual({
    ...TARIFF,
    buyTariff: { ...TARIFF.buyTariff, basePrice: 5 },
  });
  expect(listDefaultSweepValues(getSweptParameter('tariff.buySurcharge', createDefaultTariff()))).toEqual([
    -20, -10, 0, 10, 20,
  ]);
});

it('currency conversion applies to every price', () => {
  expect(convertTariffAtRate(TARIFF, 0.92)).toMatchObject({
    basePrice: 36.8,
    periods: [{ price: 110.4 }],
    buyTariff: { basePrice: 82.8, periods: [{ price: 55.2 }] },
  });
  expect(convertTariffAtRate({ ...createDefaultTariff(), buySurcharge: 25 }, 2).buySurcharge).toBe(50);
});

it('currencies are detected in headings and compared', () => {
  expect(['RRP A$/MWh', 'Price [$] AUD', 'Preis€/MWh', 'Price'].map(findCurrencyInText)).toEqual([
    'A$',
    'AUD',
    '€',
    undefined,
  ]);
  expect(['$', 'A$', 'US$', '€'].map((label) => couldBeSameCurrency(label, 'AUD'))).toEqual([true, true, false, false]);
});

it('currency conversion applies to fullLoadAbovePrice of a user playbook', () => {
  const { document } = createSmallProject();
  const ownPlans = [{ playbook: { fullLoadAbovePrice: 240 } }, { playbook: {} }, { plan: {} }];
  const convertPlans = (withPrices) => convertProjectCurrency({ ...document, ownPlans }, 2, withPrices).ownPlans;
  expect(convertPlans(true)).toEqual(ownPlans.with(0, { playbook: { fullLoadAbovePrice: 480 } }));
  expect(convertPlans(false)).toEqual(ownPlans);
});
