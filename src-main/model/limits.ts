import { z } from 'zod';
import { createFilledArray } from '../util/numbers';
import { createStrictObjectSchema } from '../util/quantity';
import { getMaxOutputFactor } from './air-table';
import type { Plan } from './plan';
import type { PlantModel } from './plant-model';

const hourError = 'enter hours from the start of the plan, from 0 to 168.';
const hourSchema = z.number({ error: hourError }).min(0, hourError).max(168, hourError);
const capError = 'enter the most power that may be sold, in MWe, 0 or more.';

/** An outage or an export cap, over hours counted from the start of the plan. */
export const operatingLimitSchema = createStrictObjectSchema({
  kind: z.enum(['receiverOutage', 'cycleOutage', 'exportCap']),
  fromHour: hourSchema,
  toHour: hourSchema,
  /** For `exportCap` only. */
  capMWe: z.number({ error: capError }).min(0, capError).default(0),
}).refine((limit) => limit.toHour > limit.fromHour, {
  path: ['toHour'],
  message: 'the limit must end after it begins.',
});

export type OperatingLimit = z.output<typeof operatingLimitSchema>;

export const LIMIT_NAMES: Record<OperatingLimit['kind'], string> = {
  receiverOutage: 'Receiver outage',
  cycleOutage: 'Turbine outage',
  exportCap: 'Export cap',
};

/** Upper bounds on each step's set-points, in MWt; 0 during an outage. It is assignable to `Plan`. */
export interface SetPointBounds extends Pick<Plan, 'receiverMW' | 'cycleMW'> {
  /** The export limit of each step, in MWe. Set only for a plant with PV under an export cap. */
  exportMWe?: number[];
}

/** One step of `SetPointBounds`. */
export interface StepBounds {
  receiverMW: number;
  cycleMW: number;
  exportMWe?: number;
}

export const getStepBounds = ({ receiverMW, cycleMW, exportMWe }: SetPointBounds, stepIndex: number): StepBounds => ({
  receiverMW: receiverMW[stepIndex],
  cycleMW: cycleMW[stepIndex],
  exportMWe: exportMWe?.[stepIndex],
});

/**
 * Converts operating limits to upper bounds for `stepCount` steps. A limit applies to every step that it overlaps. An
 * export cap is converted at the highest output factor, so it holds at any air temperature; below minimum load it is an
 * outage.
 */
export function computeSetPointBounds(
  plantModel: PlantModel,
  stepCount: number,
  limits: readonly OperatingLimit[] = [],
): SetPointBounds {
  const { receiver, cycle } = plantModel.plant;
  const upperBounds: SetPointBounds = {
    receiverMW: createFilledArray(stepCount, receiver.maxMW),
    cycleMW: createFilledArray(stepCount, cycle.maxMW),
  };
  const maxSoldFraction = plantModel.soldFraction * getMaxOutputFactor(cycle.outputByAirC);
  for (const { kind, fromHour, toHour, capMWe } of limits) {
    const capMW = (capMWe / maxSoldFraction - plantModel.grossInterceptMWe) / plantModel.grossSlope;
    const cycleMW = kind === 'exportCap' && capMW >= cycle.minMW - 1e-9 ? Math.max(capMW, cycle.minMW) : 0;
    const endIndex = Math.min(stepCount, Math.ceil(toHour / plantModel.stepHours - 1e-9));
    for (let stepIndex = Math.floor(fromHour / plantModel.stepHours + 1e-9); stepIndex < endIndex; stepIndex++) {
      if (kind === 'exportCap' && plantModel.plant.pv) {
        upperBounds.exportMWe ??= createFilledArray(stepCount, Infinity);
        upperBounds.exportMWe[stepIndex] = Math.min(upperBounds.exportMWe[stepIndex], capMWe);
      }
      if (kind === 'receiverOutage') upperBounds.receiverMW[stepIndex] = 0;
      else upperBounds.cycleMW[stepIndex] = Math.min(upperBounds.cycleMW[stepIndex], cycleMW);
    }
  }
  return upperBounds;
}

export function clampPlanToBounds(plan: Plan, upperBounds: SetPointBounds): Plan {
  return {
    ...plan,
    receiverMW: plan.receiverMW.map((value, stepIndex) => Math.min(value, upperBounds.receiverMW[stepIndex])),
    cycleMW: plan.cycleMW.map((value, stepIndex) => Math.min(value, upperBounds.cycleMW[stepIndex])),
  };
}
