import { describe, expect, it } from 'vitest';
import { createSiteClock, SiteClock } from '../../src-main/analyses/now/site-clock';
import { preparePlaybook } from '../../src-main/analyses/now/playbook';
import { nowRequestSchema } from '../../src-main/analyses/now/request';
import { toRevision, createNextRevision } from '../../src-main/analyses/now/revisions';
import { createPastDayChart } from '../../src-main/analyses/yesterday/charts';
import { groupPastHoursByDay, summarisePastHours, findLastReviewableDay } from '../../src-main/analyses/yesterday/days';
import {
  describeDeviationCauses,
  formatDayReview,
  describeOfferMisses,
  describeStoredHeat,
} from '../../src-main/analyses/yesterday/findings';
import { mergeHours } from '../../src-main/analyses/yesterday/hours';
import { joinWeather } from '../../src-main/analyses/yesterday/join-weather';
import { range, sum } from '../../src-main/util/numbers';
import { DAY_MS, HOUR_MS } from '../../src-main/util/time';
import { getStepNetMWe } from '../../src-main/optimization/day-ahead-offer';
import { createHybridPlant } from '../../src-main/model/presets';
import { createDefaultDocument } from '../../src-main/io/project/document';
import { logDays } from '../../src-main/io/project/yesterday-tasks';
import { getSeriesSpan } from '../../src-main/weather/series';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { parseLogText, selectCsvColumns, transformCsvRows } from '../support/log-text';
import { simulateLoggedDay } from '../support/logged-day';
import { createSmallInputs } from '../support/small-study';

const base = createSmallInputs({ surplusShare: 0.1, shortfallShare: 0.5 });
const { site } = base;
// The record ends at the plan's start, and is marked as real weather.
const inputs = { ...base, weather: { ...base.weather, synthetic: false } };
const actualWeather = generateSyntheticWeather(site, 2013, 2013, 5);
const request = nowRequestSchema.parse({ start: '2013-01-01T00:00', storageMWh: 900 });
const plan = createNextRevision({ ...preparePlaybook({ inputs, request }), seconds: 0 }, [], 0);

function importLog(
  csv,
  {
    now = request,
    weather = inputs.weather,
    value = plan,
    presentMs = 0,
    settings = inputs.settings,
    pastHours = [],
    plant = inputs.plant,
  } = {},
) {
  const blank = createDefaultDocument();
  const document = {
    ...blank,
    ...inputs,
    plant,
    settings,
    pastHours,
    weatherId: 'old',
    requests: { ...blank.requests, now },
  };
  const results = value ? { now: { value, madeAt: '2013-01-01T00:00:00Z' } } : {};
  const imported = logDays({ project: { document, weather, results }, log: parseLogText(csv, inputs), presentMs });
  return { ...imported, review: summarisePastHours(imported.sections.pastHours), now: imported.sections.requests.now };
}
const sumNetEnergy = ({ steps }) => sum(steps.map(getStepNetMWe));
const getCauseEnergies = ({ review }) =>
  Object.fromEntries(Object.entries(review.causes).map(([id, { energyMWh }]) => [id, energyMWh]));
const compliantDay = simulateLoggedDay(plan, actualWeather);

