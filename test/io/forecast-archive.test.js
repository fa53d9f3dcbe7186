import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { HOUR_MS } from '../../src-main/util/time';
import { readForecastArchive, readRunsWithIssueTime } from '../../src-main/io/series/forecast-archive';
import { computeClearSkyDni, computeSunPosition } from '../../src-main/model/sun';
import { readPlanForecast } from '../../src-main/io/project/plan-weather-tasks';
import { joinArchives } from '../../src-main/weather/forecast';
import { getSharedPath, SITES, shouldSkipSharedTests } from '../support/shared';

const { site } = SITES['las-vegas'];
const createFile = (name, ...createLines) => ({ name, bytes: Buffer.from(`${createLines.flat().join('\n')}\n`) });
const readArchive = (files, corrections) => readForecastArchive({ files, corrections: { ...site, ...corrections } });
const readRunSummaries = (files, corrections) =>
  readArchive(files, corrections).archive.segments.map(({ issuedMs, startMs, dniWM2 }) => [
    new Date(issuedMs).toISOString().slice(0, 16),
    new Date(startMs).toISOString().slice(0, 16),
    [...dniWM2],
  ]);

const HOURS = [10, 11, 12];
const TWO_RUNS = [
  ['2020-07-14T07:00', '2020-07-15T18:00', [500, 501, 502]],
  ['2020-07-15T07:00', '2020-07-15T18:00', [800, 801, 802]],
];
/** Returns the rows of both runs, formatted from the issue date, the hour and the value. */
const createRows = (formatRow) =>
  [13, 14].flatMap((day, run) => HOURS.map((hour, i) => formatRow(day, hour, 500 + 300 * run + i)));
const createSingleRunFile = (name, ...above) =>
  createFile(name, above, 'period_start,dni', ...HOURS.map((hour) => `2020-07-15 ${hour}:00,${hour}0`));

it('asks which run to keep if two with the same issue time conflict', () => {
  const createRunFile = (name, dni) =>
    createFile(name, 'issued,start,dni', ...HOURS.map((hour) => `2020-07-14 23:00,2020-07-15 ${hour}:00,${dni}`));
  const files = [createRunFile('a.csv', 800), createRunFile('b.csv', 100)];
  expect(() => readArchive(files)).toThrow(/different runs have the same time of issue, first at 2020-07-14T23:00/);
  expect(['first', 'last'].map((overlap) => readRunSummaries(files, { overlap })[0][2][0])).toEqual([800, 100]);
  expect(readRunSummaries([files[0], createRunFile('copy.csv', 800)])).toHaveLength(1);
});

