import { formatNumber } from '../util/table';
import { InputError } from '../util/errors';

/** The input of every reader. Readers never access the file system, because the app receives uploads. */
export interface InputFile {
  /** The name to use in messages. */
  name: string;
  bytes: Uint8Array;
}

export const MB = 1_000_000;

/** Twenty-five years of 5-minute data are 2.6 million rows, and 380 MB in NSRDB's widest layout. */
export const LIMITS = {
  /** Applies to each file, and to the total of one import. */
  bytes: 1000 * MB,
  rows: 10_000_000,
  lineCharacters: MB,
  /** For a plant, tariff, map, thermal or plan file. */
  plantFileBytes: 50 * MB,
  workbookUnpackedBytes: 500 * MB,
  /** Per sheet, including blank cells between values. */
  workbookCells: 20_000_000,
  zipEntries: 10_000,
};

export function checkFileSize(name: string, bytes: number, limitBytes = LIMITS.bytes): void {
  if (bytes <= limitBytes) return;
  const sizes = `${formatNumber(Math.ceil(bytes / MB))} MB is over the limit of ${formatNumber(limitBytes / MB)} MB`;
  throw new InputError(`${name}: ${sizes}. Leave out columns or years that you do not need.`);
}

export function checkRowCount(name: string, rowCount: number): void {
  if (rowCount <= LIMITS.rows) return;
  const counts = `${formatNumber(rowCount)} rows are over the limit of ${formatNumber(LIMITS.rows)}`;
  throw new InputError(`${name}: ${counts}. Use fewer years or a longer step.`);
}

/** Quotes user text for a message, truncated to 60 characters and with control characters replaced by spaces. */
export function quoteText(text: string): string {
  const excerpt = text.slice(0, 60).replace(/\p{Cc}/gu, ' ');
  return `"${excerpt}${text.length > 60 ? '…' : ''}"`;
}

/** Returns text such as `1 row` or `8,760 rows`. */
export function formatCountWithNoun(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}
