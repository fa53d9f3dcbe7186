// SAM's own tower case in the weather of its logged year.
import { readFileSync } from 'node:fs';
import { readPlantFile } from '../../src-main/io/plant/plant-file';
import { createProblem } from '../../src-main/optimization/problem';
import { createDefaultTariff, computeDayPrices } from '../../src-main/model/market/tariff';
import { createThermalModel } from '../../src-main/weather/thermal';
import { readSharedJson, getSharedPath, SITES } from './shared';

/** `variant` is `wet` or `heater`. */
export function readSamCase(variant) {
  const changes = variant ? readSharedJson('data', 'sam-runs', variant, 'changes.json') : {};
  const inputs = { ...readSharedJson('data', 'sam-runs', 'tower-115.json'), ...changes };
  return readPlantFile({ name: 'tower-115.json', bytes: Buffer.from(JSON.stringify(inputs)) });
}

/** A log's columns by name. */
export function readSamLog(name) {
  const text = readFileSync(
    getSharedPath('data', 'sam-runs', name.endsWith('optimised') ? `2014-${name}.csv` : `${name}/2014.csv`),
    'utf8',
  );
  const [names, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return Object.fromEntries(names.map((column, i) => [column, rows.map((row) => Number(row[i]))]));
}

const YEAR_START_MS = Date.UTC(2014, 0, 1, 8);

/** The year as one scenario at the default tariff, from weather series that cover it. */
export function createYearProblem(plant, weather, stepMinutes) {
  const steps = (8760 * 60) / stepMinutes;
  const thermal = createThermalModel(
    plant,
    SITES['las-vegas'].site,
    weather,
  )({ startMs: YEAR_START_MS, stepMinutes }, steps);
  const scenario = { label: '', ...thermal, price: computeDayPrices(createDefaultTariff(), 1, stepMinutes, steps) };
  return createProblem({ plant, stepMinutes, scenarios: [scenario] });
}

export const extractSamLogWeather = ({ dni, air, wind }) => [
  { startMs: YEAR_START_MS, stepMinutes: 60, dniWM2: dni, airC: air, windMS: wind },
];
