import type { Reply } from '../../util/errors';
import type { Progress } from '../../util/progress';
import type { ProjectDocument } from '../../io/project/document';
import type { AnalysisKind } from '../../analyses/registry';
import type { DataYear } from '../../weather/data-years';
import type { PvSourceFractions } from '../../weather/pv-data-source';
import type { DataSource } from '../../weather/series';
import type { CommandId } from './commands';

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

/** A weather or price record without its values. */
export interface RecordSummary {
  sources: DataSource[];
  startMs: number;
  endMs: number;
  years: DataYear[];
  typicalYear: boolean;
  synthetic: boolean;
  /** For weather only: the data from which PV output is calculated. */
  pvBasis?: PvSourceFractions;
}

/** The metadata of a saved result. `result.get` returns its value. */
export interface ResultSummary {
  /** The title of the analysis. */
  title: string;
  id: string;
  madeAt: string;
  /** The inputs that have changed since; the result is stale if there are any. */
  changed: string[];
  /** The requested parts that did not finish; the result is partial if there are any. */
  missing: string[];
  /** The creation time of the previous result, until the user accepts or discards this partial one. */
  earlierMadeAt?: string;
  /** Whether it was run on synthetic weather. */
  synthetic: boolean;
  /** Validation warnings about the result's inputs. */
  doubts: string[];
}

export interface ProjectView {
  /** Unique for each opening of a project. */
  key: string;
  name: string;
  /** Null until it is first saved. */
  path: string | null;
  unsaved: boolean;
  /** The labels of the next undo and redo steps; null if the stack is empty. */
  undoLabel: string | null;
  redoLabel: string | null;
  document: ProjectDocument;
  weather: RecordSummary | null;
  prices: RecordSummary | null;
  /** Validation warnings about the current inputs. */
  doubts: string[];
  results: Partial<Record<AnalysisKind, ResultSummary>>;
  /** The analysis that started when the project opened, while it runs. Its result is not an unsaved change. */
  openingJob: AnalysisKind | null;
  /** The error message of the last autosave, or null if it succeeded. */
  autosaveProblem: string | null;
}

export interface AppState {
  /** Incremented on every change, so that a delayed reply never overwrites a newer state. */
  revision: number;
  host: 'electron' | 'browser';
  theme: Theme;
  project: ProjectView | null;
}

/** The progress of one part of a job, such as one method of a study. */
export interface JobPartStatus {
  id: string;
  title: string;
  state: 'waiting' | 'running' | 'done' | 'stopped' | 'failed';
  progress: Progress | null;
  seconds: number;
  secondsLeft: number | null;
  message: string | null;
}

export interface JobStatus {
  state: 'running' | 'done' | 'cancelled' | 'failed';
  message: string | null;
  parts: JobPartStatus[];
}

/** The latest job of each kind in the open project. */
export type JobStatuses = Partial<Record<AnalysisKind, JobStatus>>;

/** An event that the main process pushes to the renderer. */
export type AppEvent =
  | { type: 'state'; state: AppState }
  | { type: 'jobs'; jobs: JobStatuses }
  /** From a native menu. */
  | { type: 'command'; command: CommandId }
  /** The operating system requested that a project be opened. See `project.takeRequested`. */
  | { type: 'openRequested' };

/** A handle to a file that the user picked or dropped. The renderer refers to it by `id`, never by path. */
export interface PickedFile {
  id: string;
  name: string;
}

/** The outcome of delivering a file. For `download`, the renderer starts the download. */
export type Delivery =
  { how: 'saved'; path: string } | { how: 'download'; name: string; base64: string } | { how: 'cancelled' };

export interface ProjectListing {
  path: string;
  name: string;
  modifiedMs: number;
}

export interface OpenProjectResult {
  state: AppState;
  /** A message to show about the opened project, such as that it was restored from a backup. */
  notice: string | null;
}

export type SaveResult =
  /** `notice` names the copy that preserves the replaced file, if one was written. */
  | { status: 'saved'; notice: string | null }
  | { status: 'cancelled' }
  /** The file is not the version that was opened. Nothing was written; `title` and `text` ask the user. */
  | { status: 'conflict'; title: string; text: string };

/** The renderer's transport interface, implemented by Electron's preload script and by the browser host's page. */
export interface Bridge {
  call(channel: string, input: unknown): Promise<Reply>;
  /** Registers a dropped or picked file with the main process. */
  offerFile(file: File): Promise<Reply<PickedFile>>;
  /** `onLink` is called whenever the event stream connects or disconnects. */
  listen(onEvent: (event: AppEvent) => void, onLink: (linked: boolean) => void): void;
}
