// Synthetic files with the variations that occur in each vendor's real downloads.
import { describe, expect, test } from 'vitest';
import { range, sum } from '../../src-main/util/numbers';
import { HOUR_MS } from '../../src-main/util/time';
import { readForecast } from '../../src-main/io/series/forecast-file';
import {
  formatCsvRows,
  formatInZone,
  NEVADA,
  createSyntheticSky,
  createTextFile,
  formatWallTime,
  createWorkbookFile,
} from './fixtures';
import { parseSuggestedFlags, inspectWithFlags } from './inspect-helpers';

const weather = createSyntheticSky({ days: 2 });
const hours = weather.intervals(60, undefined, 2);
const SITE = ['--latitude', 36.1, '--longitude', -115.1, '--utc-offset', -8];
const EXPECTED_RECORD = {
  start: '2019-03-13T00:00:00-08:00',
  dniKWhPerM2: expect.closeTo(sum(hours.map(({ dni }) => dni / 1000)), 2),
};
const getDateParts = (ms) => formatWallTime(ms, -8).split(/\D/).map(Number);
const formatIso = (ms, offsetHours) => formatWallTime(ms, offsetHours).replace(' ', 'T');
const createFile = (rows, name) => createTextFile(formatCsvRows(rows), name);
const times = range(24).map((hour) => Date.UTC(2024, 0, 13) + hour * HOUR_MS);

/** Inspects `input` again with the suggested flag whose value is `answer`. */
async function inspectWithAnswer(input, flags, answer) {
  const { problem } = await inspectWithFlags(input, flags);
  const suggestion = parseSuggestedFlags(problem).find(([, value]) => value === answer);
  expect(suggestion, problem).toBeDefined();
  return inspectWithFlags(input, [...flags, ...suggestion]);
}

const createOpenMeteoJson = (fraction) => ({
  latitude: 36.1,
  longitude: -115.1,
  utc_offset_seconds: 0,
  hourly: {
    time: hours.map(({ toMs }) => formatIso(toMs, 0)),
    direct_normal_irradiance: hours.map(({ dni }) => fraction * dni),
  },
});

