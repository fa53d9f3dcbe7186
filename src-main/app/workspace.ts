import { join } from 'node:path';
import type { JobVariant } from '../analyses/definition';
import { ANALYSES, type AnalysisKind } from '../analyses/registry';
import { InputError } from '../util/errors';
import { createPool, type WorkerPool } from './workers/pool';
import type { JobRunner } from './workers/tasks';
import type { Project } from '../io/project/project';
import { Autosave } from './autosave';
import type { AppEvent, AppState, JobStatuses, PickedFile } from './contract/state';
import type { Host } from './host';
import { OpenProject, type ProjectOrigin } from './open-project';
import { PickedFiles } from './picked-files';
import { RunningJob } from './running-job';

const INTERACTIVE_THREAD_COUNT = 2;
const OPENING_JOB_THREAD_COUNT = 2;
const PROGRESS_INTERVAL_MS = 150;

/** The state of the main process. Handlers mutate it, and hosts subscribe to its events. */
export class Workspace {
  readonly files = new PickedFiles();
  readonly jobs = new Map<AnalysisKind, RunningJob>();
  readonly recoveryDirectory: string;
  /** Runs analyses, with one thread per core. */
  readonly compute: JobRunner;
  /**
   * Runs interactive tasks (reads, saves and previews) in a separate pool, so that they never queue behind an analysis.
   */
  readonly runInteractiveTask: JobRunner;
  /** A project file that the operating system requested to open, until `project.takeRequested` returns it. */
  requested: PickedFile | null = null;
  /** The label of a field whose text the renderer has not stored, which closing the window would lose. */
  unstoredFieldLabel: string | null = null;
  #open: { project: OpenProject; autosave: Autosave } | null = null;
  /** Runs the analysis that starts when a project opens, so that it does not delay one that the user starts. */
  readonly #opening: JobRunner;
  #revision = 0;
  #progressTimer: NodeJS.Timeout | undefined;
  readonly #pools: WorkerPool[];
  readonly #listeners = new Set<(event: AppEvent) => void>();

  constructor(readonly host: Host) {
    this.#pools = [undefined, INTERACTIVE_THREAD_COUNT, OPENING_JOB_THREAD_COUNT].map((threads) =>
      createPool(host.workerFile, threads),
    );
    [this.compute, this.runInteractiveTask, this.#opening] = this.#pools.map((pool) => pool.run);
    this.recoveryDirectory = join(host.dataFolder, 'unsaved');
  }

  /** The open project. Throws an `InputError` if there is none. */
  get open(): OpenProject {
    if (!this.#open) throw new InputError('No project is open. Start or open one first.');
    return this.#open.project;
  }

  get recoveryId(): string | undefined {
    return this.#open?.autosave.id;
  }

  state(): AppState {
    const project = this.#open && { ...this.#open.project.view(), autosaveProblem: this.#open.autosave.problem };
    return { revision: this.#revision, host: this.host.kind, theme: this.host.theme(), project };
  }

  jobStatuses(): JobStatuses {
    return Object.fromEntries([...this.jobs].flatMap(([kind, job]) => (job.outdated ? [] : [[kind, job.status()]])));
  }

  /** Subscribes `listener` to events, and returns the unsubscribe function. */
  listen(listener: (event: AppEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  emit(event: AppEvent): void {
    for (const listener of this.#listeners) listener(event);
  }

  changed(): void {
    this.#revision++;
    this.emit({ type: 'state', state: this.state() });
  }

  /** Handles a double-click or a recent-files entry. The renderer opens `path` after confirming unsaved changes. */
  requestOpen(path: string): void {
    this.requested = this.files.add(path);
    this.emit({ type: 'openRequested' });
  }

  /** Resolves when the open project's pending saves have ended. */
  async waitForSave(): Promise<void> {
    await this.#open?.project.pendingSave;
  }

  /** Replaces the open project with `next`, or closes it if null. Cancels its jobs and discards its autosave. */
  async replace(next: { project: Project; origin: ProjectOrigin } | null): Promise<void> {
    await this.waitForSave();
    const [previous, jobs] = [this.#open, [...this.jobs.values()]];
    this.jobs.clear();
    this.#open = next && this.#adopt(next.project, next.origin);
    this.changed();
    this.#jobsChanged();
    await Promise.all([previous?.autosave.discard(), ...jobs.map((job) => job.cancel())]);
  }

  /** Starts an analysis whose result does not mark the project as unsaved. */
  startOpeningJob(kind: AnalysisKind): void {
    this.open.expectOpeningResult(kind);
    this.#start(kind, this.#opening);
  }

  startJob(kind: AnalysisKind, variant?: JobVariant): void {
    // The control room's `orders` variant uses the interactive pool, so that it never queues behind a long analysis.
    this.#start(kind, variant === 'orders' ? this.runInteractiveTask : this.compute, variant);
  }

  #start(kind: AnalysisKind, run: JobRunner, variant?: JobVariant): void {
    if (this.jobs.get(kind)?.running) throw new InputError(`The ${ANALYSES[kind].title} is already running.`);
    const job = new RunningJob(kind, this.open, run, () => this.#jobsChanged(), variant);
    this.jobs.set(kind, job);
    this.emit({ type: 'jobs', jobs: this.jobStatuses() });
  }

  /** Terminates all threads. The autosave stays on disk for recovery at the next start. */
  async close(): Promise<void> {
    await this.waitForSave();
    await this.#open?.autosave.flush();
    // With `#open` null, cancelling a job schedules no further autosave.
    const jobs = [...this.jobs.values()];
    this.#open = null;
    await Promise.all(jobs.map((job) => job.cancel()));
    clearTimeout(this.#progressTimer);
    await Promise.all(this.#pools.map((pool) => pool.close()));
  }

  #adopt(content: Project, origin: ProjectOrigin): { project: OpenProject; autosave: Autosave } {
    const project: OpenProject = new OpenProject(content, origin, () => {
      if (this.#open?.project !== project) return;
      autosave.schedule();
      this.changed();
      if ([...this.jobs.values()].some((job) => job.failed)) this.#jobsChanged();
    });
    const id = origin.recoveryId ?? project.key;
    const autosave = new Autosave(this.recoveryDirectory, id, project, this.runInteractiveTask, () => this.changed());
    if (origin.unsaved) autosave.schedule();
    return { project, autosave };
  }

  #jobsChanged(): void {
    this.#progressTimer ??= setTimeout(() => {
      this.#progressTimer = undefined;
      this.emit({ type: 'jobs', jobs: this.jobStatuses() });
    }, PROGRESS_INTERVAL_MS);
  }
}
