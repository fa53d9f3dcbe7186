import { createStepSeries, createTimeAxis, DASHED, type Chart, type Color, type SeriesStyle } from '../../util/chart';
import { formatNumber } from '../../util/table';
import { getPlanColor } from '../outcomes/colors';
import { createCumulativeGainChart } from '../outcomes/layout';
import { LOG_SIGNALS, type StoredSignal } from './log';
import type { LogOverview } from './overview';
import {
  CHECKED_QUANTITIES,
  CHECK_POLICY_IDS,
  getCheckPolicyName,
  type CheckResult,
  type CheckedQuantity,
  type Period,
  type DispatchGain,
} from './result';

const SERIES_DEFINITIONS = [
  { label: 'Measured', key: 'measuredMWh', color: 'sun' },
  { label: 'Modelled', key: 'modelledMWh', color: 'accent' },
] as const;

/** Charts the measured and modelled energy of `quantity` in each period. */
export function createPeriodChart(periods: Period[], quantity: CheckedQuantity, style: Partial<SeriesStyle>): Chart {
  return {
    x: { categories: periods.map(({ label }) => label), autoSkip: true },
    y: { title: CHECKED_QUANTITIES[quantity].energy, include: [0] },
    series: SERIES_DEFINITIONS.map(({ label, key, color }) => ({
      ...style,
      label,
      color,
      y: periods.map(({ parts }) => parts[quantity]?.[key] ?? null),
    })),
  };
}

/** Plots the modelled against the measured power of `quantity`. */
export function createScatterChart({ parts }: CheckResult, quantity: CheckedQuantity): Chart {
  const { points } = parts[quantity]!;
  const unit = CHECKED_QUANTITIES[quantity].power;
  const [min, max] = [Math.min(0, ...points.flat()), Math.max(...points.flat())];
  const [x, y] = [0, 1].map((index) => points.map((point) => point[index]));
  const tooltips = points.map(([a, b]) => `Measured ${formatNumber(a, 1)}, modelled ${formatNumber(b, 1)} ${unit}`);
  return {
    hover: 'point',
    x: { title: `Measured (${unit})`, min, max: 1.03 * max },
    y: { title: `Modelled (${unit})`, min, max: 1.03 * max },
    series: [
      { label: 'Equal', x: [min, max], y: [min, max], color: 'text', width: 1, dash: DASHED },
      { label: 'One step', type: 'points', x, y, tooltips, color: 'accent', opacity: 0.45, radius: 2 },
    ],
  };
}

export function createGainChart(dispatchGain: DispatchGain, currency: string): Chart {
  const { ways, dates } = dispatchGain;
  const policies = CHECK_POLICY_IDS.map((policy) => ({
    label: getCheckPolicyName(dispatchGain, policy),
    color: getPlanColor(policy),
    daily: ways[policy].dailyProfit,
  }));
  return createCumulativeGainChart(dates, ways.logged.dailyProfit, policies, currency);
}

const SIGNAL_COLORS: Partial<Record<StoredSignal, Color>> = {
  receiver: 'sun',
  cycle: 'muted',
  gross: getPlanColor('logged'),
  net: 'accent',
};

/** Charts a log's output and heat over its mean day. */
export function createLogDayChart({ signals }: LogOverview): Chart {
  const series = signals.flatMap(({ id, meanDay }) => {
    const [{ name }, color] = [LOG_SIGNALS[id], SIGNAL_COLORS[id]];
    return color ? createStepSeries(name[0].toUpperCase() + name.slice(1), meanDay, 1, { color }) : [];
  });
  return { x: createTimeAxis(24, 1), y: { title: 'MW', include: [0] }, series };
}
