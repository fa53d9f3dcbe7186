// Clear-sky index bins, and the transition counts between them in historical days.
import { range, sum } from '../util/numbers';
import { WEATHER_STATES, type WeatherStateName } from '../model/playbook';

/** The lowest clear-sky index of the `broken` and `clear` sky classes. */
export const SKY_CLASS_THRESHOLDS = { broken: 0.35, clear: 0.8 };
/** Backward induction uses these bins, which are finer than the printed sky classes. */
const BIN_LOWER_EDGES = [0, 0.12, SKY_CLASS_THRESHOLDS.broken, 0.5, 0.65, SKY_CLASS_THRESHOLDS.clear, 0.9, 0.97];
export const CLEAR_SKY_BIN_COUNT = BIN_LOWER_EDGES.length;
const SKY_BY_BIN: WeatherStateName[] = BIN_LOWER_EDGES.map((index) =>
  index >= SKY_CLASS_THRESHOLDS.clear ? 'clear' : index >= SKY_CLASS_THRESHOLDS.broken ? 'broken' : 'overcast',
);

/** The weight in samples of the unweighted seasonal transitions, used as a prior when days are reweighted. */
const SEASON_WEIGHT = 2;

/**
 * A transition from state `from` to state `to`, with clear-sky index bin `sun` during the step and probability
 * `probability`.
 */
export interface WeatherTransition {
  from: number;
  sun: number;
  to: number;
  probability: number;
}

/** A historical day by step. `levels` and `tells` have an extra entry for the next midnight. */
export interface BinnedDay {
  /** The bin of the last valid reading; −1 if unknown. */
  levels: Int8Array;
  /** 1 where clear-sky DNI is high enough for a valid reading. */
  tells: Int8Array;
  /** The first step with a valid reading; the step count + 1 if there is none. */
  seenFrom: number;
  /** The clear-sky index during the step, 0 when stowed; NaN at night or if unknown. */
  indexes: Float64Array;
  /** The bin of each of `indexes`; −1 for NaN. */
  suns: Int8Array;
}

export function getClearSkyBin(index: number): number {
  let level = CLEAR_SKY_BIN_COUNT - 1;
  while (level > 0 && index < BIN_LOWER_EDGES[level]) level--;
  return level;
}

/**
 * The weather state at the start of a step: the true bin (`level`) and the observed sky class (`shown`). If the reading
 * is stale, as at dawn or mid-hour with hourly data, any bin can occur with any class.
 */
export interface WeatherState {
  level: number;
  shown: WeatherStateName;
}

const FRESH_STATES: WeatherState[] = SKY_BY_BIN.map((shown, level) => ({ level, shown }));
const STALE_STATES: WeatherState[] = WEATHER_STATES.flatMap((shown) =>
  range(CLEAR_SKY_BIN_COUNT).map((level) => ({ level, shown })),
);
export const MAX_WEATHER_STATES = STALE_STATES.length;
const STALE_OFFSETS = SKY_BY_BIN.map((sky) => WEATHER_STATES.indexOf(sky) * CLEAR_SKY_BIN_COUNT);

export const getWeatherStates = (stale: boolean): WeatherState[] => (stale ? STALE_STATES : FRESH_STATES);

/** Returns the state index of a historical day at step `k`, given the bin of the last reading; −1 if unknown. */
function getStateIndex({ suns }: BinnedDay, k: number, readingBin: number, stale: boolean): number {
  if (!stale || readingBin < 0) return readingBin;
  return k > 0 && suns[k - 1] >= 0 ? STALE_OFFSETS[readingBin] + suns[k - 1] : -1;
}

/** Steps are pooled only within a category, because the dawn transition includes the whole night's weather change. */
export interface StepCategory {
  sunny: boolean;
  /** Whether the day has had a valid reading yet. */
  seen: boolean;
  stale: boolean;
  nextTells: boolean;
  nextStale: boolean;
}

export interface TransitionCounts {
  /** Indexed by current state, clear-sky index bin and next state. */
  counts: Float64Array;
  /** The mean clear-sky index of each bin. */
  indexes: number[];
}

