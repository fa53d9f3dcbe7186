import { readFile, stat } from 'node:fs/promises';
import { InputError } from '../../util/errors';
import { checkFileSize, type InputFile } from '../files';

export interface FileOnDisk {
  path: string;
  /** The name to use in messages. */
  name: string;
}

const MISSING_MESSAGE = 'there is no such file or folder. Check the path, and whether it was moved or renamed.';
const LOCKED_MESSAGE = 'another program has locked it, or you may not read it. Close it there, and try again.';
const MESSAGES_BY_ERROR_CODE: Record<string, string> = {
  ENOENT: MISSING_MESSAGE,
  ENOTDIR: MISSING_MESSAGE,
  EISDIR: 'this is a folder. Name a file in it.',
  EBUSY: LOCKED_MESSAGE,
  EPERM: LOCKED_MESSAGE,
  EACCES: LOCKED_MESSAGE,
};

/** Calls `read`, and converts a file system error to an `InputError` that begins with `name`. */
export async function withReadErrorMessage<T>(name: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`${name}: ${MESSAGES_BY_ERROR_CODE[code] ?? message}`, { cause: error });
  }
}

/** Reads a file. A file over the size limit is rejected before it is read. */
export async function readInputFile({ path, name }: FileOnDisk): Promise<InputFile> {
  checkFileSize(name, (await withReadErrorMessage(name, () => stat(path))).size);
  return { name, bytes: await withReadErrorMessage(name, () => readFile(path)) };
}
