// Tests the Electron host against the fake Electron module: dialogs, clipboard, printing, locked files and data
// directories.
import { existsSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import Store from 'electron-store';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { DAY_MS } from '../../src-main/util/time';
import { createDefaultDocument } from '../../src-main/io/project/document';
import { packProject, readProject } from '../../src-main/io/project/file';
import { createTempDirectory } from '../support/cli';
import { app, fake, isPrevented } from '../support/fake-electron';
import { createSmallProject } from '../support/small-project';
import { launchElectron, waitUntil } from './electron-app';

vi.mock('node:fs/promises', async (importOriginal) => {
  const original = await importOriginal();
  return { ...original, rename: vi.fn(original.rename) };
});
// Skips the pauses between rename attempts.
vi.mock('node:timers/promises', async (importOriginal) => ({
  ...(await importOriginal()),
  setTimeout: async () => {},
}));

const rootDirectory = createTempDirectory();
let [directory, path, electron, testCount] = [undefined, undefined, undefined, 0];

beforeEach(async () => {
  mkdirSync((directory = join(rootDirectory, String(++testCount))));
  path = join(directory, 'site.helioplan');
  electron = await launchElectron(directory);
});
afterEach(async () => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  await electron.close();
});

async function openAndEdit(project = { document: createDefaultDocument(), results: {} }) {
  writeFileSync(path, packProject(project));
  const { value: file } = await electron.bridge.offerFile({ pathOnDisk: path });
  await electron.call('project.openFile', { fileId: file.id });
  await electron.call('edit.apply', { label: 'tariff', edit: { tariff: { basePrice: 1 } } });
}

/** Clicks the window's close button, and waits until the dialogs have consumed `answers`. */
async function requestClose(...answers) {
  fake.answers = answers;
  expect(isPrevented(fake.window, 'close')).toBe(true);
  await waitUntil(() => fake.answers.length === 0);
  await new Promise(setImmediate);
}

const readBasePrice = async (filePath) => (await readProject(filePath)).document.tariff.basePrice;

describe('dialogs', () => {
  test('open in the home directory if Documents cannot be resolved', async () => {
    const { getPath } = app;
    vi.spyOn(app, 'getPath').mockImplementation((name) => {
      if (name === 'documents') throw new Error("Failed to get 'documents' path");
      return getPath(name);
    });
    fake.answers = [{ canceled: true }, { canceled: true }];
    await electron.call('files.pick', { purpose: 'data' });
    await electron.call('files.save', { name: 'a.png', base64: '' });
    expect(fake.asked.map(({ defaultPath }) => defaultPath)).toEqual([homedir(), join(homedir(), 'a.png')]);
  });

  test('a settings write error does not abort a dialog, a save or the close prompt', async () => {
    await openAndEdit();
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    vi.spyOn(Store.prototype, 'set').mockImplementation(() => {
      throw new Error('EPERM');
    });
    await requestClose({ response: 2 });
    expect(fake.asked).toMatchObject([{ message: 'Save the changes to site?' }]);
    fake.answers = [{ filePath: join(directory, 'other.helioplan') }];
    expect(await electron.call('project.save', { as: { name: 'a', replace: false } })).toMatchObject({
      status: 'saved',
    });
    expect((await electron.call('project.list')).projects).toHaveLength(2);
  });

  test.each([
    ['Replace', 1, /^site \(saved .*\)\.helioplan$/, [1, 7]],
    ['Save as…', 0, /^mine\.helioplan$/, [7, 1]],
  ])(
    'a conflict on closing is cancelled, then resolved with %s',
    async (label, response, namePattern, expectedPrices) => {
      await openAndEdit();
      const document = createDefaultDocument();
      writeFileSync(
        path,
        packProject({ document: { ...document, tariff: { ...document.tariff, basePrice: 7 } }, results: {} }),
      );
      await requestClose({ response: 0 }, { response: 2 });
      expect(fake.asked[1].message).toBe('site.helioplan has changed on disk');
      expect([fake.asked[1].buttons[response], fake.quit, await readBasePrice(path)]).toEqual([label, false, 7]);

      const saveDialogAnswers = response === 0 ? [{ filePath: join(directory, 'mine') }] : [];
      await requestClose({ response: 0 }, { response }, ...saveDialogAnswers);
      await waitUntil(() => fake.quit);
      const otherPath = join(
        directory,
        readdirSync(directory).find((name) => namePattern.test(name)),
      );
      expect([await readBasePrice(path), await readBasePrice(otherPath)]).toEqual(expectedPrices);
    },
  );
});

