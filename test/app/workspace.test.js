import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createTempDirectory } from '../support/cli';
import { createSmallProject } from '../support/small-project';
import { FILE_SITE, writeText, writeWeatherYear } from '../support/weather-files';
import { openWorkspace, WORKER_FILE } from '../support/workspace';

const rootDirectory = createTempDirectory();
const project = createSmallProject();
const openWorkspaces = [];
const waitUntil = (predicate) => vi.waitUntil(predicate, { timeout: 120_000, interval: 20 });

function startWorkspace(name, workerFile) {
  mkdirSync(join(rootDirectory, name), { recursive: true });
  const app = openWorkspace(join(rootDirectory, name), workerFile);
  openWorkspaces.push(app.workspace);
  return { ...app, folder: join(rootDirectory, name), view: () => app.workspace.state().project };
}

async function startWithProject(name, workerFile) {
  const app = startWorkspace(name, workerFile);
  await app.workspace.replace({ project, origin: { name, path: null, unsaved: false } });
  return app;
}

afterEach(() => Promise.all(openWorkspaces.splice(0).map((workspace) => workspace.close())));

describe('jobs', () => {
  test('fails only the method whose worker crashes, and saves the other results', async () => {
    const crashingWorkerFile = writeText(
      rootDirectory,
      'dying.cjs',
      `const exported = require(${JSON.stringify(WORKER_FILE)});
      module.exports = (order) => (order.name === 'typicalDay' ? process.exit(7) : (exported.default ?? exported)(order));`,
    );
    const { workspace, call, editSection } = await startWithProject('dying', crashingWorkerFile);
    await editSection('settings', { methods: ['search', 'h3', 'h1'], effort: 'quick', horizonHours: 24 });
    await call('job.start', { kind: 'study' });
    await expect(call('job.start', { kind: 'study' })).rejects.toThrow('already running');
    await workspace.jobs.get('study').ended;
    const { parts } = (await call('job.statuses')).study;
    expect(parts.map(({ id, state }) => [id, state])).toEqual([
      ['search', 'done'],
      ['h3', 'failed'],
      ['h1', 'done'],
    ]);
    expect(parts[1].message).toMatch(/thread ended unexpectedly/);
    const { value } = await call('result.get', { kind: 'study' });
    expect(value.plans.map(({ id }) => id)).toEqual(['search', 'h1']);
    await call('project.save');
    expect(workspace.open.unsaved).toBe(false);
  });

  test('computes a result from the inputs at job start, and restores the previous result on cancel', async () => {
    const { workspace, call, editSection, view } = await startWithProject('cancel');
    await editSection('settings', { methods: ['h3', 'smilp'], effort: 'thorough', milpSeconds: 3600 });
    await call('job.start', { kind: 'study' });
    await editSection('tariff', { basePrice: 41 });
    await waitUntil(() => view().results.study.id !== 'first');
    expect(view().results.study.changed).toEqual(['tariff']);
    expect(workspace.open.displayedResults.study.value.inputs.tariff.basePrice).toBe(40);
    await call('job.cancel', { kind: 'study' });
    expect((await call('job.statuses')).study.state).toBe('cancelled');
    expect(view().results.study.id).toBe('first');
  });

  test('retains the previous result when a job is stopped before it has a plan', async () => {
    const { workspace, call, view } = await startWithProject('stopped');
    await call('job.start', { kind: 'study' });
    await call('job.stop', { kind: 'study' });
    await workspace.jobs.get('study').ended;
    expect((await call('job.statuses')).study.message).toMatch(/No method gave a result/);
    expect(view().results.study.id).toBe('first');
  });

  test('fails with the cause and retains the previous result when the inputs are invalid', async () => {
    const { workspace, call, editSection, view } = await startWithProject('unfit');
    await editSection('settings', { testFromYear: 1999 });
    await call('job.start', { kind: 'study' });
    await workspace.jobs.get('study').ended;
    expect((await call('job.statuses')).study).toMatchObject({
      state: 'failed',
      message: expect.stringMatching(/1999/),
    });
    expect(view().results.study.id).toBe('first');
  });
});

