import { expect, test } from './app.js';

const getSchematic = (page) => page.getByRole('img', { name: /Schematic of the plant/ });

test('each component is added in one click, appears in the schematic, and is removed completely', async ({
  app,
  page,
}) => {
  await app.click('Open the example');
  await app.go('Plant');
  await expect(getSchematic(page)).not.toHaveAccessibleName(/PV|Heater|Connection|standby|warm|least|stands/i);
  const components = {
    PV: /PV: 250 MWe, on trackers/,
    Connection: /Connection: 200 MWe/,
    Heater: /Heater: 60 MWe\./,
    'Receiver standby': /Standby for up to 1 h/,
    'Warm start': /Warm after 8 h/,
    'Cold start': /cold after 48 h/,
    'Minimum times': /Runs at least 3 h, rests at least 1 h/,
    'Idle own use': /Draws 3 MWe/,
  };
  for (const [name, expectedLabel] of Object.entries(components)) {
    await app.click(`Add ${name}`);
    await expect(getSchematic(page)).toHaveAccessibleName(expectedLabel);
  }
  await expect(page.getByText('PV output is estimated from DNI alone')).toBeVisible();
  await app.enter('Export limit', 10);
  await expect(page.getByText(/10 is under the 21.168 MWe/)).toBeVisible();
  await app.expectAccessible();
  for (const name of Object.keys(components)) await app.click(`Remove ${name}`);
  await expect(app.button('Reset to preset')).toBeDisabled();
});

test('the example becomes a hybrid under a firm contract, and Today shows it', async ({ app, page }) => {
  await app.click('Open the example');
  await app.go('Plant');
  await app.click('Use the hybrid');
  await app.go('Weather and prices', 'Tariff');
  await app.click('Add firm power');
  await app.enter('Firm power', 250);
  await expect(page.getByText(/can never be met: the connection takes 200 MWe/)).toBeVisible();
  await app.enter('Firm power', 100);
  await app.click('Add a price for PV');
  await app.expectAccessible();
  await app.go('Today');
  await app.click('Make the plan');
  await expect(page.getByRole('region', { name: 'Finding' })).toContainText('heater');
  await app.tab('Declaration');
  const offers = (await app.table('declaration')).map(([, , offer]) => Number(offer));
  // Above the turbine's maximum output, and within the grid connection's limit.
  expect(Math.max(...offers)).toBeGreaterThan(150);
  expect(Math.max(...offers)).toBeLessThanOrEqual(200);
});
