import { InputError, isInputError, parseInput } from '../../util/errors';
import { sum } from '../../util/numbers';
import type { Site } from '../../model/sun';
import type { PriceRecord, WeatherRecord } from '../../weather/series';
import {
  createQuestionError,
  formatFlagHint,
  getField,
  importSpecSchema,
  QuestionError,
  type ImportSpec,
  type ReadOptions,
} from '../import-spec';
import { checkRowCount, checkFileSize, type InputFile } from '../files';
import { findSavedSpec, saveSpecs, type SavedSpec } from '../saved-specs';
import { normalizeHeader } from '../tables/grid';
import { combineFiles, type CombinedRecord, type ExistingRecord } from './combine';
import type { SeriesFileKind, RecognisedFile } from './layout';
import { recogniseTable, UnrecognisedError } from './recognise';
import { readSeriesFile, type SeriesFile } from './read-file';
import { toPriceSeries, toWeatherSeries } from './runs';
import { askMissingSite } from './site';
import { isYearless } from './time-columns';

export interface SeriesInput extends InputFile {
  /** True if it came from a directory listing. It is then skipped if it is of the other kind or not a table. */
  optional?: boolean;
  /** Settings for this file, which override those of the request. */
  corrections?: ImportSpec;
}

export interface ImportRequest<R extends ExistingRecord = ExistingRecord> {
  files: SeriesInput[];
  corrections?: ImportSpec;
  /** The command-line flag of each setting, for messages. */
  flags?: ReadOptions['flags'];
  /** The files are merged into a copy of this. Synthetic weather is replaced, never merged. */
  existing?: R;
  /** The project's earlier answers. One applies only where a file with the same headers raises its question again. */
  savedSpecs?: SavedSpec[];
}

/** The result of reading one file. */
export interface FileOutcome {
  name: string;
  recognised?: RecognisedFile;
  file?: SeriesFile;
  error?: Error;
  /** The reason why an optional file was skipped. */
  skipped?: 'other kind' | 'unrecognised';
}

export interface ImportReading {
  kind: SeriesFileKind | undefined;
  outcomes: FileOutcome[];
  options: ReadOptions;
}

export type ImportProgressCallback = (fraction: number) => void;

/** Validates `corrections`, drops its undefined fields and adds `flags`. */
export function createReadOptions(corrections: ImportSpec | undefined, flags: ReadOptions['flags']): ReadOptions {
  const entries = Object.entries(parseInput(importSpecSchema, corrections ?? {}, 'Import settings'));
  return { ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)), flags };
}

/** Returns the result of `step`, or stores its `InputError` in `outcome`. */
function catchInputError<T>(outcome: FileOutcome, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!isInputError(error)) throw error;
    outcome.error = error;
    return undefined;
  }
}

function openFile(input: SeriesInput, options: ReadOptions): FileOutcome {
  const outcome: FileOutcome = { name: input.name };
  outcome.recognised = catchInputError(outcome, () => recogniseTable(input, options));
  return outcome;
}

const MARKET_NAME = /\b(node|hub|market|settlement|tariff|lmp|lbmp|mcp|smp|spot|barra|mwh|eur|usd|aud|gbp)\b|^region/;

/** Returns `options.kind` if set. Otherwise the files are weather if any of them is. */
function inferKind(outcomes: FileOutcome[], options: ReadOptions): SeriesFileKind | undefined {
  const recognised = outcomes.flatMap((outcome) => outcome.recognised ?? []);
  if (options.kind || !recognised.length) return options.kind;
  const kinds = recognised.flatMap((file) => file.kinds);
  const hasMarketHeader = recognised.some(({ header }) =>
    header.cells.some((name) => MARKET_NAME.test(normalizeHeader(name))),
  );
  return !kinds.includes('weather') && (kinds.length || options.priceColumn || (hasMarketHeader && !options.dniColumn))
    ? 'prices'
    : 'weather';
}

