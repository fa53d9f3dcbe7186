import { InputError } from '../../util/errors';
import { getMidnightMs } from '../../util/time';
import type { Site } from '../../model/sun';
import { formatFlagHint, type FormatId, type ReadOptions } from '../import-spec';
import { translateChineseTerms } from '../tables/chinese';
import { ALL_SHEETS } from '../tables/open';
import { formatColumnLabel, findColumn, toHeaderKey } from '../tables/grid';
import type { TimestampConvention } from './instants';
import {
  findValueColumn,
  KIND_MEASURES,
  resolveTableLayout,
  type SeriesFileKind,
  type TableLayout,
  type RecognisedFile,
  type ValueColumn,
} from './layout';
import { cutRun, getRunEndMs, computeRunTotals, type SeriesRun, type SeriesTotals } from './runs';
import { isYearless, type TimeColumns } from './time-columns';
import { readTimeline, splitTimelineIntoRuns } from './timeline';
import { MEASURE_NAMES, findMeasureColumns, classifyIrradiance } from './value-columns';

const GHI_INDEX = KIND_MEASURES.weather.indexOf('ghi');

/** One weather or price file, read but not yet merged with others. */
export interface SeriesFile {
  name: string;
  format: FormatId;
  runs: SeriesRun[];
  totals: SeriesTotals;
  stepMinutes: number;
  /** Start of the first interval as the file dates it, even in a typical year. Null for a list or plain table without years. */
  datedStartMs: number | null;
  /** On the record's timeline, which for a typical year is `TYPICAL_YEAR`. */
  startMs: number;
  endMs: number;
  typicalYear: boolean;
  clock: TimestampConvention;
  dateOrder?: 'dmy' | 'mdy';
  time: TimeColumns;
  columns: ValueColumn[];
  /** The site fields that the file declares. */
  site: Partial<Site>;
  currency?: string;
  /** Set when the file is merged, if the site is known by then. */
  suggestedShiftMinutes?: number;
  options: ReadOptions;
  warnings: string[];
}

function findCurrency({ grid, header, currency }: RecognisedFile, column: number): string | undefined {
  const firstRow = grid.head.find(({ number }) => number > header.number);
  const text = `${translateChineseTerms(header.cells[column])} ${firstRow?.cells[findColumn(header, /^currency$/) ?? -1] ?? ''}`;
  const code =
    /(?<![a-z])(EUR|USD|AUD|GBP|CHF|PLN|ZAR|CLP|CNY|INR|AED|MAD|MXN|IDR|SAR|EGP|ILS|BRL|KWD|JPY)(?![a-z])|[€£$]/i.exec(
      text,
    )?.[0];
  return currency ?? code?.toUpperCase();
}

/** Returns a warning for each ambiguous choice of column, sheet or date. */
function listLayoutWarnings(layout: TableLayout, columns: ValueColumn[], options: ReadOptions): string[] {
  const { grid, header, format, time, sheetsLeft = [] } = layout;
  const ambiguous = columns.filter(
    ({ measure }) =>
      !options[`${measure}Column`] && !layout.columns?.[measure] && findMeasureColumns(header, measure).length > 1,
  );
  const dayColumn = format === 'table' && time.kind === 'parts' && time.month === undefined ? time.day : undefined;
  return [
    columns[0].measure === 'dni' &&
      classifyIrradiance(header.cells[columns[0].column]) === 'horizontal' &&
      `column ${formatColumnLabel(header, columns[0].column)} was read as DNI, but its name says that it is on a horizontal or tilted plane. The field’s heat will be wrong, most of all in a low sun.`,
    ...ambiguous.map(
      ({ measure, column }) =>
        `several columns could hold the ${MEASURE_NAMES[measure]}, and ${formatColumnLabel(header, column)} was used. You can choose another${formatFlagHint(options, `${measure}Column`)}.`,
    ),
    sheetsLeft.length > 0 &&
      `only the sheet ${grid.sheet} was read, and not ${sheetsLeft.join(', ')}. If they continue it, choose all sheets${formatFlagHint(options, 'sheet', ALL_SHEETS)}.`,
    dayColumn !== undefined &&
      !/doy|year|julian/.test(toHeaderKey(header.cells[dayColumn])) &&
      `it has no month, so column ${formatColumnLabel(header, dayColumn)} was counted from 1 January.`,
  ].flatMap((warning) => (warning ? `${grid.name}: ${warning}` : []));
}

