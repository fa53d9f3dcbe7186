// The summary sentences and warnings of a plan from now.
import { mean, roundTo, sum } from '../../util/numbers';
import { formatAmount, formatNumber } from '../../util/table';
import { DAY_MS, HOUR_MS } from '../../util/time';
import type { Trajectory } from '../../optimization/trajectory';
import { computeOfferQuantile } from '../../optimization/day-ahead-offer';
import { WEATHER_STATE_LABELS } from '../../model/playbook';
import { computeTotals } from '../../model/totals';
import { diagnoseIdlePlant } from '../inputs/idle-diagnosis';
import { describeRisk } from '../outcomes/findings';
import { listNearestPlantWarnings } from '../inputs/beyond-paper';
import { createSiteClock, formatWeekdayDate } from './site-clock';
import { getIntervalEndMs } from './day-ahead-schedule';
import { listOfferImbalances } from './missed-offers';
import {
  getPlanEndMs,
  getPlanDate,
  getPlanStepStartMs,
  getPlanStepCount,
  formatPlanStepTime,
  type NowPlan,
} from './result';
import type { StrategyEvaluation, NowSimulation, SimulatedPlan } from './simulation';
import { createReportingProblem } from './planning-context';
import type { OfferInterval, PlanningContext } from './schema';

/** The typical scenario's profit is explained if it differs from the mean by more than this fraction. */
const NOTABLE_PROFIT_DEVIATION = 0.1;

const SKY_SOURCES = {
  observed: 'from the last reading',
  outlook: 'from the outlook',
  assumed: 'for want of a reading',
};

/** Formats the sentence that names the plan's time zone. */
export const formatPlanTimeZone = (planningContext: PlanningContext): string =>
  `Times are the ${createSiteClock(planningContext.inputs).label(planningContext.startMs, getPlanEndMs(planningContext))}.`;

/** Formats the first sky class and its source: `clear, from the outlook`. */
export function describeAssumedSky({ playbook, skySource = 'assumed' }: NowPlan): string | undefined {
  return playbook && `${WEATHER_STATE_LABELS[playbook.firstSky].toLowerCase()}, ${SKY_SOURCES[skySource]}`;
}

/**
 * Formats the time from the plan's start to `atMs`: `5 hours` or `3 days`. Null until an hour after the first step
 * ends.
 */
function formatElapsedTime(planningContext: PlanningContext, atMs: number): string | null {
  if (atMs - getPlanStepStartMs(planningContext, 1) <= HOUR_MS) return null;
  const elapsedMs = atMs - planningContext.startMs;
  return elapsedMs < 2 * DAY_MS
    ? `${formatNumber(elapsedMs / HOUR_MS, elapsedMs < 2 * HOUR_MS ? 1 : 0)} hours`
    : `${formatNumber(elapsedMs / DAY_MS)} days`;
}

/** Returns a notice if the plan's start is in the past at `nowMs`, or else null. */
export function describePastStart(planningContext: PlanningContext, nowMs: number): string | null {
  const elapsedText = formatElapsedTime(planningContext, nowMs);
  if (elapsedText && planningContext.inputs.synthetic)
    return 'This plan starts in the past: it is a trial, on synthetic weather.';
  const rest = nowMs < getPlanEndMs(planningContext) ? 'its first orders are not the present ones' : 'it is over';
  return elapsedText && `This plan starts in the past, ${elapsedText} ago, and ${rest}.`;
}

/** Returns the header lines of every sheet and card. Set `omitPastNote` where `describePastStart` is also shown. */
export function listRevisionHeaderLines(result: NowPlan, omitPastNote = false): string[] {
  const { issue, inputs } = result;
  const sky = describeAssumedSky(result);
  return [
    ...(issue
      ? [
          `Revision ${issue.revision} of ${formatWeekdayDate(getPlanDate(result))}`,
          `issued ${createSiteClock(inputs).text(issue.issuedMs)}`,
        ]
      : []),
    ...(issue && !omitPastNote && formatElapsedTime(result, issue.issuedMs) ? ['for a start in the past'] : []),
    ...(sky ? [`assumed sky: ${sky}`] : []),
  ];
}

/** Returns the storage level at the horizon, in MWh: the mean over the scenarios. */
export const getFinalStorageMWh = ({ storageMWh }: StrategyEvaluation): number =>
  mean(storageMWh.map((levels) => levels.at(-1)!));

export function formatExpectedProfit(result: NowPlan, evaluation: StrategyEvaluation): string {
  const { name, outcome } = evaluation;
  const { tariff, settings, synthetic } = result.inputs;
  const [expected, low, high] = [outcome.profit.mean, outcome.profit.low, outcome.profit.high].map((value) =>
    formatAmount(value, tariff.currency),
  );
  return (
    `From ${formatPlanStepTime(result, 0)}, the ${name === 'Playbook' ? 'playbook' : 'plan'} earns ${expected} in ${settings.horizonHours} hours on average${synthetic ? ', on synthetic weather' : ''} ` +
    `(95% of scenarios: ${low} to ${high}), and ends with ${formatNumber(getFinalStorageMWh(evaluation))} MWht in storage.`
  );
}

