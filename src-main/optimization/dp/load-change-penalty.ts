// The penalty on cycle load changes. It affects the dynamic programme, never reported profit.
import type { PlantModel } from '../../model/plant-model';
import { LOAD_CHANGE_FRACTION, LOAD_SWING_FRACTION } from '../../model/steadiness';

/** In units of the revenue of 30 minutes at full load and the median price. Tuned on sampling years. */
const PENALTY_WEIGHTS = {
  change: 0.045,
  /** For a change from minimum to full load; proportional for smaller changes. */
  wholeWay: 0.135,
  swing: 0.03,
  /** Reward per 30 minutes at mid load, from which no change is a swing. It falls to 0 at minimum and full load. */
  halfWay: 0.005,
};

/** Returns the penalty of a step at `loadMW` after `previousMW`, in the units of `PENALTY_WEIGHTS`. */
export function computeLoadChangePenalty(
  { plant: { cycle }, stepHours }: PlantModel,
  previousMW: number,
  loadMW: number,
): number {
  const rangeMW = cycle.maxMW - cycle.minMW;
  const loadFraction = (loadMW - cycle.minMW) / rangeMW;
  const changeMW = Math.abs(loadMW - previousMW);
  return (
    (changeMW > LOAD_CHANGE_FRACTION * cycle.maxMW ? PENALTY_WEIGHTS.change : 0) +
    (changeMW > LOAD_SWING_FRACTION * cycle.maxMW ? PENALTY_WEIGHTS.swing : 0) +
    (PENALTY_WEIGHTS.wholeWay * changeMW) / rangeMW -
    PENALTY_WEIGHTS.halfWay * 2 * stepHours * 4 * loadFraction * (1 - loadFraction)
  );
}
