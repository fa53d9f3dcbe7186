import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { packProject } from '../../src-main/io/project/file';
import { launchElectron } from '../hosts/electron-app';
import { createTempDirectory } from '../support/cli';
import { fake } from '../support/fake-electron';
import { extractPageText } from '../support/export-readers';
import { createSmallProject } from '../support/small-project';

vi.mock('node:fs/promises', async (importOriginal) => {
  const original = await importOriginal();
  return { ...original, rename: vi.fn(original.rename) };
});

// Skips the delays between retries on a locked file.
vi.mock('node:timers/promises', async (original) => ({ ...(await original()), setTimeout: vi.fn(async () => {}) }));

const directory = createTempDirectory();
const DETAILS = { plantName: 'Sol 1', title: 'Mine', author: 'Me', notes: 'Noted.', paper: 'Letter' };
let electron;

function exportTo(name, request) {
  fake.answers = [{ filePath: join(directory, name) }];
  return electron.call('export.save', { kind: 'study', ...request });
}

beforeAll(async () => {
  electron = await launchElectron(directory);
  writeFileSync(join(directory, 'site.helioplan'), packProject(createSmallProject()));
  const { value: file } = await electron.bridge.offerFile({ pathOnDisk: join(directory, 'site.helioplan') });
  await electron.call('project.openFile', { fileId: file.id });
});
afterAll(() => electron.close());

test('report details do not make a result stale, and persist across other edits', async () => {
  const edit = async (sections) => (await electron.call('edit.apply', { label: 'it', edit: sections })).project;
  expect((await edit({ report: DETAILS })).results.study.changed).toEqual([]);
  expect((await edit({ tariff: { basePrice: 1 } })).document.report).toEqual(DETAILS);
  await exportTo('stale.html', { product: 'report' });
  expect(extractPageText(readFileSync(join(directory, 'stale.html'), 'utf8'))).toMatch(
    /Mine.*changed after this run \(tariff\)/s,
  );
});

test('prints a PDF in a hidden, sandboxed window, and closes it', async () => {
  const { delivery, notice } = await exportTo('sheet.pdf', { product: 'sheet', pdf: true, planId: 'h3' });
  const { window, path, page, options } = fake.printed;
  expect([readFileSync(delivery.path, 'utf8'), notice]).toEqual(['%PDF', null]);
  expect(fake.asked.at(-1).defaultPath).toMatch(/site - study - operator sheet\.pdf$/);
  expect(extractPageText(page)).toContain('Start turbine');
  expect(options).toMatchObject({ preferCSSPageSize: true, printBackground: true });
  expect(window.options).toMatchObject({ show: false, webPreferences: { sandbox: true } });
  expect([window.destroyed, existsSync(path), fake.quit]).toEqual([true, false, false]);
});

test('exports the CSV files as one zip', async () => {
  const { delivery } = await exportTo('all.zip', { product: 'tables' });
  const files = unzipSync(readFileSync(delivery.path));
  expect(strFromU8(files['plans/h3-synthetic.csv'])).toMatch(/^hour,receiver_mw,cycle_mw\n0,700,200.1\n/);
  expect(Object.keys(files)).toContain('tables/traces.csv');
});

test('rejects a missing result and an unknown plan id', async () => {
  await expect(exportTo('x', { kind: 'risk', product: 'report' })).rejects.toThrow('The project has no risk run yet');
  await expect(exportTo('x', { product: 'sheet', planId: 'h9' })).rejects.toThrow(
    'There is no plan "h9". Choose one of h3.',
  );
});

test('leaves a locked workbook unchanged, and reports the lock', async () => {
  writeFileSync(join(directory, 'open.xlsx'), 'earlier');
  const originalRename = rename.getMockImplementation();
  const lockError = Object.assign(new Error('busy'), { code: 'EBUSY' });
  rename.mockImplementation((from, to) =>
    to.endsWith('open.xlsx') ? Promise.reject(lockError) : originalRename(from, to),
  );
  await expect(exportTo('open.xlsx', { product: 'workbook' })).rejects.toThrow(
    /open\.xlsx was not written: it is open in another program/,
  );
  expect(readFileSync(join(directory, 'open.xlsx'), 'utf8')).toBe('earlier');
  expect(readdirSync(directory).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});
