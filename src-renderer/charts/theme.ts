import type { Color } from '../../src-main/util/chart';
import { getContext, setContext } from 'svelte';

/** Chart colours, since a canvas cannot read CSS variables. They must match `styles/tokens.css`. */
export interface ChartTheme {
  surface: string;
  text: string;
  muted: string;
  grid: string;
  accent: string;
  sun: string;
  alarm: string;
}

export const LIGHT_THEME: ChartTheme = {
  surface: '#ffffff',
  text: '#1c232b',
  muted: '#56616e',
  grid: '#e6e9ed',
  accent: '#14609e',
  sun: '#d9961a',
  alarm: '#b3261e',
};
export const DARK_THEME: ChartTheme = {
  surface: '#1c2128',
  text: '#e3e7ec',
  muted: '#a0aab7',
  grid: '#2d343e',
  accent: '#78b6ec',
  sun: '#f0b040',
  alarm: '#f59a92',
};

const THEME_KEY = Symbol('chart theme');

/** Sets the theme of descendant charts. The default is `LIGHT_THEME`. */
export function setChartThemeContext(theme: () => ChartTheme): void {
  setContext(THEME_KEY, theme);
}

export function getChartThemeContext(): () => ChartTheme {
  return getContext(THEME_KEY) ?? (() => LIGHT_THEME);
}

/** Returns `color` as `#rrggbb`, or as `#rrggbbaa` where `opacity` is under 1. */
export function resolveColor(color: Color, theme: ChartTheme, opacity = 1): string {
  const hex = color.startsWith('#') ? color : theme[color as keyof ChartTheme];
  const alpha = Math.round(opacity * 255).toString(16);
  return opacity < 1 ? hex + alpha.padStart(2, '0') : hex;
}
