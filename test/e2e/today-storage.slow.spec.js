import { expect, test } from './app.js';

const formatPrices = (minPrice) => Array.from({ length: 24 }, (_, hour) => minPrice + hour).join('\n');

test('pasting one day’s prices retains the other day’s', async ({ app, page }) => {
  const selectDay = (index) =>
    page.getByRole('combobox', { name: 'Prices without dates are for' }).selectOption({ index });
  async function pastePrices(minPrice) {
    await page.getByRole('textbox', { name: 'Coming prices' }).fill(formatPrices(minPrice));
    await expect(page.getByText(`to ${minPrice + 23} $/MWh`)).toBeVisible();
  }
  const summaries = page.getByText(/hourly prices/);
  await app.click('Open the example');
  await app.go('Today');
  await selectDay(0);
  await pastePrices(50);
  await selectDay(1);
  await pastePrices(60);
  await expect(summaries).toHaveText([/15 Jan 00:00 to.* from 50 to 73/, /16 Jan 00:00 to.* from 60 to 83/]);

  await selectDay(0);
  await pastePrices(70);
  await expect(summaries).toHaveText([/from 70 to 93/, /from 60 to 83/]);
  await expect(page.getByText('24 of these prices replaced')).toBeVisible();

  await selectDay(2);
  await app.expectAccessible();
  await app.click('move the last prices');
  await expect(summaries).toHaveText([/from 50 to 73/, /from 60 to 83/, /17 Jan 00:00 to.* from 70 to 93/]);
  await app.click('Make the plan');
  await expect(page.getByText(/Prices: Pasted prices, from 15 Jan 06:00 to 17 Jan 06:00/)).toBeVisible();
});

test('a half-hourly day-ahead schedule from 06:00 keeps its range and interval when revised after a reload', async ({
  app,
  page,
}) => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.click('Open the example');
  await app.go('Today');
  await app.enter('Share of capacity', 80);
  await app.click('Make the plan');
  await expect(page.getByRole('region', { name: 'Finding' })).toContainText('Revision 1');
  await app.tab('Declaration');
  await page.getByRole('radio', { name: /15 Jan/ }).check();
  await page.getByRole('radio', { name: 'Half hour' }).check();
  await app.click('Fix this offer as sent');
  await expect(page.getByText('An offer is fixed from')).toBeVisible();
  await expect(page.getByText('These results are stale')).toHaveCount(0);
  const submittedOffers = (await app.table('declaration-30-min')).map(([, , offer]) => offer);

  await page.reload();
  await app.go('Today');
  await app.click('Turbine tripped until');
  await app.enter('Tripped at', '16:10');
  await app.enter('Until time', '20:00');
  await app.click('Plan again');
  await app.click('Copy the revised declaration');
  await expect(page.getByText(/Copied 36 offers .* from 06:00/)).toBeVisible();
  const copied = (await page.evaluate(() => navigator.clipboard.readText())).split(/\r?\n/);
  expect(copied.slice(0, 20)).toEqual(submittedOffers.slice(0, 20));
  await app.tab('Declaration');
  expect((await app.table('declaration-30-min')).map((row) => row.at(-1))).toEqual(copied);
});
