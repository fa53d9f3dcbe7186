// Synthetic files in the layouts that vendors and markets use, beyond the plain case of each.
import { describe, expect, test } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../src-main/util/time';
import { readForecast } from '../../src-main/io/series/forecast-file';
import { importPrices, importWeather } from '../../src-main/io/series/import';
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
const getDateParts = (ms, offsetHours) => formatWallTime(ms, offsetHours).split(/\D/).map(Number);
const formatIso = (ms, offsetHours) => formatWallTime(ms, offsetHours).replace(' ', 'T');
const toInputFile = (content) =>
  content.bytes ? content : createTextFile(Array.isArray(content) ? formatCsvRows(content) : content);
const createEpwRows = (rows, getMinute) => [
  'LOCATION,Synthetic,-,XXX,Test,1,36.1,-115.1,-8,100',
  'DATA PERIODS,1,4,Data,Sunday,1/1,12/31',
  ...rows.map(({ fromMs, dni }) => {
    const [year, month, day, hour, minute] = getDateParts(fromMs, -8);
    return Object.assign([year, month, day, hour + 1, getMinute(minute), ...Array(30).fill(0)], { 14: dni });
  }),
];
const createSamRows = (rows, getMinute) => [
  'Latitude,Longitude,Time Zone',
  '36.1,-115.1,-8',
  'Year,Month,Day,Hour,Minute,DNI',
  ...rows.map(({ fromMs, dni }) => {
    const [year, month, day, hour, minute] = getDateParts(fromMs, -8);
    return [year, month, day, hour + 1, getMinute(minute), dni];
  }),
];

