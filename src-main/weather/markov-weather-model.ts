// A Markov chain of the clear-sky index, estimated from historical days.
import { memoise } from '../util/memoise';
import { clamp, findMaxIndex, mean, range } from '../util/numbers';
import { DAY_MS, toLocalTime } from '../util/time';
import { fitSiteClearSky } from './clear-sky';
import type { StepSeries } from './step-series';
import { estimatePvByBin, type PvSample } from './pv-by-bin';
import { TYPICAL_YEAR } from './series';
import {
  getClearSkyBin,
  estimateTransitions,
  estimateStateProbabilities,
  getWeatherStates,
  countTransitions,
  type WeatherState,
  type BinnedDay,
  type WeatherTransition,
  type TransitionCounts,
} from './weather-transitions';
import type { ThermalSeries } from './thermal';

const YEAR_DAYS = 365.2425;
/**
 * Half-widths over which transitions are pooled: `days` and `hours` (`weightedHours` with forecast weights). Solar power
 * uses `sunDays`.
 */
const POOLING_WINDOW = { days: 45, hours: 2, weightedHours: 1, sunDays: 15 };
/** Below this modelled clear-sky DNI, a reading reflects the horizon more than cloud. */
const MIN_VALID_DNI_WM2 = 200;
/**
 * The last evening reading applies all night, so its threshold is higher: the lower of `tellingWM2` and `ofHighest` ×
 * the day's maximum.
 */
const EVENING_THRESHOLD = { tellingWM2: 450, ofHighest: 0.7 };
/** Zero field power above this clear-sky DNI is treated as a wind stow. */
const HIGH_SUN_WM2 = 600;

/** The weather model of one step of the day. */
export interface WeatherModelStep {
  /** The clear-sky DNI reading at the start of the step; 0 if readings are not valid. */
  clearDniWM2: number;
  /** Potential power by clear-sky index bin. */
  thermalMW: number[];
  /** Potential power is about DNI × `mwPerWM2` − `lossMW`. */
  field?: { mwPerWM2: number; lossMW: number };
  /** The maximum potential power over the season's days. */
  maxThermalMW: number;
  /** Mean PV output by clear-sky index bin. Only for a plant with PV. */
  pvMWe?: number[];
  outputFactor: number;
  states: WeatherState[];
  /** The marginal probability of each of `states`. */
  shares: number[];
  moves: WeatherTransition[];
}

/** Returns whether each of a day's readings is valid, given its modelled clear-sky DNI. */
function computeReadingValidity(formulaWM2: readonly number[]): boolean[] {
  const noon = findMaxIndex(formulaWM2);
  const eveningWM2 = clamp(
    EVENING_THRESHOLD.ofHighest * formulaWM2[noon],
    MIN_VALID_DNI_WM2,
    EVENING_THRESHOLD.tellingWM2,
  );
  return formulaWM2.map((formula, k) => formula >= (k <= noon ? MIN_VALID_DNI_WM2 : eveningWM2));
}

/** Estimates the field power per W/m² of DNI and the receiver loss at step `k` from `days`. */
function estimateFieldResponse(
  k: number,
  days: readonly { weather: ThermalSeries; clear: number[] }[],
): { fieldPerWM2: number; lossMW: number; maxThermalMW: number; outputFactor: number } {
  let [dni, field, loss, collectingDayCount, maxThermalMW, factor, validDayCount] = [0, 0, 0, 0, 0, 0, 0];
  for (const { weather, clear } of days) {
    const { dniWM2, fieldMW, thermalMW, outputFactor } = weather;
    if (Number.isNaN(thermalMW[k])) continue;
    validDayCount++;
    factor += outputFactor?.[k] ?? 1;
    if (fieldMW[k] > 0 || clear[k] <= HIGH_SUN_WM2) {
      dni += dniWM2[k];
      field += fieldMW[k];
    }
    if (thermalMW[k] > 0) {
      loss = loss + fieldMW[k] - thermalMW[k];
      collectingDayCount++;
    }
    maxThermalMW = Math.max(maxThermalMW, thermalMW[k]);
  }
  return {
    fieldPerWM2: field / dni || 0,
    lossMW: loss / collectingDayCount || 0,
    maxThermalMW,
    outputFactor: factor / validDayCount || 1,
  };
}

