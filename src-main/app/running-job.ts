import { randomUUID } from 'node:crypto';
import type { JobVariant, RunContext } from '../analyses/definition';
import { ANALYSES, type AnalysisKind, type RequestOf, type ResultOf } from '../analyses/registry';
import type { Progress } from '../util/progress';
import { getErrorMessage } from '../util/errors';
import type { JobRunner } from './workers/tasks';
import {
  createDocumentSnapshot,
  listChangedInputs,
  getProjectInputs,
  type DocumentSnapshot,
  type SavedResult,
} from '../io/project/project';
import type { JobStatus, JobPartStatus } from './contract/state';
import type { OpenProject } from './open-project';

/** Minimum duration over which a rate of progress is measured. */
const MIN_ESTIMATE_INTERVAL_MS = 500;

/** The completed fraction of a part at time `ms`. */
interface ProgressSample {
  ms: number;
  fraction: number;
}

interface JobPart extends Omit<JobPartStatus, 'seconds'> {
  stop: AbortController;
  start?: ProgressSample;
  stageStart?: ProgressSample;
  endedMs?: number;
}

function estimateSecondsLeft(from: ProgressSample, now: ProgressSample): number | null {
  const [elapsedMs, fractionDelta] = [now.ms - from.ms, now.fraction - from.fraction];
  return elapsedMs >= MIN_ESTIMATE_INTERVAL_MS && fractionDelta > 0
    ? (elapsedMs * (1 - now.fraction)) / fractionDelta / 1000
    : null;
}

function getPartStatus({ stop, start, stageStart, endedMs = performance.now(), ...part }: JobPart): JobPartStatus {
  return { ...part, seconds: (endedMs - (start?.ms ?? endedMs)) / 1000 };
}

const isUnfinished = ({ state }: JobPart): boolean => state === 'waiting' || state === 'running';

/** One run of an analysis, with the progress of its parts. It is retained until the next run of the same kind. */
export class RunningJob<K extends AnalysisKind = AnalysisKind> {
  /** Resolves when the job ends. Never rejects. */
  readonly ended: Promise<void>;
  #state: JobStatus['state'] = 'running';
  #message: string | null = null;
  #interimResult: SavedResult<K> | undefined;
  readonly #parts: JobPart[];
  readonly #basis: DocumentSnapshot;
  readonly #cancel = new AbortController();

