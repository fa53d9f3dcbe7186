import { hasColumns } from '../../tables/grid';
import { findDeclaredTimeZone, getPreamble, findDeclaredTimestampPosition } from '../preamble';
import type { FormatReader } from './vendor';

/**
 * Comments give the site, the time reference and each column's unit. Unless they say otherwise, times are in UTC and
 * mark the middle. A typical year counts its days from 1 January. An irradiance of −9 means no data.
 * Source: https://solargis.com/technology/documentation/product-guides/time-series-and-tmy-data/data-format
 */
export const readSolargis: FormatReader = (grid) => {
  const header = grid.head.find((row) => !row.cells[0].startsWith('#') && hasColumns(row, /^(date|day)$/, /^time$/));
  const lines = header ? getPreamble(grid, header) : [];
  const fileType = lines.find((line) => /^file type\W+solargis/i.test(line));
  const listsColumns = [/^columns:/i, /^time - /i, /^data:/i].every((start) => lines.some((line) => start.test(line)));
  if (!header || !(fileType || listsColumns)) return undefined;
  return {
    header,
    stamp: findDeclaredTimestampPosition(lines) ?? 'middle',
    clock: findDeclaredTimeZone(lines) ?? 'UTC',
    dateOrder: 'dmy',
    typicalYear: /tmy/i.test(fileType ?? '') || undefined,
    missingCodes: { dni: [-9], ghi: [-9] },
  };
};
