// The summary sentences of a reviewed day or month.
import { formatAmount, formatNumber } from '../../util/table';
import { DAY_MS } from '../../util/time';
import { formatWeekdayDate } from '../now/site-clock';
import {
  DEVIATION_CAUSES,
  summarisePastHours,
  type DeviationCause,
  type Outage,
  type PastDay,
  type PeriodReview,
} from './days';

export const CAUSE_NAMES: Record<DeviationCause, string> = {
  sky: 'the sky',
  orders: 'departing from the orders',
  model: 'the model',
  unsplit: 'the orders and the model together',
  unknown: 'hours without weather',
};

const formatHourCount = (count: number): string => `${formatNumber(count)} hour${count === 1 ? '' : 's'}`;
const formatEnergy = (mwh: number): string => `${formatNumber(mwh, Math.abs(mwh) < 10 ? 1 : 0)} MWh`;
const formatSignedEnergy = (mwh: number): string =>
  `${mwh < -0.05 ? '−' : mwh < 0.05 ? '' : '+'}${formatEnergy(Math.abs(mwh))}`;

const formatDifference = (mwh: number): string => `${formatEnergy(Math.abs(mwh))} ${mwh < 0 ? 'less' : 'more'}`;

/** `subject` begins the sentence. `totalHours` is the length of the period. */
function formatOutput(subject: string, review: PeriodReview, currency: string, totalHours: number): string {
  const { meteredMWh, meteredHours, plannedHours, expectedMWh, initialExpectedMWh, difference, synthetic } = review;
  const part = meteredHours === totalHours ? '' : ` in ${formatHourCount(meteredHours)}`;
  const delivered = `${subject} delivered ${formatEnergy(meteredMWh)}${part}${synthetic ? ', by a synthetic log' : ''}.`;
  if (plannedHours === 0) return `${delivered} No plan covered those hours, so there is nothing to set it beside.`;
  const scope =
    plannedHours < meteredHours ? `In the ${formatHourCount(plannedHours)} that had a plan, that was` : 'That is';
  const { energyMWh, value } = difference;
  const comparison = `${formatDifference(energyMWh)} than the ${formatEnergy(expectedMWh)} expected`;
  if (Math.abs(initialExpectedMWh - expectedMWh) >= 1)
    return `${delivered} ${scope} ${formatDifference(energyMWh + expectedMWh - initialExpectedMWh)} than the ${formatEnergy(initialExpectedMWh)} first planned, and ${comparison} after re-planning.`;
  return `${delivered} ${scope} ${comparison}, and sold for ${formatAmount(Math.abs(value), currency)} ${value < 0 ? 'less' : 'more'}.`;
}

/** Formats the predicate for missed offers: the larger of shortfall and surplus first, then their cost. */
function formatMiss({ shortfallMWh, surplusMWh, missesPriced, imbalanceCost }: PeriodReview, currency: string): string {
  const parts = [
    { energyMWh: shortfallMWh, direction: 'short of' },
    { energyMWh: surplusMWh, direction: 'over' },
  ]
    .sort((a, b) => b.energyMWh - a.energyMWh)
    .filter(({ energyMWh }, index) => index === 0 || energyMWh >= 0.5)
    .map(
      ({ energyMWh, direction }, index) =>
        `${formatEnergy(energyMWh)} ${direction} ${index ? 'it at other times' : 'the offer that was sent'}`,
    );
  return `was ${parts.join(', and ')}${missesPriced ? `, which cost ${formatAmount(imbalanceCost, currency)}` : ''}.`;
}

const OUTAGE_TEXTS: Record<Outage['kind'], string> = {
  cycleOutage: 'The turbine was out',
  receiverOutage: 'The receiver was out',
  cycleStop: 'The turbine was unexpectedly off',
};

function formatOutages({ date, clock }: PastDay, outages: readonly Outage[]): string[] {
  const formatTime = (ms: number): string => (clock.date(ms) === date ? clock.time(ms) : clock.brief(ms));
  return Object.entries(OUTAGE_TEXTS).flatMap(([kind, text]) => {
    const ranges = outages
      .filter((outage) => outage.kind === kind)
      .map(({ fromMs, toMs }) => `from ${formatTime(fromMs)} to ${formatTime(toMs)}`);
    return ranges.length > 0 ? `${text} ${ranges.join(' and ')}.` : [];
  });
}

/** A missed offer, its cost and any outage precede the output. */
function formatSummary(
  period: string,
  review: PeriodReview,
  currency: string,
  totalHours: number,
  outageTexts: string[] = [],
): string {
  const subject = `${period} the plant`;
  return (
    review.offerMissed
      ? [
          `${subject} ${formatMiss(review, currency)}`,
          ...outageTexts,
          formatOutput('The plant', review, currency, totalHours),
        ]
      : [...outageTexts, formatOutput(subject, review, currency, totalHours)]
  ).join(' ');
}

