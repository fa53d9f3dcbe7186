import { findColumns, findColumn, hasColumns } from '../../tables/grid';
import { isNumber } from '../../tables/numbers';
import { parseDecimal } from '../preamble';
import { inferMinutePosition } from './one-based-hours';
import type { FormatReader } from './vendor';

const DNI = /^[gh]?bn$/;

/**
 * Short names: `m`, `dm` or `dy` and `h` for the month, the day of the month or year and the hour; `G_Bn` for DNI, `Ta`
 * for the air and `FF` for the wind. Hours 1 to 24 mark the end, in local standard time. A row of latitude, longitude,
 * altitude and zone may stand above.
 * Sources: https://docs.meteonorm.com/knowledge/climate/other-reference_time and
 * http://l-e-s-s.co.uk/Guides/Modelling/Meteonorm/Definitions.htm
 */
export const readMeteonorm: FormatReader = (grid) => {
  const headerIndex = grid.head.findIndex((row) => hasColumns(row, /^h$/, /^d[my]$/, /^([gh]?bn|g?gh)$/));
  if (headerIndex < 0) return undefined;
  const header = grid.head[headerIndex];
  const [year, month, dayOfMonth, dayOfYear, hour, minute] = [/^y$/, /^m$/, /^dm$/, /^dy$/, /^h$/, /^min$/].map((key) =>
    findColumn(header, key),
  );
  const date = month !== undefined && dayOfMonth !== undefined ? { month, day: dayOfMonth } : { day: dayOfYear! };
  if (date.day === undefined) return undefined;
  const stamp = inferMinutePosition(grid, header, minute);
  const hoursFromOne = !grid.head.slice(headerIndex + 1).some(({ cells }) => parseDecimal(cells[hour!]) === 0);
  const siteRow = grid.head.slice(0, headerIndex).find(({ cells }) => cells.slice(0, 4).filter(isNumber).length === 4);
  const [latitudeDeg = NaN, longitudeDeg = NaN, , utcOffsetHours = NaN] = siteRow?.cells.map(parseDecimal) ?? [];
  // The row is unlabelled, so it is accepted only if its UTC offset is within 3 h of solar time at its longitude.
  const site =
    Math.abs(latitudeDeg) <= 90 && Math.abs(utcOffsetHours - longitudeDeg / 15) < 3
      ? { latitudeDeg, longitudeDeg, utcOffsetHours }
      : undefined;
  const findFirstColumn = (key: RegExp): number[] | undefined => findColumns(header, key)?.slice(0, 1);
  return {
    header,
    time: { kind: 'parts', year, ...date, time: hour!, ...(stamp && { minute, hoursFromOne }) },
    stamp: hoursFromOne ? (stamp ?? 'end') : stamp && 'end',
    clock: site?.utcOffsetHours.toString(),
    columns: {
      dni: findFirstColumn(DNI),
      ghi: findFirstColumn(/^[gh]?gh$/),
      air: findFirstColumn(/^ta$/),
      wind: findFirstColumn(/^ff$/),
    },
    site,
  };
};
