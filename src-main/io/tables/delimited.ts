import Papa from 'papaparse';
import { InputError } from '../../util/errors';
import { checkRowCount, LIMITS, type InputFile } from '../files';
import { decodeTextChunks } from '../text';
import { HEAD_ROW_COUNT, type TableGrid, type GridRow } from './grid';
import { countOccurrences, createSampledGrid } from './sampled-grid';

/** The comma comes last, because files with any of the others may use it as their decimal mark. */
const DELIMITERS = ['\t', ';', '|', ','];

/** papaparse guesses from the first ten lines, and is misled by titles above a table and by decimal commas. */
function detectDelimiter(text: string): string {
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  if (declared && DELIMITERS.includes(declared)) return declared;
  const allLines = text
    .split('\n', HEAD_ROW_COUNT)
    .map((line) => line.replace(/"[^"]*"/g, 'x').trim())
    .filter(Boolean);
  // Prose above a short table has commas of its own.
  const uncommented = allLines.filter((line) => !line.startsWith('#'));
  const lines = uncommented.length ? uncommented : allLines;
  // One column of numbers with decimal commas, perhaps under a title, has no delimiter at all.
  const firstNumber = lines.findIndex((line) => /^-?\d+(,\d+)?$/.test(line));
  const isList = firstNumber >= 0 && lines.slice(firstNumber).every((line) => /^-?\d+(,\d+)?$/.test(line));
  if (isList && !lines[firstNumber - 1]?.includes(',')) return ';';
  const counts = DELIMITERS.map((delimiter) => lines.filter((line) => line.includes(delimiter)).length);
  const maxCount = Math.max(...counts);
  if (maxCount === 0)
    return lines.filter((line) => /\d +\S+ +[-\d]/.test(line.slice(0, 200))).length > lines.length / 2 ? ' ' : ',';
  return DELIMITERS.find((delimiter, i) => counts[i] >= maxCount / 2 && !isTextInCommaTable(lines, delimiter)) ?? ',';
}

/**
 * Returns true if `character` is cell content, as in `BZN|ES`: the preceding header lacks it, and has the same comma
 * count.
 */
function isTextInCommaTable(lines: string[], character: string): boolean {
  const first = lines.findIndex((line) => line.includes(character));
  const [above, ...below] = lines.slice(Math.max(0, first - 1), first + 3).map((line) => line.split(',').length);
  return first > 0 && above > 1 && below.every((cells) => cells === above);
}

/** Spaces that align columns, or that follow a delimiter before a quote, are not part of any cell. */
function removePadding(lines: string, delimiter: string): string {
  if (delimiter === ' ') return lines.replace(/ +/g, ' ').replace(/^ /gm, '');
  return lines.replaceAll(`${delimiter} "`, `${delimiter}"`);
}

const MAX_BLOCK_CHARACTERS = 2 ** 18;

/** Yields blocks of complete lines. */
function* readLineBlocks(file: InputFile): Generator<string> {
  let remainder = '';
  for (const piece of decodeTextChunks(file)) {
    const text = remainder + piece;
    // A quoted cell may contain a line break, so a block below `MAX_BLOCK_CHARACTERS` does not end inside quotes.
    const last = text.lastIndexOf('\n');
    const end =
      text.length < MAX_BLOCK_CHARACTERS && text.includes('"') && text.slice(0, last).split('"').length % 2 === 0
        ? -1
        : last;
    if (end >= 0) yield text.slice(0, end);
    remainder = text.slice(end + 1);
    if (remainder.length > LIMITS.lineCharacters)
      throw new InputError(`${file.name}: a line is over a million characters long, so this is not a table.`);
  }
  if (remainder) yield remainder.replace(/\n$/, '');
}

const QUOTED_LINE = /^"((?:[^"\n]|"")*)"$/gm;
const unquoteLines = (lines: string): string =>
  lines.replace(QUOTED_LINE, (_, line: string) => line.replaceAll('""', '"'));

/** A table that a spreadsheet opened as one column is saved with each whole line in quotes. */
function hasQuotedLines(text: string): boolean {
  const lines = text
    .slice(0, 50_000)
    .split('\n', HEAD_ROW_COUNT)
    .slice(0, -1)
    .filter((line) => /^"?\d/.test(line));
  return lines.length > 1 && lines.every((line) => /^"[^"]*([;\t]|,[^"]*,|:[^"]*,)[^"]*"$/.test(line));
}

function parseQuotedRecords(block: string, delimiter: string): string[][] {
  const config = { delimiter, newline: '\n' as const };
  const { data, errors } = Papa.parse<string[]>(block, config);
  // An unbalanced quote would consume the following lines, so such a block is parsed line by line.
  return errors.length ? block.split('\n').map((line) => Papa.parse<string[]>(line, config).data[0] ?? []) : data;
}

function* readRows(file: InputFile, delimiter: string, isQuoted: boolean): Generator<GridRow> {
  let number = 0;
  for (const lines of readLineBlocks(file)) {
    const block = removePadding(isQuoted ? unquoteLines(lines) : lines, delimiter);
    if (block.includes('"')) {
      for (const record of parseQuotedRecords(block, delimiter)) {
        const cells = record.map((cell) => cell.trim());
        number++;
        if (cells.some(Boolean)) yield { number, cells };
      }
      continue;
    }
    // Without quotes, rows are split lazily, which is three times as fast as papaparse.
    let next = block.indexOf(delimiter);
    for (let from = 0; from <= block.length;) {
      const lineFeedIndex = block.indexOf('\n', from);
      const end = lineFeedIndex < 0 ? block.length : lineFeedIndex;
      const cells: string[] = [];
      let isBlank = true;
      while (from <= end) {
        const to = next >= 0 && next < end ? next : end;
        const cell = block.slice(from, to).trim();
        if (cell) isBlank = false;
        cells.push(cell);
        from = to + 1;
        if (to === next) next = block.indexOf(delimiter, from);
      }
      number++;
      if (!isBlank) yield { number, cells };
    }
  }
}

export function readDelimitedGrid(file: InputFile): TableGrid {
  const [carriageReturnCount, lineFeedCount] = [countOccurrences(file.bytes, 13), countOccurrences(file.bytes, 10)];
  checkRowCount(file.name, Math.max(carriageReturnCount, lineFeedCount));
  let start = '';
  for (const piece of decodeTextChunks(file)) {
    start += piece;
    if (start.length >= MAX_BLOCK_CHARACTERS || start.split('\n', HEAD_ROW_COUNT + 1).length > HEAD_ROW_COUNT) break;
  }
  if (start.slice(0, 1000).includes('\0'))
    throw new InputError(`${file.name}: this is not a text table or an .xlsx workbook. Save it as CSV or .xlsx.`);
  const isQuoted = hasQuotedLines(start);
  const delimiter = detectDelimiter(isQuoted ? unquoteLines(start) : start);
  const grid = createSampledGrid(
    file.name,
    () => readRows(file, delimiter, isQuoted),
    carriageReturnCount + lineFeedCount + 1,
  );
  return { ...grid, decimalMark: grid.decimalMark ?? (delimiter === ',' ? 'point' : undefined) };
}
