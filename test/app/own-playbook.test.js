import { afterAll, beforeAll, expect, test } from 'vitest';
import { formatBacktestHeadline } from '../../src-main/analyses/backtest/findings';
import { computePolicyGain } from '../../src-main/analyses/backtest/result';
import { createGainTable } from '../../src-main/analyses/backtest/tables';
import { migrate } from '../../src-main/io/project/migrations';
import { deserializeProject, serializeProject } from '../../src-main/io/project/parts';
import { createTempDirectory } from '../support/cli';
import { createSmallProject } from '../support/small-project';
import { openWorkspace } from '../support/workspace';

const { workspace, call, editSection } = openWorkspace(createTempDirectory());
const getChangedInputs = () => workspace.state().project.results.backtest.changed;
const setOwnPlans = (...ownPlans) => call('edit.apply', { label: 'it', edit: { ownPlans } });
let ownPlan, otherPlaybook;

beforeAll(async () => {
  await workspace.replace({ project: createSmallProject(), origin: { name: 'Tower', path: null, unsaved: true } });
  await editSection('settings', { stepMinutes: 60 });
  const generatePlaybook = async (month) =>
    (await call('playbook.standing', { year: 2021, month })).playbooks[0].playbook;
  ownPlan = { id: 'own-1', name: 'How we run', origin: '', stepMinutes: 60, playbook: await generatePlaybook(7) };
  otherPlaybook = await generatePlaybook(1);
  await setOwnPlans(ownPlan);
  await editSection('requests', { backtest: { month: 1, policies: ['playbook', 'own-1', 'rule', 'perfect'] } });
  await call('job.start', { kind: 'backtest' });
  await workspace.jobs.get('backtest').ended;
});
afterAll(() => workspace.close());

test('uses the user-defined playbook as the headline baseline, and gives each row its own verdict', () => {
  const result = workspace.open.project.results.backtest.value;
  expect(formatBacktestHeadline(result)).toMatch(/more than “How we run”/);
  const verdicts = Object.fromEntries(createGainTable(result).rows.map((row) => [row[0], row.at(-1)]));
  expect(verdicts).toMatchObject({
    'How we run': 'earns less than the playbook',
    'Perfect knowledge': 'earns more than the playbook',
  });
});

test('playbook.score returns the same gain as the back-test', async () => {
  const { gain } = await call('playbook.score', { ownId: 'own-1', year: null, month: 1 });
  expect(gain).toEqual(computePolicyGain(workspace.open.project.results.backtest.value, 'own-1', 'playbook'));
});

test('marks a back-test stale only when the orders of a playbook that it used change', async () => {
  await setOwnPlans({ ...ownPlan, name: 'Renamed' }, { ...ownPlan, id: 'own-2', playbook: otherPlaybook });
  expect(getChangedInputs()).toEqual([]);
  await setOwnPlans({ ...ownPlan, playbook: otherPlaybook });
  expect(getChangedInputs()).toEqual(['playbook of your own']);
  await call('edit.undo');
  expect(getChangedInputs()).toEqual([]);
});

test('detects changed orders in a format 3 back-test that has no playbook hashes', async () => {
  const { project } = workspace.open;
  const { ownMarks: _, ...basis } = project.results.backtest.basis;
  const results = { backtest: { ...project.results.backtest, basis } };
  const migrated = deserializeProject(migrate(serializeProject({ ...project, results }), 3, 'Old'), 'Old');
  await workspace.replace({ project: migrated, origin: { name: 'Old' } });
  expect(getChangedInputs()).toEqual([]);
  await setOwnPlans({ ...ownPlan, playbook: otherPlaybook });
  expect(getChangedInputs()).toEqual(['playbook of your own']);
});
