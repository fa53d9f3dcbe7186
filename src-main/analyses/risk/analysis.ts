import { defineAnalysis } from '../definition';
import { listStudySettings } from '../study/analysis';
import { runRiskFrontier } from './frontier';
import { riskRequestSchema, riskResultSchema } from './schema';

export const riskAnalysis = defineAnalysis({
  title: 'risk run',
  requestSchema: riskRequestSchema,
  resultSchema: riskResultSchema,
  selectInputs: (request, { settings }) => ({
    settingKeys: [...listStudySettings(settings, [request.method]), 'month', 'effort'],
    request,
  }),
  listParts: () => [{ id: 'risk', title: 'A plan for each risk weight' }],
  run: ({ inputs, request, run, signal, reportProgress }) =>
    runRiskFrontier(inputs, request, run, { signal, onProgress: (update) => reportProgress('risk', update) }),
});
