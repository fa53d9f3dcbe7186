import { createFilledArray } from '../util/numbers';
import { COMPONENTS } from './components';
import { hasComponent } from './parameters';
import type { Plant } from './plant';

/** Two set-points per step, in thermal MW. Each is 0 for off, or between that unit's minimum and maximum. */
export interface Plan {
  /** The receiver's set-point r. */
  receiverMW: number[];
  /** The power cycle's set-point c. */
  cycleMW: number[];
  /**
   * Steps simulated as the first of a new plan: a receiver stop there is not anticipated, and its drain energy comes
   * from storage.
   */
  handovers?: Record<number, true>;
  /** Treats every step as a handover. */
  stepwise?: true;
  /** The heater's set-point h, in MWe. */
  heaterMWe?: number[];
  /** True in steps where the turbine's output is limited to what the firm power needs. */
  follows?: boolean[];
}

/** The set-points that a plan has only for a plant with their component. */
export type OptionalSetPointKey = Extract<keyof Plan, `${string}MWe`>;
export const OPTIONAL_SET_POINTS = COMPONENTS.flatMap((component) =>
  component.setPoint ? [{ ...component.setPoint, component }] : [],
);
export const OPTIONAL_SET_POINT_KEYS = OPTIONAL_SET_POINTS.map(({ key }) => key);

/** Returns the optional columns of a plan for `plant`, with each step's value taken from `steps`. */
export function collectOptionalSetPoints(
  plant: Plant,
  steps: readonly Partial<Record<OptionalSetPointKey, number>>[],
): Pick<Plan, OptionalSetPointKey> {
  const presentSetPoints = OPTIONAL_SET_POINTS.filter(({ component }) => hasComponent(plant, component));
  return Object.fromEntries(presentSetPoints.map(({ key }) => [key, steps.map((step) => step[key] ?? 0)]));
}

export const UNITS = ['receiver', 'cycle'] as const;
export type Unit = (typeof UNITS)[number];

export const UNIT_NAMES: Record<Unit, string> = { receiver: 'Receiver', cycle: 'Turbine' };

export function getUnitSetPoints(plan: Plan, unit: Unit): number[] {
  return unit === 'receiver' ? plan.receiverMW : plan.cycleMW;
}

export function createOffPlan(steps: number): Plan {
  return { receiverMW: createFilledArray(steps, 0), cycleMW: createFilledArray(steps, 0) };
}

export function copyPlan(plan: Plan): Plan {
  return { ...plan, receiverMW: [...plan.receiverMW], cycleMW: [...plan.cycleMW] };
}

const COLUMN_KEYS = ['receiverMW', 'cycleMW', ...OPTIONAL_SET_POINT_KEYS, 'follows'] as const;

/** Returns a plan with every column that occurs in `plans`, each built by `createColumn`. */
function mapColumns(plans: readonly Plan[], createColumn: (key: (typeof COLUMN_KEYS)[number]) => unknown[]): Plan {
  const keys = COLUMN_KEYS.filter((key) => plans.some((plan) => plan[key]));
  return { ...createOffPlan(0), ...Object.fromEntries(keys.map((key) => [key, createColumn(key)])) };
}

/** Concatenates the set-points of `plans`. */
export const joinPlans = (plans: readonly Plan[]): Plan =>
  mapColumns(plans, (key) =>
    ([] as unknown[]).concat(
      ...plans.map((plan) => plan[key] ?? plan.cycleMW.map(() => (key === 'follows' ? false : 0))),
    ),
  );

/** Returns the set-points of the steps in [`from`, `to`). */
export const slicePlan = (plan: Plan, from: number, to?: number): Plan =>
  mapColumns([plan], (key) => plan[key]!.slice(from, to));

/** Consecutive steps in [`from`, `to`) with the same set-point. */
export interface SetPointBlock {
  from: number;
  to: number;
  setPointMW: number;
}

/** Run-length encodes `values`. */
export function listSetPointBlocks(values: ArrayLike<number>): SetPointBlock[] {
  const blocks: SetPointBlock[] = [];
  for (let stepIndex = 0; stepIndex < values.length; stepIndex++) {
    const last = blocks.at(-1);
    if (last?.setPointMW === values[stepIndex]) last.to = stepIndex + 1;
    else blocks.push({ from: stepIndex, to: stepIndex + 1, setPointMW: values[stepIndex] });
  }
  return blocks;
}

/** Returns the decimal places to which set-points in MW are rounded: 1, or more for a turbine under 100 MWt. */
export function getSetPointDecimals({ cycle }: Plant): number {
  return Math.max(1, Math.ceil(Math.log10(1000 / cycle.maxMW)));
}
