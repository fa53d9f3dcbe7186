import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { IPC } from '../../src-main/hosts/electron/ipc-names';
import { launch } from '../../src-main/hosts/electron/launch';
import { createDefaultDocument } from '../../src-main/io/project/document';
import { packProject } from '../../src-main/io/project/file';
import { createTempDirectory } from '../support/cli';
import { app, fake, isPrevented, nativeTheme, resetFake } from '../support/fake-electron';
import { launchElectron, waitUntil } from './electron-app';

const rootDirectory = createTempDirectory();
let [directory, electron, testCount] = [undefined, undefined, 0];

beforeEach(async () => {
  mkdirSync((directory = join(rootDirectory, String(++testCount))));
  electron = await launchElectron(directory);
});
afterEach(() => electron.close());

function writeProject(name) {
  writeFileSync(join(directory, name), packProject({ document: createDefaultDocument(), results: {} }));
  return join(directory, name);
}

async function editNewProject() {
  await electron.call('project.new');
  await electron.call('edit.apply', { label: 'tariff', edit: { tariff: { basePrice: 1 } } });
}

const findMenuItem = (menu, label) =>
  fake.menu.find((entry) => entry.label === menu).submenu.find((item) => item.label === label);

describe('security', () => {
  test('the page is sandboxed, and its preload script is one CommonJS file that needs only Electron', () => {
    const { webPreferences } = fake.window.options;
    expect(webPreferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    const script = readFileSync(webPreferences.preload, 'utf8');
    expect(script.match(/require\(.*?\)|^import /gm)).toEqual(['require("electron")']);
  });

  test('navigation, new windows, webviews and all permissions except clipboard writes are denied', () => {
    for (const name of ['will-navigate', 'will-frame-navigate', 'will-attach-webview']) {
      expect(isPrevented(fake.window.webContents, name)).toBe(true);
    }
    expect(fake.calls.setWindowOpenHandler[0]({})).toEqual({ action: 'deny' });
    expect(fake.calls.setPermissionCheckHandler[0](null, 'media')).toBe(false);
    expect(fake.calls.setPermissionCheckHandler[0](null, 'clipboard-read')).toBe(false);
    const decisions = [];
    fake.calls.setPermissionRequestHandler[0](null, 'geolocation', (granted) => decisions.push(granted));
    fake.calls.setPermissionRequestHandler[0](null, 'clipboard-sanitized-write', (granted) => decisions.push(granted));
    expect(decisions).toEqual([false, true]);
  });

  test('the app scheme serves only the renderer, with a strict Content Security Policy', async () => {
    const [, handleRequest] = fake.calls['protocol.handle'];
    const { url } = fake.window.webContents.mainFrame;
    const page = handleRequest({ url });
    expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';(?!.*unsafe)/);
    const script = /src="(.*?)"/.exec(await page.text())[1];
    expect(handleRequest({ url: new URL(script, url).href }).headers.get('content-type')).toMatch(/javascript/);
    for (const other of [`${url}..%2Fmain%2Findex.js`, `${url}../main/index.js`, 'helioplan://other/']) {
      expect(handleRequest({ url: other }).status).toBe(404);
    }
  });

  test('IPC requests are accepted only from the window’s top frame', async () => {
    const { webContents: sender } = fake.window;
    const { mainFrame } = sender;
    const untrustedEvents = [
      { sender: {}, senderFrame: mainFrame },
      { sender, senderFrame: null },
      { sender, senderFrame: { ...mainFrame, parent: mainFrame } },
      { sender, senderFrame: { ...mainFrame, url: 'helioplan://app.other/' } },
    ];
    for (const event of untrustedEvents) {
      expect((await fake.handlers.get(IPC.call)(event, 'app.state', {})).error.message).toMatch(/refused/);
      expect((await fake.handlers.get(IPC.offerFile)(event, directory)).error.message).toMatch(/refused/);
    }
    expect((await electron.bridge.offerFile(new File([], 'made up'))).error.message).toMatch(/not a file on a disk/);
  });
});

describe('files', () => {
  test('dialogs open in Documents first, and then in the last used directory', async () => {
    fake.answers = [
      { canceled: false, filePaths: [join(directory, 'a.csv')] },
      { canceled: false, filePath: join(directory, 'chart') },
      { canceled: true },
    ];
    expect(await electron.call('files.pick', { purpose: 'data' })).toMatchObject([{ name: 'a.csv' }]);
    const file = { name: 'a/b.png', base64: 'AAAA' };
    expect(await electron.call('files.save', file)).toEqual({ how: 'saved', path: join(directory, 'chart.png') });
    expect(await electron.call('files.save', file)).toEqual({ how: 'cancelled' });
    expect(fake.asked.slice(0, 2).map(({ defaultPath }) => defaultPath)).toEqual([
      app.getPath('documents'),
      join(directory, 'a_b.png'),
    ]);
  });

  test('a double-clicked project reaches the renderer at launch, from a second launch and on macOS', async () => {
    const takeRequestedName = async () => (await waitUntil(() => electron.call('project.takeRequested'))).name;
    await electron.close();
    electron = await launchElectron(directory, ['electron', '.', writeProject('first.HELIOPLAN')]);
    expect(await takeRequestedName()).toBe('first.HELIOPLAN');
    expect(isPrevented(app, 'open-file', writeProject('mac.helioplan'))).toBe(true);
    expect(await takeRequestedName()).toBe('mac.helioplan');

    const path = writeProject('second.helioplan');
    app.emit('second-instance', {}, ['electron', '--flag', 'second.helioplan'], directory);
    const { id } = await waitUntil(() => electron.call('project.takeRequested'));
    expect((await electron.call('project.openFile', { fileId: id })).state.project.path).toBe(path);
    expect(findMenuItem('&File', 'Open recent').submenu.map(({ label }) => label)).toEqual([path]);
  });
});

describe('the window', () => {
  test('a menu item has its shortcut, and sends its command', () => {
    const events = [];
    electron.bridge.listen(
      (event) => events.push(event),
      () => {},
    );
    expect(findMenuItem('&File', 'Save').accelerator).toBe('CmdOrCtrl+S');
    findMenuItem('&Edit', 'Undo').click();
    expect(events).toEqual([{ type: 'command', command: 'undo' }]);
  });

  test('on Windows, the AppUserModelID matches the installer’s appId', async () => {
    await electron.close();
    const platform = Object.getOwnPropertyDescriptor(process, 'platform');
    // The ID is set before the first `await` of `launch`. The rest of it needs the real platform.
    Object.defineProperty(process, 'platform', { value: 'win32' });
    const launching = launchElectron(directory);
    Object.defineProperty(process, 'platform', platform);
    electron = await launching;
    const [, appId] = readFileSync('electron-builder.yml', 'utf8').match(/^appId: (\S+)/m);
    expect(fake.calls.setAppUserModelId).toEqual([appId]);
  });

  test('each launch of the portable executable unpacks into a unique directory', () => {
    expect(readFileSync('electron-builder.yml', 'utf8')).toMatch(/^portable:\s+(#.*\s+)*unpackDirName: true\s/m);
    // electron-builder documents the opposite meaning of this option, so this detects a release that changes it.
    const builder = readFileSync('node_modules/app-builder-lib/out/targets/nsis/NsisTarget.js', 'utf8');
    expect(builder).toMatch(/"string" \|\| !unpackDirName\) \{\s+defines\.UNPACK_DIR_NAME/);
  });

  test('closing prompts first, and is aborted by Cancel, an empty path or a failed save', async () => {
    await editNewProject();
    const createSaveAnswers = (filePath) => [{ response: 0 }, { canceled: !filePath, filePath }];
    for (const answers of [
      [{ response: 2 }],
      createSaveAnswers(''),
      createSaveAnswers(join(directory, 'missing', 'a.helioplan')),
    ]) {
      fake.answers = [...answers];
      expect(isPrevented(fake.window, 'close')).toBe(true);
      await waitUntil(() => fake.answers.length === 0 && (!answers[1]?.filePath || fake.errors.length > 0));
      await new Promise(setImmediate);
      expect((await electron.call('app.state')).project.unsaved).toBe(true);
    }
    expect(fake.errors).toEqual([expect.stringMatching(/not saved: a\.helioplan was not written/)]);
    fake.answers = createSaveAnswers(join(directory, 'a.helioplan'));
    isPrevented(fake.window, 'close');
    await waitUntil(() => fake.quit);
    expect(existsSync(join(directory, 'a.helioplan'))).toBe(true);
  });

  test('closing asks about an entry that is not stored, even if the project is unchanged', async () => {
    await electron.call('project.new');
    await electron.call('app.setUnstoredField', { label: 'Capacity' });
    fake.answers = [{ response: 1 }];
    isPrevented(fake.window, 'close');
    await new Promise(setImmediate);
    expect(fake.asked).toMatchObject([
      { message: expect.stringContaining('“Capacity”'), buttons: ['Discard it', 'Cancel'] },
    ]);
    expect(fake.quit).toBe(false);
    fake.answers = [{ response: 0 }];
    isPrevented(fake.window, 'close');
    await waitUntil(() => fake.quit);
  });

  test('the bounds and theme persist unless the monitor is disconnected, and discarded changes do not', async () => {
    const bounds = { x: 40, y: 50, width: 1300, height: 800 };
    await editNewProject();
    await electron.call('app.setTheme', { theme: 'dark' });
    Object.assign(fake.window, { bounds, maximized: true });
    await electron.close();
    electron = await launchElectron(directory);
    expect(fake.window).toMatchObject({ options: bounds, maximized: true });
    expect(nativeTheme.themeSource).toBe('dark');
    expect((await electron.call('project.list')).unsaved).toEqual([]);

    fake.window.bounds = { ...bounds, x: 4000 };
    await electron.close();
    electron = await launchElectron(directory);
    expect(fake.window.options.x).toBeUndefined();
  });

  test('a second instance quits without opening a window', async () => {
    await electron.close();
    resetFake(directory);
    fake.firstInstance = false;
    await launch(resolve('out'), []);
    expect(fake).toMatchObject({ quit: true, window: undefined });
    electron = await launchElectron(directory);
  });
});
