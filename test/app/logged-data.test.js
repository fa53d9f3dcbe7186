import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { DAY_MS, HOUR_MS, formatIsoTimestamp, getMidnightMs } from '../../src-main/util/time';
import { createDefaultDocument } from '../../src-main/io/project/document';
import { packProject, unpackProject } from '../../src-main/io/project/file';
import { assignRecordId } from '../../src-main/io/project/series-codec';
import { resample } from '../../src-main/weather/series';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { createTempDirectory } from '../support/cli';
import { FILE_SITE } from '../support/weather-files';
import { openWorkspace } from '../support/workspace';

const directory = createTempDirectory();
const { workspace, call } = openWorkspace(directory);
afterAll(() => workspace.close());

const { utcOffsetHours } = FILE_SITE;
const imported = assignRecordId('weather', { ...generateSyntheticWeather(FILE_SITE, 2020, 2020, 3), synthetic: false });
const actualWeather = generateSyntheticWeather(FILE_SITE, 2027, 2027, 4);
const LOG_START_MS = getMidnightMs(2027, 1, 11, utcOffsetHours);
const getProject = () => workspace.open.project;
const readDni = ({ segments }, startMs = LOG_START_MS, count = 48) =>
  resample(segments, 'dniWM2', { startMs, stepMinutes: 30 }, count).map(Math.round);
const ACTUAL_DNI = readDni(actualWeather);

function openProject(weather) {
  const document = { ...createDefaultDocument(), ...(weather && { site: FILE_SITE, weatherId: weather.id }) };
  const project = { document, weather: weather?.record, results: {} };
  return workspace.replace({ project, origin: { name: 'Tower', path: null, unsaved: true } });
}

function buildRequest(text, corrections = {}) {
  const path = join(directory, 'export.csv');
  writeFileSync(path, text);
  return { files: [{ id: workspace.files.add(path).id, corrections: {} }], corrections };
}

/** Builds a request for a half-hourly log. `shiftHours` is the error of its timestamps. */
function buildLog({ startMs = LOG_START_MS, hours = 24, shiftHours = 0, dniFactor = 1, netMWe = 90 } = {}) {
  const rows = readDni(actualWeather, startMs, 2 * hours).map((dni, index) => {
    const time = formatIsoTimestamp(startMs + (index / 2 + shiftHours) * HOUR_MS, utcOffsetHours);
    return `${time},${netMWe + (index % 2)},${dniFactor * dni}`;
  });
  return buildRequest(['time,Net output (MW),DNI (W/m2)', ...rows].join('\n'), FILE_SITE);
}

describe('the weather of the check’s log', () => {
  it('is removed with the log, and restored by undo', async () => {
    await openProject();
    await call('log.add', buildLog());
    await call('log.remove');
    expect([getProject().weather, getProject().document.site]).toEqual([undefined, null]);
    await call('edit.undo');
    expect(readDni(getProject().weather)).toEqual(ACTUAL_DNI);
  });

  it('is replaced with the log, whose preview suggests no shift', async () => {
    await openProject();
    await call('log.add', buildLog({ hours: 96, shiftHours: 3 }));
    const preview = await call('log.preview', buildLog({ hours: 96 }));
    expect(preview.files[0].suggestedShiftMinutes ?? 0).toBe(0);
    await call('log.add', buildLog({ hours: 96 }));
    expect(readDni(getProject().weather, LOG_START_MS, 193)).toEqual([
      ...readDni(actualWeather, LOG_START_MS, 192),
      NaN,
    ]);
  });

  it('is restored where a daily log that replaced it is removed', async () => {
    await openProject();
    await call('log.add', buildLog({ hours: 48 }));
    await call('yesterday.add', buildLog({ dniFactor: 0 }));
    await call('yesterday.forget');
    expect(readDni(getProject().weather)).toEqual(ACTUAL_DNI);
  });

  it('is restored for a removed day after daily logs have replaced all of it', async () => {
    await openProject();
    await call('log.add', buildLog({ hours: 48 }));
    await call('yesterday.add', buildLog({ hours: 96, dniFactor: 0 }));
    await call('yesterday.removeDay', { date: '2027-01-11' });
    expect(readDni(getProject().weather)).toEqual(ACTUAL_DNI);
  });
});

