import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './app.js';

const HOUR_MS = 3_600_000;
const formatTimestamp = (ms) => new Date(ms).toISOString().slice(0, 16);
/** Returns the DNI of a clear summer day at time `ms`, in W/m². */
const computeDni = (ms) =>
  Math.round(Math.min(950, Math.max(0, 1900 * Math.sin((Math.PI * (((ms / HOUR_MS) % 24) - 5)) / 14))));

function writeHourlyCsv({ folder }, name, header, fromMs, hours, createCells) {
  const rows = Array.from({ length: hours }, (_, i) => fromMs + i * HOUR_MS).map((ms) => [
    formatTimestamp(ms),
    ...createCells(ms),
  ]);
  writeFileSync(join(folder, name), [header, ...rows].join('\n'));
  return join(folder, name);
}

async function downloadReport(app) {
  await app.click('Export');
  return readFileSync(await app.download(() => app.click('Report as HTML')), 'utf8');
}

test('a morning with yesterday’s log, new prices and a forecast takes at most eight clicks', async ({ app }) => {
  const { page } = app;
  const yesterday = page.getByRole('region', { name: 'Yesterday' });
  const startMs = Date.UTC(2022, 0, 15, 6);
  const header = 'period_start,Net output (MW),Receiver heat (MWt),Tank level (MWh),DNI (W/m2),Air temperature (C)';
  const log = writeHourlyCsv(app, 'historian.csv', header, startMs, 24, (ms) => {
    const hour = (ms / HOUR_MS) % 24;
    return [hour >= 9 && hour < 23 ? 98 : -2, 0.55 * computeDni(ms), 1234, computeDni(ms), 28];
  });
  const forecast = writeHourlyCsv(app, 'forecast.csv', 'period_start,dni', startMs + 24 * HOUR_MS, 48, (ms) => [
    computeDni(ms),
  ]);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);

  await test.step('yesterday’s plan', async () => {
    await app.click('Open the example');
    await app.go('Today');
    await app.click('Make the plan');
    await expect(page.getByRole('region', { name: 'Finding' })).toContainText('Revision 1');
    await app.go('Start');
  });

  const getClickCount = await app.countClicks();
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    Array.from({ length: 24 }, (_, i) => 60 + i).join('\n'),
  );
  await app.go('Today', 'Situation');
  await app.pick('Add yesterday’s log', log);
  await app.click('Add to the project', app.dialog);
  await expect(yesterday).toContainText('On Sat 15 Jan the plant delivered 1,364 MWh in 18 hours');
  await page.getByRole('textbox', { name: 'Coming prices' }).click();
  await page.keyboard.press('ControlOrMeta+v');
  await expect(page.getByText(/24 hourly prices/)).toBeVisible();
  await app.pick('Load forecast', forecast);
  await expect(page.getByRole('main')).toContainText('a modest skill is assumed');
  await app.click('Make the plan');
  await expect(page.locator('[data-chart="now-output"]')).toContainText('Prices are known from');
  await app.click('Copy the declaration');
  expect(await getClickCount()).toBe(8);
  await expect(page.getByRole('main')).toContainText('1,234');

  await app.tab('Earlier days');
  const causes = await app.table('yesterday-causes');
  expect(causes.map(([name]) => name)).toEqual(['The sky', 'Departing from the orders', 'The model', 'In all']);
  expect((await app.table('past-days')).map(([day]) => day)).toEqual(['In all', 'Sun 16 Jan', 'Sat 15 Jan']);
  await app.expectAccessible();
  expect(await downloadReport(app)).toMatch(/Yesterday.*On Sat 15 Jan the plant delivered 1,364 MWh/s);

  await page.keyboard.press('Escape');
  await app.click('Remove Sat 15 Jan');
  await expect(page.getByRole('button', { name: 'Remove Sun 16 Jan' })).toBeVisible();
});

test('past forecasts are added, and the back-test reports their value', async ({ app }) => {
  const { page } = app;
  const folder = join(app.folder, 'Synthetic runs');
  mkdirSync(folder);
  writeFileSync(join(folder, '~$open.xlsx'), 'a lock');
  for (let day = 0; day < 6; day++) {
    const startMs = Date.UTC(2022, 0, 1 + day);
    const name = `${formatTimestamp(startMs - HOUR_MS).replace(':', '')}.csv`;
    writeHourlyCsv({ folder }, name, 'period_start,dni', startMs, 24, (ms) => [computeDni(ms) * (1 - 0.1 * day)]);
  }
  await app.click('Open the example');
  await app.go('Back-test');
  await expect(page.getByRole('region', { name: 'Finding' })).toContainText('365 days');
  await app.tab('Set-up');
  await app.pick('Add a folder', folder);
  await expect(page.getByText(/6 synthetic runs, issued from 2021-12-31/)).toBeVisible();
  await page.getByRole('combobox', { name: 'Days' }).selectOption({ label: 'The first 7' });
  await expect(page.getByRole('checkbox', { name: 'Playbook with forecasts' })).toBeChecked();
  await app.expectAccessible();
  await app.click('Run the back-test');
  await app.click('Replace it');
  const forecastValueRegion = page.getByRole('region', { name: 'What the forecasts are worth' });
  await expect(forecastValueRegion).toContainText(
    /These synthetic forecasts .* over 7 days.*1 of the 7 days had no run/s,
  );
  await app.expectAccessible();
  expect(await downloadReport(app)).toMatch(/Are the forecasts worth paying for\?.*These synthetic forecasts/s);
});
