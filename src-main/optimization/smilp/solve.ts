import type { Highs, Model } from 'highs';
import { getErrorMessage } from '../../util/errors';
import { createOffPlan, type Plan } from '../../model/plan';
import { computePerfectKnowledgeBound } from '../perfect-knowledge/perfect-knowledge-bound';
import { computeMoneyUnit } from '../money-unit';
import { evaluatePlan, computeMeanCvar, getStepCount, type Problem } from '../problem';
import {
  GAP_TOLERANCE,
  computeRelativeGap,
  createSolverReport,
  type SolverReport,
  type SolverStatus,
} from '../solver-report';
import { formulateSmilp, withTripRules } from './formulation';
import { loadHighs, toHighsModel, withSolver } from './highs';

/** Relative tolerance added to a HiGHS bound to cover its rounding error. */
const BOUND_TOLERANCE = 1e-7;

/** On larger models the interior-point method solves the first relaxation in about half the time of the simplex. */
const IPM_ROW_THRESHOLD = 8000;
/** A larger model would take well over a gigabyte of memory. */
const MAX_SCENARIO_STEPS = 25_000;

export interface SmilpProgress {
  objective: number;
  bound: number | null;
  /** Given with the first report, and whenever the best plan changes. */
  plan?: Plan;
}

export interface SmilpOptions {
  /** The result is never worse than this, unless it overfills storage. */
  start?: Plan;
  /** `Infinity` for no limit; 0 skips the solver. */
  seconds: number;
  /** Branch-and-bound node limit. Unlike a time limit, it gives the same result on every machine. */
  nodes?: number;
  onProgress?: (progress: SmilpProgress) => void;
}

export interface SmilpResult {
  plan: Plan;
  solver: SolverReport;
}

const NOTES = {
  throttle:
    'The MILP describes a plant that trips at its storage limits. This plant throttles, so the plan may be far from its best, and the bound is only that of perfect knowledge.',
  overfills: 'The starting plan overfills storage under the trip rules, so the solver could not start from it.',
  noBound: 'No bound was proved in the time allowed.',
  tooLarge: `HiGHS was not run, because scenarios times steps exceed ${MAX_SCENARIO_STEPS}. Use fewer scenarios or a longer step, or export the model.`,
};

/** Throws unless HiGHS ended at the optimum or at a limit. */
function getSolverStatus(highs: Highs, solver: Model): SolverStatus {
  const { optimal, timeLimit, solutionLimit } = highs.constants.modelStatus;
  const code = solver.getModelStatus();
  if (code === optimal) return 'optimal';
  if (code === timeLimit || code === solutionLimit) return 'timeLimit';
  throw new Error(`it ended with model status ${code}`);
}

/**
 * Returns whether the MILP's optimum is valid for this plant. With one scenario, set-points can reproduce throttling.
 */
function isMilpExact({ plantModel, scenarios }: Problem): boolean {
  return plantModel.plant.storage.atLimit === 'trip' || scenarios.length === 1;
}

/** Tracks the best plan by simulated objective and the lowest bound, and reports each change. */
class Incumbent {
  plan: Plan;
  objective = -Infinity;
  readonly notes: string[] = [];
  private lowestBound = Infinity;

  constructor(
    private readonly problem: Problem,
    private readonly onProgress: SmilpOptions['onProgress'],
  ) {
    this.plan = createOffPlan(getStepCount(problem));
  }

  get bound(): number | null {
    return this.lowestBound < Infinity ? this.lowestBound : null;
  }

  offerPlan(plan: Plan): void {
    const { objective } = evaluatePlan(this.problem, plan);
    if (objective <= this.objective + 1e-6) return;
    this.plan = plan;
    this.objective = objective;
    this.onProgress?.({ objective, bound: this.bound, plan });
  }

  offerBound(bound = Infinity): void {
    if (!Number.isFinite(bound) || bound >= this.lowestBound) return;
    this.lowestBound = bound;
    this.onProgress?.({ objective: this.objective, bound: this.bound });
  }

  result(status: SolverStatus, ...lastNotes: string[]): SmilpResult {
    const { plan, objective, bound } = this;
    const notes = [...this.notes, ...lastNotes, ...(status === 'timeLimit' && bound === null ? [NOTES.noBound] : [])];
    return { plan, solver: createSolverReport(objective, { status, bound, notes }) };
  }
}