describe('weather that declares its site and conventions', () => {
  test.each([
    [
      'any table with a preamble',
      60,
      (rows) => [
        "Latitude: 36° 6' N",
        'Longitude: 115.1 W',
        'Exported 2020-01-01 10:00 CET',
        'Time zone: UTC-8',
        'Times mark the end of each interval',
        'Irradiance in kW/m2',
        'time,dni',
        ...rows.map((row) => [formatWallTime(row.toMs, -8), row.dni / 1000]),
      ],
    ],
    [
      'Solargis by ends, in Wh',
      15,
      (rows) => [
        '#File type: Solargis_TS15',
        '#Latitude: 36.1',
        '#Longitude: -115.1',
        '#Time - time reference UTC-8, end of the averaging interval',
        '#DNI - Direct normal irradiation [Wh/m2]',
        'Date;Time;DNI',
        ...rows.map((row) => `${formatInZone(row.toMs, 'UTC-8', 'dd.MM.yyyy;HH:mm')};${row.dni / 4}`),
      ],
    ],
    [
      'SolarAnywhere by middles',
      30,
      (rows) => [
        '0,Synthetic,NA,-8,36.1,-115.1,600,"Averaging Method: Middle of Period"',
        'ObservationTime(LST),Direct Normal Irradiance (DNI) W/m2,Clear Sky DNI',
        ...rows.map((row) => [formatInZone(row.midMs, 'UTC-8', 'MM/dd/yyyy HH:mm'), row.dni, 999]),
      ],
    ],
    [
      'Open-Meteo in summer time, between other tables',
      60,
      (rows) => [
        'latitude,longitude,utc_offset_seconds,timezone',
        '36.1,-115.1,-25200,America/Los_Angeles',
        '',
        'time,is_day ()',
        '2019-03-13T10:15,1',
        '',
        'time,direct_normal_irradiance (W/m²)',
        ...rows.map((row) => [formatIso(row.toMs, -7), row.dni]),
        '',
        'time,rain_sum (mm)',
        '2019-03-13,4',
      ],
    ],
    [
      'Open-Meteo’s JSON of instants in Unix time',
      60,
      (rows) =>
        JSON.stringify({
          latitude: 36.1,
          longitude: -115.1,
          utc_offset_seconds: -25200,
          timezone: 'America/Los_Angeles',
          hourly_units: { time: 'unixtime', direct_normal_irradiance_instant: 'W/m²' },
          hourly: {
            time: rows.map((row) => row.midMs / 1000),
            direct_normal_irradiance_instant: rows.map((row) => row.dni),
          },
          daily: { time: ['2019-03-13'], rain_sum: [4] },
        }),
    ],
    [
      'PVGIS’s JSON',
      60,
      (rows) =>
        JSON.stringify({
          inputs: { location: { latitude: 36.1, longitude: -115.1, irradiance_time_offset: 0.5 } },
          outputs: {
            months_selected: [{ month: 1, year: 2019 }],
            tmy_hourly: rows.map((row) => ({
              'time(UTC)': formatInZone(row.fromMs, 'UTC', 'yyyyMMdd:HHmm'),
              'Gb(n)': row.dni,
            })),
          },
        }),
    ],
    [
      'NASA POWER in UTC',
      60,
      (rows) => [
        '-BEGIN HEADER-',
        'Dates (month/day/year): 03/13/2019 through 03/15/2019 in UTC',
        'Location: latitude  36.1   longitude -115.1',
        'ALLSKY_SFC_SW_DNI   Direct Normal Irradiance (Wh/m^2)',
        '-END HEADER-',
        'YEAR,MO,DY,HR,CLRSKY_SFC_SW_DNI,ALLSKY_SFC_SW_DNI',
        ...rows.map((row) => [...getDateParts(row.fromMs, 0).slice(0, 4), 999, row.dni]),
      ],
    ],
    [
      'CAMS',
      15,
      (rows) => [
        '# Latitude (positive North, ISO 19115): 36.1',
        '# Longitude (positive East, ISO 19115): -115.1',
        '# Observation period;Clear sky BNI;BNI',
        ...rows.map((row) => `${formatIso(row.fromMs, 0)}:00.0/${formatIso(row.toMs, 0)}:00.0;250;${row.dni / 4}`),
      ],
    ],
    ['EPW with minutes from 0', 15, (rows) => createEpwRows(rows, (minute) => minute)],
    ['EPW with 0 for 60', 15, (rows) => createEpwRows(rows, (minute) => (minute + 15) % 60)],
    [
      'SAM with a title and a row of totals',
      30,
      (rows) => [
        ...createSamRows(rows, (minute) => minute + 15).toSpliced(2, 0, 'Report'),
        'Total,288,1296,1200,2880,9',
      ],
    ],
    [
      'a table saved from one column of a spreadsheet',
      60,
      (rows) => [
        'Latitude: 36.1',
        'Longitude: -115.1',
        'Time zone: -8',
        '"Year;Month;Day;Hour;Minute;DNI"',
        ...createSamRows(rows, () => 30)
          .slice(3)
          .map((cells) => `"${cells.join(';')}"`),
      ],
    ],
    ['SAM from hour 1 at :30', 60, (rows) => createSamRows(rows, () => 30)],
    ['SAM from hour 1 in 5 minutes', 5, (rows) => createSamRows(rows, (minute) => minute + 2.5)],
  ])('is read as declared: %s', async (name, step, write) => {
    const rows = weather.intervals(step, undefined, 2);
    const lacksTimeZone = /^(Solargis|PVGIS|NASA POWER|CAMS)/.test(name);
    const corrections = lacksTimeZone ? { utcOffsetHours: NEVADA.utcOffsetHours } : {};
    const read = await importWeather({ files: [toInputFile(write(rows))], corrections });
    expect(read.site).toEqual(NEVADA);
    expect(read.weather.segments).toMatchObject([{ startMs: weather.startMs, stepMinutes: step }]);
    expect([...read.weather.segments[0].dniWM2]).toEqual(rows.map(({ dni }) => expect.closeTo(dni, 6)));
  });

  test('applies a missing-value code only to the columns that declare it', async () => {
    const rows = hours.map(({ fromMs, dni }, i) => [formatWallTime(fromMs, 0), i === 12 ? -9 : dni, -9]);
    const file = toInputFile(['DNI - direct normal (no data value -9)', 'Temp - air', 'Start (UTC),DNI,Temp', ...rows]);
    const [{ filled, airC }] = (await importWeather({ files: [file], corrections: NEVADA })).weather.segments;
    expect([filled, airC[0]]).toEqual([[12], -9]);
  });

  test('never uses a logger’s internal temperature as air temperature, even in concatenated files', async () => {
    const top = [
      'TOA5,Station,CR1000',
      'TIMESTAMP,RECORD,PTemp_C_Avg,DNI_Avg,WS_Avg',
      'TS,RN,Deg C,W/m^2,kilometers/hour',
      ',,Avg,Avg,Avg',
    ];
    const rows = hours.map(({ toMs, dni }, i) => [formatWallTime(toMs, -8), i, 41, dni, 18]);
    const file = toInputFile([...top, ...rows.toSpliced(20, 0, ...top)]);
    const [{ startMs, airC, windMS }] = (await importWeather({ files: [file], corrections: NEVADA })).weather.segments;
    expect([startMs, airC.length, airC[0], windMS[0]]).toEqual([weather.startMs, 48, 20, 5]);
  });
});

