// The intervals in which a submitted offer will be missed, and the imbalance cost.
import { sum } from '../../util/numbers';
import { getIntervalEndMs, isRevised } from './day-ahead-schedule';
import type { OfferInterval } from './schema';

export interface OfferImbalance {
  kind: 'shortfall' | 'surplus';
  /** Merged time ranges of consecutive intervals. */
  spans: [fromMs: number, toMs: number][];
  /** The absolute difference between the offers and the mean output. */
  energyMWh: number;
  /** The value of `energyMWh` at each interval's price. */
  value: number;
  /** The imbalance charge, in addition to `value`. */
  imbalanceCost: number;
}

function summariseImbalance(kind: OfferImbalance['kind'], intervals: OfferInterval[]): OfferImbalance {
  const spans: OfferImbalance['spans'] = [];
  for (const interval of intervals) {
    const last = spans.at(-1);
    if (last?.[1] === interval.startMs) last[1] = getIntervalEndMs(interval);
    else spans.push([interval.startMs, getIntervalEndMs(interval)]);
  }
  const energies = intervals.map(({ offerMWe, meanMWe, minutes }) => (Math.abs(offerMWe - meanMWe) * minutes) / 60);
  return {
    kind,
    spans,
    energyMWh: sum(energies),
    value: sum(energies.map((mwh, i) => mwh * intervals[i].price)),
    imbalanceCost: sum(intervals.map(({ imbalanceCost }) => imbalanceCost)),
  };
}

/** Returns the shortfall, then the surplus, omitting either if it has no intervals. */
export function listOfferImbalances(schedule: readonly OfferInterval[]): OfferImbalance[] {
  const missed = schedule.filter(isRevised);
  const shortfalls = missed.filter(({ offerMWe, p50MWe }) => offerMWe > p50MWe);
  const surpluses = missed.filter((interval) => !shortfalls.includes(interval));
  return [summariseImbalance('shortfall', shortfalls), summariseImbalance('surplus', surpluses)].filter(
    ({ spans }) => spans.length > 0,
  );
}
