import { z } from 'zod';
import { InputError } from '../../util/errors';
import { groupHoursByMonth } from '../../io/project/logged-hours';
import { getProjectInputs } from '../../io/project/project';
import type { AppState } from '../contract';
import type { Workspace } from '../workspace';
import { createLogImportInput } from './log';
import { correctedFilesShape, defineChannel } from '../channel';

async function removeDays(workspace: Workspace, date?: string): Promise<AppState> {
  const { open, runInteractiveTask } = workspace;
  const { results, ...project } = open.project;
  const { sections, records } = await runInteractiveTask('removeLoggedDays', { project, date });
  if (open.project.document !== project.document)
    throw new InputError('The project was changed while the logged days were being removed. Try again.');
  open.edit(date ? `removing the logged day ${date}` : 'removing all logged days', sections, records);
  return workspace.state();
}

export const yesterdayChannels = {
  /** Imports a daily log as one undo step: reviews its hours, updates the plant state and merges its weather. */
  'yesterday.add': defineChannel(correctedFilesShape, async (workspace, request) => {
    const { open, runInteractiveTask } = workspace;
    getProjectInputs(open.project);
    const { record: log, remembered } = await runInteractiveTask(
      'readLogFiles',
      createLogImportInput(workspace, request),
    );
    const { document, weather: record, prices, results, archivedHours: storedHours } = open.project;
    const project = { document, weather: record, prices, archivedHours: storedHours, results: { now: results.now } };
    const { sections, weather, archivedHours, notes } = await runInteractiveTask('logDays', {
      project,
      log,
      presentMs: Date.now(),
    });
    if (open.project.document !== document)
      throw new InputError('The project was changed while the log was being read. Add the log again.');
    const check = { ...sections.requests.check, headings: remembered };
    open.edit(
      'adding yesterday’s log',
      { ...sections, requests: { ...sections.requests, check } },
      { ...(weather && { weather }), archivedHours },
    );
    return { state: workspace.state(), notes, warnings: log.sources.flatMap(({ warnings }) => warnings) };
  }),
  'yesterday.forget': defineChannel({}, (workspace) => removeDays(workspace)),
  /** Removes the hours and the weather that were imported from daily logs for `date`. */
  'yesterday.removeDay': defineChannel({ date: z.iso.date() }, (workspace, { date }) => removeDays(workspace, date)),
  /** Lists the months (`YYYY-MM`) with logged hours, and returns the hours of `month`, or null if it has none. */
  'yesterday.hours': defineChannel({ month: z.string().nullable() }, ({ open }, { month }) => {
    const byMonth = groupHoursByMonth(open.project);
    return { months: [...byMonth.keys()], hours: (month && byMonth.get(month)) || null };
  }),
};
