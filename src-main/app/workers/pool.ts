import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { CancelledError, getErrorMessage, unwrap, type Reply } from '../../util/errors';
import type { JobRunner } from './tasks';
import type { TaskMessage } from './worker';

/**
 * Each thread instantiates up to 3 WebAssembly modules, and an Electron process has address space for about 100
 * instances (see optimization/wasm.ts). This leaves room for the app's other pools and for threads that are terminating.
 */
const MAX_DEFAULT_THREADS = 24;

export interface WorkerPool {
  run: JobRunner;
  /** Terminates all threads, including busy ones. */
  close(): Promise<void>;
}

/**
 * Creates a pool of worker threads that run `workerFile`, the built `worker.cjs`. Cancelling a task terminates its
 * thread, which is the only way to interrupt HiGHS immediately; a replacement starts on demand. `prestartCount` threads
 * start in advance, because a start takes about 200 ms.
 */
export function createPool(
  workerFile: string,
  maxThreadCount: number = Math.min(availableParallelism(), MAX_DEFAULT_THREADS),
  prestartCount = 0,
): WorkerPool {
  const piscina = new Piscina<TaskMessage, Reply>({
    filename: workerFile,
    minThreads: Math.min(prestartCount, maxThreadCount),
    maxThreads: maxThreadCount,
    idleTimeout: 60_000,
  });
  // A thread that crashes while idle has no task to reject. The pool replaces it.
  piscina.on('error', () => {});

  const run: JobRunner = async (name, input, { signal, onProgress } = {}) => {
    const channel = onProgress && new MessageChannel();
    if (onProgress) channel?.port1.on('message', onProgress);
    if (signal) setMaxListeners(0, signal);
    try {
      const message = { name, input, progressPort: channel?.port2 };
      const reply = await piscina
        .run(message, { signal, transferList: channel ? [channel.port2] : [] })
        .catch((error) => {
          if (signal?.aborted) throw new CancelledError();
          throw new Error(`A calculation thread ended unexpectedly (${getErrorMessage(error)}). Run it again.`, {
            cause: error,
          });
        });
      return unwrap(reply) as never;
    } finally {
      channel?.port1.close();
    }
  };
  return { run, close: () => piscina.destroy() };
}
