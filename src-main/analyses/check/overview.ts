import { range, sum } from '../../util/numbers';
import { HOUR_MS, formatIsoDate, toLocalTime, MINUTE_MS } from '../../util/time';
import type { Site } from '../../model/sun';
import { getSeriesSpan, type DataSource } from '../../weather/series';
import { hasSignal, LOG_SIGNALS, SIGNAL_IDS, type PlantLog, type StoredSignal } from './log';

/** Summary statistics of a log. */
export interface LogOverview {
  sources: DataSource[];
  synthetic: boolean;
  firstDate: string;
  lastDate: string;
  /** The hours with (`hours`) and without (`gapHours`) a value of the first of `signals`. */
  hours: number;
  gapHours: number;
  /** `meanDay` has a value for each hour of the site's standard time. */
  signals: { id: StoredSignal; mean: number; highest: number; hours: number; meanDay: (number | null)[] }[];
}

export function summariseLog(log: PlantLog, { utcOffsetHours }: Site): LogOverview {
  const { segments, sources, synthetic } = log;
  const { startMs, endMs } = getSeriesSpan(segments, 'netMWe');
  const hoursOfDay = segments.map(({ startMs, stepMinutes, netMWe }) =>
    netMWe.map((_, i) => Math.floor(toLocalTime(startMs + (i + 0.5) * stepMinutes * MINUTE_MS, utcOffsetHours).hour)),
  );
  const signals = SIGNAL_IDS.filter((id) => hasSignal(log, id)).map((id) => {
    const [totals, counts] = [new Float64Array(24), new Float64Array(24)];
    let [highest, hours] = [-Infinity, 0];
    segments.forEach((segment, segmentIndex) =>
      segment[LOG_SIGNALS[id].column].forEach((value, i) => {
        if (Number.isNaN(value)) return;
        totals[hoursOfDay[segmentIndex][i]] += value * segment.stepMinutes;
        counts[hoursOfDay[segmentIndex][i]] += segment.stepMinutes;
        highest = Math.max(highest, value);
        hours += segment.stepMinutes / 60;
      }),
    );
    const meanDay = range(24).map((hour) => (counts[hour] ? totals[hour] / counts[hour] : null));
    return { id, mean: sum(totals) / sum(counts), highest, hours, meanDay };
  });
  const { hours } = signals[0];
  return {
    sources,
    synthetic,
    firstDate: formatIsoDate(startMs, utcOffsetHours),
    lastDate: formatIsoDate(endMs - 1, utcOffsetHours),
    hours,
    gapHours: (endMs - startMs) / HOUR_MS - hours,
    signals,
  };
}
