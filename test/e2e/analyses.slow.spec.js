import { formatAmount } from '../../src-main/util/table';
import { writeText } from '../support/weather-files.js';
import { parseDisplayedAmount, expect, test } from './app.js';

const selectOption = (page, name, option) => page.getByRole('combobox', { name, exact: true }).selectOption(option);
const formatRoundedAmount = (cell) => formatAmount(parseDisplayedAmount(cell), '$');
const getField = (page, name) => page.getByRole('textbox', { name });
const getFinding = (page) => page.getByRole('region', { name: 'Finding' });

/**
 * Writes three synthetic days of January 2023 at the example's site, with a DNI column for each of `clearSkyIndices`.
 */
function writeDniFile(directory, name, firstDay, clearSkyIndices) {
  const rows = Array.from({ length: 72 }, (_, i) => {
    const sun = Math.max(0, 1 - ((i % 24) / 7 - 12 / 7) ** 4);
    const time = `${firstDay + Math.floor(i / 24)}/01/2023 ${String(i % 24).padStart(2, '0')}:00+09:30`;
    return [
      time,
      ...Object.values(clearSkyIndices).map((clearSkyIndex) => Math.round(1000 * clearSkyIndex * sun)),
    ].join();
  });
  return writeText(directory, name, [['time', ...Object.keys(clearSkyIndices)].join(), ...rows].join('\n'));
}