/**
 * Returns three days around a DST transition, priced 0, 1, 2, … Each interval has its date, its period number and its
 * wall-clock hour.
 */
function createMarketDays(zone, startIso, hourCount, step) {
  const counts = {};
  return range((hourCount * 60) / step).map((price) => {
    const fromMs = Date.parse(startIso) + price * step * MINUTE_MS;
    const date = formatInZone(fromMs, zone, 'yyyy-MM-dd');
    const repeated = formatInZone(fromMs, zone) === formatInZone(fromMs - HOUR_MS, zone);
    const [hour, minute] = formatInZone(fromMs, zone, 'H m').split(' ').map(Number);
    return { price, date, number: (counts[date] = (counts[date] ?? 0) + 1), hour, minute, repeated };
  });
}

const groupRowsByDate = (rows) =>
  [...new Set(rows.map(({ date }) => date))].map((date) => [date, rows.filter((row) => row.date === date)]);
const MARKETS = {
  'numbered hours': [60, (rows) => ['Date,Hour,Price', ...rows.map((row) => [row.date, row.number, row.price])]],
  'numbered half hours': [
    30,
    (rows) => ['Date,Settlement period,Price', ...rows.map((row) => [row.date, row.number, row.price])],
  ],
  'a row for each day': [
    60,
    (rows) => [
      ['Date', ...range(25).map((i) => `H${i + 1}`), 'Mean'],
      ...groupRowsByDate(rows).map(([date, day]) => [date, ...range(25).map((i) => day[i]?.price ?? ''), 7]),
    ],
  ],
  'OMIE’s quarters, down': [
    15,
    (rows) =>
      groupRowsByDate(rows).flatMap(([date, day]) => [
        'MARGINALPDBC;',
        ...day.map((row) => `${date.replaceAll('-', ';')};${row.number};999;${row.price};`),
        '*',
      ]),
  ],
  'OMIE’s quarters, across': [
    15,
    (rows) =>
      groupRowsByDate(rows).flatMap(([date, day]) => [
        `OMIE;Fecha Emisión :01/01/2023 - 13:00;;${date.split('-').reverse().join('/')};Precio`,
        `;${day.map((_, i) => `H${(i >> 2) + 1}Q${(i % 4) + 1}`).join(';')};`,
        `Precio marginal en el sistema portugués (EUR/MWh);${day.map(() => 999).join(';')};`,
        `Precio marginal en el sistema español (EUR/MWh);${day.map((row) => `${row.price},00`).join(';')};`,
      ]),
  ],
  'ERCOT’s quarters, flagged rows first': [
    15,
    (rows) => [
      'Delivery Date,Delivery Hour,Delivery Interval,Repeated Hour Flag,Settlement Point Name,Settlement Point Price',
      ...rows
        .toSorted((a, b) => b.repeated - a.repeated)
        .map((row) => [row.date, row.hour + 1, row.minute / 15 + 1, row.repeated ? 'Y' : 'N', 'HUB', row.price]),
    ],
  ],
  'ERCOT’s hours': [
    60,
    (rows) => [
      'DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag',
      ...rows.map((row) => [row.date, `${row.hour + 1}:00`, 'HUB', row.price, row.repeated ? 'Y' : 'N']),
    ],
  ],
};
const DST_TRANSITIONS = {
  'Europe/Madrid': [1, '2023-03-25T00:00+01:00', '2023-10-28T00:00+02:00'],
  'America/Santiago': [-4, '2023-09-02T00:00-04:00', '2023-03-31T00:00-03:00'],
  'America/Chicago': [-6, '2023-03-11T00:00-06:00', '2023-11-04T00:00-05:00'],
};

test.each([
  ...Object.keys(MARKETS).map((name) => [name, name.startsWith('ERCOT') ? 'America/Chicago' : 'Europe/Madrid']),
  ['numbered hours', 'America/Santiago'],
])('prices in %s are continuous across both DST transitions in %s', async (name, zone) => {
  const [step, write] = MARKETS[name];
  const [utcOffsetHours, spring, autumn] = DST_TRANSITIONS[zone];
  for (const [start, hourCount] of [
    [spring, 71],
    [autumn, 73],
  ]) {
    const rows = createMarketDays(zone, start, hourCount, step);
    const { prices } = await importPrices({ files: [toInputFile(write(rows))], corrections: { utcOffsetHours } });
    expect(prices.segments).toEqual([
      { startMs: Date.parse(start), stepMinutes: step, pricePerMWh: Float64Array.from(rows, ({ price }) => price) },
    ]);
  }
});

const times = range(24).map((hour) => Date.UTC(2024, 0, 13) + hour * HOUR_MS);

