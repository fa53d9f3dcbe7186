import Papa from 'papaparse';
import { formatColumnHeader, type Table } from '../util/table';

/** Matches text that a spreadsheet would evaluate as a formula. papaparse's default pattern misses multi-line text. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;
/** Without it, Excel reads the file in the Windows code page. */
const BYTE_ORDER_MARK = '\uFEFF';

/**
 * Numbers keep full precision, and percentages are written as fractions. Formula-like text is prefixed with an
 * apostrophe.
 */
function formatDelimited({ columns, rows }: Table, delimiter: string): string {
  const values = rows.map((row) => row.map((cell) => (cell !== null && typeof cell === 'object' ? cell.value : cell)));
  return `${Papa.unparse([columns.map(formatColumnHeader), ...values], { delimiter, escapeFormulae: FORMULA })}\r\n`;
}

export function formatTableCsv(table: Table): string {
  return BYTE_ORDER_MARK + formatDelimited(table, ',');
}

/** Formats `table` as tab-separated text, for pasting into a spreadsheet. */
export function formatTableTsv(table: Table): string {
  return formatDelimited(table, '\t');
}

/** Adds a "Weather" column if `synthetic` is true, because an exported table loses its title. */
export function markTableSynthetic(table: Table, synthetic: boolean): Table {
  if (!synthetic) return table;
  return {
    ...table,
    columns: [...table.columns, { label: 'Weather' }],
    rows: table.rows.map((row) => [...row, 'synthetic']),
  };
}
