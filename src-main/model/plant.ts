import { z } from 'zod';
import { listFieldErrors, parseInput, type FieldError } from '../util/errors';
import { sum } from '../util/numbers';
import { createStrictObjectSchema } from '../util/quantity';
import { airTableSchema } from './air-table';
import { COMPONENTS, SECTION_SCHEMAS } from './components';
import { compact, type AnyParameter, type ListedParameter } from './components/component';
import { getDefaultValue, getValueAt, withValues } from './parameters';

/** Provenance by parameter path: the source, and the value at the time that it was recorded. See `sources.ts`. */
const sourcesSchema = z.record(
  z.string(),
  createStrictObjectSchema({
    source: z.enum(['imported', 'fitted', 'SAM', 'inferred']),
    value: z.union([z.number(), z.string(), airTableSchema]),
    /** For a fitted value, the first and last day of the log that it was fitted to. */
    days: z.tuple([z.iso.date(), z.iso.date()]).optional(),
  }),
);

/**
 * Validates each field's range, but no cross-field constraints, so that a form can hold a temporarily inconsistent
 * plant.
 */
export const plantFieldsSchema = createStrictObjectSchema({ ...SECTION_SCHEMAS, sources: sourcesSchema.optional() });

export type Plant = z.output<typeof plantFieldsSchema>;

export const plantSchema = plantFieldsSchema.superRefine((plant, context) => {
  for (const [path, message] of COMPONENTS.flatMap((component) => compact(component.listErrors?.(plant))))
    context.addIssue({ code: 'custom', path: path.split('.'), message });
});

/** Applies defaults to `value` and validates it. `origin` prefixes the error message. */
export function parsePlant(value: unknown, origin = 'Plant'): Plant {
  return parseInput(plantSchema, value, origin);
}

/** Returns the paper's 115 MWe tower. */
export function createDefaultPlant(): Plant {
  return parsePlant({});
}

export function listPlantErrors(value: unknown): FieldError[] {
  return listFieldErrors(plantSchema, value);
}

/** Returns the value of one of `PARAMETER_LIST`. */
export function getParameterValue(plant: Plant, parameter: ListedParameter): number {
  return getValueAt(plant, parameter.path) ?? (getDefaultValue(plant, parameter) as number);
}

/** Returns a copy of `plant` with `parameter` and the values linked to it changed, not yet validated. */
export function withParameter(plant: Plant, parameter: AnyParameter, value: unknown): Plant {
  return withValues(plant, { ...parameter.getLinkedValues?.(plant, value), [parameter.path]: value });
}

/** Returns the plant's maximum export, in MWe. */
export function getPlantMaxExportMWe(plant: Plant): number {
  const generatedMWe = sum(COMPONENTS.map((component) => component.getMaxExportMWe?.(plant) ?? 0));
  return Math.min(plant.grid?.exportMWe ?? Infinity, generatedMWe);
}

/** Describes the sizes of the optional components, such as "250 MWe of PV". */
export const describeSizes = (plant: Plant, formatNumber: (value: number) => string): string[] =>
  compact(COMPONENTS.map((component) => component.describeSize?.(plant, formatNumber)));

export interface PlantDesignMetrics {
  mirrorAreaM2: number;
  /** The receiver's maximum output divided by the turbine's full-load heat input. */
  solarMultiple: number;
  /** Storage capacity in hours of full load. */
  storageHours: number;
  /** Gross output divided by heat input, at full load. */
  cycleEfficiency: number;
}

export function computePlantDesignMetrics({ field, receiver, cycle, storage }: Plant): PlantDesignMetrics {
  return {
    mirrorAreaM2: field.heliostats * field.widthM * field.heightM * field.mirrorFraction,
    solarMultiple: receiver.maxMW / cycle.maxMW,
    storageHours: storage.capacityMWh / cycle.maxMW,
    cycleEfficiency: cycle.maxGrossMWe / cycle.maxMW,
  };
}
