// Describes how a planning context's scenarios and prices were selected.
import { formatNumber } from '../../util/table';
import type { SiteHistory } from '../../weather/site-history';
import type { Analogues } from '../../weather/analogues';
import { formatSegmentNames, type PriceSegment } from '../../weather/price-segments';
import type { Inputs } from '../inputs/inputs';
import type { NowPredictors } from './expected-weather';
import type { NowRequest } from './request';

export function describeScenarioSelection(
  siteHistory: SiteHistory,
  inputs: Inputs,
  request: NowRequest,
  predictors: NowPredictors,
  seasonDayCount: number,
  { starts, usedObservations }: Analogues,
): string[] {
  const criteria = [
    usedObservations &&
      `Those whose last hours of sun were most like the ones in ${request.observed?.name ?? 'the weather record'}${request.dniWM2 === null ? '' : ' and the present reading'} were preferred.`,
    ...predictors.expected.basis,
    Number.isFinite(predictors.recentPrice) &&
      'Those whose last three days had prices most like the latest were preferred.',
  ].filter((sentence) => typeof sentence === 'string');
  const weather = `${inputs.weather.synthetic ? 'synthetic ' : ''}weather${siteHistory.pricesUncertain ? ' and prices' : ''}`;
  return [
    `The ${starts.length} scenarios are the ${weather} of past days, out of ${seasonDayCount} from this time of year.`,
    ...(criteria.length ? criteria : ['Nothing is known of the coming sky, so they span the whole season.']),
    ...(inputs.forecasts && !request.forecast
      ? ['No forecast is loaded for this plan, and past ones only say how far to believe one.']
      : []),
  ];
}

/** Describes the source of the published prices, and of the other steps' prices. Empty if none is published. */
export function describePublishedPrices(
  { pricesUncertain, history }: SiteHistory,
  segments: readonly PriceSegment[],
  isPublished: boolean[],
): string[] {
  const hours = (isPublished.filter(Boolean).length * history.stepMinutes) / 60;
  if (hours === 0) return [];
  const rest = isPublished.every(Boolean)
    ? ''
    : ` For the rest, ${pricesUncertain ? 'past days’ prices stand in' : 'the usual prices hold'}.`;
  return [
    `Prices are known for ${formatNumber(hours, hours % 1 ? 1 : 0)} hours of the plan, from ${formatSegmentNames(segments) || 'the price history'}, and are not capped.${rest}`,
  ];
}
