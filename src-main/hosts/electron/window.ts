import { BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron';
import type { SettingsStore } from './store';

/** Returns whether enough of the title bar is on a display to be dragged. The saved monitor may be disconnected. */
function isOnScreen({ x, y, width }: Rectangle): boolean {
  return screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) =>
        x + width > area.x + 100 && x < area.x + area.width - 100 && y >= area.y - 10 && y < area.y + area.height - 100,
    );
}

export function createWindow(store: SettingsStore, preload: string): BrowserWindow {
  const savedWindow = store.get('window');
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  const defaultSize = { width: Math.min(1440, width), height: Math.min(900, height) };
  const window = new BrowserWindow({
    ...(savedWindow && isOnScreen(savedWindow.bounds) ? savedWindow.bounds : defaultSize),
    minWidth: 1024,
    minHeight: 600,
    show: false,
    title: 'Helioplan',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181d' : '#f4f5f7',
    webPreferences: { preload, sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  window.once('ready-to-show', () => {
    if (savedWindow?.maximized) window.maximize();
    window.show();
  });
  window.on('close', () => store.set('window', { bounds: window.getNormalBounds(), maximized: window.isMaximized() }));
  // The main process holds the project, so reloading a crashed renderer loses nothing.
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom' || reason === 'killed') window.webContents.reload();
  });
  return window;
}
