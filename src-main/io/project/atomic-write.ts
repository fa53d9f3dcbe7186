import { randomBytes } from 'node:crypto';
import { access, constants, open, readdir, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, isInputError } from '../../util/errors';
import { createFilledArray } from '../../util/numbers';
import { MINUTE_MS } from '../../util/time';

const LOCKED_MESSAGE =
  'it is open in another program, or is read-only. Close it there, or choose another name or folder.';
const DISK_FULL_MESSAGE = 'the disk is full. Free some space, or choose another folder.';

const MESSAGES_BY_ERROR_CODE: Record<string, string> = {
  EBUSY: LOCKED_MESSAGE,
  EPERM: LOCKED_MESSAGE,
  EACCES: LOCKED_MESSAGE,
  EROFS: 'the disk is read-only. Choose another folder.',
  ENOSPC: DISK_FULL_MESSAGE,
  EDQUOT: DISK_FULL_MESSAGE,
  EFBIG: DISK_FULL_MESSAGE,
  ENOENT: 'its folder does not exist. Choose another folder.',
  ENOTDIR: 'its folder does not exist. Choose another folder.',
  EISDIR: 'a folder has that name. Choose another name.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
};

/**
 * On Windows, a virus scanner or an indexer can lock a new file for seconds. The delays total only 10 s, because a file
 * that is open in Excel gives the same error, and the user is waiting for it.
 */
const RETRY_DELAYS_MS = [30, 70, 150, 250, ...createFilledArray(19, 500)];

/** A temporary file that was last modified longer ago than this has no running writer. */
const STALE_AGE_MS = MINUTE_MS;
const TEMPORARY_SUFFIX = /\.[0-9a-f]{8}\.tmp$/;
const TEMPORARY_MARKER = '.helioplan';

const getErrorCode = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** Deletes the temporary files that interrupted writes left in the directory of `target`. Never rejects. */
async function removeStaleTemporaryFiles(target: string): Promise<void> {
  const directory = dirname(target);
  const removeIfStale = async (name: string): Promise<void> => {
    const prefix = name.replace(TEMPORARY_SUFFIX, '');
    if (prefix === name || !(prefix.endsWith(TEMPORARY_MARKER) || prefix === basename(target))) return;
    const path = join(directory, name);
    if (Date.now() - (await stat(path)).mtimeMs > STALE_AGE_MS) await rm(path);
  };
  await Promise.allSettled((await readdir(directory).catch(() => [])).map(removeIfStale));
}

async function retryWhileLocked(operation: () => Promise<void>): Promise<void> {
  for (const delayMs of RETRY_DELAYS_MS) {
    try {
      return await operation();
    } catch (error) {
      if (MESSAGES_BY_ERROR_CODE[getErrorCode(error)] !== LOCKED_MESSAGE) throw error;
      await sleep(delayMs);
    }
  }
  await operation();
}

/**
 * Replaces the file at `path` completely or not at all, and throws an `InputError` that names the cause. `verifyTarget`
 * runs immediately before each rename attempt, and aborts the write by throwing.
 *
 * The `write-file-atomic` and `atomically` packages ignore a short write on a full disk, and rename the truncated file
 * over the target.
 */
export async function writeAtomically(
  path: string,
  data: Uint8Array | string,
  verifyTarget?: () => Promise<void>,
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const marker = target.endsWith(TEMPORARY_MARKER) ? '' : TEMPORARY_MARKER;
  const temporaryPath = `${target}${marker}.${randomBytes(4).toString('hex')}.tmp`;
  await removeStaleTemporaryFiles(target);
  try {
    const existing = await stat(target).catch(() => undefined);
    // `rename` would overwrite a read-only file.
    if (existing) await access(target, constants.W_OK);
    const file = await open(temporaryPath, 'wx', existing?.mode);
    try {
      await file.writeFile(data);
      await file.sync();
    } finally {
      await file.close();
    }
    await retryWhileLocked(async () => {
      await verifyTarget?.();
      await rename(temporaryPath, target);
    });
  } catch (error) {
    await rm(temporaryPath, { force: true }).catch(() => {});
    if (isInputError(error)) throw error;
    const cause =
      MESSAGES_BY_ERROR_CODE[getErrorCode(error)] ??
      `the system reports ${getErrorCode(error) || error}. Try another folder.`;
    throw new InputError(`${basename(path)} was not written: ${cause}`, { cause: error });
  }
}
