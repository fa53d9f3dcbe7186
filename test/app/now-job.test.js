import { afterAll, beforeAll, expect, test } from 'vitest';
import { readProject } from '../../src-main/io/project/file';
import { createTempDirectory } from '../support/cli';
import { createSmallProject } from '../support/small-project';
import { openWorkspace } from '../support/workspace';

const { workspace, call, editSection } = openWorkspace(createTempDirectory());
const getDisplayedPlan = () => workspace.open.displayedResults.now?.value;
const waitForJobEnd = () => workspace.jobs.get('now').ended;
const editNowRequest = (now) => editSection('requests', { now: { start: '2021-07-15T06:00', ...now } });
const listRevisionNumbers = (result) => [...result.revisions, result].map(({ issue }) => issue.revision);

/** Starts a `now` job, calls `callback` when its playbook is published, and waits for the job to end. */
async function runWithPlaybookHook(callback) {
  const before = getDisplayedPlan();
  const callbackResult = new Promise((resolve) => {
    const unsubscribe = workspace.listen(() => getDisplayedPlan() !== before && (unsubscribe(), resolve(callback())));
  });
  await call('job.start', { kind: 'now' });
  const [value] = await Promise.all([callbackResult, waitForJobEnd()]);
  return value;
}

beforeAll(async () => {
  await workspace.replace({ project: createSmallProject(), origin: { name: 'Tower', path: null, unsaved: true } });
  await editSection('settings', { stepMinutes: 60, horizonHours: 24, effort: 'quick' });
});
afterAll(() => workspace.close());

test('clears the error of a failed job when its inputs change', async () => {
  await editNowRequest({ storageMWh: 9000 });
  await call('job.start', { kind: 'now' });
  await waitForJobEnd();
  expect((await call('job.statuses')).now.message).toContain('Storage level');
  await editNowRequest({ storageMWh: 900 });
  expect(await call('job.statuses')).toEqual({});
});

test('retains results when a job is stopped, cancelled or saved between the playbook and the fixed plan', async () => {
  const interimPlan = await runWithPlaybookHook(getDisplayedPlan);
  const completePlan = getDisplayedPlan();
  expect([interimPlan.plan, completePlan.plan.cycleMW.length]).toEqual([undefined, 24]);
  expect(completePlan).toMatchObject({ playbook: interimPlan.playbook, issue: interimPlan.issue });

  await editNowRequest({ storageMWh: 2000 });
  await runWithPlaybookHook(() => workspace.jobs.get('now').cancel());
  expect(getDisplayedPlan()).toMatchObject({
    plan: completePlan.plan,
    issue: completePlan.issue,
    revisions: [{ issue: { revision: 2 } }],
  });

  await runWithPlaybookHook(() => workspace.jobs.get('now').stop());
  expect([
    (await call('job.statuses')).now.state,
    getDisplayedPlan().plan,
    listRevisionNumbers(getDisplayedPlan()),
  ]).toEqual(['done', undefined, [1, 2, 3]]);

  await call('project.save', { as: { name: 'Tower', replace: true } });
  const reopened = (await readProject(workspace.open.path)).results.now.value;
  expect(reopened).toEqual(JSON.parse(JSON.stringify(getDisplayedPlan())));
});
