import { sampleIndex, type Random } from '../../util/random';
import type { Plan } from '../../model/plan';
import type { CandidatePlan, SetPointSeries } from './candidate-plan';

interface StepRange {
  from: number;
  to: number;
}

/** Draws a log-uniform step count of up to `hours`. */
function drawStepCount(candidate: CandidatePlan, random: Random, hours: number): number {
  return Math.floor((hours * candidate.stepsPerHour + 1) ** random());
}

/** Draws a whole block, either end of a block, several consecutive blocks, or an arbitrary short range. */
function drawRange(candidate: CandidatePlan, series: SetPointSeries, random: Random): StepRange {
  const { edges, openSteps } = series;
  const kind = random();
  if (kind < 0.2) {
    const from = openSteps[sampleIndex(random, openSteps.length)];
    return { from, to: Math.min(candidate.steps, from + drawStepCount(candidate, random, 8)) };
  }
  const block = sampleIndex(random, edges.length - 1);
  const from = edges[block];
  const to = edges[block + 1];
  if (kind < 0.6) return { from, to };
  if (kind < 0.7) return { from, to: edges[Math.min(edges.length - 1, block + 2 + sampleIndex(random, 3))] };
  const length = Math.min(to - from, drawStepCount(candidate, random, 6));
  return kind < 0.85 ? { from, to: from + length } : { from: to - length, to };
}

/** Draws a range that starts with the unit on, retrying up to 3 times. */
function drawRunningRange(candidate: CandidatePlan, series: SetPointSeries, random: Random): StepRange {
  let span = drawRange(candidate, series, random);
  for (let attempt = 0; attempt < 3 && series.trial[span.from] === 0; attempt++)
    span = drawRange(candidate, series, random);
  return span;
}

type NeighbourhoodMove = (
  candidate: CandidatePlan,
  series: SetPointSeries,
  random: Random,
  minPerturbation: number,
) => void;

const shiftEdge: NeighbourhoodMove = (candidate, series, random) => {
  const { edges, kept } = series;
  if (edges.length < 3) return;
  const edge = edges[1 + sampleIndex(random, edges.length - 2)];
  const length = random() < 0.6 ? 1 : drawStepCount(candidate, random, 4);
  if (random() < 0.5) series.fill(edge, Math.min(candidate.steps, edge + length), kept[edge - 1]);
  else series.fill(Math.max(0, edge - length), edge, kept[edge]);
};

const setRange: NeighbourhoodMove = (candidate, series, random) => {
  const { from, to } = drawRange(candidate, series, random);
  const { lowestMW, kept } = series;
  const highestMW = Math.max(series.highestMW[from], series.highestMW[to - 1]);
  const kind = random();
  if (kind < 0.15) series.fill(from, to, 0);
  else if (kind < 0.35) series.fill(from, to, lowestMW);
  else if (kind < 0.6) series.fill(from, to, Infinity);
  else if (kind < 0.8) series.fill(from, to, lowestMW + random() * (highestMW - lowestMW));
  else series.fill(from, to, kept[kind < 0.9 ? Math.max(0, from - 1) : Math.min(candidate.steps - 1, to)]);
};

const perturbRange: NeighbourhoodMove = (candidate, series, random, minPerturbation) => {
  const { from, to } = drawRunningRange(candidate, series, random);
  const size = series.gridMW + series.highestMW[from] * 0.4 * (minPerturbation / 0.4) ** random();
  series.add(from, to, random() < 0.5 ? size : -size);
};

/** Sets two adjacent blocks to their mean set-point. */
const flattenRange: NeighbourhoodMove = (candidate, series, random) => {
  const { edges, kept } = series;
  const block = sampleIndex(random, edges.length - 1);
  const from = edges[block];
  const to = edges[Math.min(edges.length - 1, block + 2)];
  let total = 0;
  for (let k = from; k < to; k++) total += kept[k];
  series.fill(from, to, total / (to - from));
};

