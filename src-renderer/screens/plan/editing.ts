import type { OwnPlan } from '../../../src-main/app/contract';
import type { ImplementableStrategy } from '../../../src-main/optimization/strategy';
import { getUnitSetPoints, type Plan, type Unit } from '../../../src-main/model/plan';

/** Returns `plan` with `unit` at `setPointMW` for the steps in [`from`, `to`). */
export function withSetPointPeriod(plan: Plan, unit: Unit, from: number, to: number, setPointMW: number): Plan {
  const values = getUnitSetPoints(plan, unit).map((value, k) => (k >= from && k < to ? setPointMW : value));
  return { ...plan, [`${unit}MW`]: values };
}

export function validateSetPointInput(
  { minMW, maxMW }: { minMW: number; maxMW: number },
  value: number,
): string | undefined {
  return value === 0 || (value >= minMW && value <= maxMW)
    ? undefined
    : `Enter 0 for off, or from ${minMW} to ${maxMW} MWt.`;
}

const MAX_NAME_LENGTH = 54;

export type UserPlanInit = ImplementableStrategy &
  Pick<OwnPlan, 'name' | 'origin' | 'stepMinutes' | 'month' | 'days' | 'sourceDate' | 'wall'>;

/** Creates a user plan whose id and name are unique among `existingPlans`. */
export function createUserPlan(existingPlans: readonly { id: string; name: string }[], init: UserPlanInit): OwnPlan {
  const findUnusedValue = (formatCandidate: (n: number) => string, key: 'id' | 'name'): string => {
    let n = 1;
    while (existingPlans.some((other) => other[key] === formatCandidate(n))) n++;
    return formatCandidate(n);
  };
  const baseName = init.name.slice(0, MAX_NAME_LENGTH).trim() || 'Plan';
  return {
    ...init,
    id: findUnusedValue((n) => `own-${n}`, 'id'),
    name: findUnusedValue((n) => (n > 1 ? `${baseName} ${n}` : baseName), 'name'),
  };
}
