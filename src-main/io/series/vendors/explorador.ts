import { findColumns, hasColumns } from '../../tables/grid';
import { findDeclaredTimeZone, getPreamble, parseCoordinates } from '../preamble';
import type { FormatReader } from './vendor';

/** Mainland Chile's standard time. */
const UTC_OFFSET_HOURS = -4;

/**
 * The Chilean energy ministry's Explorador Solar. Lines about the site stand above the table. A row is the mean of the hour
 * around its time, which is standard time all year. `glb`, `dir` and `dif` are on the plane of a panel, and `vel` is the wind.
 * Source: the list of variables in its own files. They do not say what a time marks; the gtopt project found that by
 * fitting thirteen years of clear days to the sun.
 */
export const readExplorador: FormatReader = (grid) => {
  const isTitled = /explorador (de energ.a )?solar/i.test(grid.head[0].cells[0]);
  const header = grid.head.find((row) => hasColumns(row, /^fechahora$/, isTitled ? /^dni$/ : /^(glb|dirh|difh|sct)$/));
  if (!header) return undefined;
  const lines = getPreamble(grid, header);
  const clock = findDeclaredTimeZone(lines);
  return {
    header,
    stamp: 'middle',
    clock: clock ?? String(UTC_OFFSET_HOURS),
    dateOrder: 'dmy',
    columns: { wind: findColumns(header, /^vel$/) },
    typicalYear: lines.some((line) => /meteorol[oó]gico t[ií]pico/i.test(line)) || undefined,
    site: { ...parseCoordinates(lines), ...(!clock && { utcOffsetHours: UTC_OFFSET_HOURS }) },
  };
};
