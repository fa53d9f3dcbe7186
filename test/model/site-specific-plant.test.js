// Tests the parameters of real plants that the default plant does not use.
import { describe, expect, it } from 'vitest';
import { validateProjectPlant } from '../../src-main/model/checked-plant';
import { computeSetPointBounds } from '../../src-main/model/limits';
import { PARAMETER_LIST } from '../../src-main/model/parameters';
import { createDefaultPlant, getParameterValue, parsePlant, withParameter } from '../../src-main/model/plant';
import { createPlantModel, withUnlimitedStart } from '../../src-main/model/plant-model';
import { simulatePlan } from '../../src-main/model/simulator';
import { createFieldEfficiencyModel } from '../../src-main/model/solar-field';
import { getValueSource, withSource } from '../../src-main/model/sources';
import { createThermalModel } from '../../src-main/weather/thermal';

const findParameter = (path) => PARAMETER_LIST.find((candidate) => candidate.path === path);
const AIR_TABLE_ROWS = [
  [10, 1.08],
  [40, 0.96],
];

it('charges auxiliary load at the buying price, and tank heat loss at the selling price', () => {
  const cycle = { fixedMWe: 2, maxMW: 300, maxGrossMWe: 120, condenserFraction: 0.1 };
  const plantModel = createPlantModel(parsePlant({ cycle, storage: { lossMW: 5 } }), 30);
  const scenario = { label: '', thermalMW: [0], price: [40], buyPrice: [100] };
  const [step] = simulatePlan(plantModel, { receiverMW: [0], cycleMW: [0] }, scenario).steps;
  expect(step.boughtMWe).toBeCloseTo(2 + 1.8, 9);
  expect(step.profit).toBeCloseTo(-0.5 * (200 + 1.8 * 40), 9);
});

describe('receiver start-up power', () => {
  const getReceiverStart = (plant, stepMinutes) => {
    const { receiverStartSteps, receiverStartMW } = createPlantModel(plant, stepMinutes);
    return [receiverStartSteps, receiverStartMW];
  };
  const quickStartPlant = parsePlant({ receiver: { startupHours: 0.2 } });

  it('stays under startupMaxMW by adding steps, with a default of half of maxMW', () => {
    expect(getReceiverStart(quickStartPlant, 15)).toEqual([2, 350]);
    expect(getReceiverStart(parsePlant({ receiver: { startupHours: 0.2, startupMaxMW: 200 } }), 15)).toEqual([4, 175]);
    expect(getParameterValue(parsePlant({ receiver: { maxMW: 400 } }), findParameter('receiver.startupMaxMW'))).toBe(
      200,
    );
    expect(() => parsePlant({ receiver: { startupMaxMW: 1 } })).toThrow(/startupMaxMW.*more than 6 hours/);
  });

  it('reproduces the unlimited start-up of project format 1', () => {
    expect(getReceiverStart(withUnlimitedStart(quickStartPlant, 15), 15)).toEqual([1, 700]);
    expect(withUnlimitedStart(quickStartPlant, 30)).toBe(quickStartPlant);
  });
});

describe('output by air temperature', () => {
  const plant = parsePlant({ cycle: { outputByAirC: AIR_TABLE_ROWS } });

  it('is interpolated between rows and clamped beyond them', () => {
    const timeGrid = { startMs: 0, stepMinutes: 60 };
    const weather = [{ ...timeGrid, dniWM2: [0, 0, 0], airC: [-5, 25, 50], windMS: [0, 0, 0] }];
    const site = { latitudeDeg: 0, longitudeDeg: 0, utcOffsetHours: 0 };
    expect(createThermalModel(plant, site, weather)(timeGrid, 3).outputFactor).toEqual(
      [1.08, 1.02, 0.96].map((x) => expect.closeTo(x, 6)),
    );
    expect(createThermalModel(createDefaultPlant(), site, weather)(timeGrid, 3)).not.toHaveProperty('outputFactor');
  });

  it('never raises exports above an export cap', () => {
    const plantModel = createPlantModel(plant, 60);
    const plan = computeSetPointBounds(plantModel, 3, [{ kind: 'exportCap', fromHour: 0, toHour: 3, capMWe: 60 }]);
    const scenario = { label: '', thermalMW: [700, 700, 700], price: [1, 1, 1], outputFactor: [1, 1.08, 0.96] };
    const sold = simulatePlan(plantModel, plan, scenario).steps.map((step) => step.soldMWe);
    expect(sold.slice(1)).toEqual([60, (60 * 0.96) / 1.08].map((x) => expect.closeTo(x, 6)));
  });

  it('rejects unsorted rows and percentages', () => {
    expect(() => parsePlant({ cycle: { outputByAirC: AIR_TABLE_ROWS.toReversed() } })).toThrow(
      /outputByAirC.*coldest first/,
    );
    expect(() => parsePlant({ cycle: { outputByAirC: [[10, 108]] } })).toThrow(/multiple of rated output/);
  });
});

it.each([0.95, 1])('scales a map with reflectance by any change from a cleanliness of %s', (soiling) => {
  const points = [
    [90, 60, 0.5],
    [180, 10, 0.5],
    [270, 60, 0.5],
    [180, 70, 0.5],
  ];
  const plant = parsePlant({ field: { soiling, availability: 1, efficiencyMap: { points } } });
  const computeEfficiency = (variant) => createFieldEfficiencyModel(variant)({ azimuthDeg: 180, zenithDeg: 10 });
  expect(computeEfficiency(plant)).toBeCloseTo(0.5, 9);
  for (const newSoiling of [0.7, 0.95, 1])
    expect(computeEfficiency(parsePlant(withParameter(plant, findParameter('field.soiling'), newSoiling)))).toBeCloseTo(
      (0.5 * newSoiling) / soiling,
      9,
    );
});

it('preserves a value’s source through serialisation, until the value changes', () => {
  const paths = ['cycle.minMW', 'cycle.outputByAirC', 'cycle.maxMW'];
  const marked = withSource(
    parsePlant({ cycle: { minMW: 70, outputByAirC: AIR_TABLE_ROWS } }),
    'fitted',
    paths.slice(0, 2),
  );
  const listSources = (plant) => paths.map((path) => getValueSource(plant, path));
  expect(listSources(parsePlant(JSON.parse(JSON.stringify(marked))))).toEqual(['fitted', 'fitted', 'paper']);
  expect(listSources(withParameter(marked, findParameter('cycle.minMW'), 71))).toEqual(['yours', 'fitted', 'paper']);
});

it('names an invalid parameter by its screen label', () => {
  const createChangedPlant = (path, value) => withParameter(createDefaultPlant(), findParameter(path), value);
  expect(() => validateProjectPlant(createChangedPlant('cycle.minMW', 355.82524), 30)).toThrow(
    /^Plant, Turbine, Minimum heat input: 355.83 is not below/,
  );
  expect(() => validateProjectPlant(createChangedPlant('storage.capacityMWh', 300), 30)).toThrow(/^Usable storage/);
  expect(validateProjectPlant(createDefaultPlant(), 30)).toEqual(createDefaultPlant());
});
