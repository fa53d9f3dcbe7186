import { mean, sum } from '../../util/numbers';
import { createSeededRandom } from '../../util/random';
import { getUnitSetPoints, UNITS, type Plan, type Unit } from '../../model/plan';
import { simulatePlan, type StepResult } from '../../model/simulator';
import { computeHourlyRevenue } from '../money-unit';
import { evaluatePlan, type Problem } from '../problem';
import type { CandidatePlan, SetPointSeries } from './candidate-plan';
import { IncrementalEvaluator } from './incremental-evaluator';
import { proposeMove } from './moves';
import { computeOverflowPenalty } from './scale';

/** About 30 seconds of full-load revenue, which is 50 for the default plant and tariff. */
const MIN_ALLOWANCE_HOURS = 0.008152;

/** Returns the maximum objective loss that simplification may cause. */
export function computeSimplifyAllowance(problem: Problem, objective: number): number {
  const hourlyRevenue = mean(problem.scenarios.map((scenario) => computeHourlyRevenue(problem, scenario)));
  return Math.max(1e-3 * Math.abs(objective), MIN_ALLOWANCE_HOURS * hourlyRevenue);
}

export interface SimplifyRequest {
  problem: Problem;
  plan: Plan;
  /** The fraction of the allowance that may be spent on merging blocks. */
  spend?: number;
  /**
   * Marks a heuristic's plan: simplification must not improve it either, and its maximum receiver set-points are
   * preserved.
   */
  baseline?: boolean;
  neverOverfill?: boolean;
}

/** In steps of the grid. */
const PERTURBATION_STEPS = [1, -1, 2, -2, 5, -5, 10, -10, 30, -30];

const REPAIR_ATTEMPTS = 30_000;
const MIN_PERTURBATION = 1e-4;

type PlanEdit = () => void;

/** Applies the edits that lose the least objective value relative to `reference`. */
class PlanSimplifier {
  readonly evaluator: IncrementalEvaluator;
  readonly draft: CandidatePlan;
  readonly reference: number;

  constructor(private readonly request: SimplifyRequest) {
    const { problem, plan, neverOverfill } = request;
    this.evaluator = new IncrementalEvaluator(problem, plan, neverOverfill ? computeOverflowPenalty(problem) : 0);
    this.draft = this.evaluator.draft;
    this.reference = evaluatePlan(problem, plan).objective;
  }

  costOf(objective: number): number {
    return this.request.baseline ? Math.abs(this.reference - objective) : this.reference - objective;
  }

  get cost(): number {
    return this.costOf(this.evaluator.objective);
  }

  /** Applies the cheapest edit if the total cost is then below `limit`. Returns whether one was applied. */
  keepCheapest(edits: PlanEdit[], limit: number): boolean {
    let cheapest: PlanEdit | undefined;
    for (const edit of edits) {
      edit();
      const cost = this.draft.changed ? this.costOf(this.evaluator.objective + this.evaluator.gain()) : Infinity;
      this.draft.revert();
      if (cost < limit) [cheapest, limit] = [edit, cost];
    }
    if (!cheapest) return false;
    cheapest();
    this.evaluator.gain();
    this.evaluator.keep();
    return true;
  }
}

/** Lists edits that round each unit down or up, because rounding to nearest often causes a trip. */
function listRoundingEdits(draft: CandidatePlan, plan: Plan): PlanEdit[] {
  const { gridMW } = draft.cycle;
  const shifts = [-0.499, 0.499, -1.499].map((units) => units * gridMW);
  const shiftSetPoints = (values: number[], offsetMW: number): number[] =>
    values.map((mw) => (mw > 0 ? Math.max(gridMW, mw + offsetMW) : 0));
  return shifts.flatMap((receiver) =>
    shifts.map(
      (cycle) => () =>
        draft.load({
          receiverMW: shiftSetPoints(plan.receiverMW, receiver),
          cycleMW: shiftSetPoints(plan.cycleMW, cycle),
        }),
    ),
  );
}

function listPerturbationEdits(series: SetPointSeries): PlanEdit[] {
  return series.edges
    .slice(1)
    .flatMap((to, i) =>
      PERTURBATION_STEPS.map((units) => () => series.add(series.edges[i], to, units * series.gridMW)),
    );
}

/** Lists edits that merge two adjacent running blocks, at either set-point or at their mean. */
function listMergeEdits(series: SetPointSeries, keepFull: boolean): PlanEdit[][] {
  const { edges, kept, highestMW, gridMW } = series;
  return edges.slice(1, -1).flatMap((edge, i) => {
    const [from, to] = [edges[i], edges[i + 2]];
    const [before, after] = [kept[from], kept[edge]];
    const upperBoundMW = Math.min(...highestMW.subarray(from, to));
    if (before === 0 || after === 0) return [];
    const meanMW = sum(kept.subarray(from, to)) / (to - from);
    const higherMW = Math.max(before, after);
    const levels =
      keepFull && higherMW >= upperBoundMW ? [higherMW] : [before, after, meanMW - gridMW / 2, meanMW + gridMW / 2];
    return [levels.filter((mw) => mw <= upperBoundMW).map((mw) => () => series.fill(from, to, mw))];
  });
}

