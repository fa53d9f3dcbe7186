import writeExcelFile, { type CellObject } from 'write-excel-file/node';
import { formatCell, formatColumnHeader, type Cell, type NumberCell, type Table } from '../util/table';
import { sum } from '../util/numbers';
import { MONTH_NAMES } from '../util/time';

export interface Worksheet {
  /** At most 31 characters, and never user input. */
  name: string;
  table: Table;
}

interface ColumnLayout {
  /** In characters. */
  width: number;
  numeric: boolean;
  dated: boolean;
}

const MAX_COLUMN_WIDTH = 90;
const LINE_POINTS = 15;
/** Excel's limit. */
const MAX_ROW_HEIGHT_POINTS = 409;
/** The number of rows sampled to compute a column's width. */
const WIDTH_SAMPLE_ROWS = 300;
const HEADER_STYLE = { fontWeight: 'bold', backgroundColor: '#E6F0F8', alignVertical: 'bottom', wrap: true } as const;

/** Workbook dates have no time zone, so the site's local time is stored unchanged. */
function createDateCell(text: string): CellObject | undefined {
  const month = MONTH_NAMES.findIndex((name) => name.startsWith(text.slice(0, 3)));
  const [value, format] = /^\d{4}-\d\d-\d\d$/.test(text)
    ? [new Date(text), 'yyyy-mm-dd']
    : /^\d{4}-\d\d-\d\d \d\d:\d\d$/.test(text)
      ? [new Date(`${text.replace(' ', 'T')}Z`), 'yyyy-mm-dd hh:mm']
      : /^[A-Z][a-z]{2} \d{4}$/.test(text) && month >= 0
        ? [new Date(Date.UTC(Number(text.slice(4)), month)), 'mmm yyyy']
        : [];
  return value && value.getUTCFullYear() > 1900 ? { type: Date, value, format, align: 'left' } : undefined;
}

function getNumberFormat({ decimals, style }: NumberCell): string {
  const fraction = decimals > 0 ? `.${'0'.repeat(decimals)}` : '';
  return style === 'percent' ? `0${fraction}%` : `#,##0${fraction}`;
}

/** Returns the height of wrapped `text` in points, because not all spreadsheets fit row heights automatically. */
function computeRowHeight(text: string, width: number): number {
  const lineCount = sum(text.split('\n').map((line) => Math.max(1, Math.ceil(line.length / (0.9 * width)))));
  return Math.min(MAX_ROW_HEIGHT_POINTS, LINE_POINTS * lineCount);
}

function createCell(cell: Cell, { width, dated }: ColumnLayout): CellObject | null {
  if (cell === null || cell === '') return null;
  // A right-aligned number is easy to miss in a very wide text column.
  const align = width > MAX_COLUMN_WIDTH ? 'left' : undefined;
  if (typeof cell === 'object') return { type: Number, value: cell.value, format: getNumberFormat(cell), align };
  const isLong = cell.length > MAX_COLUMN_WIDTH || cell.includes('\n');
  // The text format keeps “=…” from becoming a formula even when someone edits the cell.
  const format = /^\s*[=+\-@]/.test(cell) && cell.length < 255 ? '@' : undefined;
  const wrapping = isLong && { wrap: true, height: computeRowHeight(cell, width) };
  return (dated && createDateCell(cell)) || { type: String, value: cell, format, ...wrapping };
}

function computeColumnLayout({ columns, rows }: Table, i: number): ColumnLayout {
  const lengths = rows.slice(0, WIDTH_SAMPLE_ROWS).map((row) => formatCell(row[i]).length);
  return {
    width: Math.min(MAX_COLUMN_WIDTH, Math.max(8, Math.min(formatColumnHeader(columns[i]).length, 20), ...lengths)) + 4,
    numeric: rows.every((row) => typeof row[i] === 'object'),
    dated: rows.every((row) => typeof row[i] === 'string' && createDateCell(row[i])),
  };
}

/**
 * Returns an .xlsx file with one table per sheet, under a frozen header row. A column of only dates gets date cells.
 */
export function serializeWorkbook(worksheets: readonly Worksheet[]): Promise<Buffer> {
  const sheets = worksheets.map(({ name, table }) => {
    const layouts = table.columns.map((_, i) => computeColumnLayout(table, i));
    const header = table.columns.map(formatColumnHeader).map((value, i): CellObject => {
      const { numeric, width } = layouts[i];
      return {
        type: String,
        value,
        align: numeric ? 'right' : 'left',
        height: computeRowHeight(value, width),
        ...HEADER_STYLE,
      };
    });
    const rows = table.rows.map((row) => row.map((cell, i) => createCell(cell, layouts[i])));
    for (const cell of rows.flat()) if (cell) cell.alignVertical = 'top';
    return {
      sheet: name,
      data: [header, ...rows],
      columns: layouts.map(({ width }) => ({ width })),
      stickyRowsCount: 1,
    };
  });
  return writeExcelFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBuffer();
}
