import { createTimeAxis, type Chart, type Series, type SeriesStyle } from '../../util/chart';
import { range } from '../../util/numbers';
import { HOUR_MS } from '../../util/time';
import type { PastDay } from './days';
import type { PastHour } from './hours';

type ValueGetter = (hour: PastHour) => number | null | undefined;

/** Metered output against the plan, over the 23 to 25 hours of a day. */
export function createPastDayChart({ date, hours, clock }: PastDay): Chart {
  const midnightMs = clock.instant(date);
  const hourCount = Math.round((clock.instant(date, 24) - midnightMs) / HOUR_MS);
  // Each hour has a point at both ends, so that one beside a gap is drawn whole.
  const x = range(hourCount).flatMap((index) => [index, index + 1]);
  const listValues = (getValue: ValueGetter): (number | null)[] =>
    x.map((_, point) => {
      const hour = hours.find(({ startMs }) => startMs === midnightMs + (point >> 1) * HOUR_MS);
      return (hour && getValue(hour)) ?? null;
    });
  const lines: [label: string, ValueGetter, SeriesStyle & Pick<Series, 'low'>][] = [
    ['Metered', ({ meteredMWe }) => meteredMWe, { color: 'text', width: 2.5 }],
    [
      hours.some(({ planned }) => planned?.sent) ? 'Offer' : 'Offer (not sent)',
      ({ planned }) => planned?.offerMWe,
      { color: 'accent', dash: [6, 3] },
    ],
    ['The orders, under the sky that came', ({ planned }) => planned?.followedMWe, { color: 'sun', width: 1.5 }],
    [
      'The plan’s range, P10 to P90',
      ({ planned }) => planned?.p90MWe,
      { type: 'area', color: 'accent', low: listValues(({ planned }) => planned?.p10MWe) },
    ],
  ];
  const formatTime = (hour: number): string => (hour === hourCount ? '24:00' : clock.time(midnightMs + hour * HOUR_MS));
  return {
    x: createTimeAxis(hourCount, 1, { title: '', formatTick: formatTime, formatTooltip: formatTime }),
    y: { title: 'Net output (MWe)' },
    series: lines
      .map(([label, getValue, style]) => ({ ...style, label, x, y: listValues(getValue) }))
      .filter(({ y }) => y.some((value) => value !== null)),
  };
}
