import { describe, expect, test } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { readPlantFile } from '../../src-main/io/plant/plant-file';
import { computePlantDesignMetrics } from '../../src-main/model/plant';
import { createFieldEfficiencyModel, computeRadiativeLossMW } from '../../src-main/model/solar-field';
import { NORTHERN_MAP, SAM_CASE, createTextFile } from '../io/fixtures';

const readCase = (overrides) =>
  readPlantFile(createTextFile(JSON.stringify({ ...SAM_CASE, ...overrides }), 'case.json'));
const getWarnings = (overrides) => readCase(overrides).warnings.join();
const POSITIONS = range(6000).map((x) => [x, 0]);
const OUTPUT_MAP = NORTHERN_MAP.map(([azimuth, zenith]) => [azimuth, zenith, 0.5]);

describe('field_model_type', () => {
  test.each([2, 3])('%i counts helio_positions, not a stale N_hel', (field_model_type) => {
    const { field } = readCase({ field_model_type, N_hel: 5000, helio_positions: POSITIONS }).plant;
    expect(field).toMatchObject({ heliostats: 6000, trackingMW: 0.3 });
  });

  test.each([0, 1])('%i prefers the count that ssc calculated', (field_model_type) => {
    expect(readCase({ field_model_type, N_hel_calc: 7000, helio_positions: POSITIONS }).plant.field.heliostats).toBe(
      7000,
    );
  });

  test.each([{ dens_mirror: 0.97 }, { helio_width: undefined, helio_height: undefined }])(
    '4 takes the area from A_sf_in and the tracking load from N_hel (%#)',
    (overrides) => {
      const { plant } = readCase({ field_model_type: 4, A_sf_in: 1e6, helio_positions: POSITIONS, ...overrides });
      expect(computePlantDesignMetrics(plant).mirrorAreaM2 / 1e6).toBeCloseTo(1, 5);
      expect(plant.field.trackingMW).toBe(0.2);
    },
  );

  test('selects eta_map or eta_map_out, and names an eta_map that ssc ignores', () => {
    const getPoints = (field_model_type) =>
      readCase({ field_model_type, eta_map: NORTHERN_MAP, eta_map_out: OUTPUT_MAP }).plant.field.efficiencyMap.points;
    expect(range(5).map(getPoints)).toEqual([OUTPUT_MAP, OUTPUT_MAP, OUTPUT_MAP, NORTHERN_MAP, NORTHERN_MAP]);
    const { plant, warnings } = readCase({ field_model_type: 2, eta_map: NORTHERN_MAP });
    expect(plant.field.efficiencyMap).toBeUndefined();
    expect(warnings.join()).toMatch(/field_model_type 2, SAM ignores eta_map/);
  });
});

describe('a SAM import', () => {
  test('uses design results under ssc’s output names', () => {
    const results = {
      W_dot_rec_pump_des: 5,
      W_dot_cycle_pump_des: 0.25,
      W_dot_cycle_cooling_des: 2,
      q_dot_piping_loss_des: 0.4,
    };
    expect(readCase(results).plant).toMatchObject({
      receiver: { pumpMWePerMWt: 0.02, pipeLossMW: 0.4 },
      cycle: { pumpMWePerMWt: 0.002, condenserFraction: 0.04 },
    });
  });

  test.each([0.5, 1.5])('multiplies the receiver’s heat loss by an hl_ffact of %d', (hl_ffact) => {
    const computeLoss = (overrides) => computeRadiativeLossMW(readCase(overrides).plant, 30);
    expect(computeLoss({ hl_ffact }) / computeLoss({})).toBeCloseTo(hl_ffact, 2);
  });

  test('applies rec_absorptance to the default curve, and not to a map', () => {
    const computeEfficiency = (overrides) =>
      createFieldEfficiencyModel(readCase(overrides).plant)({ azimuthDeg: 180, zenithDeg: 30 });
    const computeRatio = (overrides) =>
      computeEfficiency({ ...overrides, rec_absorptance: 0.846 }) / computeEfficiency(overrides);
    expect(computeRatio({})).toBeCloseTo(0.9, 6);
    expect(computeRatio({ eta_map: NORTHERN_MAP })).toBe(1);
  });

  test.each([{ adjust: { constant: 4 } }, { adjust_constant: 4 }, { 'adjust:constant': 4 }, { constant: 4 }])(
    'imports a constant adjust as the availability loss (%j)',
    (overrides) => {
      const [base, adjusted] = [{}, overrides].map((inputs) => readCase(inputs).plant.cycle);
      expect(adjusted).toEqual({ ...base, availabilityLoss: 0.04 });
      expect(getWarnings(overrides)).not.toMatch(/not carried over/);
    },
  );

  test('sizes the PV from pv_generation_profile, and states the assumption', () => {
    const { plant, warnings } = readCase({ pv_generation_profile: range(8760).map((hour) => (hour % 4 ? 0 : 80)) });
    expect(plant.pv).toMatchObject({ acMW: 80, dcMW: 104 });
    expect(warnings.join()).toMatch(/pv_generation_profile sets only.*175\.2 GWh/);
    expect(readCase({ pv_generation_profile: [0, 0] }).plant.pv).toBeUndefined();
  });

  test('names the settings that it cannot use', () => {
    const buildSchedule = (period) => ({ f_turb_tou_periods: [1, 0.5], weekday_schedule: [[1, period]] });
    expect(getWarnings(buildSchedule(2))).toMatch(/not carried over: .*f_turb_tou_periods/);
    expect(getWarnings(buildSchedule(1))).not.toMatch(/not carried over/);
    expect(getWarnings({ adjust_en_periods: 1 })).toMatch(/by hour or period \(adjust\)/);
    expect(getWarnings({ adjust_constant: 95 })).toMatch(/loss of 95% \(adjust\)/);
    expect(getWarnings({ pv_generation_profile: [0, 80_000] })).toMatch(/not carried over: the PV/);
  });
});
