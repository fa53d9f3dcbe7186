import { formatIsoTimestamp } from '../../util/time';
import type { UnitState } from '../../model/state';
import { computeQuantileBands } from '../outcomes/quantile-bands';
import { pickKeys, serializeInputs, serializePlan, serializePlaybook, serializeTotals } from '../outcomes/serialize';
import {
  listFixedPlanNotes,
  listImbalanceWarnings,
  describeNowRisk,
  listNowWarnings,
  formatExpectedProfit,
} from './findings';
import type { StrategyEvaluation, SimulatedPlan } from './simulation';
import type { OfferInterval } from './schema';

const serializeQuantileBands = (series: number[][]): object =>
  pickKeys(computeQuantileBands(series), 'low', 'median', 'high');
const serializeUnit = (unit: UnitState): object =>
  pickKeys(unit, 'startStepsDone', 'generating', 'forSteps', 'startKind');

/**
 * The JSON of `now`, all in standard time. The top-level figures are the fixed plan's. `declaration` is always by the
 * hour; if `minutes` is not 60, `fineDeclaration` has intervals of that length.
 */
export function serializeNow(result: SimulatedPlan, minutes = 60): object {
  const { inputs, initial, scenarios, plan, playbook, fixed, declarations } = result;
  const inStandardTime = { ...result, inputs: { ...inputs, tariff: { ...inputs.tariff, timeZone: undefined } } };
  const serializeEvaluation = (evaluation: StrategyEvaluation): object => ({
    profits: evaluation.outcome.profits,
    meanProfit: evaluation.outcome.profit.mean,
    badCaseProfit: evaluation.outcome.profit.badCase,
    mean: serializeTotals(evaluation.outcome.mean),
    fans: {
      thermalMW: serializeQuantileBands(scenarios.map(({ thermalMW }) => thermalMW)),
      storageMWh: serializeQuantileBands(evaluation.storageMWh),
    },
    sentence: formatExpectedProfit(inStandardTime, evaluation),
    risk: describeNowRisk(inStandardTime, evaluation),
  });
  const serializeInterval = (interval: OfferInterval): object => ({
    start: formatIsoTimestamp(interval.startMs, inputs.site.utcOffsetHours),
    ...pickKeys(interval, 'minutes', 'price', 'priceKnown', 'offerMWe', 'meanMWe', 'p10MWe', 'p50MWe', 'p90MWe'),
    ...pickKeys(interval, 'sent', 'revisedMWe', 'imbalanceCost'),
  });
  return {
    inputs: serializeInputs(inputs),
    start: formatIsoTimestamp(result.startMs, inputs.site.utcOffsetHours),
    stepMinutes: inputs.settings.stepMinutes,
    initial: {
      ...pickKeys(initial, 'storageMWh', 'grossMWe', 'loadMW'),
      receiver: serializeUnit(initial.receiver),
      cycle: serializeUnit(initial.cycle),
    },
    scenarios: scenarios.map(({ label }) => label),
    ...(plan && {
      plan: serializePlan(plan),
      ...serializeEvaluation(fixed!),
      notes: listFixedPlanNotes(inStandardTime),
    }),
    playbook: playbook && {
      ...serializePlaybook(playbook),
      skySource: result.skySource,
      ...serializeEvaluation(result.leading),
    },
    declaration: declarations[60].map(serializeInterval),
    fineDeclaration: minutes === 60 ? undefined : declarations[minutes].map(serializeInterval),
    missedOffers: listImbalanceWarnings(inStandardTime, declarations[minutes]),
    ...pickKeys(result, 'priceCap', 'storageValuePerMWh', 'seconds', 'basis'),
    warnings: [...(inputs.doubts ?? []), ...listNowWarnings(result)],
  };
}
