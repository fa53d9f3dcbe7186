import { countForcedStops } from '../../model/totals';
import { listInputsBeyondPaper } from '../inputs/beyond-paper';
import { pickKeys, serializeInputs, serializePlan, serializeTotals } from '../outcomes/serialize';
import type { PairedDifference } from '../outcomes/statistics';
import { formatBacktestHeadline } from './findings';
import { computeForecastValue, formatForecastHeadline } from './forecast-value';
import {
  summariseSettlement,
  listPolicyGains,
  isPerfectKnowledgePolicy,
  computeMonthlyProfits,
  listPolicyIds,
  getPolicyName,
  computePolicyTotals,
} from './result';
import { computeShareOfPerfectKnowledge, computeStorageCredit, type BacktestResult } from './result';

const serializeDifference = (difference: PairedDifference | null): object | null =>
  difference && pickKeys(difference, 'difference', 'interval', 'clear');

function serializeForecastValue(result: BacktestResult): object | undefined {
  const value = computeForecastValue(result);
  if (!value) return undefined;
  return {
    sentence: formatForecastHeadline(result, value),
    gain: serializeDifference(value.gain),
    imbalanceSaved: serializeDifference(value.imbalanceSaved),
    worth: serializeDifference(value.worth),
    ...pickKeys(value, 'gainShare', 'worthPerYear', 'daysWithoutRun'),
    ...pickKeys(value.use, 'synthetic', 'sources', 'learntAsItWent', 'said', 'came'),
    skills: value.use.skills.map((skill) =>
      pickKeys(skill, 'lead', 'days', 'correlation', 'believed', 'bias', 'meanError'),
    ),
  };
}

function serializePolicy(result: BacktestResult, id: string): object {
  const policy = result.policies[id];
  const totals = computePolicyTotals(result, id);
  const declared = summariseSettlement(result, id);
  return {
    name: getPolicyName(result, id),
    label: getPolicyName(result, id),
    ...serializeTotals(totals),
    ...(policy.moves && pickKeys(policy.moves, 'loadChanges', 'loadSwings', 'loadReversals')),
    forcedStops: countForcedStops(totals),
    storageCredit: computeStorageCredit(result, id),
    shareOfPerfect: computeShareOfPerfectKnowledge(result, id),
    gains: (isPerfectKnowledgePolicy(id) ? [] : listPolicyGains(result, id)).map((gain) => ({
      ...pickKeys(gain, 'policy', 'against', 'difference', 'interval', 'clear'),
      parts: pickKeys(gain.parts, 'revenue', 'runningCost', 'starts', 'heatLeft', 'shortfall'),
    })),
    declaration: policy.settlement && {
      ...(declared && pickKeys(declared, 'policy', 'hours', 'shareUnderP10', 'shareOverP90')),
      offers: declared?.offers.map((offer) => ({
        ...pickKeys(offer, 'kind', 'imbalanceCost', 'settledProfit'),
        saving: serializeDifference(offer.saving),
      })),
      offersMWe: policy.settlement.offersMWe,
    },
    monthlyProfits: Object.fromEntries(computeMonthlyProfits(result).map(({ month, profit }) => [month, profit[id]])),
    dailyProfits: policy.daily.map(({ profit }) => profit),
    followed: serializePlan(policy.followed),
    ...pickKeys(policy, 'storageMWh', 'seconds'),
  };
}

/** Returns the JSON of the `backtest` command. */
export function serializeBacktest(result: BacktestResult): object {
  const { inputs, request } = result;
  return {
    inputs: serializeInputs(inputs),
    request: {
      ...pickKeys(request, 'year', 'month', 'days', 'policies', 'replanHours', 'limits'),
      ...pickKeys(request, 'knownPrices', 'booklet', 'declare', 'followOffers', 'dayAheadHour'),
    },
    ...pickKeys(result, 'dates', 'leftOut', 'testFromYear', 'priceCap', 'creditPerMWh'),
    beyondPaper: listInputsBeyondPaper(inputs),
    headline: formatBacktestHeadline(result),
    policies: Object.fromEntries(listPolicyIds(result).map((id) => [id, serializePolicy(result, id)])),
    forecast: serializeForecastValue(result),
    warnings: inputs.doubts ?? [],
  };
}
