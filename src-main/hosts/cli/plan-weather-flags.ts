// Flags for the forecast and observation files of `now`. Their sources differ from the weather history's, so each has
// its own correction flags.
import { basename, dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import type { Inputs } from '../../analyses/inputs/inputs';
import { toStoredObservations } from '../../analyses/now/stored-dni';
import type { NowRequest } from '../../analyses/now/request';
import { isDniWarning } from '../../io/series/value-columns';
import type { JobRunner } from '../../app/workers/tasks';
import type { Site } from '../../model/sun';
import {
  addFlags,
  CORRECTION_FLAGS_BY_KIND,
  collectFlagCorrections,
  createFlags,
  SHARED_CORRECTION_FLAGS,
  TIME_FIELDS,
} from './import-flags';
import type { FlaggedCorrections, CorrectionFlags, ImportFlags } from './import-flags';
import { warn } from './output';
import { readInputFile, readInputPaths } from './read-files';

export interface PlanWeatherFlags extends ImportFlags {
  observed?: string[] | false;
  forecast?: string;
  forecastArchive?: string[];
}

const DNI_FIELDS = ['format', ...TIME_FIELDS, 'dateOrder', 'dniColumn', 'dniUnit'] as const;
const FORECAST_FLAGS = createFlags('forecast', [...DNI_FIELDS, 'delayHours']);
const OBSERVED_FLAGS = createFlags('observed', DNI_FIELDS);

const ARCHIVE_OPTION = [
  '--forecast-archive <paths...>',
  'past forecasts: tables with a time of issue beside each time, or folders with a file for each run',
] as const;

export function addArchiveFlags(command: Command): Command {
  return addFlags(command.option(...ARCHIVE_OPTION), [FORECAST_FLAGS], 'Corrections to the past forecasts:');
}

export function addPlanWeatherFlags(command: Command): Command {
  command
    .option(...ARCHIVE_OPTION)
    .option('--observed <paths...>', 'weather of the last hours (default: the record, if it reaches the start)')
    .option('--no-observed', 'ignore the last hours')
    .option('--forecast <file>', 'DNI: one series, P10/P50/P90, or ensemble members');
  return addFlags(command, [FORECAST_FLAGS, OBSERVED_FLAGS], 'Corrections to the forecast and the observations:');
}

/** Only DNI is used, so invalid temperature or wind columns must not fail the import. */
function createDniSpec(flags: PlanWeatherFlags, tables: CorrectionFlags[], site: Site): FlaggedCorrections {
  const { corrections, flags: names } = collectFlagCorrections(flags, tables);
  return { corrections: { ...corrections, ...site, airColumn: 'none', windColumn: 'none' }, flags: names };
}

function createForecastSpec(flags: PlanWeatherFlags, site: Site): FlaggedCorrections {
  const { dateOrder, decimalMark, maxGapMinutes, overlap } = SHARED_CORRECTION_FLAGS;
  return createDniSpec(flags, [{ dateOrder, decimalMark, maxGapMinutes, overlap }, FORECAST_FLAGS], site);
}

/** Returns `inputs` with the archive from `--forecast-archive`, which replaces the project's. */
export async function withArchive(inputs: Inputs, flags: PlanWeatherFlags, run: JobRunner): Promise<Inputs> {
  const paths = flags.forecastArchive;
  if (!paths) return inputs;
  const pathNames = paths.flatMap((path) => [basename(resolve(path)), basename(dirname(resolve(path)))]);
  const { archive, warnings } = await run('readForecastArchive', {
    ...createForecastSpec(flags, inputs.site),
    files: await readInputPaths(paths),
    synthetic: pathNames.some((name) => /synthetic/i.test(name)),
  });
  warnings.forEach(warn);
  return { ...inputs, forecasts: archive };
}

async function loadForecast(
  path: string,
  flags: PlanWeatherFlags,
  site: Site,
  startMs: number,
  run: JobRunner,
): Promise<NowRequest['forecast']> {
  const taskInput = { file: await readInputFile(path), ...createForecastSpec(flags, site), startMs };
  const { forecast, warnings } = await run('readPlanForecast', taskInput);
  warnings.forEach(warn);
  return forecast;
}

/**
 * Without an `--observed-*` correction, the weather history's corrections apply, because one logger often writes both.
 */
async function loadObserved(
  paths: string[],
  flags: PlanWeatherFlags,
  site: Site,
  startMs: number,
  run: JobRunner,
): Promise<NowRequest['observed']> {
  const observedCorrections = collectFlagCorrections(flags, [OBSERVED_FLAGS]).corrections;
  const hasObservedCorrections = Object.keys(OBSERVED_FLAGS).some(
    (key) => observedCorrections[key as keyof typeof observedCorrections] !== undefined,
  );
  const corrections = createDniSpec(
    flags,
    [SHARED_CORRECTION_FLAGS, hasObservedCorrections ? {} : CORRECTION_FLAGS_BY_KIND.weather, OBSERVED_FLAGS],
    site,
  );
  const { weather, warnings } = await run('importWeather', { files: await readInputPaths(paths), ...corrections });
  warnings.filter(isDniWarning).forEach(warn);
  return toStoredObservations(weather, startMs);
}

/** Returns the request fields that the forecast and observation flags override. `startMs` is the plan's start time. */
export async function loadPlanWeather(
  flags: PlanWeatherFlags,
  site: Site,
  startMs: number,
  run: JobRunner,
): Promise<Partial<Pick<NowRequest, 'forecast' | 'observed' | 'useObserved'>>> {
  return {
    ...(flags.observed !== undefined && { useObserved: flags.observed !== false }),
    ...(flags.observed && { observed: await loadObserved(flags.observed, flags, site, startMs, run) }),
    ...(flags.forecast && { forecast: await loadForecast(flags.forecast, flags, site, startMs, run) }),
  };
}
