import { dialog, type BrowserWindow } from 'electron';
import { saveProject } from '../../app/handlers/project';
import type { Workspace } from '../../app/workspace';
import { getErrorMessage } from '../../util/errors';

/** Returns the label of the chosen button. The first of `choices` is the default, and Cancel is added. */
async function promptChoice(
  window: BrowserWindow,
  message: string,
  detail: string,
  choices: string[],
): Promise<string> {
  const buttons = [...choices, 'Cancel'];
  const options = { message, detail, buttons, defaultId: 0, cancelId: choices.length, noLink: true };
  return buttons[(await dialog.showMessageBox(window, { type: 'warning', ...options })).response];
}

/** Returns false if the user cancels. */
async function saveBeforeClosing(window: BrowserWindow, workspace: Workspace): Promise<boolean> {
  let result = await saveProject(workspace);
  if (result.status === 'conflict') {
    const choice = await promptChoice(window, result.title, result.text, ['Save as…', 'Replace']);
    if (choice === 'Cancel') return false;
    const as = { name: workspace.open.name, replace: false };
    result = await saveProject(workspace, choice === 'Replace' ? { overwrite: true } : { as });
  }
  return result.status === 'saved';
}

async function confirmClose(window: BrowserWindow, workspace: Workspace): Promise<boolean> {
  if (workspace.unstoredFieldLabel !== null) {
    const message = `The entry in “${workspace.unstoredFieldLabel}” is not stored`;
    const choice = await promptChoice(window, message, 'Cancel to complete or correct it.', ['Discard it']);
    if (choice === 'Cancel') return false;
  }
  await workspace.waitForSave();
  const hasRunningJob = [...workspace.jobs.values()].some((job) => job.running);
  const { project } = workspace.state();
  if (!project || !(project.unsaved || hasRunningJob)) return true;
  const detail = `${hasRunningJob ? 'A calculation is still running, and will end. ' : ''}Changes that you do not save are lost.`;
  const choice = await promptChoice(window, `Save the changes to ${project.name}?`, detail, ['Save', 'Don’t save']);
  if (choice === 'Cancel') return false;
  if (choice === 'Save') return saveBeforeClosing(window, workspace);
  await workspace.replace(null);
  return true;
}

/** Defers closing `window` until unsaved changes are saved or discarded, and the worker threads have terminated. */
export function installCloseHandler(window: BrowserWindow, workspace: Workspace): void {
  let isPrompting = false;
  window.on('close', async (event) => {
    event.preventDefault();
    if (isPrompting) return;
    isPrompting = true;
    try {
      if (!(await confirmClose(window, workspace))) return;
      await workspace.close();
      window.destroy();
    } catch (error) {
      dialog.showErrorBox('The project was not saved', getErrorMessage(error));
    } finally {
      isPrompting = false;
    }
  });
}
