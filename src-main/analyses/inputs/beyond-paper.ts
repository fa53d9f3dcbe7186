// Labels and warnings for a plant or a contract that extends the paper's model.
import { BEST_FOUND_METHOD } from '../../optimization/methods/catalogue';
import { formatApproximationNote } from '../../optimization/nearest-plant';
import { listModelExtensions } from '../../model/beyond-paper';
import { createPlantModel, checkStorageFitsStep } from '../../model/plant-model';
import type { Inputs } from './inputs';

type ModelInputs = Pick<Inputs, 'plant' | 'tariff' | 'settings'>;

/** Returns the names of the plant's and the tariff's features that the paper's methods ignore. */
export function listInputsBeyondPaper({ plant, tariff, settings }: ModelInputs): string[] {
  return listModelExtensions(createPlantModel(plant, settings.stepMinutes), {
    firmMWe: tariff.periods.map(({ firmMWe = 0 }) => firmMWe),
    shortfallPerMWh: tariff.periods.map(() => tariff.shortfallPerMWh ?? 0),
  });
}

/** Returns the name and description of perfect knowledge: `exact` for the paper's plant, and otherwise `BEST_FOUND_METHOD`. */
export function describePerfectKnowledge(
  inputs: ModelInputs,
  exact: typeof BEST_FOUND_METHOD,
): typeof BEST_FOUND_METHOD {
  // A form may hold a plant that is invalid for the step.
  if (checkStorageFitsStep(inputs.plant, inputs.settings.stepMinutes)) return exact;
  return listInputsBeyondPaper(inputs).length > 0 ? BEST_FOUND_METHOD : exact;
}

/** Returns the warning that fixed plans are optimised without the extra features, or none for the paper's plant. */
export function listNearestPlantWarnings(inputs: ModelInputs): string[] {
  const excludedFeatures = listInputsBeyondPaper(inputs);
  return excludedFeatures.length > 0 ? [formatApproximationNote(excludedFeatures)] : [];
}
