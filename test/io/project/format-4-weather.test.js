import { expect, it } from 'vitest';
import { range } from '../../../src-main/util/numbers';
import { HOUR_MS } from '../../../src-main/util/time';
import { createDefaultDocument } from '../../../src-main/io/project/document';
import { readProject } from '../../../src-main/io/project/file';
import { migrate } from '../../../src-main/io/project/migrations';
import { deserializeProject, serializeProject } from '../../../src-main/io/project/parts';
import { removeLoggedDays } from '../../../src-main/io/project/yesterday-tasks';
import { getSharedPath, shouldSkipSharedTests } from '../../support/shared';
import { FILE_SITE } from '../../support/weather-files';

/** Migrates 6 hours of weather in one segment. Each source is `[format, fromHour, toHour]`. */
function migrateWeather(...spans) {
  const values = Float64Array.from(range(6));
  const sources = spans.map(([format, fromHour, toHour]) => ({
    ...{ name: `${format}.csv`, format, startMs: fromHour * HOUR_MS, endMs: toHour * HOUR_MS, stepMinutes: 60 },
    ...{ rows: toHour - fromHour, interpolatedSteps: 0, missingSteps: 0, warnings: [] },
  }));
  const segments = [{ startMs: 0, stepMinutes: 60, dniWM2: values, airC: values, windMS: values }];
  const document = { ...createDefaultDocument(), site: FILE_SITE, weatherId: 'old' };
  const parts = serializeProject({
    document,
    weather: { segments, sources, typicalYear: false, synthetic: false },
    results: {},
  });
  return deserializeProject(migrate(parts, 3, 'a'), 'a').weather.segments.map(({ logKind, dniWM2 }) => [
    logKind,
    [...dniWM2],
  ]);
}

it('marks the weather outside the imported files as that of a daily log', () => {
  expect(migrateWeather(['table', 0, 3], ['log', 2, 5], ['log', 4, 6])).toEqual([
    [undefined, [0, 1, 2]],
    ['daily', [3, 4, 5]],
  ]);
});

it('marks the weather of a single log without logged hours as the check’s', () => {
  expect(migrateWeather(['log', 0, 6])).toEqual([['check', range(6)]]);
});

it.skipIf(shouldSkipSharedTests('a released project with a daily log'))(
  'removes the weather of a released project’s log',
  async () => {
    const project = await readProject(getSharedPath('released', 'format-3-operator.helioplan'));
    const { weather } = removeLoggedDays({ project }).records;
    expect(weather.segments.map(({ dniWM2 }) => dniWM2.length)).toEqual([113_952, 70_128]);
    expect(weather.sources).toEqual(project.weather.sources.slice(0, -1));
  },
);