/** Shifts up to three blocks earlier or later. */
const shiftBlocks: NeighbourhoodMove = (candidate, series, random) => {
  const { edges, kept } = series;
  const block = sampleIndex(random, edges.length - 1);
  const end = edges[Math.min(edges.length - 1, block + 1 + sampleIndex(random, 3))];
  const offset = (random() < 0.5 ? -1 : 1) * (random() < 0.7 ? 1 : drawStepCount(candidate, random, 3));
  const to = Math.min(candidate.steps, end + Math.max(0, offset));
  for (let k = Math.max(0, edges[block] + Math.min(0, offset)); k < to; k++) {
    series.set(k, kept[Math.max(0, Math.min(candidate.steps - 1, k - offset))]);
  }
};

/** Returns the heat that the trial adds to storage under `thermalMW`, in MW × steps. Ignores trips and starts. */
function computeAddedHeat({ receiver, cycle }: CandidatePlan, thermalMW: readonly number[]): number {
  let added = -cycle.addedMW();
  for (let k = receiver.changedFrom; k < receiver.changedTo; k++) {
    const mw = thermalMW[k];
    if (mw >= receiver.lowestMW) added += Math.min(mw, receiver.trial[k]) - Math.min(mw, receiver.kept[k]);
  }
  return added;
}

const NEARBY_HOURS = 4;

/**
 * Offsets the trial's heat change in another range, usually nearby, to preserve later storage levels in a sunny
 * scenario. Later set-points sit just inside trip thresholds, so an uncompensated move is nearly always rejected.
 */
function compensateHeat(candidate: CandidatePlan, changed: SetPointSeries, random: Random): void {
  const heat = computeAddedHeat(candidate, candidate.sunny[sampleIndex(random, candidate.sunny.length)]);
  if (Math.abs(heat) < changed.gridMW) return;
  const onReceiver = candidate.receiver.openSteps.length > 0 && random() < (changed === candidate.cycle ? 0.25 : 0.35);
  const series = onReceiver ? candidate.receiver : candidate.cycle;
  const addedMW = (onReceiver ? -heat : heat) * (random() < 0.8 ? 1 : random());
  const maxDistance = random() < 0.7 ? NEARBY_HOURS * candidate.stepsPerHour : Infinity;
  for (let attempt = 0; attempt < 10; attempt++) {
    const { from, to } = drawRange(candidate, series, random);
    const currentMW = series.trial[from];
    const untouched = to <= series.changedFrom || from >= series.changedTo;
    const isNearby = from < changed.changedTo + maxDistance && to > changed.changedFrom - maxDistance;
    const hasRoom = currentMW > 0 && currentMW !== (addedMW > 0 ? series.highestMW[from] : series.lowestMW);
    if (untouched && isNearby && hasRoom) return series.add(from, to, addedMW / (to - from));
  }
}

const MOVES: NeighbourhoodMove[] = [
  shiftEdge,
  shiftEdge,
  shiftEdge,
  setRange,
  setRange,
  perturbRange,
  perturbRange,
  perturbRange,
  flattenRange,
  shiftBlocks,
];

/** Crossover: copies a random segment of `donor`, for both units. */
export function copyDonorSegment(candidate: CandidatePlan, donor: Plan, random: Random): void {
  const [a, b] = [sampleIndex(random, candidate.steps), sampleIndex(random, candidate.steps)];
  const kind = random();
  const from = kind < 0.2 ? 0 : Math.min(a, b);
  const to = kind > 0.6 ? candidate.steps : Math.max(a, b);
  for (let k = from; k < to; k++) {
    candidate.receiver.set(k, donor.receiverMW[k]);
    candidate.cycle.set(k, donor.cycleMW[k]);
  }
  if (candidate.cycle.changedTo > 0 && random() < 0.5) compensateHeat(candidate, candidate.cycle, random);
}

/** Applies one random move, possibly a no-op, to the trial plan. `minPerturbation` is a fraction of full load. */
export function proposeMove(candidate: CandidatePlan, random: Random, minPerturbation: number): void {
  const series = random() < 0.45 ? candidate.receiver : candidate.cycle;
  if (series.openSteps.length === 0) return;
  MOVES[sampleIndex(random, MOVES.length)](candidate, series, random, minPerturbation);
  if (random() < 0.9) compensateHeat(candidate, series, random);
  // Clamping may have left part of the heat uncompensated.
  if (random() < 0.7) compensateHeat(candidate, series, random);
}
