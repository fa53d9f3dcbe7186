import { createExampleInputs } from '../../src-main/analyses/inputs/example';
import { evaluateStudy } from '../../src-main/analyses/study/evaluation';
import { createPlanningProblems } from '../../src-main/analyses/study/planning-problems';
import { prepareWindows } from '../../src-main/analyses/study/prepare';
import { createRecommendation } from '../../src-main/analyses/study/recommendation';
import { prepareSamplingWeather } from '../../src-main/analyses/study/sampling-weather';
import { runStudy } from '../../src-main/analyses/study/study';
import { isCancelled } from '../../src-main/util/errors';
import { range } from '../../src-main/util/numbers';
import { createPool } from '../../src-main/app/workers/pool';
import { createProblemPlaybook } from '../../src-main/optimization/playbook/create-playbook';
import { IMBALANCE_FLAGS, PROTOTYPE, STEADY_YEARS } from '../support/playbook-targets';
import { getSharedPath, SITES } from '../support/shared';
import { measureCli, reportMetric, measureWallTime, WORKER_FILE } from './measure';
import { getWeatherArgs } from './study';

const FIVE_POLICIES = ['--policies', 'playbook,scenarios,typical,rule,perfect'];
const runBacktest = (site, year, ...args) =>
  measureCli(['backtest', ...getWeatherArgs(site), '--year', String(year), ...args]);
const backtestFirstYear = (site, ...args) => runBacktest(site, SITES[site].testFromYear, ...args);

/** Measures the time from starting a study, with no worker running, to its first recommendation. */
async function measureSecondsToRecommendation(inputs) {
  const pool = createPool(WORKER_FILE, 2);
  const cancel = new AbortController();
  const startMs = performance.now();
  let seconds;
  const onResult = (_, result) => {
    if (createRecommendation(evaluateStudy(result))) seconds ??= (performance.now() - startMs) / 1000;
    cancel.abort();
  };
  await runStudy(inputs, pool.run, { signal: cancel.signal, onResult }).catch((error) => {
    if (!isCancelled(error)) throw error;
  });
  await pool.close();
  return seconds;
}

export function reportShares(label, { policies, dates }, aim) {
  for (const [id, { profit, shareOfPerfect }] of Object.entries(policies)) {
    if (id !== 'perfect')
      reportMetric(
        `${label}: ${id}, ${Math.round(profit)}, share of perfect`,
        100 * shareOfPerfect,
        '%',
        id === 'playbook' ? aim : {},
      );
  }
  const lead = policies.playbook.gains.find(({ against }) => against === 'rule');
  const toPercentagePoints = (money) => (100 * money) / policies.perfect.profit;
  const interval = lead.interval.map((end) => toPercentagePoints(end).toFixed(1)).join(' to ');
  reportMetric(`${label}: lead over the rule (${interval})`, toPercentagePoints(lead.difference), 'pt');
  reportMetric(`${label}: lower end of that interval`, toPercentagePoints(lead.interval[0]), 'pt', { above: 0 });
  for (const [id, policy] of Object.entries(policies)) {
    const [changes, swings, reversals] = ['loadChanges', 'loadSwings', 'loadReversals'].map((key) =>
      (policy[key] / dates.length).toFixed(2),
    );
    const stops = `${policy.lowTankStops} of ${policy.cycleStops} stops for a low tank`;
    console.log(`  ${id}: ${changes} changes, ${swings} swings and ${reversals} reversals a day; ${stops}`);
  }
}

export const playbookBenchmark = {
  name: 'playbook',
  needsShared: true,
  async run() {
    const inputs = createExampleInputs();
    const windows = prepareWindows(inputs);
    const problem = createPlanningProblems({ inputs, windows }).sampling;
    const creation = await measureWallTime(() =>
      createProblemPlaybook({ problem, day: prepareSamplingWeather({ inputs, split: windows.split }) }),
    );
    reportMetric('a 48-hour playbook from 11 synthetic years, first call', creation.seconds, 's', { atMost: 0.5 });
    reportMetric('the example’s recommendation, after Run', await measureSecondsToRecommendation(inputs), 's', {
      atMost: 2,
    });
    const year = await backtestFirstYear('las-vegas', '--policies', 'playbook,rule,perfect');
    reportMetric('a year of playbook, rule and perfect', year.seconds, 's', { atMost: 6 });
    reportMetric('14 years of yield', (await measureCli(['yield', ...getWeatherArgs('mount-isa')])).seconds, 's', {
      atMost: 6,
    });
    for (const [site, month, prototype] of PROTOTYPE.months) {
      const { json } = await measureCli([
        'study',
        ...getWeatherArgs(site),
        '--month',
        String(month),
        '--methods',
        'pk,playbook,search',
      ]);
      const { meanProfit, shareOfPerfect } = json.playbook.testing;
      const label = `${site}, month ${month}`;
      reportMetric(
        `${label}: playbook, ${Math.round(meanProfit)}, over the prototype’s`,
        (100 * meanProfit) / prototype,
        '%',
        { atLeast: 99 },
      );
      reportMetric(`${label}: playbook, share of perfect`, 100 * shareOfPerfect, '%', { atLeast: 88 });
      reportMetric(`${label}: search, share of perfect`, 100 * json.methods.search.testing.shareOfPerfect, '%');
    }
  },
};

