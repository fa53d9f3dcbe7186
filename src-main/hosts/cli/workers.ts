import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { prepareCalendar } from '../../analyses/backtest/calendar';
import { checkPlant } from '../../analyses/check/check-plant';
import { preparePlaybook } from '../../analyses/now/playbook';
import { CancelledError } from '../../util/errors';
import { createInlineRunner } from '../../util/runner';
import { importPrices, importWeather } from '../../io/series/import';
import { createPool } from '../../app/workers/pool';
import type { JobRunner } from '../../app/workers/tasks';

/** Tasks that run on the main thread, while the workers start or instead of them. */
const MAIN_THREAD_TASKS = { importWeather, importPrices, prepareCalendar, preparePlaybook, checkPlant };

/**
 * Yields to the event loop so that a pending SIGINT is handled, then throws `CancelledError` if `signal` is aborted.
 */
export async function checkCancellation(signal?: AbortSignal): Promise<void> {
  // The first `setImmediate` may fire before the event loop polls for signals.
  await setImmediate();
  await setImmediate();
  if (signal?.aborted) throw new CancelledError();
}

const runOnMainThread: JobRunner = async (name, input, options) => {
  await checkCancellation(options?.signal);
  const output = await (createInlineRunner(MAIN_THREAD_TASKS) as JobRunner)(name, input, options);
  await checkCancellation(options?.signal);
  return output as never;
};

/** Calls `callback` with a worker pool and a signal that SIGINT aborts. `prestartCount` threads start immediately. */
export async function withWorkers<T>(
  threadCount: number | undefined,
  callback: (run: JobRunner, signal: AbortSignal) => Promise<T>,
  prestartCount = 2,
): Promise<T> {
  // A command ends before V8 would grow the workers' young generation, so it starts at its steady-state size.
  setFlagsFromString('--min-semi-space-size=16');
  const pool = createPool(join(__dirname, 'worker.cjs'), threadCount, prestartCount);
  const abortController = new AbortController();
  const onInterrupt = (): void => abortController.abort();
  process.once('SIGINT', onInterrupt);
  const run: JobRunner = (name, input, options) =>
    (name in MAIN_THREAD_TASKS ? runOnMainThread : pool.run)(name, input, {
      signal: abortController.signal,
      ...options,
    });
  try {
    return await callback(run, abortController.signal);
  } finally {
    process.off('SIGINT', onInterrupt);
    await pool.close();
  }
}
