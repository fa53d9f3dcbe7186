import { readFileSync } from 'node:fs';
import { writeText } from '../support/weather-files.js';
import { parseDisplayedAmount, expect, test } from './app.js';

test('a monthly playbook is copied, edited, saved, imported and back-tested', async ({ app, page }) => {
  test.slow();
  const readProfit = async () =>
    parseDisplayedAmount(await page.locator('[data-figures] .value').first().textContent());
  await app.click('Open the example');
  await app.go('Playbooks');
  await page.getByRole('radio', { name: 'Jun' }).check();
  await expect(page.locator('[data-card]')).toContainText('Playbook for June: every day');
  await app.expectAccessible();

  await test.step('the lookup gives one order, with its reason', async () => {
    const lookup = page.getByRole('region', { name: 'Look up an order' });
    await lookup.getByRole('combobox', { name: 'Time' }).selectOption('17:00');
    await lookup.getByLabel('Tank level').fill('90');
    await page.keyboard.press('Enter');
    await expect(lookup).toContainText(
      /Raise the turbine to 115.0 MWe gross \(full load\)\.\s*.*the table orders “full”/,
    );
    await lookup.getByLabel('Tank level').fill('10');
    await page.keyboard.press('Enter');
    await expect(lookup).toContainText('Stop the turbine');
  });

  await app.click('Copy and edit');
  await expect(page.locator('[data-figures]')).toContainText(/over 150 days\s*Against Helioplan’s/);
  const before = await readProfit();

  await test.step('by pointer: stop the turbine all evening under a clear sky', async () => {
    const panel = page.locator('.editor .frame');
    await panel.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await panel.boundingBox();
    await page.mouse.move(x + (17.25 / 24) * width, y + 3);
    await page.mouse.down();
    await page.mouse.move(x + (20.75 / 24) * width, y + height - 3);
    await page.mouse.up();
    const getSelectedOption = (name) => page.getByRole('combobox', { name, exact: true }).locator('option:checked');
    for (const [name, text] of Object.entries({ From: '17:00', Until: '21:00', 'Tank from': '0%', 'Up to': '100%' }))
      await expect(getSelectedOption(name)).toHaveText(text);
    await app.click('stop');
    await expect.poll(readProfit).toBeLessThan(before - 10_000);
    await expect(getSelectedOption('From')).toHaveText('17:00');
    await app.expectAccessible();
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(readProfit).toBe(before);
  });

  await test.step('by keyboard: never start the receiver, under any sky', async () => {
    await page.getByRole('checkbox', { name: 'all three skies' }).press('Space');
    await page.getByRole('combobox', { name: 'Orders for' }).press('End');
    await page.getByRole('combobox', { name: 'From', exact: true }).press('Home');
    await page.getByRole('combobox', { name: 'Until' }).press('End');
    await app.button('wait').press('Enter');
    await expect.poll(readProfit).toBe(0);
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(readProfit).toBe(before);
  });

  await test.step('out and in again', async () => {
    const saved = await app.download(() => app.menu('Save the card', 'CSV'));
    await app.pick('Import…', saved);
    await expect(page.getByText('Imported from')).toBeVisible();
    await expect.poll(readProfit).toBe(before);
    const invalidCsv = readFileSync(saved, 'utf8').replace('04:00,Clear', '04:00,Sunny');
    await app.pick('Import…', writeText(app.folder, 'bad.csv', invalidCsv));
    await expect(page.getByRole('alert')).toContainText(/bad\.csv, row \d+, column "Sky": "Sunny" is not a sky/);
    const booklet = readFileSync(await app.download(() => app.menu('Save all twelve months', 'HTML')), 'utf8');
    expect(booklet.match(/<section class="card-page"/g)).toHaveLength(12);
  });

  await expect(app.button('Back-test it')).toBeEnabled();
  await app.click('Back-test it');
  await expect(app.dialog).toContainText('the present one has 365 days in place of 150');
  await app.click('Replace it');
  await expect(page.getByRole('region', { name: 'Finding' })).toContainText('“Our June');
  const [[, , generatedProfit, ownProfit]] = await app.table('backtest-policies');
  await expect(page.locator('[data-table="backtest-policies"] thead')).toContainText('Our June');
  // The copy is generated for the current year, so it differs from the testing years' playbooks by the leap-year drift
  // in sun position.
  expect(parseDisplayedAmount(ownProfit) / parseDisplayedAmount(generatedProfit)).toBeCloseTo(1, 1);
  expect(parseDisplayedAmount(ownProfit), 'the editor’s score is the back-test’s').toBe(before);
});