  /** Starts the job. Throws if the project's inputs are invalid or incomplete. */
  constructor(
    private readonly kind: K,
    private readonly open: OpenProject,
    run: JobRunner,
    private readonly onChange: () => void,
    variant?: JobVariant,
  ) {
    const context = { ...this.#createContext(run), variant };
    this.#basis = createDocumentSnapshot(open.project.document);
    this.#parts = ANALYSES[kind].listParts(context.request, context.inputs).map((part) => ({
      ...part,
      state: 'waiting',
      progress: null,
      secondsLeft: null,
      message: null,
      stop: new AbortController(),
    }));
    this.ended = this.#run(context);
  }

  get running(): boolean {
    return this.#state === 'running';
  }

  get failed(): boolean {
    return this.#state === 'failed';
  }

  /** True if the job failed and its inputs have changed since, so that its error message may no longer apply. */
  get outdated(): boolean {
    return this.failed && listChangedInputs(this.kind, this.#basis, this.open.project.document).length > 0;
  }

  status(): JobStatus {
    return { state: this.#state, message: this.#message, parts: this.#parts.map(getPartStatus) };
  }

  /** Aborts the job and restores the previous result. */
  cancel(): Promise<void> {
    this.#cancel.abort();
    return this.ended;
  }

  /** Stops one part, or all, and retains the best result so far. */
  stop(partId?: string): void {
    for (const part of this.#parts) if (isUnfinished(part) && (partId ?? part.id) === part.id) part.stop.abort();
  }

  #createContext(run: JobRunner): RunContext<RequestOf<K>, ResultOf<K>> {
    const { project } = this.open;
    const { signal } = this.#cancel;
    const part = (id: string): JobPart | undefined => this.#parts.find((entry) => entry.id === id);
    const previous: SavedResult<K> | undefined = project.results[this.kind];
    return {
      log: project.log,
      ownPlans: project.document.ownPlans,
      previous: previous && {
        ...previous,
        isStale: listChangedInputs(this.kind, previous.basis, project.document).length > 0,
      },
      inputs: getProjectInputs(project),
      request: project.document.requests[this.kind],
      signal,
      run: (name, input, options) =>
        run(name, input, { ...options, signal: options?.signal ? AbortSignal.any([signal, options.signal]) : signal }),
      getStopSignal: (id) => part(id)?.stop.signal,
      reportProgress: (id, progress) => this.#advance(part(id), progress),
      endPart: (id, state, message) => this.#end(part(id), state, message),
      publishResult: (value, missing = this.#listParts('waiting', 'running', 'stopped', 'failed')) => {
        // With nothing missing, the job is about to return the same value.
        if (signal.aborted || missing.length === 0) return;
        this.#interimResult = this.#createResult(value, missing);
        this.open.setInterimResult(this.kind, this.#interimResult, !previous);
      },
    };
  }

  /** Returns the titles of the parts that are in one of `states`, marking those that stopped or failed. */
  #listParts(...states: JobPart['state'][]): string[] {
    return this.#parts
      .filter(({ state }) => states.includes(state))
      .map((part) =>
        isUnfinished(part)
          ? part.title
          : `${part.title}, which ${part.state === 'failed' ? 'failed' : 'was stopped early'}`,
      );
  }

  #createResult(value: ResultOf<K>, missing: string[]): SavedResult<K> {
    const header = { id: randomUUID(), madeAt: new Date().toISOString(), basis: this.#basis };
    return { ...header, ...(missing.length > 0 && { missing }), value };
  }

  async #run(context: RunContext<RequestOf<K>, ResultOf<K>>): Promise<void> {
    const { kind, open } = this;
    const previousResult: SavedResult<K> | undefined = open.project.results[kind];
    try {
      const value = await ANALYSES[kind].run(context);
      context.signal.throwIfAborted();
      const result = this.#createResult(value, this.#listParts('stopped', 'failed'));
      if (previousResult && result.missing) open.setPartialResult(kind, result);
      else open.setResult(kind, result);
      this.#finish('done', null);
    } catch (error) {
      const interim = previousResult && this.#interimResult;
      if (!context.signal.aborted) {
        if (interim) open.setPartialResult(kind, interim);
        return this.#finish('failed', getErrorMessage(error));
      }
      const value = interim && ANALYSES[kind].restoreAfterCancel?.(previousResult.value, interim.value);
      if (value) open.setResult(kind, { ...previousResult, id: randomUUID(), value });
      else if (interim) open.discardInterimResult(kind);
      const restoredNotice = previousResult ? ' The results from before it are back.' : '';
      this.#finish('cancelled', `The ${ANALYSES[kind].title} was cancelled.${restoredNotice}`);
    }
  }

  #advance(part: JobPart | undefined, progress: Progress): void {
    if (!part || !isUnfinished(part)) return;
    const now = { ms: performance.now(), fraction: progress.fraction };
    part.start ??= now;
    if (!part.stageStart || progress.stage !== part.progress?.stage) part.stageStart = now;
    // Stages progress at different rates, so the current stage's rate is preferred.
    part.secondsLeft = estimateSecondsLeft(part.stageStart, now) ?? estimateSecondsLeft(part.start, now);
    part.state = 'running';
    part.progress = { ...part.progress, ...progress };
    this.onChange();
  }

  #end(part: JobPart | undefined, state: JobPartStatus['state'], message: string | null = null): void {
    if (!part || !isUnfinished(part)) return;
    Object.assign(part, { state, message, secondsLeft: null, endedMs: performance.now() });
    this.onChange();
  }

  #finish(state: JobStatus['state'], message: string | null): void {
    [this.#state, this.#message] = [state, message];
    for (const part of this.#parts) this.#end(part, state === 'done' ? 'done' : 'stopped');
    // Aborts the tasks that a failed job may have left running.
    this.#cancel.abort();
    this.onChange();
  }
}
