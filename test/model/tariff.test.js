import fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, it } from 'vitest';
import { mean, range } from '../../src-main/util/numbers';
import { toWallClock, parseWallClockMs } from '../../src-main/util/time';
import {
  listTariffDayGroups,
  createDefaultTariff,
  isDefaultTariff,
  parseTariff,
  getTariffPrice,
  computeDayPrices,
} from '../../src-main/model/market/tariff';
import { getDayType, DAYS } from '../../src-main/model/market/tariff-days';
import { createPriceModel } from '../../src-main/weather/prices';

const SITE = { utcOffsetHours: -8 };
const LOS_ANGELES = 'America/Los_Angeles';
const PEAK = { fromHour: '4pm', toHour: '21:00', price: 120 };
const createCaliforniaTariff = (period, overrides) =>
  parseTariff({
    basePrice: 40,
    timeZone: LOS_ANGELES,
    holidays: ['07-04', '2021-11-25'],
    periods: [{ ...PEAK, ...period }],
    ...overrides,
  });
const createDayGrid = (date, stepMinutes = 60) => ({ startMs: Date.parse(`${date}T00:00-08:00`), stepMinutes });
/** Lists the hours of standard time that have the peak price. */
const listPeakHours = (tariff, date) =>
  createPriceModel(tariff, SITE)(createDayGrid(date), 24).price.flatMap((price, hour) => (price === 120 ? hour : []));

