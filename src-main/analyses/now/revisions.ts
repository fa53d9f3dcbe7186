// Numbers each day's plans as revisions, and stores the superseded ones.
import { describeRevisionChanges } from './changes';
import { getPlanEndMs, getPlanDate, type RevisionInfo, type NowPlan, type NowResult, type Revision } from './result';
import { simulateNow } from './simulation';

/** Each revision takes about 100 kB, which the screen loads with the plan. */
export const MAX_REVISION_COUNT = 40;

export function toRevision({ revisions: _, outlooks: __, ...plan }: NowResult, issue: RevisionInfo): Revision {
  const { typicalIndex, leading, declarations } = simulateNow({ plan });
  return {
    ...plan,
    issue,
    scenarios: [plan.scenarios[typicalIndex]],
    meanProfit: leading.outcome.profit.mean,
    declaration: declarations[60],
  };
}

/**
 * Returns the stored revisions and the plan of `result`, oldest first. `createdMs` is the issue time of a plan that has
 * none.
 */
export function listRevisions(result: NowResult, createdMs: number): Revision[] {
  const current = toRevision(result, result.issue ?? { revision: 1, issuedMs: createdMs, changes: null });
  return [...(result.revisions ?? []), current].sort((a, b) => a.issue.issuedMs - b.issue.issuedMs);
}

/**
 * Returns `plan` as the next revision of its date. Changes are relative to that date's last revision, or else the last
 * one that covers its start.
 */
export function createNextRevision(plan: NowPlan, earlier: readonly Revision[], issuedMs: number): NowResult {
  const sameDay = earlier.filter((other) => getPlanDate(other) === getPlanDate(plan));
  const previousRevision =
    sameDay.at(-1) ?? earlier.findLast((other) => other.startMs <= plan.startMs && plan.startMs < getPlanEndMs(other));
  const revision = 1 + Math.max(0, ...sameDay.map(({ issue }) => issue.revision));
  const issue: RevisionInfo = { revision, issuedMs, changes: null };
  return {
    ...plan,
    issue: {
      ...issue,
      changes: previousRevision ? describeRevisionChanges(previousRevision, toRevision(plan, issue)) : null,
    },
    revisions: earlier.slice(-MAX_REVISION_COUNT),
  };
}

interface IssuePlanOptions {
  plan: NowPlan;
  previous?: { value: NowResult; madeAt: string };
  issuedMs: number;
}

/** Returns `plan` as the revision after `previous`. It simulates both, so it is a worker's task. */
export const issuePlan = ({ plan, previous, issuedMs }: IssuePlanOptions): NowResult =>
  createNextRevision(plan, previous ? listRevisions(previous.value, Date.parse(previous.madeAt)) : [], issuedMs);
