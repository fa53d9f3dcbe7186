import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createFilledArray, range } from '../../src-main/util/numbers';
import { packProject } from '../../src-main/io/project/file';
import { runCli, runCliJson, createTempDirectory } from '../support/cli';
import { readCsvRecords, extractPageText } from '../support/export-readers';
import { createSmallProject } from '../support/small-project';
import { writeText } from '../support/weather-files';

const directory = createTempDirectory();
const projectPath = join(directory, 'tower.helioplan');
const baseProject = createSmallProject();
const now = {
  ...baseProject.document.requests.now,
  start: '2021-07-15T00:00',
  limits: [{ kind: 'cycleOutage', fromHour: 17, toHour: 19, capMWe: 0 }],
};
writeFileSync(
  projectPath,
  packProject({
    ...baseProject,
    document: { ...baseProject.document, requests: { ...baseProject.document.requests, now } },
    results: {},
  }),
);

const QUICK_ARGS = [
  'now',
  projectPath,
  '--at',
  '2021-07-15T12:00',
  '--effort',
  'quick',
  '--step-minutes',
  60,
  '--horizon-hours',
  36,
];
const writeColumnFile = (name, values) => writeText(directory, name, values.join('\r\n'));

test('now accepts published prices, a submitted offer, a load in MWe and dated limits, and writes the reports', () => {
  const prices = range(24).map((hour) => (hour >= 17 && hour < 21 ? -45 : 70));
  const { declaration, initial, playbook, meanProfit } = runCliJson(
    ...[
      ...QUICK_ARGS,
      '--known-prices',
      writeColumnFile('prix à venir.csv', prices),
      '--sent-offer',
      writeColumnFile('sent.csv', createFilledArray(24, 20)),
    ],
    ...['--surplus-share', 0.3, '--shortfall-share', 0.5, '--cycle-output', 60, '--storage-percent', 60],
    ...['--out', directory, '--no-pdf', '--revision', 3],
  );
  expect(initial.grossMWe).toBeCloseTo(60, 9);
  expect(declaration.slice(12).map(({ price }) => price)).toEqual(prices);
  expect(declaration.flatMap(({ sent, offerMWe }) => (sent ? offerMWe : []))).toEqual(createFilledArray(12, 20));
  // The project's outage stays at 17:00 to 19:00, although `--at` changes the start.
  expect(declaration.slice(5, 9).map(({ p90MWe }) => p90MWe > 0)).toEqual([false, false, true, true]);
  expect(playbook.meanProfit).not.toBe(meanProfit);

  const readOutputFile = (name) => readFileSync(join(directory, name), 'utf8');
  const offers = readCsvRecords(join(directory, 'now-tables', 'declaration.csv')).map((row) =>
    Number(row['Offer (MWe net)']),
  );
  // The first 12 rows are the submitted offers before the start.
  expect(offers).toEqual([
    ...createFilledArray(12, 20),
    ...declaration.map(({ offerMWe }) => expect.closeTo(offerMWe, 1)),
  ]);
  for (const name of ['now-report.html', 'now-operator-sheet.html'])
    expect(extractPageText(readOutputFile(name))).toMatch(
      /Revision 3 of Thu 15 Jul.*issued \d{4}-.*assumed sky: .*MWe gross/s,
    );
  expect(extractPageText(readOutputFile('now-report.html'))).not.toMatch(/2020-\d\d-\d\d/);
});

test.each([
  [['--cycle-output', 200], /a running turbine gives [\d.]+ to 115 MWe gross/],
  [['--cycle-outage-at', '2021-07-15T12:00/08:00'], /its later end, such as/],
  [['--declaration-minutes', 15], /Add --step-minutes 15/],
  [
    ['--sent-offer', writeColumnFile('old.csv', createFilledArray(24, 20)), '--sent-offer-day', '2021-07-01'],
    /old\.csv.*none of the plan’s hours/,
  ],
])('now rejects %j', (flags, message) => {
  const { status, stderr } = runCli(...QUICK_ARGS, ...flags);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
