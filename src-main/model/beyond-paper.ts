import { COMPONENTS } from './components';
import { compact } from './components/component';
import type { PlantModel } from './plant-model';
import type { ExogenousSeries } from './scenario';

/** Lists what this plant and its contract have that the paper's methods do not model. It is empty for the paper's plant. */
export function listModelExtensions(
  plantModel: PlantModel,
  { firmMWe, shortfallPerMWh }: Partial<ExogenousSeries> = {},
): string[] {
  const names = COMPONENTS.map((component) => component.describeExtension?.(plantModel));
  const hasFirmPower = firmMWe?.some((powerMWe, step) => powerMWe > 0 && shortfallPerMWh?.[step]);
  return [...new Set(compact([...names, hasFirmPower && 'firm power']))];
}
