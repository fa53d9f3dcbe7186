/**
 * `optimal`: HiGHS closed the gap to `GAP_TOLERANCE`.
 * `tripOnly`: optimal under the `trip` rules, which proves nothing for this plant because it throttles.
 * `nearestPlant`: optimal for the plant's approximation in the paper's model.
 * `timeLimit`: the time limit or, for an exact `pk` plan, the node limit was reached.
 * `stopped`: stopped by the user.
 * `skipped`: the time limit was 0, so the plan is the search result.
 * `failed`: any other termination.
 */
export const SOLVER_STATUSES = [
  'optimal',
  'tripOnly',
  'nearestPlant',
  'timeLimit',
  'stopped',
  'skipped',
  'failed',
] as const;
export type SolverStatus = (typeof SOLVER_STATUSES)[number];

/** The relative MIP gap at which a solve terminates as optimal. */
export const GAP_TOLERANCE = 1e-4;

/** The outcome of a MILP solve. Reported profits never come from it. */
export interface SolverReport {
  status: SolverStatus;
  /** The simulated objective value of the returned plan. */
  objective: number;
  /**
   * Upper bound on the objective of any plan that never trips the receiver on full storage; null if none was proved.
   */
  bound: number | null;
  /** (bound − objective) ÷ |objective|. A negative value indicates an invalid bound. */
  gap: number | null;
  notes: string[];
}

export function computeRelativeGap(objective: number, bound: number | null): number | null {
  return bound === null ? null : (bound - objective) / Math.max(1, Math.abs(objective));
}

/** Creates the report for a plan with value `objective`. The status becomes `failed` if that exceeds `bound`. */
export function createSolverReport(
  objective: number,
  { status, bound, notes }: Omit<SolverReport, 'objective' | 'gap'>,
): SolverReport {
  const gap = computeRelativeGap(objective, bound);
  const report = { status, objective, bound, gap, notes };
  if (gap !== null && gap < -GAP_TOLERANCE)
    return {
      ...report,
      status: 'failed',
      notes: [...notes, 'The plan earns more than the bound, so the bound is wrong.'],
    };
  if (status === 'optimal' && gap !== null && gap > 2 * GAP_TOLERANCE)
    return {
      ...report,
      notes: [...notes, 'This plan is simpler to follow than the proved optimum, and earns less by the gap.'],
    };
  return report;
}
