import { TYPICAL_YEAR } from '../../weather/series';
import { findColumn, toHeaderKey, normalizeHeader, listHeaderColumns, type GridRow } from '../tables/grid';
import { isNumber, parseNumber } from '../tables/numbers';
import {
  toDateMs,
  convertDayOfYearToMs,
  parseMonthNumber,
  parseOffsetHours,
  parseTimeOfDay,
  createTimestampParser,
  type RawTimestamp,
} from './timestamps';

export type TimestampPosition = 'start' | 'middle' | 'end';

/** How the `time` column is numbered, if it does not hold clock times. */
interface TimeNumbering {
  minute?: number;
  /** Hour 1 begins at midnight. */
  hoursFromOne?: boolean;
  /** True if it numbers the day's periods from 1, whatever their length. */
  periods?: boolean;
  /** A column that numbers the parts of each hour from 1. */
  part?: { column: number; perHour: number };
  /** The column that flags the repeated hour at the end of DST, and that hour's UTC offset. */
  repeated?: { column: number; offsetHours: number };
}

/** The indices of a table's time columns. `none` is an undated list with one value per step of a year. */
export type TimeColumns =
  | ({ kind: 'stamp'; date: number; time?: number } & TimeNumbering)
  /** Without `month`, `day` is the day of the year. Without `year`, the data is a typical year. */
  | ({ kind: 'parts'; year?: number; month?: number; day: number; time: number } & TimeNumbering)
  | { kind: 'none' };

export function isYearless(time: TimeColumns): boolean {
  return time.kind === 'none' || (time.kind === 'parts' && time.year === undefined);
}

export function listTimeColumns(time: TimeColumns): number[] {
  if (time.kind === 'none') return [];
  const dates = time.kind === 'stamp' ? [time.date] : [time.year, time.month, time.day];
  return [...dates, time.time, time.minute, time.part?.column].filter((column) => column !== undefined);
}

const TIME_NAME = /time|date|stamp|period|interval|^(start|end|from|utc|epoch|mtu|ts|fecha|hora|datum|zeit)/;
const HOUR_NAME =
  /^((delivery|opr|trading)?(hour|hr)s?(ending|beginning|end|start)?|he|hhmm|[pmce]st|time|hora|heure|stunde|uhrzeit)$/;
const PERIOD_NAME = /^(settlement|trading|delivery|opr)?(periodo?|interval|quarter)(id|no|number)?$/;
const MINUTE_NAME = /^min(ute)?s?$/;
const NOT_THE_TIME = /issue|creat|updat|changed|publish|export|sunrise|sunset|\brun\b|\binit/;

/** Returns the position within the interval that `header` declares for its timestamps, if any. */
export function parseTimestampPosition(header: string): TimestampPosition | undefined {
  const words = normalizeHeader(header);
  if (/start|begin|\b(from|inicio|inicial|desde)\b/.test(words)) return 'start';
  if (
    /\b(period|interval|hour|time)?end(ing|time)?\b|^(to|until|he)\b|\b(fin|hasta|termino)\b|\bhora final/.test(words)
  )
    return 'end';
  return /\bmid|cent(re|er)|instant/.test(words) ? 'middle' : undefined;
}

const DST_ZONE_PATTERNS: [RegExp, string][] = [
  [/\bcet cest\b/, 'Europe/Brussels'],
  [/\beet eest\b/, 'Europe/Athens'],
  [/\bwet west\b/, 'Europe/Lisbon'],
  [/\bhora (oficial )?(peninsular|espanola)\b/, 'Europe/Madrid'],
  [/\bhora oficial (de )?chile\b/, 'America/Santiago'],
];

/** Returns the time zone that `header` names, as in `Time (UTC+10)`. */
export function parseHeaderTimeZone(header: string): string | undefined {
  const words = normalizeHeader(header);
  const offset = /(utc|gmt) ?[-+−]\d[\d:.]*/i.exec(header)?.[0];
  const named = words.split(' ').find((word) => /^[a-z]{3,4}$/.test(word) && !Number.isNaN(parseOffsetHours(word)));
  return DST_ZONE_PATTERNS.find(([pattern]) => pattern.test(words))?.[1] ?? offset ?? named;
}

/** European markets use the standard-time abbreviation for local time all year. */
export const MARKET_ZONES: Record<string, string | undefined> = { cet: 'Europe/Brussels', eet: 'Europe/Athens' };

