import { mean, range, roundTo, sum } from '../../util/numbers';
import { MINUTE_MS } from '../../util/time';
import { computeImbalanceCostPerHour, computeMeanNetMWe, computeOffer } from '../../optimization/day-ahead-offer';
import type { Plant } from '../../model/plant';
import type { SimulationTrace } from '../../model/simulator';
import { getPowerDecimals } from '../outcomes/power-text';
import { createSiteClock, getNextDate } from './site-clock';
import { DECLARATION_MINUTES, type NowRequest, type SubmittedOffer } from './request';
import type { OfferInterval, PlanningContext } from './schema';
import { resampleSubmittedOffers } from './planning-context';

/** An offer counts as met if output can come within this fraction of the turbine's rating. */
const OFFER_TOLERANCE_FRACTION = 0.02;

/** Returns the supported interval lengths that are multiples of `stepMinutes`. */
export const listOfferIntervalMinutes = (stepMinutes: number): number[] =>
  DECLARATION_MINUTES.filter((minutes) => minutes % stepMinutes === 0);

/**
 * Returns the stored interval length, or else that of the latest submitted offers. Falls back to 60 if it is not a
 * multiple of `stepMinutes`.
 */
export function getDeclarationMinutes({ declarationMinutes, sentOffers }: NowRequest, stepMinutes: number): number {
  // The last offer of a plan can be a partial interval.
  const minutes = declarationMinutes ?? Math.max(...sentOffers.slice(-2).map((offer) => offer.minutes));
  return listOfferIntervalMinutes(stepMinutes).includes(minutes) ? minutes : 60;
}

/**
 * Returns the offer, output quantiles and expected imbalance cost for each interval of `minutes`. `traces` has one
 * trajectory per scenario.
 */
export function buildDayAheadSchedule(
  planningContext: PlanningContext,
  traces: readonly SimulationTrace[],
  minutes = 60,
): OfferInterval[] {
  const { inputs, startMs, scenarios, pricePublished } = planningContext;
  const { settings } = inputs;
  const { stepMinutes } = settings;
  const steps = traces[0].steps.length;
  const stepsPerInterval = minutes / stepMinutes;
  const firstStep = Math.round((createSiteClock(inputs).hour(startMs) * 60) / stepMinutes);
  const sent = resampleSubmittedOffers(planningContext, steps);
  const intervalStarts = range(steps).filter((k) => k === 0 || (firstStep + k) % stepsPerInterval === 0);
  return intervalStarts.map((from, i) => {
    const to = intervalStarts[i + 1] ?? steps;
    const delivered = traces.map((trace) => computeMeanNetMWe(trace.steps, from, to));
    const prices = scenarios.map(({ price }) => mean(price.slice(from, to)));
    const best = computeOffer(delivered, settings);
    const sentMWe = mean(sent.slice(from, to));
    const offerMWe = Number.isNaN(sentMWe) ? best.offerMWe : sentMWe;
    const toleranceMWe = OFFER_TOLERANCE_FRACTION * inputs.plant.cycle.maxGrossMWe;
    const isMissed =
      sentMWe > Math.max(best.p90MWe, best.offerMWe) + toleranceMWe ||
      sentMWe < Math.min(best.p10MWe, best.offerMWe) - toleranceMWe;
    const costsPerHour = delivered.map((mwe, scenarioIndex) =>
      computeImbalanceCostPerHour(settings, prices[scenarioIndex], offerMWe, mwe),
    );
    return {
      startMs: startMs + from * stepMinutes * MINUTE_MS,
      minutes: (to - from) * stepMinutes,
      // Avoid the floating-point error of averaging equal prices.
      price: prices.every((price) => price === prices[0]) ? prices[0] : mean(prices),
      priceKnown: inputs.priceSources.length === 0 || (pricePublished?.slice(from, to).every(Boolean) ?? false),
      ...best,
      offerMWe,
      sent: !Number.isNaN(sentMWe),
      ...(isMissed && { revisedMWe: best.offerMWe }),
      imbalanceCost: (mean(costsPerHour) * (to - from) * stepMinutes) / 60,
    };
  });
}

/** The intervals of a day-ahead schedule that fall on one local date. */
export interface ScheduleDay {
  date: string;
  intervals: OfferInterval[];
  /** Whether the schedule covers the date from midnight to midnight. */
  whole: boolean;
}

export const getIntervalEndMs = ({ startMs, minutes }: { startMs: number; minutes: number }): number =>
  startMs + minutes * MINUTE_MS;

export function groupScheduleByDay({ inputs }: PlanningContext, schedule: readonly OfferInterval[]): ScheduleDay[] {
  const clock = createSiteClock(inputs);
  const dates = schedule.map(({ startMs }) => clock.date(startMs));
  return [...new Set(dates)].map((date) => {
    const intervals = schedule.filter((_, i) => dates[i] === date);
    const whole =
      schedule[0].startMs <= clock.instant(date) &&
      getIntervalEndMs(schedule[schedule.length - 1]) >= clock.instant(getNextDate(date));
    return { date, intervals, whole };
  });
}