/** Accumulates into `counts` and `sums`, which holds each bin's index total followed by each bin's sample count. */
function countDayTransitions(
  day: BinnedDay,
  steps: number[],
  { sunny, seen, stale, nextTells, nextStale }: StepCategory,
  weight: number,
  nextStates: number,
  counts: Float64Array,
  sums: Float64Array,
): void {
  const { levels, tells, seenFrom, indexes, suns } = day;
  for (let i = 0; i < steps.length; i++) {
    const k = steps[i];
    if (k < 0 || k >= suns.length || k >= seenFrom !== seen) continue;
    if ((sunny && suns[k] < 0) || (nextTells && !tells[k + 1])) continue;
    const from = getStateIndex(day, k, levels[k], stale);
    const to = getStateIndex(day, k + 1, levels[nextTells ? k + 1 : k], nextStale);
    if (from < 0 || to < 0) continue;
    const sun = sunny ? suns[k] : 0;
    counts[(from * CLEAR_SKY_BIN_COUNT + sun) * nextStates + to] += weight;
    if (sunny) sums[sun] += indexes[k];
    sums[CLEAR_SKY_BIN_COUNT + sun]++;
  }
}

export function countTransitions(
  days: BinnedDay[],
  steps: number[],
  kind: StepCategory,
  weights?: readonly number[],
): TransitionCounts {
  const nextStates = getWeatherStates(kind.nextStale).length;
  const counts = new Float64Array(getWeatherStates(kind.stale).length * CLEAR_SKY_BIN_COUNT * nextStates);
  const sums = new Float64Array(2 * CLEAR_SKY_BIN_COUNT);
  for (let i = 0; (kind.sunny || kind.nextTells) && i < days.length; i++)
    countDayTransitions(days[i], steps, kind, weights ? weights[i] : 1, nextStates, counts, sums);
  const indexes = BIN_LOWER_EDGES.map((lowerEdge, sun) =>
    sums[CLEAR_SKY_BIN_COUNT + sun] ? sums[sun] / sums[CLEAR_SKY_BIN_COUNT + sun] : lowerEdge,
  );
  return { counts, indexes };
}

/** Estimates the transition probabilities. A state with no samples is assumed to persist. */
export function estimateTransitions(
  weightedCounts: TransitionCounts,
  seasonCounts: TransitionCounts,
  kind: StepCategory,
): WeatherTransition[] {
  const next = getWeatherStates(kind.nextStale);
  const size = CLEAR_SKY_BIN_COUNT * next.length;
  const transitions: WeatherTransition[] = [];
  getWeatherStates(kind.stale).forEach(({ level, shown }, from) => {
    const [weighted, season] = [weightedCounts, seasonCounts].map(({ counts }) =>
      counts.subarray(from * size, (from + 1) * size),
    );
    const [sampleCount, seasonSampleCount] = [sum(weighted) + SEASON_WEIGHT, sum(season)];
    if (seasonSampleCount === 0) {
      const to = kind.nextStale ? WEATHER_STATES.indexOf(shown) * CLEAR_SKY_BIN_COUNT + level : level;
      transitions.push({ from, sun: level, to, probability: 1 });
      return;
    }
    for (let i = 0; i < size; i++) {
      const probability = (weighted[i] + (SEASON_WEIGHT * season[i]) / seasonSampleCount) / sampleCount;
      if (probability > 0)
        transitions.push({ from, sun: Math.floor(i / next.length), to: i % next.length, probability });
    }
  });
  return transitions;
}

/** Returns the smoothed probability of each state at the start of step `k`. All are positive. */
export function estimateStateProbabilities(
  days: BinnedDay[],
  k: number,
  stale: boolean,
  weights?: readonly number[],
): number[] {
  const counts = Float64Array.from(getWeatherStates(stale), ({ level, shown }) =>
    SKY_BY_BIN[level] === shown ? 1 : 0.1,
  );
  for (let i = 0; i < days.length; i++) {
    const state = getStateIndex(days[i], k, days[i].levels[k], stale);
    if (state >= 0) counts[state] += weights?.[i] ?? 1;
  }
  const total = sum(counts);
  return Array.from(counts, (count) => count / total);
}
