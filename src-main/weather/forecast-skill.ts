// Forecast verification: past forecasts against observations, by lead time.
import { mean } from '../util/numbers';
import { HOUR_MS } from '../util/time';
import type { ForecastRun } from './forecast';
import { computeDayIndex, hasBothHalves, type HalfDayIndexer, type HalfDayIndices } from './half-day-indices';
import { getSeriesSpan } from './series';

/** With fewer days, skill is reported as assumed. This is also the weight of the prior skill, in days. */
export const MIN_SKILL_DAYS = 30;
/** The prior correlation at lead 1, and its decay factor per further day. */
const PRIOR_SKILL = { correlation: 0.6, keptPerDay: 0.8 };
/** Lead 0 covers this many hours before noon. Each further lead covers 24 h. */
const SAME_MORNING_HOURS = 6;
export const MAX_LEAD = 8;

/** 0 for a forecast of the same morning, 1 for one that is issued 6 to 30 hours before the day's noon, and so on. */
export function computeLeadIndex(issuedMs: number, noonMs: number): number {
  return Math.max(0, Math.floor(((noonMs - issuedMs) / HOUR_MS - SAME_MORNING_HOURS) / 24) + 1);
}

/** Returns the range of issue times of `lead`, in hours before the day's noon. */
export const getLeadHourRange = (lead: number): [number, number] => [
  Math.max(0, SAME_MORNING_HOURS + 24 * (lead - 1)),
  SAME_MORNING_HOURS + 24 * lead,
];

export const getPriorCorrelation = (lead: number): number =>
  PRIOR_SKILL.correlation * PRIOR_SKILL.keptPerDay ** Math.max(0, lead - 1);

/** The forecast (`said`) for one day at one lead time. */
export interface DayPrediction {
  day: number;
  lead: number;
  said: HalfDayIndices;
}

export interface VerificationPair extends DayPrediction {
  came: HalfDayIndices;
}

/** Forecast skill at one lead time. Errors are in the daily clear-sky index. */
export interface ForecastSkill {
  lead: number;
  days: number;
  /** The correlation of forecasts with observations; null if either is constant. */
  correlation: number | null;
  /** The correlation used for planning: `correlation` shrunk towards the prior, by `days`. */
  believed: number;
  /** The mean of forecast minus observation. */
  bias: number | null;
  meanError: number | null;
}

export function computeMoments(values: readonly number[]): { mean: number; variance: number } {
  const centre = mean(values);
  return { mean: centre, variance: mean(values.map((value) => (value - centre) ** 2)) };
}

export function computeForecastSkill(lead: number, pairs: readonly VerificationPair[]): ForecastSkill {
  const [predicted, observed] = [
    pairs.map((pair) => computeDayIndex(pair.said)),
    pairs.map((pair) => computeDayIndex(pair.came)),
  ];
  const [a, b] = [computeMoments(predicted), computeMoments(observed)];
  const covariance = mean(predicted.map((value, i) => (value - a.mean) * (observed[i] - b.mean)));
  const varies = a.variance > 1e-9 && b.variance > 1e-9;
  const correlation = varies ? covariance / Math.sqrt(a.variance * b.variance) : null;
  const days = pairs.length;
  return {
    ...{ lead, days, correlation },
    believed: (days * (correlation ?? 0) + MIN_SKILL_DAYS * getPriorCorrelation(lead)) / (days + MIN_SKILL_DAYS),
    bias: days ? a.mean - b.mean : null,
    meanError: days ? mean(predicted.map((value, i) => Math.abs(value - observed[i]))) : null,
  };
}

/** Lists the latest prediction of `runs` for each lead time and fully covered day. */
export function listDayPredictions(indexer: HalfDayIndexer, runs: readonly ForecastRun[]): DayPrediction[] {
  const { history } = indexer;
  const getDayIndex = (ms: number): number => history.dayOf(history.stepAt(ms));
  const latest = new Map<number, DayPrediction>();
  for (const run of runs) {
    const { startMs, endMs } = getSeriesSpan([run], 'dniWM2');
    for (let day = getDayIndex(startMs); day <= getDayIndex(endMs - 1); day++) {
      const lead = computeLeadIndex(run.issuedMs, indexer.noonMs(day));
      if (lead > MAX_LEAD) break;
      const predicted = indexer.of(run, day);
      if (hasBothHalves(predicted)) latest.set(day * (MAX_LEAD + 1) + lead, { day, lead, said: predicted });
    }
  }
  return [...latest.values()];
}

/** Pairs one source's predictions with the observations of completed days. */
export class ForecastVerifier {
  private readonly waiting: DayPrediction[];
  private readonly byLead: VerificationPair[][] = [];

  constructor(
    private readonly halfDayIndices: HalfDayIndexer,
    predictions: readonly DayPrediction[],
  ) {
    this.waiting = predictions.toSorted((a, b) => b.day - a.day);
  }

  /** Verifies the predictions for days before `endDay`. No other day's weather is read. */
  learnUntil(endDay: number): this {
    while (this.waiting.length > 0 && this.waiting[this.waiting.length - 1].day < endDay) {
      const prediction = this.waiting.pop() as DayPrediction;
      const observed = this.halfDayIndices.on(prediction.day);
      if (hasBothHalves(observed)) (this.byLead[prediction.lead] ??= []).push({ ...prediction, came: observed });
    }
    return this;
  }

  /**
   * Returns the pairs of the shortest lead from `lead` upwards that has `MIN_SKILL_DAYS` days, or else those of `lead`.
   */
  judging(lead: number): { lead: number; pairs: readonly VerificationPair[] } {
    const longer = this.byLead.findIndex((pairs, otherLead) => otherLead >= lead && pairs?.length >= MIN_SKILL_DAYS);
    const chosen = longer < 0 ? lead : longer;
    return { lead: chosen, pairs: this.byLead[chosen] ?? [] };
  }

  /** Returns the skill of each lead that has data. */
  skills(): ForecastSkill[] {
    return this.byLead.flatMap((pairs, lead) => computeForecastSkill(lead, pairs));
  }
}
