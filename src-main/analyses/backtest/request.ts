import { z } from 'zod';
import { ALL_POLICY_IDS, isPolicyId } from '../../optimization/policies/catalogue';
import { operatingLimitSchema } from '../../model/limits';
import { replanHoursSchema } from '../now/request';

/** Excludes the fixed plans, which take minutes per simulated year. */
export const DEFAULT_POLICY_IDS = ['playbook', 'rule', 'perfect'];

const hourError = 'enter a whole hour from 0 to 23.';

export const backtestRequestSchema = z.object({
  /** Null simulates every testing year. */
  year: z.int().min(1900).max(2200).nullable().default(null),
  /** Null is the whole year. */
  month: z.int().min(1).max(12).nullable().default(null),
  /** The maximum day count, from the start of the period. Null is unlimited. */
  days: z.int().min(1).nullable().default(null),
  /** The ids of built-in policies and of custom playbooks (`own-…`). */
  policies: z
    .array(
      z
        .string()
        .refine(
          (id) => isPolicyId(id) || id.startsWith('own-'),
          `use ${ALL_POLICY_IDS.join(', ')}, or a playbook of your own.`,
        ),
    )
    .min(1, 'choose at least one policy.')
    .default(() => [...DEFAULT_POLICY_IDS]),
  replanHours: replanHoursSchema.default(24),
  /** Operating limits that recur daily, in hours of the day. */
  limits: z
    .array(
      operatingLimitSchema.refine(
        (limit) => limit.toHour <= 24,
        'in a back-test a limit holds every day: use hours from 0 to 24.',
      ),
    )
    .default([]),
  /** Whether each day's prices are published the day before. */
  knownPrices: z.boolean().default(false),
  /** With a price history: follow the printed booklet instead of playbooks re-optimised for the latest prices. */
  booklet: z.boolean().default(false),
  /** Whether a playbook submits a day-ahead schedule, and its imbalance is settled. */
  declare: z.boolean().default(false),
  /** With `declare`: whether playbooks are re-optimised each midnight to include that day's imbalance cost. */
  followOffers: z.boolean().default(false),
  /** The hour of day at which prices are published and the schedule is submitted. */
  dayAheadHour: z.int(hourError).min(0, hourError).max(23, hourError).default(12),
});

export type BacktestRequest = z.output<typeof backtestRequestSchema>;
