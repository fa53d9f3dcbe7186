import { join, resolve } from 'node:path';
import { unwrap } from '../../src-main/app/contract';
import { dispatch } from '../../src-main/app/dispatch';
import { Workspace } from '../../src-main/app/workspace';
import { createBrowserHost } from '../../src-main/hosts/browser/host';

export const WORKER_FILE = resolve('out', 'node', 'worker.cjs');

/**
 * Returns the main process's workspace without a transport, with its projects and application data under `directory`.
 */
export function openWorkspace(directory, workerFile = WORKER_FILE) {
  const directories = { projectFolder: join(directory, 'projects'), dataFolder: join(directory, 'data') };
  const workspace = new Workspace(createBrowserHost(workerFile, directories));
  const call = async (channel, input = {}) => unwrap(await dispatch(workspace, channel, input));
  const editSection = (section, change) =>
    call('edit.apply', {
      label: section,
      edit: { [section]: { ...workspace.open.project.document[section], ...change } },
    });
  return { workspace, call, editSection };
}