describe('a table with an issue-time column', () => {
  it.each([
    ['issued,period_start,dni', (d, h, v) => `2020-07-${d}T23:00-08:00,2020-07-15T${h}:00-08:00,${v}`],
    ['reference_time,period_start,dni', (d, h, v) => `2020-07-${d} 17:00,2020-07-15 ${h}:00,${v}`],
    ['period_end,DNI,Model run (UTC)', (d, h, v) => `2020-07-15 ${h + 1}:00,${v},2020-07-${d + 1} 01:00`],
    ['init,start,dni', (d, h, v) => `202007${d + 1}01Z,2020-07-15 ${h}:00,${v}`],
    ['Issue time;Start;DNI (kW/m2)', (d, h, v) => `${d}/07/2020 23:00;15/07/2020 ${h}:00;0,${v}`],
    ['Issued,Start,DNI', (d, h, v) => `7/${d}/2020 11:00 PM,7/15/2020 ${h}:00,${v}`],
    ['issued,start,dni', (d, h, v) => `${h === 10 ? `2020-07-${d} 23:00` : ''},2020-07-15 ${h}:00,${v}`],
    [
      'issued,start,dni_p10,dni_p50,dni_p90',
      (d, h, v) => `2020-07-${d} 23:00,2020-07-15 ${h}:00,${v - 50},${v},${v + 50}`,
    ],
    [
      'issued,member,start,dni',
      (d, h, v) => [-9, 9].map((by, m) => `2020-07-${d} 23:00,${m},2020-07-15 ${h}:00,${v + by}`),
    ],
  ])('is parsed with the header %s', (header, formatRow) => {
    const rounded = readRunSummaries([createFile('a.csv', header, createRows(formatRow).flat())]).map(([a, b, dni]) => [
      a,
      b,
      dni.map(Math.round),
    ]);
    expect(rounded).toEqual(TWO_RUNS);
  });

  const formatRow = (d, h, v) => `2020-07-${d} 23:00,2020-07-15 ${h}:00,${v}`;

  it('may be unsorted, and in a time zone with DST', () => {
    expect(readRunSummaries([createFile('a.csv', 'issued,start,dni', createRows(formatRow).toReversed())])).toEqual(
      TWO_RUNS,
    );
    const summer = readRunSummaries([createFile('a.csv', 'issued,start,dni', createRows(formatRow))], {
      clock: 'America/Los_Angeles',
    });
    expect(summer[1].slice(0, 2)).toEqual(['2020-07-15T06:00', '2020-07-15T17:00']);
  });

  it('drops values before the issue time, and treats a date without a time as the end of that day', () => {
    const late = createRows((d, h, v) => `2020-07-15 ${d === 13 ? 11 : 14}:00,2020-07-15 ${h}:00,${v}`);
    const { archive, warnings } = readArchive([createFile('a.csv', 'issued,start,dni', late)]);
    expect(archive.segments.map(({ dniWM2 }) => [...dniWM2])).toEqual([[501, 502]]);
    expect(warnings.join()).toMatch(/left out 1 run with no value for a time after its issue/);
    const dated = createRows((d, h, v) => `2020-07-${d},2020-07-15 ${h}:00,${v}`);
    expect(readRunSummaries([createFile('a.csv', 'issued,start,dni', dated)])[1][0]).toBe('2020-07-15T08:00');
  });

  it.each([
    [
      ['when,start,dni', createRows(formatRow)],
      /a\.csv, row 5, column "start": row 2 has the same time.*column named “issued”/,
    ],
    [
      ['issued,start,dni', createRows(formatRow), formatRow(14, 12, 3)],
      /row 8, column "start": row 7 has the same time, with the same time of issue/,
    ],
    [
      ['issued,start,dni', createRows(formatRow), 'soon,2020-07-15 13:00,5'],
      /row 8, column "issued": "soon" is not a time of issue/,
    ],
    [['issued,start,dni', createRows(formatRow), '2020-07-14 23:00,2021-07-15 13:00,5'], /row 8.*too far for one run/],
    [['time,price', '2020-07-15 10:00,40', '2020-07-15 11:00,41'], /holds prices/],
  ])('is rejected with the location and a suggested fix (%#)', (createLines, message) => {
    expect(() => readArchive([createFile('a.csv', ...createLines)])).toThrow(message);
  });
});

