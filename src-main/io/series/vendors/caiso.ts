import { findColumn, hasColumns } from '../../tables/grid';
import { parseHeaderTimeZone } from '../time-columns';
import type { FormatReader } from './vendor';

const PRICE = /^(mw|value|prc)$/;

/**
 * OASIS reports, in no order of time. Each interval has its start in GMT, and a row for the locational marginal price and
 * for each of its components. The price per MWh stands under MW, VALUE or PRC, depending on the report.
 * Source: the headers of OASIS's own downloads, and its XML, which gives the unit.
 */
export const readCaiso: FormatReader = ({ head }) => {
  const header = head.find((row) => hasColumns(row, /^intervalstarttime/, /^lmptype$/, PRICE));
  if (!header) return undefined;
  const date = findColumn(header, /^intervalstarttime/)!;
  return {
    header,
    time: { kind: 'stamp', date },
    stamp: 'start',
    clock: parseHeaderTimeZone(header.cells[date]),
    dateOrder: 'mdy',
    columns: { price: [findColumn(header, PRICE)!] },
    series: { column: findColumn(header, /^lmptype$/)!, value: 'LMP' },
    currency: 'USD',
    noMissingCodes: true,
  };
};
