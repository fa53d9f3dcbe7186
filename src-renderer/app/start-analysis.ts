// Starts an analysis, asking for confirmation if it would overwrite a more complete result.
import type { BacktestRequest } from '../../src-main/analyses/backtest/request';
import { listPolicyIds, getPolicyName, type BacktestResult } from '../../src-main/analyses/backtest/result';
import type { AnalysisKind, ResultOf } from '../../src-main/app/contract';
import { formatNumber } from '../../src-main/util/table';
import { isMethodId, METHODS } from '../../src-main/optimization/methods/catalogue';
import { countMaxBacktestDays, listBacktestYears } from '../screens/backtest/testing-years';
import { callChannel } from './bridge';
import { reportBlockingDraft } from './drafts';
import { prompts } from './questions.svelte';
import { app } from './state.svelte';
import { formatCountWithNoun, formatConjunction } from './text';

function listBacktestLosses(result: BacktestResult, request: BacktestRequest): string[] {
  const days = countMaxBacktestDays(request, listBacktestYears(app.project));
  const hasPolicy = (id: string): boolean =>
    !id.startsWith('own-') || app.document.ownPlans.some((userPlan) => userPlan.id === id);
  // The 1% tolerance ignores a leap day.
  const isShorter = days < 0.99 * result.dates.length;
  return [
    ...(isShorter ? [`${formatCountWithNoun(result.dates.length, 'day')} in place of ${formatNumber(days)}`] : []),
    ...listPolicyIds(result)
      .filter((id) => hasPolicy(id) && !request.policies.includes(id))
      .map((id) => getPolicyName(result, id)),
  ];
}

/**
 * By kind, lists what the saved result has that the next run would lack. Daily plans and annual sweeps retain their
 * earlier results.
 */
const LOSS_LISTERS: { [K in AnalysisKind]?: (result: ResultOf<K>) => string[] } = {
  backtest: (result) => listBacktestLosses(result, app.document.requests.backtest),
  study({ plans, perfect, sensitivity }) {
    const { methods, sensitivity: isSensitivityRequested } = app.document.settings;
    return [...plans.map(({ id }) => id), ...(perfect ? ['pk'] : [])]
      .flatMap((id) => (isMethodId(id) && !methods.includes(id) ? [METHODS[id].name] : []))
      .concat(sensitivity && !isSensitivityRequested ? ['the sensitivity'] : []);
  },
  risk: ({ weights }) =>
    weights.length > app.document.requests.risk.weights.length
      ? [formatCountWithNoun(weights.length, 'risk weight')]
      : [],
  whatIf({ request, cases }) {
    const { kind, study } = app.document.requests.whatIf;
    if (request.kind === 'months') return kind === 'months' ? [] : ['a study of each month'];
    return kind === 'sweep' && !study && cases.some(({ figures }) => figures) ? ['a month’s study of each case'] : [];
  },
  check: ({ worth }) => (worth && !app.document.requests.check.worth ? ['what the playbook would have earned'] : []),
};

async function confirmReplaceResult<K extends AnalysisKind>(
  kind: K,
  listLosses = LOSS_LISTERS[kind],
): Promise<boolean> {
  const saved = listLosses && app.project.results[kind] && (await callChannel('result.get', { kind, stored: true }));
  const losses = saved ? listLosses(saved.value as ResultOf<K>) : [];
  if (losses.length === 0) return true;
  const title = app.project.results[kind]?.title;
  const answer = await prompts.ask({
    title: `Replace the larger ${title}?`,
    text: `The project keeps one ${title}. Unlike the new one, the present one has ${formatConjunction(losses)}. To keep it too, export it first.`,
    choices: ['Replace it'],
    decline: 'Keep it',
  });
  return answer !== null;
}

/** Asks for confirmation if running `request` would overwrite a more complete back-test. */
export const confirmReplaceBacktest = (request: BacktestRequest): Promise<boolean> =>
  confirmReplaceResult('backtest', (result) => listBacktestLosses(result, request));

/** Starts the job of `kind`. A `now` job computes only the orders, and cancels any running fixed-plan search. */
export async function startAnalysis(kind: AnalysisKind): Promise<void> {
  if (reportBlockingDraft() || !(await confirmReplaceResult(kind))) return;
  if (kind === 'now') await callChannel('job.cancel', { kind });
  await callChannel('job.start', { kind, variant: kind === 'now' ? 'orders' : undefined });
}
