// Real data and reference cases are in ../shared, outside the repository, and may not be redistributed.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createProblem } from '../../src-main/optimization/problem';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createDefaultTariff, computeDayPrices } from '../../src-main/model/market/tariff';

export const getSharedPath = (...parts) => resolve('..', 'shared', ...parts);
export const hasShared = existsSync(getSharedPath('cases'));

/** For `describe.skipIf`: returns true, and logs the reason, if ../shared is absent. */
export function shouldSkipSharedTests(testName) {
  if (!hasShared) console.warn(`Skipping ${testName}: ../shared is absent.`);
  return !hasShared;
}

export const SITE_CASES = ['las-vegas-january', 'las-vegas-july', 'mount-isa-january', 'mount-isa-july'];

export const SITES = {
  'las-vegas': { site: { latitudeDeg: 36.107, longitudeDeg: -115.1425, utcOffsetHours: -8 }, testFromYear: 2014 },
  'mount-isa': { site: { latitudeDeg: -20.73, longitudeDeg: 139.49, utcOffsetHours: 10 }, testFromYear: 2017 },
};

export function getSiteFlags(name) {
  const { site, testFromYear } = SITES[name];
  const flags = {
    latitude: site.latitudeDeg,
    longitude: site.longitudeDeg,
    'utc-offset': site.utcOffsetHours,
    'test-from': testFromYear,
  };
  return Object.entries(flags).flatMap(([flag, value]) => [`--${flag}`, String(value)]);
}

/** Removes `--test-from` and its value, for a command that has no testing years. */
export const removeSplitFlag = (flags) => flags.toSpliced(flags.indexOf('--test-from'), 2);

export const readSharedJson = (...parts) => JSON.parse(readFileSync(getSharedPath(...parts), 'utf8'));

/** A case's clean CSV, read without the product's readers. */
export function readCaseColumns(...parts) {
  const [names, ...rows] = readFileSync(getSharedPath('cases', ...parts), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return names.map((name, i) => ({ name, values: rows.map((row) => Number(row[i])) }));
}

/** A thermal file of a case as a planning problem, at the default tariff. */
export function readCaseProblem(directory, file, plant = createDefaultPlant()) {
  const [hours, ...columns] = readCaseColumns(directory, file);
  const stepMinutes = Math.round(hours.values[1] * 60);
  const price = computeDayPrices(createDefaultTariff(), 1, stepMinutes, hours.values.length);
  return createProblem({
    plant,
    stepMinutes,
    scenarios: columns.map(({ name, values }) => ({ label: name, thermalMW: values, price })),
  });
}
