import { beforeAll, describe, expect, it } from 'vitest';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import { computePolicyTotals } from '../../src-main/analyses/backtest/result';
import { runBacktest } from '../../src-main/analyses/backtest/run-backtest';
import { serializeYield } from '../../src-main/analyses/yield/serialize';
import { computeLossStages } from '../../src-main/analyses/yield/metrics';
import { runYield } from '../../src-main/analyses/yield/run-yield';
import { sum } from '../../src-main/util/numbers';
import { yieldResultSchema } from '../../src-main/analyses/yield/schema';
import { buildYieldView } from '../../src-main/analyses/yield/view';
import { createReport } from '../../src-main/views/create-report';
import { runInline, createSmallInputs } from '../support/small-study';

let result;
beforeAll(async () => void (result = await runYield(createSmallInputs())));

describe('a yield', () => {
  it('lists each year, marks the sampling years, and warns that three are too few for a P90', () => {
    const { years, profit, warnings, enoughYearsForP90 } = serializeYield(
      yieldResultSchema.parse(JSON.parse(JSON.stringify(result))),
    );
    expect(years.map(({ year, sampling }) => [year, sampling])).toEqual([
      [2010, true],
      [2011, true],
      [2012, false],
    ]);
    const [low, middle] = years.map((year) => year.profit).sort((a, b) => a - b);
    expect(profit.p50).toBeCloseTo(middle, 6);
    expect(profit.p90).toBeLessThan(low);
    expect(years[0].capacityFactor).toBeCloseTo(years[0].netMWh / (8760 * 115 * 0.971), 9);
    expect([enoughYearsForP90, warnings.join()]).toEqual([
      false,
      expect.stringMatching(/3 years are too few for a P90/),
    ]);
  });

  it('qualifies or omits the P90 according to the year count', () => {
    const serializeStats = (years) =>
      JSON.stringify(createReport(buildYieldView({ ...result, years })).front.find(({ stats }) => stats));
    expect(serializeStats(result.years)).toMatch(/P90.*rough: from only 3 years/);
    expect(serializeStats(result.years.slice(0, 1))).not.toMatch(/P50|P90|half the years/);
  });

  it('matches the back-test of the same playbook, except for the initial storage', async () => {
    const request = backtestRequestSchema.parse({ year: 2012, month: 1, policies: ['playbook'] });
    const { netMWh } = computePolicyTotals(await runBacktest(createSmallInputs(), request, runInline), 'playbook');
    expect(Math.abs(result.years[2].months[0].netMWh - netMWh)).toBeLessThan(0.35 * 3290);
  });

  it('has a positive loss at each stage from sunlight to net output', () => {
    const [sun, ...stages] = computeLossStages(result);
    expect(stages.filter(({ lostMWh }) => !(lostMWh > 0))).toEqual([]);
    const meanNetMWh = sum(result.years.flatMap(({ months }) => months.map((month) => month.netMWh))) / 3;
    expect(sun.leftMWh - sum(stages.map(({ lostMWh }) => lostMWh))).toBeCloseTo(meanNetMWh, 3);
  });

  it('excludes a year that lacks a month, imputes a missing day, and rejects less than a year', async () => {
    const inputs = createSmallInputs();
    const [{ dniWM2 }] = inputs.weather.segments;
    dniWM2.fill(NaN, (365 + 31) * 48, (365 + 59) * 48).fill(NaN, 100 * 48, 101 * 48);
    const resultWithGaps = await runYield(inputs);
    expect([resultWithGaps.leftOut, resultWithGaps.years.map(({ missingDays }) => missingDays)]).toEqual([
      [2011],
      [1, 0],
    ]);
    const getAprilSunMWh = ({ years }) => years[0].months[3].sunMWh;
    expect(getAprilSunMWh(resultWithGaps) / getAprilSunMWh(result)).toBeCloseTo(1, 1);
    dniWM2.fill(NaN, 200 * 48);
    await expect(runYield(inputs)).rejects.toThrow(/needs a whole calendar year/);
  });

  it('names the prices in the error if they are what is incomplete', async () => {
    const inputs = createSmallInputs();
    const segments = [
      { startMs: Date.UTC(2018, 5, 1, 12), stepMinutes: 60, pricePerMWh: new Float64Array(48).fill(50) },
    ];
    const settings = { ...inputs.settings, priceSource: 'history' };
    await expect(
      runYield({ ...inputs, settings, prices: { segments, sources: [], typicalYear: false } }),
    ).rejects.toThrow(/prices run from 2018-06-01.*weather runs from 2010.*from the tariff/);
  });
});
