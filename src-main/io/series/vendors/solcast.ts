import { hasColumns } from '../../tables/grid';
import type { FormatReader } from './vendor';

/**
 * CSV or JSON. Means up to `period_end`, in UTC or with an offset; the older style gives the starts too. It names no site.
 * Source: https://kb.solcast.com.au/what-timezone-are-the-timestamps
 */
export const readSolcast: FormatReader = ({ head }) => {
  const header = head.find((row) => hasColumns(row, /^periodend$/, /^dni$/));
  return header && { header };
};