function readRows(
  input: SeriesInput,
  outcome: FileOutcome,
  kind: SeriesFileKind | undefined,
  options: ReadOptions,
): void {
  const { recognised } = outcome;
  if (input.optional && outcome.error instanceof UnrecognisedError) outcome.skipped = 'unrecognised';
  if (!recognised || !kind) return;
  const isOtherKind = recognised.kinds.length > 0 && !recognised.kinds.includes(kind);
  if (isOtherKind && input.optional) outcome.skipped = 'other kind';
  else if (isOtherKind && !options[kind === 'prices' ? 'priceColumn' : 'dniColumn'])
    outcome.error = new InputError(`${input.name} holds ${recognised.kinds[0]}, not ${kind}. Add each kind by itself.`);
  else outcome.file = catchInputError(outcome, () => readSeriesFile(recognised, kind, options));
}

/** Reads a file, and reads it again with the saved answer to each question that it raises. */
function readWithSavedAnswers(
  input: SeriesInput,
  outcome: FileOutcome,
  kind: SeriesFileKind | undefined,
  options: ReadOptions,
  savedSpec: ImportSpec,
): FileOutcome {
  readRows(input, outcome, kind, options);
  const error = outcome.error ?? askPriceScale(outcome);
  const field = error instanceof QuestionError && error.question.correction;
  if (!field || field in options || !(field in savedSpec)) return outcome;
  const updatedOptions = { ...options, [field]: savedSpec[field] };
  const result = readWithSavedAnswers(input, openFile(input, updatedOptions), kind, updatedOptions, savedSpec);
  const { label, choices } = getField(field);
  const answer = choices?.find(({ value }) => value === savedSpec[field])?.label ?? savedSpec[field];
  result.file?.warnings.unshift(
    `${input.name}: “${label}” is set to “${answer}”, as for the last file with these headers.`,
  );
  return result;
}

/** Reads each file. A file's error is stored in its outcome. */
export function readSeriesFiles(
  { files, corrections, flags, savedSpecs }: ImportRequest,
  reportProgress?: ImportProgressCallback,
): ImportReading {
  const options = createReadOptions(corrections, flags);
  if (!files.length) throw new InputError('No file was provided.');
  const subject = files.length > 1 ? `These ${files.length} files` : files[0].name;
  checkFileSize(subject, sum(files.map(({ bytes }) => bytes.length)));
  const fileOptions = files.map((input) => ({ ...options, ...createReadOptions(input.corrections, flags) }));
  const opened = files.map((input, index) => openFile(input, fileOptions[index]));
  const kind = inferKind(opened, options);
  let rowCount = 0;
  const outcomes = files.map((input, index) => {
    const savedSpec = findSavedSpec(savedSpecs, opened[index].recognised?.header.cells ?? []);
    const outcome = readWithSavedAnswers(input, opened[index], kind, fileOptions[index], savedSpec);
    checkRowCount('These files together', (rowCount += outcome.file?.totals.rows ?? 0));
    reportProgress?.((index + 1) / files.length);
    return outcome;
  });
  return { kind, outcomes, options };
}

/** Merges the parsed files, or throws the first file's error. */
export function combineReading({ kind, outcomes, options }: ImportReading, existing?: ExistingRecord): CombinedRecord {
  const files = outcomes.flatMap(({ file }) => file ?? []);
  const failed = outcomes.find(({ error, skipped }) => error && (!skipped || !files.length));
  if (failed) throw failed.error;
  if (!kind || !files.length)
    throw new InputError(
      `None of the files holds ${kind ?? 'weather or prices'}: ${outcomes[0].name} and any beside it are of another kind.`,
    );
  const base = existing?.segments.length && !('synthetic' in existing && existing.synthetic) ? existing : undefined;
  if (base && 'dniWM2' in base.segments[0] !== (kind === 'weather'))
    throw new InputError(`${files[0].name} holds ${kind}, which cannot be added to this record.`);
  const combined = combineFiles(kind, files, options, base);
  const skippedFiles = outcomes.filter(({ name, skipped }) => skipped === 'unrecognised' && !/\.json$/i.test(name));
  combined.warnings.unshift(
    ...skippedFiles.map(({ name }) => `${name} was passed over: it is not a table of weather or prices.`),
  );
  return combined;
}

