import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { mean, range } from '../../src-main/util/numbers';
import { runCli, runCliJson, createTempDirectory } from '../support/cli';

const directory = createTempDirectory();
const writeTempFile = (name, text) => (writeFileSync(join(directory, name), text), join(directory, name));
const computeThermalMW = (hour) => Math.max(0, 650 - 18 * (hour - 11.5) ** 2);
const thermal = writeTempFile(
  'sun.csv',
  [
    'hour,clear,broken',
    ...range(24).map((hour) => `${hour},${computeThermalMW(hour)},${hour === 12 ? 50 : 0.8 * computeThermalMW(hour)}`),
  ].join('\n'),
);
const SMALL_STUDY_FLAGS = ['--example', '--step-minutes', 60, '--horizon-hours', 24, '--effort', 'quick'];

describe('plan and simulate', () => {
  it.each(['search', 'smilp', 'h1', 'h2', 'h3'])('agree on the plan of %s', (method) => {
    const file = join(directory, `${method}.csv`);
    const planned = runCliJson(
      'plan',
      '--thermal',
      thermal,
      '--method',
      method,
      '--effort',
      'quick',
      '--milp-seconds',
      0,
      '--save-plan',
      file,
    );
    expect(planned.meanProfit).toBeCloseTo(mean(planned.profits), 6);
    expect(planned.meanProfit).toBeGreaterThan(10_000);
    expect(runCliJson('simulate', '--thermal', thermal, '--plan', file).profits).toEqual(planned.profits);
  });

  it('give, for one scenario, a proved plan that equals exact perfect knowledge, and export the model', () => {
    const one = writeTempFile(
      'one.csv',
      ['hour,clear', ...range(24).map((hour) => `${hour},${computeThermalMW(hour)}`)].join('\n'),
    );
    const model = join(directory, 'model.lp');
    const { solver, meanProfit } = runCliJson(
      'plan',
      '--thermal',
      one,
      '--method',
      'smilp',
      '--effort',
      'quick',
      '--milp-seconds',
      86400,
      '--export-model',
      model,
    );
    const exact = runCliJson('plan', '--thermal', one, '--method', 'pk', '--exact');
    expect(solver.status).toBe('optimal');
    expect(Math.abs(solver.objective / exact.meanProfit - 1)).toBeLessThan(2e-4);
    expect(exact.meanProfit - meanProfit).toBeLessThan(50);
    expect(exact.plan).toBeUndefined();
    expect(readFileSync(model, 'utf8')).toMatch(/^max/im);
  });

  it.each([
    [['plan', '--thermal', 'absent.csv'], /absent\.csv: there is no such file/],
    [['plan', '--thermal', thermal, '--method', 'best'], /"best" is not a method/],
    [
      ['plan', '--thermal', thermal, '--plant', writeTempFile('p.json', '{"storage":{"capacityMWh":500}}')],
      /storage\.capacityMWh.*Raise the capacity to at least/,
    ],
    [['plan', '--thermal', thermal, '--export-cap', '5-3:10'], /such as 6-12:50/],
    [['study', '--example', '--month', 13], /from 1 to 12/],
    [['study'], /Give --weather/],
    [['now', '--example', '--at', '2023-02-30T06:00'], /such as 2024-07-15T06:00/],
    [['backtest', '--example', '--year', 2010], /2010 is not a testing year/],
    [['what-if', '--example'], /add --months/],
  ])('exit 2 with one message on bad input (%#)', (args, message) => {
    const { status, stdout, stderr } = runCli(...args);
    expect([status, stdout, stderr.trim().split('\n').length]).toEqual([2, '', 1]);
    expect(stderr).toMatch(message);
  });
});

describe('on the example', () => {
  it('study gives the same plans on one thread as on three, and calls the weather synthetic', () => {
    const runStudyCommand = (threads) =>
      runCliJson(
        'study',
        ...SMALL_STUDY_FLAGS,
        '--methods',
        'search,smilp,h3',
        '--milp-seconds',
        0,
        '--threads',
        threads,
      );
    const [one, three] = [runStudyCommand(1), runStudyCommand(3)];
    expect(one.windows).toMatchObject({ scenarios: 14, sampling: 341, testing: 155 });
    for (const id of ['search', 'smilp', 'h3']) expect(three.methods[id].plan).toEqual(one.methods[id].plan);
    expect(one.recommendation.sentence).toMatch(/synthetic/);
  });

  it('now takes the plant’s state', () => {
    const { start, initial, plan } = runCliJson(
      'now',
      ...SMALL_STUDY_FLAGS,
      '--at',
      '2023-01-10 17:20',
      '--storage-percent',
      80,
      '--cycle-load',
      329,
    );
    expect(start).toBe('2023-01-10T17:00:00+09:30');
    expect(initial).toMatchObject({ storageMWh: 2632, cycle: { generating: true } });
    expect(plan.cycleMW.slice(0, 4)).toEqual([329, 329, 329, 329]);
  });

  it('backtest gives each policy’s profit', () => {
    const { policies } = runCliJson('backtest', ...SMALL_STUDY_FLAGS, '--year', 2019, '--days', 4);
    expect(Object.keys(policies)).toEqual(['playbook', 'rule', 'perfect']);
    expect(policies.perfect.profit).toBeGreaterThan(policies.rule.profit);
  });

  it('risk and what-if print a row for each case', () => {
    expect(runCli('risk', ...SMALL_STUDY_FLAGS, '--weights', '0,1').stdout).toMatch(/^ +0\.00 .*\n +1\.00 /m);
    expect(
      runCli('what-if', ...SMALL_STUDY_FLAGS, '--sweep', 'costs.cycleStart', '--values', '0,9000', '--methods', 'h3')
        .stdout,
    ).toMatch(/^ +0 +155 .*\n +9,000 +155 /m);
  });
});
