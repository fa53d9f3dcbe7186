// Published prices, stored as segments that are sorted by `startMs` and do not overlap.
import { MINUTE_MS } from '../util/time';
import { resample, type Spacing } from './series';

/** Consecutive prices from one paste or file. */
export interface PriceSegment extends Spacing {
  name: string;
  pricePerMWh: number[];
}

export const getSegmentEndMs = ({ startMs, stepMinutes, pricePerMWh }: PriceSegment): number =>
  startMs + pricePerMWh.length * stepMinutes * MINUTE_MS;

/** Returns the segments that overlap [`fromMs`, `toMs`). */
export function selectSegments(segments: readonly PriceSegment[], fromMs: number, toMs = Infinity): PriceSegment[] {
  return segments.filter((segment) => segment.startMs < toMs && getSegmentEndMs(segment) > fromMs);
}

/** Returns the mean price in each of `stepCount` steps, or NaN where `segments` do not cover the step. */
export function resampleSegments(segments: readonly PriceSegment[], spacing: Spacing, stepCount: number): number[] {
  const endMs = spacing.startMs + stepCount * spacing.stepMinutes * MINUTE_MS;
  const series = selectSegments(segments, spacing.startMs, endMs).map((segment) => ({
    ...segment,
    pricePerMWh: Float64Array.from(segment.pricePerMWh),
  }));
  return resample(series, 'pricePerMWh', spacing, stepCount);
}

export const formatSegmentNames = (segments: readonly PriceSegment[]): string =>
  [...new Set(segments.map(({ name }) => name))].join(', ');

const computeGcd = (a: number, b: number): number => (b === 0 ? a : computeGcd(b, a % b));

/** Returns the part of `segment` in [`fromMs`, `toMs`), if any. A bound inside a step shortens `stepMinutes`. */
function clipSegment(segment: PriceSegment, fromMs: number, toMs: number): PriceSegment[] {
  const [startMs, endMs] = [Math.max(fromMs, segment.startMs), Math.min(toMs, getSegmentEndMs(segment))];
  if (endMs <= startMs) return [];
  const sourceStepMs = segment.stepMinutes * MINUTE_MS;
  const stepMs = [startMs - segment.startMs, endMs - segment.startMs].reduce(computeGcd, sourceStepMs);
  const pricePerMWh = Array.from(
    { length: (endMs - startMs) / stepMs },
    (_, index) => segment.pricePerMWh[Math.floor((startMs - segment.startMs + index * stepMs) / sourceStepMs)],
  );
  return [{ ...segment, startMs, stepMinutes: stepMs / MINUTE_MS, pricePerMWh }];
}

/** Returns `stored` with `added` in its own time range. All prices outside that range are preserved. */
export function mergeSegment(stored: readonly PriceSegment[], added: PriceSegment): PriceSegment[] {
  return [
    ...stored.flatMap((segment) => clipSegment(segment, -Infinity, added.startMs)),
    added,
    ...stored.flatMap((segment) => clipSegment(segment, getSegmentEndMs(added), Infinity)),
  ];
}

/** Returns a warning if merging `added` changes any price of `stored`; otherwise an empty array. */
export function getOverwriteWarnings(stored: readonly PriceSegment[], added: PriceSegment): string[] {
  const changedCount = resampleSegments(stored, added, added.pricePerMWh.length).filter(
    (price, index) => Math.abs(price - added.pricePerMWh[index]) > 1e-6,
  ).length;
  return changedCount > 0
    ? [`${added.name}: ${changedCount} of these prices replaced a different price for the same interval.`]
    : [];
}
