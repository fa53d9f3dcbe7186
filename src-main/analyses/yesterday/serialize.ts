import { formatIsoTimestamp } from '../../util/time';
import { mapValues, pickKeys } from '../outcomes/serialize';
import { summarisePastHours, type EnergyDeviation, type Outage, type PastDay } from './days';
import { formatDayReview } from './findings';
import type { PastHour, PlannedHour } from './hours';

const serializeDifference = (difference: EnergyDeviation): object => pickKeys(difference, 'energyMWh', 'value');
const serializeOutage = (outage: Outage): object => pickKeys(outage, 'kind', 'fromMs', 'toMs');

function serializeReview(hours: readonly PastHour[]): object {
  const review = summarisePastHours(hours);
  return {
    ...pickKeys(review, 'meteredHours', 'meteredMWh', 'plannedHours', 'expectedMWh', 'initialExpectedMWh'),
    difference: serializeDifference(review.difference),
    causes: mapValues(review.causes, serializeDifference),
    stored: review.stored && serializeDifference(review.stored),
    outages: review.outages.map(serializeOutage),
    ...pickKeys(review, 'offeredMWh', 'hoursUnder', 'hoursOver', 'sentHours', 'shortfallMWh', 'surplusMWh'),
    ...pickKeys(review, 'offerMissed', 'missesPriced', 'imbalanceCost', 'advisedImbalanceCost'),
    ...pickKeys(review, 'pricesKnown', 'synthetic'),
  };
}

const serializePlanned = (planned: PlannedHour): object => ({
  ...pickKeys(planned, 'meanMWe', 'p10MWe', 'p90MWe', 'marginMWe', 'offerMWe', 'sent', 'price', 'priceKnown'),
  ...pickKeys(planned, 'imbalanceCost', 'followedMWe', 'correctedMWe', 'shortfallMWh', 'initialMeanMWe'),
  stored: planned.stored && serializeDifference(planned.stored),
  outages: planned.outages?.map(serializeOutage),
});

/** The JSON of `yesterday`: the review of `day`, and of all `days`. */
export function serializeYesterday(day: PastDay, days: readonly PastDay[], currency: string): object {
  return {
    ...{ date: day.date, currency, sentence: formatDayReview(day, currency) },
    ...serializeReview(day.hours),
    hours: day.hours.map((hour) => ({
      start: formatIsoTimestamp(hour.startMs, day.clock.utcOffsetHours),
      ...pickKeys(hour, 'meteredMWe', 'synthetic'),
      planned: hour.planned && serializePlanned(hour.planned),
    })),
    days: days.map(({ date, hours }) => ({ date, ...serializeReview(hours) })),
    month: serializeReview(days.flatMap(({ hours }) => hours)),
  };
}
