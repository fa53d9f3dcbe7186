// The summary metrics of one policy against a baseline, for the playbook editor.
import { countForcedStops } from '../../model/totals';
import {
  computePolicyEarnings,
  computePolicyGain,
  computePolicyTotals,
  type BacktestResult,
  type PolicyGain,
} from './result';

export interface PolicyScore {
  days: number;
  profit: number;
  forcedStops: number;
  lowTankStops: number;
  gain: PolicyGain;
  /** `gain` as a fraction of the baseline's earnings. Null if those are not positive. */
  gainShare: number | null;
}

export function computePolicyScore(result: BacktestResult, policy: string, baseline: string): PolicyScore {
  const totals = computePolicyTotals(result, policy);
  const gain = computePolicyGain(result, policy, baseline);
  const baselineEarnings = computePolicyEarnings(result, baseline);
  return {
    days: result.dates.length,
    profit: totals.profit,
    forcedStops: countForcedStops(totals),
    lowTankStops: totals.lowTankStops,
    gain,
    gainShare: baselineEarnings > 0 ? gain.difference / baselineEarnings : null,
  };
}
