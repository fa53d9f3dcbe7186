// Parses schedules of 12 months by 24 hours, pasted from SAM or a spreadsheet.
import { InputError } from '../../util/errors';
import { splitIntoChunks, range } from '../../util/numbers';
import { formatTimeOfDay, MONTH_NAMES } from '../../util/time';
import { parseHourOfDay } from '../../model/market/tariff';
import { findCurrencyInText } from '../../model/market/tariff-currency';
import type { MonthHourGrid } from '../../model/market/tariff-grids';
import { isTimeRange, parseHours, parseOrdinal } from '../day-labels';
import { formatCountWithNoun, quoteText } from '../files';
import { parseMonthNumber } from '../series/timestamps';
import { parseTimestampPosition } from '../series/time-columns';
import { parseMeasureUnit } from '../series/units';
import { translateChineseTerms } from '../tables/chinese';
import { normalizeHeader, type TableGrid, type GridRow } from '../tables/grid';
import { isNumber, parseNumber, inferDecimalMark } from '../tables/numbers';

export interface GridsReading {
  /** January first and midnight first. Of two grids, the first is for weekdays. */
  grids: MonthHourGrid[];
  /** The day type in the title of a single grid. */
  days?: 'weekdays' | 'weekends';
  /** As the titles or the cells state them. */
  priceUnit?: string;
  currency?: string;
  /** Describes each reordering and assumption. */
  notes: string[];
}

const LAYOUT_HINT = 'Copy 12 rows of months by 24 columns of hours, with any headings above and on the left.';
const WEEKENDS =
  /week ?ends?|\bnon ?(working|business|weekday)|inhabil|\bsat(urdays?)?( \w+)? sun|fin(es)? de semana|no (laborable|habil)|wochenende/g;
