// The logs and inputs of SAM's simulated year, for tests of the model check.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { createDefaultSettings } from '../../src-main/analyses/inputs/settings';
import { importWeather } from '../../src-main/io/series/import';
import { createDefaultTariff } from '../../src-main/model/market/tariff';
import { readSamCase } from './sam-year';
import { getSharedPath, SITES } from './shared';

export const SAM_LOGS = ['2014-optimised.csv', '2014-unoptimised.csv'];

const readDataFile = (...parts) => ({
  name: basename(parts.at(-1)),
  bytes: readFileSync(getSharedPath('data', ...parts)),
});

export const readSamLogText = (name) => readDataFile('sam-runs', name).bytes.toString();

/** Returns inputs with SAM's imported tower and the Las Vegas weather of `years`. */
export async function loadSamInputs(years = [2014]) {
  const { site } = SITES['las-vegas'];
  const files = years.map((year) => readDataFile('las-vegas', `${year}.csv`));
  const { weather } = await importWeather({ files, corrections: site });
  const { plant } = readSamCase();
  return { plant, site, weather, tariff: createDefaultTariff(), settings: createDefaultSettings() };
}
