// Splits pasted text or a small file into titles, a header and data rows, with one interval in each row.
import { InputError } from '../util/errors';
import { range } from '../util/numbers';
import { createQuestionError, type ReadOptions } from './import-spec';
import { findPowerUnit, isAmount, isAmountOrTime, isMoneyHeader, isTimeAxis } from './day-labels';
import { quoteText, type InputFile } from './files';
import { mergeUnitRows } from './series/layout';
import { findTimeColumns, isDateText, type TimeColumns } from './series/time-columns';
import type { TableGrid, GridRow } from './tables/grid';
import { isNumber } from './tables/numbers';
import { openTable } from './tables/open';
import { isJsonLike, decodeTextChunks } from './text';
import { isZip } from './unzip';

export interface DayTable {
  grid: TableGrid;
  /** Has a cell, possibly empty, for each column. */
  header: GridRow;
  rows: GridRow[];
  /** The source had its intervals across, so `Row.number` is a column number. */
  isHorizontal: boolean;
  titleText: string;
  /** Text below the data, without totals, which may have another unit. */
  footerText: string;
  /** The column of times of day or interval numbers. */
  timeColumn?: number;
  /** Defined if each row has a date. */
  dateColumns?: Exclude<TimeColumns, { kind: 'none' }>;
}

const MAX_BYTES = 2_000_000;
const TIME_AND_VALUE = /^(\d+(?::\d\d){0,2})(?::? +|, *)(\S.*)$/;

export const getColumn = (rows: GridRow[], column: number): string[] => rows.map(({ cells }) => cells[column] ?? '');

/**
 * Splits text in which a comma may be a decimal mark: one list, times with values, or one column. Returns undefined
 * for any other text, which is an ordinary delimited table.
 */
