// A long table has one row for each tag and time, with all values in one column.
import { InputError } from '../../util/errors';
import { memoise } from '../../util/memoise';
import { createTimestampParser } from '../series/timestamps';
import { isDateText } from '../series/time-columns';
import { iterateBodyRows, createCellError, listHeaderColumns, type TableGrid, type GridRow } from '../tables/grid';
import { isNumber } from '../tables/numbers';
import { formatColumnLocation, listNamedSignals } from './columns';
import { translateHeader } from './glossary';
import { isTimeHeader } from './headers';

const TAG = /\btag|point|signal|variable|parameter|item|channel|attribute|sensor|metric|\bkks\b|name\b|^id$/;
const VALUE = /^((numeric|avg|average|mean|float|tag|var|v) ?)?(value|val|reading|average|avg|mean)s?\b/;
const MAX_TAG_COUNT = 280;

/** Rows may spell one tag with different whitespace or full-width letters. */
export const normalizeTag = memoise((cell: string): string => cell.normalize('NFKC').replace(/\s+/g, ' '));

export type TagColumns = Record<'tag' | 'value' | 'description', number> & { unit?: number };

export interface Tag {
  name: string;
  /** The description, or else the name, with the unit. */
  header: string;
  unit: string;
  rowCount: number;
}

/** Returns undefined if the table is not a long one. */
export function findTagColumns(grid: TableGrid, header: GridRow): TagColumns | undefined {
  const sample = grid.head.filter(({ number }) => number > header.number);
  const columns = listHeaderColumns(header);
  const words = columns.map((column) => translateHeader(header.cells[column]));
  const getCells = (column: number): string[] => sample.map(({ cells }) => cells[column] ?? '');
  const numeric = columns.filter((column) => getCells(column).some(isNumber));
  const named = numeric.filter((column) => VALUE.test(words[column]));
  const unnamed = listNamedSignals(header.cells).length ? [] : numeric.filter((c) => !isTimeHeader(header.cells[c]));
  const values = [named.filter((column) => words[column] === 'value'), named, unnamed].find(({ length }) => length);
  if (values?.length !== 1) return undefined;
  const texts = columns.filter((column) => {
    const cells = getCells(column).slice(0, 5);
    const isText = cells[0] && cells.every((cell) => !isNumber(cell) && !isDateText(cell));
    return isText && !/\bunit|quality|status|^uom$/.test(words[column]);
  });
  const signalNames = texts.find((column) => listNamedSignals([...new Set(getCells(column))]).length > 0);
  const tag =
    texts.find((column) => /\btag/.test(words[column])) ??
    signalNames ??
    (named.length ? columns : texts).find((column) => column !== values[0] && TAG.test(words[column]));
  if (tag === undefined) return undefined;
  const description = texts.find((column) => /descr/.test(words[column])) ?? signalNames ?? tag;
  const unit = columns.find((column) => /\bunits?\b|^(uom|eu|engunits?)$/.test(words[column]));
  return { tag, value: values[0], description, unit };
}

/** Scans all rows, and lists the tags in order of first occurrence. */
export function listTags(grid: TableGrid, header: GridRow, columns: TagColumns): Tag[] {
  const tags = new Map<string, Tag>();
  let previousName: string | undefined;
  let tag: Tag | undefined;
  for (const row of iterateBodyRows(grid, header)) {
    const { cells } = row;
    const name = cells[columns.tag] ?? '';
    const unit = columns.unit === undefined ? '' : (cells[columns.unit] ?? '');
    if (name !== previousName || !tag) tag = tags.get(name) ?? tags.get(normalizeTag(name));
    previousName = name;
    if (!tag) {
      const isDated = cells.some((cell, column) => column !== columns.value && createTimestampParser()(cell));
      if (!isDated || !(name || isNumber(cells[columns.value]))) continue;
      if (!name) throw createCellError(grid, header, row, columns.tag, 'names no tag. Give every row its tag.');
      const statedUnit = unit || /[([](.*)[)\]]/.exec(header.cells[columns.value])?.[1];
      const label = normalizeTag(cells[columns.description] || name) + (statedUnit ? ` (${statedUnit})` : '');
      tag = { name: normalizeTag(name), header: label, unit, rowCount: 0 };
      if (tags.set(tag.name, tag).size > MAX_TAG_COUNT)
        throw new InputError(
          `${formatColumnLocation({ grid, header }, columns.tag)}: it has over ${MAX_TAG_COUNT} tags. Export only those that the check uses.`,
        );
    }
    tag.rowCount++;
    if (unit !== tag.unit && unit && tag.unit && translateHeader(unit) !== translateHeader(tag.unit)) {
      const problem = `is not ${tag.unit}, as in this tag’s earlier rows. Export each tag in one unit.`;
      throw createCellError(grid, header, row, columns.unit!, problem);
    }
  }
  return [...tags.values()];
}
