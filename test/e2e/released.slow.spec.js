import { hasShared, getSharedPath } from '../support/shared.js';
import { expect, test } from './app.js';

test.use({ viewport: { width: 1366, height: 768 } });

/** The expected text of each released project, by screen and tab. */
const EXPECTED_TEXTS = {
  'format-1': { 'Study/Compare': '163,050', Today: '180,143', 'Back-test': '2,881,849' },
  'format-2-engineer': {
    'Back-test': /than “How we run today”[^]*24,475,709/,
    'Check against log/Agreement': '574,972',
    Yield: '24,916,860',
    'What-if': '26,692,061',
  },
  'format-2-operator': { 'Today/Orders': /Revision 3[^]*203,653/ },
};

async function expectEveryScreenAccessible(app) {
  const { page } = app;
  const screens = await page.getByRole('navigation').locator('.title').allTextContents();
  expect(screens.length).toBeLessThanOrEqual(10);
  expect(await page.getByRole('navigation').evaluate((nav) => nav.scrollHeight - nav.clientHeight)).toBe(0);
  for (const screen of screens) {
    await app.go(screen);
    await expect(page.getByText(/^(Working out|Simulating|Cutting|Choosing) .*…$/)).toHaveCount(0);
    const tabs = await page.getByRole('tablist').first().getByRole('tab').allTextContents();
    for (const tab of tabs.length ? tabs : [undefined]) {
      await test.step(`${screen} ${tab ?? ''}`, async () => {
        if (tab) await app.tab(tab.trim());
        await expect(page.getByText(/^(Working out|Simulating|Cutting|Choosing) .*…$/)).toHaveCount(0);
        await expect(page.getByText('could not be drawn')).toBeHidden();
        await app.expectAccessible();
      });
    }
  }
}

for (const [name, expectedTexts] of Object.entries(EXPECTED_TEXTS)) {
  test(`${name} opens with its saved results, on at most ten screens that are accessible in both themes`, async ({
    app,
    page,
  }) => {
    test.skip(!hasShared, '../shared is absent.');
    test.setTimeout(900_000);
    await app.pick('Open a project file', getSharedPath('released', `${name}.helioplan`));
    for (const [screenPath, expectedText] of Object.entries(expectedTexts)) {
      await app.go(...screenPath.split('/'));
      await expect(page.getByRole('main')).toContainText(expectedText);
    }
    await expectEveryScreenAccessible(app);
  });
}
