export const EFFORTS = ['quick', 'default', 'thorough'] as const;
export type Effort = (typeof EFFORTS)[number];

export const EFFORT_NAMES: Record<Effort, string> = { quick: 'Quick', default: 'Standard', thorough: 'Thorough' };

/** Chains that run in parallel. Temperatures are fractions of the problem's money scale. */
export interface AnnealingRound {
  chains: number;
  /** Per chain, for a 48-hour horizon. Effort is measured in evaluations, not time, so a seed determines the plan. */
  evaluations: number;
  hottest: number;
  coolest: number;
}

export function createRound(chains: number, evaluations: number, hottest: number, coolest: number): AnnealingRound {
  return { chains, evaluations, hottest, coolest };
}

const ROUNDS: Record<Effort, AnnealingRound[]> = {
  quick: [createRound(6, 5000, 3e-3, 1e-4), createRound(4, 5000, 6e-4, 3e-5), createRound(2, 8000, 1e-4, 5e-6)],
  default: [
    createRound(10, 8000, 2e-3, 1.5e-4),
    createRound(8, 7000, 1e-3, 1.5e-4),
    createRound(6, 8000, 7e-4, 1e-4),
    createRound(6, 8000, 3e-4, 3e-5),
    createRound(4, 12000, 1e-4, 5e-6),
  ],
  thorough: [
    createRound(48, 15000, 3e-3, 1e-4),
    createRound(32, 15000, 1e-3, 1e-4),
    createRound(16, 25000, 6e-4, 5e-5),
    createRound(12, 30000, 3e-4, 2e-5),
    createRound(8, 40000, 1e-4, 5e-6),
  ],
};

/**
 * Returns the annealing schedule. Small scenario sets are faster to simulate and have larger discontinuities, so they
 * get up to twice the evaluations.
 */
export function getAnnealingRounds(effort: Effort, scenarioCount: number): AnnealingRound[] {
  return scaleRounds(ROUNDS[effort], Math.min(2, Math.max(1, Math.sqrt(300 / scenarioCount))));
}

export function scaleRounds(rounds: readonly AnnealingRound[], factor: number): AnnealingRound[] {
  return rounds.map((entry) => ({ ...entry, evaluations: Math.round(entry.evaluations * factor) }));
}
