import { readdirSync } from 'node:fs';
import { Piscina } from 'piscina';
import { expect, test, vi } from 'vitest';
import { createPool } from '../../../src-main/app/workers/pool';

vi.mock('node:os', () => ({ availableParallelism: () => 64 }));
vi.mock('piscina');

test('the default pool stays under 100 WebAssembly instances on 64 cores', () => {
  createPool('worker.cjs');
  const [[{ maxThreads }]] = vi.mocked(Piscina).mock.calls;
  const moduleCount = readdirSync('src-main', { recursive: true }).filter((path) => path.endsWith('.as.ts')).length;
  // The app also has a main thread and two pools of 2 threads.
  expect((maxThreads + 5) * moduleCount).toBeLessThan(100);
  expect(maxThreads).toBeGreaterThanOrEqual(16);
});