/** Merges blocks in passes with an increasing cost limit per merge. */
function mergeBlocks(simplifier: PlanSimplifier, budget: number, baseline: boolean): void {
  for (const share of [0.002, 0.02, 0.1, 0.3]) {
    for (const unit of UNITS) {
      const listOptions = (): PlanEdit[][] => listMergeEdits(simplifier.draft[unit], baseline && unit === 'receiver');
      for (let i = 0; i < listOptions().length;) {
        if (!simplifier.keepCheapest(listOptions()[i], Math.min(budget, simplifier.cost + share * budget))) i++;
      }
    }
  }
}

/** Raises non-binding receiver set-points to the maximum, for readability. */
function raiseIdleReceiverLimits(simplifier: PlanSimplifier): void {
  const series = simplifier.draft.receiver;
  const { edges } = series;
  for (const [i, to] of edges.slice(1).entries()) {
    if (series.kept[edges[i]] > 0)
      simplifier.keepCheapest([() => series.fill(edges[i], to, Infinity)], simplifier.cost + 1e-6);
  }
}

const IS_UNIT_ACTIVE: Record<Unit, (step: StepResult) => boolean> = {
  receiver: (step) => step.receiverStarting || step.receiverGenerating || step.overflow,
  cycle: (step) => step.cycleStarting || step.loadMW > 0,
};

/** Turns a unit off at either end of a run where it is inactive in every scenario. */
function trimIdleSteps({ plantModel, scenarios, initial }: Problem, plan: Plan): Plan {
  const traces = scenarios.map((scenario) => simulatePlan(plantModel, plan, scenario, initial).steps);
  const [receiverMW, cycleMW] = UNITS.map((unit) => {
    const values = [...getUnitSetPoints(plan, unit)];
    const idle = values.map((_, k) => !traces.some((steps) => IS_UNIT_ACTIVE[unit](steps[k])));
    for (let k = 0; k < values.length; k++) if (idle[k] && !values[k - 1]) values[k] = 0;
    for (let k = values.length - 1; k >= 0; k--) if (idle[k] && !values[k + 1]) values[k] = 0;
    return values;
  });
  return { receiverMW, cycleMW };
}

/**
 * Reduces the rounding loss to `targetCost` by perturbing single blocks, then by random moves while it is near
 * `allowance`.
 */
function recoverRoundingLoss(simplifier: PlanSimplifier, targetCost: number, allowance: number): void {
  const { draft } = simplifier;
  const minGain = allowance / 1000;
  while (simplifier.cost > targetCost) {
    if (
      !simplifier.keepCheapest(
        [...listPerturbationEdits(draft.receiver), ...listPerturbationEdits(draft.cycle)],
        simplifier.cost - minGain,
      )
    )
      break;
  }
  for (let attempt = 0; attempt < REPAIR_ATTEMPTS && simplifier.cost > 0.9 * allowance; attempt++) {
    simplifier.keepCheapest(
      [() => proposeMove(draft, createSeededRandom(attempt), MIN_PERTURBATION)],
      simplifier.cost - minGain,
    );
  }
}

/**
 * Rounds the plan to the set-point grid and merges blocks, so that an operator can follow it. The loss is verified by
 * simulation. Returns the unrounded plan if rounding would exceed the allowance.
 */
export function simplifyPlan(request: SimplifyRequest): Plan {
  const { problem, spend = 0.6, baseline = false } = request;
  const plan = baseline ? request.plan : trimIdleSteps(problem, request.plan);
  const simplifier = new PlanSimplifier({ ...request, plan });
  const { draft } = simplifier;
  const allowance = computeSimplifyAllowance(problem, simplifier.reference);
  const budget = spend * allowance;
  if (simplifier.cost > budget / 10) simplifier.keepCheapest(listRoundingEdits(draft, plan), simplifier.cost);
  recoverRoundingLoss(simplifier, budget / 2, allowance);
  const rounded = draft.keptPlan();
  mergeBlocks(simplifier, budget, baseline);
  if (!baseline) raiseIdleReceiverLimits(simplifier);
  const simplified = baseline ? draft.keptPlan() : trimIdleSteps(problem, draft.keptPlan());
  const isWithinAllowance = (candidate: Plan): boolean => {
    const { objective, overflows } = evaluatePlan(problem, candidate);
    return simplifier.reference - objective <= allowance && !(request.neverOverfill && overflows > 0);
  };
  return [simplified, rounded].find(isWithinAllowance) ?? plan;
}
