import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { DAY_MS, HOUR_MS, formatIsoTimestamp, getMidnightMs } from '../../src-main/util/time';
import { LIMITS } from '../../src-main/io/files';
import { readForecast } from '../../src-main/io/series/forecast-file';
import { importPrices, importWeather } from '../../src-main/io/series/import';
import { previewImport } from '../../src-main/io/series/preview';
import { unzipBounded } from '../../src-main/io/unzip';
import { resample, getSeriesSpan, TYPICAL_YEAR } from '../../src-main/weather/series';
import {
  formatCsvRows,
  formatInZone,
  NEVADA,
  createPlainRows,
  PRICE_FILES,
  PRICE_START_MS,
  createSyntheticSky,
  createTextFile,
  formatWallTime,
  WOOMERA,
  createWorkbookFile,
  WRITERS,
} from './fixtures';

const weather = createSyntheticSky();
const halfHours = weather.intervals(30, undefined, 1);
const rows = createPlainRows(halfHours);
const NOON = 25;

const toInputFile = (content, i = 0) =>
  content.bytes
    ? content
    : createTextFile(typeof content === 'string' ? content : formatCsvRows(content), `${'abc'[i]}.csv`);
const createRequest = (files, corrections, existing) => ({
  files: files.map(toInputFile),
  corrections: { ...NEVADA, ...corrections },
  existing,
});
const importWeatherFile = (file, corrections) => importWeather(createRequest([file], corrections));
const readSegments = async (file, corrections) => (await importWeatherFile(file, corrections)).weather.segments;
const previewFile = (file, corrections) => previewImport(createRequest([file], corrections));
const withCell = (table, row, column, value) => table.with(row, table[row].with(column, value));
const withTimes = (header, write, intervals = halfHours) => [
  [header, ...rows[0].slice(1)],
  ...intervals.map(({ fromMs, toMs, dni, air, wind }) => [write(fromMs, toMs), dni, air, wind]),
];
const expectedSegments = await readSegments(rows);

