import { MINUTE_MS } from '../../util/time';
import { isWithinTolerance, cutRun, getRunEndMs, getStepMs, type SeriesRun } from './runs';

/** A conflict between the values of two overlapping sources. */
export interface MergeConflict {
  sources: [string, string];
  minutes: number;
  /** The time of the first conflict, which `column` and `values` describe. */
  atMs: number;
  column: number;
  values: [number, number];
}

export interface MergeRules {
  /** The absolute tolerance of each column. */
  tolerances: number[];
  /** Returns true if a conflict with `primarySource` sets the interval to NaN. */
  dropsDisputed: (primarySource: string) => boolean;
}

/** Returns the time-weighted mean of `column` from `fromMs` to `untilMs`, which must lie within `run`. */
function computeMean(run: SeriesRun, column: number, fromMs: number, untilMs: number): number {
  const stepMs = getStepMs(run);
  let total = 0;
  for (let i = Math.floor((fromMs - run.startMs) / stepMs); run.startMs + i * stepMs < untilMs; i++) {
    const startMs = run.startMs + i * stepMs;
    total += run.columns[column][i] * (Math.min(untilMs, startMs + stepMs) - Math.max(fromMs, startMs));
  }
  return total / (untilMs - fromMs);
}

/**
 * Compares two runs on each interval of the coarser one that both cover. Modifies `primary` in place, and records
 * `conflicts`.
 */
function reconcileOverlap(
  primary: SeriesRun,
  other: SeriesRun,
  mergeRules: MergeRules,
  conflicts: Map<string, MergeConflict>,
): void {
  const coarse = other.stepMinutes > primary.stepMinutes ? other : primary;
  const [stepMs, primaryStepMs] = [getStepMs(coarse), getStepMs(primary)];
  const untilMs = Math.min(getRunEndMs(primary), getRunEndMs(other));
  const skippedStepCount = Math.ceil((Math.max(primary.startMs, other.startMs) - coarse.startMs) / stepMs);
  for (let atMs = coarse.startMs + skippedStepCount * stepMs; atMs + stepMs <= untilMs; atMs += stepMs) {
    const [from, to] = [
      Math.floor((atMs - primary.startMs) / primaryStepMs),
      Math.ceil((atMs + stepMs - primary.startMs) / primaryStepMs),
    ];
    for (let column = 0; column < primary.columns.length; column++) {
      const [primaryMean, otherMean] = [
        computeMean(primary, column, atMs, atMs + stepMs),
        computeMean(other, column, atMs, atMs + stepMs),
      ];
      if (Number.isNaN(primaryMean)) {
        // Another file may have the temperature, wind or GHI that this one lacks.
        if (column === 0) break;
        for (let i = from; i < to; i++)
          if (Number.isNaN(primary.columns[column][i])) primary.columns[column][i] = otherMean;
      } else if (
        !Number.isNaN(otherMean) &&
        !isWithinTolerance(primaryMean, otherMean, mergeRules.tolerances[column])
      ) {
        const key = `${primary.source}\n${other.source}`;
        if (!conflicts.has(key))
          conflicts.set(key, {
            sources: [primary.source, other.source],
            minutes: 0,
            atMs,
            column,
            values: [primaryMean, otherMean],
          });
        conflicts.get(key)!.minutes += stepMs / MINUTE_MS;
        if (mergeRules.dropsDisputed(primary.source)) primary.columns[column].fill(NaN, from, to);
        break;
      }
    }
  }
}

/**
 * Merges sources onto one timeline. In an overlap, the earlier entry of `sources` has priority. Each source's runs must
 * be sorted.
 */
export function mergeRuns(
  sources: SeriesRun[][],
  mergeRules: MergeRules,
): { runs: SeriesRun[]; disputes: MergeConflict[] } {
  const conflicts = new Map<string, MergeConflict>();
  let merged: SeriesRun[] = [];
  for (const runs of sources) {
    const added: SeriesRun[] = [];
    let next = 0;
    for (const run of runs) {
      while (next < merged.length && getRunEndMs(merged[next]) <= run.startMs) next++;
      let fromMs = run.startMs;
      for (let k = next; k < merged.length && merged[k].startMs < getRunEndMs(run); k++) {
        added.push(...cutRun(run, fromMs, merged[k].startMs));
        if (!merged[k].partial && !run.partial && !run.interpolated)
          reconcileOverlap(merged[k], run, mergeRules, conflicts);
        fromMs = getRunEndMs(merged[k]);
      }
      added.push(...cutRun(run, fromMs, Infinity));
    }
    merged = merged.concat(added).sort((a, b) => a.startMs - b.startMs);
  }
  return { runs: merged, disputes: [...conflicts.values()] };
}
