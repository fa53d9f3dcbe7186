// Day-ahead offers and imbalance costs.
import { mean, computePercentile } from '../util/numbers';
import type { StepResult } from '../model/simulator';

/** Imbalance penalties per MWh of surplus and of shortfall, as fractions of the price. */
export interface ImbalanceShares {
  surplusShare: number;
  shortfallShare: number;
}

export const getStepNetMWe = ({ soldMWe, boughtMWe }: StepResult): number => soldMWe - boughtMWe;

/** Returns the profit-maximising (newsvendor) quantile of net output, or 0.5 if both penalties are 0. */
export function computeOfferQuantile({ surplusShare, shortfallShare }: ImbalanceShares): number {
  return surplusShare + shortfallShare > 0 ? surplusShare / (surplusShare + shortfallShare) : 0.5;
}

/** Returns the imbalance cost per hour. It is non-negative at negative prices too. */
export function computeImbalanceCostPerHour(
  shares: ImbalanceShares,
  price: number,
  offerMWe: number,
  deliveredMWe: number,
): number {
  const surplusMWe = deliveredMWe - offerMWe;
  return Math.abs(price) * (surplusMWe > 0 ? shares.surplusShare * surplusMWe : -shares.shortfallShare * surplusMWe);
}

/** The offer for one interval, and statistics of net output over the scenarios. */
export interface Offer {
  offerMWe: number;
  meanMWe: number;
  p10MWe: number;
  p50MWe: number;
  p90MWe: number;
}

export function computeOffer(deliveredMWe: readonly number[], shares: ImbalanceShares): Offer {
  const [offerMWe, p10MWe, p50MWe, p90MWe] = [computeOfferQuantile(shares), 0.1, 0.5, 0.9].map((fraction) =>
    computePercentile(deliveredMWe, fraction),
  );
  return { offerMWe, meanMWe: mean(deliveredMWe), p10MWe, p50MWe, p90MWe };
}

/** Returns the mean net output over steps [`from`, `to`). */
export function computeMeanNetMWe(steps: readonly StepResult[], from: number, to: number): number {
  let total = 0;
  for (let k = from; k < to; k++) total += getStepNetMWe(steps[k]);
  return total / (to - from);
}

/** `yesterday` is the persistence baseline: each hour's latest output that is known at the time of the offer. */
export const OFFER_KINDS = ['best', 'mean', 'yesterday'] as const;
export type OfferKind = (typeof OFFER_KINDS)[number];

export interface Settlement {
  /** Imbalance cost by offer kind and day; 0 for a day without an offer. */
  dailyCosts: Record<OfferKind, number[]>;
  /** The `best` offer for each hour of each day; null for a day without an offer. */
  offersMWe: (number | null)[];
  hours: number;
  hoursUnderP10: number;
  hoursOverP90: number;
}