describe('weather', () => {
  test.each([
    [
      'SolarAnywhere by middles, laid out as TMY3',
      createFile([
        '0,Synthetic,NA,-8,36.1,-115.1,600,"Averaging Method: Middle of Period"',
        'Date (MM/DD/YYYY),Time (HH:MM),DNI (W/m^2)',
        ...hours.map(({ midMs, dni }) => [formatInZone(midMs, 'UTC-8', 'MM/dd/yyyy,HH:mm'), dni]),
      ]),
    ],
    [
      'Solargis without a file type',
      createFile([
        '#Columns:',
        '#Time - Time of measurement',
        '#Data:',
        'Date;Time;DNI',
        ...hours.map(({ midMs, dni }) => `${formatInZone(midMs, 'UTC', 'dd.MM.yyyy;HH:mm')};${dni}`),
      ]),
    ],
    [
      'NASA POWER with its time standard only in its name',
      createFile(
        [
          '-END HEADER-',
          'YEAR,MO,DY,HR,ALLSKY_SFC_SW_DNI',
          ...hours.map(({ fromMs, dni }) => [formatInZone(fromMs, 'UTC', 'y,M,d,H'), dni]),
        ],
        'POWER_Point_Hourly_UTC.csv',
      ),
    ],
    [
      'Meteonorm’s names with hours from 0',
      createFile(['y,m,dm,h,G_Bn', ...hours.map(({ fromMs, dni }) => [...getDateParts(fromMs).slice(0, 4), dni])]),
    ],
    [
      'EPW with two rows to the hour, both at minute 60',
      createFile([
        'LOCATION,Synthetic,-,XXX,Test,1,36.1,-115.1,-8,100',
        'DATA PERIODS,1,2,Data,Sunday,1/1,12/31',
        ...weather.intervals(30, undefined, 2).map(({ fromMs, dni }) => {
          const [year, month, day, hour] = getDateParts(fromMs);
          return Object.assign([year, month, day, hour + 1, 60, ...Array(30).fill(0)], { 14: dni });
        }),
      ]),
    ],
    [
      'a title that names the clock',
      createFile(['All times are UTC', 'start,dni', ...hours.map((row) => [formatWallTime(row.fromMs, 0), row.dni])]),
    ],
    ['JSON below a comment', createTextFile(`// From the web\n/* as is */ ${JSON.stringify(createOpenMeteoJson(1))}`)],
  ])('is parsed correctly: %s', async (_, input) => {
    const { record, problem } = await inspectWithFlags(input, SITE);
    expect([problem, record]).toMatchObject([undefined, EXPECTED_RECORD]);
  });

  test('for several locations uses the UTC offset of the selected one', async () => {
    const input = createFile([
      'location_id,latitude,longitude,utc_offset_seconds,timezone',
      '0,40,-3,3600,Europe/Madrid',
      '1,36.1,-115.1,-25200,America/Los_Angeles',
      'location_id,time,direct_normal_irradiance (W/m²)',
      ...hours.map(({ toMs, dni }) => [0, formatIso(toMs, 1), dni / 2]),
      ...hours.map(({ toMs, dni }) => [1, formatIso(toMs, -7), dni]),
    ]);
    expect((await inspectWithAnswer(input, [], 'location_id=1')).record).toMatchObject({
      ...EXPECTED_RECORD,
      site: NEVADA,
    });
  });

  test('for several locations in JSON raises a question', async () => {
    const input = createTextFile(JSON.stringify([createOpenMeteoJson(0.5), createOpenMeteoJson(1)]), 'a.json');
    expect((await inspectWithAnswer(input, SITE, '1.hourly')).record).toMatchObject(EXPECTED_RECORD);
  });

  test('from a logger ignores instrument temperature and gust columns', async () => {
    const { files } = await inspectWithFlags(
      createFile([
        'TOA5,Station',
        'TIMESTAMP,DNI,CR1000Temp,TempCHP1,Temp_2,Wind,WS_2',
        'TS,W/m2,C,C,C,m/s,m/s',
        ',Avg,Smp,Avg,Avg,Max,Avg',
        ...hours.map(({ toMs, dni }) => [formatWallTime(toMs, -8), dni, 40, 35, 20, 12, 3]),
      ]),
      SITE,
    );
    expect(files[0].columns).toMatchObject({ air: 'Temp_2 (C)', wind: 'WS_2 (m/s)' });
  });

  test('from another site gets no suggestion to change a coordinate sign', async () => {
    const rows = createSyntheticSky({ date: [2019, 7, 15], days: 4 }).intervals(60, undefined, 2);
    const input = createFile(['start,dni', ...rows.map(({ fromMs, dni }) => [`${formatIso(fromMs, 0)}Z`, dni])]);
    const getWarningsAtLongitude = async (longitude) =>
      (await inspectWithFlags(input, [...SITE, '--latitude', -36.1, '--longitude', longitude])).record.warnings.join();
    expect(await getWarningsAtLongitude(-115.1)).toContain('would fit if the latitude had');
    const elsewhere = await getWarningsAtLongitude(150);
    expect(elsewhere).toContain('lasts longer than the sun is up');
    expect(elsewhere).not.toContain('would fit');
  });

  test('in a table without years has no start', async () => {
    const rows = hours.map(({ fromMs, dni }) => [...getDateParts(fromMs).slice(1, 4), dni]);
    const { record } = await inspectWithFlags(createFile(['Month,Day,Hour,DNI', ...rows]), SITE);
    expect(record).toMatchObject({ ...EXPECTED_RECORD, start: null, typicalYear: true });
  });
});

describe('prices', () => {
  test('in concatenated MMS files continue in a later table version', async () => {
    const formatEndTime = (ms) => formatWallTime(ms + HOUR_MS, 10);
    const { record } = await inspectWithFlags(
      createFile([
        'I,DISPATCH,PRICE,4,SETTLEMENTDATE,REGIONID,RRP',
        ...times.slice(0, 12).map((ms) => `D,DISPATCH,PRICE,4,${formatEndTime(ms)},SA1,60`),
        'C,END OF REPORT,14',
        'I,DISPATCH,PRICE,5,SETTLEMENTDATE,RUNNO,REGIONID,EEP,RRP',
        ...times.slice(12).map((ms) => `D,DISPATCH,PRICE,5,${formatEndTime(ms)},1,SA1,0,70`),
      ]),
    );
    expect(record).toMatchObject({ rows: 24, meanPrice: 65 });
  });

  test('in OMIE’s older reports are cents per kWh to three decimals', async () => {
    const { record } = await inspectWithFlags(
      createFile([
        'OMEL;Fecha Emisión :01/01/2006 - 08:30;;02/01/2006;Precio',
        `;${range(24)
          .map((i) => `${i + 1};`)
          .join('')}`,
        `Precio marginal (Cent/kWh);${'6,500;'.repeat(24)}`,
      ]),
    );
    expect(record).toMatchObject({ start: '2006-01-02T00:00:00+01:00', meanPrice: 65 });
  });

  test('in ERCOT’s table of hubs and zones follow daylight saving', async () => {
    const formatIntervalEnd = (i) => formatInZone((i + 1) * 15 * 60_000, 'UTC', 'HHmm').replace('0000', '2400');
    const input = createFile([
      'Oper Day,Interval Ending,HB_WEST,LZ_WEST',
      ...range(96).map((i) => ['07/03/2024', formatIntervalEnd(i), 1, 65]),
    ]);
    const { record } = await inspectWithAnswer(input, [], 'LZ_WEST');
    expect(record).toMatchObject({ start: '2024-07-02T23:00:00-06:00', rows: 96, meanPrice: 65 });
  });

  test('of two regions drop the overlap on request, and the regions are listed', async () => {
    const rows = [
      ...times.map((ms) => [formatWallTime(ms, 0), 'A', 65]),
      ...times.slice(0, 2).map((ms) => [formatWallTime(ms, 0), 'B', 9]),
    ];
    const { record } = await inspectWithFlags(createFile(['start,region,price', ...rows]), [
      ...SITE,
      '--overlap',
      'drop',
    ]);
    expect(record).toMatchObject({ rows: 22, meanPrice: 65 });
    expect(record.warnings.join()).toMatch(/"region" has A, B/);
  });

  const createPriceList = (...cycle) => createFile(range(8760).map((i) => cycle[i % cycle.length]));

  test('in a list with decimal commas raise a question only if they could be columns', async () => {
    expect((await inspectWithFlags(createPriceList('45,3', '84,7'))).record).toMatchObject({
      meanPrice: 65,
      warnings: [],
    });
    expect((await inspectWithAnswer(createPriceList('45,25', '84,75'), [], 'comma')).record).toMatchObject({
      meanPrice: 65,
      warnings: [],
    });
    const asColumns = await inspectWithAnswer(createPriceList('45,25', '84,75'), ['--decimal-mark', 'point'], '2');
    expect(asColumns.record.meanPrice).toBe(50);
  });

  test('beside a row index, without a header, raise the decimal-mark question', async () => {
    const indexedFile = createFile(range(8760).map((i) => [i + 1, i % 2 ? 60 : 70]));
    expect((await inspectWithAnswer(indexedFile, [], 'point')).record.meanPrice).toBe(65);
  });
});