const WEEKDAYS = /week ?days?|work(ing)? ?days?|business days?|\bmon(days?)?( \w+)? fri|laborable|habil|werktag/;
const DAY_NAME = /\b(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(days?)?\b|\b(lunes|sabados?|domingos?)\b/;

const createError = (problem: string): InputError => new InputError(`The pasted grid: ${problem}`);

/** Returns 0 to 11 for `Jul`, `julio`, `Jul-24`, `2024-07`, `1/7/24`, `7月` or `7`; otherwise a value outside that range. */
function parseMonthIndex(label: string): number {
  const [, day, month] = /^(\d\d?)[-/.](\d\d?)[-/.](?:\d\d){1,2}$/.exec(label)?.map(Number) ?? [];
  if (day === 1 || month === 1) return day * month - 1;
  const digits = /^(?:m|\d{4}[-/.年])?(\d\d?) ?(?:月份?|[-/.]0?1|[-/.]\d{4})?$/i.exec(label)?.[1];
  return (digits ? Number(digits) : parseMonthNumber(/\p{L}{3,}/u.exec(label)?.[0] ?? '')) - 1;
}

/** Returns 0 to 24 for `06:00`, `0600`, `6am`, `06-07`, `HE7` or `6`; otherwise NaN. */
function parseHour(text: string): number {
  const label = text.replace(/^(\d\d)00$/, '$1:00').replace(/(?<=\d)[ap]$/i, '$&m');
  const readings = [parseHours(label), parseOrdinal(label), parseHourOfDay(label)];
  return readings.find((hour) => Number.isInteger(hour) && hour <= 24) ?? NaN;
}

/** Returns the hour of the day that each label stands for, with 0 for the hour that begins at midnight. */
function parseHourIndices(labels: string[], title: string): number[] {
  const hours = labels.map(parseHour);
  const position = labels.every(isTimeRange)
    ? 'start'
    : parseTimestampPosition(/\b(hours?|hora|time)[ -](de )?\w+|^he$/i.exec(title)?.[0] ?? '');
  const areOrdinals = labels.every((label) => parseOrdinal(label) >= 0);
  if (!position && !areOrdinals && hours.slice(1, -1).includes(24))
    throw createError(
      'the heading "24:00" could begin its hour or end it. Write "Hour beginning" or "Hour ending" above it.',
    );
  const isOneBased = hours[0] === 1 || (areOrdinals && hours.includes(24)) || /^he/i.test(labels[0]);
  const marksEnd = position ? position === 'end' : isOneBased;
  return hours.map((hour) => (hour + (marksEnd ? 23 : 0)) % 24);
}

/** Returns `indices` if each of 0 to `labels.length - 1` occurs once; otherwise throws, and names the label. */
function validateIndices(indices: number[], labels: string[], expected: string): number[] {
  indices.forEach((value, index) => {
    const isValid = value >= 0 && value < labels.length;
    if (isValid && indices.indexOf(value) === index) return;
    const problem = isValid ? 'comes twice' : `is not the name of ${expected}`;
    throw createError(`the heading ${quoteText(labels[index])} ${problem}. Correct it, or copy the cells alone.`);
  });
  return indices;
}

function parseDayType(title: string): GridsReading['days'] {
  const words = normalizeHeader(
    title.replace(/非工作日|双休日?/g, ' weekend ').replace(/平日|周一.周五/g, ' weekday '),
  );
  const otherWords = words.replace(WEEKENDS, '');
  const [isWeekend, isWeekday] = [otherWords !== words, WEEKDAYS.test(otherWords)];
  if (isWeekday !== isWeekend) return isWeekend ? 'weekends' : 'weekdays';
  if (isWeekend || !DAY_NAME.test(words)) return undefined;
  throw createError(
    `the title ${quoteText(title)} names days that are neither Monday to Friday nor the weekend. Paste those two, and enter other days as periods.`,
  );
}

function splitRows(text: string): GridRow[] {
  const delimiter = [/\t/, /;/].find((pattern) => pattern.test(text)) ?? (/\d +[-\d]/.test(text) ? / +/ : /,/);
  return text.split(/\r\n?|\n/).map((line, index) => {
    const cells = line.split(delimiter).map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
    return { number: index + 1, cells: cells.slice(0, cells.findLastIndex(Boolean) + 1) };
  });
}

/** Returns the `width` numbers that follow the first `labelCount` cells of a row. */
function parseValues(
  { number, cells }: GridRow,
  labelCount: number,
  width: number,
  mark: TableGrid['decimalMark'],
): number[] {
  if (cells.length !== labelCount + width)
    throw createError(
      `row ${number} has ${formatCountWithNoun(cells.length - labelCount, 'value')}, not ${width}. ${LAYOUT_HINT}`,
    );
  return cells.slice(labelCount).map((cell, index) => {
    const subject = `row ${number}, column ${labelCount + index + 1}: ${cell ? quoteText(cell) : 'an empty cell'}`;
    if (!isNumber(cell)) throw createError(`${subject} is not a number. Correct that cell.`);
    if (!mark && parseNumber(cell, 'point') !== parseNumber(cell, 'comma'))
      throw createError(`${subject} could hold decimals or thousands. Copy the cells with two or four decimals.`);
    return parseNumber(cell, mark);
  });
}

/** Reads one grid, or two one above the other. Months may run down or across, and the headings give the order. */
export function readPastedGrids(text: string): GridsReading {
  const allRows = splitRows(text);
  const width = allRows.some(({ cells }) => cells.filter(isNumber).length > 13) ? 24 : 12;
  const height = (12 * 24) / width;
  const isAxis = ({ cells }: GridRow): boolean => {
    const indices = cells.slice(-width).map(width === 24 ? parseHour : parseMonthIndex);
    return indices.length === width && indices.every((value, index) => value % width === (indices[0] + index) % width);
  };
  const numericRows = allRows.filter(({ cells }) => cells.slice(1).filter(isNumber).length > 1);
  const dataRows = numericRows.length % height === 0 ? numericRows : numericRows.filter((row) => !isAxis(row));
  if (![height, 2 * height].includes(dataRows.length))
    throw createError(`it has ${formatCountWithNoun(dataRows.length, 'row')} of numbers. ${LAYOUT_HINT}`);
  const footerRows = allRows.slice(dataRows.at(-1)!.number);
  const footer = footerRows.flatMap(({ cells }) => cells).join(' ');
  const decimalMark = inferDecimalMark(dataRows);
  const notes = new Set<string>();

  let headings: string[] | undefined;
  const blocks = splitIntoChunks(dataRows, height).map((rows, blockIndex) => {
    const precedingRows = allRows.slice(blockIndex && dataRows[height - 1].number, rows[0].number - 1);
    const headingRow = precedingRows.findLast(({ cells }) => cells.filter(Boolean).length >= width);
    // A second grid without headings has those of the first.
    headings = headingRow?.cells.slice(-width) ?? headings;
    const title = precedingRows
      .flatMap((row) => (row === headingRow ? row.cells.slice(0, -width) : row.cells))
      .filter((cell) => cell && !/^(months?|hours?|mes|hora|月份?)$/i.test(cell))
      .join(' ');
    const firstCells = rows.map(({ cells }) => cells[0]);
    const labelCount = !firstCells.some(isNumber) || rows.every(({ cells }) => cells.length > width) ? 1 : 0;
    const values = rows.map((row) => parseValues(row, labelCount, width, decimalMark));
    const rowLabels = labelCount && firstCells.some(Boolean) ? firstCells : undefined;
    return { title, values, labels: width === 24 ? [rowLabels, headings] : [headings, rowLabels] };
  });
  const titles = blocks.map(({ title }) => title);
  if (footerRows.some(isAxis) || (!titles[0] && titles[1] && parseDayType(footer)))
    throw createError(`it has headings below its numbers. ${LAYOUT_HINT}`);

  const [, fromMonth = '', toMonth = ''] =
    /(\p{L}{3,})(?: \d+)?(?: to | a | ?[-–] ?)(\p{L}{3,})/u.exec(titles[0]) ?? [];
  if (
    !blocks[0].labels[0] &&
    parseMonthNumber(toMonth) > 0 &&
    parseMonthNumber(fromMonth) === parseMonthNumber(toMonth) + 1
  )
    throw createError(`its title begins the year in ${fromMonth}, but its months have no headings. Copy them too.`);

  const grids = blocks.map(({ values, labels: [monthLabels, hourLabels] }) => {
    const months = monthLabels ? validateIndices(monthLabels.map(parseMonthIndex), monthLabels, 'a month') : range(12);
    const hours = hourLabels
      ? validateIndices(parseHourIndices(hourLabels, titles.join(' ')), hourLabels, 'a whole hour')
      : range(24);
    if (!monthLabels) notes.add('The months have no headings, and were read from January.');
    else if (months[0] > 0)
      notes.add(`The months begin with ${MONTH_NAMES[months[0]]}, and were put in calendar order.`);
    if (!hourLabels) notes.add('The hours have no headings, and were read from midnight.');
    else
      notes.add(
        `The hour headed ${quoteText(hourLabels[0])} is ${formatTimeOfDay(hours[0])} to ${formatTimeOfDay(hours[0] + 1)}.`,
      );
    const getValue = (month: number, hour: number): number =>
      width === 24 ? values[month][hour] : values[hour][month];
    return range(12).map((month) => range(24).map((hour) => getValue(months.indexOf(month), hours.indexOf(hour))));
  });

  const [upperDays, lowerDays] = titles.map(parseDayType);
  if (grids.length === 2) {
    if (upperDays === lowerDays && (upperDays || titles[0] !== titles[1]))
      throw createError(
        `the titles ${titles.map(quoteText).join(' and ')} do not tell weekdays from weekends. Title them so, or paste each by itself.`,
      );
    const isWeekendFirst = upperDays === 'weekends' || lowerDays === 'weekdays';
    if (isWeekendFirst) grids.reverse();
    notes.add(`The first grid is for ${isWeekendFirst ? 'weekends' : 'weekdays'}.`);
  }
  const units = new Set(
    [...titles, footer].flatMap((title) => parseMeasureUnit('price', normalizeHeader(title)) ?? []),
  );
  if (units.size > 1) throw createError('its titles give different units. Convert one of the grids.');
  return {
    grids,
    days: grids.length === 1 ? upperDays : undefined,
    priceUnit: [...units][0],
    currency: findCurrencyInText(translateChineseTerms([dataRows[0].cells.at(-1), ...titles, footer].join(' '))),
    notes: [...notes],
  };
}
