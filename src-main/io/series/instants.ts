import { InputError } from '../../util/errors';
import { range } from '../../util/numbers';
import { DAY_MS, HOUR_MS, MINUTE_MS, getMidnightMs, formatUtcOffset } from '../../util/time';
import { TYPICAL_YEAR } from '../../weather/series';
import { createQuestionError, formatFlagHint, type FormatId, type ReadOptions } from '../import-spec';
import { formatCountWithNoun, quoteText } from '../files';
import { createCellError, formatCellLocation } from '../tables/grid';
import {
  detectDstZone,
  listDstZones,
  isWithinSummer,
  parseClock,
  getStandardOffsetHours,
  createWallTimeConverter,
  type Clock,
} from './clock';
import { askColumn, type TableLayout } from './layout';
import { findTransitionDays, findIrregularDays } from './numbered-hours';
import { getDayMs, type RawRows } from './raw-rows';
import { findRow, getTimeColumn } from './rows';
import { inferStepMinutes } from './steps';
import { isStrictlyAscending, findNextChange, addToRange, iterateEvenSpacingRanges } from './array-scans';
import { isYearless, MARKET_ZONES, type TimestampPosition } from './time-columns';
import { isTypicalYear, moveToTypicalYear } from './typical-year';

/** The source of a setting's value. */
export type SettingOrigin = 'file' | 'user' | 'assumed';

export interface TimestampConvention {
  /** `UTC−8`, or a zone such as `Europe/Brussels`. */
  name: string;
  origin: SettingOrigin;
  /** The UTC offset of standard time. */
  offsetHours: number;
  stamp: TimestampPosition;
  stampOrigin: SettingOrigin;
}

export interface ResolvedTimestamps {
  /** Each row's timestamp in epoch ms, or NaN for an excluded row. */
  timesMs: Float64Array;
  clock: TimestampConvention;
  typicalYear: boolean;
  /** The offset that moved the first row into the typical year. */
  movedMs: number;
  warnings: string[];
}

/**
 * Infers the position: `end` if the times reach 24:00 or run from one step after midnight to midnight, `middle` if they
 * start half a step after midnight, and otherwise `start`.
 */
function inferStampPosition({ wallMs, reachesTwentyFour }: RawRows, stepMs: number): TimestampPosition {
  const [first, last] = [wallMs[0], wallMs[wallMs.length - 1]];
  if (reachesTwentyFour || (first % DAY_MS === stepMs && last % DAY_MS === 0)) return 'end';
  return first % DAY_MS === stepMs / 2 ? 'middle' : 'start';
}

/** Converts rows that declare a UTC offset to epoch ms. Other rows are NaN. */
function applyDeclaredOffsets({ wallMs, offsetHours }: RawRows): { timesMs: Float64Array; minOffsetHours: number } {
  const timesMs = wallMs.slice();
  let minOffsetHours = Infinity;
  for (let from = 0, to; from < wallMs.length; from = to) {
    to = findNextChange(offsetHours, from);
    addToRange(timesMs, -offsetHours[from] * HOUR_MS, from, to);
    minOffsetHours = Math.min(minOffsetHours, offsetHours[from]);
  }
  return { timesMs, minOffsetHours };
}

function readWallTimes(
  timesMs: Float64Array,
  wallMs: Float64Array,
  overridesOffsets: boolean,
  fromWall: (ms: number) => number,
): void {
  for (let i = 0; i < wallMs.length; i++)
    if (overridesOffsets || Number.isNaN(timesMs[i])) timesMs[i] = fromWall(wallMs[i]);
}

/** Some loggers write the end of a day's last interval as 23:59. */
function roundDayEnds(rows: RawRows, stepMinutes: number): void {
  const { wallMs } = rows;
  if (stepMinutes === 1) return;
  for (const { from: i } of iterateEvenSpacingRanges(wallMs)) {
    const nextMinuteMs = wallMs[i] + MINUTE_MS;
    if (nextMinuteMs - wallMs[i - 1] !== stepMinutes * MINUTE_MS || nextMinuteMs % DAY_MS !== 0) continue;
    wallMs[i] = nextMinuteMs;
    rows.reachesTwentyFour = true;
  }
}

/** Assigns typical-year timestamps to an undated list, which must have one value per step of a year. */
function createListInstants({ grid }: TableLayout, { wallMs }: RawRows, options: ReadOptions): ResolvedTimestamps {
  const isValidYearLength = (days: number): boolean => {
    const minutes = (days * 1440) / wallMs.length;
    return Number.isInteger(minutes) && minutes <= 60 && minutes === (options.stepMinutes ?? minutes);
  };
  const days = [365, 366].find(isValidYearLength);
  if (!days)
    throw new InputError(
      `${grid.name}: a list without times must hold one value for each step of a year, such as 8,760 for hours, ` +
        `but this one has ${formatCountWithNoun(wallMs.length, 'value')}. Complete it, or add a time column.`,
    );
  const offsetHours = options.utcOffsetHours ?? 0;
  const newYearMs = getMidnightMs(days === 366 ? 2000 : TYPICAL_YEAR, 1, 1, 0);
  const timesMs = wallMs.map((_, i) => newYearMs + (i * days * DAY_MS) / wallMs.length);
  moveToTypicalYear(timesMs, false);
  return {
    timesMs: timesMs.map((ms) => ms - offsetHours * HOUR_MS),
    clock: { name: 'The site’s standard time', origin: 'file', offsetHours, stamp: 'start', stampOrigin: 'file' },
    typicalYear: true,
    movedMs: 0,
    warnings: [],
  };
}

