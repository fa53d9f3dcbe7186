import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { range, sum } from '../../src-main/util/numbers';
import { readPlantFile, readTariffFile } from '../../src-main/io/plant/plant-file';
import { formatSamTargetsCsv, formatSamTargetsGuide } from '../../src-main/io/plant/sam-targets';
import { interpolateOutputFactor } from '../../src-main/model/air-table';
import { PARAMETER_LIST } from '../../src-main/model/parameters';
import { createDefaultPlant, getParameterValue } from '../../src-main/model/plant';
import { createSamTowerPlant } from '../../src-main/model/presets';
import { computeGrossPowerMWe, createPlantModel } from '../../src-main/model/plant-model';
import { getValueSource } from '../../src-main/model/sources';
import { extractSamLogWeather, readSamCase, readSamLog, createYearProblem } from '../support/sam-year';
import { getSharedPath, shouldSkipSharedTests } from '../support/shared';
import { SAM_CASE, createTextFile } from '../io/fixtures';

const createCaseFile = (overrides) => createTextFile(JSON.stringify({ ...SAM_CASE, ...overrides }), 'p.json');
const readCase = (overrides) => readPlantFile(createCaseFile(overrides));
const listOutputFactors = ({ plant }, temperatures) =>
  temperatures.map((airC) => interpolateOutputFactor(plant.cycle.outputByAirC, airC));
const expectCloseValues = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));

