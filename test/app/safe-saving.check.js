import { copyFileSync, mkdirSync, readdirSync, readFileSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { sanitizeFileName } from '../../src-main/app/contract';
import { writeAtomically } from '../../src-main/io/project/atomic-write';
import { createDefaultDocument } from '../../src-main/io/project/document';
import { packProject, readProject } from '../../src-main/io/project/file';
import { listRecoveries } from '../../src-main/io/project/recovery';
import { createTempDirectory } from '../support/cli';
import { openWorkspace } from '../support/workspace';

const rootDirectory = createTempDirectory();
const workspaces = [];
let [directory, path, testCount] = [undefined, undefined, 0];

beforeEach(() => {
  directory = join(rootDirectory, String(++testCount));
  mkdirSync(join(directory, 'projects'), { recursive: true });
  path = join(directory, 'projects', 'site.helioplan');
  writeFileSync(path, packProject({ document: createDefaultDocument(), results: {} }));
});
afterEach(async () => {
  vi.useRealTimers();
  await Promise.all(workspaces.splice(0).map((workspace) => workspace.close()));
});

function startHost() {
  const host = openWorkspace(directory);
  workspaces.push(host.workspace);
  return host;
}

async function openAndEdit(basePrice) {
  const host = startHost();
  await host.call('project.openListed', { path });
  await host.editSection('tariff', { basePrice });
  return host;
}

const readBasePrice = async (name) => (await readProject(join(directory, 'projects', name))).document.tariff.basePrice;
const listCopies = () => readdirSync(join(directory, 'projects')).filter((name) => name !== 'site.helioplan');

function setFileAge(filePath, ageSeconds) {
  const date = new Date(Date.now() - ageSeconds * 1000);
  utimesSync(filePath, date, date);
}

describe('a save over a file that changed', () => {
  test('reports a conflict, and on overwrite keeps the replaced file', async () => {
    const [first, second] = await Promise.all([openAndEdit(1), openAndEdit(2)]);
    await first.call('project.save');
    const conflict = await second.call('project.save');
    expect([await readBasePrice('site.helioplan'), listCopies()]).toEqual([1, []]);
    expect(conflict).toMatchObject({ status: 'conflict', title: 'site.helioplan has changed on disk' });
    expect(second.workspace.open.unsaved).toBe(true);

    const { notice } = await second.call('project.save', { overwrite: true });
    const [copyName] = listCopies();
    expect(copyName).toMatch(/^site \(saved \d{4}-\d\d-\d\d \d\d\.\d\d\)\.helioplan$/);
    expect(notice).toContain(copyName);
    expect([await readBasePrice('site.helioplan'), await readBasePrice(copyName)]).toEqual([2, 1]);

    const results = await Promise.all([second.call('project.save'), second.call('project.save')]);
    expect(results).toEqual(Array(2).fill({ status: 'saved', notice: null }));

    await first.call('project.save', { as: { name: 'site', replace: true } });
    expect((await Promise.all(listCopies().map(readBasePrice))).sort()).toEqual([1, 2]);
  });

  test.each([
    ['conflicts with a newer save', true, 2, 'conflict'],
    ['is saved directly over an unchanged file', false, 1, 'saved'],
  ])('recovered work %s', async (_, hasNewerSave, expectedPrice, expectedStatus) => {
    await openAndEdit(1);
    await workspaces.pop().close();
    const host = await openAndEdit(2);
    if (hasNewerSave) await host.call('project.save');
    const [{ id }] = (await host.call('project.list')).unsaved;
    await host.call('project.recover', { id });
    const { status } = await host.call('project.save');
    expect([await readBasePrice('site.helioplan'), status]).toEqual([expectedPrice, expectedStatus]);
  });

  test('a file that was opened from its backup is kept when it is repaired', async () => {
    const host = await openAndEdit(1);
    await host.call('project.save');
    truncateSync(path, 100);
    await host.call('project.openListed', { path });
    await host.call('project.save');
    expect([await readBasePrice('site.helioplan'), listCopies()]).toEqual([1, ['site (damaged).helioplan']]);
  });
});

test('a file of an earlier format is kept byte for byte, and no copy replaces another', async () => {
  const samplePath = join('test', 'io', 'project', 'version-1-synthetic.helioplan');
  copyFileSync(samplePath, path);
  writeFileSync(join(directory, 'projects', 'site (format 1).helioplan'), 'another file');
  const host = await openAndEdit(1);
  await host.call('project.save');
  await host.call('project.save');
  const copies = Object.fromEntries(
    listCopies().map((name) => [name, readFileSync(join(directory, 'projects', name), 'hex')]),
  );
  expect(Object.keys(copies).sort()).toEqual(['site (format 1).helioplan', 'site (format 1, 2).helioplan']);
  expect(copies['site (format 1, 2).helioplan']).toBe(readFileSync(samplePath, 'hex'));
});

test('Save as keeps the whole name, and replaces what Windows forbids', async () => {
  const { call, workspace } = await openAndEdit(1);
  const expectedNames = {
    'Budget 2026/27': 'Budget 2026_27',
    'C:\\a: "b"?': 'C__a_ _b__',
    'draft. ': 'draft',
    '..': '_',
    'nul .old': '_nul .old',
    'COM¹': '_COM¹',
    'v1.2.HELIOPLAN': 'v1.2',
  };
  for (const [name, expectedName] of Object.entries(expectedNames)) {
    await call('project.save', { as: { name, replace: false } });
    expect(workspace.open.name).toBe(expectedName);
    expect(listCopies()).toContain(`${expectedName}.helioplan`);
  }
  expect(sanitizeFileName(`Budget ${'x'.repeat(200)} - report.pdf`)).toMatch(/^Budget x{92}…x{37} - report\.pdf$/);
});

test('a write deletes stale temporary files of Helioplan, and no others', async () => {
  const staleNames = ['site.helioplan.0123abcd.tmp', 'old.pdf.helioplan.0123abcd.tmp', 'new.csv.0123abcd.tmp'];
  const [foreignName, activeName] = ['other.docx.0123abcd.tmp', 'site.helioplan.4567abcd.tmp'];
  for (const name of [...staleNames, foreignName, activeName]) {
    writeFileSync(join(directory, 'projects', name), '');
    if (name !== activeName) setFileAge(join(directory, 'projects', name), 120);
  }
  await writeAtomically(join(directory, 'projects', 'new.csv'), '');
  expect(listCopies().sort()).toEqual(['new.csv', foreignName, activeName]);
});

test('unsaved work is offered if its PID is alive but its heartbeat has stopped', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const { workspace } = await openAndEdit(1);
  const workDirectory = join(workspace.recoveryDirectory, workspace.recoveryId);
  const countRecoveries = async () => (await listRecoveries(workspace.recoveryDirectory)).length;
  await vi.waitUntil(countRecoveries, { timeout: 60_000 });
  const ownerPath = join(workDirectory, 'owner.json');
  writeFileSync(ownerPath, JSON.stringify({ name: 'site', path, pid: process.ppid }));
  expect(await countRecoveries()).toBe(0);
  setFileAge(ownerPath, 60);
  expect(await countRecoveries()).toBe(1);
  const isHiddenAfterHeartbeat = async () => {
    vi.advanceTimersByTime(5000);
    return (await countRecoveries()) === 0;
  };
  expect(await vi.waitUntil(isHiddenAfterHeartbeat, { timeout: 60_000 })).toBe(true);
});
