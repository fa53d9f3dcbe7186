import { describe, expect, test } from 'vitest';
import { createExampleInputs } from '../../src-main/analyses/inputs/example';
import {
  listOffersToSubmit,
  prependElapsedOffers,
  mergeSubmittedOffers,
} from '../../src-main/analyses/now/day-ahead-schedule';
import { addSimulation } from '../../src-main/analyses/now/simulation';
import { listImbalanceWarnings, describePastStart } from '../../src-main/analyses/now/findings';
import { toStoredObservations } from '../../src-main/analyses/now/stored-dni';
import { listOfferImbalances } from '../../src-main/analyses/now/missed-offers';
import { withNextStart, withStartMoved, withTrip } from '../../src-main/analyses/now/request-updates';
import { getHoursAfterModeChange, describeTurbineTiming, toPlantState } from '../../src-main/analyses/now/plant-state';
import { preparePlaybook } from '../../src-main/analyses/now/playbook';
import { nowRequestSchema } from '../../src-main/analyses/now/request';
import { HOUR_MS } from '../../src-main/util/time';
import { listModeKinds as modeKindsOf } from '../../src-main/model/modes';
import { createPlantModel } from '../../src-main/model/plant-model';
import { isWithinMinDownTime, isInStandby, getCycleStart } from '../../src-main/model/state';

const example = createExampleInputs();
const inputs = {
  ...example,
  settings: { ...example.settings, stepMinutes: 60, horizonHours: 24, surplusShare: 0.3, shortfallShare: 0.5 },
};
const createPlan = (request, provided = inputs) => preparePlaybook({ inputs: provided, request });
const getHourlySchedule = (result) => addSimulation(result).declarations[60];
const formatStart = (time) => `2022-01-15T${time}`;

const first = nowRequestSchema.parse({ start: formatStart('00:00'), storageMWh: 2500 });
const last = addSimulation(createPlan(first), true);
const request = { ...first, sentOffers: listOffersToSubmit(inputs.plant, getHourlySchedule(last)) };
const createStartChange = (from, to) => ({
  from: formatStart(from),
  to: formatStart(to),
  stepMinutes: 60,
  utcOffsetHours: 9.5,
  last,
});

test('warns of a stale DNI reading until the current DNI is provided', () => {
  const observed = toStoredObservations(inputs.weather, last.startMs - 24 * HOUR_MS);
  const hasStaleSkyWarning = (provided) =>
    createPlan({ ...first, observed, ...provided }).warnings.some((text) => /sky is old/.test(text));
  const afternoon = { start: formatStart('15:00') };
  expect([
    hasStaleSkyWarning({}),
    hasStaleSkyWarning(afternoon),
    hasStaleSkyWarning({ ...afternoon, dniWM2: 900 }),
  ]).toEqual([false, true, false]);
});

test('the modes that can be entered are those of the plant', () => {
  const { receiver } = inputs.plant;
  const listModeKinds = (plant) => modeKindsOf(createPlantModel(plant, 1), 'receiver');
  expect(listModeKinds(inputs.plant)).toEqual(['off', 'starting', 'ready', 'running']);
  expect(listModeKinds({ ...inputs.plant, receiver: { ...receiver, standbyHours: 1 } })).toContain('standby');
});

describe('a trip', () => {
  const tripped = withTrip(withNextStart(request, createStartChange('00:00', '17:00')), 'cycle', formatStart('20:00'));

  test('revises the affected hours, and computes their imbalance cost', () => {
    const result = createPlan(tripped);
    const declaration = getHourlySchedule(result);
    const [miss] = listOfferImbalances(declaration);
    expect(miss.spans[0][0]).toBe(result.startMs);
    expect(miss.spans[0][1]).toBeGreaterThanOrEqual(result.startMs + 3 * HOUR_MS);
    expect(miss.energyMWh).toBeGreaterThan(300);
    expect(miss.imbalanceCost / miss.value).toBeCloseTo(0.5, 2);
    const outageOffers = listOffersToSubmit(inputs.plant, declaration).slice(0, 3);
    expect(Math.max(...outageOffers.map(({ netMWe }) => netMWe))).toBeLessThanOrEqual(0);
    expect(listImbalanceWarnings(result, declaration)[0]).toContain('no longer met from 15 Jan 17:00');
  });

  test('causes the imbalance: without it, those offers are met', () => {
    const hours = getHourlySchedule(createPlan(withNextStart(request, createStartChange('00:00', '17:00')))).slice(
      0,
      3,
    );
    expect([hours.every(({ sent }) => sent), listOfferImbalances(hours)]).toEqual([true, []]);
  });

  test('can be shortened by a later estimate', () => {
    const { datedLimits } = withTrip({ ...tripped, start: formatStart('18:00') }, 'cycle', formatStart('19:00'));
    expect(datedLimits.map(({ from, to }) => [from, to])).toEqual([
      [formatStart('17:00'), formatStart('18:00')],
      [formatStart('18:00'), formatStart('19:00')],
    ]);
  });
});

