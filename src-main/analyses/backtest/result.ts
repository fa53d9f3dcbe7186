// The back-test result type, and the metrics derived from it.
import type { z } from 'zod';
import { sum } from '../../util/numbers';
import { isPolicyId, POLICIES } from '../../optimization/policies/catalogue';
import { OFFER_KINDS, type OfferKind, type Settlement } from '../../optimization/day-ahead-offer';
import { addTotals, type Totals } from '../../model/totals';
import { computeGainBreakdown, type GainBreakdown } from '../outcomes/gain-breakdown';
import { computePairedDifference, type PairedDifference } from '../outcomes/statistics';
import { describePerfectKnowledge } from '../inputs/beyond-paper';
import { groupByMonth } from '../outcomes/layout';
import { mapValues } from '../outcomes/serialize';
import type { backtestResultSchema, PolicyRun } from './schema';

export type BacktestResult = z.output<typeof backtestResultSchema>;

/** Stored heat and weather persistence correlate days for up to a week. */
const MAX_BOOTSTRAP_BLOCK_DAYS = 7;
const PERFECT_KNOWLEDGE_ID = 'perfect';

export const listPolicyIds = ({ policies }: BacktestResult): string[] => Object.keys(policies);

export function getPolicyName({ policies, inputs }: BacktestResult, id: string): string {
  if (id === PERFECT_KNOWLEDGE_ID) return describePerfectKnowledge(inputs, POLICIES[id]).name;
  return isPolicyId(id) ? POLICIES[id].name : (policies[id].name ?? id);
}

export const isPerfectKnowledgePolicy = (id: string): boolean => id === PERFECT_KNOWLEDGE_ID;

/** Returns the id of the policy that the findings describe. */
export const getPrimaryPolicy = (result: BacktestResult): string => listPolicyIds(result)[0];

/**
 * Returns the baseline of the gain chart: a custom playbook, or else the last implementable policy other than
 * `forecast`.
 */
export const getBaselinePolicy = (result: BacktestResult): string =>
  listPolicyIds(result).find((id) => !isPolicyId(id) && id !== getPrimaryPolicy(result)) ??
  listPolicyIds(result).findLast((id) => !isPerfectKnowledgePolicy(id) && id !== 'forecast') ??
  PERFECT_KNOWLEDGE_ID;

export function computePolicyTotals({ policies }: BacktestResult, policy: string): Totals {
  return addTotals(policies[policy].daily);
}

/** Returns the value of the usable stored heat at the end of each day, in the tariff's currency. */
function computeDailyCredits({ policies, creditPerMWh, inputs }: BacktestResult, policy: string): number[] {
  const { capacityMWh, minFraction } = inputs.plant.storage;
  return policies[policy].storageMWh.map((level) => creditPerMWh * (level - capacityMWh * minFraction));
}

export const computeStorageCredit = (result: BacktestResult, policy: string): number =>
  computeDailyCredits(result, policy).at(-1) ?? 0;

/** Returns profit plus the final storage credit. Policies are compared by this metric. */
export function computePolicyEarnings(result: BacktestResult, policy: string): number {
  return computePolicyTotals(result, policy).profit + computeStorageCredit(result, policy);
}

/**
 * Returns each day's profit plus its change in storage credit, so that heat carried overnight adds no noise to a
 * comparison.
 */
export function computeDailyEarnings(result: BacktestResult, policy: string): number[] {
  const credits = computeDailyCredits(result, policy);
  return result.policies[policy].daily.map(({ profit }, i) => profit + credits[i] - (credits[i - 1] ?? 0));
}

/**
 * Returns the policy's earnings as a fraction of perfect knowledge's. Null if that was not run, or its earnings are not
 * positive.
 */
export function computeShareOfPerfectKnowledge(result: BacktestResult, policy: string): number | null {
  const perfectEarnings =
    PERFECT_KNOWLEDGE_ID in result.policies ? computePolicyEarnings(result, PERFECT_KNOWLEDGE_ID) : 0;
  return perfectEarnings > 0 ? computePolicyEarnings(result, policy) / perfectEarnings : null;
}

