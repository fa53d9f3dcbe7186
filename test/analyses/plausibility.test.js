import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createExampleInputs } from '../../src-main/analyses/inputs/example';
import { recordInputs } from '../../src-main/analyses/inputs/inputs';
import { listInputWarnings, computeRunningCostPerMWh } from '../../src-main/analyses/inputs/plausibility';
import { diagnoseIdlePlant } from '../../src-main/analyses/inputs/idle-diagnosis';
import { prepareWindows } from '../../src-main/analyses/study/prepare';
import { parsePlant } from '../../src-main/model/plant';
import { parseTariff } from '../../src-main/model/market/tariff';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { runCli, createTempDirectory } from '../support/cli';
import { FILE_SITE, writeWeatherYear } from '../support/weather-files';
import { openWorkspace } from '../support/workspace';

const tempDirectory = createTempDirectory();
const example = createExampleInputs();
const validInputs = { ...example, weather: generateSyntheticWeather(example.site, 2017, 2018, 1) };
const PER_KWH = { basePrice: 0.04, periods: [{ fromHour: 17, toHour: 21, price: 0.12 }] };

const withSeries = (change) => ({
  weather: {
    ...validInputs.weather,
    segments: validInputs.weather.segments.map((series) => ({ ...series, ...change(series) })),
  },
});
const withColumn = (name, change) =>
  withSeries((series) => ({ [name]: series[name].map((value, i) => change(value, series.dniWM2[i], i)) }));
const shiftWeather = (minutes) => withSeries(({ startMs }) => ({ startMs: startMs + minutes * 60_000 }));
const withSite = (change) => ({ site: { ...validInputs.site, ...change } });
const withPrices = (getPrice) => ({
  prices: {
    segments: [
      { startMs: 0, stepMinutes: 30, pricePerMWh: Float64Array.from({ length: 50_000 }, (_, i) => getPrice(i)) },
    ],
  },
});
const listFindings = (change) => listInputWarnings({ ...validInputs, ...change }).map(({ finding }) => finding);

describe('input warnings', () => {
  test('the example has none', () => expect(recordInputs(example).doubts).toEqual([]));

  test.each([
    ['a clock ten minutes late', shiftWeather(10)],
    ['a site 50 km away', withSite({ latitudeDeg: -31.6, longitudeDeg: 136.5 })],
    ['a neighbouring time zone', withSite({ utcOffsetHours: 8 })],
    ['a hazy site', withColumn('dniWM2', (dni) => 0.7 * dni)],
    ['a windy site', withColumn('windMS', (wind) => 1.6 * wind)],
    ['a hot site', withColumn('airC', (air) => air + 10)],
    ['no air temperature', withColumn('airC', () => NaN)],
    ['prices that are often zero or negative', withPrices((i) => (i % 48 > 40 ? 90 : -(i % 3)))],
    ['a tariff that pays only in the evening', { tariff: parseTariff({ ...validInputs.tariff, basePrice: 0 }) }],
  ])('none for %s', (_, change) => expect(listFindings(change)).toEqual([]));

  test.each([
    ['wind in km/h', withColumn('windMS', (wind) => 3.6 * wind), /looks like km\/h.*stows the field for \d\d%/],
    ['a low stow speed', { plant: parsePlant({ field: { stowWindMS: 4 } }) }, /^The wind stows the field for \d\d%/],
    ['no DNI', withColumn('dniWM2', () => 0), /zero throughout/],
    ['a dead sensor', withColumn('dniWM2', (dni, _, i) => (i < 48 * 40 ? 0 : dni)), /40 days on end from 2017-01-01/],
    ['DNI in MJ/m² an hour', withColumn('dniWM2', (dni) => dni * 0.0036), /never exceeds 3\.\d W/],
    ['DNI in Wh/m² a half hour', withColumn('dniWM2', (dni) => dni / 2), /never exceeds 5\d\d W/],
    ['DNI a third too large', withColumn('dniWM2', (dni) => dni * 1.33), /exceeds 1,250/],
    ['a panel’s temperature', withColumn('airC', (air, dni) => air + 0.025 * dni), /panel’s/],
    ['the wrong hemisphere', withSite({ latitudeDeg: 31.2 }), /if the latitude had the other sign/],
    ['a latitude with a digit lost', withSite({ latitudeDeg: -3.2 }), /longer than the sun is up\.$/],
    ['the wrong longitude', withSite({ longitudeDeg: -136.8 }), /if the longitude had the other sign/],
    ['both signs wrong', withSite({ latitudeDeg: 31.2, longitudeDeg: -136.8 }), /latitude and the longitude had/],
    ['the wrong UTC offset', withSite({ utcOffsetHours: -9.5 }), /UTC−9:30 is far from solar time/],
    ['half an hour late', shiftWeather(30), /30 minutes later than the sun/],
    ['half an hour early', shiftWeather(-30), /30 minutes earlier than the sun/],
    ['a tariff per kWh', { tariff: parseTariff(PER_KWH) }, /0\.12 \$\/MWh.*per kWh/],
    [
      'a tariff in cents per kWh',
      { tariff: parseTariff({ basePrice: 12 }) },
      /under the plant’s running cost of 16\.6/,
    ],
    ['one price per kWh', { tariff: parseTariff({ ...validInputs.tariff, basePrice: 0.04 }) }, /a price of 0\.04/],
    ['a surcharge per kWh', { tariff: parseTariff({ ...validInputs.tariff, buySurcharge: 0.03 }) }, /a price of 0\.03/],
    ['prices per kWh, with spikes', withPrices((i) => (i % 30 ? 0.06 : 14)), /0\.06 or less.*per kWh/],
  ])('one for %s', (_, change, finding) => expect(listFindings(change)).toEqual([expect.stringMatching(finding)]));

  test.each([
    [
      'wind',
      withColumn('windMS', (wind, _, i) => (i < 17_520 ? wind : 3.6 * wind)),
      /^In 2018, the wind looks like km/,
    ],
    ['DNI', withColumn('dniWM2', (dni, _, i) => (i < 17_520 ? dni / 4 : dni)), /^In 2017, the DNI never exceeds 2\d\d/],
    ['prices', withPrices((i) => (i < 35_040 ? 60 : 0.06)), /^In 1972, nine prices in ten are 0\.06/],
  ])('detects one year of %s in the wrong unit among ten valid years', (_, change, finding) => {
    const { segments } = change.weather ?? validInputs.weather;
    const [validSeries] = validInputs.weather.segments;
    const later = [1, 2, 3, 4, 5].map((i) => ({ ...validSeries, startMs: validSeries.startMs + i * 731 * 86_400_000 }));
    const weather = { ...validInputs.weather, segments: [...segments, ...later] };
    expect(listFindings({ ...change, weather })).toEqual([expect.stringMatching(finding)]);
  });

  test('unused prices are not validated', () => {
    const inputs = { ...validInputs, ...withPrices(() => 0.06) };
    expect(recordInputs(inputs).doubts).toHaveLength(1);
    expect(recordInputs({ ...inputs, settings: { ...validInputs.settings, priceSource: 'tariff' } }).doubts).toEqual(
      [],
    );
  });

  test('the running cost is the variable cost of the heat for one net MWh', () => {
    const cycle = { maxMW: 200, maxGrossMWe: 100, condenserFraction: 0.1, pumpMWePerMWt: 0.02 };
    const plant = parsePlant({
      cycle,
      receiver: { pumpMWePerMWt: 0.03 },
      costs: { receiverPerMWht: 3, cyclePerMWht: 1 },
    });
    expect(computeRunningCostPerMWh(plant)).toBeCloseTo(4 / 0.4);
  });
});

