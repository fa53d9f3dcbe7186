import { sum } from '../util/numbers';

/** Observed and clear-sky DNI by step; NaN where DNI is unknown. */
export interface DniWindow {
  dniWM2: number[];
  clearDniWM2: number[];
}

/** Below this clear-sky DNI, a reading reflects the horizon more than cloud. */
export const MIN_CLEAR_DNI_WM2 = 300;
/** Time constants of the two moving averages, in daylight hours: the current sky, and the last day's. */
const MEMORY_HOURS = [1, 6];

function isValidReading({ dniWM2, clearDniWM2 }: DniWindow, k: number): boolean {
  return clearDniWM2[k] >= MIN_CLEAR_DNI_WM2 && !Number.isNaN(dniWM2[k]);
}

/** Returns the exponentially weighted clear-sky indices at the end of `sky`; NaN if no daylight was observed. */
export function computeRecentIndices(sky: DniWindow, stepHours: number): number[] {
  return MEMORY_HOURS.map((hours) => {
    const decay = Math.exp(-stepHours / hours);
    let dniSum = 0;
    let clearSum = 0;
    for (let k = 0; k < sky.dniWM2.length; k++) {
      if (!isValidReading(sky, k)) continue;
      dniSum = decay * dniSum + sky.dniWM2[k];
      clearSum = decay * clearSum + sky.clearDniWM2[k];
    }
    return dniSum / clearSum;
  });
}

/** Returns the mean squared difference over the indices that both have; 1 if there are none. */
export function computeIndexDistance(a: readonly number[], b: readonly number[]): number {
  const squares = a.map((index, i) => (index - b[i]) ** 2).filter((square) => !Number.isNaN(square));
  return squares.length ? sum(squares) / squares.length : 1;
}
