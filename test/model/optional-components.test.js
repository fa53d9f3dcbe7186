import { describe, expect, it } from 'vitest';
import { listInputWarnings } from '../../src-main/analyses/inputs/plausibility';
import { getSweepParameter, listSweepParameters, listDefaultSweepValues } from '../../src-main/analyses/what-if/sweep';
import { formatPlanCsv, readPlanFile } from '../../src-main/io/plant/plan-file';
import { readPlantFile, readTariffFile } from '../../src-main/io/plant/plant-file';
import { readPvFile, readThermalFile } from '../../src-main/io/plant/thermal-file';
import { validateProjectPlant } from '../../src-main/model/checked-plant';
import { withFirmPower, withoutFirmPower } from '../../src-main/model/market/contract';
import { OPTIONAL_COMPONENTS } from '../../src-main/model/components';
import { listOptionalComponents, withComponent, withoutComponent, withValues } from '../../src-main/model/parameters';
import { createDefaultPlant, parsePlant } from '../../src-main/model/plant';
import { createHybridPlant, createSamTowerPlant } from '../../src-main/model/presets';
import { getValueSource } from '../../src-main/model/sources';
import { listTariffDayGroups, createDefaultTariff, parseTariff } from '../../src-main/model/market/tariff';
import { withKnownPrices } from '../../src-main/weather/expected-prices';
import { createPriceModel } from '../../src-main/weather/prices';
import { getPvSourceFractions, formatPvSource } from '../../src-main/weather/pv-data-source';
import { createThermalModel } from '../../src-main/weather/thermal';
import { requestsSchema } from '../../src-main/analyses/registry';
import { createDefaultSettings } from '../../src-main/analyses/inputs/settings';
import { convertProjectCurrency } from '../../src-renderer/screens/weather/currency-conversion';

const createFile = (name, text) => ({ name, bytes: Buffer.from(text) });
const createFullPlant = () => OPTIONAL_COMPONENTS.reduce(withComponent, createDefaultPlant());
const FIRM_TARIFF = {
  basePrice: 60,
  shortfallPerMWh: 120,
  pvPrice: 25,
  periods: [{ fromHour: 6, toHour: 17.25, price: 60, firmMWe: 100, days: 'weekdays' }],
};

