// Plants with PV, a heater, an export limit, firm power, standby and downtime-dependent starts.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { REAL_PLANTS } from '../support/playbook-targets';
import { readSharedJson, getSharedPath, getSiteFlags, SITES, removeSplitFlag } from '../support/shared';
import { measureCli, reportMetric } from './measure';
import { reportShares } from './playbook';

const getCasePath = (name, kind) => getSharedPath('cases', 'real-plants', name, `${kind}.json`);
const getSiteArgs = (site) => ['--weather', getSharedPath('data', 'with-ghi', site), ...getSiteFlags(site)];
const runBacktestYear = (site, ...args) =>
  measureCli([
    'backtest',
    ...getSiteArgs(site),
    '--year',
    String(SITES[site].testFromYear),
    '--policies',
    'playbook,rule,perfect',
    ...args,
  ]);

export const realPlantsBenchmark = {
  name: 'real-plants',
  flag: '--policies',
  needsShared: true,
  async run() {
    for (const [name, site, prototype] of REAL_PLANTS) {
      const { json } = await runBacktestYear(
        site,
        '--plant',
        getCasePath(name, 'plant'),
        '--tariff',
        getCasePath(name, 'tariff'),
      );
      reportShares(name, json, name === 'hybrid' ? { atLeast: 94 } : {});
      reportMetric(`${name}: profit over the prototype’s`, (100 * json.policies.playbook.profit) / prototype, '%', {
        atLeast: 99,
      });
    }
    const chile = [
      '--plant',
      getCasePath('hybrid', 'plant'),
      '--prices',
      getSharedPath('data', 'chile-2023-prices.csv'),
    ];
    reportShares('hybrid at Chile’s prices', (await runBacktestYear('mount-isa', ...chile)).json, {});
    reportShares(
      'the same, known a day ahead',
      (await runBacktestYear('mount-isa', ...chile, '--known-prices')).json,
      {},
    );

    const directory = mkdtempSync(join(tmpdir(), 'helioplan-bench-'));
    try {
      const components = ['operable', 'hybrid'].map((name) =>
        readSharedJson('cases', 'real-plants', name, 'plant.json'),
      );
      writeFileSync(join(directory, 'plant.json'), JSON.stringify(Object.assign(...components)));
      const plantArgs = ['--plant', join(directory, 'plant.json'), '--tariff', getCasePath('firm', 'tariff')];
      const whole = await runBacktestYear('las-vegas', ...plantArgs);
      reportShares('every part', whole.json, {});
      reportMetric('every part: a year of playbook, rule and perfect', whole.seconds, 's', { atMost: 30 });
      reportMetric('  memory', whole.peakMB, 'MB', { atMost: 1000 });
      const today = await measureCli([
        'now',
        ...removeSplitFlag(getSiteArgs('las-vegas')),
        '--at',
        '2015-07-15T06:00',
        ...plantArgs,
        '--no-fixed-plan',
      ]);
      reportMetric('every part: today’s orders, from the weather files', today.seconds, 's', { atMost: 3 });
    } finally {
      rmSync(directory, { recursive: true, force: true });
    }
  },
};
