import { isInputError } from '../../util/errors';
import { range, roundTo, sum } from '../../util/numbers';
import { HOUR_MS, formatIsoTimestamp, toLocalTime, MINUTE_MS } from '../../util/time';
import type { Site } from '../../model/sun';
import { FORMAT_NAMES, QuestionError, type FormatId, type ImportQuestion } from '../import-spec';
import { listHeaderColumns } from '../tables/grid';
import type { CombinedRecord } from './combine';
import {
  findPriceScaleQuestion,
  combineReading,
  readSeriesFiles,
  type ImportRequest,
  type FileOutcome,
} from './import';
import type { TimestampConvention } from './instants';
import { createColumnChoice, type SeriesFileKind } from './layout';
import type { SeriesFile } from './read-file';
import { getRunEndMs, getStepMs, type SeriesRun, type SeriesTotals } from './runs';
import { checkSunTiming, askMissingSite, toCompleteSite, type SunTimingCheck } from './site';
import type { Measure } from './units';
import { IRRADIANCE_NOTES, classifyIrradiance } from './value-columns';

/** Summary statistics of one file or of a merged record. */
export interface SeriesSummary {
  /** Where files differ, their formats joined by `+`. */
  format: string;
  /** Where files differ, the step of most rows. */
  stepMinutes: number;
  /** The count of measured values. Interpolated values are excluded here and from the total and the mean. */
  rows: number;
  /** Start of the first interval, in ISO 8601 with offset. Null for a list or plain table without years. */
  start: string | null;
  /** End of the last interval. Null for a typical year. */
  end: string | null;
  dniKWhPerM2?: number;
  meanPrice?: number;
  typicalYear: boolean;
  warnings: string[];
}

export interface FilePreview {
  name: string;
  /** True if the file came from a directory listing and is not of this kind. */
  skipped: boolean;
  format?: FormatId;
  formatName?: string;
  sheet?: string;
  sheets: string[];
  /** Every column. A choice's `value` is what a correction such as `dniColumn` takes. `notDni` says why it may not be DNI. */
  columnChoices: { value: string; label: string; notDni?: string }[];
  /** The first data rows, unparsed. */
  sampleRows: string[][];
  /** This and the following fields are set once the file is parsed. */
  summary?: SeriesSummary;
  /** Set for a log, which has no `summary`. */
  stepMinutes?: number;
  clock?: TimestampConvention;
  dateOrder?: 'dmy' | 'mdy';
  /** The choices in use for `dateColumn`, `timeColumn`, `dniColumn` and so on. */
  columns?: Partial<Record<Measure | 'date' | 'time', string>>;
  units?: Partial<Record<Measure, string>>;
  currency?: string;
  /** From the sun-timing check, if the site is known. */
  suggestedShiftMinutes?: number;
}

export interface RecordPreview extends SeriesSummary {
  site: Partial<Site>;
  /** Empty for a typical year. */
  years: number[];
  gaps: {
    interpolated: number;
    interpolatedHours: number;
    missing: number;
    missingHours: number;
    /** The ten longest unfilled gaps. */
    longest: { start: string; hours: number }[];
  };
  /** DNI or price over the mean day, by the site's standard time. `hours` are the middles of its intervals. */
  meanDay: { hours: number[]; values: (number | null)[] };
  /** For weather whose site is known. Its shift comes on top of any `shiftMinutes` in the corrections. */
  sun?: SunTimingCheck;
}

/** Serialisable as JSON. The files can be imported if `record` is set and `questions` and `refusals` are empty. */
export interface ImportPreview {
  kind: SeriesFileKind | null;
  files: FilePreview[];
  record?: RecordPreview;
  questions: (ImportQuestion & { file?: string })[];
  refusals: string[];
}

function computeMetrics(
  kind: SeriesFileKind,
  { rows, hours, integral }: SeriesTotals,
): Pick<SeriesSummary, 'rows' | 'dniKWhPerM2' | 'meanPrice'> {
  if (kind === 'weather') return { rows, dniKWhPerM2: roundTo(integral / 1000, 4) };
  return { rows, meanPrice: hours ? roundTo(integral / hours, 4) : 0 };
}

