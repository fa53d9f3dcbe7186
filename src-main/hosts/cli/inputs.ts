import { InputError } from '../../util/errors';
import { formatHemisphereMismatch, mirrorMap, readEfficiencyMap } from '../../io/plant/map-file';
import { readPlanFile, type PlanDimensions } from '../../io/plant/plan-file';
import { readPlantFile, readTariffFile } from '../../io/plant/plant-file';
import { readThermalFile, type ThermalFile } from '../../io/plant/thermal-file';
import type { JobRunner } from '../../app/workers/tasks';
import type { Plan } from '../../model/plan';
import { createDefaultPlant, type Plant } from '../../model/plant';
import { PRESETS } from '../../model/presets';
import type { Site } from '../../model/sun';
import { createDefaultTariff, type Tariff } from '../../model/market/tariff';
import type { PriceRecord, WeatherRecord } from '../../weather/series';
import { getCorrectionsForKind, type ImportFlags } from './import-flags';
import { warn } from './output';
import { readInputFile, readInputPaths } from './read-files';

export { addImportFlags, type ImportFlags } from './import-flags';

function printResultWarnings<T extends { warnings: string[] }>(result: T): T {
  result.warnings.forEach(warn);
  return result;
}

export async function loadWeather(
  paths: string[],
  flags: ImportFlags,
  run: JobRunner,
): Promise<{ weather: WeatherRecord; site: Site }> {
  const request = { files: await readInputPaths(paths), ...getCorrectionsForKind(flags, 'weather') };
  const { weather, site } = printResultWarnings(await run('importWeather', request));
  return { weather, site };
}

export async function loadPrices(
  paths: string[],
  flags: ImportFlags,
  site: Site,
  run: JobRunner,
): Promise<PriceRecord> {
  const request = {
    files: await readInputPaths(paths),
    ...getCorrectionsForKind({ ...flags, utcOffset: site.utcOffsetHours }, 'prices'),
  };
  return printResultWarnings(await run('importPrices', request)).prices;
}

async function loadPresetOrPlantFile(path: string): Promise<Plant> {
  const preset = PRESETS.get(path);
  if (preset) return preset();
  const { plant, sam, tariff } = printResultWarnings(readPlantFile(await readInputFile(path)));
  if (sam)
    warn(
      `${path} is a SAM case: ${sam.taken.length} values were taken, ${sam.derived.length} derived and ` +
        `${sam.ignored.length} inputs ignored. "helioplan inspect" on that file lists them.` +
        (tariff ? ' Its prices count only if it is given as --tariff too.' : ''),
    );
  return plant;
}

/**
 * Loads a Helioplan or SAM plant file, a preset by name, or the default plant. With `site`, checks the field map's
 * hemisphere.
 */
export async function loadPlant(
  path: string | Plant | undefined,
  flags: ImportFlags = {},
  site?: Site,
): Promise<Plant> {
  const plant = typeof path === 'string' ? await loadPresetOrPlantFile(path) : (path ?? createDefaultPlant());
  let map = flags.fieldMap
    ? printResultWarnings(await readEfficiencyMap(await readInputFile(flags.fieldMap))).map
    : plant.field.efficiencyMap;
  if (!map) return plant;
  const problem = site && formatHemisphereMismatch(map, site.latitudeDeg);
  if (problem) {
    if (flags.mirrorMap === undefined)
      throw new InputError(
        `${problem} Add --mirror-map to swap its north and south, or --no-mirror-map to use it as it is.`,
      );
    if (flags.mirrorMap) map = mirrorMap(map);
    warn(`${problem} It was ${flags.mirrorMap ? 'mirrored' : 'used as it is'}.`);
  }
  return { ...plant, field: { ...plant.field, efficiencyMap: map } };
}

export async function loadTariff(path: string | undefined): Promise<Tariff> {
  return path === undefined ? createDefaultTariff() : readTariffFile(await readInputFile(path));
}

export async function loadThermal(path: string): Promise<ThermalFile> {
  return readThermalFile(await readInputFile(path));
}

export async function loadPlan(path: string, frame: PlanDimensions): Promise<Plan> {
  return printResultWarnings(await readPlanFile(await readInputFile(path), frame)).plan;
}