describe('the difference from the plan', () => {
  const sky =
    sumNetEnergy(compliantDay) -
    sum(importLog(compliantDay.csv).sections.pastHours.map(({ planned }) => planned.meanMWe));

  it('is attributed to the weather if the model is exact and the instructions are followed', () => {
    expect(Math.abs(sky)).toBeGreaterThan(50);
    expect(getCauseEnergies(importLog(compliantDay.csv))).toEqual({
      sky: expect.closeTo(sky, 1),
      orders: expect.closeTo(0, 1),
      model: expect.closeTo(0, 1),
    });
  });

  it('is attributed to the model if the field underperforms and the instructions are followed', () => {
    const worse = simulateLoggedDay(plan, actualWeather, { heatShare: 0.6 });
    const energyChange = sumNetEnergy(worse) - sumNetEnergy(compliantDay);
    const attributed = getCauseEnergies(importLog(worse.csv));
    expect(energyChange).toBeLessThan(-100);
    expect(attributed.sky).toBeCloseTo(sky, 1);
    expect(Math.abs(attributed.orders)).toBeLessThan(0.1 * -energyChange);
    expect(attributed.model + attributed.orders).toBeCloseTo(energyChange, 1);
  });

  it.each(['cycleOutage', 'receiverOutage'])('is attributed to operation after an unplanned %s', (kind) => {
    const deviatingDay = simulateLoggedDay(plan, actualWeather, { limits: [{ kind, fromHour: 11, toHour: 19 }] });
    const energyChange = sumNetEnergy(deviatingDay) - sumNetEnergy(compliantDay);
    const attributed = getCauseEnergies(importLog(deviatingDay.csv));
    expect(energyChange).toBeLessThan(-100);
    expect(Math.abs(attributed.model)).toBeLessThan(0.05 * -energyChange);
    expect(attributed.model + attributed.orders).toBeCloseTo(energyChange, 1);
  });

  it('counts the heat that a deviation from the instructions left in storage', () => {
    const deviatingDay = simulateLoggedDay(plan, actualWeather, {
      limits: [{ kind: 'cycleOutage', fromHour: 17, toHour: 24 }],
    });
    const extraStoredMWh = deviatingDay.finalState.storageMWh - compliantDay.finalState.storageMWh;
    const { review } = importLog(deviatingDay.csv);
    expect(extraStoredMWh).toBeGreaterThan(500);
    expect(review.stored.energyMWh / extraStoredMWh).toBeCloseTo(1, 1);
    expect(describeStoredHeat(review, '$')).toMatch(/MWht more than the orders would have left.*orders cost \$/);
    expect(importLog(compliantDay.csv).review.stored.energyMWh).toBeCloseTo(0, 0);
  });

  it('is not attributed to operation if the unmeasured initial level was wrong', () => {
    const unmeasuredPlan = { ...plan, request: { ...plan.request, unmeasured: 'expected' } };
    const real = simulateLoggedDay({ ...plan, initial: { ...plan.initial, storageMWh: 2400 } }, actualWeather);
    const before = {
      startMs: plan.startMs - HOUR_MS,
      meteredMWe: 0,
      planned: null,
      readings: { netMWe: [0], tankLevel: [2400] },
    };
    // By noon the tank is full either way.
    const night = transformCsvRows(real.csv, (row, i) => i < 6 && row);
    const computeAttributedMWh = (value) => {
      const { causes, stored } = importLog(night, { value, pastHours: [before] }).review;
      return Math.abs(causes.orders.energyMWh) + Math.abs(stored.energyMWh);
    };
    expect(computeAttributedMWh(unmeasuredPlan)).toBeLessThan(50);
    expect(computeAttributedMWh(plan)).toBeGreaterThan(500);
  });

  it('is not split further than the log allows', () => {
    const meter = importLog(selectCsvColumns(compliantDay.csv, 'Net output (MW)', 'DNI (W/m2)'));
    expect(Object.keys(getCauseEnergies(meter))).toEqual(['sky', 'unsplit']);
    expect(describeDeviationCauses(meter.review)).toMatch(/needs the receiver’s heat/);
    const withoutDni = importLog(selectCsvColumns(compliantDay.csv, 'Net output (MW)'));
    expect([getCauseEnergies(withoutDni), withoutDni.weather]).toEqual([
      { unknown: expect.closeTo(sky, 1) },
      undefined,
    ]);
    const [day] = groupPastHoursByDay(
      importLog(compliantDay.csv, { value: null }).sections.pastHours,
      createSiteClock(inputs),
    );
    expect(formatDayReview(day, '$')).toMatch(/^On Tue 1 Jan the plant delivered [\d,]+ MWh\. No plan covered/);
  });
});

it('settles a submitted offer in its own intervals', () => {
  // At 03:00 the price is 40. Half an hour 10 MWe short costs 100, and half an hour 10 MWe over costs 20.
  const at = plan.startMs + 3 * HOUR_MS;
  const metered = getStepNetMWe(compliantDay.steps[3]);
  const sentOffers = [10, -10].map((offsetMWe, i) => ({
    startMs: at + (i * HOUR_MS) / 2,
    minutes: 30,
    netMWe: metered + offsetMWe,
  }));
  const { review } = importLog(compliantDay.csv, { now: { ...request, sentOffers } });
  expect(review).toMatchObject({ sentHours: 1, imbalanceCost: expect.closeTo(120, 1) });
  expect(describeOfferMisses(review, '$')).toMatch(/offer that was sent for 1 hour, .* Those misses cost \$120\./);
});