export function formatDayReview(day: PastDay, currency: string): string {
  const review = summarisePastHours(day.hours);
  return formatSummary(`On ${formatWeekdayDate(day.date)}`, review, currency, 24, formatOutages(day, review.outages));
}

export function formatMonthReview(days: readonly PastDay[], currency: string): string {
  const [first, last] = [days[0].date, days[days.length - 1].date];
  const totalHours = 24 * ((Date.parse(last) - Date.parse(first)) / DAY_MS + 1);
  return formatSummary(
    `From ${formatWeekdayDate(first)} to ${formatWeekdayDate(last)}`,
    summarisePastHours(days.flatMap(({ hours }) => hours)),
    currency,
    totalHours,
  );
}

/** Describes the deviation from the plan by cause. Null if no hour had a plan. */
export function describeDeviationCauses({
  causes,
  plannedHours,
  initialExpectedMWh,
  expectedMWh,
}: PeriodReview): string | null {
  if (plannedHours === 0) return null;
  if (!causes.sky)
    return 'What caused the difference is not known: neither the log nor the weather record has DNI from the plan’s start on.';
  const parts = DEVIATION_CAUSES.flatMap((cause) => {
    const part = causes[cause];
    return part ? `${formatSignedEnergy(part.energyMWh)} from ${CAUSE_NAMES[cause]}` : [];
  });
  const limit = causes.unsplit
    ? ' To tell orders from model, the log needs the receiver’s heat, and the output of any PV.'
    : '';
  const baseline = `the expected output${Math.abs(initialExpectedMWh - expectedMWh) >= 1 ? ' after re-planning' : ''}`;
  const list = `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}`.replace(' from ', ' came from ');
  return `Of the difference from ${baseline}, ${list}.${limit}`;
}

/**
 * Describes the change in stored heat. Draining the tank raises output, so the `orders` cause is misleading without it.
 */
export function describeStoredHeat({ stored, causes }: PeriodReview, currency: string): string {
  if (!causes.orders) return '';
  if (!stored) return 'The log has no tank level, so heat that was kept or spent against the orders is not counted.';
  const { energyMWh, value } = stored;
  const combinedValue = causes.orders.value + value;
  return (
    `The tank was left with ${formatNumber(Math.abs(energyMWh))} MWht ${energyMWh < 0 ? 'less' : 'more'} than the orders would have left, worth ${formatAmount(Math.abs(value), currency)}. ` +
    `With that, departing from the orders ${combinedValue < 0 ? 'cost' : 'gained'} ${formatAmount(Math.abs(combinedValue), currency)}${combinedValue < 0 ? '' : ', before the costs of running and starting'}.`
  );
}

/** Describes the hours outside the planned range, and the missed offers. Null if no hour had a plan. */
export function describeOfferMisses(review: PeriodReview, currency: string): string | null {
  const { plannedHours, hoursUnder, hoursOver, sentHours, imbalanceCost, advisedImbalanceCost, pricesKnown } = review;
  if (plannedHours === 0) return null;
  const formatCost = (cost: number): string => formatAmount(cost, currency);
  return [
    hoursUnder + hoursOver === 0
      ? // If P10 is about zero, a stopped turbine is within the range too.
        review.outages.length === 0 && 'Output stayed within the plan’s range.'
      : `Output was under the plan’s range in ${formatHourCount(hoursUnder)}, and over it in ${formatNumber(hoursOver)}.`,
    sentHours > 0 &&
      `Against the offer that was sent${sentHours < plannedHours ? ` for ${formatHourCount(sentHours)}` : ''}, output was ${formatEnergy(review.shortfallMWh)} short and ${formatEnergy(review.surplusMWh)} over.`,
    sentHours > 0 &&
      (review.missesPriced
        ? `Those misses cost ${formatCost(imbalanceCost)}.`
        : 'No cost was set for a miss: enter one under Declaring to the grid, and add the log again.'),
    sentHours === 0 && 'No offer was marked as sent.',
    advisedImbalanceCost > 0 &&
      `Had the plan’s offer been sent${sentHours > 0 ? ' for the other hours' : ''}, missing it would have cost ${formatCost(advisedImbalanceCost)}.`,
    !pricesKnown && 'Some prices are the plan’s guesses, as the real ones were not given.',
  ]
    .filter((sentence) => typeof sentence === 'string')
    .join(' ');
}
