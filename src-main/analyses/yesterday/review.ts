// Compares each logged hour with the plan that was active in it.
import { memoise } from '../../util/memoise';
import { mean, range, roundTo } from '../../util/numbers';
import { HOUR_MS, MINUTE_MS } from '../../util/time';
import { computeImbalanceCostPerHour } from '../../optimization/day-ahead-offer';
import { resampleSegments } from '../../weather/price-segments';
import { resample, getSeriesSpan, type Spacing } from '../../weather/series';
import type { PlantLog } from '../check/log';
import { IDLE_THRESHOLD_FRACTION } from '../check/operation';
import { getPriceHistory, type Inputs } from '../inputs/inputs';
import { createSiteClock } from '../now/site-clock';
import type { NowRequest } from '../now/request';
import { getPlanEndMs, getPlanDate, type Revision } from '../now/result';
import { toOfferSeries } from '../now/planning-context';
import { parseStartMs } from '../now/start';
import type { Outage } from './days';
import { sampleHourReadings } from './earlier-log';
import type { PastHour, PlannedHour } from './hours';
import { rerunPlan, type PlanRerun } from './rerun';

/** The shortest settlement interval for offers and prices. */
const MIN_SETTLEMENT_MINUTES = 5;
/** The normal difference between model and meter, as a fraction of the turbine's rating. */
const MARGIN_FRACTION = 0.03;

export interface ReviewOptions {
  /** Includes the actual weather. */
  inputs: Inputs;
  /** The tank level must be in MWh. */
  log: PlantLog;
  /** `log`, preceded by the stored readings of earlier logs. */
  longer: PlantLog;
  /** In order of issue. */
  plans: readonly Revision[];
  /** Includes the offers, prices and limits entered since `plans` were issued. */
  request: Pick<NowRequest, 'sentOffers' | 'knownPrices' | 'datedLimits'>;
}

const createHourlySpacing = (startMs: number): Spacing => ({ startMs, stepMinutes: 60 });

const resampleOffers = (offers: NowRequest['sentOffers'], spacing: Spacing, count: number): number[] =>
  resample(toOfferSeries(offers), 'netMWe', spacing, count);

/** Returns the published prices, or else the price history's; NaN where neither has a value. */
function resampleActualPrices(
  { inputs, request: { knownPrices } }: ReviewOptions,
  spacing: Spacing,
  count: number,
): number[] {
  const history = getPriceHistory(inputs);
  const recorded = resample(history && !history.typicalYear ? history.segments : [], 'pricePerMWh', spacing, count);
  return resampleSegments(knownPrices, spacing, count).map((price, k) => (Number.isNaN(price) ? recorded[k] : price));
}

/**
 * Returns the entered outages that overlap the hour from `startMs`. Without one of the turbine, returns a `cycleStop`
 * if the log shows it idle for the whole hour although `orderedMWe`, the ordered net output, required it.
 */
function findOutages(
  { inputs, request, log }: ReviewOptions,
  plan: Revision,
  startMs: number,
  orderedMWe: number,
): Outage[] {
  const { cycle, pv } = plan.inputs.plant;
  const toMs = (time: string): number => parseStartMs(time, inputs.site.utcOffsetHours);
  const entered = [
    ...request.datedLimits.map(({ kind, from, to }) => ({ kind, fromMs: toMs(from), toMs: toMs(to) })),
    // The plan's limits retain an outage that was since deleted. Limits that recur daily are not events.
    ...plan.request.limits
      .filter(({ kind }) => !plan.inputs.dailyLimits?.some((daily) => daily.kind === kind))
      .map(({ kind, fromHour, toHour }) => ({
        kind,
        fromMs: plan.startMs + Math.round(fromHour * HOUR_MS),
        toMs: plan.startMs + Math.round(toHour * HOUR_MS),
      })),
  ].flatMap(({ kind, ...span }): Outage[] =>
    kind !== 'exportCap' && span.fromMs < startMs + HOUR_MS && span.toMs > startMs ? [{ kind, ...span }] : [],
  );
  const [netMWe, loggedPvMWe] = (['netMWe', 'pvMWe'] as const).map(
    (column) => resample(log.segments, column, createHourlySpacing(startMs), 1)[0],
  );
  const pvMWe = pv ? loggedPvMWe : 0;
  const isStopped =
    netMWe - pvMWe <= IDLE_THRESHOLD_FRACTION * cycle.maxGrossMWe && orderedMWe - pvMWe > cycle.minGrossMWe / 2;
  return isStopped && !entered.some(({ kind }) => kind === 'cycleOutage')
    ? [...entered, { kind: 'cycleStop', fromMs: startMs, toMs: startMs + HOUR_MS }]
    : entered;
}

const findInterval = (plan: Revision, startMs: number): Revision['declaration'][number] | undefined =>
  plan.declaration.find((interval) => interval.startMs === startMs && interval.minutes === 60);

/** Returns the plan in force at the earliest start among the plans of the hour's date, if `plan` starts later. */
function findInitialPlan({ plans, inputs }: ReviewOptions, plan: Revision, startMs: number): Revision | undefined {
  const date = createSiteClock(inputs).date(startMs);
  const earlier = plans.filter((other) => other.startMs < plan.startMs && getPlanDate(other) === date);
  const firstMs = Math.min(...earlier.map((other) => other.startMs));
  return earlier.findLast((other) => other.startMs === firstMs);
}

