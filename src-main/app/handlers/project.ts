// Opens, saves and closes projects.
import { rm, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { EXAMPLE_NAME } from '../../analyses/inputs/example';
import { idSchema } from '../../analyses/schemas';
import { STORAGE_HOURS_PATH } from '../../analyses/what-if/sweep';
import { InputError } from '../../util/errors';
import { createDefaultDocument, type ProjectDocument } from '../../io/project/document';
import { isProjectPath, getProjectName } from '../../io/project/file';
import { PROJECT_EXTENSION } from '../../io/project/json-parts';
import type { Project } from '../../io/project/project';
import { listRecoveries, type UnsavedWork } from '../../io/project/recovery';
import { defineChannel, textSchema, type ValidatedInput } from '../channel';
import { sanitizeFileName } from '../contract/files';
import type { OpenProjectResult, ProjectListing, SaveResult } from '../contract/state';
import type { ProjectOrigin } from '../open-project';
import type { RegisteredFile } from '../picked-files';
import type { Workspace } from '../workspace';

/** The example's last year of weather. */
const EXAMPLE_YEAR = 2022;

/**
 * Sets a new project's default requests: a back-test of `year`, and a what-if sweep of storage hours without a study.
 */
function withInitialRequests(document: ProjectDocument, year: number | null = null): ProjectDocument {
  const { backtest, whatIf } = document.requests;
  const requests = {
    ...document.requests,
    backtest: { ...backtest, year },
    whatIf: { ...whatIf, parameter: STORAGE_HOURS_PATH, study: false },
  };
  return { ...document, requests };
}

async function openProject(
  workspace: Workspace,
  project: Project,
  origin: ProjectOrigin,
  notice?: string,
): Promise<OpenProjectResult> {
  await workspace.replace({ project, origin });
  return { state: workspace.state(), notice: notice ?? null };
}

const formatFileTime = (timestampMs: number): string =>
  new Date(timestampMs).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** Replaces the open project with the one in a file, or with its backup if the file is damaged. */
export async function openProjectFile(
  workspace: Workspace,
  { path, name, uploaded }: RegisteredFile,
): Promise<OpenProjectResult> {
  const { host, runInteractiveTask } = workspace;
  await workspace.waitForSave();
  const { backupDirectory } = host;
  const { project, checksum, backupMs } = await runInteractiveTask('openWithBackup', { path, name, backupDirectory });
  if (!uploaded) host.noteProject(path);
  const origin = { name: getProjectName(name), path: uploaded ? null : path, fileChecksum: checksum };
  if (backupMs === undefined) return openProject(workspace, project, origin);
  const notice = `${name} is damaged, so Helioplan opened its own copy from when you last saved it here (${formatFileTime(backupMs)}). Save to mend the file.`;
  return openProject(workspace, project, { ...origin, unsaved: true }, notice);
}

async function listProjects({ host }: Workspace): Promise<ProjectListing[]> {
  const describeFile = async (path: string): Promise<ProjectListing[]> => {
    const stats = await stat(path).catch(() => undefined);
    return stats?.isFile() ? [{ path, name: getProjectName(path), modifiedMs: stats.mtimeMs }] : [];
  };
  const listings = await Promise.all((await host.knownProjects()).map(describeFile));
  return listings.flat().sort((a, b) => b.modifiedMs - a.modifiedMs);
}

async function listUnsavedWork(workspace: Workspace): Promise<UnsavedWork[]> {
  return (await listRecoveries(workspace.recoveryDirectory)).filter(({ id }) => id !== workspace.recoveryId);
}

async function findUnsavedWork(workspace: Workspace, id: string): Promise<UnsavedWork & { folder: string }> {
  const work = (await listUnsavedWork(workspace)).find((entry) => entry.id === id);
  if (!work) throw new InputError('That unsaved work is no longer there.');
  return { ...work, folder: join(workspace.recoveryDirectory, id) };
}

/** `name` is the user's text and not a path, so a slash in it is replaced like any other forbidden character. */
function toProjectFileName(name: string): string {
  return sanitizeFileName(isProjectPath(name) ? name.slice(0, -PROJECT_EXTENSION.length) : name) + PROJECT_EXTENSION;
}

const saveShape = {
  as: z.object({ name: textSchema.min(1), replace: z.boolean() }).optional(),
  overwrite: z.boolean().optional(),
};

/** With `as`, or for a project with no file yet, the host chooses the path. `overwrite` resolves a conflict. */
export async function saveProject(
  { open, host, runInteractiveTask }: Workspace,
  { as, overwrite }: ValidatedInput<typeof saveShape> = {},
): Promise<SaveResult> {
  const currentPath = as ? null : open.path;
  const fileName = toProjectFileName(as?.name ?? open.name);
  const path =
    currentPath ?? (await host.chooseProjectPath({ fileName, replace: as?.replace ?? false, current: open.path }));
  if (!path) return { status: 'cancelled' };
  // `chooseProjectPath` returns an existing file only with the user's consent.
  const options = { path, overwrite: overwrite || !currentPath, backupDirectory: host.backupDirectory };
  const outcome = await open.save(path, (project, expectedChecksum) =>
    runInteractiveTask('saveProjectFile', { ...options, project, expectedChecksum }),
  );
  if (outcome.status === 'conflict')
    return {
      status: 'conflict',
      title: `${basename(path)} has changed on disk`,
      text: `The file, saved on ${formatFileTime(outcome.modifiedMs)}, is not the version that you edited. Save yours under another name, or replace the file. A replaced file is kept as a copy in the same folder.`,
    };
  host.noteProject(path);
  const notice = outcome.copyName && `The previous file is kept in the same folder, as ${outcome.copyName}.`;
  return { status: 'saved', notice };
}

export const projectChannels = {
  'project.list': defineChannel({}, async (workspace) => ({
    folder: workspace.host.projectFolder,
    projects: await listProjects(workspace),
    unsaved: await listUnsavedWork(workspace),
  })),
  // The six channels that replace the open project discard its unsaved changes on success. The renderer confirms first.
  'project.new': defineChannel({}, (workspace) =>
    openProject(
      workspace,
      { document: withInitialRequests(createDefaultDocument()), results: {} },
      { name: 'Untitled' },
    ),
  ),
  /** With `workOut`, the back-test starts at once, and its result does not count as unsaved work. */
  'project.example': defineChannel({ workOut: z.boolean().default(false) }, async (workspace, { workOut }) => {
    const example = await workspace.runInteractiveTask('createExampleProject', undefined);
    const document = withInitialRequests(example.document, EXAMPLE_YEAR);
    await openProject(workspace, { ...example, document }, { name: EXAMPLE_NAME });
    if (workOut) workspace.startOpeningJob('backtest');
    return { state: workspace.state(), notice: null };
  }),
  'project.openFile': defineChannel({ fileId: idSchema }, (workspace, { fileId }) =>
    openProjectFile(workspace, workspace.files.get(fileId)),
  ),
  'project.openListed': defineChannel({ path: textSchema }, async (workspace, { path }) => {
    if (!(await workspace.host.knownProjects()).includes(path))
      throw new InputError(`${basename(path)} is not one of the listed projects. Open it from its file.`);
    return openProjectFile(workspace, { path, name: basename(path), uploaded: false });
  }),
  'project.recover': defineChannel({ id: idSchema }, async (workspace, { id }) => {
    const { folder, name, path, fileChecksum } = await findUnsavedWork(workspace, id);
    const project = await workspace.runInteractiveTask('readRecovery', { folder, name });
    return openProject(workspace, project, { name, path, fileChecksum, unsaved: true, recoveryId: id });
  }),
  'project.close': defineChannel({}, async (workspace) => {
    await workspace.replace(null);
    return { state: workspace.state(), notice: null };
  }),
  'project.discardUnsaved': defineChannel({ id: idSchema }, async (workspace, { id }) =>
    rm((await findUnsavedWork(workspace, id)).folder, { recursive: true }),
  ),
  'project.takeRequested': defineChannel({}, (workspace) => {
    const { requested } = workspace;
    workspace.requested = null;
    return requested;
  }),
  'project.save': defineChannel(saveShape, saveProject),
  'project.sendCopy': defineChannel({}, async ({ open, runInteractiveTask, host }) =>
    host.deliver({
      name: toProjectFileName(open.name),
      base64: await runInteractiveTask('packProjectBase64', open.project),
    }),
  ),
};
