// Estimates of what fits on a printed page.
import { range, sum } from '../../util/numbers';
import { formatCell, type Table } from '../../util/table';
import type { Cover } from '../cover';
import type { Report } from '../description';

export interface PageProps {
  report: Report;
  cover: Cover;
}

/**
 * Both papers have a printable width of 180 mm, so charts have one size. `height` is a conservative printable height in
 * pixels.
 */
export const PAPERS = {
  A4: { margins: '14mm 15mm 16mm', height: 1000 },
  Letter: { margins: '12mm 17.9mm 15mm', height: 945 },
};

/** Widths are in characters. */
const TABLE_WIDTH = 128;
const NOTE_WIDTH = 115;
const MAX_UNWRAPPED_WIDTH = 36;
/** For a table that would otherwise be split because of the text columns that identify its rows. */
const MAX_UNWRAPPED_WIDTH_TIGHT = 16;
/** Longer notes would push the findings off page one. */
const MAX_FRONT_NOTE_LINES = 3;

/** Returns the width of `text` in Latin letters. A CJK character counts as two. */
export function estimateTextWidth(text: string): number {
  return text.length + (text.match(/[\u2E80-\uD7FF\uFF00-\uFFEF]/g)?.length ?? 0);
}

export function fitsOnFrontPage(notes: string): boolean {
  const lineCounts = notes.split('\n').map((line) => Math.max(1, Math.ceil(estimateTextWidth(line) / NOTE_WIDTH)));
  return sum(lineCounts) <= MAX_FRONT_NOTE_LINES;
}

export const isNumericColumn = ({ rows }: Table, column: number): boolean =>
  rows.some((row) => row[column] !== null && typeof row[column] === 'object');

function estimateColumnWidth({ columns, rows }: Table, column: number, maxUnwrappedWidth: number): number {
  const { label, unit = '' } = columns[column];
  const words = `${label} (${unit})`.split(/[ -]/).map((word) => Math.min(estimateTextWidth(word), 14));
  const cells = rows.map((row) => estimateTextWidth(formatCell(row[column])));
  return Math.max(...words, ...cells.map((width) => (width > maxUnwrappedWidth ? 20 : width))) + 3;
}

function groupColumns(table: Table, maxUnwrappedWidth: number): number[][] {
  const columns = range(table.columns.length);
  const widths = columns.map((column) => estimateColumnWidth(table, column, maxUnwrappedWidth));
  const firstNumeric = columns.findIndex((column) => isNumericColumn(table, column));
  const keyCount = Math.max(1, firstNumeric);
  const groups = [range(keyCount)];
  for (const column of columns.slice(keyCount)) {
    const last = groups[groups.length - 1];
    const overflows = sum([...last, column].map((index) => widths[index])) > TABLE_WIDTH;
    if (last.length > keyCount && overflows) groups.push([...range(keyCount), column]);
    else last.push(column);
  }
  return groups;
}

/** Splits a table that is wider than the page. Every group of columns repeats those that identify the rows. */
export function splitTable(table: Table): { columnGroups: number[][]; maxUnwrappedWidth: number } {
  const tight =
    !range(3).some((column) => isNumericColumn(table, column)) && groupColumns(table, MAX_UNWRAPPED_WIDTH).length > 1;
  const maxUnwrappedWidth = tight ? MAX_UNWRAPPED_WIDTH_TIGHT : MAX_UNWRAPPED_WIDTH;
  return { columnGroups: groupColumns(table, maxUnwrappedWidth), maxUnwrappedWidth };
}
