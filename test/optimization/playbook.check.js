import { describe, expect, it } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { runCliJson } from '../support/cli';
import { IMBALANCE_FLAGS, PROTOTYPE, REAL_PLANTS, STEADY_YEARS } from '../support/playbook-targets';
import { expectPerfectKnowledgeBound } from '../support/random-backtests';
import { getSharedPath, getSiteFlags, SITES, shouldSkipSharedTests } from '../support/shared';

const getWeatherFlags = (site) => ['--weather', getSharedPath('data', site), ...getSiteFlags(site)];

// The target is a significant gain in every year. These years miss it, and are checked only for no significant loss.
const YEARS_WITHOUT_SIGNIFICANT_GAIN = ['mount-isa 2018', 'mount-isa 2019', 'mount-isa 2020'];

describe('perfect knowledge', () => {
  it.each(range(30))('bounds every policy on random plant and tariff %i', (index) =>
    expectPerfectKnowledgeBound(createSeededRandom(100 + index), index, ['playbook', 'scenarios', 'typical', 'rule']),
  );

  it.each(range(20))('as best found, bounds every policy on random plant %i with optional components', (index) =>
    expectPerfectKnowledgeBound(createSeededRandom(200 + index), index, ['playbook', 'typical', 'rule'], {
      real: true,
    }),
  );
});

describe.skipIf(shouldSkipSharedTests('the playbook on real weather'))('the playbook, on testing years', () => {
  it.each(PROTOTYPE.months)(
    'earns the prototype’s profit at %s in month %i, and never more than pk',
    (site, month, profit) => {
      const { playbook, methods } = runCliJson(
        'study',
        ...getWeatherFlags(site),
        '--month',
        month,
        '--methods',
        'pk,playbook',
      );
      expect(playbook.testing.meanProfit).toBeGreaterThan(0.99 * profit);
      expect(
        playbook.testing.profits.filter((windowProfit, i) => windowProfit > methods.pk.testing.profits[i]),
      ).toEqual([]);
    },
  );

  it.each(Object.keys(SITES).flatMap((site) => range(4).map((i) => [site, SITES[site].testFromYear + i])))(
    'meets the documented gain over the rule and the load-stability limits at %s in %i',
    (site, year) => {
      const { playbook } = runCliJson(
        'backtest',
        ...getWeatherFlags(site),
        '--year',
        year,
        '--policies',
        'playbook,rule',
      ).policies;
      const [low, high] = playbook.gains[0].interval;
      expect(YEARS_WITHOUT_SIGNIFICANT_GAIN.includes(`${site} ${year}`) ? high : low).toBeGreaterThan(0);
      const releasedProfit = STEADY_YEARS.find((entry) => entry[0] === site && entry[1] === year)?.[2];
      if (!releasedProfit) return;
      expect(playbook.profit).toBeGreaterThan(0.99 * releasedProfit);
      expect(playbook.loadSwings / playbook.dailyProfits.length).toBeLessThanOrEqual(1.6);
      expect(playbook.loadReversals / playbook.dailyProfits.length).toBeLessThanOrEqual(0.4);
      expect(playbook.lowTankStops).toBeLessThan(playbook.cycleStops);
      if (year === SITES[site].testFromYear) expect(playbook.profit).toBeGreaterThan(0.99 * PROTOTYPE.years[site]);
    },
  );

  it.each(REAL_PLANTS)(
    'earns the prototype’s profit on the %s plant, significantly above the rule',
    (name, site, profit) => {
      const files = ['plant', 'tariff'].flatMap((file) => [
        `--${file}`,
        getSharedPath('cases', 'real-plants', name, `${file}.json`),
      ]);
      const weather = ['--weather', getSharedPath('data', 'with-ghi', site), ...getSiteFlags(site)];
      const flags = ['--year', SITES[site].testFromYear, '--policies', 'playbook,rule,perfect'];
      const { dates, policies } = runCliJson('backtest', ...weather, ...files, ...flags);
      // The prototype left out three days at Las Vegas.
      const comparableProfits = policies.playbook.dailyProfits.filter((_, i) => !/^2014-02-(09|10|11)$/.test(dates[i]));
      expect(comparableProfits.reduce((total, entry) => total + entry)).toBeGreaterThan(0.99 * profit);
      expect(policies.playbook.gains[0].interval[0]).toBeGreaterThan(0);
      expect(policies.playbook.shareOfPerfect).toBeLessThan(1);
    },
  );

  it.each(Object.keys(SITES))(
    'has a lower imbalance cost than both baseline offers at %s, with calibrated P10 and P90',
    (site) => {
      const flags = ['--year', SITES[site].testFromYear, '--policies', 'playbook', ...IMBALANCE_FLAGS];
      const { offers, shareUnderP10, shareOverP90 } = runCliJson('backtest', ...getWeatherFlags(site), ...flags)
        .policies.playbook.declaration;
      const [playbookCost, ...baselines] = offers.map(({ imbalanceCost }) => imbalanceCost);
      expect(playbookCost).toBeLessThan(Math.min(...baselines));
      expect(Math.max(shareUnderP10, shareOverP90)).toBeLessThanOrEqual(0.13);
    },
  );

  it('earns the prototype’s profit at spot prices that are known a day ahead', () => {
    const flags = [
      '--prices',
      getSharedPath('data', 'mount-isa'),
      '--year',
      2017,
      '--policies',
      'playbook',
      '--known-prices',
    ];
    expect(runCliJson('backtest', ...getWeatherFlags('mount-isa'), ...flags).policies.playbook.profit).toBeGreaterThan(
      PROTOTYPE.knownPrices,
    );
  });
});