it('reports the imbalance energy without a cost if none is set', () => {
  const sentOffers = [
    { startMs: plan.startMs + 3 * HOUR_MS, minutes: 60, netMWe: getStepNetMWe(compliantDay.steps[3]) + 50 },
  ];
  const settings = { ...inputs.settings, surplusShare: 0, shortfallShare: 0 };
  const { review } = importLog(compliantDay.csv, { now: { ...request, sentOffers }, settings });
  expect(describeOfferMisses(review, '$')).toMatch(/50 MWh short and 0\.0 MWh over\. No cost was set for a miss[^$]*$/);
});

it('compares each hour with the last covering plan, ignoring plans issued afterwards', () => {
  const later = nowRequestSchema.parse({
    start: '2013-01-01T12:00',
    limits: [{ kind: 'cycleOutage', fromHour: 0, toHour: 24 }],
  });
  const second = { ...preparePlaybook({ inputs, request: later }), seconds: 0 };
  const value = createNextRevision(second, [toRevision(plan, plan.issue)], 1);
  const listExpectedMWe = (options) =>
    importLog(compliantDay.csv, options).sections.pastHours.map(({ planned }) => planned.meanMWe);
  expect(listExpectedMWe({ value }).slice(0, 12)).toEqual(listExpectedMWe().slice(0, 12));
  expect(Math.max(...listExpectedMWe({ value }).slice(12))).toBeLessThanOrEqual(0);
  const afterwards = createNextRevision(second, [toRevision(plan, plan.issue)], plan.startMs + 30 * HOUR_MS);
  expect(listExpectedMWe({ value: afterwards })).toEqual(listExpectedMWe());
});

it.each([
  ['joins the record', inputs.weather],
  ['cannot join it', base.weather],
])('attributes a day equally from one export and from two, when the weather %s', (_, weather) => {
  const { csv } = simulateLoggedDay(plan, actualWeather, { heatShare: 0.6 });
  const [early, late] = [true, false].map((first) => transformCsvRows(csv, (row, i) => i < 17 === first && row));
  const first = importLog(early, { weather });
  const both = importLog(late, { weather: first.weather ?? weather, pastHours: first.sections.pastHours });
  const whole = Object.entries(getCauseEnergies(importLog(csv, { weather })));
  expect(getCauseEnergies(both)).toEqual(Object.fromEntries(whole.map(([id, mwh]) => [id, expect.closeTo(mwh, 0)])));
});

describe('PV that underperforms the model', () => {
  const plant = createHybridPlant();
  const value = createNextRevision(
    { ...preparePlaybook({ inputs: { ...inputs, plant }, request }), seconds: 0 },
    [],
    0,
  );
  const { csv } = simulateLoggedDay(value, actualWeather, { pvShare: 0.6 });
  const energyChange =
    sumNetEnergy(simulateLoggedDay(value, actualWeather, { pvShare: 0.6 })) -
    sumNetEnergy(simulateLoggedDay(value, actualWeather));
  const getCausesFromColumns = (...columns) =>
    getCauseEnergies(
      importLog(
        selectCsvColumns(
          csv,
          'Net output (MW)',
          'Receiver heat (MWt)',
          'DNI (W/m2)',
          'Air temperature (C)',
          'Wind speed (m/s)',
          ...columns,
        ),
        { value, plant },
      ),
    );

  it('is attributed to the model if logged, and not to operation otherwise', () => {
    expect(energyChange).toBeLessThan(-200);
    expect(getCausesFromColumns('PV output (MW)').model / energyChange).toBeCloseTo(1, 1);
    expect(Object.keys(getCausesFromColumns())).toEqual(['sky', 'unsplit']);
  });
});

