import { expect, test } from 'vitest';
import { solveDeterministicDp } from '../../src-main/optimization/perfect-knowledge/best-path';
import { computeHourlyRevenue } from '../../src-main/optimization/money-unit';
import { forRandom, createRandomExtendedCase } from '../support/random-cases';

test('a long plan is the same with and without recomputation from checkpoints', async () => {
  await forRandom(3, (random) => {
    const { problem } = createRandomExtendedCase(random, { steps: 1050, scenarios: 1 });
    const [scenario] = problem.scenarios;
    const { minMW, maxMW } = problem.plantModel.plant.cycle;
    const tolerance = 1e-3 * computeHourlyRevenue(problem, scenario);
    const options = { bands: [{ lowMW: minMW, highMW: maxMW }], everyMove: false, handovers: true, tolerance };
    const expected = solveDeterministicDp(problem, scenario, options);
    for (const maxBytes of [1, 500_000])
      expect(solveDeterministicDp(problem, scenario, options, maxBytes)).toEqual(expected);
  });
});
