import { expect, onTestFinished, test } from 'vitest';
import { createTempDirectory } from '../support/cli';
import { openWorkspace } from '../support/workspace';

test.each([
  ['closed and reopened', true],
  ['reopened', false],
])('a project that is %s during its save has no conflict at the next save', async (_, closesFirst) => {
  const { workspace, call } = openWorkspace(createTempDirectory());
  onTestFinished(() => workspace.close());
  await call('project.new');
  await call('project.save', { as: { name: 'a', replace: false } });
  const { path } = workspace.open;
  await call('edit.apply', { label: 'tariff', edit: { tariff: { basePrice: 1 } } });

  // The write is delayed until the file has been reopened, or for 300 ms.
  const { runInteractiveTask } = workspace;
  let allowWrite;
  const writeAllowed = new Promise((resolve) => (allowWrite = resolve));
  workspace.runInteractiveTask = async (name, input) => {
    if (name === 'saveProjectFile') await writeAllowed;
    return runInteractiveTask(name, input);
  };
  const saving = call('project.save');
  const reopening = (closesFirst ? call('project.close') : Promise.resolve()).then(() =>
    call('project.openListed', { path }),
  );
  await Promise.race([reopening, new Promise((resolve) => setTimeout(resolve, 300))]);
  allowWrite();
  await Promise.all([saving, reopening]);

  expect(workspace.open.project.document.tariff.basePrice).toBe(1);
  expect(await call('project.save')).toMatchObject({ status: 'saved' });
});
