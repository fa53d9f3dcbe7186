import { DASHED, type Chart, type Series } from '../../util/chart';
import { formatNumber } from '../../util/table';
import { MONTH_NAMES } from '../../util/time';
import { getPlanColor } from '../outcomes/colors';
import { computeAnnualMetrics, computeLossStages, computeMetricsByYear } from './metrics';
import type { YieldResult } from './result';

/** A bar for each year, paler for sampling years, with lines at P50 and P90. A single year has a bar for each month. */
export function createYearsChart(result: YieldResult, key: 'netMWh' | 'profit'): Chart {
  const { years, inputs } = result;
  const periods =
    years.length > 1
      ? computeMetricsByYear(result).map((totals, index) => ({
          ...years[index],
          name: String(years[index].year),
          totals,
        }))
      : years[0].months.map((totals, index) => ({ ...years[0], name: MONTH_NAMES[index].slice(0, 3), totals }));
  const { p50, p90 } = computeAnnualMetrics(result)[key];
  const levels: Series[] = [
    { label: 'P50', y: years.map(() => p50), color: 'text', width: 1.2 },
    { label: 'P90', y: years.map(() => p90), color: 'text', width: 1.2, dash: DASHED },
  ];
  const bars = [...new Set(years.map(({ sampling }) => sampling))].map((sampling): Series => ({
    ...{ type: 'bar', stacked: true, color: getPlanColor('playbook'), opacity: sampling ? 0.4 : 1 },
    label: sampling ? 'Playbooks made from it' : 'Not seen by the playbooks',
    y: periods.map((period) => (period.sampling === sampling ? period.totals[key] : null)),
  }));
  return {
    x: { categories: periods.map(({ name }) => name), autoSkip: true },
    y: { title: key === 'profit' ? `Profit (${inputs.tariff.currency})` : 'Net output (MWhe)', include: [0] },
    series: [...(years.length > 1 ? levels : []), ...bars],
  };
}

/** A waterfall from sunlight to net output. */
export function createLossChart(result: YieldResult): Chart {
  const [sunlight, ...losses] = computeLossStages(result);
  const bars = [
    { label: sunlight.label, low: 0, size: sunlight.leftMWh, color: 'sun' as const },
    ...losses.map(({ label, leftMWh, lostMWh, adds }) =>
      adds
        ? { label: `+ ${label}`, low: leftMWh + lostMWh, size: -lostMWh, color: 'sun' as const }
        : { label, low: leftMWh, size: lostMWh, color: 'muted' as const },
    ),
    { label: 'Net output', low: 0, size: losses[losses.length - 1].leftMWh, color: getPlanColor('playbook') },
  ];
  const series: Series = {
    type: 'bar',
    low: bars.map(({ low }) => low),
    y: bars.map(({ low, size }) => low + size),
    color: bars.map(({ color }) => color),
    tooltips: bars.map(({ size }) => `${formatNumber(size)} MWh`),
  };
  const categories = bars.map(
    ({ label, size }) => `${label}: ${formatNumber((100 * size) / (sunlight.leftMWh || 1), 1)}%`,
  );
  return {
    horizontal: true,
    legend: false,
    x: { categories },
    y: { title: 'Energy (MWh a year)', include: [0] },
    series: [series],
  };
}
