// A replay follows the logged turbine load and dumps surplus heat, so its output barely reveals an overestimated field.
import { sum } from '../../util/numbers';
import type { Plant } from '../../model/plant';
import type { ExogenousSeries } from '../../model/scenario';
import { getLoggedOutput, type AlignedLog } from './align-log';
import { computeReplayedOutput } from './replay';
import type { StepSelection } from './selection';

/** A smaller excess can be explained by time discretisation and normal dumping. */
const MIN_EXCESS_FRACTION = 0.05;
const MAX_EXCESS_FRACTION = 2;
/** Heat is sufficient if the replay reaches this fraction of the logged output. */
const MIN_OUTPUT_RATIO = 0.995;

/**
 * Returns, by bisection, the fraction by which modelled heat exceeds the minimum that reproduces the logged output.
 * Undefined if it is under `MIN_EXCESS_FRACTION`, or if receiver heat is logged and gives the field's error directly.
 */
export function estimateUnusedHeatFraction(
  plant: Plant,
  aligned: AlignedLog,
  conditions: ExogenousSeries,
  selection: StepSelection,
): number | undefined {
  const output = getLoggedOutput(aligned);
  if (aligned.logged.receiver || !output || !selection.wholeDays.length) return undefined;
  const isHeatSufficient = (excess: number): boolean => {
    const scaledConditions = { ...conditions, thermalMW: conditions.thermalMW.map((mw) => mw / (1 + excess)) };
    const replayed = computeReplayedOutput(plant, aligned, scaledConditions, selection)[
      output.part === 'gross' ? 'gross' : 'tower'
    ];
    const loggedMWe = sum(output.mwe.filter((_, k) => !Number.isNaN(replayed[k])));
    return loggedMWe > 0 && sum(replayed.filter(Number.isFinite)) >= MIN_OUTPUT_RATIO * loggedMWe;
  };
  if (!isHeatSufficient(MIN_EXCESS_FRACTION)) return undefined;
  let [low, high] = [MIN_EXCESS_FRACTION, MAX_EXCESS_FRACTION];
  while (high - low > 0.01) {
    const middle = Math.sqrt((1 + low) * (1 + high)) - 1;
    if (isHeatSufficient(middle)) low = middle;
    else high = middle;
  }
  return low;
}
