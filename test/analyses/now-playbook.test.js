import { describe, expect, it } from 'vitest';
import { groupScheduleByDay, listOffersToSubmit } from '../../src-main/analyses/now/day-ahead-schedule';
import { serializeNow } from '../../src-main/analyses/now/serialize';
import { addSimulation } from '../../src-main/analyses/now/simulation';
import { listPublishedPriceEdges, describePlanPrices } from '../../src-main/analyses/now/findings';
import { listFirstOrders, formatFirstOrders } from '../../src-main/analyses/now/first-orders';
import { preparePlaybook } from '../../src-main/analyses/now/playbook';
import { nowRequestSchema } from '../../src-main/analyses/now/request';
import { parseStartMs } from '../../src-main/analyses/now/start';
import { createNextRevision, listRevisions } from '../../src-main/analyses/now/revisions';
import {
  createPriceCappedProblem,
  preparePlanningContext,
  createReportingProblem,
} from '../../src-main/analyses/now/planning-context';
import { createFilledArray, mean, range, sum } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { DAY_MS, HOUR_MS } from '../../src-main/util/time';
import { followPlaybook } from '../../src-main/optimization/playbook/follow';
import { WEATHER_STATES } from '../../src-main/model/playbook';
import { parseTariff } from '../../src-main/model/market/tariff';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { perturbInputsFrom, createSmallInputs, createSpotPrices } from '../support/small-study';

const base = createSmallInputs({ horizonHours: 48 });
const withSettings = (settings, inputs = base) => ({ ...inputs, settings: { ...inputs.settings, ...settings } });
const START = '2012-03-10T10:00';
const startMs = parseStartMs(START, 9.5);
const tomorrowMs = parseStartMs('2012-03-11T00:00', 9.5);
const RUNNING = { storageMWh: 2000, receiver: { mode: 'running' }, cycle: { mode: 'running', loadMW: 200 } };

const request = (provided) => nowRequestSchema.parse({ start: START, ...RUNNING, ...provided });
const createPlan = (provided, inputs = base) => ({
  ...preparePlaybook({ inputs, request: request(provided) }),
  seconds: 0,
});
const getSchedule = (plan, minutes = 60) => addSimulation(plan).declarations[minutes];
const serializePlan = (plan, minutes) => serializeNow(addSimulation(plan), minutes);
const listTomorrowIntervals = (plan) => groupScheduleByDay(plan, getSchedule(plan))[1].intervals;
const createPriceSegments = (fromMs, pricePerMWh) => [{ name: 'p.csv', startMs: fromMs, stepMinutes: 60, pricePerMWh }];
const defaultPlan = createPlan();

