import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { packProject, unpackProject } from '../../src-main/io/project/file';
import { getProjectInputs } from '../../src-main/io/project/project';
import { assignRecordId } from '../../src-main/io/project/series-codec';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { runCliJson, createTempDirectory } from '../support/cli';
import { simulateLoggedDay } from '../support/logged-day';
import { formatArchiveCsv, createSyntheticArchive } from '../support/synthetic-forecasts';
import { createSmallProject } from '../support/small-project';
import { openWorkspace } from '../support/workspace';

const directory = createTempDirectory();
const { workspace, call, editSection } = openWorkspace(directory);
const baseProject = createSmallProject();
const { site } = baseProject.document;
const getProject = () => workspace.open.project;
const runs = createSyntheticArchive(getProjectInputs(baseProject), [2021, 2021]).segments;

function registerFile(name, text) {
  writeFileSync(join(directory, name), text);
  return workspace.files.add(join(directory, name)).id;
}

async function runNowJob() {
  await call('job.start', { kind: 'now' });
  await workspace.jobs.get('now').ended;
  return getProject().results.now.value;
}

beforeAll(async () => {
  // Marked as not synthetic, so that a log can be merged into it.
  const weather = assignRecordId('weather', { ...baseProject.weather, synthetic: false }).record;
  await workspace.replace({
    project: { ...baseProject, weather },
    origin: { name: 'Tower', path: null, unsaved: true },
  });
  await editSection('settings', { stepMinutes: 60, horizonHours: 24, effort: 'quick' });
});
afterAll(() => workspace.close());

test('archives a plan’s forecast, and weights it by the skill estimated from the archive', async () => {
  const start = '2021-03-02T00:00';
  const fileId = registerFile('today.csv', formatArchiveCsv([runs[60]], site.utcOffsetHours));
  const { change } = await call('now.readSky', { use: 'forecast', fileId, start, corrections: {} });
  await call('forecasts.use', { forecast: change.forecast, start });
  expect(getProject().forecasts.segments.map(({ issuedMs }) => issuedMs)).toEqual([runs[60].issuedMs]);
  const getScenarioDescription = async () => (await call('now.preview', { start })).basis.join(' ');
  expect(await getScenarioDescription()).toMatch(/0\.60 for 2 Mar \(assumed\).*a modest skill is assumed/);
  await call('edit.undo');
  expect([getProject().forecasts, getProject().document.requests.now.forecast]).toEqual([undefined, null]);
  await call('edit.redo');

  const fileIds = [registerFile('past.csv', formatArchiveCsv(runs.slice(0, 90), site.utcOffsetHours))];
  expect(await call('forecasts.add', { fileIds, corrections: {} })).toMatchObject({ runs: 90 });
  expect(getProject().document.requests.backtest.policies).toContain('forecast');
  await call('forecasts.mark', { synthetic: true });
  // The 30 days after the start are excluded from the skill estimate.
  expect(await getScenarioDescription()).toMatch(/past synthetic forecasts.*0\.8\d for 2 Mar \(learnt from 60 days\)/);
  expect(await call('forecasts.overview')).toMatchObject({ runs: 90, synthetic: true, skills: [{ days: 90 }, {}] });
  expect(unpackProject(packProject(getProject()), 'a').forecasts).toEqual(getProject().forecasts);
});

test('adds a daily log as one undo step, saves it, and matches the CLI output', async () => {
  await editSection('requests', { now: { start: '2022-01-01T00:00', outlook: ['clear'] } });
  const nowResult = await runNowJob();
  expect(nowResult.outlooks).toMatchObject([{ ahead: 0, outlook: 'clear' }]);
  const before = getProject();
  writeFileSync(join(directory, 'before.helioplan'), packProject(before));
  const id = registerFile('log.csv', simulateLoggedDay(nowResult, generateSyntheticWeather(site, 2022, 2022, 4)).csv);
  const { state } = await call('yesterday.add', { files: [{ id, corrections: {} }], corrections: {} });
  const { pastHours, requests } = unpackProject(packProject(getProject()), 'a').document;
  expect([pastHours.length, requests.now.start, state.project.weather.endMs]).toEqual([
    24,
    '2022-01-02T00:00',
    nowResult.startMs + 86_400_000,
  ]);
  await call('edit.undo');
  expect(getProject()).toEqual(before);

  const cliOutput = runCliJson(
    'yesterday',
    join(directory, 'before.helioplan'),
    '--log',
    join(directory, 'log.csv'),
    '--save',
  );
  expect(cliOutput.hours.map(({ planned }) => planned)).toEqual(pastHours.map(({ planned }) => planned));
  expect(runCliJson('yesterday', join(directory, 'before.helioplan'))).toEqual({ ...cliOutput, warnings: [] });
});

async function useForecast(text, options) {
  const start = '2021-03-02T00:00';
  const fileId = registerFile('vendor.csv', text);
  const { change } = await call('now.readSky', { use: 'forecast', fileId, start, corrections: {} });
  return call('forecasts.use', { forecast: change.forecast, start, ...options });
}

test('an undated forecast for a past start is used for the plan and not archived', async () => {
  await call('forecasts.remove');
  await useForecast(formatArchiveCsv([runs[60]], site.utcOffsetHours, false));
  expect([getProject().forecasts, getProject().document.requests.now.forecast.name]).toEqual([undefined, 'vendor.csv']);
});

test('replaces an archived run with the same issue time only on request', async () => {
  const [sunny, cloudy] = [800, 100].map((dni) =>
    formatArchiveCsv([{ ...runs[60], dniWM2: runs[60].dniWM2.map(() => dni) }], site.utcOffsetHours),
  );
  const addFile = (text, corrections = {}) =>
    call('forecasts.add', { fileIds: [registerFile('a.csv', text)], corrections });
  const getArchivedDni = () => getProject().forecasts.segments.map(({ dniWM2 }) => dniWM2[0]);
  await call('forecasts.remove');
  await addFile(sunny);
  expect(await addFile(sunny)).toMatchObject({ runs: 1 });
  expect((await addFile(cloudy)).question.correction).toBe('overlap');
  expect(await addFile(cloudy, { overlap: 'first' })).toMatchObject({ runs: 0 });
  expect((await useForecast(cloudy)).conflict).toMatch(/was not archived/);
  expect(getArchivedDni()).toEqual([800]);
  await addFile(cloudy, { overlap: 'last' });
  expect(getArchivedDni()).toEqual([100]);
  await useForecast(sunny, { replace: true });
  expect(getArchivedDni()).toEqual([800]);
});
