import { hasColumns } from '../../tables/grid';
import { getPreamble, parseCoordinates } from '../preamble';
import type { FormatReader } from './vendor';

/**
 * A block between BEGIN HEADER and END HEADER gives the site, each parameter's unit, the code for no data and the time
 * standard. That is UTC, or LST: the whole hour of the 15° band of longitude, which need not be the legal zone. Values
 * are hourly means, and hours count from 0, so they are read as starts.
 * Source: https://power.larc.nasa.gov/docs/services/api/temporal/hourly/
 */
export const readNasaPower: FormatReader = (grid) => {
  const end = grid.head.findIndex(({ cells }) => /^\W*end header\W*$/i.test(cells[0]));
  const header = end < 0 ? undefined : grid.head.slice(end + 1).find((row) => hasColumns(row, /^year$/));
  if (!header) return undefined;
  const lines = getPreamble(grid, header);
  // Older downloads have the standard only at the end of their name.
  const matches = [...lines.map((line) => /^dates.* in (utc|lst)\b/i.exec(line)), /_(utc|lst)\b/i.exec(grid.name)];
  const standard = matches.find(Boolean)?.[1].toUpperCase();
  const { longitudeDeg } = parseCoordinates(lines);
  const bandOffset = longitudeDeg === undefined ? undefined : String(Math.round(longitudeDeg / 15));
  return { header, stamp: 'start', clock: standard === 'LST' ? bandOffset : standard };
};
