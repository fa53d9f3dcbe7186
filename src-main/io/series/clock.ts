import { DateTime, IANAZone } from 'luxon';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../util/time';
import { parseOffsetHours } from './timestamps';

/** A time zone: a fixed UTC offset in hours, or an IANA zone name, which may have daylight saving time (DST). */
export type Clock = number | string;

/** Parses a UTC offset or an IANA zone name. Returns undefined for any other `text`. */
export function parseClock(text: string): Clock | undefined {
  const offsetHours = parseOffsetHours(text.trim());
  if (!Number.isNaN(offsetHours)) return offsetHours;
  return text.includes('/') && IANAZone.isValidZone(text.trim()) ? text.trim() : undefined;
}

function getOffsetMs(zone: string, ms: number): number {
  return IANAZone.create(zone).offset(ms) * MINUTE_MS;
}

/** Returns the epoch ms at which a date begins in `zone`. `dayMs` is that date's midnight in UTC. */
export function getZonedDayStartMs(zone: string, dayMs: number): number {
  return DateTime.fromMillis(dayMs, { zone: 'UTC' }).setZone(zone, { keepLocalTime: true }).toMillis();
}

/** Returns the standard-time UTC offset of `clock`, in hours, in the year from `ms`. */
export function getStandardOffsetHours(clock: Clock, ms: number): number {
  if (typeof clock === 'number') return clock;
  return Math.min(...[0, 91, 182, 273].map((days) => getOffsetMs(clock, ms + days * DAY_MS))) / HOUR_MS;
}

/** Returns true if all of `wallMs` lie in one DST period of `zone`, so that no transition reveals their time zone. */
export function isWithinSummer(zone: string, wallMs: Float64Array): boolean {
  const ends = [wallMs[0], wallMs[wallMs.length - 1]];
  const standardMs = getStandardOffsetHours(zone, ends[0]) * HOUR_MS;
  const samples = [...ends, ...[0.25, 0.5, 0.75].map((fraction) => ends[0] + fraction * (ends[1] - ends[0]))];
  return Math.abs(ends[1] - ends[0]) < 240 * DAY_MS && samples.every((ms) => getOffsetMs(zone, ms) > standardMs);
}

/**
 * Returns a stateful converter from wall-clock times in `zone` to epoch ms. A repeated time maps to the earlier instant
 * on the first call and to the later one on the second. A skipped time maps to NaN. With `marksEnd`, a time may use the
 * offset that applied during the interval that it ends.
 */
export function createWallTimeConverter(zone: string, marksEnd: boolean): (wallMs: number) => number {
  const offsetsByDay = new Map<number, number>();
  const getDayOffset = (day: number): number => {
    if (!offsetsByDay.has(day)) offsetsByDay.set(day, getOffsetMs(zone, day * DAY_MS));
    return offsetsByDay.get(day)!;
  };
  const used = new Set<number>();
  return (wallMs) => {
    const day = Math.floor(wallMs / DAY_MS);
    const [before, after] = [getDayOffset(day - 1), getDayOffset(day + 2)];
    if (before === after) return wallMs - before;
    const isValid = (ms: number): boolean =>
      getOffsetMs(zone, ms) === wallMs - ms || (marksEnd && getOffsetMs(zone, ms - 1000) === wallMs - ms);
    const instants = [wallMs - before, wallMs - after].filter(isValid);
    const instant = instants.find((ms) => !used.has(ms)) ?? instants[0] ?? NaN;
    used.add(instant);
    return instant;
  };
}

/** One zone for each set of daylight-saving rules in the world's sunny regions and power markets. */
// prettier-ignore
const DST_ZONES = [
  'America/Los_Angeles', 'America/Denver', 'America/Chicago', 'America/New_York', 'America/Mexico_City', 'America/Mazatlan',
  'America/Santiago', 'America/Sao_Paulo', 'Europe/Lisbon', 'Europe/Madrid', 'Europe/Athens', 'Africa/Casablanca',
  'Africa/Cairo', 'Asia/Jerusalem', 'Asia/Amman', 'Asia/Tehran', 'Australia/Adelaide', 'Australia/Sydney', 'Pacific/Auckland',
];

export function listDstZones(standardHours: number, ms: number): string[] {
  return DST_ZONES.filter((zone) => getStandardOffsetHours(zone, ms) === standardHours);
}

/**
 * Returns the zone whose DST transitions explain the skipped and repeated hours in `wallMs`, if any. It must explain at
 * least one transition per year spanned.
 */
export function detectDstZone(wallMs: Float64Array, stepMinutes: number, standardHours: number): string | undefined {
  const jumps: { atMs: number; byMs: number }[] = [];
  for (let i = 1; i < wallMs.length && jumps.length < 500; i++) {
    const jumpMs = wallMs[i] - wallMs[i - 1] - stepMinutes * MINUTE_MS;
    const isAtNight = (wallMs[i] + HOUR_MS) % DAY_MS <= 5 * HOUR_MS;
    if (Math.abs(jumpMs) === HOUR_MS && isAtNight)
      jumps.push({ atMs: wallMs[i] - standardHours * HOUR_MS, byMs: jumpMs });
  }
  if (!jumps.length) return undefined;
  const countExplainedJumps = (zone: string): number =>
    jumps.filter(({ atMs, byMs }) => getOffsetMs(zone, atMs + HOUR_MS) - getOffsetMs(zone, atMs - 3 * HOUR_MS) === byMs)
      .length;
  const yearCount = Math.floor((wallMs[wallMs.length - 1] - wallMs[0]) / (365 * DAY_MS));
  return listDstZones(standardHours, jumps[0].atMs)
    .map((zone) => ({ zone, count: countExplainedJumps(zone) }))
    .sort((a, b) => b.count - a.count)
    .find(({ count }) => count >= Math.max(1, yearCount))?.zone;
}
