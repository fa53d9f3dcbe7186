import { isPolicyId, POLICIES } from '../../optimization/policies/catalogue';
import { defineAnalysis, OFFER_SETTINGS, PLAYBOOK_SETTINGS, selectIf } from '../definition';
import { backtestRequestSchema } from './request';
import { sortPolicyIds, runBacktest } from './run-backtest';
import { backtestResultSchema } from './schema';

export const backtestAnalysis = defineAnalysis({
  title: 'back-test',
  requestSchema: backtestRequestSchema,
  resultSchema: backtestResultSchema,
  selectInputs({ replanHours, followOffers, dayAheadHour, ...request }, { forecastsId, ownMarks }) {
    const { policies, declare, knownPrices } = request;
    const includesAnyPolicy = (...ids: string[]): boolean => ids.some((id) => policies.includes(id));
    const customIds = policies.filter((id) => !isPolicyId(id));
    const runsFixedPlans = includesAnyPolicy('scenarios', 'typical');
    // A custom playbook that covers only some days of the week falls back to the optimised playbook on the others.
    const runsPlaybooks = includesAnyPolicy('playbook', 'forecast', ...customIds);
    return {
      settingKeys: [
        ...(['stepMinutes', 'horizonHours', 'testFromYear', 'priceCap', 'seed'] as const),
        ...selectIf(runsPlaybooks, ...PLAYBOOK_SETTINGS),
        ...selectIf(runsFixedPlans, 'discountPerHour', 'riskWeight'),
        ...selectIf(includesAnyPolicy('scenarios'), 'effort'),
        ...selectIf(includesAnyPolicy('typical'), 'medoids'),
        ...selectIf(declare, ...OFFER_SETTINGS),
      ],
      request: {
        ...request,
        ...(runsFixedPlans && { replanHours }),
        ...(declare && { followOffers }),
        ...((declare || knownPrices) && { dayAheadHour }),
      },
      otherInputs: {
        'past forecasts': includesAnyPolicy('forecast') ? forecastsId : undefined,
        'playbook of your own': ownMarks && customIds.length > 0 ? customIds.map((id) => ownMarks[id]) : undefined,
      },
    };
  },
  listParts: ({ policies }) =>
    sortPolicyIds(policies).map((id) => ({ id, title: isPolicyId(id) ? POLICIES[id].name : 'Your playbook' })),
  run: ({ inputs, request, ownPlans, run, signal, reportProgress, endPart }) =>
    runBacktest(inputs, request, run, {
      signal,
      own: ownPlans,
      onProgress: (policy, update) => (update.fraction < 1 ? reportProgress(policy, update) : endPart(policy, 'done')),
    }),
});