describe('the instructions of a plan from now', () => {
  it('match the simulated first step under each sky class', () => {
    const cases = [
      defaultPlan,
      createPlan({ start: '2012-03-10T17:00' }),
      createPlan({ storageMWh: 340, start: '2012-03-10T23:00' }),
    ];
    const instructions = cases.flatMap((plan) =>
      WEATHER_STATES.map((sky) => {
        const [, turbine] = listFirstOrders(plan, plan.playbook, sky);
        const [step] = followPlaybook(createReportingProblem(plan), plan.playbook, plan.scenarios[0], { sky }).steps;
        expect(Number(/([\d.]+) MWe/.exec(turbine)?.[1] ?? 0)).toBeCloseTo(step.grossMWe, 1);
        return turbine;
      }),
    );
    expect(instructions[5]).toMatch(/^Raise the turbine to .* gross \(full load\)/);
    expect(instructions[8]).toMatch(/^Stop the turbine/);
  });

  it('respect dated limits', () => {
    const datedLimits = [{ kind: 'cycleOutage', from: '2012-03-10T18:00', to: '2012-03-10T20:00' }];
    const listPositiveP90s = (plan) => getSchedule(plan).map(({ p90MWe }) => p90MWe > 0);
    expect(listPositiveP90s(defaultPlan).slice(8, 10)).toEqual([true, true]);
    expect(listPositiveP90s(createPlan({ datedLimits })).slice(8, 10)).toEqual([false, false]);
  });

  it('conserve heat under cloud, without tripping the turbine', () => {
    const {
      typical: likely,
      clouded: [clouded],
    } = addSimulation(defaultPlan);
    const sumFirstDay = ({ steps }, key) => sum(steps.slice(0, 14).map((step) => step[key]));
    expect(sumFirstDay(likely, 'collectedMW')).toBeGreaterThan(1000);
    expect(sumFirstDay(clouded.trajectory, 'collectedMW')).toBe(0);
    expect(clouded.trajectory.skies.slice(1, 6)).toEqual(createFilledArray(5, 'overcast'));
    expect(sumFirstDay(clouded.trajectory, 'loadMW')).toBeLessThan(sumFirstDay(likely, 'loadMW'));
    expect(clouded.trajectory.steps.filter(({ cycleStop }) => cycleStop === 'emptyStorage')).toEqual([]);
    expect(clouded.trajectory.steps[8].loadMW).toBeGreaterThan(100);
  });

  it('warn that the risk weight is ignored', () => {
    const riskAversePlan = { ...defaultPlan, inputs: withSettings({ riskWeight: 0.5 }, defaultPlan.inputs) };
    expect(serializePlan(riskAversePlan).warnings.join()).toContain('playbook does not honour the risk weight of 0.5');
    expect(serializePlan(defaultPlan).warnings.join()).not.toContain('risk');
  });

  const [halfHourly] = base.weather.segments;
  const dniWM2 = Float64Array.from(range(halfHourly.dniWM2.length / 2), (i) => halfHourly.dniWM2[2 * i]);
  const hourly = { ...halfHourly, stepMinutes: 60, dniWM2 };
  for (const key of ['airC', 'windMS']) hourly[key] = halfHourly[key].filter((_, i) => i % 2 === 0);

  // An hourly record's mean for 10:00 to 11:00 is available only at 11:00.
  it.each([
    ['half-hourly', halfHourly, '2012-03-10T10:30'],
    ['hourly', hourly, '2012-03-10T10:00'],
  ])(
    'and the offers do not depend on weather that is not yet available in a %s record',
    (_, series, unavailableFrom) => {
      const inputs = {
        ...withSettings({ stepMinutes: 30, horizonHours: 24 }),
        weather: { ...base.weather, segments: [series] },
      };
      const getDecisions = (provided) => {
        const plan = createPlan({ start: '2012-03-10T10:30' }, provided);
        return [plan.playbook, getSchedule(plan, 30)];
      };
      const original = getDecisions(inputs);
      expect(getDecisions(perturbInputsFrom(inputs, parseStartMs(unavailableFrom, 9.5)))).toEqual(original);
      expect(getDecisions(perturbInputsFrom(inputs, parseStartMs(unavailableFrom, 9.5) - HOUR_MS))).not.toEqual(
        original,
      );
    },
  );
});

