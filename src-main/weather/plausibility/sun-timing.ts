import { getTimes, times } from 'suncalc';
import { mean, computePercentile, range, roundTo, sum } from '../../util/numbers';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../util/time';
import type { Site } from '../../model/sun';
import type { WeatherSeries } from '../series';

// Sunrise and sunset come first in SunCalc's list. Its five other pairs of times would take most of an import's check.
times.splice(1);

export type DniSegment = Pick<WeatherSeries, 'startMs' | 'stepMinutes' | 'dniWM2'>;
type Coordinates = Pick<Site, 'latitudeDeg' | 'longitudeDeg'>;

/** DNI is capped at this value, so that a day's timing depends on dawn and dusk rather than afternoon haze. */
const LIT_WM2 = 200;
/** A day is clear if it is lit for this share of its daylight. Only the clearest quarter of those is used. */
const CLEAR_SHARE = 0.8;
/** A 1 h timestamp error produces at least this lag, allowing for terrain on one horizon. */
const SUSPECT_MINUTES = 45;
/** A 30 min error produces at least this lag. It counts only if `STEADY_DAYS` clear days agree. */
const STEADY_MINUTES = 20;
const STEADY_DAYS = 10;
const ONE_SIDED_MINUTES = 12;
/** A latitude is suspect if this share of the days, and at least three, are lit for longer than the sun is up. */
const SUSPECT_OVERLONG_SHARE = 0.03;
const TWILIGHT_MS = 20 * MINUTE_MS;
export const SUSPECT_NIGHT_SHARE = 0.01;

interface SolarDay {
  noonMs: number;
  daylightMs: number;
  coveredMs: number;
  litMs: number;
  stepMs: number;
  /** The sum of lit time as phasors with a 24 h period, with solar noon along x. */
  x: number;
  y: number;
}

/** `day` counts from 1970 in local mean solar time. */
function createSolarDay(day: number, { latitudeDeg, longitudeDeg }: Coordinates): SolarDay {
  const meanNoonMs = (day + 0.5 - longitudeDeg / 360) * DAY_MS;
  const { solarNoon, sunrise, sunset } = getTimes(new Date(meanNoonMs), latitudeDeg, longitudeDeg);
  const noonMs = meanNoonMs + ((((solarNoon.getTime() - meanNoonMs) % DAY_MS) + 1.5 * DAY_MS) % DAY_MS) - DAY_MS / 2;
  // Where the sun does not rise or set, nothing counts as night.
  const daylightMs = (sunrise && sunset && sunset.getTime() - sunrise.getTime()) || DAY_MS;
  return { noonMs, daylightMs, coveredMs: 0, litMs: 0, stepMs: 0, x: 0, y: 0 };
}

export interface SunCheck {
  /** The lag of clear-day DNI behind the sun; null without suitable days. */
  lateMinutes: number | null;
  /** The fraction of DNI in intervals that are entirely at night. */
  nightShare: number;
  /** The correction to add to every timestamp; 0 if none is needed. */
  suggestedShiftMinutes: number;
  /** Some months match the sun and others lag by 1 h, as with daylight-saving time. */
  seasonal: boolean;
  /** Many days are lit for longer than the sun is up at this latitude. */
  daysTooLong: boolean;
  /** Means over the record, in the site's standard time. */
  sunriseHour: number;
  sunsetHour: number;
}

function computeLagMinutes(days: SolarDay[]): number {
  return (Math.atan2(sum(days.map(({ y }) => y)), sum(days.map(({ x }) => x))) / (2 * Math.PI)) * 1440;
}

function selectClearestDays(days: SolarDay[]): SolarDay[] {
  const getLitFraction = ({ litMs, daylightMs }: SolarDay): number => litMs / daylightMs;
  const clear = days.filter((day) => day.coveredMs > 0.95 * DAY_MS && getLitFraction(day) >= CLEAR_SHARE);
  return clear.sort((a, b) => getLitFraction(b) - getLitFraction(a)).slice(0, Math.max(5, Math.ceil(clear.length / 4)));
}

/**
 * Returns whether 80% of at least `STEADY_DAYS` clear days lag in one direction, which indicates a timestamp error
 * rather than cloud.
 */
function hasConsistentLag(clear: SolarDay[]): boolean {
  if (clear.length < STEADY_DAYS) return false;
  const lagsMinutes = clear.map((day) => computeLagMinutes([day]));
  const oneSided =
    computePercentile(lagsMinutes, 0.2) >= ONE_SIDED_MINUTES ||
    computePercentile(lagsMinutes, 0.8) <= -ONE_SIDED_MINUTES;
  return oneSided && Math.abs(computeLagMinutes(clear)) >= STEADY_MINUTES;
}

/** Day length is independent of the time zone, so this tests only the latitude. */
function hasOverlongDays(days: SolarDay[]): boolean {
  const overlong = days.filter((day) => day.litMs > day.daylightMs + Math.max(TWILIGHT_MS, day.stepMs * 0.75));
  return overlong.length >= Math.max(3, SUSPECT_OVERLONG_SHARE * days.length);
}

function isSeasonal(days: SolarDay[]): boolean {
  const months = range(12).map(() => [] as SolarDay[]);
  for (const day of days) months[new Date(day.noonMs).getUTCMonth()].push(day);
  const lagsMinutes = months
    .map(selectClearestDays)
    .filter(({ length }) => length >= 2)
    .map(computeLagMinutes);
  return (
    lagsMinutes.filter((minutes) => minutes >= SUSPECT_MINUTES).length >= 3 &&
    lagsMinutes.filter((minutes) => Math.abs(minutes) < 20).length >= 2
  );
}

/**
 * Accumulates one solar day's intervals, starting at `from`, into `day` and `energy` (total, night). Returns the next
 * index.
 */
