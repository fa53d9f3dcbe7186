import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range, sum } from '../../src-main/util/numbers';
import { DAY_MS, MINUTE_MS } from '../../src-main/util/time';
import { importWeather } from '../../src-main/io/series/import';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createDefaultTariff } from '../../src-main/model/market/tariff';
import { resample, getSeriesSpan } from '../../src-main/weather/series';
import { createThermalModel } from '../../src-main/weather/thermal';
import { createPriceModel } from '../../src-main/weather/prices';
import { createMonthWindows } from '../../src-main/weather/windows';
import { createSyntheticSky, createTextFile, WRITERS } from '../io/fixtures';

const cases = fc.record({
  absoluteLatitude: fc.integer({ min: 15, max: 45 }),
  utcOffsetHours: fc.constantFrom(-8, -7, -4, -3.5, 0, 1, 2, 5.5, 8, 9.5, 10),
  meridianError: fc.integer({ min: -12, max: 12 }),
  // Across a leap day, a year's end and each solstice.
  date: fc.constantFrom([2020, 2, 27], [2018, 12, 29], [2015, 6, 19], [2011, 10, 1], [2022, 12, 19]),
  seed: fc.nat(),
  pick: fc.nat(),
});

function createWindows(segments, site, month, stepMinutes) {
  return createMonthWindows({
    thermal: createThermalModel(createDefaultPlant(), site, segments),
    prices: createPriceModel(createDefaultTariff(), site),
    span: getSeriesSpan(segments, 'dniWM2'),
    utcOffsetHours: site.utcOffsetHours,
    month,
    horizonHours: 48,
    stepMinutes,
    split: { kind: 'none' },
  }).sampling;
}

function createReferenceSegments({ intervals, startMs }) {
  const minutes = intervals(1);
  const extractColumn = (key) => Float64Array.from(minutes, (minute) => minute[key]);
  return [
    {
      startMs,
      stepMinutes: 1,
      dniWM2: extractColumn('dni'),
      airC: extractColumn('air'),
      windMS: extractColumn('wind'),
    },
  ];
}

/** Returns a day's DNI energy in Wh/m², and its centroid in minutes from `startMs`. */
function computeEnergyAndCentroid(segments, startMs) {
  const dni = resample(segments, 'dniWM2', { startMs, stepMinutes: 1 }, 1440);
  return [sum(dni) / 60, sum(dni.map((value, minute) => value * minute)) / sum(dni)];
}

async function checkEveryFormat(sign, { absoluteLatitude, utcOffsetHours, meridianError, date, seed, pick }) {
  const site = {
    latitudeDeg: sign * absoluteLatitude,
    longitudeDeg: 15 * utcOffsetHours + meridianError,
    utcOffsetHours,
  };
  const weather = createSyntheticSky({ site, date, days: 4, seed });
  const referenceSegments = createReferenceSegments(weather);
  for (const [name, { format, write, steps = [1, 5, 10, 15, 20, 30, 60], phase, ownSite }] of Object.entries(WRITERS)) {
    const step = steps[pick % steps.length];
    const rows = weather.intervals(step, phase);
    // Time zone 0 in a SAM file may denote a UTC download, so it does not identify the site's zone.
    const corrections = ownSite && utcOffsetHours !== 0 ? {} : site;
    const imported = await importWeather({ files: [createTextFile(write(rows, site))], corrections });
    const { segments, sources } = imported.weather;
    expect(imported.site, name).toEqual(site);
    expect(sources, name).toMatchObject([{ format, stepMinutes: step, rows: rows.length }]);
    expect(imported.warnings.join(), name).not.toMatch(/sun|night|gap/);
    if ((rows[0].fromMs - weather.startMs) % (step * MINUTE_MS) === 0) {
      const [actual, expected] = [segments, referenceSegments].map((candidateSegments) =>
        createWindows(candidateSegments, site, date[1], 30 % step ? 60 : 30),
      );
      expect(expected.length).toBe(3);
      expect(
        actual.map(({ label }) => label),
        name,
      ).toEqual(expected.map(({ label }) => label));
      const errorsMW = actual.flatMap((window, w) =>
        window.thermalMW.map((power, k) => Math.abs(power - expected[w].thermalMW[k])),
      );
      expect(Math.max(...errorsMW), name).toBeLessThan(1e-4);
    }
    for (const day of range(2)) {
      const [actual, expected] = [segments, referenceSegments].map((candidateSegments) =>
        computeEnergyAndCentroid(candidateSegments, weather.startMs + (day + 1) * DAY_MS),
      );
      expect(actual[0], name).toBeCloseTo(expected[0], 3);
      // Averaging moves a cloud's edge within a step, but does not shift the whole day.
      expect(Math.abs(actual[1] - expected[1]), name).toBeLessThan(0.01 + step / 15);
    }
  }
}

test.each([
  ['northern', 1],
  ['southern', -1],
])('the same weather gives the same windows in every format, in the %s hemisphere', async (_, sign) => {
  await fc.assert(
    fc.asyncProperty(cases, (testCase) => checkEveryFormat(sign, testCase)),
    { seed: 40 + sign, numRuns: 10, endOnFailure: true },
  );
});
