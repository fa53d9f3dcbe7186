import { z } from 'zod';
import { OFFER_KINDS } from '../../optimization/day-ahead-offer';
import { DAYS } from '../../model/market/tariff-days';
import { planSchema, recordedInputsSchema, totalsSchema } from '../schemas';
import { backtestRequestSchema } from './request';

const numbers = z.array(z.number());
const nullableNumber = z.number().nullable();

/** The forecasts that the policy `forecast` used. */
const forecastUseSchema = z.object({
  synthetic: z.boolean(),
  sources: z.array(z.string()),
  /** The forecast skill by lead time, as calibrated on the last day. */
  skills: z.array(
    z.object({
      lead: z.int(),
      days: z.int(),
      correlation: nullableNumber,
      believed: z.number(),
      bias: nullableNumber,
      meanError: nullableNumber,
    }),
  ),
  /** Whether the sampling years had too few runs, so that calibration continued through the testing days. */
  learntAsItWent: z.boolean(),
  /** Each day's forecast (`said`) and actual (`came`) DNI, as a fraction of clear-sky DNI. Null where unavailable. */
  said: z.array(nullableNumber),
  came: z.array(nullableNumber),
});
export type ForecastUse = z.output<typeof forecastUseSchema>;

/** One policy's trajectory through the days. */
const policyRunSchema = z.object({
  /** The name of a custom playbook. */
  name: z.string().optional(),
  /** Set where that playbook applied on only some of the days. */
  weekdays: z.array(z.enum(DAYS)).optional(),
  daily: z.array(totalsSchema),
  /** The storage level at the end of each day. */
  storageMWh: numbers,
  followed: planSchema,
  /** A value per step, rounded to a tenth. A plant with further flows also has `FLOW_KEYS`. */
  series: z.object({ collectedMW: numbers, grossMWe: numbers, storageMWh: numbers }).catchall(numbers).optional(),
  moves: z.object({ loadChanges: z.int(), loadSwings: z.int(), loadReversals: z.int() }).optional(),
  settlement: z
    .object({
      dailyCosts: z.record(z.enum(OFFER_KINDS), numbers),
      offersMWe: z.array(nullableNumber),
      hours: z.int(),
      hoursUnderP10: z.int(),
      hoursOverP90: z.int(),
    })
    .optional(),
  forecasts: forecastUseSchema.optional(),
  seconds: z.number(),
});
export type PolicyRun = z.output<typeof policyRunSchema>;

export const backtestResultSchema = z
  .object({
    inputs: recordedInputsSchema,
    request: backtestRequestSchema,
    /** `History` day numbers. */
    days: numbers.min(1),
    dates: z.array(z.iso.date()),
    /** The count of days without complete weather and prices, or without past days to plan from. */
    leftOut: z.int(),
    testFromYear: z.int(),
    /** Chosen on the years before `testFromYear`. */
    priceCap: nullableNumber,
    /** The terminal value per MWh of stored heat, equal for all policies. */
    creditPerMWh: z.number(),
    /** A value per step, rounded. */
    series: z.object({ thermalMW: numbers, price: numbers, firmMWe: numbers.optional() }).optional(),
    /** In display order. */
    policies: z.record(z.string(), policyRunSchema),
  })
  .refine(
    ({ days, dates, policies }) =>
      dates.length === days.length &&
      Object.keys(policies).length > 0 &&
      Object.values(policies).every(({ daily }) => daily.length === days.length),
    'its policies and days do not match.',
  );
