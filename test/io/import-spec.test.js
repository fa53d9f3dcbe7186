import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import { readForecastArchive } from '../../src-main/io/series/forecast-archive';
import { importPrices } from '../../src-main/io/series/import';
import { decodeTextChunks } from '../../src-main/io/text';
import { addCorrectionFlags, getCorrectionsForKind } from '../../src-main/hosts/cli/import-flags';
import { formatCsvRows, NEVADA, createTextFile } from './fixtures';

describe('a saved answer', () => {
  const importDay = (date, { header = 'start,price', dateOrder, savedSpecs }) => {
    const files = [createTextFile(formatCsvRows([header, `${date} 10:00,5`, `${date} 11:00,6`]))];
    return importPrices({ files, corrections: { utcOffsetHours: 0, dateOrder }, savedSpecs });
  };
  const getStartDate = ({ prices }) => new Date(prices.segments[0].startMs).toISOString().slice(0, 10);
  const saveDayFirst = async () => (await importDay('01/02/2020', { dateOrder: 'dmy' })).savedSpecs;

  test('applies to the next file with the same headers, with a warning', async () => {
    const result = await importDay('03/04/2020', { savedSpecs: await saveDayFirst() });
    expect(getStartDate(result)).toBe('2020-04-03');
    expect(result.warnings[0]).toMatch(/“Dates are written” is set to “Day first”, as for the last file/);
  });

  test('does not apply to other headers', async () => {
    const request = { header: 'begin,price', savedSpecs: await saveDayFirst() };
    await expect(importDay('03/04/2020', request)).rejects.toThrow(/day or the month/);
  });

  test('overrides neither an explicit field nor an unambiguous file, and stays saved', async () => {
    const savedSpecs = await saveDayFirst();
    expect(getStartDate(await importDay('03/04/2020', { savedSpecs, dateOrder: 'mdy' }))).toBe('2020-03-04');
    const unambiguous = await importDay('03/24/2020', { savedSpecs });
    expect([getStartDate(unambiguous), unambiguous.savedSpecs]).toEqual(['2020-03-24', savedSpecs]);
  });
});

test('generated flags parse numbers, choices and booleans, and enforce the schema’s limits', () => {
  const parseFlags = (line) => {
    const command = addCorrectionFlags(new Command().exitOverride().configureOutput({ writeErr() {} }));
    return getCorrectionsForKind(command.parse(line.split(' '), { from: 'user' }).opts(), 'weather').corrections;
  };
  const expected = { stepMinutes: 5, airUnit: 'F', typicalYear: false };
  expect(parseFlags('--weather-step 5 --temperature-unit f --typical-year no')).toMatchObject(expected);
  expect(() => parseFlags('--weather-step 2.5')).toThrow(/whole number from 1 to 60/);
});

test('merges the parts of one forecast run from separate files, unless a shared step disagrees', () => {
  const createPart = (...hours) =>
    createTextFile(
      formatCsvRows([
        'issued,start,dni',
        ...hours.map(([hour, dni]) => `2020-07-15 05:00,2020-07-15 ${hour}:00,${dni}`),
      ]),
    );
  const readRuns = (...files) => readForecastArchive({ files, corrections: NEVADA }).archive.segments;
  const morning = createPart([10, 100], [11, 110]);
  expect(readRuns(createPart([11, 110], [12, 120]), morning).map(({ dniWM2 }) => [...dniWM2])).toEqual([
    [100, 110, 120],
  ]);
  expect(() => readRuns(morning, createPart([11, 500], [12, 120]))).toThrow(/Which should it keep/);
});

test.each(['T (°F)', 'T °C', 'DNI (W/m²)', 'Año;Día', 'µ', 'Côté é', '1\u00a0234'])(
  'decodes the header %s',
  (header) => {
    const text = `${header}\n${'2020-01-01,1\n'.repeat(200)}`;
    for (const encoding of ['latin1', 'utf8', 'utf16le'])
      expect([...decodeTextChunks({ bytes: Buffer.from(text, encoding) })].join('')).toBe(text);
  },
);