const DST_FORMATS: FormatId[] = ['table', 'day-rows', 'toa5'];

/** Resolves the time zone of rows without a UTC offset, or of all rows if `options.clock` is set. */
function resolveTimeZone(
  layout: TableLayout,
  { wallMs }: RawRows,
  stepMinutes: number,
  irregularDays: Map<number, number>,
  options: ReadOptions,
): { clock: Clock; origin: SettingOrigin; warning?: string } {
  const { name } = layout.grid;
  const zoneText = options.clock ?? layout.clock;
  const isSite = zoneText === undefined || zoneText.toLowerCase() === 'site';
  const isChina = zoneText?.toLowerCase() === 'cst' && options.utcOffsetHours === 8;
  const clock = isSite || isChina ? (options.utcOffsetHours ?? layout.site?.utcOffsetHours) : parseClock(zoneText);
  if (clock === undefined && !isSite)
    throw createQuestionError(
      options,
      'clock',
      `${name}: ${quoteText(zoneText)} is not a clock. Enter UTC, an offset such as +9:30, or a zone such as Europe/Madrid.`,
    );
  if (clock === undefined) {
    const text = `${name}: its times state no time zone. Give the site’s UTC offset${formatFlagHint(options, 'utcOffsetHours')}, or the file’s own clock`;
    throw createQuestionError(
      options,
      'clock',
      `${text}: UTC, an offset such as +9:30, or a zone such as Europe/Madrid.`,
    );
  }
  if (options.clock) return { clock, origin: 'user' };
  const zone =
    typeof clock === 'number' && (isSite || clock !== 0) && DST_FORMATS.includes(layout.format)
      ? ((irregularDays.size ? listDstZones(clock, wallMs[0]) : []).find(
          (candidate) => findTransitionDays(irregularDays, candidate).size,
        ) ?? detectDstZone(wallMs, stepMinutes, clock))
      : undefined;
  const suggestedFix = `If that is wrong, set the clock${formatFlagHint(options, 'clock')}.`;
  if (zone)
    return {
      clock: zone,
      origin: 'assumed',
      warning: `${name}: its times skip or repeat an hour as daylight saving does in ${zone}, and were read so. ${suggestedFix}`,
    };
  const summerZone = DST_FORMATS.includes(layout.format) && MARKET_ZONES[zoneText?.toLowerCase() ?? ''];
  if (summerZone && isWithinSummer(summerZone, wallMs)) {
    const isPriceFile =
      !layout.kinds.includes('weather') && (layout.kinds.includes('prices') || options.kind === 'prices');
    const interpretation = isPriceFile
      ? `the wall clock of ${summerZone}, as markets mean it`
      : `${formatUtcOffset(clock as number)}, without summer time`;
    return {
      clock: isPriceFile ? summerZone : clock,
      origin: 'assumed',
      warning: `${name}: its times are called ${zoneText!.toUpperCase()} in summer, and were read as ${interpretation}. ${suggestedFix}`,
    };
  }
  if (!isSite) return { clock, origin: 'file' };
  return {
    clock,
    origin: 'assumed',
    warning: `${name}: its times state no zone, and were read as ${formatUtcOffset(clock as number)}. ${suggestedFix}`,
  };
}

function checkSkippedTimes(
  layout: TableLayout,
  rows: RawRows,
  timesMs: Float64Array,
  clock: Clock,
  options: ReadOptions,
): void {
  if (!timesMs.includes(NaN)) return;
  const skippedIndex = timesMs.findIndex(
    (ms, i) => Number.isNaN(ms) && !Number.isNaN(rows.wallMs[i] + rows.values[0][i]),
  );
  if (skippedIndex < 0) return;
  const problem = `did not occur in ${clock}, where the clocks went forward. Choose another clock${formatFlagHint(options, 'clock')}.`;
  throw createCellError(
    layout.grid,
    layout.header,
    findRow(layout, rows.numbers[skippedIndex]),
    getTimeColumn(layout),
    problem,
  );
}

/**
 * Converts the numbered hours of a DST transition day to elapsed time from its start. A value at hour 25 of any other
 * day raises a question.
 */
