import { readFileSync } from 'node:fs';
import { writeText } from '../support/weather-files.js';
import { parseDisplayedAmount, expect, test } from './app.js';
import { runExampleStudy } from './example-steps.js';

async function editPlan(app) {
  const { page } = app;
  const readProfit = async () =>
    parseDisplayedAmount(await page.locator('[data-figures] .value').first().textContent());
  const before = await readProfit();
  await app.click('Duplicate and edit');
  await app.expectAccessible();
  expect(await readProfit()).toBe(before);

  const turbine = page.getByRole('region', { name: 'Turbine set-points' });
  await app.enter('Set-point from Day 1 00:00', 10, turbine);
  await expect(turbine.getByRole('alert')).toContainText('Enter 0 for off, or from 65.7 to 329 MWt.');
  await page.keyboard.press('Escape');
  await turbine.getByLabel('New period from').selectOption('Day 1 17:00');
  await turbine.getByLabel('Until').selectOption('Day 1 21:00');
  await app.click('Set this period', turbine);
  await expect.poll(readProfit).toBeLessThan(before - 10_000);
  const editedProfit = await readProfit();
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(readProfit).toBe(before);
  await page.keyboard.press('ControlOrMeta+y');
  await expect.poll(readProfit).toBe(editedProfit);

  await app.pick('Import a schedule', await app.download(() => app.click('Save plan file')));
  await expect(page.getByText('Imported from Copy of')).toBeVisible();
  expect(await readProfit()).toBe(editedProfit);
  await app.pick('Import a schedule', writeText(app.folder, 'bad.csv', 'hour,receiver_mw,cycle_mw\n0,0,0\n8,9000,0\n'));
  await expect(page.getByRole('alert')).toContainText(/bad\.csv.*row 3.*9000/);
  await app.go('Study', 'Compare');
  expect((await app.table('summary-testing')).slice(-2).map((row) => parseDisplayedAmount(row[1]))).toEqual([
    editedProfit,
    editedProfit,
  ]);
}

test('runs the example study, edits a plan, and restores both after a save and a restart', async ({ app }) => {
  const { page } = app;
  test.slow();
  await test.step('example to comparison', async () => {
    await app.expectAccessible();
    await runExampleStudy(app);
    await app.expectAccessible();
    await page.getByRole('checkbox', { name: 'Typical day' }).uncheck();
    await page.getByRole('radio', { name: 'Scenario set' }).check();
    expect(await app.table('summary-scenarios')).toHaveLength(6);
    const model = await app.download(() => app.menu('Solver model', 'as MPS'));
    expect(readFileSync(model, 'utf8')).toMatch(/^ROWS[\s\S]+^ENDATA/m);
  });

  await test.step('a plan', async () => {
    await app.go('Study', 'A plan');
    await expect(page.locator('[data-card]')).toContainText('Playbook for January');
    await page.getByRole('combobox', { name: 'Plan' }).selectOption('Typical day (Heuristic 3)');
    await expect(page.locator('[data-chart^="scenario-"]')).toHaveCount(14);
    await app.expectAccessible();
    await app.click('Scenario 4,');
    await expect(page.getByRole('main')).toContainText(/1\. Day \d \d\d:\d\d\s*The (receiver|turbine)/);
    await app.expectAccessible();
    await app.tab('Operating schedule');
    expect((await app.table('schedule'))[0]).toEqual(
      expect.arrayContaining([expect.stringMatching(/^Day 1 \d\d:\d\d$/), 'Start']),
    );
  });

  await test.step('edit a plan', () => editPlan(app));

  await test.step('save, restart and reopen', async () => {
    const readDisplayedResults = async () => [
      await app.table('summary-testing'),
      await app.table('money-testing'),
      await page.getByRole('region', { name: 'Recommendation' }).innerText(),
    ];
    const before = await readDisplayedResults();
    await page.keyboard.press('ControlOrMeta+s');
    await app.enter('Project name', 'Étude 1');
    await expect(page.getByText('Saved', { exact: true })).toBeVisible();
    await app.restart('SIGTERM');
    await app.click('Étude 1');
    expect(await readDisplayedResults()).toEqual(before);
  });

  await test.step('results go stale with their inputs, and fresh again with undo', async () => {
    await app.go('Plant');
    await app.enter('Capacity', 2000);
    await app.go('Study', 'Compare');
    await expect(page.getByText('These results are stale.')).toBeVisible();
    await expect(page.getByText('You changed the plant')).toBeVisible();
    await app.click('Undo the change to Capacity');
    await expect(page.getByText('These results are stale.')).toBeHidden();
  });
});

test('a stopped method retains its best plan, and a study can be cancelled during a HiGHS solve', async ({ app }) => {
  const { page } = app;
  await app.click('Open the example');
  await app.go('Study', 'Run');
  for (const name of ['Playbook', 'Perfect knowledge', 'All-weather search', 'Best scenario plan', 'Best past plan']) {
    await page.getByRole('checkbox', { name }).uncheck();
  }
  await page.getByRole('radio', { name: 'Quick' }).check();
  await app.enter('MILP time limit', 3600);
  await app.click('Run the study');
  const progress = page.getByRole('list', { name: 'Progress' });
  await expect(progress).toContainText(/Best so far \$[\d,]+, bound \$[\d,]+, gap [\d.]+%/);
  await expect(progress).toContainText(/left/);
  expect((await app.table('summary-testing')).map(([name]) => name)).toEqual(['Typical day (Heuristic 3)']);
  await app.click('Stop and keep the best so far');
  await expect(page.getByRole('heading', { name: 'Finished' })).toBeVisible();
  await expect.poll(() => app.table('summary-testing')).toHaveLength(2);
  const stoppedTable = await app.table('summary-testing');
  await app.expectAccessible();

  await app.click('Run the study');
  await expect(progress).toContainText(/Best so far .* bound/);
  await app.click('Cancel');
  await expect(page.getByText('The study was cancelled. The results from before it are back.')).toBeVisible();
  await expect.poll(() => app.table('summary-testing')).toEqual(stoppedTable);
});
