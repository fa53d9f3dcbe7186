import { STANDING_TASKS } from '../../analyses/standing/make-standing';
import { PLANNING_TASKS } from '../../analyses/tasks';
import type { Runner } from '../../util/runner';
import { isPlaybookFile, readPlaybookFile } from '../../io/plant/playbook-file';
import { IMPORT_TASKS } from '../../io/tasks';
import { openWithBackup } from '../../io/project/backups';
import { createExampleProject } from '../../io/project/example';
import { packProject } from '../../io/project/file';
import { FORECAST_TASKS } from '../../io/project/forecast-tasks';
import { FILE_TASKS } from '../../io/project/import-tasks';
import { LOG_TASKS } from '../../io/project/log-tasks';
import { summariseRecord, readHourlyYear } from '../../io/project/overview';
import { PRICE_TASKS } from '../../io/project/price-tasks';
import type { Project } from '../../io/project/project';
import { readInputFile, type FileOnDisk } from '../../io/project/read-input';
import { readRecovery, writeBulk } from '../../io/project/recovery';
import { saveProjectFile } from '../../io/project/save';
import { readPlanForecast, readSkyFile } from '../../io/project/plan-weather-tasks';
import { YESTERDAY_TASKS } from '../../io/project/yesterday-tasks';
import { REPORT_TASKS } from '../../views/tasks';

/** The registry of the tasks that a worker thread can run, by name. */
export const TASKS = {
  ...PLANNING_TASKS,
  ...STANDING_TASKS,
  ...IMPORT_TASKS,
  ...FILE_TASKS,
  ...PRICE_TASKS,
  ...FORECAST_TASKS,
  ...LOG_TASKS,
  ...YESTERDAY_TASKS,
  ...REPORT_TASKS,
  createExampleProject,
  openWithBackup,
  saveProjectFile,
  packProjectBase64: (project: Project): string => Buffer.from(packProject(project)).toString('base64'),
  isPlaybookOnDisk: async (file: FileOnDisk) => isPlaybookFile(await readInputFile(file)),
  readPlaybookOnDisk: async (file: FileOnDisk) => readPlaybookFile(await readInputFile(file)),
  readPlanForecast,
  readSkyFile,
  readRecovery,
  writeBulk,
  summariseRecord,
  readHourlyYear,
};

export type JobRunner = Runner<typeof TASKS>;
