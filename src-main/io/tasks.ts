import { readForecast } from './series/forecast-file';
import { importPrices, importWeather } from './series/import';
import { previewImport } from './series/preview';

/** Import tasks that run on a worker thread. Progress is the fraction of files read. */
export const IMPORT_TASKS = { previewImport, importWeather, importPrices, readForecast };
