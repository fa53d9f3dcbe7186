// Times whole commands, alternating with a build of an earlier commit.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { computePercentile } from '../../src-main/util/numbers';
import { getSharedPath, removeSplitFlag } from '../support/shared';
import { measureCli, reportMetric } from './measure';
import { getWeatherArgs } from './study';

const RELEASE = 'db165b0';

/** Builds `RELEASE` under `out/` with this checkout's packages, and returns the path of its CLI. */
function buildRelease() {
  const directory = resolve('out', `release-${RELEASE}`);
  const cli = join(directory, 'out', 'node', 'cli.cjs');
  if (existsSync(cli)) return cli;
  const archive = execFileSync('git', ['archive', '--format=zip', RELEASE], { maxBuffer: 2 ** 28 });
  for (const [name, bytes] of Object.entries(unzipSync(archive))) {
    if (name.endsWith('/')) continue;
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), bytes);
  }
  if (!existsSync(join(directory, 'node_modules')))
    symlinkSync(resolve('node_modules'), join(directory, 'node_modules'), 'junction');
  execFileSync(process.execPath, [join(directory, 'resources', 'scripts', 'build.mjs')], {
    cwd: directory,
    stdio: 'ignore',
  });
  return cli;
}

const POLICIES = ['--policies', 'playbook,rule,perfect'];
const [getLasVegasArgs, getMountIsaArgs] = [() => getWeatherArgs('las-vegas'), () => getWeatherArgs('mount-isa')];

/** Each entry is [label, run count, target speed-up, arguments]. */
// prettier-ignore
const listCommands = () => [
  ['a year of playbook, rule and perfect', 3, 2, ['backtest', ...getLasVegasArgs(), '--year', '2014', ...POLICIES]],
  ['14 years of yield', 3, 2, ['yield', ...getMountIsaArgs()]],
  ['a year at known prices', 1, 4, ['backtest', ...getMountIsaArgs(), '--year', '2017', '--prices', getSharedPath('data', 'mount-isa'), '--known-prices', ...POLICIES]],
  ['a year’s booklet', 1, 1, ['playbook', ...getLasVegasArgs(), '--year', '2014']],
  ['a study without HiGHS', 1, 1, ['study', ...getLasVegasArgs(), '--month', '1', '--milp-seconds', '0']],
  ['a plan from now', 1, 1, ['now', ...removeSplitFlag(getLasVegasArgs()), '--at', '2015-07-15T06:00']],
];

export const releaseBenchmark = {
  name: 'release',
  flag: '--release',
  needsShared: true,
  async run() {
    const releaseCli = buildRelease();
    for (const [label, runCount, targetSpeedup, args] of listCommands()) {
      const measurements = [];
      for (let i = 0; i < runCount; i++)
        measurements.push([await measureCli(args, releaseCli), await measureCli(args)]);
      const [before, now] = [0, 1].map((i) =>
        computePercentile(
          measurements.map((measurement) => measurement[i].seconds),
          0.5,
        ),
      );
      reportMetric(`${label}: ${before.toFixed(1)} s against ${now.toFixed(1)} s`, before / now, '×', {
        atLeast: targetSpeedup,
      });
      reportMetric('  memory', Math.max(...measurements.map(([, { peakMB }]) => peakMB)), 'MB', { atMost: 600 });
    }
  },
};
