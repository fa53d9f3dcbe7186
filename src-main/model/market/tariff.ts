import { z } from 'zod';
import { parseInput } from '../../util/errors';
import { range } from '../../util/numbers';
import { createStrictObjectSchema, createQuantitySchema, type Quantity } from '../../util/quantity';
import { parseClockHours, DAY_MS, HOUR_MS, isTimeZone, MINUTE_MS } from '../../util/time';
import { DAYS, formatDayTypes, parseDayTypes, parseHoliday, WEEK, type DayType } from './tariff-days';

/** Large enough for a price spike in any currency. */
export const MAX_PRICE = 1e12;

/** A contract's terms. */
// prettier-ignore
export const CONTRACT_QUANTITIES = {
  firmMWe: { label: 'Firm power', unit: 'MWe', default: 0, min: 0, max: 20000, help: 'Power that the turbine and the PV must deliver together in this period.' },
  shortfallPerMWh: { label: 'Shortfall charge', unit: '¤/MWh', default: 0, min: 0, max: MAX_PRICE, help: 'Charged on each MWh of firm power that is not delivered.' },
  pvPrice: { label: 'Price of PV', unit: '¤/MWh', default: 0, min: -MAX_PRICE, max: MAX_PRICE, help: 'What exported PV earns at all times, in place of the price of the hour.' },
} satisfies Record<string, Quantity>;

const createContractTermSchema = (name: keyof typeof CONTRACT_QUANTITIES): z.ZodOptional<z.ZodNumber> =>
  createQuantitySchema(CONTRACT_QUANTITIES[name]).unwrap().optional();

const priceError = 'enter a price per MWh as a number, such as 40 or 1920000.';
const price = z.number({ error: priceError }).min(-MAX_PRICE, priceError).max(MAX_PRICE, priceError);
const hourError = 'enter a time of day from 0 to 24, such as 16:00, 4pm or 17.5.';
const hourSchema = z.preprocess(
  (raw) => (typeof raw === 'string' ? parseHourOfDay(raw) : raw),
  z.number({ error: hourError }).min(0, hourError).max(24, hourError),
);
const monthError = 'list months as numbers from 1 to 12, or leave the list out for the whole year.';
const dayError = `list days from ${DAYS.join(', ')}, or leave the list out for every day.`;
const holidayError = 'write a holiday as "12-25" or "25 Dec" for every year, or as "2026-11-26" for one year.';
const zoneError = 'enter a time zone by its region and city, such as America/Los_Angeles or Europe/Madrid.';

/** Parses `16:00`, `4pm`, `noon` or `17.5` to hours. Returns NaN for other text. */
export function parseHourOfDay(text: string): number {
  const normalised = text.trim().toLowerCase();
  if (/^\d+([.,]\d+)?$/.test(normalised)) return Number(normalised.replace(',', '.'));
  return normalised === 'noon' ? 12 : normalised === 'midnight' ? 0 : parseClockHours(normalised);
}

/** Expands day names and ranges. Unrecognised names are passed through, for the schema to reject. */
function expandDayNames(days: unknown): unknown {
  const list: unknown = typeof days === 'string' ? days.split(',') : days;
  if (!Array.isArray(list)) return list;
  return list.flatMap((name: unknown) =>
    typeof name === 'string' && parseDayTypes(name).length ? parseDayTypes(name) : name,
  );
}

const periodShape = {
  name: z.string().max(100).default(''),
  /**
   * The period is [`fromHour`, `toHour`). If `toHour` is earlier, it covers the end and the start of each of its days.
   */
  fromHour: hourSchema,
  toHour: hourSchema,
  price,
  /** The whole year when absent. */
  months: z.array(z.int(monthError).min(1, monthError).max(12, monthError), monthError).min(1, monthError).optional(),
  /** Every day when absent. */
  days: z.preprocess(expandDayNames, z.array(z.enum(DAYS, dayError), dayError).min(1, dayError)).optional(),
};

const hasDuration = ({ fromHour, toHour }: { fromHour: number; toHour: number }): boolean =>
  fromHour !== toHour && fromHour - toHour !== 24;
const ZERO_DURATION_ERROR = {
  path: ['toHour'],
  message: 'the period ends when it begins. For a whole day, use 0 to 24.',
};

const ratesSchema = createStrictObjectSchema({
  /** Applies outside every period. */
  basePrice: price,
  /** Where periods overlap, the later one in the list applies. */
  periods: z.array(createStrictObjectSchema(periodShape).refine(hasDuration, ZERO_DURATION_ERROR)).default([]),
});