/** Like `parseHeaderTimeZone`, but maps CET and EET to their zones with DST. */
export function parseMarketTimeZone(header: string): string | undefined {
  const declared = parseHeaderTimeZone(header);
  return MARKET_ZONES[declared ?? ''] ?? declared;
}

export function isDateText(cell: string): boolean {
  return !isNumber(cell) && createTimestampParser()(cell) !== undefined;
}

function findDateColumn(header: GridRow, sample: GridRow[]): number | undefined {
  const hasDates = (column: number): boolean =>
    sample.slice(0, 5).some(({ cells: { [column]: cell = '' } }) => {
      return createTimestampParser()(cell) && (!isNumber(cell) || TIME_NAME.test(toHeaderKey(header.cells[column])));
    });
  const scoreColumn = (column: number): number => {
    const name = header.cells[column];
    const varies = new Set(sample.map(({ cells }) => cells[column])).size > 1;
    const hasZone =
      parseHeaderTimeZone(name) || Number.isFinite(createTimestampParser()(sample[0].cells[column] ?? '')?.offsetHours);
    const score = (varies ? 4 : 0) + (hasZone ? 2 : 0) + (parseTimestampPosition(name) === 'start' ? 1 : 0);
    return NOT_THE_TIME.test(normalizeHeader(name)) ? -1 : score;
  };
  return listHeaderColumns(header)
    .filter(hasDates)
    .sort((a, b) => scoreColumn(b) - scoreColumn(a))[0];
}

/** `37`, or OMIE's `H10Q1` for the same. NaN for anything else. */
function parsePeriodNumber(cell: string): number {
  const [, hour, quarter] = /^h(\d\d?)q([1-4])$/i.exec(cell) ?? [];
  const number = hour ? 4 * (Number(hour) - 1) + Number(quarter) : parseNumber(cell, 'point');
  return Number.isInteger(number) && number >= 1 && number <= 300 ? number : NaN;
}

function inferNumbering(
  sample: GridRow[],
  time: number,
  minute: number | undefined,
  period: number | undefined,
): TimeNumbering {
  if (period === undefined || minute !== undefined) return { minute };
  const numbers = new Set(sample.map(({ cells }) => parsePeriodNumber(cells[period] ?? '') || 1));
  if (period === time) return { periods: !sample.some(({ cells }) => cells[period] === '0') };
  const perHour = Math.max(...numbers);
  const hours = sample.map(({ cells }) => cells[time]);
  const countsHours = hours.slice(0, 5).every(isNumber) && !hours.includes('0');
  return countsHours && numbers.size === perHour && [2, 4, 6, 12].includes(perHour)
    ? { part: { column: period, perHour } }
    : {};
}

/** Detects the time columns from `header` and the `sample` rows. `selected` holds the user's overrides. */
export function findTimeColumns(
  header: GridRow,
  sample: GridRow[],
  selected: { date?: number; time?: number } = {},
): TimeColumns | undefined {
  const minute = findColumn(header, MINUTE_NAME);
  const [year, month, day] = [
    /^(year|yr|yyyy|ano|anio|jahr|annee)$/,
    /^(month|mo|mon|mes|monat|mois)$/,
    /^(day|dy|dd|dia|tag|jour)$/,
  ].map((key) => findColumn(header, key));
  const timeHoldsDates =
    selected.time !== undefined && sample.some(({ cells }) => createTimestampParser()(cells[selected.time!] ?? ''));
  const date = selected.date ?? (timeHoldsDates ? selected.time : findDateColumn(header, sample));
  const otherColumns = listHeaderColumns(header).filter((column) => column !== date);
  const period = otherColumns.find(
    (column) =>
      PERIOD_NAME.test(toHeaderKey(header.cells[column])) &&
      sample.slice(0, 5).some(({ cells }) => parsePeriodNumber(cells[column] ?? '') >= 1),
  );
  const time =
    (selected.time === date ? undefined : selected.time) ??
    otherColumns.find((column) => sample.slice(0, 5).some(({ cells }) => /^\d\d?:\d\d/.test(cells[column] ?? ''))) ??
    otherColumns.find((column) => HOUR_NAME.test(toHeaderKey(header.cells[column]))) ??
    period;
  const numbering = time === undefined ? {} : inferNumbering(sample, time, minute, period);
  if (date !== undefined) {
    const parse = createTimestampParser();
    const hasClock = sample.some(({ cells }) => parse(cells[date] ?? '')?.hours);
    return hasClock || time === undefined ? { kind: 'stamp', date } : { kind: 'stamp', date, time, ...numbering };
  }
  if (time === undefined) return undefined;
  if (month !== undefined && day !== undefined) return { kind: 'parts', year, month, day, time, ...numbering };
  const dayOfYear = findColumn(header, /^(doy|dayofyear|julianday)$/) ?? day;
  return dayOfYear === undefined ? undefined : { kind: 'parts', year, day: dayOfYear, time, ...numbering };
}

