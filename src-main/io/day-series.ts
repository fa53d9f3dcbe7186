// Reads a day's prices or offers: a column or a row of values, with optional times, dates and titles.
import { InputError } from '../util/errors';
import { DAY_MS, formatIsoDate, isTimeZone } from '../util/time';
import { createQuestionError, type ReadOptions } from './import-spec';
import { computeIntervalsByCount, computeIntervalsByTime, formatTimeZoneName } from './day-intervals';
import type { TimeInterval, SeriesRow } from './day-intervals';
import { isAmount, isAmountOrTime, isTimeAxis, isTimeRange, parseHours, parseOrdinal, stripUnit } from './day-labels';
import { getColumn, type DayTable } from './day-table';
import { quoteText } from './files';
import { parseClock, type Clock } from './series/clock';
import { selectNearestDateMs, createTimestampParser } from './series/timestamps';
import {
  listTimeColumns,
  parseMarketTimeZone,
  createTimestampReader,
  parseTimestampPosition,
} from './series/time-columns';
import { translateChineseTerms } from './tables/chinese';
import { createCellError, normalizeHeader } from './tables/grid';
import { createNumberReader, inferDecimalMark } from './tables/numbers';

export interface DaySeriesRequest {
  noun: 'price' | 'offer';
  /** Returns those of the numeric `columns` that may hold the values. More than one raises a question. */
  selectColumns: (headings: string[], columns: number[]) => number[];
  /** The default date. It also resolves an ambiguous date such as `07/08/2021`. */
  date: string;
  /** The default time zone: a zone name, or `site` for the site's standard time. */
  defaultClock: string;
  utcOffsetHours: number;
  options: ReadOptions;
}

export interface DaySeries {
  entries: (TimeInterval & { location: string; value: number })[];
  /** The header of the value column. */
  heading: string;
  /** The other text that may state their unit or currency. */
  unitText: string;
  /** The first date, if the rows or a title declare it. */
  statedDate?: string;
  /** The time zone that was assumed, if the source declares none. */
  assumedClock?: string;
  /** What was assumed or ignored, as sentences without the file's name. */
  notes: string[];
}

const HOUR_HEADING = /^(hours?( ending| beginning)?|he|hr|time|period|interval|hora|heure|stunde)$/;
const DATE_IN_TEXT =
  /\d{4} ?[-/.年] ?\d\d? ?[-/.月] ?\d\d?|\b\d\d?[-/.]\d\d?[-/.]\d{4}|\b\d\d?(?:st|nd|rd|th)?(?: de |[- ])[a-z]{3,10}\.?,?(?: de |[- ])\d{4}|\b[a-z]{3,10}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}/gi;
/** Precedes the date on which a file was created, which is not the date of its values. */
const CREATION_LABEL =
  /\b(export|generat|generad|creat|cread|print|sent|enviad|submit|issue|emitid|publi[sc]|updat|download|saved|as of)\w*(\W+(on|at|el|date|time))*\W*$/i;

function findTitleDate(text: string, nearDate: string): string | undefined {
  const [timestamp] = [...text.matchAll(DATE_IN_TEXT)]
    .filter(({ index }) => !CREATION_LABEL.test(translateChineseTerms(text.slice(Math.max(0, index - 30), index))))
    .flatMap(([date]) => createTimestampParser()(date) ?? []);
  return timestamp && formatIsoDate(selectNearestDateMs(timestamp, Date.parse(nearDate)), 0);
}

function resolveTimeZone(fileName: string, timeZoneName: string, utcOffsetHours: number): Clock {
  if (timeZoneName.toLowerCase() === 'site' || (timeZoneName === 'cst' && utcOffsetHours === 8)) return utcOffsetHours;
  const clock = parseClock(timeZoneName);
  if (clock !== undefined || isTimeZone(timeZoneName)) return clock ?? timeZoneName;
  throw new InputError(
    `${fileName}: ${quoteText(timeZoneName)} is not a clock. Enter UTC, an offset such as +9:30, or a zone such as Europe/Madrid.`,
  );
}