/** Returns the total of `dailyValues` minus `baselineValues`, with a 95% block-bootstrap interval. */
export function computeTotalDifference(
  { inputs }: BacktestResult,
  dailyValues: readonly number[],
  baselineValues: readonly number[],
): PairedDifference {
  const [a, b] = [dailyValues, baselineValues].map((values) => values.map((value) => value * values.length));
  return computePairedDifference(
    a,
    b,
    Math.min(MAX_BOOTSTRAP_BLOCK_DAYS, Math.round(Math.cbrt(a.length))),
    inputs.settings.seed,
  );
}

export interface PolicyGain extends PairedDifference {
  policy: string;
  against: string;
  parts: GainBreakdown;
}

export function computePolicyGain(result: BacktestResult, policy: string, against: string): PolicyGain {
  const gain = computeTotalDifference(
    result,
    computeDailyEarnings(result, policy),
    computeDailyEarnings(result, against),
  );
  const heatLeft = computeStorageCredit(result, policy) - computeStorageCredit(result, against);
  return {
    ...{ policy, against, ...gain },
    // Perfect knowledge is an upper bound, so the difference needs no significance test.
    clear: isPerfectKnowledgePolicy(against) ? Math.abs(gain.difference) > 0.005 : gain.clear,
    parts: computeGainBreakdown(computePolicyTotals(result, policy), computePolicyTotals(result, against), heatLeft),
  };
}

/**
 * Returns the gain of `policy` over each other policy: the highest-earning baseline first, and perfect knowledge last.
 */
export function listPolicyGains(result: BacktestResult, policy: string = getPrimaryPolicy(result)): PolicyGain[] {
  return listPolicyIds(result)
    .filter((id) => id !== policy)
    .map((id) => computePolicyGain(result, policy, id))
    .sort(
      (a, b) =>
        Number(isPerfectKnowledgePolicy(a.against)) - Number(isPerfectKnowledgePolicy(b.against)) ||
        a.difference - b.difference,
    );
}

export interface OfferOutcome {
  kind: OfferKind;
  imbalanceCost: number;
  /** Profit minus `imbalanceCost`. */
  settledProfit: number;
  /** The imbalance cost that the `best` offers save relative to this kind. Null for `best`. */
  saving: PairedDifference | null;
}

export interface SettlementSummary extends Pick<Settlement, 'hours'> {
  policy: string;
  offers: OfferOutcome[];
  shareUnderP10: number;
  shareOverP90: number;
}

/** Returns the imbalance settlement by offer kind, or null if `policy` submitted no day-ahead schedule. */
export function summariseSettlement(
  result: BacktestResult,
  policy: string = getPrimaryPolicy(result),
): SettlementSummary | null {
  const { settlement } = result.policies[policy];
  if (!settlement?.hours) return null;
  const { dailyCosts, hours, hoursUnderP10, hoursOverP90 } = settlement;
  const offers = OFFER_KINDS.map((kind) => ({
    kind,
    imbalanceCost: sum(dailyCosts[kind]),
    settledProfit: computePolicyTotals(result, policy).profit - sum(dailyCosts[kind]),
    saving: kind === 'best' ? null : computeTotalDifference(result, dailyCosts[kind], dailyCosts.best),
  }));
  return { policy, offers, hours, shareUnderP10: hoursUnderP10 / hours, shareOverP90: hoursOverP90 / hours };
}

type MonthProfit = { month: string; label: string; days: number; profit: Record<string, number> };

/** Returns each month of `groupByMonth`, with its count of days and each policy's profit. */
export function computeMonthlyProfits({ dates, policies }: BacktestResult): MonthProfit[] {
  return groupByMonth(dates).map(({ month, label, indices }) => {
    const profit = mapValues(policies, ({ daily }: PolicyRun) => sum(indices.map((day) => daily[day].profit)));
    return { month, label, days: indices.length, profit };
  });
}
