import { describe, expect, it } from 'vitest';
import { range, sum } from '../../src-main/util/numbers';
import { sampleIndex } from '../../src-main/util/random';
import { MINUTE_MS } from '../../src-main/util/time';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createDefaultTariff, parseTariff } from '../../src-main/model/market/tariff';
import { computeKMedoids, findTypicalProfile } from '../../src-main/weather/medoids';
import { drawStratifiedSample } from '../../src-main/weather/sampling';
import { resample, getSeriesSpan } from '../../src-main/weather/series';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { createThermalModel } from '../../src-main/weather/thermal';
import { createPriceModel } from '../../src-main/weather/prices';
import { createMonthWindows } from '../../src-main/weather/windows';
import { forRandom } from '../support/random-cases';

const site = { latitudeDeg: -31.2, longitudeDeg: 136.8, utcOffsetHours: 9.5 };
const createPriceSeries = (startMinute, stepMinutes, values) => ({
  startMs: startMinute * MINUTE_MS,
  stepMinutes,
  pricePerMWh: Float64Array.from(values),
});

describe('resampling', () => {
  it('conserves energy between any two steps', () =>
    forRandom(100, (random) => {
      const [from, to] = [1 + sampleIndex(random, 60), [10, 15, 30, 60][sampleIndex(random, 4)]];
      const values = range(to * 3).map(() => 1000 * random());
      const resampled = resample(
        [createPriceSeries(7, from, values)],
        'pricePerMWh',
        { startMs: 7 * MINUTE_MS, stepMinutes: to },
        from * 3,
      );
      expect(sum(resampled) * to).toBeCloseTo(sum(values) * from, 5);
    }));

  it('weights by overlap across segments, and returns NaN for uncovered steps', () => {
    const segments = [createPriceSeries(30, 60, [10, 20]), createPriceSeries(150, 15, [40, 80, NaN, 1, 1, 1])];
    expect(resample(segments, 'pricePerMWh', { startMs: 0, stepMinutes: 60 }, 5)).toEqual([NaN, 15, 40, NaN, NaN]);
  });
});

describe('windows', () => {
  const createTestWindows = (weather, month, split, tariff = createDefaultTariff()) =>
    createMonthWindows({
      thermal: createThermalModel(createDefaultPlant(), site, weather.segments),
      prices: createPriceModel(tariff, site),
      span: getSeriesSpan(weather.segments, 'dniWM2'),
      utcOffsetHours: 9.5,
      month,
      horizonHours: 48,
      stepMinutes: 30,
      split,
    });

  it('exclude and count those with missing data or spanning both sets', () => {
    const weather = generateSyntheticWeather(site, 2010, 2011, 1);
    weather.segments[0].dniWM2[(334 + 9) * 48 + 24] = NaN;
    const { sampling, testing, dropped } = createTestWindows(weather, 12, { kind: 'years', testFromYear: 2011 });
    expect(dropped).toEqual({ missingWeather: 3, missingPrices: 0, spanning: 1 });
    expect([sampling.length, testing.length]).toEqual([28, 30]);
    expect(sampling.map((window) => window.label)).not.toContain('2010-12-09');
  });

  it('split one year by alternate weeks, with no day in both sets', () => {
    const { sampling, testing } = createTestWindows(generateSyntheticWeather(site, 2010, 2010, 1), 3, {
      kind: 'alternateWeeks',
    });
    expect(testing.map((window) => Number(window.label.slice(8)))).toEqual([
      8, 9, 10, 11, 12, 13, 22, 23, 24, 25, 26, 27,
    ]);
    expect(sampling).toHaveLength(15);
  });

  it('use the tariff of the next month after the month boundary', () => {
    const tariff = parseTariff({ basePrice: 1, periods: [{ fromHour: 0, toHour: 24, price: 2, months: [2] }] });
    const { price } = createTestWindows(
      generateSyntheticWeather(site, 2010, 2010, 1),
      1,
      { kind: 'none' },
      tariff,
    ).sampling.at(-1);
    expect([price[47], price[48]]).toEqual([1, 2]);
  });
});

describe('stratified sampling', () => {
  it('draws one from each stratum, the same for the same seed', () => {
    const values = range(140).reverse();
    const drawn = drawStratifiedSample(values, 14, 5);
    expect(drawn.map((index) => Math.floor(values[index] / 10))).toEqual(range(14));
    expect(drawStratifiedSample(values, 14, 5)).toEqual(drawn);
    expect(drawStratifiedSample(values, 14, 6)).not.toEqual(drawn);
  });
});

describe('medoids', () => {
  const profiles = [[0], [1], [2], [50], [100], [101], [102], [103], [104]];
  it('give the most central profile, or the largest cluster’s', () => {
    expect(findTypicalProfile(profiles, 1)).toBe(4);
    expect(findTypicalProfile(profiles, 2)).toBe(6);
    expect(
      computeKMedoids(profiles, 3)
        .map((cluster) => cluster.medoid)
        .sort(),
    ).toEqual([1, 3, 6]);
  });
});

describe('synthetic weather', () => {
  it('has about 2,600 kWh/m² a year, with day-to-day persistence', () => {
    const { segments, synthetic } = generateSyntheticWeather(site, 2007, 2022, 1);
    expect(synthetic).toBe(true);
    expect(Math.abs(sum(segments[0].dniWM2) / 2000 / 16 - 2600)).toBeLessThan(60);
    const isOvercast = range(5844).map((day) => sum(segments[0].dniWM2.subarray(day * 48, day * 48 + 48)) / 2000 < 2);
    const overcastFraction = isOvercast.filter(Boolean).length / isOvercast.length;
    expect(isOvercast.filter((today, day) => today && isOvercast[day - 1]).length / isOvercast.length).toBeGreaterThan(
      1.5 * overcastFraction ** 2,
    );
  });
});
