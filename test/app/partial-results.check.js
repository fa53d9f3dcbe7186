import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { readProject } from '../../src-main/io/project/file';
import { readRecovery } from '../../src-main/io/project/recovery';
import { createTempDirectory } from '../support/cli';
import { createSmallProject } from '../support/small-project';
import { openWorkspace } from '../support/workspace';

const { workspace, call, editSection } = openWorkspace(createTempDirectory());
const project = createSmallProject();
const getSummary = (kind) => workspace.state().project.results[kind];
let saveCount = 0;

/** Runs a job, and calls `action` synchronously when it displays its first result. */
async function runWithInterruption(kind, action) {
  const initialId = getSummary(kind)?.id;
  const interrupted = new Promise((resolve) => {
    const unsubscribe = workspace.listen(() => {
      if (getSummary(kind)?.id === initialId) return;
      unsubscribe();
      resolve(action(workspace.jobs.get(kind)));
    });
  });
  await call('job.start', { kind });
  await Promise.all([interrupted, workspace.jobs.get(kind).ended]);
}

async function saveAndRead() {
  await call('project.save', { as: { name: `Tower ${saveCount++}`, replace: true } });
  return readProject(workspace.open.path);
}

async function exportBytes(kind, product) {
  return Buffer.from((await call('export.save', { kind, product, pdf: false })).delivery.base64, 'base64');
}

const openProject = (content) =>
  workspace.replace({ project: content, origin: { name: 'Tower', path: null, unsaved: true } });

beforeEach(async () => {
  await openProject(project);
  await editSection('settings', { methods: ['h3', 'smilp'], milpSeconds: 3600, stepMinutes: 60, horizonHours: 24 });
});
afterAll(() => workspace.close());

test('saving while a study runs again stores the complete study', async () => {
  await runWithInterruption('study', async (job) => {
    const { missing } = getSummary('study');
    const saved = await saveAndRead().finally(() => job.cancel());
    expect(missing).toEqual(['Stochastic MILP (SMILP)']);
    expect([saved.results.study.id, saved.partialResults]).toEqual(['first', undefined]);
  });
  expect(getSummary('study')).toMatchObject({ id: 'first', missing: [] });
});

test('the recovery data written while a study runs again hold the complete study', async () => {
  await runWithInterruption('study', async (job) => {
    // The edit identifies an autosave that started after the interim result was displayed.
    await editSection('report', { plantName: 'Edited during the run' });
    const readAutosave = async () => {
      const recovered = await readRecovery({
        folder: join(workspace.recoveryDirectory, workspace.recoveryId),
        name: '',
      });
      expect(recovered.document.report.plantName).toBe('Edited during the run');
      return recovered;
    };
    const recovered = await vi.waitFor(readAutosave, { timeout: 30_000 }).finally(() => job.cancel());
    expect([recovered.results.study.id, recovered.partialResults]).toEqual(['first', undefined]);
  });
});

test('a stopped study is stored beside the complete one until the user chooses', async () => {
  await runWithInterruption('study', (job) => job.stop());
  const saved = await saveAndRead();
  expect(saved.results.study.id).toBe('first');
  const expectedMissing = ['Stochastic MILP (SMILP), which was stopped early'];

  await openProject(saved);
  expect(getSummary('study')).toMatchObject({ missing: expectedMissing, earlierMadeAt: project.results.study.madeAt });
  await call('result.resolvePartial', { kind: 'study', accept: false });
  expect(getSummary('study')).toMatchObject({ id: 'first', missing: [] });

  await openProject(saved);
  await call('result.resolvePartial', { kind: 'study', accept: true });
  const accepted = await saveAndRead();
  expect([accepted.results.study.missing, accepted.partialResults]).toEqual([expectedMissing, undefined]);
});

test.each([
  ['study', 'Stochastic MILP (SMILP)'],
  ['whatIf', '2,000 MWht; 3,000 MWht'],
])('the exports of a cancelled first %s name what is missing', async (kind, missing) => {
  await openProject({ ...workspace.open.project, results: {} });
  await editSection('requests', { whatIf: { values: [1000, 2000, 3000], study: false } });
  await runWithInterruption(kind, (job) => job.cancel());
  const summary = unzipSync(await exportBytes(kind, 'tables'))['tables/summary.csv'];
  const expected = `These results are partial. Not finished: ${missing}.`;
  expect(Buffer.from(summary).toString()).toContain(expected);
  expect((await exportBytes(kind, 'report')).toString()).toContain(`<p class="warning">${expected}</p>`);
});
