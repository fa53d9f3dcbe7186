import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { MONTH_NAMES } from '../../src-main/util/time';
import { readPastedGrids } from '../../src-main/io/tariff/pasted-grids';
import { requireSamTariff, convertSamTariff } from '../../src-main/io/tariff/sam-tariff';
import { parseTariff } from '../../src-main/model/market/tariff';
import { createPriceGrid, convertGridsToRates } from '../../src-main/model/market/tariff-grids';

const createGrid = (value) => range(12).map((month) => range(24).map((hour) => value(month + 1, hour)));
const WEEKDAYS = createGrid((month, hour) =>
  hour < 6 || hour >= 22 ? 3 : month === 7 && hour >= 16 && hour < 21 ? 2 : 1,
);
const WEEKENDS = createGrid((_, hour) => (hour < 6 || hour >= 22 ? 3 : 1));

it('any two grids round-trip through rates', () => {
  const row = fc.array(fc.constantFrom(40, 40, 40, 120, -5), { minLength: 24, maxLength: 24 });
  const anyGrid = fc.array(fc.oneof(row, fc.constant(Array(24).fill(7))), { minLength: 12, maxLength: 12 });
  const property = fc.property(anyGrid, anyGrid, (weekdays, weekends) => {
    const tariff = parseTariff(convertGridsToRates(weekdays, weekends));
    expect(['Wed', 'Sat', 'Holiday'].map((day) => createPriceGrid(tariff, day))).toEqual([
      weekdays,
      weekends,
      weekends,
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

describe('a SAM case', () => {
  const CASE = { dispatch_sched_weekday: WEEKDAYS, dispatch_sched_weekend: WEEKENDS, ppa_price_input: [0.07] };
  const FACTORS = { dispatch_tod_factors: [1, 2.1, 0.7] };

  it.each([
    { ...CASE, ...FACTORS },
    { ...CASE, ppa_price_input: 0.07, dispatch_factor1: 1, dispatch_factor2: 2.1, dispatch_factor3: 0.7 },
    { Revenue: CASE, TimeOfDeliveryFactors: FACTORS },
  ])('gives the same periods as a hand-written tariff (%#)', (inputs) => {
    expect(convertSamTariff('case.json', inputs).tariff).toEqual({
      currency: '$',
      basePrice: 70,
      periods: [
        { name: '', fromHour: 22, toHour: 6, price: 49 },
        { name: '', fromHour: 16, toHour: 21, price: 147, months: [7], days: ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'] },
      ],
    });
  });

  it.each([
    [{ ppa_multiplier_model: 1 }, /a factor for each step.*price history/],
    [{ csp_financial_model: 6 }, /does not sell at a PPA price/],
    [{ dispatch_sched_weekend: [[1]] }, /dispatch_sched_weekend must be 12 rows/],
    [{ dispatch_tod_factors: [1, 2] }, /Period 3 has no factor/],
    [{ ppa_price_input: undefined }, /no PPA price/],
  ])('with %j gives no tariff, and a warning with the reason', (change, message) => {
    expect(() => requireSamTariff('case.json', { ...CASE, ...FACTORS, ...change })).toThrow(message);
  });

  it('does not read the turbine’s output schedule as prices', () => {
    expect(convertSamTariff('case.json', { weekday_schedule: WEEKDAYS, weekend_schedule: WEEKENDS })).toEqual({
      keys: [],
      warnings: [],
    });
  });

  it('warns where SAM solves for the price', () => {
    expect(convertSamTariff('case.json', { ...CASE, ...FACTORS, ppa_soln_mode: 0 }).warnings[0]).toMatch(/solves/);
  });
});

describe('a pasted grid', () => {
  const formatRows = (rows, delimiter = '\t') => rows.map((row) => row.join(delimiter)).join('\r\n');
  const addHeaders = (rows, hour, month) => [['', ...range(24).map(hour)], ...rows.map((row, i) => [month(i), ...row])];
  const addNamedHeaders = (rows) =>
    addHeaders(
      rows,
      (h) => `${h % 12 || 12}${h < 12 ? 'am' : 'pm'}`,
      (i) => MONTH_NAMES[i],
    );
  const transposed = range(24).map((hour) => [`${hour}:00`, ...WEEKDAYS.map((row) => row[hour])]);

  it.each([
    ['bare', formatRows(WEEKDAYS)],
    [
      'in quotes',
      formatRows(
        addNamedHeaders(WEEKDAYS).map((row) => row.map((cell) => `"${cell}"`)),
        ',',
      ),
    ],
    ['with commas', formatRows(WEEKDAYS, ',')],
    ['with spaces', formatRows(WEEKDAYS, ' ')],
    ['with names', formatRows(addNamedHeaders(WEEKDAYS))],
    [
      'with numbers as headings',
      formatRows(
        addHeaders(
          WEEKDAYS,
          (h) => h + 1,
          (i) => i + 1,
        ),
      ),
    ],
    ['with months across', formatRows([['', ...MONTH_NAMES], ...transposed])],
  ])('is read %s', (_, pasted) => expect(readPastedGrids(pasted).grids).toEqual([WEEKDAYS]));

  it('may have the weekend below, decimal commas and currency signs', () => {
    const formatCurrencyRows = (rows) => addNamedHeaders(rows.map((row) => row.map((value) => `${value},00 €`)));
    expect(
      readPastedGrids(
        `Weekday\n${formatRows(formatCurrencyRows(WEEKDAYS))}\n\nWeekend\n${formatRows(formatCurrencyRows(WEEKENDS))}\n`,
      ).grids,
    ).toEqual([WEEKDAYS, WEEKENDS]);
  });

  it.each([
    [WEEKDAYS.slice(1), /has 11 rows of numbers/],
    [WEEKDAYS.with(2, WEEKDAYS[2].slice(1)), /row 3 has 23 values/],
    [WEEKDAYS.with(2, WEEKDAYS[2].with(4, '')), /row 3, column 5: an empty cell is not a number/],
    [createGrid(() => '1,250'), /decimals or thousands/],
  ])('is rejected with the cause (%#)', (rows, message) =>
    expect(() => readPastedGrids(formatRows(rows))).toThrow(message),
  );
});
