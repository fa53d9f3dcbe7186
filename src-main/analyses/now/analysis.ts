import { InputError } from '../../util/errors';
import { mergeOutlooks } from '../../weather/forecast-outlook';
import { defineAnalysis, OFFER_SETTINGS, PLAYBOOK_SETTINGS } from '../definition';
import { planPlaybookFromNow, planFromNow, addFixedPlan, type NowHooks } from './plan-from-now';
import { nowRequestSchema } from './request';
import { PLAYBOOK_STAGE, type NowPlan, type NowResult } from './result';
import { listRevisions } from './revisions';
import { nowResultSchema } from './schema';

export const nowAnalysis = defineAnalysis({
  title: 'plan for the day',
  requestSchema: nowRequestSchema,
  resultSchema: nowResultSchema,
  selectInputs: (request, { requests, forecastsId }) => ({
    settingKeys: [
      ...(['stepMinutes', 'horizonHours', 'seed', 'priceCap', 'riskWeight', 'effort'] as const),
      ...PLAYBOOK_SETTINGS,
      ...OFFER_SETTINGS,
    ],
    // Submitted offers are this plan's output and the next one's input. `declarationMinutes` only affects the display.
    request: { ...request, sentOffers: undefined, declarationMinutes: undefined },
    otherInputs: {
      'operating limits': requests.backtest.limits,
      'past forecasts': request.forecast ? forecastsId : undefined,
    },
  }),
  listParts: () => [{ id: 'now', title: 'The plan' }],
  async run({ inputs, request, previous, variant, run, signal, getStopSignal, reportProgress, publishResult }) {
    const hooks: NowHooks = {
      cancel: signal,
      stop: getStopSignal('now'),
      onProgress: (update) => reportProgress('now', update),
    };
    const issueRevision = async (plan: NowPlan): Promise<NowResult> => ({
      ...(await run('issuePlan', { plan, previous, issuedMs: Date.now() }, { signal })),
      outlooks: mergeOutlooks(previous?.value.outlooks, request),
    });

    if (variant === 'fixedPlan') {
      if (!previous || previous.isStale)
        throw new InputError('A fixed plan is for the orders as they stand. Choose Make the plan first.');
      return addFixedPlan(previous.value, run, hooks);
    }
    if (variant === 'orders') {
      reportProgress('now', { fraction: 0, stage: PLAYBOOK_STAGE });
      return issueRevision(await planPlaybookFromNow(inputs, request, run));
    }
    let published: NowResult | undefined;
    const result = await planFromNow(inputs, request, run, {
      ...hooks,
      onPlaybook: async (plan) => publishResult((published = await issueRevision(plan))),
    });
    return { ...published, ...result };
  },
  // The published card may have been printed already, so its revision number must not be reused.
  restoreAfterCancel: (previous, published) => ({
    ...previous,
    revisions: [...(previous.revisions ?? []), ...listRevisions(published, 0).slice(-1)],
  }),
});