export const describeNowRisk = ({ inputs }: NowPlan, { outcome }: StrategyEvaluation): string =>
  describeRisk(outcome, inputs.tariff.currency, 'scenarios');

/** Returns the step of the next re-plan, or null if it is not within the horizon. */
export function getReplanStep({ request, inputs: { settings } }: PlanningContext): number | null {
  const hours = request.replanHours ?? Infinity;
  return hours < settings.horizonHours ? (hours * 60) / settings.stepMinutes : null;
}

/** Returns the caveats on the fixed plan's results. */
export function listFixedPlanNotes(result: NowPlan): string[] {
  const { request, priceCap, storageValuePerMWh } = result;
  const next = getReplanStep(result);
  return [
    'These figures come from the scenarios that the plan was made for, so they lean to the hopeful side.',
    `The planner counted ${formatNumber(storageValuePerMWh, 2)} per MWht for heat left at the end. That is not in the profit.`,
    next !== null && `Plan again at ${formatPlanStepTime(result, next)}. The figures assume that nobody does.`,
    priceCap !== null &&
      `The planner counted on prices of at most ${formatNumber(priceCap)} per MWh${result.pricePublished?.includes(true) ? ' where they are not known' : ''}; profits use the real ones.`,
    request.sentOffers.some((offer) => getIntervalEndMs(offer) > result.startMs) &&
      'The fixed plan does not weigh the offer that was sent. The playbook does.',
    ...listNearestPlantWarnings(result.inputs),
  ].filter((note) => typeof note === 'string');
}

/** Returns the planning context's warnings, and those about the recommended strategy. */
export function listNowWarnings({ playbook, inputs, scenarios, warnings, request, leading }: SimulatedPlan): string[] {
  const { riskWeight, stepMinutes, horizonHours } = inputs.settings;
  const outageHours = request.limits
    .filter(({ kind, fromHour }) => kind === 'cycleOutage' && fromHour < horizonHours)
    .toSorted((a, b) => a.fromHour - b.fromHour)
    .reduce(
      (untilHour, { fromHour, toHour }) =>
        fromHour < untilHour + stepMinutes / 60 ? Math.max(untilHour, toHour) : untilHour,
      0,
    );
  return [
    leading.outcome.mean.grossMWh === 0 &&
      `The turbine never runs. ${outageHours >= horizonHours ? 'It is out for the whole plan.' : diagnoseIdlePlant(inputs, scenarios, stepMinutes).reason}`,
    ...warnings,
    playbook &&
      riskWeight > 0 &&
      `The playbook does not honour the risk weight of ${riskWeight}: it aims at the mean profit. The fixed plan honours it.`,
  ].filter((warning) => typeof warning === 'string');
}

export function describeFixedPlanAlternative({ inputs }: NowPlan, evaluation: StrategyEvaluation): string {
  const { outcome } = evaluation;
  const tripProbability = mean(outcome.totals.map(({ emptyStorageStops }) => Number(emptyStorageStops > 0)));
  return `The fixed plan earns ${formatAmount(outcome.profit.mean, inputs.tariff.currency)} in the same scenarios, ends with ${formatNumber(getFinalStorageMWh(evaluation))} MWht, and trips the turbine in ${formatNumber(100 * tripProbability)}% of them.`;
}

/** The steps at which published prices begin and end, where that is inside the plan. */
export function listPublishedPriceEdges({ pricePublished = [] }: PlanningContext): { step: number; text: string }[] {
  return pricePublished.flatMap((isPublished, step) =>
    step > 0 && isPublished !== pricePublished[step - 1]
      ? [{ step, text: `Known prices ${isPublished ? 'begin' : 'end'}` }]
      : [],
  );
}

/** Formats the time ranges of the plan that have published prices: `from 15 Jul 00:00 to 16 Jul 00:00`. */
export function formatKnownPriceRanges(planningContext: PlanningContext): string {
  const edges = [
    ...(planningContext.pricePublished?.[0] ? [0] : []),
    ...listPublishedPriceEdges(planningContext).map(({ step }) => step),
    getPlanStepCount(planningContext),
  ].map((step) => createSiteClock(planningContext.inputs).brief(getPlanStepStartMs(planningContext, step)));
  return edges
    .flatMap((from, i) => (i % 2 === 0 && edges[i + 1] ? [`from ${from} to ${edges[i + 1]}`] : []))
    .join(' and ');
}

export function describePlanPrices(planningContext: PlanningContext): string {
  const { pricePublished = [], inputs } = planningContext;
  const defaultSource = inputs.priceSources.length ? 'estimated from the price history' : 'the tariff’s';
  if (!pricePublished.includes(true)) return `Prices are ${defaultSource}.`;
  if (!pricePublished.includes(false)) return 'Prices are known for the whole plan.';
  return `Prices are known ${formatKnownPriceRanges(planningContext)}. The rest are ${defaultSource}.`;
}

