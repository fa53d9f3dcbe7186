import { CancelledError } from './errors';

/** A function that can run on a worker thread. Its input, output and progress reports are plain data. */
export type Task = (input: never, report: never) => unknown;
export type TaskTable = Record<string, Task>;

export type TaskInput<T extends Task> = Parameters<T>[0];
export type TaskOutput<T extends Task> = Awaited<ReturnType<T>>;
export type TaskProgress<T extends Task> = T extends (input: never, report: (progress: infer P) => void) => unknown
  ? P
  : never;

export interface RunOptions<P> {
  /** Aborting ends the task at once, and its promise rejects with a `CancelledError`. */
  signal?: AbortSignal;
  onProgress?: (progress: P) => void;
}

/** Runs tasks by name. Results are independent of the thread count. */
export type Runner<T extends TaskTable> = <N extends keyof T & string>(
  name: N,
  input: TaskInput<T[N]>,
  options?: RunOptions<TaskProgress<T[N]>>,
) => Promise<TaskOutput<T[N]>>;

/** Calls the task `name`. The casts are safe because `Runner` has checked the types. */
export function callTask(tasks: TaskTable, name: string, input: unknown, report: (progress: never) => void): unknown {
  return tasks[name](input as never, report as never);
}

/** Returns a runner that uses the calling thread. It can be cancelled only between tasks. */
export function createInlineRunner<T extends TaskTable>(tasks: T): Runner<T> {
  return async (name, input, { signal, onProgress = () => {} } = {}) => {
    if (signal?.aborted) throw new CancelledError();
    return (await callTask(tasks, name, input, onProgress)) as never;
  };
}
