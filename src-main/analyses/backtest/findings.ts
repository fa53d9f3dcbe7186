// The summary sentences of a back-test.
import { sum } from '../../util/numbers';
import { formatCell, formatAmount, formatNumber, toPercentCell } from '../../util/table';
import { formatTimeOfDay } from '../../util/time';
import { RISK_IGNORED_NOTE } from '../../optimization/methods/catalogue';
import { isPolicyId } from '../../optimization/policies/catalogue';
import { formatDayTypes } from '../../model/market/tariff-days';
import type { Totals } from '../../model/totals';
import { formatPvSource } from '../../weather/pv-data-source';
import {
  formatEarnings,
  describeIdlePlant,
  formatConfidenceInterval,
  isIdle,
  describeGainBreakdown,
} from '../outcomes/findings';
import { listNearestPlantWarnings } from '../inputs/beyond-paper';
import { joinSentences } from '../outcomes/layout';
import {
  getBaselinePolicy,
  listPolicyGains,
  isPerfectKnowledgePolicy,
  getPrimaryPolicy,
  listPolicyIds,
  getPolicyName,
  computePolicyTotals,
} from './result';
import { computeShareOfPerfectKnowledge, type BacktestResult, type SettlementSummary, type PolicyGain } from './result';

/** Formats a policy's name for use within a sentence: `the playbook`, `a simple rule`, or a custom name in quotes. */
export function formatPolicyInSentence(result: BacktestResult, id: string): string {
  const name = getPolicyName(result, id);
  if (!isPolicyId(id)) return `“${name}”`;
  return `${isPerfectKnowledgePolicy(id) ? '' : id === 'rule' ? 'a ' : 'the '}${name.toLowerCase()}`;
}

const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Describes the prices that the playbooks were optimised for, when there is a price history. */
function describePlaybookPrices({ request, inputs, policies }: BacktestResult): string {
  if (request.booklet) return 'They are the printed booklet’s, one for each month.';
  if (request.knownPrices) return 'Each day’s is made for its published prices.';
  if (!inputs.undatedPrices)
    return 'They are made again each week for the latest prices, which the printed booklet is not.';
  const asymmetryNote =
    (policies.rule ?? policies.scenarios ?? policies.typical) &&
    ' The rule and any fixed plans read each day’s own from the undated list, so they know more: to compare like with like, have the prices published the day before.';
  return `They are made for each month’s mean prices.${asymmetryNote || ''}`;
}

/** Describes the simulated period and the assumptions. */
export function describeBacktestMethod(result: BacktestResult): string {
  const { dates, leftOut, request, inputs, priceCap, testFromYear, policies, creditPerMWh } = result;
  const { currency } = inputs.tariff;
  const hasPriceHistory = inputs.priceSources.length > 0;
  const publicationText = request.knownPrices
    ? `, each day’s known from ${formatTimeOfDay(request.dayAheadHour)} on the day before`
    : '';
  return joinSentences(
    `${dates.length} days from ${dates[0]} to ${dates.at(-1)}${inputs.synthetic ? ', on synthetic weather' : ''}, ${hasPriceHistory ? `at the price history${publicationText}` : 'under the tariff'}.`,
    inputs.pvBasis && formatPvSource(inputs.pvBasis),
    leftOut > 0 && `Left out for missing data: ${leftOut}.`,
    policies.playbook && `The playbooks are made from the weather before ${testFromYear}.`,
    ...Object.entries(policies).map(
      ([id, { weekdays }]) =>
        weekdays &&
        `${formatPolicyInSentence(result, id)} applies on its own days (${formatDayTypes(weekdays)}), and Helioplan’s playbook on the others.`,
    ),
    policies.playbook && hasPriceHistory && describePlaybookPrices(result),
    policies.playbook &&
      request.declare &&
      request.followOffers &&
      'Each day’s is then made again for its offer. Profits and gains are before imbalance, which the playbook weighs and its rivals do not.',
    policies.playbook && inputs.settings.riskWeight > 0 && RISK_IGNORED_NOTE,
    (policies.scenarios ?? policies.typical) && `Fixed plans are made again every ${request.replanHours} hours.`,
    ...((policies.scenarios ?? policies.typical) ? listNearestPlantWarnings(inputs) : []),
    priceCap !== null &&
      `Planners count on ${request.knownPrices ? 'unpublished ' : ''}prices of at most ${formatAmount(priceCap, currency)} per MWh${inputs.settings.priceCap === 'auto' ? `, chosen on the years before ${testFromYear}` : ''}.`,
    creditPerMWh > 0 &&
      `In gains and shares, heat left at the end counts ${formatNumber(creditPerMWh, 2)} ${currency}/MWht for every policy.`,
    result.series &&
      policies.playbook &&
      !policies.playbook.moves &&
      'An earlier version saved this result, with playbooks that changed the load more often: run it again for the present ones.',
    !result.series &&
      'An earlier version saved this result. Its perfect knowledge saw only one horizon ahead, and its rule was weaker: run it again for a fair comparison.',
  );
}

/** Returns the gain over the custom playbook if one was run, or else over the highest-earning baseline. */
export function findHeadlineGain(result: BacktestResult): PolicyGain | undefined {
  // The value of forecasts is reported separately.
  const baselineGains = listPolicyGains(result).filter(
    ({ against }) => !isPerfectKnowledgePolicy(against) && against !== 'forecast',
  );
  return (
    baselineGains.find(({ against }) => against === getBaselinePolicy(result) && !isPolicyId(against)) ??
    baselineGains[0]
  );
}

function formatGainAmount({ inputs }: BacktestResult, { difference }: PolicyGain): string {
  return `${formatAmount(Math.abs(difference), inputs.tariff.currency)} ${difference < 0 ? 'less' : 'more'}`;
}

