import { defineAnalysis, selectIf } from '../definition';
import { listStudySettings } from '../study/analysis';
import { YIELD_SETTINGS } from '../yield/settings';
import { listRetainedSweeps } from './sweep-history';
import { whatIfRequestSchema, whatIfResultSchema } from './schema';
import { hasStudies, runWhatIf } from './what-if';

export const whatIfAnalysis = defineAnalysis({
  title: 'what-if run',
  requestSchema: whatIfRequestSchema,
  resultSchema: whatIfResultSchema,
  selectInputs(request, { settings, requests }) {
    const { kind, parameter, values, study, methods, effort } = request;
    const [isSweep, runsStudies] = [kind === 'sweep', hasStudies(request)];
    return {
      settingKeys: [
        ...selectIf(isSweep, ...YIELD_SETTINGS),
        ...selectIf(runsStudies, ...listStudySettings(settings, methods), 'riskWeight'),
        ...selectIf(isSweep && runsStudies, 'month'),
      ],
      request: { kind, ...(isSweep && { parameter, values, study }), ...(runsStudies && { methods, effort }) },
      otherInputs: { 'operating limits': isSweep ? requests.backtest.limits : undefined },
    };
  },
  listParts({ kind, study }) {
    const title = kind === 'months' ? 'A study of each month' : `A yield ${study ? 'and a study ' : ''}at each value`;
    return [{ id: 'whatIf', title }];
  },
  run: ({ inputs, request, previous, run, signal, reportProgress, publishResult }) =>
    runWhatIf(inputs, request, run, {
      signal,
      earlier: listRetainedSweeps(previous?.value),
      onProgress: (update) => reportProgress('whatIf', update),
      onResult: publishResult,
    }),
});