describe('a SAM case', () => {
  test('imports auxiliary load, receiver overload, zero drain and throttling, marked as imported', () => {
    const { plant } = readCase({ pb_fixed_par: 0.01, 'csp.pt.rec.max_oper_frac': 1.1 });
    expect(plant).toMatchObject({
      receiver: { maxMW: 275, startupMaxMW: 50, drainMWh: 0 },
      cycle: { fixedMWe: 0.5 },
      storage: { atLimit: 'throttle' },
    });
    const paths = ['cycle.fixedMWe', 'storage.atLimit', 'field.widthM', 'costs.cyclePerMWht'];
    expect(paths.map((path) => getValueSource(plant, path))).toEqual(['imported', 'imported', 'imported', 'paper']);
    expect(readPlantFile(createTextFile(JSON.stringify(plant), 'saved.json')).plant).toEqual(plant);
  });

  test('counts the active fraction only where SAM lays the field out, and a constant field loss always', () => {
    const getAvailability = (overrides) =>
      readCase({ helio_active_fraction: 0.9, ...overrides }).plant.field.availability;
    expect(
      [{ field_model_type: 1 }, { field_model_type: 2 }, { field_model_type: 2, sf_adjust_constant: 3 }].map(
        getAvailability,
      ),
    ).toEqual([0.9, 1, 0.97]);
  });

  test('derives tank heat loss from the surface area', () => {
    const tanks = { h_tank: 10, h_tank_min: 0, tank_pairs: 1, u_tank: 0.5 };
    // 5,082 m³: an end of 508 m² and a wall of 799 m², at 545 and 285 K above the air.
    expect(readCase(tanks).plant.storage.lossMW).toBeCloseTo((0.5 * (508 + 799) * (545 + 285)) / 1e6, 3);
  });

  test('with dry cooling is rated at its design temperature, and gains output down to the minimum condenser pressure', () => {
    const dry = readCase({ CT: 2, T_amb_des: 35, T_ITD_des: 19, P_cond_min: 2 });
    expect(listOutputFactors(dry, [0, 15, 35])).toEqual(expectCloseValues([1.08 / 1.027, 1.08 / 1.027, 1]));
    expect(listOutputFactors(dry, [45])[0]).toBeLessThan(0.95);
    expect(dry.warnings.join()).not.toMatch(/cooling|temperature/);
  });

  test('has a higher dry condenser load at a lower T_ITD_des', () => {
    const getCondenserFraction = (T_ITD_des) =>
      readCase({ T_amb_des: 35, T_ITD_des, P_cond_ratio: 1.003 }).plant.cycle.condenserFraction;
    expect(getCondenserFraction(11) / getCondenserFraction(21)).toBeCloseTo(2, 5);
  });

  test('derives receiver pumping power from tube friction', () => {
    const tower = { h_tower: 0, rec_height: 12, D_rec: 10, N_panels: 16, d_tube_out: 40, th_tube: 1, eta_pump: 0.8 };
    const getPumpCoefficient = (overrides) => readCase({ ...tower, ...overrides }).plant.receiver.pumpMWePerMWt;
    // 638 kg/s in 98 tubes of 38 mm is 3.175 m/s, through 8 panels of 468 bores.
    expect(getPumpCoefficient({})).toBeCloseTo((638 * 8 * 0.022 * 468 * 3.175 ** 2) / 2 / 0.8 / 250e6, 5);
    expect(getPumpCoefficient({ Flow_type: 5 }) / getPumpCoefficient({})).toBeCloseTo(8, 4);
  });

  test('warns if SAM would regenerate the field layout', () => {
    const hasLayoutWarning = (type) =>
      /lays out its field anew/.test(readCase({ field_model_type: type }).warnings.join());
    expect([1, 2].map(hasLayoutWarning)).toEqual([true, false]);
  });

  test('with wet cooling is less sensitive to air temperature, and warns of its assumptions', () => {
    const wet = readCase({ CT: 1, T_amb_des: 33, T_approach: 5, dT_cw_ref: 10, P_cond_min: 1.25 });
    const [cold, design] = listOutputFactors(wet, [5, 40]);
    expect(design).toBeCloseTo(1, 2);
    expect(cold).toBeGreaterThan(1.01);
    expect(cold).toBeLessThan(1.05);
    expect(wet.warnings.join()).toMatch(/wet-bulb.*25% humidity/);
    // 1.5 MW of heat a MWe warms 35.9 kg/s of water by 10 K, and each kg takes 62 J of pumping and 370 J of fans.
    expect(wet.plant.cycle.condenserFraction).toBeCloseTo((35.9 * (62 + 370)) / 1e6, 4);
  });

  test('with a user-defined cycle uses its performance table', () => {
    // Output is 1.1 × heat − 0.1, and 0.2% more for each degree under 40 °C.
    const row = (saltC, flow, airC) => [
      saltC,
      flow,
      airC,
      (1.1 * flow - 0.1) * (1 + 0.002 * (40 - airC)) * (saltC / 560),
      flow,
      1,
      1,
    ];
    const createSequence = (from, by) => range(41).map((i) => from + by * i);
    const table = [
      ...[0.5, 1, 1.2].flatMap((flow) => createSequence(500, 2).map((saltC) => row(saltC, flow, 40))),
      ...[0, 40, 50].flatMap((airC) => createSequence(8, 1).map((fortieths) => row(560, fortieths / 40, airC))),
      ...[500, 560, 580].flatMap((saltC) => createSequence(10, 1).map((airC) => row(saltC, 1, airC))),
    ];
    const userDefined = readCase({ pc_config: 1, ud_ind_od: table, ud_f_W_dot_cool_des: 2 });
    expect(listOutputFactors(userDefined, [15, 40, 50])).toEqual(expectCloseValues([1.05, 1, 0.98], 3));
    expect(userDefined.plant.cycle).toMatchObject({
      minGrossMWe: expect.closeTo(50 * 0.175, 1),
      condenserFraction: 0.02,
    });
    expect(userDefined.warnings.join()).toMatch(/user-defined cycle is read at a salt temperature of 560/);
    expect(() => readCase({ pc_config: 1, ud_ind_od: [[0]] })).toThrow(/p\.json: ud_ind_od: .*Export the case/);
  });

  test('without N_hel derives the heliostat count from the area, or warns that it uses the preset', () => {
    const uncounted = { N_hel: 'nan', helio_positions: 'nan', helio_width: 10, helio_height: 10, dens_mirror: 0.9 };
    expect(readCase({ ...uncounted, A_sf: 450_010 }).plant.field.heliostats).toBe(5000);
    expect(readCase(uncounted).warnings.join()).toMatch(
      /no count of heliostats \(N_hel\), so the preset’s 11,547 stands/,
    );
    for (const none of [{ N_hel: 0 }, { helio_positions: [[0, 0]] }, { helio_positions: [] }, { A_sf_in: 0 }])
      expect(readCase({ ...uncounted, ...none }).warnings.join()).toMatch(/no count of heliostats/);
    const stale = { N_hel: 5000, helio_positions: range(6000).map((x) => [x, 0]) };
    expect(readCase(stale).warnings.join()).toMatch(/N_hel counts 5,000 heliostats, and helio_positions places 6,000/);
    expect(readCase({ N_hel: 5000 }).warnings.join()).not.toMatch(/count of heliostats/);
  });

  test('imports the heater and the interconnection limit only if they are enabled', () => {
    const sizes = { heater_mult: 0.5, heater_efficiency: 80, grid_interconnection_limit_kwac: 40_000 };
    const { plant, warnings } = readCase({ ...sizes, is_parallel_htr: 1, enable_interconnection_limit: 1 });
    // Half of the cycle's 125 MWt, from power of which a fifth is lost.
    expect(plant).toMatchObject({
      heater: { maxMWe: 78.125, efficiency: 0.8, fromGrid: true },
      grid: { exportMWe: 40 },
    });
    expect(warnings.join()).not.toMatch(/not carried over/);
    const off = readCase({ ...sizes, is_parallel_htr: 0, enable_interconnection_limit: 0 }).plant;
    expect([off.heater, off.grid]).toEqual([undefined, undefined]);
  });

  test('warns of a limit that it cannot import', () => {
    const { plant, warnings } = readCase({
      enable_interconnection_limit: 1,
      grid_interconnection_limit_kwac: 1000,
      grid_curtailment: [1e38, 30],
    });
    expect(plant.grid).toBeUndefined();
    expect(warnings.join()).toMatch(/not carried over: the interconnection limit.*grid_curtailment/);
  });

  test('imports its prices as a tariff', () => {
    const schedule = range(12).map(() => range(24).map((hour) => (hour === 18 ? 2 : 1)));
    const prices = {
      dispatch_sched_weekday: schedule,
      dispatch_sched_weekend: schedule,
      dispatch_tod_factors: [1, 2],
      ppa_price_input: [0.05],
    };
    const { tariff, sam } = readCase(prices);
    expect(tariff).toMatchObject({ basePrice: 50, periods: [{ fromHour: 18, toHour: 19, price: 100 }] });
    expect(readTariffFile(createCaseFile(prices))).toEqual(tariff);
    expect(sam.ignored).not.toContain('ppa_price_input');
  });
});

