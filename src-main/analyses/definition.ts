// The interface through which the application runs an analysis, stores its result and detects staleness.
import type { z } from 'zod';
import type { Progress } from '../util/progress';
import type { Runner } from '../util/runner';
import type { BacktestRequest } from './backtest/request';
import type { BacktestHooks } from './backtest/run-backtest';
import type { PlantLog } from './check/log';
import type { Inputs } from './inputs/inputs';
import type { Settings } from './inputs/settings';
import type { PLANNING_TASKS } from './tasks';

export type SettingKey = keyof Settings;

/** The part of a project's document that `selectInputs` reads. */
export interface InputSnapshot {
  settings: Settings;
  /** The back-test's daily limits apply to other analyses too. */
  requests: { backtest: BacktestRequest };
  logId: string | null;
  forecastsId: string | null;
  /** Hash of each of the user's playbooks, by id. */
  ownMarks?: Record<string, string>;
}

export interface InputSelection {
  settingKeys: SettingKey[];
  /** The fields of the analysis's own request that it reads. */
  request: object;
  /** Inputs beyond the plant, the site, the weather and the prices, by display name. Undefined marks one that is not read. */
  otherInputs?: Record<string, unknown>;
}

/** Variants of the `now` job: the playbook only, or a fixed plan for the current playbook. */
export const JOB_VARIANTS = ['orders', 'fixedPlan'] as const;
export type JobVariant = (typeof JOB_VARIANTS)[number];

export interface RunContext<Request, Result> {
  inputs: Inputs;
  request: Request;
  log?: PlantLog;
  ownPlans: BacktestHooks['own'];
  /** The stored result that this run will replace. */
  previous?: { value: Result; madeAt: string; isStale: boolean };
  variant?: JobVariant;
  /** Worker threads. Cancelling the job ends every task that was started through this. */
  run: Runner<typeof PLANNING_TASKS>;
  signal: AbortSignal;
  /** Returns a signal that aborts when the user stops that part and keeps its best result so far. */
  getStopSignal(partId: string): AbortSignal | undefined;
  reportProgress(partId: string, progress: Progress): void;
  /** Parts that are still open when the job ends count as done. */
  endPart(partId: string, state: 'done' | 'stopped' | 'failed', message?: string): void;
  /** Displays a partial result while the job runs. `missing` defaults to the titles of the parts that are not done. */
  publishResult(value: Result, missing?: string[]): void;
}

export interface Analysis<Request, Result> {
  /** As in “the study is running”. */
  title: string;
  /** Every field needs a default. */
  requestSchema: z.ZodType<Request>;
  /** Validates a stored result, and declares the keys that are stored. */
  resultSchema: z.ZodType<Result>;
  /** Returns the inputs that the result depends on. It is stale when one of them changes, and only then. */
  selectInputs(request: Request, snapshot: InputSnapshot): InputSelection;
  /** Returns the job's progress entries, in order. */
  listParts(request: Request, inputs: Inputs): { id: string; title: string }[];
  /** Only coordinates: all slow work goes to `context.run`. */
  run(context: RunContext<Request, Result>): Promise<Result>;
  /** Returns the result to restore after a cancel: `previous`, with the parts of `published` that must persist. */
  restoreAfterCancel?(previous: Result, published: Result): Result;
}

/** Infers the request's and the result's type from the schemas. */
export function defineAnalysis<Request, Result>(analysis: Analysis<Request, Result>): Analysis<Request, Result> {
  return analysis;
}

export const selectIf = (condition: boolean, ...keys: SettingKey[]): SettingKey[] => (condition ? keys : []);

export const PLAYBOOK_SETTINGS: SettingKey[] = ['discountPerHour', 'steadiness'];
export const OFFER_SETTINGS: SettingKey[] = ['surplusShare', 'shortfallShare'];
