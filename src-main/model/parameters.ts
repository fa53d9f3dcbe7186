// Reads and writes a plant's values by path, and adds and removes its optional components.
import { clamp } from '../util/numbers';
import { COMPONENTS, CORE_COMPONENTS, OPTIONAL_COMPONENTS } from './components';
import type { AnyParameter, PlantComponent, ListedParameter } from './components/component';
import { isNumberSpec, type ValuesByPath } from './components/parameter';
import type { Plant } from './plant';

export type { ListedParameter };

/** The numeric parameters that every plant has. */
export const PARAMETER_LIST: ListedParameter[] = CORE_COMPONENTS.flatMap(({ numbers }) => numbers);

export const PARAMETERS_BY_PATH = new Map<string, AnyParameter>(
  COMPONENTS.flatMap(({ parameters }) => parameters.map((parameter) => [parameter.path, parameter])),
);

type PlantNode = Record<string, unknown>;

/** Returns undefined where the plant has no value at `path`. */
export function getValueAt<Value = number>(plant: Plant, path: string): Value | undefined {
  return path.split('.').reduce<unknown>((node, key) => (node as PlantNode | undefined)?.[key], plant) as Value;
}

function withKey(node: PlantNode = {}, [key, ...deeperKeys]: string[], value: unknown): PlantNode {
  const copy = { ...node, [key]: deeperKeys.length ? withKey(node[key] as PlantNode, deeperKeys, value) : value };
  if (copy[key] === undefined) delete copy[key];
  return copy;
}

/** Returns a copy of `plant` with these values, not yet validated. */
export function withValues(plant: Plant, values: ValuesByPath): Plant {
  const entries = Object.entries(values);
  return entries.reduce<object>(
    (copy, [path, value]) => withKey(copy as PlantNode, path.split('.'), value),
    plant,
  ) as Plant;
}

/** Returns the value that applies where a plant file omits `parameter`. An optional component's unset numbers are 0. */
export function getDefaultValue(plant: Plant, parameter: AnyParameter, latitudeDeg?: number): unknown {
  if (!isNumberSpec(parameter) || !parameter.presence) return parameter.default;
  if (parameter.getDefault) return parameter.getDefault(plant, latitudeDeg);
  return parameter.presence === 'optional' ? 0 : undefined;
}

/** Lists the parameters of `component` that have an effect on `plant`, with their values. */
export function listValues(plant: Plant, component: PlantComponent, latitudeDeg?: number): [AnyParameter, unknown][] {
  return component.parameters.flatMap((parameter): [AnyParameter, unknown][] => {
    const value = getValueAt(plant, parameter.path) ?? getDefaultValue(plant, parameter, latitudeDeg);
    return value === undefined || parameter.isApplicable?.(plant) === false ? [] : [[parameter, value]];
  });
}

/** Lists the numeric entries of `listValues`. */
export const listNumbers = (
  plant: Plant,
  component: PlantComponent,
  latitudeDeg?: number,
): [ListedParameter, number][] =>
  listValues(plant, component, latitudeDeg).filter((entry): entry is [ListedParameter, number] =>
    isNumberSpec(entry[0]),
  );

/** Returns the optional component that holds `path`, if there is one. */
export const findOptionalComponent = (path: string): PlantComponent | undefined =>
  OPTIONAL_COMPONENTS.find(({ paths }) =>
    paths.some((componentPath) => path === componentPath || path.startsWith(`${componentPath}.`)),
  );

export const hasComponent = (plant: Plant, { paths }: PlantComponent): boolean =>
  paths.some((path) => getValueAt(plant, path) !== undefined);

export const listComponents = (plant: Plant): PlantComponent[] =>
  COMPONENTS.filter((component) => hasComponent(plant, component));

export const listOptionalComponents = (plant: Plant): PlantComponent[] =>
  OPTIONAL_COMPONENTS.filter((component) => hasComponent(plant, component));

/** Returns the value that `parameter` is given when its component is added to `plant`. */
export function suggestValue(plant: Plant, parameter: AnyParameter): unknown {
  const suggested = parameter.suggest?.(plant) ?? parameter.default;
  if (!isNumberSpec(parameter)) return suggested;
  const reference = PARAMETER_LIST.find(({ path }) => path === parameter.scalesWith);
  const scaled = reference && (parameter.default * getValueAt(plant, reference.path)!) / reference.default;
  return clamp(Number(scaled?.toPrecision(3) ?? suggested), parameter.min, parameter.max);
}

/** Returns `plant` with `component` at its suggested values, whose numbers are marked as inferred. */
export function withComponent(plant: Plant, { parameters }: PlantComponent): Plant {
  const values = parameters
    .filter((parameter) => !parameter.getDefault)
    .map((parameter) => [parameter.path, suggestValue(plant, parameter)]);
  const provenanceEntries = values.flatMap(([path, value]) =>
    typeof value === 'number' ? [[path, { source: 'inferred', value }]] : [],
  );
  return {
    ...withValues(plant, Object.fromEntries(values)),
    sources: { ...plant.sources, ...Object.fromEntries(provenanceEntries) },
  };
}

export function withoutComponent(plant: Plant, component: PlantComponent): Plant {
  const provenanceEntries = Object.entries(plant.sources ?? {}).filter(
    ([path]) => findOptionalComponent(path) !== component,
  );
  return withValues(plant, {
    ...Object.fromEntries(component.paths.map((path) => [path, undefined])),
    sources: provenanceEntries.length ? Object.fromEntries(provenanceEntries) : undefined,
  });
}