describe('optional components', () => {
  it.each(OPTIONAL_COMPONENTS)(
    '$name can be added to either preset, and removing it restores the preset',
    (component) => {
      for (const plant of [createDefaultPlant(), createSamTowerPlant()]) {
        const added = parsePlant(withComponent(plant, component));
        expect(listOptionalComponents(added)).toEqual([component]);
        expect(getValueSource(added, component.parameters[0].path)).toBe('inferred');
        expect(withoutComponent(added, component)).toStrictEqual(plant);
      }
    },
  );

  it('compose the hybrid preset', () => {
    expect(createHybridPlant()).toMatchObject({
      pv: { acMW: 250, dcMW: 325, mount: 'tracker' },
      grid: { exportMWe: 200 },
      heater: { maxMWe: 60, fromGrid: false },
    });
  });

  const createStart = (afterHours) => ({ afterHours, hours: 2, MWh: 200, cost: 9000 });
  it.each([
    [{ grid: { exportMWe: 21 } }, /grid.exportMWe: 21 is under the 21.168 MWe/],
    [{ grid: { exportMWe: 22 }, cycle: { outputByAirC: [[0, 1.1]] } }, /22 is under the 23.285 MWe/],
    [{ cycle: { warmStart: createStart(48), coldStart: createStart(8) } }, /coldStart.afterHours: 8 is not later/],
    [{ cycle: { warmStart: { afterHours: 8, hours: 2, MWh: 9 } } }, /warmStart.cost: it is missing/],
    [{ receiver: { standbyHours: 1 } }, /standbyMW: standby needs the heat/],
    [{ receiver: { standbyMW: 35 } }, /standbyHours: standby needs the longest time/],
    [{ pv: { acMW: 100 } }, /pv.dcMW: it is missing/],
    [{ pv: { acMW: 100, dcMW: 130, mount: 'roof' } }, /pv.mount: write "tracker" or "fixed"/],
    [{ heater: { maxMWe: 60, efficiency: 99 } }, /heater.efficiency: 99 is not allowed/],
  ])('refuses %j', (plant, message) => expect(() => parsePlant(plant)).toThrow(message));

  it('are named by their screen labels in validation errors', () => {
    const plant = withValues(createHybridPlant(), { 'grid.exportMWe': 5 });
    expect(() => validateProjectPlant(plant, 30)).toThrow(/^Plant, Connection, Export limit: 5 is under/);
  });

  it.each([
    [{ pv: { acMW: 325, dcMW: 250 } }, {}, /not swapped/],
    [{ heater: { maxMWe: 60 } }, {}, /heater can never run/],
    [{ pv: { acMW: 100, dcMW: 130, tiltDeg: 20 } }, {}, /is on trackers/],
    [{ receiver: { standbyHours: 0.4, standbyMW: 30 } }, {}, /less than one step of 30 minutes/],
    [{ cycle: { coldStart: { afterHours: 48, hours: 3, MWh: 4000, cost: 0 } } }, {}, /cold start takes 4,000 MWht/],
    [{ grid: { exportMWe: 90 } }, FIRM_TARIFF, /never be met: the connection takes 90 MWe/],
    [{}, { ...FIRM_TARIFF, shortfallPerMWh: undefined }, /no charge on shortfall/],
    [{}, { shortfallPerMWh: 50 }, /no period has firm power/],
  ])('doubts %j under %j', (plant, tariff, message) => {
    const warnings = listInputWarnings({
      plant: parsePlant(plant),
      tariff: parseTariff({ basePrice: 60, ...tariff }),
      settings: { stepMinutes: 30 },
    });
    expect(warnings.map(({ finding, suggestedFix }) => `${finding} ${suggestedFix}`)).toEqual([
      expect.stringMatching(message),
    ]);
  });

  it('raise no warning at their suggested values', () => {
    const plant = createFullPlant();
    expect(listInputWarnings({ plant, tariff: parseTariff(withFirmPower(createDefaultTariff(), plant)) })).toEqual([]);
  });

  it('have their costs converted at an exchange rate', () => {
    const document = {
      plant: createFullPlant(),
      tariff: parseTariff(FIRM_TARIFF),
      settings: createDefaultSettings(),
      ownPlans: [],
    };
    const { plant, tariff } = convertProjectCurrency({ ...document, requests: requestsSchema.parse({}) }, 7, true);
    expect([plant.cycle.warmStart.cost, plant.cycle.coldStart.cost]).toEqual([56_000, 105_000]);
    expect([tariff.shortfallPerMWh, tariff.pvPrice, tariff.periods[0].firmMWe]).toEqual([840, 175, 100]);
  });
});

describe('a contract', () => {
  const friday = { startMs: Date.UTC(2024, 0, 5), stepMinutes: 30 };

  it('keeps its tariff calendar when prices come from a history', () => {
    const history = { segments: [{ ...friday, pricePerMWh: new Float64Array(96).fill(9) }], typicalYear: false };
    const prices = createPriceModel(parseTariff(FIRM_TARIFF), { utcOffsetHours: 0 }, history)(friday, 96);
    expect([11, 12, 33, 34, 35, 48 + 20].map((k) => prices.firmMWe[k])).toEqual([0, 100, 100, 50, 0, 0]);
    expect([prices.price[20], prices.pvPrice[20], prices.shortfallPerMWh[20]]).toEqual([9, 25, 120]);
    expect(listTariffDayGroups(parseTariff(FIRM_TARIFF)).map(({ label }) => label)).toEqual([
      'Monday to Friday',
      'Saturday and Sunday',
    ]);
  });

  it('applies firm power in steps without a known price', () => {
    const merged = withKnownPrices({ price: [1, 2], firmMWe: [5, 5] }, { price: [7, NaN], firmMWe: [0, 80] });
    expect(merged).toEqual({ price: [7, 2], firmMWe: [0, 80] });
  });

  it('is rejected in buyTariff, and removing it restores the tariff', () => {
    const buyTariff = { basePrice: 1, periods: FIRM_TARIFF.periods };
    expect(() => parseTariff({ basePrice: 1, buyTariff })).toThrow(/"firmMWe" is not a known key/);
    expect(withoutFirmPower(withFirmPower(createDefaultTariff(), createDefaultPlant()))).toEqual(createDefaultTariff());
  });
});

