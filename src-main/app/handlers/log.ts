import type { PlantLog } from '../../analyses/check/log';
import { InputError } from '../../util/errors';
import type { Site } from '../../model/sun';
import type { LogImportInput } from '../../io/project/log-tasks';
import { getProjectInputs } from '../../io/project/project';
import type { ProjectChange } from '../../io/project/weather-change';
import type { Workspace } from '../workspace';
import { correctedFilesShape, defineChannel, type ValidatedInput } from '../channel';

/** Builds the input of the log import tasks from `request` and the open project. */
export function createLogImportInput(
  { open, files }: Workspace,
  request: ValidatedInput<typeof correctedFilesShape>,
): LogImportInput {
  const { document, weather } = open.project;
  const { plant, tariff, site, settings, requests } = document;
  return {
    files: request.files.map(({ id, corrections }) => ({ ...files.get(id), corrections })),
    corrections: request.corrections,
    inputs: weather && site ? getProjectInputs(open.project) : { plant, tariff, settings, site: site ?? undefined },
    remembered: requests.check.headings,
  };
}

async function computeWeatherChange(
  workspace: Workspace,
  replacement: { log?: PlantLog; site?: Site },
): Promise<ProjectChange> {
  const { weather } = workspace.open.project;
  const change = await workspace.runInteractiveTask('replaceCheckWeather', { weather, ...replacement });
  if (workspace.open.project.weather !== weather)
    throw new InputError('The weather was changed while the log was being processed. Try again.');
  return change;
}

export const logChannels = {
  'log.preview': defineChannel(correctedFilesShape, (workspace, request) =>
    workspace.runInteractiveTask('previewLogFiles', createLogImportInput(workspace, request)),
  ),
  /** Imports a log, replacing the project's existing one. */
  'log.add': defineChannel(correctedFilesShape, async (workspace, request) => {
    const { open, runInteractiveTask } = workspace;
    const {
      id,
      record: log,
      remembered,
      site,
    } = await runInteractiveTask('readLogFiles', createLogImportInput(workspace, request));
    const { sections, records } = await computeWeatherChange(workspace, { log, site });
    const { requests } = open.project.document;
    const check = { ...requests.check, headings: remembered };
    open.edit('adding the log', { ...sections, logId: id, requests: { ...requests, check } }, { ...records, log });
    return workspace.state();
  }),
  'log.remove': defineChannel({}, async (workspace) => {
    const { sections, records } = await computeWeatherChange(workspace, {});
    workspace.open.edit('removing the log', { ...sections, logId: null }, { ...records, log: undefined });
    return workspace.state();
  }),
  'log.overview': defineChannel({}, ({ open, runInteractiveTask }) => {
    const { log, document } = open.project;
    return log && document.site ? runInteractiveTask('logOverview', { log, site: document.site }) : null;
  }),
};
