import { describe, expect, test } from 'vitest';
import { createNowCard } from '../../src-main/analyses/now/card';
import { SiteClock } from '../../src-main/analyses/now/site-clock';
import {
  groupScheduleByDay,
  getDeclarationMinutes,
  listOffersToSubmit,
  mergeSubmittedOffers,
} from '../../src-main/analyses/now/day-ahead-schedule';
import { addSimulation } from '../../src-main/analyses/now/simulation';
import { listFixedPlanNotes, listNowWarnings } from '../../src-main/analyses/now/findings';
import { withNextStart, withTrip } from '../../src-main/analyses/now/request-updates';
import { preparePlaybook } from '../../src-main/analyses/now/playbook';
import { nowRequestSchema } from '../../src-main/analyses/now/request';
import { parseStartMs } from '../../src-main/analyses/now/start';
import { createNextRevision, listRevisions } from '../../src-main/analyses/now/revisions';
import { createDayAheadTable } from '../../src-main/analyses/now/tables';
import { groupPastHoursByDay, summarisePastHours } from '../../src-main/analyses/yesterday/days';
import { formatDayReview, formatMonthReview } from '../../src-main/analyses/yesterday/findings';
import { reviewHours } from '../../src-main/analyses/yesterday/review';
import { createFilledArray, range, sum } from '../../src-main/util/numbers';
import { formatAmount, formatNumber } from '../../src-main/util/table';
import { DAY_MS, HOUR_MS, formatIsoTimestamp } from '../../src-main/util/time';
import { mergeOutlooks } from '../../src-main/weather/forecast-outlook';
import { parseLogText } from '../support/log-text';
import { createSmallInputs } from '../support/small-study';

const inputs = createSmallInputs({ horizonHours: 24, surplusShare: 0.3, shortfallShare: 0.5 });
const { utcOffsetHours } = inputs.site;
const clock = new SiteClock(utcOffsetHours);
const formatStart = (time) => `2013-01-01T${time}`;
const midnightMs = parseStartMs(formatStart('00:00'), utcOffsetHours);
const createRequest = (fields) => nowRequestSchema.parse({ start: formatStart('06:00'), storageMWh: 2500, ...fields });
const createPlan = (request) => ({ ...preparePlaybook({ inputs, request }), seconds: 0 });
const getFirstDay = (plan) => groupScheduleByDay(plan, addSimulation(plan).declarations[60])[0].intervals;
const createMove = (to) => ({ from: formatStart('06:00'), to, stepMinutes: 60, utcOffsetHours });

const morningPlan = createNextRevision(createPlan(createRequest()), [], midnightMs + 6 * HOUR_MS);
const sentOffers = listOffersToSubmit(inputs.plant, getFirstDay(morningPlan));
const tripMove = { ...createMove(formatStart('16:10')), last: addSimulation(morningPlan, true) };
const tripRequest = withTrip(withNextStart(createRequest({ sentOffers }), tripMove), 'cycle', formatStart('21:00'));
const tripPlan = createNextRevision(
  createPlan(tripRequest),
  listRevisions(morningPlan, 0),
  midnightMs + 16.2 * HOUR_MS,
);

describe('history', () => {
  test('retains sent offers and outlooks for years', () => {
    const offers = range(1000).map((day) => ({ startMs: day * DAY_MS, minutes: 60, netMWe: day }));
    expect(mergeSubmittedOffers(offers.slice(0, -1), offers.slice(-1))).toEqual(offers);
    const outlooks = range(4000).map((day) => ({ day, ahead: 0, outlook: 'clear' }));
    expect(mergeOutlooks(outlooks, { start: formatStart('06:00'), outlook: ['mixed'] })).toHaveLength(4001);
  });

  test('retains outages when the start moves past them', () => {
    const later = withNextStart(tripRequest, createMove('2013-06-01T06:00'));
    expect(later.datedLimits).toEqual(tripRequest.datedLimits);
  });

  test('retains prices when the start moves past them, and excludes them from later plans', () => {
    const knownPrices = [
      { name: 'old.csv', startMs: midnightMs, stepMinutes: 60, pricePerMWh: createFilledArray(24, 70) },
    ];
    const later = withNextStart(createRequest({ knownPrices, sentOffers }), createMove('2013-01-20T06:00'));
    const plan = createPlan(later);
    expect(later).toMatchObject({ knownPrices, sentOffers });
    expect(plan.request).toMatchObject({ knownPrices: [], sentOffers: [] });
    expect([...plan.warnings, ...listFixedPlanNotes(plan)].join()).not.toMatch(/old\.csv|offer/);
  });
});

describe('the revised day-ahead schedule', () => {
  test('has all 18 hours that were sent from 06:00', () => {
    const { rows } = createDayAheadTable(tripPlan, getFirstDay(tripPlan));
    expect(rows.map(([time]) => time.slice(11))).toEqual(range(18).map((i) => `${String(6 + i).padStart(2, '0')}:00`));
    expect(rows.slice(0, 10).map((row) => row.at(-1).value)).toEqual(
      sentOffers.slice(0, 10).map((offer) => offer.netMWe),
    );
    expect(Math.max(...rows.slice(11, 15).map((row) => row.at(-1).value))).toBeLessThanOrEqual(0);
  });

  test('uses the stored interval, or else that of the sent offers', () => {
    const halfHours = [0, 1].map((i) => ({ startMs: (i * HOUR_MS) / 2, minutes: 30, netMWe: 50 }));
    const getMinutes = (fields, stepMinutes = 30) => getDeclarationMinutes(createRequest(fields), stepMinutes);
    expect(getMinutes({})).toBe(60);
    expect(getMinutes({ declarationMinutes: 30 })).toBe(30);
    expect(getMinutes({ sentOffers: halfHours })).toBe(30);
    expect(getMinutes({ sentOffers: halfHours, declarationMinutes: 60 })).toBe(60);
    expect(getMinutes({ declarationMinutes: 15 })).toBe(60);
  });
});

