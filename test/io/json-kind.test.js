import { describe, expect, test } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { readPlantFile, readTariffFile } from '../../src-main/io/plant/plant-file';
import { readThermalFile } from '../../src-main/io/plant/thermal-file';
import { SAM_CASE, createTextFile } from './fixtures';

const createFile = (json) => createTextFile(JSON.stringify(json), 'input.json');
const buildSchedule = (getPeriod) => range(12).map(() => range(24).map(getPeriod));
const URDB_RATE = {
  energyratestructure: [[{ rate: 0.03 }], [{ rate: 0.1, adj: 0.01 }]],
  energyweekdayschedule: buildSchedule((hour) => Number(hour === 18)),
  energyweekendschedule: buildSchedule(() => 0),
};

test.each([
  [
    readPlantFile,
    [
      { time: 1, dni: 2 },
      { time: 2, dni: 3 },
    ],
    'a time series, not a plant file',
  ],
  [readPlantFile, { solar_resource_data: { lat: 30, hour: [1, 2], dn: [0, 0] } }, 'a time series, not a plant file'],
  [readPlantFile, { basePrice: 30, periods: [] }, 'a tariff file, not a plant file'],
  [readPlantFile, URDB_RATE, 'a URDB tariff, not a plant file'],
  [readTariffFile, { storage: { capacityMWh: 900 } }, 'a plant file, not a tariff file'],
  [readTariffFile, { hourly: { time: [1, 2] } }, 'a time series, not a tariff file'],
])('a JSON file of another kind is rejected by its kind (%#)', (readFile, json, message) => {
  expect(() => readFile(createFile(json))).toThrow(`input.json: this is ${message}.`);
});

test('a SAM case in a "defaults" wrapper gives the same plant and tariff', () => {
  const schedule = buildSchedule(() => 1);
  const prices = {
    dispatch_sched_weekday: schedule,
    dispatch_sched_weekend: schedule,
    dispatch_tod_factors: [2],
    ppa_price_input: [0.04],
  };
  const file = createFile({ defaults: { SystemDesign: SAM_CASE, Revenue: prices } });
  expect(readPlantFile(file).plant).toEqual(readPlantFile(createFile(SAM_CASE)).plant);
  expect(readTariffFile(file).basePrice).toBe(80);
});

describe('a URDB rate', () => {
  test.each([URDB_RATE, { items: [URDB_RATE] }])('gives prices per MWh by day type (%#)', (json) => {
    expect(readTariffFile(createFile(json))).toMatchObject({
      basePrice: 30,
      periods: [{ fromHour: 18, toHour: 19, price: 110, days: expect.objectContaining({ length: 5 }) }],
    });
  });

  test('with sell rates has separate buying prices', () => {
    const energyratestructure = [[{ rate: 0.03, sell: 0.02 }], [{ rate: 0.1, sell: 0.02 }]];
    expect(readTariffFile(createFile({ ...URDB_RATE, energyratestructure }))).toMatchObject({
      basePrice: 20,
      periods: [],
      buyTariff: { basePrice: 30, periods: [{ price: 100 }] },
    });
  });

  test.each([
    [{ energyratestructure: [[{ rate: 0.03 }, { rate: 0.05 }]] }, /period 0 has 2 tiers/],
    [{ energyratestructure: [[{ rate: 0.03 }]] }, /period 1 is scheduled but has no price/],
    [{ energyweekendschedule: undefined }, /energyweekendschedule: .*12 rows of 24/],
    [{ items: [URDB_RATE, URDB_RATE] }, /expected 1 URDB rate, got 2/],
  ])('is rejected with the cause (%#)', (overrides, message) => {
    expect(() => readTariffFile(createFile({ ...URDB_RATE, ...overrides }))).toThrow(message);
  });
});

test.each([
  ['hour,day\n0,300\n1,300\n', ['day']],
  ['hour,day,other\n0,0,0\n1,300,200\n', ['day', 'other']],
  ['day,hour,other\n1,0,0\n1,1,200\n', ['other']],
])('a thermal column named "day" is a scenario unless it holds day numbers (%#)', async (text, labels) => {
  expect((await readThermalFile(createTextFile(text))).columns.map(({ label }) => label)).toEqual(labels);
});
