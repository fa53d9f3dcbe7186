// Tests for optimistic bias in a model check, and for logs with a subset of the signals.
import { describe, expect, it } from 'vitest';
import {
  describeCheckData,
  formatCheckHeadline,
  listCheckWarnings,
  formatDispatchGainHeadline,
} from '../../src-main/analyses/check/findings';
import { computeGainOverLog, computeRelativeError } from '../../src-main/analyses/check/result';
import { getFinalLoggedState } from '../../src-main/analyses/check/last-state';
import { extractLogWeather } from '../../src-main/analyses/check/log-weather';
import { acceptProposals } from '../../src-main/analyses/check/proposals';
import { checkRequestSchema } from '../../src-main/analyses/check/request';
import { runCheck } from '../../src-main/analyses/check/run-check';
import { createDegradedPlant } from '../../src-main/analyses/check/synthetic-log';
import { listInputWarnings } from '../../src-main/analyses/inputs/plausibility';
import { PLANNING_TASKS } from '../../src-main/analyses/tasks';
import { createInlineRunner } from '../../src-main/util/runner';
import { createSamTowerPlant } from '../../src-main/model/presets';
import { buildCheckView } from '../../src-main/analyses/check/view';
import { createReport } from '../../src-main/views/create-report';
import { resample } from '../../src-main/weather/series';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { checkLogText, parseLogText, selectCsvColumns, transformCsvRows, shiftTimestamps } from '../support/log-text';
import { createSmallLog } from '../support/small-log';

const { inputs, text: logText } = createSmallLog();
const trueInputs = { ...inputs, plant: createDegradedPlant(inputs.plant) };
const text = logText(0, 15);
const withField = (base, change) => ({ ...base, plant: { ...base.plant, field: { ...base.plant.field, ...change } } });
const runCheckWithGain = (log, given) =>
  runCheck(
    { inputs: given, log: parseLogText(log, given), request: checkRequestSchema.parse({}) },
    createInlineRunner(PLANNING_TASKS),
  );

describe('a log with only net output', () => {
  const meter = selectCsvColumns(text, 'net_mwe');

  it('reports a field overestimated by 25% as unused heat, and withholds the dispatch gain', async () => {
    const result = await runCheckWithGain(meter, withField(trueInputs, { opticalFactor: 1.25 * 0.94 }));
    expect(computeRelativeError(result.parts.net)).toBeLessThan(0.1);
    expect([result.unusedHeat > 0.2, result.unusedHeat < 0.35, result.worth]).toEqual([true, true, null]);
    expect(formatCheckHeadline(result)).toMatch(/about \d\d% more heat than that output needs/);
    expect(listCheckWarnings(result).join()).toMatch(/field cannot be checked.*worth is withheld/);
  });

  it('finds no unused heat for the true plant, and states that the field is unchecked', () => {
    const result = checkLogText(meter, trueInputs);
    expect(result).not.toHaveProperty('worthWithheld');
    expect(formatCheckHeadline(result)).toMatch(/does not check the field.*10% too good may not be seen/);
    expect(formatCheckHeadline(checkLogText(text, trueInputs))).not.toMatch(/field/);
  });
});

describe('a log without a meter', () => {
  it.each([
    [
      ['receiver_mw', 'storage_mwh'],
      ['weather', null, null],
    ],
    [['gross_mwe'], [null, 'weather', null]],
    [
      ['gross_mwe', 'cycle_mw'],
      [null, 'heat', null],
    ],
  ])('is compared by %j', (columns, given) => {
    const { parts } = checkLogText(selectCsvColumns(text, ...columns), trueInputs, { fit: true });
    expect(Object.values(parts).map((part) => part && part.given)).toEqual(given);
    for (const part of Object.values(parts).filter(Boolean))
      expect(Math.abs(computeRelativeError(part))).toBeLessThan(0.02);
  });

  it('warns that a full tank cannot be detected', () => {
    expect(checkLogText(selectCsvColumns(text, 'receiver_mw'), trueInputs).warnings).toEqual([
      expect.stringMatching(/defocused/),
    ]);
  });

  it.each([
    ['tracking', { tracking_percent: 0.99 * 94 }],
    ['reflectance', { reflectance: 0.95 * 0.95 * 0.94 }],
    ['heliostats out of service', { heliostats_offline: 11547 * (1 - 0.99 * 0.94) }],
  ])('explains the field’s deficit by the logged %s', (_, column) => {
    const logWithSignal = transformCsvRows(selectCsvColumns(text, 'receiver_mw', 'storage_mwh'), (row) => ({
      ...row,
      ...column,
    }));
    const expected = checkLogText(text, trueInputs).parts.receiver.modelledMWh;
    expect(checkLogText(logWithSignal, inputs).parts.receiver.modelledMWh / expected).toBeCloseTo(1, 6);
  });
});

