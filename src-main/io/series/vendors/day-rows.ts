import { iterateBodyRows, type GridRow } from '../../tables/grid';
import { replaceRows } from '../../tables/sampled-grid';
import { getPreamble } from '../preamble';
import { isDateText } from '../time-columns';
import type { FormatReader } from './vendor';

const NUMBERED = /^(?:h|he|hr|hour|hour ending|hora|p|period)?[ _]?(\d{1,3})[时点]?$/i;
const CLOCK_TIME = /^\d\d?:\d\d/;
const MIN_TIME_COLUMNS = 23;

/**
 * Finds the consecutive columns whose headers are times of day or period numbers. Returns the first index and the
 * labels.
 */
function findTimeHeaders({ cells }: GridRow): { from: number; labels: string[] } | undefined {
  const labels = cells.slice(0, 320).map((cell) => (CLOCK_TIME.test(cell) ? cell : NUMBERED.exec(cell)?.[1]));
  const from = labels.findIndex(Boolean);
  const run = labels.slice(from, [...labels, undefined].indexOf(undefined, from)) as string[];
  const isConsecutive = Number(run[0]) <= 1 && run.every((label, i) => Number(label) === Number(run[0]) + i);
  return from > 0 && run.length >= MIN_TIME_COLUMNS && (isConsecutive || run.every((label) => CLOCK_TIME.test(label)))
    ? { from, labels: run }
    : undefined;
}

/**
 * Reads a wide table with one row per day and one column per time. The values are prices, unless a title or label names
 * DNI.
 */
export const readDayRows: FormatReader = (grid) => {
  const headerIndex = grid.head.findIndex(
    (row, i) =>
      row.cells.length > MIN_TIME_COLUMNS &&
      findTimeHeaders(row) &&
      grid.head[i + 1]?.cells.slice(0, 10).some(isDateText),
  );
  if (headerIndex < 0) return undefined;
  const [wideHeader, first] = grid.head.slice(headerIndex);
  const { from, labels } = findTimeHeaders(wideHeader)!;
  const date = first.cells.findIndex(isDateText);
  if (date >= from) return undefined;
  const context = [
    ...getPreamble(grid, wideHeader),
    ...wideHeader.cells.slice(0, from),
    ...first.cells.slice(0, from),
  ].join(' ');
  const periods = Number(labels[0]) === 1;
  const names = [periods ? 'Period' : 'Time', /\bdni\b|direct normal/i.test(context) ? 'DNI' : 'Price'];
  const header = { number: wideHeader.number, cells: [...wideHeader.cells.slice(0, from), ...names] };
  function* generateRows(): Generator<GridRow> {
    yield* grid.head.slice(0, headerIndex);
    for (const { number, cells } of iterateBodyRows(grid, wideHeader))
      for (const [i, label] of labels.entries())
        if (cells[from + i]) yield { number, cells: [...cells.slice(0, from), label, cells[from + i]] };
  }
  return {
    header,
    grid: replaceRows(grid, generateRows, labels.length),
    time: { kind: 'stamp', date, time: from, periods },
  };
};
