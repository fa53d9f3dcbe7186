import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { app, dialog, nativeTheme, type BrowserWindow } from 'electron';
import { FILE_PURPOSES } from '../../app/contract';
import type { Host } from '../../app/host';
import { writeAtomically } from '../../io/project/atomic-write';
import { createStorage } from '../data-directory';
import { printInElectron } from './print';
import type { SettingsStore } from './store';

const MAX_RECENT_COUNT = 10;
const ALL_FILES = { name: 'All files', extensions: ['*'] };

/** `getPath` throws if Documents is redirected to a location that Windows cannot resolve, such as an offline share. */
function getDocumentsDirectory(): string {
  try {
    return app.getPath('documents');
  } catch {
    return homedir();
  }
}

export function createElectronHost(window: BrowserWindow, store: SettingsStore, workerFile: string): Host {
  // Without a default path, dialogs open in Downloads.
  const getLastDirectory = (): string => store.get('folder') ?? getDocumentsDirectory();

  async function promptSavePath(defaultPath: string): Promise<string | null> {
    const extension = extname(defaultPath);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath,
      filters: extension ? [{ name: `${extension} file`, extensions: [extension.slice(1)] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return null;
    store.set('folder', dirname(filePath));
    // Some dialogs add no extension. Append it, unless that would overwrite a file without the user's confirmation.
    const shouldKeepPath = filePath.toLowerCase().endsWith(extension.toLowerCase()) || existsSync(filePath + extension);
    return shouldKeepPath ? filePath : filePath + extension;
  }

  return {
    kind: 'electron',
    workerFile,
    ...createStorage(app.getPath('userData'), process.env.PORTABLE_EXECUTABLE_DIR),
    projectFolder: null,
    theme: () => nativeTheme.themeSource,
    setTheme(theme) {
      nativeTheme.themeSource = theme;
      store.set('theme', theme);
    },
    knownProjects: async () => store.get('recent'),
    noteProject(path) {
      store.set('recent', [path, ...store.get('recent').filter((other) => other !== path)].slice(0, MAX_RECENT_COUNT));
      app.addRecentDocument(path);
    },
    chooseProjectPath: ({ fileName, current }) =>
      promptSavePath(join(current ? dirname(current) : getLastDirectory(), fileName)),
    async pickFiles(purpose) {
      const { title, extensions, several } = FILE_PURPOSES[purpose];
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        title,
        defaultPath: getLastDirectory(),
        filters: [{ name: title, extensions }, ALL_FILES],
        properties: several ? ['openFile', 'multiSelections'] : ['openFile'],
      });
      if (canceled || filePaths.length === 0) return [];
      store.set('folder', dirname(filePaths[0]));
      return filePaths;
    },
    printPdf: printInElectron,
    async deliver({ name, base64 }) {
      const path = await promptSavePath(join(getLastDirectory(), name));
      if (!path) return { how: 'cancelled' };
      await writeAtomically(path, Buffer.from(base64, 'base64'));
      return { how: 'saved', path };
    },
  };
}
