import { computePercentile } from '../../util/numbers';
import type { Plan } from '../../model/plan';
import { CVAR_TAIL_FRACTION, computeMeanCvar, type Problem } from '../problem';
import { CandidatePlan } from './candidate-plan';
import { createKernel, LANES, type SimulationKernel } from './kernel';

/** A trial is first evaluated on this many SIMD vectors of scenarios; the count then doubles. */
const INITIAL_VECTOR_COUNT = 6;
/** A trial is rejected early if its estimated gain is this many standard errors below the threshold. */
const REJECTION_STANDARD_ERRORS = 1.2;

/** Evaluates trial changes against the accepted plan, resuming the simulation at the first changed step. */
export class IncrementalEvaluator {
  readonly draft: CandidatePlan;
  /** The accepted plan's objective value. */
  objective = 0;
  private trialObjective = 0;
  private readonly kernel: SimulationKernel;
  private readonly keptValues: Float32Array;
  /** Scenario weights under the accepted plan. With a risk weight, scenarios in the CVaR tail have more. */
  private readonly weights: Float32Array;
  private readonly riskWeight: number;

  constructor(problem: Problem, plan: Plan, overflowCost = 0) {
    this.kernel = createKernel(problem, overflowCost);
    this.draft = new CandidatePlan(problem, this.kernel.plan);
    this.riskWeight = problem.objective.riskWeight;
    this.keptValues = new Float32Array(problem.scenarios.length);
    this.weights = new Float32Array(problem.scenarios.length).fill(1);
    this.draft.load(plan);
    this.draft.keep();
    this.kernel.run(0, 0, this.kernel.vectors);
    this.trialObjective = computeMeanCvar(this.kernel.values, this.riskWeight);
    this.keepFrom(0);
  }

  /**
   * Returns the trial's objective minus the accepted plan's. With a `threshold`, it may return −Infinity after a prefix
   * of the scenarios, so every prefix must be representative.
   */
  gain(threshold = -Infinity): number {
    const { kernel, keptValues, weights } = this;
    const { values, vectors } = kernel;
    const { resumeAt } = this.draft;
    let total = 0;
    let sumOfSquares = 0;
    for (let done = 0, end = INITIAL_VECTOR_COUNT; done < vectors; done = end, end *= 2) {
      if (threshold === -Infinity || end * 1.5 > vectors) end = vectors;
      kernel.run(resumeAt, done, end);
      const count = Math.min(end * LANES, values.length);
      for (let i = done * LANES; i < count; i++) {
        const change = weights[i] * (values[i] - keptValues[i]);
        total += change;
        sumOfSquares += change * change;
      }
      // Reject early a trial that has had no effect so far and removes no set-point change.
      if (sumOfSquares === 0 && end < vectors && this.draft.addedEdges() >= 0) return -Infinity;
      const mean = total / count;
      const variance = Math.max(0, sumOfSquares / count - mean * mean);
      if (mean + REJECTION_STANDARD_ERRORS * Math.sqrt(variance * (1 / count - 1 / values.length)) < threshold)
        return -Infinity;
    }
    this.trialObjective = computeMeanCvar(values, this.riskWeight);
    return this.trialObjective - this.objective;
  }

  /** Accepts the trial that `gain` last evaluated. */
  keep(): void {
    this.keepFrom(this.draft.resumeAt);
    this.draft.keep();
  }

  private keepFrom(resumeAt: number): void {
    const { kernel, keptValues, weights, riskWeight } = this;
    kernel.keep(resumeAt);
    keptValues.set(kernel.values);
    this.objective = this.trialObjective;
    if (riskWeight === 0) return;
    const valueAtRisk = computePercentile(keptValues, CVAR_TAIL_FRACTION);
    const count = keptValues.reduce((tailCount, value) => tailCount + Number(value <= valueAtRisk), 0);
    keptValues.forEach(
      (value, i) => (weights[i] = 1 - riskWeight + (value <= valueAtRisk ? (riskWeight * weights.length) / count : 0)),
    );
  }
}