function splitTypedText(file: InputFile, options: ReadOptions): GridRow[] | undefined {
  const text = [...decodeTextChunks(file)].join('');
  if (/[\t;|"]/.test(text)) return undefined;
  const lines = text.split('\n').map((line) => line.trim().replace(/^\[(?=-?\d)|(?<=\d)\]$/g, ''));
  const isData = (line: string): boolean => isAmount(line) || isAmountOrTime(line.split(/[, ，]/)[0]);
  const dataLines = lines.filter(isData);
  if (dataLines.length === 0) return undefined;
  const heading = lines.slice(0, lines.findIndex(isData)).findLast(Boolean) ?? '';
  const headingParts = heading.split(/,(?! )/);
  const splitLines = (split: (line: string) => string[]): GridRow[] =>
    lines.flatMap((line, index) => (line ? { number: index + 1, cells: split(line) } : []));
  function isDecimalComma(example: string): boolean {
    if (options.decimalMark) return options.decimalMark === 'comma';
    const question = `${file.name}: ${quoteText(example)} could be one number or two. Is its comma a decimal mark?`;
    throw createQuestionError(options, 'decimalMark', question, { comma: 'Yes: one number', point: 'No: two numbers' });
  }

  if (dataLines.length === 1) {
    const [list] = dataLines;
    const isPairs = /^(-?\d+,\d\d?,){23,}$/.test(`${list},`) && isDecimalComma(list.split(',', 2).join());
    const separator = /[ ，]/.test(list) ? /，|,? +(?!\p{Sc}(?!\d))/u : ',';
    const cells = isPairs ? list.match(/-?\d+,\d+/g)! : list.replace(/[,.]$/, '').split(separator);
    return headingParts.length > 2 ? undefined : splitLines((line) => (line === list ? cells : [line]));
  }
  if (headingParts.length > 2) return undefined;
  const pairs = dataLines.map((line) => TIME_AND_VALUE.exec(line)?.slice(1) ?? ['', '']);
  if (isTimeAxis(pairs.map(([time]) => time)) && pairs.some(([, value]) => isAmount(value))) {
    const hasTwoCommas = dataLines.every((line) => /^[\d:]+,-?\d+,\d+$/.test(line));
    if (hasTwoCommas && headingParts.length < 2 && !isDecimalComma(pairs[0][1])) return undefined;
    return splitLines((line) => TIME_AND_VALUE.exec(line)?.slice(1) ?? line.split(','));
  }
  if (!dataLines.every(isAmount)) return undefined;
  if (headingParts.length === 2 && dataLines.every((line) => line.includes(','))) {
    // `30,25` is one number under `Price,$/MWh`, and two under `Price,MW`.
    const [left, right] = headingParts.map((part) => (isMoneyHeader(part) ? 'money' : findPowerUnit(part) && 'power'));
    const isDelimiter = dataLines.some((line) => /\.|,$/.test(line));
    if (left && right ? left !== right : isDelimiter || !isDecimalComma(dataLines[0])) return undefined;
  }
  return splitLines((line) => [line]);
}

function isDataRow({ cells }: GridRow): boolean {
  const firstCell = cells.find(Boolean) ?? '';
  if (isAmountOrTime(firstCell)) return true;
  return cells.some(isDateText) && (cells.some(isNumber) || (cells.length > 1 && /^\d.*:\d\d/.test(firstCell)));
}

/** Returns undefined if the file has no data rows, or more than `maxRowCount` rows. */
export function readDayTable(file: InputFile, options: ReadOptions, maxRowCount: number): DayTable | undefined {
  if (file.bytes.length > MAX_BYTES) return undefined;
  const typedRows = isZip(file.bytes) || isJsonLike(file) ? undefined : splitTypedText(file, options);
  const { grid } = openTable(file, options, ({ head }) => head.some(isDataRow));
  const sourceRows = typedRows ?? [...grid.rows()];
  if (sourceRows.length > maxRowCount) return undefined;

  // The horizontal layout is one row of values, alone or with one row of times.
  const wideRows = sourceRows.filter(
    ({ cells }) => cells.length > 3 && cells.filter((cell) => isAmountOrTime(cell) || isDateText(cell)).length > 3,
  );
  const isHorizontal =
    [1, 2].includes(wideRows.length) &&
    wideRows.filter(({ cells }) => cells.some(isDateText)).length < 2 &&
    sourceRows.every((row) => wideRows.includes(row) || !isDataRow(row));
  const lines = isHorizontal
    ? range(Math.max(...wideRows.map(({ cells }) => cells.length))).map((column) => ({
        number: column + 1,
        cells: getColumn(wideRows, column),
      }))
    : sourceRows;
  const [firstIndex, lastIndex] = [lines.findIndex(isDataRow), lines.findLastIndex(isDataRow)];
  if (firstIndex < 0 && wideRows.length > 2 && isTimeAxis(wideRows[0].cells.slice(1)))
    throw new InputError(`${file.name}: expected one row of values under the row of times. Copy only those two rows.`);
  if (firstIndex < 0) return undefined;

  const rows = lines.slice(firstIndex, lastIndex + 1);
  const leadingRows = lines.slice(0, firstIndex);
  // A row of units, whose first cell is empty or bracketed, may follow the row of names.
  const hasUnitRow =
    leadingRows.length > 1 && /^($|[[(])/.test(leadingRows.at(-1)!.cells[0]) && leadingRows.at(-2)!.cells[1];
  const namesRow = leadingRows.at(hasUnitRow ? -2 : -1);
  const names = namesRow ? mergeUnitRows({ ...grid, head: lines }, namesRow).cells : [];
  const columns = range(rows.reduce((width, { cells }) => Math.max(width, cells.length), names.length));
  const header = { number: rows[0].number - 1, cells: columns.map((column) => names[column] ?? '') };
  const titleRows = leadingRows.slice(0, hasUnitRow ? -2 : -1);
  if (isHorizontal) titleRows.push(...sourceRows.filter(({ number }) => number < wideRows[0].number));
  const footerRows = lines.slice(lastIndex + 1).filter(({ cells }) => !/total|sum|合计/i.test(cells[0]));

  const timeColumn = columns.find((column) => isTimeAxis(getColumn(rows, column)));
  // An exported schedule has a column of wall-clock time too, which is ambiguous in autumn.
  const standardTimeColumn = header.cells.findIndex((name) => /standard time/i.test(name));
  const dateColumns = findTimeColumns(header, rows, {
    date: isDateText(rows[0].cells[standardTimeColumn] ?? '') ? standardTimeColumn : undefined,
    time: namesRow ? undefined : timeColumn,
  });
  return {
    grid: typedRows ? { ...grid, decimalMark: undefined } : grid,
    header,
    rows,
    isHorizontal,
    titleText: titleRows.flatMap(({ cells }) => cells).join(' '),
    footerText: footerRows.flatMap(({ cells }) => cells).join(' '),
    timeColumn,
    dateColumns: dateColumns?.kind === 'none' ? undefined : dateColumns,
  };
}
