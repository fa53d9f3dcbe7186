import { beforeAll, describe, expect, it } from 'vitest';
import { prepareCalendar } from '../../src-main/analyses/backtest/calendar';
import { serializeBacktest } from '../../src-main/analyses/backtest/serialize';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import { runBacktest } from '../../src-main/analyses/backtest/run-backtest';
import {
  computeMonthlyProfits,
  computePolicyTotals,
  computeShareOfPerfectKnowledge,
} from '../../src-main/analyses/backtest/result';
import { createSiteHistory } from '../../src-main/analyses/inputs/site-history';
import { describeGainBreakdown } from '../../src-main/analyses/outcomes/findings';
import { range, sum } from '../../src-main/util/numbers';
import { sampleIndex, createSeededRandom } from '../../src-main/util/random';
import { HOUR_MS, getMidnightMs } from '../../src-main/util/time';
import { createPlantModel } from '../../src-main/model/plant-model';
import { simulatePlan } from '../../src-main/model/simulator';
import { computeTotals } from '../../src-main/model/totals';
import { forRandom, createRandomCase } from '../support/random-cases';
import { perturbInputsFrom, runInline, createSmallInputs, createSpotPrices } from '../support/small-study';

const DAYS = 10;
const POLICY_IDS = ['playbook', 'scenarios', 'typical', 'rule', 'perfect'];
const createRequest = (provided) =>
  backtestRequestSchema.parse({ year: 2012, month: 3, days: DAYS, replanHours: 6, policies: POLICY_IDS, ...provided });
const inputs = createSmallInputs({ horizonHours: 36 });
const plantModel = createPlantModel(inputs.plant, 60);
const COUNTS = ['receiverStarts', 'cycleStarts', 'cycleStops'];
let result;

beforeAll(async () => {
  result = await runBacktest(inputs, createRequest(), runInline);
});

describe('state handover between plans', () => {
  it('charges a start or a stop that spans two plans once', async () => {
    let [spanningStarts, spanningStops] = [0, 0];
    await forRandom(600, (random) => {
      const { problem, plan } = createRandomCase(random, { scenarios: 1 });
      // With no drain energy, splitting the plan changes only the step in which a stop is charged.
      const undrained = {
        ...problem.plantModel,
        drainMW: 0,
        plant: { ...problem.plantModel.plant, receiver: { ...problem.plantModel.plant.receiver, drainMWh: 0 } },
      };
      const { thermalMW } = problem.scenarios[0];
      const simulateSegment = (from, to, state) => {
        const planSegment = { receiverMW: plan.receiverMW.slice(from, to), cycleMW: plan.cycleMW.slice(from, to) };
        return simulatePlan(
          undrained,
          planSegment,
          { thermalMW: thermalMW.slice(from, to), price: range(to - from).map(() => 50) },
          state,
        );
      };
      const splitStep = 1 + sampleIndex(random, 22);
      const first = simulateSegment(0, splitStep, problem.initial);
      const second = simulateSegment(splitStep, 24, first.finalState);
      const [whole, joined] = [simulateSegment(0, 24, problem.initial).steps, [...first.steps, ...second.steps]].map(
        (steps) => computeTotals(undrained, steps),
      );
      for (const key of [...COUNTS, 'receiverStops', 'profit']) expect(joined[key]).toBeCloseTo(whole[key], 6);
      const [next] = second.steps;
      spanningStarts += Number(
        (next.receiverStarting && !next.receiverStartBegins) || (next.cycleStarting && !next.cycleStartBegins),
      );
      spanningStops += Number(next.handoverStop !== null);
    });
    expect(Math.min(spanningStarts, spanningStops)).toBeGreaterThan(10);
  });
});

