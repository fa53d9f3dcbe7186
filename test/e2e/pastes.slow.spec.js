import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './app.js';

const hours = [...Array(24).keys()];
const padTwoDigits = (number) => String(number).padStart(2, '0');

test('the import dialog identifies an irradiance column, and reads GHI and PV', async ({ app }) => {
  const path = join(app.folder, 'estación.csv');
  const getDaylightFactor = (h) => (h > 6 && h < 19 ? 1 : 0);
  const rows = hours.map(
    (h) =>
      `15-ene-24 ${padTwoDigits(h)}:00;${getDaylightFactor(h) * 600};${getDaylightFactor(h) * 900};${getDaylightFactor(h) * 80};21,5`,
  );
  const header =
    'Latitud: 22,77 S\nLongitud: 69,48 O\nZona horaria: UTC-4\nFecha;Radiación global;Radiación directa;FV (MW);Temperatura';
  writeFileSync(path, [header, ...rows].join('\n'), 'latin1');
  await app.click(/Open the example/);
  await app.go('Weather and prices');
  await app.pick('Add files', [path]);
  await expect(app.dialog).toContainText('"Radiación global" is radiation on a horizontal or tilted plane');
  await expect(app.button('Radiación global', app.dialog)).toHaveCount(0);
  await app.click('Radiación directa', app.dialog);
  await expect(app.dialog.getByLabel('PV output column')).toContainText('FV (MW) (found)');
  await expect(app.button('Add to the project')).toBeEnabled();
  await app.expectAccessible();
});

test('a pasted grid is sorted by month, and its title sets its day type and unit', async ({ app }) => {
  const months = 'Jul Aug Sep Oct Nov Dec Jan Feb Mar Apr May Jun'.split(' ');
  const formatGrid = (title) =>
    [
      title,
      ['', ...hours].join('\t'),
      ...months.map((month) => [month, ...hours.map((h) => (h === 18 ? 9 : 3))].join('\t')),
    ].join('\n');
  await app.click(/Open the example/);
  await app.go('Weather and prices');
  await app.tab(/Tariff/);
  await app.click('Paste grids');
  await app.dialog.getByRole('textbox', { name: 'Weekdays' }).fill(formatGrid('Weekend (c/kWh)'));
  await expect(app.dialog).toContainText('Its title says that this grid is for weekends');
  await app.dialog.getByRole('textbox', { name: 'Weekdays' }).fill(formatGrid('Weekdays (c/kWh)'));
  await expect(app.dialog).toContainText('The months begin with July');
  await expect(app.dialog).toContainText('base price of 30');
  await app.expectAccessible();

  const cell = app.dialog.getByLabel('Monday to Friday, Jul 18');
  await expect(cell).toHaveValue('9');
  await cell.fill('peak');
  await app.click('Use these prices');
  await expect(cell).toBeFocused();
  await cell.fill('12,5');
  await app.click('Use these prices');
  await expect(app.page.getByRole('table').getByRole('cell', { name: '125', exact: true })).toHaveCount(1);
});

test('pasted prices and offers are editable, and an invalid cell blocks their use', async ({ app, page }) => {
  async function pasteInto(cell, text) {
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await cell.press('ControlOrMeta+v');
  }
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.click(/Open the example/);
  await app.go('Today');
  await page.getByRole('textbox', { name: 'Coming prices' }).fill(hours.map((hour) => 50 + hour).join('\n'));
  const getPriceCell = (time) => page.getByRole('textbox', { name: new RegExp(`/MWh on .*, ${time}`) });
  await pasteInto(getPriceCell('12:00'), '-5,5\r\n200\r\n');
  await expect(getPriceCell('13:00')).toHaveValue('200');
  await pasteInto(
    getPriceCell('12:00'),
    ['Hour\tPrice', ...hours.map((hour) => `${hour + 1}\t${80 - hour}`)].join('\n'),
  );
  await expect(page.getByText(/24 hourly prices.* from 57 to 80/)).toBeVisible();
  await getPriceCell('03:00').fill('tbc');
  await app.click('Make the plan');
  await expect(page.getByText('“tbc” is not stored')).toBeVisible();
  await getPriceCell('03:00').fill('40');
  await app.click('Make the plan');
  await expect(page.getByRole('region', { name: 'Finding' })).toContainText('Revision 1');

  await app.tab('Declaration');
  await app.click('Paste what was sent');
  await page.getByRole('textbox', { name: 'Offers in net MWe' }).fill(hours.map(() => 20).join('\n'));
  const offerCell = app.dialog.getByLabel('Net MWe, 18:00');
  await offerCell.fill('104000');
  await app.click('Fix it as sent');
  await expect(offerCell).toBeFocused();
  await offerCell.fill('100');
  await offerCell.press('Enter');
  await expect(app.dialog).toContainText('560 MWh net');
  await app.expectAccessible();
});
