import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { readPlanFile } from '../../src-main/io/plant/plan-file';
import { findBrowser } from '../../src-main/hosts/browser/find-browser';
import { packProject } from '../../src-main/io/project/file';
import { runCli, CLI_FILE, runCliJson, createTempDirectory } from '../support/cli';
import {
  countCharts,
  readCsvRecords,
  extractFrontPageText,
  extractHtmlRows,
  extractPageText,
  readPdfContents,
  formatInteger,
  isProgramMissing,
  readWorkbookSheets,
} from '../support/export-readers';
import { createSmallProject, createConstantPlan } from '../support/small-project';

const rootDirectory = createTempDirectory();
const getOutputPath = (...parts) => join(rootDirectory, 'out', ...parts);
const readOutputFile = (name) => readFileSync(getOutputPath(name), 'utf8');
const project = join(rootDirectory, 'site.helioplan');
const thermal = join(rootDirectory, 'thermal.csv');

const TITLE = `</title><script>alert("t")</script> 敦煌光热电站 O'Brien & Söhne`;
const AUTHOR = '"><img src=x onerror=alert(1)> Иванова';
const NOTES = `=cmd|' /C calc'!A0\n${'ملاحظات, "quoted"; <b>not bold</b> '.repeat(40)}end`;
const PLAN_NAME = '=cmd|"x"</script><!--控制室冬季运行计划修订版本';

if (!findBrowser()) console.warn('Skipping the PDF checks: no Edge, Chrome or Chromium is installed.');
const shouldSkipPdf = !findBrowser() || isProgramMissing('pdftotext', '-v', 'the PDF checks');

const runExportCommand = (command, ...flags) =>
  runCliJson(command, project, '--out', getOutputPath(), '--effort', 'quick', ...flags);

/** Expects no blank page, no split or scaled chart, and every row of short cells on one line. */
function expectValidPdf(stem, paper) {
  const html = readOutputFile(`${stem}.html`);
  const pdf = readPdfContents(getOutputPath(`${stem}.pdf`));
  expect(pdf.paper).toBe(paper);
  // A page with only a footer has one line.
  pdf.pages.forEach((lines, i) => expect(lines.length, `lines on page ${i + 1}`).toBeGreaterThan(2));
  // A chart that is split across pages is listed twice, and content that is too wide scales the whole document down.
  expect(pdf.pictures).toHaveLength(countCharts(html));
  for (const { dotsPerInch } of pdf.pictures) expect(Math.abs(dotsPerInch - 288)).toBeLessThan(4);
  const lines = pdf.pages.flat().map((line) => line.replace(/\s/g, ''));
  const rows = extractHtmlRows(html).filter((cells) => cells.every((cell) => /^[ -~–]{0,36}$/.test(cell)));
  expect(rows.length).toBeGreaterThan(3);
  const broken = rows.filter((cells) => !lines.some((line) => line.includes(cells.join('').replace(/\s/g, ''))));
  expect(broken).toEqual([]);
  return pdf;
}

beforeAll(() => {
  const { document, weather } = createSmallProject();
  const ownPlans = [
    { id: 'own-1', name: PLAN_NAME, origin: 'Imported.', stepMinutes: 30, plan: createConstantPlan(96) },
  ];
  const report = { title: 'Saved title', author: AUTHOR, notes: NOTES, paper: 'Letter' };
  writeFileSync(project, packProject({ document: { ...document, ownPlans, report }, weather, results: {} }));
  const rows = range(48).map((k) => [k / 2, ...[600, 380].map((peak) => (k > 15 && k < 34 ? peak : 0))]);
  writeFileSync(thermal, ['hour,clear,hazy', ...rows].join('\n'));
});

