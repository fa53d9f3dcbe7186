// Locates unsaved work and backups. They are whole projects, so they stay out of the Windows roaming profile.
import { cp, rm } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import type { Host } from '../app/host';
import { pruneBackups } from '../io/project/backups';

type Storage = Pick<Host, 'dataFolder' | 'backupDirectory' | 'cleanUpStorage'>;

/** Maps a directory under %APPDATA% to the same one under %LOCALAPPDATA%. Returns any other unchanged. */
function toLocalDirectory(directory: string): string {
  const { APPDATA, LOCALAPPDATA } = process.env;
  const isRoaming = APPDATA && LOCALAPPDATA && directory.toLowerCase().startsWith(APPDATA.toLowerCase() + sep);
  return isRoaming ? join(LOCALAPPDATA, relative(APPDATA, directory)) : directory;
}

/** Copies and then deletes, because a redirected profile is on another volume, where `rename` fails. */
async function moveDirectory(source: string, destination: string): Promise<void> {
  if (source === destination) return;
  await cp(source, destination, { recursive: true, preserveTimestamps: true });
  await rm(source, { recursive: true });
}

/**
 * `portableDirectory` is the directory of the portable executable, which keeps its backups next to itself.
 * `isUserSpecified` keeps all data in `settingsDirectory`, even under %APPDATA%.
 */
export function createStorage(settingsDirectory: string, portableDirectory?: string, isUserSpecified = false): Storage {
  const dataDirectory = isUserSpecified ? settingsDirectory : toLocalDirectory(settingsDirectory);
  const localBackupDirectory = join(dataDirectory, 'backups');
  const backupDirectory = portableDirectory
    ? join(portableDirectory, 'Helioplan backups', process.env.USERNAME ?? '')
    : localBackupDirectory;
  return {
    dataFolder: dataDirectory,
    backupDirectory,
    async cleanUpStorage() {
      await Promise.allSettled(
        ['unsaved', 'backups'].map((name) => moveDirectory(join(settingsDirectory, name), join(dataDirectory, name))),
      );
      await Promise.allSettled([...new Set([localBackupDirectory, backupDirectory])].map(pruneBackups));
    },
  };
}
