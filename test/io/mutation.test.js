import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { sampleIndex, createSeededRandom } from '../../src-main/util/random';
import { readEfficiencyMap } from '../../src-main/io/plant/map-file';
import { readPlanFile } from '../../src-main/io/plant/plan-file';
import { readPlantFile, readTariffFile } from '../../src-main/io/plant/plant-file';
import { readThermalFile } from '../../src-main/io/plant/thermal-file';
import { readForecast } from '../../src-main/io/series/forecast-file';
import { importPrices, importWeather } from '../../src-main/io/series/import';
import { previewImport } from '../../src-main/io/series/preview';
import { createDefaultPlant, listPlantErrors } from '../../src-main/model/plant';
import { createDefaultTariff, tariffSchema } from '../../src-main/model/market/tariff';
import {
  formatCsvRows,
  NEVADA,
  NORTHERN_MAP,
  createPlainRows,
  PRICE_FILES,
  SAM_CASE,
  createSyntheticSky,
  createWorkbookFile,
  WRITERS,
} from './fixtures';

/** Set MUTATIONS for a longer search. */
const MUTATIONS = Number(process.env.MUTATIONS ?? 40);
// prettier-ignore
const TOKENS = [
  '', '"', ',', ';', '\t', '\n', '\0', '-', '0', '24', '60', '99', '1900', '2200', '9999', '-9999', '1e308', '1e-320', 'NaN', '0.5',
  '24:00', '31/02/2020', 'constructor', '__proto__', '{}', '[]', 'null', 'é', '9'.repeat(400), ' '.repeat(3000), 'DNI', 'time',
];

function mutateText(text, random) {
  const pickRandom = (items) => items[sampleIndex(random, items.length)];
  // Half of the changes fall near the top, where the headers are.
  const pickIndex = (length) => sampleIndex(random, random() < 0.5 ? Math.min(length, 4 + length / 10) : length) | 0;
  const editPieces = (separator, joiner, change) => {
    const pieces = text.split(separator);
    change(pieces, pickIndex(pieces.length));
    return pieces.join(joiner);
  };
  return pickRandom([
    () => text.slice(0, pickIndex(text.length)),
    () => editPieces('', '', (letters, i) => letters.splice(i, sampleIndex(random, 3), pickRandom(TOKENS))),
    () => editPieces(/\b/, '', (words, i) => (words[i] = pickRandom(TOKENS))),
    () => editPieces(/(?<=[,:\n])|(?=[,\n])/, '', (cells, i) => (cells[i] = pickRandom(TOKENS))),
    () => editPieces('\n', '\n', (lines, i) => lines.splice(i, 1 + sampleIndex(random, 4))),
    () => editPieces('\n', '\n', (lines, i) => lines.splice(i, 0, pickRandom(lines))),
    () => text.replaceAll(pickRandom([',', '.', ':', '-', '0', '1', '\n']), pickRandom(TOKENS.slice(0, 12))),
  ])();
}

function checkSegments(segments, key) {
  let endMs = -Infinity;
  for (const segment of segments) {
    expect(segment.startMs).toBeGreaterThanOrEqual(endMs - 1);
    endMs = segment.startMs + segment[key].length * segment.stepMinutes * 60_000;
    const isValid = (value, i) =>
      Number.isNaN(value) ||
      (key === 'dniWM2'
        ? value >= 0 && value <= 1500 && Number.isFinite(segment.airC[i] + segment.windMS[i])
        : Number.isFinite(value));
    expect(segment[key].every(isValid)).toBe(true);
  }
  expect(Number.isFinite(endMs)).toBe(true);
}

const frame = { plant: createDefaultPlant(), stepMinutes: 60, steps: 24 };
const expectAllWithin = (values, min, max) => expect(values.every((value) => value >= min && value <= max)).toBe(true);

