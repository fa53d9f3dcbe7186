// Decodes a file's bytes as text or JSON.
import { analyse } from 'chardet';
import { parse, stripComments, type ParseError } from 'jsonc-parser';
import { InputError } from '../util/errors';
import { checkFileSize, LIMITS, quoteText, type InputFile } from './files';

const ENCODINGS = ['UTF-8', 'UTF-16LE', 'UTF-16BE', 'GB18030'];
/** chardet's confidence that bytes are merely valid in an encoding, as most Western text is in GB18030. */
const VALID_ONLY_CONFIDENCE = 10;
const SAMPLE = { searchedBytes: 2 ** 18, bytes: 1024 };
/** A longer string would be allocated its own memory pages, which is slow. */
const CHUNK_BYTES = 2 ** 15;

/** chardet needs more than the few non-ASCII characters of a table's header, so its sample repeats them. */
function detectEncoding(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, SAMPLE.searchedBytes)).toString('latin1');
  const sample = start.match(/[^]?[\0\x80-\xff]+[^]?/g)?.join('');
  if (!sample) return 'UTF-8';
  const matches = analyse(Buffer.alloc(SAMPLE.bytes, sample, 'latin1'));
  const best = matches.find(({ name, confidence }) => ENCODINGS.includes(name) && confidence > VALID_ONLY_CONFIDENCE);
  return best?.name ?? 'windows-1252';
}

/** A file is decoded once for each pass over its rows. */
const encodingCache = new WeakMap<Uint8Array, string>();

/** Yields a file's text in chunks, so that a large file is never one string. Line endings are normalised to LF. */
export function* decodeTextChunks({ bytes }: InputFile): Generator<string> {
  if (!encodingCache.has(bytes)) encodingCache.set(bytes, detectEncoding(bytes));
  const decoder = new TextDecoder(encodingCache.get(bytes));
  let pendingReturn = '';
  for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
    const text: string = pendingReturn + decoder.decode(bytes.subarray(offset, offset + CHUNK_BYTES), { stream: true });
    pendingReturn = text.endsWith('\r') ? '\r' : '';
    yield text
      .slice(0, text.length - pendingReturn.length)
      .replace(/\r\r\n|\r\n?/g, '\n')
      .replaceAll('\ufeff', '')
      .replaceAll('\x1a', ''); // DOS ends a file with this character.
  }
}

/** Parses JSON, which may have comments and trailing commas. */
export function readJson(file: InputFile, limitBytes = LIMITS.plantFileBytes): unknown {
  checkFileSize(file.name, file.bytes.length, limitBytes);
  const text = [...decodeTextChunks(file)].join('');
  if (!text.trim()) throw new InputError(`${file.name}: the file is empty.`);
  try {
    return JSON.parse(text); // Several times faster on a large download.
  } catch {
    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true });
    if (errors.length === 0) return value;
    const [{ offset }] = errors;
    const lines = text.slice(0, offset).split('\n');
    const excerpt = lines.at(-1)!.slice(-30) + text.slice(offset, offset + 30).split('\n')[0];
    throw new InputError(
      `${file.name}, line ${lines.length}: ${quoteText(excerpt.trim())} is not valid JSON. Check its quotes, commas and brackets, and write decimals with a point.`,
    );
  }
}

export function isJsonLike(file: InputFile): boolean {
  const [start = ''] = decodeTextChunks(file);
  return /^\s*[[{/]/.test(start) && /^\s*(\[\s*)?\{/.test(stripComments(start));
}
