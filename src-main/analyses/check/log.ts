import { ALL_SIGNAL_IDS, SIGNALS, type SignalWith } from '../../model/signals';
import type { DataRecord, Spacing } from '../../weather/series';

export { SIGNALS as LOG_SIGNALS };

/** A signal that is stored in a log's series. */
export type StoredSignal = SignalWith<{ column: string }>;
export const SIGNAL_IDS = ALL_SIGNAL_IDS.filter((id): id is StoredSignal => SIGNALS[id].column !== undefined);
export type LogColumn = (typeof SIGNALS)[StoredSignal]['column'];
export const LOG_COLUMNS: LogColumn[] = SIGNAL_IDS.map((id) => SIGNALS[id].column);

/** A log requires one of these. The first that it has is its primary signal, which defines its gaps. */
export const PRIMARY_SIGNALS = ['net', 'gross', 'receiver'] as const;

/** A missing signal is NaN throughout. Missing signals may share one array, so treat the arrays as read-only. */
export type LogSeries = Spacing & Record<LogColumn, Float64Array>;

export interface PlantLog extends DataRecord<LogSeries> {
  /** Whether the log is simulated. Every display of it must say so. */
  synthetic: boolean;
  /** Undefined for any other unit, such as metres. The level then only indicates when the tank was full. */
  tankUnit?: 'MWh' | '%';
}

export function hasSignal({ segments }: PlantLog, signal: StoredSignal): boolean {
  return segments.some((segment) => segment[SIGNALS[signal].column].some(Number.isFinite));
}

export function formatLogName({ sources }: Pick<PlantLog, 'sources'>): string {
  return sources.length > 1 ? `${sources[0].name} and ${sources.length - 1} more` : sources[0].name;
}
