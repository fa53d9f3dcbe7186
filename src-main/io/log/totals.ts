// Differentiates a meter's running total, which may be reset daily or monthly, or roll over.
import { commonest, computePercentile, range } from '../../util/numbers';
import { DAY_MS, HOUR_MS } from '../../util/time';
import type { ReadOptions } from '../import-spec';
import { translateHeader } from './glossary';
import { BAD_VALUE } from './quality';
import { StepAverager, type TagReadings } from './sampling';

const TOTAL_HEADER = /cumul|today|so far|running total|totali[sz]er|register|counter|reading|to date|\b[dmy]td\b/;

/** Returns the indexes at which the total falls to under half, or by far more than it ever rises. Smaller falls are imports. */
function findResets(values: Float64Array): number[] {
  const rises = values.map((value, index) => value - values[index - 1]).filter((rise) => rise > 0);
  const minFall = rises.length ? 0.5 * computePercentile(rises, 0.9) : 0;
  return range(values.length).filter((index) => {
    const fall = values[index - 1] - values[index];
    return fall > 50 * minFall || (fall > minFall && Math.abs(values[index]) < 0.5 * values[index - 1]);
  });
}

/**
 * Whether the column is named as a total and mostly rises, or never falls. Beside another total, it may fall at resets.
 * Any other total exceeds the plant's rating, which raises the question of its unit.
 */
export function isRunningTotal(header: string, raw: Float64Array, hasOtherTotal: boolean): boolean {
  const isNamed = TOTAL_HEADER.test(translateHeader(header));
  const isFall = (value: number, index: number): boolean => value < raw[index - 1] && value !== BAD_VALUE;
  if (!isNamed && !hasOtherTotal && raw.some(isFall)) return false;
  const values = raw.filter((value) => value !== BAD_VALUE);
  const resets = new Set(isNamed || hasOtherTotal ? findResets(values) : []);
  let [riseCount, totalRise, totalFall] = [0, 0, 0];
  for (let index = 1; index < values.length; index++) {
    const change = resets.has(index) ? 0 : values[index] - values[index - 1];
    if (change > 0) [riseCount, totalRise] = [riseCount + 1, totalRise + change];
    else totalFall -= change;
  }
  if (isNamed) return totalRise > 5 * totalFall;
  return totalFall === 0 && (hasOtherTotal ? riseCount > 4 * resets.size : values.length > 24 && riseCount > 12);
}

/** Returns the energy since each previous reading (NaN if unknown), and the indexes of the resets. */
function computeIncrements({ wallMs, values, stepMs }: TagReadings): { energies: Float64Array; resets: number[] } {
  const observedResets = findResets(values);
  const resetMs = observedResets.length ? commonest(observedResets.map((index) => wallMs[index] % DAY_MS)) : NaN;
  const onTimeCount = observedResets.filter((index) => wallMs[index] % DAY_MS === resetMs).length;
  const dayCount = (wallMs.at(-1)! - wallMs[0]) / DAY_MS;
  // A day of little output shows no fall, so a daily reset is assumed at its time on every day.
  const isDaily = onTimeCount >= Math.max(1, 0.4 * (dayCount - 1)) && (onTimeCount > 1 || resetMs <= stepMs);
  const getDay = (ms: number): number => Math.floor((ms - resetMs) / DAY_MS);
  const scheduled = range(isDaily ? values.length : 0).filter(
    (index) =>
      getDay(wallMs[index]) > getDay(wallMs[index - 1] ?? wallMs[0] - 1) &&
      !observedResets.some((other) => Math.abs(wallMs[other] - wallMs[index]) <= HOUR_MS),
  );
  const resets = [...observedResets, ...scheduled];
  const energies = values.map((value, index) => value - values[index - 1]);
  const maxEnergy = computePercentile(energies.filter(Number.isFinite), 0.999);
  for (const index of resets) {
    // A counter overflows at a power of 10 or of 256.
    const limits = [10, 256].map((base) => base ** Math.ceil(Math.log(values[index - 1]) / Math.log(base)));
    const rolledOver = Math.min(...limits) + energies[index];
    energies[index] = !isDaily && rolledOver <= 1.2 * maxEnergy ? rolledOver : values[index];
    // A zero was read after the reset, so the energy just before the reset is unknown.
    const isLost = values[index] === 0 && index > 1 && values[index - 1] !== values[index - 2];
    if (isLost || Math.abs(energies[index]) > 2 * maxEnergy) energies[index] = NaN;
  }
  return { energies, resets: resets.filter(Boolean) };
}

/** Returns the mean energy per hour of each step. With `marksStart`, a total includes the interval that starts at its time. */
export function differentiateTotal(
  readings: TagReadings,
  marksStart: boolean,
  fill: ReadOptions['fill'],
): StepAverager {
  const { timesMs, wallMs, values, rowNumbers, stepMs, isOnSteps } = readings;
  const { energies, resets } = computeIncrements(readings);
  // A new total that is already non-zero at midnight also includes the interval that starts then.
  const includesOwnStep = marksStart || resets.some((index) => wallMs[index] % DAY_MS === 0 && values[index] !== 0);
  const leadMs = isOnSteps && includesOwnStep ? stepMs : 0;
  const startsAtZero = !leadMs && values[0] === 0 && wallMs[0] % DAY_MS === 0;
  const averager = new StepAverager(readings.startMs - stepMs, timesMs.at(-1)! + leadMs, stepMs);
  const maxSpanMs = fill && fill !== 'gaps' ? DAY_MS : isOnSteps ? stepMs : Math.max(HOUR_MS, 3 * stepMs);
  timesMs.forEach((ms, index) => {
    const [previousMs, untilMs] = [(timesMs[index - 1] ?? ms - stepMs) + leadMs, ms + leadMs];
    if ((index === 0 && startsAtZero) || untilMs - previousMs > maxSpanMs || Number.isNaN(energies[index])) return;
    // A total that is recorded on change was constant until its last step.
    const fromMs = fill === 'hold' && isOnSteps ? untilMs - stepMs : previousMs;
    averager.addInterval(previousMs, fromMs, rowNumbers[index], 0);
    averager.addInterval(fromMs, untilMs, rowNumbers[index], (energies[index] * HOUR_MS) / (untilMs - fromMs));
  });
  return averager;
}
