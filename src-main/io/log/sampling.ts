// Classifies how a tag is sampled, and resamples readings at arbitrary times onto even steps.
import { commonest, computePercentile } from '../../util/numbers';
import { DAY_MS, MINUTE_MS } from '../../util/time';
import { checkRowCount } from '../files';
import { computeRowSteps } from '../series/steps';

/** A step that is covered by less than this fraction has no value. */
const MIN_COVERAGE = 0.9;

export interface SamplingPattern {
  /** `fine` times are under a minute apart. */
  kind: 'even' | 'uneven' | 'fine';
  /** The modal spacing of even times; otherwise a standard step near the median spacing. */
  stepMinutes: number;
  /** The fraction of spacings that equal the mode. */
  regularity: number;
}

export function classifySampling(wallMs: Float64Array): SamplingPattern {
  const firstMinutes = (wallMs[1] - wallMs[0]) / MINUTE_MS;
  const isStep = (minutes: number): boolean => Number.isInteger(minutes) && minutes >= 1 && minutes <= 60;
  let evenCount = 1;
  while (wallMs[evenCount] - wallMs[evenCount - 1] === firstMinutes * MINUTE_MS) evenCount++;
  if (isStep(firstMinutes) && evenCount === wallMs.length)
    return { kind: 'even', stepMinutes: firstMinutes, regularity: 1 };
  const timesMs = wallMs.toSorted();
  let count = 0;
  for (const [row, ms] of timesMs.entries()) {
    // 23:59 may stand for the end of the day.
    const isDayEnd = (ms + MINUTE_MS) % DAY_MS === 0 && ms - timesMs[count - 1] > MINUTE_MS;
    const timeMs = isDayEnd && timesMs[row + 1] !== ms + MINUTE_MS ? ms + MINUTE_MS : ms;
    if (!(timeMs <= timesMs[count - 1])) timesMs[count++] = timeMs;
  }
  const spacings = timesMs.subarray(1, count).map((ms, index) => (ms - timesMs[index]) / MINUTE_MS);
  if (!spacings.length) return { kind: 'even', stepMinutes: 60, regularity: 1 };
  const mode = commonest(Array.from(spacings));
  const regularity = spacings.filter((minutes) => minutes === mode).length / spacings.length;
  if (isStep(mode)) {
    const steps = computeRowSteps(timesMs.subarray(0, count), mode, false);
    const offStepCount = spacings.filter((minutes, index) => minutes % steps[index] !== 0).length;
    // A few rows off the step are typing errors, which the timeline reports.
    if (offStepCount < Math.max(3, count / 1000)) return { kind: 'even', stepMinutes: mode, regularity };
  }
  const median = computePercentile(spacings, 0.5);
  const stepMinutes = [60, 30, 20, 15, 10, 5].find((minutes) => minutes <= median) ?? 1;
  return { kind: median < 1 && regularity > 0.9 ? 'fine' : 'uneven', stepMinutes, regularity };
}

/** One tag's values in order of time, with distinct times. NaN is a bad value. */
export interface TagReadings {
  timesMs: Float64Array;
  /** The same times as wall-clock times. */
  wallMs: Float64Array;
  values: Float64Array;
  rowNumbers: Int32Array;
  stepMs: number;
  /** The times lie on steps. Otherwise they are instants. */
  isOnSteps: boolean;
  /** The start of the step that contains the first reading. */
  startMs: number;
}

/** Accumulates time-weighted means over the steps from `startMs` to `endMs`. */
export class StepAverager {
  readonly #sums: Float64Array;
  readonly #coverage: Float64Array;
  readonly rowNumbers: Int32Array;

  constructor(
    readonly startMs: number,
    endMs: number,
    readonly stepMs: number,
  ) {
    const stepCount = Math.ceil((endMs - startMs) / stepMs);
    checkRowCount('The log with its gaps', stepCount);
    [this.#sums, this.#coverage] = [new Float64Array(stepCount), new Float64Array(stepCount)];
    this.rowNumbers = new Int32Array(stepCount);
  }

  /** Adds an interval over which the value starts at `value` and changes by `slope` per ms. */
  addInterval(fromMs: number, untilMs: number, rowNumber: number, value: number, slope = 0): void {
    const { startMs, stepMs } = this;
    if (Number.isNaN(value)) return;
    for (let step = Math.floor((fromMs - startMs) / stepMs); startMs + step * stepMs < untilMs; step++) {
      const from = Math.max(fromMs, startMs + step * stepMs);
      const until = Math.min(untilMs, startMs + (step + 1) * stepMs);
      this.#sums[step] += (value + slope * ((from + until) / 2 - fromMs)) * ((until - from) / stepMs);
      this.#coverage[step] += until - from;
      this.rowNumbers[step] ||= rowNumber;
    }
  }

  computeMeans(): Float64Array {
    return this.#sums.map((total, step) => {
      const coverage = this.#coverage[step] / this.stepMs;
      return coverage >= MIN_COVERAGE ? total / coverage : NaN;
    });
  }
}

/**
 * Holds or interpolates across intervals of at most `maxHoldMs`; before a longer gap, a value holds for one step.
 * The last value holds until `untilWallMs`, for at most `maxHoldMs`.
 */
export function fillSteps(
  readings: TagReadings,
  interpolate: boolean,
  maxHoldMs: number,
  untilWallMs: number,
): StepAverager {
  const { timesMs, wallMs, values, rowNumbers, stepMs } = readings;
  const endMs = timesMs.at(-1)! + Math.min(maxHoldMs, untilWallMs - wallMs.at(-1)!);
  const averager = new StepAverager(readings.startMs, endMs, stepMs);
  // A value on a step is that step's mean.
  const sampleDurationMs = readings.isOnSteps ? stepMs : 0;
  timesMs.forEach((fromMs, index) => {
    const nextMs = timesMs[index + 1] ?? endMs;
    const isGap = nextMs - fromMs > maxHoldMs;
    const slope = interpolate ? (values[index + 1] - values[index]) / (nextMs - fromMs) || 0 : 0;
    const sampleEndMs = Math.min(nextMs, fromMs + (isGap ? stepMs : sampleDurationMs));
    averager.addInterval(fromMs, sampleEndMs, rowNumbers[index], values[index]);
    if (!isGap)
      averager.addInterval(
        sampleEndMs,
        nextMs,
        rowNumbers[index],
        values[index] + (slope * sampleDurationMs) / 2,
        slope,
      );
  });
  return averager;
}
