// Rounds timestamps that are seconds off their step, because of clock drift, Excel's rounding or a market's run time.
import { least } from 'd3-array';
import { computePercentile } from '../../util/numbers';
import { MINUTE_MS } from '../../util/time';
import type { RawRows } from './raw-rows';

/** The rounding resolution. 30 s can represent the midpoint of any step. */
const TICK_MS = 30_000;
const STEPS_MS = [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60].map((minutes) => minutes * MINUTE_MS);
const SAMPLE_ROWS = 2000;
/**
 * The fraction of times that must be near a step. The others are only rounded to `TICK_MS`, and validated with the
 * timeline.
 */
const MIN_NEAR_FRACTION = 0.9;

type Rounding = (ms: number) => number;
const roundToTick: Rounding = (ms) => Math.round(ms / TICK_MS) * TICK_MS;

/**
 * Returns a rounding to the starts, or else the midpoints, of the median step, if `MIN_NEAR_FRACTION` of the times are
 * within a minute of them.
 */
function findStepRounding({ wallMs, sinceMidnightMs }: RawRows): Rounding | undefined {
  const sample = Array.from(wallMs.subarray(0, SAMPLE_ROWS));
  const distances = sample
    .slice(1)
    .map((ms, i) => Math.abs(ms - sample[i]))
    .filter(Boolean);
  const medianMs = distances.length ? computePercentile(distances, 0.5) : NaN;
  const stepMs = least(STEPS_MS, (ms) => Math.abs(ms - medianMs));
  if (!stepMs || Math.abs(stepMs - medianMs) > Math.min(2 * MINUTE_MS, stepMs / 2)) return undefined;
  const toleranceMs = Math.min(MINUTE_MS - 1, 0.45 * stepMs);
  for (const phaseMs of [0, stepMs / 2]) {
    const roundToStep: Rounding = (ms) => phaseMs + Math.round((ms - phaseMs) / stepMs) * stepMs;
    const isNear = (ms: number): boolean => Math.abs(roundToStep(ms) - ms) <= toleranceMs;
    let nearCount = 0;
    for (let row = 0; row < sinceMidnightMs.length; row++) if (isNear(sinceMidnightMs[row])) nearCount++;
    if (nearCount >= MIN_NEAR_FRACTION * sinceMidnightMs.length)
      return (ms) => (isNear(ms) ? roundToStep(ms) : roundToTick(ms));
  }
  return undefined;
}

function areOnTicks(times: Int32Array): boolean {
  for (let i = 0; i < times.length; i++) if (times[i] % TICK_MS !== 0) return false;
  return true;
}

/** Rounds the times of `rows` in place. Adds a warning if any moves by more than half of `TICK_MS`. */
export function snapTimes(name: string, rows: RawRows): void {
  const { wallMs, sinceMidnightMs } = rows;
  if (areOnTicks(sinceMidnightMs)) return;
  const round = findStepRounding(rows) ?? roundToTick;
  let maxShiftMs = 0;
  for (let row = 0; row < sinceMidnightMs.length; row++) {
    const shiftMs = round(sinceMidnightMs[row]) - sinceMidnightMs[row];
    sinceMidnightMs[row] += shiftMs;
    wallMs[row] += shiftMs;
    maxShiftMs = Math.max(maxShiftMs, Math.abs(shiftMs));
  }
  if (maxShiftMs > TICK_MS / 2)
    rows.warnings.push(
      `${name}: its times lie up to ${Math.round(maxShiftMs / 1000)} seconds off even steps, and were rounded to them.`,
    );
}
