import type { Site } from '../../../model/sun';
import { findColumn, hasColumns, type GridRow } from '../../tables/grid';
import { isNumber } from '../../tables/numbers';
import { getPreamble, findDeclaredTimestampPosition, parseDecimal } from '../preamble';
import type { FormatReader } from './vendor';

/** From the row above the header: a number, a name, a state, then the zone, the latitude and the longitude. */
function parseStation(above: GridRow[]): Partial<Site> | undefined {
  const station = above.map(({ cells }) => cells.slice(3, 6)).findLast((cells) => cells.filter(isNumber).length === 3);
  if (!station) return undefined;
  const [utcOffsetHours, latitudeDeg, longitudeDeg] = station.map(parseDecimal);
  return { latitudeDeg, longitudeDeg, utcOffsetHours };
}

/**
 * One row about the station, then the table. Local standard time; hours 1 to 24 mark the end. SolarAnywhere writes
 * this layout too, and may name another averaging method in that row.
 * Source: pvlib's iotools/tmy.py, after NREL's Users Manual for TMY3 Data Sets.
 */
export const readTmy3: FormatReader = (grid) => {
  const { head } = grid;
  const headerIndex = head.findIndex((row) => hasColumns(row, /^date$/, /^time$/, /^dni$/));
  const site = parseStation(head.slice(0, Math.max(0, headerIndex)));
  if (headerIndex < 0 || !(site || hasColumns(head[headerIndex], /^etrn$/, /^dnisource$/))) return undefined;
  const stamp = findDeclaredTimestampPosition(getPreamble(grid, head[headerIndex])) ?? 'end';
  return { header: head[headerIndex], stamp, dateOrder: 'mdy', clock: site?.utcOffsetHours?.toString(), site };
};

/**
 * A station row as in TMY3, whose last cell names the averaging method, by default the end of the period. Each row has
 * its time in local standard time and in GMT, with the month first.
 * Sources: https://solaranywhere.com/support/historical-data/file-formats for the columns and their clocks, and the files
 * that pvlib is tested on for the station row.
 */
export const readSolarAnywhere: FormatReader = (grid) => {
  const headerIndex = grid.head.findIndex((row) => hasColumns(row, /^observationtime(lst|gmt)?$/));
  const site = parseStation(grid.head.slice(0, Math.max(0, headerIndex)));
  if (!site) return undefined;
  const header = grid.head[headerIndex];
  const date = findColumn(header, /^observationtime/)!;
  const lines = getPreamble(grid, header);
  return {
    header,
    time: { kind: 'stamp', date },
    stamp: findDeclaredTimestampPosition(lines) ?? 'end',
    dateOrder: 'mdy',
    clock: /gmt|utc/i.test(header.cells[date]) ? 'UTC' : String(site.utcOffsetHours),
    typicalYear: lines.some((line) => /type: ?typical/i.test(line)) || undefined,
    site,
  };
};