/**
 * Small values in an undated list, or in a column named as a factor, may be multipliers or prices per kWh. Returns the
 * question that resolves this.
 */
function askPriceScale({ file, recognised }: FileOutcome): QuestionError | undefined {
  if (file?.columns[0].measure !== 'price' || file.options.basePrice || file.columns[0].unitStated) return undefined;
  const { name, time, columns, totals, options } = file;
  const mean = totals.integral / totals.hours;
  const isUnscaled = isYearless(time) || /multiplier|factor/i.test(recognised!.header.cells[columns[0].column]);
  if (!isUnscaled || !(Math.abs(mean) < 5)) return undefined;
  const finding = `${name}: its values average ${mean.toPrecision(2)}, so they look like`;
  const unitText = `${finding} prices per kWh. If they are multipliers, give the base price${formatFlagHint(options, 'basePrice')}. Otherwise, what is their unit?`;
  const baseText = `${finding} multipliers. If they are prices, choose their unit${formatFlagHint(options, 'priceUnit', 'per-kWh')}. Otherwise give the base price per MWh.`;
  return Math.abs(mean) < 0.5
    ? createQuestionError(options, 'priceUnit', unitText, { 'per-kWh': 'Per kWh', 'per-MWh': 'Per MWh' })
    : createQuestionError(options, 'basePrice', baseText);
}

export function findPriceScaleQuestion({ outcomes }: ImportReading): QuestionError | undefined {
  return outcomes.map(askPriceScale).find(Boolean);
}

interface ImportResult {
  warnings: string[];
  /** `request.savedSpecs`, updated with the settings of these files. */
  savedSpecs: ReturnType<typeof saveSpecs>;
}

function importSeries(
  kind: SeriesFileKind,
  request: ImportRequest,
  reportProgress?: ImportProgressCallback,
): CombinedRecord & ImportResult & { currency?: string } {
  const reading = readSeriesFiles({ ...request, corrections: { ...request.corrections, kind } }, reportProgress);
  const combined = combineReading(reading, request.existing);
  const question =
    kind === 'weather' ? askMissingSite(combined.site, reading.options) : findPriceScaleQuestion(reading);
  if (question) throw question;
  const specs = reading.outcomes.flatMap(({ file, recognised }) => {
    const headers = recognised?.header.cells ?? [];
    return file ? { headers, spec: { ...findSavedSpec(request.savedSpecs, headers), ...file.options } } : [];
  });
  const currency = reading.outcomes.find(({ file }) => file?.currency)?.file?.currency;
  return { ...combined, currency, savedSpecs: saveSpecs(request.savedSpecs, specs) };
}

/** Reads and merges weather files. Throws the first error or open question. */
export async function importWeather(
  request: ImportRequest<WeatherRecord>,
  reportProgress?: ImportProgressCallback,
): Promise<ImportResult & { weather: WeatherRecord; site: Site }> {
  const { segments, sources, typicalYear, site, warnings, savedSpecs } = importSeries(
    'weather',
    request,
    reportProgress,
  );
  const weather = { segments: segments.map(toWeatherSeries), sources, typicalYear, synthetic: false };
  return { weather, site: site as Site, warnings, savedSpecs };
}

/** Reads and merges price files. Throws the first error or open question. */
export async function importPrices(
  request: ImportRequest<PriceRecord>,
  reportProgress?: ImportProgressCallback,
): Promise<ImportResult & { prices: PriceRecord; currency?: string }> {
  const { segments, sources, typicalYear, currency, warnings, savedSpecs } = importSeries(
    'prices',
    request,
    reportProgress,
  );
  return { prices: { segments: segments.map(toPriceSeries), sources, typicalYear }, currency, warnings, savedSpecs };
}
