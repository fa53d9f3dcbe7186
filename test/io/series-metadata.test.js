import { expect, test } from 'vitest';
import { importWeather } from '../../src-main/io/series/import';
import { previewImport } from '../../src-main/io/series/preview';
import { computeClearSkyDni, computeSunPosition } from '../../src-main/model/sun';
import { computeAnnualDni } from '../../src-renderer/screens/import/annual-dni';

const createFile = (name, ...lines) => ({ name, bytes: Buffer.from(lines.flat().join('\n')) });
const createJsonFile = (value) => createFile('a.json', JSON.stringify(value));
const listTimes = (startMs, count, stepMinutes = 60) =>
  Array.from({ length: count }, (_, index) => startMs + index * stepMinutes * 60_000);
const formatTime = (ms) => new Date(ms).toISOString();
const HOURS = [10, 11, 12];

test.each([
  ['a table in UTC', ['Latitude: 37.4', 'Longitude: -5.9', 'period_start,dni'], (hour) => `2020-07-15T${hour}:00Z,800`],
  [
    'a SAM file in zone 0',
    ['Latitude,Longitude,Time Zone', '37.4,-5.9,0', 'Year,Month,Day,Hour,DNI'],
    (hour) => `2020,7,15,${hour},800`,
  ],
  [
    'NASA POWER in local solar time',
    [
      '-BEGIN HEADER-',
      'Dates (month/day/year): 07/15/2020 through 07/15/2020 in LST',
      'Location: Latitude 40.1 Longitude 94.7',
      '-END HEADER-',
      'YEAR,MO,DY,HR,DNI',
    ],
    (hour) => `2020,7,15,${hour},800`,
  ],
])('asks for the UTC offset of %s', async (_, header, formatRow) => {
  const files = [createFile('a.csv', header, HOURS.map(formatRow))];
  const { record, questions } = await previewImport({ files });
  expect([record.rows, record.site.utcOffsetHours]).toEqual([3, undefined]);
  expect(questions.map(({ correction }) => correction)).toEqual(['utcOffsetHours']);
  await expect(importWeather({ files, flags: { utcOffsetHours: '--utc-offset' } })).rejects.toThrow(/--utc-offset/);
  expect((await importWeather({ files, corrections: { utcOffsetHours: 8 } })).site.utcOffsetHours).toBe(8);
});

test('reads ESIOS prices by their local times, since datetime_utc repeats an hour in autumn', async () => {
  const values = [
    ['01:00:00.000+02:00', '28T23'],
    ['02:00:00.000+02:00', '29T00'],
    ['02:00:00.000+01:00', '29T00'],
    ['03:00:00.000+01:00', '29T02'],
  ].map(([local, utc], value) => ({ value, datetime: `2023-10-29T${local}`, datetime_utc: `2023-10-${utc}:00:00Z` }));
  const files = [createJsonFile({ indicator: { values } })];
  const { record } = await previewImport({ files, corrections: { priceColumn: 'value' } });
  expect(record).toMatchObject({ rows: 4, meanPrice: 1.5 });
});

test('reads PySAM’s solar_resource_data with its site', async () => {
  const columns = { year: 2020, month: 7, day: 1, minute: 30, dn: 800 };
  const lists = Object.fromEntries(Object.entries(columns).map(([name, value]) => [name, HOURS.map(() => value)]));
  const files = [createJsonFile({ solar_resource_data: { lat: 36.1, lon: -115.1, tz: -8, hour: HOURS, ...lists } })];
  expect((await previewImport({ files })).record).toMatchObject({
    start: '2020-07-01T10:00:00-08:00',
    dniKWhPerM2: 2.4,
    site: { latitudeDeg: 36.1, longitudeDeg: -115.1, utcOffsetHours: -8 },
  });
});

test('reads JSON records with a Unix timestamp, and asks which column is DNI', async () => {
  const files = [createJsonFile(listTimes(Date.UTC(2020, 6, 1, 10), 3).map((TmStamp) => ({ TmStamp, Irrad: 800 })))];
  expect((await previewImport({ files })).questions[0].correction).toBe('dniColumn');
  expect((await previewImport({ files, corrections: { dniColumn: 'Irrad' } })).record.dniKWhPerM2).toBe(2.4);
});

test('computes annual DNI from files with different steps', async () => {
  const files = [60, 30].map((step, index) => {
    const times = listTimes(Date.UTC(2014 + index, 5), (2 * 1440) / step, step);
    return createFile(
      `${step}.csv`,
      'period_start,dni',
      times.map((ms) => `${formatTime(ms)},250`),
    );
  });
  expect(computeAnnualDni((await previewImport({ files })).record)).toBeCloseTo(0.25 * 8760);
});

test('fills the nights of a file of daylight rows with zero, and leaves a gap in daylight', async () => {
  const site = { latitudeDeg: -28.3, longitudeDeg: 23.4, utcOffsetHours: 2 };
  const rows = listTimes(Date.UTC(2021, 0), 72)
    .map((ms) => [
      formatTime(ms),
      Math.round(computeClearSkyDni(computeSunPosition(ms + 1_800_000, site).zenithDeg)),
      31,
    ])
    .filter(([, dni]) => dni > 0);
  const importRows = async (selectedRows) => {
    const files = [createFile('a.csv', 'period_start,dni,air_temp', selectedRows.map(String))];
    return (await importWeather({ files, corrections: site })).weather.segments;
  };
  const [{ dniWM2, airC }] = await importRows(rows);
  expect([...dniWM2].filter(Boolean)).toEqual(rows.map(([, dni]) => dni));
  expect([dniWM2.some(Number.isNaN), new Set(airC)]).toEqual([false, new Set([31])]);
  const [withOutage] = await importRows(rows.filter(([time]) => !/01-02T1[2-9]/.test(time)));
  expect(withOutage.dniWM2.filter(Number.isNaN).length).toBeGreaterThan(12);
});