describe('the weather of a daily log', () => {
  it('is replaced by a corrected log, and restored by undo', async () => {
    await openProject(imported);
    await call('yesterday.add', buildLog({ dniFactor: 0 }));
    await call('yesterday.add', buildLog());
    expect([readDni(getProject().weather), getProject().weather.sources.length]).toEqual([ACTUAL_DNI, 2]);
    await call('edit.undo');
    expect(Math.max(...readDni(getProject().weather))).toBe(0);
  });

  it('is replaced entirely, with its hours, by the same log with corrected timestamps', async () => {
    await openProject(imported);
    await call('yesterday.add', buildLog());
    const { weatherId, pastHours } = getProject().document;
    await openProject(imported);
    await call('yesterday.add', buildLog({ shiftHours: 2 }));
    await call('yesterday.add', buildLog());
    expect(getProject().document).toMatchObject({ weatherId, pastHours });
  });

  it('is removed with its day after a save and reopen', async () => {
    await openProject(imported);
    await call('yesterday.add', buildLog({ hours: 48 }));
    const project = unpackProject(packProject(getProject()), 'a');
    await workspace.replace({ project, origin: { name: 'Tower', path: null, unsaved: true } });
    await call('yesterday.removeDay', { date: '2027-01-12' });
    expect(readDni(getProject().weather, LOG_START_MS, 49)).toEqual([...ACTUAL_DNI, NaN]);
    expect(getProject().document.pastHours).toHaveLength(24);
    await call('yesterday.forget');
    expect(getProject().document).toMatchObject({ weatherId: imported.id, pastHours: [] });
  });

  it('is overwritten by a later weather import', async () => {
    await openProject(imported);
    await call('yesterday.add', buildLog({ hours: 48, dniFactor: 0 }));
    const rows = ACTUAL_DNI.map(
      (dni, index) => `${formatIsoTimestamp(LOG_START_MS + (index * HOUR_MS) / 2, utcOffsetHours)},${dni}`,
    );
    await call('import.add', { series: 'weather', replace: false, ...buildRequest(['time,DNI', ...rows].join('\n')) });
    expect(readDni(getProject().weather, LOG_START_MS, 49)).toEqual([...ACTUAL_DNI, 0]);
    await call('yesterday.add', buildLog({ dniFactor: 0 }));
    await call('yesterday.forget');
    expect(readDni(getProject().weather, LOG_START_MS, 49)).toEqual([...ACTUAL_DNI, NaN]);
  });
});

describe('logged hours', () => {
  it('are archived outside the document after 31 days', async () => {
    await openProject(imported);
    await call('yesterday.add', buildLog());
    await call('yesterday.add', buildLog({ startMs: LOG_START_MS + 100 * DAY_MS, netMWe: 100 }));
    const project = unpackProject(packProject(getProject()), 'a');
    expect([project.document.pastHours.length, project.archivedHours?.length]).toEqual([24, 24]);
    const { months, hours } = await call('yesterday.hours', { month: '2027-01' });
    expect([months, hours.map(({ meteredMWe }) => meteredMWe)]).toEqual([['2027-01', '2027-04'], range(24).fill(90.5)]);
    await call('yesterday.removeDay', { date: '2027-04-21' });
    expect([getProject().document.pastHours, getProject().archivedHours]).toEqual([hours, undefined]);
  });

  it('include the hour in which one export ends and the next starts', async () => {
    await openProject(imported);
    await call('yesterday.add', buildLog({ hours: 6.5 }));
    await call('yesterday.add', buildLog({ startMs: LOG_START_MS + 6.5 * HOUR_MS, hours: 17.5, netMWe: 100 }));
    const metered = getProject().document.pastHours.map(({ meteredMWe }) => meteredMWe);
    expect(metered).toEqual([...range(6).fill(90.5), 95, ...range(17).fill(100.5)]);
  });
});