async function enterPlanningInputs(app) {
  const { page, folder } = app;
  await app.unfold('Planning settings');
  await selectOption(page, 'Effort', 'Quick');
  await app.enter('Horizon', 24);
  await app.enter('Date', '2023-02-30');
  await expect(page.getByRole('alert')).toContainText('Enter a date such as');
  await app.enter('Date', '2023-01-15');
  await app.enter('Time of day', '9:00');
  await app.enter('Share of capacity', 50);
  await expect(getField(page, 'Storage level')).toHaveValue('1645');
  await selectOption(page, 'Turbine state', 'Generating');
  await app.click('Make the plan');
  await expect(getField(page, 'Gross output')).toBeFocused();
  await app.enter('Gross output', 115);
  await expect(getField(page, 'Or heat input')).toHaveValue('329');
  await selectOption(page, 'Next plan', 'In 6 h, 15 Jan 15:00');
  await app.click('Outages and caps');
  await app.click('Add a limit');
  await app.enter('From time', '17:00');
  await app.enter('Until time', '4pm');
  await expect(page.getByRole('alert')).toContainText('It must end after it begins, at 15 Jan 17:00.');
  await app.enter('Until time', '9pm');
  await app.expectAccessible();
  await app.click('Use these limits');

  await app.pick('Load forecast', writeText(folder, 'notes.csv', 'nothing,here\n'));
  await expect(page.getByRole('alert')).toContainText('notes.csv');
  await app.click('Cancel', app.dialog);
  const oneDay = [10, 11, 12].map((hour) => `02/01/2023 ${hour}:00,900`).join('\n');
  await app.pick('Load forecast', writeText(folder, 'old.csv', `time,dni\n${oneDay}\n`));
  await app.click(/^day/i, app.dialog);
  await app.click('Use the forecast');
  await expect(page.getByRole('alert')).toContainText(/old\.csv.*2023-01-02.*covers none of the plan/);
  await app.pick('Load forecast', writeDniFile(folder, 'prévision.csv', 15, { dni10: 0.7, dni: 0.9, dni90: 1 }));
  await app.pick('Load observations', writeDniFile(folder, 'station.csv', 13, { dni: 1 }));
  await app.click('Preview the observations');
  await selectOption(page, 'Times mark', 'Interval ends');
  await app.click('Use the observations');
  await expect(page.getByText('2023-01-12 23:00 to 2023-01-15 23:00')).toBeVisible();
  await selectOption(page, 'Outlook, 15 Jan', 'Clear');
  await expect(page.getByRole('main')).toContainText(/station\.csv.*forecast in prévision.*The outlook \(day 1 clear/);
}

async function runNowSteps(app) {
  const { page } = app;
  await enterPlanningInputs(app);
  await app.expectAccessible();
  await app.click('Make the plan');
  await expect(getFinding(page)).toContainText('From 2023-01-15 09:00');
  const sentence = await getFinding(page).textContent();
  expect(await app.table('first-orders')).toHaveLength(3);
  await app.expectAccessible();
  await app.unfold('The scenarios');
  await expect(page.locator('[data-chart="now-sky"]')).toBeVisible();
  await app.unfold('A fixed plan');
  await app.click('Make a fixed plan');
  const [[, playbookProfit, fixedProfit]] = await app.table('now-summary');
  expect(sentence).toContain(`the playbook earns ${formatRoundedAmount(playbookProfit)} in 24 hours`);
  await expect(page.getByRole('region', { name: 'Fixed plan' })).toContainText(
    `the plan earns ${formatRoundedAmount(fixedProfit)} in 24 hours`,
  );
  await expect(page.getByText(/the turbine is generating at .* 1,645 MWht \(50%\)/)).toBeVisible();
  await expect(page.getByRole('region', { name: 'Finding' })).toContainText('Revision 1');
  expect(await app.table('limits')).toEqual([['Turbine outage', '2023-01-15 17:00', '2023-01-15 21:00', '–']]);
  const turbine = (await app.table('schedule')).filter(([time, unit]) => unit === 'Turbine' && time < '2023-01-15 21');
  expect(turbine.at(-1)[2]).toBe('Stop');

  await app.tab('Orders');
  await app.click('Prepare the plan of 15 Jan 15:00');
  await expect(getField(page, 'Time of day')).toHaveValue('15:00');
  await expect(getField(page, 'Storage level')).not.toHaveValue('1645');
  await expect(page.getByText('This is what the last plan expected')).toBeVisible();
  await expect(page.getByText('Turbine outage, 15 Jan 17:00 to 15 Jan 21:00')).toBeVisible();
  await app.click('Make the plan');
  await expect(getFinding(page)).toContainText(/From 2023-01-15 15:00.*Revision 2 of Sun 15 Jan/);
  await expect(page.getByRole('listitem').first()).toHaveText('Start: 15 Jan 15:00, was 15 Jan 09:00.');
  await expect(app.button('Make the plan')).toBeEnabled();
}

async function runBacktestSteps(app) {
  const { page } = app;
  await expect(getFinding(page)).toContainText('365 days');
  await app.tab('Set-up');
  await expect(page.getByRole('checkbox', { name: 'Fixed plan' })).not.toBeChecked();
  await page.getByRole('checkbox', { name: 'Fixed plan' }).check();
  await app.click('Run the back-test');
  await expect(page.getByRole('progressbar', { name: 'Simple rule' })).toBeVisible();
  await app.click('Cancel');
  await expect(page.getByText('The back-test was cancelled.')).toBeVisible();
  await selectOption(page, 'Year', '2020');
  await selectOption(page, 'Month', 'March');
  await selectOption(page, 'Days', 'The first 3');
  await app.click('Run the back-test');
  await expect(app.dialog).toContainText('365 days in place of 3');
  await app.click('Keep it');
  await app.click('Run the back-test');
  await app.click('Replace it');
  await expect(getFinding(page)).toContainText('3 days from 2020-03-01 to 2020-03-03');
  const [, , ...profits] = (await app.table('backtest-policies'))[0];
  await expect(getFinding(page)).toContainText(`The playbook earns ${formatRoundedAmount(profits[0])}`);
  expect(await app.table('backtest-months')).toEqual([['Mar 2020', '3', ...profits]]);
  await app.expectAccessible();
}

async function runRiskSteps(app) {
  const { page } = app;
  await app.enter('Risk weights', '0, 2');
  await expect(page.getByRole('alert')).toContainText('Use weights from 0 to 1.');
  await app.enter('Risk weights', '1, 0');
  await app.click('Plan at each weight');
  const [riskNeutralRow, riskAverseRow] = await app.table('risk');
  expect(parseDisplayedAmount(riskAverseRow[2])).toBeGreaterThan(parseDisplayedAmount(riskNeutralRow[2]));
  await app.expectAccessible();
  const chart = page.locator('[data-chart="risk-sampling"] canvas');
  const { width, height } = await chart.boundingBox();
  await chart.click({ position: { x: width - 40, y: height - 80 } });
  await expect(page.getByRole('heading', { name: 'Set-points at risk weight 1' })).toBeVisible();
  await app.click('Make it the project’s weight');
  await page.getByRole('combobox', { name: 'Risk weight' }).press('ArrowUp');
  await app.click('Add to the comparison');
  await expect(page.getByText('Risk weight 0 is now a plan of your own.')).toBeVisible();
  await expect(app.button('Today', page.getByRole('navigation'))).toContainText('stale');
  await app.click('Make it the project’s weight');
}

async function runWhatIfSteps(app) {
  const { page } = app;
  await selectOption(page, 'Parameter', 'Capacity');
  await page.getByRole('checkbox', { name: 'study of one month' }).check();
  await page.getByRole('checkbox', { name: 'All-weather search' }).uncheck();
  await app.enter('Values', '100, 2000');
  await expect(page.getByRole('alert')).toContainText('Usable storage');
  await app.enter('Values', '1000, 2000');
  await app.click('Run the cases');
  await expect.poll(() => app.table('what-if-sweep')).toHaveLength(2);
  await expect(app.button('Run the cases')).toBeEnabled();
  const [small, large] = await app.table('what-if-sweep');
  expect([small[0], large[0]]).toEqual(['1,000', '2,000']);
  expect(parseDisplayedAmount(large[5])).toBeGreaterThan(parseDisplayedAmount(small[5]));
  await app.expectAccessible();
}

test('the Today, back-test, risk and what-if results are computed, saved, reopened and marked stale', async ({
  app,
}) => {
  test.slow();
  const { page } = app;
  const screens = [
    [['Today'], runNowSteps, 'now-expected'],
    [['Back-test'], runBacktestSteps, 'backtest-policies'],
    [['Study', 'Risk'], runRiskSteps, 'risk'],
    [['What-if'], runWhatIfSteps, 'what-if-sweep'],
  ];
  const displayedTables = {};
  await app.click('Open the example');
  for (const [screen, runSteps, table] of screens) {
    await app.go(...screen);
    await test.step(screen.at(-1), () => runSteps(app));
    displayedTables[table] = await app.table(table);
  }

  await page.keyboard.press('ControlOrMeta+s');
  await app.enter('Project name', 'Control room');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await app.restart('SIGTERM');
  await app.click('Control room');
  await expect(page.getByRole('heading', { name: 'What-if', exact: true })).toBeVisible();
  for (const [screen, , table] of screens) {
    await app.go(...screen);
    expect(await app.table(table)).toEqual(displayedTables[table]);
  }

  const stale = page.getByRole('navigation').getByText('stale');
  await expect(stale).toHaveCount(0);
  await selectOption(page, 'Case', '6.1 hours (2,000 MWht)');
  await app.click('Use it in the project');
  await app.unfold('What to vary');
  await expect(page.getByText('The project has 2,000.')).toBeVisible();
  await expect(page.getByText('These results are stale.')).toBeVisible();
  await expect(stale).toHaveCount(4);
});
