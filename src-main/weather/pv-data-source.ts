// The data from which PV output is obtained.
import { sum } from '../util/numbers';
import type { WeatherSeries } from './series';

/** Fractions of the time with DNI above 0 that have imported PV output, GHI, or only DNI. */
export interface PvSourceFractions {
  given: number;
  ghi: number;
  estimated: number;
}

function computeSourceFractions(segments: readonly WeatherSeries[]): PvSourceFractions {
  const minutes = { given: 0, ghi: 0, estimated: 0 };
  for (const { dniWM2, ghiWM2, pvMWe, stepMinutes } of segments) {
    for (let i = 0; i < dniWM2.length; i++) {
      if (!(dniWM2[i] > 0)) continue;
      minutes[Number.isFinite(pvMWe?.[i]) ? 'given' : Number.isFinite(ghiWM2?.[i]) ? 'ghi' : 'estimated'] +=
        stepMinutes;
    }
  }
  const totalMinutes = sum(Object.values(minutes)) || 1;
  return {
    given: minutes.given / totalMinutes,
    ghi: minutes.ghi / totalMinutes,
    estimated: minutes.estimated / totalMinutes,
  };
}

/** Records are immutable, and the UI requests this after every edit. */
const cache = new WeakMap<readonly WeatherSeries[], PvSourceFractions>();

export function getPvSourceFractions(segments: readonly WeatherSeries[]): PvSourceFractions {
  if (!cache.has(segments)) cache.set(segments, computeSourceFractions(segments));
  return cache.get(segments)!;
}

const SOURCE_LABELS: Record<keyof PvSourceFractions, string> = {
  given: 'taken from the weather’s own column',
  ghi: 'modelled from DNI and GHI',
  estimated: 'estimated from DNI alone, for want of GHI',
};

/** Returns a sentence, or an empty string for a plant without PV. */
export function formatPvSource(fractions?: PvSourceFractions): string {
  const used = Object.entries(SOURCE_LABELS)
    .map(([key, text]) => ({ text, percent: Math.round(100 * (fractions?.[key as keyof PvSourceFractions] ?? 0)) }))
    .filter(({ percent }) => percent > 0);
  const parts = used.map(({ text, percent }) => (used.length > 1 ? `${text} (${percent}% of the sunny hours)` : text));
  return parts.length ? `PV output is ${parts.join(', and ')}.` : '';
}
