import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import {
  countCharts,
  readCsvRecords,
  extractHtmlRows,
  formatInteger,
  readWorkbookSheets,
} from '../support/export-readers.js';
import { expect, test } from './app.js';

const TITLE = '<script>alert("x")</script> 敦煌 =cmd|';

test('a study’s exports contain the values that the screen shows', async ({ app, page, browser }) => {
  await app.click('Open the example');
  await app.go('Study', 'Run');
  for (const name of [/Perfect knowledge/, /All-weather search/, /Stochastic MILP/, /Best past plan/]) {
    await page.getByRole('checkbox', { name }).uncheck();
  }
  await test.step('a study is not called finished until its last result has arrived', async () => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route('**/result.get', (route) => released.then(() => route.continue()));
    await app.click('Run the study');
    const fetchJobStatuses = () =>
      page.evaluate(async () => (await fetch('call/job.statuses', { method: 'POST', body: '{}' })).json());
    await expect.poll(fetchJobStatuses).toMatchObject({ value: { study: { state: 'done' } } });
    // Lets the status event reach the page. A wait that is too short can only cause a false pass.
    await page.waitForTimeout(1000);
    await expect(page.getByRole('heading', { name: 'Finished' })).toBeHidden({ timeout: 1000 });
    release();
  });
  await app.click('See the recommendation');
  const displayedRows = await app.table('summary-testing');
  expect(displayedRows).toHaveLength(3);

  await page.keyboard.press('Control+e');
  await app.expectAccessible();
  await app.dialog.getByRole('textbox', { name: 'Title' }).fill(TITLE);
  await app.dialog.getByRole('textbox', { name: 'Notes' }).fill('First line\nSecond line');
  const reportFile = await app.download(() => app.click('Report as HTML'));
  const html = readFileSync(reportFile, 'utf8');
  expect(extractHtmlRows(html, 'summary-testing')).toEqual(displayedRows);
  const sheets = await readWorkbookSheets(await app.download(() => app.click('Workbook as XLSX')));
  const means = sheets.Profit.filter((row) => row.Set === 'testing').map((row) => row['Mean ($)']);
  expect(means.map(formatInteger)).toEqual(displayedRows.map((row) => row[1]));
  expect(sheets.Summary.slice(0, 2).map((row) => row.Value)).toEqual([TITLE, 'First line\nSecond line']);
  await app.dialog.getByRole('combobox').selectOption({ label: 'Typical day (Heuristic 3)' });
  const sheet = await app.download(() => app.click('Operator’s sheet as HTML'));
  expect(readFileSync(sheet, 'utf8')).toContain('<bdi>Typical day</bdi>');
  const card = await app.download(() => app.click('card as CSV'));
  expect(readFileSync(card, 'utf8')).toMatch(/^Plant,.*Woomera example[^]*^2,23:30,Overcast/m);
  await app.click('Close', app.dialog);
  await expect(page.getByText('stale')).toHaveCount(0);

  await test.step('one table and one chart, saved and copied', async () => {
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    const exportFrame = async (frame, item) => {
      await app.click('Save or copy', page.locator(frame));
      await page.getByRole('menuitem', { name: item }).click();
    };
    const [table, chart] = ['[data-table="summary-testing"]', '[data-chart="gains"]'];
    const rows = readCsvRecords(await app.download(() => exportFrame(table, 'CSV')));
    expect(rows.map((row) => [Number(row['Mean ($)']), row.Weather])).toEqual(means.map((mean) => [mean, 'synthetic']));
    await exportFrame(table, 'Copy');
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain(`\t${means[0]}\t`);
    const png = readFileSync(await app.download(() => exportFrame(chart, 'PNG')));
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1800]);
    await exportFrame(chart, 'Copy');
    await expect
      .poll(() => page.evaluate(async () => (await navigator.clipboard.read())[0].types))
      .toEqual(['image/png']);
  });

  for (const javaScriptEnabled of [true, false]) {
    await test.step(`the report, offline, with scripts ${javaScriptEnabled ? 'on' : 'off'}`, async () => {
      const context = await browser.newContext({ javaScriptEnabled, offline: true });
      const report = await context.newPage();
      const errors = [];
      report.on('pageerror', (error) => errors.push(error.message));
      report.on('dialog', (dialog) => errors.push(dialog.message()));
      report.on('request', (request) => request.url().startsWith('file:') || errors.push(request.url()));
      await report.goto(pathToFileURL(reportFile).href);
      await expect(report.getByRole('heading', { level: 1 })).toHaveText(TITLE);
      await expect(report.getByRole('cell', { name: displayedRows[0][1], exact: true }).first()).toBeVisible();
      await expect(report.locator('canvas:visible')).toHaveCount(javaScriptEnabled ? countCharts(html) : 0);
      expect(errors).toEqual([]);
      await context.close();
    });
  }
});
