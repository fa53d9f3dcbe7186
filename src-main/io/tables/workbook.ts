import { formatNumber } from '../../util/table';
import { InputError } from '../../util/errors';
import { DAY_MS } from '../../util/time';
import { checkRowCount, LIMITS, type InputFile } from '../files';
import { decodeTextChunks } from '../text';
import { unzipBounded } from '../unzip';
import type { TableGrid, GridRow } from './grid';
import { countOccurrences, createSampledGrid } from './sampled-grid';
import { createAttributeReader, createElementSplitter, getElementText } from './xml';

/** Day 0 of Excel's serial dates, and of those in a workbook that uses the 1904 date system. */
export const EXCEL_EPOCH_MS = Date.UTC(1899, 11, 30);
const MAC_EPOCH_MS = Date.UTC(1904, 0, 1);
/** A serial below this is a time of day or a duration. */
const FIRST_DATE_SERIAL = 60;
const LAST_DATE_SERIAL = 2_900_000;
const MAX_SHEETS = 100;

const [splitRows, splitCells, splitValues, splitTexts] = ['row', 'c', 'v', 't'].map(createElementSplitter);
const [getReference, getType, getStyle] = ['r', 't', 's'].map(createAttributeReader);

/** Workbook-level data that cells refer to. */
interface WorkbookContext {
  name: string;
  strings: string[];
  /** Indexed by cell style. */
  isDate: boolean[];
  epochMs: number;
}

const createCorruptFileError = (name: string): InputError =>
  new InputError(`${name}: the workbook is damaged. Open it in a spreadsheet and save it again.`);

/** A string's runs of text, without the phonetic guide that may follow them. */
const parseRichText = (element: string): string =>
  splitTexts(element.split(/<(?:\w{1,20}:)?rPh\b/)[0])
    .map(getElementText)
    .join('');

function listDateStyles(stylesXml: string): boolean[] {
  const [getId, getFormatCode] = ['numFmtId', 'formatCode'].map(createAttributeReader);
  const codes = new Map(
    createElementSplitter('numFmt')(stylesXml).map((format) => [Number(getId(format)), getFormatCode(format)]),
  );
  return createElementSplitter('xf')(createElementSplitter('cellXfs')(stylesXml)[0] ?? '').map((style) => {
    const id = Number(getId(style));
    const code = codes.get(id)?.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
    if (code !== undefined) return /[ymdhs]/i.test(code);
    // The built-in date and time formats, with the East Asian ones.
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  });
}

/** Dates as ISO text, and times or durations as hours, minutes and seconds. */
function formatSerialDate(serial: number, epochMs: number): string {
  const ms = Math.round((serial * DAY_MS) / 1000) * 1000;
  const iso = new Date(epochMs + ms).toISOString();
  if (serial < FIRST_DATE_SERIAL) return `${Math.floor((24 * ms) / DAY_MS)}${iso.slice(13, 19)}`;
  return iso.slice(0, ms % DAY_MS === 0 ? 10 : 19);
}

function parseCell(cell: string, { name, strings, isDate, epochMs }: WorkbookContext): string {
  const type = getType(cell) ?? 'n';
  if (type === 'inlineStr') return parseRichText(cell).trim();
  const value = getElementText(splitValues(cell)[0] ?? '').trim();
  if (value === '' || (type !== 'n' && type !== 's')) return type === 'b' ? (value === '1' ? 'TRUE' : 'FALSE') : value;
  const number = Number(value);
  if (type === 's' ? strings[number] === undefined : Number.isNaN(number)) throw createCorruptFileError(name);
  if (type === 's') return strings[number];
  if (isDate[Number(getStyle(cell) ?? 0)] && number >= 0 && number < LAST_DATE_SERIAL)
    return formatSerialDate(number, epochMs);
  // A fourth decimal keeps a true number from being read as thousands among text cells with decimal commas.
  return String(number).replace(/\.\d{3}$/, '$&0');
}

