import { resolve } from 'node:path';
import { expect, test } from './app.js';

const getField = (page, name) => page.getByRole('textbox', { name });

test('a saved plan without a playbook shows its profit, and becomes the first revision', async ({ app }) => {
  const { page } = app;
  await app.pick('Open a project file', resolve('test', 'io', 'project', 'version-1-synthetic.helioplan'));
  await app.go('Today');
  expect((await app.table('now-summary'))[0]).toContain('31,689');
  await expect(page.getByText('saved with a fixed plan alone')).toBeVisible();
  await app.click('Make the plan');
  await expect(page.getByRole('region', { name: 'Finding' })).toContainText('Revision 2');
  await app.tab('Earlier days');
  expect((await app.table('revisions'))[1]).toContain('31,689');
  await app.expectAccessible();
});

test('times are entered and shown in local time, and an error clears when its input is corrected', async ({ app }) => {
  const { page } = app;
  await app.click('Open the example');
  await app.go('Weather and prices');
  await app.tab('Tariff');
  await page.getByRole('combobox', { name: 'The tariff’s hours follow' }).selectOption('Australia/Adelaide');
  await app.go('Plant');
  await app.enter('Minimum heat input', 400);
  await app.go('Today');
  await expect(getField(page, 'Time of day')).toHaveValue('07:00');
  await app.enter('Time of day', '9am');
  await app.click('Make the plan');
  const error = page.getByRole('region', { name: 'Messages' }).getByRole('alert');
  await expect(error).toContainText('400');
  await app.go('Plant');
  await app.enter('Minimum heat input', 70);
  await expect(error).toHaveCount(0);

  await app.go('Today');
  await app.click('Make the plan');
  await expect(page.getByRole('region', { name: 'Finding' })).toContainText(/At 15 Jan 09:00.*wall clock.*UTC\+10:30/);
  await app.tab('Declaration');
  const peak = (await app.table('declaration')).find(([, , price]) => price === '120.00');
  expect(peak.slice(0, 2).map((time) => time.slice(5))).toEqual(['01-16 17:00', '01-16 16:00']);
});

test('a pasted submitted offer is retained by the next plan', async ({ app }) => {
  const { page } = app;
  const finding = page.getByRole('region', { name: 'Finding' });
  const submittedOffers = Array.from({ length: 24 }, (_, hour) => `${50 + hour}.5`);
  await app.click('Open the example');
  await app.go('Today');
  await app.click('Make the plan');
  await expect(finding).toContainText('Revision 1');
  await app.tab('Declaration');
  await app.click('Paste what was sent');
  await getField(page, 'Offers in net MWe').fill(submittedOffers.slice(1).join('\n'));
  await expect(app.dialog.getByRole('alert')).toContainText('23 offers');
  await getField(page, 'Offers in net MWe').fill(submittedOffers.join('\n'));
  await app.click('Fix it as sent');
  await expect(page.getByText('Make the plan again to see it here')).toBeVisible();
  await app.click('Make the plan');
  await expect(finding).toContainText('Revision 2');
  await app.tab('Declaration');
  expect((await app.table('declaration')).map(([, , offer]) => offer)).toEqual(submittedOffers);
});
