import { interpolate, computePercentile, range } from '../util/numbers';

/** Readings are binned by the model's clear-sky DNI, a proxy for solar elevation. */
const BIN_WM2 = 60;
const MIN_READINGS_PER_BIN = 12;
const CLEAR_PERCENTILE = 0.85;

/**
 * Fits a function from modelled to site clear-sky DNI in W/m²: the 85th percentile of the readings in each bin. Bins
 * with too few readings or a ratio below 0.4 are ignored; with no bin, it is the identity.
 */
export function fitSiteClearSky(
  readings: Iterable<{ dniWM2: number; formulaWM2: number }>,
): (formulaWM2: number) => number {
  const bins: number[][] = range(Math.ceil(1400 / BIN_WM2)).map(() => []);
  for (const { dniWM2, formulaWM2 } of readings) {
    if (formulaWM2 > 0 && dniWM2 >= 0) bins[Math.floor(formulaWM2 / BIN_WM2)].push(dniWM2 / formulaWM2);
  }
  const ratios = bins
    .flatMap((values, i): [number, number][] =>
      values.length < MIN_READINGS_PER_BIN ? [] : [[(i + 0.5) * BIN_WM2, computePercentile(values, CLEAR_PERCENTILE)]],
    )
    .filter(([, ratio]) => ratio >= 0.4);
  return (formulaWM2) => formulaWM2 * (ratios.length ? interpolate(ratios, formulaWM2) : 1);
}
