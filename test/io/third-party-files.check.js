// The third-party input cases that need a full command run. The tariff cases are in tariffs.check.js.
import { describe, expect, test } from 'vitest';
import { runCli, runCliJson } from '../support/cli';
import { readSharedJson, getSharedPath, shouldSkipSharedTests } from '../support/shared';

/** Returns the arguments of case `name`, with `replacements` applied. */
function getCommandArgs(name, replacements = {}) {
  const { command, flags } = readSharedJson('cases', 'inputs', 'expected.json').find(({ file }) => file === name);
  const args = flags.map((flag) => replacements[flag] ?? flag);
  return [command, ...args.map((arg) => (/\.(csv|json)$/.test(arg) ? getSharedPath('cases', 'inputs', arg) : arg))];
}

/** Runs `command`, and returns its stderr and its stdout with file names masked. */
function getNormalisedOutput(command) {
  const { status, stdout, stderr } = runCli(...command);
  expect(status, stderr).toBe(0);
  return { text: stdout.replace(/[\w-]+\.(csv|json)/g, 'file'), stderr };
}

describe.skipIf(shouldSkipSharedTests('files from outside'))('a command on a third-party file', () => {
  test('a short start earns the same at 15-minute steps as at 30', () => {
    const getMeanProfit = (step) =>
      runCliJson(...getCommandArgs('plant-short-start.json', { 15: step })).methods.pk.sampling.meanProfit;
    expect(Math.abs(getMeanProfit('15') / getMeanProfit('30') - 1)).toBeLessThan(0.03);
  });

  test('reports a tariff per kWh as the reason why the plant never runs', () => {
    const { stdout, stderr } = runCli(...getCommandArgs('tariff-per-kwh.json'));
    expect(stdout + stderr).toMatch(/per kWh/);
    expect(stdout + stderr).toMatch(/never runs|stays off|plant off/);
  });

  test('Open-Meteo’s ensemble gives the plan that the same members give under plain names', () => {
    const name = 'forecast-open-meteo-ensemble.csv';
    expect(getNormalisedOutput(getCommandArgs(name)).text).toBe(
      getNormalisedOutput(getCommandArgs(name, { [name]: 'helper-ensemble.csv' })).text,
    );
  });

  test.each(['forecast-open-meteo-gmt.csv', 'forecast-open-meteo.json'])(
    '%s aligns with the solar position',
    (name) => {
      expect(getNormalisedOutput(getCommandArgs(name)).stderr).not.toMatch(/than the sun|at night/);
    },
  );

  test('--forecast-clock sets the forecast’s time zone, and the suggested shift corrects it', () => {
    const command = getCommandArgs('forecast-open-meteo-gmt.csv');
    const wrongClockArgs = [...command, '--forecast-clock', 'site'];
    const [, suggestedFlag] = /forecast-open-meteo-gmt\.csv: .*\((--forecast-shift -?\d+)\)/.exec(
      getNormalisedOutput(wrongClockArgs).stderr,
    );
    expect(getNormalisedOutput([...wrongClockArgs, ...suggestedFlag.split(' ')]).text).toBe(
      getNormalisedOutput(command).text,
    );
  });
});
