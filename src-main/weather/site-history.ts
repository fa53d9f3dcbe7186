import { range } from '../util/numbers';
import { formatIsoDate } from '../util/time';
import type { Scenario } from '../model/scenario';
import type { StepSeries } from './step-series';
import { toNullableDni } from './readings';
import { listSeasonStarts } from './season';

/** The minimum number of historical days in the season that a plan requires. */
export const MIN_PAST_DAYS = 5;
export const MAX_ANALOGUE_COUNT = 100;

export interface RecordMetadata {
  startMs: number;
  endMs: number;
  /** A typical year has no calendar year, so all of it counts as past data. */
  typicalYear: boolean;
  /** A `tariff`, an undated `list` of a year's prices, or a `history`, whose prices are not known in advance. */
  prices: 'tariff' | 'list' | 'history';
  /** The longest interval of a price history. */
  priceMinutes?: number;
}

/** A site's historical data, with what is known at each step, for planning from any time within or after it. */
export class SiteHistory {
  readonly firstStep: number;
  readonly endStep: number;
  /** Whether each scenario has the prices of its own days, because future prices are unknown. */
  readonly pricesUncertain: boolean;
  /** Whether prices are uncertain but final at the end of each step. */
  readonly pricesSettleByStep: boolean;
  /** Whether prices differ from day to day. */
  readonly pricesVary: boolean;
  private readonly typicalYear: boolean;

  /** `steps` is the horizon length. */
  constructor(
    readonly history: StepSeries,
    readonly steps: number,
    metadata: RecordMetadata,
  ) {
    this.firstStep = history.stepAt(metadata.startMs);
    this.endStep = history.stepAt(metadata.endMs);
    this.pricesUncertain = metadata.prices === 'history';
    this.pricesSettleByStep = this.pricesUncertain && history.stepMinutes % (metadata.priceMinutes ?? 1) === 0;
    this.pricesVary = metadata.prices !== 'tariff';
    this.typicalYear = metadata.typicalYear;
  }

  /** Returns the day indices from the start of the data until before `endDay`. */
  daysBefore(endDay: number): number[] {
    const firstDay = this.history.dayOf(this.firstStep);
    const end = Math.min(endDay, this.history.dayOf(this.endStep - 1) + 1);
    return range(Math.max(0, end - firstDay)).map((i) => firstDay + i);
  }

  /** Returns the exclusive end step of the data known at `now`. An unfinished interval is not known. */
  knownUntil(now: number): number {
    if (this.typicalYear || now >= this.endStep) return this.endStep;
    const observed = this.history.observedBefore(now);
    return now - observed.length + 1 + observed.findLastIndex((dni) => !Number.isNaN(dni));
  }

  /** Returns the first steps of up to `maxCount` same-season periods that had ended by `now`. */
  season(now: number, steps: number = this.steps, maxCount?: number): number[] {
    return listSeasonStarts(this.history, {
      now,
      steps,
      firstStep: this.firstStep,
      knownUntil: this.knownUntil(now),
      most: maxCount,
    });
  }

  /** Returns the period from `start` as a scenario for a plan that starts at `now`. */
  scenario(start: number, now: number, steps: number = this.steps): Scenario {
    const { history } = this;
    return {
      label: formatIsoDate(history.startMsOf(start), history.site.utcOffsetHours),
      ...history.conditions(start, steps, this.pricesUncertain ? start : now),
      ...history.contract(now, steps),
      seenDniWM2: toNullableDni(history.read('seenDniWM2', start, steps)),
    };
  }
}
