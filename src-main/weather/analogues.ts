import { clamp, mean, computePercentile, sortIndicesAscending, sum } from '../util/numbers';
import type { StepSeries } from './step-series';
import type { DniSeries } from './readings';
import { drawStratifiedSample } from './sampling';
import { resample } from './series';
import { computeIndexDistance, computeRecentIndices, type DniWindow } from './clear-sky-similarity';

/** With fewer scenarios, a plan would overfit. */
const MIN_ANALOGUE_COUNT = 20;
/** The fraction of the season that is retained by similarity. It is larger if a forecast then reweights the pool. */
const NEAREST_FRACTION = 0.2;
const FORECAST_POOL_FRACTION = 0.5;

/** The information available at planning time. */
export interface AnaloguePredictors {
  /** DNI of the 24 hours before the plan; NaN where it was not observed. */
  observedDniWM2?: number[];
  /** Returns the likelihood ratio, given a forecast or outlook, of the period that begins at step `start`. */
  weightOf?: (start: number) => number;
  /** From `computeRecentPriceLevel`. */
  recentPrice?: number;
}

export interface AnalogueRequest {
  history: StepSeries;
  now: number;
  steps: number;
  /** From `listSeasonStarts`. */
  starts: readonly number[];
  weatherEvidence: AnaloguePredictors;
  most: number;
  seed: number;
}

export interface Analogues {
  /** The first step of each analogue. One with a high forecast weight may be repeated. */
  starts: number[];
  usedObservations: boolean;
}

export function resampleDni(history: StepSeries, series: readonly DniSeries[], from: number, steps: number): number[] {
  return resample(series, 'dniWM2', { startMs: history.startMsOf(from), stepMinutes: history.stepMinutes }, steps);
}

function readDniWindow(
  history: StepSeries,
  from: number,
  steps: number,
  dniWM2 = history.read('dniWM2', from, steps),
): DniWindow {
  return { dniWM2, clearDniWM2: history.read('clearDniWM2', from, steps) };
}

/**
 * Returns the clear-sky index distance between the hours before `now` and those before each start; null if no daylight
 * was observed.
 */
function computeWeatherDistances(
  { history, now, weatherEvidence }: AnalogueRequest,
  starts: readonly number[],
): number[] | null {
  const { stepsPerDay, stepMinutes } = history;
  const { observedDniWM2 } = weatherEvidence;
  if (!observedDniWM2) return null;
  const observed = computeRecentIndices(
    readDniWindow(history, now - stepsPerDay, stepsPerDay, observedDniWM2),
    stepMinutes / 60,
  );
  if (observed.some(Number.isNaN)) return null;
  return starts.map((start) => {
    const sameHours = history
      .read('dniWM2', start - stepsPerDay, stepsPerDay)
      .map((dni, k) => (Number.isNaN(observedDniWM2[k]) ? NaN : dni));
    return computeIndexDistance(
      observed,
      computeRecentIndices(readDniWindow(history, start - stepsPerDay, stepsPerDay, sameHours), stepMinutes / 60),
    );
  });
}

const PRICE_MEMORY_DAYS = 3;
/** The largest price distance equals that of a clear-sky index error of about 1/3. */
const PRICE_WEIGHT = 0.1;

/** Returns the median price of the `PRICE_MEMORY_DAYS` before `step`, which is robust to spikes; NaN if unknown. */
export function computeRecentPriceLevel(history: StepSeries, step: number): number {
  const steps = PRICE_MEMORY_DAYS * history.stepsPerDay;
  const validPrices = history.read('price', step - steps, steps).filter((price) => !Number.isNaN(price));
  return validPrices.length ? computePercentile(validPrices, 0.5) : NaN;
}

/** Returns rank-based distances from 0 to `PRICE_WEIGHT` between price levels, which drift over the years. */
function computePriceDistances(
  { history, weatherEvidence }: AnalogueRequest,
  starts: readonly number[],
): number[] | null {
  const { recentPrice = NaN } = weatherEvidence;
  if (Number.isNaN(recentPrice)) return null;
  const distances: number[] = [];
  const gaps = starts
    .map((start) => Math.abs(computeRecentPriceLevel(history, start) - recentPrice))
    .map((gap) => (Number.isNaN(gap) ? Infinity : gap));
  sortIndicesAscending(gaps).forEach((i, rank) => (distances[i] = PRICE_WEIGHT * (rank / starts.length) ** 2));
  return distances;
}

/**
 * Selects historical periods as scenarios (analogue ensemble). A forecast only reweights them; it is never a scenario
 * itself.
 */
export function chooseAnalogues(request: AnalogueRequest): Analogues {
  const { history, steps, starts, weatherEvidence, most, seed } = request;
  const observed = computeWeatherDistances(request, starts);
  const priced = computePriceDistances(request, starts);
  const selectNearest = (share: number, maxCount: number): number[] =>
    sortIndicesAscending(starts.map((_, i) => (observed?.[i] ?? 0) + (priced?.[i] ?? 0)))
      .slice(0, clamp(Math.round(share * starts.length), MIN_ANALOGUE_COUNT, maxCount))
      .map((i) => starts[i]);
  const computeEnergies = (candidateStarts: readonly number[]): number[] =>
    candidateStarts.map((start) => mean(history.read('thermalMW', start, steps)));

  let chosen: number[];
  if (weatherEvidence.weightOf) {
    const pool = observed || priced ? selectNearest(FORECAST_POOL_FRACTION, Infinity) : starts;
    const count = Math.min(most, pool.length);
    chosen = sampleSystematically(computeEnergies(pool), pool.map(weatherEvidence.weightOf), count).map((i) => pool[i]);
  } else if (observed || priced) {
    chosen = selectNearest(NEAREST_FRACTION, most);
  } else {
    chosen = drawStratifiedSample(computeEnergies(starts), most, seed).map((i) => starts[i]);
  }
  return { starts: chosen.sort((a, b) => a - b), usedObservations: observed !== null };
}

/**
 * Systematic resampling of `count` indices, in ascending order of `values`. An index with a large weight is repeated.
 */
function sampleSystematically(values: readonly number[], weights: readonly number[], count: number): number[] {
  const stride = sum(weights) / count;
  const picked: number[] = [];
  let cumulativeWeight = 0;
  for (const i of sortIndicesAscending(values)) {
    cumulativeWeight += weights[i];
    while (picked.length < count && (picked.length + 0.5) * stride <= cumulativeWeight) picked.push(i);
  }
  return picked;
}
