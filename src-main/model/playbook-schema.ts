import { z } from 'zod';
import {
  DECISION_OPTIONS,
  CORE_DECISIONS,
  WEATHER_STATES,
  type StorageBand,
  type Playbook,
  type Decision,
} from './playbook';

const percentSchema = z.number().min(0).max(100);

function createBandsSchema<Q extends Decision>(decision: Q): z.ZodType<StorageBand<Q>[], StorageBand<Q>[]> {
  return z
    .array(
      z.object({
        fromPercent: percentSchema,
        order: z.enum(DECISION_OPTIONS[decision]),
        leastPercent: percentSchema.optional(),
        mostPercent: percentSchema.optional(),
      }),
    )
    .refine(
      (bands) =>
        bands[0]?.fromPercent === 0 && bands.every((band, i) => i === 0 || band.fromPercent > bands[i - 1].fromPercent),
      'the bands must rise from 0%.',
    ) as never;
}

const OPTIONAL_DECISIONS = (Object.keys(DECISION_OPTIONS) as Decision[]).filter(
  (decision) => !CORE_DECISIONS.includes(decision as never),
);

const ordersSchema = z.object({
  turbineOff: createBandsSchema('turbineOff'),
  turbineOn: createBandsSchema('turbineOn'),
  receiverOff: createBandsSchema('receiverOff'),
  receiverOn: createBandsSchema('receiverOn'),
  ...Object.fromEntries(OPTIONAL_DECISIONS.map((decision) => [decision, createBandsSchema(decision).optional()])),
});

const stepSchema = z.object({
  skyLimits: z
    .object({ brokenFromWM2: z.number().min(0), clearFromWM2: z.number().min(0) })
    .refine((limits) => limits.brokenFromWM2 <= limits.clearFromWM2, 'a clear sky must not begin below broken cloud.')
    .nullable(),
  raisesLoad: z.boolean(),
  keepsLoad: z.boolean().optional(),
  offerMWe: z.number().optional(),
  offerBinds: z.boolean().optional(),
  firmMWe: z.number().optional(),
  startDniWM2: z.number().optional(),
  orders: z.record(z.enum(WEATHER_STATES), ordersSchema),
});

export const playbookSchema: z.ZodType<Playbook, Playbook> = z
  .object({
    span: z.enum(['standing', 'dated']),
    stepMinutes: z.int().min(1).max(60),
    startHour: z.number().min(0).lt(24),
    firstSky: z.enum(WEATHER_STATES),
    fullLoadAbovePrice: z.number().optional(),
    steps: z.array(stepSchema).min(1),
  })
  .refine(
    ({ span, startHour, steps, stepMinutes }) =>
      span === 'dated' || (startHour === 0 && steps.length * stepMinutes === 1440),
    'a standing playbook covers one day from midnight.',
  );
