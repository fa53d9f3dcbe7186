import { describe, expect, it } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { readKnownPrices } from '../../src-main/io/known-prices';
import { createDefaultTariff } from '../../src-main/model/market/tariff';
import { createTextFile } from './fixtures';

const parseSiteTime = (time) => Date.parse(`${time}-08:00`);
const REQUEST = {
  site: { utcOffsetHours: -8 },
  tariff: createDefaultTariff(),
  startMs: parseSiteTime('2021-07-15T06:00'),
};
const CALIFORNIAN = { ...createDefaultTariff(), timeZone: 'America/Los_Angeles' };
const readPastedPrices = (lines, overrides) =>
  readKnownPrices({ ...REQUEST, files: [createTextFile([lines].flat().join('\r\n'), 'Pasted prices')], ...overrides });
const createPrices = (count) => range(count).map((i) => (i === 12 ? -45.5 : 30.25 + ((i * 7) % 40)));
const DAY = createPrices(24);
const padTwoDigits = (number) => String(number).padStart(2, '0');
const formatWithDecimalComma = (price) => String(price).replace('.', ',');
const createDatedRows = (date, prices = DAY) => prices.map((price, h) => `${date} ${padTwoDigits(h)}:00\t${price}`);

describe('tomorrow’s prices', () => {
  it.each([
    ['a column', DAY],
    ['a column under a header', ['Price ($/MWh)', ...DAY, '']],
    ['decimal commas', DAY.map(formatWithDecimalComma)],
    ['currency signs and decimal commas', DAY.map((price) => `${formatWithDecimalComma(price)} $`)],
    ['a currency code', DAY.map((price) => `USD ${price}`)],
    ['accounting style', DAY.map((price) => (price < 0 ? `($${-price})` : `$${price}`))],
    ['a row', DAY.join('\t')],
    ['a row with spaces', DAY.join(' ')],
    ['a row with commas', DAY.join(', ')],
    [
      'a row under its hours',
      [
        ['Hour', ...range(24).map((h) => `H${h + 1}`)].join('\t'),
        ['Price', ...DAY.map(formatWithDecimalComma)].join('\t'),
      ],
    ],
    ['a row after its date', ['16/07/2021', ...DAY].join('\t')],
    ['hours from 1', DAY.map((price, h) => `${h + 1},${price}`)],
    ['hours with a decimal point', DAY.map((price, h) => `${h + 1}.0,${price}`)],
    [
      'hours from 0, and volumes',
      ['Hour;MW;Price', ...DAY.map((price, h) => `${h};100;${formatWithDecimalComma(price)}`)],
    ],
    ['times', DAY.map((price, h) => `${h}:00\t${price}`)],
    ['times that end each hour', DAY.map((price, h) => `${padTwoDigits(h + 1)}:00\t${price}`)],
    ['am and pm', DAY.map((price, h) => `${h % 12 || 12}:00 ${h < 12 ? 'AM' : 'PM'}\t${price}`)],
    ['ranges', DAY.map((price, h) => `${padTwoDigits(h)} - ${padTwoDigits(h + 1)}\t${price}`)],
    ['prices before their times', DAY.map((price, h) => `${price}\t${h}:00`)],
    ['a column beside remarks', DAY.map((price) => `${price}\tchecked`)],
    ['dates and times', createDatedRows('2021-07-16')],
    ['dates and hours', DAY.map((price, h) => `2021-07-16\t${h + 1}\t${price}`)],
    ['prices per kWh that say so', ['$/kWh', ...DAY.map((price) => price / 1000)]],
    ['cents that say so', DAY.map((price) => `${(price / 10).toFixed(4)}c/kWh`)],
  ])('are read from %s', (_, lines) => {
    expect(readPastedPrices(lines).known).toEqual({
      name: 'Pasted prices',
      startMs: parseSiteTime('2021-07-16T00:00'),
      stepMinutes: 60,
      pricePerMWh: DAY,
    });
  });

  it('infer their step from the value count, on the selected day', () => {
    expect(readPastedPrices(createPrices(48)).known.stepMinutes).toBe(30);
    expect(readPastedPrices(createPrices(96), { day: '2021-07-15' }).known).toMatchObject({
      startMs: parseSiteTime('2021-07-15T00:00'),
      stepMinutes: 15,
    });
  });

  it('may be in millions', () => {
    const tariff = { currency: 'IDR', basePrice: 600_000, periods: [] };
    expect(
      readPastedPrices(
        DAY.map(() => 'Rp 1.920.000'),
        { tariff },
      ).known.pricePerMWh[0],
    ).toBe(1_920_000);
  });

  it('use the tariff’s time zone, including on DST transition days', () => {
    const readPricesOnDate = (start, lines) =>
      readPastedPrices(lines, { tariff: CALIFORNIAN, startMs: parseSiteTime(`${start}T06:00`) }).known;
    expect(readPricesOnDate('2021-07-15', DAY).startMs).toBe(parseSiteTime('2021-07-15T23:00'));
    expect(readPricesOnDate('2021-03-13', createPrices(23))).toMatchObject({
      startMs: parseSiteTime('2021-03-14T00:00'),
      stepMinutes: 60,
    });
    expect(readPricesOnDate('2021-11-06', createPrices(100))).toMatchObject({
      startMs: parseSiteTime('2021-11-06T23:00'),
      stepMinutes: 15,
    });
    expect(
      readPricesOnDate(
        '2021-11-06',
        [0, 1, ...range(24).slice(1)].map((h) => `${h}:00\t50`),
      ).pricePerMWh,
    ).toHaveLength(25);
    expect(() => readPricesOnDate('2021-03-13', DAY)).toThrow(
      /24 prices, but 2021-03-14 has 23 hours in America\/Los_Angeles/,
    );
  });

  it('are extracted from a longer file, ignoring past gaps', () => {
    const days = ['2021-07-12', '2021-07-14', '2021-07-15', '2021-07-16'].flatMap((date) => createDatedRows(date));
    const files = [createTextFile(['Time\tPrice', ...days].join('\n'), 'july.csv')];
    expect(readKnownPrices({ ...REQUEST, files }).known).toEqual({
      name: 'july.csv',
      startMs: parseSiteTime('2021-07-15T00:00'),
      stepMinutes: 60,
      pricePerMWh: [...DAY, ...DAY],
    });
  });
});

