// Runs the model check on a real tower's receiver log, and prints the metrics in docs/check.md.
import { describe, expect, it } from 'vitest';
import { runCliJson } from '../support/cli';
import { getSharedPath, shouldSkipSharedTests } from '../support/shared';

const getDataPath = (name) => getSharedPath('data', 'crescent-dunes', name);
const LOGS = {
  'heat alone': [getDataPath('receiver-log.csv'), '--log-tracking-column', 'none'],
  'with tracking': [getDataPath('receiver-log.csv')],
  'with tracking and mirrors': [getDataPath('receiver-log.csv'), getDataPath('mirrors-daily.csv')],
};
const runCheckCommand = (log, weather) =>
  runCliJson(
    ...['check', '--plant', getDataPath('plant.json'), '--weather', getDataPath(`weather-${weather}.csv`), '--fit'],
    ...['--latitude', 38.239, '--longitude', -117.364, '--utc-offset', -8, '--log', ...LOGS[log]],
  );
const toPercent = (share) => Math.round(1000 * share) / 10;

describe.skipIf(shouldSkipSharedTests('the check at Crescent Dunes'))('Crescent Dunes', () => {
  it.each([
    ['heat alone', [20.5, 21.2, 0.81, -0.2, 1.5]],
    ['with tracking', [18.4, 19.7, 0.82, 0.4, 2]],
    ['with tracking and mirrors', [16.2, 18.5, 0.84, 1.5, 3.3]],
  ])('reproduces the documented errors from the receiver log, %s', (log, expected) => {
    const [measured, modelled] = ['measured', 'clear-days-modelled'].map((weather) => runCheckCommand(log, weather));
    const { proposals, heldOut, heldOutDays } = modelled.fit;
    const optics = proposals.find(({ path }) => path === 'field.opticalFactor').after;
    const { error, dailyScatter } = heldOut.receiver.after;
    const errors = [measured, modelled].map(({ receiver }) => toPercent(receiver.error));
    const metrics = [...errors, Math.round(100 * optics) / 100, toPercent(error), toPercent(dailyScatter)];
    console.log(`${log}: ${metrics.join(', ')}`);
    expect(metrics).toEqual(expected);
    expect([measured.days.length, modelled.days.length, heldOutDays, measured.net]).toEqual([2, 19, 6, null]);
    expect(measured.warnings[0]).toMatch(/efficiency curve is still that of another field/);
  });
});
