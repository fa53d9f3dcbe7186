// A second copy of each project's last save, which is opened if the project file is damaged later.
import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { DAY_MS } from '../../util/time';
import { writeAtomically } from './atomic-write';
import { PROJECT_EXTENSION } from './json-parts';
import { computeChecksum, readProject, unpackProject } from './file';
import { DamagedError } from './parts';
import type { Project } from './project';
import { readInputFile } from './read-input';

const MAX_BACKUP_COUNT = 20;
const MAX_BACKUP_AGE_MS = 30 * DAY_MS;
const BACKUP_NAME = /^[0-9a-f]{24}\.helioplan/;

function getBackupPath(backupDirectory: string, path: string): string {
  return join(backupDirectory, computeChecksum(path).slice(0, 24) + PROJECT_EXTENSION);
}

/** Deletes the backups that exceed `MAX_BACKUP_COUNT` or `MAX_BACKUP_AGE_MS`. */
export async function pruneBackups(backupDirectory: string): Promise<void> {
  const names = (await readdir(backupDirectory)).filter((name) => BACKUP_NAME.test(name));
  const paths = names.map((name) => join(backupDirectory, name));
  const backups = await Promise.all(paths.map(async (path) => ({ path, modifiedMs: (await stat(path)).mtimeMs })));
  for (const [index, { path, modifiedMs }] of backups.sort((a, b) => b.modifiedMs - a.modifiedMs).entries())
    if (index >= MAX_BACKUP_COUNT || Date.now() - modifiedMs > MAX_BACKUP_AGE_MS) await rm(path);
}

export async function writeBackup(backupDirectory: string, path: string, bytes: Uint8Array): Promise<void> {
  await mkdir(backupDirectory, { recursive: true });
  await writeAtomically(getBackupPath(backupDirectory, path), bytes);
  await pruneBackups(backupDirectory);
}

export interface OpenedFile {
  project: Project;
  /** Checksum of the file at `path`, even if it is damaged. */
  checksum: string;
  /** Modification time of the backup, if the file is damaged and `project` was read from its backup. */
  backupMs?: number;
}

/** Without `backupDirectory`, or without a backup in it, a damaged file throws `DamagedError`. */
export async function openWithBackup(input: {
  path: string;
  name?: string;
  backupDirectory?: string;
}): Promise<OpenedFile> {
  const { path, name = basename(path), backupDirectory } = input;
  const { bytes } = await readInputFile({ path, name });
  const checksum = computeChecksum(bytes);
  try {
    return { project: unpackProject(bytes, name), checksum };
  } catch (error) {
    if (!(error instanceof DamagedError) || !backupDirectory) throw error;
    const backupPath = getBackupPath(backupDirectory, path);
    const project = await readProject(backupPath).catch(() => Promise.reject(error));
    return { project, checksum, backupMs: (await stat(backupPath)).mtimeMs };
  }
}
