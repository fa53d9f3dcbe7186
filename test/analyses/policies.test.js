import { describe, expect, it } from 'vitest';
import { serializeBacktest } from '../../src-main/analyses/backtest/serialize';
import { formatBacktestHeadline } from '../../src-main/analyses/backtest/findings';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import {
  summariseSettlement,
  listPolicyGains,
  computePolicyTotals,
  computeShareOfPerfectKnowledge,
} from '../../src-main/analyses/backtest/result';
import { runBacktest } from '../../src-main/analyses/backtest/run-backtest';
import { createPolicyContext } from '../../src-main/analyses/backtest/simulate-policy';
import { range, sum } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { DAY_MS, HOUR_MS, getMidnightMs } from '../../src-main/util/time';
import { createPlaybookCalendar } from '../../src-main/optimization/policies/playbook-calendar';
import { getOrderAtLevel } from '../../src-main/model/playbook';
import { parseTariff } from '../../src-main/model/market/tariff';
import { MarkovWeatherModel } from '../../src-main/weather/markov-weather-model';
import { expectPerfectKnowledgeBound } from '../support/random-backtests';
import { perturbInputsFrom, runInline, createSmallInputs, createSpotPrices } from '../support/small-study';

const base = createSmallInputs();
const MARCH_MS = getMidnightMs(2012, 3, 1, 9.5);
const runPolicies = (inputs, request, hooks) =>
  runBacktest(inputs, backtestRequestSchema.parse({ year: 2012, month: 3, days: 4, ...request }), runInline, hooks);
const createInputsWithTariff = (tariff) => ({ ...base, tariff: parseTariff(tariff) });
const sliceSetPoints = ({ policies }, policy, end) =>
  Object.values(policies[policy].followed).map((values) => values.slice(0, end));
const filterHours = (values, from, to) => values.filter((_, k) => k % 24 >= from && k % 24 < to);

describe('perfect knowledge', () => {
  it.each(range(5))('bounds every policy on random plant and tariff %i', (index) =>
    expectPerfectKnowledgeBound(createSeededRandom(index), index, ['playbook', 'typical', 'rule']),
  );

  it('is an upper bound under a flat price with a short horizon, and no planner accumulates heat', async () => {
    const result = await runPolicies(createInputsWithTariff({ basePrice: 100 }), {
      days: 12,
      policies: ['typical', 'rule', 'perfect'],
    });
    expect(computeShareOfPerfectKnowledge(result, 'rule')).toBeLessThan(1);
    expect(computeShareOfPerfectKnowledge(result, 'rule')).toBeGreaterThan(0.85);
    expect(Math.min(...result.policies.typical.storageMWh)).toBeLessThan(700);
    expect(listPolicyGains(result, 'rule').at(-1)).toMatchObject({ against: 'perfect', clear: true });
  });
});

describe('the operator’s rule', () => {
  const runRule = async (inputs, request) =>
    (await runPolicies(inputs, { policies: ['rule'], ...request })).policies.rule;

  it('stops for a price that loses more than a start costs, and rides through one that does not', async () => {
    const createDipInputs = (price) =>
      createInputsWithTariff({ basePrice: 90, periods: [{ fromHour: 13, toHour: 15, price }] });
    expect(Math.max(...filterHours((await runRule(createDipInputs(-900))).followed.cycleMW, 13, 15))).toBe(0);
    expect(Math.max(...filterHours((await runRule(createDipInputs(-5))).followed.cycleMW, 13, 15))).toBeCloseTo(
      65.7,
      9,
    );
  });

  it('collects nothing where heat earns less than the receiver’s running cost', async () => {
    expect(Math.max(...(await runRule(createInputsWithTariff({ basePrice: 15 }))).followed.receiverMW)).toBe(0);
  });

  it('reserves no heat for a peak during an outage', async () => {
    const sumDaytimeLoad = async (limits) =>
      sum(filterHours((await runRule(base, { limits })).followed.cycleMW, 8, 17));
    expect(await sumDaytimeLoad([{ kind: 'cycleOutage', fromHour: 17, toHour: 21 }])).toBeGreaterThan(
      1.1 * (await sumDaytimeLoad([])),
    );
  });

  it('keeps heat through the night for a peak that begins after sunrise', async () => {
    const periods = [8, 18].map((fromHour) => ({ fromHour, toHour: fromHour + 2, price: 150 }));
    const { followed } = await runRule(createInputsWithTariff({ basePrice: 40, periods }), { days: 8 });
    const mornings = filterHours(followed.cycleMW, 8, 10).slice(2);
    expect(sum(mornings) / mornings.length).toBeGreaterThan(0.75 * base.plant.cycle.maxMW);
  });

  it('throttles the receiver during negative midday prices, without cycling it', async () => {
    const inputs = createInputsWithTariff({ basePrice: 60, periods: [{ fromHour: 9, toHour: 15, price: -100 }] });
    const { daily } = await runRule(inputs, { days: 20 });
    expect(daily.filter(({ receiverStarts }) => receiverStarts === 1).length).toBeGreaterThan(15);
  });

  it('follows a peak that has recently shifted', async () => {
    const prices = createSpotPrices(base, createSeededRandom(5));
    const [{ startMs, pricePerMWh }] = prices.segments;
    const moved = pricePerMWh.map((price, i) =>
      startMs + (i * HOUR_MS) / 2 < MARCH_MS - 40 * DAY_MS ? price : i % 48 >= 4 && i % 48 < 10 ? 130 : 30,
    );
    const sumEarlyLoad = async (provided) =>
      sum(filterHours((await runRule({ ...base, prices: provided })).followed.cycleMW, 2, 5));
    const segments = [{ ...prices.segments[0], pricePerMWh: moved }];
    expect(await sumEarlyLoad({ ...prices, segments })).toBeGreaterThan(2 * (await sumEarlyLoad(prices)));
  });
});

