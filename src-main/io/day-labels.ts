// Classifies the cells and headings of pasted prices, offers and tariff grids.
import { parseClockHours } from '../util/time';
import { stripDstMarker } from './series/timestamps';
import { parseMeasureUnit } from './series/units';
import { normalizeHeader } from './tables/grid';
import { isNumber } from './tables/numbers';

/** Returns `45.5` for `EUR 45.5` or `45.5 €/MWh`. */
export const stripUnit = (cell: string): string =>
  cell
    .replace(/^(-?)(?:[A-Z]{3}|R[ps]?\.?|[A-Z]{1,2}\$) ?(?=-?\d)/, '$1')
    .replace(/(?<=\d) ?[\p{L}\p{Sc}¢][\p{L}\p{Sc} /]*$/u, '');

export const isAmount = (cell: string): boolean => isNumber(stripUnit(cell));

/** Returns the number in `7`, `7.0`, `H7` or `HE 07`, or that of the quarter hour `H2Q3`; otherwise NaN. */
export function parseOrdinal(label: string): number {
  const [, hour, quarter] = /^h(\d\d?)q([1-4])$/i.exec(label) ?? [];
  if (hour) return 4 * (Number(hour) - 1) + Number(quarter);
  return Number(/^(?:he?|hour|hora|p|periodo?|第)? ?(\d{1,3})(?:\.0+|h|时段?|点)?$/i.exec(stripDstMarker(label))?.[1]);
}

/** Returns the hours of `06:30`, `6pm` or the start of `06-07`, or NaN. An error under a minute is rounded away. */
export function parseHours(label: string): number {
  const [from, until] = stripDstMarker(label.normalize('NFKC'))
    .replace(/(?<=\d) ?[h时点](?!\d)/g, '')
    .split(/ ?[-–~] ?| to | a /);
  const hours = /:|m\.?$/i.test(from) || (until && parseClockHours(until) <= 24) ? parseClockHours(from) : NaN;
  const rounded = Math.round(hours * 12) / 12;
  return Math.abs(hours - rounded) < 0.99 / 60 ? rounded : hours;
}

/** True for `06-07` or `2024-07-15 06:00 to 07:00`, but not for `2024-07-15`. */
export const isTimeRange = (label: string): boolean =>
  /(^|[ :])\d\d? ?(h|时|[ap]m)? ?([-–~]| to | a ) ?\d\d?(:\d\d)* ?(h|时|[ap]m)?$/i.test(label);

export const isAmountOrTime = (cell: string): boolean =>
  isAmount(cell) || parseHours(cell) <= 24 || parseOrdinal(cell) >= 0;

/** True for times, or for ordinals of which most rise by 1. The others are then reported as gaps or repeats. */
export function isTimeAxis(cells: string[]): boolean {
  if (cells.length < 2) return false;
  if (cells.every((cell) => parseHours(cell) <= 24)) return true;
  const ordinals = cells.map(parseOrdinal);
  const riseCount = ordinals.filter((ordinal, index) => ordinal === ordinals[index - 1] + 1).length;
  return ordinals[0] <= 24 && !ordinals.some(Number.isNaN) && 2 * riseCount >= cells.length;
}

const MONEY_WORDS =
  /price|preci?o|prix|preis|\bcost|revenue|tariff?|\brate\b|\b(eur|usd|aud|gbp|cny|clp|zar|cents?|lmp|rrp|cmg)\b/;

export const isMoneyHeader = (header: string): boolean =>
  /\p{Sc}|(\/|\bper |\bpor )[mk]wh/iu.test(header) || MONEY_WORDS.test(normalizeHeader(header));

/** Returns the unit of power or energy in `text`. The denominator of a price, as in `$/MWh`, is ignored. */
export function findPowerUnit(text: string): string | undefined {
  const words = normalizeHeader(
    text
      .replace(/(?<=[mk]w)h ?\/ ?h/gi, '')
      .replace(/(\/ ?|\bper |\bpor )([mk]wh|[兆千]瓦时)/gi, '')
      .replace(/(?<=\d)(?=\D)/g, ' '),
  );
  // The plant's rating, as in `110 MW`, counts only if there is no other unit.
  return parseMeasureUnit('pv', words.replace(/\d mwe?\b/g, '')) ?? parseMeasureUnit('pv', words);
}
