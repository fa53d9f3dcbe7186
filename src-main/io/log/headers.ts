// Combines the rows above a log's values (names, tags and units, in any order) into one header.
import { createTimestampParser } from '../series/timestamps';
import { isDateText, parseHeaderTimeZone, parseTimestampPosition } from '../series/time-columns';
import { normalizeHeader, listHeaderColumns, type TableGrid, type GridRow } from '../tables/grid';
import { isNumber } from '../tables/numbers';
import { listNamedSignals } from './columns';
import { translateHeader } from './glossary';

const MAX_HEADER_ROWS = 8;
const UNIT =
  /^(wan)?([kmg]?wh?(e|el|t|th)?( (per )?m ?2)?|[kmg]j( m2| h)?|(deg ?)?[cfk]|m( s)?|mm|km h|mph|kg s|t h|bar|[km]pa|mvar|kv|hz|pct|percent)$/;
const TIME_WORD = /time|date|stamp|\bhora\b|^ts\b/;
/** A timestamp of one value or of the export, which does not apply to the adjacent columns. */
const UNRELATED_TIME = /\b(tmx|tmn|max|min)\b|issue|creat|updat|modif|exported|export date|sunrise|sunset/;
/** The labels of numeric rows that describe a tag. */
const METADATA_LABEL =
  /\b(min|max|span|zero|range|low|high|count|av|mean|total|sum|number|tag|id|point|channel|address|decimal|scale|unit)/;

const isUnit = (cell = ''): boolean => /^[([]?[%％][)\]]?$/.test(cell) || UNIT.test(translateHeader(cell));
export const isTimeHeader = (cell: string): boolean => TIME_WORD.test(translateHeader(cell));
const isName = (cell = ''): boolean =>
  !/^(values?|val|avg|average|mean|smp|valor|数?值)?$/i.test(cell) && !isUnit(cell) && !isNumber(cell);

/** Returns the index in `head` of the first data row, or −1. A title may hold a date too, but not beside numbers. */
function findFirstDataRow(head: GridRow[]): number {
  const dateColumns = head.map(({ cells }) => (cells.length > 1 ? cells.slice(0, 20).findIndex(isDateText) : -1));
  const isDated = (index: number): boolean => dateColumns.slice(index, index + 3).every((column) => column >= 0);
  let first = head.findIndex(({ cells }, index) => isDated(index) && cells.some(isNumber));
  if (first < 0) return head.findIndex((_, index) => isDated(index));
  // A data row with an invalid timestamp must be rejected later, not read as a header.
  const [dateColumn, { cells: values }] = [dateColumns[first], head[first]];
  const hasInvalidTime = ({ cells }: GridRow): boolean =>
    cells.length === values.length &&
    cells.some((cell, column) => isNumber(cell) && isNumber(values[column])) &&
    !isTimeHeader(cells[dateColumn]) &&
    !METADATA_LABEL.test(translateHeader(cells[dateColumn]));
  while ((first > 0 && dateColumns[first - 1] === dateColumn) || (first > 1 && hasInvalidTime(head[first - 1])))
    first--;
  return first;
}

/** Partitions `columns` into groups that share a time column. */
export function groupByTimeColumn(headerRows: GridRow[], sample: GridRow[], columns: number[]): number[][] {
  // Titles and numeric metadata rows name no column.
  const nameRows = headerRows.filter(
    ({ cells }) => cells.filter(Boolean).length > 1 && !cells.some((cell) => isNumber(cell) || isDateText(cell)),
  );
  const getNames = (column: number): string => nameRows.map(({ cells }) => cells[column] ?? '').join(' ');
  const getCells = (column: number): string[] => sample.flatMap(({ cells }) => cells[column] || []).slice(0, 20);
  const dates = columns.filter((column) => {
    const [first = '', ...rest] = getCells(column);
    const isDate = isDateText(first) || (createTimestampParser()(first) && isTimeHeader(getNames(column)));
    const isConstant = first.includes(':') && rest.length > 0 && rest.every((cell) => cell === first);
    return isDate && !isConstant && !UNRELATED_TIME.test(normalizeHeader(getNames(column)));
  });
  const values = columns.filter((column) => !dates.includes(column) && getCells(column).some(isNumber));
  // A time column that is named for its tag may be anywhere.
  const getWords = (column: number): string[] => translateHeader(getNames(column)).split(' ');
  const pairs = dates.map((date) => {
    const subject = getWords(date).filter((word) => word && !TIME_WORD.test(word) && !UNIT.test(word));
    return [
      date,
      ...values.filter((value) => subject.length && subject.every((word) => getWords(value).includes(word))),
    ];
  });
  if (pairs.length > 1 && pairs.every(({ length }) => length === 2) && new Set(pairs.flat()).size === columns.length)
    return pairs;
  const timesFollowValues = values[0] < dates[0] && values.at(-1)! < dates.at(-1)!;
  const starts = dates.flatMap((date, index) => {
    if (!values.some((column) => column > dates[index - 1] && column < date)) return [];
    return timesFollowValues ? dates[index - 1] + 1 : values.at(-1)! > date ? date : [];
  });
  return [0, ...starts].map((start, index) => columns.slice(start, starts[index]));
}

