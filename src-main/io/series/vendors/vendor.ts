import type { Site } from '../../../model/sun';
import type { ReadOptions } from '../../import-spec';
import type { TableGrid, GridRow } from '../../tables/grid';
import type { TimestampPosition, TimeColumns } from '../time-columns';
import type { Measure } from '../units';

/** The conventions of a vendor's format. An omitted field is inferred from the header, and then from the preamble. */
export interface FormatMetadata {
  /** Synthesised for a file without a header, with the row number before the first data row. */
  header: GridRow;
  /** The extracted or reshaped table, if the file is not one plain table. */
  grid?: TableGrid;
  time?: TimeColumns;
  stamp?: TimestampPosition;
  /** The time zone of timestamps without a UTC offset. */
  clock?: string;
  /** The default order for ambiguous dates. */
  dateOrder?: 'dmy' | 'mdy';
  /** Added to every time. */
  lagMinutes?: number;
  typicalYear?: boolean;
  /** Candidate columns by measure, where the headers do not identify them. */
  columns?: Partial<Record<Measure, number[]>>;
  /** The default row filter for a file with several series. */
  series?: { column: number; value: string };
  /** The format's units, for a file that states none. */
  unitTexts?: Partial<Record<Measure, string>>;
  site?: Partial<Site>;
  currency?: string;
  /** Format-specific missing-value codes. */
  missingCodes?: Partial<Record<Measure, number[]>>;
  /** True if every price is valid, even one equal to a missing-value code. */
  noMissingCodes?: boolean;
  /** The error to throw if the file is recognised but cannot be read. */
  obstacle?: Error;
}

/** Returns undefined if `grid` is not in this format. */
export type FormatReader = (grid: TableGrid, options?: ReadOptions) => FormatMetadata | undefined;
