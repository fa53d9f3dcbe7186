import { isCancelled } from '../../util/errors';
import type { Effort } from '../annealing/effort';
import type { SolverReport } from '../solver-report';
import type { Plan } from '../../model/plan';
import type { RunOptions } from '../../util/runner';
import type { Progress } from '../../util/progress';
import type { MethodRunner } from './tasks';

/** The settings that methods read. */
export interface MethodOptions {
  effort: Effort;
  seed: number;
  milpSeconds: number;
  medoids: number;
  steadiness?: number;
}

/** A method's execution context: task runners, stop state and progress reporting. */
export interface MethodJob<R = MethodRunner> {
  /** Rejects with a `CancelledError` once the job is cancelled or stopped. */
  run: R;
  /** Like `run`, but still works after a stop, so that the incumbent plan can be simplified. */
  finish: R;
  stopped(): boolean;
  report(progress: Progress): void;
}

export interface JobSignals {
  /** Aborts the job without a result. */
  cancel?: AbortSignal;
  /** Ends the job with its incumbent plan. */
  stop?: AbortSignal;
}

/** Runs `work` as a job. When it settles, its queued and running tasks are aborted. */
export async function runAsJob<R extends (name: never, input: never, options?: RunOptions<never>) => unknown, T>(
  runner: R,
  { cancel, stop }: JobSignals,
  report: (progress: Progress) => void,
  work: (job: MethodJob<R>) => Promise<T>,
): Promise<T> {
  const completion = new AbortController();
  const createAbortableRunner = (...signals: (AbortSignal | undefined)[]): R => {
    const signal = AbortSignal.any([completion.signal, ...signals.filter((candidate) => candidate !== undefined)]);
    return ((name, input, options) => runner(name, input, { ...options, signal })) as R;
  };
  try {
    return await work({
      run: createAbortableRunner(cancel, stop),
      finish: createAbortableRunner(cancel),
      stopped: () => stop?.aborted === true && !cancel?.aborted,
      report: (progress) => completion.signal.aborted || report(progress),
    });
  } finally {
    completion.abort();
  }
}

/** Returns `job` with its progress fraction mapped to [`from`, `to`]. */
export function createSubJob(job: MethodJob, from: number, to: number): MethodJob {
  return {
    ...job,
    report: (progress) => job.report({ ...progress, fraction: from + progress.fraction * (to - from) }),
  };
}

/** Rethrows `error` unless it was caused by the user stopping `job`. */
export function rethrowUnlessStopped(job: MethodJob, error: unknown): void {
  if (!isCancelled(error) || !job.stopped()) throw error;
}

/** The result of a method that produces a fixed plan. */
export interface PlannerResult {
  plan: Plan;
  /** A sentence that describes how the plan was obtained. */
  origin: string;
  solver?: SolverReport;
}

export async function measureDuration<T>(work: () => Promise<T>): Promise<{ value: T; seconds: number }> {
  const startMs = performance.now();
  const value = await work();
  return { value, seconds: (performance.now() - startMs) / 1000 };
}