describe('known prices', () => {
  it('stop the turbine during negative hours, and the tariff applies outside them', () => {
    const prices = range(24).map((hour) => (hour >= 16 && hour < 22 ? -45 : 90));
    const plan = createPlan(
      { knownPrices: createPriceSegments(tomorrowMs, prices) },
      withSettings({ horizonHours: 60 }),
    );
    expect(listTomorrowIntervals(plan).map(({ price }) => price)).toEqual(prices);
    const listPositivePeakHours = (intervals) => intervals.slice(17, 21).map(({ p90MWe }) => p90MWe > 0);
    expect([
      listPositivePeakHours(listTomorrowIntervals(defaultPlan)),
      listPositivePeakHours(listTomorrowIntervals(plan)),
    ]).toEqual([createFilledArray(4, true), createFilledArray(4, false)]);
    expect([7, 55].map((hour) => getSchedule(plan)[hour].price)).toEqual([120, 120]);
    expect(listPublishedPriceEdges(plan).map(({ step }) => step)).toEqual([14, 38]);
    expect(describePlanPrices(plan)).toBe(
      'Prices are known from 11 Mar 00:00 to 12 Mar 00:00. The rest are the tariff’s.',
    );
  });

  it('include a history that extends past the start, and only they are uncapped', () => {
    const prices = createSpotPrices(base, createSeededRandom(1));
    const [series] = prices.segments;
    const pricePerMWh = series.pricePerMWh.slice(0, (tomorrowMs - series.startMs) / (HOUR_MS / 2)).fill(5000, -2);
    const inputs = { ...base, prices: { ...prices, segments: [{ ...series, pricePerMWh }] } };
    const planningContext = preparePlanningContext({ inputs, request: request() });
    expect(planningContext.pricePublished).toEqual(range(48).map((hour) => hour < 14));
    const plannerPrices = createPriceCappedProblem(planningContext).scenarios.map(({ price }) => price);
    expect(new Set(plannerPrices.map((price) => price[13]))).toEqual(new Set([5000]));
    expect(Math.max(...plannerPrices.flatMap((price) => price.slice(14)))).toBe(planningContext.priceCap);
  });

  it('allow a price spike rule only if none extends past the first hour, at hourly steps without offers', () => {
    const prices = createSpotPrices(base, createSeededRandom(1));
    // The rule is enabled only if past spikes have persisted.
    const persistentSpikes = prices.segments[0].pricePerMWh.map((price, i) => (i % 137 < 8 ? 900 : price));
    const series = { ...prices.segments[0], pricePerMWh: persistentSpikes };
    const planWithPricesUntil = (hours, stepMinutes = 60, provided = {}) => {
      const pricePerMWh = series.pricePerMWh.slice(0, (startMs - series.startMs) / (HOUR_MS / 2) + 2 * hours);
      const inputs = { ...base, prices: { ...prices, segments: [{ ...series, pricePerMWh }] } };
      return createPlan(provided, withSettings({ stepMinutes }, inputs));
    };
    const [fresh, ...others] = [
      planWithPricesUntil(1),
      planWithPricesUntil(6),
      planWithPricesUntil(0, 15),
      planWithPricesUntil(1, 60, { sentOffers: [{ startMs, minutes: 60, netMWe: 40 }] }),
    ];
    const price = fresh.playbook.fullLoadAbovePrice;
    expect(price).toBeGreaterThan(100);
    expect(formatFirstOrders(fresh, fresh.playbook)).toContain(`If the last price was above ${price} per MWh`);
    expect(others.map(({ playbook }) => playbook.fullLoadAbovePrice)).toEqual([undefined, undefined, undefined]);
  });

  it('for other days raise a warning', () => {
    const stale = preparePlanningContext({
      inputs: base,
      request: request({ knownPrices: createPriceSegments(startMs - 2 * DAY_MS, [1, 2]) }),
    });
    expect(stale.warnings.join()).toMatch(/p\.csv.*2012-03-08.*none of the plan’s hours/);
  });
});