describe('non-anticipativity', () => {
  const [series] = base.weather.segments;
  const averageHourly = (values) =>
    Float64Array.from(range(values.length / 2), (i) => (values[2 * i] + values[2 * i + 1]) / 2);
  const hourly = {
    startMs: series.startMs,
    stepMinutes: 60,
    dniWM2: averageHourly(series.dniWM2),
    airC: averageHourly(series.airC),
    windMS: averageHourly(series.windMS),
  };
  const withWeather = (segment) => ({
    ...base,
    weather: { ...base.weather, segments: [segment] },
    settings: { ...base.settings, stepMinutes: 30 },
  });
  const policies = ['playbook', 'rule'];
  const midnight = (MARCH_MS - series.startMs) / HOUR_MS;

  it('decisions do not use the current hour’s mean DNI, at 30-minute steps', async () => {
    // With the receiver out until 07:30, that hour's DNI can affect the 07:30 decision only as an observation.
    const createInputsWithDni = (dni) =>
      withWeather({ ...hourly, dniWM2: hourly.dniWM2.map((value, i) => (i === midnight + 7 ? dni : value)) });
    const limits = [{ kind: 'receiverOutage', fromHour: 0, toHour: 7.5 }];
    const [bright, dark] = await Promise.all(
      [900, 0].map((dni) => runPolicies(createInputsWithDni(dni), { policies, days: 1, limits })),
    );
    for (const policy of policies) {
      expect(sliceSetPoints(dark, policy, 16)).toEqual(sliceSetPoints(bright, policy, 16));
      expect(sliceSetPoints(dark, policy)).not.toEqual(sliceSetPoints(bright, policy));
    }
  });

  it('decisions do not use a value interpolated from later ones', async () => {
    const limits = [{ kind: 'receiverOutage', fromHour: 0, toHour: 10 }];
    const runWithFilledValue = (dni, filled) =>
      runPolicies(withWeather({ ...hourly, filled, dniWM2: hourly.dniWM2.with(midnight + 9, dni) }), {
        policies: ['rule'],
        days: 1,
        limits,
      });
    expect(sliceSetPoints(await runWithFilledValue(0, [midnight + 9]), 'rule', 22)).toEqual(
      sliceSetPoints(await runWithFilledValue(900, [midnight + 9]), 'rule', 22),
    );
    expect(sliceSetPoints(await runWithFilledValue(0, []), 'rule', 22)).not.toEqual(
      sliceSetPoints(await runWithFilledValue(900, []), 'rule', 22),
    );
  });

  it('set-points and offers do not use a price before it is published', async () => {
    const inputs = {
      ...base,
      prices: createSpotPrices(base, createSeededRandom(5)),
      settings: { ...base.settings, surplusShare: 0.3, shortfallShare: 0.5 },
    };
    const request = {
      policies: [...policies, 'typical'],
      replanHours: 6,
      knownPrices: true,
      declare: true,
      dayAheadHour: 13,
    };
    // The fourth day's prices are published at 13:00 on the third.
    const repriced = { ...inputs, prices: perturbInputsFrom(inputs, MARCH_MS + 3 * DAY_MS).prices };
    const [real, perturbed] = await Promise.all([inputs, repriced].map((provided) => runPolicies(provided, request)));
    for (const policy of request.policies) {
      expect(sliceSetPoints(perturbed, policy, 2 * 24 + 13)).toEqual(sliceSetPoints(real, policy, 2 * 24 + 13));
      expect(sliceSetPoints(perturbed, policy)).not.toEqual(sliceSetPoints(real, policy));
    }
    const sliceOffers = ({ policies: { playbook } }, from, to) =>
      playbook.settlement.offersMWe.slice(24 * from, 24 * to);
    expect(sliceOffers(perturbed, 0, 3)).toEqual(sliceOffers(real, 0, 3));
    expect(sliceOffers(perturbed, 3, 4)).not.toEqual(sliceOffers(real, 3, 4));
  });
});

