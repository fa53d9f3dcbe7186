// Groups reviewed hours into days, and totals their deviations from the plan.
import { sum } from '../../util/numbers';
import type { SiteClock } from '../now/site-clock';
import type { PastHour, PlannedHour } from './hours';

/** The running month is the last logged date and this many dates before it. */
const MONTH_DAYS = 31;
/** A day with fewer metered hours is incomplete, and is not shown as “yesterday”. */
const MIN_DAY_HOURS = 12;

export interface PastDay {
  /** The local ISO date. */
  date: string;
  hours: PastHour[];
  clock: SiteClock;
}

/**
 * `unsplit` combines `orders` and `model` where the log cannot separate them. `unknown` combines all three where
 * weather is missing.
 */
export const DEVIATION_CAUSES = ['sky', 'orders', 'model', 'unsplit', 'unknown'] as const;
export type DeviationCause = (typeof DEVIATION_CAUSES)[number];

export interface EnergyDeviation {
  energyMWh: number;
  /** At each hour's price. */
  value: number;
}

export type Outage = NonNullable<PlannedHour['outages']>[number];

export interface PeriodReview {
  meteredHours: number;
  meteredMWh: number;
  /** The count of hours that a plan covered. The plan-related fields below are totals over those hours. */
  plannedHours: number;
  expectedMWh: number;
  /** `expectedMWh` according to each day's initial plan, before revisions with later starts. */
  initialExpectedMWh: number;
  offeredMWh: number;
  /** Metered minus expected output. `causes` sum to it, and omit any cause that applies to no hour. */
  difference: EnergyDeviation;
  causes: Partial<Record<DeviationCause, EnergyDeviation>>;
  /**
   * The extra stored heat due to deviating from the instructions; not included in `difference`. Null without a logged
   * level.
   */
  stored: EnergyDeviation | null;
  hoursUnder: number;
  hoursOver: number;
  sentHours: number;
  /** Energy under and over the submitted offers, summed over the offers' own intervals. */
  shortfallMWh: number;
  surplusMWh: number;
  /** Whether any hour differs from its sent offer by more than `marginMWe`. */
  offerMissed: boolean;
  /** Sorted by `fromMs`, with adjacent outages of one kind merged. */
  outages: Outage[];
  /** Whether an imbalance cost was set for any submitted offer. */
  missesPriced: boolean;
  /**
   * `imbalanceCost` is for submitted offers. `advisedImbalanceCost` is hypothetical, for the recommended offers in the
   * other hours.
   */
  imbalanceCost: number;
  advisedImbalanceCost: number;
  pricesKnown: boolean;
  synthetic: boolean;
}

/** Groups the sorted `hours` by date, for the running month that ends with the last hour before `toMs`. */
export function groupPastHoursByDay(hours: readonly PastHour[], clock: SiteClock, toMs = Infinity): PastDay[] {
  const last = hours.findLast(({ startMs }) => startMs < toMs);
  if (!last) return [];
  const fromMs = clock.instant(clock.date(last.startMs), -24 * MONTH_DAYS);
  const days: PastDay[] = [];
  for (const hour of hours.filter(({ startMs }) => startMs >= fromMs && startMs < toMs)) {
    const date = clock.date(hour.startMs);
    if (days.at(-1)?.date !== date) days.push({ date, hours: [], clock });
    days[days.length - 1].hours.push(hour);
  }
  return days;
}

/** Returns the last day with at least `MIN_DAY_HOURS` metered hours, or else the last day. */
export function findLastReviewableDay(days: readonly PastDay[]): PastDay | undefined {
  return days.findLast(({ hours }) => hours.length >= MIN_DAY_HOURS) ?? days.at(-1);
}

function attributeDeviation(
  meteredMWe: number,
  { meanMWe, followedMWe, correctedMWe }: PlannedHour,
): Partial<Record<DeviationCause, number>> {
  if (followedMWe === null) return { unknown: meteredMWe - meanMWe };
  const sky = followedMWe - meanMWe;
  return correctedMWe === null
    ? { sky, unsplit: meteredMWe - followedMWe }
    : { sky, model: correctedMWe - followedMWe, orders: meteredMWe - correctedMWe };
}

