import { createTimeAxis, type Chart } from '../../../src-main/util/chart';
import { formatTimeOfDay } from '../../../src-main/util/time';
import type { RecordPreview } from '../../../src-main/io/series/preview';

/** Charts the mean day. DNI is drawn against sunrise and sunset, which shows a wrong time zone at once. */
export function createMeanDayChart({ meanDay, sun, dniKWhPerM2 }: RecordPreview, currency: string): Chart {
  const isWeather = dniKWhPerM2 !== undefined;
  const x = meanDay.hours.filter((_, index) => meanDay.values[index] !== null);
  const y = meanDay.values.filter((value) => value !== null);
  const [label, unit, color] = isWeather
    ? (['DNI', 'W/m²', 'sun'] as const)
    : (['Price', `${currency}/MWh`, 'accent'] as const);
  const events = Object.entries(sun ? { Sunrise: sun.sunriseHour + 24, Sunset: sun.sunsetHour + 24 } : {});
  return {
    legend: false,
    x: { ...createTimeAxis(24, 1), tooltipTitles: x.map((value) => ({ value, label: formatTimeOfDay(value) })) },
    y: {
      title: `${label} (${unit})`,
      min: y.some((value) => value < 0) ? undefined : 0,
      include: [0],
      gracePercent: 15,
    },
    series: [{ label, x, y, color, type: 'area', opacity: 0.3, width: 2 }],
    markers: events.map(([name, hour]) => ({ x: hour % 24, color: 'text', text: `${name} ${formatTimeOfDay(hour)}` })),
  };
}
