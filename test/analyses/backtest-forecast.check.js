import { beforeAll, describe, expect, it } from 'vitest';
import { serializeBacktest } from '../../src-main/analyses/backtest/serialize';
import {
  formatForecastHeadline,
  formatForecastBasis,
  computeForecastValue,
} from '../../src-main/analyses/backtest/forecast-value';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import { computePolicyEarnings } from '../../src-main/analyses/backtest/result';
import { runBacktest } from '../../src-main/analyses/backtest/run-backtest';
import { sum } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { DAY_MS, HOUR_MS, getMidnightMs } from '../../src-main/util/time';
import { backtestResultSchema } from '../../src-main/analyses/backtest/schema';
import { createSyntheticArchive } from '../support/synthetic-forecasts';
import { perturbInputsFrom, runInline, createSmallInputs, createSpotPrices } from '../support/small-study';

const DAYS = 6;
const baseInputs = createSmallInputs({ surplusShare: 0.1, shortfallShare: 0.5 });
const archive = createSyntheticArchive(baseInputs, [2010, 2012]);
const firstMs = getMidnightMs(2012, 6, 1, baseInputs.site.utcOffsetHours);
const withRuns = (change, inputs = baseInputs) => ({
  ...inputs,
  forecasts: { ...archive, segments: change(archive.segments) },
});
const runForecastBacktest = (inputs, overrides) =>
  runBacktest(
    inputs,
    backtestRequestSchema.parse({ year: 2012, month: 6, days: DAYS, policies: ['forecast'], ...overrides }),
    runInline,
  );
const invertRunsAfter = (runs, afterMs) =>
  runs.map((forecastRun) =>
    forecastRun.issuedMs > afterMs
      ? { ...forecastRun, dniWM2: forecastRun.dniWM2.map((dni) => 600 - 0.6 * dni) }
      : forecastRun,
  );

describe('the forecast policy', () => {
  let result;
  beforeAll(async () => {
    result = await runForecastBacktest({ ...baseInputs, forecasts: archive }, { declare: true, days: 20 });
  });

  it('is compared with the monthly playbook, and its value is the gain plus the imbalance cost saved', () => {
    const forecastValue = computeForecastValue(result);
    const getImbalanceCost = (id) => sum(result.policies[id].settlement.dailyCosts.best);
    expect(Object.keys(result.policies)).toEqual(['playbook', 'forecast']);
    expect(forecastValue.gain.difference).toBeCloseTo(
      computePolicyEarnings(result, 'forecast') - computePolicyEarnings(result, 'playbook'),
      4,
    );
    expect(forecastValue.imbalanceSaved.difference).toBeCloseTo(
      getImbalanceCost('playbook') - getImbalanceCost('forecast'),
      4,
    );
    expect(forecastValue.worth.difference).toBeCloseTo(
      forecastValue.gain.difference + forecastValue.imbalanceSaved.difference,
      4,
    );
    // These forecasts are exact.
    expect(forecastValue.gain.difference).toBeGreaterThan(0);
    expect(formatForecastHeadline(result, forecastValue)).toMatch(
      /^These synthetic forecasts .* more profit .* imbalance.*95% interval/,
    );
  });

  it('survives a save round trip, and is included in the JSON', () => {
    const saved = backtestResultSchema.parse(JSON.parse(JSON.stringify(result)));
    expect(serializeBacktest(saved).forecast).toEqual(serializeBacktest(result).forecast);
    expect(serializeBacktest(saved).forecast).toMatchObject({
      synthetic: true,
      daysWithoutRun: 0,
      skills: [{ days: 730 }, {}],
    });
  });

  it('requires an archive that covers the back-test period', async () => {
    await expect(runForecastBacktest(baseInputs)).rejects.toThrow(/needs past forecasts/);
    await expect(runForecastBacktest(withRuns((runs) => runs.slice(0, 100)))).rejects.toThrow(/No run .* 2012-06-01/);
  });

  it('follows the monthly playbook on days without a run, and counts them', async () => {
    const late = await runForecastBacktest(
      withRuns((runs) => runs.filter(({ startMs }) => startMs >= firstMs + 4 * DAY_MS)),
    );
    const { playbook, forecast } = late.policies;
    expect(forecast.daily.slice(0, 4)).toEqual(playbook.daily.slice(0, 4));
    expect(formatForecastBasis(late, computeForecastValue(late))).toMatch(
      /4 of the 6 days had no run.*modest skill was assumed/,
    );
  });
});

