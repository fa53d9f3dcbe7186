// Most files are evenly spaced with few gaps, so the readers process whole index ranges. The per-row loops are separate
// small functions, because JIT-compiling a large function costs more than a short import saves.

/** Each row in [`from`, `to`) is `distanceMs` after the previous row. */
export interface EvenSpacingRange {
  from: number;
  to: number;
  distanceMs: number;
}

function findEvenSpacingEnd(timesMs: Float64Array, from: number): number {
  const distanceMs = timesMs[from] - timesMs[from - 1];
  let to = from + 1;
  while (to < timesMs.length && timesMs[to] - timesMs[to - 1] === distanceMs) to++;
  return to;
}

export function* iterateEvenSpacingRanges(timesMs: Float64Array): Generator<EvenSpacingRange> {
  for (let from = 1, to; from < timesMs.length; from = to) {
    to = findEvenSpacingEnd(timesMs, from);
    yield { from, to, distanceMs: timesMs[from] - timesMs[from - 1] };
  }
}

/** Whether each time is later than the one before. */
export function isStrictlyAscending(timesMs: Float64Array): boolean {
  for (const { distanceMs } of iterateEvenSpacingRanges(timesMs)) if (!(distanceMs > 0)) return false;
  return !Number.isNaN(timesMs[0]);
}

/** Returns the first index in [`from`, `to`) whose value is NaN, or else `to`. */
export function findNextMissing(values: Float64Array, from: number, to: number): number {
  let i = from;
  while (i < to && !Number.isNaN(values[i])) i++;
  return i;
}

/** Adds `offset` to the values in [`from`, `to`), in place. */
export function addToRange(values: Float64Array, offset: number, from: number, to: number): void {
  for (let i = from; i < to; i++) values[i] += offset;
}

/** Returns the first index after `from` with a different value, or else `values.length`. */
export function findNextChange(values: Uint8Array | Float32Array, from: number): number {
  let to = from + 1;
  while (to < values.length && values[to] === values[from]) to++;
  return to;
}
