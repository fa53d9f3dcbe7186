import { InputError } from '../../util/errors';
import { roundTo, sum } from '../../util/numbers';
import { formatIsoTimestamp, MINUTE_MS } from '../../util/time';
import type { Site } from '../../model/sun';
import {
  listPriceWarnings,
  listWeatherWarnings,
  type ValidationWarning,
} from '../../weather/plausibility/validation-warnings';
import type { DataSource, PriceRecord, WeatherRecord } from '../../weather/series';
import { CORRECTION_DEFAULTS, formatFlagHint, type ReadOptions } from '../import-spec';
import { formatCountWithNoun } from '../files';
import { formatDataWarnings, listZeroPriceDayWarnings } from './data-warnings';
import { closeGaps, fillDefault, fillNights, type SeriesGap } from './gaps';
import { KIND_MEASURES, type SeriesFileKind } from './layout';
import { mergeRuns, type MergeConflict } from './merge';
import type { SeriesFile } from './read-file';
import {
  padRunColumns,
  toPriceSeries,
  MERGE_TOLERANCES,
  computeRunTotals,
  getWeatherColumns,
  toWeatherSeries,
} from './runs';
import type { SeriesRun, SeriesSegment, SeriesTotals } from './runs';
import { checkSunTiming, resolveSite, formatSunWarning, toCompleteSite } from './site';
import { wrapTypicalYear } from './typical-year';
import { MEASURE_NAMES } from './value-columns';

/** Files merged into one record. */
export interface CombinedRecord {
  kind: SeriesFileKind;
  segments: SeriesSegment[];
  sources: DataSource[];
  typicalYear: boolean;
  site: Partial<Site>;
  /** The site's UTC offset, or else the first file's. */
  utcOffsetHours: number;
  /** Totals of the measured values, before interpolation. */
  totals: SeriesTotals;
  gaps: SeriesGap[];
  warnings: string[];
}

export type ExistingRecord = WeatherRecord | PriceRecord;

const MIN_VALIDATED_HOURS = 27 * 24;
const EXISTING_SOURCE = 'the data already in the project';

/** Copies a record's gap-free runs, because merging modifies runs in place. */
function copyRuns({ segments }: ExistingRecord): SeriesRun[] {
  return segments.flatMap((segment) => {
    const { startMs, stepMinutes } = segment;
    const columns = 'dniWM2' in segment ? getWeatherColumns(segment) : [segment.pricePerMWh];
    const filled = new Set(segment.filled);
    const runs: SeriesRun[] = [];
    for (let from = 0, to = 1; from < columns[0].length; from = to++) {
      if (Number.isNaN(columns[0][from])) continue;
      const interpolated = filled.has(from);
      while (to < columns[0].length && !Number.isNaN(columns[0][to]) && filled.has(to) === interpolated) to++;
      const copies = columns.map((values) => values.slice(from, to));
      runs.push({
        startMs: startMs + Math.round(from * stepMinutes * MINUTE_MS),
        stepMinutes,
        columns: copies,
        source: EXISTING_SOURCE,
        interpolated,
      });
    }
    return runs;
  });
}

function assertSameYearType(files: SeriesFile[], existing: ExistingRecord | undefined): void {
  const all = [...files, ...(existing ? [{ name: EXISTING_SOURCE, typicalYear: existing.typicalYear }] : [])];
  const [typical, dated] = [true, false].map((expected) => all.find(({ typicalYear }) => typicalYear === expected));
  if (typical && dated)
    throw new InputError(
      `A typical year (${typical.name}) cannot be merged with real years (${dated.name}). Use one or the other.`,
    );
}

/**
 * Sorts by `overlap`. By default the shorter step and then the earlier start has priority, so the result does not
 * depend on the order of `files`.
 */
function sortByPriority(files: SeriesFile[], overlap: ReadOptions['overlap']): SeriesFile[] {
  if (overlap === 'first' || overlap === 'last') return overlap === 'first' ? files : files.toReversed();
  return files.toSorted((a, b) => a.stepMinutes - b.stepMinutes || a.startMs - b.startMs || (a.name < b.name ? -1 : 1));
}

