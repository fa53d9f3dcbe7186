// Parses a log's rows in one pass, into a block for each set of columns that share their times.
import { InputError } from '../../util/errors';
import { SIGNALS } from '../../model/signals';
import { createQuestionError, type ReadOptions } from '../import-spec';
import { createColumnChoice, resolveTableLayout, type TableLayout } from '../series/layout';
import { createRowReader, type DateOrderEvidence, type RawRows } from '../series/rows';
import { isYearless, parseHeaderTimeZone } from '../series/time-columns';
import { iterateBodyRows, createCellError, type GridRow } from '../tables/grid';
import { isNumber } from '../tables/numbers';
import { formatColumnLocation, type SignalColumn } from './columns';
import type { LogTable } from './log-table';
import { applyQuality, encodeQuality, encodeValue, type QualityColumn } from './quality';
import { normalizeTag } from './tags';

/** `rows.values[i]` holds `columns[i]`. */
export interface LogBlock {
  layout: TableLayout;
  columns: SignalColumn[];
  rows: RawRows;
}

/** A file's table and spec, its assigned columns, and the warnings so far. */
export interface LogSource {
  table: LogTable;
  options: ReadOptions;
  columns: SignalColumn[];
  qualities: QualityColumn[];
  warnings: string[];
}

/** `valueColumns` are the indexes of the cells to parse. `finish` applies the quality columns. */
function createBlockReader(
  source: LogSource,
  layout: TableLayout,
  valueColumns: number[],
  maxRows?: number,
  evidence?: DateOrderEvidence,
): { add(row: GridRow): void; finish(): RawRows } {
  if (isYearless(layout.time)) throw new InputError(`${layout.grid.name}: a log needs full dates, with the year.`);
  const qualities = source.qualities.filter(({ targets }) => targets.some((column) => valueColumns.includes(column)));
  const columns = [...valueColumns.map((column) => ({ column })), ...qualities];
  const reader = createRowReader(layout, columns, source.options, maxRows, evidence);
  return {
    add(row) {
      let { cells } = row;
      for (let index = 0; index < columns.length; index++) {
        const raw = row.cells[columns[index].column] ?? '';
        const cell = index < valueColumns.length ? encodeValue(raw) : encodeQuality(raw);
        if (cell !== raw) (cells = cells === row.cells ? cells.slice() : cells)[columns[index].column] = cell;
      }
      reader.add(cells === row.cells ? row : { number: row.number, cells });
    },
    finish() {
      const rows = reader.finish();
      for (const [index, codes] of rows.values.splice(valueColumns.length).entries()) {
        const targets = rows.values.filter((_, c) => qualities[index].targets.includes(valueColumns[c]));
        const data = { codes, rowNumbers: rows.numbers, targets };
        source.warnings.push(...applyQuality(layout, qualities[index].column, data, source.options));
      }
      return rows;
    },
  };
}

/** Skips the header rows that concatenated exports repeat. */
function forEachDataRow({ grid, header }: TableLayout, headerRows: GridRow[], visit: (row: GridRow) => void): void {
  const isEqual = (cells: string[], row: GridRow): boolean => cells.every((cell, column) => cell === row.cells[column]);
  rows: for (const row of iterateBodyRows(grid, header)) {
    for (const { cells } of headerRows) if (cells[0] === row.cells[0] && isEqual(cells, row)) continue rows;
    visit(row);
  }
}