function compareHourWithPlan(
  options: ReviewOptions,
  plan: Revision,
  rerun: PlanRerun,
  startMs: number,
): PlannedHour | null {
  const declared = findInterval(plan, startMs);
  if (!declared) return null;
  const sent = [options.request.sentOffers, plan.request.sentOffers]
    .map((offers) =>
      offers.filter(
        (submitted) =>
          submitted.startMs < startMs + HOUR_MS && submitted.startMs + submitted.minutes * MINUTE_MS > startMs,
      ),
    )
    .find((offers) => Number.isFinite(resampleOffers(offers, createHourlySpacing(startMs), 1)[0]));
  const minutes = Math.max(MIN_SETTLEMENT_MINUTES, Math.min(60, ...(sent ?? []).map((offer) => offer.minutes)));
  const [settlementSpacing, count] = [{ startMs, stepMinutes: minutes }, Math.round(60 / minutes)];
  const offers = sent ? resampleOffers(sent, settlementSpacing, count) : [declared.offerMWe];
  const actualPrices = resampleActualPrices(options, settlementSpacing, count);
  const prices = actualPrices.map((price) => (Number.isNaN(price) ? declared.price : price));
  const metered = resample(options.log.segments, 'netMWe', settlementSpacing, count);
  const costs = metered.map((mwe, k) =>
    computeImbalanceCostPerHour(options.inputs.settings, prices[k], offers[k], mwe),
  );
  const { surplusShare, shortfallShare } = options.inputs.settings;
  const roundPower = (mwe: number): number => roundTo(mwe, 3);
  const getRerunPower = (column: 'followedMWe' | 'correctedMWe'): number | null => {
    const [mwe] = resample([rerun], column, createHourlySpacing(startMs), 1);
    return Number.isNaN(mwe) ? null : roundPower(mwe);
  };
  const getStorageDifferenceAt = (ms: number): number =>
    rerun.tankGapMWh[(ms - rerun.startMs) / (rerun.stepMinutes * MINUTE_MS)];
  const storedMWh =
    getRerunPower('correctedMWe') === null
      ? NaN
      : getStorageDifferenceAt(startMs + HOUR_MS) - getStorageDifferenceAt(startMs);
  const outages = findOutages(
    options,
    plan,
    startMs,
    getRerunPower('correctedMWe') ?? getRerunPower('followedMWe') ?? declared.p10MWe,
  );
  const initialPlan = findInitialPlan(options, plan, startMs);
  const initial = initialPlan && findInterval(initialPlan, startMs);
  return {
    ...(outages.length > 0 && { outages }),
    ...(initial && { initialMeanMWe: roundPower(initial.meanMWe) }),
    ...(sent && { shortfallMWh: roundPower(mean(metered.map((mwe, k) => Math.max(0, offers[k] - mwe)))) }),
    meanMWe: roundPower(declared.meanMWe),
    p10MWe: roundPower(declared.p10MWe),
    p90MWe: roundPower(declared.p90MWe),
    marginMWe: roundPower(MARGIN_FRACTION * plan.inputs.plant.cycle.maxGrossMWe),
    offerMWe: roundPower(mean(offers)),
    sent: sent !== undefined,
    price: roundTo(mean(prices), 4),
    priceKnown: declared.priceKnown || actualPrices.every(Number.isFinite),
    imbalanceCost: surplusShare + shortfallShare > 0 ? roundTo(mean(costs), 2) : null,
    followedMWe: getRerunPower('followedMWe'),
    correctedMWe: getRerunPower('correctedMWe'),
    ...(Number.isFinite(storedMWh) && {
      stored: { energyMWh: roundTo(storedMWh, 3), value: roundTo(storedMWh * plan.storageValuePerMWh, 2) },
    }),
  };
}

/**
 * Returns the last plan that covers the whole hour from `startMs`. A plan issued after that hour is used only if there
 * is no other.
 */
function findActivePlan(plans: readonly Revision[], startMs: number): Revision | undefined {
  const endMs = startMs + HOUR_MS;
  const covering = plans.filter((plan) => plan.startMs <= startMs && endMs <= getPlanEndMs(plan));
  return covering.findLast(({ issue }) => issue.issuedMs < endMs) ?? covering.at(-1);
}

/** Returns each fully metered hour of the log, with its comparison against the active plan. */
export function reviewHours(options: ReviewOptions): PastHour[] {
  const { inputs, log, plans } = options;
  const offsetMs = inputs.site.utcOffsetHours * HOUR_MS;
  const span = getSeriesSpan(log.segments, 'netMWe');
  const endMs = Math.floor((span.endMs + offsetMs) / HOUR_MS) * HOUR_MS - offsetMs;
  const count = Math.max(0, Math.floor((endMs - span.startMs) / HOUR_MS));
  const metered = resample(log.segments, 'netMWe', createHourlySpacing(endMs - count * HOUR_MS), count);
  const rerun = memoise((plan: Revision) => rerunPlan(plan, inputs.weather, options.longer));
  return range(count).flatMap((i) => {
    if (Number.isNaN(metered[i])) return [];
    const startMs = endMs - (count - i) * HOUR_MS;
    const plan = findActivePlan(plans, startMs);
    return {
      startMs,
      meteredMWe: roundTo(metered[i], 3),
      planned: plan ? compareHourWithPlan(options, plan, rerun(plan), startMs) : null,
      readings: sampleHourReadings(log, inputs, startMs),
      ...(log.synthetic && { synthetic: true }),
    };
  });
}
