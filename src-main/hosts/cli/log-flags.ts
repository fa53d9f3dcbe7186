import type { Command } from 'commander';
import type { ClockFlagHints } from '../../analyses/check/warnings';
import type { PlantLog } from '../../analyses/check/log';
import type { Inputs } from '../../analyses/inputs/inputs';
import { hasUnitField } from '../../io/log/spec-fields';
import { readLog } from '../../io/log/read-log';
import type { SavedSpec } from '../../io/saved-specs';
import { ALL_SIGNAL_IDS } from '../../model/signals';
import {
  addFlags,
  collectFlagCorrections,
  createFlags,
  SHARED_CORRECTION_FLAGS,
  TIME_FIELDS,
  type ImportFlags,
} from './import-flags';
import { warn } from './output';
import { readInputPaths } from './read-files';

export interface LogFlags extends ImportFlags {
  log?: string[];
  logShift?: number;
}

const LOG_FLAGS = createFlags('log', [
  ...TIME_FIELDS,
  'dateOrder',
  ...ALL_SIGNAL_IDS.map((id) => `${id}Column` as const),
  ...ALL_SIGNAL_IDS.filter(hasUnitField).map((id) => `${id}Unit` as const),
  'qualityColumn',
  'goodQuality',
  'fill',
  'sign',
]);

export function addLogFlags(command: Command): Command {
  command.option('--log <paths...>', 'the plant’s log: files or folders (default: the project’s)');
  return addFlags(command, [LOG_FLAGS], 'Corrections to the log:');
}

export function getClockHints({ logShift = 0 }: LogFlags): ClockFlagHints {
  return { clock: '--log-clock', shift: '--log-shift', trust: '--trust-clock', shiftedMinutes: logShift };
}

export async function loadLog(
  paths: string[],
  flags: LogFlags,
  { plant, site }: Pick<Inputs, 'plant' | 'site'>,
  remembered?: SavedSpec[],
): Promise<PlantLog> {
  const { dateOrder, decimalMark, overlap } = SHARED_CORRECTION_FLAGS;
  const flagValues = { ...flags, utcOffset: site.utcOffsetHours };
  const corrections = collectFlagCorrections(flagValues, [{ dateOrder, decimalMark, overlap }, LOG_FLAGS]);
  const log = readLog({ files: await readInputPaths(paths), plant, remembered, ...corrections });
  log.sources.flatMap(({ warnings }) => warnings).forEach(warn);
  return log;
}