describe('a start that advances to 14:00 and returns to 08:30', () => {
  const prepared = withNextStart(request, createStartChange('00:00', '14:00'));
  const back = withStartMoved(prepared, createStartChange('14:00', '08:30'));

  test('keeps every offer', () => {
    expect(back.sentOffers).toEqual(request.sentOffers);
  });

  test('uses the level expected at that time, and warns that it is unmeasured', () => {
    expect(back.storageMWh).toBe(withNextStart(request, createStartChange('00:00', '08:30')).storageMWh);
    expect(back.storageMWh).not.toBe(prepared.storageMWh);
    expect(createPlan(back).warnings.join()).toContain('not measured');
  });

  test('keeps a reading that was entered meanwhile', () => {
    const measuredRequest = { ...prepared, storageMWh: 1234, unmeasured: null };
    expect(withStartMoved(measuredRequest, createStartChange('14:00', '08:30'))).toMatchObject({
      storageMWh: 1234,
      unmeasured: null,
    });
  });
});

test('an offer for part of an hour preserves the submitted offer for the rest', () => {
  const [hour, half] = [
    { startMs: 0, minutes: 60, netMWe: 100 },
    { startMs: HOUR_MS / 2, minutes: 30, netMWe: 0 },
  ];
  expect(mergeSubmittedOffers([hour], [half])).toEqual([{ ...hour, minutes: 30 }, half]);
});

test('the hour of a trip averages the submitted and the revised offer', () => {
  const hourMs = last.startMs + 18 * HOUR_MS;
  const startMs = hourMs + HOUR_MS / 2;
  const planningContext = { inputs, startMs, request: { sentOffers: [{ startMs: hourMs, minutes: 60, netMWe: 110 }] } };
  const intervals = [{ startMs, minutes: 30, offerMWe: 110, revisedMWe: 0 }];
  expect(listOffersToSubmit(inputs.plant, prependElapsedOffers(planningContext, intervals, 60))).toEqual([
    { startMs: hourMs, minutes: 60, netMWe: 55 },
  ]);
});

test('a trip during a start preserves the hours offline', () => {
  const getHoursAfterTrip = (mode) =>
    withTrip({ ...first, cycle: { mode, forHours: 100 } }, 'cycle', formatStart('04:00')).cycle.forHours;
  expect(['starting', 'running'].map(getHoursAfterTrip)).toEqual([100, 0]);
});

test('the current DNI overrides the record for the first sky class', () => {
  const getFirstSky = (dniWM2) => createPlan({ ...first, start: formatStart('11:00'), dniWM2 }).playbook.firstSky;
  expect([getFirstSky(0), getFirstSky(1050)]).toEqual(['overcast', 'clear']);
});

test('a daily limit applies to a plan from now', () => {
  const dailyLimits = [{ kind: 'cycleOutage', fromHour: 17, toHour: 19, capMWe: 0 }];
  const result = createPlan({ ...first, start: formatStart('06:00') }, { ...inputs, dailyLimits });
  expect(result.request.limits).toEqual([{ ...dailyLimits[0], fromHour: 11, toHour: 13 }]);
});

test('a plan reports a start in the past', () => {
  const texts = [1.5, 5, 72].map((hours) =>
    describePastStart({ ...last, inputs: { ...last.inputs, synthetic: false } }, last.startMs + hours * HOUR_MS),
  );
  expect(texts).toEqual([null, expect.stringContaining('5 hours ago'), expect.stringMatching(/3 days ago.*over/)]);
});

describe('the plant’s state', () => {
  const { plant } = inputs;
  const createModelAndState = (change, entered, factor) => {
    const plantModel = createPlantModel({ ...plant, ...change }, 30);
    return [plantModel, toPlantState(plantModel, nowRequestSchema.parse(entered), factor)];
  };

  test('may exceed the rated output by the cold-air factor', () => {
    const cycle = {
      ...plant.cycle,
      outputByAirC: [
        [10, 1.08],
        [42, 1],
      ],
    };
    const createRunningState = (grossMWe) =>
      createModelAndState({ cycle }, { cycle: { mode: 'running', grossMWe } }, 1.08)[1];
    expect(createRunningState(118).grossMWe).toBe(118);
    expect(createRunningState(118).loadMW).toBeLessThan(0.97 * cycle.maxMW);
    expect(() => createRunningState(126)).toThrow('to 124.2 MWe');
  });

  test('counts the turbine’s hours offline', () => {
    const cycle = { ...plant.cycle, minDownHours: 2, coldStart: { afterHours: 48, hours: 3, MWh: 400, cost: 20_000 } };
    const [[plantModel, recentlyStopped], [, longStopped]] = [1, 60].map((forHours) =>
      createModelAndState({ cycle }, { cycle: { forHours } }),
    );
    expect([recentlyStopped, longStopped].map((state) => isWithinMinDownTime(plantModel, state.cycle))).toEqual([
      true,
      false,
    ]);
    expect(describeTurbineTiming(plantModel, { mode: 'off' })).toBe('A cold start: 3 h.');
    expect(getCycleStart(plantModel, longStopped.cycle).steps).toBeGreaterThan(
      getCycleStart(plantModel, recentlyStopped.cycle).steps,
    );
  });

  test('retains those hours during a start, and resets them on generation', () => {
    const offlineCycle = { mode: 'off', forHours: 3 };
    expect(['starting', 'ready', 'running'].map((mode) => getHoursAfterModeChange(offlineCycle, mode))).toEqual([
      3,
      3,
      undefined,
    ]);
  });

  test('has standby only on a plant that has it', () => {
    const entered = { receiver: { mode: 'standby', startedMinutesAgo: 30 } };
    expect(
      isInStandby(createModelAndState({ receiver: { ...plant.receiver, standbyHours: 1 } }, entered)[1].receiver),
    ).toBe(true);
    expect(() => createModelAndState({}, entered)).toThrow('cannot stand by');
  });
});