function readLongTable(source: LogSource): LogBlock[] {
  const { rawFile, file, tags, headerRows } = source.table;
  const { tag: tagColumn, value: valueColumn } = source.table.tagColumns!;
  const layout = resolveTableLayout(rawFile, source.options);
  const evidence = {};
  const readers = new Map(
    source.columns.flatMap((column) => {
      const tag = tags[column.column - rawFile.header.cells.length];
      if (!tag) throw new InputError(`${formatColumnLocation(file, column.column)}: it is not a tag. Choose a tag.`);
      const reader = createBlockReader(source, layout, [valueColumn], tag.rowCount, evidence);
      return [[tag.name, { ...reader, column, hasRows: false }]];
    }),
  );
  forEachDataRow(layout, headerRows, (row) => {
    const name = row.cells[tagColumn] ?? '';
    const reader = readers.get(name) ?? readers.get(normalizeTag(name));
    if (reader) reader.hasRows = true;
    reader?.add(row);
  });
  return [...readers.values()]
    .filter(({ hasRows }) => hasRows)
    .map(({ column, finish }) => ({ layout: { ...layout, header: file.header }, columns: [column], rows: finish() }));
}

/** Identical time columns are parsed and stored only once. */
function hasIdenticalTimes({ rawFile: { grid, header }, groups }: LogTable): boolean {
  const times = groups.flatMap(({ timeColumns }) => timeColumns);
  if (new Set(times.map((column) => parseHeaderTimeZone(header.cells[column]))).size > 1) return false;
  for (const { cells } of iterateBodyRows(grid, header))
    if (times.some((column, index) => cells[column] !== cells[times[index % (times.length / groups.length)]]))
      return false;
  return true;
}

/** If some tag has a time column to itself, asks about each tag that would share its neighbour's. */
function validateTimeColumns({ table, options, columns, qualities }: LogSource): void {
  const hasValues = (column: number): boolean =>
    table.dataColumns.includes(column) &&
    !qualities.some((quality) => quality.column === column) &&
    table.sample.some(({ cells }) => isNumber(cells[column]));
  const groups = table.groups.map((group) => ({ ...group, values: group.columns.filter(hasValues) }));
  if (!groups.some(({ values }) => values.length === 1)) return;
  for (const { values, timeColumns } of groups) {
    const owner = values.find((column) => column > timeColumns[0]) ?? values.at(-1);
    for (const { column, signal } of columns) {
      if (column === owner || !values.includes(column) || options[`${signal}Column`]) continue;
      const text = `${formatColumnLocation(table.file, column)}: it has no time column of its own, as other tags have. Export it again with one, unless it shares its neighbour’s times.`;
      throw createQuestionError(options, `${signal}Column`, text, {
        [createColumnChoice(table.file.header, column).value]:
          `Read the ${SIGNALS[signal].name} at its neighbour’s times`,
        none: 'Leave it out',
      });
    }
  }
}

export function readBlocks(source: LogSource): LogBlock[] {
  const { rawFile, groups, headerRows, tagColumns } = source.table;
  if (tagColumns) return readLongTable(source);
  validateTimeColumns(source);
  const isGrouped = groups.length > 1;
  const hasOneTime = !isGrouped || hasIdenticalTimes(source.table);
  const readers = (hasOneTime ? groups.slice(0, 1) : groups).flatMap((group) => {
    const columns = source.columns.filter(({ column }) => hasOneTime || group.columns.includes(column));
    if (!columns.length) return [];
    const layout = resolveTableLayout(isGrouped ? { ...rawFile, time: group.time } : rawFile, source.options);
    const indexes = columns.map(({ column }) => column);
    return { ...createBlockReader(source, layout, indexes), layout, columns, indexes, date: group.timeColumns[0] };
  });
  forEachDataRow(readers[0].layout, headerRows, (row) => {
    for (const { add, indexes, date } of readers) {
      if (!isGrouped || row.cells[date]) add(row);
      // A tag with fewer rows than its neighbours ends early, and a row of totals has no times.
      else if (!/^\p{L}{3,}[^\d]*$/u.test(row.cells[0])) {
        const column = indexes.find((index) => isNumber(row.cells[index]));
        const problem = `has no time beside it, in column ${date + 1}. Give each tag its own column of times.`;
        if (column !== undefined) throw createCellError(rawFile.grid, rawFile.header, row, column, problem);
      }
    }
  });
  return readers.map(({ layout, columns, finish }) => ({ layout, columns, rows: finish() }));
}
