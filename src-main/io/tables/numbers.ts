import { range } from '../../util/numbers';
import { createQuestionError, type ReadOptions } from '../import-spec';
import { quoteText } from '../files';
import { createCellError, formatCellLocation, type TableGrid, type GridRow } from './grid';

const PLAIN_NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Could be thousands or decimals: `1,234` or `1.234`. */
const AMBIGUOUS_NUMBER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED_BY_COMMAS = /^[-+]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d+)?$/;
const GROUPED_BY_POINTS = /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/;
const NO_VALUE = /^([-–—?*.]*|-?nan|n[/.]?a\.?|n\/e|nd|nil|null|none|missing|m|-?inf(inity)?|#[a-z/]+0?[!?]?)$/i;

/**
 * Removes spreadsheet formatting: currency symbols, grouping spaces, and typographic, trailing or bracketed minus
 * signs.
 */
function stripFormatting(cell: string): string {
  return cell
    .normalize('NFKC')
    .replace(/^="(.*)"$|^'/, '$1')
    .replace(/(?<=\d)[ '’](?=\d{3}(\D|$))/g, '')
    .replace(/ ?\p{Sc} ?/u, '')
    .replace(/^[−–]/, '-')
    .replace(/^\((.*)\)$|^([\d.,]+)-$/, '-$1$2');
}

const [COMMA, MINUS, POINT, ZERO] = [44, 45, 46, 48];
const POWERS_OF_TEN = range(16).map((power) => Number(`1e${power}`));

/**
 * Fast path without regular expressions for a cell such as `-12.5`; otherwise NaN. Up to 15 digits are exact, so one
 * division rounds correctly.
 */
function parsePlainNumber(cell: string, mark = POINT): number {
  const from = cell.charCodeAt(0) === MINUS ? 1 : 0;
  if (cell.length === from || cell.length > 15) return NaN;
  let digits = 0;
  let decimals = 0;
  for (let i = from; i < cell.length; i++) {
    const code = cell.charCodeAt(i);
    if (code >= ZERO && code <= ZERO + 9) digits = 10 * digits + (code - ZERO);
    else if (code === mark && decimals === 0 && i > from && i < cell.length - 1) decimals = cell.length - 1 - i;
    else return NaN;
  }
  return (from ? 0 - digits : digits) / POWERS_OF_TEN[decimals];
}

/** Parses a finite number, or returns NaN. `mark` only resolves ambiguous cells such as `1,234`. */
export function parseNumber(cell: string, mark: TableGrid['decimalMark']): number {
  const plain = parsePlainNumber(cell, mark === 'comma' ? COMMA : POINT);
  if (!Number.isNaN(plain) || !cell || cell.length > 60) return plain;
  let text = cell;
  if (mark === 'comma' || !PLAIN_NUMBER.test(text)) {
    if (!/^-?\d+(,\d+)?$/.test(text)) text = stripFormatting(text);
    if (AMBIGUOUS_NUMBER.test(text)) text = text.replace(mark === 'comma' ? '.' : ',', '');
    else if (GROUPED_BY_COMMAS.test(text)) text = text.replaceAll(',', '');
    else if (GROUPED_BY_POINTS.test(text)) text = text.replaceAll('.', '');
    text = text.replace(',', '.');
    if (!PLAIN_NUMBER.test(text)) return NaN;
  }
  const value = Number(text);
  return Number.isFinite(value) ? value + 0 : NaN;
}

export function isNumber(cell: string | undefined): boolean {
  return !Number.isNaN(parseNumber(cell ?? '', 'point'));
}

/** Returns 1 if `cell` implies a decimal point, −1 if it implies a decimal comma, and otherwise 0. */
export function scoreDecimalMark(cell: string): number {
  const point = cell.lastIndexOf('.');
  if (cell.length > 60 || (point < 0 && !cell.includes(','))) return 0;
  if (point !== cell.length - 4 && !Number.isNaN(parsePlainNumber(cell))) return 1;
  const mark = /([.,])\d+(e[-+]?\d+)?\D{0,2}$/i.exec(cell)?.[1];
  return mark && isNumber(cell) && !AMBIGUOUS_NUMBER.test(stripFormatting(cell)) ? (mark === '.' ? 1 : -1) : 0;
}

/** Returns the decimal mark that a sum of `scoreDecimalMark` results implies, if any. */
export const selectDecimalMark = (pointScore: number): TableGrid['decimalMark'] =>
  pointScore > 0 ? 'point' : pointScore < 0 ? 'comma' : undefined;

/** Infers the decimal mark by majority over the numbers in `rows`. Returns undefined on a tie. */
export function inferDecimalMark(rows: Iterable<GridRow>): TableGrid['decimalMark'] {
  let pointScore = 0;
  for (const { cells } of rows) for (const cell of cells) pointScore += scoreDecimalMark(cell);
  return selectDecimalMark(pointScore);
}

export type CellReader = (row: GridRow, column: number) => number;

/** Returns a cell parser that gives NaN for a blank or a missing-value word, and throws for other non-numeric text. */
export function createNumberReader(grid: TableGrid, header: GridRow, options: ReadOptions): CellReader {
  const mark = options.decimalMark ?? grid.decimalMark;
  return (row, column) => {
    const cell = row.cells[column] ?? '';
    if (!mark && /[.,]\d{3}/.test(cell) && AMBIGUOUS_NUMBER.test(stripFormatting(cell))) {
      const location = formatCellLocation(grid, header, row.number, column);
      const text = `${location}: ${quoteText(cell)} could hold decimals or thousands. Save the numbers without thousands separators and with two or four decimals, or say which decimal mark the file uses.`;
      throw createQuestionError(options, 'decimalMark', text, {
        point: 'Point, as in 1,234.5',
        comma: 'Comma, as in 1.234,5',
      });
    }
    const value = parseNumber(cell, mark);
    if (!Number.isNaN(value) || NO_VALUE.test(cell)) return value;
    throw createCellError(grid, header, row, column, 'is not a number. Correct that cell.');
  };
}
