import { basename } from 'node:path';
import { expect, test } from './app.js';

test('revising the day-ahead schedule after a turbine trip takes at most three clicks', async ({ app, page }) => {
  const finding = page.getByRole('region', { name: 'Finding' });
  const getField = (name) => page.getByRole('textbox', { name });
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  let submittedOffers;

  await test.step('a day whose offer has been sent', async () => {
    await app.click('Open the example');
    await app.go('Today');
    await app.enter('Time of day', '00:00');
    await app.enter('Share of capacity', 80);
    await app.enter('Shortfall costs more by', 50);
    await app.enter('Surplus earns less by', 30);
    await app.click('Make the plan');
    await expect(finding).toContainText(/starts in the past.*Revision 1/);
    await app.tab('Declaration');
    await page.getByRole('radio', { name: /15 Jan/ }).check();
    await app.click('Fix this offer as sent');
    submittedOffers = (await app.table('declaration')).map(([, , offer]) => offer);
    expect(Math.min(...submittedOffers.slice(17, 20))).toBeGreaterThan(80);
  });

  const getClickCount = await app.countClicks();
  await app.click('Turbine tripped until');
  await expect(getField('Until time')).toBeFocused();
  await app.enter('Tripped at', '16:10');
  await app.enter('Until time', '20:00');
  await app.enter('Present DNI', 850, app.dialog);
  await app.click('Plan again');
  await expect(finding).toContainText(/At 15 Jan 16:00.*turbine.*Revision 2.*from the last reading/);
  await expect(
    page.getByText(/no longer met from 15 Jan 16:00 to 2\d:00: \d+ MWh short.*is charged \$[\d,]+/),
  ).toBeVisible();
  await app.click('Copy the revised declaration');
  await expect(page.getByText('Copied 24 offers')).toBeVisible();
  expect(await getClickCount()).toBe(3);

  const copied = (await page.evaluate(() => navigator.clipboard.readText())).split(/\r?\n/);
  expect(copied.slice(0, 16)).toEqual(submittedOffers.slice(0, 16));
  expect(Math.max(...copied.slice(16, 20))).toBeLessThanOrEqual(0);
  await app.expectAccessible();
  expect(basename(await app.download(() => app.click('Save the card')))).toMatch(/2022-01-15, revision 2 - card/);

  await test.step('the offer outlasts a start that goes on and comes back', async () => {
    await app.click('Prepare the plan of 16 Jan');
    const level = await getField('Storage level').inputValue();
    await app.enter('Date', '2022-01-15');
    await app.enter('Time of day', '18:30');
    await expect(page.getByText('not measured')).toBeVisible();
    await expect(getField('Storage level')).not.toHaveValue(level);
    await app.click('Make the plan');
    await expect(finding).toContainText('Revision 3');
    await app.tab('Declaration');
    expect((await app.table('declaration')).map(([, , offer]) => offer)).toEqual(submittedOffers);
  });
});