function accumulateDay(
  day: SolarDay,
  energy: Float64Array,
  dniWM2: Float64Array,
  startMs: number,
  stepMs: number,
  from: number,
  longitudeDays: number,
): number {
  const index = Math.floor((startMs + (from + 0.5) * stepMs) / DAY_MS + longitudeDays);
  let i = from;
  for (; i < dniWM2.length; i++) {
    const middleMs = startMs + (i + 0.5) * stepMs;
    if (Math.floor(middleMs / DAY_MS + longitudeDays) !== index) break;
    const dni = dniWM2[i];
    if (Number.isNaN(dni)) continue;
    day.coveredMs += stepMs;
    if (dni === 0) continue;
    const litMs = Math.min(1, dni / LIT_WM2) * stepMs;
    const angle = (2 * Math.PI * (middleMs - day.noonMs)) / DAY_MS;
    day.litMs += litMs;
    day.x += litMs * Math.cos(angle);
    day.y += litMs * Math.sin(angle);
    energy[0] += dni * stepMs;
    energy[1] +=
      dni > 20 && Math.abs(middleMs - day.noonMs) > (day.daylightMs + stepMs) / 2 + TWILIGHT_MS ? dni * stepMs : 0;
  }
  return i;
}

/** Compares the timing of DNI with the sun's. */
export function compareWithSun(segments: readonly DniSegment[], site: Site): SunCheck {
  const days = new Map<number, SolarDay>();
  const energies = new Float64Array(2);
  const longitudeDays = site.longitudeDeg / 360;
  for (const { startMs, stepMinutes, dniWM2 } of segments) {
    const stepMs = Math.round(stepMinutes * MINUTE_MS);
    for (let i = 0; i < dniWM2.length;) {
      if (Number.isNaN(dniWM2[i])) {
        i++;
        continue;
      }
      const index = Math.floor((startMs + (i + 0.5) * stepMs) / DAY_MS + longitudeDays);
      const day = days.get(index) ?? createSolarDay(index, site);
      days.set(index, day);
      day.stepMs = Math.max(day.stepMs, stepMs);
      i = accumulateDay(day, energies, dniWM2, startMs, stepMs, i, longitudeDays);
    }
  }
  const [energy, nightEnergy] = energies;
  const solarDays = [...days.values()];
  const nightShare = energy ? nightEnergy / energy : 0;
  const clear = selectClearestDays(solarDays);
  // Without clear days, timing is reliable only with DNI at night or a long record.
  const evidence = clear.length
    ? clear
    : nightShare > SUSPECT_NIGHT_SHARE || (solarDays.length >= 60 && energy)
      ? solarDays
      : [];
  const lateMinutes = evidence.length ? Math.round(computeLagMinutes(evidence)) : null;
  const seasonal = isSeasonal(solarDays);
  const suspect =
    lateMinutes !== null && (Math.abs(lateMinutes) >= SUSPECT_MINUTES || hasConsistentLag(clear)) && !seasonal;
  const computeMeanHour = (sign: number): number =>
    roundTo(
      mean(
        solarDays.map(
          ({ noonMs, daylightMs }) =>
            ((noonMs / HOUR_MS + site.utcOffsetHours + 2.4e7) % 24) + (sign * daylightMs) / 2 / HOUR_MS,
        ),
      ),
      2,
    );
  return {
    lateMinutes,
    nightShare: roundTo(nightShare, 4),
    suggestedShiftMinutes: suspect ? inferShiftMinutes(-lateMinutes, site) : 0,
    seasonal,
    daysTooLong: hasOverlongDays(solarDays),
    sunriseHour: computeMeanHour(-1),
    sunsetHour: computeMeanHour(1),
  };
}

/**
 * Returns ± the site's UTC offset if it matches, since UTC read as local time is the usual error; otherwise whole or
 * half hours.
 */
function inferShiftMinutes(measuredMinutes: number, { utcOffsetHours }: Site): number {
  const candidates = [utcOffsetHours * 60, -utcOffsetHours * 60, Math.round(measuredMinutes / 60) * 60];
  const isNear = (minutes: number): boolean => Math.abs(((minutes - measuredMinutes + 2160) % 1440) - 720) <= 20;
  return candidates.find((minutes) => minutes !== 0 && isNear(minutes)) ?? Math.round(measuredMinutes / 30) * 30;
}

/** Returns the coordinates whose negation would resolve a mismatch between DNI and the sun. */
export function findWrongSigns(segments: readonly DniSegment[], site: Site, check: SunCheck): (keyof Coordinates)[] {
  if (!check.daysTooLong && !check.suggestedShiftMinutes) return [];
  const compareMirrored = (keys: (keyof Coordinates)[]): SunCheck =>
    compareWithSun(segments, { ...site, ...Object.fromEntries(keys.map((key) => [key, -site[key]])) });
  const signs: (keyof Coordinates)[] =
    check.daysTooLong && !compareMirrored(['latitudeDeg']).daysTooLong ? ['latitudeDeg'] : [];
  if (!check.suggestedShiftMinutes) return signs;
  const { lateMinutes } = compareMirrored([...signs, 'longitudeDeg']);
  if (lateMinutes !== null && Math.abs(lateMinutes) < STEADY_MINUTES) return [...signs, 'longitudeDeg'];
  return signs.length && compareMirrored(signs).suggestedShiftMinutes ? [] : signs;
}

/** Returns whether standard time is over 3.5 h from solar time. The largest real offset, in western China, is 3 h. */
export function isFarFromSolarTime({ longitudeDeg, utcOffsetHours }: Omit<Site, 'latitudeDeg'>): boolean {
  return Math.abs(((utcOffsetHours - longitudeDeg / 15 + 36) % 24) - 12) > 3.5;
}
