import { readFileSync } from 'node:fs';
import { expect, test } from './app.js';

const hours = Array.from({ length: 24 }, (_, hour) => hour);
const formatGrid = (getCellValue) =>
  Array.from({ length: 12 }, (_, i) => hours.map((hour) => getCellValue(i + 1, hour)).join('\t')).join('\n');

test.beforeEach(async ({ app }) => {
  await app.click('Open the example');
  await app.go('Weather and prices');
  await app.tab('Tariff');
});

const downloadTariff = async (app) =>
  JSON.parse(readFileSync(await app.download(() => app.click('Export the tariff')), 'utf8'));

test('a weekday peak is entered with a time zone, holidays and a surcharge', async ({ app }) => {
  const { page } = app;
  await app.enter('From', '4pm');
  await page.getByLabel('The tariff’s hours follow').selectOption('America/Los Angeles');
  await app.enter('Holidays', '4 July, 1/5');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('“1/5” is not a date');
  await app.enter('Holidays', '4 July, November 26, 2026, 2027-11-25');
  for (const day of ['Sat', 'Sun']) await page.getByRole('button', { name: day, exact: true }).click();
  await page.getByRole('radio', { name: 'Plus a surcharge' }).check();
  await app.enter('Surcharge', 25);
  await expect(page.getByRole('table', { name: 'Monday to Friday' })).toContainText('120');
  await expect(page.getByRole('table', { name: 'Saturday, Sunday and holidays' })).not.toContainText('120');
  await app.expectAccessible();
  expect(await downloadTariff(app)).toMatchObject({
    timeZone: 'America/Los_Angeles',
    holidays: ['07-04', '2026-11-26', '2027-11-25'],
    buySurcharge: 25,
    periods: [{ fromHour: 16, toHour: 21, days: ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'] }],
  });
});

test('period numbers are pasted and priced', async ({ app }) => {
  const { page } = app;
  await app.click('Paste grids');
  await page.getByRole('textbox', { name: 'Weekdays' }).fill('1\t2\t3');
  await expect(app.dialog.getByRole('alert')).toContainText('1 row of numbers');
  await page
    .getByRole('textbox', { name: 'Weekdays' })
    .fill(formatGrid((month, hour) => (month === 7 && hour >= 18 ? 2 : 1)));
  await page.getByRole('textbox', { name: 'Weekends' }).fill(formatGrid(() => 1));
  await page.getByLabel('Period 1 ($/MWh)').fill('55,5');
  await page.getByLabel('Period 2 ($/MWh)').fill('210');
  await app.expectAccessible();
  await app.click('Use these prices');
  expect(await downloadTariff(app)).toMatchObject({
    basePrice: 55.5,
    periods: [{ fromHour: 18, toHour: 24, price: 210, months: [7], days: ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'] }],
  });
});

test('a change of currency offers to convert the costs, in one edit', async ({ app }) => {
  const { page } = app;
  const warning = page.getByText('the plant’s costs are still in $');
  await app.enter('Currency', 'Rp');
  await app.go('Plant');
  await expect(warning).toBeVisible();
  await app.go('Weather and prices');
  await app.tab('Tariff');
  await page.getByLabel('Rate').fill('16,000');
  await app.expectAccessible();
  await app.click('Convert the costs');
  await expect(warning).toBeHidden();
  await expect(page.getByRole('textbox', { name: /^Price/ })).toHaveValue('1920000');
  await app.click('Undo');
  await expect(warning).toBeVisible();
  await expect(page.getByRole('textbox', { name: /^Price/ })).toHaveValue('120');
  await app.click('Redo');
  await expect(warning).toBeHidden();
  await app.go('Plant');
  await expect(page.getByRole('textbox', { name: 'Turbine start cost' })).toHaveValue('87216000');
  await app.click('Use SAM’s tower');
  await app.click('Replace', app.dialog);
  await expect(warning).toBeVisible();
});
