// A saved plan. The types of Today's results are inferred from these schemas.
import { z } from 'zod';
import { playbookSchema } from '../../model/playbook-schema';
import { checkStorageFitsStep } from '../../model/plant-model';
import type { Scenario } from '../../model/scenario';
import { pastOutlookSchema } from '../../weather/forecast-outlook';
import { planSchema, recordedInputsSchema, scenarioSchema } from '../schemas';
import { nowRequestSchema } from './request';

const texts = z.array(z.string());
const unitStateSchema = z.object({
  startStepsDone: z.int().min(0),
  generating: z.boolean(),
  forSteps: z.number().optional(),
  startKind: z.int().optional(),
});
const plantStateSchema = z.object({
  storageMWh: z.number(),
  receiver: unitStateSchema,
  cycle: unitStateSchema,
  grossMWe: z.number(),
  loadMW: z.number().optional(),
});

/** A plan's revision number within its date, and its issue time. */
const revisionInfoSchema = z.object({
  revision: z.int().min(1),
  issuedMs: z.number(),
  /** The changes from the previous plan, as sentences. Null if no earlier plan is comparable. */
  changes: z.object({ since: z.string(), sentences: texts }).nullable(),
});

/** Net output in one clock-aligned interval. The first and last are shorter if the plan starts within an interval. */
const offerIntervalSchema = z.object({
  startMs: z.number(),
  minutes: z.number().positive(),
  /** Per MWh: the mean over the scenarios. */
  price: z.number(),
  /** Whether that price is a tariff's or a published one, and not estimated from past days. */
  priceKnown: z.boolean(),
  offerMWe: z.number(),
  meanMWe: z.number(),
  p10MWe: z.number(),
  p50MWe: z.number(),
  p90MWe: z.number(),
  /** Whether `offerMWe` was already submitted. */
  sent: z.boolean(),
  /** The replacement offer, if the submitted one lies outside the P10 to P90 range of output. */
  revisedMWe: z.number().optional(),
  /** The mean imbalance cost over the scenarios. */
  imbalanceCost: z.number(),
});

/** All the planner's inputs for one start time. */
const planningContextSchema = z.object({
  inputs: recordedInputsSchema,
  /** With all its limits in hours from the start, and without the prices and offers of earlier days. */
  request: nowRequestSchema,
  /** The beginning of the step in which the requested time lies. */
  startMs: z.number(),
  initial: plantStateSchema,
  /** With uncapped prices. Each is labelled with the date of its first historical day. */
  scenarios: z.array(scenarioSchema as z.ZodType<Scenario>).min(1),
  priceCap: z.number().nullable(),
  storageValuePerMWh: z.number(),
  /** How the scenarios were chosen, in sentences. */
  basis: texts,
  warnings: texts,
  /** For each step, whether its price was provided or is in the price history. If undefined, none is. */
  pricePublished: z.array(z.boolean()).optional(),
});

/** It has a playbook, a fixed plan or both. */
const nowPlanSchema = planningContextSchema.extend({
  playbook: playbookSchema.optional(),
  /** The source of `playbook.firstSky`. */
  skySource: z.enum(['observed', 'outlook', 'assumed']).optional(),
  /** The fixed plan, for operators who must commit to set-points. Undefined until the search finds one. */
  plan: planSchema.optional(),
  issue: revisionInfoSchema.optional(),
  seconds: z.number(),
});

function matchesScenarios({ inputs, scenarios, plan, playbook }: NowPlan): boolean {
  const lengths = [plan?.cycleMW.length, playbook?.steps.length].filter((length) => length !== undefined);
  return (
    !checkStorageFitsStep(inputs.plant, inputs.settings.stepMinutes) &&
    lengths.length > 0 &&
    scenarios.every(({ thermalMW, price }) => [...lengths, price.length].every((length) => length === thermalMW.length))
  );
}

/**
 * A superseded plan. It stores only its typical scenario, with the mean profit and the hourly schedule over all
 * scenarios.
 */
const revisionSchema = nowPlanSchema.extend({
  issue: revisionInfoSchema,
  meanProfit: z.number(),
  declaration: z.array(offerIntervalSchema).min(1),
});

export const nowResultSchema = nowPlanSchema
  .extend({
    /** Oldest first. */
    revisions: z.array(revisionSchema).optional(),
    /** The outlooks of all plans so far, for calibration. */
    outlooks: z.array(pastOutlookSchema).optional(),
  })
  .refine(
    (result) => [result, ...(result.revisions ?? [])].every(matchesScenarios),
    'its plan and scenarios do not match.',
  );

export type RevisionInfo = z.output<typeof revisionInfoSchema>;
export type OfferInterval = z.output<typeof offerIntervalSchema>;
export type PlanningContext = z.output<typeof planningContextSchema>;
export type NowPlan = z.output<typeof nowPlanSchema>;
export type Revision = z.output<typeof revisionSchema>;
export type NowResult = z.output<typeof nowResultSchema>;
