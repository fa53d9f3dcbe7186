import { COMPONENTS, CORE_COMPONENTS, OPTIONAL_COMPONENTS } from './components';
import type { Unit } from './plan';
import type { PlantModel } from './plant-model';
import type { StepResult, StopCause } from './step-types';

type KeyOf<Components extends readonly { totalKeys: readonly string[] }[]> = Components[number]['totalKeys'][number];

/** Plant-level totals. `revenue` and `soldMWh` are before purchases. */
const METER_KEYS = ['soldMWh', 'boughtMWh', 'netMWh', 'revenue', 'purchase', 'profit'] as const;
const CONTRACT_KEYS = ['shortfallMWh', 'shortfallCost'] as const;

type OptionalTotalKey = KeyOf<typeof OPTIONAL_COMPONENTS> | (typeof CONTRACT_KEYS)[number] | 'cycleStarts';
export type TotalKey = OptionalTotalKey | KeyOf<typeof CORE_COMPONENTS> | (typeof METER_KEYS)[number];
export type Totals = Record<TotalKey, number>;
/** The totals that the metrics of the optional components and the contract use. */
export type OptionalTotals = Record<OptionalTotalKey, number>;

export const OPTIONAL_TOTAL_KEYS = [
  ...OPTIONAL_COMPONENTS.flatMap(({ totalKeys }): readonly string[] => totalKeys),
  ...CONTRACT_KEYS,
  'cycleStarts',
] as OptionalTotalKey[];

export const TOTAL_KEYS = [
  ...COMPONENTS.flatMap(({ totalKeys }) => totalKeys),
  ...CONTRACT_KEYS,
  ...METER_KEYS,
] as TotalKey[];

/** Reused between calls. Its fields start as doubles, so that V8 allocates nothing when adding to them. */
const accumulator = Object.fromEntries(TOTAL_KEYS.map((key) => [key, 0.5])) as Totals;

function addMeterTotals(totals: Totals, step: StepResult, hours: number): void {
  totals.soldMWh += step.soldMWe * hours;
  totals.boughtMWh += step.boughtMWe * hours;
  // Equation (4).
  totals.netMWh += (step.soldMWe - step.boughtMWe) * hours;
  totals.shortfallMWh += step.shortfallMWe * hours;
  totals.shortfallCost += step.shortfallCost;
  totals.revenue += step.revenue;
  totals.purchase += step.purchase;
  totals.profit += step.profit;
}

const ACCUMULATORS = [...COMPONENTS.flatMap(({ addTotals }) => addTotals ?? []), addMeterTotals];

/** Sums energies in MWh, money and event counts over `steps`. */
export function computeTotals({ stepHours }: PlantModel, steps: readonly StepResult[]): Totals {
  for (const key of TOTAL_KEYS) accumulator[key] = 0;
  for (const accumulate of ACCUMULATORS) for (const step of steps) accumulate(accumulator, step, stepHours);
  return { ...accumulator };
}

export function addTotals(totalsList: readonly Totals[]): Totals {
  const entries = TOTAL_KEYS.map((key) => [key, totalsList.reduce((total, totals) => total + totals[key], 0)]);
  return Object.fromEntries(entries);
}

export function countForcedStops(totals: Totals): number {
  return totals.cloudStops + totals.fullStorageStops + totals.emptyStorageStops;
}

export interface UnitStop {
  unit: Unit;
  cause: StopCause;
  /** The first step in which the unit no longer generates. */
  step: number;
}

/** Lists every stop in `steps`, in chronological order. */
export function listUnitStops(steps: readonly StepResult[]): UnitStop[] {
  return steps.flatMap((step, stepIndex) => {
    const stops: UnitStop[] = [];
    if (step.handoverStop) stops.push({ unit: 'receiver', cause: step.handoverStop, step: stepIndex });
    if (step.cycleStop) stops.push({ unit: 'cycle', cause: step.cycleStop, step: stepIndex });
    if (step.receiverStop)
      stops.push({
        unit: 'receiver',
        cause: step.receiverStop,
        step: step.receiverGenerating ? stepIndex + 1 : stepIndex,
      });
    return stops;
  });
}
