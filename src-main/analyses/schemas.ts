import { z } from 'zod';
import type { RecordedInputs } from './inputs/inputs';
import { settingsSchema } from './inputs/settings';
import { SOLVER_STATUSES, type SolverReport } from '../optimization/solver-report';
import type { ImplementableStrategy } from '../optimization/strategy';
import { addTotals, type Totals } from '../model/totals';
import { playbookSchema } from '../model/playbook-schema';
import { operatingLimitSchema } from '../model/limits';
import { OPTIONAL_SET_POINT_KEYS, type Plan } from '../model/plan';
import { plantSchema } from '../model/plant';
import { siteSchema } from '../model/sun';
import { tariffSchema } from '../model/market/tariff';
import { LOG_KINDS, type DataSource } from '../weather/series';

/** The id of a project part. It is used as a file name, so it is restricted to safe characters. */
export const idSchema = z.string().regex(/^[\w-]{1,64}$/);

const setPointsSchema = z.array(z.number().min(0));

export const planSchema: z.ZodType<Plan, Plan> = z
  .object({
    receiverMW: setPointsSchema,
    cycleMW: setPointsSchema,
    ...(Object.fromEntries(OPTIONAL_SET_POINT_KEYS.map((key) => [key, setPointsSchema.optional()])) as object),
    follows: z.array(z.boolean()).optional(),
    stepwise: z.literal(true).optional(),
  })
  .refine((plan) => plan.receiverMW.length === plan.cycleMW.length, 'the two units differ in their number of steps.');

/** Returns the schema of `shape` extended with exactly one of `plan` and `playbook`. */
export function createStrategySchema<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<
  z.output<z.ZodObject<Shape>> & ImplementableStrategy,
  z.input<z.ZodObject<Shape>> & ImplementableStrategy
> {
  return z
    .object({ ...shape, plan: planSchema.optional(), playbook: playbookSchema.optional() })
    .refine(
      (value: object) =>
        Boolean((value as ImplementableStrategy).plan) !== Boolean((value as ImplementableStrategy).playbook),
      'give either a plan or a playbook.',
    ) as never;
}

/** Every declared total is required. Obsolete keys in a saved result are preserved. */
export const totalsSchema = z.looseRecord(
  z.enum(Object.keys(addTotals([]))),
  z.number(),
) as unknown as z.ZodType<Totals>;

const numberArraySchema = z.array(z.number());

export const scenarioSchema = z.object({
  label: z.string(),
  thermalMW: numberArraySchema.min(1),
  price: numberArraySchema,
  buyPrice: numberArraySchema.optional(),
  outputFactor: numberArraySchema.optional(),
  dusk: numberArraySchema.optional(),
  pvMWe: numberArraySchema.optional(),
  pvPrice: numberArraySchema.optional(),
  firmMWe: numberArraySchema.optional(),
  shortfallPerMWh: numberArraySchema.optional(),
  seenDniWM2: z.array(z.number().nullable()).optional(),
});

export const solverReportSchema: z.ZodType<SolverReport> = z.object({
  status: z.enum(SOLVER_STATUSES),
  objective: z.number(),
  bound: z.number().nullable(),
  gap: z.number().nullable(),
  notes: z.array(z.string()),
});

export const dataSourceSchema: z.ZodType<DataSource> = z.object({
  name: z.string(),
  format: z.string(),
  stepMinutes: z.number(),
  rows: z.number(),
  startMs: z.number(),
  endMs: z.number(),
  interpolatedSteps: z.number(),
  missingSteps: z.number(),
  warnings: z.array(z.string()),
  logKind: z.enum(LOG_KINDS).optional(),
});

export const recordedInputsSchema: z.ZodType<RecordedInputs> = z.object({
  plant: plantSchema,
  tariff: tariffSchema,
  site: siteSchema,
  settings: settingsSchema,
  version: z.string(),
  synthetic: z.boolean(),
  weatherSources: z.array(dataSourceSchema),
  priceSources: z.array(dataSourceSchema),
  dailyLimits: z.array(operatingLimitSchema).optional(),
  doubts: z.array(z.string()).optional(),
  weatherFacts: z.object({ sunnyShare: z.number(), stowedShare: z.number() }).optional(),
  pvBasis: z.object({ given: z.number(), ghi: z.number(), estimated: z.number() }).optional(),
  undatedPrices: z.literal(true).optional(),
});
