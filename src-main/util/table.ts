import { memoise } from './memoise';

/** A full-precision number with its display format. */
export interface NumberCell {
  value: number;
  decimals: number;
  /** `percent`: the value is a fraction. `probability`: a p-value, shown as “< 0.001” when tiny. */
  style?: 'percent' | 'probability';
}

/** Null is an empty cell. */
export type Cell = string | NumberCell | null;

export interface Column {
  label: string;
  unit?: string;
}

/** The table model that the screen, the report, the workbook and the terminal all render. */
export interface Table {
  /** Safe in a file name. */
  id: string;
  title: string;
  note?: string;
  columns: Column[];
  rows: Cell[][];
}

/** Returns a numeric cell, or null if `value` is missing or not finite. */
export function toNumberCell(
  value: number | null | undefined,
  decimals = 0,
  style?: NumberCell['style'],
): NumberCell | null {
  return typeof value === 'number' && Number.isFinite(value) ? { value, decimals, style } : null;
}

export function toPercentCell(fraction: number | null | undefined, decimals = 1): NumberCell | null {
  return toNumberCell(fraction, decimals, 'percent');
}

/** Memoised, because constructing an `Intl.NumberFormat` is much slower than calling it. */
const getNumberFormat = memoise(
  (decimals: number) =>
    new Intl.NumberFormat('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals }),
);

export function formatNumber(value: number, decimals = 0): string {
  const text = getNumberFormat(decimals).format(value);
  return /^-[0.]*$/.test(text) ? text.slice(1) : text;
}

/** Formats whole currency units: `$1,234`, `-$56` or `AUD 1,234`. */
export function formatMoney(value: number, currency: string): string {
  const text = formatNumber(value);
  return `${text.startsWith('-') ? '-' : ''}${currency}${/\p{L}$/u.test(currency) ? ' ' : ''}${text.replace('-', '')}`;
}

/**
 * Formats money for prose, to three significant digits: `$24.5 million`, `$706,000` or `$312`. Tables use
 * `formatMoney`.
 */
export function formatAmount(value: number, currency: string): string {
  const rounded = Number(value.toPrecision(3));
  const magnitude = Math.abs(rounded);
  if (magnitude < 1e6) return formatMoney(magnitude < 1000 ? value : rounded, currency);
  const [unit, scaleName] = magnitude < 1e9 ? [1e6, 'million'] : [1e9, 'billion'];
  const digits = magnitude / unit < 1000 ? (magnitude / unit).toPrecision(3) : formatNumber(magnitude / unit);
  return formatMoney(Math.sign(value), currency).replace(/1$/, `${digits} ${scaleName}`);
}

export function formatCell(cell: Cell): string {
  if (cell === null) return '–';
  if (typeof cell === 'string') return cell;
  if (cell.style === 'percent') return `${formatNumber(100 * cell.value, cell.decimals)}%`;
  const smallest = 10 ** -cell.decimals;
  if (cell.style === 'probability' && cell.value < smallest) return `< ${formatNumber(smallest, cell.decimals)}`;
  return formatNumber(cell.value, cell.decimals);
}

export function formatColumnHeader({ label, unit }: Column): string {
  return unit ? `${label} (${unit})` : label;
}

/** Replaces the placeholder `¤` in a unit such as `¤/MWht` with `currency`. */
export function formatUnit(unit: string, currency: string): string {
  return unit.split('¤').join(currency);
}

/** Formats a user-entered number with up to six decimals, without trailing zeros. */
export function formatExact(value: number): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: 6 });
}

/** Formats `value` to four significant digits, or as an integer from a magnitude of 1,000. */
export function formatShort(value: number): string {
  return formatExact(Math.abs(value) < 1000 ? Number(value.toPrecision(4)) : Math.round(value));
}
