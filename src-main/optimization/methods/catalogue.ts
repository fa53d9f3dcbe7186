/** In display order. */
export const METHOD_IDS = ['pk', 'playbook', 'search', 'smilp', 'h1', 'h2', 'h3'] as const;
export type MethodId = (typeof METHOD_IDS)[number];

export interface MethodInfo {
  name: string;
  /** The method's label in the paper; null if it is not in the paper. */
  paperLabel: string | null;
  /** The kind of result. A `ceiling` is an upper bound that cannot be implemented. */
  gives: 'ceiling' | 'playbook' | 'plan';
  description: string;
}

export const METHODS: Record<MethodId, MethodInfo> = {
  pk: {
    name: 'Perfect knowledge',
    paperLabel: 'PK',
    gives: 'ceiling',
    description:
      'Each window’s own best plan, as if the weather were known. A ceiling, not a plan that anyone could follow.',
  },
  playbook: {
    name: 'Playbook',
    paperLabel: null,
    gives: 'playbook',
    description: 'Orders for each time, sky and tank level, so that the plant reacts to the weather as it comes.',
  },
  search: {
    name: 'All-weather search',
    paperLabel: null,
    gives: 'plan',
    description: 'Searches for the one plan that earns most over every sampling window.',
  },
  smilp: {
    name: 'Stochastic MILP',
    paperLabel: 'SMILP',
    gives: 'plan',
    description: 'Optimises one plan over the drawn scenarios, and proves how much more a plan could earn on them.',
  },
  h1: {
    name: 'Best scenario plan',
    paperLabel: 'Heuristic 1',
    gives: 'plan',
    description: 'Plans for each drawn scenario alone, then keeps the plan that does best over all of them.',
  },
  h2: {
    name: 'Best past plan',
    paperLabel: 'Heuristic 2',
    gives: 'plan',
    description: 'Plans for each sampling window alone, then keeps the plan that does best over all of them.',
  },
  h3: {
    name: 'Typical day',
    paperLabel: 'Heuristic 3',
    gives: 'plan',
    description: 'Plans for the month’s most typical day, repeated, as one would for a single forecast.',
  },
};

/** Labels of perfect knowledge for a plant where it is approximate. */
export const BEST_FOUND_METHOD = {
  name: 'Perfect knowledge (best found)',
  description:
    'The best plan that a general programme found, as if the weather were known. It is not a proved ceiling, and nobody could follow it.',
};

export const RISK_IGNORED_NOTE = 'The playbook aims for the mean profit: it does not honour the risk weight.';

export function isMethodId(id: string): id is MethodId {
  return Object.hasOwn(METHODS, id);
}

/** Formats as `Typical day (Heuristic 3)`. Pass the result's own `name` if it has one. */
export function formatMethodName(id: MethodId, name: string = METHODS[id].name): string {
  const { paperLabel } = METHODS[id];
  return paperLabel && name !== BEST_FOUND_METHOD.name ? `${name} (${paperLabel})` : name;
}

/** Returns the first method in `ids` that is implementable, or else the first. */
export function selectPrimaryMethod(ids: readonly MethodId[]): MethodId {
  return ids.find((id) => METHODS[id].gives !== 'ceiling') ?? ids[0];
}
