import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { createDatedClock, createStandardTimeClock } from '../../src-main/analyses/outcomes/card';
import { createWorkedExample } from '../../src-main/analyses/outcomes/card-example';
import { listCardPages } from '../../src-main/analyses/outcomes/card-rows';
import { extractFirstDayPlaybook } from '../../src-main/analyses/standing/first-day';
import { evaluateStudy } from '../../src-main/analyses/study/evaluation';
import { runStudy } from '../../src-main/analyses/study/study';
import { range } from '../../src-main/util/numbers';
import { formatPlaybookCsv, readPlaybookFile } from '../../src-main/io/plant/playbook-file';
import { computeStepCoefficients } from '../../src-main/model/coefficients';
import { parsePlant } from '../../src-main/model/plant';
import { getOrderAtLevel, WEATHER_STATES } from '../../src-main/model/playbook';
import { createPlantModel } from '../../src-main/model/plant-model';
import { advancePlantStep } from '../../src-main/model/simulator';
import { createColdState } from '../../src-main/model/state';
import { parseTariff } from '../../src-main/model/market/tariff';
import { playbookSchema } from '../../src-main/model/playbook-schema';
import { reportDetailsSchema } from '../../src-main/io/project/report-details';
import { renderCardPages } from '../support/card-html';
import { createCover } from '../../src-main/views/cover';
import { buildStudyView } from '../../src-main/analyses/study/view';
import { createReport } from '../../src-main/views/create-report';
import { createReportCsvFiles, createReportWorkbook } from '../../src-main/views/outputs';
import { withRegionOrder } from '../../src-renderer/screens/playbook/bands';
import { runInline, createSmallInputs } from '../support/small-study';

const cover = createCover(reportDetailsSchema.parse({}), new Date(0));
const createCsvFile = (text) => ({ name: 'card.csv', bytes: Buffer.from(text) });

async function runPlaybookStudy({ plant = {}, tariff, ...settings }) {
  const inputs = createSmallInputs({ methods: ['playbook'], horizonHours: 48, ...settings });
  const result = await runStudy(
    { ...inputs, plant: parsePlant(plant), tariff: parseTariff(tariff ?? inputs.tariff) },
    runInline,
  );
  const report = createReport(buildStudyView(result));
  return {
    result,
    report,
    card: report.cards[0],
    csv: createReportCsvFiles(report, cover)['playbooks/playbook-synthetic.csv'],
  };
}

/**
 * Creates an operator who uses only the exported CSV: a function from step, DNI reading and plant state to set-points.
 */
