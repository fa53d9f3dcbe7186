import { expect, test } from 'vitest';
import { computePredictionBound } from '../../src-main/analyses/outcomes/statistics';
import { computeAnnualMetrics } from '../../src-main/analyses/yield/metrics';
import { YIELD_KEYS } from '../../src-main/analyses/yield/schema';
import { computePercentile, range } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { createDefaultPlant } from '../../src-main/model/plant';

const TRIAL_COUNT = 8000;
const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
const DISTRIBUTIONS = {
  normal,
  'skewed to bad years': (random) => -Math.exp(0.6 * normal(random)),
  'with a volcano in one year of twelve': (random) => normal(random) - (random() < 1 / 12 ? 4 : 0),
};

function computeCoverage(computeBound, years, draw) {
  const random = createSeededRandom(years);
  return (
    range(TRIAL_COUNT).filter(() => computeBound(range(years).map(() => draw(random))) < draw(random)).length /
    TRIAL_COUNT
  );
}

const p90 = (values) => computePredictionBound(values, 0.9);

test.each(Object.keys(DISTRIBUTIONS))('a new year exceeds the P90 with 90% probability: %s', (source) => {
  for (const years of [9, 10, 14, 25])
    expect(Math.abs(computeCoverage(p90, years, DISTRIBUTIONS[source]) - 0.9)).toBeLessThan(0.02);
});

test('with fewer than nine years, the coverage holds for a normal distribution', () => {
  for (const years of [2, 4, 8]) expect(Math.abs(computeCoverage(p90, years, normal) - 0.9)).toBeLessThan(0.015);
});

test('the sample’s tenth percentile of ten years has too low a coverage', () => {
  expect(computeCoverage((values) => computePercentile(values, 0.1), 10, normal)).toBeLessThan(0.85);
});

test('a yield’s P90 of ten years lies a tenth of the way from the worst to the next', () => {
  const createMonthTotals = (value) => Object.fromEntries(YIELD_KEYS.map((key) => [key, value]));
  const years = range(10).map((i) => ({
    year: 2001 + i,
    months: range(12).map(() => createMonthTotals(100 + 10 * i)),
  }));
  expect(computeAnnualMetrics({ years, inputs: { plant: createDefaultPlant() } }).profit.p90).toBeCloseTo(12 * 101, 6);
});
