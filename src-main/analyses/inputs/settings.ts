import { z } from 'zod';
import { createStrictObjectSchema, createQuantityShape, type Quantity } from '../../util/quantity';
import { EFFORTS } from '../../optimization/annealing/effort';
import { STEP_CHOICES_MINUTES } from '../../model/plant-model';
import { MAX_PRICE } from '../../model/market/tariff';
import { DAYS } from '../../model/market/tariff-days';
import { operatingLimitSchema } from '../../model/limits';
import { METHOD_IDS } from '../../optimization/methods/catalogue';

export const SPLITS = ['years', 'alternateWeeks', 'none'] as const;

export const SPLIT_NAMES: Record<(typeof SPLITS)[number], string> = {
  years: 'By year',
  alternateWeeks: 'Alternate weeks',
  none: 'No testing set',
};

// prettier-ignore
export const SETTING_QUANTITIES = {
  month: { label: 'Month', unit: '', default: 1, min: 1, max: 12, integer: true, help: 'Every day of this month starts one window.' },
  horizonHours: { label: 'Horizon', unit: 'h', default: 48, min: 24, max: 168, integer: true, help: 'How far ahead the plan reaches.' },
  scenarios: { label: 'Scenarios', unit: '', default: 14, min: 1, max: 100, integer: true, help: 'Windows drawn for the stochastic MILP, one from each stratum.' },
  seed: { label: 'Seed', unit: '', default: 1, min: 0, max: 4294967295, integer: true, help: 'The same seed gives the same scenarios and the same search.' },
  milpSeconds: { label: 'MILP time limit', unit: 's', default: 20, min: 0, max: 86400, help: 'Time for HiGHS to improve the plan and prove a bound; 0 skips it.' },
  medoids: { label: 'Day clusters', unit: '', default: 1, min: 1, max: 20, integer: true, help: 'The typical day is the centre of the largest of this many clusters.' },
  discountPerHour: { label: 'Discount per hour', unit: '', default: 1, min: 0.5, max: 1, help: 'Below 1, planners weigh later hours less. Reported money is not discounted.' },
  storageValuePerMWh: { label: 'Value of heat left', unit: '¤/MWht', default: 0, min: 0, max: MAX_PRICE, help: 'What planners count for heat still in storage at the end. It is not reported as profit.' },
  riskWeight: { label: 'Risk weight', unit: '', default: 0, min: 0, max: 1, help: '0 plans for the mean profit; 1 for the mean of the worst 10% of cases.' },
  steadiness: { label: 'Steadiness', unit: '', default: 1, min: 0, max: 10, help: 'What a change of the turbine’s load must earn before a playbook orders it. 0 goes for profit alone; 3 is calmer, and earns a little less.' },
  surplusShare: { label: 'Surplus earns less by', unit: '', default: 0, min: 0, max: 10, help: 'Share of the price that output above the offer does not earn, such as 0.3.' },
  shortfallShare: { label: 'Shortfall costs more by', unit: '', default: 0, min: 0, max: 10, help: 'Share of the price that is paid on top for output below the offer, such as 0.5.' },
} satisfies Record<string, Quantity>;

const yearError = 'enter a year from 1900 to 2200.';
const capError = 'enter a price per MWh above 0.';

export const settingsSchema = createStrictObjectSchema({
  ...createQuantityShape(SETTING_QUANTITIES),
  stepMinutes: z.literal(STEP_CHOICES_MINUTES, `use ${STEP_CHOICES_MINUTES.join(', ')} minutes.`).default(30),
  /** The weekdays on which a study's windows begin. Null keeps each window's actual weekday. */
  days: z
    .array(z.enum(DAYS).exclude(['Holiday']))
    .min(1, 'choose at least one day.')
    .nullable()
    .default(null),
  split: z.enum(SPLITS).default('years'),
  /** The first testing year. Null reserves about the latest third of the years. */
  testFromYear: z.int(yearError).min(1900, yearError).max(2200, yearError).nullable().default(null),
  methods: z
    .array(z.enum(METHOD_IDS))
    .min(1, 'choose at least one method.')
    .default(() => [...METHOD_IDS]),
  effort: z.enum(EFFORTS).default('default'),
  /** Solves the perfect-knowledge windows with HiGHS instead of dynamic programming. */
  exact: z.boolean().default(false),
  sensitivity: z.boolean().default(false),
  limits: z.array(operatingLimitSchema).default([]),
  /** `history` uses the price history where there is one. */
  priceSource: z.enum(['history', 'tariff']).default('history'),
  /** Cap on historical prices during planning, per MWh. `auto` is selected on the sampling years. */
  priceCap: z.union([z.enum(['auto', 'none']), z.number().positive(capError)], capError).default('auto'),
});

/** The settings that the analyses share. */
export type Settings = z.output<typeof settingsSchema>;

export function createDefaultSettings(): Settings {
  return settingsSchema.parse({});
}
