// Translates a chart's plain description into a Chart.js configuration.
import type { ChartConfiguration, ChartDataset, LegendItem, ScaleOptions, TooltipItem } from 'chart.js';
import type { Axis, Chart, Series } from '../../src-main/util/chart';
import { formatNumber } from '../../src-main/util/table';
import { createHeatmapPlugin, HEATMAP_SCALE_WIDTH } from './heatmap';
import { createAnnotationPlugin, LEGEND_GAP_PLUGIN } from './plugins';
import { resolveColor, type ChartTheme } from './theme';

/** `series` is the dataset's source. It is undefined for the lower edge of an area. */
export type SeriesDataset = ChartDataset<'line'> & { series?: Series };

function createScale(axis: Axis, theme: ChartTheme, position?: 'right'): ScaleOptions {
  const { title = '', min, max, include, gracePercent, ticks, categories, autoSkip = false, reverse, width } = axis;
  const common = {
    reverse,
    border: { color: theme.grid },
    title: { display: title !== '', text: title, color: theme.muted },
    afterFit: (scale: { width: number }) => void (scale.width = width ?? scale.width),
  };
  if (categories) {
    const labelOptions = { color: theme.text, maxRotation: 0, autoSkip, autoSkipPadding: 12, maxTicksLimit: 12 };
    return {
      ...common,
      type: 'category',
      labels: categories as string[],
      grid: { display: false },
      ticks: labelOptions,
    };
  }
  return {
    ...common,
    ...{
      type: 'linear',
      position,
      min,
      max,
      beginAtZero: include?.includes(0) ?? false,
      grace: `${gracePercent ?? 0}%`,
    },
    ...(include && { suggestedMin: Math.min(...include), suggestedMax: Math.max(...include) }),
    ...(ticks && { afterBuildTicks: (scale) => void (scale.ticks = ticks.map(({ value }) => ({ value }))) }),
    grid: { color: theme.grid, drawOnChartArea: !position, tickLength: 4 },
    ticks: {
      ...{ color: theme.muted, maxRotation: 0, maxTicksLimit: ticks ? 13 : 8, padding: 4, includeBounds: false },
      ...(ticks && { callback: (value) => ticks.find((tick) => tick.value === value)?.label }),
    },
  };
}

function createDatasets(series: Series, index: number, chart: Chart, theme: ChartTheme): SeriesDataset[] {
  const { type = 'line', label, color, opacity = type === 'area' ? 0.2 : 1, width, radius, x, y, low } = series;
  const resolveSeriesColor = (alpha?: number): string | string[] =>
    Array.isArray(color) ? color.map((entry) => resolveColor(entry, theme, alpha)) : resolveColor(color, theme, alpha);
  const toData = (values: Series['y']): unknown[] =>
    x ? x.map((xValue, i) => ({ x: xValue, y: values[i] ?? NaN })) : [...values];
  const pointRadius = radius ?? (type === 'ring' ? 9 : type === 'points' ? 3 : 0);
  const isFirstStacked = chart.series.find(({ stacked }) => stacked) === series;
  const common = {
    ...{ type: 'line', series, label, data: toData(y), stepped: series.stepped, borderDash: series.dash ?? [] },
    ...{ borderColor: resolveSeriesColor(), backgroundColor: resolveSeriesColor(opacity), pointRadius },
    pointHoverRadius: pointRadius ? pointRadius + 1.5 : chart.hover === 'point' ? 4 : 0,
    stack: series.stacked ? 'stacked' : String(index),
    ...(!chart.horizontal && { yAxisID: series.axis ?? 'y' }),
  };
  const byType = {
    line: { borderWidth: width ?? 2, borderColor: resolveSeriesColor(opacity) },
    area: { borderWidth: width ?? 0, fill: low ? '+1' : series.stacked && !isFirstStacked ? '-1' : 'origin' },
    points: { showLine: false, clip: false, borderWidth: opacity < 1 ? 0 : 1, borderColor: theme.surface },
    ring: { showLine: false, clip: false, borderWidth: 2, backgroundColor: 'transparent' },
    bar: {
      type: 'bar',
      data: low ? y.map((high, i) => (high === null ? null : [low[i], high])) : [...y],
      maxBarThickness: width ?? 48,
      minBarLength: low ? 1 : undefined,
      categoryPercentage: Math.min(0.8, 0.25 * y.length),
    },
  };
  const lowerEdge = type === 'area' &&
    low && { ...common, series: undefined, data: toData(low), borderWidth: 0, stack: `${index} low` };
  return [{ ...common, ...byType[type] }, ...(lowerEdge ? [lowerEdge] : [])] as SeriesDataset[];
}