describe('a file in a common export variant', () => {
  const text = formatCsvRows(rows);
  const european = formatCsvRows(rows, ';').replaceAll('.', ',');
  const createByteFile = (buffer) => ({ name: 'a.csv', bytes: buffer });
  const createLocalTimeRows = (pattern) => withTimes('start', (ms) => formatInZone(ms, 'UTC-8', pattern));
  const dated = withTimes('start', (ms) => new Date(ms - 8 * HOUR_MS));
  test.each([
    ['a byte-order mark and Windows line ends', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['old Mac line ends', text.replaceAll('\n', '\r')],
    ['UTF-16 with tabs', createByteFile(Buffer.from(`\ufeff${formatCsvRows(rows, '\t')}`, 'utf16le'))],
    ['big-endian UTF-16 without a mark', createByteFile(Buffer.from(text, 'utf16le').swap16())],
    ['a Windows code page', createByteFile(Buffer.from(text.replace('air_temp', 'Température (°C)'), 'latin1'))],
    ['semicolons with decimal commas', `sep=;\n${european}`],
    [
      'capitals and quotes',
      formatCsvRows(
        rows.map((row) => row.map((cell) => `"${cell}"`)),
        ', ',
      ).toUpperCase(),
    ],
    [
      'titles, blank rows and a total',
      ['DNI report, "site 1', 'Exported,2024-01-31', '', ...rows.toSpliced(9, 0, ',,,'), 'Total,9,9,9'],
    ],
    ['a row of units', rows.toSpliced(1, 0, ',W/m²,°C,m/s')],
    ['two files joined', rows.toSpliced(30, 0, rows[0], rows[29])],
    ['the newest row first', [rows[0], ...rows.slice(1).reverse()]],
    ['American dates', createLocalTimeRows('M/d/yy h:mm a')],
    ['German dates', createLocalTimeRows('dd.MM.yyyy HH:mm:ss')],
    ['month names', createLocalTimeRows('dd-MMM-yyyy HH:mm')],
    ['Excel’s bare date at midnight', formatCsvRows(createLocalTimeRows('d/M/yyyy H:mm')).replaceAll(' 0:00', '')],
    [
      'year, day of year and military time',
      createLocalTimeRows('yyyy,o,Hmm').with(0, 'Year,DOY,Hour beginning,DNI,AirTC,WS'),
    ],
    [
      '23:59 for the end of the day',
      withTimes('end', (_, ms) =>
        formatWallTime(ms, -8).endsWith('00:00') ? formatWallTime(ms - 1, -8) : formatWallTime(ms, -8),
      ),
    ],
    ['columns aligned by spaces', formatCsvRows(rows, '   ')],
    ['a delimiter’s sign in its text', rows.map((row, i) => [...row, i ? 'a|b;c' : 'note'])],
    ['Unix seconds', withTimes('timestamp', (ms) => ms / 1000)],
    ['a workbook, on its second sheet', createWorkbookFile({ Notes: [['Read me']], Data: [['Title'], ...dated] })],
  ])('with %s parses identically', async (_, file) => {
    expect(await readSegments(file)).toEqual(expectedSegments);
  });

  test('as a workbook with shared strings, prefixed tags and the 1904 date system parses identically', async () => {
    const early = withTimes('start', (ms) => new Date(ms - 8 * HOUR_MS - 1462 * DAY_MS));
    const strings =
      '<sst><si><r><t>D</t></r><r><t xml:space="preserve">NI (W&#47;m&#xB2;) </t></r><rPh><t>max</t></rPh></si></sst>';
    const editXml = (xml) =>
      xml
        .replace('<sheets>', '<workbookPr date1904="1"/><sheets>')
        .replace('t="inlineStr"><is><t>dni</t></is>', 't="s"><v>0</v>')
        .replace(/<(\/?)(?=[a-z])/g, '<$1x:');
    const parts = unzipSync(createWorkbookFile({ Data: early }, editXml).bytes);
    expect(await readSegments(createByteFile(zipSync({ ...parts, 'xl/sharedStrings.xml': strToU8(strings) })))).toEqual(
      expectedSegments,
    );
  });

  test('as a large workbook keeps every row', async () => {
    const minutes = createPlainRows(createSyntheticSky({ days: 5 }).intervals(1));
    expect(await readSegments(createWorkbookFile({ Data: minutes }))).toEqual(await readSegments(minutes));
  });

  test('with an ambiguous date order raises a question', async () => {
    const early = createSyntheticSky({ date: [2019, 3, 4] }).intervals(30);
    const file = withTimes('start', (ms) => formatInZone(ms, 'UTC-8', 'dd/MM/yyyy HH:mm'), early);
    const { questions, record } = await previewFile(file);
    expect(record).toBeUndefined();
    expect(questions).toMatchObject([
      { correction: 'dateOrder', file: 'a.csv', choices: [{ value: 'dmy' }, { value: 'mdy' }] },
    ]);
    expect(questions[0].text).not.toContain('--');
    expect((await readSegments(file, { dateOrder: 'dmy' }))[0].startMs).toBe(early[0].fromMs);
  });

  test('with an ambiguous thousands separator raises a question, unless another number resolves it', async () => {
    const whole = withCell(createPlainRows(weather.intervals(30, undefined, 0)), NOON, 1, '1.012');
    expect((await previewFile(formatCsvRows(whole, ';'))).questions[0].correction).toBe('decimalMark');
    expect((await readSegments(formatCsvRows(withCell(whole, 1, 2, '12,5'), ';')))[0].dniWM2[NOON - 1]).toBe(1012);
  });
});

describe('an input error', () => {
  test.each([
    ['text', withCell(rows, 7, 1, 'about 5'), /a\.csv, row 8, column "dni": "about 5" is not a number/],
    [
      'a bad date',
      withCell(rows, 7, 0, '2019-02-30T03:00-08:00'),
      /row 8, column "period_start": "2019-02-30T03:00-08:00" is not/,
    ],
    ['a missing time', withCell(rows, 7, 0, ''), /row 8, column "period_start": an empty cell/],
    ['a time between steps', withCell(rows, 7, 0, '2019-03-13T02:37-08:00'), /row 8, .*02:37.* step after row 7/],
    ['a decimal comma among commas', withCell(rows, 7, 2, '12,5'), /row 8, column 5: .* beyond the last header/],
    ['a step of two hours', createPlainRows(weather.intervals(120)), /120 minutes apart/],
    ['kW that call themselves W', rows.map((row, i) => (i ? row.with(1, row[1] / 1000) : row)), /too little for W\/m2/],
    [
      'kelvin without a unit',
      rows.map((row, i) => (i ? row.with(2, 290) : row)),
      /row 2, column "air_temp": 290 .* What is its unit/,
    ],
    ['prices', PRICE_FILES.aemo, /holds prices, not weather/],
    ['an empty file', '\n', /a\.csv: the file is empty/],
  ])('for %s names the location and the cause', async (_, file, message) => {
    await expect(importWeatherFile(file)).rejects.toThrow(message);
  });

  test('is thrown early if a limit is exceeded', async () => {
    await expect(importWeatherFile({ name: 'big.csv', bytes: { length: LIMITS.bytes + 1 } })).rejects.toThrow(
      /big.csv: 1,001 MB is over/,
    );
    await expect(importWeatherFile({ name: 'long.csv', bytes: Buffer.alloc(LIMITS.rows + 1, '\n') })).rejects.toThrow(
      /rows are over the limit/,
    );
    const farOff = createWorkbookFile({ Data: createPlainRows(weather.intervals(3)) }, (xml) =>
      xml.replaceAll('r="D', 'r="XFD'),
    );
    await expect(importWeatherFile(farOff)).rejects.toThrow(/limit of 20,000,000 cells/);
    const archive = { name: 'p.zip', bytes: zipSync({ a: new Uint8Array(1.5e6), b: strToU8('text') }) };
    expect(() => unzipBounded(archive, 1e6)).toThrow('p.zip: it unpacks to more than the limit of 1 MB.');
    expect(unzipBounded(archive, 2e6).b).toEqual(strToU8('text'));
  });
});

describe('missing values', () => {
  test.each(['', 'NaN', '#N/A', -9999, 9999, -99, 5000])('such as "%s" are interpolated and counted', async (code) => {
    const { segments, sources } = (await importWeatherFile(withCell(rows, NOON, 1, code))).weather;
    expect(segments[0].dniWM2[NOON - 1]).toBeCloseTo((rows[NOON - 1][1] + rows[NOON + 1][1]) / 2, 9);
    expect(sources[0]).toMatchObject({ rows: 143, interpolatedSteps: 1, missingSteps: 0 });
  });

  test('are interpolated for gaps of up to one hour', async () => {
    expect((await readSegments(rows.toSpliced(NOON, 2)))[0].dniWM2.some(Number.isNaN)).toBe(false);
    const { segments, sources } = (await importWeatherFile(rows.toSpliced(NOON, 3))).weather;
    expect(segments[0].dniWM2.filter(Number.isNaN).length).toBe(3);
    expect(sources[0]).toMatchObject({ interpolatedSteps: 0, missingSteps: 3 });
  });

  test('do not include 999 W/m², and small negative DNI is zero', async () => {
    const [{ dniWM2 }] = await readSegments(withCell(withCell(rows, NOON, 1, 999), 1, 1, -7));
    expect([dniWM2[NOON - 1], dniWM2[0]]).toEqual([999, 0]);
  });

  test('of temperature and wind take a default, with a warning', async () => {
    const { weather: record, warnings } = await importWeatherFile(
      rows.map((row) => row.slice(0, 2)),
      { defaultWindMS: 5 },
    );
    expect([record.segments[0].airC[9], record.segments[0].windMS[9]]).toEqual([20, 5]);
    expect(warnings).toEqual([expect.stringMatching(/temperature .* 20 °C/), expect.stringMatching(/wind .* 5 m\/s/)]);
  });
});

describe('the time zone', () => {
  const zone = 'America/Los_Angeles';
  test.each([
    ['spring', [2019, 3, 9]],
    ['autumn', [2019, 11, 2]],
  ])('may follow daylight saving in %s', async (_, date) => {
    const hours = createSyntheticSky({ date }).intervals(60);
    const expected = await readSegments(createPlainRows(hours));
    const naive = withTimes('start', (ms) => formatInZone(ms, zone), hours);
    const hourEnding = withTimes(
      'hour ending',
      (ms) => formatInZone(ms, zone).replace(/ (\d\d)/, (_, hour) => ` ${+hour + 1}`),
      hours,
    );
    expect(
      await readSegments(withTimes('start', (ms) => formatInZone(ms, zone, "yyyy-MM-dd'T'HH:mmZZ"), hours)),
    ).toEqual(expected);
    expect(await readSegments(naive, { clock: zone })).toEqual(expected);
    expect(
      await readSegments(
        withTimes('end', (_, toMs) => formatInZone(toMs, zone), hours),
        { clock: zone },
      ),
    ).toEqual(expected);
    expect(await readSegments(hourEnding, { clock: zone })).toEqual(expected);
    expect(await readSegments(naive)).toEqual(expected);
    expect((await importWeatherFile(naive)).warnings.join()).toContain(`daylight saving does in ${zone}`);
  });

  test.each([
    [NEVADA, 0, -480],
    [NEVADA, -7, -60],
    [NEVADA, -9, 60],
    [WOOMERA, 0, 570],
  ])('is checked against the sun, and the suggested shift corrects it (%#)', async (site, fileOffsetHours, shift) => {
    const hours = createSyntheticSky({ site }).intervals(60);
    const file = withTimes('start', (ms) => formatWallTime(ms, fileOffsetHours), hours);
    const { record } = await previewFile(file, site);
    expect(record.sun.suggestedShiftMinutes).toBe(shift);
    expect(record.warnings.join()).toContain(`shift its times by ${shift} minutes.`);
    const corrected = (await previewFile(file, { ...site, shiftMinutes: shift })).record;
    expect(corrected.sun).toMatchObject({ suggestedShiftMinutes: 0, nightShare: 0 });
    expect(corrected.start).toBe(formatIsoTimestamp(hours[0].fromMs, site.utcOffsetHours));
  });

  test('raises no warning for cloudy afternoons, but DNI at night indicates a wrong hemisphere', async () => {
    const cloudy = rows.map((row, i) => (i && (i - 1) % 48 > 26 ? row.with(1, 0) : row));
    expect((await importWeatherFile(cloudy)).warnings).toEqual([]);
    const june = createPlainRows(createSyntheticSky({ date: [2019, 6, 20] }).intervals(30));
    expect((await importWeatherFile(june, { latitudeDeg: -36 })).warnings.join()).toMatch(/falls at night.*latitude/);
  });

  test('and the site raise questions if the file declares neither', async () => {
    const listQuestions = async (file) =>
      (await previewImport({ files: [toInputFile(file)] })).questions.map(({ correction }) => correction);
    expect(await listQuestions(withTimes('start', (ms) => formatWallTime(ms, -8)))).toEqual(['clock']);
    expect(await listQuestions(rows)).toEqual(['latitudeDeg']);
  });
});

describe('several files', () => {
  const [early, late] = [rows.slice(0, 90), rows.toSpliced(1, 60)];

  test('merge in any order where they agree', async () => {
    for (const files of [
      [early, late],
      [late, early, rows],
    ]) {
      const { weather: record, warnings } = await importWeather(createRequest(files));
      expect([record.segments, warnings]).toEqual([expectedSegments, []]);
    }
  });

  test('report conflicts, and the user may select one source', async () => {
    const other = late.map((row, i) => (i > 10 && i < 15 ? row.with(1, 50) : row));
    const { weather: record, warnings } = await importWeather(createRequest([early, other]));
    expect(warnings[0]).toMatch(
      /b\.csv and a\.csv overlap and disagree for 2 h, first at 2019-03-14T11:00.* DNI is 50 against/,
    );
    expect(record.segments[0].dniWM2.filter(Number.isNaN).length).toBe(4);
    expect((await importWeather(createRequest([early, other], { overlap: 'first' }))).weather.segments).toEqual(
      expectedSegments,
    );
    expect(
      (await importWeather(createRequest([early, other], { overlap: 'last' }))).weather.segments[0].dniWM2[72],
    ).toBe(50);
  });

  test('may differ in step and grid, and keep their energy', async () => {
    const fine = createPlainRows(weather.intervals(10)).slice(0, 146);
    const coarse = createPlainRows(weather.intervals(60)).toSpliced(1, 20);
    const { weather: record, warnings } = await importWeather(createRequest([coarse, fine]));
    expect(warnings).toEqual([]);
    const hourly = resample(record.segments, 'dniWM2', { startMs: weather.startMs, stepMinutes: 60 }, 72);
    weather.intervals(60).forEach(({ dni }, k) => expect(hourly[k]).toBeCloseTo(dni, 4));
  });

  test('merge with an existing record without modifying it', async () => {
    const existing = (await importWeatherFile(early)).weather;
    const before = structuredClone(existing);
    const { weather: record, warnings } = await importWeather(createRequest([withCell(late, 12, 1, 50)], {}, existing));
    expect([record.segments, record.sources.length]).toEqual([expectedSegments, 2]);
    expect(warnings.join()).toContain('The values of the data already in the project were kept');
    expect(existing).toEqual(before);
  });

  test('must have the same site', async () => {
    const files = [NEVADA, WOOMERA]
      .map((site) => WRITERS.TMY3.write(createSyntheticSky({ site }).intervals(60), site))
      .map(toInputFile);
    await expect(importWeather({ files })).rejects.toThrow(/b\.csv is for -31.2°, 136.8°, but a\.csv/);
  });
});

test('a typical year in UTC covers the site’s whole year, and is not merged with real years', async () => {
  const years = [2008, 2012, 2005, 2011, 2011, 2016, 2007, 2009, 2010, 2006, 2015, 2013];
  const hours = range(8760).map((hour) => {
    const date = new Date(Date.UTC(TYPICAL_YEAR, 0, 1, hour));
    return [new Date(date.setUTCFullYear(years[date.getUTCMonth()])).toISOString(), hour % 1000];
  });
  const file = ['start,dni', ...hours];
  const { segments, typicalYear } = (await importWeatherFile(file)).weather;
  const startMs = getMidnightMs(TYPICAL_YEAR, 1, 1, -8);
  expect([typicalYear, getSeriesSpan(segments, 'dniWM2')]).toEqual([true, { startMs, endMs: startMs + 365 * DAY_MS }]);
  expect([...segments[0].dniWM2]).toEqual(range(8760).map((hour) => ((hour + 8) % 8760) % 1000));
  await expect(importWeather(createRequest([file, rows]))).rejects.toThrow(/typical year \(a\.csv\) cannot be merged/);
});

test('the preview is plain JSON, shows the parsed data, and offers column choices if they are ambiguous', async () => {
  const filePreview = await previewFile(rows.toSpliced(NOON, 4));
  expect(filePreview.files[0]).toMatchObject({
    format: 'table',
    clock: { name: 'UTC−8', origin: 'file', stamp: 'start' },
    columns: { time: 'period_start', dni: 'dni', air: 'air_temp', wind: 'wind_speed' },
    units: { dni: 'W/m2', air: 'C', wind: 'm/s' },
  });
  expect(filePreview.record).toMatchObject({
    stepMinutes: 30,
    rows: 140,
    years: [2019],
    site: NEVADA,
    gaps: { missing: 1, missingHours: 2 },
  });
  const { meanDay, sun } = filePreview.record;
  const daylightHours = meanDay.hours.filter((_, i) => meanDay.values[i] > 50);
  expect(Math.abs(daylightHours[0] - sun.sunriseHour) + Math.abs(daylightHours.at(-1) - sun.sunsetHour)).toBeLessThan(
    1,
  );
  const unnamed = withCell(rows, 0, 1, 'Sensor 4');
  expect((await previewFile(unnamed)).questions[0]).toMatchObject({
    correction: 'dniColumn',
    choices: { 0: { value: 'Sensor 4' } },
  });
  expect(await readSegments(unnamed, { dniColumn: 'sensor 4' })).toEqual(expectedSegments);
});

describe('prices', () => {
  const importPriceFile = async (file, corrections) => (await importPrices(createRequest([file], corrections))).prices;

  test.each(Object.entries(PRICE_FILES))('from %s have the correct timestamps', async (format, text) => {
    const { segments, sources } = await importPriceFile(text);
    expect(segments).toMatchObject([{ startMs: PRICE_START_MS, stepMinutes: 60 }]);
    segments[0].pricePerMWh.forEach((price, k) => expect(price).toBeCloseTo(10 + k, 9));
    expect(sources).toMatchObject([{ format, rows: 30 }]);
  });

  test('may change step within a file, and −999 is a real price in AEMO’s', async () => {
    const ends = [...range(48).map((k) => 30 * (k + 1)), ...range(48).map((k) => 1440 + 5 * (k + 1))];
    const { segments } = await importPriceFile([
      'SETTLEMENTDATE,RRP',
      ...ends.map((minutes) => [formatWallTime(PRICE_START_MS + minutes * 60_000, 10), -999]),
    ]);
    expect(segments.map(({ startMs, stepMinutes, pricePerMWh }) => [startMs, stepMinutes, [...pricePerMWh]])).toEqual([
      [PRICE_START_MS, 30, Array(48).fill(-999)],
      [PRICE_START_MS + DAY_MS, 5, Array(48).fill(-999)],
    ]);
  });

  test('in an undated list start at the site’s new year, and multipliers need a base price', async () => {
    const list = range(17520).map((k) => (k % 2 ? '1,5' : '0,5'));
    await expect(importPriceFile(list)).rejects.toThrow(/look like multipliers/);
    const { segments, typicalYear } = await importPriceFile(list, { basePrice: 80 });
    expect([typicalYear, segments]).toMatchObject([
      true,
      [{ startMs: getMidnightMs(TYPICAL_YEAR, 1, 1, -8), stepMinutes: 30 }],
    ]);
    expect([...segments[0].pricePerMWh.slice(0, 2)]).toEqual([40, 120]);
    await expect(importPriceFile(list.slice(1))).rejects.toThrow(/has 17,519 values/);
  });
});

test.each([
  ['dni,ghi,x', 'single', { dni: 1 }],
  ['dni,dni90,dni10', 'quantiles', { P10: 0.25, P50: 1, P90: 0.5 }],
  ['dni,dni10,dni90', 'quantiles', { P10: 0.25, P50: 1, P90: 0.5 }],
  ['member 1,member 2,dni mean', 'ensemble', { 'member 1': 1, 'member 2': 0.5 }],
])('a forecast with the columns %s is read as %s', async (names, kind, fractions) => {
  const table = [
    `period_end,${names}`,
    ...halfHours.map(({ toMs, dni }) => [formatIsoTimestamp(toMs, 0), dni, dni / 2, dni / 4]),
  ];
  const { forecast } = await readForecast({ file: toInputFile(table), corrections: NEVADA });
  expect(forecast.kind).toBe(kind);
  expect(forecast.members.map(({ label, series }) => [label, series.startMs, series.dniWM2[NOON]])).toEqual(
    Object.entries(fractions).map(([label, share]) => [label, weather.startMs, share * halfHours[NOON].dni]),
  );
});
