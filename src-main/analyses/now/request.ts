import { z } from 'zod';
import { operatingLimitSchema } from '../../model/limits';
import { MAX_PRICE } from '../../model/market/tariff';
import { OUTLOOKS } from '../../weather/forecast-outlook';
import { storedForecastSchema, storedObservationsSchema, spacingSchema } from './stored-dni';
import { enteredStateSchema } from './plant-state';
import { startSchema } from './start';

const dniError = 'enter a DNI from 0 to 1,400 W/m².';

export const DECLARATION_MINUTES = [60, 30, 15] as const;
export const REPLAN_HOURS = [24, 12, 6, 3] as const;
export const replanHoursSchema = z.literal(REPLAN_HOURS, `use ${REPLAN_HOURS.join(', ')} hours.`);

/** An outage or an export cap between two timestamps in the site's standard time. */
export const datedLimitSchema = z
  .object({
    kind: operatingLimitSchema.shape.kind,
    from: startSchema,
    to: startSchema,
    capMWe: operatingLimitSchema.shape.capMWe,
  })
  .refine(({ from, to }) => to > from, { path: ['to'], message: 'the limit must end after it begins.' });
export type DatedLimit = z.output<typeof datedLimitSchema>;

const submittedOfferSchema = z.object({ startMs: z.number(), minutes: z.number().positive(), netMWe: z.number() });
export type SubmittedOffer = z.output<typeof submittedOfferSchema>;

/**
 * The plant's state and the available weather information. The horizon, step, effort, risk and prices come from the
 * study's settings.
 */
export const nowRequestSchema = z.object({
  /** In the site's standard time. */
  start: startSchema.nullable().default(null),
  ...enteredStateSchema.shape,
  /**
   * Null if the tank level is measured. Otherwise its origin: `expected` by the last plan, or entered for an `earlier`
   * start.
   */
  unmeasured: z.enum(['expected', 'earlier']).nullable().default(null),
  /** The current DNI reading. It overrides any other observation for the step before the start. */
  dniWM2: z.number(dniError).min(0, dniError).max(1400, dniError).nullable().default(null),
  /** Use the last hours of weather: those of `observed`, or else of the record if it reaches the start. */
  useObserved: z.boolean().default(true),
  observed: storedObservationsSchema.nullable().default(null),
  /** One entry per calendar day, from the day of the start. */
  outlook: z.array(z.enum(OUTLOOKS)).max(8).default([]),
  forecast: storedForecastSchema.nullable().default(null),
  /** In hours from the start. */
  limits: z.array(operatingLimitSchema).default([]),
  /** Limits with absolute timestamps, which are unaffected by a change of `start`. */
  datedLimits: z.array(datedLimitSchema).default([]),
  /** Published prices, as sorted segments. They override the tariff or price history, and are not capped. */
  knownPrices: z.array(spacingSchema.extend({ name: z.string(), pricePerMWh: z.array(z.number()) })).default([]),
  /** The declaration's interval. Null uses the interval of the latest `sentOffers`, or 60 without any. */
  declarationMinutes: z.literal(DECLARATION_MINUTES).nullable().default(null),
  /** Submitted offers. The playbook's objective includes their imbalance cost. */
  sentOffers: z.array(submittedOfferSchema).default([]),
  /** Whether `sentOffers` are a binding dispatch schedule, to be met regardless of the imbalance cost. */
  offersBind: z.boolean().default(false),
  /** The terminal value of stored heat. Null uses the default, which is derived from the prices. */
  storageValuePerMWh: z.number().min(0).max(MAX_PRICE).nullable().default(null),
  /** The hours until the next plan; null if this one is followed to its horizon. */
  replanHours: replanHoursSchema.nullable().default(24),
});

export type NowRequest = z.output<typeof nowRequestSchema>;
