// A chart as plain JSON, and the builders that all charts share. `src-renderer/charts/config.ts` draws it.
import { range } from './numbers';
import { formatTimeOfDay, formatDayAndTime } from './time';

/** A role that the light or dark theme resolves, or `#rrggbb`. */
export type Color = 'text' | 'muted' | 'accent' | 'sun' | 'alarm' | `#${string}`;

/** Null and NaN leave a gap. */
export type Values = readonly (number | null)[];

export interface SeriesStyle {
  /** `ring` circles its points, to mark a selection. */
  type?: 'line' | 'area' | 'bar' | 'points' | 'ring';
  /** Bars and points may have one for each value. */
  color: Color | Color[];
  /** Of the fill. The default is 1, or 0.2 for an area. */
  opacity?: number;
  /** In pixels: of a line, an area's outline or a bar. */
  width?: number;
  /** Lengths of dash and gap, in pixels. */
  dash?: number[];
  /** Of the points' markers, in pixels. */
  radius?: number;
  /** `shade` is a hidden axis from 0 to 1, for shading intervals. */
  axis?: 'right' | 'shade';
  /** Stacked on top of the preceding stacked series. */
  stacked?: boolean;
}

/** Earlier series are drawn over later ones. */
export interface Series extends SeriesStyle {
  /** Its entry in the legend and the tooltip. Without one it has neither. */
  label?: string;
  /** Absent on a category axis. */
  x?: readonly number[];
  y: Values;
  /** The lower edge of an area or of bars. The default is 0. */
  low?: Values;
  /** Each value holds until the next x. */
  stepped?: boolean;
  /** For each point, in place of its label and value. */
  tooltips?: readonly string[];
  /** Printed beside each point where there is room. */
  pointLabels?: readonly string[];
}

export interface Tick {
  value: number;
  label: string;
}

export interface Axis {
  /** With the unit. */
  title?: string;
  min?: number;
  max?: number;
  /** The axis reaches at least these values. */
  include?: number[];
  /** Margin beyond the data, as a percentage of its range. */
  gracePercent?: number;
  /** The default is round numbers. */
  ticks?: Tick[];
  /** A tooltip is titled by the last of these that is at or before its x. */
  tooltipTitles?: Tick[];
  /** Makes it a category axis. A list of strings is one label on several lines. */
  categories?: (string | string[])[];
  /** Omits the category labels that do not fit. */
  autoSkip?: boolean;
  reverse?: boolean;
  /** In pixels, to align charts that are stacked on a page. */
  width?: number;
}

/** A dashed vertical line. */
export interface Marker {
  x: number;
  color: Color;
  text?: string;
}

export interface Heatmap {
  /** From the top. Null cells are hatched. */
  rows: Values[];
  /** The ends of the colour scale. */
  min: number;
  max: number;
  title: string;
}

export interface Chart {
  /** With `horizontal`, this is drawn as the vertical axis. */
  x: Axis;
  y: Axis;
  right?: Axis;
  series: Series[];
  /** Bars run from left to right. */
  horizontal?: boolean;
  markers?: Marker[];
  /** Intervals of y to shade. */
  stripes?: [from: number, to: number][];
  heatmap?: Heatmap;
  /** The default is true. */
  legend?: boolean;
  /** `column`, the default, reads every series at the pointer's x; `point` reads the nearest point. */
  hover?: 'column' | 'point' | 'none';
  /** In pixels. */
  paddingRight?: number;
}

export const DASHED = [4, 3];
/** The `width` of the y axes of stacked charts. */
export const ALIGNED_AXIS_WIDTH = 64;

/** Returns a series that holds each value over its step. x is in hours. */
export function createStepSeries(
  label: string,
  values: Values,
  stepHours: number,
  style: SeriesStyle & { low?: Values },
): Series {
  const repeatLastValue = (list: Values): Values => [...list, list[list.length - 1]];
  const y = repeatLastValue(values);
  return {
    ...style,
    label,
    x: y.map((_, step) => step * stepHours),
    y,
    low: style.low && repeatLastValue(style.low),
    stepped: true,
  };
}

/** Returns a series of levels at the step boundaries, the first of them before any step. x is in hours. */
export function createLevelSeries(
  label: string,
  levels: Values,
  stepHours: number,
  style: SeriesStyle & { low?: Values },
): Series {
  return { ...style, label, x: levels.map((_, step) => step * stepHours), y: levels };
}

/** Returns a dashed horizontal line at `level`. */
export function createLimitSeries(label: string, level: number, stepCount: number, stepHours: number): Series {
  return createStepSeries(label, Array(stepCount).fill(level), stepHours, { color: 'muted', width: 1, dash: DASHED });
}

/** Returns the empirical distribution function of `values`, in per cent. */
export function createEcdfSeries(label: string, values: readonly number[], style: SeriesStyle): Series {
  const x = values.toSorted((a, b) => a - b);
  return { ...style, label, x, y: x.map((_, index) => (100 * (index + 1)) / x.length), stepped: true };
}

export function createPercentAxis(title: string): Axis {
  return {
    title: `${title} (%)`,
    min: 0,
    max: 100,
    ticks: [0, 25, 50, 75, 100].map((value) => ({ value, label: String(value) })),
  };
}

/** Returns an axis that ends `marginFraction` of its range beyond `values`, not at the next round number. */
export function createTightAxis(title: string, values: readonly number[], marginFraction = 0.02): Axis {
  const [min, max] = [Math.min(...values), Math.max(...values)];
  const margin = marginFraction * (max - min) || 1;
  return { title, min: min && min - margin, max: max + margin };
}

export interface TimeAxisOptions {
  title?: string;
  /** The clock hour at x = 0. Ticks fall on round clock hours. */
  startHour?: number;
  /** How far before x = 0 the axis begins. */
  hoursBefore?: number;
  maxTickCount?: number;
  /** Label a tick and title a tooltip, by hours from x = 0. The defaults count days and clock times from midnight. */
  formatTick?: (hours: number) => string;
  formatTooltip?: (hours: number) => string;
}

/** Returns an x axis of `stepCount` steps, in hours from the first. */
export function createTimeAxis(stepCount: number, stepHours: number, options: TimeAxisOptions = {}): Axis {
  const { title = 'Time (site’s standard time)', startHour = 0, hoursBefore = 0, maxTickCount = 10 } = options;
  const [min, max] = [0 - hoursBefore, stepCount * stepHours];
  const isMultiDay = max - min > 24;
  const formatHour = (hour: number): string =>
    isMultiDay && hour % 24 === 0 ? `Day ${hour / 24 + 1}` : hour === 24 ? '24:00' : formatTimeOfDay(hour);
  const {
    formatTick = (hours: number) => formatHour(startHour + hours),
    formatTooltip = (hours: number) => (isMultiDay ? formatDayAndTime : formatTimeOfDay)(startHour + hours),
  } = options;
  const interval = [3, 6, 12].find((hours) => (max - min) / hours <= maxTickCount) ?? 24;
  const firstTick = Math.ceil((startHour + min) / interval) * interval - startHour;
  const ticks = range(Math.floor((max - firstTick) / interval) + 1)
    .map((index) => firstTick + index * interval)
    .filter((value) => value < max || !isMultiDay);
  const boundaries = range(Math.round((max - min) / stepHours) + 1).map((step) => min + step * stepHours);
  return {
    title,
    min,
    max,
    ticks: ticks.map((value) => ({ value, label: formatTick(value) })),
    tooltipTitles: boundaries.map((value) => ({ value, label: formatTooltip(value) })),
  };
}
