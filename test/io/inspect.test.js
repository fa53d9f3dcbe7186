import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { previewImport } from '../../src-main/io/series/preview';
import { loadPlant } from '../../src-main/hosts/cli/inputs';
import { runCli, runCliJson, createTempDirectory } from '../support/cli';
import { hasShared, readSharedJson, getSharedPath, shouldSkipSharedTests } from '../support/shared';
import {
  formatCsvRows,
  formatInZone,
  NEVADA,
  NORTHERN_MAP,
  createPlainRows,
  PRICE_FILES,
  createSyntheticSky,
  WOOMERA,
  createWorkbookFile,
} from './fixtures';

const directory = createTempDirectory();

function saveFile(name, content) {
  writeFileSync(join(directory, name), content);
  return join(directory, name);
}

test('inspect merges the weather in a directory, and skips prices, notes and lock files', () => {
  const rows = createPlainRows(createSyntheticSky().intervals(30));
  mkdirSync(join(directory, 'site'));
  saveFile('site/one.csv', formatCsvRows(rows.slice(0, 50)));
  saveFile('site/two.xlsx', createWorkbookFile({ Data: rows.toSpliced(1, 40) }).bytes);
  saveFile('site/~$two.xlsx', 'locked');
  saveFile('site/README.txt', 'Our data');
  saveFile('site/prices.csv', PRICE_FILES.aemo);
  expect(runCliJson('inspect', join(directory, 'site'))).toMatchObject({
    format: 'table',
    stepMinutes: 30,
    rows: 144,
    start: '2019-03-13T00:00:00-08:00',
    warnings: [expect.stringMatching(/1 of the files hold prices/)],
    files: [
      { name: 'one.csv', rows: 49 },
      { name: 'two.xlsx', rows: 104 },
    ],
  });
  expect(runCliJson('inspect', join(directory, 'site'), '--kind', 'prices')).toMatchObject({
    format: 'aemo',
    meanPrice: 24.5,
  });
});

test('inspect names the flag that answers a question, and the flag works', () => {
  const hours = createSyntheticSky({ date: [2019, 3, 4] }).intervals(60);
  const path = saveFile(
    'dates.csv',
    formatCsvRows([
      'start,dni',
      ...hours.map(({ fromMs, dni }) => [formatInZone(fromMs, 'UTC', 'dd/MM/yyyy HH:mm'), dni]),
    ]),
  );
  const site = ['--latitude', 36.1, '--longitude', -115.1, '--utc-offset', -8];
  const failedRun = runCli('inspect', path, ...site);
  expect([failedRun.status, failedRun.stdout]).toEqual([2, '']);
  expect(failedRun.stderr).toMatch(
    /^error: dates\.csv, row 2, column "start": "04\/03\/2019 08:00" .*--date-order dmy or mdy\)\n$/,
  );
  expect(runCli('inspect', path, ...site, '--date-order', 'dmy').stderr).toContain('(--weather-shift -480)');
  expect(runCliJson('inspect', path, ...site, '--date-order', 'dmy', '--weather-shift', -480).start).toBe(
    '2019-03-04T00:00:00-08:00',
  );
});

test('a map for the other hemisphere is mirrored only on request', async () => {
  const fieldMap = saveFile('map.csv', formatCsvRows(NORTHERN_MAP));
  const loadAzimuth = async (flags, site) =>
    (await loadPlant(undefined, { fieldMap, ...flags }, site)).field.efficiencyMap.points[2][0];
  await expect(loadAzimuth({}, WOOMERA)).rejects.toThrow(/--mirror-map/);
  expect(await loadAzimuth({ mirrorMap: true }, WOOMERA)).toBe(0);
  expect(await loadAzimuth({ mirrorMap: false }, WOOMERA)).toBe(180);
  expect(await loadAzimuth({ mirrorMap: true }, NEVADA)).toBe(180);
});

describe.skipIf(shouldSkipSharedTests('vendors’ real files'))('vendors’ real files', () => {
  test.each(hasShared ? Object.entries(readSharedJson('data', 'expected.json')) : [])(
    '%s gives its step, rows and total',
    async (name, expected) => {
      const { record } = await previewImport({ files: [{ name, bytes: readFileSync(getSharedPath('data', name)) }] });
      expect([record.stepMinutes, record.rows]).toEqual([expected.stepMinutes, expected.rows]);
      if (expected.meanPrice) expect(record.meanPrice).toBeCloseTo(expected.meanPrice, 2);
      else expect(record.dniKWhPerM2).toBeCloseTo(expected.dniKWhPerM2, 1);
      expect(record.typicalYear).toBe(/tmy|epw|8760/.test(name));
      // Only NSRDB's leap year has a gap: it drops 29 February.
      expect(record.gaps.missingHours + record.gaps.interpolatedHours).toBe(name.includes('psm3') ? 24 : 0);
      // The sun-timing check confirms each vendor's time convention, to well within half a step.
      if (record.sun) expect(Math.abs(record.sun.lateMinutes)).toBeLessThan(8);
    },
  );

  test('the SAM case matches the design values that SAM calculated', () => {
    const { plant, taken } = runCliJson('inspect', getSharedPath('data', 'sam', 'tower-inputs.json'));
    const sam = readSharedJson('data', 'sam', 'tower-inputs.json');
    expect(plant.receiver.maxMW).toBeCloseTo(sam.Q_rec_des * sam['csp.pt.rec.max_oper_frac'], 2);
    expect(plant.cycle.maxMW).toBeCloseTo(sam.q_pb_design, 2);
    expect(plant.storage.capacityMWh).toBeCloseTo(sam.Q_tes, 2);
    expect(plant.field.trackingMW).toBeCloseTo(sam.W_dot_col_tracking_des_calc, 5);
    expect(taken.length).toBeGreaterThan(10);
  });

  test('SAM’s map is for the northern hemisphere', async () => {
    const flags = { fieldMap: getSharedPath('data', 'sam', 'eta-map.csv') };
    expect((await loadPlant(undefined, flags, NEVADA)).field.efficiencyMap.points.length).toBe(44);
    await expect(loadPlant(undefined, flags, WOOMERA)).rejects.toThrow(/northern hemisphere/);
  });
});