function formatTooltip({ dataset, dataIndex }: TooltipItem<'line'>): string | string[] {
  const { label, y, low, tooltips, axis } = (dataset as SeriesDataset).series ?? { y: [] };
  const value = y[dataIndex];
  if (tooltips) return tooltips[dataIndex] ?? [];
  if (!label || value === null || !Number.isFinite(value)) return [];
  if (axis === 'shade') return value ? label : [];
  const formatValue = (number: number): string => formatNumber(number, Math.abs(number) < 1000 ? 1 : 0);
  return `${label}: ${low ? `${formatValue(low[dataIndex] ?? 0)} to ` : ''}${formatValue(value)}`;
}

function formatTooltipTitle({ x }: Chart, item?: TooltipItem<'line'>): string {
  if (!item) return '';
  if (x.categories) return [x.categories[item.dataIndex]].flat().join(' ');
  return x.tooltipTitles?.findLast(({ value }) => value <= (item.parsed.x ?? 0) + 1e-9)?.label ?? '';
}

function createLegendItem({ series, backgroundColor, borderColor }: SeriesDataset): Omit<LegendItem, 'text'> {
  const { type = 'line', dash } = series!;
  return {
    fillStyle: [backgroundColor].flat()[0] as string,
    strokeStyle: [borderColor].flat()[0] as string,
    pointStyle: type === 'line' ? 'line' : type === 'points' ? 'circle' : 'rect',
    lineWidth: type === 'line' ? 3 : 0,
    lineDash: dash?.length ? [4, 3] : [],
  };
}

export function createChartConfig(chart: Chart, theme: ChartTheme): ChartConfiguration {
  const {
    horizontal,
    heatmap,
    legend = true,
    hover = 'column',
    paddingRight = heatmap ? HEATMAP_SCALE_WIDTH : 6,
  } = chart;
  const datasets = chart.series.flatMap((series, index) => createDatasets(series, index, chart, theme));
  const stacked = chart.series.some((series) => series.stacked);
  return {
    type: chart.series.some(({ type }) => type === 'bar') ? 'bar' : 'line',
    data: { datasets },
    plugins: [
      LEGEND_GAP_PLUGIN,
      createAnnotationPlugin(chart, theme),
      ...(heatmap ? [createHeatmapPlugin(heatmap, theme)] : []),
    ],
    options: {
      ...{ animation: false, maintainAspectRatio: false, locale: 'en-US', indexAxis: horizontal ? 'y' : 'x' },
      layout: { padding: { right: paddingRight } },
      interaction: {
        mode: hover === 'column' ? 'index' : 'nearest',
        axis: horizontal ? 'y' : undefined,
        intersect: false,
      },
      scales: {
        [horizontal ? 'y' : 'x']: createScale(chart.x, theme),
        [horizontal ? 'x' : 'y']: { ...createScale(chart.y, theme), stacked },
        ...(chart.right && { right: { ...createScale(chart.right, theme, 'right'), axis: 'y' } }),
        ...(chart.series.some(({ axis }) => axis === 'shade') && {
          shade: { axis: 'y', display: false, min: 0, max: 1 },
        }),
      },
      plugins: {
        legend: {
          display: legend,
          align: 'start',
          labels: {
            ...{ usePointStyle: true, boxHeight: 9, padding: 12 },
            generateLabels: (instance) =>
              datasets.flatMap((dataset, datasetIndex) => {
                const text = dataset.series?.label;
                const hidden = !instance.isDatasetVisible(datasetIndex);
                return text ? { ...createLegendItem(dataset), text, datasetIndex, hidden, fontColor: theme.text } : [];
              }),
          },
        },
        tooltip: {
          enabled: hover !== 'none',
          filter: (item) => formatTooltip(item as TooltipItem<'line'>).length > 0,
          callbacks: {
            label: formatTooltip,
            title: ([item]) => formatTooltipTitle(chart, item as TooltipItem<'line'>),
          },
        },
      },
    },
  } as ChartConfiguration;
}
