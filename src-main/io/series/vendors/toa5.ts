import { toHeaderKey } from '../../tables/grid';
import { isNumber } from '../../tables/numbers';
import { filterGrid } from '../../tables/sampled-grid';
import { findMeasureColumns } from '../value-columns';
import type { FormatReader } from './vendor';

/**
 * Campbell Scientific's loggers. Four rows: the station, the names, the units and the processing. A time is when the
 * record was stored, so it ends an average and is the instant of a sample. The logger's clock is not stated.
 * Sources: the LoggerNet manual, appendix B.1.4, and the CR5000 manual, section 2.4.
 */
export const readToa5: FormatReader = (grid) => {
  const startIndex = grid.head.findIndex(({ cells }) => toHeaderKey(cells[0]) === 'toa5');
  const [names, , processing] = grid.head.slice(startIndex + 1);
  if (startIndex < 0 || !processing) return undefined;
  // A maximum or a deviation may be marked as such only in the last row.
  const appendProcessing = (name: string, i: number): string =>
    /^(max|min|std)$/i.test(processing.cells[i]) && !/max|min|std/i.test(name)
      ? `${name} (${processing.cells[i]})`
      : name;
  const header = { ...names, cells: names.cells.map(appendProcessing) };
  const dniColumns = findMeasureColumns(header, 'dni');
  const isSampled = dniColumns.length > 0 && dniColumns.every((column) => /^smp$/i.test(processing.cells[column]));
  return {
    header,
    // Concatenated files repeat all four header rows.
    grid: filterGrid(
      grid,
      processing,
      ({ cells }) => /^\d/.test(cells[0]) || (!/^toa5$/i.test(cells[0]) && cells.some(isNumber)),
    ),
    stamp: isSampled ? 'middle' : 'end',
  };
};
