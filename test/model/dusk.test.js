import { describe, expect, it } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { HOUR_MS } from '../../src-main/util/time';
import { compileScenario } from '../../src-main/model/coefficients';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createPlantModel } from '../../src-main/model/plant-model';
import { advancePlantStep, simulatePlan } from '../../src-main/model/simulator';
import { createColdState } from '../../src-main/model/state';
import { computeClearSkyDni, computeSunPosition } from '../../src-main/model/sun';
import { listUnitStops } from '../../src-main/model/totals';
import { createThermalModel } from '../../src-main/weather/thermal';

const site = { latitudeDeg: 36, longitudeDeg: -115, utcOffsetHours: -8 };
const plant = { ...createDefaultPlant(), storage: { ...createDefaultPlant().storage, capacityMWh: 50_000 } };

/** Creates one synthetic day. `getClearSkyIndex` maps the hour of day to a multiplier on clear-sky DNI. */
function createDayScenario(month, stepMinutes, getClearSkyIndex) {
  const timeGrid = { startMs: Date.UTC(2020, month - 1, 15, 8), stepMinutes };
  const hours = range(1440 / stepMinutes).map((k) => ((k + 0.5) * stepMinutes) / 60);
  const computeDni = (hour) =>
    getClearSkyIndex(hour) * computeClearSkyDni(computeSunPosition(timeGrid.startMs + hour * HOUR_MS, site).zenithDeg);
  const weather = { ...timeGrid, dniWM2: hours.map(computeDni), airC: hours.map(() => 20), windMS: hours.map(() => 2) };
  return {
    label: '',
    ...createThermalModel(plant, site, [weather])(timeGrid, hours.length),
    price: hours.map(() => 40),
  };
}

const simulateFixedPlan = (plantModel, scenario) => {
  const plan = { receiverMW: scenario.price.map(() => 700), cycleMW: scenario.price.map(() => 0) };
  return simulatePlan(plantModel, plan, scenario).steps;
};
const simulateStepwise = (plantModel, scenario) => {
  const state = createColdState(plantModel);
  const setPoints = { receiverMW: 700, cycleMW: 0, receiverEnds: null, first: true };
  return compileScenario(plantModel, scenario).map((coefficients) =>
    advancePlantStep(plantModel, state, { ...setPoints, coefficients }),
  );
};

describe.each([
  ['a plan', simulateFixedPlan],
  ['a policy that decides at each step', simulateStepwise],
])('the cause of a stop under %s', (_, simulateSteps) => {
  it.each([
    ['a clear day', () => 1, ['dusk']],
    ['a hazy day', () => 0.8, ['dusk']],
    ['a cloud that passes', (hour) => (hour > 11 && hour < 12 ? 0 : 1), ['cloud', 'dusk']],
    ['thin cloud for the rest of the day', (hour) => (hour > 14 ? 0.2 : 1), ['cloud']],
    ['thick cloud for the rest of the day', (hour) => (hour > 14 ? 0 : 1), ['cloud']],
  ])('on %s, with the sun’s position and with only the power', (_, getClearSkyIndex, expectedCauses) => {
    for (const month of [1, 4, 7])
      for (const stepMinutes of [10, 30, 60]) {
        const plantModel = createPlantModel(plant, stepMinutes);
        const scenario = createDayScenario(month, stepMinutes, getClearSkyIndex);
        const traces = [scenario, { ...scenario, dusk: undefined }].map((variant) =>
          simulateSteps(plantModel, variant),
        );
        for (const steps of traces)
          expect(
            listUnitStops(steps).map(({ cause }) => cause),
            `${month} ${stepMinutes}`,
          ).toEqual(expectedCauses);
        expect(traces[0].map(({ profit }) => profit)).toEqual(traces[1].map(({ profit }) => profit));
      }
  });
});
