import { InputError } from '../../util/errors';
import { defineAnalysis, PLAYBOOK_SETTINGS, selectIf } from '../definition';
import { checkRequestSchema } from './request';
import { ALTERNATIVE_POLICY_IDS, CHECK_POLICY_NAMES } from './result';
import { runCheck } from './run-check';
import { checkResultSchema } from './schema';

export const checkAnalysis = defineAnalysis({
  title: 'check',
  requestSchema: checkRequestSchema,
  resultSchema: checkResultSchema,
  selectInputs: (request, { logId }) => ({
    settingKeys: ['stepMinutes', ...selectIf(request.worth, 'horizonHours', 'priceCap', ...PLAYBOOK_SETTINGS)],
    // `headings` applies to importing a log.
    request: { ...request, headings: undefined },
    otherInputs: { log: logId },
  }),
  listParts: ({ worth }) => [
    { id: 'check', title: 'Compare and fit' },
    ...(worth ? ALTERNATIVE_POLICY_IDS.map((id) => ({ id, title: CHECK_POLICY_NAMES[id] })) : []),
  ],
  async run({ inputs, request, log, run, reportProgress, endPart, publishResult }) {
    if (!log) throw new InputError('The project has no log yet. Add the plant’s log first.');
    reportProgress('check', { fraction: 0, stage: 'Comparing' });
    return runCheck({ inputs, log, request, fit: true }, run, {
      onCompared(result) {
        endPart('check', 'done');
        publishResult(result);
      },
      onProgress: (policy, update) => (update.fraction < 1 ? reportProgress(policy, update) : endPart(policy, 'done')),
    });
  },
});
