import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { formatHemisphereMismatch, mirrorMap, readEfficiencyMap } from '../../src-main/io/plant/map-file';
import { formatPlanCsv, readPlanFile } from '../../src-main/io/plant/plan-file';
import { readPlantFile, readTariffFile } from '../../src-main/io/plant/plant-file';
import { readThermalFile } from '../../src-main/io/plant/thermal-file';
import { listSetPointBlocks } from '../../src-main/model/plan';
import { createDefaultPlant, parsePlant } from '../../src-main/model/plant';
import { formatCsvRows, NORTHERN_MAP, SAM_CASE, createTextFile, createWorkbookFile } from './fixtures';

const createJsonFile = (value) => createTextFile(typeof value === 'string' ? value : JSON.stringify(value), 'p.json');

describe('a plant file', () => {
  test('may be hand-written', () => {
    const text = '\ufeff{\n// ours\n"Storage": {"capacitymwh": "1500,5", "atLimit": "Throttle",},\n}';
    const plant = parsePlant({ storage: { capacityMWh: 1500.5, atLimit: 'throttle' } });
    expect(readPlantFile({ name: 'p.json', bytes: Buffer.from(text, 'utf16le') })).toEqual({ plant, warnings: [] });
  });

  test.each([
    ['{\n"storage": {\n"capacityMWh": 15,5}}', /p\.json, line 3: .*15,5.* not valid JSON/],
    ['{"storage": {"capacity": 1}}', /p\.json: storage: "capacity" is not a known key/],
    ['{"storage": {"capacityMWh": "1,500"}}', /storage\.capacityMWh: "1,500" is not allowed/],
    [{ ...SAM_CASE, helio_width: undefined }, /no "helio_width"/],
    [{ ...SAM_CASE, tshours: 'ten' }, /tshours: .*ten.* is not a number/],
  ])('is rejected with the error location (%#)', (value, message) => {
    expect(() => readPlantFile(createJsonFile(value))).toThrow(message);
  });

  test('from SAM lists the copied, derived and ignored inputs', () => {
    const { plant, sam } = readPlantFile(createJsonFile(SAM_CASE));
    expect(plant).toMatchObject({
      field: { heliostats: 4000, reflectance: 0.88, soiling: 1, trackingMW: 0.2 },
      receiver: { minMW: 50, maxMW: 250, startupMWh: 75 },
      cycle: { minMW: 31.25, maxMW: 125, maxGrossMWe: 50, startupMWh: 50 },
      storage: { capacityMWh: 1000, minFraction: 0 },
      costs: { cycleStart: 3000 },
    });
    expect(sam.taken).toContainEqual(expect.objectContaining({ path: 'field.widthM', from: 'helio_width', value: 10 }));
    expect(sam.derived).toContainEqual(
      expect.objectContaining({ path: 'storage.capacityMWh', from: 'tshours × P_ref ÷ design_eff' }),
    );
    expect(sam.defaulted.map(({ path }) => path)).toContain('receiver.emissivity');
    expect(sam).toMatchObject({ ignored: ['epsilon', 'tower_cost'], site: { latitudeDeg: -23, utcOffsetHours: -4 } });
    expect(readPlantFile(createJsonFile({ SystemDesign: SAM_CASE })).plant).toEqual(plant);
  });
});

test('a tariff file may use clock times and a Windows code page', () => {
  const text = '{"currency": "\x80", "baseprice": 30, "periods": [{"fromHour": "17:30", "toHour": 21, "price": 90}]}';
  expect(readTariffFile({ name: 't.json', bytes: Buffer.from(text, 'latin1') })).toMatchObject({
    currency: '€',
    basePrice: 30,
    periods: [{ fromHour: 17.5, price: 90 }],
  });
});

describe('an efficiency map', () => {
  const readMapPoints = async (text) => (await readEfficiencyMap(createTextFile(text))).map.points;

  test('reads with or without a header, in other conventions too', async () => {
    expect(await readMapPoints(formatCsvRows(NORTHERN_MAP))).toEqual(NORTHERN_MAP);
    const other = NORTHERN_MAP.map(([azimuth, zenith, efficiency]) => [
      `${Math.round(100 * efficiency)}%`,
      90 - zenith,
      azimuth - 180,
    ]);
    expect(await readMapPoints(formatCsvRows(['Our field', 'Efficiency;Elevation;Azimuth', ...other], ';'))).toEqual(
      NORTHERN_MAP,
    );
    await expect(readMapPoints(formatCsvRows(NORTHERN_MAP.with(2, [180, 95, 0.6])))).rejects.toThrow(
      /a\.csv, row 3, column 2: "95"/,
    );
  });

  test('has its hemisphere inferred, and is mirrored north to south but not east to west', async () => {
    const { map } = await readEfficiencyMap(createTextFile(formatCsvRows(NORTHERN_MAP)));
    expect(formatHemisphereMismatch(map, 36)).toBeUndefined();
    expect(formatHemisphereMismatch(map, -31)).toMatch(/made for the northern hemisphere/);
    expect(mirrorMap(map).points.map(([azimuth]) => azimuth)).toEqual([100, 60, 0, 0, 300, 260]);
    expect(formatHemisphereMismatch(mirrorMap(map), -31)).toBeUndefined();
  });
});

