import { findColumn, hasColumns } from '../../tables/grid';
import { parseMarketTimeZone } from '../time-columns';
import type { FormatReader } from './vendor';

/**
 * Ranges with the day first, in the clock that the header names, which follows daylight saving unless it is UTC. A zone
 * with two auctions lists both, told apart by their sequence.
 * Source: the headers of the Transparency Platform's own exports.
 */
export const readEntsoe: FormatReader = ({ head }) => {
  const header = head.find((row) => hasColumns(row, /^mtu/, /price/));
  if (!header) return undefined;
  const date = findColumn(header, /^mtu/)!;
  const clock = parseMarketTimeZone(header.cells[date]) ?? 'Europe/Brussels';
  return { header, time: { kind: 'stamp', date }, stamp: 'start', dateOrder: 'dmy', clock, noMissingCodes: true };
};
