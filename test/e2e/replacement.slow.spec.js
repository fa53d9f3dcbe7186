import { readFileSync } from 'node:fs';
import { SAM_CASE } from '../io/fixtures.js';
import { writeText } from '../support/weather-files.js';
import { expect, test } from './app.js';

const createGrid = (value) => Array.from({ length: 12 }, () => Array(24).fill(value));
const getField = (page, name) => page.getByRole('textbox', { name }).first();

function loadSamCase(app) {
  const prices = {
    dispatch_sched_weekday: createGrid(1),
    dispatch_sched_weekend: createGrid(1),
    dispatch_tod_factors: [1],
  };
  const text = JSON.stringify({ ...SAM_CASE, ...prices, ppa_price_input: [0.08] });
  return app.pick('Load plant', writeText(app.folder, 'case.json', text));
}

async function convertCosts(app, rate) {
  await app.page.getByLabel('Rate: 1 $').fill(String(rate));
  await app.click('Convert the costs');
}

test.beforeEach(({ app }) => app.click('Open the example'));

test('replacing the plant or the tariff first lists what it removes', async ({ app, page }) => {
  await app.go('Plant');
  await app.click('Use the hybrid');
  await app.go('Weather and prices', 'Tariff');
  await app.click('Add firm power');
  await app.click('Paste grids');
  await getField(page, 'Weekdays').fill(
    createGrid(50)
      .map((row) => row.join('\t'))
      .join('\n'),
  );
  await expect(app.dialog).toContainText('Using these prices removes firm power.');
  await app.click('Cancel', app.dialog);
  await app.pick('Load…', writeText(app.folder, 'flat.json', '{"basePrice": 50}'));
  await expect(app.dialog).toContainText('This removes firm power and the shortfall charge.');
  await app.click('Cancel', app.dialog);

  await app.go('Plant');
  await loadSamCase(app);
  await expect(app.dialog).toContainText('Using this plant removes PV, Connection and Heater.');
  await expect(app.dialog).toContainText('Using its prices removes firm power and the shortfall charge.');
  await app.expectAccessible();
  await app.click('Use this plant');
  await app.click('Use the hybrid');
  await expect(app.dialog).toContainText(/This removes \d+ imported values/);
  await app.click('Cancel', app.dialog);
  await expect(page.locator('[data-parameter="cycle.maxMW"]')).toContainText('imported');
});

test('a SAM case in an AUD project is marked as dollars, and only its amounts are converted', async ({ app, page }) => {
  const warning = page.getByText('The currency is now AUD, but the plant’s costs are still in $');
  const openObjective = async () => {
    await app.go('Study', 'Run');
    await app.unfold('What planners aim for');
  };
  await openObjective();
  await app.enter('Value of heat left', 10);
  await app.go('Weather and prices', 'Tariff');
  await app.enter('Currency', 'AUD');
  await convertCosts(app, 1.5);

  for (const [choice, expectedBasePrice] of [
    ['Use this plant', '60'],
    ['Use the plant and its prices', '120'],
  ]) {
    await app.go('Plant');
    await loadSamCase(app);
    await app.click(choice);
    await expect(warning).toBeVisible();
    const dollarCost = Number(await getField(page, 'Turbine start cost').inputValue());
    await convertCosts(app, 1.5);
    const { costs } = JSON.parse(readFileSync(await app.download(() => app.click('Save plant file')), 'utf8'));
    expect(costs.cycleStart / dollarCost).toBeCloseTo(1.5, 2);
    await app.go('Weather and prices', 'Tariff');
    await expect(getField(page, 'Base price (AUD/MWh)')).toHaveValue(expectedBasePrice);
  }
  await openObjective();
  await expect(getField(page, 'Value of heat left')).toHaveValue('15');
});