function formatMergeConflict(
  conflict: MergeConflict,
  kind: SeriesFileKind,
  utcOffsetHours: number,
  options: ReadOptions,
): string {
  const { sources, minutes, atMs, column, values } = conflict;
  const isDropped = (options.overlap ?? 'drop') === 'drop' && sources[0] !== EXISTING_SOURCE;
  const outcome = isDropped
    ? `Those values were taken as missing. Remove one file, or choose which to keep${formatFlagHint(options, 'overlap', 'first or last')}.`
    : `The values of ${sources[0]} were kept.`;
  return (
    `${sources[1]} and ${sources[0]} overlap and disagree for ${roundTo(minutes / 60, 2)} h, first at ${formatIsoTimestamp(atMs, utcOffsetHours)}, ` +
    `where the ${MEASURE_NAMES[KIND_MEASURES[kind][column]]} is ${roundTo(values[1], 2)} against ${roundTo(values[0], 2)}. ${outcome}`
  );
}

function listGapWarnings(gaps: SeriesGap[], utcOffsetHours: number): string[] {
  return [true, false].flatMap((filled) => {
    const subset = gaps.filter((gap) => gap.filled === filled);
    if (!subset.length) return [];
    const hours = roundTo(sum(subset.map(({ startMs, endMs }) => endMs - startMs)) / 3.6e6, 2);
    const detail = `${hours} h in all, first at ${formatIsoTimestamp(subset[0].startMs, utcOffsetHours)}`;
    return filled
      ? `Interpolated ${formatCountWithNoun(subset.length, 'short gap')} (${detail}).`
      : `The record has ${formatCountWithNoun(subset.length, 'long gap')} (${detail}). Windows that touch one are left out.`;
  });
}

/** Fills missing temperature and wind with their defaults, in place, wherever DNI has a value. Returns the warnings. */
export function applyWeatherDefaults(segments: SeriesRun[], options: ReadOptions): string[] {
  const defaults = [
    ['defaultAirC', MEASURE_NAMES.air, '°C'],
    ['defaultWindMS', MEASURE_NAMES.wind, 'm/s'],
  ] as const;
  return defaults.flatMap(([fieldName, name, unit], i) => {
    const value = options[fieldName] ?? CORRECTION_DEFAULTS[fieldName];
    const count = fillDefault(segments, i + 1, value);
    return count
      ? `The ${name} is missing in ${formatCountWithNoun(count, 'interval')}, which take the default of ${value} ${unit}${formatFlagHint(options, fieldName)}.`
      : [];
  });
}

function describeSource(file: SeriesFile, gaps: SeriesGap[]): DataSource {
  const { name, format, stepMinutes, startMs, endMs, warnings } = file;
  const countGapSteps = (filled: boolean): number => {
    // An interpolated gap at the end of a file counts towards that file. An unfilled gap counts only if it lies within
    // the file.
    const matching = gaps.filter(
      (gap) => gap.filled === filled && gap.startMs > startMs && (filled ? gap.startMs : gap.endMs) <= endMs,
    );
    return Math.round(sum(matching.map((gap) => gap.endMs - gap.startMs)) / (stepMinutes * MINUTE_MS));
  };
  return {
    name,
    format,
    stepMinutes,
    rows: file.totals.rows,
    startMs,
    endMs,
    interpolatedSteps: countGapSteps(true),
    missingSteps: countGapSteps(false),
    warnings,
  };
}

function addSunWarning(file: SeriesFile, site: Site): void {
  const check = checkSunTiming(file.runs, site);
  const warning = formatSunWarning(file.name, check, file.options);
  file.suggestedShiftMinutes = check.suggestedShiftMinutes;
  if (warning) file.warnings.push(warning);
}

/**
 * Validates the merged runs, then each file of at least `MIN_VALIDATED_HOURS`, because a fault in one file of many is
 * not detectable in the merged data.
 */
function listDataWarnings(
  kind: SeriesFileKind,
  files: SeriesFile[],
  runs: SeriesRun[],
  site: Site | undefined,
  options: ReadOptions,
): string[] {
  const validate = (subset: SeriesRun[]): ValidationWarning[] =>
    kind === 'weather'
      ? listWeatherWarnings(subset.map(toWeatherSeries), site)
      : listPriceWarnings(subset.map(toPriceSeries));
  const common = validate(runs);
  const longFiles = files.length > 1 ? files.filter(({ totals }) => totals.hours >= MIN_VALIDATED_HOURS) : [];
  return [
    ...formatDataWarnings(common, options),
    ...longFiles.flatMap((file) => {
      const matching = validate(file.runs).filter(({ about }) => !common.some((warning) => warning.about === about));
      return formatDataWarnings(matching, options).map((warning) => `${file.name}: ${warning}`);
    }),
  ];
}

