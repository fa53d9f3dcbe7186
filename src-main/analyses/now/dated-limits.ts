// Converts operating limits between local timestamps and hours from a plan's start.
import { clamp } from '../../util/numbers';
import { HOUR_MS, formatIsoTimestamp } from '../../util/time';
import type { OperatingLimit } from '../../model/limits';
import type { DatedLimit, NowRequest } from './request';
import { parseStartMs } from './start';

/** The maximum planning horizon, in hours. */
export const MAX_LIMIT_HOUR = 168;

/** Parses a timestamp in the site's standard time as if it were UTC. */
const parseLocalMs = (time: string): number => parseStartMs(time, 0);

/**
 * Returns all of a request's limits in hours from the local timestamp `firstStep`. Excludes dated limits outside 0 to
 * `MAX_LIMIT_HOUR`.
 */
export function toRelativeLimits(
  { limits, datedLimits }: Pick<NowRequest, 'limits' | 'datedLimits'>,
  firstStep: string,
): OperatingLimit[] {
  const toRelativeHour = (time: string): number =>
    clamp((parseLocalMs(time) - parseLocalMs(firstStep)) / HOUR_MS, 0, MAX_LIMIT_HOUR);
  const dated = datedLimits.map(({ kind, from, to, capMWe }) => ({
    kind,
    fromHour: toRelativeHour(from),
    toHour: toRelativeHour(to),
    capMWe,
  }));
  return [...limits, ...dated.filter(({ fromHour, toHour }) => toHour > fromHour)];
}

/** Returns all of a request's limits with local timestamps. `limits` are relative to `firstStep`. */
export function toDatedLimits(
  { limits, datedLimits }: Pick<NowRequest, 'limits' | 'datedLimits'>,
  firstStep: string,
): DatedLimit[] {
  const formatTimeAfter = (minutes: number): string =>
    formatIsoTimestamp(parseLocalMs(firstStep) + minutes * (HOUR_MS / 60), 0).slice(0, 16);
  const dated = limits.map(({ kind, fromHour, toHour, capMWe }) => ({
    kind,
    from: formatTimeAfter(Math.floor(60 * fromHour + 1e-3)),
    to: formatTimeAfter(Math.max(Math.ceil(60 * toHour - 1e-3), Math.floor(60 * fromHour + 1e-3) + 1)),
    capMWe,
  }));
  return [...dated, ...datedLimits];
}