/** Returns the column of values, the column of their times if any, and the headings of the unused numeric columns. */
function selectValueColumn(
  table: DayTable,
  { noun, selectColumns, options }: DaySeriesRequest,
): { column: number; timeColumn?: number; unused: string[] } {
  const { grid, header, rows, dateColumns } = table;
  const timeColumns = dateColumns ? listTimeColumns(dateColumns) : [];
  const populatedColumns = [...header.cells.keys()].filter(
    (column) => !timeColumns.includes(column) && getColumn(rows, column).some(isAmount),
  );
  const nonAxes = populatedColumns.filter((column) => !isTimeAxis(getColumn(rows, column)));
  // Values may count up as hours do. They are then the last column, unless its heading names a time.
  const lastColumn = populatedColumns
    .slice(-1)
    .filter((column) => !HOUR_HEADING.test(normalizeHeader(header.cells[column])));
  const numeric = nonAxes.length ? nonAxes : lastColumn;
  if (!numeric.length)
    throw new InputError(`${grid.name}: there are times, but no ${noun}s beside them. Copy the ${noun}s too.`);
  const timeColumn = numeric.includes(table.timeColumn!) ? undefined : table.timeColumn;
  // Without a time axis, the values fill the day in their order. That would misread these layouts.
  const hasUnusableTimes = (): boolean =>
    rows[0].cells.some((cell) => parseHours(cell) <= 24 && !isAmount(cell)) ||
    (numeric.length > 1
      ? numeric.some((column) => !header.cells[column] || isTimeAxis(getColumn(rows, column).reverse()))
      : isTimeAxis(getColumn(rows, numeric[0]).filter((_, index) => index % 2 === 0)));
  if (!dateColumns && timeColumn === undefined && hasUnusableTimes())
    throw new InputError(
      `${grid.name}: expected one day’s ${noun}s in one column or one row, alone or beside times that rise. Copy them in that layout.`,
    );

  // A currency sign in the cells identifies a column as a heading does.
  const headings = header.cells.map((name, column) => name || (/\p{Sc}/u.exec(rows[0].cells[column])?.[0] ?? ''));
  const getLabel = (column: number): string => headings[column] || `Column ${column + 1}`;
  const selected = options[`${noun}Column`]?.toLowerCase();
  const matches = selected
    ? numeric.filter((column) => [String(column + 1), headings[column].toLowerCase()].includes(selected))
    : selectColumns(headings, numeric);
  if (matches.length === 1)
    return { column: matches[0], timeColumn, unused: numeric.filter((other) => other !== matches[0]).map(getLabel) };
  const problem = selected
    ? `no single column of numbers is ${quoteText(selected)}`
    : `several columns could hold the ${noun}s`;
  const choices = (matches.length ? matches : numeric).map((column) => [column + 1, getLabel(column)]);
  throw createQuestionError(
    options,
    `${noun}Column`,
    `${grid.name}: ${problem}. Which holds them?`,
    Object.fromEntries(choices),
  );
}

/** Returns the text of the columns that repeat one unit or time zone. A merged cell has it in the first row only. */
function readConstantColumns({ header, rows }: DayTable, valueColumn: number): { unit: string; clock: string } {
  const [{ cells }] = rows;
  const readText = (isRelevant: (words: string, column: number) => boolean): string =>
    cells
      .filter((cell, column) => {
        const isConstant = !isAmountOrTime(cell) && getColumn(rows, column).every((other) => !other || other === cell);
        return isConstant && isRelevant(normalizeHeader(header.cells[column]), column);
      })
      .join(' ');
  // A unit belongs to the nearest number on its left.
  const isValueUnitColumn = (column: number): boolean =>
    !cells.slice(Math.min(column, valueColumn + 1), Math.max(column, valueColumn)).some(isAmount);
  return {
    unit: readText((words, column) => /^$|\bunits?\b|unidad|uom|currency/.test(words) && isValueUnitColumn(column)),
    clock: readText((words) => /^$|zon[ae]|\btz\b|clock|time|offset/.test(words)),
  };
}

/** Returns the date and the time of each row. `date` is the first date of a table without dates. */
function readRowTimes(table: DayTable, labelColumn: number, date: string, { dateOrder }: ReadOptions): SeriesRow[] {
  const { grid, header, rows, dateColumns } = table;
  const readTimestamp = dateColumns && createTimestampReader(dateColumns, rows);
  const labels = getColumn(rows, labelColumn);
  let dateMs = Date.parse(date);
  return rows.map((row, index) => {
    const label = labels[index];
    const location = `${grid.name}, ${table.isHorizontal ? 'column' : 'row'} ${row.number}`;
    if (!readTimestamp) {
      // The times may continue past midnight.
      if (parseHours(label) < parseHours(labels[index - 1] ?? '') - 12) dateMs += DAY_MS;
      return { location, label, dateMs, hours: parseHours(label), offsetHours: NaN };
    }
    const timestamp = readTimestamp(row);
    if (typeof timestamp === 'number')
      throw createCellError(
        grid,
        header,
        row,
        timestamp,
        'is not a time such as 2024-07-15 06:00. Write it in that form.',
      );
    const orderedMs = dateOrder && timestamp[dateOrder === 'dmy' ? 'dayFirstMs' : 'monthFirstMs'];
    if (Number.isNaN(orderedMs)) throw new InputError(`${location}: its date is not in the order ${dateOrder}.`);
    return { ...timestamp, location, label, dateMs: orderedMs ?? selectNearestDateMs(timestamp, dateMs) };
  });
}

