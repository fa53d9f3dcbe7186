import { range } from '../util/numbers';
import type { StepSeries } from './step-series';

const YEAR_DAYS = 365.2425;
/** Days on either side of the date. A short record gets a wider season. */
const HALF_WIDTHS_DAYS = [20, 30, 45];
const TARGET_START_COUNT = 120;

export interface SeasonRequest {
  /** The step at which the plan begins, and its length. */
  now: number;
  steps: number;
  /** The record's first step, and the step before which a scenario must end: `now`, unless the year is a typical one. */
  firstStep: number;
  knownUntil: number;
  /** The maximum number of results. */
  most?: number;
}

/**
 * Returns the first step of every gap-free historical period that starts at the time of day and in the season of `now`.
 */
export function listSeasonStarts(
  history: StepSeries,
  { now, steps, firstStep, knownUntil, most = Infinity }: SeasonRequest,
): number[] {
  const { stepsPerDay } = history;
  const getYearOffset = (step: number): number => (step - now) / stepsPerDay / YEAR_DAYS;
  const firstYear = Math.floor(getYearOffset(firstStep));
  const years = range(Math.max(0, Math.ceil(getYearOffset(knownUntil)) - firstYear + 1)).map((i) => firstYear + i);
  let starts: number[] = [];
  for (const halfWidth of HALF_WIDTHS_DAYS) {
    starts = [];
    for (const year of years) {
      for (let day = -halfWidth; day <= halfWidth && starts.length < most; day++) {
        const start = now + (Math.round(year * YEAR_DAYS) + day) * stepsPerDay;
        if (start >= firstStep && start + steps <= knownUntil && history.covers(start, steps)) starts.push(start);
      }
    }
    if (starts.length >= Math.min(most, TARGET_START_COUNT)) break;
  }
  return starts;
}
