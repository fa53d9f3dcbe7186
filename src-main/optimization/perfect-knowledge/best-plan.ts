import { clamp, findMaxIndex, range } from '../../util/numbers';
import { createOffPlan, type Plan } from '../../model/plan';
import type { Scenario } from '../../model/scenario';
import { computeHourlyRevenue } from '../money-unit';
import { evaluatePlan, getStepCount, type Problem } from '../problem';
import { solveDeterministicDp } from './best-path';
import { toCanonicalPlan } from './canonical-plan';
import type { DpOptions, LoadBand } from './moves';
import { polishLoads } from './polish-loads';

/** Target cost of ramping across one band, as fractions of hourly full-load revenue and of the plan's gain. */
const BAND_RAMP_COST_FRACTION = { ofSales: 0.0125, ofGain: 0.004 };
const MAX_BAND_COUNT = 10;
/** Ramping counts as expensive if a ramp to full load costs more than this fraction of hourly revenue. */
const HIGH_RAMP_COST_FRACTION = 0.02;

/** Divides the load range into bands, so that ramping across one costs about `maxCost` or less. */
function createLoadBands({ plantModel, upperBounds }: Problem, maxCost: number): LoadBand[] {
  const { cycle, costs } = plantModel.plant;
  const spanMW = upperBounds.cycleMW.reduce((max, mw) => Math.max(max, mw), cycle.minMW) - cycle.minMW;
  const count = clamp(
    Math.floor((costs.rampPerMWe * plantModel.grossSlope * spanMW) / maxCost || 0),
    1,
    MAX_BAND_COUNT,
  );
  const getEdgeMW = (i: number): number => cycle.minMW + (spanMW * Math.max(0, i)) / count;
  const bands = range(count + 1).map((i) => ({ lowMW: getEdgeMW(i - 1), highMW: getEdgeMW(i) }));
  // The first band contains only minimum load, and is useful only with several other bands.
  return count === 1 ? bands.slice(1) : bands;
}

/** Returns the risk-neutral problem whose only scenario is `scenario`. */
export function toDeterministicProblem(problem: Problem, scenario: Scenario): Problem {
  return { ...problem, scenarios: [scenario], objective: { ...problem.objective, riskWeight: 0 } };
}

/** Returns `bands` with `rampMW` at `fraction` of the way from `lowMW` to `highMW`. */
function withRampReference(bands: LoadBand[], fraction: number): LoadBand[] {
  return bands.map((band) => ({ ...band, rampMW: band.lowMW + fraction * (band.highMW - band.lowMW) }));
}

export interface DeterministicOptions extends Pick<DpOptions, 'handovers' | 'trips'> {
  /** Whether to try more ramp cost approximations. By default, only if ramping is expensive. */
  secondOpinions?: boolean;
}

/** Solves the dynamic programme under several ramp cost approximations, polishes each plan and returns the best. */
export function solveBestVariant(
  problem: Problem,
  scenario: Scenario,
  { secondOpinions, ...moveOptions }: DeterministicOptions,
): Plan {
  const hourlyRevenue = computeHourlyRevenue(problem, scenario);
  const plans: Plan[] = [];
  const objectives: number[] = [];
  const addCandidate = (plan: Plan): void => {
    plans.push(plan);
    objectives.push(evaluatePlan(toDeterministicProblem(problem, scenario), plan).objective);
  };
  const solveWithBands = (bands: LoadBand[], relativeTolerance = 1e-3): Plan => {
    const { plan } = solveDeterministicDp(problem, scenario, {
      ...moveOptions,
      bands,
      everyMove: false,
      tolerance: relativeTolerance * hourlyRevenue,
    });
    return toCanonicalPlan(problem, scenario, polishLoads(problem, scenario, plan));
  };
  addCandidate(createOffPlan(getStepCount(problem)));
  addCandidate(solveWithBands(createLoadBands(problem, Infinity)));
  const gain = objectives[1] > objectives[0] ? objectives[1] - objectives[0] : Infinity;
  const fineBands = createLoadBands(
    problem,
    Math.min(BAND_RAMP_COST_FRACTION.ofSales * hourlyRevenue, BAND_RAMP_COST_FRACTION.ofGain * gain),
  );
  if (fineBands.length > 1) addCandidate(solveWithBands(fineBands));
  const { cycle, costs } = problem.plantModel.plant;
  if (secondOpinions ?? costs.rampPerMWe * cycle.maxGrossMWe > HIGH_RAMP_COST_FRACTION * hourlyRevenue)
    for (const fraction of [0, 0.5]) addCandidate(solveWithBands(withRampReference(fineBands, fraction), 2e-4));
  return plans[findMaxIndex(objectives)];
}

/**
 * Returns the perfect-knowledge plan for `scenario`, among plans that never trip, in canonical form. Ignores
 * `problem.scenarios`.
 */
export function solveDeterministicPlan(problem: Problem, scenario: Scenario): Plan {
  return solveBestVariant(problem, scenario, {});
}
