// Reads, generates and scores plans and playbooks outside a job.
import { z } from 'zod';
import type { BacktestResult } from '../../analyses/backtest/result';
import { runBacktest } from '../../analyses/backtest/run-backtest';
import { computePolicyScore } from '../../analyses/backtest/score';
import { settingsSchema } from '../../analyses/inputs/settings';
import { idSchema } from '../../analyses/schemas';
import { InputError } from '../../util/errors';
import { formatTimeOfDay } from '../../util/time';
import { getProjectInputs } from '../../io/project/project';
import { defineChannel } from '../channel';
import { getStandingInputs, monthSchema, yearSchema } from './export';

/** The back-test of the generated playbook, cached because edits to the user's playbook do not change it. */
let cachedBaseline: { key: string; result: BacktestResult } | undefined;

export const planChannels = {
  /** Reads a playbook, or a plan with the step and horizon of the displayed study. */
  'plan.read': defineChannel({ fileId: idSchema }, async ({ open, files, runInteractiveTask }, { fileId }) => {
    const { inputs, windows } = open.getDisplayedResult('study').value;
    const file = files.get(fileId);
    if (await runInteractiveTask('isPlaybookOnDisk', file)) {
      const imported = await runInteractiveTask('readPlaybookOnDisk', file);
      if (imported.playbook.startHour === 0) return imported;
      throw new InputError(
        `${file.name}: this playbook begins at ${formatTimeOfDay(imported.playbook.startHour)}, and a study at midnight. Import one that begins at 00:00.`,
      );
    }
    const steps = windows.sampling[0].thermalMW.length;
    const frame = { plant: inputs.plant, stepMinutes: inputs.settings.stepMinutes, steps };
    return { ...(await runInteractiveTask('readPlanOnDisk', { file, frame })), playbook: undefined };
  }),
  'playbook.read': defineChannel({ fileId: idSchema }, ({ files, runInteractiveTask }, { fileId }) =>
    runInteractiveTask('readPlaybookOnDisk', files.get(fileId)),
  ),
  /** Generates a month's playbooks from the current inputs. */
  'playbook.standing': defineChannel(
    { year: yearSchema, month: monthSchema },
    ({ open, runInteractiveTask }, { year, month }) =>
      runInteractiveTask('buildMonthlyPlaybooks', { ...getStandingInputs(open.project), year, months: [month] }),
  ),
  'study.windows': defineChannel({}, ({ open, runInteractiveTask }) =>
    runInteractiveTask('prepareWindows', getProjectInputs(open.project)),
  ),
  /** Returns the windows that a study of `month` and `days` would use. */
  'playbook.windows': defineChannel({ month: monthSchema, days: settingsSchema.shape.days }, (workspace, period) => {
    const inputs = getProjectInputs(workspace.open.project);
    return workspace.runInteractiveTask('prepareWindows', { ...inputs, settings: { ...inputs.settings, ...period } });
  }),
  /** Back-tests a user-defined playbook against the generated one. Nothing is saved. */
  'playbook.score': defineChannel(
    { ownId: idSchema, year: z.int().nullable(), month: monthSchema.nullable() },
    async ({ open: { project }, compute }, { ownId, year, month }) => {
      const { plant, tariff, site, settings, weatherId, pricesId, requests, ownPlans: own } = project.document;
      const request = { ...requests.backtest, year, month, days: null, declare: false, policies: [] };
      const runPolicy = (policy: string): Promise<BacktestResult> =>
        runBacktest(getProjectInputs(project), { ...request, policies: [policy] }, compute, { own });
      const key = JSON.stringify([plant, tariff, site, settings, weatherId, pricesId, request]);
      const [result, baseline] = await Promise.all([
        runPolicy(ownId),
        cachedBaseline?.key === key ? cachedBaseline.result : runPolicy('playbook'),
      ]);
      cachedBaseline = { key, result: baseline };
      return computePolicyScore(
        { ...baseline, policies: { ...baseline.policies, ...result.policies } },
        ownId,
        'playbook',
      );
    },
  ),
};