const SLOW_START = { afterHours: 8, hours: 2, MWh: 9000, cost: 9000 };

test.each([
  ['noSun', withColumn('dniWM2', () => 0), /no sun/],
  ['stowed', withColumn('windMS', () => 20), /stowed for 100%/],
  ['cannotStart', { plant: parsePlant({ field: { heliostats: 2500 } }) }, /receiver.*needs 175 MWt.*at most 1\d\d MWt/],
  ['cannotStart', { plant: parsePlant({ cycle: { startupMWh: 9000 } }) }, /turbine.*needs 9,000 MWht/],
  ['cannotStart', { plant: parsePlant({ cycle: { warmStart: SLOW_START } }) }, /turbine.*needs 9,000 MWht/],
  ['pricesUnderCost', { tariff: parseTariff(PER_KWH) }, /0\.12 \$\/MWh, is under the running cost of 16\.6.*per kWh/],
  ['startsCostMore', { tariff: parseTariff({ basePrice: 18 }) }, /costs \$12,451/],
  ['none', {}, /operating limits/],
])('why a plant stays off: %s', (cause, change, reason) => {
  const inputs = { ...validInputs, ...change };
  expect(diagnoseIdlePlant(recordInputs(inputs), prepareWindows(inputs).sampling, 30)).toEqual({
    cause,
    reason: expect.stringMatching(reason),
  });
});

test('a project’s warnings update after an edit and its undo', async () => {
  const { workspace, call, editSection } = openWorkspace(tempDirectory);
  try {
    expect((await call('project.example')).state.project.doubts).toEqual([]);
    expect((await editSection('site', { longitudeDeg: -136.8 })).project.doubts).toEqual([
      expect.stringContaining('longitude had the other sign'),
    ]);
    expect((await call('edit.undo')).project.doubts).toEqual([]);
  } finally {
    await workspace.close();
  }
});

test('the command line prints a warning once, and every export includes it', () => {
  const [tariff, out] = [join(tempDirectory, 'per kWh.json'), join(tempDirectory, 'out')];
  writeFileSync(tariff, JSON.stringify(PER_KWH));
  const { status, stdout, stderr } = runCli(
    ...[
      'study',
      '--weather',
      writeWeatherYear(tempDirectory, 2014),
      '--month',
      7,
      '--tariff',
      tariff,
      '--methods',
      'h3',
    ],
    ...['--latitude', FILE_SITE.latitudeDeg, '--longitude', FILE_SITE.longitudeDeg, '--threads', 1],
    ...['--json', '--out', out, '--no-pdf'],
  );
  expect(status, stderr).toBe(0);
  const [warning] = JSON.parse(stdout).inputs.doubts;
  expect(warning).toContain('per kWh');
  expect(stderr.split(warning)).toHaveLength(2);
  for (const name of ['report.html', 'operator-sheet.html'])
    expect(readFileSync(join(out, `study-${name}`), 'utf8')).toContain(`<p class="warning">${warning.slice(0, 10)}`);
  expect(readFileSync(join(out, 'study-tables', 'summary.csv'), 'utf8')).toContain(warning);
});
