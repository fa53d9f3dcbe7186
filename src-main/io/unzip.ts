import { unzipSync } from 'fflate';
import { formatNumber } from '../util/table';
import { InputError, isInputError } from '../util/errors';
import { LIMITS, MB, type InputFile } from './files';

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/**
 * Returns the entries of a zip archive by path. The declared sizes are summed before decompression, and each entry is
 * truncated to its declared size, so memory use stays within `limitBytes`.
 */
export function unzipBounded({ name, bytes }: InputFile, limitBytes: number): Record<string, Uint8Array> {
  let entryCount = 0;
  let totalBytes = 0;
  try {
    unzipSync(bytes, {
      filter: ({ size, originalSize }) => {
        totalBytes += Math.max(size, originalSize);
        if (++entryCount > LIMITS.zipEntries)
          throw new InputError(`${name}: it holds more than the limit of ${formatNumber(LIMITS.zipEntries)} parts.`);
        if (totalBytes > limitBytes)
          throw new InputError(`${name}: it unpacks to more than the limit of ${formatNumber(limitBytes / MB)} MB.`);
        return false;
      },
    });
    return unzipSync(bytes);
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(`${name}: the file is damaged or incomplete. Use another copy, or save it again.`);
  }
}
