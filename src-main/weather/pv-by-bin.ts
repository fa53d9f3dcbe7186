// Estimates PV output by clear-sky index bin.
import { clamp, createFilledArray, mean, sum } from '../util/numbers';
import { getClearSkyBin, CLEAR_SKY_BIN_COUNT } from './weather-transitions';

/** The weight of the linear regression in each bin, in samples, so that sparse bins shrink towards it. */
const REGRESSION_PRIOR_WEIGHT = 8;

/** One step of a historical day. */
export interface PvSample {
  /** The clear-sky index; NaN if the sun is too low. */
  index: number;
  pvMWe: number;
}

/** Returns the mean PV output in MWe for each bin. `indexes` are the bins' mean clear-sky indices. */
export function estimatePvByBin(samples: readonly PvSample[], indexes: readonly number[]): number[] {
  const validSamples = samples.filter(({ index }) => index >= 0);
  if (validSamples.length < REGRESSION_PRIOR_WEIGHT)
    return createFilledArray(CLEAR_SKY_BIN_COUNT, mean(samples.map(({ pvMWe }) => pvMWe)) || 0);
  const [meanIndex, meanMWe] = [
    mean(validSamples.map(({ index }) => index)),
    mean(validSamples.map(({ pvMWe }) => pvMWe)),
  ];
  const sumOfSquares = sum(validSamples.map(({ index }) => (index - meanIndex) ** 2));
  const slope = Math.max(
    0,
    sum(validSamples.map(({ index, pvMWe }) => (index - meanIndex) * pvMWe)) / sumOfSquares || 0,
  );
  const predictMWe = (index: number): number => meanMWe + slope * (index - meanIndex);
  const [residualSums, counts] = [
    createFilledArray(CLEAR_SKY_BIN_COUNT, 0),
    createFilledArray(CLEAR_SKY_BIN_COUNT, REGRESSION_PRIOR_WEIGHT),
  ];
  let maxMWe = 0;
  for (const { index, pvMWe } of validSamples) {
    residualSums[getClearSkyBin(index)] += pvMWe - predictMWe(index);
    counts[getClearSkyBin(index)]++;
    maxMWe = Math.max(maxMWe, pvMWe);
  }
  return indexes.map((index, bin) => clamp(predictMWe(index) + residualSums[bin] / counts[bin], 0, maxMWe));
}