it('reports an in-sample fit on the first page, and the breakdown of the gain', async () => {
  const { fit } = checkLogText(text, inputs, { fit: true });
  const fitted = { ...inputs, plant: acceptProposals(inputs.plant, fit.proposals, fit.days) };
  const front = JSON.stringify(createReport(buildCheckView(checkLogText(text, fitted, { fit: true }))).front);
  expect(front).toMatch(/the model, which was fitted to this log, gives.*On the 5 days that the fit did not see/);
  expect(JSON.stringify(createReport(buildCheckView(checkLogText(logText(100, 5), fitted))).front)).not.toMatch(
    /fitted/,
  );

  const { worth } = await runCheckWithGain(logText(170, 4), trueInputs);
  const oversizedField = await runCheckWithGain(logText(170, 2), withField(trueInputs, { opticalFactor: 1.15 }));
  expect(formatDispatchGainHeadline(oversizedField.worth, '$')).toMatch(
    /logged operation, in a model that makes \d\d% too much heat/,
  );
  const createOutcome = (change) => ({ ...worth.ways.logged, totals: { ...worth.ways.logged.totals, ...change } });
  const logged = createOutcome({ profit: 2e7, cycleStartCost: 3e6, netMWh: 1000 });
  const ways = {
    ...worth.ways,
    logged,
    playbook: createOutcome({ profit: 23_604_321, cycleStartCost: 477_000, netMWh: 950 }),
  };
  expect(computeGainOverLog({ ways }, 'playbook').starts).toBe(2_523_000);
  expect(formatDispatchGainHeadline({ ...worth, ways }, '$')).toMatch(
    /earns \$3.60 million \(18%\) more than the logged operation. About 70% of that gain is avoided starts.*delivers 5.0% less energy/,
  );
});

it('warns about a custom field on the default efficiency curve, until it has a map or a fit', () => {
  const listFieldWarnings = ({ plant }) =>
    listInputWarnings({ ...inputs, plant }).filter(({ about }) => about === 'field');
  const customInputs = withField(inputs, { heliostats: 10_348 });
  expect(listFieldWarnings(customInputs)[0].finding).toMatch(/Crescent Dunes.*21% too much heat/);
  const fitted = acceptProposals(customInputs.plant, [{ path: 'field.opticalFactor', after: 0.81 }]);
  for (const other of [
    inputs,
    { plant: createSamTowerPlant() },
    { plant: fitted },
    withField(customInputs, { efficiencyMap: {} }),
  ])
    expect(listFieldWarnings(other)).toEqual([]);
});

describe('a log with DNI', () => {
  const [series] = parseLogText(text, inputs).segments;
  const dni = resample(inputs.weather.segments, 'dniWM2', series, series.netMWe.length);
  const logWithDni = transformCsvRows(text, (row, k) => ({ ...row, dni: dni[k] }));
  const otherYear = generateSyntheticWeather(inputs.site, 2015, 2015, 1);

  it.each([
    ['of other days', { ...otherYear, synthetic: false }],
    ['a typical year', { ...otherYear, synthetic: false, typicalYear: true }],
    ['synthetic', otherYear],
  ])('is checked on its own DNI if the weather is %s', (_, weather) => {
    const result = checkLogText(logWithDni, { ...trueInputs, weather });
    expect([result.parts.net.hours, result.inputs.synthetic]).toEqual([360, false]);
    expect(Math.abs(computeRelativeError(result.parts.receiver))).toBeLessThan(0.02);
    expect(result.warnings).toEqual([expect.stringMatching(/air is taken as 20 °C and the wind is taken as 3 m\/s/)]);
  });

  it('counts the days on the log’s DNI apart from those on the project’s', () => {
    const partial = transformCsvRows(logWithDni, (row, index) => (index < 2 * 48 ? row : { ...row, dni: '' }));
    const result = checkLogText(partial, trueInputs);
    expect(result.dniDays).toEqual({ log: 2, project: 13, mixed: 0 });
    expect(describeCheckData(result)).toContain('2 days on the log’s own DNI and 13 days on the project’s DNI');
  });

  it('has its timestamps checked against the sun’s position', () => {
    const late = shiftTimestamps(logWithDni, 2);
    expect(() =>
      checkLogText(late, { ...trueInputs, weather: extractLogWeather(parseLogText(late, trueInputs)) }),
    ).toThrow(/by -120 minutes/);
  });

  it('converts to a weather record', () => {
    const { segments, sources } = extractLogWeather(parseLogText(logWithDni, inputs));
    expect([...segments[0].dniWM2]).toEqual(dni);
    expect([segments[0].airC[0], sources[0].rows, extractLogWeather(parseLogText(text, inputs))]).toEqual([
      20,
      720,
      undefined,
    ]);
  });
});

describe('the state at a log’s end', () => {
  const parseFinalState = (header, rows) => {
    const lines = rows.map((row, i) => `2022-06-01T0${i}:00Z,${row}`);
    return getFinalLoggedState(parseLogText([header, ...lines].join('\n'), inputs), inputs.plant);
  };

  it('is that of its last row', () => {
    const rows = ['0,500,30,800', '0,500,40,800', '115,0,50,0', '115,0,45,10'];
    expect(parseFinalState('time,gross,receiver,tank (%),dni', rows)).toMatchObject({
      atMs: Date.UTC(2022, 5, 1, 4),
      storageMWh: 0.45 * inputs.plant.storage.capacityMWh,
      receiver: { running: false, forHours: 2 },
      cycle: { running: true, forHours: 2, loadMW: expect.closeTo(329, 6) },
      dniWM2: 10,
    });
  });

  it('ignores a stale value and a level in metres', () => {
    const state = parseFinalState('time,net,receiver,tank level (m)', ['100,500,7', '-1,,7', '-1,,7', '-1,,7']);
    expect(state).toMatchObject({
      storageMWh: null,
      receiver: null,
      cycle: { running: false, forHours: 3, loadMW: 0 },
    });
    expect(state.notes).toEqual([expect.stringMatching(/neither MWh nor percent/)]);
  });
});
