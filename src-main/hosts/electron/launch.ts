import { join, resolve } from 'node:path';
import { app, nativeTheme, type BrowserWindow } from 'electron';
import { Workspace } from '../../app/workspace';
import { isProjectPath } from '../../io/project/file';
import { installCloseHandler } from './closing';
import { createElectronHost } from './host';
import { registerIpcHandlers } from './ipc';
import { installContextMenu, installMenu } from './menu';
import { APP_URL, configureWebSecurity, configureSession } from './security';
import { SettingsStore } from './store';
import { createWindow } from './window';

/** The `appId` of electron-builder.yml. The installer marks its shortcuts with it, and the taskbar matches windows by it. */
const APP_ID = 'org.helioplan.app';

interface RunningApp {
  window: BrowserWindow;
  workspace: Workspace;
}

async function startApp(outputDirectory: string): Promise<RunningApp> {
  await app.whenReady();
  await configureSession(join(outputDirectory, 'renderer'));
  const store = new SettingsStore();
  nativeTheme.themeSource = store.get('theme');
  const window = createWindow(store, join(outputDirectory, 'preload', 'index.cjs'));
  const workspace = new Workspace(createElectronHost(window, store, join(outputDirectory, 'node', 'worker.cjs')));
  registerIpcHandlers(window, workspace);
  installMenu(workspace, store);
  installContextMenu(window);
  installCloseHandler(window, workspace);
  await workspace.host.cleanUpStorage();
  await window.loadURL(APP_URL);
  return { window, workspace };
}

/**
 * Runs the app from the builds in `outputDirectory`. Listens for `open-file` immediately, because macOS emits it before
 * the app is ready.
 */
export async function launch(outputDirectory: string, argv: string[]): Promise<void> {
  if (!app.requestSingleInstanceLock()) return app.quit();
  if (process.platform === 'win32') app.setAppUserModelId(APP_ID);
  configureWebSecurity();
  const appPromise = startApp(outputDirectory);

  async function showWindow(path: string | undefined, workingDirectory = '.'): Promise<void> {
    const { window, workspace } = await appPromise;
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    if (window.isVisible()) window.focus();
    if (path) workspace.requestOpen(resolve(workingDirectory, path));
  }

  app.on('open-file', (event, path) => {
    event.preventDefault();
    void showWindow(path);
  });
  app.on(
    'second-instance',
    (_, otherArgv, workingDirectory) => void showWindow(otherArgv.findLast(isProjectPath), workingDirectory),
  );
  app.on('window-all-closed', () => app.quit());
  await showWindow(argv.findLast(isProjectPath));
}
