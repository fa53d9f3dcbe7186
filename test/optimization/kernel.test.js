import { describe, expect, it } from 'vitest';
import { createSeededRandom } from '../../src-main/util/random';
import { evaluatePlan } from '../../src-main/optimization/problem';
import { IncrementalEvaluator } from '../../src-main/optimization/annealing/incremental-evaluator';
import { createKernel } from '../../src-main/optimization/annealing/kernel';
import { proposeMove } from '../../src-main/optimization/annealing/moves';
import { forRandom, createRandomCase, createRandomExtendedCase } from '../support/random-cases';

/** Allows for float32 rounding in sums of about 100,000. */
const MONEY_TOLERANCE = 0.2;

describe('the WebAssembly kernel, over random plants, states, limits, prices and objectives', () => {
  it.each([
    ['like the default', createRandomCase],
    ['of any size and currency, with every term', createRandomExtendedCase],
  ])('gives every scenario the simulator’s value, for plants %s', async (_, createCase) => {
    let overflows = 0;
    await forRandom(500, (random) => {
      const { problem, plan, money = 1 } = createCase(random, { steps: 60, scenarios: 7 });
      const kernel = createKernel(problem);
      kernel.plan.receiver.set(plan.receiverMW);
      kernel.plan.cycle.set(plan.cycleMW);
      kernel.run(0, 0, kernel.vectors);
      const expected = evaluatePlan(problem, plan);
      overflows += expected.overflows;
      expect(Math.max(...expected.values.map((value, i) => Math.abs(value - kernel.values[i])))).toBeLessThan(
        MONEY_TOLERANCE * money,
      );
    });
    expect(overflows).toBeGreaterThan(100);
  });

  it('matches the simulator after many incremental changes, accepted or reverted', () =>
    forRandom(60, (random) => {
      const { problem, plan, money } = createRandomExtendedCase(random, { steps: 40, scenarios: 60 });
      const evaluator = new IncrementalEvaluator(problem, plan);
      for (let i = 0; i < 200; i++) {
        proposeMove(evaluator.draft, random, 0.01);
        if (evaluator.gain(-300 * money) >= -300 * money) evaluator.keep();
        else evaluator.draft.revert();
      }
      expect(Math.abs(evaluator.objective - evaluatePlan(problem, evaluator.draft.keptPlan()).objective)).toBeLessThan(
        MONEY_TOLERANCE * money,
      );
    }));

  it('reuses one WebAssembly instance, and throws when a stale kernel is run', () => {
    const [first, second] = [1, 2].map((seed) => createKernel(createRandomCase(createSeededRandom(seed)).problem));
    expect(first.values.buffer).toBe(second.values.buffer);
    expect(() => first.run(0, 0, 1)).toThrow('later kernel');
  });
});