test('an MMS file gives the pricing run of its price table, at any position in the file', async () => {
  const { record } = await inspectWithFlags(
    toInputFile([
      'C,NEMP.WORLD,DISPATCHIS',
      'I,DISPATCH,LOCAL_PRICE,1,SETTLEMENTDATE,DUID,ADJUSTMENT',
      ...range(300).map((i) => `D,DISPATCH,LOCAL_PRICE,1,2024/01/13 11:00:00,U${i},5`),
      'I,DISPATCH,PRICE,5,SETTLEMENTDATE,REGIONID,INTERVENTION,RRP,RAISE6SECRRP',
      ...times.flatMap((ms) =>
        [1, 0].map((run) => `D,DISPATCH,PRICE,5,${formatWallTime(ms + HOUR_MS, 10)},SA1,${run},${run ? 900 : 65},3`),
      ),
      'I,DISPATCH,REGIONSUM,1,SETTLEMENTDATE,REGIONID,INTERVENTION,DEMAND',
      'D,DISPATCH,REGIONSUM,1,2024/01/13 11:00:00,SA1,0,1400',
    ]),
  );
  expect(record).toMatchObject({ start: '2024-01-13T10:00:00+10:00', rows: 24, meanPrice: 65, warnings: [] });
});

describe('the fix that a message suggests works', () => {
  const SITE = ['--latitude', 36.1, '--longitude', -115.1, '--utc-offset', -8];
  const total = {
    start: '2019-03-13T00:00:00-08:00',
    dniKWhPerM2: expect.closeTo(
      hours.reduce((sum, { dni }) => sum + dni / 1000, 0),
      3,
    ),
  };
  const createTable = (header, write) => [header, ...hours.map(write)];
  const createComponentRows = (header) => [
    header,
    ...times.flatMap((ms) =>
      ['A', 'B'].flatMap((node) =>
        Object.entries({ LMP: 65, MCE: 10, MCC: 3 }).map(([type, price]) => [
          `${formatIso(ms, 0)}Z`,
          node,
          type,
          node === 'A' ? price : price + 1,
        ]),
      ),
    ),
  ];

  test.each([
    [
      'kW without a unit',
      createTable('start,dni', (row) => [formatWallTime(row.fromMs, -8), row.dni / 1000]),
      ['kW/m2'],
      total,
    ],
    [
      'kelvin without a unit',
      createTable('start,dni,temp', (row) => [formatWallTime(row.fromMs, -8), row.dni, 290]),
      ['K'],
      total,
    ],
    [
      'pressure named as wind',
      createTable('start,dni,wind', (row) => [formatWallTime(row.fromMs, -8), row.dni, 1013]),
      ['none'],
      total,
    ],
    ['an unnamed DNI', createTable('start,S4', (row) => [formatWallTime(row.fromMs, -8), row.dni]), ['S4'], total],
    [
      'an unnamed hour',
      createTable('date,t,dni', (row) => [
        formatWallTime(row.fromMs, -8).slice(0, 10),
        getDateParts(row.fromMs, -8)[3],
        row.dni,
      ]),
      ['t'],
      total,
    ],
    ['unnamed Unix times', createTable('x,dni', (row) => [row.fromMs / 1000, row.dni]), ['x'], total],
    [
      'two stations',
      [
        'start,station,dni',
        ...hours.flatMap((row) => [7, 8].map((id) => [formatWallTime(row.fromMs, -8), id, id === 8 ? row.dni : 0])),
      ],
      ['station=8'],
      total,
    ],
    ['CAISO’s nodes', createComponentRows('INTERVALSTARTTIME_GMT,NODE,LMP_TYPE,VALUE'), ['B'], { meanPrice: 66 }],
    ['nodes and components', createComponentRows('start,where,what,price'), ['LMP', 'LMP;A'], { meanPrice: 65 }],
    [
      'an unnamed price',
      ['start,node,val', ...times.map((ms) => [formatWallTime(ms, 0), 'A', 65])],
      ['val'],
      { meanPrice: 65 },
    ],
  ])('for %s', async (_, rows, answers, expected) => {
    let flags = SITE;
    for (const answer of answers) {
      const { problem } = await inspectWithFlags(toInputFile(rows), flags);
      const suggestion = parseSuggestedFlags(problem).find(([, value]) => value === answer);
      expect(suggestion, problem).toBeDefined();
      flags = [...flags, ...suggestion];
    }
    const { record, problem } = await inspectWithFlags(toInputFile(rows), flags);
    expect([problem, record]).toMatchObject([undefined, expected]);
  });

  test.each([
    [
      'hour 25 on a fixed clock',
      MARKETS['numbered hours'][1](createMarketDays('Europe/Madrid', DST_TRANSITIONS['Europe/Madrid'][2], 73, 60)),
      /runs past 24 hours.*\(--price-clock\)/,
      ['--price-clock', 'Europe/Madrid'],
      { rows: 73 },
    ],
    [
      'a lone row',
      ['start,price', '2024-01-13 10:00,65'],
      /How many minutes.*\(--price-step\)/,
      ['--price-step', 30],
      { rows: 1, stepMinutes: 30 },
    ],
    [
      'a sheet for each day',
      createWorkbookFile(
        Object.fromEntries(
          [0, 1].map((day) => [
            `Day ${day}`,
            [['start', 'price'], ...times.map((ms) => [formatWallTime(ms + day * DAY_MS, 0), 65])],
          ]),
        ),
      ),
      /only the sheet Day 0 was read.*--price-sheet all/,
      ['--price-sheet', 'all'],
      { rows: 48 },
    ],
    [
      'dated prices per kWh',
      ['start,price', ...times.map((ms) => [formatWallTime(ms, 0), 0.065])],
      /look like prices per kWh.*--price-unit per-kWh/,
      ['--price-unit', 'per-kWh'],
      { meanPrice: 65 },
    ],
    [
      'revised prices',
      [
        'start,price',
        ...[60, 65].flatMap((price) => times.map((ms, i) => [formatWallTime(ms, 0), i < 3 ? price : 65])),
      ],
      /Keep the first or the last instead \(--overlap\)/,
      ['--overlap', 'last'],
      { rows: 24, meanPrice: 65 },
    ],
  ])('for %s', async (_, content, words, suggestion, expected) => {
    const { problem, record } = await inspectWithFlags(toInputFile(content), SITE);
    expect(problem ?? record.warnings.join()).toMatch(words);
    expect((await inspectWithFlags(toInputFile(content), [...SITE, ...suggestion])).record).toMatchObject(expected);
  });

  test.each([
    ['no dates', ['x,dni', 'a,1', 'b,2'], /no column holds dates.*Add such a column.*Hour\.$/],
    ['JSON without a table', '{"type": "Feature"}', /holds no list of times and values\. Download the data as CSV\.$/],
    [
      'only GHI',
      createTable('start,ghi', (row) => [formatWallTime(row.fromMs, -8), row.dni]),
      /cannot stand in for it/,
    ],
  ])('or, for %s, the true cause is named', async (_, content, words) => {
    expect((await inspectWithFlags(toInputFile(content), SITE)).problem).toMatch(words);
  });
});