/** A seasonal Markov weather model, fitted to the days that a planner may use. */
export class MarkovWeatherModel {
  /** Centred on a fixed date of each month, so that the result does not depend on the call order. */
  private readonly clearSkyIn = memoise((month: number) =>
    this.clearSkyAround(Date.UTC(TYPICAL_YEAR, month - 1, 15) / DAY_MS),
  );
  private readonly clearSkyOn = memoise((day: number) => this.clearSkyIn(toLocalTime(day * DAY_MS, 0).month));
  private readonly pastDay = memoise((day: number) => this.readDay(day));
  private readonly readLevels = memoise((day: number) => this.levelsRead(day));

  /** `days` are `StepSeries` day indices. No other day's weather is read. */
  constructor(
    readonly history: StepSeries,
    private readonly days: ReadonlySet<number>,
  ) {}

  /** Returns the model's days within `halfWidth` days of the date of `day`, in any year. */
  near(day: number, halfWidth: number = POOLING_WINDOW.days): number[] {
    return [...this.days].filter((otherDay) => {
      const years = (otherDay - day) / YEAR_DAYS;
      return Math.abs(years - Math.round(years)) * YEAR_DAYS <= halfWidth + 0.5;
    });
  }

  private clearSkyAround(middle: number): (formulaWM2: number) => number {
    const days = [POOLING_WINDOW.sunDays, POOLING_WINDOW.days, 183]
      .map((width) => this.near(middle, width))
      .find((near) => near.length >= 20);
    const readings: { dniWM2: number; formulaWM2: number }[] = [];
    for (const day of days ?? []) {
      const { dniWM2 } = this.history.readingsOn(day);
      this.formulaAtReadings(day).forEach((formulaWM2, k) => {
        if (formulaWM2 > 0) readings.push({ dniWM2: dniWM2[k], formulaWM2 });
      });
    }
    return fitSiteClearSky(readings);
  }

  /**
   * Returns the modelled clear-sky DNI at the midpoint of each step's last reading. Reading ages come from
   * `referenceDay`.
   */
  private formulaAtReadings(day: number, referenceDay: number = day): number[] {
    const { history } = this;
    const clear = history.clearOn(day);
    return history.readingsOn(referenceDay).ageMinutes.map((age, k) => {
      const at = k - 0.5 - (Number.isNaN(age) ? 0.5 : age / history.stepMinutes);
      const before = Math.floor(at);
      return (1 - at + before) * (clear.at(before) ?? 0) + (at - before) * (clear.at(before + 1) ?? 0);
    });
  }

  /** Returns the clear-sky index bin of each of the day's readings; −1 if invalid. */
  private levelsRead(day: number): number[] {
    const clearSky = this.clearSkyOn(day);
    const { dniWM2 } = this.history.readingsOn(day);
    const formulas = this.formulaAtReadings(day);
    const isValid = computeReadingValidity(formulas);
    return formulas.map((formula, k) =>
      isValid[k] && dniWM2[k] >= 0 ? getClearSkyBin(dniWM2[k] / clearSky(formula)) : -1,
    );
  }

  private readDay(day: number): BinnedDay {
    const { history } = this;
    const steps = history.stepsPerDay;
    const clearSky = this.clearSkyOn(day);
    const readingBins = this.readLevels(day);
    const { dniWM2, fieldMW } = history.weatherOn(day);
    const clear = history.clearOn(day);
    const bytes = new Int8Array(3 * steps + 2);
    const [suns, levels] = [bytes.subarray(0, steps), bytes.subarray(steps, 2 * steps + 1)];
    const past = {
      suns,
      levels,
      tells: bytes.subarray(2 * steps + 1),
      indexes: new Float64Array(steps),
      seenFrom: steps + 1,
    };
    let level = this.days.has(day - 1) ? (this.readLevels(day - 1).findLast((bin) => bin >= 0) ?? -1) : -1;
    for (let k = 0; k < steps; k++) {
      const stowed = clear[k] > HIGH_SUN_WM2 && fieldMW[k] === 0;
      const index = clear[k] < MIN_VALID_DNI_WM2 ? NaN : stowed ? 0 : dniWM2[k] / clearSky(clear[k]);
      past.indexes[k] = index;
      suns[k] = Number.isNaN(index) ? -1 : getClearSkyBin(index);
      if (readingBins[k] >= 0) {
        level = readingBins[k];
        past.tells[k] = 1;
        past.seenFrom = Math.min(past.seenFrom, k);
      }
      levels[k] = level;
    }
    levels[steps] = level;
    return past;
  }

