// Converts the forecasts available at a given time into weights of historical days.
import { memoise } from '../util/memoise';
import { sum } from '../util/numbers';
import { DAY_MS } from '../util/time';
import { countIssuedBy, getMemberWeights, type DniForecast, type ForecastRun } from './forecast';
import { createLikelihoodEstimator, type ForecastMembers } from './forecast-likelihood';
import { computeDayIndex, HalfDayIndexer, hasAnyHalf, type HalfDayIndices } from './half-day-indices';
import type { Outlook, PastOutlook } from './forecast-outlook';
import {
  computeLeadIndex,
  MAX_LEAD,
  listDayPredictions,
  ForecastVerifier,
  type VerificationPair,
  type ForecastSkill,
} from './forecast-skill';
import { getMonthOfDay, type StepSeries } from './step-series';

type KnownOutlook = PastOutlook['outlook'];

/** The typical clear-sky index of each outlook. */
const OUTLOOK_INDEXES: Record<KnownOutlook, number> = { clear: 0.95, mixed: 0.6, overcast: 0.2 };

/** A quantised forecast has `classes` non-zero index classes, and its key changes after every `days` verified days. */
const QUANTISATION = { classes: 6, days: 15 };

/** Returns a historical day's likelihood ratio relative to climatology. */
export type DayWeight = (pastDay: number) => number;

/** The weights that a forecast implies for one day. */
export interface DayLikelihood {
  /** The skill of the past forecasts that were used for calibration. */
  skill: ForecastSkill;
  weightOf: DayWeight;
}

/**
 * Returns the weight of a period by its first step: the product of the weights of its calendar days. Days from `endDay`
 * onwards are incomplete, so their weather is not read.
 */
export function createPeriodWeight(
  history: StepSeries,
  days: readonly (DayWeight | undefined)[],
  endDay: number,
): (start: number) => number {
  return (start) => {
    const first = history.dayOf(start);
    return days.reduce(
      (weight, getWeight, dayOffset) =>
        weight * (getWeight && first + dayOffset < endDay ? getWeight(first + dayOffset) : 1),
      1,
    );
  };
}

const toHalfDayIndices = (outlook: KnownOutlook): HalfDayIndices => [
  OUTLOOK_INDEXES[outlook],
  OUTLOOK_INDEXES[outlook],
];

export class Forecaster {
  readonly halfDayIndices: HalfDayIndexer;
  private readonly runs: readonly ForecastRun[];
  private readonly ofRuns: ForecastVerifier;
  private readonly ofOutlooks: ForecastVerifier;
  private readonly believerFor = memoise(
    ({
      day,
      lead,
      pairs,
    }: {
      record: ForecastVerifier;
      day: number;
      lead: number;
      pairs: readonly VerificationPair[];
    }) => createLikelihoodEstimator(lead, pairs, this.halfDayIndices.season(day)),
    ({ record, day, lead, pairs }) => `${record === this.ofRuns} ${getMonthOfDay(day).month} ${lead} ${pairs.length}`,
  );

  /** `days` define the seasonal statistics. No forecast is verified until `learnUntil` is called. */
  constructor(
    history: StepSeries,
    days: readonly number[],
    { runs = [], outlooks = [] }: { runs?: readonly ForecastRun[]; outlooks?: readonly PastOutlook[] },
  ) {
    this.halfDayIndices = new HalfDayIndexer(history, days);
    this.runs = runs;
    this.ofRuns = new ForecastVerifier(this.halfDayIndices, listDayPredictions(this.halfDayIndices, runs));
    this.ofOutlooks = new ForecastVerifier(
      this.halfDayIndices,
      outlooks.map(({ day, ahead, outlook }) => ({ day, lead: ahead + 1, said: toHalfDayIndices(outlook) })),
    );
  }

  /** Verifies the forecasts and outlooks for days before `endDay`. */
  learnUntil(endDay: number): this {
    this.ofRuns.learnUntil(endDay);
    this.ofOutlooks.learnUntil(endDay);
    return this;
  }

  skills(): ForecastSkill[] {
    return this.ofRuns.skills();
  }

  /** Returns the latest run issued by `atMs` that covers `day`. */
  runFor(day: number, atMs: number): ForecastRun | undefined {
    for (let i = countIssuedBy(this.runs, atMs) - 1; i >= 0; i--) {
      const run = this.runs[i];
      if (run.issuedMs < atMs - (MAX_LEAD + 1) * DAY_MS) break;
      if (hasAnyHalf(this.halfDayIndices.of(run, day))) return run;
    }
    return undefined;
  }

  fromArchive(day: number, atMs: number): DayLikelihood | undefined {
    const run = this.runFor(day, atMs);
    return run && this.fromForecast(day, { kind: 'single', members: [run] }, run.issuedMs);
  }

  /**
   * Like `fromArchive`, with the index quantised so that results can be cached. Days of one month with the same `key`
   * have equal weights, except for the last few days' verification.
   */
  roughlyFromArchive(day: number, atMs: number): (DayLikelihood & { key: string }) | undefined {
    const run = this.runFor(day, atMs);
    if (!run) return undefined;
    const index =
      Math.round(computeDayIndex(this.halfDayIndices.of(run, day)) * QUANTISATION.classes) / QUANTISATION.classes;
    const lead = computeLeadIndex(run.issuedMs, this.halfDayIndices.noonMs(day));
    const likelihood = this.believe(this.ofRuns, day, lead, [{ said: [index, index], share: 1 }]);
    return {
      ...likelihood,
      key: `${index} ${likelihood.skill.lead} ${Math.floor(likelihood.skill.days / QUANTISATION.days)}`,
    };
  }

  /** Returns undefined if the forecast does not cover `day`. */
  fromForecast(day: number, { kind, members }: DniForecast, issuedMs: number): DayLikelihood | undefined {
    const weights = getMemberWeights(kind, members.length);
    const knownMembers = members
      .map((member, m) => ({ said: this.halfDayIndices.of(member, day), share: weights[m] }))
      .filter(({ said }) => hasAnyHalf(said));
    const totalShare = sum(knownMembers.map(({ share }) => share));
    const normalized = knownMembers.map(({ said, share }) => ({ said, share: share / totalShare }));
    return knownMembers.length
      ? this.believe(this.ofRuns, day, computeLeadIndex(issuedMs, this.halfDayIndices.noonMs(day)), normalized)
      : undefined;
  }

  fromOutlook(day: number, dayOffset: number, outlook: Outlook = 'unknown'): DayLikelihood | undefined {
    if (outlook === 'unknown') return undefined;
    return this.believe(this.ofOutlooks, day, dayOffset + 1, [{ said: toHalfDayIndices(outlook), share: 1 }]);
  }

  private believe(verifier: ForecastVerifier, day: number, lead: number, members: ForecastMembers): DayLikelihood {
    const { skill, weight } = this.believerFor({ record: verifier, day, ...verifier.judging(lead) })(members);
    return { skill, weightOf: (pastDay) => weight(this.halfDayIndices.on(pastDay)) };
  }
}
