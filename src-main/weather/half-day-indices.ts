// Summarises a day as morning and afternoon clear-sky indices. Forecasts cannot time clouds more precisely.
import { memoise } from '../util/memoise';
import { findMaxIndex, computePercentile } from '../util/numbers';
import { getMonthOfDay, type StepSeries } from './step-series';
import type { DniSeries } from './readings';
import { resample } from './series';
import { MIN_CLEAR_DNI_WM2 } from './clear-sky-similarity';

/** Morning and afternoon DNI as fractions of the season's clear-day values, from 0 to 1; NaN if unknown. */
export type HalfDayIndices = readonly [number, number];

const YEAR_DAYS = 365.2425;
const SEASON_DAYS = 45;
/** A half day is known if steps with data cover this fraction of its clear-sky DNI. */
const MIN_COVERAGE = 0.6;
const CLEAR_PERCENTILE = 0.9;
/**
 * If the season's best days reach less than this fraction of modelled DNI, the model is used as the clear-day value.
 */
const MIN_CLEAR_RATIO = 0.4;

export const hasBothHalves = ([morning, afternoon]: HalfDayIndices): boolean => morning >= 0 && afternoon >= 0;
export const hasAnyHalf = ([morning, afternoon]: HalfDayIndices): boolean => morning >= 0 || afternoon >= 0;

/** Returns the mean of the known halves. */
export const computeDayIndex = ([morning, afternoon]: HalfDayIndices): number =>
  ((morning >= 0 ? morning : afternoon) + (afternoon >= 0 ? afternoon : morning)) / 2;

export class HalfDayIndexer {
  private readonly recorded = memoise((day: number) => {
    const { history } = this;
    return this.ratios(day, history.observedBefore((day + 1) * history.stepsPerDay));
  });
  private readonly byMonth = memoise(
    (day: number) => this.seasonAround(getMonthOfDay(day).middle),
    (day) => getMonthOfDay(day).month,
  );

  /** Seasonal statistics use only the weather of `days`. */
  constructor(
    readonly history: StepSeries,
    private readonly days: readonly number[],
  ) {}

  /** Returns the observed indices of `day`. */
  on(day: number): HalfDayIndices {
    return normaliseRatios(this.recorded(day), this.byMonth(day).clear);
  }

  /** Returns the indices of `day` according to the forecast `series`. */
  of(series: DniSeries, day: number): HalfDayIndices {
    const { history } = this;
    const { stepsPerDay, stepMinutes } = history;
    const spacing = { startMs: history.startMsOf(day * stepsPerDay), stepMinutes };
    return normaliseRatios(
      this.ratios(day, resample([series], 'dniWM2', spacing, stepsPerDay)),
      this.byMonth(day).clear,
    );
  }

  /** Returns the indices of the sampling days in the season of `day`. */
  season(day: number): HalfDayIndices[] {
    return this.byMonth(day).halfDayIndices;
  }

  /** Returns the start of the step with the highest clear-sky DNI, in ms. */
  noonMs(day: number): number {
    const { history } = this;
    return history.startMsOf(day * history.stepsPerDay + findMaxIndex(history.clearOn(day)));
  }

  /** Returns the half-day ratios of `dniWM2` to modelled clear-sky DNI. */
  private ratios(day: number, dniWM2: readonly number[]): HalfDayIndices {
    const clear = this.history.clearOn(day);
    const noon = findMaxIndex(clear);
    const computeRatio = (from: number, to: number): number => {
      let [dniSum, coveredClearSum, clearSum] = [0, 0, 0];
      for (let k = from; k < to; k++) {
        if (clear[k] < MIN_CLEAR_DNI_WM2) continue;
        clearSum += clear[k];
        if (dniWM2[k] >= 0) [dniSum, coveredClearSum] = [dniSum + dniWM2[k], coveredClearSum + clear[k]];
      }
      return coveredClearSum >= MIN_COVERAGE * clearSum ? dniSum / coveredClearSum : NaN;
    };
    return [computeRatio(0, noon), computeRatio(noon, clear.length)];
  }

  private seasonAround(middle: number): { clear: HalfDayIndices; halfDayIndices: HalfDayIndices[] } {
    const nearbyDays = this.days.filter((day) => {
      const years = (day - middle) / YEAR_DAYS;
      return Math.abs(years - Math.round(years)) * YEAR_DAYS <= SEASON_DAYS + 0.5;
    });
    const ratios = (nearbyDays.length ? nearbyDays : this.days).map(this.recorded).filter(hasBothHalves);
    const computeClearRatio = (half: number): number => {
      const computeRatio = computePercentile(
        ratios.map((dayRatios) => dayRatios[half]),
        CLEAR_PERCENTILE,
      );
      return computeRatio >= MIN_CLEAR_RATIO ? computeRatio : 1;
    };
    const clear = [computeClearRatio(0), computeClearRatio(1)] as const;
    return { clear, halfDayIndices: ratios.map((dayRatios) => normaliseRatios(dayRatios, clear)) };
  }
}

const normaliseRatios = (ratios: HalfDayIndices, clear: HalfDayIndices): HalfDayIndices => [
  Math.min(1, ratios[0] / clear[0]),
  Math.min(1, ratios[1] / clear[1]),
];