test('the context menu offers Paste in a field, Copy on selected text, and nothing elsewhere', () => {
  const getEnabledRoles = (parameters) => {
    fake.popup = undefined;
    fake.window.webContents.emit('context-menu', {}, { isEditable: false, selectionText: '', ...parameters });
    return fake.popup?.filter(({ enabled }) => enabled).map(({ role }) => role);
  };
  const allFlags = { canCut: true, canCopy: true, canPaste: true, canSelectAll: true };
  expect(getEnabledRoles({ isEditable: true, editFlags: { canPaste: true } })).toEqual(['paste']);
  expect(getEnabledRoles({ isEditable: true, editFlags: allFlags })).toEqual(['cut', 'copy', 'paste', 'selectAll']);
  expect(getEnabledRoles({ selectionText: '115', editFlags: allFlags })).toEqual(['copy']);
  expect(getEnabledRoles({ editFlags: allFlags })).toBeUndefined();
});

test('a failed PDF print delivers the HTML, and removes its window and temporary file', async () => {
  await openAndEdit(createSmallProject());
  fake.printError = new Error('Printing failed.');
  fake.answers = [{ filePath: join(directory, 'sheet') }];
  const request = { kind: 'study', product: 'sheet', planId: 'h3', pdf: true };
  const { delivery, notice } = await electron.call('export.save', request);
  expect(notice).toMatch(/^No PDF was made: Printing failed\./);
  expect(delivery.path).toBe(join(directory, 'sheet.html'));
  expect(readFileSync(delivery.path, 'utf8')).toBe(fake.printed.page);
  expect([fake.printed.window.destroyed, existsSync(fake.printed.path), fake.quit]).toEqual([true, false, false]);
});

test('a locked file is reported and unchanged, and is written once the lock is released', async () => {
  const chartPath = join(directory, 'chart.png');
  writeFileSync(chartPath, 'old');
  const saveChart = () => {
    fake.answers = [{ filePath: chartPath }];
    return electron.call('files.save', { name: 'chart.png', base64: btoa('new') });
  };
  await rename.withImplementation(
    () => Promise.reject(Object.assign(new Error('locked'), { code: 'EPERM' })),
    () => expect(saveChart()).rejects.toThrow(/^chart\.png was not written: it is open in another program/),
  );
  expect(readFileSync(chartPath, 'utf8')).toBe('old');
  await saveChart();
  expect(readFileSync(chartPath, 'utf8')).toBe('new');
  expect(readdirSync(directory).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

describe('project copies', () => {
  const listFiles = (...segments) => readdirSync(join(...segments)).sort();

  async function restartWithProfile(variables = {}) {
    await electron.close();
    const environment = { APPDATA: join(directory, 'Roaming'), LOCALAPPDATA: join(directory, 'Local'), ...variables };
    for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
    electron = await launchElectron(join(directory, 'Roaming'));
  }

  test('move out of the roaming profile, and backups expire after 30 days', async () => {
    const roamingDirectory = join(directory, 'Roaming', 'userData');
    const [recentName, expiredName] = ['a', 'b'].map((digit) => `${digit.repeat(24)}.helioplan`);
    for (const name of ['backups', 'unsaved/work']) mkdirSync(join(roamingDirectory, name), { recursive: true });
    for (const [name, ageDays] of Object.entries({ [recentName]: 29, [expiredName]: 31 })) {
      const date = new Date(Date.now() - ageDays * DAY_MS);
      writeFileSync(join(roamingDirectory, 'backups', name), '');
      utimesSync(join(roamingDirectory, 'backups', name), date, date);
    }
    writeFileSync(join(roamingDirectory, 'unsaved/work/project.json'), '');
    writeFileSync(
      join(roamingDirectory, 'unsaved/work/owner.json'),
      JSON.stringify({ name: 'old', path: null, pid: process.pid }),
    );
    await restartWithProfile();
    expect(listFiles(roamingDirectory)).not.toContain('backups');
    expect(listFiles(directory, 'Local/userData/backups')).toEqual([recentName]);
    expect((await electron.call('project.list')).unsaved).toMatchObject([{ name: 'old' }]);
    await openAndEdit();
    await electron.call('project.save');
    expect(listFiles(directory, 'Local/userData/backups')).toHaveLength(2);
    expect(listFiles(roamingDirectory)).toEqual(['config.json']);
  });

  test('the portable build keeps its backups next to the executable', async () => {
    await restartWithProfile({ PORTABLE_EXECUTABLE_DIR: join(directory, 'usb'), USERNAME: 'ana' });
    await openAndEdit();
    await electron.call('project.save');
    expect(listFiles(directory, 'Roaming/userData')).toEqual(['config.json']);
    expect(listFiles(directory, 'usb/Helioplan backups/ana')).toHaveLength(1);
    expect(existsSync(join(directory, 'Local/userData/backups'))).toBe(false);
  });
});