describe('one file per run', () => {
  it.each([
    ['2020-07-14T2300.csv', '2020-07-15T07:00'],
    ['gfs_2020071506z.csv', '2020-07-15T12:00'],
    ['site 7 20200715_053000.csv', '2020-07-15T13:30'],
    ['dni_2020-07-15_06-30_UTC.csv', '2020-07-15T06:30'],
    ['2020-07-14.csv', '2020-07-15T08:00'],
    ['latest.csv', '2020-07-15T18:00'],
  ])('named %s was issued at %s UTC', (name, issued) => {
    expect(readRunSummaries([createSingleRunFile(name)])).toEqual([[issued, '2020-07-15T18:00', [100, 110, 120]]]);
  });

  it('is issued after a delay where it states the model’s initialisation, or where delayHours is set', () => {
    const getIssue = (runFile, corrections) => readRunSummaries([runFile], corrections)[0][0];
    expect(getIssue(createSingleRunFile('a.csv', '# Init: 2020-07-15 00:00 UTC'))).toBe('2020-07-15T06:00');
    expect(getIssue(createSingleRunFile('2020071506z.csv'), { delayHours: 0 })).toBe('2020-07-15T06:00');
    expect(getIssue(createSingleRunFile('2020-07-15_06_UTC.csv'), { delayHours: 3.5 })).toBe('2020-07-15T09:30');
    expect(readArchive([createSingleRunFile('2020071506z.csv')]).warnings.join()).toMatch(/counts as issued 6 h later/);
  });

  it('warns a plan that starts before its forecast is available', async () => {
    const getWarnings = async (hour) => {
      const request = {
        file: createSingleRunFile('2020071506z.csv'),
        corrections: site,
        startMs: Date.UTC(2020, 6, 15, hour),
      };
      return (await readPlanForecast(request)).warnings.join();
    };
    expect(await getWarnings(8)).toMatch(/issued at 2020-07-15T04:00.*after the plan’s start/);
    expect(await getWarnings(12)).not.toMatch(/after the plan’s start/);
  });

  it('may declare its issue time in the preamble, which overrides the file name', () => {
    expect(readRunSummaries([createSingleRunFile('2020-07-01T0000.csv', '# Issued: 2020-07-15 05:00 UTC')])[0][0]).toBe(
      '2020-07-15T05:00',
    );
  });

  it('groups repeated warnings, and skips unrelated files in a directory', () => {
    const notes = { ...createFile('notes.txt', 'Ask the vendor.'), optional: true };
    const { warnings } = readArchive([createSingleRunFile('a.csv'), createSingleRunFile('b.csv'), notes]);
    expect(warnings.filter((text) => /states no time of issue.*flatters.*1 other file/.test(text))).toHaveLength(1);
    expect(warnings.join()).toMatch(/notes\.txt: it is not a forecast/);
  });

  it('parses identically in a batch and alone, and a batch error names the right file and row', () => {
    const formatFileName = (day) => `202007${10 + day}06z.csv`;
    const createLines = (day, minutes = 60) =>
      Array.from(
        { length: 180 / minutes },
        (_, k) => `${new Date(Date.UTC(2020, 6, 10 + day, 10, k * minutes)).toISOString().slice(0, 16)},${day}0${k}`,
      );
    const plain = [0, 1, 2, 3, 4, 5].map((day) =>
      createFile(formatFileName(day), 'start,dni', createLines(day), day % 2 ? '' : []),
    );
    const oneLonger = plain.map((_, day) =>
      createFile(formatFileName(day), 'start,dni', createLines(day, day === 3 ? 60 : 30)),
    );
    for (const files of [plain, oneLonger])
      expect(readRunSummaries(files)).toEqual(files.flatMap((runFile) => readRunSummaries([runFile])));
    const invalidFiles = plain.with(
      4,
      createFile(formatFileName(4), 'start,dni', createLines(4), '2020-07-44 13:00,5'),
    );
    expect(() => readArchive(invalidFiles)).toThrow(/^2020071406z\.csv, row 5/);
  });

  it('provides the issue time of a planning forecast only if it includes the hour', () => {
    const getIssuedMs = (name) =>
      readRunsWithIssueTime({ file: createSingleRunFile(name), corrections: site })[0]?.issuedMs;
    expect(['2020071506z.csv', '20200715.csv', 'a.csv'].map(getIssuedMs)).toEqual([
      Date.UTC(2020, 6, 15, 12),
      undefined,
      undefined,
    ]);
  });

  it('merges into an archive in issue order without duplicates, and propagates the synthetic flag', () => {
    const [late, early] = ['2020071506z.csv', 'synthetic-2020071500z.csv'].map(
      (name) => readArchive([createSingleRunFile(name)]).archive,
    );
    const { segments, sources, synthetic } = joinArchives(joinArchives(late, early), late);
    expect([segments.map(({ issuedMs }) => (issuedMs / HOUR_MS) % 24), sources.length, synthetic]).toEqual([
      [6, 12],
      2,
      true,
    ]);
  });
});

