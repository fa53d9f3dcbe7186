import { pickKeys, serializeInputs } from '../outcomes/serialize';
import {
  computeAnnualMetrics,
  MIN_YEARS_FOR_P90,
  computeLossStages,
  computeMetricsByYear,
  type AnnualMetrics,
} from './metrics';
import { formatYieldHeadline, listYieldWarnings } from './findings';
import type { YieldResult } from './result';
import { YIELD_KEYS } from './schema';

export function serializeAnnualMetrics(annual: AnnualMetrics): object {
  const keys = ['netMWh', 'capacityFactor', 'revenue', 'profit'] as const;
  return {
    ...Object.fromEntries(keys.map((key) => [key, pickKeys(annual[key], 'mean', 'p50', 'p90')])),
    ...pickKeys(annual, 'years', 'p90Method'),
  };
}

/** Returns the JSON of the `yield` command. `YIELD_KEYS` declares the published name of each total. */
export function serializeYield(result: YieldResult): object {
  const metrics = computeMetricsByYear(result);
  return {
    inputs: serializeInputs(result.inputs),
    ...pickKeys(result, 'typicalYear', 'leftOut', 'priceCap'),
    sentence: formatYieldHeadline(result),
    ...serializeAnnualMetrics(computeAnnualMetrics(result)),
    enoughYearsForP90: result.years.length >= MIN_YEARS_FOR_P90,
    years: result.years.map((year, index) => ({
      ...pickKeys(year, 'year', 'sampling', 'missingDays'),
      months: year.months.map((month) => pickKeys(month, ...YIELD_KEYS)),
      ...pickKeys(metrics[index], ...YIELD_KEYS, 'capacityFactor'),
    })),
    losses: computeLossStages(result).map((stage) => pickKeys(stage, 'label', 'leftMWh', 'lostMWh', 'adds')),
    warnings: [...(result.inputs.doubts ?? []), ...listYieldWarnings(result)],
  };
}
