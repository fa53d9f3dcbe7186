import { toHeaderKey, type TableGrid, type GridRow } from '../../tables/grid';
import { replaceRows } from '../../tables/sampled-grid';
import { findLabelledNumber, getPreamble, parseDecimal } from '../preamble';
import { inferMinutePosition } from './one-based-hours';
import type { FormatReader, FormatMetadata } from './vendor';

const [HOUR, MINUTE] = [3, 4];
const COLUMN_NAMES = {
  0: 'Year',
  1: 'Month',
  2: 'Day',
  [HOUR]: 'Hour',
  [MINUTE]: 'Minute',
  6: 'Dry bulb (C)',
  13: 'GHI (W/m2)',
  14: 'DNI (W/m2)',
  21: 'Wind speed (m/s)',
};
const TIME_COLUMNS = { kind: 'parts', year: 0, month: 1, day: 2, time: HOUR } as const;

/** Some writers close each hour with minute 0 in place of 60. */
function replaceZeroMinutes(grid: TableGrid, header: GridRow, body: GridRow[]): TableGrid {
  const isZero = ({ cells }: GridRow): boolean => parseDecimal(cells[MINUTE]) === 0;
  if (!body.some((row, i) => isZero(row) && body[i - 1]?.cells[HOUR] === row.cells[HOUR] && !isZero(body[i - 1])))
    return grid;
  return replaceRows(grid, function* () {
    for (const row of grid.rows())
      yield row.number > header.number && isZero(row) ? { ...row, cells: row.cells.with(MINUTE, '60') } : row;
  });
}

/** Derives minutes from the row order, for files that write minute 0 or 60 in every row of an hour. */
function assignMinutesByOrder(grid: TableGrid, header: GridRow, body: GridRow[], perHour: number): TableGrid {
  const hasRepeatedHour = body.slice(1, perHour).every(({ cells }) => cells[HOUR] === body[0].cells[HOUR]);
  if (!(perHour > 1 && hasRepeatedHour) || body.some(({ cells }) => parseDecimal(cells[MINUTE])! % 60 !== 0))
    return grid;
  return replaceRows(grid, function* () {
    let [hour, count] = ['', 0];
    for (const row of grid.rows()) {
      count = row.cells[HOUR] === hour ? count + 1 : 1;
      hour = row.cells[HOUR];
      const counted = row.number > header.number && row.cells.length > MINUTE;
      yield counted ? { ...row, cells: row.cells.with(MINUTE, String((60 * count) / perHour)) } : row;
    }
  });
}

/**
 * PVGIS puts its typical year into this layout row for row, so hour 1 is the instant 00:00 UTC, whatever zone the
 * location names. A comment gives the irradiance's offset from the end of the hour.
 * Source: the Joint Research Centre's page "PVGIS typical meteorological year (TMY) generator", section 2.3.
 */
function readPvgisTiming(grid: TableGrid, header: GridRow, location: GridRow): Partial<FormatMetadata> | undefined {
  const offsetHours = findLabelledNumber(getPreamble(grid, header), 'irradiance time offset');
  const isUnnamed = /^unknown,-,unknown,ecmwf\/era/i.test(location.cells.slice(1).join());
  if (offsetHours === undefined && !isUnnamed) return undefined;
  const lagMinutes = 60 * ((offsetHours ?? -1) + 1);
  return {
    time: { ...TIME_COLUMNS, hoursFromOne: true },
    stamp: 'middle',
    clock: 'UTC',
    lagMinutes,
    typicalYear: true,
  };
}

/**
 * Fixed columns without a header, in local standard time. Hours 1 to 24 mark the end, whether the minute is 0 or 60.
 * With several rows to the hour, the minute counts from that hour's start.
 * Sources: the IWEC manual, as quoted in https://github.com/pvlib/pvlib-python/issues/1156, and EnergyPlus's data
 * dictionary, as quoted in https://discourse.radiance-online.org/t/epw2wea-and-how-it-processes-epw-field-number-of-records-per-hour/3346
 */
export const readEpw: FormatReader = (rawGrid) => {
  const location = rawGrid.head.find(({ cells }) => toHeaderKey(cells[0]) === 'location');
  const periods = rawGrid.head.find(({ cells }) => toHeaderKey(cells[0]) === 'dataperiods');
  if (!location || !periods) return undefined;
  const [latitudeDeg, longitudeDeg, utcOffsetHours] = location.cells.slice(6, 9).map(parseDecimal);
  const header = { number: periods.number, cells: Object.assign(Array<string>(40).fill(''), COLUMN_NAMES) };
  const getBodyRows = ({ head }: TableGrid): GridRow[] => head.filter(({ number }) => number > header.number);
  const counted = assignMinutesByOrder(rawGrid, header, getBodyRows(rawGrid), Number(periods.cells[2]));
  const body = getBodyRows(counted);
  const grid = replaceZeroMinutes(counted, header, body);
  const isSubHourly = body.some(
    ({ cells }, i) => cells[HOUR] === body[i - 1]?.cells[HOUR] && cells[MINUTE] !== body[i - 1].cells[MINUTE],
  );
  const stamp = isSubHourly ? inferMinutePosition(grid, header, MINUTE) : undefined;
  return {
    header,
    grid,
    time: stamp ? { ...TIME_COLUMNS, minute: MINUTE, hoursFromOne: true } : TIME_COLUMNS,
    stamp: stamp ?? 'end',
    clock: utcOffsetHours?.toString(),
    site: { latitudeDeg, longitudeDeg, utcOffsetHours },
    ...readPvgisTiming(grid, header, location),
  };
};
