// Tests the entries of the two external-file manifests that concern reading a single file.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MINUTE_MS } from '../../src-main/util/time';
import { readForecast } from '../../src-main/io/series/forecast-file';
import { importWeather } from '../../src-main/io/series/import';
import { hasShared, readSharedJson, getSharedPath, shouldSkipSharedTests } from '../support/shared';
import { NEVADA } from './fixtures';
import { parseSuggestedFlags, inspectWithFlags } from './inspect-helpers';

const DIRECTORIES = [
  ['cases', 'inputs'],
  ['data', 'more-formats'],
];
const ENTRIES = (hasShared ? DIRECTORIES : []).flatMap((directory) =>
  readSharedJson(...directory, 'expected.json').map((entry) => ({ command: 'inspect', ...entry, folder: directory })),
);
const findEntry = (name) => ENTRIES.find(({ file }) => file === name);
const loadSharedFile = (directory, name) => ({ name, bytes: readFileSync(getSharedPath(...directory, name)) });
const loadEntryFile = ({ folder, file }) => loadSharedFile(folder, file);

/** The expected pattern for each entry's `warning`. */
const WARNINGS = {
  'sam-dni-all-zero.csv': /DNI is zero throughout/,
  'sam-almeria-no-dni.csv': /DNI is zero throughout/,
  'bom-melbourne-tmy.csv': /wind looks like km\/h.*--wind-unit km\/h/,
  'bom-melbourne-hourly.csv': /wind looks like km\/h.*--wind-unit km\/h/,
};

/** For each file that must raise a question: the expected text, and the mean price for each answer. */
const QUESTIONS = {
  'import-export.csv': [/2 columns could hold the price/, [113.0848, 53.0848]],
  'price-list-two-columns.csv': [/comma separate columns.*decimals/, [53.3333, 100.3533]],
  'price-list-per-kwh.csv': [/look like prices per kWh/, [53.3333, 0.0533]],
  'entsoe-sequences.csv': [/"Sequence" has Sequence Sequence 1, Sequence Sequence 2/, computeColumnMeans(3, 2)],
  'aemo-regions.csv': [/"REGIONID" has NSW1, QLD1/, computeColumnMeans(9, 6)],
};

/** Computes the mean of `priceColumn` for each value of `labelColumn`, independently of the product's readers. */
function computeColumnMeans(priceColumn, labelColumn) {
  return ({ bytes }) => {
    const rows = bytes
      .toString()
      .trim()
      .split('\n')
      .map((line) => line.replaceAll('"', '').split(','));
    const priced = rows.filter((cells) => /^[\d.]+$/.test(cells[priceColumn]) && cells[0] !== 'C');
    const labels = [...new Set(priced.map((cells) => cells[labelColumn]))];
    return labels
      .map((label) => priced.filter((cells) => cells[labelColumn] === label))
      .map((group) => group.reduce((total, cells) => total + Number(cells[priceColumn]), 0) / group.length);
  };
}

describe.skipIf(shouldSkipSharedTests('files from outside'))('an external file', () => {
  const inspected = ENTRIES.filter(({ command }) => command === 'inspect');

  test.each(inspected.filter(({ file }) => !QUESTIONS[file] && file !== 'pvgis.epw'))(
    '$file is read right',
    async (entry) => {
      const { record, problem } = await inspectWithFlags(loadEntryFile(entry), entry.flags);
      expect(record, problem).toBeDefined();
      expect([new Date(record.start), record.stepMinutes, record.rows]).toEqual([
        new Date(entry.start),
        entry.stepMinutes,
        entry.rows,
      ]);
      expect(record.meanPrice ?? record.dniKWhPerM2).toBeCloseTo(entry.meanPrice ?? entry.dniKWhPerM2, 3);
      if (entry.typicalYear) expect(record.typicalYear).toBe(true);
      if (entry.site) expect(Object.values(record.site)).toEqual(entry.site);
      const validationWarnings = record.warnings.filter((warning) =>
        /looks? like|zero throughout|never exceeds/.test(warning),
      );
      expect(validationWarnings).toEqual(entry.warning ? [expect.stringMatching(WARNINGS[entry.file])] : []);
    },
  );

  test.each(inspected.filter(({ file }) => QUESTIONS[file]))(
    '$file raises a question, and each answer works',
    async (entry) => {
      const [words, means] = QUESTIONS[entry.file];
      const { problem } = await inspectWithFlags(loadEntryFile(entry), entry.flags);
      expect(problem).toMatch(words);
      const answers = await Promise.all(
        parseSuggestedFlags(problem).map((advice) =>
          inspectWithFlags(loadEntryFile(entry), [...entry.flags, ...advice]),
        ),
      );
      expect(answers.map((answer) => answer.problem ?? answer.record.meanPrice)).toEqual(
        (Array.isArray(means) ? means : means(loadEntryFile(entry))).map((mean) => expect.closeTo(mean, 3)),
      );
    },
  );

  test.each(['bom-melbourne-tmy.csv', 'bom-melbourne-hourly.csv'])(
    '%s raises no warning about wind in km/h',
    async (name) => {
      const { record } = await inspectWithFlags(loadEntryFile(findEntry(name)), [
        ...findEntry(name).flags,
        '--wind-unit',
        'km/h',
      ]);
      expect(record.warnings.join()).not.toMatch(/wind/);
    },
  );

  test('PVGIS’s EPW gives the same times and values as its CSV', async () => {
    const readInput = async (file) =>
      (await importWeather({ files: [file], corrections: { utcOffsetHours: 1 } })).weather.segments.findLast(
        ({ dniWM2 }) => dniWM2.length > 1,
      );
    const [epw, year] = await Promise.all(
      [loadEntryFile(findEntry('pvgis.epw')), loadSharedFile(['data', 'weather-formats'], 'pvgis-tmy.csv')].map(
        readInput,
      ),
    );
    const from = (epw.startMs - year.startMs) / (60 * MINUTE_MS);
    expect([from % 1, epw.dniWM2.length]).toEqual([0, 336]);
    for (const key of ['dniWM2', 'airC', 'windMS']) expect(epw[key]).toEqual(year[key].slice(from, from + 336));
  });

  test.each(ENTRIES.filter(({ command }) => command === 'now'))(
    '$file is parsed correctly as a forecast',
    async (entry) => {
      const readInput = (file) => readForecast({ file, corrections: NEVADA });
      const { forecast, warnings } = await readInput(loadEntryFile(entry));
      const listMemberSeries = ({ members }) => members.map(({ series }) => series);
      expect(warnings.join()).not.toMatch(/sun|night/);
      expect(forecast.members.length).toBe(entry.members ?? 1);
      const [{ startMs, stepMinutes, dniWM2 }] = listMemberSeries(forecast);
      if (entry.members)
        expect(listMemberSeries(forecast)).toEqual(
          listMemberSeries((await readInput(loadSharedFile(entry.folder, 'helper-ensemble.csv'))).forecast),
        );
      else
        expect([startMs, stepMinutes, dniWM2.length]).toEqual([Date.parse(entry.start), entry.stepMinutes, entry.rows]);
    },
  );
});