const holidaySchema = z.preprocess(
  (raw) => (typeof raw === 'string' ? parseHoliday(raw) : undefined),
  z.string(holidayError),
);

/** Time-of-use prices. The buying price equals the selling price, unless `buySurcharge` or `buyTariff` is set. */
export const tariffSchema = createStrictObjectSchema({
  currency: z.string().trim().min(1, 'enter a currency sign or code.').max(8, 'use at most 8 characters.').default('$'),
  ...ratesSchema.shape,
  periods: z
    .array(
      createStrictObjectSchema({ ...periodShape, firmMWe: createContractTermSchema('firmMWe') }).refine(
        hasDuration,
        ZERO_DURATION_ERROR,
      ),
    )
    .default([]),
  /** The IANA time zone of the hours and dates. The default is the site's standard time. */
  timeZone: z.string(zoneError).trim().refine(isTimeZone, zoneError).optional(),
  /** `12-25` for every year, `2026-11-26` for one. */
  holidays: z.array(holidaySchema, 'list holidays in brackets, such as ["12-25", "2026-11-26"].').optional(),
  /** Added to the selling price, whether that is the tariff's or a market's. */
  buySurcharge: price.optional(),
  buyTariff: ratesSchema.optional(),
  shortfallPerMWh: createContractTermSchema('shortfallPerMWh'),
  pvPrice: createContractTermSchema('pvPrice'),
}).refine(({ buySurcharge, buyTariff }) => buySurcharge === undefined || !buyTariff, {
  path: ['buySurcharge'],
  message: 'bought power has either a surcharge or a tariff of its own. Remove buySurcharge or buyTariff.',
});

export type Tariff = z.output<typeof tariffSchema>;
/** A price schedule, for sold or for bought power. A `Tariff` is also the `Rates` of sold power. */
export type Rates = z.output<typeof ratesSchema>;
export type TariffPeriod = Tariff['periods'][number];

export function parseTariff(value: unknown, origin = 'Tariff'): Tariff {
  return parseInput(tariffSchema, value, origin);
}

/** Inferred: the paper prints no tariff, and this one comes close to its revenue and dispatch-weighted price. */
export function createDefaultTariff(): Tariff {
  return parseTariff({ basePrice: 40, periods: [{ name: 'Evening peak', fromHour: 17, toHour: 21, price: 120 }] });
}

/** Returns whether the selling prices equal the default tariff's, ignoring names, currency and time zone. */
export function isDefaultTariff(tariff: Tariff): boolean {
  const prices = ({ basePrice, periods }: Tariff): string =>
    JSON.stringify([
      basePrice,
      periods.map((entry) => [entry.fromHour, entry.toHour, entry.price, entry.months, entry.days]),
    ]);
  return prices(tariff) === prices(createDefaultTariff());
}

/** Returns the selling rates, followed by the buying rates if there is a `buyTariff`. */
export function listTariffRates(tariff: Tariff): Rates[] {
  return tariff.buyTariff ? [tariff, tariff.buyTariff] : [tariff];
}

/** Returns whether any firm-power term is set, even to 0. */
export function hasFirmPower({ periods, shortfallPerMWh }: Tariff): boolean {
  return shortfallPerMWh !== undefined || periods.some(({ firmMWe }) => firmMWe !== undefined);
}

/** Tariffs are immutable. Returning the same `Rates` object lets the price cache, which is keyed on it, hit. */
const firmRatesCache = new WeakMap<Tariff, Rates>();

/**
 * Returns firm power as `Rates` whose prices are MWe, so that it shares the tariff's calendar logic. Undefined if no
 * period has any.
 */
export function getFirmPowerRates(tariff: Tariff): Rates | undefined {
  if (!firmRatesCache.has(tariff) && tariff.periods.some(({ firmMWe }) => firmMWe)) {
    const periods = tariff.periods.map(({ firmMWe = 0, ...period }) => ({ ...period, price: firmMWe }));
    firmRatesCache.set(tariff, { basePrice: 0, periods });
  }
  return firmRatesCache.get(tariff);
}

/** Returns whether any period lists `Holiday`. If none does, holidays are priced as Sundays. */
export function hasHolidayPeriod({ periods }: Rates): boolean {
  return periods.some(({ days }) => days?.includes('Holiday'));
}