/**
 * Merges files, into a copy of `existing` if provided, and fills short gaps. Appends the sun-timing warning to each
 * file's `warnings`.
 */
export function combineFiles(
  kind: SeriesFileKind,
  allFiles: SeriesFile[],
  options: ReadOptions,
  existing?: ExistingRecord,
): CombinedRecord {
  const files = allFiles.filter(({ runs }) => runs.length);
  if (!files.length) {
    const hints = (['firstYear', 'lastYear'] as const).map((key) => (options[key] ? formatFlagHint(options, key) : ''));
    throw new InputError(`${allFiles[0].name}: no values lie in the chosen years. Choose others${hints.join('')}.`);
  }
  assertSameYearType(files, existing);
  const [{ typicalYear }] = files;
  const { site, warnings } =
    kind === 'weather' ? resolveSite(files, options) : { site: {} as Partial<Site>, warnings: [] };
  const utcOffsetHours = site.utcOffsetHours ?? options.utcOffsetHours ?? files[0].clock.offsetHours;
  const completeSite = toCompleteSite({ ...site, utcOffsetHours });
  if (completeSite) for (const file of files) addSunWarning(file, completeSite);
  if (kind === 'prices')
    for (const { name, runs, warnings } of files)
      warnings.push(...listZeroPriceDayWarnings(name, runs.map(toPriceSeries), utcOffsetHours));

  const sources = sortByPriority(files, options.overlap).map(({ runs }) =>
    typicalYear ? wrapTypicalYear(runs, utcOffsetHours) : runs,
  );
  const existingRuns = existing ? copyRuns(existing) : [];
  sources.splice(
    options.overlap === 'last' ? sources.length : 0,
    0,
    existingRuns.filter((run) => !run.interpolated),
  );
  sources.push(existingRuns.filter((run) => run.interpolated));
  const dropsDisputed = (source: string): boolean =>
    (options.overlap ?? 'drop') === 'drop' && source !== EXISTING_SOURCE;
  const { runs, disputes } = mergeRuns(padRunColumns(sources), { tolerances: MERGE_TOLERANCES[kind], dropsDisputed });
  warnings.push(...disputes.map((conflict) => formatMergeConflict(conflict, kind, utcOffsetHours, options)));
  const totals = files.length === 1 && !existing ? files[0].totals : computeRunTotals(runs);
  if (!totals.hours) throw new InputError(warnings.at(-1) ?? `${files[0].name}: it holds no usable value.`);

  const maxGapMinutes = options.maxGapMinutes ?? CORRECTION_DEFAULTS.maxGapMinutes;
  const withNights = fillNights(runs, completeSite, maxGapMinutes);
  if (withNights.length > runs.length)
    warnings.push(
      `No values for ${formatCountWithNoun(withNights.length - runs.length, 'gap')} at night. The DNI there is zero, and the temperature and wind were interpolated.`,
    );
  const { segments, gaps } = closeGaps(withNights, maxGapMinutes);
  warnings.push(...listGapWarnings(gaps, utcOffsetHours));
  const notices = kind === 'weather' ? applyWeatherDefaults(segments, options) : [];
  const validationWarnings = listDataWarnings(
    kind,
    files,
    existing ? runs.filter(({ source }) => source !== EXISTING_SOURCE) : segments,
    completeSite,
    options,
  );
  const added = files.map((file) => describeSource(file, gaps));
  const isReplaced = (old: DataSource): boolean =>
    added.some((source) => source.name === old.name && source.startMs === old.startMs && source.endMs === old.endMs);
  const all = [...validationWarnings, ...added.flatMap((source) => source.warnings), ...warnings, ...notices];
  // Warnings about the whole import are stored with its earliest source, so that the record retains them.
  const first = added.reduce((earliest, source) => (source.startMs < earliest.startMs ? source : earliest));
  first.warnings = [...validationWarnings, ...first.warnings, ...warnings, ...notices];
  return {
    kind,
    segments,
    sources: [...(existing?.sources.filter((old) => !isReplaced(old)) ?? []), ...added].sort(
      (a, b) => a.startMs - b.startMs,
    ),
    typicalYear,
    site,
    utcOffsetHours,
    totals,
    gaps,
    warnings: all,
  };
}