describe('autosave', () => {
  test('rewrites only the manifest on an edit, and recovers the whole project at the next start', async () => {
    const { workspace, editSection, folder } = await startWithProject('kept');
    const recoveryDirectory = join(workspace.recoveryDirectory, workspace.recoveryId);
    const getModifiedMs = (name) => statSync(join(recoveryDirectory, name), { throwIfNoEntry: false })?.mtimeMs;
    await editSection('tariff', { basePrice: 50 });
    const firstManifest = await waitUntil(() => getModifiedMs('project.json'));
    const listBulkModifiedTimes = () =>
      readdirSync(recoveryDirectory)
        .filter((name) => /^(weather|study)/.test(name))
        .map(getModifiedMs);
    const before = listBulkModifiedTimes();
    await editSection('tariff', { basePrice: 60 });
    await workspace.close();
    expect(getModifiedMs('project.json')).not.toBe(firstManifest);
    expect(listBulkModifiedTimes()).toEqual(before);
    expect(before).toHaveLength(3);

    const restarted = startWorkspace('kept');
    const { unsaved } = await restarted.call('project.list');
    expect(unsaved).toMatchObject([{ name: 'kept', path: null }]);
    await restarted.call('project.recover', { id: unsaved[0].id });
    expect(restarted.view()).toMatchObject({ unsaved: true, document: { tariff: { basePrice: 60 } } });
    expect(restarted.workspace.open.project.results).toEqual(project.results);
    await restarted.call('project.save');
    await restarted.workspace.close();
    expect(readdirSync(join(folder, 'data', 'unsaved'))).toEqual([]);
  });

  test('reports a write error in autosaveProblem', async () => {
    const { workspace, editSection, view, folder } = await startWithProject('blocked');
    mkdirSync(join(folder, 'data'), { recursive: true });
    writeFileSync(workspace.recoveryDirectory, 'a file in the way');
    await editSection('tariff', { basePrice: 50 });
    expect(await waitUntil(() => view().autosaveProblem)).toMatch(/ENOTDIR|EEXIST|ENOENT/);
  });

  test('leaves the open project unchanged when an open or a save fails', async () => {
    const { workspace, call, editSection, view, folder } = await startWithProject('refused');
    await editSection('tariff', { basePrice: 50 });
    const before = view();
    const { id } = workspace.files.add(writeText(folder, 'broken.helioplan', 'not a zip'));
    await expect(call('project.openFile', { fileId: id })).rejects.toThrow(/broken\.helioplan is damaged/);
    writeFileSync(join(folder, 'projects'), 'a file in the way');
    await expect(call('project.save')).rejects.toThrow(/refused\.helioplan was not written/);
    expect(view()).toEqual(before);
  });
});

describe('editing', () => {
  test('replaces synthetic weather, merges further weather, and undoes each import', async () => {
    const { workspace, call, view, folder } = await startWithProject('import');
    const importWeatherFile = (path, corrections = {}) =>
      call('import.add', {
        series: 'weather',
        files: [{ id: workspace.files.add(path).id, corrections: {} }],
        corrections,
        replace: false,
      });
    const listSourceNames = () => view().weather.sources.map(({ name }) => name);
    const firstFile = writeWeatherYear(folder, 2018);
    await expect(importWeatherFile(firstFile)).rejects.toThrow(/do not name their site/);
    await importWeatherFile(firstFile, FILE_SITE);
    await importWeatherFile(writeWeatherYear(folder, 2019));
    expect(listSourceNames()).toEqual(['météo 2018.csv', 'météo 2019.csv']);
    expect(view().results.study.changed).toEqual(['weather']);
    const years = await call('data.overview', { series: 'weather' });
    expect(years.flatMap(({ months }) => months.map(({ coverage }) => coverage))).toEqual(Array(24).fill(1));

    await call('edit.undo');
    expect(listSourceNames()).toEqual(['météo 2018.csv']);
    await call('edit.undo');
    expect(view()).toMatchObject({
      unsaved: false,
      undoLabel: null,
      redoLabel: 'adding weather',
      results: { study: { changed: [] } },
    });
    await call('edit.redo');
    expect(view()).toMatchObject({ unsaved: true, weather: { synthetic: false } });
  });
});
