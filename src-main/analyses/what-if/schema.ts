import { z } from 'zod';
import { METHOD_IDS, type MethodId } from '../../optimization/methods/catalogue';
import { EFFORTS } from '../../optimization/annealing/effort';
import { planSchema, recordedInputsSchema } from '../schemas';

export const whatIfRequestSchema = z.object({
  /** `months` studies all twelve; `sweep` studies the settings' month at each value of one parameter. */
  kind: z.enum(['months', 'sweep']).default('sweep'),
  /** The path of a `SweepParameter`. */
  parameter: z.string().default('storage.capacityMWh'),
  /** Empty selects `listDefaultSweepValues`. */
  values: z.array(z.number()).max(50, 'give at most 50 values.').default([]),
  methods: z
    .array(z.enum(METHOD_IDS))
    .min(1, 'choose at least one method.')
    .default((): MethodId[] => ['search', 'h3']),
  effort: z.enum(EFFORTS).default('quick'),
  /** Whether a sweep runs the month's study in addition to the annual yield. */
  study: z.boolean().default(true),
});

export type WhatIfRequest = z.output<typeof whatIfRequestSchema>;

/** Means per window. */
const methodMetricsSchema = z.object({
  meanProfit: z.number(),
  badCaseProfit: z.number(),
  soldMWh: z.number(),
  dumpedMWh: z.number(),
  forcedStops: z.number(),
  plan: planSchema.optional(),
});

/** A study's mean metrics by method id, on the testing set if it has one. */
const caseMetricsSchema = z.object({
  set: z.enum(['testing', 'sampling']),
  windows: z.int(),
  potentialMWh: z.number(),
  methods: z.record(z.string(), methodMetricsSchema),
});

const exceedanceSchema = z.object({ mean: z.number(), p50: z.number(), p90: z.number() });

const annualSchema = z.object({
  years: z.int(),
  p90Method: z.literal('prediction').optional(),
  netMWh: exceedanceSchema,
  capacityFactor: exceedanceSchema,
  revenue: exceedanceSchema,
  profit: exceedanceSchema,
});

const sweepSchema = z.object({
  inputs: recordedInputsSchema,
  request: whatIfRequestSchema,
  /** The swept parameter. `present` is its value in `inputs`. */
  axis: z.object({ label: z.string(), unit: z.string(), present: z.number() }),
  cases: z.array(
    z.object({
      /** The month's number, or the parameter's value. */
      value: z.number(),
      label: z.string(),
      /** Null where no study was requested, or where `note` says why there is none. */
      figures: caseMetricsSchema.nullable(),
      note: z.string(),
      /** The warnings that `note` joins. */
      notes: z.array(z.string()).optional(),
      /** The yield at this value of a sweep. Absent where the weather has no complete year. */
      annual: annualSchema.optional(),
    }),
  ),
});

/** `earlier` has the newest sweep first. */
export const whatIfResultSchema = sweepSchema.extend({ earlier: z.array(sweepSchema).optional() });

export type WhatIfResult = z.output<typeof whatIfResultSchema>;
export type Sweep = z.output<typeof sweepSchema>;
export type WhatIfCase = Sweep['cases'][number];
export type CaseMetrics = z.output<typeof caseMetricsSchema>;
