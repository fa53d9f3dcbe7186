import { isPolicyId } from '../../optimization/policies/catalogue';
import { listPolicyIds, type BacktestResult } from '../backtest/result';
import { formatDispatchGainHeadline, listDispatchGainWarnings } from './findings';
import type { CheckResult } from './result';

export interface LogComparison {
  sentence: string;
  note: string;
}

/**
 * Returns the check's gain over the logged operation, to precede a back-test. Undefined if there is none, or the
 * back-test has a custom playbook.
 */
export function describeGainOverLog(
  backtest: BacktestResult,
  check: CheckResult | undefined,
): LogComparison | undefined {
  if (!check?.worth || !listPolicyIds(backtest).every(isPolicyId)) return undefined;
  const basis = `That is against ${check.log.synthetic ? 'a synthetic' : 'the plant’s own'} log, on its days.`;
  return {
    sentence: formatDispatchGainHeadline(check.worth, check.inputs.tariff.currency),
    note: [
      basis,
      ...listDispatchGainWarnings(check),
      'The back-test below is against other ways to run the plant.',
    ].join(' '),
  };
}