/** Returns the price per MWh at `hourOfDay` in the tariff's time zone, in `month` (1 to 12). */
export function getTariffPrice(rates: Rates, month: number, hourOfDay: number, day: DayType = 'Mon'): number {
  const offsetHour = hourOfDay + 1e-9;
  const pricedAs = day === 'Holiday' && !hasHolidayPeriod(rates) ? 'Sun' : day;
  const period = rates.periods.findLast(({ fromHour, toHour, months, days }) => {
    const isCovered =
      fromHour < toHour ? offsetHour >= fromHour && offsetHour < toHour : offsetHour >= fromHour || offsetHour < toHour;
    return isCovered && (!months || months.includes(month)) && (!days || days.includes(pricedAs));
  });
  return period?.price ?? rates.basePrice;
}

/** A constant price, which applies until `untilMs`. */
export interface TariffSegment {
  price: number;
  untilMs: number;
}

/** Returns one day's price segments, with `untilMs` relative to midnight. Adjacent segments differ in price. */
export function listDaySegments(rates: Rates, month: number, day: DayType): TariffSegment[] {
  const edges = [...new Set([0, 24, ...rates.periods.flatMap(({ fromHour, toHour }) => [fromHour, toHour])])];
  edges.sort((a, b) => a - b);
  return edges
    .slice(1)
    .map((until, i) => ({ price: getTariffPrice(rates, month, edges[i], day), untilMs: Math.round(until * HOUR_MS) }))
    .filter((segment, i, all) => segment.price !== all[i + 1]?.price);
}

/** Returns each step's time-weighted mean price. `getSegmentAt` returns the segment that contains an instant. */
export function computeStepMeanPrices(
  getSegmentAt: (ms: number) => TariffSegment,
  startMs: number,
  stepMinutes: number,
  stepCount: number,
): number[] {
  const stepMs = stepMinutes * MINUTE_MS;
  let segment = getSegmentAt(startMs);
  return range(stepCount).map((k) => {
    const [fromMs, endMs] = [startMs + k * stepMs, startMs + (k + 1) * stepMs];
    if (segment.untilMs <= fromMs) segment = getSegmentAt(fromMs);
    // Accumulate price differences, so that a step with one price has exactly that price.
    let mean = segment.price;
    while (segment.untilMs < endMs) {
      const next = getSegmentAt(segment.untilMs);
      mean += ((next.price - segment.price) * (endMs - segment.untilMs)) / stepMs;
      segment = next;
    }
    return mean;
  });
}

/**
 * Returns the segment that contains `ms`, with an absolute `untilMs`. `segments` are those of the day from
 * `midnightMs`.
 */
export function findTariffSegment(segments: TariffSegment[], midnightMs: number, ms: number): TariffSegment {
  const { price, untilMs } = segments.find((entry) => midnightMs + entry.untilMs > ms)!;
  return { price, untilMs: midnightMs + untilMs };
}

/**
 * Returns the prices of `stepCount` steps from midnight in the tariff's time zone, repeating the same `month` and
 * `day`.
 */
export function computeDayPrices(
  rates: Rates,
  month: number,
  stepMinutes: number,
  stepCount: number,
  day: DayType = 'Mon',
): number[] {
  const segments = listDaySegments(rates, month, day);
  return computeStepMeanPrices((ms) => findTariffSegment(segments, ms - (ms % DAY_MS), ms), 0, stepMinutes, stepCount);
}

/** Day types with identical selling prices, buying prices and firm power. */
export interface TariffDayGroup {
  days: DayType[];
  /** `Every day`, `Monday to Friday`, `Saturday, Sunday and holidays`. */
  label: string;
}

/** Groups day types that are identical in `month`, or in all months if it is omitted. Monday's group is first. */
export function listTariffDayGroups(tariff: Tariff, month?: number): TariffDayGroup[] {
  const months = month ? [month] : range(12).map((i) => i + 1);
  const groups = new Map<string, DayType[]>();
  const allRates = listTariffRates(tariff).concat(getFirmPowerRates(tariff) ?? []);
  for (const day of tariff.holidays?.length ? DAYS : WEEK) {
    const prices = JSON.stringify(allRates.map((rates) => months.map((entry) => listDaySegments(rates, entry, day))));
    groups.set(prices, [...(groups.get(prices) ?? []), day]);
  }
  return [...groups.values()].map((days) => ({ days, label: groups.size === 1 ? 'Every day' : formatDayTypes(days) }));
}