describe.each([
  ['with years to learn from, and made again for its offer', (runs) => runs, baseInputs, { followOffers: true }],
  ['learning as it goes', (runs) => runs.filter(({ startMs }) => startMs >= firstMs - 35 * DAY_MS), baseInputs, {}],
  [
    'at published prices',
    (runs) => runs,
    { ...baseInputs, prices: createSpotPrices(baseInputs, createSeededRandom(2)) },
    { knownPrices: true },
  ],
])('a decision, %s', (_, selectRuns, overrides, request) => {
  // Runs come at 23:00 and again at 09:00, so that some are issued within a day, and before its offer at noon.
  const duplicateRuns = (runs) =>
    selectRuns(runs).flatMap((forecastRun) => [
      forecastRun,
      { ...forecastRun, issuedMs: forecastRun.issuedMs + 10 * HOUR_MS },
    ]);
  const inputs = withRuns(duplicateRuns, overrides);
  const simulatePolicies = async (changed) =>
    (await runForecastBacktest(changed, { ...request, declare: true })).policies.forecast;
  /** Returns the set-points up to `hour` of the back-test, and the offers submitted by then. */
  const getDecisionsUntil = ({ followed, settlement }, hour) => [
    followed.receiverMW.slice(0, hour + 1),
    // A turbine that follows an offer compensates for pump load, which depends on that step's DNI.
    followed.cycleMW.slice(0, request.followOffers ? hour : hour + 1),
    settlement.offersMWe.slice(0, 24 * (Math.floor((hour - 12) / 24) + 2)),
  ];

  it('does not change with a later run, or with later weather', async () => {
    const before = await simulatePolicies(inputs);
    for (const hour of [48, 60]) {
      const atMs = firstMs + hour * HOUR_MS;
      const laterRuns = await simulatePolicies(
        withRuns((runs) => invertRunsAfter(duplicateRuns(runs), atMs), overrides),
      );
      const laterWeather = await simulatePolicies({ ...perturbInputsFrom(inputs, atMs), prices: inputs.prices });
      for (const after of [laterRuns, laterWeather]) {
        expect(getDecisionsUntil(after, hour)).toEqual(getDecisionsUntil(before, hour));
        expect(getDecisionsUntil(after, 24 * DAYS)).not.toEqual(getDecisionsUntil(before, 24 * DAYS));
      }
    }
  });
});

it('has a lower imbalance cost when it follows its offers, with and without forecasts', async () => {
  const settings = { ...baseInputs.settings, surplusShare: 0.6 };
  const inputs = {
    ...baseInputs,
    settings,
    forecasts: createSyntheticArchive(baseInputs, [2010, 2012], { right: [0.7, 0.5] }),
  };
  const [baseline, following] = [
    await runForecastBacktest(inputs, { declare: true, days: 10 }),
    await runForecastBacktest(inputs, { declare: true, days: 10, followOffers: true }),
  ];
  const penaltyFreeInputs = { ...inputs, settings: { ...settings, surplusShare: 0, shortfallShare: 0 } };
  await expect(runForecastBacktest(penaltyFreeInputs, { declare: true, followOffers: true })).rejects.toThrow(
    /a miss costs nothing/,
  );
  for (const id of ['playbook', 'forecast']) {
    const getImbalanceCost = ({ policies }) => sum(policies[id].settlement.dailyCosts.best);
    expect(getImbalanceCost(following)).toBeLessThan(0.9 * getImbalanceCost(baseline));
    expect(following.policies[id].daily[0]).toEqual(baseline.policies[id].daily[0]);
  }
});

describe('at prices that are published at noon for the next day', () => {
  const inputs = { ...baseInputs, forecasts: archive, prices: createSpotPrices(baseInputs, createSeededRandom(2)) };
  const policies = ['playbook', 'forecast', 'rule', 'typical', 'scenarios'];
  const simulatePolicies = async (changed) =>
    (await runForecastBacktest(changed, { policies, days: 4, knownPrices: true, declare: true })).policies;
  const perturbFromHour = (hour) => perturbInputsFrom(inputs, firstMs + hour * HOUR_MS);
  /** Returns the set-points before `hour`, and the offers submitted before it. */
  const getDecisionsUntil = ({ followed, settlement }, hour) => [
    ...Object.values(followed).map((values) => values.slice(0, hour)),
    settlement?.offersMWe.slice(0, 24 * (Math.ceil((hour - 12) / 24) + 1)),
  ];
  let before;
  beforeAll(async () => (before = await simulatePolicies(inputs)));

  it('no decision changes with a price that was not yet published', async () => {
    // The third day's prices are published at hour 36.
    const after = await simulatePolicies({ ...inputs, prices: perturbFromHour(48).prices });
    for (const id of policies) {
      expect(getDecisionsUntil(after[id], 36), id).toEqual(getDecisionsUntil(before[id], 36));
      expect(getDecisionsUntil(after[id], 96), id).not.toEqual(getDecisionsUntil(before[id], 96));
    }
    expect(getDecisionsUntil(after.playbook, 48)).not.toEqual(getDecisionsUntil(before.playbook, 48));
  });

  it('no decision changes with later weather', async () => {
    const after = await simulatePolicies({ ...inputs, weather: perturbFromHour(36).weather });
    for (const id of policies) {
      expect(getDecisionsUntil(after[id], 37), id).toEqual(getDecisionsUntil(before[id], 37));
      expect(getDecisionsUntil(after[id], 96), id).not.toEqual(getDecisionsUntil(before[id], 96));
    }
  });
});
