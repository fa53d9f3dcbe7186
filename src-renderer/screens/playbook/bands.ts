import type { CardPage } from '../../../src-main/analyses/outcomes/card';
import {
  findStorageBand,
  DECISION_OPTIONS,
  areOptionsEqual,
  type DecisionOption,
  type StorageBand,
  type Playbook,
  type Decision,
  type WeatherStateName,
} from '../../../src-main/model/playbook';
import { ALL_DECISIONS, getDecisionBands, DECISION_SPECS } from '../../../src-main/model/decisions';

/** The resolution of a selection, in percent of storage capacity. */
export const CELL_PERCENT = 5;

/**
 * A range of steps and the storage levels in [`fromPercent`, `toPercent`). A `toPercent` of 100 includes full storage.
 */
export interface PlaybookRegion extends CardPage {
  fromPercent: number;
  toPercent: number;
}

function withBand(
  bands: readonly StorageBand[],
  { fromPercent, toPercent }: PlaybookRegion,
  option: DecisionOption,
): StorageBand[] {
  const bandsAbove =
    toPercent < 100
      ? [
          { ...findStorageBand(bands, toPercent), fromPercent: toPercent },
          ...bands.filter((band) => band.fromPercent > toPercent),
        ]
      : [];
  return [...bands.filter((band) => band.fromPercent < fromPercent), { fromPercent, ...option }, ...bandsAbove].filter(
    (band, i, all) => !areOptionsEqual(band, all[i - 1]),
  );
}

/**
 * Returns `playbook` with `order` throughout `region`, in each of `weatherStates`. Clears `keepsLoad` at both time
 * boundaries, so that the load is looked up there.
 */
export function withRegionOrder(
  playbook: Playbook,
  region: PlaybookRegion,
  weatherStates: readonly WeatherStateName[],
  decision: Decision,
  order: DecisionOption | DecisionOption['order'],
): Playbook {
  const option = typeof order === 'string' ? { order } : order;
  const steps = playbook.steps.map((step, k) => {
    const { keepsLoad, ...stepWithoutKeepsLoad } = step;
    const baseStep = keepsLoad && (k === region.from || k === region.to) ? stepWithoutKeepsLoad : step;
    if (k < region.from || k >= region.to) return baseStep;
    const changed = weatherStates.map((weatherState) => [
      weatherState,
      {
        ...step.orders[weatherState],
        [decision]: withBand(getDecisionBands(step.orders[weatherState], decision), region, option),
      },
    ]);
    return { ...baseStep, orders: { ...step.orders, ...Object.fromEntries(changed) } };
  });
  return { ...playbook, steps };
}

/**
 * As `withRegionOrder`, but a stop order also replaces the unit's start orders in `region` with `wait`. Otherwise the
 * unit would cycle on and off.
 */
export function withConsistentOrder(
  playbook: Playbook,
  region: PlaybookRegion,
  weatherStates: readonly WeatherStateName[],
  decision: Decision,
  option: DecisionOption,
): Playbook {
  const { unit, when } = DECISION_SPECS[decision];
  const startDecisions = ALL_DECISIONS.filter(
    (other) =>
      DECISION_SPECS[other].unit === unit &&
      DECISION_OPTIONS[other][1] === 'start' &&
      playbook.steps[0].orders.clear[other],
  );
  return (option.order === 'stop' && when === 'running' ? startDecisions : []).reduce(
    (changed, start) => withRegionOrder(changed, region, weatherStates, start, 'wait'),
    withRegionOrder(playbook, region, weatherStates, decision, option),
  );
}
