// A plan can start before a log export does, so recent readings are stored with their hours and prepended to the next
// export.
import { roundTo } from '../../util/numbers';
import { HOUR_MS, MINUTE_MS } from '../../util/time';
import { resample, getSeriesSpan, type Spacing } from '../../weather/series';
import { convertTankLevelToMWh } from '../check/last-state';
import { LOG_COLUMNS, type LogSeries, type PlantLog } from '../check/log';
import type { Inputs } from '../inputs/inputs';
import type { PartialHour, PastHour } from './hours';

/** Returns `log` with its tank level in MWh, or NaN if its unit cannot be converted. */
export function withTankInMWh(log: PlantLog, { plant }: Inputs): PlantLog {
  const segments = log.segments.map((series) => ({
    ...series,
    tankLevel: series.tankLevel.map((level) => convertTankLevelToMWh(log, plant, level)),
  }));
  return { ...log, segments, tankUnit: 'MWh' };
}

type Readings = PartialHour['readings'];

function sampleReadings({ segments }: PlantLog, spacing: Spacing, count: number): Readings {
  const columns = LOG_COLUMNS.flatMap((column) => {
    const values = resample(segments, column, spacing, count);
    return values.some(Number.isFinite)
      ? [[column, values.map((value) => (Number.isNaN(value) ? null : roundTo(value, 3)))]]
      : [];
  });
  return Object.fromEntries(columns);
}

function buildLogSeries(readings: Readings, { startMs, stepMinutes }: Spacing, count: number): LogSeries {
  const columns = LOG_COLUMNS.map((column) => [
    column,
    Float64Array.from({ length: count }, (_, index) => readings[column]?.[index] ?? NaN),
  ]);
  return { startMs, stepMinutes, ...Object.fromEntries(columns) };
}

/** Returns the readings of the hour from `startMs`, in steps no shorter than the log's or the plan's. */
export function sampleHourReadings(log: PlantLog, { settings }: Inputs, startMs: number): PastHour['readings'] {
  const minStepMinutes = Math.max(log.segments[0].stepMinutes, settings.stepMinutes);
  const stepMinutes = 60 % minStepMinutes === 0 ? minStepMinutes : 60;
  return sampleReadings(log, { startMs, stepMinutes }, 60 / stepMinutes);
}

/** Prepends the readings of the `storedHours` that end before `log` starts. */
export function prependStoredReadings(log: PlantLog, storedHours: readonly PastHour[]): PlantLog {
  const earlier = storedHours.flatMap(({ startMs, readings }) => {
    const count = readings?.netMWe?.length;
    if (!count || startMs + HOUR_MS > log.segments[0].startMs) return [];
    return buildLogSeries(readings, { startMs, stepMinutes: 60 / count }, count);
  });
  return { ...log, segments: [...earlier, ...log.segments] };
}

/** Returns the readings after the last whole hour of `log`, or undefined if it ends on the hour. */
export function extractPartialHour(log: PlantLog, utcOffsetHours: number): PartialHour | undefined {
  const { endMs } = getSeriesSpan(log.segments, 'netMWe');
  const startMs = endMs - ((endMs + utcOffsetHours * HOUR_MS) % HOUR_MS);
  const { stepMinutes } = log.segments[log.segments.length - 1];
  const count = Math.floor((endMs - startMs) / (stepMinutes * MINUTE_MS));
  return count > 0
    ? { startMs, stepMinutes, readings: sampleReadings(log, { startMs, stepMinutes }, count) }
    : undefined;
}

/** Prepends the earlier readings of `partialHour` if `log` starts within that hour. */
export function prependPartialHour(log: PlantLog, partialHour: PartialHour | undefined): PlantLog {
  if (!partialHour) return log;
  const leadMs = log.segments[0].startMs - partialHour.startMs;
  const count = Math.floor(leadMs / (partialHour.stepMinutes * MINUTE_MS));
  if (count <= 0 || leadMs >= HOUR_MS) return log;
  return { ...log, segments: [buildLogSeries(partialHour.readings, partialHour, count), ...log.segments] };
}
