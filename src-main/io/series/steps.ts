import { InputError } from '../../util/errors';
import { MINUTE_MS } from '../../util/time';
import { createQuestionError, formatFlagHint, type ReadOptions } from '../import-spec';
import { iterateEvenSpacingRanges } from './array-scans';

/**
 * This many consecutive equal spacings indicate a change of step, such as AEMO's from 30 to 5 minutes, and not gaps.
 */
const MIN_STEP_CHANGE_ROWS = 24;
/** Lower thresholds for a shorter step, which gaps cannot cause, and for a longer step at either end of the file. */
const MIN_ROWS = { shorter: 3, atAnEnd: 6 };

/** Returns `options.stepMinutes`, or else the modal spacing of `timesMs` in minutes. The shorter spacing wins a tie. */
export function inferStepMinutes(name: string, timesMs: Float64Array, options: ReadOptions): number {
  if (options.stepMinutes) return options.stepMinutes;
  const counts = new Map<number, number>();
  for (const { from, to, distanceMs } of iterateEvenSpacingRanges(timesMs)) {
    const minutes = Math.abs(distanceMs) / MINUTE_MS;
    if (minutes > 0) counts.set(minutes, (counts.get(minutes) ?? 0) + to - from);
  }
  const [[minutes] = []] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  if (!minutes)
    throw createQuestionError(
      options,
      'stepMinutes',
      `${name}: its rows have only one time. How many minutes long is a step?`,
    );
  if (Number.isInteger(minutes) && minutes <= 60) return minutes;
  throw new InputError(
    `${name}: its rows are ${minutes < 1 ? 'under a minute' : `${minutes} minutes`} apart, but a step must be 1 to 60 whole minutes. ` +
      `Export it at such a step, or choose the column with the time of day${formatFlagHint(options, 'timeColumn')}.`,
  );
}

/**
 * Returns each row's step in minutes. `timesMs` must be ascending. With `marksEnd`, a row's interval precedes its time.
 */
export function computeRowSteps(timesMs: Float64Array, modalMinutes: number, marksEnd: boolean): Uint8Array {
  // Entry i is the step between rows i − 1 and i.
  const steps = new Uint8Array(timesMs.length + 1);
  let current = 0;
  for (const { from, to, distanceMs } of iterateEvenSpacingRanges(timesMs)) {
    const minutes = distanceMs / MINUTE_MS;
    const isAtAnEnd = from === 1 || to === timesMs.length;
    const minRows = minutes < modalMinutes ? MIN_ROWS.shorter : isAtAnEnd ? MIN_ROWS.atAnEnd : MIN_STEP_CHANGE_ROWS;
    const isSteady = to - from >= minRows && Number.isInteger(minutes) && minutes <= 60;
    if (isSteady && !current) steps.fill(minutes, 0, from);
    if (isSteady || minutes === modalMinutes) current = minutes;
    steps.fill(current || modalMinutes, from, to);
  }
  steps[0] = steps[1] || modalMinutes;
  steps[timesMs.length] = current || modalMinutes;
  return marksEnd ? steps.subarray(0, -1) : steps.subarray(1);
}
