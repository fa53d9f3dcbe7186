import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createTempDirectory } from '../support/cli';

const directory = createTempDirectory();
const runNpm = (cwd, ...args) =>
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], { cwd, stdio: 'pipe' });

const SOURCES = {
  'npm pack': () => {
    runNpm('.', 'pack', '--pack-destination', directory);
    return join(
      directory,
      readdirSync(directory).find((name) => name.endsWith('.tgz')),
    );
  },
  // This installs the last commit, not the working tree.
  'a git URL': () => `git+${pathToFileURL(resolve('.'))}`,
};

describe.each(Object.keys(SOURCES))('installed outside the checkout from %s', (source) => {
  const prefix = join(directory, source);
  // On Windows the command is a batch file, which Node starts only through a shell.
  const [command, ...commandArgs] =
    process.platform === 'win32'
      ? [process.execPath, join(prefix, 'node_modules', 'helioplan', 'out', 'node', 'cli.cjs')]
      : [join(prefix, 'bin', 'helioplan')];

  it('runs the example study and opens the app', async () => {
    runNpm(directory, 'install', '--global', '--prefix', prefix, '--no-audit', '--no-fund', SOURCES[source]());

    const flags = '--example --effort quick --milp-seconds 1 --json'.split(' ');
    const study = JSON.parse(
      execFileSync(command, [...commandArgs, 'study', ...flags], { cwd: prefix, stdio: 'pipe' }),
    );
    expect(study.unfinished).toEqual([]);
    expect(study.recommendation.method).toBe('search');

    const directoryFlags = ['--project-folder', join(prefix, 'projects'), '--data-folder', join(prefix, 'data')];
    const host = spawn(command, [...commandArgs, 'open', '--no-browser', ...directoryFlags], { cwd: prefix });
    onTestFinished(async () => void (host.kill() && (await once(host, 'exit'))));
    const [address] = await once(host.stdout, 'data');
    const page = await fetch(String(address).trim());
    expect(await page.text()).toMatch(/<title>Helioplan/);
  });
});
