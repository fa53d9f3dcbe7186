import { findColumns, hasColumns, normalizeHeader } from '../../tables/grid';
import type { FormatReader } from './vendor';

/**
 * The Baseline Surface Radiation Network, as PANGAEA publishes it: a description with the site, and then the table. Times
 * are UTC and begin their interval. `DIR` is measured facing the sun, `SWD` is GHI and `T2` is the air. Each may be followed
 * by its deviation, minimum and maximum.
 * Source: pvlib's iotools/bsrn.py, which reads the same records from the network's archive. It does not say what a time
 * marks, which at the network's usual step of a minute hardly matters.
 */
export const readBsrn: FormatReader = ({ head }) => {
  const isDescribed = head.some(({ cells }) => /\bbsrn\b|baseline surface radiation/i.test(cells.join(' ')));
  const header = head.find(
    (row) =>
      hasColumns(row, /^datetime$/, /^(dir|swd)$/) && (isDescribed || hasColumns(row, /^dir$/, /^swd$/, /^dif$/)),
  );
  if (!header) return undefined;
  // A wind direction column may also be named DIR.
  const dni = findColumns(header, /^dir$/)?.filter((column) => !/\bdeg/.test(normalizeHeader(header.cells[column])));
  return {
    header,
    stamp: 'start',
    clock: 'UTC',
    columns: { dni, air: findColumns(header, /^(t2|ttt)$/), wind: findColumns(header, /^ff(10)?$/) },
  };
};
