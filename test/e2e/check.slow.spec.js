import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './app.js';

const readAgreementErrors = async (app) =>
  (await app.table('check-agreement')).map((row) => Math.abs(parseFloat(row[5])));

test('the example’s synthetic log is checked, and its fit accepted and undone', async ({ app, page }) => {
  test.slow();
  await app.click(/example/i);
  await app.go('Check against log');
  await expect(page.getByRole('heading', { name: 'Synthetic log', exact: true })).toBeVisible();
  await app.expectAccessible();

  await app.click('Run the check');
  await expect(page.getByRole('region', { name: 'Finding' })).toContainText('Against the synthetic log');
  expect(Math.min(...(await readAgreementErrors(app)))).toBeGreaterThan(3);
  await app.tab('Worth');
  await expect(page.getByRole('region', { name: 'Finding' })).toContainText('than the logged operation', {
    timeout: 180_000,
  });
  await app.expectAccessible();

  await app.tab('The log');
  await page.getByRole('checkbox', { name: /what better dispatch is worth/ }).uncheck();
  await app.tab('Better values');
  expect((await app.table('check-proposals'))[0].slice(0, 3)).toEqual(['Optical correction', '1.000', '0.940']);
  await app.expectAccessible();
  await app.click('Accept these values');
  await app.click('Run again');
  await app.click('Replace it');
  await app.tab('Agreement');
  await expect.poll(async () => Math.max(...(await readAgreementErrors(app))), { timeout: 30_000 }).toBeLessThan(0.5);
  await app.expectAccessible();

  await app.go('Plant');
  await expect(page.getByText('fitted', { exact: true }).first()).toBeVisible();
  await app.click(/^Undo/);
  await expect(page.getByText('fitted', { exact: true })).toHaveCount(0);
});

test('a log is previewed and corrected before it is added', async ({ app, page }) => {
  const path = join(app.folder, 'historian.csv');
  const rows = Array.from({ length: 72 }, (_, i) => {
    const time = new Date(Date.UTC(2022, 2, 14, i)).toISOString().slice(0, 16);
    return `${time},${i % 24 > 9 ? -100_000 : 700}`;
  });
  writeFileSync(path, ['Time,Net power', ...rows].join('\n'));
  await app.click(/example/i);
  await app.go('Check against log');
  await app.pick('Replace…', path);
  await expect(app.dialog).toContainText('sign seems reversed');
  await app.click('Reverse its sign', app.dialog);
  await expect(app.dialog).toContainText('unit seems wrong');
  await app.dialog.getByRole('button', { name: 'kW', exact: true }).click();
  await expect(app.dialog).toContainText('The weather is synthetic');
  await app.expectAccessible();
  await app.click('Add to the project', app.dialog);
  await expect(page.getByRole('heading', { name: 'historian.csv', exact: true })).toBeVisible();
  expect((await app.table('log-signals'))[0]).toEqual(['Net output', '58.0', '100.0', 'MWe', '72']);
});

test('a log with DNI starts a project, and its column mappings are reused', async ({ app, page }) => {
  const writeLogFile = (day) => {
    const rows = Array.from({ length: 48 }, (_, i) => {
      const isSunny = i % 24 >= 7 && i % 24 < 17;
      const time = new Date(Date.UTC(2022, 2, day, i)).toISOString().slice(0, 16);
      return `${time},${isSunny ? 500 : 0},${isSunny ? 900 : 0},${isSunny ? 100 : 0},565`;
    });
    const path = join(app.folder, `${day} March.csv`);
    writeFileSync(path, ['Time,10WRA10CU901,DNI,Field tracking (%),Salt outlet', ...rows].join('\n'));
    return path;
  };
  await app.click(/new project/i);
  await app.go('Check against log');
  await app.pick(/choose/i, writeLogFile(14));
  for (const [label, value] of Object.entries({ Latitude: 36, Longitude: -120, 'UTC offset': -8 }))
    await app.enter(label, value, app.dialog);
  const signalSelect = app.dialog.getByRole('combobox', { name: 'Meaning of 10WRA10CU901' });
  await signalSelect.selectOption({ label: 'Receiver heat' });
  await expect(app.dialog).toContainText('this column was not used: "Salt outlet"');
  await app.expectAccessible();
  await app.click('Add to the project', app.dialog);
  await app.click('Run the check');
  await expect(page.getByRole('region', { name: 'Finding' })).toContainText('receiver heat');
  await app.tab('Worth');
  await expect(page.getByText('because the log has no output')).toBeVisible();

  await app.tab('The log');
  await app.pick('Replace…', writeLogFile(20));
  await expect(app.dialog).toContainText('read as you set them last time');
  await expect(signalSelect.locator('option:checked')).toHaveText('Receiver heat');
});
