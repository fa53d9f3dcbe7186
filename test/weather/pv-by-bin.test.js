import { expect, test } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { estimatePvByBin } from '../../src-main/weather/pv-by-bin';

const INDEXES = [0.05, 0.2, 0.4, 0.55, 0.7, 0.85, 0.93, 1];
const createSamples = (count, index, pvMWe) => range(count).map(() => ({ index, pvMWe }));

test('an empty bin takes the regression value', () => {
  const pvByBin = estimatePvByBin([...createSamples(50, 0.05, 24), ...createSamples(50, 1, 100)], INDEXES);
  INDEXES.forEach((index, bin) => expect(pvByBin[bin]).toBeCloseTo(20 + 80 * index));
});

test('one outlier barely shifts its bin, and many samples override the regression', () => {
  const baseSamples = [...createSamples(500, 0.05, 24), ...createSamples(500, 1, 100)];
  expect(estimatePvByBin([...baseSamples, ...createSamples(1, 0.55, 100)], INDEXES)[3]).toBeLessThan(69);
  expect(estimatePvByBin([...baseSamples, ...createSamples(200, 0.55, 100)], INDEXES)[3]).toBeGreaterThan(98);
});

test('every bin has the mean output if no clear-sky index is valid', () => {
  expect(estimatePvByBin([...createSamples(10, NaN, 2), ...createSamples(10, NaN, 4)], INDEXES)).toEqual(
    INDEXES.map(() => 3),
  );
  expect(estimatePvByBin([], INDEXES)).toEqual(INDEXES.map(() => 0));
});
