import { findColumn, hasColumns, toHeaderKey, type TableGrid, type GridRow } from '../../tables/grid';
import { replaceRows } from '../../tables/sampled-grid';
import { parseClock, getStandardOffsetHours } from '../clock';
import { findLabelledNumber, findDeclaredTimeZone, getPreamble, parseCoordinates } from '../preamble';
import { findMeasureColumns } from '../value-columns';
import type { FormatReader } from './vendor';

/** An arbitrary instant at which to look up a zone's standard offset. */
const RECENT_MS = Date.UTC(2025, 0);

/** Returns the preamble. If the file has several locations, only that selected by `series` is included. */
function getSiteLines(grid: TableGrid, header: GridRow, series = ''): string[] {
  const id = /(?:^|;)\s*(?:[^=;]*=)?\s*(\d+)\s*(?:;|$)/.exec(series)?.[1];
  const isOther = ({ cells }: GridRow): boolean => /^\d+$/.test(cells[0]) && cells[0] !== id;
  const head = id && hasColumns(header, /^locationid$/) ? grid.head.filter((row) => !isOther(row)) : grid.head;
  const siteLines = getPreamble({ ...grid, head }, header);
  return findLabelledNumber(siteLines, 'utc offset seconds') === undefined ? getPreamble(grid, header) : siteLines;
}

/**
 * CSV or JSON. The site and `utc_offset_seconds` come first, then a table for each interval that was ordered. That one
 * offset holds for every row, even across a change of clocks. Radiation is the mean of the interval before its time,
 * unless its name ends in `_instant`. Wind is in km/h unless the header says otherwise.
 * Sources: Open-Meteo's table of hourly variables, and https://github.com/open-meteo/open-meteo/issues/1255
 */
export const readOpenMeteo: FormatReader = (rawGrid, options) => {
  const headers = rawGrid.head.filter((row) => hasColumns(row, /^time$/));
  const lines = headers.length ? getSiteLines(rawGrid, headers[0], options?.series) : [];
  const offsetSeconds = findLabelledNumber(lines, 'utc offset seconds');
  if (offsetSeconds === undefined) return undefined;
  const header = headers.findLast((row) => findMeasureColumns(row, 'dni').length) ?? headers[0];
  const date = findColumn(header, /^time$/)!;
  const grid = replaceRows(rawGrid, function* () {
    for (const row of rawGrid.rows()) {
      if (row.number > header.number && /^time$/i.test(row.cells[date]) && row.cells.join() !== header.cells.join())
        return;
      yield row;
    }
  });
  const selected = options?.dniColumn ?? '';
  const dniName =
    (/^\d+$/.test(selected) ? header.cells[Number(selected) - 1] : selected) ||
    header.cells[findMeasureColumns(header, 'dni')[0]];
  const zone = parseClock(findDeclaredTimeZone(lines) ?? '');
  const utcOffsetHours = typeof zone === 'string' ? getStandardOffsetHours(zone, RECENT_MS) : undefined;
  return {
    header,
    grid,
    time: { kind: 'stamp', date },
    stamp: toHeaderKey(dniName ?? '').includes('instant') ? 'middle' : 'end',
    clock: String(offsetSeconds / 3600),
    unitTexts: { wind: 'km/h' },
    site: { ...parseCoordinates(lines), utcOffsetHours },
  };
};
