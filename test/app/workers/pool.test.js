import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createPool } from '../../../src-main/app/workers/pool';
import { createOffPlan } from '../../../src-main/model/plan';
import { createSeededRandom } from '../../../src-main/util/random';
import { createTempDirectory } from '../../support/cli';
import { createRandomCase } from '../../support/random-cases';
import { createSmallInputs } from '../../support/small-study';

const directory = createTempDirectory();

function createTestPool(file = resolve('out', 'node', 'worker.cjs')) {
  const pool = createPool(file, 1);
  onTestFinished(() => pool.close());
  return pool;
}

describe('the worker pool', () => {
  it('cancels a solve that has no time limit, and runs the next task', async () => {
    const { run } = createTestPool();
    const { problem } = createRandomCase(createSeededRandom(1), { steps: 96, scenarios: 10, atLimit: 'trip' });
    const abortController = new AbortController();
    const options = {
      signal: abortController.signal,
      onProgress: ({ bound }) => bound !== null && abortController.abort(),
    };
    await expect(
      run('solveSmilp', { problem, start: createOffPlan(96), seconds: Infinity }, options),
    ).rejects.toMatchObject({
      name: 'CancelledError',
    });
    expect(await run('typicalDay', { days: [[0], [4], [5]], clusters: 1 })).toBe(1);
  });

  it('preserves InputError across the thread boundary', async () => {
    await expect(
      createTestPool().run('prepareWindows', createSmallInputs({ testFromYear: 2030 })),
    ).rejects.toMatchObject({
      name: 'InputError',
    });
  });

  it('rejects the task of a crashed thread, and runs the next task', async () => {
    const file = join(directory, 'mortal.cjs');
    writeFileSync(file, `module.exports = ({ name }) => (name === 'die' ? process.exit(3) : { value: 'alive' });`);
    const { run } = createTestPool(file);
    await expect(run('die', {})).rejects.toThrow(/thread ended unexpectedly/);
    expect(await run('live', {})).toBe('alive');
  });
});