describe('the last row', () => {
  const endMs = plan.startMs + DAY_MS;

  it('is the next plan’s state, and the weather joins the record', () => {
    const { now, weather } = importLog(compliantDay.csv);
    const { storageMWh, cycle } = compliantDay.finalState;
    expect(now).toMatchObject({
      start: '2013-01-02T00:00',
      storageMWh: expect.closeTo(storageMWh, 2),
      unmeasured: null,
    });
    expect([now.receiver.mode, now.cycle.mode]).toEqual(['off', cycle.generating ? 'running' : 'off']);
    expect(getSeriesSpan(weather.segments, 'dniWM2').endMs).toBe(endMs);
    expect(importLog(compliantDay.csv, { weather }).weather).toBeUndefined();
  });

  it('is flagged as unmeasured hours later, and ignored days later', () => {
    expect(importLog(compliantDay.csv, { presentMs: endMs + 6 * HOUR_MS }).now).toMatchObject({
      start: '2013-01-02T06:00',
      unmeasured: 'earlier',
    });
    const now = { ...request, start: '2013-01-05T06:00' };
    expect(importLog(compliantDay.csv, { now }).now).toBe(now);
  });

  it('does not replace readings that were entered since', () => {
    const now = { ...request, start: '2013-01-02T06:00', storageMWh: 700 };
    const importAfterReadings = (options) =>
      importLog(compliantDay.csv, { now: options, presentMs: endMs + 6.5 * HOUR_MS });
    expect([importAfterReadings(now).now, importAfterReadings(now).notes[0]]).toEqual([
      now,
      expect.stringContaining('entered for 2 Jan 06:00'),
    ]);
    expect(importAfterReadings({ ...now, unmeasured: 'expected' }).now.storageMWh).toBeCloseTo(
      compliantDay.finalState.storageMWh,
      2,
    );
  });

  it('provides the recent observations if the weather cannot join the record', () => {
    const { weather, now, review, notes } = importLog(compliantDay.csv, { weather: base.weather });
    expect([weather, now.observed.name, Object.keys(review.causes)]).toEqual([
      undefined,
      'log.csv',
      ['sky', 'orders', 'model'],
    ]);
    expect(notes.join()).toMatch(/cannot join synthetic weather/);
  });

  it('leaves no gap in the weather for one missing reading', () => {
    const csv = transformCsvRows(compliantDay.csv, (row, i) => (i === 12 ? { ...row, 'DNI (W/m2)': '' } : row));
    expect(importLog(csv).review.causes.unknown).toBeUndefined();
  });
});

it('joins weather without overwriting existing values', () => {
  const createSeries = (hour, ...dni) => {
    const values = () => Float64Array.from(dni);
    return { startMs: hour * HOUR_MS, stepMinutes: 60, dniWM2: values(), airC: values(), windMS: values() };
  };
  const createRecord = (...segments) => ({ segments, sources: [], typicalYear: false, synthetic: false });
  const storedRecord = createRecord(createSeries(1, 1, NaN, 3), createSeries(9, 9));
  expect(joinWeather(storedRecord, createRecord(createSeries(0, 50, 51, 52, 53, 54))).segments).toEqual([
    ...[50, 1, 52, 3, 54].map((dni, hour) => createSeries(hour, dni)),
    createSeries(9, 9),
  ]);
  expect(storedRecord.segments[0]).toEqual(createSeries(1, 1, NaN, 3));
});

it('groups the latest month by local date, from exports that end at any hour', () => {
  const clock = new SiteClock(1, 'Europe/Madrid');
  const firstMs = clock.instant('2024-09-20', 6);
  const createDailyExport = (day) =>
    range(24).map((hour) => ({ startMs: firstMs + day * DAY_MS + hour * HOUR_MS, meteredMWe: 1, planned: null }));
  const days = groupPastHoursByDay(
    range(40)
      .map(createDailyExport)
      .reduce((stored, added) => mergeHours(stored, added, inputs.settings)),
    clock,
  );
  expect([days.length, days.at(-1).hours.length, findLastReviewableDay(days).date]).toEqual([32, 5, '2024-10-29']);
  expect(days.filter(({ hours }) => hours.length === 25).map(({ date }) => date)).toEqual(['2024-10-27']);
  const { tooltipTitles } = createPastDayChart(days.find(({ date }) => date === '2024-10-27')).x;
  expect(tooltipTitles.slice(1, 5).map(({ label }) => label)).toEqual(['01:00', '02:00', '02:00', '03:00']);
});