/** Explains a policy's `totals` in which the turbine generates nothing. */
function describeUnusedTurbine({ series, inputs }: BacktestResult, { receiverStarts, collectedMWh }: Totals): string {
  const starts = `${formatNumber(receiverStarts)} ${receiverStarts === 1 ? 'time' : 'times'}`;
  const available = series
    ? ` of the ${formatNumber((sum(series.thermalMW) * inputs.settings.stepMinutes) / 60)} MWht that the sun gives on these days`
    : ' MWht';
  return `It starts the receiver ${starts}, collects ${formatNumber(collectedMWh)}${available}, and never runs the turbine.`;
}

/** Formats the main finding: profit, share of perfect knowledge, and the headline gain with its breakdown. */
export function formatBacktestHeadline(result: BacktestResult): string {
  const { currency } = result.inputs.tariff;
  const policy = getPrimaryPolicy(result);
  const totals = computePolicyTotals(result, policy);
  const share = isPerfectKnowledgePolicy(policy) ? null : computeShareOfPerfectKnowledge(result, policy);
  const shareText =
    share === null ? '' : `, ${formatCell(toPercentCell(share))} of ${formatPolicyInSentence(result, 'perfect')}`;
  const profit = `${capitalise(formatPolicyInSentence(result, policy))} ${formatEarnings(totals.profit, currency)}${shareText}.`;
  // The weather and the prices explain an idle plant only if no policy starts it.
  if (result.series && listPolicyIds(result).every((id) => isIdle(computePolicyTotals(result, id))))
    return `${totals.profit === 0 ? '' : `${profit} `}${describeIdlePlant(result.inputs, [result.series])}`;
  const earningsText = totals.grossMWh > 0 ? profit : `${profit} ${describeUnusedTurbine(result, totals)}`;
  const gain = findHeadlineGain(result);
  if (!gain) return earningsText;
  const hasSeveralBaselines =
    isPolicyId(gain.against) &&
    listPolicyIds(result).filter((id) => !isPerfectKnowledgePolicy(id) && id !== 'forecast').length > 2;
  const name = `${formatPolicyInSentence(result, gain.against)}${hasSeveralBaselines ? `, ${gain.difference < 0 ? 'which does best' : 'its closest rival'}` : ''}`;
  const amount = formatGainAmount(result, gain);
  return gain.clear
    ? `${earningsText} That is ${amount} than ${name} (${formatConfidenceInterval(gain, currency)}). ${describeGainBreakdown(gain, currency)}`
    : `${earningsText} There is no clear difference from ${name} (${amount}, ${formatConfidenceInterval(gain, currency)}).`;
}

/** Formats the period, the profit and the headline gain as one sentence. */
export function formatBacktestBrief(result: BacktestResult): string {
  const { dates, request, inputs, leftOut } = result;
  const policy = getPrimaryPolicy(result);
  const span =
    request.year && !request.month && !request.days && leftOut === 0
      ? `In ${request.year}`
      : `Over ${formatNumber(dates.length)} past days`;
  const earningsText = `${span}${inputs.synthetic ? ', on synthetic weather' : ''}, ${formatPolicyInSentence(result, policy)} ${formatEarnings(computePolicyTotals(result, policy).profit, inputs.tariff.currency)}`;
  const gain = findHeadlineGain(result);
  if (!gain) return `${earningsText}.`;
  const baselineName = formatPolicyInSentence(result, gain.against);
  return gain.clear
    ? `${earningsText}: ${formatGainAmount(result, gain)} than ${baselineName}.`
    : `${earningsText}, with no clear difference from ${baselineName} (${formatGainAmount(result, gain)}).`;
}

export function describeBacktestRisk(result: BacktestResult): string {
  const policy = getPrimaryPolicy(result);
  const profits = result.policies[policy].daily.map(({ profit }) => profit);
  const worst = profits.reduce((a, b) => Math.min(a, b));
  const { cloudStops, emptyStorageStops, fullStorageStops, lowTankStops, fullTankStops } = computePolicyTotals(
    result,
    policy,
  );
  const stops = `${formatNumber(cloudStops)} for too little sun, and ${formatNumber(emptyStorageStops + fullStorageStops)} for empty or full storage`;
  const tank =
    lowTankStops + fullTankStops > 0
      ? ` Against its orders, a low tank stopped the turbine ${formatNumber(lowTankStops)} times, and a full one the receiver ${formatNumber(fullTankStops)} times.`
      : '';
  return `It lost money on ${profits.filter((profit) => profit < 0).length} of the ${profits.length} days; the worst, ${result.dates[profits.indexOf(worst)]}, came to ${formatAmount(worst, result.inputs.tariff.currency)}. Forced stops: ${stops}.${tank}`;
}

export function formatDeclarationNote(result: BacktestResult, declared: SettlementSummary): string {
  const { surplusShare, shortfallShare } = result.inputs.settings;
  const share = (fraction: number, decimals = 0): string => formatCell(toPercentCell(fraction, decimals));
  const terms =
    surplusShare + shortfallShare > 0
      ? `A surplus earns ${share(surplusShare)} less than the price, and a shortfall costs ${share(shortfallShare)} more.`
      : 'No cost of a surplus or a shortfall is set, so the median is offered and a miss is free.';
  return `Each day’s hourly net output is declared at ${formatTimeOfDay(result.request.dayAheadHour)} on the day before. ${terms} Real output fell under the declared P10 in ${share(declared.shareUnderP10, 1)} of ${formatNumber(declared.hours)} hours, and over the P90 in ${share(declared.shareOverP90, 1)}. Yesterday’s output is each hour’s latest that is known by then.${result.request.followOffers ? ' Each day’s playbook was made again to meet our offer, which favours it over the other two.' : ''}`;
}