describe('a back-test with day-ahead schedules', () => {
  it('settles each hour’s imbalance at its share of the price', async () => {
    const inputs = { ...base, settings: { ...base.settings, surplusShare: 0.3, shortfallShare: 0.5 } };
    const idle = { kind: 'cycleOutage', fromHour: 0, toHour: 24 };
    const [result, idleResult] = await Promise.all(
      [[], [idle]].map((limits) => runPolicies(inputs, { policies: ['playbook'], declare: true, limits })),
    );
    const { settlement, series } = result.policies.playbook;
    const { cycle, receiver, field } = inputs.plant;
    // The turbine's pumps and the starts consume a negligible amount here.
    const imbalanceCosts = range(4 * 24).map((k) => {
      const net =
        series.grossMWe[k] * (1 - cycle.condenserFraction) -
        receiver.pumpMWePerMWt * series.collectedMW[k] -
        (series.collectedMW[k] > 0 ? field.trackingMW : 0);
      const surplus = net - (settlement.offersMWe[k] ?? net);
      return result.series.price[k] * (surplus > 0 ? 0.3 * surplus : -0.5 * surplus);
    });
    expect(summariseSettlement(result).hours).toBe(72);
    expect(summariseSettlement(result).offers[0].imbalanceCost / sum(imbalanceCosts)).toBeCloseTo(1, 1);
    expect(Math.max(...idleResult.policies.playbook.settlement.offersMWe)).toBe(0);
  });
});

describe('monthly playbooks', () => {
  it('differ by day type, and Friday’s accounts for Saturday’s prices', () => {
    const days = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'];
    const context = createPolicyContext({
      inputs: createInputsWithTariff({
        basePrice: 5,
        periods: [
          { fromHour: 0, toHour: 24, price: 50, days },
          { fromHour: 5, toHour: 9, price: 200, days },
        ],
      }),
    });
    const { history } = context.siteHistory;
    const calendar = createPlaybookCalendar(
      context,
      new MarkovWeatherModel(history, new Set(context.siteHistory.daysBefore(Date.UTC(2012, 0) / DAY_MS))),
    );
    const [monday, , , thursday, friday, saturday, sunday] = range(7).map(
      (i) => calendar((Date.UTC(2012, 2, 5 + i) / DAY_MS) * 24).playbook,
    );
    expect(thursday).toBe(monday);
    expect(new Set([thursday, friday, saturday, sunday]).size).toBe(4);
    const getEveningAction = ({ steps }) => getOrderAtLevel(steps[21].orders.clear.turbineOn, 40);
    expect([getEveningAction(thursday), getEveningAction(friday)]).toEqual(['stop', 'full']);
  });

  it('from the user are back-tested, and each gain decomposes into terms that sum to it', async () => {
    const createConstantBands = (order) => [{ fromPercent: 0, order }];
    const table = {
      turbineOff: [...createConstantBands('wait'), { fromPercent: 50, order: 'start' }],
      turbineOn: createConstantBands('full'),
      receiverOff: createConstantBands('start'),
      receiverOn: createConstantBands('collect'),
    };
    const steps = range(48).map(() => ({ skyLimits: null, raisesLoad: true, orders: { clear: table } }));
    const own = [
      { id: 'own-1', name: 'As we run', playbook: { span: 'standing', stepMinutes: 30, firstSky: 'clear', steps } },
    ];
    const result = await runPolicies(base, { days: 14, policies: ['rule', 'own-1', 'playbook'] }, { own });
    expect(Object.keys(result.policies)).toEqual(['playbook', 'own-1', 'rule']);
    expect(computePolicyTotals(result, 'own-1').cycleStarts).toBeGreaterThan(5);
    expect(listPolicyGains(result).map(({ against }) => against)).toEqual(['rule', 'own-1']);
    for (const { parts, difference } of listPolicyGains(result))
      expect(sum(Object.values(parts))).toBeCloseTo(difference, 4);
    expect(formatBacktestHeadline(result)).toMatch(/^The playbook earns .* than “As we run”/);
    expect(serializeBacktest(result).policies['own-1']).toMatchObject({ name: 'As we run', shareOfPerfect: null });
    await expect(runPolicies(base, { policies: ['own-2'] }, { own })).rejects.toThrow(
      /no standing playbook of your own called own-2/,
    );
  });
});
