import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { getErrorMessage } from '../util/errors';
import type { JobRunner } from './workers/tasks';
import { HEARTBEAT_INTERVAL_MS, writeHeartbeat, writeRecovery } from '../io/project/recovery';
import type { OpenProject } from './open-project';

const DELAY_MS = 250;

/** Writes the open project's unsaved changes to a recovery directory, and deletes it when there are none. */
export class Autosave {
  /** The error message of the last write, or null if it succeeded. */
  problem: string | null = null;
  readonly #folder: string;
  #timer: NodeJS.Timeout | undefined;
  /** Runs while the directory holds work that this process wrote. */
  #heartbeatTimer: NodeJS.Timeout | undefined;
  #queue = Promise.resolve();
  #discarded = false;

  constructor(
    rootDirectory: string,
    readonly id: string,
    private readonly open: OpenProject,
    private readonly runInteractiveTask: JobRunner,
    private readonly onProblem: () => void,
  ) {
    this.#folder = join(rootDirectory, id);
  }

  schedule(): void {
    this.#timer ??= setTimeout(() => void this.flush(), DELAY_MS);
  }

  /** Writes the pending changes immediately. Never rejects. */
  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#queue = this.#queue.then(() =>
      this.#write().then(
        () => this.#report(null),
        (error) => this.#report(getErrorMessage(error)),
      ),
    );
    return this.#queue;
  }

  discard(): Promise<void> {
    this.#discarded = true;
    return this.flush();
  }

  async #write(): Promise<void> {
    if (this.#discarded || !this.open.unsaved) {
      clearInterval(this.#heartbeatTimer);
      this.#heartbeatTimer = undefined;
      return rm(this.#folder, { recursive: true, force: true });
    }
    const isFirstWrite = !this.#heartbeatTimer;
    await writeRecovery(
      this.#folder,
      this.open.project,
      this.open,
      (input) => this.runInteractiveTask('writeBulk', input),
      isFirstWrite,
    );
    this.#heartbeatTimer ??= setInterval(
      () => writeHeartbeat(this.#folder).catch(() => {}),
      HEARTBEAT_INTERVAL_MS,
    ).unref();
  }

  #report(errorMessage: string | null): void {
    if (errorMessage === this.problem) return;
    this.problem = errorMessage;
    this.onProblem();
  }
}
