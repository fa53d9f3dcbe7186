// The metrics that only a plant with optional components, or a contract, has.
import { compact, type MetricSpec } from '../../model/components/component';
import { listOptionalComponents } from '../../model/parameters';
import type { Plant } from '../../model/plant';
import { getFirmPowerRates, type Tariff } from '../../model/market/tariff';
import { OPTIONAL_TOTAL_KEYS, type OptionalTotals } from '../../model/totals';

export const pickOptionalTotals = (totals: OptionalTotals): OptionalTotals =>
  Object.fromEntries(OPTIONAL_TOTAL_KEYS.map((key) => [key, totals[key]])) as OptionalTotals;

export interface ComponentMetric {
  label: string;
  unit: string;
  value(totals: OptionalTotals): number;
}

/** Lists no metrics for the paper's plant under a tariff without firm power. */
export function listComponentMetrics({ plant, tariff }: { plant: Plant; tariff: Tariff }): ComponentMetric[] {
  const hasFirmPower = getFirmPowerRates(tariff);
  return compact<MetricSpec>([
    ...listOptionalComponents(plant).flatMap((component) => component.listMetrics?.(plant) ?? []),
    hasFirmPower && ['Shortfall of firm power', 'MWhe', 'shortfallMWh'],
    hasFirmPower && ['Shortfall charge', tariff.currency, 'shortfallCost'],
  ]).map(([label, unit, value]) => ({
    label,
    unit,
    value: typeof value === 'string' ? (totals) => totals[value] : value,
  }));
}