describe('a back-test', () => {
  it.each(POLICY_IDS.filter((id) => id !== 'perfect'))('balances energy across the re-plans of %s', (policy) => {
    const { followed, storageMWh, daily } = result.policies[policy];
    const { history } = createSiteHistory(inputs);
    const scenario = history.conditions(result.days[0] * 24, DAYS * 24);
    const { steps } = simulatePlan(plantModel, { ...followed, stepwise: true }, scenario);
    expect(daily).toHaveLength(DAYS);
    const { collectedMWh, cycleHeatMWh, profit } = computePolicyTotals(result, policy);
    const drainedMWh = sum(steps.map((step) => step.handoverDrainMWh));
    expect(collectedMWh).toBeGreaterThan(10_000);
    expect(storageMWh.at(-1) - plantModel.storageMinMWh).toBeCloseTo(collectedMWh - cycleHeatMWh - drainedMWh, 6);
    expect(computeTotals(plantModel, steps).profit).toBeCloseTo(profit, 5);
    expect(computeMonthlyProfits(result)[0].profit[policy]).toBeCloseTo(profit, 5);
  });

  it('has no storage trips under the rule, and bounds every policy by perfect knowledge', () => {
    expect(computePolicyTotals(result, 'rule')).toMatchObject({ fullStorageStops: 0, emptyStorageStops: 0 });
    for (const policy of ['playbook', 'scenarios', 'typical', 'rule']) {
      expect(computeShareOfPerfectKnowledge(result, policy)).toBeLessThan(1);
      expect(computeShareOfPerfectKnowledge(result, policy)).toBeGreaterThan(0.4);
    }
  });

  it('serialises one headline, and each policy under its displayed name', () => {
    const json = serializeBacktest(result);
    expect(json.headline).toMatch(/^The playbook earns/);
    expect(json).not.toHaveProperty('sentence');
    expect(json).not.toHaveProperty('comparisons');
    expect(json.policies.scenarios).toMatchObject({ name: 'Fixed plan', label: 'Fixed plan' });
    expect(json.policies.scenarios.gains.map(({ against }) => against)).toContain('rule');
  });

  it('omits the fixed plans by default', () => {
    expect(backtestRequestSchema.parse({}).policies).toEqual(['playbook', 'rule', 'perfect']);
  });

  it('formats a gain’s breakdown, listing the opposing terms separately', () => {
    const parts = { revenue: 900, runningCost: -300, starts: 0, heatLeft: 50 };
    expect(describeGainBreakdown({ difference: 650, parts }, '$')).toBe(
      'It comes from $900 more revenue and $50 more in heat left, against $300 more running cost.',
    );
  });

  it('makes no decision that depends on later weather or prices', async () => {
    const spotInputs = { ...inputs, prices: createSpotPrices(inputs, createSeededRandom(5)) };
    const hour = 2 * 24 + 12;
    const runFourDays = (provided) => runBacktest(provided, createRequest({ days: 4 }), runInline);
    const [real, perturbed] = [
      await runFourDays(spotInputs),
      await runFourDays(perturbInputsFrom(spotInputs, getMidnightMs(2012, 3, 1, 9.5) + hour * HOUR_MS)),
    ];
    const sliceSetPoints = ({ policies }, policy, end) =>
      Object.values(policies[policy].followed).map((values) => values.slice(0, end));
    for (const policy of ['scenarios', 'typical', 'rule', 'playbook']) {
      expect(sliceSetPoints(perturbed, policy, hour + 1)).toEqual(sliceSetPoints(real, policy, hour + 1));
      expect(sliceSetPoints(perturbed, policy)).not.toEqual(sliceSetPoints(real, policy));
    }
    expect(sliceSetPoints(perturbed, 'perfect', hour + 1)).not.toEqual(sliceSetPoints(real, 'perfect', hour + 1));
  });

  it('applies daily operating limits in every policy', async () => {
    const { policies } = await runBacktest(
      inputs,
      createRequest({ days: 3, limits: [{ kind: 'cycleOutage', fromHour: 19, toHour: 20 }] }),
      runInline,
    );
    for (const { followed } of Object.values(policies)) {
      expect([19, 43, 67].map((k) => followed.cycleMW[k])).toEqual([0, 0, 0]);
      expect(Math.max(...followed.cycleMW)).toBeGreaterThan(0);
    }
  });

  it('excludes and counts a day with missing data, and rejects a sampling year', () => {
    const inputsWithGap = createSmallInputs();
    inputsWithGap.weather.segments[0].dniWM2[(730 + 62) * 48 + 20] = NaN;
    const { dates, leftOut } = prepareCalendar({ inputs: inputsWithGap, request: createRequest() });
    expect([leftOut, dates.includes('2012-03-03')]).toEqual([1, false]);
    expect(() => prepareCalendar({ inputs, request: createRequest({ year: 2011 }) })).toThrow(
      /2011 is not a testing year/,
    );
  });
});
