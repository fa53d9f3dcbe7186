import type { Axis, Chart } from '../../util/chart';
import { formatMoney } from '../../util/table';
import type { RiskPoint } from './points';

export type RiskSet = 'sampling' | 'testing';

/** Groups the consecutive weights whose plans have the same metrics on `set`. Each group is one point of the chart. */
export function groupRiskPoints(points: RiskPoint[], set: RiskSet): { x: number; y: number; weights: number[] }[] {
  const groups: ReturnType<typeof groupRiskPoints> = [];
  for (const { riskWeight, [set]: metrics } of points) {
    const { badCaseProfit: x, meanProfit: y } = metrics!;
    const last = groups.at(-1);
    if (last?.x === x && last.y === y) last.weights.push(riskWeight);
    else groups.push({ x, y, weights: [riskWeight] });
  }
  return groups;
}

/** Expected against bad-case profit on `set`, with a ring at `selectedWeight`. Both series have one index per group. */
export function createRiskChart(points: RiskPoint[], set: RiskSet, currency: string, selectedWeight?: number): Chart {
  const groups = groupRiskPoints(points, set);
  const [x, y] = [groups.map((group) => group.x), groups.map((group) => group.y)];
  const pointLabels = groups.map(({ weights }) => [...new Set([weights[0], weights.at(-1)])].join('–'));
  const tooltips = pointLabels.map(
    (label, i) => `Risk weight ${label}: mean ${formatMoney(y[i], currency)}, bad case ${formatMoney(x[i], currency)}`,
  );
  const createAxis = (title: string, values: number[]): Axis => {
    const [min, max] = [Math.min(...values), Math.max(...values)];
    const labelMargin = Math.max(100, 0.13 * (max - min));
    return { title: `${title} (${currency})`, min: min - labelMargin, max: max + labelMargin };
  };
  const selected = groups.map((group) => (group.weights.includes(selectedWeight ?? NaN) ? group.y : null));
  const isSampling = set === 'sampling';
  return {
    ...{ hover: 'point', legend: false },
    x: createAxis('Bad case: mean of the worst 10%', x),
    y: createAxis('Mean profit', y),
    series: [
      { type: 'ring', color: 'text', x, y: selected },
      {
        color: isSampling ? 'accent' : 'muted',
        dash: isSampling ? [] : [5, 3],
        radius: 4,
        x,
        y,
        pointLabels,
        tooltips,
      },
    ],
  };
}
