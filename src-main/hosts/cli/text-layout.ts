// Lays out text and tables within a terminal's width and a line count. Widths are in terminal columns.
// `wrap-ansi` is not used because loading it adds 70 ms to every command, nor `cli-table3`, which takes 1 ms for a row
// and cannot fit a table to a width.
import getWidth from 'string-width';
import { range, sum } from '../../util/numbers';
import { formatCell, formatColumnHeader, type Table } from '../../util/table';

const COLUMN_GAP = '  ';
/** The minimum width to which a text column is wrapped. */
const MIN_TEXT_WIDTH = 12;

/** Wraps `text` to `width` at spaces. A word is split only if it is wider than `width`. */
export function wrapText(text: string, width: number): string[] {
  return text.split('\n').flatMap((paragraph) => {
    if (getWidth(paragraph) <= width) return [paragraph];
    const lines = [''];
    const pieces = paragraph
      .split(/(?<=\S)(?= )/)
      .flatMap((word) => (getWidth(word.trim()) > width ? [...word] : word));
    for (const piece of pieces) {
      const line = lines.pop()!;
      lines.push(...(getWidth(line + piece) <= width ? [(line + piece).trimStart()] : [line, piece.trimStart()]));
    }
    return lines.filter(Boolean);
  });
}

const getMaxWidth = (texts: string[]): number => texts.reduce((max, text) => Math.max(max, getWidth(text)), 1);

/** Wraps headers first, then texts, and only then omits the last columns. No number is ever broken. */
function computeColumnWidths({ columns, rows }: Table, width: number): number[] {
  const isWithinWidth = (widths: number[]): boolean => sum(widths) + COLUMN_GAP.length * (widths.length - 1) <= width;
  const sizes = columns.map((column, i) => {
    const cellWidth = getMaxWidth(rows.map((row) => formatCell(row[i])));
    const wordWidth = getMaxWidth(formatColumnHeader(column).split(' '));
    const isText = rows.every((row) => row[i] === null || typeof row[i] === 'string');
    return {
      unwrapped: Math.max(cellWidth, getWidth(formatColumnHeader(column))),
      headerWrapped: Math.max(cellWidth, wordWidth),
      min: Math.max(isText ? Math.min(cellWidth, MIN_TEXT_WIDTH) : cellWidth, wordWidth),
    };
  });
  while (sizes.length > 1 && !isWithinWidth(sizes.map(({ min }) => min))) sizes.pop();
  const widths = sizes.map(({ unwrapped }) => unwrapped);
  for (const floor of ['headerWrapped', 'min'] as const)
    while (!isWithinWidth(widths)) {
      const slack = widths.map((columnWidth, i) => columnWidth - sizes[i][floor]);
      if (Math.max(...slack) <= 0) break;
      widths[slack.indexOf(Math.max(...slack))]--;
    }
  return widths;
}

/**
 * Returns the lines of `table`, without its note. A last line counts the omitted rows and columns. The first row is
 * included even if it exceeds `maxLines`.
 */
export function formatTable(table: Table, width = Infinity, maxLines = Infinity): string[] {
  const widths = computeColumnWidths(table, width);
  const isNumeric = widths.map((_, i) => table.rows.some((row) => row[i] !== null && typeof row[i] === 'object'));
  const padCell = (text: string, i: number): string => {
    const padding = ' '.repeat(Math.max(0, widths[i] - getWidth(text)));
    return isNumeric[i] ? padding + text : text + padding;
  };
  const formatRow = (texts: string[], alignBottom = false): string[] => {
    const cells = widths.map((columnWidth, i) => wrapText(texts[i], columnWidth));
    const height = Math.max(...cells.map(({ length }) => length));
    return range(height)
      .map((k) => cells.map((cell) => cell[alignBottom ? k - height + cell.length : k] ?? ''))
      .map((line) => line.map(padCell).join(COLUMN_GAP).trimEnd());
  };
  const header = [
    ...wrapText(table.title, width),
    ...formatRow(table.columns.map(formatColumnHeader), true),
    ...formatRow(widths.map((columnWidth) => '-'.repeat(columnWidth))),
  ];
  const rows = table.rows.map((row) => formatRow(row.map(formatCell)));
  const takeRows = (rowCount: number): string[] => {
    const omitted = Object.entries({ row: rows.length - rowCount, column: table.columns.length - widths.length })
      .filter(([, count]) => count > 0)
      .map(([noun, count]) => `${count} more ${noun}${count > 1 ? 's' : ''}`);
    return [
      ...header,
      ...rows.slice(0, rowCount).flat(),
      ...(omitted.length ? [`… and ${omitted.join(' and ')}`] : []),
    ];
  };
  let rowCount = Math.min(rows.length, Math.max(1, maxLines));
  while (rowCount > 1 && takeRows(rowCount).length > maxLines) rowCount--;
  return takeRows(rowCount);
}