function summarizeFile(kind: SeriesFileKind, file: SeriesFile, utcOffsetHours: number): SeriesSummary {
  const { format, stepMinutes, datedStartMs, endMs, typicalYear, warnings } = file;
  const start = datedStartMs === null ? null : formatIsoTimestamp(datedStartMs, utcOffsetHours);
  const end = typicalYear ? null : formatIsoTimestamp(endMs, utcOffsetHours);
  return { format, stepMinutes, ...computeMetrics(kind, file.totals), start, end, typicalYear, warnings };
}

export function createFilePreview(
  { name, recognised, file, skipped }: FileOutcome,
  kind?: SeriesFileKind,
  combined?: CombinedRecord,
): FilePreview {
  const emptyPreview = { name, skipped: Boolean(skipped), sheets: [], columnChoices: [], sampleRows: [] };
  if (!recognised) return emptyPreview;
  const { grid, header, format, sheets } = recognised;
  const headerPreview = {
    ...emptyPreview,
    format,
    formatName: FORMAT_NAMES[format],
    sheet: grid.sheet,
    sheets,
    columnChoices: listHeaderColumns(header).map((column) => {
      const plane = classifyIrradiance(header.cells[column]);
      return { ...createColumnChoice(header, column), notDni: plane && IRRADIANCE_NOTES[plane] };
    }),
    sampleRows: grid.head
      .filter(({ number }) => number > header.number)
      .slice(0, 5)
      .map(({ cells }) => listHeaderColumns(header).map((column) => cells[column] ?? '')),
  };
  if (!file || !kind) return headerPreview;
  const { time, columns, clock, dateOrder, currency } = file;
  const timeColumns: Record<string, number> =
    time.kind === 'none' ? {} : { time: time.time ?? (time as { date: number }).date };
  const dateColumns = time.kind === 'stamp' && time.time !== undefined ? [['date', time.date] as const] : [];
  const used = [
    ...dateColumns,
    ...Object.entries(timeColumns),
    ...columns.map(({ measure, column }) => [measure, column] as const),
  ];
  return {
    ...headerPreview,
    summary: summarizeFile(kind, file, combined?.utcOffsetHours ?? clock.offsetHours),
    clock,
    dateOrder,
    columns: Object.fromEntries(used.map(([role, column]) => [role, createColumnChoice(header, column).value])),
    units: Object.fromEntries(columns.map(({ measure, unit }) => [measure, unit])),
    currency,
    suggestedShiftMinutes: file.suggestedShiftMinutes,
  };
}

function computeMeanDay(segments: SeriesRun[], stepMinutes: number, utcOffsetHours: number): RecordPreview['meanDay'] {
  const binCount = stepMinutes > 30 ? 24 : 48;
  const [totals, counts, hours] = range(3).map(() => new Float64Array(binCount));
  for (const segment of segments.filter(({ partial }) => !partial)) {
    const stepMs = getStepMs(segment);
    segment.columns[0].forEach((value, i) => {
      if (Number.isNaN(value)) return;
      const hour = ((((segment.startMs + (i + 0.5) * stepMs) / HOUR_MS + utcOffsetHours) % 24) + 24) % 24;
      const bin = Math.floor((hour * binCount) / 24 + 1e-6) % binCount;
      totals[bin] += value;
      hours[bin] += hour;
      counts[bin]++;
    });
  }
  return {
    hours: range(binCount).map((bin) =>
      roundTo(counts[bin] ? hours[bin] / counts[bin] : ((bin + 0.5) * 24) / binCount, 2),
    ),
    values: range(binCount).map((bin) => (counts[bin] ? roundTo(totals[bin] / counts[bin], 2) : null)),
  };
}

