import { SAM_CASE } from '../io/fixtures.js';
import { writeText } from '../support/weather-files.js';
import { expect, test } from './app.js';

test('loads the SAM tower preset, edits its temperature table, and imports a SAM case with prices', async ({
  app,
  page,
}) => {
  const getParameterRow = (path) => page.locator(`[data-parameter="${path}"]`);
  const getField = (name) => page.getByRole('textbox', { name });
  await app.click('Open the example');
  await app.go('Plant');
  await expect(page.getByRole('main')).not.toContainText(/paper/i);
  await app.click('Use SAM’s tower');
  await expect(getParameterRow('cycle.fixedMWe')).toContainText('SAM');
  await expect(getField('Share of rated output, row 1')).toHaveValue('108');
  await app.enter('Air temperature, row 1', 25);
  await expect(page.getByText('That temperature has a row already.')).toBeVisible();
  await app.enter('Air temperature, row 1', 27);
  await expect(getField('Share of rated output, row 2')).toHaveValue('108');
  await app.click('Add a row');
  await expect(getField('Air temperature, row 9')).toHaveValue('60');
  await app.expectAccessible();
  await app.click('Remove the table');
  await expect(app.button('Add a table')).toBeVisible();

  const schedule = Array.from({ length: 12 }, () => Array(24).fill(1));
  const prices = { dispatch_sched_weekday: schedule, dispatch_sched_weekend: schedule, dispatch_tod_factors: [1] };
  const wetCoolingInputs = { CT: 1, T_amb_des: 22, T_approach: 5, dT_cw_ref: 10 };
  const text = JSON.stringify({ ...SAM_CASE, ...wetCoolingInputs, ...prices, ppa_price_input: [0.077] });
  await app.pick('Load plant', writeText(app.folder, 'case.json', text));
  await expect(app.dialog).toContainText('wet-bulb');
  await app.click('Use the plant and its prices');
  await expect(getParameterRow('cycle.maxMW')).toContainText('imported');
  await app.enter('Maximum heat input', 130);
  await expect(getParameterRow('cycle.maxMW')).toContainText('yours');
});
