// Opens a historian's export, which has one time column, a time column for each tag, or a row for each tag and time.
import type { ReadOptions } from '../import-spec';
import type { InputFile } from '../files';
import type { RecognisedFile } from '../series/layout';
import { recogniseTable } from '../series/recognise';
import { listTimeColumns, findTimeColumns, type TimeColumns } from '../series/time-columns';
import { table as findPlainHeader } from '../series/vendors/table';
import { listHeaderColumns, type TableGrid, type GridRow } from '../tables/grid';
import { listNamedSignals } from './columns';
import { findLogHeader, groupByTimeColumn } from './headers';
import { findTagColumns, listTags, type Tag, type TagColumns } from './tags';

export interface LogTable {
  rawFile: RecognisedFile;
  /** `rawFile`, with a long table's tags appended as columns. */
  file: RecognisedFile;
  /** The rows of names, tags and units. Any of their cells selects its column in a spec. */
  headerRows: GridRow[];
  /** The first data rows. */
  sample: GridRow[];
  /** Columns of `rawFile` that share a time. */
  groups: { columns: number[]; time?: TimeColumns; timeColumns: number[] }[];
  /** The columns of `file` that can be assigned to a signal. */
  dataColumns: number[];
  tagColumns?: TagColumns;
  tags: Tag[];
}

function isLogSheet(grid: TableGrid): boolean {
  const header = (findLogHeader(grid) ?? findPlainHeader(grid, {}))?.header;
  return Boolean(header && (listNamedSignals(header.cells).length > 0 || findTagColumns(grid, header)));
}

export function openLogTable(input: InputFile, options: ReadOptions): LogTable {
  let detectedHeader: ReturnType<typeof findLogHeader>;
  const table = (grid: TableGrid): ReturnType<typeof findPlainHeader> => {
    const metadata = findPlainHeader(grid, options);
    detectedHeader = findLogHeader(grid);
    return detectedHeader ? { ...metadata, header: detectedHeader.header } : metadata;
  };
  const rawFile = recogniseTable(input, { ...options, format: undefined }, { table }, isLogSheet);
  const { grid, header } = rawFile;
  const sample = grid.head.filter(({ number }) => number > header.number);
  // Choosing a series and a value column reads one series of a long table as a wide table.
  const tagColumns = options.series && options.netColumn ? undefined : findTagColumns(grid, header);
  const tags = tagColumns ? listTags(grid, header, tagColumns) : [];
  const allColumns = listHeaderColumns(header);
  const hasOneTime = tags.length > 0 || options.timeColumn || options.dateColumn;
  const partition = hasOneTime
    ? [allColumns]
    : (detectedHeader?.groups ?? groupByTimeColumn([header], sample, allColumns));
  const groups = partition.map((columns) => {
    const maskRow = (row: GridRow): GridRow => ({
      ...row,
      cells: row.cells.map((cell, c) => (columns.includes(c) ? cell : '')),
    });
    const rows = sample.map(maskRow).filter(({ cells }) => cells.some(Boolean));
    const time = findTimeColumns(maskRow(header), rows);
    return { columns, time, timeColumns: time ? listTimeColumns(time) : [] };
  });
  const isData = (column: number): boolean =>
    !groups.some(({ timeColumns }) => timeColumns.includes(column)) &&
    [header, ...sample].some(({ cells }) => cells[column]);
  return {
    rawFile,
    file: { ...rawFile, header: { ...header, cells: [...header.cells, ...tags.map((tag) => tag.header)] } },
    headerRows: detectedHeader?.headerRows ?? [],
    sample,
    groups,
    dataColumns: tags.length ? tags.map((_, index) => header.cells.length + index) : allColumns.filter(isData),
    tagColumns: tags.length ? tagColumns : undefined,
    tags,
  };
}
