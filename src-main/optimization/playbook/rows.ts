// Groups steps into rows. A generated playbook changes only between rows, so that it prints as a short table.
import { range } from '../../util/numbers';

/** A price change below this fraction of the median price does not start a row. */
const MIN_PRICE_CHANGE_FRACTION = 0.1;

export interface RowSplitOptions {
  /** The first step's index from midnight. */
  firstStep: number;
  stepHours: number;
  price: readonly number[];
  medianPrice: number;
  /** The maximum number of extra rows per day for price changes. The largest changes take priority. */
  priceRows: number;
  /** Returns a key that must be constant within a row. */
  keyAt(k: number): string;
}

/** Returns whether each step starts a row: on the hour, at a large price change, or where `keyAt` changes. */
export function computeRowStarts({
  firstStep,
  stepHours,
  price,
  medianPrice,
  priceRows,
  keyAt,
}: RowSplitOptions): boolean[] {
  const stepsPerHour = Math.round(1 / stepHours);
  const keys = price.map((_, k) => keyAt(k));
  const isRowStart = keys.map((key, k) => (firstStep + k) % stepsPerHour === 0 || key !== keys[k - 1]);
  const getPriceChange = (k: number): number => Math.abs(price[k] - price[k - 1]);
  for (let from = 0; from < price.length; from += 24 * stepsPerHour) {
    range(Math.min(24 * stepsPerHour, price.length - from))
      .map((i) => from + i)
      .filter((k) => !isRowStart[k] && getPriceChange(k) > MIN_PRICE_CHANGE_FRACTION * medianPrice)
      .sort((a, b) => getPriceChange(b) - getPriceChange(a))
      .slice(0, priceRows)
      .forEach((k) => (isRowStart[k] = true));
  }
  return isRowStart;
}
