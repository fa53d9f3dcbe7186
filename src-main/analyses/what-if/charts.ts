import { DASHED, type Chart, type Series, type SeriesStyle } from '../../util/chart';
import { formatShort, formatColumnHeader } from '../../util/table';
import { MONTH_NAMES } from '../../util/time';
import { getPlanColor } from '../outcomes/colors';
import { describeMethod, getEarlierName, listMethods } from './tables';
import type { Sweep, WhatIfResult } from './schema';
import { listSweptValues } from './what-if';

function createSweepChart(result: WhatIfResult, yTitle: string, series: Series[]): Chart {
  const { axis, inputs, request } = result;
  const format = (value: number): string => `${formatShort(value)} ${axis.unit}`.trim();
  // The axis includes the pending values, so that it is fixed while cases are added.
  const include = [axis.present, ...listSweptValues(inputs, request)];
  const values = [...new Set(series.flatMap(({ x = [] }) => x))].sort((a, b) => a - b);
  return {
    x: {
      title: formatColumnHeader(axis),
      include,
      tooltipTitles: values.map((value) => ({ value, label: format(value) })),
    },
    y: { title: `${yTitle} (${inputs.tariff.currency})`, gracePercent: 8 },
    series,
    markers: [{ x: axis.present, color: 'muted', text: `Present: ${format(axis.present)}` }],
  };
}

/** A year's profit at each value, beside the earlier sweeps of the same parameter. */
export function createAnnualChart(result: WhatIfResult): Chart {
  const { request, inputs, cases, earlier = [] } = result;
  const createSeries = (label: string, sweep: Sweep, key: 'p50' | 'p90', style: SeriesStyle): Series => {
    const annualCases = sweep.cases.filter(({ annual }) => annual);
    return {
      ...style,
      label,
      x: annualCases.map(({ value }) => value),
      y: annualCases.map(({ annual }) => annual!.profit[key]),
    };
  };
  const color = getPlanColor('playbook');
  const series = [createSeries('P50', result, 'p50', { color, radius: 4 })];
  if (cases.some(({ annual }) => annual && annual.years > 1))
    series.push(createSeries('P90', result, 'p90', { color, width: 1.5, dash: DASHED }));
  for (const [index, sweep] of earlier.entries()) {
    if (sweep.request.parameter !== request.parameter || sweep.inputs.tariff.currency !== inputs.tariff.currency)
      continue;
    const style = { color: 'muted', opacity: 0.9 * 0.7 ** index, radius: 3 } as const;
    series.push(createSeries(`${getEarlierName(index)}, P50`, sweep, 'p50', style));
  }
  return { ...createSweepChart(result, 'Profit in a year', series), hover: 'point' };
}

/** Each method's mean profit, by month or by the swept value. */
export function createStudiesChart(result: WhatIfResult): Chart {
  const { cases, axis, request, inputs } = result;
  const series = listMethods(result).map((id) => ({
    label: describeMethod(result, id).name,
    color: getPlanColor(id),
    y: cases.map(({ figures }) => figures?.methods[id]?.meanProfit ?? null),
  }));
  if (request.kind === 'sweep') {
    const lines = series.map((line) => ({ ...line, x: cases.map(({ value }) => value), radius: 4 }));
    return createSweepChart(result, 'Mean profit per window', lines);
  }
  return {
    x: {
      categories: MONTH_NAMES.map((name, i) => [name.slice(0, 3), ...(i + 1 === axis.present ? ['(studied)'] : [])]),
    },
    y: { title: `Mean profit per window (${inputs.tariff.currency})`, include: [0], gracePercent: 8 },
    series: series.map((bars) => ({ ...bars, type: 'bar', width: 36 })),
  };
}