describe('the flag that an error suggests gives the correct result', () => {
  const createPriceFile = (rows = times.map((ms) => [formatWallTime(ms, 0), 65])) =>
    createFile(['start,price', ...rows]);
  const spring = times.map((ms) => [formatWallTime(ms + 78 * 24 * HOUR_MS, 0), 65]);

  test.each([
    ['--utc-offset', createPriceFile(), [], 1],
    ['--price-clock', createPriceFile(), ['--price-clock', 'Madrid'], 'Europe/Madrid'],
    ['--price-clock', createPriceFile(spring), ['--price-clock', 'Europe/Madrid'], '+1'],
    ['--price-format', createPriceFile(), [...SITE, '--price-format', 'omie'], 'table'],
    ['--price-column', createPriceFile(), [...SITE, '--price-column', 'cost'], 'price'],
    ['--first-year', createPriceFile(), [...SITE, '--first-year', 2025], 2024],
    ['--last-year', createPriceFile(), [...SITE, '--last-year', 2023], 2024],
    ['--base-price', createFile(range(8760).map(() => 1.3)), [], 50],
    [
      '--price-sheet',
      createWorkbookFile({ Prices: [['start', 'price'], ...times.map((ms) => [formatWallTime(ms, 0), 65])] }),
      [...SITE, '--price-sheet', 'Price'],
      'Prices',
    ],
  ])('%s', async (flag, input, flags, value) => {
    expect((await inspectWithFlags(input, flags)).problem).toContain(flag);
    const { record, problem } = await inspectWithFlags(input, [...flags, flag, value]);
    expect([problem, record?.meanPrice]).toEqual([undefined, 65]);
  });
});

describe('a forecast', () => {
  const readForecastColumns = (names) => {
    const rows = hours.map(({ fromMs, dni }) => [formatWallTime(fromMs, -8), dni / 4, dni / 2, dni]);
    return readForecast({ file: createFile([`start,${names}`, ...rows]), corrections: NEVADA });
  };

  test.each([
    ['dni_control,eps_01,eps_02', 'ensemble', 3],
    ['gec00,gep01,gep02', 'ensemble', 3],
    ['dni,gefs01,gefs02', 'ensemble', 3],
    ['Member A,Member B,Member C', 'ensemble', 3],
    ['dni_q10,dni_q50,dni_q90', 'quantiles', 3],
    ['dni_error,dni_observed,dni', 'single', 1],
  ])('with the columns %s is of the kind %s', async (names, kind, members) => {
    const { forecast } = await readForecastColumns(names);
    expect([forecast.kind, forecast.members.length]).toEqual([kind, members]);
  });

  test('with columns of unknown names asks which are DNI', async () => {
    await expect(readForecastColumns('wrf_1,wrf_2,wrf_3')).rejects.toThrow(/For an ensemble, choose all/);
    expect((await readForecastColumns('dni,DNI 1,DNI 2')).forecast.members.length).toBe(3);
  });
});
