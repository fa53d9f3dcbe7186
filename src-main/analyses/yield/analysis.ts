import { z } from 'zod';
import { defineAnalysis } from '../definition';
import { yieldResultSchema } from './schema';
import { YIELD_SETTINGS } from './settings';

export const yieldAnalysis = defineAnalysis({
  title: 'yield',
  requestSchema: z.object({}),
  resultSchema: yieldResultSchema,
  selectInputs: (request, { requests }) => ({
    settingKeys: YIELD_SETTINGS,
    request,
    otherInputs: { 'operating limits': requests.backtest.limits },
  }),
  listParts: () => [{ id: 'yield', title: 'The playbooks through every year' }],
  run({ inputs, run, reportProgress }) {
    reportProgress('yield', { fraction: 0, stage: 'Making the playbooks' });
    return run('runYield', inputs, {
      onProgress: (fraction) => reportProgress('yield', { fraction, stage: 'Following them' }),
    });
  },
});