/** Back-tests every testing year under the tariff; the first also with fixed plans and day-ahead offers. */
export const policiesBenchmark = {
  name: 'policies',
  flag: '--policies',
  needsShared: true,
  async run() {
    for (const [site, { testFromYear }] of Object.entries(SITES)) {
      const first = await backtestFirstYear(site, ...FIVE_POLICIES, ...IMBALANCE_FLAGS);
      reportShares(`${site} ${testFromYear}`, first.json, site === 'las-vegas' ? { atLeast: 90 } : {});
      const { profit, declaration } = first.json.policies.playbook;
      reportMetric(
        `${site} ${testFromYear}: profit over the prototype’s`,
        (100 * profit) / PROTOTYPE.years[site],
        '%',
        {
          atLeast: 99,
        },
      );
      reportMetric(`${site} ${testFromYear}: all five policies and the declaration`, first.seconds, 's', {
        atMost: 180,
      });
      for (const { kind, imbalanceCost, saving } of declaration.offers) {
        const interval = saving ? ` (ours save ${saving.interval.map(Math.round).join(' to ')})` : '';
        reportMetric(
          `  imbalance cost, ${kind}${interval}`,
          imbalanceCost,
          '',
          saving ? { above: declaration.offers[0].imbalanceCost } : {},
        );
      }
      reportMetric('  hours under the P10', 100 * declaration.shareUnderP10, '%', { atMost: 13 });
      reportMetric('  hours over the P90', 100 * declaration.shareOverP90, '%', { atMost: 13 });
      for (const year of range(3).map((i) => testFromYear + 1 + i))
        reportShares(
          `${site} ${year}`,
          (await runBacktest(site, year, '--policies', 'playbook,rule,perfect')).json,
          {},
        );
    }
  },
};

/** Measures the profit lost to the load change penalty in testing years. */
export const steadinessBenchmark = {
  name: 'steadiness',
  flag: '--policies',
  needsShared: true,
  async run() {
    for (const [site, year, releaseProfit] of STEADY_YEARS) {
      for (const setting of ['0', '1', '3']) {
        const { policies, dates } = (await runBacktest(site, year, '--policies', 'playbook', '--steadiness', setting))
          .json;
        const { profit, loadSwings, loadReversals } = policies.playbook;
        const aim = (target) => (setting === '1' ? target : {});
        reportMetric(
          `${site} ${year}, steadiness ${setting}: ${Math.round(profit)}, over db165b0’s`,
          (100 * profit) / releaseProfit,
          '%',
          aim({ atLeast: 99 }),
        );
        reportMetric('  swings a day', loadSwings / dates.length, '', aim({ atMost: 1.6 }));
        reportMetric('  reversals a day', loadReversals / dates.length, '', aim({ atMost: 0.4 }));
      }
    }
  },
};

/** Mount Isa's first testing year at its spot prices. */
export const spotBenchmark = {
  name: 'spot',
  flag: '--policies',
  needsShared: true,
  async run() {
    const prices = ['--prices', getSharedPath('data', 'mount-isa')];
    const known = await backtestFirstYear(
      'mount-isa',
      ...prices,
      '--known-prices',
      '--policies',
      'playbook,rule,perfect',
    );
    reportMetric('a year at known prices', known.seconds, 's', { atMost: 60 });
    reportShares('known', known.json, { atLeast: 92 });
    const { json } = await backtestFirstYear('mount-isa', ...prices, ...FIVE_POLICIES);
    const booklet = await backtestFirstYear('mount-isa', ...prices, '--booklet', '--policies', 'playbook,rule,perfect');
    reportShares('not known, by the booklet', booklet.json, {});
    reportShares('not known', json, { atLeast: 100 * json.policies.scenarios.shareOfPerfect });
  },
};
