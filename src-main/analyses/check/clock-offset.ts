// Detects a timestamp offset in a log, by cross-correlation with the weather.
import { findMaxIndex, range } from '../../util/numbers';
import type { Plant } from '../../model/plant';
import type { ExogenousSeries } from '../../model/scenario';
import { compareWithSun } from '../../weather/plausibility/sun-timing';
import { computeTowerNetMWe, type AlignedLog } from './align-log';
import { selectSteps } from './selection';

const MAX_SHIFT_HOURS = 14;
/** A smaller shift can be explained by the convention for interval timestamps. */
const MIN_SHIFT_MINUTES = 45;
const MIN_SAMPLE_HOURS = 24;
const IDENTICAL_SERIES_CORRELATION = 0.99999;

export interface ClockOffsetEstimate {
  /** The signal that was correlated with the weather. `import` is the power imported while the turbine was off. */
  signal: 'dni' | 'receiver' | 'import';
  /** The correlation at zero lag. */
  correlation: number;
  /** The correction to add to every timestamp; 0 if none is needed. */
  shiftMinutes: number;
  /** Whether some months are aligned and others are an hour late, which indicates daylight-saving time. */
  seasonal: boolean;
}

/**
 * Returns the Pearson correlation of `own` at `steps` with `reference` `lag` steps later. NaN if either is constant.
 */
function computeLaggedCorrelation(own: number[], reference: ArrayLike<number>, steps: number[], lag: number): number {
  let [n, a, b, aa, bb, ab] = [0, 0, 0, 0, 0, 0];
  for (const k of steps) {
    const x = own[k];
    const y = reference[k + lag];
    if (!Number.isFinite(y)) continue;
    n++;
    a += x;
    b += y;
    aa += x * x;
    bb += y * y;
    ab += x * y;
  }
  return (n * ab - a * b) / Math.sqrt((n * aa - a * a) * (n * bb - b * b));
}

/** Returns the logged signal that tracks irradiance best, with NaN in the steps where it does not. */
function selectSolarSignal(
  plant: Plant,
  aligned: AlignedLog,
  conditions: ExogenousSeries,
): { signal: ClockOffsetEstimate['signal']; own: number[] } {
  const { dni, receiver } = aligned.logged;
  if (dni) return { signal: 'dni', own: dni };
  if (receiver) {
    const isUnconstrained = selectSteps(plant, aligned, conditions).receiver;
    return { signal: 'receiver', own: receiver.map((mw, k) => (isUnconstrained[k] ? mw : NaN)) };
  }
  return { signal: 'import', own: (computeTowerNetMWe(aligned) ?? []).map((mwe) => (mwe < 0 ? -mwe : NaN)) };
}

function estimateOffsetFromSunPosition(
  { startMs, stepMinutes, site }: AlignedLog,
  dni: number[],
): ClockOffsetEstimate | null {
  const timing = compareWithSun([{ startMs, stepMinutes, dniWM2: Float64Array.from(dni) }], site);
  const { lateMinutes, seasonal, suggestedShiftMinutes } = timing;
  const shiftMinutes = Math.abs(suggestedShiftMinutes) >= MIN_SHIFT_MINUTES ? suggestedShiftMinutes : 0;
  return lateMinutes === null && !shiftMinutes ? null : { signal: 'dni', correlation: 1, shiftMinutes, seasonal };
}

/** Estimates the log's timestamp offset. Returns null if the log has too little data that tracks irradiance. */
export function estimateClockOffset(
  plant: Plant,
  aligned: AlignedLog,
  conditions: ExogenousSeries,
): ClockOffsetEstimate | null {
  const { stepMinutes, stepsPerDay, dates, record } = aligned;
  const { signal, own } = selectSolarSignal(plant, aligned, conditions);
  const reference = signal === 'dni' ? record.dniWM2 : conditions.thermalMW;
  const maxLagSteps = (MAX_SHIFT_HOURS * 60) / stepMinutes;

  /** Accepts a shift only if it reduces `1 - correlation` by over 30%. Returns null if `steps` are inconclusive. */
  const findBestShift = (steps: number[]): { correlation: number; shiftMinutes: number } | null => {
    if (steps.filter((k) => Number.isFinite(reference[k])).length * stepMinutes < MIN_SAMPLE_HOURS * 60) return null;
    const correlations = range(2 * maxLagSteps + 1).map(
      (i) => computeLaggedCorrelation(own, reference, steps, i - maxLagSteps) || 0,
    );
    const bestIndex = findMaxIndex(correlations);
    const minutes = (bestIndex - maxLagSteps) * stepMinutes;
    if (signal === 'import' && correlations[bestIndex] < 0.8) return null;
    const isSignificant =
      correlations[bestIndex] > 0.6 && 1 - correlations[bestIndex] < 0.7 * (1 - correlations[maxLagSteps]);
    const isShifted = isSignificant && Math.abs(minutes) >= MIN_SHIFT_MINUTES;
    return { correlation: correlations[maxLagSteps], shiftMinutes: isShifted ? Math.round(minutes / 30) * 30 : 0 };
  };

  const validSteps = range(own.length).filter((k) => Number.isFinite(own[k]));
  const overall = findBestShift(validSteps);
  // If the log's DNI is the only weather, the sun's position is the only independent reference.
  if (signal === 'dni' && (!overall || overall.correlation > IDENTICAL_SERIES_CORRELATION))
    return estimateOffsetFromSunPosition(aligned, own);
  if (!overall) return null;
  const months = range(12).map((): number[] => []);
  for (const k of validSteps) months[Number(dates[Math.floor(k / stepsPerDay)].slice(5, 7)) - 1].push(k);
  const shifts = months.map((steps) => findBestShift(steps)?.shiftMinutes);
  const countMonthsWithShift = (minutes: number): number => shifts.filter((shift) => shift === minutes).length;
  return { signal, ...overall, seasonal: countMonthsWithShift(-60) >= 2 && countMonthsWithShift(0) >= 2 };
}
