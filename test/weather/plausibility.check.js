import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { importPrices, importWeather } from '../../src-main/io/series/import';
import {
  listPriceWarnings,
  listSiteMismatchWarnings,
  listWeatherWarnings,
} from '../../src-main/weather/plausibility/validation-warnings';
import { readSharedJson, getSharedPath, SITES, shouldSkipSharedTests } from '../support/shared';

const readDataFiles = (directory, pattern) =>
  readdirSync(getSharedPath('data', directory))
    .filter((name) => pattern.test(name))
    .map((name) => ({ name, bytes: readFileSync(getSharedPath('data', directory, name)) }));

const formatWarnings = (segments, site) =>
  [...listSiteMismatchWarnings(segments, site), ...listWeatherWarnings(segments, site)]
    .map(({ finding }) => finding)
    .join(' ');

async function loadWeather(files, corrections) {
  const timeZone = files[0].name === 'pvgis-tmy.csv' && { utcOffsetHours: 1 };
  const { weather, site } = await importWeather({ files, corrections: { ...corrections, ...timeZone } });
  return { segments: weather.segments, site };
}

describe.skipIf(shouldSkipSharedTests('plausibility on real data'))('on real data', () => {
  test.each([
    ['las-vegas', /\.csv/, SITES['las-vegas'].site],
    ['mount-isa', /weather/, SITES['mount-isa'].site],
    ['weather-formats', /^(?!solcast)/, undefined],
  ])(
    'no file of %s raises a warning, unless its site is wrong or its timestamps shift by 30 minutes',
    async (directory, pattern, provided) => {
      const files = readDataFiles(directory, pattern);
      for (const fileGroup of [...files.map((file) => [file]), ...(provided ? [files] : [])]) {
        const { segments, site } = await loadWeather(fileGroup, provided);
        const { name } = fileGroup[0];
        expect(formatWarnings(segments, site), name).toBe('');
        expect(formatWarnings(segments, { ...site, latitudeDeg: -site.latitudeDeg }), name).toContain('latitude had');
        // This file has too few clear days, and its longitude is too close to 0.
        if (name === 'amsterdam.epw') continue;
        expect(formatWarnings(segments, { ...site, longitudeDeg: -site.longitudeDeg }), name).toContain(
          'longitude had',
        );
        for (const minutes of [30, -30]) {
          const shiftedSegments = segments.map((segment) => ({
            ...segment,
            startMs: segment.startMs + minutes * 60_000,
          }));
          expect(formatWarnings(shiftedSegments, site), name).toContain(
            minutes > 0 ? 'later than the sun' : 'earlier than the sun',
          );
        }
      }
    },
  );

  test('only the faulty third-party files raise warnings', async () => {
    const warningsByFile = {};
    for (const { file, flags, meanPrice } of readSharedJson('data', 'more-formats', 'expected.json')) {
      const files = readDataFiles('more-formats', new RegExp(`^${file}$`));
      const provided = (flag) => (flags.includes(flag) ? flags[flags.indexOf(flag) + 1] : undefined);
      const [latitudeDeg, longitudeDeg, utcOffsetHours] = ['--latitude', '--longitude', '--utc-offset'].map(
        (flag) => provided(flag) && Number(provided(flag)),
      );
      if (meanPrice) expect(listPriceWarnings((await importPrices({ files })).prices.segments), file).toEqual([]);
      else {
        const corrections = { latitudeDeg, longitudeDeg, utcOffsetHours, dniColumn: provided('--dni-column') };
        const { segments, site } = await loadWeather(files, corrections);
        if (formatWarnings(segments, site)) warningsByFile[file] = formatWarnings(segments, site);
      }
    }
    expect(warningsByFile).toEqual({
      'sam-almeria-no-dni.csv': expect.stringMatching(/^The DNI is zero throughout[^.]*\.$/),
      'bom-melbourne-tmy.csv': expect.stringMatching(/^The wind looks like km\/h[^.]*\.$/),
      'bom-melbourne-hourly.csv': expect.stringMatching(/^The wind looks like km\/h[^.]*\.$/),
    });
  });

  test('prices raise a warning only when scaled to per kWh', async () => {
    for (const files of [
      readDataFiles('mount-isa', /price/),
      ...readDataFiles('price-formats', /./).map((file) => [file]),
    ]) {
      const { segments } = (await importPrices({ files, corrections: { utcOffsetHours: 10 } })).prices;
      expect(listPriceWarnings(segments), files[0].name).toEqual([]);
      const perKWh = segments.map((segment) => ({
        ...segment,
        pricePerMWh: segment.pricePerMWh.map((price) => price / 1000),
      }));
      expect(listPriceWarnings(perKWh), files[0].name).toHaveLength(1);
    }
  });
});
