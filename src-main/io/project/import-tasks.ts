// Import tasks. They read files in a worker thread, so that the main thread never holds a file's bytes.
import { stat } from 'node:fs/promises';
import { joinWeather, selectWeather } from '../../analyses/yesterday/join-weather';
import { InputError } from '../../util/errors';
import { sum } from '../../util/numbers';
import type { ImportSpec } from '../import-spec';
import { checkFileSize } from '../files';
import { readEfficiencyMap } from '../plant/map-file';
import { readPlanFile, type PlanDimensions } from '../plant/plan-file';
import { readPlantFile } from '../plant/plant-file';
import { importPrices, importWeather, type ImportRequest } from '../series/import';
import { detectSeriesKinds } from '../series/recognise';
import { previewImport } from '../series/preview';
import { readInputFile, type FileOnDisk } from './read-input';
import { assignRecordId, type RecordsByKind, type SeriesKind } from './series-codec';

export interface ImportTaskInput<K extends SeriesKind = SeriesKind> {
  files: (FileOnDisk & { corrections: ImportSpec })[];
  corrections: ImportSpec;
  existing?: RecordsByKind[K];
  savedSpecs?: ImportRequest['savedSpecs'];
}

async function loadFiles<K extends SeriesKind>({
  files,
  existing,
  ...rest
}: ImportTaskInput<K>): Promise<ImportRequest<RecordsByKind[K]>> {
  const sizes = await Promise.all(files.map(async ({ path }) => (await stat(path).catch(() => undefined))?.size ?? 0));
  if (files.length > 1) checkFileSize(`These ${files.length} files`, sum(sizes));
  const readPromises = files.map(async ({ corrections, ...file }) => ({ ...(await readInputFile(file)), corrections }));
  // Files are merged with imported weather only, so that they take precedence over a log's.
  const imported =
    existing && 'synthetic' in existing ? (selectWeather(existing, 'imported') as RecordsByKind[K]) : existing;
  return { ...rest, existing: imported, files: await Promise.all(readPromises) };
}

/** Detects the series kind of each file. An entry is null if the file holds both kinds or neither. */
async function detectFileKinds(files: FileOnDisk[]): Promise<(SeriesKind | null)[]> {
  const detectedKinds: (SeriesKind | null)[] = [];
  for (const file of files) {
    const kinds = detectSeriesKinds(await readInputFile(file));
    detectedKinds.push(kinds.length === 1 ? kinds[0] : null);
  }
  return detectedKinds;
}

export const FILE_TASKS = {
  detectFileKinds,
  previewFiles: async (order: ImportTaskInput) => previewImport(await loadFiles(order)),
  async addWeatherFiles(order: ImportTaskInput<'weather'>) {
    const { weather, site, savedSpecs } = await importWeather(await loadFiles(order));
    const loggedWeather =
      order.existing && !order.existing.synthetic && selectWeather(order.existing, 'daily', 'check');
    if (loggedWeather && weather.typicalYear && selectWeather(loggedWeather, 'daily').segments.length > 0)
      throw new InputError(
        'A typical year cannot be merged with the weather of logged days. Add real years, or replace the weather.',
      );
    const keepsLogged = loggedWeather && loggedWeather.segments.length > 0 && !weather.typicalYear;
    return {
      weather: assignRecordId('weather', keepsLogged ? joinWeather(weather, loggedWeather) : weather),
      site,
      savedSpecs,
    };
  },
  async addPriceFiles(order: ImportTaskInput<'prices'>) {
    const { prices, currency, savedSpecs } = await importPrices(await loadFiles(order));
    return { prices: assignRecordId('prices', prices), currency, savedSpecs };
  },
  readPlantOnDisk: async (file: FileOnDisk) => readPlantFile(await readInputFile(file)),
  readMapOnDisk: async (file: FileOnDisk) => readEfficiencyMap(await readInputFile(file)),
  readPlanOnDisk: async ({ file, frame }: { file: FileOnDisk; frame: PlanDimensions }) =>
    readPlanFile(await readInputFile(file), frame),
};