describe('a thermal file', () => {
  const rows = [['hour', 'clear', 'dull'], ...range(12).map((k) => [Number((k / 6).toFixed(2)), 10.5 * k, k])];

  test('parses identically as a European CSV and as a workbook', async () => {
    const clean = await readThermalFile(createTextFile(formatCsvRows(rows)));
    expect(clean).toMatchObject({
      stepMinutes: 10,
      columns: [{ label: 'clear', thermalMW: { 1: 10.5 } }, { label: 'dull' }],
    });
    const european = formatCsvRows(['Our model', '', ...rows], ';')
      .replaceAll('.', ',')
      .replace('hour', 'HOUR');
    expect(await readThermalFile(createTextFile(european))).toEqual(clean);
    expect(await readThermalFile(createWorkbookFile({ Qp: rows }))).toEqual(clean);
  });

  test.each([
    [rows.toSpliced(5, 1), /row 6, column "hour": "0.83" should be 0.6667/],
    [rows.with(5, [0.67, -9999, 1]), /row 6, column "clear": "-9999"/],
    [rows.with(5, [0.67, 1]), /row 6, column "dull": an empty cell/],
  ])('is rejected with the error location (%#)', async (table, message) => {
    await expect(readThermalFile(createTextFile(formatCsvRows(table)))).rejects.toThrow(message);
  });
});

describe('a plan file', () => {
  const plant = createDefaultPlant();
  const readPlanRows = (rows) =>
    readPlanFile(createTextFile(formatCsvRows(rows)), { plant, stepMinutes: 30, steps: 96 });
  const readTurbineBlocks = async (rows) =>
    listSetPointBlocks((await readPlanRows(rows)).plan.cycleMW)
      .filter(({ setPointMW }) => setPointMW)
      .map(Object.values);

  test('round-trips through export and import', async () => {
    const createSetPointArbitrary = ({ minMW, maxMW }) =>
      fc.oneof(fc.constant(0), fc.double({ min: minMW, max: maxMW, noNaN: true }));
    const steps = fc.array(fc.tuple(createSetPointArbitrary(plant.receiver), createSetPointArbitrary(plant.cycle)), {
      minLength: 1,
      maxLength: 200,
      size: 'max',
    });
    const property = fc.asyncProperty(steps, fc.constantFrom(10, 15, 30, 60), async (pairs, stepMinutes) => {
      const plan = { receiverMW: pairs.map(([r]) => r), cycleMW: pairs.map(([, c]) => c) };
      const frame = { plant, stepMinutes, steps: pairs.length };
      expect(await readPlanFile(createTextFile(formatPlanCsv(plan, stepMinutes)), frame)).toEqual({
        plan,
        warnings: [],
      });
    });
    await fc.assert(property, { seed: 4, numRuns: 40 });
  });

  test('may list only its changes', async () => {
    const expected = [
      [34, 42, 329],
      [82, 96, 100],
    ];
    expect(await readTurbineBlocks(['hour,receiver_mw,cycle_mw', '17,0,329', '20,200,', '21,0,0', '41,0,100'])).toEqual(
      expected,
    );
    expect(
      await readTurbineBlocks(['Time,Receiver,Turbine', '5:00 PM,off,329', '21:00,off,off', '17:00,off,100']),
    ).toEqual(expected);
    expect(
      await readTurbineBlocks(['Time,Receiver,Turbine', 'Day 1 17:00,0,329', 'Day 1 21:00,0,0', 'Day 2 17:00,0,100']),
    ).toEqual(expected);
  });

  test('with one day of clock times repeats daily, with a warning', async () => {
    const rows = ['time,receiver,turbine', '17:00,0,329', '21:00,0,0'];
    expect(await readTurbineBlocks(rows)).toEqual([
      [34, 42, 329],
      [82, 90, 329],
    ]);
    expect((await readPlanRows(rows)).warnings[0]).toContain('repeated on every day');
  });

  test.each([
    [['17,0,30'], /row 2, column "cycle_mw": "30" .* from 65.7 to 329/],
    [['17.25,0,100'], /row 2, column "hour": "17.25" falls inside a 30-minute step/],
    [['50,0,100'], /past the 48-hour horizon/],
    [range(48).map((k) => [k / 2, 0, 0]), /covers 24 hours, but the horizon is 48/],
    [
      range(96)
        .map((k) => [k / 2, 0, 0])
        .toSpliced(9, 1),
      /row 11, .* should be hour 4.5/,
    ],
  ])('is rejected with the error location (%#)', async (rows, message) => {
    await expect(readPlanRows(['hour,receiver_mw,cycle_mw', ...rows])).rejects.toThrow(message);
  });
});
