// Likelihood ratios of day classes given a forecast. A forecast reweights historical days; it is never used as the
// weather.
import { clamp, mean, sum } from '../util/numbers';
import { computeDayIndex, type HalfDayIndices } from './half-day-indices';
import {
  MIN_SKILL_DAYS,
  computeForecastSkill,
  computeMoments,
  type VerificationPair,
  type ForecastSkill,
} from './forecast-skill';

/** Half-day clear-sky index nodes. An index between two nodes is split linearly between them. */
const INDEX_NODES = [0, 0.3, 0.6, 0.85, 1];
const DAY_CLASS_COUNT = INDEX_NODES.length ** 2;
/** The neighbours are the nearest `perRoot` × √n of n past forecasts, plus all within the distance `within`. */
const NEIGHBOURHOOD = { perRoot: 2, within: 0.04 };
/** The weight of the prior, as a number of neighbours. */
const PRIOR_WEIGHT_DAYS = 20;
/** The standard deviation of the observed index around an informative forecast. */
const FORECAST_ERROR_SD = 0.2;
/** Variance floor, for seasons with only clear days. */
const MIN_VARIANCE = 0.01;

/** Each ensemble member's half-day indices for one day, with its weight. */
export type ForecastMembers = { said: HalfDayIndices; share: number }[];

export interface ForecastLikelihood {
  skill: ForecastSkill;
  /**
   * Returns the ratio of a day's probability given the forecast to its climatological probability. An unknown half
   * takes the other's value.
   */
  weight(observed: HalfDayIndices): number;
}

function locateNode(index: number): [number, number] {
  let below = INDEX_NODES.length - 2;
  while (below > 0 && index < INDEX_NODES[below]) below--;
  return [below, (index - INDEX_NODES[below]) / (INDEX_NODES[below + 1] - INDEX_NODES[below])];
}

/** Calls `visit` for the four day classes around a day, with their bilinear weights. */
function visitBilinearNodes(
  [morning, afternoon]: HalfDayIndices,
  visit: (dayClass: number, nodeWeight: number) => void,
): void {
  const [[i, a], [j, b]] = [locateNode(morning), locateNode(afternoon)];
  const dayClass = i * INDEX_NODES.length + j;
  visit(dayClass, (1 - a) * (1 - b));
  visit(dayClass + 1, (1 - a) * b);
  visit(dayClass + INDEX_NODES.length, a * (1 - b));
  visit(dayClass + INDEX_NODES.length + 1, a * b);
}

function countDayClasses(days: readonly HalfDayIndices[]): Float64Array {
  const counts = new Float64Array(DAY_CLASS_COUNT);
  for (const day of days) visitBilinearNodes(day, (dayClass, nodeWeight) => (counts[dayClass] += nodeWeight));
  return counts;
}

const listKnownHalves = (predicted: HalfDayIndices): number[] => [0, 1].filter((half) => predicted[half] >= 0);

/** Fits a linear bias correction that gives past forecasts the mean and variance of their outcomes. */
function fitCalibration(pairs: readonly VerificationPair[], season: HalfDayIndices[]): (index: number) => number {
  const seasonal = computeMoments(season.map(computeDayIndex));
  const [predicted, observed] = (['said', 'came'] as const).map((side) => {
    const empirical = pairs.length ? computeMoments(pairs.map((pair) => computeDayIndex(pair[side]))) : seasonal;
    const shrinkToSeason = (key: 'mean' | 'variance'): number =>
      (pairs.length * empirical[key] + MIN_SKILL_DAYS * seasonal[key]) / (pairs.length + MIN_SKILL_DAYS);
    return { centre: shrinkToSeason('mean'), deviation: Math.sqrt(Math.max(MIN_VARIANCE, shrinkToSeason('variance'))) };
  });
  return (index) =>
    clamp(observed.centre + ((index - predicted.centre) * observed.deviation) / predicted.deviation, 0, 1);
}

/**
 * Returns the prior over day classes as a mixture: with probability `correlation` the day is near the forecast, and
 * otherwise it follows `climatology`. The mean then shifts by about that fraction, as in a regression.
 */