/** Returns `rows` with each name or unit that is above a tag's time column moved above its value column. */
function moveNamesToValues(rows: GridRow[], groups: number[][], sample: GridRow[]): GridRow[] {
  const moved = rows.map((row) => ({ ...row, cells: [...row.cells] }));
  for (const [time, ...others] of groups) {
    const value = others.find((column) => sample.some(({ cells }) => isNumber(cells[column])));
    if (
      value === undefined ||
      sample.some(({ cells }) => isNumber(cells[time]) && !createTimestampParser()(cells[time]))
    )
      continue;
    if (groups.length === 1 && (value !== others[0] || rows.some(({ cells }) => isName(cells[value])))) continue;
    for (const { cells } of moved) {
      const isTitle = groups.length > 1 && cells.filter(Boolean).length < 2;
      if (cells[time] && !cells[value] && !isTitle && !isTimeHeader(cells[time]))
        [cells[value], cells[time]] = [cells[time], ''];
    }
  }
  return moved;
}

/** Selects the row that names the most signals, then the most columns, then the most in words, then the last. */
function selectNameRow(rows: GridRow[], valueColumns: number[]): GridRow {
  const ranked = rows.map((row) => {
    const names = valueColumns.map((column) => row.cells[column]).filter(isName);
    const wordCount = names.filter((name) => !/\d\d|[._]/.test(name)).length;
    const isComment = row.cells[0].startsWith('#') && !rows.at(-1)!.cells[0].startsWith('#');
    return { row, rank: [Number(!isComment), listNamedSignals(names).length, names.length, wordCount, row.number] };
  });
  return ranked.sort((a, b) => b.rank.map((value, index) => value - a.rank[index]).find(Boolean) ?? 0)[0].row;
}

/** Returns the combined header and the rows that it was built from, or undefined if no row precedes dated rows. */
export function findLogHeader({
  head,
}: TableGrid): { header: GridRow; headerRows: GridRow[]; groups: number[][] } | undefined {
  const first = findFirstDataRow(head);
  if (first <= 0) return undefined;
  const sample = head.slice(first);
  const rawRows = head.slice(Math.max(0, first - MAX_HEADER_ROWS), first);
  const lastRow = rawRows.at(-1)!;
  const columns = listHeaderColumns(sample[0].cells.length > lastRow.cells.length ? sample[0] : lastRow);
  const groups = groupByTimeColumn(rawRows, sample, columns);
  const rows = moveNamesToValues(rawRows, groups, sample);
  const isTime = (column: number): boolean =>
    isDateText(sample.find(({ cells }) => cells[column])?.cells[column] ?? '');
  const valueColumns = columns.filter((column) => !isTime(column));
  const nameRow = selectNameRow(rows, valueColumns);
  const listCells = ({ cells }: GridRow): string[] => valueColumns.flatMap((column) => cells[column] || []);
  const isUnitRow = (row: GridRow): boolean => 2 * listCells(row).filter(isUnit).length >= (listCells(row).length || 1);
  const isTitle = (row: GridRow): boolean =>
    row.number < nameRow.number &&
    !isUnitRow(row) &&
    (listCells(row).length < listCells(nameRow).length || /^#|[:：]$/.test(row.cells[0]));
  const otherRows = rows.filter((row) => row !== nameRow && !isTitle(row));

  // Saved specs are looked up by these headers, so their spelling must not change.
  function combineCells(column: number): string {
    const [primaryName, ...rest] = [nameRow, ...otherRows].map(({ cells }) => cells[column] ?? '');
    if (isTime(column)) {
      const names = [primaryName, ...rest].filter(
        (cell) => isTimeHeader(cell) || parseHeaderTimeZone(cell) || parseTimestampPosition(cell),
      );
      const formats = rest.filter((cell) => /dd\W?mm|mm\W?dd/i.test(cell));
      return [...new Set([...names, ...formats])].join(' ') || (otherRows.length ? 'Time' : primaryName);
    }
    const alias = rest.find(isName);
    const name = primaryName || alias || '';
    const isDuplicate = primaryName && nameRow.cells.indexOf(primaryName) !== nameRow.cells.lastIndexOf(primaryName);
    const unit = otherRows.find((row) => isUnitRow(row) && row.cells[column])?.cells[column] ?? rest.find(isUnit);
    const notes = [isDuplicate && alias, unit !== name && unit].filter(Boolean).join(', ');
    return notes ? `${name} (${notes})`.trim() : name;
  }
  const length = Math.max(...[nameRow, ...otherRows].map(({ cells }) => cells.length));
  const cells = Array.from({ length }, (_, column) =>
    column < columns.length ? combineCells(column) : (nameRow.cells[column] ?? ''),
  );
  const headerRows = rawRows.filter((_, index) => !isTitle(rows[index]));
  return { header: { number: lastRow.number, cells }, headerRows, groups };
}
