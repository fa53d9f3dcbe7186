// Reads the forecast runs in one file, or in several concatenated files.
import { InputError } from '../../util/errors';
import { range } from '../../util/numbers';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../util/time';
import { getMemberWeights, type ForecastRun } from '../../weather/forecast';
import { CORRECTION_DEFAULTS, formatFlagHint, type ReadOptions } from '../import-spec';
import type { InputFile } from '../files';
import { createCellError, formatCellLocation, normalizeHeader, type TableGrid } from '../tables/grid';
import {
  getIssueTimeZone,
  findIssueColumn,
  toIssueMs,
  parseIssueTime,
  parseFileNameIssue,
  isInitialisationLabel,
  findTitleIssue,
  type IssueTimestamp,
} from './forecast-issue';
import { findMemberColumns, findMemberLabelColumn } from './forecast-members';
import { resolveTimestamps, type TimestampConvention } from './instants';
import { resolveTableLayout, createValueColumn, type TableLayout } from './layout';
import { recogniseTable, UnrecognisedError } from './recognise';
import { readRawRows, findRow, getTimeColumn } from './rows';
import { isWithinTolerance, MERGE_TOLERANCES } from './runs';
import { askSeriesLabel } from './series-selection';
import { inferStepMinutes } from './steps';
import { listTimeColumns, isYearless } from './time-columns';
import { cleanValues } from './values';

/** A longer run is a weather record, or contains a wrong date. */
const MAX_RUN_DAYS = 50;
const TIMESTAMP_STEP_FRACTION = { start: 0, middle: 0.5, end: 1 };

/** Parsed rows, in file order. */
interface ForecastRows {
  layout: TableLayout;
  numbers: Int32Array;
  startsMs: Float64Array;
  stepMinutes: number;
  /** The weighted mean of the member columns. */
  dniWM2: Float64Array;
  clock: TimestampConvention;
  dateOrder?: 'dmy' | 'mdy';
  warnings: string[];
}

function readForecastRows(
  layout: TableLayout,
  { kind, columns }: ReturnType<typeof findMemberColumns>,
  options: ReadOptions,
): ForecastRows {
  const valueColumns = columns.map((column) => createValueColumn(layout, options, 'dni', column));
  const raw = readRawRows(layout, valueColumns, options);
  const stepMinutes = inferStepMinutes(layout.grid.name, raw.wallMs, options);
  const { timesMs, clock, warnings } = resolveTimestamps(layout, raw, { ...options, stepMinutes });
  const rowInfo = { stepMinutes: new Uint8Array(timesMs.length).fill(stepMinutes), rowNumbers: raw.numbers };
  const valueWarnings = valueColumns.flatMap((column, c) =>
    cleanValues(layout, column, raw.values[c], rowInfo, options),
  );
  const weights = getMemberWeights(kind, columns.length);
  const shiftMinutes =
    (layout.lagMinutes ?? 0) + (options.shiftMinutes ?? 0) - TIMESTAMP_STEP_FRACTION[clock.stamp] * stepMinutes;
  return {
    ...{ layout, stepMinutes, clock, numbers: raw.numbers, dateOrder: raw.dateOrder },
    startsMs: timesMs.map((ms) => ms + Math.round(shiftMinutes * 60) * 1000),
    dniWM2: timesMs.map((_, i) => {
      let [total, totalWeight] = [0, 0];
      for (let m = 0; m < weights.length; m++)
        if (raw.values[m][i] >= 0)
          [total, totalWeight] = [total + weights[m] * raw.values[m][i], totalWeight + weights[m]];
      return total / totalWeight;
    }),
    warnings: [...raw.warnings, ...warnings, ...valueWarnings],
  };
}

function createDuplicateError(
  { layout, numbers }: ForecastRows,
  [firstIndex, duplicateIndex]: number[],
  hasIssueTime: boolean,
  options: ReadOptions,
): Error {
  const suggestedFix = hasIssueTime
    ? `with the same time of issue, and another value. Remove one of them, or for daylight saving name the zone${formatFlagHint(options, 'clock')}`
    : 'with another value. If the table holds several runs, give it a column named “issued” with each one’s time of issue';
  const location = formatCellLocation(layout.grid, layout.header, numbers[duplicateIndex], getTimeColumn(layout));
  return (
    (hasIssueTime
      ? askSeriesLabel(layout, [[numbers[firstIndex], numbers[duplicateIndex]]], false, options)
      : undefined) ?? new InputError(`${location}: row ${numbers[firstIndex]} has the same time, ${suggestedFix}.`)
  );
}

