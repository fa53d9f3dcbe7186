import { z } from 'zod';
import { formatMethodName, METHODS } from '../../optimization/methods/catalogue';
import { defineAnalysis, selectIf, type SettingKey } from '../definition';
import { describePerfectKnowledge } from '../inputs/beyond-paper';
import type { Settings } from '../inputs/settings';
import type { StudyResult } from './result';
import { studyResultSchema } from './schema';
import { runStudy, listStudyJobs } from './study';
import { formatSolverReport } from './tables';

/** Returns the settings that a study reads to run `jobs`, except `month`, `effort` and `riskWeight`, which some analyses override. */
export function listStudySettings({ split }: Settings, jobs: readonly string[]): SettingKey[] {
  const includesAnyJob = (...ids: string[]): boolean => ids.some((id) => jobs.includes(id));
  return [
    ...(['days', 'horizonHours', 'stepMinutes', 'split', 'scenarios', 'seed', 'priceCap'] as const),
    ...(['limits', 'discountPerHour', 'storageValuePerMWh'] as const),
    ...selectIf(split === 'years', 'testFromYear'),
    ...selectIf(includesAnyJob('playbook'), 'steadiness'),
    ...selectIf(includesAnyJob('smilp'), 'milpSeconds'),
    ...selectIf(includesAnyJob('h3'), 'medoids'),
    ...selectIf(includesAnyJob('pk', 'h1', 'h2', 'h3'), 'exact'),
  ];
}

const hasOutcome = ({ plans, perfect }: StudyResult): boolean => plans.length > 0 || perfect !== undefined;

export const studyAnalysis = defineAnalysis({
  title: 'study',
  requestSchema: z.object({}),
  resultSchema: studyResultSchema,
  selectInputs(request, { settings }) {
    const jobs = listStudyJobs(settings);
    const usesSearch = jobs.includes('search') || jobs.includes('smilp');
    return {
      settingKeys: [...listStudySettings(settings, jobs), 'month', 'riskWeight', ...selectIf(usesSearch, 'effort')],
      request,
      otherInputs: { 'choice of methods': jobs },
    };
  },
  listParts: (_, inputs) =>
    listStudyJobs(inputs.settings).map((id) => {
      const name = id === 'pk' ? describePerfectKnowledge(inputs, METHODS.pk).name : undefined;
      return { id, title: id === 'sensitivity' ? 'Sensitivity' : formatMethodName(id, name) };
    }),
  async run({ inputs, run, signal, getStopSignal, reportProgress, endPart, publishResult }) {
    const study = await runStudy(inputs, run, {
      signal,
      stopSignal: getStopSignal,
      onProgress: reportProgress,
      onResult(job, result) {
        const unfinished = result.unfinished.find((entry) => entry.job === job);
        const solver = result.plans.find(({ id }) => id === job)?.solver;
        const message = solver && formatSolverReport(solver);
        if (unfinished) endPart(job, unfinished.reason, unfinished.message);
        else if (getStopSignal(job)?.aborted)
          endPart(job, 'stopped', message ?? 'Stopped early; its best plan so far is kept.');
        else endPart(job, 'done', message);
        if (hasOutcome(result)) publishResult(result);
      },
    });
    if (!hasOutcome(study)) throw new Error('No method gave a result, so any earlier results are kept.');
    return study;
  },
});
