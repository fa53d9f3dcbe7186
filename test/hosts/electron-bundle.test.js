import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { createTempDirectory } from '../support/cli';

const directory = createTempDirectory();
const toFileUrlLiteral = (...parts) => JSON.stringify(pathToFileURL(resolve(...parts)).href);
const FAKE_ELECTRON_URL = toFileUrlLiteral('test', 'support', 'fake-electron.js');

test('the built main process starts under Node with the fake Electron module, and finds its worker', () => {
  const hook = `export const resolve = (name, context, next) => next(name === 'electron' ? ${FAKE_ELECTRON_URL} : name, context);`;
  const script = `
    import { register } from 'node:module';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { fake, ipcRenderer, resetFake } from ${FAKE_ELECTRON_URL};
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    resetFake(${JSON.stringify(directory)});
    await import(${toFileUrlLiteral('out', 'main', 'index.js')});
    while (!fake.calls.show && !fake.calls.exit) await sleep(10);
    console.log(JSON.stringify(fake.errors[0] ?? (await ipcRenderer.invoke('helioplan:call', 'project.example', {}))));
    process.exit();`;
  const scriptFile = resolve(directory, 'start.mjs');
  writeFileSync(scriptFile, script);
  const { stdout, stderr } = spawnSync(process.execPath, [scriptFile], { encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject({
    value: { state: { host: 'electron', project: { weather: { synthetic: true } } } },
  });
});
