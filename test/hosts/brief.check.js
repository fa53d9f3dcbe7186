// Tests every command's brief form, and the default form for a terminal and for a pipe.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createDefaultTariff } from '../../src-main/model/market/tariff';
import { packProject } from '../../src-main/io/project/file';
import { createExampleProject } from '../../src-main/io/project/example';
import { runCli, CLI_FILE, createTempDirectory } from '../support/cli.js';
import { getSharedPath, shouldSkipSharedTests } from '../support/shared.js';

const directory = createTempDirectory();
function writeLines(name, lines) {
  writeFileSync(join(directory, name), lines.join('\n'));
  return join(directory, name);
}
const createList = (length, createItem) => Array.from({ length }, (_, i) => createItem(i));
const computeSunShape = (hour) => Math.max(0, Math.sin((Math.PI * ((hour % 24) - 6)) / 12));

const thermal = writeLines('sun.csv', [
  `hour,${createList(60, (i) => `day ${i}`)}`,
  ...createList(24, (hour) => `${hour},${createList(60, (i) => Math.round((400 + 5 * i) * computeSunShape(hour)))}`),
]);
const plan = writeLines('plan.csv', [
  'hour,receiver_mw,cycle_mw',
  ...createList(24, (hour) => `${hour},${hour > 7 && hour < 17 ? 700 : 0},${hour > 12 && hour < 21 ? 200 : 0}`),
]);
const weather = writeLines('weather.csv', [
  'time,dni',
  ...createList(
    240,
    (i) => `${new Date(Date.UTC(2020, 2, 10, i)).toISOString()},${Math.round(900 * computeSunShape(i + 0.5))}`,
  ),
]);
const log = writeLines('log.csv', [
  'time,Net output (MW)',
  ...createList(
    31 * 24,
    (i) =>
      `${new Date(Date.UTC(2022, 0, 1, i)).toISOString().slice(0, 16)},${Math.round(100 * computeSunShape(i - 3))}`,
  ),
]);
const project = join(directory, 'site.helioplan');
writeFileSync(project, packProject(createExampleProject()));
const simulateArgs = ['simulate', '--thermal', thermal, '--plan', plan];

/** Runs the CLI with stdout and stderr on one simulated terminal of width `columns`. */
function runOnTerminal(columns, ...args) {
  const terminal = writeLines('terminal.cjs', [
    `for (const stream of [process.stdout, process.stderr]) Object.assign(stream, { isTTY: true, columns: ${columns} });`,
    'process.stderr.write = (text) => process.stdout.write(text);',
  ]);
  return spawnSync(process.execPath, ['-r', terminal, CLI_FILE, ...args], { encoding: 'utf8' });
}

