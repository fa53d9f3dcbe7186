import type { z } from 'zod';
import { sum } from '../../util/numbers';
import { YIELD_KEYS, type yieldResultSchema } from './schema';

export type YieldResult = z.output<typeof yieldResultSchema>;
export type YieldTotals = YieldResult['years'][number]['months'][number];

/** Returns the sum of `list`, times `factor`. */
export function addYields(list: readonly YieldTotals[], factor = 1): YieldTotals {
  return Object.fromEntries(
    YIELD_KEYS.map((key) => [key, factor * sum(list.map((totals) => totals[key]))]),
  ) as YieldTotals;
}