function createOperatorFromCsv(csv) {
  const lines = Papa.parse(csv, { skipEmptyLines: true }).data;
  const headerIndex = lines.findIndex((cells) => cells.includes('Turbine running'));
  const notes = Object.fromEntries(lines.slice(0, headerIndex));
  const rows = lines
    .slice(headerIndex + 1)
    .map((cells) => Object.fromEntries(lines[headerIndex].map((name, i) => [name, cells[i]])));
  const parseNumber = (text, pattern) =>
    Number(new RegExp(pattern.replace('#', '([\\d,.]*\\d)')).exec(text)?.[1].replaceAll(',', ''));
  const minutes = parseNumber(notes.Sky, 'Every # minutes');
  const hours = minutes / 60;
  const [minimum, full, tank] = ['Minimum is \\S+ MWe \\(# MWt', 'full is \\S+ MWe \\(# MWt', 'tank is # MWht'].map(
    (pattern) => parseNumber(notes['Loads are gross'], pattern),
  );
  const [reserveMWh, drain] = ['keep # MWht', 'collects, # MWht'].map((pattern) =>
    parseNumber(notes['Low tank'], pattern),
  );
  const draw = parseNumber(notes['Turbine start'], 'draws # MWt');
  const [turbineSteps, receiverSteps] = ['Turbine', 'Receiver'].map(
    (unit) => parseNumber(notes[`${unit} start`], 'takes # minutes') / minutes,
  );
  const minReceiverMW = parseNumber(notes['Full tank'], 'less than # MWt');
  const limits = [...notes.Limits.matchAll(/(Day \d) (\S+) to (\S+): (.*?)\.( |$)/g)];
  let [sky, currentLoadMW] = [notes['First sky'], null];

  return (k, dni, { storageMWh, cycle, receiver }) => {
    const now = rows.slice(3 * k, 3 * k + 3);
    if (now[0]['DNI from (W/m²)'] && dni !== null) sky = now.find((row) => dni >= Number(row['DNI from (W/m²)'])).Sky;
    const row = now.find((candidate) => candidate.Sky === sky);
    const readAction = (column) =>
      row[column]
        .split(' / ')
        .findLast((band) => !band.includes('from') || (100 * storageMWh) / tank + 1e-9 >= parseNumber(band, 'from #%'))
        .split(' from')[0];
    const readLoadBound = (column) =>
      ({ minimum, full })[readAction(column)] ?? (parseFloat(readAction(column)) / 100) * full;
    const holdsLoad = row['Read load'] === 'no' && cycle.generating && currentLoadMW !== null;
    const ordered = holdsLoad
      ? currentLoadMW
      : Math.max(
          readLoadBound('Load at least'),
          Math.min(readLoadBound('Load at most'), (cycle.generating && currentLoadMW) || minimum),
        );
    const limit =
      limits.find(([, day, from, to]) => day === `Day ${row.Day}` && row.Time >= from && row.Time < to)?.[4] ?? '';

    const countRemainingSteps = (unit, steps) => steps - unit.startStepsDone;
    const collect = readAction(receiver.startStepsDone ? 'Receiver running' : 'Receiver off');
    const room = (tank - storageMWh) / hours;
    const spare = (storageMWh - reserveMWh - (receiver.generating ? drain : 0)) / hours + 1e-7;
    const raised = row['Raise load'] === 'yes' && receiver.generating && collect === 'go on' ? minReceiverMW - room : 0;
    const computeLoadMW = (added) =>
      Math.min(Math.max(ordered + added, raised), spare - 1e-7, parseNumber(limit, '\\(# MWt') || full);
    let cycleMW = 0;
    if (limit.includes('turbine out')) cycleMW = 0;
    else if (countRemainingSteps(cycle, turbineSteps) === 0)
      cycleMW =
        (!holdsLoad && readAction('Turbine running') === 'stop') || spare < minimum
          ? 0
          : Math.max(minimum, computeLoadMW(0));
    else if (cycle.startStepsDone > 0 || (readAction('Turbine off') === 'start' && spare >= draw))
      cycleMW = countRemainingSteps(cycle, turbineSteps) > 1 ? minimum : Math.max(minimum, computeLoadMW(draw));
    currentLoadMW = countRemainingSteps(cycle, turbineSteps) === 0 ? cycleMW : null;

    const isStarting = receiver.startStepsDone > 0 && countRemainingSteps(receiver, receiverSteps) > 0;
    if (limit.includes('receiver out') || !(isStarting || collect === 'go on' || collect === 'start'))
      return { cycleMW, receiverMW: 0 };
    const acceptableMW = room + (countRemainingSteps(cycle, turbineSteps) > 0 ? Math.min(cycleMW, draw) : cycleMW);
    const maxReceiverMW = parseNumber(notes['Full tank'], 'at most # MWt');
    if (countRemainingSteps(receiver, receiverSteps) > 1) return { cycleMW, receiverMW: maxReceiverMW };
    return {
      cycleMW,
      receiverMW:
        acceptableMW + 1e-7 < minReceiverMW ? 0 : Math.min(maxReceiverMW, Math.max(minReceiverMW, acceptableMW)),
    };
  };
}

const limit = (kind, fromHour, toHour, capMWe = 0) => ({ kind, fromHour, toHour, capMWe });

describe.each([
  ['the default plant', { stepMinutes: 30 }],
  [
    'a small tank that throttles, with limits and a negative price',
    {
      plant: { storage: { capacityMWh: 1400, atLimit: 'throttle' }, cycle: { startupMWh: 60 } },
      tariff: { basePrice: 70, periods: [{ fromHour: 11, toHour: 13, price: -20 }] },
      limits: [limit('exportCap', 14, 18, 60), limit('receiverOutage', 33, 35), limit('cycleOutage', 40, 42)],
    },
  ],
])('the exported card of %s', (_, settings) => {
  let study;
  beforeAll(async () => void (study = await runPlaybookStudy(settings)));

  test('earns the reported profit in every testing window when followed literally', () => {
    const { inputs, windows } = study.result;
    const plantModel = createPlantModel(inputs.plant, inputs.settings.stepMinutes);
    const reported = evaluateStudy(study.result).entries[0].testing;
    expect(reported.profit.mean).toBeGreaterThan(10_000);
    windows.testing.forEach((window, i) => {
      const [operator, state] = [createOperatorFromCsv(study.csv), createColdState(plantModel)];
      const profit = window.seenDniWM2.reduce((total, dni, k) => {
        const stepInput = {
          coefficients: computeStepCoefficients(plantModel, window, k),
          receiverEnds: null,
          first: true,
        };
        return total + advancePlantStep(plantModel, state, { ...operator(k, dni, state), ...stepInput }).profit;
      }, 0);
      expect(profit, window.label).toBeCloseTo(reported.profits[i], 1);
    });
  });

  test('round-trips through CSV and the workbook', async () => {
    const { playbook } = study.card;
    expect(readPlaybookFile(createCsvFile(study.csv))).toEqual({
      playbook,
      name: 'Playbook for January',
      month: 1,
      warnings: [],
    });
    expect(
      readPlaybookFile({ name: 'a.xlsx', bytes: await createReportWorkbook(study.report, cover) }).playbook,
    ).toEqual(playbook);
  });
});

