/** A table's rows as numbers, in the file's order and units. */
export interface RawRows {
  numbers: Int32Array;
  /** Wall-clock time, encoded as if in UTC. Zero throughout an undated list. */
  wallMs: Float64Array;
  /** The time-of-day part of `wallMs`. */
  sinceMidnightMs: Int32Array;
  /** True if the times are hour or period numbers, not clock times. */
  numbered: boolean;
  /** NaN where a timestamp has no UTC offset. */
  offsetHours: Float32Array;
  values: Float64Array[];
  /** True if any time is 24:00. */
  reachesTwentyFour: boolean;
  /** Set if the date format does not fix the order of day and month. */
  dateOrder?: 'dmy' | 'mdy';
  warnings: string[];
}

/** Returns midnight of the row's date, encoded like `wallMs`. */
export const getDayMs = ({ wallMs, sinceMidnightMs }: RawRows, row: number): number =>
  wallMs[row] - sinceMidnightMs[row];
