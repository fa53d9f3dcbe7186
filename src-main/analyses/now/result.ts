import { MINUTE_MS } from '../../util/time';
import type { ImplementableStrategy } from '../../optimization/strategy';
import { slicePlan } from '../../model/plan';
import { createSiteClock } from './site-clock';
import type { NowPlan, PlanningContext } from './schema';

export type { RevisionInfo, NowPlan, NowResult, Revision } from './schema';

/** The progress label while the playbook is being solved. */
export const PLAYBOOK_STAGE = 'Working out the playbook';

/** Returns the playbook, or else the fixed plan truncated to `stepCount` steps. */
export const getRecommendedStrategy = ({ playbook, plan }: NowPlan, stepCount?: number): ImplementableStrategy =>
  playbook ? { playbook } : { plan: stepCount === undefined ? plan! : slicePlan(plan!, 0, stepCount) };

export const getPlanStepCount = ({ scenarios }: PlanningContext): number => scenarios[0].thermalMW.length;

/** Returns the start of `step`, in epoch milliseconds. */
export const getPlanStepStartMs = ({ startMs, inputs }: PlanningContext, step: number): number =>
  startMs + Math.round(step * inputs.settings.stepMinutes * MINUTE_MS);

export const getPlanEndMs = (planningContext: PlanningContext): number =>
  getPlanStepStartMs(planningContext, getPlanStepCount(planningContext));

/** Formats the start of `step` in local time: `2024-07-15 06:30`. */
export const formatPlanStepTime = (planningContext: PlanningContext, step: number): string =>
  createSiteClock(planningContext.inputs).text(getPlanStepStartMs(planningContext, step));

/** Returns the local ISO date of the plan's start. */
export const getPlanDate = ({ inputs, startMs }: PlanningContext): string => createSiteClock(inputs).date(startMs);
