import type { Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../../util/errors';
import { checkFileSize, type InputFile } from '../../io/files';
import { withReadErrorMessage, readInputFile as readFileOnDisk } from '../../io/project/read-input';

/** In a directory, only files with these names are read. */
const DATA_FILE_PATTERN = /\.(csv|tsv|tab|txt|dat|epw|tm3|xlsx|xlsm|xls|json)$|^marginalpdbc.*\.\d$/i;
/** Excel and LibreOffice lock files, hidden files, readmes and licences. */
const IGNORED_FILE_PATTERN = /^(~\$|\.|readme|licen[cs]e)/i;

const readFileStats = (path: string): Promise<Stats> => withReadErrorMessage(path, () => stat(path));

export async function readInputFile(path: string): Promise<InputFile> {
  return { ...(await readFileOnDisk({ path, name: path })), name: basename(path) };
}

async function listDataFiles(directory: string): Promise<string[]> {
  const entries = await withReadErrorMessage(directory, () => readdir(directory, { withFileTypes: true }));
  const names = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
  const tables = names.filter((name) => DATA_FILE_PATTERN.test(name) && !IGNORED_FILE_PATTERN.test(name)).sort();
  if (!tables.length) throw new InputError(`${directory}: this folder holds no CSV, EPW, JSON or .xlsx file.`);
  return tables.map((name) => join(directory, name));
}

/**
 * Reads the files and directories in `paths`, without duplicates. Files from a directory are `optional`, because they
 * may hold another kind of data.
 */
export async function readInputPaths(paths: string[]): Promise<(InputFile & { optional: boolean })[]> {
  const filesByPath = new Map<string, { path: string; optional: boolean }>();
  for (const inputPath of paths) {
    const optional = (await readFileStats(inputPath)).isDirectory();
    if (!optional && paths.length > 1 && basename(inputPath).startsWith('~$')) continue;
    for (const path of optional ? await listDataFiles(inputPath) : [inputPath])
      filesByPath.set(resolve(path), { path, optional });
  }
  let totalBytes = 0;
  for (const { path } of filesByPath.values()) totalBytes += (await readFileStats(path)).size;
  checkFileSize(paths.join(', '), totalBytes);
  const names = [...filesByPath.keys()].map((path) => basename(path));
  const files = [];
  for (const { path, optional } of filesByPath.values()) {
    const { name, bytes } = await readInputFile(path);
    files.push({ name: names.indexOf(name) === names.lastIndexOf(name) ? name : path, bytes, optional });
  }
  return files;
}
