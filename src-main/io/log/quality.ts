// A historian's data quality: status words in place of a value, and quality columns.
import { memoise } from '../../util/memoise';
import { createQuestionError, formatFlagHint, type ReadOptions } from '../import-spec';
import { formatCountWithNoun } from '../files';
import { findSelectedColumn, type RecognisedFile } from '../series/layout';
import { isNumber } from '../tables/numbers';
import { formatColumnLocation } from './columns';
import { translateHeader } from './glossary';
import type { LogTable } from './log-table';

/** Marks a value as bad, whereas NaN marks one that was not recorded. No value is held across it. */
export const BAD_VALUE = -1e300;

const NO_READING =
  /^(\[-?\d+\] ?)?(bad\b.*|no (good )?(data|sample|result|value).*|i\/o timeout|(calc|comm) fail(ed|ure)?|(intf )?shut(down)?|scan off|pt created|configure|(arc )?off-?line|(over|under) range|invalid.*|error|uncertain|questionable|doubtful|not connect(ed)?|tag not found|out of serv(ice)?|unit down|fall[ao]|sin datos?|mal[ao]|inv[aá]lid[ao]|坏[点值]?|故障|无效|无数据)$/i;
const GOOD_WORD = /^(g|good.*|ok|valid|normal|buen[ao]?|v[aá]lid[ao]|correct[ao]|好|良好?|正常|有效|好[点值])$/i;
const BAD_WORD =
  /^([buq?]$|bad|fault|fail|no v[aá]lid|uncertain|doubtful|suspect|substituted|not good|dudos[ao]|inciert[ao]|差|可疑|不确定|异常)/i;
const QUALITY_HEADER = /(?<!steam |water |air )quality(?!.*detail)|\bqc\b|\bqual\b|questionable|\bis ?(good|valid)\b/;
/** Such a column may hold either the quality or an operating state. */
const STATUS_HEADER = /status|flag|validity|\b(q|good|valid)$/;
const GENERIC_WORDS =
  /\b(quality|qc?|(is)?good|is|valid(ity)?|qual|questionable|status|flag|bad|(data)?integrity|code|data|opc|value|of|del?|la|datos?)\b/g;

/** Codes are stored as numbers. A word that is neither good nor bad has the code `BAD_CODE − 1 − index` of this list. */
const unknownWords: string[] = [];
const [GOOD_CODE, BAD_CODE] = [192, -1];
const isOpcGood = (code: number): boolean => code % 256 >= 192 && code % 256 <= 219;

/** Replaces a status word by `BAD_VALUE`. */
export const encodeValue = (cell: string): string =>
  cell.length < 60 && !(cell.charCodeAt(0) < 58) && NO_READING.test(cell) ? String(BAD_VALUE) : cell;

/** Returns a quality cell's numeric code, as text. */
export const encodeQuality = memoise((raw: string): string => {
  const cell = raw
    .normalize('NFKC')
    .replace(/(?<=\p{L})\.$/u, '')
    .replace(/^\d+ ?[-:([] ?(\p{L}[^)\]]*).?$/u, '$1');
  if (/^(\d+(\.0+)?|)$/.test(cell)) return cell;
  if (/^(true|false|yes|no|0x[\da-f]+)$/i.test(cell)) return String(Number(cell) || Number(/^[ty]/i.test(cell)));
  if (GOOD_WORD.test(cell)) return String(GOOD_CODE);
  // Offline and Shutdown are operating states too.
  const isBad = BAD_WORD.test(cell) || (NO_READING.test(cell) && !/^(off-?line|shutdown)$/i.test(cell));
  return String(isBad ? BAD_CODE : BAD_CODE - unknownWords.push(cell));
});

export interface QualityColumn {
  column: number;
  /** The value columns to which it applies. */
  targets: number[];
}

const listSubjectWords = (header: string): string[] =>
  translateHeader(header).replace(GENERIC_WORDS, '').match(/\S+/g) ?? [];

function isQualityColumn(header: string, cells: string[]): boolean {
  const words = translateHeader(header);
  if (QUALITY_HEADER.test(words)) return !cells.some((cell) => /^-?\d*[.,]\d*[1-9]/.test(cell));
  if (!STATUS_HEADER.test(words)) return cells.some((cell) => /^good/i.test(cell));
  const codes = cells.map((cell) => Number(encodeQuality(cell)));
  const isUnnamedCode = listSubjectWords(header).length === 0 && words !== 'q' && codes.every((code) => code >= 0);
  return isUnnamedCode || codes.includes(GOOD_CODE) || (codes.includes(BAD_CODE) && !cells.some(isNumber));
}

