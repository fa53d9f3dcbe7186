// Assigns a start and a length to each row of pasted prices or offers.
import { InputError } from '../util/errors';
import {
  DAY_MS,
  HOUR_MS,
  formatIsoDate,
  formatIsoTimestamp,
  MINUTE_MS,
  formatUtcOffset,
  getZoneOffsetHours,
} from '../util/time';
import { parseOrdinal } from './day-labels';
import { formatCountWithNoun, quoteText } from './files';
import { getZonedDayStartMs, createWallTimeConverter, type Clock } from './series/clock';

export interface SeriesRow {
  /** For messages: `offer.csv, row 7`. */
  location: string;
  /** The time or interval number as written; empty if there is none. */
  label: string;
  /** Midnight of the row's date, as if in UTC. */
  dateMs: number;
  /** Since that midnight; NaN if the row has no time of day. */
  hours: number;
  /** NaN if the row states no UTC offset. */
  offsetHours: number;
}

export interface TimeInterval {
  startMs: number;
  minutes: number;
}

const STEP_MINUTES = [60, 30, 15, 10, 5];

export const formatTimeZoneName = (clock: Clock): string =>
  typeof clock === 'string' ? clock : formatUtcOffset(clock);

/** Spreads the rows of one date evenly over that day. `subject` and `noun` name the file and its values in messages. */
export function computeIntervalsByCount(
  rows: SeriesRow[],
  clock: Clock,
  subject: string,
  noun: string,
): TimeInterval[] {
  const [{ dateMs }] = rows;
  const [startMs, endMs] = [dateMs, dateMs + DAY_MS].map((ms) =>
    typeof clock === 'string' ? getZonedDayStartMs(clock, ms) : ms - clock * HOUR_MS,
  );
  const dayHours = (endMs - startMs) / HOUR_MS;
  const ordinals = rows.map(({ label }) => parseOrdinal(label));
  if (ordinals[0] > 1)
    throw new InputError(
      `${rows[0].location}: the numbers begin at ${ordinals[0]}. Give the whole day from midnight, or put times such as 06:00 beside the ${noun}s.`,
    );
  // Hours that are numbered by wall-clock time repeat one number when DST ends, and skip one when it starts.
  const dstTransitionIndex = ordinals.findIndex(
    (ordinal, index) => rows.length === dayHours && ordinal <= 5 && ordinal === ordinals[index - 1] + 25 - dayHours,
  );
  const breakIndex = ordinals.findIndex(
    (ordinal, index) =>
      index > 0 && ordinal >= 0 && ordinal !== ordinals[index - 1] + 1 && index !== dstTransitionIndex,
  );
  if (breakIndex > 0)
    throw new InputError(
      `${rows[breakIndex].location}: there is a gap or a repeat, as ${quoteText(rows[breakIndex].label)} follows ${quoteText(rows[breakIndex - 1].label)}. Give one ${noun} for each number.`,
    );
  const minutes = (dayHours * 60) / rows.length;
  if (STEP_MINUTES.includes(minutes))
    return rows.map((_, index) => ({ startMs: startMs + index * minutes * MINUTE_MS, minutes }));
  throw new InputError(
    `${subject}: found ${formatCountWithNoun(rows.length, noun)}, but ${formatIsoDate(dateMs, 0)} has ${dayHours} hours in ${formatTimeZoneName(clock)} and needs ${dayHours}, ${2 * dayHours} or ${4 * dayHours}. Look for a gap or an extra value, check the day and the tariff’s time zone, or put the times beside the ${noun}s.`,
  );
}

/** The rows' times must rise by one step. With `allowsShortStart`, the first interval may be shorter. */
export function computeIntervalsByTime(
  rows: SeriesRow[],
  clock: Clock,
  { marksEnd, allowsShortStart }: { marksEnd: boolean; allowsShortStart?: boolean },
): TimeInterval[] {
  const toInstant =
    typeof clock === 'string' ? createWallTimeConverter(clock, marksEnd) : (ms: number): number => ms - clock * HOUR_MS;
  const times = rows.map(({ dateMs, hours, offsetHours }) => {
    const wallMs = dateMs + Math.round(hours * 60) * MINUTE_MS;
    return Number.isNaN(offsetHours) ? toInstant(wallMs) : wallMs - offsetHours * HOUR_MS;
  });
  const spacingsMinutes = times.slice(1).map((ms, index) => (ms - times[index]) / MINUTE_MS);
  const findStep = (fromIndex: number): number | undefined =>
    STEP_MINUTES.findLast((minutes) => spacingsMinutes.includes(minutes, fromIndex));
  const step = findStep(1) ?? findStep(0);
  if (!step)
    throw new InputError(`${rows[0].location}: expected times that rise by ${STEP_MINUTES.join(', ')} minutes.`);
  const breakIndex = spacingsMinutes.findIndex(
    (gap, index) => gap !== step && !(allowsShortStart && index === 0 && gap > 0 && gap < step),
  );
  if (breakIndex >= 0) {
    const { location, label } = rows[breakIndex + 1];
    const expectedMs = times[breakIndex] + step * MINUTE_MS;
    const expected = formatIsoTimestamp(
      expectedMs,
      typeof clock === 'string' ? getZoneOffsetHours(expectedMs, clock) : clock,
    );
    throw new InputError(
      `${location}: there is a gap or a repeat. In ${formatTimeZoneName(clock)}, ${expected.slice(11, 16)} comes next, not ${quoteText(label)}. Give each ${step}-minute interval once, in order.`,
    );
  }
  return times.map((ms, index) => {
    const minutes = spacingsMinutes[marksEnd ? index - 1 : index] ?? step;
    return { startMs: ms - (marksEnd ? minutes * MINUTE_MS : 0), minutes };
  });
}
