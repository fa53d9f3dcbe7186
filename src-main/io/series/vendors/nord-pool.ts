import { findColumns, findColumn, hasColumns } from '../../tables/grid';
import { getPreamble } from '../preamble';
import { parseMarketTimeZone } from '../time-columns';
import type { FormatReader } from './vendor';

/**
 * The data portal's CSV, whose "CET" is the wall clock with its summer time, or its JSON, which is in UTC and has a price
 * for each area. The JSON's averages over blocks of hours are no series.
 * Source: the headers and fields of the portal's own downloads.
 */
export const readNordPool: FormatReader = (grid) => {
  const header = grid.head.find((row) => hasColumns(row, /^deliverystart$/, /^deliveryend$/));
  if (!header) return undefined;
  const date = findColumn(header, /^deliverystart$/)!;
  const clock = parseMarketTimeZone(header.cells[date]);
  const areas = findColumns(header, /^entryperarea/);
  const isBlocks = hasColumns(header, /^blockname$/);
  if (!clock && !areas && !isBlocks) return undefined;
  const currency = /^currency: (\w{3})$/m.exec(getPreamble(grid, header).join('\n'))?.[1];
  return {
    header,
    time: { kind: 'stamp', date },
    stamp: 'start',
    clock,
    dateOrder: 'dmy',
    columns: { price: isBlocks ? [] : areas },
    currency,
    noMissingCodes: true,
  };
};