describe('a study', () => {
  let [json, html, workbookData] = [];
  beforeAll(async () => {
    json = runExportCommand(
      'study',
      '--methods',
      'playbook,pk,smilp,h2,h3',
      '--scenarios',
      3,
      '--milp-seconds',
      0,
      '--title',
      TITLE,
    );
    html = readOutputFile('study-report.html');
    workbookData = await readWorkbookSheets(getOutputPath('study-workbook.xlsx'));
  });

  test('has the same metrics in the JSON, the report, the workbook and the CSV', () => {
    const methods = Object.values(json.methods).toSpliced(1, 0, json.playbook);
    expect(methods).toHaveLength(6);
    for (const set of ['testing', 'sampling', 'scenarios']) {
      const means = methods.map((method) => method[set].meanProfit);
      const extractMeans = (rows) => rows.filter((row) => row.Set === set).map((row) => Number(row['Mean ($)']));
      expect(extractHtmlRows(html, `summary-${set}`).map((row) => row[1])).toEqual(means.map(formatInteger));
      expect(extractMeans(workbookData.Profit)).toEqual(means);
      expect(extractMeans(readCsvRecords(getOutputPath('study-tables', 'profit.csv')))).toEqual(means);
    }
    const testing = workbookData['Profit per window'].filter((row) => row.Set === 'testing');
    expect(testing.map((row) => row['First day'])).toEqual(json.windows.dates.testing.map((date) => new Date(date)));
    for (const { name, testing: outcome, scenarios, plan } of methods) {
      expect(testing.map((row) => row[`${name} ($)`])).toEqual(outcome.profits);
      if (!plan) continue;
      expect(workbookData.Plans.map((row) => row[`${name}: turbine (MWt)`])).toEqual(plan.cycleMW);
      const traced = workbookData.Traces.filter((row) => row.Plan === name).reduce(
        (total, row) => total + row['Profit ($)'],
        0,
      );
      expect(traced / 3).toBeCloseTo(scenarios.meanProfit, 6);
    }
  });

  test('gives the playbook, its profit and range, the gains, the risk and the best fixed plan on page one', () => {
    const { sentence, risk } = json.headline;
    const { meanProfit, spread } = json.playbook.testing;
    const front = extractFrontPageText(html).replaceAll('$', '');
    for (const text of [
      sentence,
      risk,
      `the best fixed plan is ${json.methods[json.recommendation.method].name}`,
      `${formatInteger(spread.profit.percentile2_5)} to ${formatInteger(spread.profit.percentile97_5)}`,
    ]) {
      expect(front).toContain(text.replaceAll('$', ''));
    }
    const baselines = Object.entries(json.methods).filter(([id]) => id !== 'pk');
    const gains = baselines.map(([, { name, testing }]) => [name, formatInteger(meanProfit - testing.meanProfit)]);
    expect(Object.fromEntries(extractHtmlRows(html, 'gains').map((row) => [row[0], row[2]]))).toEqual(
      Object.fromEntries(gains),
    );
    expect(workbookData.Summary).toContainEqual({ Item: 'Expected profit ($)', Value: meanProfit });
  });

  test('lists its provenance, with inferred inputs marked', () => {
    expect(extractHtmlRows(html, 'settings')).toEqual(
      expect.arrayContaining([
        ['Seed', '1', ''],
        ['Helioplan version', json.inputs.version, ''],
      ]),
    );
    expect(extractHtmlRows(html, 'plant')).toContainEqual(['Costs', 'Stop cost', '0', '$', 'INFERRED']);
    expect(extractHtmlRows(html, 'tariff').map((row) => row.at(-1))).toEqual(['INFERRED', 'INFERRED']);
    expect(extractHtmlRows(html, 'sources').map(([name]) => name)).toEqual(
      json.inputs.weatherSources.map(({ name }) => name),
    );
    expect(extractHtmlRows(html, 'methods').join()).toContain('HiGHS was skipped');
  });

  test('escapes special characters in names and notes in every output', () => {
    for (const page of [html, readOutputFile('study-operator-sheet.html'), readOutputFile('study-card.html')]) {
      expect(extractPageText(page)).toContain(TITLE);
      expect(extractPageText(page)).toContain(AUTHOR);
      expect(page.match(/<\/script|<img|<b>not|<!--/gi)).toEqual(['</script']);
    }
    expect(extractPageText(html)).toContain(NOTES);
    expect(extractHtmlRows(html, 'summary-testing').at(-1)[0]).toBe(PLAN_NAME);
    expect(workbookData.Summary.slice(0, 3).map((row) => row.Value)).toEqual([TITLE, AUTHOR, NOTES]);
    const readTableCsv = (name) => readCsvRecords(getOutputPath('study-tables', `${name}.csv`));
    expect(
      readTableCsv('summary')
        .slice(0, 3)
        .map((row) => row.Value),
    ).toEqual([TITLE, AUTHOR, `'${NOTES}`]);
    expect(readTableCsv('profit').at(-1).Plan).toBe(`'${PLAN_NAME}`);
    expect(Object.keys(readTableCsv('plans')[0])).toContain(`'${PLAN_NAME}: turbine (MWt)`);
  });

  test('has a workbook with frozen headers and no formula', () => {
    const parts = Object.entries(unzipSync(readFileSync(getOutputPath('study-workbook.xlsx'))));
    const sheets = parts
      .filter(([name]) => /worksheets\/sheet\d+\.xml$/.test(name))
      .map(([, bytes]) => strFromU8(bytes));
    expect(sheets).toHaveLength(Object.keys(workbookData).length);
    for (const sheet of sheets)
      expect([/<pane [^>]*ySplit="1"[^>]*"frozen"/.test(sheet), /<f[ >]/.test(sheet)]).toEqual([true, false]);
  });

  test('labels synthetic weather in every file', () => {
    for (const page of [html, readOutputFile('study-operator-sheet.html'), readOutputFile('study-card.html')])
      expect(extractPageText(page)).toContain('Synthetic weather');
    for (const rows of Object.values(workbookData)) expect(JSON.stringify(rows)).toMatch(/synthetic/i);
    for (const name of readdirSync(getOutputPath('study-tables')))
      expect(readOutputFile(`study-tables/${name}`)).toMatch(/synthetic/i);
  });

  test('writes each plan so that it imports again unchanged', async () => {
    for (const id of ['smilp', 'h2', 'h3', 'own-1']) {
      const file = { name: id, bytes: readFileSync(getOutputPath('study-plans', `${id}-synthetic.csv`)) };
      const frame = { plant: json.inputs.plant, stepMinutes: 30, steps: 96 };
      expect(await readPlanFile(file, frame)).toEqual({ plan: json.methods[id].plan, warnings: [] });
    }
  });

  test.skipIf(shouldSkipPdf)('prints a valid PDF, with the front page and the operator sheet on one page each', () => {
    const { pages } = expectValidPdf('study-report', 'letter');
    expect(pages[0].join(' ')).toMatch(/<script>alert\("t"\)<\/script>.*is recommended.*Main risk.*default tariff/);
    for (const page of [1, 2]) expect(pages[page].join(' ')).toMatch(/Playbook for January.*Example\..*Limits\./);
    expect(pages[3][0].trim()).toBe('Notes');
    expect(readPdfContents(getOutputPath('study-card.pdf')).pages).toHaveLength(2);
    expect(expectValidPdf('study-operator-sheet', 'letter').pages).toHaveLength(1);
  });

  test.skipIf(isProgramMissing('soffice', '--version', 'the LibreOffice check'))(
    'opens in LibreOffice, with its numbers, dates and text',
    () => {
      const profile = `-env:UserInstallation=${pathToFileURL(join(rootDirectory, 'office'))}`;
      // Headless LibreOffice cannot offer a repair, so it converts only a valid file.
      execFileSync(
        'soffice',
        [
          profile,
          '--headless',
          '--convert-to',
          'fods',
          '--outdir',
          rootDirectory,
          getOutputPath('study-workbook.xlsx'),
        ],
        { stdio: 'pipe' },
      );
      const flat = readFileSync(join(rootDirectory, 'study-workbook.fods'), 'utf8');
      expect([...flat.matchAll(/<table:table table:name="(.*?)"/g)].map(([, name]) => name)).toEqual(
        Object.keys(workbookData),
      );
      const values = [...flat.matchAll(/office:value="(.*?)"/g)].map(([, value]) => Number(value));
      expect(values.some((value) => Math.abs(value - json.methods.h2.testing.meanProfit) < 1e-6)).toBe(true);
      expect(flat.includes(`office:date-value="${json.windows.dates.testing[0]}"`)).toBe(true);
      expect([flat.includes('敦煌光热电站'), flat.includes('<text:p>=cmd|'), flat.includes('table:formula')]).toEqual([
        true,
        true,
        false,
      ]);
    },
  );
});

