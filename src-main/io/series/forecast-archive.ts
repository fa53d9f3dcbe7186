// Reads archived forecasts: tables with an issue-time column, or one file per run.
import { InputError, isInputError } from '../../util/errors';
import { formatIsoTimestamp } from '../../util/time';
import { trimBeforeIssue, createForecastArchive, type ForecastArchive, type ForecastRun } from '../../weather/forecast';
import { createQuestionError, type ImportSpec, type ReadOptions } from '../import-spec';
import { formatCountWithNoun, type InputFile } from '../files';
import { listSiteWarnings, type ForecastRequest } from './forecast-file';
import { readForecastRuns, type ArchiveFile } from './forecast-runs';
import { createReadOptions } from './import';
import { mergeRuns } from './merge';
import { UnrecognisedError } from './recognise';
import { isWithinTolerance, getStepMs, MERGE_TOLERANCES } from './runs';

/** The maximum number of runs, sampled evenly over the archive, in the sun-timing check. */
const SUN_CHECK_RUN_COUNT = 120;
/** Limits on the count and size of files that are concatenated and parsed as one table. */
const BATCH = { minFiles: 5, files: 200, fileBytes: 100_000 };

export interface ArchiveRequest {
  /** An `optional` file came from a directory listing, and is skipped if it is not a weather table. */
  files: (InputFile & { optional?: boolean })[];
  /** Should include the site, which timestamps without a zone and the sun-timing check need. */
  corrections?: ImportSpec;
  flags?: ReadOptions['flags'];
  /** True if the forecasts were generated from observed weather. Also implied by "synthetic" in a file name. */
  synthetic?: boolean;
}

/** Returns a file's runs sorted by `issuedMs`, or an empty array unless the file declares their issue hours. */
export function readRunsWithIssueTime({ file, ...request }: ForecastRequest): ForecastRun[] {
  try {
    const { runs, issueStated } = readForecastRuns(file, createOptions(request));
    return issueStated ? runs.toSorted((a, b) => a.issuedMs - b.issuedMs) : [];
  } catch (error) {
    // A planning forecast may be longer or less regular than an archived run, and needs no issue time.
    if (isInputError(error)) return [];
    throw error;
  }
}

const createOptions = ({ corrections, flags }: Omit<ArchiveRequest, 'files'>): ReadOptions =>
  createReadOptions({ ...corrections, kind: 'weather', typicalYear: false }, flags);

/** Returns the union of two runs with one time of issue, or undefined if their grids differ or a shared step disagrees. */
function mergeRunParts(first: ForecastRun, second: ForecastRun): ForecastRun | undefined {
  const stepMs = getStepMs(first);
  const startMs = Math.min(first.startMs, second.startMs);
  const [firstIndex, secondIndex] = [first, second].map((run) => (run.startMs - startMs) / stepMs);
  if (first.stepMinutes !== second.stepMinutes || !Number.isInteger(firstIndex + secondIndex)) return undefined;
  const dniWM2 = new Float64Array(Math.max(firstIndex + first.dniWM2.length, secondIndex + second.dniWM2.length));
  dniWM2.fill(NaN).set(first.dniWM2, firstIndex);
  for (const [index, dni] of second.dniWM2.entries()) {
    if (Number.isNaN(dniWM2[secondIndex + index])) dniWM2[secondIndex + index] = dni;
    else if (!Number.isNaN(dni) && !isWithinTolerance(dniWM2[secondIndex + index], dni, MERGE_TOLERANCES.weather[0]))
      return undefined;
  }
  return { ...first, startMs, dniWM2 };
}

/** Returns one run per `issuedMs`, and the runs that conflict with an earlier one. `overlap` selects which is kept. */
export function deduplicateRuns(
  runs: ForecastRun[],
  overlap?: ReadOptions['overlap'],
): { runs: ForecastRun[]; conflicts: ForecastRun[] } {
  const byIssue = new Map<number, ForecastRun>();
  const conflicts: ForecastRun[] = [];
  for (const run of runs) {
    const earlier = byIssue.get(run.issuedMs);
    const merged = earlier ? mergeRunParts(earlier, run) : run;
    if (!merged) conflicts.push(run);
    byIssue.set(run.issuedMs, merged ?? (overlap === 'first' ? earlier! : run));
  }
  return { runs: [...byIssue.values()], conflicts };
}

/** Collapses warnings that differ only in their file name and numbers. */
function groupWarnings(warnings: string[]): string[] {
  const similar = new Map<string, string[]>();
  for (const warning of warnings) {
    const key = warning.slice(warning.indexOf(': ')).replace(/\d+/g, '');
    if (!similar.get(key)?.push(warning)) similar.set(key, [warning]);
  }
  return [...similar.values()].map(([first, ...more]) =>
    more.length ? `${first} The same goes for ${formatCountWithNoun(more.length, 'other file')}.` : first,
  );
}

const NEW_LINE = 10;
const getFirstLine = ({ bytes }: InputFile): Uint8Array => bytes.subarray(0, bytes.indexOf(NEW_LINE) + 1);