test('the card is headed with the prices that the plan used', () => {
  const getHeading = (hourCount) => {
    const pricePerMWh = range(hourCount).map((hour) => 50 + hour);
    const knownPrices = [{ name: 'Pasted prices', startMs: midnightMs, stepMinutes: 60, pricePerMWh }];
    const plan = createPlan(createRequest({ knownPrices }));
    return createNowCard(plan, plan.playbook).about;
  };
  expect(getHeading(48)).toMatch(
    /Prices: Pasted prices, from 1 Jan 06:00 to 2 Jan 06:00, between 56 and 79 \$\/MWh\.$/,
  );
  expect(getHeading(24)).toMatch(/to 2 Jan 00:00, between 56 and 73 \$\/MWh\. Tariff for the other hours: 40 /);
  expect(createNowCard(morningPlan, morningPlan.playbook).about).toContain('Tariff: 40 ');
});

test('an outage for the whole plan is named as the reason that the turbine never runs', () => {
  const plan = createPlan(withTrip(createRequest({ start: formatStart('06:10') }), 'cycle', '2013-01-05T00:00'));
  expect(listNowWarnings(addSimulation(plan))[0]).toBe('The turbine never runs. It is out for the whole plan.');
});

describe('a logged day', () => {
  /** Reviews a log of `meteredMWe`, one value per `stepMinutes` from 06:00. */
  function reviewLog(meteredMWe, plan, request, stepMinutes = 60) {
    const formatTime = (step) =>
      formatIsoTimestamp(midnightMs + (6 + (step * stepMinutes) / 60) * HOUR_MS, utcOffsetHours);
    const rows = meteredMWe.map((mwe, step) => `${formatTime(step)},${mwe.toFixed(3)}`);
    const log = parseLogText(['time,Net output (MW)', ...rows].join('\n'), inputs);
    return reviewHours({ inputs, log, longer: log, plans: listRevisions(plan, 0), request });
  }
  const summarize = (...args) => formatDayReview(groupPastHoursByDay(reviewLog(...args), clock)[0], '$');
  const offeredMWe = sentOffers.map((offer) => offer.netMWe);
  const trippedMWe = offeredMWe.map((mwe, index) => (index >= 11 && index < 15 ? 0 : mwe));
  const shortfallMWh = sum(offeredMWe.slice(11, 15));
  const cost =
    0.5 *
    sum(
      getFirstDay(morningPlan)
        .slice(11, 15)
        .map(({ price }, i) => price * offeredMWe[11 + i]),
    );
  const expectedMiss = `On Tue 1 Jan the plant was ${formatNumber(shortfallMWh)} MWh short of the offer that was sent, which cost ${formatAmount(cost, '$')}.`;

  test('leads with the missed offer, its cost and the trip', () => {
    expect(shortfallMWh).toBeGreaterThan(300);
    const sentence = summarize(trippedMWe, tripPlan, tripRequest);
    expect(sentence.split(' The plant delivered')[0]).toBe(`${expectedMiss} The turbine was out from 16:10 to 21:00.`);
    const initialMWh = sum(getFirstDay(morningPlan).map(({ meanMWe }) => meanMWe));
    expect(sentence).toContain(
      `${formatNumber(initialMWh - sum(trippedMWe))} MWh less than the ${formatNumber(initialMWh)} MWh first planned`,
    );
  });

  test('names a trip that was not entered', () => {
    expect(summarize(trippedMWe, morningPlan, createRequest({ sentOffers }))).toContain(
      `${expectedMiss} The turbine was unexpectedly off from 17:00 to 21:00.`,
    );
  });

  test('leads with the output if the offer was met', () => {
    expect(summarize(offeredMWe, morningPlan, createRequest({ sentOffers }))).toMatch(
      /^On Tue 1 Jan the plant delivered/,
    );
  });

  test('counts a shortfall and a surplus within one hour separately, as their cost does', () => {
    const halfHours = [110, 90].map((mwe, i) => ({
      startMs: midnightMs + (6 + i / 2) * HOUR_MS,
      minutes: 30,
      netMWe: mwe,
    }));
    const hours = reviewLog(createFilledArray(8, 100), morningPlan, createRequest({ sentOffers: halfHours }), 30);
    expect(summarisePastHours(hours)).toMatchObject({ shortfallMWh: 5, surplusMWh: 5 });
  });

  test('is reviewed however long the log is', () => {
    expect(
      reviewLog(
        range(24 * 40).map((hour) => hour % 24),
        morningPlan,
        createRequest(),
      ),
    ).toHaveLength(24 * 40);
  });
});

describe('years of logged hours', () => {
  const madrid = new SiteClock(1, 'Europe/Madrid');
  const createHours = (date, dayCount) =>
    range(24 * dayCount).map((hour) => ({
      startMs: Date.parse(`${date}T00:00+02:00`) + hour * HOUR_MS,
      meteredMWe: 1,
      planned: null,
    }));
  const hours = [...createHours('2022-10-01', 40), ...createHours('2024-07-01', 1), ...createHours('2024-07-04', 1)];

  test('limit the running month by date, and state its missing hours', () => {
    expect(formatMonthReview(groupPastHoursByDay(hours, madrid), '$')).toMatch(
      /^From Mon 1 Jul to Thu 4 Jul .* 48 MWh in 48 hours/,
    );
    expect(groupPastHoursByDay(hours, madrid, madrid.instant('2022-10-03')).map(({ date }) => date)).toEqual([
      '2022-10-01',
      '2022-10-02',
    ]);
  });
});
