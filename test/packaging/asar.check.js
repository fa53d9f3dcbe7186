import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { extractAll } from '@electron/asar';
import { beforeAll, describe, expect, it } from 'vitest';
import { createTempDirectory } from '../support/cli';

const directory = createTempDirectory();
const packagedDirectory = join(directory, 'dist', 'linux-unpacked');
const unpackedDirectory = join(directory, 'unpacked');

/** Electron's binary holds this marker, a version, a count, and then a '0' or '1' for each fuse. */
const FUSE_MARKER = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX';
const DEFAULT_FUSES = '101100011';

beforeAll(() => {
  const placeholder = join(directory, 'electron');
  mkdirSync(join(placeholder, 'resources'), { recursive: true });
  writeFileSync(
    join(placeholder, 'electron'),
    `${FUSE_MARKER}\x01${String.fromCharCode(DEFAULT_FUSES.length)}${DEFAULT_FUSES}`,
    { mode: 0o755 },
  );
  const settings = [`-c.electronDist=${placeholder}`, `-c.directories.output=${join(directory, 'dist')}`];
  const command = [join('resources', 'scripts', 'dist.mjs'), '--linux', 'dir', '--x64', ...settings];
  execFileSync(process.execPath, command, { stdio: 'inherit' });
  extractAll(join(packagedDirectory, 'resources', 'app.asar'), unpackedDirectory);
});

describe('app.asar, packaged against a placeholder Electron and unpacked outside the checkout', () => {
  it('runs a study on its workers, its WebAssembly kernel and HiGHS', () => {
    const flags =
      '--example --step-minutes 60 --horizon-hours 24 --scenarios 2 --effort quick --milp-seconds 600 --json'.split(
        ' ',
      );
    const output = execFileSync(
      process.execPath,
      [join(unpackedDirectory, 'out', 'node', 'cli.cjs'), 'study', ...flags],
      {
        cwd: directory,
        stdio: 'pipe',
      },
    );
    const { methods, unfinished } = JSON.parse(output);
    expect(unfinished).toEqual([]);
    expect(methods.smilp.solver.status).toBe('optimal');
    expect(methods.search.testing.meanProfit).toBeGreaterThan(0);
  });

  it('contains the renderer and every package that the main process imports', () => {
    const main = readFileSync(
      join(unpackedDirectory, JSON.parse(readFileSync(join(unpackedDirectory, 'package.json'), 'utf8')).main),
      'utf8',
    );
    const imports = [...main.matchAll(/^import .*["']([^"'.][^"']*)["'];$/gm)].map((match) => match[1]);
    expect(imports).toContain('electron');
    const packages = imports
      .filter((name) => !isBuiltin(name) && name !== 'electron')
      .map((name) => join('node_modules', name));
    const requiredPaths = [...packages, 'out/preload/index.cjs', 'out/renderer/index.html', 'out/report'];
    expect(requiredPaths.filter((path) => !existsSync(join(unpackedDirectory, path)))).toEqual([]);
  });

  it('has its fuses set and includes the licences', () => {
    const fuses = readFileSync(join(packagedDirectory, 'helioplan'), 'latin1').slice(FUSE_MARKER.length + 2);
    const [runAsNode, , nodeOptions, inspectArguments, , onlyFromAsar] = fuses;
    expect({ runAsNode, nodeOptions, inspectArguments, onlyFromAsar }).toEqual({
      runAsNode: '0',
      nodeOptions: '0',
      inspectArguments: '0',
      onlyFromAsar: '1',
    });
    const licences = readFileSync(join(packagedDirectory, 'THIRD-PARTY-LICENCES.txt'), 'utf8');
    for (const name of ['highs', 'svelte', 'chart.js', 'electron-store']) expect(licences).toContain(`\n${name} `);
  });
});
