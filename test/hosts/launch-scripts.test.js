// Runs the npm scripts in a temporary checkout with stubs for Electron, its installer, the build and the CLI.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { createTempDirectory } from '../support/cli';

const rootDirectory = createTempDirectory();
const electronDirectory = join(rootDirectory, 'node_modules', 'electron');

function writeFile(path, text) {
  mkdirSync(dirname(join(rootDirectory, path)), { recursive: true });
  writeFileSync(join(rootDirectory, path), text);
}

function runScript(name, { args = [], env = {}, nodeArgs = [] } = {}) {
  const options = { encoding: 'utf8', env: { DISPLAY: 'stand-in', ...env } };
  return spawnSync(
    process.execPath,
    [...nodeArgs, join(rootDirectory, 'resources', 'scripts', name), ...args],
    options,
  );
}

const setElectronPath = (path) =>
  writeFile('node_modules/electron/path.txt', relative(join(electronDirectory, 'dist'), path));

cpSync('resources/scripts', join(rootDirectory, 'resources', 'scripts'), { recursive: true });
writeFile('resources/scripts/licences.mjs', '');
writeFile('package.json', '{"main": "main.cjs"}');
writeFile('main.cjs', 'process.exit(3);');
writeFile('out/node/cli.cjs', `// .option("--year <year>")\nconsole.log('cli', ...process.argv.slice(2));`);
for (const name of ['vite', 'electron-vite', 'electron']) {
  writeFile(`node_modules/${name}/package.json`, '{"bin": "bin.js"}');
  writeFile(`node_modules/${name}/bin.js`, '');
}
writeFile(
  'node_modules/electron/bin.js',
  'console.error(`Error: ${process.env.ELECTRON_GET_USE_PROXY} ${process.env.HTTPS_PROXY}`);',
);

test('a crash of Electron is reported, and does not start the browser host', () => {
  setElectronPath(process.execPath);
  expect(runScript('start.mjs')).toMatchObject({ status: 3, stdout: '', stderr: expect.stringContaining('code 3') });
});

test('a binary that cannot be spawned starts the browser host', () => {
  setElectronPath(join(rootDirectory, 'out'));
  expect(runScript('start.mjs').stdout).toBe('cli open\n');
});

test('a failed download is retried on the next start, with the configured proxy', () => {
  setElectronPath(join(rootDirectory, 'missing'));
  for (const env of [{ HTTPS_PROXY: 'first' }, { npm_config_https_proxy: 'second' }])
    expect(runScript('start.mjs', { env })).toMatchObject({
      stdout: 'cli open\n',
      stderr: expect.stringContaining(`true ${Object.values(env)[0]}`),
    });
});

test.each([
  ['20.18.3', 1],
  ['21.7.0', 1],
  ['22.11.0', 1],
  ['22.12.0', 0],
])('Node %s exits with code %i', (version, expectedStatus) => {
  writeFile('version.cjs', `Object.defineProperty(process.versions, 'node', { value: '${version}' });`);
  const { status, stderr } = runScript('cli.mjs', { nodeArgs: ['--require', join(rootDirectory, 'version.cjs')] });
  expect(status).toBe(expectedStatus);
  expect(stderr.includes(`Node ${version} cannot build`)).toBe(expectedStatus === 1);
});

test('the CLI does not run when npm consumed its flags', () => {
  expect(runScript('cli.mjs', { args: ['yield', '2014'], env: { npm_config_year: 'true' } })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/npm consumed --year.*npm\.cmd/),
  });
  expect(runScript('cli.mjs', { args: ['yield'], env: { npm_config_loglevel: 'silent' } }).stdout).toBe('cli yield\n');
});
