import { InvalidArgumentError, Option, type Command } from 'commander';
import type { z } from 'zod';
import { getField, type FieldName, type ImportSpec, type ReadOptions } from '../../io/import-spec';
import { KIND_MEASURES, type SeriesFileKind } from '../../io/series/layout';
import { createNumberParser, type SiteFlags } from './arguments';

interface CorrectionFlag {
  /** The flag with its argument, such as `--clock <zone>`. */
  usage: string;
  help: string;
  parse?: (text: string) => unknown;
}

export type CorrectionFlags = Partial<Record<FieldName, CorrectionFlag>>;

/**
 * Returns the flag of each field, as `--PREFIX-FLAG`. `prefix` distinguishes the kinds of file that one command reads.
 */
export function createFlags(prefix: string, names: readonly FieldName[]): CorrectionFlags {
  return Object.fromEntries(names.map((name) => [name, createFlag(prefix, name)]));
}

function createFlag(prefix: string, name: FieldName): CorrectionFlag {
  const { type, flag, label, help, unit, fallback, choices = [], schema } = getField(name);
  const spellings = choices.map(({ value }) => (value === true ? 'yes' : value || 'no'));
  const parseChoice = (text: string): unknown => {
    const index = spellings.findIndex((spelling) => spelling.toLowerCase() === text.toLowerCase().replace('²', '2'));
    if (index < 0) throw new InvalidArgumentError(`Give one of ${spellings.join(', ')}.`);
    return choices[index].value;
  };
  const { minValue, maxValue, isInt } = schema as z.ZodNumber;
  const detail = type === 'column' ? 'its header or number' : (help ?? spellings.join(', '));
  return {
    usage: `--${prefix && `${prefix}-`}${flag} <${unit?.replace(' ', '-') ?? (type === 'column' ? 'name' : type)}>`,
    help: `${label}${detail && `: ${detail}`}${fallback ? ` (default: ${fallback})` : ''}`,
    parse:
      type === 'number' ? createNumberParser(minValue!, maxValue!, isInt) : type === 'choice' ? parseChoice : undefined,
  };
}

/** The fields that every kind of time series has. */
export const TIME_FIELDS = [
  'sheet',
  'series',
  'clock',
  'stamp',
  'shiftMinutes',
  'stepMinutes',
  'dateColumn',
  'timeColumn',
] as const;

export const SHARED_CORRECTION_FLAGS = createFlags('', [
  'dateOrder',
  'decimalMark',
  'firstYear',
  'lastYear',
  'maxGapMinutes',
  'overlap',
]);

export const CORRECTION_FLAGS_BY_KIND: Record<SeriesFileKind, CorrectionFlags> = {
  weather: {
    ...createFlags('weather', ['format', ...TIME_FIELDS]),
    ...createFlags(
      '',
      KIND_MEASURES.weather.flatMap((measure) => [`${measure}Column`, `${measure}Unit`] as const),
    ),
    ...createFlags('', ['defaultAirC', 'defaultWindMS', 'typicalYear']),
  },
  prices: {
    ...createFlags('price', ['format', ...TIME_FIELDS, 'dateOrder']),
    ...createFlags('', ['priceColumn', 'priceUnit', 'basePrice']),
  },
};

/** The site, the field map, and a value for each flag of `addImportFlags`, under commander's name for it. */
export interface ImportFlags extends SiteFlags {
  fieldMap?: string;
  /** Whether to mirror a field map for the other hemisphere. Undefined if neither flag is given. */
  mirrorMap?: boolean;
}

/** Adds the correction flags for weather and price files. `addSiteFlags` adds the site's flags. */
export function addCorrectionFlags(command: Command): Command {
  return addFlags(
    command,
    [CORRECTION_FLAGS_BY_KIND.weather, CORRECTION_FLAGS_BY_KIND.prices, SHARED_CORRECTION_FLAGS],
    'Corrections to input files:',
  );
}

export function addFlags(command: Command, tables: CorrectionFlags[], heading: string): Command {
  for (const { usage, help, parse } of tables.flatMap((flags) => Object.values(flags))) {
    const option = new Option(usage, help).helpGroup(heading);
    command.addOption(parse ? option.argParser(parse) : option);
  }
  return command;
}

/** Adds the correction flags and the field map flags, for a command that converts weather to thermal power. */
export function addImportFlags(command: Command): Command {
  return addCorrectionFlags(command)
    .option('--field-map <file>', 'field efficiency by azimuth and zenith')
    .option('--mirror-map', 'mirror a field map that was made for the other hemisphere')
    .option('--no-mirror-map', 'use such a map as it is');
}

export function hasPriceFlags(flagValues: ImportFlags): boolean {
  return Object.values(CORRECTION_FLAGS_BY_KIND.prices).some(
    ({ usage }) => new Option(usage).attributeName() in flagValues,
  );
}

/** Returns the corrections for files of `kind`, and the flag name of each for use in messages. */
export function getCorrectionsForKind(flagValues: ImportFlags, kind: SeriesFileKind): FlaggedCorrections {
  return collectFlagCorrections(flagValues, [SHARED_CORRECTION_FLAGS, CORRECTION_FLAGS_BY_KIND[kind]]);
}

export interface FlaggedCorrections {
  corrections: ImportSpec;
  flags: ReadOptions['flags'];
}

/**
 * Collects the corrections that the flags in `tables` set. If two tables define one correction, the later flag takes
 * precedence when it is set.
 */
export function collectFlagCorrections(flagValues: ImportFlags, tables: CorrectionFlags[]): FlaggedCorrections {
  const corrections: Record<string, unknown> = {
    latitudeDeg: flagValues.latitude,
    longitudeDeg: flagValues.longitude,
    utcOffsetHours: flagValues.utcOffset,
  };
  const flags: Record<string, string | undefined> = {
    latitudeDeg: '--latitude',
    longitudeDeg: '--longitude',
    utcOffsetHours: '--utc-offset',
  };
  for (const [correction, { usage }] of tables.flatMap((table) => Object.entries(table))) {
    const option = new Option(usage);
    corrections[correction] = flagValues[option.attributeName() as keyof ImportFlags] ?? corrections[correction];
    flags[correction] = option.long;
  }
  return { corrections, flags };
}