function computePriorProbabilities(
  members: ForecastMembers,
  climatology: Float64Array,
  correlation: number,
  calibrate: (index: number) => number,
): Float64Array {
  const forecastWeight = Math.max(0, correlation);
  const probabilities = climatology.map((probability) => (1 - forecastWeight) * probability);
  for (const { said, share } of members) {
    const likelihoods = climatology.map((probability, dayClass) => {
      const observed = [
        INDEX_NODES[Math.floor(dayClass / INDEX_NODES.length)],
        INDEX_NODES[dayClass % INDEX_NODES.length],
      ];
      // The two half-day errors are correlated, so they count as one observation.
      const square = mean(listKnownHalves(said).map((half) => (calibrate(said[half]) - observed[half]) ** 2));
      return probability * Math.exp(-square / (2 * FORECAST_ERROR_SD ** 2));
    });
    const total = sum(likelihoods);
    likelihoods.forEach(
      (probability, dayClass) => (probabilities[dayClass] += (forecastWeight * share * probability) / total),
    );
  }
  return probabilities;
}

/** Returns the observed outcomes of the past forecasts nearest to the ensemble mean. */
function listNeighbourOutcomes(members: ForecastMembers, pairs: readonly VerificationPair[]): HalfDayIndices[] {
  const centre = [0, 1].map((half) => {
    const knownMembers = members.filter(({ said }) => said[half] >= 0);
    return sum(knownMembers.map(({ said, share }) => share * said[half])) / sum(knownMembers.map(({ share }) => share));
  });
  const squares = new Float64Array(pairs.length);
  pairs.forEach(({ said }, i) => (squares[i] = ((said[0] - centre[0]) ** 2 || 0) + ((said[1] - centre[1]) ** 2 || 0)));
  const count = Math.min(Math.round(NEIGHBOURHOOD.perRoot * Math.sqrt(pairs.length)), pairs.length >> 2);
  const maxSquaredDistance = Math.max(NEIGHBOURHOOD.within ** 2, squares.toSorted()[count - 1] ?? 0);
  return pairs.filter((_, i) => squares[i] <= maxSquaredDistance).map(({ came }) => came);
}

/**
 * `pairs` are the verification pairs of one lead time, from all seasons. `season` holds the days of the current season.
 */
export function createLikelihoodEstimator(
  lead: number,
  pairs: readonly VerificationPair[],
  season: HalfDayIndices[],
): (members: ForecastMembers) => ForecastLikelihood {
  const skill = computeForecastSkill(lead, pairs);
  if (season.length === 0) return () => ({ skill, weight: () => 1 });
  const [paired, seasonal] = [countDayClasses(pairs.map(({ came }) => came)), countDayClasses(season)];
  // Smoothing gives every class a positive probability.
  const climatology = paired.map(
    (count, dayClass) =>
      (count + (MIN_SKILL_DAYS * (seasonal[dayClass] + 1 / DAY_CLASS_COUNT)) / (season.length + 1)) /
      (pairs.length + MIN_SKILL_DAYS),
  );
  const calibrate = fitCalibration(pairs, season);
  return (members) => {
    const prior = computePriorProbabilities(members, climatology, skill.believed, calibrate);
    const neighbours = listNeighbourOutcomes(members, pairs);
    const ratios = countDayClasses(neighbours).map(
      (count, dayClass) =>
        (count + PRIOR_WEIGHT_DAYS * prior[dayClass]) / (neighbours.length + PRIOR_WEIGHT_DAYS) / climatology[dayClass],
    );
    return { skill, weight: (observed) => interpolateRatio(ratios, observed) };
  };
}

function interpolateRatio(ratios: Float64Array, [morning, afternoon]: HalfDayIndices): number {
  if (!(morning >= 0 || afternoon >= 0)) return 1;
  let ratio = 0;
  visitBilinearNodes(
    [morning >= 0 ? morning : afternoon, afternoon >= 0 ? afternoon : morning],
    (dayClass, nodeWeight) => {
      ratio += nodeWeight * ratios[dayClass];
    },
  );
  return ratio;
}
