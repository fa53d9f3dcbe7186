import type { Command } from 'commander';
import { evaluateStudy } from '../../../analyses/study/evaluation';
import { createPlanningProblems } from '../../../analyses/study/planning-problems';
import { getJobName } from '../../../analyses/study/result';
import { serializeStudy } from '../../../analyses/study/serialize';
import { runStudy } from '../../../analyses/study/study';
import { buildStudyView } from '../../../analyses/study/view';
import { withOwnPlans } from '../../../io/project/own-plans';
import { addModelFlag, exportModel, type ModelFlags } from '../model-export';
import { addSiteDataFlags, assertMonthSpecified, loadCommandContext, type SiteDataFlags } from '../planning-flags';
import { presentResult } from '../print-view';
import { ProgressLine } from '../progress-line';
import { addSettingFlags, listSettingKeysExcept } from '../setting-flags';
import { withWorkers } from '../workers';

async function runStudyCommand(projectPath: string | undefined, flags: SiteDataFlags & ModelFlags): Promise<void> {
  assertMonthSpecified(projectPath, flags);
  const progressLine = new ProgressLine();
  const { result, details } = await withWorkers(flags.threads, async (run, signal) => {
    const { inputs, ownPlans, details } = await loadCommandContext(projectPath, flags, run);
    const result = await runStudy(inputs, run, {
      signal,
      onProgress: (job, progress) => progressLine.show(getJobName(job), progress),
      onResult: (job, { unfinished }) =>
        progressLine.end(`${getJobName(job)}: ${unfinished.find((entry) => entry.job === job)?.message ?? 'done'}`),
    });
    await exportModel(flags, createPlanningProblems(result).scenarioSet, run);
    return { result: withOwnPlans(result, ownPlans), details };
  }).finally(() => progressLine.end());
  if (result.unfinished.length) process.exitCode = 1;
  const evaluation = evaluateStudy(result);
  const view = buildStudyView(result, evaluation);
  await presentResult('study', flags, { view, serialize: () => serializeStudy(result, evaluation), details });
}

export function registerStudy(program: Command): void {
  const command = program.command('study').description('plan a month by every method, and compare the plans');
  addModelFlag(addSettingFlags(addSiteDataFlags(command), listSettingKeysExcept('surplusShare', 'shortfallShare')))
    .option('--sheet-plan <id>', 'the plan on the operator’s sheet, such as h2 (default: the best fixed plan)')
    .action(runStudyCommand);
}