/** Builds a run from the rows at `indices`. Members in long format are averaged. */
function buildRun(
  rows: ForecastRows,
  indices: number[],
  issuedMs: number | undefined,
  options: ReadOptions,
): ForecastRun {
  const { layout, startsMs, stepMinutes, numbers } = rows;
  const stepMs = stepMinutes * MINUTE_MS;
  const createError = (i: number, problem: string): Error =>
    createCellError(layout.grid, layout.header, findRow(layout, numbers[i]), getTimeColumn(layout), problem);
  const first = indices.reduce((a, b) => (startsMs[b] < startsMs[a] ? b : a));
  const last = indices.reduce((a, b) => (startsMs[b] > startsMs[a] ? b : a));
  const startMs = startsMs[first];
  if (startsMs[last] - startMs > MAX_RUN_DAYS * DAY_MS)
    throw createError(
      last,
      `lies over ${MAX_RUN_DAYS} days after row ${numbers[first]}, too far for one run of a forecast. Correct it, or give the table a column named “issued” with each run’s time of issue.`,
    );
  const totals = new Float64Array(Math.round((startsMs[last] - startMs) / stepMs) + 1);
  const counts = new Uint16Array(totals.length);
  const firstRows = new Int32Array(totals.length);
  let hasMembers: boolean | undefined;
  for (const i of indices) {
    const k = (startsMs[i] - startMs) / stepMs;
    if (!Number.isInteger(k))
      throw createError(
        i,
        `is not a whole number of ${stepMinutes}-minute steps after row ${numbers[first]}. Correct it, or set the step${formatFlagHint(options, 'stepMinutes')}.`,
      );
    const dni = rows.dniWM2[i];
    if (Number.isNaN(dni)) continue;
    if (counts[k] === 0) firstRows[k] = i;
    else if (!isWithinTolerance(totals[k] / counts[k], dni, MERGE_TOLERANCES.weather[0]))
      if (!(hasMembers ??= findMemberLabelColumn(layout) !== undefined))
        throw createDuplicateError(rows, [firstRows[k], i], issuedMs !== undefined, options);
    totals[k] += dni;
    counts[k]++;
  }
  return { issuedMs: issuedMs ?? startMs, startMs, stepMinutes, dniWM2: totals.map((total, k) => total / counts[k]) };
}

/** Wraps `grid` so that iterating its rows stores the cells of `column` in `cells`, by row number. */
function recordColumn(grid: TableGrid, column: number, cells: string[]): TableGrid {
  return {
    ...grid,
    *rows() {
      for (const row of grid.rows()) {
        cells[row.number] = row.cells[column] ?? '';
        yield row;
      }
    },
  };
}

export interface ArchiveFile {
  layout: TableLayout;
  runs: ForecastRun[];
  warnings: string[];
  /** True if the file declares the hour of issue. */
  issueStated: boolean;
}

const DATE_ONLY_WARNING =
  'its time of issue gives no hour, so it counts as issued at the end of that day. Add the hour to use it sooner.';

const NO_ISSUE_WARNING =
  'it states no time of issue, so it counts as issued at its first time. If it came later, a back-test flatters it: put the time in the file’s name, as in 2024-07-15T0600.csv.';

/** N of Open-Meteo's `_previous_dayN`, whose values were forecast N days before their times; 0 for any other column. */
const getLeadDays = ({ header }: TableLayout, column: number): number =>
  Number(/previous day ?(\d+)/.exec(normalizeHeader(header.cells[column]))?.[1] ?? 0);

/**
 * Each day's values at a lead of N days were all known N days before that day ends, and count as issued then. Days and
 * leads with the same time of issue form one run.
 */
function readPreviousDayRuns(layout: TableLayout, columns: number[], options: ReadOptions): ArchiveFile {
  const leads = [...new Set(columns.map((column) => getLeadDays(layout, column)))];
  const tables = leads.map((lead) =>
    readForecastRows(
      layout,
      { kind: 'ensemble', columns: columns.filter((column) => getLeadDays(layout, column) === lead) },
      options,
    ),
  );
  const [{ startsMs, numbers, clock }] = tables;
  const rows: ForecastRows = {
    ...tables[0],
    numbers: Int32Array.from(tables.flatMap(() => [...numbers])),
    startsMs: Float64Array.from(tables.flatMap(() => [...startsMs])),
    dniWM2: Float64Array.from(tables.flatMap(({ dniWM2 }) => [...dniWM2])),
  };
  const offsetMs = (options.utcOffsetHours ?? clock.offsetHours) * HOUR_MS;
  const byIssue = new Map<number, number[]>();
  rows.startsMs.forEach((startMs, index) => {
    // With end stamps, a first row at 00:00 closes a day that the file does not otherwise cover.
    const closesEarlierDay =
      index % numbers.length === 0 && (startMs + offsetMs + rows.stepMinutes * MINUTE_MS) % DAY_MS === 0;
    if (closesEarlierDay || Number.isNaN(startMs + rows.dniWM2[index])) return;
    const issueDay = Math.floor((startMs + offsetMs) / DAY_MS) + 1 - leads[Math.floor(index / numbers.length)];
    const issuedMs = issueDay * DAY_MS - offsetMs + (options.delayHours ?? 0) * HOUR_MS;
    if (!byIssue.get(issuedMs)?.push(index)) byIssue.set(issuedMs, [index]);
  });
  const runs = [...byIssue].map(([issuedMs, indices]) => buildRun(rows, indices, issuedMs, options));
  return { layout, runs, warnings: [...new Set(tables.flatMap(({ warnings }) => warnings))], issueStated: true };
}

