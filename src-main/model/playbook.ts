// A playbook is a tabular policy: orders by time, weather state and storage level. The printed table is the one that is
// simulated.

/** In order of increasing DNI. */
export const WEATHER_STATES = ['overcast', 'broken', 'clear'] as const;
export type WeatherStateName = (typeof WEATHER_STATES)[number];

export const WEATHER_STATE_LABELS: Record<WeatherStateName, string> = {
  overcast: 'Overcast',
  broken: 'Broken cloud',
  clear: 'Clear',
};

/** The options of each decision. The first is the passive one. */
export const DECISION_OPTIONS = {
  turbineOff: ['wait', 'start'],
  turbineOn: ['stop', 'minimum', 'full', 'range'],
  receiverOff: ['wait', 'start'],
  receiverOn: ['stop', 'collect'],
  turbineWarm: ['wait', 'start'],
  turbineCold: ['wait', 'start'],
  receiverStandby: ['stop', 'collect'],
  follow: ['free', 'follow'],
  heater: ['spill', 'heat'],
} as const;

export type Decision = keyof typeof DECISION_OPTIONS;
/** The decisions that every playbook contains. */
export const CORE_DECISIONS = ['turbineOff', 'turbineOn', 'receiverOff', 'receiverOn'] as const;
export type Order<Q extends Decision = Decision> = (typeof DECISION_OPTIONS)[Q][number];

/** Loads in percent of maximum heat input. Any value at or below minimum load, such as 0, means minimum load. */
export interface LoadRange {
  leastPercent: number;
  mostPercent: number;
}

/**
 * An order that applies from `fromPercent` of storage capacity up to the next band. The first band starts at 0. If a
 * running turbine's band has a load range, that range overrides `order`.
 */
export interface StorageBand<Q extends Decision = Decision> extends Partial<LoadRange> {
  fromPercent: number;
  order: Order<Q>;
}

/** The bands of each decision, for one step and one weather state. */
export type Orders = { [Q in (typeof CORE_DECISIONS)[number]]: StorageBand<Q>[] } & {
  [Q in Decision]?: StorageBand<Q>[];
};

/** The DNI thresholds between weather states, in W/m². */
export interface DniThresholds {
  brokenFromWM2: number;
  clearFromWM2: number;
}

export interface PlaybookStep {
  /**
   * Thresholds for the DNI reading at the start of the step, constant within a clock hour. If null, the weather state
   * is unchanged.
   */
  skyLimits: DniThresholds | null;
  /** True if it is profitable to raise the load so that the receiver can keep collecting at full storage. */
  raisesLoad: boolean;
  /** If true, a generating turbine holds its load in this step, unless it has just started. */
  keepsLoad?: boolean;
  /** The net output that a `follow` order targets. The default is the firm power. */
  offerMWe?: number;
  /** PV is exported towards `offerMWe` at a negative price: the offer is binding, or its charge outweighs that price. */
  offerBinds?: boolean;
  /**
   * Display only: the firm power that the step was planned for, and (`startDniWM2`) the approximate DNI for a receiver
   * start.
   */
  firmMWe?: number;
  startDniWM2?: number;
  orders: Record<WeatherStateName, Orders>;
}

export interface Playbook {
  /** `standing` is one repeating day from midnight. `dated` covers one horizon. */
  span: 'standing' | 'dated';
  stepMinutes: number;
  /** The hour of day at which the first step begins. */
  startHour: number;
  /** The weather state before the first reading. */
  firstSky: WeatherStateName;
  /**
   * For prices that are not known ahead: after a step priced above this, a turbine that is not off goes to full load.
   */
  fullLoadAbovePrice?: number;
  steps: PlaybookStep[];
}

export function findStorageBand<Q extends Decision>(
  bands: readonly StorageBand<Q>[],
  tankPercent: number,
): StorageBand<Q> {
  let i = bands.length - 1;
  while (i > 0 && tankPercent < bands[i].fromPercent) i--;
  return bands[i];
}

export const getOrderAtLevel = <Q extends Decision>(bands: readonly StorageBand<Q>[], tankPercent: number): Order<Q> =>
  findStorageBand(bands, tankPercent).order;

/** A band's order and load range, without its storage level. */
export type DecisionOption<Q extends Decision = Decision> = Omit<StorageBand<Q>, 'fromPercent'>;

export const getMinLoadPercent = ({ order, leastPercent }: DecisionOption): number =>
  leastPercent ?? (order === 'full' ? 100 : 0);
export const getMaxLoadPercent = ({ order, mostPercent }: DecisionOption): number =>
  mostPercent ?? (order === 'full' ? 100 : 0);

export const areOptionsEqual = (a: DecisionOption, b: DecisionOption | undefined): boolean =>
  b !== undefined &&
  (a.leastPercent !== undefined || a.order === b.order) &&
  getMinLoadPercent(a) === getMinLoadPercent(b) &&
  getMaxLoadPercent(a) === getMaxLoadPercent(b);

/**
 * Returns the option that keeps a running turbine within a load range, normalised to `minimum` or `full` where
 * possible.
 */
export function createLoadOption(leastPercent: number, mostPercent: number): DecisionOption<'turbineOn'> {
  if (mostPercent === 0) return { order: 'minimum' };
  if (leastPercent === 100) return { order: 'full' };
  return { order: 'range', leastPercent, mostPercent };
}

/**
 * Returns the weather state for the reading `dniWM2`, or `previousState` if there is no reading or no thresholds (at
 * night).
 */
export function classifyWeatherState(
  thresholds: DniThresholds | null,
  dniWM2: number | null | undefined,
  previousState: WeatherStateName,
): WeatherStateName {
  if (!thresholds || typeof dniWM2 !== 'number') return previousState;
  return dniWM2 >= thresholds.clearFromWM2 ? 'clear' : dniWM2 >= thresholds.brokenFromWM2 ? 'broken' : 'overcast';
}