describe.skipIf(shouldSkipSharedTests('SAM’s own tower'))('SAM’s own tower', () => {
  test('matches the sam-tower preset', () => {
    const [{ plant }, preset] = [readSamCase(), createSamTowerPlant()];
    for (const parameter of PARAMETER_LIST) {
      const imported = getParameterValue(plant, parameter);
      expect(Math.abs(getParameterValue(preset, parameter) - imported), parameter.path).toBeLessThanOrEqual(
        0.003 * imported,
      );
    }
    expect(preset.cycle.outputByAirC).toEqual(plant.cycle.outputByAirC);
  });

  test('reproduces SAM’s calculated design loads from the inputs alone', () => {
    const full = JSON.parse(readFileSync(getSharedPath('data', 'sam', 'tower-inputs.json'), 'utf8'));
    const inputsOnly = Object.fromEntries(Object.entries(full).filter(([key]) => !/_des_calc$|_est$/.test(key)));
    const [declared, derived] = [full, inputsOnly].map((json) => {
      const { receiver, cycle, storage } = readPlantFile(createTextFile(JSON.stringify(json), 'p.json')).plant;
      return [cycle.condenserFraction, cycle.pumpMWePerMWt, receiver.pumpMWePerMWt, storage.lossMW];
    });
    derived.forEach((value, i) => {
      expect(value).not.toBe(declared[i]);
      expect(value / declared[i]).toBeCloseTo(1, 2);
    });
  });

  test.each(['optimised', 'unoptimised', 'wet'])('gives the field power and gross output of the %s log', (name) => {
    const log = readSamLog(name);
    const { plantModel, scenarios } = createYearProblem(
      readSamCase(name === 'wet' && name).plant,
      extractSamLogWeather(log),
      60,
    );
    const { fieldMW, outputFactor } = scenarios[0];
    const computeRelativeError = (hours, modelled, logged) =>
      Math.abs(sum(hours.map(modelled)) / sum(hours.map((k) => logged[k])) - 1);
    const running = range(8760).filter((k) => log.receiver_mw[k] > 0 && log.receiver_start_mw[k] === 0);
    expect(computeRelativeError(running, (k) => fieldMW[k], log.field_mw)).toBeLessThan(0.005);
    const grossMWe = (k) => outputFactor[k] * computeGrossPowerMWe(plantModel, log.cycle_mw[k] - log.cycle_start_mw[k]);
    expect(
      computeRelativeError(
        range(8760).filter((k) => log.gross_mwe[k] > 0),
        grossMWe,
        log.gross_mwe,
      ),
    ).toBeLessThan(0.01);
  });
});

