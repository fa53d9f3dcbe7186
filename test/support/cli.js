import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const CLI_FILE = resolve('out', 'node', 'cli.cjs');

/** Runs the built command line. */
export function runCli(...args) {
  return spawnSync(process.execPath, [CLI_FILE, ...args.map(String)], { encoding: 'utf8', maxBuffer: 2 ** 28 });
}

export function runCliJson(...args) {
  const { status, stdout, stderr } = runCli(...args, '--json');
  if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/**
 * Creates a directory with a space and an accent in its name, which is removed after the file's tests. Call it outside
 * any test.
 */
export function createTempDirectory() {
  const directory = mkdtempSync(join(tmpdir(), 'hélio plan '));
  afterAll(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}
