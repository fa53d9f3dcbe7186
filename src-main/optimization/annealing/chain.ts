import { sortIndicesAscending, sum } from '../../util/numbers';
import { sampleIndex, createSeededRandom, type Random } from '../../util/random';
import type { Plan } from '../../model/plan';
import type { Scenario } from '../../model/scenario';
import type { Problem } from '../problem';
import { IncrementalEvaluator } from './incremental-evaluator';
import { copyDonorSegment, proposeMove } from './moves';

/** One run of simulated annealing. Temperatures and costs are in money. */
export interface AnnealingChain {
  problem: Problem;
  start: Plan;
  /** Other good plans, used for crossover. */
  donors: Plan[];
  /** From `computeMoneyScale`. */
  scale: number;
  seeds: number[];
  evaluations: number;
  hottest: number;
  coolest: number;
  /** Penalty per set-point change. */
  edgeCost: number;
  overflowCost: number;
  /** The number of leading steps of `start` that are fixed. */
  settledSteps: number;
}

export interface ScoredPlan {
  plan: Plan;
  objective: number;
  /** The objective minus the set-point change penalties. */
  score: number;
}

/** The fraction of moves that copy a segment from a donor. */
const CROSSOVER_PROBABILITY = 0.02;
/**
 * At high temperature tiny perturbations are always accepted and uninformative, so the minimum size scales with
 * √temperature.
 */
const PERTURBATION_SCALE = 0.5;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Orders the scenarios so that every prefix covers the range of solar energy evenly. */
function orderByLowDiscrepancy(scenarios: readonly Scenario[], random: Random): Scenario[] {
  const indicesByEnergy = sortIndicesAscending(scenarios.map((scenario) => sum(scenario.thermalMW)));
  const phase = random();
  const ordered: Scenario[] = [];
  sortIndicesAscending(indicesByEnergy.map((_, i) => (phase + i * GOLDEN_RATIO) % 1)).forEach(
    (index, rank) => (ordered[index] = scenarios[indicesByEnergy[rank]]),
  );
  return ordered;
}

/** Runs one annealing chain and returns the best plan visited, including `start`. */
export function runChain(chain: AnnealingChain): ScoredPlan {
  const { problem, evaluations, edgeCost } = chain;
  const random = createSeededRandom(...chain.seeds);
  const evaluator = new IncrementalEvaluator(
    { ...problem, scenarios: orderByLowDiscrepancy(problem.scenarios, random) },
    chain.start,
    chain.overflowCost,
  );
  const { draft } = evaluator;
  draft.settle(chain.settledSteps);
  const computeScore = (): number => evaluator.objective - edgeCost * draft.edgeCount;
  let best: ScoredPlan = { plan: draft.keptPlan(), objective: evaluator.objective, score: computeScore() };
  const cooling = (chain.coolest / chain.hottest) ** (1 / evaluations);
  for (let i = 0, temperature = chain.hottest; i < evaluations; i++, temperature *= cooling) {
    if (chain.donors.length > 0 && random() < CROSSOVER_PROBABILITY)
      copyDonorSegment(draft, chain.donors[sampleIndex(random, chain.donors.length)], random);
    const minPerturbation = Math.min(0.05, PERTURBATION_SCALE * Math.sqrt(temperature / chain.scale));
    for (let attempt = 0; attempt < 8 && !draft.changed; attempt++) proposeMove(draft, random, minPerturbation);
    if (!draft.changed) continue;
    const acceptanceThreshold = temperature * Math.log(1 - random()) + edgeCost * draft.addedEdges();
    if (evaluator.gain(acceptanceThreshold) < acceptanceThreshold) {
      draft.revert();
      continue;
    }
    evaluator.keep();
    if (computeScore() > best.score)
      best = { plan: draft.keptPlan(), objective: evaluator.objective, score: computeScore() };
  }
  return best;
}
