import { expect, test } from './app.js';

test('a stopped study is marked partial, and the earlier study can be restored', async ({ app }) => {
  const { page } = app;
  await app.click('Open the example');
  await app.go('Study', 'Run');
  for (const name of ['Playbook', 'Perfect knowledge', 'All-weather search', 'Best scenario plan', 'Best past plan'])
    await page.getByRole('checkbox', { name }).uncheck();
  await page.getByRole('radio', { name: 'Quick' }).check();
  await app.enter('MILP time limit', 0);
  await app.click('Run the study');
  await expect(page.getByRole('heading', { name: 'Finished' })).toBeVisible();
  await expect.poll(() => app.table('summary-testing')).toHaveLength(2);
  const completeTable = await app.table('summary-testing');

  await app.enter('MILP time limit', 3600);
  await app.click('Run the study');
  await expect(page.getByRole('list', { name: 'Progress' })).toContainText(/Best so far .* bound/);
  await app.click('Stop and keep the best so far');
  const warning = page.getByText('These results are partial. Not finished: Stochastic MILP');
  await expect(warning).toBeVisible();
  await app.click('Keep the earlier results');
  await expect(warning).toBeHidden();
  await expect.poll(() => app.table('summary-testing')).toEqual(completeTable);
});
