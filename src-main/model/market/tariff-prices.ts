// A tariff's prices on calendar dates, with day types, holidays and daylight-saving transitions.
import { DAY_MS, HOUR_MS, formatIsoDate, MINUTE_MS, getZoneOffsetHours } from '../../util/time';
import {
  listDaySegments,
  computeStepMeanPrices,
  findTariffSegment,
  type Rates,
  type TariffSegment,
  type Tariff,
} from './tariff';
import { getDayType } from './tariff-days';

/** UTC offsets are cached per interval of this length, which must contain at most one transition. */
const OFFSET_CACHE_INTERVAL_MS = 7 * DAY_MS;

interface OffsetInterval {
  offsetMs: number;
  /** The instant of the transition, or the end of the interval if there is none. */
  changeMs: number;
  laterOffsetMs: number;
}

function getOrCreate<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  create: () => V,
): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = create()));
  return value;
}

/** Finds any offset transition in the interval from `fromMs` by bisection, to the minute. */
function computeOffsetInterval(timeZone: string, fromMs: number): OffsetInterval {
  const getOffsetMs = (ms: number): number => Math.round(getZoneOffsetHours(ms, timeZone) * HOUR_MS);
  let [beforeMs, changeMs] = [fromMs, fromMs + OFFSET_CACHE_INTERVAL_MS];
  const [offsetMs, laterOffsetMs] = [getOffsetMs(beforeMs), getOffsetMs(changeMs)];
  while (offsetMs !== laterOffsetMs && changeMs - beforeMs > MINUTE_MS) {
    const middleMs = Math.floor((beforeMs + changeMs) / 2 / MINUTE_MS) * MINUTE_MS;
    if (getOffsetMs(middleMs) === offsetMs) beforeMs = middleMs;
    else changeMs = middleMs;
  }
  return { offsetMs, changeMs, laterOffsetMs };
}

const offsetIntervalCache = new Map<string, Map<number, OffsetInterval>>();

/** Returns the UTC offset of `timeZone` at `ms`, and an instant until which it is unchanged. */
function getZoneOffset(timeZone: string, ms: number): { offsetMs: number; untilMs: number } {
  const fromMs = Math.floor(ms / OFFSET_CACHE_INTERVAL_MS) * OFFSET_CACHE_INTERVAL_MS;
  const intervals = getOrCreate(offsetIntervalCache, timeZone, () => new Map<number, OffsetInterval>());
  const { offsetMs, changeMs, laterOffsetMs } = getOrCreate(intervals, fromMs, () =>
    computeOffsetInterval(timeZone, fromMs),
  );
  return ms < changeMs
    ? { offsetMs, untilMs: changeMs }
    : { offsetMs: laterOffsetMs, untilMs: fromMs + OFFSET_CACHE_INTERVAL_MS };
}

/** Daily price segments by month and day type. `Rates` objects are immutable, so they can be cache keys. */
const segmentCache = new WeakMap<Rates, Map<string, TariffSegment[]>>();

/**
 * Returns the time-weighted price of `stepCount` steps from `startMs`. `utcOffsetHours` applies if the tariff has no
 * time zone.
 */
export function computeDatedPrices(
  calendar: Pick<Tariff, 'timeZone' | 'holidays'>,
  rates: Rates,
  utcOffsetHours: number,
  { startMs, stepMinutes }: { startMs: number; stepMinutes: number },
  stepCount: number,
): number[] {
  const cachedSegments = getOrCreate(segmentCache, rates, () => new Map<string, TariffSegment[]>());
  const standardOffset = { offsetMs: Math.round(utcOffsetHours * HOUR_MS), untilMs: Infinity };
  let currentDay = { midnightMs: NaN, stretches: [] as TariffSegment[] };

  function getSegmentAt(ms: number): TariffSegment {
    const zoneOffset = calendar.timeZone ? getZoneOffset(calendar.timeZone, ms) : standardOffset;
    const localMs = ms + zoneOffset.offsetMs;
    const midnightMs = Math.floor(localMs / DAY_MS) * DAY_MS;
    if (midnightMs !== currentDay.midnightMs) {
      const date = formatIsoDate(midnightMs, 0);
      const [month, day] = [Number(date.slice(5, 7)), getDayType(calendar, date)];
      currentDay = {
        midnightMs,
        stretches: getOrCreate(cachedSegments, `${month} ${day}`, () => listDaySegments(rates, month, day)),
      };
    }
    const { price, untilMs } = findTariffSegment(currentDay.stretches, midnightMs, localMs);
    return { price, untilMs: Math.min(untilMs - zoneOffset.offsetMs, zoneOffset.untilMs) };
  }

  return computeStepMeanPrices(getSegmentAt, startMs, stepMinutes, stepCount);
}
