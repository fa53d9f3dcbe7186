// Plain tables, which the rules for unusual pasted layouts must not misclassify.
import { expect, it } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { readKnownPrices } from '../../src-main/io/known-prices';
import { readSentOffer } from '../../src-main/io/sent-offer';
import { readPastedGrids } from '../../src-main/io/tariff/pasted-grids';
import { decodeTextChunks } from '../../src-main/io/text';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createDefaultTariff } from '../../src-main/model/market/tariff';
import { createTextFile } from './fixtures';

const startMs = Date.parse('2021-07-16T00:00-08:00');
const INTEGER_PRICES = range(24).map((h) => 30 + ((7 * h) % 40));
const DECIMAL_PRICES = INTEGER_PRICES.map((price) => price + 0.25);
const withComma = DECIMAL_PRICES.map((price) => String(price).replace('.', ','));
const readPrices = (lines) =>
  readKnownPrices({
    ...{ site: { utcOffsetHours: -8 }, tariff: createDefaultTariff(), startMs: startMs - 18 * 3_600_000 },
    files: [createTextFile(lines.join('\n'), 'Pasted prices')],
  }).known;

it.each([
  [['Hour,Price,MW', ...INTEGER_PRICES.map((price, h) => `${h + 1},${price},100`)], INTEGER_PRICES],
  [['Hour,Price,Volume,Unit', ...INTEGER_PRICES.map((price, h) => `${h + 1},${price},900,kWh`)], INTEGER_PRICES],
  [
    ['Hour,Price,Note', ...INTEGER_PRICES.map((price, h) => `${h + 1},${price},${h ? '' : 'published 13:00 CET'}`)],
    INTEGER_PRICES,
  ],
  [
    ['Hour,Price,Unit', ...INTEGER_PRICES.map((price, h) => `${h + 1},${price / 10},${h ? '' : 'c/kWh'}`)],
    INTEGER_PRICES,
  ],
  [[`[${INTEGER_PRICES.join(', ')}]`], INTEGER_PRICES],
  [['Price,$/MWh', ...withComma], DECIMAL_PRICES],
  [['[$/MWh]', withComma.join(' ')], DECIMAL_PRICES],
  [[`[${withComma.join(', ')}]`], DECIMAL_PRICES],
])('reads prices (%#)', (lines, pricePerMWh) => {
  expect(readPrices(lines)).toMatchObject({ startMs, stepMinutes: 60, pricePerMWh });
});

it('asks about a comma under a title that has one too', () => {
  expect(() => readPrices(['Prices,tomorrow', ...withComma])).toThrow(/"30,25" could be one number or two/);
});

it.each([
  ['Time,Offer,Forecast (MW)', () => '50'],
  ['Time,Offer,Note', (h) => (h ? '' : 'aux 900 kW')],
  ['Time,Offer,Stored,Unit', () => '900,kWh'],
  ['Time,Power (MW),Offer rate', () => '85'],
  ['Time,Offer (MW),Plant', () => 'CST-1'],
])('reads the offers of %s', (heading, formatRemainingCells) => {
  const rows = INTEGER_PRICES.map(
    (mwe, h) => `2021-07-16 ${String(h).padStart(2, '0')}:00,${mwe},${formatRemainingCells(h)}`,
  );
  const { offers } = readSentOffer({
    file: createTextFile([heading, ...rows].join('\n'), 'offer.csv'),
    plant: createDefaultPlant(),
    clock: { utcOffsetHours: -8 },
    date: '2021-07-16',
  });
  expect([offers[0].startMs, offers.map(({ netMWe }) => netMWe)]).toEqual([startMs, INTEGER_PRICES]);
});

const createGridLines = (base) =>
  range(12).map(() =>
    range(24)
      .map((h) => base + h)
      .join('\t'),
  );

it.each([
  ['', '', ''],
  ['Tariff 2024', 'Weekends', 'Peak hours apply on weekdays only'],
])('keeps the weekdays’ grid first under %s', (first, second, note) => {
  const { grids } = readPastedGrids([first, ...createGridLines(100), second, ...createGridLines(500), note].join('\n'));
  expect(grids.map((months) => months[0][0])).toEqual([100, 500]);
});

it.each(['Holiday tariff (excl. VAT)', 'Non-holiday'])('rejects two grids under the title %s', (title) => {
  const text = [title, ...createGridLines(500), ...createGridLines(100)].join('\n');
  expect(() => readPastedGrids(text)).toThrow(/do not tell weekdays from weekends/);
});

it('reads hours from 01:00 to 00:00 as interval ends', () => {
  const hours = range(24).map((h) => `${String((h + 1) % 24).padStart(2, '0')}:00`);
  expect(readPastedGrids([hours.join('\t'), ...createGridLines(100)].join('\n')).grids[0][0][0]).toBe(100);
});

it('does not decode a pair of Western symbols as Chinese', () => {
  const text = 'Angle (±°),Temp °C';
  expect([...decodeTextChunks({ name: 'a.csv', bytes: Buffer.from(text, 'latin1') })].join('')).toBe(text);
});
