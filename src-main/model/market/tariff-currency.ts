// Currency label matching, and conversion of prices at an exchange rate.
import type { Rates, Tariff } from './tariff';

/** Upper-case symbols and names, with the ISO 4217 codes that each can denote. */
// prettier-ignore
const CODES_BY_SYMBOL: Record<string, string> = {
  '$': 'USD AUD CAD NZD CLP MXN ARS COP NAD', 'US$': 'USD', 'A$': 'AUD', 'AU$': 'AUD', 'R$': 'BRL',
  '€': 'EUR', EURO: 'EUR', EUROS: 'EUR', '£': 'GBP EGP', '¥': 'CNY JPY', RMB: 'CNY', YUAN: 'CNY', '元': 'CNY',
  '₹': 'INR', RS: 'INR PKR', RP: 'IDR', R: 'ZAR', '₪': 'ILS', NIS: 'ILS', DH: 'MAD AED', DHS: 'MAD AED', '₩': 'KRW', '₫': 'VND',
};
const CURRENCY_CODES = new Set([
  ...Object.values(CODES_BY_SYMBOL).join(' ').split(' '),
  ...'CHF PLN SAR KWD OMR QAR JOD TND DZD BWP'.split(' '),
]);

function listCurrencyCodes(label: string): string[] {
  const name = label.trim().toUpperCase();
  return Object.hasOwn(CODES_BY_SYMBOL, name) ? CODES_BY_SYMBOL[name].split(' ') : [name];
}

/** Returns whether the labels share a possible code, as `$` and `AUD` do. */
export function couldBeSameCurrency(a: string, b: string): boolean {
  return listCurrencyCodes(a).some((code) => listCurrencyCodes(b).includes(code));
}

/**
 * Returns whether the labels have the same primary code, as `€` and `EUR` do. `$` is USD, the currency of the preset
 * costs.
 */
export function isSameCurrency(a: string, b: string): boolean {
  return listCurrencyCodes(a)[0] === listCurrencyCodes(b)[0];
}

/** Returns the first currency code in `text`, or else its first symbol, as in `Price ($/MWh)`. */
export function findCurrencyInText(text: string): string | undefined {
  const tokens: string[] = text.match(/[a-z]{0,2}\p{Sc}|\p{L}+/giu) ?? [];
  const symbols = tokens.map((token) =>
    /\p{Sc}/u.test(token) && !Object.hasOwn(CODES_BY_SYMBOL, token.toUpperCase()) ? token.slice(-1) : token,
  );
  return (
    tokens.find((token) => CURRENCY_CODES.has(token.toUpperCase()))?.toUpperCase() ??
    symbols.find((symbol) => Object.hasOwn(CODES_BY_SYMBOL, symbol.toUpperCase()))
  );
}

/** Returns `amount` times `rate`, rounded to 12 significant digits to remove floating-point noise. */
export function convertAtRate(amount: number, rate: number): number {
  return Number((amount * rate).toPrecision(12));
}

export function convertTariffAtRate(tariff: Tariff, rate: number): Tariff {
  const convertRates = ({ basePrice, periods }: Rates): Rates => ({
    basePrice: convertAtRate(basePrice, rate),
    periods: periods.map((period) => ({ ...period, price: convertAtRate(period.price, rate) })),
  });
  const { buySurcharge, buyTariff, shortfallPerMWh, pvPrice } = tariff;
  return {
    ...tariff,
    ...convertRates(tariff),
    ...(buySurcharge !== undefined && { buySurcharge: convertAtRate(buySurcharge, rate) }),
    ...(shortfallPerMWh !== undefined && { shortfallPerMWh: convertAtRate(shortfallPerMWh, rate) }),
    ...(pvPrice !== undefined && { pvPrice: convertAtRate(pvPrice, rate) }),
    ...(buyTariff && { buyTariff: convertRates(buyTariff) }),
  };
}