describe('the other analyses', () => {
  const flags = ['--paper', 'a4', '--notes', 'Short.'];

  async function expectMetricInExports(stem, value, sheet) {
    expect(extractPageText(readOutputFile(`${stem}-report.html`))).toContain(formatInteger(value));
    expect(extractFrontPageText(readOutputFile(`${stem}-report.html`))).toMatch(
      /Synthetic weather.*Saved title.*Short\./s,
    );
    const workbookData = await readWorkbookSheets(getOutputPath(`${stem}-workbook.xlsx`));
    expect(workbookData[sheet].flatMap(Object.values)).toContain(value);
    expect(readOutputFile(`${stem}-tables/${sheet.toLowerCase()}.csv`)).toContain(String(value));
    if (!shouldSkipPdf) expectValidPdf(`${stem}-report`, 'a4');
    return workbookData;
  }

  test('a 168-hour plan has dated times, its initial state and its limits on a one-page sheet', async () => {
    const state = ['--at', '2021-07-15T09:30', '--storage-mwh', 1500, '--cycle-load', 200, '--cycle-outage', '30-34'];
    const json = runExportCommand('now', ...flags, ...state, '--horizon-hours', 168, '--step-minutes', 60);
    const workbookData = await expectMetricInExports('now', json.meanProfit, 'Profit');
    expect(workbookData.Plan[1].Time).toEqual(new Date('2021-07-15T10:00Z'));
    const sheet = extractPageText(readOutputFile('now-operator-sheet.html'));
    expect(sheet).toMatch(/turbine is generating at [\d.]+ MWe gross; and storage holds 1,500 MWht/);
    expect(sheet).toContain('Turbine outage, 2021-07-16 15:00 to 2021-07-16 19:00');
    expect(sheet).toContain('Thursday 2021-07-15');
    const times = workbookData.Schedule.map((row) => new Date(+row.Time + 500).toISOString().slice(11, 16));
    expect(extractHtmlRows(readOutputFile('now-operator-sheet.html'), 'schedule').map(([time]) => time)).toEqual(times);
    if (!shouldSkipPdf) expect(expectValidPdf('now-operator-sheet', 'a4').pages).toHaveLength(1);
    if (!shouldSkipPdf) expect(readPdfContents(getOutputPath('now-report.pdf')).pages).toHaveLength(2);
    if (!shouldSkipPdf) expect(readPdfContents(getOutputPath('now-card.pdf')).pages).toHaveLength(7);
  });

  test('a back-test', async () => {
    await expectMetricInExports(
      'backtest',
      runExportCommand('backtest', ...flags, '--month', 6, '--days', 2).policies.rule.profit,
      'Totals',
    );
    expect(readCsvRecords(getOutputPath('backtest-sam-targets', 'rule-2021-synthetic.csv'))).toHaveLength(365 * 48);
  });

  test('a monthly playbook, whose exported card earns the same in a back-test', () => {
    const flags = [project, '--month', 6, '--step-minutes', 60];
    const { playbooks } = runCliJson(
      'playbook',
      ...flags,
      '--year',
      2021,
      '--out',
      getOutputPath(),
      '--no-pdf',
      '--plant-name',
      'Sol 1',
    );
    expect(playbooks).toMatchObject([{ id: '06-june', label: 'Every day', span: 'standing' }]);
    expect(extractPageText(readOutputFile('playbook-card.html'))).toMatch(/Sol 1.*Playbook for June/s);
    const card = getOutputPath('playbook-playbooks', '06-june-synthetic.csv');
    const { policies } = runCliJson('backtest', ...flags, '--days', 5, '--policies', `playbook,${card}`);
    expect(policies['own-file-1'].profit).toBe(policies.playbook.profit);
  });

  test('a risk run', async () => {
    await expectMetricInExports(
      'risk',
      runExportCommand('risk', ...flags, '--weights', '0,0.2').points[0].testing.badCaseProfit,
      'Profit',
    );
  });

  test('a what-if run', async () => {
    const json = runExportCommand(
      'what-if',
      ...flags,
      '--sweep',
      'storage.capacityMWh',
      '--values',
      '2000,4000',
      '--methods',
      'h3',
    );
    await expectMetricInExports('what-if', json.cases[1].figures.methods.h3.meanProfit, 'Profit');
  });

  test('a plan for a thermal file, whose exported plan simulates to the same profit', () => {
    const planned = runCliJson('plan', '--thermal', thermal, '--method', 'h1', '--out', getOutputPath(), '--no-pdf');
    const simulated = runCliJson(
      'simulate',
      '--thermal',
      thermal,
      '--plan',
      getOutputPath('plan-plans', 'h1.csv'),
      '--out',
      getOutputPath(),
      '--no-pdf',
    );
    expect(simulated.profits).toEqual(planned.profits);
    for (const stem of ['plan', 'simulate'])
      expect(extractFrontPageText(readOutputFile(`${stem}-report.html`))).toContain(formatInteger(planned.meanProfit));
    expect(existsSync(getOutputPath('plan-report.pdf'))).toBe(false);
  });
});

