import { ALIGNED_AXIS_WIDTH, createLevelSeries, createPercentAxis, createStepSeries } from '../../util/chart';
import { createTimeAxis, DASHED, type Chart, type Color, type Series } from '../../util/chart';
import { splitIntoChunks, mean } from '../../util/numbers';
import { getPlanColor } from '../outcomes/colors';
import { createFlowsChart, type Flows } from '../outcomes/flows';
import { createCumulativeGainChart } from '../outcomes/layout';
import { mapValues } from '../outcomes/serialize';
import {
  getBaselinePolicy,
  computeDailyEarnings,
  computeMonthlyProfits,
  listPolicyIds,
  getPolicyName,
  type BacktestResult,
} from './result';
import type { ForecastUse } from './schema';

/** Aligns a chart without a right axis with one that has it, in pixels. */
const PADDING_RIGHT = ALIGNED_AXIS_WIDTH + 6;
/** The line of mean outcomes passes through at most this many groups of similar forecasts. */
const MAX_GROUP_COUNT = 10;
const MIN_GROUP_DAYS = 15;

export const DAY_CHARTS = {
  collectedMW: { title: 'Sun and receiver', axisTitle: 'Heat collected (MWt)' },
  storageMWh: { title: 'Tank', axisTitle: 'Level (%)' },
  grossMWe: { title: 'Turbine over price', axisTitle: 'Gross output (MWe)' },
};
export type DayQuantity = keyof typeof DAY_CHARTS;

const listPolicyStyles = (result: BacktestResult): { id: string; label: string; color: Color }[] =>
  listPolicyIds(result).map((id) => ({ id, label: getPolicyName(result, id), color: getPlanColor(id) }));

export function createMonthlyProfitChart(result: BacktestResult): Chart {
  const months = computeMonthlyProfits(result);
  return {
    x: { categories: months.map(({ label }) => label), autoSkip: true },
    y: { title: `Profit (${result.inputs.tariff.currency})`, include: [0] },
    series: listPolicyStyles(result).map(({ id, ...style }) => ({
      ...style,
      type: 'bar',
      y: months.map(({ profit }) => profit[id]),
    })),
  };
}

export function createGainChart(result: BacktestResult): Chart {
  const policies = listPolicyStyles(result).map((style) => ({
    ...style,
    daily: computeDailyEarnings(result, style.id),
  }));
  const baseline = computeDailyEarnings(result, getBaselinePolicy(result));
  return createCumulativeGainChart(result.dates, baseline, policies, result.inputs.tariff.currency);
}

/** Returns the steps of `values` that fall on `dates[day]`. */
function sliceDay({ inputs }: BacktestResult, day: number, values: number[] = []): number[] {
  const stepCount = 1440 / inputs.settings.stepMinutes;
  return values.slice(day * stepCount, (day + 1) * stepCount);
}

export function createDayFlowsChart(result: BacktestResult, day: number, policy: string): Chart {
  const { plant, settings } = result.inputs;
  const columns = { ...result.policies[policy].series, firmMWe: result.series?.firmMWe };
  const flows = mapValues(columns, (values) => sliceDay(result, day, values)) as Flows;
  return { ...createFlowsChart(plant, flows, settings.stepMinutes / 60), paddingRight: PADDING_RIGHT };
}

/** Charts one quantity on `dates[day]` under every policy, over the available heat or the price. */
export function createDayChart(result: BacktestResult, day: number, quantity: DayQuantity): Chart {
  const { plant, settings, tariff } = result.inputs;
  const { capacityMWh, minFraction } = plant.storage;
  const stepHours = settings.stepMinutes / 60;
  const lines = listPolicyStyles(result).map(({ id, label, color }) => {
    const values = result.policies[id].series?.[quantity];
    const style = { color, width: 1.6 };
    if (quantity !== 'storageMWh') return createStepSeries(label, sliceDay(result, day, values), stepHours, style);
    const initialMWh = sliceDay(result, day - 1, values).at(-1) ?? minFraction * capacityMWh;
    const percents = [initialMWh, ...sliceDay(result, day, values)].map((mwh) => (100 * mwh) / capacityMWh);
    return createLevelSeries(label, percents, stepHours, style);
  });
  const x = createTimeAxis(24 / stepHours, stepHours);
  const y = { title: DAY_CHARTS[quantity].axisTitle, min: 0, width: ALIGNED_AXIS_WIDTH };
  if (quantity === 'storageMWh') return { x, y: { ...y, max: 100 }, series: lines, paddingRight: PADDING_RIGHT };
  if (quantity === 'collectedMW') {
    const thermalMW = sliceDay(result, day, result.series?.thermalMW);
    const sun = createStepSeries('Heat that the sun offers', thermalMW, stepHours, { type: 'area', color: 'sun' });
    return { x, y: { ...y, include: [plant.receiver.maxMW] }, series: [...lines, sun], paddingRight: PADDING_RIGHT };
  }
  const priceStyle = { type: 'area', color: 'muted', opacity: 0.14, axis: 'right' } as const;
  return {
    x,
    y: { ...y, include: [plant.cycle.maxGrossMWe] },
    right: { title: `Price (${tariff.currency}/MWh)`, include: [0], width: ALIGNED_AXIS_WIDTH },
    series: [...lines, createStepSeries('Price', sliceDay(result, day, result.series?.price), stepHours, priceStyle)],
  };
}

/** Plots each day's actual DNI against its forecast, both in per cent of a clear day's. */
export function createForecastChart({ said, came }: ForecastUse, dates: readonly string[]): Chart {
  const points = dates
    .flatMap((date, day) => (said[day] === null || came[day] === null ? [] : { date, x: said[day], y: came[day] }))
    .map(({ date, x, y }) => ({ date, x: 100 * x, y: 100 * y }))
    .sort((a, b) => a.x - b.x);
  const groupCount = Math.min(MAX_GROUP_COUNT, Math.floor(points.length / MIN_GROUP_DAYS));
  const groups = groupCount > 1 ? splitIntoChunks(points, Math.ceil(points.length / groupCount)) : [];
  const [x, y] = (['x', 'y'] as const).map((key) => groups.map((group) => mean(group.map((point) => point[key]))));
  const days: Series = {
    label: 'A day',
    type: 'points',
    color: 'accent',
    ...(points.length > 400 ? { radius: 1.8, opacity: 0.35 } : { radius: 2.5, opacity: 0.6 }),
    x: points.map((point) => point.x),
    y: points.map((point) => point.y),
    tooltips: points.map(({ date, x, y }) => `${date}: forecast ${Math.round(x)}%, outcome ${Math.round(y)}%`),
  };
  return {
    hover: 'point',
    x: createPercentAxis('Forecast DNI, of a clear day’s'),
    y: createPercentAxis('DNI that came'),
    series: [
      { label: groups.length ? 'Mean outcome of like forecasts' : undefined, x, y, color: 'sun', width: 3 },
      { label: 'Always right', x: [0, 100], y: [0, 100], color: 'muted', width: 1, dash: DASHED },
      days,
    ],
  };
}
