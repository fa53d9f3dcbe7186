import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readKnownPrices } from '../../src-main/io/known-prices';
import { readTariffFile } from '../../src-main/io/plant/plant-file';
import { importPrices } from '../../src-main/io/series/import';
import { convertSamTariff } from '../../src-main/io/tariff/sam-tariff';
import { createDefaultTariff, isDefaultTariff } from '../../src-main/model/market/tariff';
import { createPriceModel } from '../../src-main/weather/prices';
import { resample } from '../../src-main/weather/series';
import { runCli, runCliJson, createTempDirectory } from '../support/cli';
import { readSharedJson, getSharedPath, shouldSkipSharedTests } from '../support/shared';

const SITE = { utcOffsetHours: -8 };
const directory = createTempDirectory();
const readSharedFile = (...parts) => ({ name: parts.at(-1), bytes: readFileSync(getSharedPath(...parts)) });

describe.skipIf(shouldSkipSharedTests('the reference tariffs'))('reference inputs', () => {
  const getHourlyPrices = (name, date) =>
    createPriceModel(readTariffFile(readSharedFile('cases', 'inputs', name)), SITE)(
      { startMs: Date.parse(`${date}T00:00-08:00`), stepMinutes: 60 },
      24,
    ).price;
  const getCaseFlags = (name) =>
    readSharedJson('cases', 'inputs', 'expected.json')
      .find(({ file }) => file === name)
      .flags.map((flag) => (/\.(csv|json)$/.test(flag) ? getSharedPath('cases', 'inputs', flag) : flag));
  const getMeanProfit = (flags) => runCliJson('study', ...flags).methods.pk.sampling.meanProfit;
  const removeFileFlags = (flags) => flags.slice(0, flags.indexOf('--tariff'));

  it('a peak from 16:30 prices the hour from 16:00 at 80', () => {
    expect(getHourlyPrices('tariff-half-hour.json', '2021-07-16').slice(15, 18)).toEqual([40, 80, 120]);
  });

  it('a weekday peak is absent at the weekend, and earns less than a daily one', () => {
    const dates = ['2021-07-16', '2021-07-17', '2021-07-18', '2021-07-19'];
    expect(dates.map((date) => Math.max(...getHourlyPrices('tariff-weekdays.json', date)))).toEqual([120, 40, 40, 120]);
    const flags = getCaseFlags('tariff-weekdays.json');
    expect(getMeanProfit(flags)).toBeLessThan(0.9 * getMeanProfit(removeFileFlags(flags)));
  });

  it('a plant in rupiah earns 15,000 times as much', () => {
    const flags = getCaseFlags('tariff-rupiah.json');
    expect(getMeanProfit(flags) / getMeanProfit(removeFileFlags(flags))).toBeCloseTo(15_000, 0);
  });

  it('a tariff per kWh raises a warning', () => {
    expect(runCli('study', ...getCaseFlags('tariff-per-kwh.json')).stderr).toMatch(/per kWh/);
  });

  it('SAM’s run gives the preset tariff, and a case without a financial model gives none', () => {
    expect(isDefaultTariff(readTariffFile(readSharedFile('data', 'sam-runs', 'tower-115.json')))).toBe(true);
    expect(convertSamTariff('case', readSharedJson('data', 'sam', 'tower-inputs.json'))).toEqual({
      keys: [],
      warnings: [],
    });
  });

  it.each([
    ['price-formats', 'aemo-sa1-30min.csv', '$'],
    ['price-formats', 'aemo-vic1-5min.csv', '$'],
    ['price-formats', 'entsoe-finland.csv', '€'],
    ['mount-isa', 'price-2017.csv', '$'],
  ])(
    '%s/%s gives the same prices when read as day-ahead prices and as a history',
    async (subdirectory, name, currency) => {
      const [files, site] = [[readSharedFile('data', subdirectory, name)], { utcOffsetHours: 10 }];
      const { segments } = (await importPrices({ files, corrections: site })).prices;
      const startMs = segments[0].startMs + 6 * 3_600_000;
      const { known } = readKnownPrices({ files, site, tariff: { ...createDefaultTariff(), currency }, startMs });
      expect(known.startMs).toBeLessThanOrEqual(startMs);
      expect(known.pricePerMWh).toEqual(
        resample(segments, 'pricePerMWh', known, known.pricePerMWh.length).map((price) => expect.closeTo(price, 6)),
      );
    },
  );
});

it('a thermal file needs a date under a weekday tariff, and pays for bought power', () => {
  const writeTempFile = (name, text) => (writeFileSync(join(directory, name), text), join(directory, name));
  const thermal = writeTempFile(
    'sun.csv',
    ['hour,sun', ...Array.from({ length: 24 }, (_, h) => `${h},${h > 6 && h < 17 ? 600 : 0}`)].join('\n'),
  );
  const tariff = { basePrice: 40, periods: [{ fromHour: '4pm', toHour: '9pm', price: 120, days: 'Mon-Fri' }] };
  const flags = (tariffOverrides) => [
    'plan',
    '--thermal',
    thermal,
    '--method',
    'pk',
    '--tariff',
    writeTempFile('t.json', JSON.stringify({ ...tariff, ...tariffOverrides })),
  ];
  const getProfitOnDate = (date, tariffOverrides) => runCliJson(...flags(tariffOverrides), '--date', date).meanProfit;
  expect(runCli(...flags()).stderr).toMatch(/depend on the day.*Add --date/);
  const friday = getProfitOnDate('2021-07-16');
  expect(getProfitOnDate('2021-07-17')).toBeLessThan(friday);
  expect(getProfitOnDate('2021-07-16', { buySurcharge: 50 })).toBeLessThan(friday);
});
