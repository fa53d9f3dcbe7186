import { describe, expect, it } from 'vitest';
import {
  computeDistribution,
  computePairedDifference,
  computeWelchPValue,
} from '../../src-main/analyses/outcomes/statistics';
import { range } from '../../src-main/util/numbers';
import { sampleNormal, createSeededRandom } from '../../src-main/util/random';

describe('statistics', () => {
  it('interpolates percentiles, and weights the boundary sample of the worst 10% fractionally', () => {
    const { mean, median, low, high, badCase } = computeDistribution(range(15).map((i) => 10 * i));
    expect([mean, median]).toEqual([70, 70]);
    expect([low, high, badCase].map((value) => +value.toFixed(6))).toEqual([3.5, 136.5, +(5 / 1.5).toFixed(6)]);
  });

  it('gives Welch’s p-value', () => {
    // Both have variance 2, so t = 3 ÷ √2 on 2 degrees of freedom, where p = 1 − t ÷ √(2 + t²).
    expect(computeWelchPValue([0, 2], [3, 5])).toBeCloseTo(1 - Math.sqrt(4.5 / 6.5), 6);
    expect([computeWelchPValue([1, 1], [1, 1]), computeWelchPValue([1], [2, 3])]).toEqual([1, null]);
  });

  it('detects a small, consistent gain that the unpaired test misses', () => {
    const random = createSeededRandom(1);
    const b = range(120).map(() => 50_000 * random());
    const a = b.map((value) => value + 500 + 300 * sampleNormal(random));
    expect(computePairedDifference(a, b, 7, 1).clear).toBe(true);
    expect(computeWelchPValue(a, b)).toBeGreaterThan(0.5);
    expect(computePairedDifference(b, b, 7, 1)).toEqual({ difference: 0, interval: [0, 0], clear: false });
  });

  it('has about 95% coverage for overlapping windows with blocks, and less with single draws', () => {
    const random = createSeededRandom(2);
    const samples = range(300).map(() => {
      const days = range(122).map(() => sampleNormal(random));
      return range(120).map((i) => days[i] + days[i + 1] + days[i + 2]);
    });
    const computeCoverage = (blockLength) =>
      samples.filter(
        (a) =>
          !computePairedDifference(
            a,
            a.map(() => 0),
            blockLength,
            1,
          ).clear,
      ).length / samples.length;
    expect(computeCoverage(7)).toBeGreaterThan(0.91);
    expect(computeCoverage(7)).toBeLessThan(0.99);
    expect(computeCoverage(1)).toBeLessThan(0.85);
  });
});