/** Describes the turbine runs that begin in the first 24 hours. */
function describeTurbineRuns(result: NowPlan, { steps }: Trajectory): string {
  const { settings } = result.inputs;
  const clock = createSiteClock(result.inputs);
  const formatStep = (step: number): string =>
    clock.date(getPlanStepStartMs(result, step)) === getPlanDate(result)
      ? clock.time(getPlanStepStartMs(result, step))
      : clock.brief(getPlanStepStartMs(result, step));
  const runs = steps.slice(0, 1440 / settings.stepMinutes).flatMap(({ loadMW }, from) => {
    if (loadMW === 0 || steps[from - 1]?.loadMW > 0) return [];
    const to = steps.findIndex((step, k) => k > from && step.loadMW === 0);
    return [`from ${formatStep(from)} ${to < 0 ? 'on' : `to ${formatStep(to)}`}`];
  });
  return runs.length ? `the turbine generates ${runs.join(' and ')}` : 'the turbine stays off for the next 24 hours';
}

function formatTrajectory(plan: NowPlan, trajectory: Trajectory): string {
  const { tariff, settings } = plan.inputs;
  const { netMWh, profit } = computeTotals(createReportingProblem(plan).plantModel, trajectory.steps);
  return `${describeTurbineRuns(plan, trajectory)}. The ${settings.horizonHours} hours give ${formatNumber(netMWh)} MWh net and ${formatAmount(profit, tariff.currency)}.`;
}

export function formatTypicalTrajectory(plan: SimulatedPlan): string {
  const { profits, profit: distribution } = plan.leading.outcome;
  const profit = profits[plan.typicalIndex];
  const [average, median] = [distribution.mean, distribution.median].map((value) =>
    formatAmount(value, plan.inputs.tariff.currency),
  );
  const explanation =
    Math.abs(profit - distribution.mean) > NOTABLE_PROFIT_DEVIATION * Math.abs(distribution.mean)
      ? ` That is one scenario, the one that keeps nearest to the middle of all. The average over all, ${average}, also counts the ${profit < distribution.mean ? 'better' : 'worse'} ones; half of all earn under ${median}.`
      : '';
  return `In a typical scenario, ${formatTrajectory(plan, plan.typical)}${explanation}`;
}

export const formatCloudedTrajectory = (
  plan: NowPlan,
  { fromStep, trajectory }: NowSimulation['clouded'][number],
): string =>
  `With no sun from ${createSiteClock(plan.inputs).brief(getPlanStepStartMs(plan, fromStep))} for the rest of that day, ${formatTrajectory(plan, trajectory)}`;

/** Describes the intervals in which a submitted offer will be missed, and the cost. Empty if every offer can be met. */
export function listImbalanceWarnings({ inputs }: PlanningContext, schedule: readonly OfferInterval[]): string[] {
  const clock = createSiteClock(inputs);
  const formatCost = (value: number): string => formatAmount(value, inputs.tariff.currency);
  return listOfferImbalances(schedule).map(({ kind, spans, energyMWh, value, imbalanceCost }) => {
    const hours = new Intl.ListFormat('en-GB').format(
      spans.map(
        ([from, to]) =>
          `from ${clock.brief(from)} to ${clock.date(from) === clock.date(to) ? clock.time(to) : clock.brief(to)}`,
      ),
    );
    const cost =
      inputs.settings[`${kind}Share`] > 0
        ? `The ${kind} is charged ${formatCost(imbalanceCost)}`
        : `No charge for a ${kind} is set`;
    return kind === 'shortfall'
      ? `The offer that was sent is no longer met ${hours}: ${formatNumber(energyMWh)} MWh short, worth ${formatCost(value)}. ${cost}.`
      : `Output will be above the offer that was sent ${hours}, by ${formatNumber(energyMWh)} MWh. ${cost}.`;
  });
}

/** Describes how the offers were chosen, and their expected imbalance cost. */
export function describeOfferStrategy({ inputs }: PlanningContext, intervals: readonly OfferInterval[]): string {
  const { surplusShare, shortfallShare } = inputs.settings;
  const exception = intervals.some(({ sent }) => sent) ? ' Offers that were sent are shown as sent.' : '';
  if (surplusShare + shortfallShare === 0)
    return `Missing an offer is taken to cost nothing, so each${exception && ' new one'} is the median.${exception}`;
  const [surplus, shortfall, quantile] = [surplusShare, shortfallShare, computeOfferQuantile(inputs.settings)].map(
    (share) => `${roundTo(100 * share, 1)}%`,
  );
  const cost = formatAmount(sum(intervals.map(({ imbalanceCost }) => imbalanceCost)), inputs.tariff.currency);
  return `A surplus earns ${surplus} less and a shortfall costs ${shortfall} more, so the best offer is the one that output falls short of in ${quantile} of scenarios.${exception} Missing the offers is expected to cost ${cost} over the plan, which is not in the profit.`;
}
