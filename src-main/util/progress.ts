/** A job's progress report. */
export interface Progress {
  /** From 0 to 1, roughly in proportion to time. */
  fraction: number;
  /** Short description of the current stage. */
  stage: string;
  /** Objective value of the incumbent plan, over the planning scenarios. */
  bestProfit?: number;
  /** Upper bound of the stochastic MILP, once HiGHS has proved one. */
  bound?: number | null;
  gap?: number | null;
}