export const isRevised = ({ revisedMWe }: DayAheadRow): boolean => revisedMWe !== undefined;

/** Returns the rounded offers, using the revised value where a submitted offer will be missed. */
export function listOffersToSubmit(plant: Plant, intervals: readonly DayAheadRow[]): SubmittedOffer[] {
  return intervals.map(({ startMs, minutes, offerMWe, revisedMWe }) => ({
    startMs,
    minutes,
    netMWe: roundTo(revisedMWe ?? offerMWe, getPowerDecimals(plant)),
  }));
}

/** An interval of a submitted schedule. One that ended before the plan's start has only its submitted offer. */
export type DayAheadRow = Pick<OfferInterval, 'startMs' | 'minutes' | 'offerMWe' | 'sent'> & Partial<OfferInterval>;

/** Returns the duration-weighted mean of `offers` over the part of [`fromMs`, `toMs`) that they cover, if any. */
function averageOffers(offers: readonly SubmittedOffer[], fromMs: number, toMs: number): SubmittedOffer | undefined {
  const overlapping = offers.filter((offer) => offer.startMs < toMs && getIntervalEndMs(offer) > fromMs);
  const durations = overlapping.map(
    (offer) => (Math.min(toMs, getIntervalEndMs(offer)) - Math.max(fromMs, offer.startMs)) / MINUTE_MS,
  );
  const minutes = sum(durations);
  if (minutes === 0) return undefined;
  const netMWe = sum(overlapping.map((offer, index) => offer.netMWe * (durations[index] / minutes)));
  return { startMs: Math.max(fromMs, overlapping[0].startMs), minutes, netMWe };
}

/**
 * If `intervals` begin at the plan's start, prepends the consecutive intervals of `minutes` that were sent for that day
 * before it. The offer of an interval that contains the start is the mean of its elapsed and its planned part.
 */
export function prependElapsedOffers(
  { inputs, request, startMs }: PlanningContext,
  intervals: readonly OfferInterval[],
  minutes: number,
): DayAheadRow[] {
  const [first, ...remaining] = intervals;
  if (first.startMs !== startMs) return [...intervals];
  const clock = createSiteClock(inputs);
  const dayStartMs = clock.instant(clock.date(startMs));
  const intervalMs = minutes * MINUTE_MS;
  const boundaryMs = getIntervalEndMs(first) - intervalMs;
  const elapsed = averageOffers(request.sentOffers, boundaryMs, startMs);
  const blendOffer = (plannedMWe: number): number =>
    elapsed
      ? (elapsed.netMWe * elapsed.minutes + plannedMWe * first.minutes) / (elapsed.minutes + first.minutes)
      : plannedMWe;
  const rows: DayAheadRow[] = [
    {
      ...first,
      ...(elapsed && { startMs: elapsed.startMs, minutes: elapsed.minutes + first.minutes }),
      offerMWe: blendOffer(first.offerMWe),
      ...(first.revisedMWe !== undefined && { revisedMWe: blendOffer(first.revisedMWe) }),
    },
    ...remaining,
  ];
  for (let toMs = boundaryMs; toMs > dayStartMs; toMs -= intervalMs) {
    const offer = averageOffers(request.sentOffers, toMs - intervalMs, toMs);
    if (!offer) break;
    rows.unshift({ startMs: offer.startMs, minutes: offer.minutes, offerMWe: offer.netMWe, sent: true });
  }
  return rows;
}

/** Returns the parts of `offer` before and after `other`. */
function subtractInterval(offer: SubmittedOffer, other: SubmittedOffer): SubmittedOffer[] {
  const endMs = getIntervalEndMs(offer);
  return [
    [offer.startMs, Math.min(endMs, other.startMs)],
    [Math.max(offer.startMs, getIntervalEndMs(other)), endMs],
  ].flatMap(([from, to]) => (to > from ? [{ ...offer, startMs: from, minutes: (to - from) / MINUTE_MS }] : []));
}

/** Merges `sent` into `stored`, replacing any overlapping part, and sorts by start time. */
export function mergeSubmittedOffers(
  stored: readonly SubmittedOffer[],
  sent: readonly SubmittedOffer[],
): SubmittedOffer[] {
  const fromMs = Math.min(...sent.map(({ startMs }) => startMs));
  const earlier = stored.filter((offer) => getIntervalEndMs(offer) <= fromMs);
  const remaining = sent.reduce(
    (offers, added) => offers.flatMap((offer) => subtractInterval(offer, added)),
    stored.filter((offer) => getIntervalEndMs(offer) > fromMs),
  );
  return [...earlier, ...remaining, ...sent].sort((a, b) => a.startMs - b.startMs);
}