/** Returns one entry per column of a run. Trailing entries for absent GHI and PV output are omitted. */
function findValueColumns(
  file: RecognisedFile,
  kind: SeriesFileKind,
  options: ReadOptions,
): (ValueColumn | undefined)[] {
  const slots = KIND_MEASURES[kind].map((measure) => findValueColumn(file, options, measure));
  const [dni, ghi] = [slots[0]!, slots[GHI_INDEX]];
  if (ghi && !ghi.unitStated) ghi.unit = dni.unit;
  while (slots.length > GHI_INDEX && !slots.at(-1)) slots.pop();
  return slots;
}

/** GHI exceeds this fraction of DNI even at a low solar elevation. */
const MIN_GHI_TO_DNI_RATIO = 0.03;

/**
 * Sets GHI to NaN if its sum is below `MIN_GHI_TO_DNI_RATIO` of DNI's, as for a failed sensor or a placeholder. Returns
 * the warnings.
 */
function dropDarkGhi(
  file: RecognisedFile,
  ghi: ValueColumn | undefined,
  values: Float64Array[],
  options: ReadOptions,
): string[] {
  if (!ghi) return [];
  let [dniSum, ghiSum] = [0, 0];
  for (let i = 0; i < values[GHI_INDEX].length; i++) {
    if (Number.isNaN(values[0][i] + values[GHI_INDEX][i])) continue;
    dniSum += values[0][i];
    ghiSum += values[GHI_INDEX][i];
  }
  if (ghiSum >= MIN_GHI_TO_DNI_RATIO * dniSum) return [];
  values[GHI_INDEX].fill(NaN);
  return [
    `${file.grid.name}: column ${formatColumnLabel(file.header, ghi.column)} shows next to no GHI while the sun shines, so it was left out. To use it, check its unit${formatFlagHint(options, 'ghiUnit')}.`,
  ];
}

/** Parses a recognised weather or price file into runs, limited to the years that `options` select. */
export function readSeriesFile(file: RecognisedFile, kind: SeriesFileKind, options: ReadOptions): SeriesFile {
  const { name } = file.grid;
  const slots = findValueColumns(file, kind, options);
  const columns = slots.filter((column) => column !== undefined);
  const layout = resolveTableLayout(file, options);
  const timeline = readTimeline(layout, columns, options);
  const { startsMs, typicalYear, clock } = timeline;
  const values = slots.map((column) =>
    column ? timeline.values[columns.indexOf(column)] : new Float64Array(startsMs.length).fill(NaN),
  );
  const ghiWarnings = dropDarkGhi(file, slots[GHI_INDEX], values, options);
  const { basePrice } = options;
  if (kind === 'prices' && basePrice) values[0] = values[0].map((multiplier) => multiplier * basePrice);
  const allRuns = splitTimelineIntoRuns(timeline, values, name);
  if (!allRuns.length) {
    const problem = `${name}: column ${formatColumnLabel(file.header, columns[0].column)} holds no usable value.`;
    throw new InputError([problem, ...timeline.warnings.slice(-1)].join(' '));
  }

  const getYearStartMs = (year: number): number =>
    getMidnightMs(year, 1, 1, options.utcOffsetHours ?? clock.offsetHours);
  const [fromMs, untilMs] = typicalYear
    ? [-Infinity, Infinity]
    : [getYearStartMs(options.firstYear ?? 1800), getYearStartMs((options.lastYear ?? 2300) + 1)];
  const runs = allRuns.flatMap((run) => cutRun(run, fromMs, untilMs));
  const isUndated = layout.time.kind === 'none' || (file.format === 'table' && isYearless(layout.time));
  return {
    name,
    format: file.format,
    runs,
    totals: computeRunTotals(runs),
    stepMinutes: timeline.typicalStepMinutes,
    datedStartMs: isUndated ? null : Math.max(fromMs, startsMs[0] - timeline.movedMs),
    startMs: (runs[0] ?? allRuns[0]).startMs,
    endMs: getRunEndMs(runs.at(-1) ?? allRuns[0]),
    typicalYear,
    clock,
    dateOrder: timeline.dateOrder,
    time: layout.time,
    columns,
    site: file.site ?? {},
    currency: kind === 'prices' ? findCurrency(file, columns[0].column) : undefined,
    options,
    warnings: [...listLayoutWarnings(layout, columns, options), ...timeline.warnings, ...ghiWarnings],
  };
}
