import { describe, expect, it } from 'vitest';
import { createExampleInputs } from '../../src-main/analyses/inputs/example';
import { getFinalStorageMWh } from '../../src-main/analyses/now/findings';
import { simulateStrategy } from '../../src-main/analyses/now/simulation';
import { planFromNow } from '../../src-main/analyses/now/plan-from-now';
import { nowRequestSchema } from '../../src-main/analyses/now/request';
import { parseStartMs } from '../../src-main/analyses/now/start';
import { preparePlanningContext } from '../../src-main/analyses/now/planning-context';
import { createFilledArray, mean, range, sum } from '../../src-main/util/numbers';
import { DAY_MS, HOUR_MS } from '../../src-main/util/time';
import { computeClearSkyDni, computeSunPosition } from '../../src-main/model/sun';
import { nowResultSchema } from '../../src-main/analyses/now/schema';
import { perturbInputsFrom, runInline, createSmallInputs } from '../support/small-study';

const example = createExampleInputs();
const inputs = { ...example, settings: { ...example.settings, stepMinutes: 60, effort: 'quick' } };
const START = '2023-01-10T10:00';
const startMs = parseStartMs(START, 9.5);
const createRequest = (provided) => nowRequestSchema.parse({ start: START, ...provided });
const createContext = (provided) => preparePlanningContext({ inputs, request: createRequest(provided) });
const computeMeanHeat = ({ scenarios }, from = 0, to = 48) =>
  mean(scenarios.map(({ thermalMW }) => sum(thermalMW.slice(from, to))));

/** Returns hourly DNI at the fraction `share` of clear-sky DNI. */
function createDniSeries(fromMs, hours, share) {
  const dniWM2 = range(hours).map(
    (k) => share * computeClearSkyDni(computeSunPosition(fromMs + (k + 0.5) * HOUR_MS, inputs.site).zenithDeg),
  );
  return { label: String(share), startMs: fromMs, stepMinutes: 60, dniWM2 };
}
const createForecastFields = (kind, ...shares) => ({
  forecast: { name: 'f.csv', kind, members: shares.map((share) => createDniSeries(startMs, 48, share)) },
});
const createObservedFields = (share) => ({
  observed: { name: 'o.csv', segments: [createDniSeries(startMs - DAY_MS, 24, share)] },
});

describe('scenarios for now', () => {
  const season = createContext({});

  it('are past days of the same season, from the same time of day', () => {
    expect(season.scenarios.filter(({ label }) => !/-(01-\d\d|12-[23]\d)$/.test(label))).toEqual([]);
    expect(computeMeanHeat(season, 10, 19)).toBe(0);
    expect(computeMeanHeat(season, 0, 4)).toBeGreaterThan(1000);
  });

  it('follow the last hours observed', () => {
    expect(computeMeanHeat(createContext(createObservedFields(0.1)), 0, 6)).toBeLessThan(
      0.5 * computeMeanHeat(season, 0, 6),
    );
    expect(computeMeanHeat(createContext(createObservedFields(1.1)), 0, 6)).toBeGreaterThan(
      1.1 * computeMeanHeat(season, 0, 6),
    );
    expect(createContext({ ...createObservedFields(0.1), useObserved: false }).scenarios).toEqual(season.scenarios);
  });

  it('follow an outlook day by day', () => {
    const narrowed = createContext({ outlook: ['clear', 'overcast'] });
    expect(computeMeanHeat(narrowed, 0, 14)).toBeGreaterThan(computeMeanHeat(season, 0, 14));
    expect(computeMeanHeat(narrowed, 14, 38)).toBeLessThan(0.8 * computeMeanHeat(season, 14, 38));
  });

  it('are weighted by a single forecast, which is not treated as exact', () => {
    const overcast = createContext(createForecastFields('single', 0.3));
    expect(computeMeanHeat(overcast)).toBeLessThan(0.6 * computeMeanHeat(season));
    expect(new Set(overcast.scenarios.map(({ label }) => label)).size).toBeGreaterThan(20);
  });

  it('spread over quantiles and ensemble members', () => {
    const computeForecastHeat = (...provided) => computeMeanHeat(createContext(createForecastFields(...provided)));
    const [overcast, sunny] = [computeForecastHeat('single', 0.2), computeForecastHeat('single', 1.1)];
    const computeSunnyFraction = (value) => (value - overcast) / (sunny - overcast);
    expect(computeSunnyFraction(computeForecastHeat('quantiles', 0.2, 1.1, 1.1))).toBeCloseTo(0.7, 0.7);
    expect(computeSunnyFraction(computeForecastHeat('ensemble', 0.2, 0.2, 0.2, 1.1))).toBeLessThan(0.3);
  });

  it.each([
    [{ storageMWh: 5000 }, /Storage level: 5000 MWht.*329.*3290/],
    [{ cycle: { mode: 'running', loadMW: 10 } }, /Turbine load.*65.7 to 329/],
    [{ start: '2007-01-02T00:00' }, /only 0 past days.*Add earlier years/],
    [{ ...createForecastFields('single', 1), start: '2023-03-01T00:00' }, /f\.csv.*covers none of the plan/],
  ])('reject an invalid request (%#)', (provided, message) => {
    expect(() => createContext(provided)).toThrow(message);
  });
});

describe('a plan from now', () => {
  const running = {
    storageMWh: 2000,
    receiver: { mode: 'running' },
    cycle: { mode: 'running', loadMW: 200 },
    outlook: ['clear', 'clear', 'clear'],
  };

  it('continues from a running plant, and retains heat at the horizon unless its terminal value is 0', async () => {
    const simulatePlan = async (provided) => {
      const result = await planFromNow(inputs, createRequest({ ...running, ...provided }), runInline);
      return simulateStrategy(result, { plan: result.plan });
    };
    const [[valued, trajectories], [unvalued]] = [
      await simulatePlan({}),
      await simulatePlan({ storageValuePerMWh: 0 }),
    ];
    expect(trajectories.filter(({ steps }) => steps[0].cycleStarting || steps[0].receiverStarting)).toEqual([]);
    expect(getFinalStorageMWh(valued)).toBeGreaterThan(getFinalStorageMWh(unvalued) + 300);
  });

  it('honours limits', async () => {
    const limits = [{ kind: 'cycleOutage', fromHour: 7, toHour: 9 }];
    const { plan } = await planFromNow(inputs, createRequest({ ...running, limits }), runInline);
    expect(plan.cycleMW.slice(7, 9)).toEqual(createFilledArray(2, 0));
    expect(Math.max(...plan.cycleMW)).toBe(329);
  });

  it('has its playbook before the search, and keeps it if the search is stopped', async () => {
    const stop = new AbortController();
    let first;
    const onPlaybook = (result) => ((first = result), stop.abort());
    const result = await planFromNow(inputs, createRequest(running), runInline, { stop: stop.signal, onPlaybook });
    expect(first.playbook.steps).toHaveLength(48);
    expect(result).toEqual(first);
    expect(nowResultSchema.safeParse(JSON.parse(JSON.stringify(result))).success).toBe(true);
  });

  it('has a fixed plan that depends on weather before its start, but not after', async () => {
    const baseInputs = createSmallInputs();
    const start = '2012-03-10T11:00';
    const plan = async (provided) => (await planFromNow(provided, createRequest({ start }), runInline)).plan;
    const original = await plan(baseInputs);
    expect(await plan(perturbInputsFrom(baseInputs, parseStartMs(start, 9.5)))).toEqual(original);
    expect(await plan(perturbInputsFrom(baseInputs, parseStartMs(start, 9.5) - DAY_MS))).not.toEqual(original);
  });
});