/** Returns the 0-based column index of a reference such as `AB12`. */
function parseColumnIndex(reference: string): number {
  let index = 0;
  for (let i = 0; i < 3 && reference.charCodeAt(i) >= 65 && reference.charCodeAt(i) <= 90; i++)
    index = index * 26 + reference.charCodeAt(i) - 64;
  return index - 1;
}

/** Streams the XML of each row, without decoding the whole sheet into one string. */
function* readRowElements(name: string, bytes: Uint8Array): Generator<string> {
  let remainder = '';
  for (const piece of decodeTextChunks({ name, bytes })) {
    const text = remainder + piece;
    const rows = splitRows(text);
    const last = rows.pop();
    remainder = last === undefined ? text.slice(-200) : `<row${last}`;
    if (remainder.length > 10 * LIMITS.lineCharacters) throw createCorruptFileError(name);
    yield* rows;
  }
  if (!/<\/(\w{1,20}:)?\w{1,20}sheet>\s*$/.test(remainder.slice(-200))) throw createCorruptFileError(name);
  yield* splitRows(remainder);
}

function* readSheetRows(bytes: Uint8Array, book: WorkbookContext): Generator<GridRow> {
  let number = 0;
  let cellCount = 0;
  for (const row of readRowElements(book.name, bytes)) {
    number = Math.max(number + 1, Number(getReference(row)) || 0);
    const cells: string[] = [];
    let column = -1;
    for (const cell of splitCells(row)) {
      column = Math.max(column + 1, parseColumnIndex(getReference(cell) ?? ''));
      const text = parseCell(cell, book);
      if (!text) continue;
      while (cells.length < column) cells.push('');
      cells.push(text);
    }
    checkRowCount(book.name, number);
    if ((cellCount += cells.length) > LIMITS.workbookCells)
      throw new InputError(
        `${book.name}: a sheet has over the limit of ${formatNumber(LIMITS.workbookCells)} cells. Save it as CSV.`,
      );
    if (cells.length) yield { number, cells };
  }
}

/**
 * Returns one grid for each visible sheet of an .xlsx file. Rows are read lazily and within `LIMITS`. read-excel-file
 * returns hidden sheets too, and pads every row to the farthest cell, so one stray cell can exhaust memory.
 */
export function readWorkbookGrids(file: InputFile): TableGrid[] {
  const { name } = file;
  const parts = new Map(Object.entries(unzipBounded(file, LIMITS.workbookUnpackedBytes)));
  const readXmlPart = (path: string): string => new TextDecoder().decode(parts.get(`xl/${path}`));
  const workbook = readXmlPart('workbook.xml');
  if (!workbook) throw new InputError(`${name}: this is not an .xlsx workbook. Unpack it, or save it as CSV or .xlsx.`);
  const book = {
    name,
    strings: createElementSplitter('si')(readXmlPart('sharedStrings.xml')).map((string) =>
      parseRichText(string).trim(),
    ),
    isDate: listDateStyles(readXmlPart('styles.xml')),
    epochMs: /date1904=["'](1|true)/.test(workbook) ? MAC_EPOCH_MS : EXCEL_EPOCH_MS,
  };
  const [getName, getState, getRelationId, getId, getTarget] = ['name', 'state', 'id', 'Id', 'Target'].map(
    createAttributeReader,
  );
  const relations = createElementSplitter('Relationship')(readXmlPart('_rels/workbook.xml.rels'));
  const targets = new Map(relations.map((relation) => [getId(relation), getTarget(relation)]));
  const sheets = createElementSplitter('sheet')(workbook).filter((sheet) => !/hidden/i.test(getState(sheet) ?? ''));
  return sheets.slice(0, MAX_SHEETS).map((sheet) => {
    const target = targets.get(getRelationId(sheet)) ?? '';
    const bytes = parts.get(target.startsWith('/') ? target.slice(1) : `xl/${target}`);
    if (!bytes) throw createCorruptFileError(name);
    // Every row that holds a value has an end tag.
    return {
      ...createSampledGrid(name, () => readSheetRows(bytes, book), countOccurrences(bytes, 'row>') + 1),
      sheet: getName(sheet),
    };
  });
}
