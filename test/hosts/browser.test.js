import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { delimiter, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { openAppWindow } from '../../src-main/hosts/browser/app-window';
import { findBrowser } from '../../src-main/hosts/browser/find-browser';
import { endWithJson } from '../../src-main/hosts/browser/json-stream';
import { createHttpBridge } from '../../src-renderer/app/http-bridge';
import { startBrowserHost } from '../support/browser-host';
import { runCli, createTempDirectory } from '../support/cli';
import { writeText } from '../support/weather-files';

const directory = createTempDirectory();
let host;
beforeAll(async () => (host = await startBrowserHost(directory)));
afterAll(() => host.stop());

/** Sends `path`, without normalisation, to this test's host. `TOKEN` in it is replaced with the access token. */
async function sendRequest(path, { body, ...headers } = {}) {
  const { port, pathname } = new URL(host.url);
  const method = body === undefined ? 'GET' : 'POST';
  const clientRequest = request({
    host: '127.0.0.1',
    port,
    method,
    headers,
    agent: false,
    path: path.replace('TOKEN', pathname.slice(1, -1)),
  });
  const [response] = await once(clientRequest.end(body), 'response');
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}

describe('the browser host', () => {
  test('serves its page on 127.0.0.1 with a strict Content Security Policy', async () => {
    expect(host.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
    const page = await sendRequest('/TOKEN/');
    expect(page.text).toContain('<title>Helioplan');
    expect(page.headers['content-security-policy']).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
    expect((await sendRequest('/TOKEN/call/app.state', { body: '{}', origin: new URL(host.url).origin })).status).toBe(
      200,
    );
  });

  test.each(['/', '/events', '/call/app.state', `/${'0'.repeat(48)}/`, '/TOKENx/', '//TOKEN/'])(
    'returns 401 for %s, which has no valid token',
    async (path) => {
      expect((await sendRequest(path)).status).toBe(401);
      expect((await sendRequest(`${path}call/project.new`, { body: '{}' })).status).toBe(401);
    },
  );

  test.each([
    { origin: 'http://other.invalid' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
    { host: 'other.invalid' },
  ])('returns 403 for the headers %j even with a valid token', async (headers) => {
    const errorResponse = await sendRequest('/TOKEN/call/project.new', { body: '{}', ...headers });
    expect(errorResponse.status).toBe(403);
    expect(errorResponse.headers).not.toHaveProperty('access-control-allow-origin');
    expect(JSON.parse((await sendRequest('/TOKEN/call/app.state', { body: '{}' })).text).value.project).toBeNull();
  });

  test.each([
    '../node/cli.cjs',
    '../main/index.js',
    '..%2Fmain%2Findex.js',
    '..\\main\\index.js',
    '%2e%2e/../package.json',
    '%00',
  ])('returns 404 for %s', async (path) => {
    expect((await sendRequest(`/TOKEN/${path}`)).status).toBe(404);
  });

  test('rejects a malformed or oversized request, and keeps serving', async () => {
    expect((await sendRequest('/TOKEN/call/app.state', { body: '{' })).status).toBe(400);
    expect((await sendRequest('/TOKEN/call/%', { body: '{}' })).status).toBe(400);
    expect((await sendRequest('/TOKEN/call/app.state', { body: '{}', 'content-length': 2 ** 30 })).status).toBe(413);
    expect((await sendRequest('/TOKEN/upload/big.csv', { body: 'a', 'content-length': 2 ** 32 })).text).toMatch(
      /big\.csv: .* over the limit/,
    );
    expect((await sendRequest('/TOKEN/')).status).toBe(200);
  });

  test('saves only in its project directory, and overwrites only with replace', async () => {
    const { call } = createHttpBridge(host.url);
    const saveAs = async (name, replace) => (await call('project.save', { as: { name, replace } })).value.status;
    await call('project.new', {});
    expect([await saveAs('../out', false), await saveAs('../out', false), await saveAs('../out', true)]).toEqual([
      'saved',
      'cancelled',
      'saved',
    ]);
    expect(await saveAs('CON', false)).toBe('saved');
    expect(readdirSync(join(directory, 'projects')).sort()).toEqual(['_CON.helioplan', '_out.helioplan']);
    expect(readdirSync(directory).filter((name) => name.endsWith('.helioplan'))).toEqual([]);
  });

  test('exits with code 2 and one message if the project cannot be opened', () => {
    const { status, stdout, stderr } = runCli(
      'open',
      join(directory, 'gone.helioplan'),
      '--no-browser',
      '--data-folder',
      join(directory, 'data'),
    );
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(/^error: gone\.helioplan: there is no such file.*\n$/);
  });
});

test('endWithJson writes the same text as JSON.stringify', async () => {
  const largeValue = { missing: undefined, lists: Array(300).fill([{}, undefined, Array(500).fill(0.125)]) };
  for (const value of [largeValue, ...fc.sample(fc.jsonValue(), { seed: 1, numRuns: 200 })]) {
    const stream = new PassThrough();
    const [output] = await Promise.all([text(stream), endWithJson(stream, value)]);
    expect(output).toBe(JSON.stringify(value));
  }
});

test.skipIf(process.platform === 'win32')(
  'openAppWindow passes --app to the browser, and reports its failure',
  async () => {
    const browser = writeText(directory, 'browser.sh', '#!/bin/sh\necho "$@" > "$0.asked"\nexit 3\n');
    chmodSync(browser, 0o755);
    vi.stubEnv('DISPLAY', 'any').stubEnv('HELIOPLAN_BROWSER', browser);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await new Promise((resolveFailure) => openAppWindow(host.url, resolveFailure))).toMatch(
      /browser\.sh ended with code 3/,
    );
    const flags = readFileSync(`${browser}.asked`, 'utf8').trim().split(' ');
    expect(flags[0]).toBe(`--app=${host.url}`);
    expect(flags.includes('--no-sandbox')).toBe(process.getuid() === 0);
  },
);

test('findBrowser searches the standard Windows and Linux paths', () => {
  const edge = join(directory, 'Microsoft', 'Edge', 'Application');
  mkdirSync(edge, { recursive: true });
  const [chromium, msedge] = [writeText(directory, 'chromium', ''), writeText(edge, 'msedge.exe', '')];
  expect(findBrowser('win32', { 'ProgramFiles(x86)': directory })).toBe(msedge);
  expect(findBrowser('linux', { PATH: [edge, directory].join(delimiter) })).toBe(chromium);
  expect(findBrowser('linux', { PATH: edge })).toBeUndefined();
  expect(findBrowser('linux', { PATH: directory, HELIOPLAN_BROWSER: msedge })).toBe(msedge);
});