/** Returns the lines that remain visible after progress lines are overwritten. */
function getTerminalLines(columns, ...args) {
  const { status, stdout } = runOnTerminal(columns, ...args);
  expect(status, stdout).toBe(0);
  return stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\r\x1b[K').at(-1));
}

const getExampleArgs = (commandLine) => [...commandLine.split(' '), '--example'];
const quickFlags = '--effort quick --horizon-hours 24 --step-minutes 60';
const CASES = [
  [getExampleArgs(`study ${quickFlags} --milp-seconds 0`), /^The playbook is recommended/],
  [['plan', '--thermal', thermal, '--method', 'h3'], /earns \$[\d,]+ on average over the 60 scenarios/],
  [['plan', '--thermal', thermal, '--method', 'pk'], /^Perfect knowledge earns/],
  [simulateArgs, /^The plan earns/],
  [getExampleArgs('now --at 2022-07-15T09:00 --storage-percent 40 --plant hybrid'), /^At .*09:00: /],
  [['yesterday', project, '--log', log], /^On .* the plant delivered/],
  [getExampleArgs('playbook --month 7 --year 2024'), /^July 2024 has 1 playbook\./],
  [getExampleArgs('playbook --year 2024 --step-minutes 60'), /^2024 has 12 playbooks\./],
  [getExampleArgs('backtest --year 2022 --month 7 --policies playbook,rule,perfect --declare'), /^The playbook earns/],
  [getExampleArgs('check'), /^Against the synthetic log/],
  [getExampleArgs('check --fit'), /^Against the synthetic log/],
  [getExampleArgs('yield --step-minutes 60'), /^In a median year of synthetic weather/],
  [getExampleArgs(`risk ${quickFlags} --weights 0,0.5`), /^On synthetic weather/],
  [
    getExampleArgs(`what-if ${quickFlags} --sweep storage.hours --values 8 --methods h3`),
    /^Storage, hours at full load: in a median year/,
  ],
  [getExampleArgs(`what-if ${quickFlags} --months --methods h3`), /earns from/],
  [['inspect', weather, '--latitude', '30', '--longitude', '0', '--utc-offset', '0'], /^weather\.csv holds weather/],
];

test.each(CASES)(
  '%j prints its headline, one complete table and the --full hint in at most 40 lines',
  (args, expectedHeadline) => {
    const lines = getTerminalLines(80, ...args);
    const text = lines.join('\n');
    expect(lines.length, text).toBeLessThanOrEqual(40);
    expect(lines.filter((line) => line.length >= 80)).toEqual([]);
    expect(text.replace(/^warning: .*?\n\n/s, '').split('\n')[0]).toMatch(expectedHeadline);
    expect(lines.filter((line) => /^-+( +-+)+$/.test(line))).toHaveLength(1);
    expect(text).not.toMatch(/more column|undefined|NaN/);
    expect(text.split('\n\n').at(-1)).toMatch(/^Add .*--full/s);
  },
);

test('the cases cover every command except open', () => {
  const commands = [...runCli('--help').stdout.matchAll(/^ {2}([a-z-]+) \[options\]/gm)].map(([, name]) => name);
  expect(new Set([...CASES.map(([[name]]) => name), 'open'])).toEqual(new Set(commands));
});

test('a pipe gets the full form, and either flag overrides the default', () => {
  const full = runCli(...simulateArgs).stdout.trimEnd();
  expect(full).toMatch(/^day 59 /m);
  expect(getTerminalLines(80, ...simulateArgs, '--full').join('\n')).toBe(full);
  expect(runCli(...simulateArgs, '--brief').stdout.trimEnd()).toBe(getTerminalLines(80, ...simulateArgs).join('\n'));
  expect(runCli(...simulateArgs, '--brief', '--full').status).toBe(2);
});

test('JSON output is the same on a terminal and in a pipe', () => {
  expect(getTerminalLines(80, ...simulateArgs, '--json', '--brief').join('\n')).toBe(
    runCli(...simulateArgs, '--json').stdout.trimEnd(),
  );
});

test('fits a narrow terminal, and keeps the mean row', () => {
  const lines = getTerminalLines(50, ...simulateArgs);
  expect(lines.length).toBeLessThanOrEqual(40);
  expect(lines.filter((line) => line.length >= 50)).toEqual([]);
  expect(lines.join('\n')).toMatch(/^Mean .*more rows/ms);
});

test('prints deferred warnings if the command fails', () => {
  const tariff = writeLines('euro.json', [JSON.stringify({ ...createDefaultTariff(), currency: '€' })]);
  const { status, stdout } = runOnTerminal(80, ...getExampleArgs('backtest --year 1999'), '--tariff', tariff);
  expect([status, stdout]).toEqual([2, expect.stringMatching(/warning: The tariff is in €.*\nerror: /s)]);
});

test.skipIf(shouldSkipSharedTests('the log as the baseline'))(
  'the back-test headline compares with the project’s log only for the same plant',
  () => {
    const engineer = getSharedPath('released', 'format-2-engineer.helioplan');
    const runBriefBacktest = (...args) => runCli('backtest', engineer, '--days', '3', '--brief', ...args).stdout;
    expect(runBriefBacktest('--policies', 'playbook,rule')).toMatch(
      /^Over 365 days.*plant’s\sown\slog.*The\splaybook\searns/s,
    );
    expect(runBriefBacktest('--policies', 'playbook,rule', '--plant', 'sam-tower')).toMatch(
      /^The playbook earns.*simple\srule/s,
    );
  },
);