function mergeOutages(outages: readonly Outage[]): Outage[] {
  const merged: Outage[] = [];
  for (const outage of outages.toSorted((a, b) => a.fromMs - b.fromMs)) {
    const previous = merged.findLast(({ kind, toMs }) => kind === outage.kind && toMs >= outage.fromMs);
    if (previous) previous.toMs = Math.max(previous.toMs, outage.toMs);
    else merged.push({ ...outage });
  }
  return merged;
}

export function summarisePastHours(hours: readonly PastHour[]): PeriodReview {
  const planned = hours.flatMap(({ meteredMWe, planned }) =>
    planned ? { ...planned, meteredMWe, causes: attributeDeviation(meteredMWe, planned) } : [],
  );
  type Hour = (typeof planned)[number];
  const sumHours = (getValue: (hour: Hour) => number | boolean): number =>
    sum(planned.map((hour) => Number(getValue(hour))));
  const sumDeviation = (getPowerMWe: (hour: Hour) => number): EnergyDeviation => ({
    energyMWh: sumHours(getPowerMWe),
    value: sumHours((hour) => getPowerMWe(hour) * hour.price),
  });
  const getShortfall = ({ shortfallMWh, offerMWe, meteredMWe }: Hour): number =>
    shortfallMWh ?? Math.max(0, offerMWe - meteredMWe);
  const getSurplus = (hour: Hour): number => Math.max(0, getShortfall(hour) + hour.meteredMWe - hour.offerMWe);
  const presentCauses = DEVIATION_CAUSES.filter((cause) => planned.some(({ causes }) => cause in causes));
  return {
    meteredHours: hours.length,
    meteredMWh: sum(hours.map(({ meteredMWe }) => meteredMWe)),
    plannedHours: planned.length,
    expectedMWh: sumHours(({ meanMWe }) => meanMWe),
    initialExpectedMWh: sumHours(({ initialMeanMWe, meanMWe }) => initialMeanMWe ?? meanMWe),
    offeredMWh: sumHours(({ offerMWe }) => offerMWe),
    difference: sumDeviation(({ meteredMWe, meanMWe }) => meteredMWe - meanMWe),
    causes: Object.fromEntries(presentCauses.map((cause) => [cause, sumDeviation(({ causes }) => causes[cause] ?? 0)])),
    stored: planned.some(({ stored }) => stored)
      ? {
          energyMWh: sumHours(({ stored }) => stored?.energyMWh ?? 0),
          value: sumHours(({ stored }) => stored?.value ?? 0),
        }
      : null,
    hoursUnder: sumHours(({ meteredMWe, p10MWe, marginMWe }) => meteredMWe < p10MWe - marginMWe),
    hoursOver: sumHours(({ meteredMWe, p90MWe, marginMWe }) => meteredMWe > p90MWe + marginMWe),
    sentHours: sumHours(({ sent }) => sent),
    shortfallMWh: sumHours((hour) => hour.sent && getShortfall(hour)),
    surplusMWh: sumHours((hour) => hour.sent && getSurplus(hour)),
    offerMissed: planned.some((hour) => hour.sent && getShortfall(hour) + getSurplus(hour) > hour.marginMWe),
    outages: mergeOutages(planned.flatMap(({ outages = [] }) => outages)),
    missesPriced: planned.some(({ sent, imbalanceCost }) => sent && imbalanceCost !== null),
    imbalanceCost: sumHours(({ sent, imbalanceCost }) => (sent && imbalanceCost) || 0),
    advisedImbalanceCost: sumHours(({ sent, imbalanceCost }) => (!sent && imbalanceCost) || 0),
    pricesKnown: planned.every(({ priceKnown }) => priceKnown),
    synthetic: hours.some(({ synthetic }) => synthetic),
  };
}
