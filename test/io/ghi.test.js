import { describe, expect, it } from 'vitest';
import { importWeather } from '../../src-main/io/series/import';
import { decodeSeries, encodeSeries } from '../../src-main/io/project/series-codec';
import { resample } from '../../src-main/weather/series';

const SITE = { latitudeDeg: 36, longitudeDeg: -115, utcOffsetHours: -8 };

/** Half hours from 10:00 on a day in June. */
function createFile(name, header, rows, day = 1) {
  const formatTime = (i) => `2020-06-0${day}T${10 + Math.floor(i / 2)}:${i % 2 ? '30' : '00'}-08:00`;
  const text = [`period_start,${header}`, ...rows.map((row, i) => `${formatTime(i)},${row}`)].join('\n');
  return { name, bytes: Buffer.from(text) };
}
const importFiles = (files, corrections, existing) =>
  importWeather({ files, corrections: { ...SITE, ...corrections }, existing });
const getColumnValues = ({ weather }, key) => weather.segments.flatMap((segment) => [...(segment[key] ?? [])]);

describe('GHI and PV output in weather files', () => {
  const fileWithGhiAndPv = createFile('a.csv', 'dni,ghi,pv_mwe', [
    '800,600,70',
    '800,,80',
    '800,700,90',
    '800,720,-0.2',
  ]);
  const dniOnlyFile = createFile('b.csv', 'dni', ['500', '500'], 2);

  it('are read, have their short gaps filled, and are averaged onto steps', async () => {
    const result = await importFiles([fileWithGhiAndPv]);
    const { segments } = result.weather;
    expect(getColumnValues(result, 'ghiWM2')).toEqual([600, 650, 700, 720]);
    expect(resample(segments, 'pvMWe', { startMs: segments[0].startMs, stepMinutes: 60 }, 2)).toEqual([75, 45]);
  });

  it('are absent from the record and its saved form if the files lack them', async () => {
    const { weather } = await importFiles([dniOnlyFile]);
    expect(Object.keys(weather.segments[0])).toEqual(['startMs', 'stepMinutes', 'dniWM2', 'airC', 'windMS']);
    expect(encodeSeries('weather', weather).values.length).toBe(2 * 3 * 8);
    expect(resample(weather.segments, 'ghiWM2', weather.segments[0], 1)).toEqual([NaN]);
  });

  it('survive merging in either order and saving, and cause no DNI gap where they are missing', async () => {
    for (const [first, second] of [
      [fileWithGhiAndPv, dniOnlyFile],
      [dniOnlyFile, fileWithGhiAndPv],
    ]) {
      const merged = await importFiles([second], {}, (await importFiles([first])).weather);
      const saved = { weather: decodeSeries('weather', encodeSeries('weather', merged.weather)) };
      expect(saved.weather).toEqual(merged.weather);
      expect(getColumnValues(saved, 'dniWM2').filter(Number.isFinite)).toEqual([800, 800, 800, 800, 500, 500]);
      expect(getColumnValues(saved, 'pvMWe').filter(Number.isFinite)).toEqual([70, 80, 90, 0]);
    }
  });

  it('are added to a record that has the same hours without them', async () => {
    const existing = (await importFiles([createFile('old.csv', 'dni', ['800', '800', '800', '800'])])).weather;
    expect(getColumnValues(await importFiles([fileWithGhiAndPv], {}, existing), 'ghiWM2')).toEqual([
      600, 650, 700, 720,
    ]);
  });

  it('convert their units, and GHI defaults to the DNI unit', async () => {
    const result = await importFiles(
      [createFile('a.csv', 'DNI (Wh/m2),GHI,Array (kWh)', ['400,300,500', '400,310,600'])],
      {
        pvColumn: 'Array',
      },
    );
    expect([getColumnValues(result, 'ghiWM2'), getColumnValues(result, 'pvMWe')]).toEqual([
      [600, 620],
      [1, 1.2],
    ]);
  });

  it.each([
    ['impossible', '70000', /not a possible GHI.*left out/],
    ['dark', '0', /next to no GHI/],
  ])('drop GHI that is %s, and import the file', async (_, ghi, warning) => {
    const result = await importFiles([createFile('a.csv', 'dni,ghi', Array(6).fill(`800,${ghi}`))]);
    expect(result.weather.segments[0].ghiWM2).toBeUndefined();
    expect(result.warnings.join()).toMatch(warning);
  });
});