/** Returns a function that parses a row's timestamp, or returns the index of the invalid column. */
export function createTimestampReader(
  columns: Exclude<TimeColumns, { kind: 'none' }>,
  sample: GridRow[],
): (row: GridRow) => RawTimestamp | number {
  const parse = createTimestampParser();
  const readNumber = ({ cells }: GridRow, column: number): number => parseNumber(cells[column] ?? '', 'point');
  const parseMonth = (row: GridRow, column: number): number =>
    readNumber(row, column) || parseMonthNumber(row.cells[column] ?? '');
  const { time, minute, part, repeated } = columns;
  // Bare numbers are hours, unless they are all Excel's fractions of a day, or run to 2300 as in 0630.
  const datedRows = sample.filter((row) => typeof parseRowDate(row) !== 'number');
  const numericTimes = time === undefined ? [] : datedRows.map((row) => readNumber(row, time)).filter(Number.isFinite);
  const isDayFraction = numericTimes.every((value) => value <= 1) && numericTimes.some((value) => value % 1 !== 0);
  const isMilitary = numericTimes.some((value) => value >= 100);

  function parseRowDate(row: GridRow): RawTimestamp | number {
    if (columns.kind === 'stamp') return parse(row.cells[columns.date] ?? '') ?? columns.date;
    const year = columns.year === undefined ? TYPICAL_YEAR : readNumber(row, columns.year);
    const [month, day] = [
      columns.month === undefined ? 1 : parseMonth(row, columns.month),
      readNumber(row, columns.day),
    ];
    const ms = columns.month === undefined ? convertDayOfYearToMs(year, day) : toDateMs(year, month, day);
    if (!Number.isNaN(ms)) return { dayFirstMs: ms, monthFirstMs: ms, hours: 0, offsetHours: NaN };
    // Some files give the month, and beside it the day of the year.
    const countedMs = convertDayOfYearToMs(year, day);
    if (new Date(countedMs).getUTCMonth() + 1 === month)
      return { dayFirstMs: countedMs, monthFirstMs: countedMs, hours: 0, offsetHours: NaN };
    if (Number.isNaN(toDateMs(year, 1, 1))) return columns.year!;
    return Number.isNaN(toDateMs(year, month, 1)) ? columns.month! : columns.day;
  }

  if (columns.kind === 'stamp' && time === undefined)
    return ({ cells }) => parse(cells[columns.date] ?? '') ?? columns.date;
  return (row) => {
    const timestamp = parseRowDate(row);
    if (typeof timestamp === 'number' || time === undefined) return timestamp;
    if (columns.periods) {
      timestamp.hours = parsePeriodNumber(row.cells[time] ?? '');
      return timestamp.hours ? timestamp : time;
    }
    const value = readNumber(row, time);
    const clock = Number.isNaN(value) && row.cells[time] ? parseTimeOfDay(row.cells[time]) : undefined;
    const hours =
      clock?.hours ?? (isMilitary ? Math.floor(value / 100) + (value % 100) / 60 : value * (isDayFraction ? 24 : 1));
    if (!(hours >= 0 && (hours <= 24 || (value === 25 && minute === undefined)))) return time;
    const minutes = minute === undefined || clock ? 0 : readNumber(row, minute);
    if (!(minutes >= 0 && minutes <= 60)) return minute!;
    const hourFraction = part ? readNumber(row, part.column) / part.perHour : 1;
    if (!(hourFraction > 0 && hourFraction <= 1)) return part!.column;
    timestamp.hours = hours + minutes / 60 + (part ? hourFraction - 1 : 0) - (columns.hoursFromOne ? 1 : 0);
    if (repeated && /^(y|yes|true)$/i.test(row.cells[repeated.column])) timestamp.offsetHours = repeated.offsetHours;
    if (clock && !Number.isNaN(clock.offsetHours)) timestamp.offsetHours = clock.offsetHours;
    return timestamp;
  };
}
