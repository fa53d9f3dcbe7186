import { range } from '../util/numbers';
import type { OperatingLimit } from './limits';

/**
 * Repeats `dailyLimits` over `horizonHours`, converting their hours of day to hours from a plan start at `hourOfDay`.
 */
export function expandDailyLimits(
  dailyLimits: readonly OperatingLimit[],
  hourOfDay: number,
  horizonHours: number,
): OperatingLimit[] {
  if (dailyLimits.length === 0) return [];
  return range(Math.ceil(horizonHours / 24) + 1)
    .flatMap((day) =>
      dailyLimits.map((limit) => ({
        ...limit,
        fromHour: Math.max(0, limit.fromHour + 24 * day - hourOfDay),
        toHour: limit.toHour + 24 * day - hourOfDay,
      })),
    )
    .filter((limit) => limit.toHour > 0);
}
