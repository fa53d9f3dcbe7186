import { expect, test } from 'vitest';
import { createFilledArray, range } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { DAY_MS, MINUTE_MS } from '../../src-main/util/time';
import { createDefaultDocument } from '../../src-main/io/project/document';
import { migrate } from '../../src-main/io/project/migrations';
import { getOverwriteWarnings, mergeSegment, resampleSegments } from '../../src-main/weather/price-segments';

const createDay = (day, price) => ({
  name: 'p.csv',
  startMs: day * DAY_MS,
  stepMinutes: 60,
  pricePerMWh: createFilledArray(24, price),
});

test('pasting one day again retains the other days, and warns of changed prices', () => {
  const stored = [createDay(0, 10), createDay(1, 20), createDay(3, 30)].reduce(mergeSegment, []);
  expect(mergeSegment(stored, createDay(0, 15))).toEqual([createDay(0, 15), createDay(1, 20), createDay(3, 30)]);
  expect(getOverwriteWarnings(stored, createDay(0, 15))).toEqual([
    expect.stringContaining('24 of these prices replaced'),
  ]);
  expect([createDay(0, 10), createDay(2, 15)].flatMap((day) => getOverwriteWarnings(stored, day))).toEqual([]);
});

test.each(range(20))('each interval has the price that was merged last (seed %i)', (seed) => {
  const random = createSeededRandom(seed + 1);
  const drawInteger = (count) => Math.floor(random() * count);
  const expected = createFilledArray(200, NaN);
  let stored = [];
  for (let pasteIndex = 0; pasteIndex < 8; pasteIndex++) {
    const [firstQuarter, quarterCount] = [drawInteger(100), 2 ** drawInteger(3)];
    const pricePerMWh = range(1 + drawInteger(24)).map(() => drawInteger(200) - 50);
    pricePerMWh.forEach((price, i) =>
      expected.fill(price, firstQuarter + i * quarterCount, firstQuarter + (i + 1) * quarterCount),
    );
    stored = mergeSegment(stored, {
      name: 'p.csv',
      startMs: firstQuarter * 15 * MINUTE_MS,
      stepMinutes: 15 * quarterCount,
      pricePerMWh,
    });
  }
  expect(resampleSegments(stored, { startMs: 0, stepMinutes: 15 }, 200)).toEqual(expected);
});

test('the migration converts one stored series to one segment, and leaves the back-test’s flag unchanged', () => {
  const requests = { now: { knownPrices: createDay(0, 10) }, backtest: { knownPrices: true } };
  const converted = migrate(
    {
      'project.json': Buffer.from(JSON.stringify({ document: { ...createDefaultDocument(), requests }, results: {} })),
    },
    3,
    'a',
  );
  expect(JSON.parse(Buffer.from(converted['project.json'])).document.requests).toEqual({
    ...requests,
    now: { knownPrices: [createDay(0, 10)] },
  });
});