/**
 * Finds the quality columns. Each applies to the column that its header names. Otherwise a time group's only one applies
 * to the whole group, and each of several to the adjacent value column, or in order if they are all on one side.
 */
export function findQualityColumns(table: LogTable, options: ReadOptions): QualityColumn[] {
  const { rawFile, sample, dataColumns, tagColumns } = table;
  const headers = rawFile.header.cells;
  const getCells = (column: number): string[] => sample.flatMap(({ cells }) => cells[column] || []);
  const selected = findSelectedColumn(rawFile, options, 'qualityColumn');
  return table.groups.flatMap(({ columns }) => {
    const found = columns.filter((column) =>
      options.qualityColumn ? column === selected : isQualityColumn(headers[column] ?? '', getCells(column)),
    );
    const hasValues = (column: number): boolean =>
      dataColumns.includes(column) && !found.includes(column) && getCells(column).map(encodeValue).some(isNumber);
    const values = tagColumns ? [tagColumns.value] : columns.filter(hasValues);
    const isInOrder = found.length === values.length && (found[0] > values.at(-1)! || found.at(-1)! < values[0]);
    return found.map((column, index) => {
      const adjacent = found[0] < values[0] ? values.find((c) => c > column) : values.findLast((c) => c < column);
      const paired = (isInOrder ? values[index] : adjacent) ?? -1;
      const subject = listSubjectWords(headers[column]);
      if (!subject.length) return { column, targets: found.length > 1 && values.length > 1 ? [paired] : values };
      const named = values.filter((c) => subject.every((word) => listSubjectWords(headers[c]).includes(word)));
      return { column, targets: named.length && !named.includes(paired) ? named : [paired] };
    });
  });
}

/** Returns those of the column's distinct `codes` that mark a good value, or asks if they are ambiguous. */
function selectGoodCodes(file: RecognisedFile, column: number, codes: number[], options: ReadOptions): number[] {
  const opcCodes = codes.filter(isOpcGood);
  if (options.goodQuality) return [...opcCodes, Number(encodeQuality(options.goodQuality))];
  const words = translateHeader(file.header.cells[column]);
  const unknown = codes.filter((code) => code !== BAD_CODE && !isOpcGood(code) && !Number.isNaN(code));
  // Beside OK or Normal under a header such as Status, an unknown word may be an operating state.
  const hasGoodLabel = file.grid.head.some(({ cells }) => /^good/i.test(cells[column] ?? ''));
  const isQuality =
    options.qualityColumn || hasGoodLabel || QUALITY_HEADER.test(words) || unknown.every((code) => code >= 0);
  if (!unknown.length || (opcCodes.length && isQuality)) return opcCodes;
  // OPC UA's uncertain and bad codes start at 2^30.
  if (/questionable|\bbad\b/.test(words) || unknown.some((code) => code >= 2 ** 30)) return [0];
  if (/\b(is ?)?(good|valid)\b/.test(words)) return [1];
  if (codes.length === 1) return codes;
  const names = unknown.slice(0, 10).map((code) => (code < 0 ? unknownWords[BAD_CODE - code - 1] : String(code)));
  const text = `${formatColumnLocation(file, column)}: it may hold quality codes, and the meaning of ${names.join(', ')} is unknown. Which marks a good value?`;
  const choices = { ...Object.fromEntries(names.map((name) => [name, name])), none: 'None of these' };
  throw createQuestionError(options, 'goodQuality', text, { ...choices, all: 'All: keep every value' });
}

/** Sets `targets` to `BAD_VALUE` in each row whose code is neither good nor blank. Returns the warnings. */
export function applyQuality(
  file: RecognisedFile,
  column: number,
  { codes, rowNumbers, targets }: { codes: Float64Array; rowNumbers: Int32Array; targets: Float64Array[] },
  options: ReadOptions,
): string[] {
  if (options.goodQuality === 'all') return [];
  const distinct = new Set<number>();
  codes.forEach((code, row) => (!Number.isNaN(code) || !Number.isNaN(targets[0][row])) && distinct.add(code));
  const goodCodes = [NaN, ...selectGoodCodes(file, column, [...distinct], options)];
  const badRows = rowNumbers.filter((_, row) => {
    if (goodCodes.includes(codes[row])) return false;
    for (const values of targets) values[row] = BAD_VALUE;
    return true;
  });
  if (!badRows.length) return [];
  return [
    `${formatColumnLocation(file, column)} marks ${formatCountWithNoun(badRows.length, 'row')} as bad or uncertain, from row ${badRows[0]}. ` +
      `The values to which this quality column applies were left out there. To keep them, use no quality column${formatFlagHint(options, 'qualityColumn', 'none')}.`,
  ];
}
