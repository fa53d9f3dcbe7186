// Extracts the plant's state at the end of a log.
import { clamp } from '../../util/numbers';
import { formatNumber } from '../../util/table';
import { HOUR_MS, MINUTE_MS } from '../../util/time';
import type { Plant } from '../../model/plant';
import { createPlantModel } from '../../model/plant-model';
import { SIGNALS } from '../../model/signals';
import { hasSignal, PRIMARY_SIGNALS, LOG_SIGNALS, type LogColumn, type LogSeries, type PlantLog } from './log';
import { IDLE_THRESHOLD_FRACTION } from './operation';

/** A reading that is older than this at the end of the log is ignored. */
const MAX_READING_AGE_MS = HOUR_MS;

const METERED_SIGNALS = Object.values(SIGNALS).flatMap(({ meter, column }) =>
  meter ? [{ meter, column: column as LogColumn }] : [],
);

export interface LoggedUnit {
  running: boolean;
  /** The time in that state, counted back to the first gap in the log at most. */
  forHours: number;
}

/** A field is null if the log does not determine it. */
export interface FinalLoggedState {
  /** The end of the last row that has output or receiver heat. */
  atMs: number;
  storageMWh: number | null;
  receiver: LoggedUnit | null;
  /** `loadMW` is the thermal input, and 0 if the turbine is off. */
  cycle: (LoggedUnit & { loadMW: number }) | null;
  dniWM2: number | null;
  /** Sentences on assumptions and missing values. */
  notes: string[];
}

/**
 * Converts a logged tank `level` to MWh. A percentage is relative to capacity. Returns NaN if the log has no
 * `tankUnit`.
 */
export function convertTankLevelToMWh({ tankUnit }: PlantLog, { storage }: Plant, level: number): number {
  return tankUnit === 'MWh' ? level : tankUnit === '%' ? (level / 100) * storage.capacityMWh : NaN;
}

type ValueReader = (segment: LogSeries, i: number) => number;

/** Yields the valid values and their intervals, newest first, until a gap longer than `MAX_READING_AGE_MS`. */
function* iterateBackwards(
  { segments }: PlantLog,
  read: ValueReader,
): Generator<{ value: number; startMs: number; endMs: number }> {
  let earliestMs: number | undefined;
  for (const segment of segments.toReversed()) {
    const stepMs = segment.stepMinutes * MINUTE_MS;
    for (let i = segment.netMWe.length - 1; i >= 0; i--) {
      const [value, startMs] = [read(segment, i), segment.startMs + i * stepMs];
      if (Number.isNaN(value)) continue;
      if (earliestMs !== undefined && earliestMs - (startMs + stepMs) > MAX_READING_AGE_MS) return;
      earliestMs = startMs;
      yield { value, startMs, endMs: startMs + stepMs };
    }
  }
}

const column =
  (name: LogColumn): ValueReader =>
  (segment, i) =>
    segment[name][i];

export function getFinalLoggedState(log: PlantLog, plant: Plant): FinalLoggedState {
  const { cycle, receiver, storage } = plant;
  const signalEndsMs = PRIMARY_SIGNALS.map(
    (id) => iterateBackwards(log, column(LOG_SIGNALS[id].column)).next().value?.endMs ?? -Infinity,
  );
  const atMs = Math.max(...signalEndsMs);
  const readLatest = (read: ValueReader): number => {
    for (const { value, startMs, endMs } of iterateBackwards(log, read))
      if (startMs < atMs) return atMs - endMs <= MAX_READING_AGE_MS ? value : NaN;
    return NaN;
  };
  const readUnitState = (read: ValueReader, idleThreshold: number): LoggedUnit | null => {
    if (Number.isNaN(readLatest(read))) return null;
    const running = readLatest(read) > idleThreshold;
    let sinceMs = atMs;
    for (const { value, startMs } of iterateBackwards(log, read)) {
      if (value > idleThreshold !== running) break;
      sinceMs = startMs;
    }
    return { running, forHours: (atMs - sinceMs) / HOUR_MS };
  };

  const meterIncludesPv = plant.pv !== undefined && !hasSignal(log, 'pv');
  const grossMWe: ValueReader = (series, i) => {
    const { grossMWe, netMWe, dniWM2 } = series;
    if (!Number.isNaN(grossMWe[i])) return grossMWe[i];
    if (meterIncludesPv && dniWM2[i] !== 0) return NaN;
    const towerMWe = METERED_SIGNALS.reduce(
      (powerMWe, { meter, column }) => powerMWe - meter.sign * (series[column][i] || 0),
      netMWe[i],
    );
    return towerMWe > IDLE_THRESHOLD_FRACTION * cycle.maxGrossMWe
      ? (towerMWe + cycle.fixedMWe) / (1 - cycle.condenserFraction)
      : 0 * towerMWe;
  };
  const turbine = readUnitState(grossMWe, IDLE_THRESHOLD_FRACTION * cycle.maxGrossMWe);
  const { grossInterceptMWe, grossSlope } = createPlantModel(plant, 1);
  const heatMW = readLatest(({ cycleMW, cycleStartMW }, i) => cycleMW[i] - (cycleStartMW[i] || 0));
  const loadMW = clamp(heatMW || (readLatest(grossMWe) - grossInterceptMWe) / grossSlope, cycle.minMW, cycle.maxMW);

  const level = readLatest(column('tankLevel'));
  const levelMWh = convertTankLevelToMWh(log, plant, level);
  const storageMWh = clamp(levelMWh, storage.minFraction * storage.capacityMWh, storage.capacityMWh);
  const notes = [
    Number.isNaN(level) && 'The log does not end with a tank level.',
    !Number.isNaN(level) &&
      !log.tankUnit &&
      'The log’s tank level is in neither MWh nor percent, so it gives no heat in the tank.',
    !Number.isNaN(level) && log.tankUnit === '%' && 'The log’s tank level was taken as a percentage of the capacity.',
    Math.abs(storageMWh - levelMWh) >= 1 &&
      `The log’s tank level of ${formatNumber(levelMWh)} MWht is outside the plant’s range, and was taken as ${formatNumber(storageMWh)} MWht.`,
  ];
  const toNullable = (value: number): number | null => (Number.isNaN(value) ? null : value);
  return {
    atMs,
    storageMWh: toNullable(storageMWh),
    receiver: readUnitState(column('receiverMW'), IDLE_THRESHOLD_FRACTION * receiver.maxMW),
    cycle: turbine && { ...turbine, loadMW: turbine.running ? loadMW : 0 },
    dniWM2: toNullable(readLatest(column('dniWM2'))),
    notes: notes.filter((note) => note !== false),
  };
}
