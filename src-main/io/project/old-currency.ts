import { isSameCurrency } from '../../model/market/tariff-currency';
import type { ProjectDocument } from './document';

const isJsonEqual = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/**
 * Returns the amounts that remain in the previous currency after an edit from `before` to `after`, or undefined if
 * there are none. They stay pending until the user converts the costs or confirms them.
 */
export function computeOldCurrency(before: ProjectDocument, after: ProjectDocument): ProjectDocument['oldCurrency'] {
  const pending = before.oldCurrency ?? { currency: before.tariff.currency, withPrices: true };
  if (isSameCurrency(pending.currency, after.tariff.currency)) return undefined;
  const [pricesBefore, pricesAfter] = [before, after].map(({ tariff }) => [
    tariff.basePrice,
    tariff.periods.map(({ price }) => price),
  ]);
  return { ...pending, withPrices: pending.withPrices && isJsonEqual(pricesBefore, pricesAfter) };
}
