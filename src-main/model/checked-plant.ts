import { InputError } from '../util/errors';
import { PARAMETERS_BY_PATH } from './parameters';
import { parsePlant, listPlantErrors, type Plant } from './plant';
import { checkStorageFitsStep } from './plant-model';

/**
 * Returns the parsed `plant` if it can be simulated at `stepMinutes`. Otherwise throws an `InputError` that names the
 * parameter by its label on the Plant screen.
 */
export function validateProjectPlant(plant: Plant, stepMinutes: number): Plant {
  const [problem] = listPlantErrors(plant);
  const parameter = problem && PARAMETERS_BY_PATH.get(problem.path);
  if (parameter) throw new InputError(`Plant, ${parameter.component.name}, ${parameter.label}: ${problem.message}`);
  const storageError = checkStorageFitsStep(plant, stepMinutes);
  if (storageError) throw new InputError(storageError);
  return parsePlant(plant);
}
