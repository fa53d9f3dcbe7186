import type { OpenProjectResult, PickedFile, ProjectView, SaveResult } from '../../src-main/app/contract';
import { callChannel } from './bridge';
import { pickFiles } from './files';
import { navigation } from './navigation.svelte';
import { notices } from './notices.svelte';
import { prompts } from './questions.svelte';
import { app } from './state.svelte';

/** Prompts for the project name, since the browser host has no save dialog. */
async function saveWithNamePrompt(): Promise<SaveResult> {
  const { folder } = await callChannel('project.list', {});
  const field = { label: 'Project name', value: app.project.name };
  const name = (
    await prompts.ask({ title: 'Save the project', text: `It is saved in ${folder}.`, choices: ['Save'], field })
  )?.text;
  if (!name) return { status: 'cancelled' };
  const result = await callChannel('project.save', { as: { name, replace: false } });
  if (result.status === 'saved') return result;
  const question = {
    title: `Replace ${name}?`,
    text: 'A project of that name is already there.',
    choices: ['Replace'],
  };
  return (await prompts.ask(question))
    ? callChannel('project.save', { as: { name, replace: true } })
    : saveWithNamePrompt();
}

function saveAsNewFile(): Promise<SaveResult> {
  if (app.host === 'browser') return saveWithNamePrompt();
  return callChannel('project.save', { as: { name: app.project.name, replace: false } });
}

async function saveToCurrentFile(): Promise<SaveResult> {
  const result = await callChannel('project.save', {});
  if (result.status !== 'conflict') return result;
  const answer = await prompts.ask({ title: result.title, text: result.text, choices: ['Save as…', 'Replace'] });
  if (!answer) return { status: 'cancelled' };
  return answer.choice === 'Replace' ? callChannel('project.save', { overwrite: true }) : saveAsNewFile();
}

/** Returns false if the user cancels. */
export async function saveProject(shouldSaveAs: boolean): Promise<boolean> {
  const result = await (shouldSaveAs || !app.project.path ? saveAsNewFile() : saveToCurrentFile());
  if (result.status !== 'saved') return false;
  app.accept(await callChannel('app.state', {}));
  notices.show('good', `Saved ${app.project.name}.`);
  if (result.notice) notices.show('warning', result.notice);
  return true;
}

/** True if there are unsaved edits, or a running job other than the one that the example project starts on opening. */
export const hasUnsavedWork = (): boolean =>
  app.hasProject &&
  (app.project.unsaved ||
    Object.entries(app.jobs).some(([kind, job]) => job.state === 'running' && kind !== app.project.openingJob));

async function confirmLeaveProject(): Promise<boolean> {
  app.accept(await callChannel('app.state', {}));
  if (!hasUnsavedWork()) return true;
  const answer = await prompts.ask({
    title: `Save the changes to ${app.project.name}?`,
    text: 'Changes that you do not save are lost, and any calculation that is running will end.',
    choices: ['Save', 'Don’t save'],
  });
  return answer?.choice === 'Save' ? saveProject(false) : answer !== null;
}

/** Navigates to the project's latest screen, and warns if a crash left a recovery file for it. */
export async function resumeProject(project: ProjectView | null): Promise<void> {
  navigation.resume(project);
  if (!project?.path || !(await callChannel('project.list', {})).unsaved.some(({ path }) => path === project.path))
    return;
  notices.show('warning', `There is unsaved work on ${project.name} from earlier. Recover it on the Start screen.`);
}

/** Prompts to save any unsaved work, then calls `open` to replace or close the project. */
export async function switchProject(open: () => Promise<OpenProjectResult>): Promise<void> {
  if (!(await confirmLeaveProject())) return;
  const { state, notice } = await open();
  app.accept(state);
  notices.list = [];
  if (notice) notices.show('warning', notice);
  await resumeProject(state.project);
}

export function openProjectFile({ id }: PickedFile): Promise<void> {
  return switchProject(() => callChannel('project.openFile', { fileId: id }));
}

export async function pickAndOpenProject(): Promise<void> {
  const [file] = await pickFiles('project');
  if (file) await openProjectFile(file);
}

/** Opens the project file that the operating system requested, for example by a double-click. */
export async function openRequestedProject(): Promise<void> {
  const file = await callChannel('project.takeRequested', {});
  if (file) await openProjectFile(file);
}
