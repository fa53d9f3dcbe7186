import { z } from 'zod';
import { InputError } from '../util/errors';
import { createStrictObjectSchema } from '../util/quantity';
import { siteSchema } from '../model/sun';
import { LOG_SPEC_FIELDS } from './log/spec-fields';
import { UNIT_IDS } from './series/units';
import {
  defineChoice,
  defineColumn,
  defineField,
  defineNumber,
  defineText,
  defineUnit,
  FIELD_DECLARATIONS,
  type FieldDeclaration,
} from './spec-fields';

export const FORMAT_NAMES = {
  solcast: 'Solcast',
  nsrdb: 'NSRDB or SAM weather CSV',
  tmy3: 'TMY3',
  epw: 'EnergyPlus weather (EPW)',
  pvgis: 'PVGIS',
  solargis: 'Solargis',
  solaranywhere: 'SolarAnywhere',
  'open-meteo': 'Open-Meteo',
  'nasa-power': 'NASA POWER',
  cams: 'CAMS radiation',
  meteonorm: 'Meteonorm',
  explorador: 'Explorador Solar',
  bsrn: 'BSRN, from PANGAEA',
  toa5: 'Campbell logger (TOA5)',
  aemo: 'AEMO prices',
  entsoe: 'ENTSO-E day-ahead prices',
  omie: 'OMIE day-ahead prices',
  caiso: 'CAISO prices',
  ercot: 'ERCOT prices',
  'nord-pool': 'Nord Pool day-ahead prices',
  'sam-prices': 'SAM price list',
  'day-rows': 'Table with a row for each day',
  table: 'Table with a time column',
};
export type FormatId = keyof typeof FORMAT_NAMES;

export const CORRECTION_DEFAULTS = { maxGapMinutes: 60, defaultAirC: 20, defaultWindMS: 3, delayHours: 6 };

const FIELDS = {
  ...siteSchema.shape,
  kind: z.enum(['weather', 'prices']),
  format: defineChoice('format', 'Format', FORMAT_NAMES),
  sheet: defineText('sheet', 'Sheet', 'A workbook’s sheet, a JSON file’s table, or all'),
  /** Terms such as `SA1` or `Sequence=1`, joined by `;`. */
  series: defineText('series', 'Series to read', 'A region, node or other label, as the file has it'),
  decimalMark: defineChoice('decimal-mark', 'Decimal mark', { point: 'Point', comma: 'Comma' }),
  dateOrder: defineChoice('date-order', 'Dates are written', { dmy: 'Day first', mdy: 'Month first' }),
  clock: defineText('clock', 'Clock', 'E.g. site, UTC, +9:30 or Europe/Madrid'),
  stamp: defineChoice('stamp', 'Times mark', { start: 'Interval starts', middle: 'Middles', end: 'Interval ends' }),
  shiftMinutes: defineNumber('shift', 'Shift times by', z.number().min(-1440).max(1440), { unit: 'min', fallback: 0 }),
  delayHours: defineNumber('delay', 'Delay until available', z.number().min(0).max(48), {
    unit: 'h',
    help: 'Default: 6 after a model’s initialisation, otherwise 0',
  }),
  stepMinutes: defineNumber('step', 'Step', z.int().min(1).max(60), { unit: 'min' }),
  dateColumn: defineColumn('date', 'Date'),
  timeColumn: defineColumn('time', 'Time'),
  dniColumn: defineColumn('dni', 'DNI'),
  airColumn: defineColumn('temperature', 'Temperature'),
  windColumn: defineColumn('wind', 'Wind'),
  ghiColumn: defineColumn('ghi', 'GHI'),
  pvColumn: defineColumn('pv', 'PV output'),
  priceColumn: defineColumn('price', 'Price'),
  offerColumn: defineColumn('sent-offer', 'Offer'),
  dniUnit: defineUnit('dni', 'DNI', UNIT_IDS.dni),
  airUnit: defineUnit('temperature', 'Temperature', UNIT_IDS.air),
  windUnit: defineUnit('wind', 'Wind', UNIT_IDS.wind),
  ghiUnit: defineUnit('ghi', 'GHI', UNIT_IDS.ghi),
  pvUnit: defineUnit('pv', 'PV output', UNIT_IDS.pv),
  priceUnit: defineUnit('price', 'Price', UNIT_IDS.price),
  offerUnit: defineUnit('sent-offer', 'Offer', UNIT_IDS.pv),
  ...LOG_SPEC_FIELDS,
  basePrice: defineNumber('base-price', 'Base price, if the values are multipliers', z.number().min(1e-6).max(1e12), {
    unit: 'per MWh',
  }),
  firstYear: defineNumber('first-year', 'First year', z.int().min(1900).max(2200)),
  lastYear: defineNumber('last-year', 'Last year', z.int().min(1900).max(2200)),
  typicalYear: defineField(z.boolean(), {
    type: 'choice',
    flag: 'typical-year',
    label: 'Typical year',
    choices: [
      { value: true, label: 'Yes' },
      { value: false, label: 'No: real years' },
    ],
  }),
  maxGapMinutes: defineNumber('max-gap', 'Interpolate gaps up to', z.int().min(0).max(360), {
    unit: 'min',
    fallback: CORRECTION_DEFAULTS.maxGapMinutes,
  }),
  defaultAirC: defineNumber('default-temperature', 'Missing temperature is', z.number().min(-60).max(60), {
    unit: '°C',
    fallback: CORRECTION_DEFAULTS.defaultAirC,
  }),
  defaultWindMS: defineNumber('default-wind', 'Missing wind is', z.number().min(0).max(50), {
    unit: 'm/s',
    fallback: CORRECTION_DEFAULTS.defaultWindMS,
  }),
  overlap: defineChoice('overlap', 'Where files disagree', {
    drop: 'Leave it out',
    first: 'Keep the first',
    last: 'Keep the last',
  }),
};

