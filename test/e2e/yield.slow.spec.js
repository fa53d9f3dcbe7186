import { formatAmount } from '../../src-main/util/table';
import { parseDisplayedAmount, expect, test } from './app.js';

const getFinding = (page) => page.getByRole('region', { name: 'Finding' });
const formatRoundedAmount = (cell) => formatAmount(parseDisplayedAmount(cell), '$');
const sumColumn = (rows, column) => rows.reduce((sum, row) => sum + parseDisplayedAmount(row[column]), 0);

async function runSweep(app, values) {
  await app.enter('Values', values.join(', '));
  await app.click('Run the cases');
  const readSweptValues = async () => (await app.table('what-if-annual')).map(([value]) => parseDisplayedAmount(value));
  await expect.poll(readSweptValues, { timeout: 120_000 }).toEqual(values);
  await expect(app.button('Run the cases')).toBeEnabled();
  return app.table('what-if-annual');
}

test('monthly yields sum to the annual yield, a sweep matches it, and earlier sweeps list their changed inputs', async ({
  app,
}) => {
  test.slow();
  const { page } = app;
  await app.click(/example/i);
  await app.go('Yield');
  await app.click('Work out the yield');
  await expect(getFinding(page)).toContainText('In a median year of synthetic weather');
  const [p50, p90, mean, ...years] = await app.table('yield-years');
  await expect(getFinding(page)).toContainText(`earns ${formatRoundedAmount(p50[4])}`);
  expect(parseDisplayedAmount(p90[4])).toBeLessThan(parseDisplayedAmount(p50[4]));
  expect(new Set(years.map((year) => year[5]))).toEqual(new Set(['yes', 'no']));
  await expect(getFinding(page)).toContainText('leaves out the model’s error and outages');
  await app.expectAccessible();
  await app.tab('Every month');
  const months = await app.table('yield-every-month');
  expect(months).toHaveLength(12 * years.length);
  expect(sumColumn(months, 2) / sumColumn(years, 1)).toBeCloseTo(1, 4);
  await app.tab('Losses');
  expect((await app.table('yield-losses')).at(-1)[2]).toBe(mean[1]);

  await app.go('What-if');

  const [smallStorageRow, currentStorageRow] = await runSweep(app, [3, 10]);
  expect(currentStorageRow[1]).toBe(p50[4]);
  expect(parseDisplayedAmount(smallStorageRow[1])).toBeLessThan(parseDisplayedAmount(currentStorageRow[1]));
  await expect(getFinding(page)).toContainText(
    `from ${formatRoundedAmount(smallStorageRow[1])} at 3 hours to ${formatRoundedAmount(currentStorageRow[1])}`,
  );
  await expect(page.locator('[data-table="what-if-earlier"]')).toHaveCount(0);

  await app.go('Plant');
  await app.enter('Heliostats', 10000);
  await app.go('Yield');
  await expect(app.button('Yield', page.getByRole('navigation'))).toContainText('stale');
  await app.go('What-if');
  await app.unfold('What to vary');
  const [fewerHeliostatsRow] = await runSweep(app, [10]);
  expect(parseDisplayedAmount(fewerHeliostatsRow[1])).toBeLessThan(parseDisplayedAmount(currentStorageRow[1]));
  const previousInput = 'Solar field: heliostats 11,547';
  expect((await app.table('what-if-earlier')).map((row) => row.slice(0, 5))).toEqual([
    ['Last sweep', 'Storage: hours at full load', '3 hours', previousInput, smallStorageRow[1]],
    ['Last sweep', 'Storage: hours at full load', '10 hours', previousInput, currentStorageRow[1]],
  ]);
  await app.expectAccessible();
});