/** Returns the perfect-knowledge (wait-and-see) bound, which is available long before HiGHS solves a relaxation. */
function computeWaitAndSeeBound(problem: Problem, deadlineMs: number): number {
  const bounds = problem.scenarios.map((scenario) =>
    performance.now() < deadlineMs ? computePerfectKnowledgeBound(problem, scenario) : Infinity,
  );
  return computeMeanCvar(bounds, problem.objective.riskWeight);
}

/** Runs HiGHS from the incumbent plan, and updates `incumbent` with each solution and bound. */
async function runHighs(
  problem: Problem,
  incumbent: Incumbent,
  deadlineMs: number,
  nodes?: number,
): Promise<SolverStatus> {
  const unit = computeMoneyUnit(problem);
  const { model, planOf } = formulateSmilp(problem, incumbent.plan, unit);
  const updateBound = (bound = Infinity): void => {
    if (isMilpExact(problem)) incumbent.offerBound(unit * (bound + BOUND_TOLERANCE * Math.abs(bound)));
  };
  if (!model.columns.length) {
    updateBound(model.atStart(model.objective));
    return 'optimal';
  }

  const highs = await loadHighs();
  const { mipImprovingSolution, mipInterrupt } = highs.constants.callbackType;
  return withSolver(highs, toHighsModel(highs, model), (solver) => {
    solver.options.set({ mip_rel_gap: GAP_TOLERANCE });
    if (model.rows.length > IPM_ROW_THRESHOLD) solver.options.set({ mip_lp_solver: 'ipm' });
    if (nodes !== undefined) solver.options.set({ mip_max_nodes: nodes });
    if (deadlineMs < Infinity) solver.options.set({ time_limit: Math.max(0, deadlineMs - performance.now()) / 1000 });
    solver.setSolution({ colValue: model.start });
    solver.run({
      [mipImprovingSolution]: ({ data }) => void (data.mip_solution && incumbent.offerPlan(planOf(data.mip_solution))),
      [mipInterrupt]: ({ data }) => void updateBound(data.mip_dual_bound),
    });
    const status = getSolverStatus(highs, solver);
    const hasIntegerColumns = model.columns.some(({ integer }) => integer);
    updateBound(hasIntegerColumns ? Number(solver.info.get('mip_dual_bound')) : solver.getObjectiveValue());
    if (Number(solver.info.get('primal_solution_status')) !== highs.constants.solutionStatus.feasible) return status;

    const plan = planOf(solver.getSolution().colValue);
    incumbent.offerPlan(plan);
    const simulated = Math.max(incumbent.objective, evaluatePlan(withTripRules(problem), plan).objective);
    if (status === 'optimal' && computeRelativeGap(simulated / unit, solver.getObjectiveValue())! > GAP_TOLERANCE)
      throw new Error('its best plan earned less in the simulator than in the MILP');
    return status;
  });
}

/** Solves the stochastic MILP, blocking the thread. The reported objective is the simulator's. */
export async function solveSmilp(problem: Problem, options: SmilpOptions): Promise<SmilpResult> {
  const deadlineMs = performance.now() + 1000 * options.seconds;
  const incumbent = new Incumbent(problem, options.onProgress);
  if (!isMilpExact(problem)) incumbent.notes.push(NOTES.throttle);
  if (options.start && evaluatePlan(withTripRules(problem), options.start).overflows > 0)
    incumbent.notes.push(NOTES.overfills);
  else if (options.start) incumbent.offerPlan(options.start);
  incumbent.offerPlan(createOffPlan(getStepCount(problem)));
  if (options.seconds <= 0) return incumbent.result('skipped');

  incumbent.offerBound(computeWaitAndSeeBound(problem, deadlineMs));
  if (performance.now() >= deadlineMs) return incumbent.result('timeLimit');
  if (problem.scenarios.length * getStepCount(problem) > MAX_SCENARIO_STEPS)
    return incumbent.result('failed', NOTES.tooLarge);
  try {
    const status = await runHighs(problem, incumbent, deadlineMs, options.nodes);
    return incumbent.result(status === 'optimal' && !isMilpExact(problem) ? 'tripOnly' : status);
  } catch (error) {
    // The incumbent is still valid after a solver failure, and may have been expensive to find.
    return incumbent.result('failed', `HiGHS failed: ${getErrorMessage(error)}.`);
  }
}