/** Each reader parses a file and asserts that the result is valid. */
const READERS = {
  weather: async (file) => {
    const request = { files: [file], corrections: NEVADA };
    const { record, questions, refusals } = await previewImport(request);
    expect(record ?? questions[0] ?? refusals[0]).toBeDefined();
    checkSegments((await importWeather(request)).weather.segments, 'dniWM2');
  },
  prices: async (file) =>
    checkSegments((await importPrices({ files: [file], corrections: NEVADA })).prices.segments, 'pricePerMWh'),
  forecast: async (file) => {
    for (const { series } of (await readForecast({ file, corrections: NEVADA })).forecast.members)
      checkSegments([series], 'dniWM2');
  },
  thermal: async (file) =>
    expectAllWithin(
      (await readThermalFile(file)).columns.flatMap(({ thermalMW }) => thermalMW),
      0,
      9999,
    ),
  plan: async (file) => {
    const { receiverMW, cycleMW } = (await readPlanFile(file, frame)).plan;
    expect([receiverMW.length, cycleMW.length]).toEqual([24, 24]);
    expectAllWithin([...receiverMW, ...cycleMW], 0, 700);
  },
  map: async (file) =>
    expectAllWithin(
      (await readEfficiencyMap(file)).map.points.map((point) => point[2]),
      0,
      1,
    ),
  plant: (file) => expect(listPlantErrors(readPlantFile(file).plant)).toEqual([]),
  tariff: (file) => expect(tariffSchema.safeParse(readTariffFile(file)).success).toBe(true),
};

const weather = createSyntheticSky({ days: 2 });
const hourly = weather.intervals(60, undefined, 1);
const SAMPLES = [
  ...Object.entries(WRITERS).map(([name, { write, phase }]) => [
    name,
    'weather',
    write(weather.intervals(60, phase, 1), NEVADA),
  ]),
  ...Object.entries(PRICE_FILES).map(([name, text]) => [`prices (${name})`, 'prices', text]),
  ['a price list', 'prices', formatCsvRows(range(8760).map((hour) => 20 + (hour % 24)))],
  [
    'a forecast',
    'forecast',
    formatCsvRows([
      'period_end,dni,dni10,dni90',
      ...createPlainRows(hourly)
        .slice(1)
        .map(([time, dni]) => [time, dni, dni / 2, dni]),
    ]),
  ],
  ['a thermal file', 'thermal', formatCsvRows(['hour,a,b', ...range(24).map((hour) => [hour, 20 * hour, 300.5])])],
  ['a plan', 'plan', formatCsvRows(['hour,receiver_mw,cycle_mw', ...range(24).map((hour) => [hour, 200 + hour, 0])])],
  ['a schedule', 'plan', formatCsvRows(['time,receiver,turbine', '07:00,700,off', '17:00,0,329', '21:00,,0'])],
  ['a map', 'map', formatCsvRows(NORTHERN_MAP)],
  ['a plant', 'plant', JSON.stringify(createDefaultPlant(), null, 1)],
  ['a SAM case', 'plant', JSON.stringify({ ...SAM_CASE, eta_map: NORTHERN_MAP }, null, 1)],
  ['a tariff', 'tariff', JSON.stringify(createDefaultTariff(), null, 1)],
];

async function assertNoCrash(read, files) {
  let rejectedCount = 0;
  for (const [i, file] of files.entries()) {
    try {
      await read(file);
    } catch (error) {
      if (error.name !== 'InputError')
        throw new Error(`Mutation ${i}:\n${Buffer.from(file.bytes.subarray(0, 600))}`, { cause: error });
      expect(error.message).toContain(file.name);
      expect(error.message.length).toBeLessThan(1500);
      rejectedCount++;
    }
  }
  expect(rejectedCount).toBeGreaterThan(0);
}

test.each(SAMPLES)('mutations of %s give a valid result or an input error', async (name, reader, text) => {
  await READERS[reader]({ name: 'a.csv', bytes: strToU8(text) });
  const files = range(text.length > 20_000 ? MUTATIONS / 4 : MUTATIONS).map((i) => {
    const random = createSeededRandom(text.length, i);
    return { name: 'a.csv', bytes: strToU8(range(1 + (i % 3)).reduce((spoiled) => mutateText(spoiled, random), text)) };
  });
  await assertNoCrash(READERS[reader], files);
});

test('mutations of a workbook’s XML and bytes give a valid result or an input error', async () => {
  const sheets = { Data: createPlainRows(hourly) };
  const files = range(MUTATIONS).map((i) => {
    const random = createSeededRandom(i);
    if (i % 2) return createWorkbookFile(sheets, (xml) => (random() < 0.4 ? mutateText(xml, random) : xml));
    const file = createWorkbookFile(sheets);
    for (let flips = 0; flips <= i % 5; flips++)
      file.bytes[sampleIndex(random, file.bytes.length)] = sampleIndex(random, 256);
    return file;
  });
  await assertNoCrash(READERS.weather, files);
});
