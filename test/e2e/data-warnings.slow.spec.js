import { expect, test } from './app.js';

test('a wrong longitude sign shows a warning on every screen until it is corrected', async ({ app }) => {
  const warnings = app.page.getByRole('region', { name: 'Doubts about the inputs' });
  await app.click('example');
  await app.go('Weather and prices');
  await expect(warnings).toHaveCount(0);
  await app.enter('Longitude', -136.8);
  await expect(warnings).toContainText('It would fit if the longitude had the other sign');
  await expect(warnings).toBeInViewport();
  await app.expectAccessible();
  for (const screen of ['Plant', 'Study', 'Today', 'Back-test']) {
    await app.go(screen);
    await expect(warnings).toContainText('longitude');
  }
  await app.page.keyboard.press('Control+z');
  await expect(warnings).toHaveCount(0);
});