describe('invalid prices', () => {
  const perKWh = DAY.map((price) => price / 1000);

  it.each([
    ['an empty row', DAY.with(6, ''), /row 7: there is a gap/],
    ['an empty cell in a row', DAY.with(6, '').join('\t'), /column 7: there is a gap/],
    ['a dash', DAY.with(6, '-'), /row 7: there is a gap/],
    ['a word', DAY.with(6, 'tbc'), /row 7.*"tbc" is not a number/],
    ['one too few', DAY.slice(1), /23 prices, but 2021-07-16 has 24 hours.*gap.*time zone/],
    [
      'a missing hour',
      DAY.map((price, h) => `${h + 1}\t${price}`).toSpliced(6, 1),
      /row 7: there is a gap.*"8" follows "6"/,
    ],
    [
      'a missing time',
      DAY.map((price, h) => `${h}:00\t${price}`).toSpliced(6, 1),
      /row 7: there is a gap.*06:00 comes next/,
    ],
    [
      'a missing dated row',
      ['Time\tPrice', ...createDatedRows('2021-07-16').toSpliced(6, 1)],
      /gap, with no price from 2021-07-16 06:00 to 2021-07-16 07:00/,
    ],
    [
      'a gap at the start',
      ['Time\tPrice', ...createDatedRows('2021-07-15').toSpliced(5, 3)],
      /gap, with no price from 2021-07-15 06:00 to 2021-07-15 08:00/,
    ],
    [
      'a first dated row with no price',
      ['Time\tPrice', ...createDatedRows('2021-07-16', DAY.with(0, 'n/a'))],
      /row 2: there is a gap/,
    ],
    ['a word for the first price', DAY.with(0, 'n/a'), /under "n\/a": found 23 prices/],
    ['a missing dated row without a header', createDatedRows('2021-07-16').toSpliced(6, 1), /row 7: there is a gap/],
    ['times alone', range(24).map((h) => `${h}:00`), /times, but no prices/],
    ['another currency', DAY.map((price) => `€${price}`), /in €, but the project’s currency is \$/],
    ['another currency in a header', ['Time\tPrice (EUR/MWh)', ...createDatedRows('2021-07-16')], /in EUR, but/],
    ['prices per kWh', perKWh, /look like prices per kWh/],
    ['thousands or decimals', DAY.map(() => '45.125'), /could hold decimals or thousands/],
    [
      'yesterday',
      createDatedRows('2021-07-14'),
      /wrong day.*2021-07-14 00:00.*over before the plan starts at 2021-07-15 06:00/,
    ],
    ['next week', createDatedRows('2021-07-23'), /wrong day.*2021-07-23 00:00/],
    ['a heading with the wrong day', ['Prices for 14.07.2021', ...DAY], /wrong day.*2021-07-14.*date in their heading/],
  ])('are rejected: %s', (_, lines, message) => {
    expect(() => readPastedPrices(lines)).toThrow(message);
  });

  it('are read once their unit is provided', () => {
    expect(readPastedPrices(perKWh, { corrections: { priceUnit: 'per-kWh' } }).known.pricePerMWh).toEqual(DAY);
  });

  it('raise a warning if they look like cents, but not on an ordinary day', () => {
    expect(readPastedPrices(DAY.map((price) => (price / 10).toFixed(2))).warnings).toEqual([
      expect.stringMatching(/cents per kWh/),
    ]);
    expect(readPastedPrices(DAY).warnings).toEqual([]);
  });
});

it('hour numbers are not parsed as prices', () => {
  const hours = range(24).map((h) => h + 1);
  expect(() => readPastedPrices(['Hour', ...hours])).toThrow('no prices beside them');
  expect(() => readPastedPrices(['Hour,Price', ...hours.map((hour) => `${hour},`)])).toThrow('no prices beside them');
  expect(readPastedPrices(hours).warnings).toEqual([expect.stringContaining('count up from 1')]);
});

it('the default date follows wall-clock time, even when standard time has another date', () => {
  const { known } = readPastedPrices(DAY, { tariff: CALIFORNIAN, startMs: parseSiteTime('2021-07-15T23:30') });
  expect(known.startMs).toBe(Date.parse('2021-07-17T00:00-07:00'));
});