describe('the day-ahead schedule', () => {
  const imbalanceInputs = withSettings({ surplusShare: 0.3, shortfallShare: 0.5 });

  it('is net, and offers the median if imbalance is free', () => {
    const { outcome } = addSimulation(defaultPlan).leading;
    const hours = getSchedule(defaultPlan);
    expect(hours.map(({ offerMWe }) => offerMWe)).toEqual(hours.map(({ p50MWe }) => p50MWe));
    expect(sum(hours.map(({ meanMWe }) => meanMWe))).toBeCloseTo(outcome.mean.netMWh, 6);
  });

  it('has a lower imbalance cost than offering the median or the mean', () => {
    const plan = { ...defaultPlan, inputs: withSettings(imbalanceInputs.settings, defaultPlan.inputs) };
    const cost = (key) => {
      const sentOffers = getSchedule(plan).map((hour) => ({ ...hour, netMWe: hour[key] }));
      return sum(getSchedule({ ...plan, request: request({ sentOffers }) }).map(({ imbalanceCost }) => imbalanceCost));
    };
    expect(cost('offerMWe')).toBeLessThan(Math.min(cost('p50MWe'), cost('meanMWe')));
  });

  it('aligns to clock hours, and subdivides them if the step allows', () => {
    const plan = createPlan({ start: '2012-03-10T10:20' }, withSettings({ stepMinutes: 15, horizonHours: 24 }));
    const [hours, quarters] = [60, 15].map((minutes) => getSchedule(plan, minutes));
    expect(hours.map(({ minutes }) => minutes)).toEqual([45, ...createFilledArray(23, 60), 15]);
    expect(hours[1].meanMWe).toBeCloseTo(mean(quarters.slice(3, 7).map(({ meanMWe }) => meanMWe)), 9);
    expect(groupScheduleByDay(plan, hours).map(({ whole }) => whole)).toEqual([false, false]);
  });

  it('retains a submitted offer, and the playbook reduces its imbalance cost', () => {
    const flat = listOffersToSubmit(base.plant, getSchedule(defaultPlan).slice(0, 14)).map((offer) => ({
      ...offer,
      netMWe: 60,
    }));
    const planWithOffers = createPlan({ sentOffers: flat }, imbalanceInputs);
    const [withOffers, withoutOffers] = [planWithOffers, { ...planWithOffers, playbook: defaultPlan.playbook }].map(
      (plan) => {
        const cost = sum(getSchedule(plan).flatMap(({ sent, imbalanceCost }) => (sent ? imbalanceCost : [])));
        return { cost, settled: addSimulation(plan).leading.outcome.profit.mean - cost };
      },
    );
    expect(getSchedule(planWithOffers).flatMap(({ sent, offerMWe }) => (sent ? offerMWe : []))).toEqual(
      createFilledArray(14, 60),
    );
    expect(withOffers.cost).toBeLessThan(withoutOffers.cost);
    expect(withOffers.settled).toBeGreaterThan(withoutOffers.settled);
    expect(preparePlanningContext({ inputs: base, request: planWithOffers.request }).warnings.join()).toContain(
      'costs nothing',
    );
  });

  const site = { latitudeDeg: 36.1, longitudeDeg: -115.1, utcOffsetHours: -8 };
  const tariff = parseTariff({
    basePrice: 40,
    timeZone: 'America/Los_Angeles',
    holidays: ['2021-07-05'],
    periods: [{ price: 120, fromHour: 16, toHour: 21, days: ['Mon-Fri'] }],
  });
  const everyDay = parseTariff({ ...tariff, holidays: [], periods: [{ price: 120, fromHour: 16, toHour: 21 }] });
  const westCoastInputs = {
    ...withSettings({ horizonHours: 24 }),
    site,
    weather: generateSyntheticWeather(site, 2020, 2020, 7),
  };

  it.each([
    ['a summer Friday', '2021-07-16', tariff, 15],
    ['a Saturday', '2021-07-17', tariff, null],
    ['a holiday', '2021-07-05', tariff, null],
    ['the Friday before the clocks go forward', '2021-03-12', tariff, 16],
    ['the Sunday on which they go forward', '2021-03-14', tariff, null],
    ['that Sunday, with a peak every day', '2021-03-14', everyDay, 15],
    ['the Sunday on which they go back', '2021-11-07', tariff, null],
    ['that Sunday, with a peak every day', '2021-11-07', everyDay, 16],
  ])('has a peak of 16:00 to 21:00 in Los Angeles on the right hours of %s (%s)', (_, date, provided, firstHour) => {
    const { declaration, sentence, playbook } = serializePlan(
      createPlan({ start: `${date}T00:00` }, { ...westCoastInputs, tariff: provided }),
    );
    expect(declaration.filter(({ price }) => price !== 40).map(({ start, price }) => [start, price])).toEqual(
      range(firstHour ? 5 : 0).map((i) => [`${date}T${firstHour + i}:00:00-08:00`, 120]),
    );
    expect(sentence ?? playbook.sentence).toContain(`From ${date} 00:00`);
  });
});

describe('revisions', () => {
  const first = createNextRevision(defaultPlan, [], 1);
  const datedLimits = [{ kind: 'exportCap', from: '2012-03-10T17:00', to: '2012-03-10T21:00', capMWe: 50 }];
  const second = createNextRevision(createPlan({ storageMWh: 900, datedLimits }), listRevisions(first, 0), 2);

  it('are numbered per day, and describe their changes', () => {
    expect([first.issue, second.issue.revision]).toEqual([{ revision: 1, issuedMs: 1, changes: null }, 2]);
    expect(second.issue.changes.sentences.join(' ')).toMatch(
      /^Tank: 900 MWht, was 2,000 MWht\. New: export cap of 50 MWe, 10 Mar 17:00 to 10 Mar 21:00\. Median net output moves in .* Expected profit: /,
    );
    const next = createNextRevision(createPlan({ start: '2012-03-11T06:00' }), listRevisions(second, 0), 3);
    expect([next.issue.revision, next.issue.changes.since]).toEqual([1, 'revision 2 of Sat 10 Mar']);
    expect(createNextRevision(defaultPlan, listRevisions(next, 0), 4).issue).toMatchObject({
      revision: 3,
      changes: { since: 'revision 2' },
    });
  });

  it('store their playbook and their schedule', () => {
    expect(second.revisions).toMatchObject([{ playbook: defaultPlan.playbook, declaration: getSchedule(defaultPlan) }]);
  });
});
