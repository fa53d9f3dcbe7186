import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { FILE_SITE, writeNorthernMap, writePriceYear, writeText, writeWeatherYear } from '../support/weather-files.js';
import { parseDisplayedAmount, expect, test } from './app.js';

const LAS_VEGAS = resolve('..', 'shared', 'data', 'las-vegas');

async function enterSite(app, { latitudeDeg, longitudeDeg }) {
  await expect(app.dialog).toContainText('do not name their site');
  await expect(app.button('Add to the project')).toBeDisabled();
  await app.enter('Latitude', latitudeDeg, app.dialog);
  await app.enter('Longitude', longitudeDeg, app.dialog);
}

async function dropFiles(page, paths) {
  const files = paths.map((path) => [basename(path), readFileSync(path, 'utf8')]);
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of files) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

test('imports weather files and runs a study on them', async ({ app }) => {
  const { page } = app;
  const hasRealData = existsSync(LAS_VEGAS);
  if (!hasRealData) console.log('../shared is absent, so this test uses synthetic files of its own.');
  await app.click('New project');
  await app.go('Weather and prices');
  await app.pick(
    'Add files',
    hasRealData
      ? readdirSync(LAS_VEGAS).map((name) => join(LAS_VEGAS, name))
      : [2013, 2014].map((year) => writeWeatherYear(app.folder, year)),
  );
  await enterSite(app, hasRealData ? { latitudeDeg: 36.107, longitudeDeg: -115.1425 } : FILE_SITE);
  await app.click('Add to the project');
  await expect(page.getByRole('row', { name: /^2014 / })).toContainText('testing');
  await app.expectAccessible();

  await app.go('Study', 'Scenarios');
  const windows = page.getByRole('combobox', { name: 'Window' });
  const initialWindow = await windows.inputValue();
  await page.locator('[data-chart="windows"] canvas').click({ position: { x: 120, y: 180 } });
  await expect(windows).not.toHaveValue(initialWindow);
  await windows.selectOption('2014-01-05 (testing)');
  await expect(page.getByRole('heading', { name: '2014-01-05 to 2014-01-06' })).toBeVisible();
  await app.expectAccessible();

  await app.go('Study', 'Run');
  for (const name of ['Stochastic MILP', 'Best past plan']) await page.getByRole('checkbox', { name }).uncheck();
  await app.runQuickly();
  await expect(page.getByRole('main')).not.toContainText('synthetic');
  const profits = Object.fromEntries(
    (await app.table('summary-testing')).map(([name, mean]) => [name, parseDisplayedAmount(mean)]),
  );
  expect(profits['All-weather search']).toBeGreaterThan(0);
  expect(profits['All-weather search']).toBeLessThan(profits['Perfect knowledge (PK)']);
});

test('corrects shifted timestamps in the preview, splits a single year by weeks, and imports prices', async ({
  app,
}) => {
  const { page } = app;
  await app.click('New project');
  await app.go('Weather and prices');
  await app.pick(
    'Add files',
    writeText(app.folder, 'bad.csv', 'time,dni\n2020-01-01T00:00Z,0\n2020-01-01T01:00Z,sunny\n'),
  );
  await expect(app.dialog.getByRole('alert')).toContainText(/bad\.csv.*row 3.*sunny/);
  await expect(app.button('Add to the project')).toBeDisabled();
  await page.keyboard.press('Escape');
  await expect(app.button('Undo')).toBeDisabled();

  await dropFiles(page, [writePriceYear(app.folder, 2019), writeWeatherYear(app.folder, 2019, 2)]);
  await enterSite(app, FILE_SITE);
  await expect(app.dialog).toContainText('The clock does not fit the sun');
  await app.expectAccessible();
  await app.click('Shift 2 h earlier');
  await expect(app.dialog).not.toContainText('The clock does not fit the sun');
  await app.click('Add to the project');
  await expect(app.dialog).toContainText('Add prices from prices 2019.csv');
  await app.click('Add to the project');
  await expect(page.getByText(/The sampling years give \d+ EUR\/MWh/)).toBeVisible();
  await app.expectAccessible();

  await app.tab('Weather');
  await expect(page.getByText('very little evidence')).toBeVisible();
  await expect(page.getByLabel('Split').getByRole('option')).toHaveText(['Alternate weeks', 'No testing set']);
  await page.getByLabel('Split').selectOption('No testing set');
  await expect(page.getByText('31 windows to plan on and 0 to test on')).toBeVisible();

  await app.tab('Tariff');
  await app.enter('Until', '17:00');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('The period ends when it begins');
  await app.enter('Until', '22:30');
  await expect(page.getByText('These prices are a preset')).toBeHidden();
  await app.expectAccessible();
});

test('the plant form shows inline errors, and imports SAM inputs, plant files and an efficiency map', async ({
  app,
}) => {
  const { page } = app;
  const getParameterRow = (path) => page.locator(`[data-parameter="${path}"]`);
  const schematic = page.getByRole('img', { name: 'Schematic' });
  await app.click('Open the example');
  await app.go('Plant');
  await app.enter('Reflectance', 1.5);
  await expect(getParameterRow('field.reflectance')).toContainText('Enter a number from 0.01 to 1');
  await app.enter('Minimum output', 900);
  await expect(getParameterRow('receiver.minMW')).toContainText('above the maximum output');
  await app.enter('Capacity', '1,645');
  await expect(getParameterRow('storage.capacityMWh')).toContainText('yours');
  await expect(schematic).toContainText('5.0 hours at full load');
  await app.expectAccessible();
  await app.enter('Minimum output', 175);
  await app.enter('Reflectance', 0.9);

  const plantFile = await app.download(() => app.click('Save plant file'));
  await app.click('Reset to preset');
  await app.click('Replace', app.dialog);
  await expect(schematic).toContainText('10.0 hours');
  await app.pick('Load plant', plantFile);
  await expect(schematic).toContainText('5.0 hours');

  const sam = {
    P_ref: 50,
    design_eff: 0.4,
    tshours: 8,
    solarm: 2,
    helio_width: 12,
    rec_height: 15,
    D_rec: 13,
    h_tower: 150,
  };
  await app.pick('Load plant', writeText(app.folder, 'sam.json', JSON.stringify(sam)));
  await app.tab('Derived');
  expect(await app.table('sam-derived')).toContainEqual(expect.arrayContaining(['Maximum output', '250']));
  await app.expectAccessible();
  await app.tab('Ignored');
  await expect(app.dialog).toContainText('h_tower');
  await app.click('Use this plant');
  await expect(schematic).toContainText('250 MWt');

  await app.pick('Load a map', writeNorthernMap(app.folder));
  await app.click('Keep it as it is');
  await expect(page.getByText('From map.csv: 15 points')).toBeVisible();
  await app.click('Mirror the map');
  await expect(page.getByText('From map.csv (mirrored)')).toBeVisible();
  await expect(page.getByText('northern hemisphere')).toBeHidden();
});