describe('SAM’s dispatch targets', () => {
  const listTargetRows = (stepMinutes, runs) =>
    formatSamTargetsCsv(createPlantModel(createDefaultPlant(), stepMinutes), runs, -8).trim().split('\r\n');
  const plan = { receiverMW: [700, 0], cycleMW: [0, 200] };

  test('cover the year in standard time, with both units off outside the runs', () => {
    const rows = listTargetRows(30, [{ startMs: Date.UTC(2014, 0, 2, 8), plan }]);
    expect(rows).toHaveLength(1 + 17520);
    expect([rows[0], ...rows.slice(48, 52)]).toEqual([
      'hour_of_year,q_pc_target_su_in,q_pc_target_on_in,q_pc_max_in,is_rec_su_allowed_in,is_pc_su_allowed_in,is_pc_sb_allowed_in',
      '23.5,0,0,0,0,0,0',
      '24,0,0,0,1,0,0',
      '24.5,200,0,329,0,1,0',
      '25,0,0,0,0,0,0',
    ]);
  });

  test('carry the heater’s heat, for a plant that has one', () => {
    const plant = { ...createDefaultPlant(), heater: { maxMWe: 100, efficiency: 0.9, fromGrid: true } };
    const runs = [{ startMs: Date.UTC(2014, 0, 1, 8), plan: { ...plan, heaterMWe: [50, 0] } }];
    const rows = formatSamTargetsCsv(createPlantModel(plant, 60), runs, -8).split('\r\n', 3);
    expect(rows.map((row) => row.split(',').slice(-2).join())).toEqual([
      'q_dot_elec_to_PAR_HTR_in,is_PAR_HTR_allowed_in',
      '45,1',
      '0,0',
    ]);
    expect(formatSamTargetsGuide(plant, 60, false)).toMatch(/allow_heater_no_dispatch_opt to 1/);
  });

  test('state perfect knowledge’s storage reserve, unless the tank has a minimum level', () => {
    const createPlantWithMinLevel = (minFraction) => ({
      ...createSamTowerPlant(),
      storage: { ...createSamTowerPlant().storage, minFraction },
    });
    expect(formatSamTargetsGuide(createPlantWithMinLevel(0), 60, true)).toMatch(
      /trips on an empty tank.*keep 5% of storage/,
    );
    expect(
      formatSamTargetsGuide(createPlantWithMinLevel(0), 60, false) +
        formatSamTargetsGuide(createPlantWithMinLevel(0.05), 60, true),
    ).not.toMatch(/trips/);
  });

  test('omit 29 February, and wrap to January at the end of the year', () => {
    const runs = [Date.UTC(2016, 2, 1, 7), Date.UTC(2017, 0, 1, 7)].map((startMs) => ({ startMs, plan }));
    const activeRows = listTargetRows(60, runs).filter((row) => /,1,/.test(row));
    expect(activeRows).toEqual(['0,200,0,329,0,1,0', `${59 * 24},200,0,329,0,1,0`, '8759,0,0,0,1,0,0']);
  });
});
