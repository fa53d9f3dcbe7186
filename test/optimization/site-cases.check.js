import { describe, expect, it } from 'vitest';
import { runCliJson } from '../support/cli';
import { readSharedJson, getSharedPath, SITE_CASES, getSiteFlags, shouldSkipSharedTests } from '../support/shared';

describe.skipIf(shouldSkipSharedTests('the site cases'))('on real weather', () => {
  it.each(SITE_CASES)('%s: search and smilp reach the best known plans', (name) => {
    const best = readSharedJson('cases', name, 'best-known.json');
    const getMeanProfit = (file, ...args) =>
      runCliJson('plan', '--thermal', getSharedPath('cases', name, file), ...args).meanProfit;
    expect(getMeanProfit('sampling.csv', '--method', 'search') / best.search.sampling).toBeGreaterThan(0.997);
    expect(
      getMeanProfit('scenarios.csv', '--method', 'smilp', '--milp-seconds', 0) / best.smilp.scenarios,
    ).toBeGreaterThan(0.98);
  });

  it.each([
    ['las-vegas', 1, 'las-vegas-january'],
    ['mount-isa', 7, 'mount-isa-july'],
  ])('%s gives the reference windows', (site, month, name) => {
    const best = readSharedJson('cases', name, 'best-known.json');
    const { windows, methods } = runCliJson(
      'study',
      '--weather',
      getSharedPath('data', site),
      ...getSiteFlags(site),
      '--month',
      month,
      '--methods',
      'pk',
    );
    expect(windows).toMatchObject(best.windows);
    expect(Math.abs(methods.pk.testing.meanProfit / best.pk.testing - 1)).toBeLessThan(0.025);
  });
});
