import { expect, test } from 'vitest';
import { createFilledArray } from '../../src-main/util/numbers';
import { SiteClock } from '../../src-main/analyses/now/site-clock';
import { toRelativeLimits } from '../../src-main/analyses/now/dated-limits';
import { addHoursToStart, rebaseRequestStart, listPlanDayLabels } from '../../src-main/analyses/now/start-change';
import { getExpectedStateAt } from '../../src-main/analyses/now/request-updates';
import { convertLoad, validateTurbineLoad, toPlantState } from '../../src-main/analyses/now/plant-state';
import { nowRequestSchema } from '../../src-main/analyses/now/request';
import { addSimulation } from '../../src-main/analyses/now/simulation';
import { formatStartTimestamp } from '../../src-main/analyses/now/start';
import { createDefaultSettings } from '../../src-main/analyses/inputs/settings';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createPlantModel } from '../../src-main/model/plant-model';
import { simulatePlan } from '../../src-main/model/simulator';
import { createColdState } from '../../src-main/model/state';

const createOutage = (fromHour, toHour) => ({ kind: 'cycleOutage', fromHour, toHour, capMWe: 0 });

test('start times are in site time, and are rounded down to a step', () => {
  expect(formatStartTimestamp(Date.UTC(2024, 11, 31, 20, 50), 9.5, 60)).toBe('2025-01-01T06:00');
  expect(addHoursToStart('2024-02-28T23:50', 6, 30)).toBe('2024-02-29T05:30');
  expect(listPlanDayLabels('2024-07-31T00:00', 48, 30)).toEqual(['31 Jul', '1 Aug']);
  expect(listPlanDayLabels('2024-07-31T00:30', 48, 30)).toEqual(['31 Jul', '1 Aug', '2 Aug']);
});

test('local time is labelled, parsed and formatted across both daylight-saving transitions', () => {
  const clock = new SiteClock(-8, 'America/Los_Angeles');
  const summer = Date.parse('2021-07-16T15:30-08:00');
  expect([clock.text(summer), clock.standard.text(summer)]).toEqual(['2021-07-16 16:30', '2021-07-16 15:30']);
  expect(clock.instant('2021-07-16', 16.5)).toBe(summer);
  expect(clock.label(summer)).toBe('wall clock (Pacific Daylight Time, UTC−7)');
  const countDayHours = (date) => (clock.instant(date, 24) - clock.instant(date)) / 3_600_000;
  expect(['2021-03-14', '2021-07-16', '2021-11-07'].map(countDayHours)).toEqual([23, 24, 25]);
  expect(clock.label(clock.instant('2021-11-07'), clock.instant('2021-11-08'))).toMatch(/Daylight.*after.*Standard/);
});

test('limits and outlooks keep their calendar dates when the start changes', () => {
  const from = '2024-07-15T20:10';
  const request = nowRequestSchema.parse({
    limits: [createOutage(1, 3), createOutage(4, 10), createOutage(20, 30)],
    outlook: ['clear', 'mixed'],
  });
  const moveStart = (start, base = request, before = from) =>
    nowRequestSchema.parse(rebaseRequestStart(base, before, start, 30));
  const listRelativeLimits = (moved) => toRelativeLimits(moved, moved.start);
  expect(listRelativeLimits(moveStart('2024-07-16T02:00'))).toEqual([createOutage(0, 4), createOutage(14, 24)]);
  expect(moveStart('2024-07-16T02:00').outlook).toEqual(['mixed']);
  expect(listRelativeLimits(moveStart('2024-07-14T20:00'))).toEqual([
    createOutage(25, 27),
    createOutage(28, 34),
    createOutage(44, 54),
  ]);
  expect(moveStart('2024-07-14T20:00').outlook).toEqual(['unknown', 'clear', 'mixed']);
  const mistyped = moveStart('2025-07-15T20:00');
  expect(listRelativeLimits(mistyped)).toEqual([]);
  expect(listRelativeLimits(moveStart('2024-07-15T20:00', mistyped, mistyped.start))).toEqual(request.limits);
});

test('a load converts between MWe and MWt, and is validated against its rounded range', () => {
  const cycle = { minMW: 55.82524, maxMW: 279.1262, minGrossMWe: 17.04, maxGrossMWe: 114.96 };
  const plant = { ...createDefaultPlant(), cycle: { ...createDefaultPlant().cycle, ...cycle } };
  expect(convertLoad(plant, 66, 'MWe', 'MWt')).toBeCloseTo((55.82524 + 279.1262) / 2);
  expect([validateTurbineLoad(plant, 115, 'MWe'), convertLoad(plant, 115, 'MWe', 'MWt')]).toEqual([
    undefined,
    279.1262,
  ]);
  expect(validateTurbineLoad(plant, 300, 'MWt')).toBe('a running turbine takes 55.8 to 279.1 MWt.');
  const minLoadRequest = nowRequestSchema.parse({ cycle: { mode: 'running', loadMW: 55.8 } });
  expect(toPlantState(createPlantModel(plant, 30), minLoadRequest).grossMWe).toBeCloseTo(17.04, 9);
});

test('the expected state, entered as a request, equals the simulator’s in the median scenario', () => {
  const [plant, stepMinutes, steps] = [createDefaultPlant(), 10, 30];
  const plantModel = createPlantModel(plant, stepMinutes);
  const createScenario = (thermalMW) => ({
    label: '',
    thermalMW: createFilledArray(steps, thermalMW),
    price: createFilledArray(steps, 40),
  });
  const plan = {
    receiverMW: createFilledArray(steps, 700),
    cycleMW: [...createFilledArray(12, 0), ...createFilledArray(steps - 12, 200)],
  };
  const result = {
    inputs: {
      plant,
      site: { utcOffsetHours: 0 },
      tariff: {},
      priceSources: [],
      settings: { ...createDefaultSettings(), stepMinutes },
    },
    startMs: 0,
    request: { limits: [], sentOffers: [] },
    initial: createColdState(plantModel),
    scenarios: [690, 400, 550].map(createScenario),
    storageValuePerMWh: 0,
    plan,
  };
  const simulated = addSimulation(result, true);
  for (const step of [1, 13, 30]) {
    const truncatedScenario = { ...createScenario(550), thermalMW: createFilledArray(step, 550) };
    const { storageMWh, ...units } = simulatePlan(plantModel, plan, truncatedScenario).finalState;
    const entered = toPlantState(plantModel, nowRequestSchema.parse(simulated.expectedStates[step - 1]));
    expect(entered).toEqual({ ...units, storageMWh: expect.closeTo(storageMWh, 0) });
  }
  expect(['00:00', '05:00', '05:10'].map((time) => getExpectedStateAt(simulated, `1970-01-01T${time}`))).toEqual([
    undefined,
    { ...simulated.expectedStates[29], unmeasured: 'expected' },
    undefined,
  ]);
});