function summarizeGaps({ gaps, utcOffsetHours }: CombinedRecord): RecordPreview['gaps'] {
  const listed = gaps.map(({ startMs, endMs, filled }) => ({ startMs, hours: (endMs - startMs) / HOUR_MS, filled }));
  const [short, long] = [true, false].map((expected) => listed.filter(({ filled }) => filled === expected));
  const sumHours = (subset: typeof listed): number => roundTo(sum(subset.map(({ hours }) => hours)), 2);
  return {
    interpolated: short.length,
    interpolatedHours: sumHours(short),
    missing: long.length,
    missingHours: sumHours(long),
    longest: long
      .sort((a, b) => b.hours - a.hours)
      .slice(0, 10)
      .map(({ startMs, hours }) => ({ start: formatIsoTimestamp(startMs, utcOffsetHours), hours: roundTo(hours, 2) })),
  };
}

/** Lists the years covered, ignoring up to one day at each end of a segment. */
function listYears({ segments, utcOffsetHours }: CombinedRecord): number[] {
  const years = new Set<number>();
  for (const segment of segments) {
    const marginMs = Math.min(1440 * MINUTE_MS, (getRunEndMs(segment) - segment.startMs) / 2);
    const [first, last] = [segment.startMs + marginMs, getRunEndMs(segment) - marginMs].map(
      (ms) => toLocalTime(ms, utcOffsetHours).year,
    );
    for (let year = first; year <= last; year++) years.add(year);
  }
  return [...years];
}

function previewRecord(combined: CombinedRecord, files: SeriesFile[]): RecordPreview {
  const { kind, segments, sources, typicalYear, site, utcOffsetHours, warnings } = combined;
  const countRowsAtStep = (step: number): number =>
    sum(sources.map(({ stepMinutes, rows }) => (stepMinutes === step ? rows : 0)));
  const [stepMinutes] = [...new Set(sources.map((source) => source.stepMinutes))].sort(
    (a, b) => countRowsAtStep(b) - countRowsAtStep(a) || a - b,
  );
  const starts = files.flatMap(({ datedStartMs, runs }) => (runs.length ? (datedStartMs ?? []) : []));
  if (!typicalYear) starts.push(segments[0].startMs);
  const completeSite = toCompleteSite({ ...site, utcOffsetHours });
  return {
    format: [...new Set(sources.map(({ format }) => format))].sort().join('+'),
    stepMinutes,
    ...computeMetrics(kind, combined.totals),
    start: starts.length ? formatIsoTimestamp(Math.min(...starts), utcOffsetHours) : null,
    end: typicalYear ? null : formatIsoTimestamp(getRunEndMs(segments.at(-1)!), utcOffsetHours),
    typicalYear,
    warnings,
    site,
    years: typicalYear ? [] : listYears(combined),
    gaps: summarizeGaps(combined),
    meanDay: computeMeanDay(segments, stepMinutes, utcOffsetHours),
    sun: completeSite && checkSunTiming(segments, completeSite),
  };
}

/** Previews an import. Input errors are returned in `questions` and `refusals`, not thrown. */
export async function previewImport(
  request: ImportRequest,
  reportProgress?: (fraction: number) => void,
): Promise<ImportPreview> {
  const preview: ImportPreview = { kind: null, files: [], questions: [], refusals: [] };
  const recordError = (error: Error | undefined, file?: string): void => {
    if (error instanceof QuestionError) {
      if (!preview.questions.some(({ correction }) => correction === error.question.correction))
        preview.questions.push({ ...error.question, file });
    } else if (error) preview.refusals.push(error.message);
  };
  try {
    const reading = readSeriesFiles(request, reportProgress);
    const { kind, outcomes, options } = reading;
    preview.kind = kind ?? null;
    preview.files = outcomes.map((outcome) => createFilePreview(outcome, kind));
    for (const { name, error, skipped } of outcomes) if (!skipped) recordError(error, name);
    if (!preview.questions.length && !preview.refusals.length) {
      const combined = combineReading(reading, request.existing);
      preview.files = outcomes.map((outcome) => createFilePreview(outcome, kind, combined));
      preview.record = previewRecord(
        combined,
        outcomes.flatMap(({ file }) => file ?? []),
      );
      recordError(kind === 'weather' ? askMissingSite(combined.site, options) : findPriceScaleQuestion(reading));
    }
  } catch (error) {
    if (!isInputError(error)) throw error;
    recordError(error);
  }
  return JSON.parse(JSON.stringify(preview)); // Removes undefined, so that every transport carries the same value.
}
