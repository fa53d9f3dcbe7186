import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  truncateSync,
  watch,
  writeFileSync,
} from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { writeAtomically } from '../../../src-main/io/project/atomic-write';
import { openWithBackup } from '../../../src-main/io/project/backups';
import { computeChecksum, packProject, readProject } from '../../../src-main/io/project/file';
import { saveProjectFile } from '../../../src-main/io/project/save';
import { createTempDirectory } from '../../support/cli';
import { createSmallProject } from '../../support/small-project';
import { WORKER_FILE } from '../../support/workspace';

vi.mock('node:fs/promises', async (importOriginal) => {
  const real = await importOriginal();
  return { ...real, rename: vi.fn(real.rename) };
});

// Skips the delays between rename attempts.
vi.mock('node:timers/promises', async (importOriginal) => ({
  ...(await importOriginal()),
  setTimeout: vi.fn(async () => {}),
}));

const rootDirectory = realpathSync.native(createTempDirectory());
const project = createSmallProject();
const validBytes = Buffer.from(packProject(project));

function createSavedProject(name) {
  const directory = join(rootDirectory, name);
  mkdirSync(directory);
  writeFileSync(join(directory, 'a.helioplan'), validBytes);
  return {
    folder: directory,
    path: join(directory, 'a.helioplan'),
    backupDirectory: join(rootDirectory, `${name} backups`),
  };
}

/**
 * Returns the arguments for a Node process that saves the project in a loop, with a new seed each time, until a save
 * fails.
 */
function createSaveLoopArgs({ path, backupDirectory }) {
  const script = `
    const exported = require(${JSON.stringify(WORKER_FILE)});
    const work = exported.default ?? exported;
    const where = ${JSON.stringify({ path, backupDirectory })};
    work({ name: 'openWithBackup', input: where }).then(async ({ value: { project, checksum } }) => {
      for (let result = { value: { checksum } }; !result.error; result.error && console.log(result.error.message)) {
        project.document.settings.seed++;
        result = await work({ name: 'saveProjectFile', input: { ...where, project, expectedChecksum: result.value.checksum } });
      }
    });`;
  return ['--eval', script];
}

describe('saving preserves the last valid file', () => {
  test('when the process is killed during a save', async () => {
    const paths = createSavedProject('kill');
    for (const eventLimit of [1, 2, 5]) {
      const watcher = watch(paths.folder);
      const child = spawn(process.execPath, createSaveLoopArgs(paths));
      let eventCount = 0;
      watcher.on('change', () => ++eventCount === eventLimit && child.kill('SIGKILL'));
      const [code] = await once(child, 'exit');
      watcher.close();
      expect(code).not.toBe(0);
      expect((await readProject(paths.path)).results).toEqual(project.results);
    }
  });

  // A file size limit simulates a full disk: a short write, then an error.
  test.skipIf(process.platform === 'win32')('when the disk is full', () => {
    const paths = createSavedProject('full');
    const { stdout } = spawnSync(
      'sh',
      ['-c', 'ulimit -f 40; exec "$@"', 'sh', process.execPath, ...createSaveLoopArgs(paths)],
      { encoding: 'utf8' },
    );
    expect(stdout).toMatch(/^a\.helioplan was not written: the disk is full/);
    expect(readFileSync(paths.path).equals(validBytes)).toBe(true);
    expect(readdirSync(paths.folder)).toEqual(['a.helioplan']);
  });

  test('in a backup, when the file is truncated later', async () => {
    const paths = createSavedProject('truncated');
    await saveProjectFile({ ...paths, project, expectedChecksum: computeChecksum(validBytes) });
    expect((await openWithBackup(paths)).backupMs).toBeUndefined();
    truncateSync(paths.path, 1000);
    const opened = await openWithBackup(paths);
    expect(opened.backupMs).toBeGreaterThan(0);
    expect(opened.project.results).toEqual(project.results);
    await expect(openWithBackup({ ...paths, backupDirectory: join(rootDirectory, 'none') })).rejects.toThrow(
      /a\.helioplan is damaged/,
    );
  });

  test('when another program has locked the target', async () => {
    const { path, folder } = createSavedProject('locked');
    const busyError = Object.assign(new Error('busy'), { code: 'EBUSY' });
    await rename.withImplementation(
      () => Promise.reject(busyError),
      () =>
        expect(writeAtomically(path, 'new')).rejects.toThrow(
          /^a\.helioplan was not written: it is open in another program/,
        ),
    );
    expect(readFileSync(path).equals(validBytes)).toBe(true);
    expect(readdirSync(folder)).toEqual(['a.helioplan']);
  });

  test('when another process saves while this one waits for a lock', async () => {
    const { path, folder } = createSavedProject('concurrent');
    rename.mockImplementationOnce(async () => {
      writeFileSync(path, 'the other save');
      throw Object.assign(new Error('locked'), { code: 'EBUSY' });
    });
    await expect(saveProjectFile({ project, path, expectedChecksum: computeChecksum(validBytes) })).rejects.toThrow(
      'another program changed it during the save',
    );
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['the other save', ['a.helioplan']]);
  });

  test.each(['EBUSY', 'EPERM', 'EACCES'])('and retries until a 9 s lock is released (%s)', async (code) => {
    const { path } = createSavedProject(`scanned ${code}`);
    const realRename = rename.getMockImplementation();
    sleep.mockClear();
    const getWaitedMs = () => sleep.mock.calls.reduce((total, [ms]) => total + ms, 0);
    await rename.withImplementation(
      (from, to) =>
        getWaitedMs() < 9000 ? Promise.reject(Object.assign(new Error('held'), { code })) : realRename(from, to),
      () => writeAtomically(path, 'after the scan'),
    );
    expect(readFileSync(path, 'utf8')).toBe('after the scan');
  });

  test.skipIf(process.getuid?.() === 0)('when the target is read-only (not as root)', async () => {
    const { path } = createSavedProject('read-only');
    chmodSync(path, 0o444);
    await expect(writeAtomically(path, 'new')).rejects.toThrow(/read-only/);
    expect(readFileSync(path).equals(validBytes)).toBe(true);
  });
});
