import { describe, expect, it } from 'vitest';
import { interpolateDefaultEfficiency, createEfficiencyInterpolator } from '../../src-main/model/efficiency-map';
import { createDefaultPlant, parsePlant, computePlantDesignMetrics } from '../../src-main/model/plant';
import { createPlantModel } from '../../src-main/model/plant-model';
import {
  computeConvectiveLossMW,
  createFieldEfficiencyModel,
  computeFieldPowerMW,
  computePotentialPowerMW,
  computeRadiativeLossMW,
} from '../../src-main/model/solar-field';
import { computeSunPosition } from '../../src-main/model/sun';
import { createDefaultTariff, parseTariff, getTariffPrice } from '../../src-main/model/market/tariff';

describe('parameters', () => {
  it('default to the paper’s plant', () => {
    const metrics = computePlantDesignMetrics(createDefaultPlant());
    expect(metrics.solarMultiple).toBeCloseTo(2.13, 2);
    expect(metrics.storageHours).toBe(10);
  });

  it.each([
    [{ receiver: { minMW: -1 } }, /p\.json: receiver\.minMW: -1 is not allowed.*from 0\.1 to 10000 MWt/],
    [{ receiver: { minMw: 1 } }, /receiver: "minMw" is not a known key.*minMW/],
    [{ cycle: { minMW: 400 } }, /cycle\.minMW: 400 is not below/],
    [{ storage: { atLimit: 'spill' } }, /storage\.atLimit: write "trip" or "throttle"/],
  ])('refuse %j by field, with the cure', (value, message) => {
    expect(() => parsePlant(value, 'p.json')).toThrow(message);
  });

  it('refuse storage that one step would overfill, and suggest a shorter step', () => {
    const plant = parsePlant({ storage: { capacityMWh: 300 } });
    expect(() => createPlantModel(plant, 30)).toThrow(/at least 389 MWht, or use a step of 20 minutes/);
    expect(createPlantModel(plant, 15).receiverStartSteps).toBe(4);
  });
});

describe('sun', () => {
  it('matches the worked example of NREL’s Solar Position Algorithm', () => {
    const sun = computeSunPosition(Date.parse('2003-10-17T12:30:30-07:00'), {
      latitudeDeg: 39.742476,
      longitudeDeg: -105.1786,
    });
    expect(Math.abs(sun.zenithDeg - 50.11)).toBeLessThan(0.05);
    expect(Math.abs(sun.azimuthDeg - 194.34)).toBeLessThan(0.05);
  });
});

describe('solar field', () => {
  const plant = createDefaultPlant();
  const createSunPosition = (zenithDeg, azimuthDeg = 180) => ({ zenithDeg, azimuthDeg });

  it('matches hand-calculated power and losses', () => {
    const fieldMW = computeFieldPowerMW(plant, createFieldEfficiencyModel(plant)(createSunPosition(30)), 900, 3);
    expect(fieldMW).toBeCloseTo((11547 * 11.3 * 10.4 * 0.97 * 0.95 * 0.95 * 0.99 * 0.6285 * 900) / 1e6, 6);
    expect(computeRadiativeLossMW(plant, 25)).toBeCloseTo(18.99, 2);
    expect(fieldMW - computePotentialPowerMW(plant, fieldMW, 25, 3)).toBeCloseTo(18.99 * (1 + 1.158394 / 2) + 0.85, 1);
    expect(computeConvectiveLossMW(20, 30)).toBe(computeConvectiveLossMW(20, 18));
  });

  it('is stowed under a low sun and in high wind', () => {
    expect(createFieldEfficiencyModel(plant)(createSunPosition(82.1))).toBe(0);
    expect(computeFieldPowerMW(plant, 0.6, 900, 15)).toBe(0);
  });

  it('interpolates a map across north, and does not apply reflectance twice', () => {
    const points = [
      [0, 0, 0.6],
      [330, 60, 0.4],
      [30, 60, 0.5],
    ];
    const interpolateEfficiency = createEfficiencyInterpolator({ points });
    // Midway between two points, where the sun is higher than at either.
    const midwayDeg = 60 * Math.cos(Math.PI / 6);
    expect(interpolateEfficiency(createSunPosition(midwayDeg, 0))).toBeCloseTo(
      (0.45 * interpolateDefaultEfficiency(midwayDeg)) / interpolateDefaultEfficiency(60),
      9,
    );
    expect(interpolateEfficiency(createSunPosition(85, 30))).toBeLessThan(0.2);
    const interpolateLowSun = createEfficiencyInterpolator({
      points: [
        [150, 72, 0.45],
        [210, 72, 0.45],
        [180, 77, 0.55],
      ],
    });
    expect(interpolateLowSun(createSunPosition(55))).toBeCloseTo((0.45 * 0.589) / 0.506, 9);
    expect(interpolateLowSun(createSunPosition(0))).toBe(0.55);
    expect(
      createFieldEfficiencyModel(parsePlant({ field: { efficiencyMap: { points } } }))(createSunPosition(0)),
    ).toBeCloseTo(0.6 * 0.99, 9);
  });
});

describe('tariff', () => {
  it('gives the price at a time of day', () => {
    expect([16.5, 17, 20.5, 21].map((hour) => getTariffPrice(createDefaultTariff(), 1, hour))).toEqual([
      40, 120, 120, 40,
    ]);
  });

  it('supports periods by month and across midnight, with the later one taking precedence', () => {
    const periods = [
      { fromHour: 22, toHour: 6, price: 10 },
      { fromHour: 5, toHour: 9, price: 90, months: [7] },
    ];
    const tariff = parseTariff({ basePrice: 50, periods });
    expect(
      [
        [1, 23],
        [1, 5],
        [7, 5],
        [1, 8],
      ].map(([month, hour]) => getTariffPrice(tariff, month, hour)),
    ).toEqual([10, 10, 90, 50]);
  });
});
