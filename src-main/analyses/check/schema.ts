import { z } from 'zod';
import { airTableSchema } from '../../model/air-table';
import { dataSourceSchema, recordedInputsSchema, totalsSchema } from '../schemas';
import { SIGNAL_IDS } from './log';
import { AIR_TABLE_PATH, FITTED_NUMBER_PATHS, type FitProposal } from './proposals';
import { checkRequestSchema } from './request';

const number = z.number();
const dates = z.array(z.iso.date());
const energiesSchema = z.object({ measuredMWh: number, modelledMWh: number });
/** `dailyScatter` is the RMSE of daily energy, divided by the mean measured daily energy. */
const agreementSchema = energiesSchema.extend({ hours: number, dailyScatter: number });

/** A quantity is null if the log lacks its columns. `pv` is present only if both the plant and the log have PV. */
export type ByQuantity<T> = Record<'receiver' | 'gross' | 'net', T | null> & { pv?: T | null };

const createQuantitiesSchema = <T>(value: z.ZodType<T>): z.ZodType<ByQuantity<T>> =>
  z.object({ receiver: value.nullable(), gross: value.nullable(), net: value.nullable(), pv: value.nullish() });

const comparisonSchema = agreementSchema.extend({
  /** The model's input: the weather, the logged turbine heat, or the logged gross output. */
  given: z.enum(['weather', 'heat', 'gross']),
  /** One for each date; null where nothing was compared. */
  days: z.array(energiesSchema.nullable()),
  /** Measured and modelled power in an even sample of the steps. */
  points: z.array(z.tuple([number, number])),
});

const proposalSchema: z.ZodType<FitProposal> = z.union([
  z.object({ path: z.enum(FITTED_NUMBER_PATHS), before: number, after: number, evidence: z.string() }),
  z.object({
    path: z.literal(AIR_TABLE_PATH),
    before: airTableSchema.nullable(),
    after: airTableSchema,
    evidence: z.string(),
  }),
]);

const fitSchema = z.object({
  fittedDays: z.int(),
  heldOutDays: z.int(),
  /** The first and last date of the fitted and held-out days. */
  days: z.tuple([z.iso.date(), z.iso.date()]).optional(),
  proposals: z.array(proposalSchema),
  /** The agreement on the held-out days, before and after the fit. */
  heldOut: createQuantitiesSchema(z.object({ before: agreementSchema, after: agreementSchema })),
  /** The values that this log cannot determine, and why. */
  undetermined: z.array(z.tuple([z.string(), z.string()])),
});

const dispatchGainSchema = z.object({
  dates: dates.min(1),
  /** The outcome by policy. `heatLeftCredit` values the final stored heat, at the same price for all three. */
  ways: z.record(
    z.enum(['logged', 'playbook', 'perfect']),
    z.object({ totals: totalsSchema, dailyProfit: z.array(number), heatLeftCredit: number }),
  ),
  /** Whether the playbook's sampling set includes the log's days, because there was too little other weather. */
  inSample: z.boolean(),
  /** The plant has components for which perfect knowledge is not exact. */
  bestFound: z.boolean().optional(),
  /** The model's relative error in receiver heat, if that is logged. The simulated policies profit from any excess. */
  receiverExcess: number.optional(),
  /** The metered totals on `dates`, at the same prices. */
  metered: z.object({ netMWh: number, netRevenue: number, cycleStarts: number }),
});

export const checkResultSchema = z
  .object({
    inputs: recordedInputsSchema,
    request: checkRequestSchema,
    log: z.object({
      sources: z.array(dataSourceSchema).min(1),
      synthetic: z.boolean(),
      signals: z.array(z.enum(SIGNAL_IDS)),
    }),
    stepMinutes: number,
    dates: dates.min(1),
    parts: createQuantitiesSchema(comparisonSchema),
    /** Counts of compared days, by the origin of the model's DNI. */
    dniDays: z.object({ log: number, project: number, mixed: number }).optional(),
    /** Where the log has no receiver heat: the share by which the model's heat exceeds what the logged output needs. */
    unusedHeat: number.optional(),
    leftOut: z.object({
      /** Hours without the log's primary signal, between its first and last value. */
      gapHours: number,
      noWeatherHours: number,
      /** Sunny days without collection or, if receiver heat is not logged, without output. */
      outageDates: dates,
      /** These two are excluded for the receiver alone. */
      receiverEdgeHours: number,
      fullTankHours: number,
    }),
    warnings: z.array(z.string()),
    fit: fitSchema.nullable(),
    worth: dispatchGainSchema.nullable(),
    /** Why this log and plant cannot give the dispatch gain, whether or not it was requested. */
    worthWithheld: z.string().optional(),
  })
  .refine(
    ({ dates, parts }) => Object.values(parts).every((part) => !part || part.days.length === dates.length),
    'its parts and days do not match.',
  );