describe('a card', () => {
  let [card, standing, csv] = [];
  beforeAll(async () => {
    ({ card } = await runPlaybookStudy({}));
    standing = { ...card, name: '=Ours', playbook: extractFirstDayPlaybook(card.playbook) };
    csv = formatPlaybookCsv(standing);
  });
  const readCsv = (text) => readPlaybookFile(createCsvFile(text));
  const toHalfHourly = (playbook, from, to) => ({
    ...{ ...playbook, stepMinutes: 30, startHour: from / 2 },
    steps: playbook.steps.flatMap((step) => [step, step]).slice(from, to),
  });

  test('is parsed after a spreadsheet has sorted and reformatted it', () => {
    const [notes, table] = csv.trim().split(/(?<=Turbine running,.*\r\n)/);
    const sorted =
      notes +
      table
        .split('\r\n')
        .sort((a, b) => a[6].localeCompare(b[6]))
        .join('\r\n');
    const cells = Papa.parse(sorted).data.map((row) => row.map((cell) => cell.replace(/^0?(\d+:00)$/, '$1:00')));
    expect(readCsv(Papa.unparse(cells, { delimiter: ';' }))).toMatchObject({
      name: '=Ours',
      playbook: standing.playbook,
    });
  });

  test('keeps the price above which the turbine runs at full load', () => {
    const playbook = { ...standing.playbook, fullLoadAbovePrice: 240 };
    expect(readCsv(formatPlaybookCsv({ ...standing, playbook })).playbook).toEqual(playbook);
    expect(readCsv(csv).playbook.fullLoadAbovePrice).toBeUndefined();
  });

  test.each([
    [
      /(?<=^03:00,Clear,,)[^,]*/m,
      'flat out',
      /row \d+, column "Turbine running": "flat out" is not a list of orders\. Use stop, minimum, full/,
    ],
    [/(?<=^03:00,Clear,,)[^,]*/m, 'stop / full from 50% / minimum from 20%', /has levels out of order/],
    [/(?<=^03:00,Clear,,)[^,]*/m, 'stop / full from 0.5', /is not a list of orders/],
    [/^05:00,Overcast.*\r\n/m, '', /no row for Overcast at 05:00/],
    [/^23:00,[^]*/m, '', /no row for Clear at 23:00/],
    ['04:00,Clear', '03:00,Clear', /stands for this sky in row \d+ too/],
    ['04:00,Clear', '04:00,Sunny', /"Sunny" is not a sky/],
    ['04:00,Clear', '4,Clear', /is not a time of day/],
    [/(?<=^12:00,Clear,)\d+/m, '10', /is above the 10 of Clear/],
    [/(?<=^12:00,Clear,)\d+/m, '', /Give a DNI for both/],
    [/(?<=^12:00,Clear.*)yes/m, 'no', /Give all three skies of a time the same answer/],
    [/(?<=^12:00,Clear.*yes,)[^,]*,[^,]*/m, 'full,minimum', /is above "Load at most"/],
    [/(?<=^12:00,Clear.*yes,)[^,]*/m, 'half', /"Load at least": "half" is not a list of orders/],
    [',Receiver off,', ',Other,', /no column "Receiver off"/],
    [/^[^]*$/, 'hour,receiver_mw,cycle_mw\n0,0,0', /this is not a playbook/],
  ])('with an invalid cell is rejected, naming the location and the fix (%#)', (search, replacement, message) => {
    expect(() => readCsv(csv.replace(search, replacement))).toThrow(message);
  });

  test('that is dated round-trips its start, and is rejected if truncated', () => {
    const playbook = { ...toHalfHourly(card.playbook, 19, 90), firstSky: 'broken' };
    const dated = formatPlaybookCsv({
      ...card,
      playbook,
      clock: createDatedClock(playbook, Date.UTC(2021, 6, 16, 17, 30), -8, 'America/Los_Angeles'),
    });
    expect(dated).toContain('1,09:30,Friday 2021-07-16 10:30,Clear');
    expect(readCsv(dated).playbook).toEqual(playbook);
    expect(() => readCsv(dated.replace(/^2,20:00[^]*/m, ''))).toThrow('the table has 69 of its 71 steps');
  });

  test('is paginated by day, with every step once', () => {
    const listPageRanges = (from, to) =>
      listCardPages({ ...card, playbook: toHalfHourly(card.playbook, from, to) }).map((page) => [page.from, page.to]);
    expect(listPageRanges(0, 48)).toEqual([[0, 48]]);
    expect(listPageRanges(0, 96)).toEqual([
      [0, 48],
      [48, 96],
    ]);
    expect(listPageRanges(19, 91)).toEqual([
      [0, 35],
      [35, 72],
    ]);
  });

  test('refers to the page with the other times, and labels each row’s day', () => {
    const alternatingSteps = toHalfHourly(standing.playbook, 0, 48).steps.map((step, k) => ({
      ...step,
      raisesLoad: k % 2 === 0,
    }));
    const [first] = renderCardPages({
      ...standing,
      playbook: { ...standing.playbook, stepMinutes: 30, steps: alternatingSteps },
    });
    expect(first).toMatch(/00:00 to 12:00 \(standard[^]*From 12:00, use the next page/);
    const summer = { name: 'summer time', at: (hours) => createStandardTimeClock().at(hours + 25) };
    expect(renderCardPages({ ...standing, clock: summer })[0]).toMatch(
      /Before 01:00, use the end of yesterday[^]*00:00<small>next day/,
    );
    const clock = createDatedClock(card.playbook, Date.UTC(2021, 10, 7, 7), -8, 'America/Los_Angeles');
    expect(renderCardPages({ ...card, clock })[0]).toMatch(/00:00<small>Sun 07[^]*01:00<small>2nd time/);
  });

  test('formats local hours across a daylight-saving transition', () => {
    const { playbook } = card;
    const clock = createDatedClock(playbook, Date.UTC(2021, 2, 14, 8), -8, 'America/Los_Angeles');
    expect(range(4).map((hour) => clock.at(hour).time)).toEqual(['00:00', '01:00', '03:00', '04:00']);
    expect(renderCardPages({ ...card, clock })[0]).toContain(
      'Pacific Standard Time, UTC−8, then Pacific Daylight Time, UTC−7',
    );
  });

  test('accepts an edited turbine action that conflicts with its load range, with a warning', () => {
    const { playbook, warnings } = readCsv(csv.replace(/(?<=^03:00,Clear,,)[^,]*/m, 'full'));
    expect(playbook.steps[3].orders.clear.turbineOn[0]).toEqual({ fromPercent: 0, order: 'full' });
    expect(warnings).toEqual([expect.stringMatching(/row \d+: "Turbine running" disagrees with "Load at least"/)]);
  });

  test('derives the worked example from the set-points, so that no turbine starts during an outage', () => {
    const whole = { from: 0, to: 24, fromPercent: 0, toPercent: 100 };
    const playbook = withRegionOrder(standing.playbook, whole, WEATHER_STATES, 'turbineOff', 'start');
    const now = { step: 13, sky: 'broken', state: { ...createColdState(card.plantModel), storageMWh: 1645 } };
    const text = (limits) => createWorkedExample({ ...standing, playbook, now, limits }, whole).text;
    expect(text([])).toMatch(/^At 13:00 the tank is at 50% .* Start the turbine, and load it to 21\.8 MWe gross\.$/);
    expect(text([limit('cycleOutage', 12, 15)])).toContain('Keep the turbine off (outage');
  });

  test('names its plant and tariff, and escapes its name', () => {
    const [source] = renderCardPages({ ...standing, name: '<u>' });
    expect(source).toContain(
      'Plant: 115 MWe turbine, 700 MWt receiver, 10 h of storage. Tariff: 40 $/MWh; 120 from 17:00 to 21:00.',
    );
    expect(source).not.toContain('<u>');
  });

  test('changes only within the edited area', () => {
    const area = { from: 3, to: 20, fromPercent: 20, toPercent: 65 };
    const edited = playbookSchema.parse(withRegionOrder(card.playbook, area, ['broken'], 'turbineOn', 'full'));
    const cells = ({ steps }, inArea) =>
      steps.flatMap(({ orders }, k) =>
        WEATHER_STATES.flatMap((sky) =>
          range(21).map((i) =>
            inArea && sky === 'broken' && k >= 3 && k < 20 && i >= 4 && i < 13
              ? inArea
              : getOrderAtLevel(orders[sky].turbineOn, 5 * i),
          ),
        ),
      );
    expect(cells(edited)).toEqual(cells(card.playbook, 'full'));
    expect(cells(edited)).not.toEqual(cells(card.playbook));
  });
});