/** Groups consecutive small files that have the same first line. */
function groupByHeader<File extends InputFile>(files: File[]): File[][] {
  const batches: File[][] = [];
  for (const file of files) {
    const last = batches.at(-1);
    const isSmall =
      last && Math.max(last[0].bytes.length, file.bytes.length) < BATCH.fileBytes && last.length < BATCH.files;
    if (isSmall && Buffer.compare(getFirstLine(last[0]), getFirstLine(file)) === 0) last.push(file);
    else batches.push([file]);
  }
  return batches;
}

/**
 * Parses plain tables that share a header as one table, because format detection costs more than parsing a run. Returns
 * undefined for other files or on any irregularity; the caller then reads each file separately, so that messages name
 * the right file and row.
 */
function readBatch(files: InputFile[], options: ReadOptions): ArchiveFile[] | undefined {
  const header = getFirstLine(files[0]);
  if (files.length < BATCH.minFiles || header.length === 0 || header.includes(0)) return undefined;
  let lastRow = 1;
  const parts = files.map(({ name, bytes }) => {
    const body = Buffer.concat([bytes.subarray(header.length), Uint8Array.of(NEW_LINE)]);
    for (let offset = body.indexOf(NEW_LINE); offset >= 0; offset = body.indexOf(NEW_LINE, offset + 1)) lastRow++;
    return { name, lastRow, body };
  });
  try {
    const first = readForecastRuns(files[0], options);
    if (first.layout.header.number !== 1 || first.layout.grid.sheet !== undefined) return undefined;
    const joined = { name: files[0].name, bytes: Buffer.concat([header, ...parts.map(({ body }) => body)]) };
    const parsed = readForecastRuns(joined, options, parts);
    // A NaN may come from a file with a longer step than the others.
    const isComplete = parsed.runs.every(({ dniWM2 }) => !dniWM2.some(Number.isNaN));
    const similar =
      parsed.runs[0]?.startMs === first.runs[0]?.startMs && !parsed.warnings.some((text) => /\brow \d/.test(text));
    return isComplete && similar ? [parsed] : undefined;
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

/** Reads forecast files into an archive with one run per issue time. Values for times before the issue are dropped. */
export function readForecastArchive(request: ArchiveRequest): { archive: ForecastArchive; warnings: string[] } {
  const options = createOptions(request);
  const skipWarnings: string[] = [];
  const readSingleFile = (file: ArchiveRequest['files'][number]): ArchiveFile[] => {
    try {
      return [readForecastRuns(file, options)];
    } catch (error) {
      if (!(file.optional && error instanceof UnrecognisedError)) throw error;
      skipWarnings.push(`${file.name}: it is not a forecast of DNI, and was passed over.`);
      return [];
    }
  };
  const files = groupByHeader(request.files).flatMap(
    (batch) => readBatch(batch, options) ?? batch.flatMap(readSingleFile),
  );
  if (files.length === 0)
    throw new InputError(`${request.files[0].name} and any files beside it hold no forecast of DNI. Choose others.`);
  const { name: firstName } = files[0].layout.grid;
  const otherFileCount = request.files.length - skipWarnings.length - 1;
  const name = otherFileCount > 0 ? `${firstName} and ${formatCountWithNoun(otherFileCount, 'other file')}` : firstName;
  const parsed = files.flatMap(({ runs }) => runs);
  const futureRuns = parsed.flatMap((run) => trimBeforeIssue(run) ?? []);
  const { overlap, utcOffsetHours = 0 } = options;
  const { runs, conflicts } = deduplicateRuns(futureRuns, overlap);
  if (conflicts.length > 0 && overlap !== 'first' && overlap !== 'last')
    throw createQuestionError(
      options,
      'overlap',
      `${name}: different runs have the same time of issue, first at ${formatIsoTimestamp(conflicts[0].issuedMs, utcOffsetHours)}. The archive holds one run for each time of issue. Which should it keep?`,
      { first: 'The project’s run, or else the first file’s', last: 'The last file’s, replacing any in the project' },
    );
  if (runs.length === 0)
    throw new InputError(
      `${name}: no value is for a time after its issue, so none is a forecast. Check the times of issue, and that each has its hour.`,
    );
  const sampled = runs
    .filter((_, i) => i % Math.ceil(runs.length / SUN_CHECK_RUN_COUNT) === 0)
    .map(({ dniWM2, ...run }) => [{ ...run, columns: [dniWM2], source: name }]);
  // The check against the sun needs each interval once: an overlap would weight one part of the day double.
  const mergedSample = mergeRuns(sampled, { tolerances: [Infinity], dropsDisputed: () => false }).runs;
  const warnings = [
    ...listSiteWarnings({ ...files[0].layout, grid: { ...files[0].layout.grid, name } }, mergedSample, options),
    ...groupWarnings([...files.flatMap((file) => file.warnings), ...skipWarnings]),
    futureRuns.length < parsed.length &&
      `${name}: left out ${formatCountWithNoun(parsed.length - futureRuns.length, 'run')} with no value for a time after its issue.`,
    conflicts.length > 0 &&
      `${name}: ${formatCountWithNoun(conflicts.length, 'run')} had the time of issue of another. The ${overlap} was kept.`,
  ].filter((warning) => typeof warning === 'string');
  const synthetic = request.synthetic || request.files.some((file) => /synthetic/i.test(file.name));
  return { archive: createForecastArchive(runs, { name, warnings, synthetic }), warnings };
}
