import { basename } from 'node:path';
import type { Command } from 'commander';
import { formatValidationWarning, listInputWarnings } from '../../analyses/inputs/plausibility';
import type { Settings } from '../../analyses/inputs/settings';
import { createStudyProblem } from '../../analyses/study/result';
import type { ThermalInputs } from '../../analyses/study/thermal-view';
import { InputError } from '../../util/errors';
import { readPvFile, type ThermalFile } from '../../io/plant/thermal-file';
import type { Plant } from '../../model/plant';
import { loadPlant, loadTariff, loadThermal } from './inputs';
import { warn } from './output';
import { addPlanningFlags, type PlanningFlags } from './planning-flags';
import { readInputFile } from './read-files';
import { addSettingFlags, parseSettingFlags } from './setting-flags';
import { computeThermalFilePrices } from './thermal-prices';

export interface ThermalFlags extends PlanningFlags {
  thermal: string;
  pv?: string;
  month?: number;
  date?: string;
}

/** Adds the flags of the commands that read a thermal file. */
export function addThermalFlags(command: Command): Command {
  command.requiredOption('--thermal <file>', 'potential thermal power: a column "hour", and one of MW per scenario');
  command.option('--pv <file>', 'for a plant with PV: its output in MWe, laid out as the thermal file is');
  command.option('--date <date>', 'of the first day, such as 2024-07-15, where the tariff has days or daylight saving');
  return addSettingFlags(addPlanningFlags(command), ['month', 'seed', 'limits']);
}

async function loadPv(path: string | undefined, { pv }: Plant, thermal: ThermalFile): Promise<number[][] | undefined> {
  if (pv && path === undefined)
    throw new InputError('The plant has PV, and a thermal file does not give its output. Add --pv with a file of it.');
  if (path === undefined) return undefined;
  if (!pv)
    throw new InputError('--pv: the plant has no PV. Give --plant a file with "pv": {"acMW": 250, "dcMW": 325}, say.');
  return readPvFile(await readInputFile(path), thermal);
}

export async function loadThermalProblem(flags: ThermalFlags): Promise<ThermalInputs> {
  const settings = parseSettingFlags(flags);
  const plant = await loadPlant(flags.plant);
  const tariff = await loadTariff(flags.tariff);
  const thermal = await loadThermal(flags.thermal);
  const { stepMinutes, columns } = thermal;
  const pvMWe = await loadPv(flags.pv, plant, thermal);
  const prices = computeThermalFilePrices(tariff, flags, stepMinutes, columns[0].thermalMW.length);
  const problem = createStudyProblem(
    { plant, settings },
    columns.map((column, i) => ({ ...column, ...prices, ...(pvMWe && { pvMWe: pvMWe[i] }) })),
    stepMinutes,
  );
  const warnings = listInputWarnings({ plant, tariff }).map(formatValidationWarning);
  warnings.forEach(warn);
  const fileSettings = { ...settings, stepMinutes: stepMinutes as Settings['stepMinutes'] };
  return { fileName: basename(flags.thermal), problem, settings: fileSettings, tariff, warnings };
}
