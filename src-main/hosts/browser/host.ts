import { existsSync } from 'node:fs';
import { mkdir, readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import Conf from 'conf';
import { THEMES, type Theme } from '../../app/contract';
import type { Host } from '../../app/host';
import { isProjectPath } from '../../io/project/file';
import { createStorage } from '../data-directory';
import { printInBrowser } from './print';

export interface HostDirectories {
  /** Defaults to `Documents/Helioplan`. */
  projectFolder?: string;
  /** Defaults to the operating system's application settings directory. */
  dataFolder?: string;
}

/** Creates the browser host, which uploads input files, downloads exports and stores all projects in one directory. */
export function createBrowserHost(workerFile: string, directories: HostDirectories): Host {
  const projectFolder = directories.projectFolder ?? join(homedir(), 'Documents', 'Helioplan');
  const store = new Conf<{ theme?: Theme }>({
    projectName: 'Helioplan',
    projectSuffix: '',
    configName: 'browser',
    cwd: directories.dataFolder,
    clearInvalidConfig: true,
  });
  let theme = THEMES.find((candidate) => candidate === store.get('theme')) ?? 'system';
  return {
    kind: 'browser',
    workerFile,
    projectFolder,
    ...createStorage(dirname(store.path), undefined, directories.dataFolder !== undefined),
    theme: () => theme,
    setTheme(newTheme) {
      theme = newTheme;
      store.set('theme', newTheme);
    },
    async knownProjects() {
      const names = await readdir(projectFolder).catch(() => []);
      return names.filter(isProjectPath).map((name) => join(projectFolder, name));
    },
    noteProject: () => {},
    async chooseProjectPath({ fileName, replace }) {
      // If `mkdir` fails, the subsequent write reports the cause.
      await mkdir(projectFolder, { recursive: true }).catch(() => {});
      const path = join(projectFolder, fileName);
      return replace || !existsSync(path) ? path : null;
    },
    printPdf: printInBrowser,
    deliver: async (file) => ({ how: 'download', ...file }),
  };
}
