import { expect, test } from './app.js';
import { readSavedDocument } from './saved-document.js';

test.beforeEach(({ app }) => app.click('Open the example'));

test('a copied playbook is edited in the local time of its card', async ({ app, page }) => {
  await app.go('Weather and prices', 'Tariff');
  await page.getByLabel('The tariff’s hours follow').selectOption('America/Los Angeles');
  await app.go('Playbooks');
  await page.getByRole('radio', { name: 'Jul' }).check();
  await expect(page.locator('[data-card]')).toContainText('Playbook for July');
  await app.click('Copy and edit');
  await page.getByRole('combobox', { name: 'From', exact: true }).selectOption('17:00');
  await page.getByRole('combobox', { name: 'Until', exact: true }).selectOption('21:00');
  await app.click('stop');
  await expect(app.button('Back-test', page.getByRole('navigation'))).not.toContainText('running');
  await page.keyboard.press('ControlOrMeta+s');
  await app.enter('Project name', 'clock');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();

  const { site, ownPlans } = readSavedDocument(app, 'clock');
  const { steps, stepMinutes } = ownPlans[0].playbook;
  const PDT_OFFSET_HOURS = -7;
  const getOrders = (localHour) =>
    steps[(((localHour - PDT_OFFSET_HOURS + site.utcOffsetHours) % 24) * 60) / stepMinutes].orders.clear.turbineOn.map(
      ({ order }) => order,
    );
  expect(site.utcOffsetHours).not.toBe(PDT_OFFSET_HOURS);
  for (const localHour of [17, 20.5]) expect(getOrders(localHour)).toEqual(['stop']);
  for (const localHour of [16.5, 21]) expect(getOrders(localHour)).not.toEqual(['stop']);
});

test('the Weather tab omits the Study’s warnings, and the log’s tab explains missing weather', async ({
  app,
  page,
}) => {
  const studyWarning = page.getByText('Choose the days to plan for');
  await app.go('Weather and prices', 'Tariff');
  await page.getByRole('button', { name: 'Sat', exact: true }).click();
  await app.go('Study', 'Run');
  await expect(studyWarning).toBeVisible();
  await app.go('Weather and prices', 'Weather');
  await expect(page.getByText('Plans are made from the years before')).toBeVisible();
  await expect(studyWarning).toBeHidden();

  await app.click('Remove all weather');
  await expect(page.getByText('Drop weather files here')).toBeVisible();
  await app.go('Check against log');
  await expect(page.getByRole('tabpanel').getByRole('button', { name: 'Replace…' })).toBeVisible();
});