it('reads Open-Meteo’s _previous_dayN columns as a forecast for each day and lead', () => {
  const createLines = Array.from({ length: 49 }, (_, hour) => {
    const formatTime = new Date(Date.UTC(2020, 6, 15, hour)).toISOString().slice(0, 16);
    return [formatTime, 900, ...[100, 200].map((base) => base + Math.ceil(hour / 24))].join();
  });
  const names = ['', '_previous_day1', '_previous_day2'].map((suffix) => `direct_normal_irradiance${suffix} (W/m²)`);
  const metadata = ['latitude,longitude,utc_offset_seconds', '36.1,-115.14,-28800', ''];
  const runs = readRunSummaries([createFile('a.csv', metadata, `time,${names}`, createLines)]);
  expect(runs.map(([issued, start, dni]) => [issued, start, dni.length, [...new Set(dni)]])).toEqual([
    ['2020-07-14T08:00', '2020-07-15T08:00', 24, [201]],
    ['2020-07-15T08:00', '2020-07-15T08:00', 48, [101, 202]],
    ['2020-07-16T08:00', '2020-07-16T08:00', 24, [102]],
  ]);
});

it('suggests no time shift for exact runs that overlap', () => {
  const formatTime = (hour) => new Date(Date.UTC(2020, 6, 1, hour)).toISOString();
  const createLines = Array.from({ length: 15 * 37 }, (_, index) => {
    const issueHour = 19 + 24 * Math.floor(index / 37);
    const hour = issueHour + (index % 37);
    const { zenithDeg } = computeSunPosition(Date.UTC(2020, 6, 1, hour, 30), site);
    return [formatTime(issueHour), formatTime(hour), Math.round(computeClearSkyDni(zenithDeg))].join();
  });
  const archive = createFile('a.csv', 'issued,period_start,dni', createLines);
  expect(readArchive([archive]).warnings).toEqual([]);
  expect(readArchive([archive], { shiftMinutes: 120 }).warnings.join()).toMatch(/2 h later than the sun/);
});

describe.skipIf(shouldSkipSharedTests('real archives of forecasts'))('the shared archives', () => {
  const loadSharedFile = (...parts) => ({
    name: parts.at(-1),
    bytes: readFileSync(getSharedPath('data', 'forecasts', ...parts)),
  });

  it('has 730 real runs for Tonopah, with interval-end timestamps in UTC', () => {
    const { archive, warnings } = readArchive([loadSharedFile('tonopah-2018-2019.csv')], {
      latitudeDeg: 38.24,
      longitudeDeg: -117.36,
    });
    const [{ issuedMs, startMs, dniWM2 }] = archive.segments;
    expect([archive.segments.length, issuedMs, startMs, dniWM2[0], dniWM2.length, warnings]).toEqual([
      730,
      Date.UTC(2018, 0),
      Date.UTC(2018, 0),
      154.6,
      48,
      [],
    ]);
  });

  it('warns of a wrong time zone', () => {
    const names = readdirSync(getSharedPath('data', 'forecasts', 'las-vegas-synthetic')).slice(0, 1);
    const { warnings } = readArchive([loadSharedFile('las-vegas-synthetic', names[0])], { clock: 'UTC' });
    expect(warnings[0]).toMatch(/shift its times by/);
  });
});

it('selects the latest run issued by the start of the plan', async () => {
  const createRows = [10, 11, 12].flatMap((day) =>
    Array.from({ length: 48 }, (_, hour) => {
      const formatTime = (ms) => `${new Date(ms).toISOString().slice(0, 16)}Z`;
      return [
        formatTime(Date.UTC(2019, 5, day)),
        formatTime(Date.UTC(2019, 5, day, hour)),
        hour % 24 > 15 ? 50 * day : 0,
      ].join();
    }),
  );
  const createFile = { name: 'runs.csv', bytes: Buffer.from(['issued,period_start,dni', ...createRows].join('\n')) };
  const loadForecastOnDay = (day) =>
    readPlanForecast({ file: createFile, corrections: { utcOffsetHours: -8 }, startMs: Date.UTC(2019, 5, day, 14) });
  const { forecast } = await loadForecastOnDay(11);
  expect([forecast.issuedMs, new Set(forecast.members[0].dniWM2)]).toEqual([Date.UTC(2019, 5, 11), new Set([0, 550])]);
  await expect(loadForecastOnDay(9)).rejects.toThrow(/runs.csv: none of its 3 runs/);
});
