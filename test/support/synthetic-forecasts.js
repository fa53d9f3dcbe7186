// Synthetic forecasts of known skill, for any contiguous weather record.
import { range } from '../../src-main/util/numbers';
import { sampleIndex, createSeededRandom } from '../../src-main/util/random';
import { DAY_MS, HOUR_MS, formatIsoTimestamp, getMidnightMs } from '../../src-main/util/time';
import { createForecastArchive } from '../../src-main/weather/forecast';
import { resample } from '../../src-main/weather/series';

/**
 * Returns a two-day forecast run, issued at 23:00, for each day of the years `first` to `last`. Each lead day equals
 * the actual weather with its probability in `right`, and otherwise that of a day 8 to 22 days away. All DNI is
 * multiplied by `scale`.
 */
export function createSyntheticArchive({ weather, site }, [first, last], { right = [1, 1], scale = 1, seed = 1 } = {}) {
  const random = createSeededRandom(seed);
  const [fromMs, toMs] = [first, last + 1].map((year) => getMidnightMs(year, 1, 1, site.utcOffsetHours));
  const getHourlyDni = (startMs) => resample(weather.segments, 'dniWM2', { startMs, stepMinutes: 60 }, 24);
  const runs = range((toMs - fromMs) / DAY_MS).map((day) => {
    const startMs = fromMs + day * DAY_MS;
    const days = right.flatMap((probability, leadDays) => {
      const offsetDays = random() < probability ? 0 : (random() < 0.5 ? -1 : 1) * (8 + sampleIndex(random, 15));
      const forecastDni = getHourlyDni(startMs + (leadDays + offsetDays) * DAY_MS);
      return forecastDni.every(Number.isNaN) && offsetDays
        ? getHourlyDni(startMs + (leadDays - offsetDays) * DAY_MS)
        : forecastDni;
    });
    return {
      issuedMs: startMs - HOUR_MS,
      startMs,
      stepMinutes: 60,
      dniWM2: Float64Array.from(days, (dni) => scale * dni),
    };
  });
  return createForecastArchive(runs, { name: 'synthetic.csv', synthetic: true });
}

/** Formats `runs` as one CSV table. `withIssue` adds the issue time column. */
export function formatArchiveCsv(runs, utcOffsetHours, withIssue = true) {
  const rows = runs.flatMap(({ issuedMs, startMs, dniWM2 }) =>
    Array.from(dniWM2, (dni, i) =>
      [...(withIssue ? [issuedMs] : []), startMs + i * HOUR_MS]
        .map((ms) => formatIsoTimestamp(ms, utcOffsetHours))
        .concat(Number.isNaN(dni) ? '' : Math.round(dni))
        .join(),
    ),
  );
  return `${withIssue ? 'issued,' : ''}period_start,dni_w_m2\n${rows.join('\n')}\n`;
}
