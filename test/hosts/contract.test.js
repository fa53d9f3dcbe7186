import { mkdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { unwrap } from '../../src-main/app/contract';
import { createHttpBridge } from '../../src-renderer/app/http-bridge';
import { startBrowserHost } from '../support/browser-host';
import { createTempDirectory } from '../support/cli';
import { fake } from '../support/fake-electron';
import { FILE_SITE, writeText, writeWeatherYear } from '../support/weather-files';
import { launchElectron, waitUntil } from './electron-app';

const rootDirectory = createTempDirectory();

/** Each factory returns the renderer's bridge, and helpers that simulate the user saving a file. */
const TRANSPORTS = {
  async 'Electron’s IPC'(directory) {
    const { bridge, close } = await launchElectron(directory);
    return {
      bridge,
      close,
      willSaveAs: (name) => fake.answers.push({ canceled: false, filePath: join(directory, name) }),
      contentOf: ({ path }) => readFileSync(path),
    };
  },
  async 'the browser host’s HTTP'(directory) {
    const host = await startBrowserHost(directory);
    const abortController = new AbortController();
    return {
      bridge: createHttpBridge(host.url, abortController.signal),
      close: () => (abortController.abort(), host.stop()),
      willSaveAs() {},
      contentOf: ({ base64 }) => Buffer.from(base64, 'base64'),
    };
  },
};

describe.each(Object.keys(TRANSPORTS))('the API over %s', (name) => {
  const directory = join(rootDirectory, name);
  const events = [];
  let transport;
  const callChannel = async (channel, input = {}) => unwrap(await transport.bridge.call(channel, input));
  const offerFile = async (path) =>
    unwrap(
      await transport.bridge.offerFile(
        Object.assign(new File([readFileSync(path)], basename(path)), { pathOnDisk: path }),
      ),
    );

  beforeAll(async () => {
    mkdirSync(directory);
    transport = await TRANSPORTS[name](directory);
    await new Promise((onConnected) => transport.bridge.listen((event) => events.push(event), onConnected));
  });
  afterAll(() => transport.close());

  test.each([
    ['no.such', {}, /no channel named no\.such/],
    ['constructor', {}, /no channel named/],
    ['app.setTheme', { theme: 'pink' }, /Not accepted: theme/],
    ['app.state', { extra: 1 }, /Not accepted/],
    ['edit.apply', { label: '', edit: { weatherId: 'a' } }, /Not accepted: edit/],
    ['edit.apply', { label: '', edit: { plant: { storage: { capacityMWh: -1 } } } }, /capacityMWh: -1 is not allowed/],
    ['edit.undo', {}, /No project is open/],
    ['project.openFile', { fileId: 'unknown' }, /no longer at hand/],
    ['project.openListed', { path: join(rootDirectory, 'elsewhere.helioplan') }, /not one of the listed projects/],
    ['project.recover', { id: '../backups' }, /Not accepted: id/],
  ])('rejects %s with %j', async (channel, input, message) => {
    await expect(callChannel(channel, input)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });

  test('imports weather, runs a study, emits events, and saves and reopens the result', async () => {
    const { state } = await callChannel('project.new');
    const file = await offerFile(writeWeatherYear(directory, 2019));
    expect(file.name).toBe('météo 2019.csv');
    const request = {
      series: 'weather',
      files: [{ id: file.id, corrections: {} }],
      corrections: FILE_SITE,
      replace: false,
    };
    expect((await callChannel('import.preview', request)).record).toMatchObject({ rows: 8760, years: [2019] });
    await callChannel('import.add', request);
    const settings = { ...state.project.document.settings, methods: ['h3'] };
    const edited = await callChannel('edit.apply', { label: 'methods', edit: { settings, tariff: undefined } });
    expect(edited.project.document).toMatchObject({ settings, tariff: state.project.document.tariff });
    expect(JSON.stringify(edited).length).toBeLessThan(5000);

    await callChannel('job.start', { kind: 'study' });
    await waitUntil(() => events.some(({ jobs }) => jobs?.study?.state === 'done'));
    const result = await callChannel('result.get', { kind: 'study' });
    expect(events.findLast(({ type }) => type === 'state').state.project.results.study.id).toBe(result.id);
    const { plan } = result.value.plans[0];
    expect(Math.max(...plan.cycleMW)).toBeGreaterThan(0);

    transport.willSaveAs('plan.csv');
    const csv = transport.contentOf(await callChannel('plan.save', { name: 'plan', plan, stepMinutes: 30 }));
    expect(
      (await callChannel('plan.read', { fileId: (await offerFile(writeText(directory, 'again.csv', csv))).id })).plan,
    ).toEqual(plan);

    transport.willSaveAs('Été.helioplan');
    expect(await callChannel('project.save', { as: { name: 'Été', replace: false } })).toEqual({
      status: 'saved',
      notice: null,
    });
    await callChannel('project.close');
    const { projects } = await callChannel('project.list');
    expect(projects).toMatchObject([{ name: 'Été' }]);
    await callChannel('project.openListed', { path: projects[0].path });
    expect(await callChannel('result.get', { kind: 'study' })).toEqual(result);

    transport.willSaveAs('copy.helioplan');
    const copyPath = writeText(
      directory,
      'mailed.helioplan',
      transport.contentOf(await callChannel('project.sendCopy')),
    );
    expect((await callChannel('project.openFile', { fileId: (await offerFile(copyPath)).id })).state.project.name).toBe(
      'mailed',
    );
    expect(await callChannel('result.get', { kind: 'study' })).toEqual(result);
  });

  test('delivers arbitrary bytes unchanged', async () => {
    const bytes = Buffer.from(Array.from({ length: 256 }, (_, i) => i));
    transport.willSaveAs('chart.png');
    expect(
      transport.contentOf(await callChannel('files.save', { name: 'chart.png', base64: bytes.toString('base64') })),
    ).toEqual(bytes);
  });
});