describe('export failures', () => {
  const getPlanArgs = (directory) => ['plan', '--thermal', thermal, '--method', 'h1', '--out', directory];

  test.each([
    ['no browser', join(rootDirectory, 'absent'), /no Edge, Chrome or Chromium was found/],
    ['a browser that fails', process.execPath, /did not print it/],
  ])('with %s, it reports the failure and still writes the HTML', (name, browser, message) => {
    const env = { ...process.env, HELIOPLAN_BROWSER: browser };
    const { status, stderr } = spawnSync(process.execPath, [CLI_FILE, ...getPlanArgs(join(rootDirectory, name))], {
      env,
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([0, expect.stringMatching(message)]);
    expect(readdirSync(join(rootDirectory, name)).filter((file) => /html|pdf/.test(file))).toEqual([
      'plan-operator-sheet.html',
      'plan-report.html',
    ]);
  });

  test('reports a read-only file and leaves it unchanged, and writes the other files completely', () => {
    const directory = join(rootDirectory, 'blocked');
    const target = join(directory, 'plan-workbook.xlsx');
    // Root can write to read-only files, so a directory blocks the path instead.
    const isRoot = process.getuid?.() === 0;
    const existingFile = isRoot ? join(target, 'kept') : target;
    mkdirSync(isRoot ? target : directory, { recursive: true });
    writeFileSync(existingFile, 'earlier');
    chmodSync(existingFile, 0o444);
    const { status, stderr } = runCli(...getPlanArgs(directory), '--no-pdf');
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/error: plan-workbook\.xlsx was not written: .*[Cc]hoose another name/),
    ]);
    expect(readFileSync(existingFile, 'utf8')).toBe('earlier');
    expect(readdirSync(directory).filter((name) => name.endsWith('.tmp'))).toEqual([]);
    expect(readFileSync(join(directory, 'plan-report.html'), 'utf8').endsWith('</html>\n')).toBe(true);
  });

  test.each([
    [['--out', CLI_FILE], /is read-only, or is not a folder/],
    [['--title', 'x'], /No report is written without --out/],
    [['--out', rootDirectory, '--title', 'x'.repeat(201)], /title: use at most 200 characters/],
  ])('rejects invalid flags before running the analysis (%#)', (flags, message) => {
    const { status, stdout, stderr } = runCli('study', '--example', ...flags);
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
  });
});
