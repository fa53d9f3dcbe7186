import { formatNumber } from '../../src-main/util/table';

export { formatCountWithNoun } from '../../src-main/app/contract';

const LIST_FORMAT = new Intl.ListFormat('en-GB');
const DATE_TIME_FORMAT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function formatConjunction(items: string[]): string {
  return LIST_FORMAT.format(items);
}

/** Formats `instant` in the operating system's time zone. */
export function formatLocalDateTime(instant: number | string): string {
  return DATE_TIME_FORMAT.format(new Date(instant));
}

/** Returns, for example, `8 s` or `2 min 05 s`. */
export function formatJobDuration(seconds: number): string {
  const roundedSeconds = Math.round(seconds);
  if (roundedSeconds < 60) return `${formatNumber(seconds, seconds < 10 ? 1 : 0)}\u00a0s`;
  return `${Math.floor(roundedSeconds / 60)}\u00a0min\u00a0${String(roundedSeconds % 60).padStart(2, '0')}\u00a0s`;
}

export function capitaliseFirstLetter(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * Parses user input: `3,290` has a thousands separator and `0,95` a decimal comma. Returns NaN if `text` is not a
 * number.
 */
export function parseTypedNumber(text: string): number {
  const compact = text.replace(/\s/g, '').replace('−', '-');
  const normalised = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(compact)
    ? compact.replaceAll(',', '')
    : compact.replace(',', '.');
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(normalised) ? Number(normalised) : NaN;
}

/** Parses `17:30`, `5:30pm` or `17.5` to hours. */
export { parseHourOfDay as typedHours } from '../../src-main/model/market/tariff';

/** Parses a list of numbers, sorted and deduplicated. A comma is a delimiter unless its token parses as one number. */
export function parseTypedNumbers(text: string): number[] {
  const numbers = text
    .split(/,?[;\s]+|,$/)
    .filter(Boolean)
    .flatMap((token) =>
      Number.isNaN(parseTypedNumber(token)) ? token.split(',').map(parseTypedNumber) : parseTypedNumber(token),
    );
  return [...new Set(numbers)].sort((a, b) => a - b);
}
