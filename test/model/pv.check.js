// Compares the PV model with pvlib, and prints the metrics in docs/model.md.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { range, sum } from '../../src-main/util/numbers';
import { getDaysInMonth, getMidnightMs } from '../../src-main/util/time';
import { importWeather } from '../../src-main/io/series/import';
import { parsePlant } from '../../src-main/model/plant';
import { createThermalModel } from '../../src-main/weather/thermal';
import { getSharedPath, SITES, shouldSkipSharedTests } from '../support/shared';

/**
 * Returns the PV energy of each month, in MWh. Rows with an empty cell are excluded, because pvlib outputs nothing for
 * them while the importer may interpolate.
 */
async function computeMonthlyMWh(name, path, year, mount, withGhi) {
  const { site } = SITES[name];
  const files = [{ name: path, bytes: readFileSync(getSharedPath('data', 'with-ghi', name, path)) }];
  const gapRows = files[0].bytes.toString().match(/^.*,(,.*|\r?)$/gm) ?? [];
  const gaps = new Set(gapRows.map((row) => Date.parse(row.split(',')[0])));
  const { segments } = (await importWeather({ files, corrections: site })).weather;
  expect(segments[0].ghiWM2).toBeDefined();
  const weather = segments.map((segment) => (withGhi ? segment : { ...segment, ghiWM2: undefined }));
  const model = createThermalModel(parsePlant({ pv: { acMW: 100, dcMW: 130, mount } }), site, weather);
  return range(12).map((i) => {
    const spacing = { startMs: getMidnightMs(year, i + 1, 1, site.utcOffsetHours), stepMinutes: 30 };
    const { pvMWe } = model(spacing, 48 * getDaysInMonth(year, i + 1));
    return sum(pvMWe.filter((mwe, k) => Number.isFinite(mwe) && !gaps.has(spacing.startMs + k * 1_800_000))) / 2;
  });
}

const formatPercent = (share) => `${(100 * share).toFixed(2)}%`;

describe.skipIf(shouldSkipSharedTests('PV beside pvlib')).each(['tracker', 'fixed'])('PV, %s', (mount) => {
  const readPvlibMWh = () => {
    const [header, ...rows] = readFileSync(getSharedPath('data', 'with-ghi', 'pvlib-las-vegas-2014.csv'), 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    return rows.map((row) => Number(row[header.indexOf(`${mount}_mwh`)]));
  };

  it('is within 1.5% of pvlib’s year and 3% of each month', async () => {
    const [actual, expected] = [await computeMonthlyMWh('las-vegas', '2014.csv', 2014, mount, true), readPvlibMWh()];
    const year = sum(actual) / sum(expected) - 1;
    const maxMonthlyError = Math.max(...actual.map((mwh, i) => Math.abs(mwh / expected[i] - 1)));
    console.log(`${mount}, from GHI: year ${formatPercent(year)}, worst month ${formatPercent(maxMonthlyError)}`);
    expect(Math.abs(year)).toBeLessThan(0.015);
    expect(maxMonthlyError).toBeLessThan(0.03);
  });

  it('is within 2.5% of the year from DNI alone', async () => {
    const lasVegas =
      sum(await computeMonthlyMWh('las-vegas', '2014.csv', 2014, mount, false)) / sum(readPvlibMWh()) - 1;
    const computeMountIsaMWh = async (withGhi) =>
      sum(await computeMonthlyMWh('mount-isa', 'weather-2017.csv', 2017, mount, withGhi));
    const mountIsa = (await computeMountIsaMWh(false)) / (await computeMountIsaMWh(true)) - 1;
    console.log(
      `${mount}, from DNI: ${formatPercent(lasVegas)} of pvlib at Las Vegas, ${formatPercent(mountIsa)} of ours with GHI at Mount Isa`,
    );
    for (const error of [lasVegas, mountIsa]) expect(Math.abs(error)).toBeLessThan(0.025);
  });
});
