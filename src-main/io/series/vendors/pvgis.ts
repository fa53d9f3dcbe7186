import { hasColumns } from '../../tables/grid';
import { findLabelledNumber, getPreamble } from '../preamble';
import type { FormatReader } from './vendor';

/**
 * Reads PVGIS CSV or JSON. Timestamps are instants in UTC, and the satellite observation lags each by the irradiance
 * time offset.
 * Source: the Joint Research Centre's page "PVGIS typical meteorological year (TMY) generator", section 2.
 */
export const readPvgis: FormatReader = (grid) => {
  const header = grid.head.find((row) => hasColumns(row, /^time(utc)?$/, /^gb[ni]?$/));
  if (!header) return undefined;
  const lagHours = findLabelledNumber(getPreamble(grid, header), 'irradiance time offset') ?? 0;
  return { header, stamp: 'middle', clock: 'UTC', lagMinutes: 60 * lagHours };
};
