import { z } from 'zod';
import type { StudyResult } from '../../analyses/study/result';
import { pickStrategy } from '../../optimization/strategy';
import { DAYS } from '../../model/market/tariff-days';
import { createStrategySchema, idSchema } from '../../analyses/schemas';

/** A plan or a playbook that the user edited or imported. It persists across runs of the study. */
export const ownPlanSchema = createStrategySchema({
  id: idSchema.startsWith('own-'),
  name: z.string().trim().min(1, 'give the plan a name.').max(60, 'use at most 60 characters.'),
  /** A sentence that describes its source. */
  origin: z.string().max(500),
  stepMinutes: z.int().min(1).max(60),
  /** The month and the weekdays that a playbook is for. */
  month: z.int().min(1).max(12).optional(),
  days: z.array(z.enum(DAYS)).max(DAYS.length).optional(),
  /**
   * A date in the day group that it was copied from. It applies on the days that have the same generated playbook as
   * that date.
   */
  sourceDate: z.iso.date().optional(),
  /** The time zone of the card that it was copied from. Its steps remain in standard time. */
  wall: z.object({ name: z.string().max(100), aheadHours: z.number().min(-26).max(26) }).optional(),
});

export type OwnPlan = z.output<typeof ownPlanSchema>;

/**
 * Returns whether the study can evaluate a user's plan or playbook. A plan must have the study's step and horizon. A
 * playbook must start at 00:00 and cover the horizon, and the study must have DNI readings.
 */
export function isCompatibleWithStudy(
  { stepMinutes, plan, playbook }: OwnPlan,
  { inputs, windows }: StudyResult,
): boolean {
  const [{ thermalMW, seenDniWM2 }] = windows.sampling;
  if (plan) return stepMinutes === inputs.settings.stepMinutes && plan.cycleMW.length === thermalMW.length;
  const durationMinutes = playbook.span === 'standing' ? Infinity : playbook.steps.length * playbook.stepMinutes;
  return (
    seenDniWM2 !== undefined &&
    playbook.startHour === 0 &&
    durationMinutes >= thermalMW.length * inputs.settings.stepMinutes
  );
}

/** Returns `result` with the compatible `ownPlans` appended to its plans. */
export function withOwnPlans(result: StudyResult, ownPlans: readonly OwnPlan[]): StudyResult {
  const compatiblePlans = ownPlans
    .filter((ownPlan) => isCompatibleWithStudy(ownPlan, result))
    .map((ownPlan) => ({
      id: ownPlan.id,
      name: ownPlan.name,
      origin: ownPlan.origin,
      seconds: 0,
      ...pickStrategy(ownPlan),
    }));
  return compatiblePlans.length ? { ...result, plans: [...result.plans, ...compatiblePlans] } : result;
}
