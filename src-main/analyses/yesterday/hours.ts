// The stored record of reviewed days. It is hourly, so that a log export can end at any time.
import { z } from 'zod';
import { roundTo } from '../../util/numbers';
import { DAY_MS } from '../../util/time';
import { computeImbalanceCostPerHour, type ImbalanceShares } from '../../optimization/day-ahead-offer';

/** Readings are retained long enough to span a weekend's plan. */
const READING_RETENTION_DAYS = 4;

/** All powers are net hourly means. */
const plannedHourSchema = z.object({
  meanMWe: z.number(),
  p10MWe: z.number(),
  p90MWe: z.number(),
  /** The tolerance around the range from `p10MWe` to `p90MWe`. */
  marginMWe: z.number().default(0),
  offerMWe: z.number(),
  /** Whether the offer was submitted, as opposed to only recommended. */
  sent: z.boolean(),
  /** The price per MWh. `priceKnown` is false if it is the plan's estimate. */
  price: z.number(),
  priceKnown: z.boolean(),
  /** Null if neither a surplus nor a shortfall cost was set. */
  imbalanceCost: z.number().nullable(),
  /** The plan simulated with the actual weather. Null if that weather is unknown. */
  followedMWe: z.number().nullable(),
  /** `followedMWe`, corrected with the logged heat and output. Null if the log lacks those signals. */
  correctedMWe: z.number().nullable(),
  /** The logged change in stored heat minus the simulated change, and its value. Requires a logged level. */
  stored: z.object({ energyMWh: z.number(), value: z.number() }).optional(),
  /** Energy under the offer, summed over the offer's own intervals, in MWh. */
  shortfallMWh: z.number().optional(),
  /** `meanMWe` of the day's initial plan, if a revision with a later start replaced that plan. */
  initialMeanMWe: z.number().optional(),
  /** Outages that overlap the hour. `cycleStop` is inferred from the log; the other kinds were entered. */
  outages: z
    .array(
      z.object({ kind: z.enum(['receiverOutage', 'cycleOutage', 'cycleStop']), fromMs: z.number(), toMs: z.number() }),
    )
    .optional(),
});

const readingsSchema = z.record(z.string(), z.array(z.number().nullable()));

export const partialHourSchema = z.object({
  startMs: z.number(),
  stepMinutes: z.number().positive(),
  readings: readingsSchema,
});

export const pastHourSchema = z.object({
  startMs: z.number(),
  meteredMWe: z.number(),
  /** Null where no plan covered the hour. */
  planned: plannedHourSchema.nullable(),
  /** The log's columns in equal steps, with the tank level in MWh. Only the last days have them. */
  readings: readingsSchema.optional(),
  /** Set if the hour is from a synthetic log. */
  synthetic: z.literal(true).optional(),
});

export type PastHour = z.output<typeof pastHourSchema>;
export type PartialHour = z.output<typeof partialHourSchema>;
export type PlannedHour = z.output<typeof plannedHourSchema>;

/** Metered output that differs by less than this is the same reading, rounded differently. */
const METER_TOLERANCE_MWE = 0.01;

/** Counts how much of the comparison with a plan an hour has. */
const countPlanDetails = ({ planned }: PastHour): number =>
  [planned, planned?.followedMWe, planned?.correctedMWe].filter((value) => value !== null && value !== undefined)
    .length;

/** The readings of `added` take precedence. A plan that is no longer available is kept from `stored`. */
function mergeHour(stored: PastHour, added: PastHour, shares: ImbalanceShares): PastHour {
  const [storedDni, addedDni] = [stored, added].map(({ readings }) => readings?.dniWM2?.join());
  const isCorrection =
    Math.abs(stored.meteredMWe - added.meteredMWe) >= METER_TOLERANCE_MWE ||
    (storedDni && addedDni && storedDni !== addedDni);
  if (!isCorrection) {
    const hasSameStep = stored.readings?.netMWe?.length === added.readings?.netMWe?.length;
    const { planned } = countPlanDetails(added) < countPlanDetails(stored) ? stored : added;
    return { ...added, planned, ...(hasSameStep && { readings: { ...stored.readings, ...added.readings } }) };
  }
  if (added.planned || !stored.planned) return added;
  // Everything that was derived from the replaced readings is recomputed or dropped.
  const { stored: _storedHeat, shortfallMWh: _shortfallMWh, outages, ...plan } = stored.planned;
  const imbalanceCost = roundTo(computeImbalanceCostPerHour(shares, plan.price, plan.offerMWe, added.meteredMWe), 2);
  const planned = {
    ...plan,
    ...(outages && { outages: outages.filter(({ kind }) => kind !== 'cycleStop') }),
    imbalanceCost: plan.imbalanceCost === null ? null : imbalanceCost,
    followedMWe: null,
    correctedMWe: null,
  };
  return { ...added, planned };
}

/**
 * Returns every hour of both lists in ascending order. Only the last `READING_RETENTION_DAYS` keep their `readings`.
 */
export function mergeHours(
  stored: readonly PastHour[],
  added: readonly PastHour[],
  shares: ImbalanceShares,
): PastHour[] {
  const byStart = new Map(stored.map((hour) => [hour.startMs, hour]));
  for (const hour of added) {
    const storedHour = byStart.get(hour.startMs);
    byStart.set(hour.startMs, storedHour ? mergeHour(storedHour, hour, shares) : hour);
  }
  const hours = [...byStart.values()].sort((a, b) => a.startMs - b.startMs);
  return hours.map(({ readings, ...hour }) =>
    readings && hours[hours.length - 1].startMs - hour.startMs < READING_RETENTION_DAYS * DAY_MS
      ? { ...hour, readings }
      : hour,
  );
}
