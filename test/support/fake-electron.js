// A mock of the Electron APIs that hosts/electron uses, following Electron's documentation. Tests inspect and control
// it through `fake`.
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';

export const fake = {};

export function resetFake(folder) {
  app.removeAllListeners();
  nativeTheme.themeSource = 'system';
  const initialState = { handlers: new Map(), asked: [], answers: [], errors: [], calls: {}, printError: undefined };
  Object.assign(fake, initialState, { folder, ready: false, firstInstance: true, quit: false, window: undefined });
}

const createCallRecorder =
  (name) =>
  (...args) =>
    void (fake.calls[name] = args);

function requireAppReady(action) {
  return (...args) => {
    if (!fake.ready) throw new Error('This cannot be used before the app is ready.');
    return action(...args);
  };
}

export const app = Object.assign(new EventEmitter(), {
  requestSingleInstanceLock: () => fake.firstInstance,
  whenReady: () => new Promise((resolve) => setImmediate(() => resolve((fake.ready = true)))),
  getPath: (name) => `${fake.folder}/${name}`,
  getVersion: () => '1.0.0',
  addRecentDocument: createCallRecorder('addRecentDocument'),
  setAppUserModelId(id) {
    if (process.platform !== 'win32') throw new Error('This exists only on Windows.');
    if (fake.window) throw new Error('The ID must be set before there is a window.');
    fake.calls.setAppUserModelId = [id];
  },
  quit: () => void (fake.quit = true),
  exit: createCallRecorder('exit'),
});

export const nativeTheme = { themeSource: 'system', shouldUseDarkColors: false };
export const shell = {};

export const screen = {
  getPrimaryDisplay: requireAppReady(() => ({ workAreaSize: { width: 1920, height: 1040 } })),
  getAllDisplays: requireAppReady(() => [{ workArea: { x: 0, y: 0, width: 1920, height: 1040 } }]),
};

export const protocol = {
  registerSchemesAsPrivileged(schemes) {
    if (fake.ready) throw new Error('Schemes must be registered before the app is ready.');
    fake.calls.registerSchemesAsPrivileged = schemes;
  },
  handle: requireAppReady(createCallRecorder('protocol.handle')),
};

const SESSION_CALLS = [
  'setPermissionRequestHandler',
  'setPermissionCheckHandler',
  'setSpellCheckerEnabled',
  'setSpellCheckerLanguages',
];
export const session = {
  defaultSession: Object.fromEntries(SESSION_CALLS.map((name) => [name, requireAppReady(createCallRecorder(name))])),
};

export const Menu = {
  buildFromTemplate: (template) =>
    Object.defineProperty(template, 'popup', {
      value({ window }) {
        if (window !== fake.window) throw new Error('A context menu must belong to the window.');
        fake.popup = template;
      },
    }),
  setApplicationMenu: (menu) => void (fake.menu = menu),
};

/** Records `options` in `fake.asked`, and returns the next entry of `fake.answers`. */
async function showFakeDialog(window, options) {
  if (window !== fake.window) throw new Error('A dialog must belong to the window.');
  fake.asked.push(options);
  if (fake.answers.length === 0) throw new Error('The test has no answer for this dialog.');
  return fake.answers.shift();
}

export const dialog = {
  showOpenDialog: showFakeDialog,
  showSaveDialog: showFakeDialog,
  showMessageBox: showFakeDialog,
  showErrorBox: (title, text) => void fake.errors.push(`${title}: ${text}`),
};

/** Emits an event, and returns whether a listener called `preventDefault`. */
export function isPrevented(emitter, name, ...args) {
  let prevented = false;
  emitter.emit(name, { preventDefault: () => (prevented = true) }, ...args);
  return prevented;
}

export class BrowserWindow extends EventEmitter {
  destroyed = false;
  maximized = false;

  constructor(options) {
    super();
    const renderer = new EventEmitter();
    this.webContents = Object.assign(new EventEmitter(), {
      mainFrame: { parent: null, url: '' },
      send: (name, ...args) => renderer.emit(name, {}, ...structuredClone(args)),
      isDestroyed: () => this.destroyed,
      setWindowOpenHandler: createCallRecorder('setWindowOpenHandler'),
      reload: createCallRecorder('reload'),
      printToPDF: async (options) => {
        fake.printed = { window: this, ...this.loaded, options };
        if (fake.printError) throw fake.printError;
        return Buffer.from('%PDF');
      },
    });
    Object.assign(this, { options, renderer, bounds: { x: 0, y: 0, width: options.width, height: options.height } });
    fake.window ??= this;
    app.emit('web-contents-created', {}, this.webContents);
  }

  async loadURL(url) {
    this.webContents.mainFrame.url = url;
    this.emit('ready-to-show');
  }

  async loadFile(path) {
    this.loaded = { path, page: readFileSync(path, 'utf8') };
  }

  destroy() {
    this.destroyed = true;
    if (fake.window.destroyed) app.emit('window-all-closed');
  }

  show = createCallRecorder('show');
  focus = createCallRecorder('focus');
  restore = createCallRecorder('restore');
  maximize = () => void (this.maximized = true);
  isMaximized = () => this.maximized;
  isMinimized = () => false;
  isVisible = () => 'show' in fake.calls;
  isDestroyed = () => this.destroyed;
  getNormalBounds = () => this.bounds;
}

export const ipcMain = { handle: (name, handler) => void fake.handlers.set(name, handler), on() {} };

export const ipcRenderer = {
  async invoke(name, ...args) {
    const { webContents } = fake.window;
    const event = { sender: webContents, senderFrame: webContents.mainFrame };
    return structuredClone(await fake.handlers.get(name)(event, ...structuredClone(args)));
  },
  on: (name, listener) => fake.window.renderer.on(name, listener),
};

export const contextBridge = { exposeInMainWorld: (name, api) => void (globalThis[name] = api) };

/** A file that is not on a disk has no path. */
export const webUtils = { getPathForFile: (file) => file.pathOnDisk ?? '' };

export default { app, ipcMain, shell };
