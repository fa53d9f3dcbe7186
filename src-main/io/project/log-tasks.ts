// Log import tasks. They read files in a worker thread, so that the main thread never holds a file's bytes.
import type { PlantLog } from '../../analyses/check/log';
import { requireLogWeatherAndSite } from '../../analyses/check/log-weather';
import { summariseLog } from '../../analyses/check/overview';
import { createSyntheticLog } from '../../analyses/check/synthetic-log';
import type { Inputs } from '../../analyses/inputs/inputs';
import { addCheckWeather, hasCheckWeather, selectWeather, tagWeather } from '../../analyses/yesterday/join-weather';
import type { ImportSpec } from '../import-spec';
import { previewLog } from '../log/preview';
import { readLogAndSaveSpecs, type LogRequest } from '../log/read-log';
import type { SavedSpec } from '../saved-specs';
import { siteSchema, type Site } from '../../model/sun';
import type { WeatherRecord } from '../../weather/series';
import { getProjectInputs, type Project } from './project';
import { readInputFile, type FileOnDisk } from './read-input';
import { assignRecordId, type IdentifiedRecord } from './series-codec';
import { buildWeatherChange, type ProjectChange } from './weather-change';

export interface LogImportInput {
  files: (FileOnDisk & { corrections: ImportSpec })[];
  corrections: ImportSpec;
  /** If the project has no weather, `site` is undefined and is taken from `corrections`. */
  inputs: Omit<Inputs, 'weather' | 'site'> & Partial<Inputs>;
  remembered?: SavedSpec[];
}

function getLogSite({
  inputs,
  corrections: { latitudeDeg, longitudeDeg, utcOffsetHours },
}: LogImportInput): Site | undefined {
  return inputs.site ?? siteSchema.safeParse({ latitudeDeg, longitudeDeg, utcOffsetHours }).data;
}

async function loadLogRequest(order: LogImportInput): Promise<LogRequest> {
  const { files, corrections, inputs, remembered } = order;
  const readPromises = files.map(async ({ corrections, ...file }) => ({ ...(await readInputFile(file)), corrections }));
  return {
    files: await Promise.all(readPromises),
    plant: inputs.plant,
    corrections: { ...corrections, utcOffsetHours: inputs.site?.utcOffsetHours ?? corrections.utcOffsetHours },
    remembered,
  };
}

/** Returns the log, the project's saved specs with those of its files, and its site. */
async function readLogFiles(
  order: LogImportInput,
): Promise<IdentifiedRecord<'log'> & Pick<ReturnType<typeof readLogAndSaveSpecs>, 'remembered'> & { site?: Site }> {
  const { log, remembered } = readLogAndSaveSpecs(await loadLogRequest(order));
  return { ...assignRecordId('log', log), remembered, site: getLogSite(order) };
}

/** Removes the weather of the check's previous log. `log` supplies weather if that one did, or if there is no other. */
function replaceCheckWeather({
  weather,
  log,
  site,
}: {
  weather?: WeatherRecord;
  log?: PlantLog;
  site?: Site;
}): ProjectChange {
  if (weather && !hasCheckWeather(weather)) return buildWeatherChange(weather, weather);
  const remaining = weather && selectWeather(weather, 'imported', 'daily');
  if (!log) return buildWeatherChange(weather, remaining);
  if (remaining?.segments.length) return buildWeatherChange(weather, addCheckWeather(remaining, log));
  const standaloneInputs = requireLogWeatherAndSite(log, site);
  const { sections, records } = buildWeatherChange(weather, tagWeather(standaloneInputs.weather, 'check'));
  return { sections: { ...sections, site: standaloneInputs.site }, records };
}

export function withSyntheticLog(project: Project): Project {
  const { id, record } = assignRecordId('log', createSyntheticLog(getProjectInputs(project)));
  return { ...project, document: { ...project.document, logId: id }, log: record };
}

export const LOG_TASKS = {
  previewLogFiles: async (order: LogImportInput) =>
    previewLog(await loadLogRequest(order), { ...order.inputs, site: getLogSite(order) }),
  readLogFiles,
  replaceCheckWeather,
  logOverview: ({ log, site }: { log: PlantLog; site: Site }) => summariseLog(log, site),
};
