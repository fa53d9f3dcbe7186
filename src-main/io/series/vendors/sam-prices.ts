import { createQuestionError, type ReadOptions } from '../../import-spec';
import { quoteText } from '../../files';
import type { TableGrid, GridRow } from '../../tables/grid';
import { isNumber } from '../../tables/numbers';
import { replaceRows } from '../../tables/sampled-grid';
import { parseDecimal } from '../preamble';
import { createTimestampParser } from '../timestamps';
import type { FormatReader, FormatMetadata } from './vendor';

const LIST = { time: { kind: 'none' }, stamp: 'start' } as const;

/** Whether every row, such as `100,40`, could also be two integers. Single digits on either side are taken as decimals. */
function isCommaAmbiguous(grid: TableGrid): boolean {
  const cells = Array.from(grid.rows(), (row) => row.cells[0]);
  const matchesAllCells = (pattern: RegExp): boolean => cells.every((cell) => pattern.test(cell));
  return matchesAllCells(/^\d+,(0|[1-9]\d*)$/) && !matchesAllCells(/^\d,/) && !matchesAllCells(/,\d$/);
}

/** Two columns of numbers without a header. Beside a constant or a row count, the second is the price. */
function readTwoColumns(grid: TableGrid): FormatMetadata | undefined {
  const rows = grid.head;
  const isPair = ({ cells }: GridRow): boolean =>
    isNumber(cells[0]) && isNumber(cells[1]) && !cells.slice(2).some(Boolean);
  if (rows.length < 3 || !rows.every(isPair) || createTimestampParser()(rows[0].cells[0])) return undefined;
  const firstColumn = rows.map(({ cells }) => parseDecimal(cells[0])!);
  const isIndex = [0, 1].some((step) => firstColumn.every((value, i) => value === firstColumn[0] + i * step));
  const header = { number: rows[0].number - 1, cells: ['', ''] };
  return { ...LIST, header, grid, columns: { price: isIndex ? [1] : [0, 1] } };
}

function askCommaMeaning({ name }: TableGrid, { number, cells }: GridRow, options: ReadOptions): Error {
  const text = `${name}, row ${number}: ${quoteText(cells[0])} could be one number or two. Does the comma separate columns, so that the decimal mark is the point, or does it mark decimals?`;
  return createQuestionError(options, 'decimalMark', text, {
    point: 'It separates columns',
    comma: 'It marks decimals',
  });
}

/**
 * A value for each step of a year, from midnight on 1 January, as SAM counts its steps. A title may stand above it.
 * Source: https://samrepo.nrelcloud.org/help/weather_time_convention.html
 */
export const readSamPrices: FormatReader = (grid, options = {}) => {
  const { head } = grid;
  const first = head.findIndex(({ cells }) => isNumber(cells[0]) && !cells.slice(1).some(Boolean));
  if (first < 0) return readTwoColumns(grid);
  const title = head[first - 1];
  if (first > 10 || head.slice(first).some(({ cells }) => cells.slice(1).some(Boolean))) return undefined;
  if (title && /\bdni\b/i.test(title.cells[0])) return undefined;
  const header = { number: head[first].number - 1, cells: ['Price'] };
  const list = { ...LIST, header, unitTexts: { price: title?.cells[0] } };
  if (options.decimalMark === 'comma' || title || !isCommaAmbiguous(grid)) return list;
  if (!options.decimalMark) return { ...list, obstacle: askCommaMeaning(grid, head[first], options) };
  return readTwoColumns(
    replaceRows(grid, function* () {
      for (const { number, cells } of grid.rows()) yield { number, cells: cells[0].split(',') };
    }),
  );
};
