// Saves a project without destroying a version of its file that the user has not opened.
import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { DateTime } from 'luxon';
import { InputError } from '../../util/errors';
import { writeAtomically } from './atomic-write';
import { writeBackup } from './backups';
import { PROJECT_EXTENSION } from './json-parts';
import { computeChecksum, packProject, getProjectName, readFormatVersion } from './file';
import { FORMAT_VERSION } from './migrations';
import type { Project } from './project';
import { readInputFile } from './read-input';

export interface SaveRequest {
  project: Project;
  path: string;
  /** Checksum of the file at `path` that `project` is based on; null if there is none. */
  expectedChecksum: string | null;
  /** True if the user agreed to replace a file with any other checksum. */
  overwrite?: boolean;
  backupDirectory?: string;
}

export type SaveOutcome =
  /** `copyName` is the file, in the same directory, that preserves the replaced version. */
  { status: 'saved'; checksum: string; copyName: string | null } | { status: 'conflict'; modifiedMs: number };

interface ExistingFile {
  bytes: Uint8Array;
  checksum: string;
  modifiedMs: number;
}

async function readExistingFile(path: string): Promise<ExistingFile | null> {
  const stats = await stat(path).catch(() => null);
  if (!stats?.isFile()) return null;
  const { bytes } = await readInputFile({ path, name: basename(path) });
  return { bytes, checksum: computeChecksum(bytes), modifiedMs: stats.mtimeMs };
}

/** Returns the label for the name of a copy of `file`, or null if replacing `file` loses nothing. */
function getCopyLabel(file: ExistingFile, expectedChecksum: string | null): string | null {
  if (file.checksum !== expectedChecksum)
    return `saved ${DateTime.fromMillis(file.modifiedMs, { locale: 'en' }).toFormat('yyyy-MM-dd HH.mm')}`;
  const version = readFormatVersion(file.bytes);
  if (version === null) return 'damaged';
  return version < FORMAT_VERSION ? `format ${version}` : null;
}

/** Writes `file` next to `path` as "NAME (LABEL)", numbered if a different file has that name. Returns the name. */
async function writeCopy(path: string, file: ExistingFile, label: string): Promise<string> {
  for (let copyNumber = 1; ; copyNumber++) {
    const copyName = `${getProjectName(path)} (${label}${copyNumber > 1 ? `, ${copyNumber}` : ''})${PROJECT_EXTENSION}`;
    const copyPath = join(dirname(path), copyName);
    const existingCopy = await readExistingFile(copyPath);
    if (!existingCopy) await writeAtomically(copyPath, file.bytes);
    if (!existingCopy || existingCopy.checksum === file.checksum) return copyName;
  }
}

/** Writes nothing on a conflict, and leaves the file unchanged if a required copy cannot be written. */
export async function saveProjectFile(request: SaveRequest): Promise<SaveOutcome> {
  const { project, path, expectedChecksum, overwrite, backupDirectory } = request;
  const bytes = packProject(project);
  const existing = await readExistingFile(path);
  if (existing && existing.checksum !== expectedChecksum && !overwrite)
    return { status: 'conflict', modifiedMs: existing.modifiedMs };
  const copyLabel = existing && getCopyLabel(existing, expectedChecksum);
  const copyName = copyLabel && (await writeCopy(path, existing, copyLabel));
  // Writing to a network share, or waiting for a lock, leaves seconds in which another process can save.
  await writeAtomically(path, bytes, async () => {
    if ((await readExistingFile(path))?.checksum !== existing?.checksum)
      throw new InputError(`${basename(path)} was not written: another program changed it during the save. Try again.`);
  });
  // The project is saved at this point, so a failed backup is not a failed save.
  if (backupDirectory) await writeBackup(backupDirectory, path, bytes).catch(() => {});
  return { status: 'saved', checksum: computeChecksum(bytes), copyName };
}
