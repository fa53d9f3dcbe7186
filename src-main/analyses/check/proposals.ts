import type { AirTable } from '../../model/air-table';
import { PARAMETER_LIST, type ListedParameter } from '../../model/parameters';
import { getParameterValue, withParameter, type Plant } from '../../model/plant';
import { getValueSource, withSource } from '../../model/sources';

export const FITTED_NUMBER_PATHS = [
  'field.soiling',
  'field.availability',
  'field.opticalFactor',
  'receiver.maxMW',
  'receiver.pumpMWePerMWt',
  'cycle.maxMW',
  'cycle.minGrossMWe',
  'cycle.maxGrossMWe',
  'cycle.condenserFraction',
  'cycle.fixedMWe',
] as const;
export const AIR_TABLE_PATH = 'cycle.outputByAirC';
export type FittedNumberPath = (typeof FITTED_NUMBER_PATHS)[number];

/** A fitted value for one plant parameter. */
export interface FitProposal {
  /** The parameter's key path in a plant file. */
  path: FittedNumberPath | typeof AIR_TABLE_PATH;
  /** Null for a table that the plant did not have. */
  before: number | AirTable | null;
  after: number | AirTable;
  /** A description of the logged data that it was fitted to. */
  evidence: string;
}

export const getParameterAtPath = (path: string): ListedParameter =>
  PARAMETER_LIST.find((parameter) => parameter.path === path)!;

export const getPlantValue = (plant: Plant, path: FittedNumberPath): number =>
  getParameterValue(plant, getParameterAtPath(path));

export function withPlantValue(plant: Plant, path: FitProposal['path'], value: FitProposal['after']): Plant {
  if (typeof value === 'number') return withParameter(plant, getParameterAtPath(path), value);
  return { ...plant, cycle: { ...plant.cycle, outputByAirC: value } };
}

/** Returns `plant` with `proposals` applied, and their source set to `fitted` on the date range `days`. */
export function acceptProposals(plant: Plant, proposals: readonly FitProposal[], days?: [string, string]): Plant {
  return proposals.reduce((changed, { path, after }) => {
    const marked = withSource(withPlantValue(changed, path, after), 'fitted', [path]);
    return { ...marked, sources: { ...marked.sources, [path]: { ...marked.sources![path], ...(days && { days }) } } };
  }, plant);
}

/**
 * Returns `'these days'` if a parameter was fitted on dates that overlap `dates`, or `'a log'` if one was fitted on
 * unrecorded dates, as in older files.
 */
export function getFitOverlap(plant: Plant, dates: readonly string[]): 'these days' | 'a log' | undefined {
  const fittedSources = [...FITTED_NUMBER_PATHS, AIR_TABLE_PATH].flatMap((path) =>
    getValueSource(plant, path) === 'fitted' ? plant.sources![path] : [],
  );
  if (fittedSources.some(({ days }) => days && days[0] <= dates.at(-1)! && days[1] >= dates[0])) return 'these days';
  return fittedSources.some(({ days }) => !days) ? 'a log' : undefined;
}

export function hasAccepted(plant: Plant, proposals: readonly FitProposal[]): boolean {
  return proposals.every(
    ({ path, after }) =>
      JSON.stringify(path === AIR_TABLE_PATH ? plant.cycle.outputByAirC : getPlantValue(plant, path)) ===
      JSON.stringify(after),
  );
}