describe('a peak from 16:00 to 21:00 in Los Angeles', () => {
  const [SUMMER, WINTER] = [range(5).map((i) => 15 + i), range(5).map((i) => 16 + i)];

  it.each([
    ['a summer Friday', '2021-07-16', SUMMER],
    ['a Saturday', '2021-07-17', []],
    ['a yearly holiday on a Thursday', '2019-07-04', []],
    ['a holiday of one year', '2021-11-25', []],
    ['that date a year later', '2022-11-25', WINTER],
    ['the Friday before the clocks go forward', '2021-03-12', WINTER],
    ['the Sunday on which they do', '2021-03-14', []],
    ['the Monday after', '2021-03-15', SUMMER],
    ['the Friday before they go back', '2021-11-05', SUMMER],
    ['the Sunday on which they do', '2021-11-07', []],
    ['the Monday after', '2021-11-08', WINTER],
  ])('on weekdays: %s, %s', (_, date, hours) => {
    expect(listPeakHours(createCaliforniaTariff({ days: ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'] }), date)).toEqual(hours);
  });

  it('shifts on the day of a daylight-saving transition', () => {
    const dates = ['2021-03-13', '2021-03-14', '2021-11-06', '2021-11-07'];
    expect(dates.map((date) => listPeakHours(createCaliforniaTariff(), date))).toEqual([
      WINTER,
      SUMMER,
      SUMMER,
      WINTER,
    ]);
  });

  it('keeps standard time without a time zone', () => {
    expect(listPeakHours(createCaliforniaTariff({}, { timeZone: undefined }), '2021-07-16')).toEqual(WINTER);
  });
});

describe('a tariff', () => {
  it('counts the repeated hour and omits the skipped hour at daylight-saving transitions', () => {
    const night = createCaliforniaTariff({ fromHour: 1, toHour: 3 });
    expect(listPeakHours(night, '2021-03-14')).toEqual([1]);
    expect(listPeakHours(night, '2021-11-07')).toEqual([0, 1, 2]);
  });

  it('starts each day at midnight in its own time zone', () => {
    expect(listPeakHours(createCaliforniaTariff({ fromHour: 0, toHour: 24, days: ['Sat'] }), '2021-07-16')).toEqual([
      23,
    ]);
  });

  it('prices holidays like Sundays until a period names them', () => {
    const sunday = { fromHour: 0, toHour: 24, price: 10, days: ['Sun'] };
    const holiday = { fromHour: 0, toHour: 6, price: 5, days: ['Holiday'] };
    const computePrices = (periods) => computeDayPrices(parseTariff({ basePrice: 40, periods }), 1, 360, 2, 'Holiday');
    expect(computePrices([sunday])).toEqual([10, 10]);
    expect(computePrices([sunday, holiday])).toEqual([5, 40]);
  });

  it('weights a step that straddles a boundary by time', () => {
    const tariff = parseTariff({ basePrice: 40, periods: [{ fromHour: 16.5, toHour: '9:15 pm', price: 120 }] });
    expect(computeDayPrices(tariff, 7, 60, 48).slice(39, 47)).toEqual([40, 80, 120, 120, 120, 120, 60, 40]);
    expect(createPriceModel(tariff, SITE)(createDayGrid('2021-07-16'), 24).price).toEqual(
      computeDayPrices(tariff, 7, 60, 24),
    );
  });

  it('matches the mean of five-minute samples in any time zone', () => {
    const quarter = fc.integer({ min: 0, max: 95 }).map((i) => i / 4);
    const period = fc
      .record({
        fromHour: quarter,
        toHour: quarter,
        price: fc.integer({ min: -50, max: 300 }),
        days: fc.subarray([...DAYS], { minLength: 1 }),
        months: fc.subarray([3, 4, 9, 10, 11], { minLength: 3 }),
      })
      .filter(({ fromHour, toHour }) => fromHour !== toHour);
    const transition = fc.constantFrom(
      ['Europe/Madrid', '2024-03-30'],
      ['Australia/Adelaide', '2023-09-30'],
      ['Australia/Lord_Howe', '2024-04-05'],
      ['America/Santiago', '2024-04-06'],
      ['America/Santiago', '2024-09-07'],
    );
    const property = fc.property(fc.array(period, { maxLength: 4 }), transition, (periods, [timeZone, date]) => {
      const tariff = parseTariff({ basePrice: 40, periods, timeZone, holidays: ['04-01', '09-08'] });
      const startMs = Date.parse(date);
      createPriceModel(tariff, SITE)({ startMs, stepMinutes: 60 }, 48).price.forEach((price, k) => {
        const times = range(12).map((i) => DateTime.fromMillis(startMs + (k * 12 + i) * 300_000, { zone: timeZone }));
        const sampledPrices = times.map((t) =>
          getTariffPrice(tariff, t.month, t.hour + t.minute / 60, getDayType(tariff, t.toISODate())),
        );
        expect(price).toBeCloseTo(mean(sampledPrices), 9);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('is no longer the default once its peak has days', () => {
    const { periods, ...rest } = createDefaultTariff();
    expect(isDefaultTariff({ ...rest, periods: [{ ...periods[0], days: ['Mon'] }] })).toBe(false);
  });

  it('parses common spellings of days and holidays', () => {
    const tariff = createCaliforniaTariff(
      { days: ['fri-Mon', 'Wednesday', 'holidays'] },
      { holidays: ['25 Dec', 'November 26, 2026', '1.5.2027', '12/24'] },
    );
    expect(tariff.periods[0].days).toEqual(['Fri', 'Sat', 'Sun', 'Mon', 'Wed', 'Holiday']);
    expect(tariff.holidays).toEqual(['12-25', '2026-11-26', '2027-05-01', '12-24']);
    expect(parseTariff(JSON.parse(JSON.stringify(tariff)))).toEqual(tariff);
  });

  it.each([
    [{ days: ['Mon', 'Lundi'] }, {}, /periods\.0\.days\.1: list days from Mon, Tue/],
    [{ fromHour: '16pm' }, {}, /fromHour: enter a time of day.*4pm/],
    [{}, { timeZone: 'California' }, /timeZone: .*America\/Los_Angeles/],
    [{}, { holidays: ['1/5'] }, /holidays\.0: write a holiday as/],
    [{}, { holidays: ['2021-02-29'] }, /holidays\.0/],
    [{}, { buySurcharge: 5, buyTariff: { basePrice: 1 } }, /either a surcharge or a tariff/],
  ])('refuses %j %j', (period, overrides, message) => {
    expect(() => createCaliforniaTariff(period, overrides)).toThrow(message);
  });
});

describe('bought power', () => {
  const history = {
    typicalYear: false,
    segments: [{ ...createDayGrid('2021-07-16'), pricePerMWh: Float64Array.of(-45, 300) }],
  };
  const computePrices = (overrides) =>
    createPriceModel(createCaliforniaTariff({}, overrides), SITE, history)(createDayGrid('2021-07-16'), 2);

  it('has the selling price, a surcharge on it, or its own tariff on the same clock', () => {
    expect(computePrices({})).toEqual({ price: [-45, 300] });
    expect(computePrices({ buySurcharge: 25 }).buyPrice).toEqual([-20, 325]);
    const buyTariff = { basePrice: 90, periods: [{ fromHour: 22, toHour: 2, price: 60 }] };
    expect(computePrices({ buyTariff })).toEqual({ price: [-45, 300], buyPrice: [60, 90] });
  });
});

it('groups day types by their prices', () => {
  const listGroupLabels = (tariff, month) => listTariffDayGroups(tariff, month).map(({ label }) => label);
  const summer = createCaliforniaTariff({ days: ['weekdays'], months: [7] });
  expect(listGroupLabels(createDefaultTariff())).toEqual(['Every day']);
  expect(listGroupLabels(summer)).toEqual(['Monday to Friday', 'Saturday, Sunday and holidays']);
  expect(listGroupLabels(summer, 1)).toEqual(['Every day']);
  const buyTariff = { basePrice: 90, periods: [{ ...PEAK, days: ['Holiday'] }] };
  expect(listGroupLabels(createCaliforniaTariff({ days: ['Mon-Sat'] }, { buyTariff }))).toEqual([
    'Monday to Saturday',
    'Sunday',
    'Holidays',
  ]);
});

it('converts between instants and local time in a time zone', () => {
  expect(toWallClock(Date.parse('2021-07-16T23:30-08:00'), LOS_ANGELES)).toEqual({
    date: '2021-07-17',
    time: '00:30',
    label: 'Pacific Daylight Time, UTC−7',
    utcOffsetHours: -7,
  });
  const times = ['2021-07-16T16:00', '2021-01-16', '2021-11-07T01:30', '2021-03-14T02:30', 'soon'];
  expect(times.map((time) => parseWallClockMs(time, LOS_ANGELES))).toEqual(
    ['2021-07-16T23:00Z', '2021-01-16T08:00Z', '2021-11-07T08:30Z', '2021-03-14T10:30Z', ''].map(Date.parse),
  );
});
