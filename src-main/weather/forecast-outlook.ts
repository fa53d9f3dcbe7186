// An outlook is an operator's one-word forecast of a day's weather.
import { z } from 'zod';
import { DAY_MS } from '../util/time';

export const OUTLOOKS = ['unknown', 'clear', 'mixed', 'overcast'] as const;
export type Outlook = (typeof OUTLOOKS)[number];

/** An outlook that was entered for an earlier plan. */
export const pastOutlookSchema = z.object({
  /** A `StepSeries` day index. */
  day: z.int(),
  /** The offset in days from the plan's first day. */
  ahead: z.int().min(0),
  outlook: z.enum(OUTLOOKS).exclude(['unknown']),
});
export type PastOutlook = z.output<typeof pastOutlookSchema>;

/** Returns `stored` with a plan's outlooks added, replacing those of any earlier plan on the same day. */
export function mergeOutlooks(
  stored: readonly PastOutlook[] | undefined,
  { start, outlook }: { start: string | null; outlook: readonly Outlook[] },
): PastOutlook[] {
  const today = Date.parse(start?.slice(0, 10) ?? '') / DAY_MS;
  const entered = outlook.flatMap((kind, ahead) =>
    kind === 'unknown' || !start ? [] : { day: today + ahead, ahead, outlook: kind },
  );
  return [...(stored ?? []).filter(({ day, ahead }) => day - ahead !== today), ...entered];
}
