import { basename } from 'node:path';
import type { Command } from 'commander';
import { createSiteClock } from '../../../analyses/now/site-clock';
import { groupPastHoursByDay, findLastReviewableDay } from '../../../analyses/yesterday/days';
import type { PastHour } from '../../../analyses/yesterday/hours';
import { serializeYesterday } from '../../../analyses/yesterday/serialize';
import { buildYesterdayView } from '../../../analyses/yesterday/view';
import { InputError } from '../../../util/errors';
import { openWithBackup } from '../../../io/project/backups';
import { groupHoursByMonth } from '../../../io/project/logged-hours';
import { getProjectInputs, type Project } from '../../../io/project/project';
import { saveProjectFile } from '../../../io/project/save';
import { logDays } from '../../../io/project/yesterday-tasks';
import { addFlags, SHARED_CORRECTION_FLAGS } from '../import-flags';
import { addLogFlags, loadLog, type LogFlags } from '../log-flags';
import { printJson, warn } from '../output';
import { printView } from '../print-view';

interface YesterdayFlags extends LogFlags {
  month?: string;
  save?: boolean;
  json?: boolean;
}

async function applyDailyLog(
  project: Project,
  paths: string[],
  flags: YesterdayFlags,
): Promise<{ project: Project; notes: string[] }> {
  const log = await loadLog(paths, flags, getProjectInputs(project), project.document.requests.check.headings);
  const {
    sections,
    weather = project.weather,
    archivedHours,
    notes,
  } = logDays({ project, log, presentMs: Date.now() });
  return { project: { ...project, weather, archivedHours, document: { ...project.document, ...sections } }, notes };
}

async function saveProject(project: Project, path: string, expectedChecksum: string): Promise<void> {
  const outcome = await saveProjectFile({ project, path, expectedChecksum });
  if (outcome.status === 'conflict')
    throw new InputError(
      `${basename(path)} was not written: another program saved it after this command read it. Run the command again.`,
    );
  if (outcome.copyName)
    warn(`${basename(path)} is now in the current project format. The previous file is kept as ${outcome.copyName}.`);
}

/** Returns the logged hours of `month`, which is YYYY-MM on the site's clock. */
function getMonthHours(project: Project, month: string, path: string): PastHour[] {
  const hoursByMonth = groupHoursByMonth(project);
  const hours = hoursByMonth.get(month);
  if (hours || hoursByMonth.size === 0) return hours ?? [];
  throw new InputError(
    `${basename(path)} has no logged hour in ${month}. Expected --month as YYYY-MM, one of: ${[...hoursByMonth.keys()].join(', ')}.`,
  );
}

async function runYesterdayCommand(path: string, flags: YesterdayFlags): Promise<void> {
  const { project: opened, checksum } = await openWithBackup({ path });
  const { project, notes } = flags.log ? await applyDailyLog(opened, flags.log, flags) : { project: opened, notes: [] };
  const { document } = project;
  const siteClock = createSiteClock(document);
  const days = groupPastHoursByDay(
    flags.month ? getMonthHours(project, flags.month, path) : document.pastHours,
    siteClock,
  );
  const day = findLastReviewableDay(days);
  if (!day)
    throw new InputError(
      `${basename(path)} has no logged hour yet. Give --log with an export of at least one whole hour.`,
    );
  const shouldSave = flags.save && flags.log;
  if (shouldSave) await saveProject(project, path, checksum);
  const { currency } = document.tariff;
  if (flags.json) return printJson(serializeYesterday(day, days, currency));
  const unsavedNotice = 'The project is unchanged. Add --save to keep these days, the plant’s state and the weather.';
  const view = buildYesterdayView(day, days, currency);
  printView({ ...view, front: [...view.front, flags.log && { text: shouldSave ? notes.join(' ') : unsavedNotice }] });
}

export function registerYesterday(program: Command): void {
  const command = program
    .command('yesterday')
    .description('how the last logged days went, against the plans that a project holds')
    .argument('<project>', 'a .helioplan file')
    .option('--month <YYYY-MM>', 'review that calendar month instead of the latest days')
    .option('--save', 'keep the log’s days, its last state and its weather in the project')
    .option('--json', 'print one JSON document');
  const { dateOrder, decimalMark, overlap } = SHARED_CORRECTION_FLAGS;
  addFlags(addLogFlags(command), [{ dateOrder, decimalMark, overlap }], 'Corrections to the log:').action(
    runYesterdayCommand,
  );
}