function resolveTransitionDays(
  layout: TableLayout,
  rows: RawRows,
  timesMs: Float64Array,
  dayStartsMs: Map<number, number>,
  options: ReadOptions,
): void {
  rows.sinceMidnightMs.forEach((ms, row) => {
    const startMs = dayStartsMs.get(getDayMs(rows, row));
    const isBlank = Number.isNaN(rows.values[0][row]);
    if (startMs !== undefined) timesMs[row] = startMs + ms;
    else if (ms > DAY_MS && isBlank) timesMs[row] = NaN;
    else if (ms > DAY_MS) {
      const location = formatCellLocation(layout.grid, layout.header, rows.numbers[row], getTimeColumn(layout));
      throw createQuestionError(
        options,
        'clock',
        `${location}: this day runs past 24 hours, as only a day on which the clocks go back can. Name the zone in which they do, such as Europe/Madrid, or correct the row.`,
      );
    }
  });
}

/** Throws if dates repeat without a time of day, which means that the time column was not detected. */
function checkTimeOfDay(layout: TableLayout, { wallMs, sinceMidnightMs }: RawRows, options: ReadOptions): void {
  const { time, sample } = layout;
  if (time.kind !== 'stamp' || time.time !== undefined || wallMs[0] !== wallMs[1] || sinceMidnightMs.some(Boolean))
    return;
  if (sample[0].cells[time.date].includes(':')) return;
  const columns = range(sample[0].cells.length).filter(
    (column) =>
      new Set(sample.slice(0, 3).map(({ cells }) => cells[column])).size > 1 &&
      sample.slice(0, 20).every(({ cells }) => /^([01]?\d|2[0-5])([:.h]?\d\d)?$/.test(cells[column])),
  );
  const problem = 'its dates repeat, and no column is named as the time of day.';
  if (columns.length) throw askColumn(layout, options, 'timeColumn', `${problem} Which one holds it?`, columns);
  throw new InputError(`${layout.grid.name}: ${problem} Add one, with times such as 14:30.`);
}

/** Resolves a file's time zone, timestamp position and year type, and converts its wall-clock times to epoch ms. */
export function resolveTimestamps(layout: TableLayout, rows: RawRows, options: ReadOptions): ResolvedTimestamps {
  if (layout.time.kind === 'none') return createListInstants(layout, rows, options);
  const { name } = layout.grid;
  const { wallMs, offsetHours } = rows;
  checkTimeOfDay(layout, rows, options);
  const stepMinutes = inferStepMinutes(name, isStrictlyAscending(wallMs) ? wallMs : wallMs.toSorted(), options);
  roundDayEnds(rows, stepMinutes);
  const irregularDays = findIrregularDays(rows);
  const wallZone =
    options.clock || offsetHours.includes(NaN)
      ? resolveTimeZone(layout, rows, stepMinutes, irregularDays, options)
      : undefined;
  const { timesMs, minOffsetHours } = applyDeclaredOffsets(rows);
  const clock = wallZone?.clock ?? minOffsetHours;
  const transitionDays =
    typeof clock === 'string' ? findTransitionDays(irregularDays, clock) : new Map<number, number>();
  rows.reachesTwentyFour ||= transitionDays.size > 0;
  const stamp = options.stamp ?? layout.stamp ?? inferStampPosition(rows, stepMinutes * MINUTE_MS);
  const stampOrigin = options.stamp ? 'user' : layout.stamp || rows.reachesTwentyFour ? 'file' : 'assumed';
  const warnings =
    stampOrigin === 'assumed'
      ? [
          `${name}: each time was taken as the ${stamp} of its interval. If it marks another point, say which${formatFlagHint(options, 'stamp')}.`,
        ]
      : [];

  if (wallZone?.warning) warnings.push(wallZone.warning);
  const fromWall =
    typeof clock === 'string'
      ? createWallTimeConverter(clock, stamp === 'end')
      : (ms: number): number => ms - clock * HOUR_MS;
  if (wallZone) readWallTimes(timesMs, wallMs, Boolean(options.clock), fromWall);
  if (rows.numbered) resolveTransitionDays(layout, rows, timesMs, transitionDays, options);
  checkSkippedTimes(layout, rows, timesMs, clock, options);

  const typicalYear =
    isYearless(layout.time) || (options.typicalYear ?? layout.typicalYear ?? isTypicalYear(wallMs, stamp === 'end'));
  let movedMs = 0;
  if (typicalYear) {
    const typicalYearMs = wallMs.slice();
    moveToTypicalYear(typicalYearMs, stamp === 'end');
    typicalYearMs.forEach((ms, i) => (timesMs[i] += ms - wallMs[i]));
    movedMs = typicalYearMs[0] - wallMs[0] || 0;
  }
  const zoneMetadata = {
    name: typeof clock === 'string' ? clock : formatUtcOffset(clock),
    origin: wallZone?.origin ?? 'file',
    offsetHours: getStandardOffsetHours(clock, wallMs[0]),
  };
  return { timesMs, clock: { ...zoneMetadata, stamp, stampOrigin }, typicalYear, movedMs, warnings };
}