describe('every member of an ensemble is read', () => {
  const fractions = [1, 0.5, 0.25];
  const readNoonValues = async (rows, corrections) => {
    const { forecast } = await readForecast({ file: toInputFile(rows), corrections: { ...NEVADA, ...corrections } });
    return forecast.members.map(({ series }) => series.dniWM2[12] / hours[12].dni);
  };
  const createWideRows = (names) => [
    `start,${names},temp_1,temp_2`,
    ...hours.map(({ fromMs, dni }) => [formatWallTime(fromMs, -8), ...fractions.map((share) => share * dni), 9, 9]),
  ];

  test.each([
    'DNI ECMWF,DNI GFS,DNI ICON',
    'direct_normal_irradiance_icon,direct_normal_irradiance_member01_icon,BNI b',
    'eps_ctrl,eps_01,eps_02',
    '0,1,2',
  ])('from the columns %s', async (names) => {
    expect(await readNoonValues(createWideRows(names))).toEqual(fractions);
  });

  test('from columns of any name, if the user selects all', async () => {
    const rows = createWideRows('Ann,Bo,Cy').map((row, i) => (i ? row.slice(0, 4) : 'start,Ann,Bo,Cy'));
    await expect(readNoonValues(rows)).rejects.toThrow(/For an ensemble, choose all/);
    expect(await readNoonValues(rows, { dniColumn: 'all' })).toEqual(fractions);
  });

  test('from rows with a member’s number', async () => {
    const rows = hours.flatMap(({ fromMs, dni }) =>
      fractions.map((share, member) => [formatWallTime(fromMs, -8), member, share * dni]),
    );
    expect(await readNoonValues(['start,member,dni', ...rows])).toEqual(fractions);
    const indexedRows = hours.map(({ fromMs, dni }, i) => [formatWallTime(fromMs, -8), i, dni]);
    expect(await readNoonValues(['start,number,dni', ...indexedRows])).toEqual([1]);
  });
});
