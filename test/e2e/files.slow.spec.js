import { formatCsvRows, createSyntheticSky, formatWallTime, WOOMERA } from '../io/fixtures.js';
import { writeText } from '../support/weather-files.js';
import { expect, test } from './app.js';

const hours = createSyntheticSky({ site: WOOMERA, date: [2023, 1, 15] }).intervals(60, undefined, 0);

test('a forecast in the wrong time zone opens its preview, where it can be corrected', async ({ app }) => {
  const rows = hours.map(({ fromMs, dni }) => [formatWallTime(fromMs, 0), dni, dni / 2, dni / 4]);
  await app.click('Open the example');
  await app.go('Today');
  await app.enter('Date', '2023-01-15');
  await app.pick(
    'Load forecast',
    writeText(app.folder, 'eps.csv', formatCsvRows(['start,dni_1,dni_2,dni_3', ...rows])),
  );
  await expect(app.dialog).toContainText(/The clock does not fit the sun[\s\S]*3 members/);
  await app.expectAccessible();
  await app.enter('Clock', 'UTC', app.dialog);
  await expect(app.dialog).not.toContainText('does not fit the sun');
  await app.click('Use the forecast');
  await expect(app.page.getByText('3 members, 2023-01-15 00:00 to 2023-01-18 00:00')).toBeVisible();
  await app.click('Preview the forecast');
  await expect(app.dialog.getByRole('textbox', { name: 'Clock' })).toHaveValue('UTC');
});

test('a file with several regions lists them, and reads the one that is chosen', async ({ app }) => {
  const rows = hours.flatMap(({ toMs }) =>
    Object.entries({ NSW1: 51, SA1: 77 }).map((row) => [formatWallTime(toMs, 10), ...row]),
  );
  await app.click('Open the example');
  await app.go('Weather');
  await app.pick(
    /^Add/,
    writeText(app.folder, 'dispatch.csv', formatCsvRows(['SETTLEMENTDATE,REGIONID,RRP', ...rows])),
  );
  await expect(app.dialog).toContainText('"REGIONID" has NSW1, SA1');
  await app.click('SA1', app.dialog);
  await expect(app.dialog).toContainText('77.00');
  await app.expectAccessible();
});
