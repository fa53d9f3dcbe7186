import { range, sum } from '../../util/numbers';
import { createSeededRandom } from '../../util/random';
import { createOffPlan, type Plan } from '../../model/plan';
import { getStepCount, type Problem } from '../problem';
import type { ScoredPlan, AnnealingChain } from './chain';
import type { AnnealingRound } from './effort';
import { computeMoneyScale, computeOverflowPenalty } from './scale';
import { createRandomStartPlan, splicePlans } from './starts';

/** The penalty per set-point change, as a fraction of the money scale. */
const DEFAULT_EDGE_COST = 2e-5;

export interface SearchRequest {
  problem: Problem;
  rounds: readonly AnnealingRound[];
  seed: number;
  /** Plans that the first chains start from. */
  starts?: readonly Plan[];
  /** Excludes plans that overfill storage in any scenario, as the stochastic MILP does. */
  neverOverfill?: boolean;
  /** Overrides `DEFAULT_EDGE_COST`. */
  edgeCost?: number;
  /** Overrides `computeMoneyScale(problem)`. */
  scale?: number;
  /** Fixes the first `steps` steps to those of `plan`. */
  settled?: { plan: Plan; steps: number };
}

/**
 * Runs rounds of simulated annealing, each from the previous round's best plans at a lower temperature. Chains are
 * seeded and independent within a round, so the result does not depend on how `runChain` schedules them.
 */
export async function searchPlan(
  {
    problem,
    rounds,
    seed,
    starts = [],
    neverOverfill,
    edgeCost = DEFAULT_EDGE_COST,
    scale = computeMoneyScale(problem),
    settled,
  }: SearchRequest,
  runChain: (chain: AnnealingChain) => ScoredPlan | Promise<ScoredPlan>,
  onProgress: (fraction: number, best: ScoredPlan) => void = () => {},
): Promise<ScoredPlan> {
  const steps = getStepCount(problem);
  const horizonFactor = Math.max(0.5, (steps * problem.plantModel.stepHours) / 48);
  const totalEvaluations = sum(rounds.map((round) => round.chains * round.evaluations));
  const overflowCost = neverOverfill ? computeOverflowPenalty(problem) : 0;
  const common = {
    problem,
    scale,
    donors: [],
    edgeCost: edgeCost * scale,
    overflowCost,
    settledSteps: settled?.steps ?? 0,
  };
  const withFixedPrefix = (plan: Plan): Plan => (settled ? splicePlans(settled.plan, plan, settled.steps) : plan);
  const random = createSeededRandom(seed);
  // The all-off plan is always a candidate. It is scored concurrently with each round, so that no thread waits for it.
  const offPlanChain = {
    ...common,
    start: withFixedPrefix(createOffPlan(steps)),
    seeds: [seed],
    evaluations: 0,
    hottest: 1,
    coolest: 1,
  };
  let parents = range(rounds[0].chains).map((i) =>
    withFixedPrefix(starts[i] ?? createRandomStartPlan(problem, random)),
  );
  let candidates: ScoredPlan[] = [];
  let incumbent: ScoredPlan | undefined;
  let completedEvaluations = 0;
  for (const [index, round] of rounds.entries()) {
    const chains = range(round.chains).map(async (i) => {
      const candidate = await runChain({
        ...common,
        start: parents[i % parents.length],
        donors: candidates.slice(0, 8).map(({ plan }) => plan),
        seeds: [seed, index, i],
        evaluations: Math.round(round.evaluations * horizonFactor),
        hottest: round.hottest * scale,
        coolest: round.coolest * scale,
      });
      if (!incumbent || candidate.score > incumbent.score) incumbent = candidate;
      onProgress((completedEvaluations += round.evaluations) / totalEvaluations, incumbent);
      return candidate;
    });
    candidates = (await Promise.all([...chains, runChain(offPlanChain)])).sort((a, b) => b.score - a.score);
    parents = candidates.slice(0, Math.ceil((rounds[index + 1]?.chains ?? 0) / 1.5)).map(({ plan }) => plan);
  }
  return candidates[0];
}
