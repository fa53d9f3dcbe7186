import { computePercentile } from '../util/numbers';
import { compileScenario, computeHeatMargin } from '../model/coefficients';
import type { PlantModel } from '../model/plant-model';
import type { ExogenousSeries } from '../model/scenario';

/** Below 1, because stored heat must wait for cycle capacity and may cause later heat to be dumped. */
const STORAGE_VALUE_FACTOR = 0.95;

/**
 * Returns the default terminal value per MWh of stored heat: slightly below the median full-load margin. With a higher
 * value, a plan would hold heat for a price that may never occur.
 */
export function computeDefaultStorageValue(plantModel: PlantModel, scenarios: readonly ExogenousSeries[]): number {
  const margins = scenarios.flatMap((scenario) =>
    compileScenario(plantModel, scenario).map((step) => computeHeatMargin(plantModel, step)),
  );
  return Math.max(0, STORAGE_VALUE_FACTOR * computePercentile(margins, 0.5));
}
