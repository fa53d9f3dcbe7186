// Synthetic files for tests of the app. They import no source, so that Playwright can load them too.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const FILE_SITE = { latitudeDeg: 30, longitudeDeg: -105, utcOffsetHours: -7 };

function writeYear(path, header, year, formatCells) {
  const hours = (Date.UTC(year + 1, 0) - Date.UTC(year, 0)) / 3_600_000;
  const rows = Array.from({ length: hours }, (_, i) => {
    const timestamp = new Date(Date.UTC(year, 0, 1, i)).toISOString().slice(0, 16);
    return `${timestamp}-07:00,${formatCells(Math.floor(i / 24), i % 24)}`;
  });
  writeFileSync(path, `${header}\n${rows.join('\n')}\n`);
  return path;
}

/**
 * Writes one hourly year at `FILE_SITE`, with periodic cloudy days. `lateHours` delays the DNI relative to the
 * timestamps.
 */
export function writeWeatherYear(directory, year, lateHours = 0) {
  return writeYear(
    join(directory, `météo ${year}.csv`),
    'time,dni_w_m2,air_temp_c,wind_speed_m_s',
    year,
    (day, hour) => {
      const halfDayHours = 6 + 0.9 * Math.sin((2 * Math.PI * (day - 80)) / 365);
      const fromNoon = Math.abs(hour + 0.5 - lateHours - 12) / halfDayHours;
      const clearSkyIndex = [1, 0.95, 0.9, 0.55, 1, 0.15, 0.8][(day * 3 + year) % 7];
      return `${Math.round(950 * clearSkyIndex * Math.max(0, 1 - fromNoon ** 4))},20,3`;
    },
  );
}

export function writePriceYear(directory, year) {
  return writeYear(join(directory, `prices ${year}.csv`), 'time,price (EUR/MWh)', year, (day, hour) =>
    hour >= 17 && hour < 21 ? 100 + (day % 9) * 20 : 30 - (day % 5) * 10,
  );
}

export function writeText(directory, name, text) {
  writeFileSync(join(directory, name), text);
  return join(directory, name);
}

/** An efficiency map along the sun's paths in the northern hemisphere. */
export function writeNorthernMap(directory) {
  const points = [100, 140, 180, 220, 260].flatMap((azimuth) =>
    [15, 45, 75].map((zenith) => [azimuth, zenith, 0.65 - zenith / 400]),
  );
  return writeText(directory, 'map.csv', points.join('\n'));
}