/** Reads a file's runs. Without an issue-time column, each of `parts` (the concatenated files) is one run. */
export function readForecastRuns(
  file: InputFile,
  options: ReadOptions,
  parts = [{ name: file.name, lastRow: Infinity }],
): ArchiveFile {
  const recognised = recogniseTable(file, options);
  if (recognised.kinds.join() === 'prices' && !options.dniColumn)
    throw new UnrecognisedError(`${file.name} holds prices, not forecasts of DNI.`);
  const { header } = recognised;
  const column = findIssueColumn(recognised.grid, header);
  const cells: string[] = [];
  // Renaming the column excludes it from the detection of the valid-time column.
  const overrides = column !== undefined && {
    grid: recordColumn(recognised.grid, column, cells),
    header: { ...header, cells: header.cells.with(column, 'issued') },
  };
  const layout = { ...resolveTableLayout({ ...recognised, ...overrides }, options), header };
  if (isYearless(layout.time)) throw new InputError(`${file.name}: a forecast needs full dates, with the year.`);
  const hasColumn = column !== undefined && !listTimeColumns(layout.time).includes(column);
  const members = findMemberColumns(layout, options);
  if (!hasColumn && members.columns.some((member) => getLeadDays(layout, member) > 0))
    return readPreviousDayRuns(layout, members.columns, options);
  const rows = readForecastRows(layout, members, options);
  const datedIndices = range(rows.numbers.length).filter((i) => !Number.isNaN(rows.startsMs[i]));
  const clock = getIssueTimeZone(hasColumn ? header.cells[column] : undefined, rows.clock);
  const dateOrder = rows.dateOrder ?? options.dateOrder;
  const { warnings } = rows;
  const delayWarnings = new Set<string>();
  const computeAvailableMs = (name: string, timestamp: IssueTimestamp): number => {
    const isDelayAssumed = options.delayHours === undefined && timestamp.isInitialisation && !timestamp.dateOnly;
    const delayHours = isDelayAssumed ? CORRECTION_DEFAULTS.delayHours : (options.delayHours ?? 0);
    if (isDelayAssumed)
      delayWarnings.add(
        `${name}: it states when the model was initialised, so each run counts as issued ${delayHours} h later. If runs arrive sooner or later, set the delay${formatFlagHint(options, 'delayHours')}.`,
      );
    return toIssueMs(timestamp, clock, dateOrder) + delayHours * HOUR_MS;
  };

  if (!hasColumn) {
    const titleIssue = findTitleIssue(layout.grid, header);
    const byPart = parts.map((): number[] => []);
    let partIndex = 0;
    for (const i of datedIndices) {
      while (partIndex < parts.length - 1 && rows.numbers[i] > parts[partIndex].lastRow) partIndex++;
      byPart[partIndex].push(i);
    }
    let issueStated = true;
    const runs = parts.map(({ name }, p) => {
      if (byPart[p].length === 0) throw new InputError(`${name}: it has no rows of values.`);
      const run = buildRun(rows, byPart[p], undefined, options);
      const timestamp = titleIssue ?? parseFileNameIssue(name);
      const declaredMs = timestamp ? computeAvailableMs(name, timestamp) : NaN;
      const warning = Number.isNaN(declaredMs) ? NO_ISSUE_WARNING : timestamp?.dateOnly && DATE_ONLY_WARNING;
      if (warning) warnings.push(`${name}: ${warning}`);
      issueStated &&= !warning;
      return Number.isNaN(declaredMs) ? run : { ...run, issuedMs: declaredMs };
    });
    return { layout, runs, warnings: [...warnings, ...delayWarnings], issueStated };
  }

  const isInitialisation = isInitialisationLabel(header.cells[column]);
  const byText = new Map<string, number[]>();
  const byIssue = new Map<number, number[]>();
  let [text, dateOnly] = ['', false];
  for (const i of datedIndices) {
    // A blank cell, such as one in a merged range, takes the previous row's value.
    text = cells[rows.numbers[i]] || text;
    if (!byText.has(text)) {
      const timestamp = parseIssueTime(text);
      const ms = timestamp ? computeAvailableMs(file.name, { ...timestamp, isInitialisation }) : NaN;
      if (Number.isNaN(ms)) {
        const row = findRow(layout, rows.numbers[i]);
        throw createCellError(
          layout.grid,
          header,
          row,
          column,
          'is not a time of issue. Write it like 2020-01-31 14:30.',
        );
      }
      dateOnly ||= Boolean(timestamp?.dateOnly);
      if (!byIssue.has(ms)) byIssue.set(ms, []);
      byText.set(text, byIssue.get(ms) as number[]);
    }
    byText.get(text)?.push(i);
  }
  if (dateOnly) warnings.push(`${file.name}: ${DATE_ONLY_WARNING}`);
  const runs = [...byIssue].map(([ms, indices]) => buildRun(rows, indices, ms, options));
  return { layout, runs, warnings: [...warnings, ...delayWarnings], issueStated: !dateOnly };
}