/** How to read a table. A field that is not set is inferred from the file. */
export const importSpecSchema = createStrictObjectSchema(FIELDS).partial();
export type ImportSpec = z.output<typeof importSpecSchema>;
export type FieldName = keyof ImportSpec;

/** Returns a field's declaration and schema. The site's fields and `kind` have no declaration. */
export function getField(name: FieldName): FieldDeclaration & { schema: z.ZodType } {
  return { ...FIELD_DECLARATIONS.get(FIELDS[name])!, schema: FIELDS[name] };
}

export interface ReadOptions extends ImportSpec {
  /** The command-line flag of each field, for messages. The app provides none. */
  flags?: Partial<Record<FieldName, string>>;
}

/** Returns a hint such as ` (--date-order dmy)` if `options.flags` has the field, and otherwise an empty string. */
export function formatFlagHint(options: ReadOptions, correction: FieldName, value?: string | number): string {
  const flag = options.flags?.[correction];
  return flag ? ` (${flag}${value === undefined ? '' : ` ${value}`})` : '';
}

/** An ambiguity that the user must resolve, by providing a value for the field `correction`. */
export interface ImportQuestion {
  correction: FieldName;
  text: string;
  /** Empty for a free-text answer. */
  choices: { value: string; label: string }[];
}

/** The preview presents its `question`. Other callers treat it as an ordinary `InputError`. */
export class QuestionError extends InputError {
  constructor(readonly question: ImportQuestion) {
    super(question.text);
  }
}

/** Returns the result of `read`, or the question that it throws if that has choices. Rethrows other errors. */
export function catchQuestion<T>(read: () => T): T | { question: ImportQuestion } {
  try {
    return read();
  } catch (error) {
    if (error instanceof QuestionError && error.question.choices.length > 0) return { question: error.question };
    throw error;
  }
}

/** Creates the error that asks for the field `correction`. `labels` maps each choice's value to its label. */
export function createQuestionError(
  options: ReadOptions,
  correction: FieldName,
  text: string,
  labels: Record<string, string> = {},
): QuestionError {
  const choices = Object.entries(labels).map(([value, label]) => ({ value, label }));
  const values = choices.slice(0, 12).map(({ value }) => (/^[\w/.-]+$/.test(value) ? value : `"${value}"`));
  const hint = formatFlagHint(options, correction, values.length ? values.join(' or ') : undefined);
  return new QuestionError({ correction, text: text + hint, choices });
}
