/** The provenance of a plant's parameter values. */
import type { ParameterSource } from './components/parameter';
import { getDefaultValue, getValueAt, PARAMETERS_BY_PATH } from './parameters';
import type { Plant } from './plant';

type ProvenanceEntry = NonNullable<Plant['sources']>[string];
export type ValueSource = ParameterSource | ProvenanceEntry['source'] | 'yours';

export const SOURCE_NAMES: Record<ValueSource, string> = {
  paper: 'published',
  SAM: 'SAM',
  inferred: 'inferred',
  imported: 'imported',
  fitted: 'fitted',
  yours: 'yours',
};

const AIR_TABLE_PATH = 'cycle.outputByAirC';

/** Returns the value at `path`, its default, and the source of that default. */
function getEntry(plant: Plant, path: string): { value: unknown; preset?: unknown; source: ParameterSource } {
  if (path === AIR_TABLE_PATH) return { value: plant.cycle.outputByAirC, source: 'paper' };
  const parameter = PARAMETERS_BY_PATH.get(path);
  if (!parameter) throw new Error(`A plant has no parameter at ${path}.`);
  const preset = getDefaultValue(plant, parameter);
  return { value: getValueAt(plant, path) ?? preset, preset, source: parameter.source };
}

/**
 * Returns the source of the parameter or air table at `path`. A recorded source applies only while the value is
 * unchanged.
 */
export function getValueSource(plant: Plant, path: string): ValueSource {
  const { value, preset, source } = getEntry(plant, path);
  const provenance = plant.sources?.[path];
  if (provenance && JSON.stringify(provenance.value) === JSON.stringify(value)) return provenance.source;
  return value === preset ? source : 'yours';
}

/** Returns `plant` with `source` recorded for its current values at `paths`. */
export function withSource(plant: Plant, source: ProvenanceEntry['source'], paths: readonly string[]): Plant {
  const provenanceEntries = paths.flatMap((path) => {
    const { value } = getEntry(plant, path);
    return value === undefined ? [] : [[path, { source, value }]];
  });
  return { ...plant, sources: { ...plant.sources, ...Object.fromEntries(provenanceEntries) } };
}
