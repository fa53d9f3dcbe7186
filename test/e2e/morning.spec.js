import { readFileSync } from 'node:fs';
import { expect, test } from './app.js';

const PRICES = Array.from({ length: 24 }, (_, hour) => (hour >= 17 && hour < 21 ? -45 : 80 + hour));

test('pasting prices, copying the day-ahead schedule and saving the card take at most eight clicks', async ({
  app,
}) => {
  const { page } = app;
  const finding = page.getByRole('region', { name: 'Finding' });
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);

  await test.step('a project that has a plan from an earlier day', async () => {
    await app.click('Open the example');
    await app.go('Today');

    await app.enter('Plant’s name', 'Tour Solaire 1');
    await app.click('Make the plan');
    await expect(finding).toContainText('Revision 1');
    await expect(app.button('Make the plan')).toBeEnabled();
    await app.go('Start');
  });

  const getClickCount = await app.countClicks();
  await page.evaluate((text) => navigator.clipboard.writeText(text), PRICES.join('\r\n'));
  await app.click('Make today’s plan');
  await page.getByRole('textbox', { name: 'Coming prices' }).click();
  await page.keyboard.press('ControlOrMeta+v');
  await expect(page.getByText(/24 hourly prices.* from -45 to 103/)).toBeVisible();
  await app.click('Make the plan');
  await expect(page.locator('[data-chart="now-output"]')).toContainText('Prices are known from');
  await app.click('Copy the declaration');
  await expect(page.getByText('Copied 24 offers in net MWe')).toBeVisible();
  const copied = (await page.evaluate(() => navigator.clipboard.readText())).split(/\r?\n/);
  const card = await app.download(() => app.click('Save the card'));
  const clicks = await getClickCount();
  expect(clicks).toBeGreaterThanOrEqual(5);
  expect(clicks).toBeLessThanOrEqual(8);
  expect(readFileSync(card).length).toBeGreaterThan(10_000);

  await app.tab('Declaration');
  const scheduleRows = await app.table('declaration');
  expect(scheduleRows.map(([, price]) => Number(price))).toEqual(PRICES);
  expect(scheduleRows.map(([, , offer]) => offer)).toEqual(copied);
  expect(Math.max(...copied.slice(17, 21))).toBeLessThan(0.5 * Math.max(...copied));
  await app.click('Fix this offer as sent');
  await app.expectAccessible();
  await expect(page.getByText('These results are stale')).toHaveCount(0);
  await app.tab('Situation');
  await expect(page.getByText(/The offer for .* is fixed as sent/)).toBeVisible();
});