/** Throws an `InputError` that names the cause, or a `QuestionError` if an answer would resolve it. */
export function readDaySeries(table: DayTable, request: DaySeriesRequest): DaySeries {
  const { grid, header, rows, dateColumns, titleText } = table;
  const { noun, options } = request;
  if (options.stamp === 'middle')
    throw new InputError(
      `${grid.name}: the times of a day’s ${noun}s must mark the start or the end of each interval.`,
    );
  const { column, timeColumn, unused } = selectValueColumn(table, request);
  const labelColumn = (dateColumns ? (dateColumns.time ?? listTimeColumns(dateColumns)[0]) : timeColumn) ?? -1;
  const constants = readConstantColumns(table, column);
  const headingText = `${titleText} ${header.cells.join(' ')}`;
  const titleDate = dateColumns ? undefined : findTitleDate(headingText, request.date);
  const timedRows = readRowTimes(table, labelColumn, titleDate ?? request.date, options);

  const cells = getColumn(rows, column).map(stripUnit);
  const decimalMark = inferDecimalMark([{ number: 0, cells }]) ?? grid.decimalMark;
  const readNumber = createNumberReader({ ...grid, decimalMark }, header, options);
  const valueRows = timedRows.map((row, index) => {
    const number = rows[index].number;
    // Empty rows are ignored only if the other rows fill a day.
    if (labelColumn < 0 && number > rows[index - 1]?.number + 1 && rows.length % 24 > 0)
      throw new InputError(`${grid.name}, row ${number - 1}: there is a gap, as this row is empty. Fill it in.`);
    const value = readNumber({ number, cells: header.cells.with(column, cells[index]) }, column);
    if (Number.isNaN(value)) throw new InputError(`${row.location}: there is a gap, as it has no ${noun}. Fill it in.`);
    return { ...row, value };
  });
  const getWallMs = ({ dateMs, hours }: SeriesRow): number => dateMs + (hours / 24) * DAY_MS;
  if (valueRows.every((row, index) => index === 0 || getWallMs(row) < getWallMs(valueRows[index - 1])))
    valueRows.reverse();

  const timeHeading = header.cells[labelColumn] ?? '';
  const declaredTimeZone = /standard time/i.test(timeHeading)
    ? 'site'
    : (parseMarketTimeZone(timeHeading) ??
      parseMarketTimeZone(`${constants.clock} ${dateColumns ? titleText : headingText}`));
  const timeZoneName = options.clock ?? declaredTimeZone ?? request.defaultClock;
  const clock = resolveTimeZone(grid.name, timeZoneName, request.utcOffsetHours);
  const usesClock = valueRows.some(({ offsetHours }) => Number.isNaN(offsetHours));
  const [first, last] = [valueRows[0], valueRows.at(-1)!];
  const isNumbered =
    valueRows.every(({ label, hours }) => Number.isNaN(hours) || parseOrdinal(label) >= 0) &&
    dateColumns?.minute === undefined &&
    !dateColumns?.part;
  const hasRanges = isTimeRange(first.label) && Number.isNaN(first.offsetHours);
  const position = options.stamp ?? (hasRanges ? 'start' : parseTimestampPosition(timeHeading));
  const endsAtMidnight = first.hours > 0 && (last.hours === 24 || (last.hours === 0 && first.hours <= 1));
  const marksEnd = position ? position === 'end' : endsAtMidnight;
  const days = [...new Set(valueRows.map(({ dateMs }) => dateMs))];
  const subject = header.cells[column] ? `${grid.name}, under ${quoteText(header.cells[column])}` : grid.name;
  const intervals = isNumbered
    ? days
        .map((dayMs) => valueRows.filter(({ dateMs }) => dateMs === dayMs))
        .flatMap((dayRows) => computeIntervalsByCount(dayRows, clock, subject, noun))
    : computeIntervalsByTime(valueRows, clock, { marksEnd, allowsShortStart: noun === 'offer' });

  const headerText = unused.length || labelColumn >= 0 ? '' : header.cells.join(' ');
  const isClockNotable = declaredTimeZone ?? dateColumns;
  return {
    entries: valueRows.map(({ location, value }, index) => ({ ...intervals[index], location, value })),
    heading: header.cells[column],
    unitText: [rows[0].cells[column], headerText, constants.unit, titleText, table.footerText].join(' '),
    statedDate: dateColumns ? formatIsoDate(first.dateMs, 0) : titleDate,
    assumedClock: usesClock && !declaredTimeZone ? timeZoneName : undefined,
    notes: [
      titleDate && titleDate !== request.date && `the heading dates these ${noun}s ${titleDate}, not ${request.date}.`,
      unused.length > 0 &&
        `the ${noun}s are those under ${quoteText(header.cells[column])}. Not used: ${unused.map(quoteText).join(', ')}.`,
      !isNumbered && !position && marksEnd && 'the last time is midnight, so each time was read as its interval’s end.',
      usesClock &&
        isClockNotable &&
        !options.clock &&
        timeZoneName !== 'site' &&
        `the times were read in ${formatTimeZoneName(clock)}.`,
    ].filter((note) => typeof note === 'string'),
  };
}