  /** Returns each step's clear-sky reading, constant within each clock hour. */
  private clearReadings(day: number, referenceDay: number): number[] {
    const perHour = 60 / this.history.stepMinutes;
    const clearSky = this.clearSkyOn(day);
    const formula = this.formulaAtReadings(day, referenceDay);
    const isValid = computeReadingValidity(formula);
    return formula.map((_, k) => {
      const hour = range(perHour).map((i) => k - (k % perHour) + i);
      return hour.every((i) => isValid[i]) ? mean(hour.map((i) => clearSky(formula[i]))) : 0;
    });
  }

  /** Returns the unweighted model for each step of `day`. */
  stepsOn(day: number): WeatherModelStep[] {
    return this.skiesOn(day)();
  }

  /** Returns a function that builds the model for `day`, optionally weighting the historical days by `getWeight`. */
  skiesOn(day: number): (getWeight?: (pastDay: number) => number) => WeatherModelStep[] {
    const { history } = this;
    const pooledDays = this.near(day);
    const season = pooledDays.length ? pooledDays : [...this.days];
    const nearbyDays = this.near(day, POOLING_WINDOW.sunDays);
    const sunDays = nearbyDays.length ? nearbyDays : season;
    const recorded = sunDays[sunDays.length - 1];
    const clear = this.clearReadings(day, recorded);
    const firstReading = clear.findIndex((dni) => dni > 0);
    const pastDays = season.map((otherDay) => this.pastDay(otherDay));
    const perHour = 60 / history.stepMinutes;
    const sunshine = sunDays.map((otherDay) => ({
      weather: history.weatherOn(otherDay),
      clear: history.clearOn(otherDay),
    }));
    const suns = clear.map((_, k) => estimateFieldResponse(k, sunshine));
    const { ageMinutes } = history.readingsOn(recorded);
    const hasPv = history.weatherOn(recorded).pvMWe !== undefined;
    const minAgeMinutes = Math.min(...ageMinutes.filter((age) => age >= 0));
    const isSunny = (k: number): boolean => suns[k]?.maxThermalMW > 0;
    const isStale = (k: number): boolean =>
      isSunny(k - 1) && isSunny(k) && (clear[k] === 0 || ageMinutes[k] >= minAgeMinutes + history.stepMinutes);
    const steps = clear.map((clearDniWM2, k) => {
      const sun = suns[k];
      const kind = {
        ...{ sunny: isSunny(k), seen: firstReading >= 0 && k >= firstReading, stale: isStale(k) },
        ...{ nextTells: clear[k + 1] > 0, nextStale: isStale(k + 1) },
      };
      const countPooledTransitions = (hours: number, weights?: number[]): TransitionCounts =>
        countTransitions(
          pastDays,
          range(2 * hours + 1).map((i) => k + (i - hours) * perHour),
          kind,
          weights,
        );
      const unweightedCounts = countPooledTransitions(POOLING_WINDOW.hours);
      const fieldMW = sun.fieldPerWM2 * this.clearSkyOn(day)(history.clearOn(day)[k]);
      const sunlight = {
        clearDniWM2,
        field: { mwPerWM2: sun.fieldPerWM2, lossMW: sun.lossMW },
        thermalMW: unweightedCounts.indexes.map((index) => Math.max(0, fieldMW * index - sun.lossMW)),
        maxThermalMW: sun.maxThermalMW,
        ...(hasPv && { pvMWe: estimatePvByBin(this.pvCases(k, sunDays, kind.sunny), unweightedCounts.indexes) }),
        outputFactor: sun.outputFactor,
        states: getWeatherStates(kind.stale),
      };
      return (weights?: number[]): WeatherModelStep => ({
        ...sunlight,
        shares: estimateStateProbabilities(pastDays, k, kind.stale, weights),
        moves: estimateTransitions(
          weights ? countPooledTransitions(POOLING_WINDOW.weightedHours, weights) : unweightedCounts,
          unweightedCounts,
          kind,
        ),
      });
    });
    return (getWeight) => {
      const weights = getWeight && season.map(getWeight);
      return steps.map((step) => step(weights));
    };
  }

  /** Returns the PV samples of step `k`. Their clear-sky index is NaN if the step is not sunny. */
  private pvCases(k: number, days: readonly number[], isSunny: boolean): PvSample[] {
    return days
      .map((day) => ({
        index: isSunny ? this.pastDay(day).indexes[k] : NaN,
        pvMWe: this.history.weatherOn(day).pvMWe?.[k] ?? NaN,
      }))
      .filter(({ pvMWe }) => pvMWe >= 0);
  }
}