describe('PV', () => {
  const site = { latitudeDeg: -25, longitudeDeg: 0, utcOffsetHours: 0 };
  const noon = { startMs: Date.UTC(2024, 5, 21, 11), stepMinutes: 30 };
  const createFourValues = (...values) => Float64Array.from({ length: 4 }, (_, i) => values[i] ?? values[0]);
  const weather = [
    {
      ...noon,
      dniWM2: createFourValues(900),
      airC: createFourValues(20),
      windMS: createFourValues(2),
      ghiWM2: createFourValues(800, 800, NaN, NaN),
      pvMWe: createFourValues(77, NaN, NaN, -1),
    },
  ];
  const computePvOutput = (pv) => createThermalModel(parsePlant({ pv }), site, weather)(noon, 5).pvMWe;

  it('uses the provided series in each step, else GHI, else DNI', () => {
    const [provided, withGhi, estimated, negativeInput, missing] = computePvOutput({ acMW: 200, dcMW: 100 });
    expect([provided, negativeInput, missing]).toEqual([77, 0, NaN]);
    // At a zenith angle of 48°, this GHI implies more diffuse irradiance than the estimate from DNI.
    expect(withGhi).toBeGreaterThan(1.1 * estimated);
    expect(formatPvSource(getPvSourceFractions(weather))).toMatch(
      /own column \(50%.*GHI \(25%.*estimated from DNI alone.*\(25%/,
    );
    expect(computePvOutput(undefined)).toBeUndefined();
  });

  it('faces north in the southern hemisphere, and is clipped at acMW', () => {
    const [tilted, horizontal] = [undefined, 0].map(
      (tiltDeg) => computePvOutput({ acMW: 200, dcMW: 100, mount: 'fixed', tiltDeg })[2],
    );
    expect(tilted).toBeGreaterThan(1.25 * horizontal);
    expect(computePvOutput({ acMW: 40, dcMW: 100 })[2]).toBe(40);
  });
});

describe('files', () => {
  it('of plants and tariffs accept case-insensitive keys and values as strings', () => {
    const text = '{"PV": {"ACMW": "100", "dcmw": 130, "Mount": "Fixed"}, "Heater": {"maxmwe": 5, "fromgrid": "yes"}}';
    const { pv, heater } = readPlantFile(createFile('p.json', text)).plant;
    expect([pv.acMW, pv.mount, heater.fromGrid]).toEqual([100, 'fixed', true]);
    expect(readPlantFile(createFile('p.json', JSON.stringify(createFullPlant()))).plant).toEqual(createFullPlant());
    expect(readTariffFile(createFile('t.json', '{"basePrice": 1, "PVprice": "25"}')).pvPrice).toBe(25);
  });

  const frame = { plant: createHybridPlant(), stepMinutes: 60, steps: 3 };
  const readPlan = async (text, overrides) =>
    (await readPlanFile(createFile('plan.csv', text), { ...frame, ...overrides })).plan;

  it('of plans round-trip heaterMWe and follows', async () => {
    const plan = {
      receiverMW: [0, 700, 0],
      cycleMW: [0, 329, 329],
      heaterMWe: [60, 0.5, 0],
      follows: [false, true, false],
    };
    expect(await readPlan(formatPlanCsv(plan, 60))).toEqual(plan);
    expect((await readPlan('hour,receiver_mw,cycle_mw,Heater (kWe)\n1,0,0,9000\n2,0,100,\n')).heaterMWe).toEqual([
      0, 9, 9,
    ]);
  });

  it('of plans are rejected if heaterMWe exceeds the heater’s rating', async () => {
    const text = (mwe) => `hour,receiver_mw,cycle_mw,heater_mwe\n0,0,0,${mwe}\n`;
    await expect(readPlan(text(61))).rejects.toThrow(/row 2.*from 0 to 60 MWe/);
    await expect(readPlan(text(5), { plant: createDefaultPlant() })).rejects.toThrow(/the plant has none/);
    expect(await readPlan(text(0), { plant: createDefaultPlant() })).not.toHaveProperty('heaterMWe');
  });

  it('of PV are paired with the thermal file’s scenarios', async () => {
    const thermal = await readThermalFile(createFile('thermal.csv', 'hour,a,b\n0,0,0\n1,0,0\n'));
    const readPv = (text) => readPvFile(createFile('pv.csv', text), thermal);
    expect((await readPv('hour,b,a\n0,1,2\n1,3,4\n')).flat()).toEqual([2, 4, 1, 3]);
    expect((await readPv('hour,x,y\n0,1,2\n1,3,4\n')).flat()).toEqual([1, 3, 2, 4]);
    expect((await readPv('hour,pv\n0,1\n1,3\n')).flat()).toEqual([1, 3, 1, 3]);
    await expect(readPv('hour,a,b\n0,1,2\n0.5,3,4\n')).rejects.toThrow(/2 steps of 30 minutes, but the thermal file/);
    await expect(readPv('hour,a,b,c\n0,1,2,3\n1,3,4,5\n')).rejects.toThrow(/2 scenarios, and this has 3/);
    await expect(readPv('hour,a\n0,1\n1,3\n')).rejects.toThrow(/2 scenarios, and this has 1/);
  });
});

describe('what-if', () => {
  const baseInputs = { plant: createDefaultPlant(), tariff: createDefaultTariff() };

  it('sweeps an absent component, including the case without it', () => {
    const heater = getSweepParameter(
      { ...baseInputs, plant: withoutComponent(createHybridPlant(), OPTIONAL_COMPONENTS[2]) },
      'heater.maxMWe',
    );
    expect(listDefaultSweepValues(heater)).toEqual([0, 30, 60, 90]);
    expect([0, 60].map((mwe) => heater.apply(mwe).plant.heater)).toEqual([undefined, createHybridPlant().heater]);
    expect(getSweepParameter(baseInputs, 'pv.acMW').apply(100).plant.pv).toMatchObject({ acMW: 100, dcMW: 130 });
    expect(getSweepParameter(baseInputs, 'cycle.minUpHours').apply(2).plant.cycle).not.toHaveProperty('minDownHours');
  });

  it('sweeps every numeric parameter of each component and of the contract', () => {
    const plant = withValues(createFullPlant(), { 'pv.mount': 'fixed' });
    const inputs = { plant, tariff: parseTariff(FIRM_TARIFF), site: { latitudeDeg: -20 } };
    const terms = ['tariff.periods.1.firmMWe', 'tariff.shortfallPerMWh', 'tariff.pvPrice'];
    for (const path of [
      ...OPTIONAL_COMPONENTS.flatMap(({ numbers }) => numbers.map((parameter) => parameter.path)),
      ...terms,
    ]) {
      const { value, apply } = getSweepParameter(inputs, path);
      expect(getSweepParameter({ ...inputs, ...apply(0.9 * value) }, path).value, path).toBe(0.9 * value);
      expect(value, path).toBeGreaterThan(0);
    }
    expect(listSweepParameters(baseInputs).filter(({ group }) => group === 'Contract')).toEqual([]);
  });
});
