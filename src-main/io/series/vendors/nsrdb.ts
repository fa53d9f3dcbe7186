import { findColumn, hasColumns, toHeaderKey, type TableGrid, type GridRow } from '../../tables/grid';
import { parseDecimal } from '../preamble';
import { inferOneBasedTiming } from './one-based-hours';
import type { FormatReader } from './vendor';

interface Metadata {
  header: GridRow;
  getField: (key: RegExp) => string | undefined;
}

const isHeader = (row: GridRow): boolean => hasColumns(row, /^(year|yr)$/, /^(hour|hr)$/);

function findCsvMetadata({ head }: TableGrid): Metadata | undefined {
  const index = head.findIndex((row) => hasColumns(row, /^lat(itude)?$/, /^(lon|long|longitude|lng)$/));
  const header = index < 0 ? undefined : head.slice(index + 2, index + 8).find(isHeader);
  return header && { header, getField: (key) => head[index + 1].cells[findColumn(head[index], key) ?? -1] };
}

/** PySAM's `solar_resource_data` has the same fields in JSON. Its scalars precede the header, as `tz: -8`. */
function findPysamMetadata({ head }: TableGrid): Metadata | undefined {
  const header = head.find((row) => row.number === 0 && isHeader(row) && hasColumns(row, /^dn$/));
  if (!header) return undefined;
  const fields = head.filter(({ number }) => number < 0).map(({ cells }) => cells[0].split(': '));
  return { header, getField: (key) => fields.find(([name]) => key.test(toHeaderKey(name)))?.[1] };
}

/**
 * Two rows about the site, then the table. Times are instants in `Time Zone`, which is 0 in a UTC download. Without a
 * Minute column, hour 0 is the hour that begins at midnight. SAM takes the first row for the step that begins at
 * midnight, so some of its files count their hours from 1, with the minutes within each.
 * Source: https://samrepo.nrelcloud.org/help/weather_time_convention.html
 */
export const readNsrdb: FormatReader = (grid) => {
  const { header, getField } = findCsvMetadata(grid) ?? findPysamMetadata(grid) ?? {};
  if (!header || !getField) return undefined;
  const zone = parseDecimal(getField(/^(timezone|tz)$/));
  const longitudeDeg = parseDecimal(getField(/^(lon|long|longitude|lng)$/));

  return {
    header,
    stamp: hasColumns(header, /^min(ute)?$/) ? 'middle' : 'start',
    ...inferOneBasedTiming(grid, header),
    clock: zone?.toString(),
    unitTexts: {
      dni: getField(/^dniunits$/),
      ghi: getField(/^ghiunits$/),
      air: getField(/^temperatureunits$/),
      wind: getField(/^windspeed(units)?$/),
    },
    site: {
      latitudeDeg: parseDecimal(getField(/^lat(itude)?$/)),
      longitudeDeg,
      utcOffsetHours: parseDecimal(getField(/^localtimezone$/)) ?? (zone || undefined),
    },
  };
};
