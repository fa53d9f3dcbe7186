import { readFileSync } from 'node:fs';
import { expect as expectSoon, test } from './app.js';

// Each analysis runs in full, with the default settings.
const expect = expectSoon.configure({ timeout: 400_000 });

test.use({ viewport: { width: 1366, height: 768 } });

const getRegion = (page, name) => page.getByRole('region', { name });

/** Asserts that the guide page `name` quotes the first amount in `finding`. */
async function expectInGuide(finding, name) {
  const [amount] = /\$[\d.]+ million/.exec(await finding.textContent());
  expect(readFileSync(`docs/guide/${name}.md`, 'utf8')).toContain(amount);
}

/** Each task starts from the newly opened example. */
const USER_TASKS = {
  async 'what to do now'(app) {
    await app.go('Today');
    await app.click('Make the plan');
    await expect(getRegion(app.page, 'Finding')).toContainText(/At \d+ \w+ \d\d:\d\d: .*receiver.*turbine/);
    await expect(app.page.locator('[data-card]')).toBeVisible();
  },
  async 'July’s card as a PDF'(app) {
    await app.page.getByRole('radio', { name: 'Jul' }).check();
    await expect(app.page.locator('[data-card]')).toContainText('July');
    const file = await app.download(() => app.menu('Save the card', 'PDF'));
    expect([file, readFileSync(file, 'latin1').slice(0, 5)]).toEqual([expect.stringMatching(/July.*\.pdf$/), '%PDF-']);
  },
  async 'a year’s earnings'(app) {
    await app.go('Yield');
    await app.click('Work out the yield');
    await expect(getRegion(app.page, 'Finding')).toContainText(/In a median year .* earns \$[\d.]+ million/);
    await expectInGuide(getRegion(app.page, 'Finding'), 'yield');
  },
  async 'the gain over a simple rule'(app) {
    const { page } = app;
    await expect(page.getByRole('progressbar', { name: 'Working out what these playbooks earn' })).toBeVisible();
    await expect(page.locator('[data-card]')).toBeVisible();
    await expect(getRegion(app.page, 'What they earn')).toContainText(
      /In 2022, on synthetic.* million(: \$[\d,.]+( million)? more than|, with no clear difference from) a simple rule/,
    );
    await expectInGuide(getRegion(page, 'What they earn'), 'back-test');
    await expect(page.getByRole('main')).not.toContainText(/MILP|HiGHS|Heuristic/);
    await expect(page.getByText('Unsaved changes')).toBeHidden();
  },
  async 'the paper’s comparison'(app) {
    await app.go('Study');
    await expect(app.page.locator('[data-chart="windows"]')).toBeVisible();
    await app.tab('Compare');
    await app.click('Run the study');
    await expect(app.button('Run the study')).toBeDisabled();
    await expect(app.button('Run the study')).toBeEnabled();
    await expect(app.page.locator('[data-table="summary-testing"] tbody tr')).toHaveCount(7);
    await expect(app.page.locator('[data-chart="profit-ecdf-testing"]')).toBeVisible();
  },
};

for (const [taskName, performTask] of Object.entries(USER_TASKS)) {
  test(`${taskName} is at most five clicks from the Start screen`, async ({ app }) => {
    test.slow();
    const getClickCount = await app.countClicks();
    await app.click('Open the example');
    await performTask(app);
    expect(await getClickCount()).toBeGreaterThan(0);
    expect(await getClickCount()).toBeLessThanOrEqual(5);
    await app.expectAccessible();
  });
}
