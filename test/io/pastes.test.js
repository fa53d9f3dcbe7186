import { describe, expect, it } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { HOUR_MS, MONTH_NAMES } from '../../src-main/util/time';
import { readKnownPrices } from '../../src-main/io/known-prices';
import { readSentOffer } from '../../src-main/io/sent-offer';
import { readPastedGrids } from '../../src-main/io/tariff/pasted-grids';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createDefaultTariff } from '../../src-main/model/market/tariff';
import { createTextFile } from './fixtures';

const padTwoDigits = (number) => String(number).padStart(2, '0');
const ZONE = 'America/Los_Angeles';

describe('an offer', () => {
  const startMs = Date.parse('2024-07-15T00:00-07:00');
  const MWE = range(24).map((h) => (h < 8 ? 0 : h < 17 ? 50 : h < 23 ? 104 : 20));
  const readOffer = (lines, corrections) =>
    readSentOffer({
      file: createTextFile([lines].flat().join('\r\n'), 'offer.csv'),
      plant: createDefaultPlant(),
      clock: { utcOffsetHours: -8, timeZone: ZONE },
      date: '2024-07-15',
      corrections,
    });
  const computeHourlyOffers = ({ offers }) =>
    range(24).map((h) =>
      offers.reduce(
        (mwh, one) => mwh + (Math.floor((one.startMs - startMs) / HOUR_MS) === h ? (one.netMWe * one.minutes) / 60 : 0),
        0,
      ),
    );
  const createHourlyLines = (formatLine) => MWE.map((mwe, h) => formatLine(mwe, h));
  const createQuarterHourLines = (formatLine) =>
    range(96).map((q) => formatLine(MWE[q >> 2], q, `${padTwoDigits(q >> 2)}:${padTwoDigits((q % 4) * 15)}`));
  const formatUtc = (h) => new Date(startMs + h * HOUR_MS).toISOString();

  it.each([
    ['hours from 0 and a comma', createHourlyLines((mwe, h) => `${h},${mwe}`)],
    ['hours under a heading', ['Hour,MW', ...createHourlyLines((mwe, h) => `${h + 1},${mwe}`)]],
    ['hours under one word', ['Offer', ...createHourlyLines((mwe, h) => `${h + 1},${mwe}`)]],
    ['hours and a space', createHourlyLines((mwe, h) => `${h + 1} ${mwe}`)],
    ['a price before it', ['Hour\tBid price\tBid', ...createHourlyLines((mwe, h) => `${h + 1}\t25\t${mwe}`)]],
    ['a price beside it, without hours', ['Price ($/MWh)\tMW', ...createHourlyLines((mwe) => `25\t${mwe}`)]],
    ['Spanish', ['Hora;Precio (€/MWh);Energía (MWh)', ...createHourlyLines((mwe, h) => `${h + 1};25,5;${mwe},0`)]],
    [
      'Chinese, in ten thousands',
      ['时段,报价(元/兆瓦时),申报出力(万kW)', ...createHourlyLines((mwe, h) => `${h + 1},300,${mwe / 10}`)],
    ],
    ['kW', ['Offer (kW)', ...createHourlyLines((mwe) => mwe * 1000)]],
    ['a unit in each cell', createHourlyLines((mwe) => `${mwe * 1000} kW`)],
    ['a unit in the title', ['All figures in MWh', 'Offer', ...createQuarterHourLines((mwe) => mwe / 4)]],
    ['the day of its export above it', ['Exported on: 2023-02-12 09:14', 'Offer', ...MWE]],
    ['the hours last', ['MW,Price,Hour', ...createHourlyLines((mwe, h) => `${mwe},25,${h + 1}`)]],
    [
      'a unit in a column of its own',
      ['Period\tOffer\tUnit', ...createQuarterHourLines((mwe, q) => `${q + 1}\t${mwe / 4}\tMWh`)],
    ],
    [
      'a dated unit and clock in columns of their own',
      ['Time,Zone,Offer,Unit', ...createHourlyLines((mwe, h) => `${formatUtc(h).slice(0, 16)},UTC,${1000 * mwe},kW`)],
    ],
    ['the plant’s size in the title', ['Tower 110 MW: offer in MWh', ...createQuarterHourLines((mwe) => mwe / 4)]],
    ['the day’s energy below', [...createQuarterHourLines((mwe) => mwe), 'Total 1094 MWh']],
    ['MWh/h', ['Offer (MWh/h)', ...createQuarterHourLines((mwe) => mwe)]],
    ['a price that only its sign shows', createHourlyLines((mwe, h) => `${h + 1}\t$25\t${mwe}`)],
    ['a price after a comma', ['MW,Price', ...createHourlyLines((mwe) => `${mwe},25`)]],
    ['OMIE’s quarters', createQuarterHourLines((mwe, q) => `H${(q >> 2) + 1}Q${(q % 4) + 1};${mwe}`)],
    ['the newest first', ['Time,MW', ...createHourlyLines((mwe, h) => `${formatUtc(h)},${mwe}`).reverse()]],
    ['a row', MWE.join('\t')],
    ['a total below', [...MWE, 'Total 1094']],
    [
      'a row of units',
      [
        'Time,Offer,Offer',
        ',$/MWh,MWh',
        ...createQuarterHourLines((mwe, _, time) => `2024-07-15 ${time},25,${mwe / 4}`),
      ],
    ],
    ['dates without a header', createHourlyLines((mwe, h) => `2024-07-15 ${padTwoDigits(h)}:00\t${mwe}`)],
    [
      'a dated title',
      [
        'Sent,14/07/2024',
        'Time,MW',
        ...createHourlyLines((mwe, h) => `15/07/2024 ${padTwoDigits(h)}:00,${mwe}`),
        'Total,1094',
      ],
    ],
    ['dates and hours', ['Date,Hour,MW', ...createHourlyLines((mwe, h) => `2024-07-15,${h + 1},${mwe}`)]],
    ['dates and hours without a header', createHourlyLines((mwe, h) => `2024-07-15\t${h + 1}\t${mwe}`)],
    ['dates and periods', ['Fecha;Periodo;Oferta', ...createQuarterHourLines((mwe, q) => `15-jul-24;${q + 1};${mwe}`)]],
    ['times that end', ['Interval ending,MW', ...createHourlyLines((mwe, h) => `${formatUtc(h + 1)},${mwe}`)]],
    ['times until 24:00', ['Time,MW', ...createHourlyLines((mwe, h) => `2024-07-15 ${padTwoDigits(h + 1)}:00,${mwe}`)]],
    [
      'a clock in the heading',
      ['Time (UTC),MW', ...createHourlyLines((mwe, h) => `${formatUtc(h).slice(0, 16)},${mwe}`)],
    ],
    ['starts and ends', ['From,To,MW', ...createHourlyLines((mwe, h) => `${formatUtc(h)},${formatUtc(h + 1)},${mwe}`)]],
  ])('is read with %s', (_, lines) => expect(computeHourlyOffers(readOffer(lines))).toEqual(MWE));

  it('reports how it was interpreted', () => {
    const { notes } = readOffer([
      'Time,Price,Offer (MWh)',
      ...createQuarterHourLines((mwe, _, time) => `2024-07-15 ${time},25,${mwe / 4}`),
    ]);
    expect(notes.join()).toMatch(/Not used: "Price".*read in America\/Los_Angeles.*MWh for each 15 minutes/);
    expect(readOffer(createQuarterHourLines((mwe) => mwe))).toMatchObject({
      notes: [expect.stringMatching(/no unit/)],
      assumed: { offerUnit: 'MW' },
    });
  });

  it('asks which of two columns to use, and applies the answer', () => {
    const lines = ['Hour\tUnit 1\tUnit 2', ...createHourlyLines((mwe, h) => `${h + 1}\t7\t${mwe}`)];
    expect(() => readOffer(lines)).toThrow(/several columns could hold the offers/);
    expect(computeHourlyOffers(readOffer(lines, { offerColumn: '3' }))).toEqual(MWE);
  });

  it('asks if a bid may be a price, or if energy has no unit', () => {
    expect(() => readOffer(['Hour\tBid\tMW', ...createHourlyLines((mwe, h) => `${h + 1}\t25\t${mwe}`)])).toThrow(
      /several columns/,
    );
    const lines = ['Energy', ...createQuarterHourLines((mwe) => mwe / 4)];
    expect(() => readOffer(lines)).toThrow(/names energy, but no unit/);
    expect(computeHourlyOffers(readOffer(lines, { offerUnit: 'MWh' }))).toEqual(MWE);
  });

  it('uses the date in its title', () => {
    expect(readOffer(['Declaration for 16 July 2024', ...MWE]).offers[0].startMs).toBe(startMs + 24 * HOUR_MS);
  });

  it.each([
    [['Offer price ($/MWh)', ...MWE], /is a price, and no column holds power/],
    [createHourlyLines((mwe) => `$${mwe}`), /is a price/],
    [createHourlyLines((mwe) => -mwe), /row 9: -50 MWe.*reverse the signs/],
    [['Gross MW', ...MWE], /"Gross MW".*an offer is net/],
    [['Load (%)', ...MWE], /share, but an offer is net/],
    [createHourlyLines((mwe, h) => `${h + 6}\t${mwe}`), /numbers begin at 6/],
  ])('is rejected if its header names another quantity (%#)', (lines, message) => {
    expect(() => readOffer(lines)).toThrow(message);
  });
});

describe('pasted prices', () => {
  const DAY = range(24).map((h) => 30.25 + ((h * 7) % 40));
  const commas = DAY.map((price) => String(price).replace('.', ','));
  const readPastedPrices = (lines, { at = '2024-07-15', currency = '$', ...overrides } = {}) =>
    readKnownPrices({
      files: [createTextFile([lines].flat().join('\n'), 'Pasted prices')],
      ...{ site: { utcOffsetHours: -8 }, tariff: { ...createDefaultTariff(), currency, timeZone: ZONE } },
      ...{ startMs: Date.parse(`${at}T12:00-08:00`), ...overrides },
    });

  it.each([[', '], [' '], ['; ']])('keep their decimal commas between "%s"', (separator) => {
    expect(readPastedPrices(commas.join(separator)).known.pricePerMWh).toEqual(DAY);
    expect(readPastedPrices(['Prices', commas.with(3, '51').join(separator)]).known.pricePerMWh).toEqual(
      DAY.with(3, 51),
    );
  });

  const splitInHalf = (cells) => [cells.slice(0, 12), cells.slice(12)];
  const hours = range(24).map((h) => h + 1);
  it.each([
    ['two rows of twelve', splitInHalf(DAY).map((row) => row.join('\t'))],
    ['two rows with decimal commas', splitInHalf(commas).map((row) => row.join(', '))],
    [
      'two rows under their hours',
      [0, 1]
        .flatMap((i) => [
          ['Hour', ...splitInHalf(hours)[i]],
          ['Price', ...splitInHalf(DAY)[i]],
        ])
        .map((row) => row.join('\t')),
    ],
    ['two halves side by side', range(12).map((h) => [h + 1, DAY[h], h + 13, DAY[h + 12]].join('\t'))],
    ['hours and prices by turns', DAY.flatMap((price, h) => [h + 1, price])],
    ['the last hour first', DAY.map((price, h) => `${h + 1}\t${price}`).reverse()],
    ['periods that count down', ['Periodo\tPrecio', ...DAY.map((price, h) => `${24 - h}\t${price}`)]],
    ['times with a typing error', DAY.map((price, h) => `${h === 3 ? '9:0O' : `${(h + 6) % 24}:00`}\t${price}`)],
    ['two rows that could each be a day', [DAY.join(), DAY.join()]],
  ])('are rejected as %s', (_, lines) => {
    expect(() => readPastedPrices(lines)).toThrow(
      /in one column or one row|one row of values|several columns could hold/,
    );
  });

  it.each([
    [
      'a row of dated times',
      [
        range(24)
          .map((h) => `2024-07-16 ${padTwoDigits(h)}:00`)
          .join('\t'),
        DAY.join('\t'),
      ],
    ],
    ['brackets', JSON.stringify(DAY)],
    ['Chinese commas', DAY.join('，')],
    ['a time and a space', commas.map((price, h) => `${padTwoDigits(h)}:00 ${price}`)],
    ['ranges of hours', commas.map((price, h) => `${padTwoDigits(h)}h - ${padTwoDigits(h + 1)}h\t${price}`)],
    [
      'times that are seconds off',
      DAY.map((price, h) => `${h % 2 ? `${padTwoDigits(h - 1)}:59:57` : `${padTwoDigits(h)}:00:31`}\t${price}`),
    ],
  ])('are read from %s', (_, lines) =>
    expect(readPastedPrices(lines).known).toMatchObject({ stepMinutes: 60, pricePerMWh: DAY }),
  );

  it('are rejected if their step changes', () => {
    const lines = DAY.flatMap((price, h) =>
      (h < 12 ? ['00'] : ['00', '30']).map((minute) => `${padTwoDigits(h)}:${minute}\t${price}`),
    );
    expect(() => readPastedPrices(lines)).toThrow(/row 2: there is a gap or a repeat/);
  });

  it('raise a question where a second comma follows the hour’s', () => {
    const lines = commas.map((price, h) => `${h + 1},${price}`);
    expect(() => readPastedPrices(lines)).toThrow(/"30,25" could be one number or two/);
    expect(readPastedPrices(['Hour,Price', ...lines]).known.pricePerMWh).toEqual(DAY);
    expect(() => readPastedPrices(commas.map((price) => price.slice(0, -1)).join())).toThrow(/"30,2" could be one/);
  });

  it('raise a question if all commas are ambiguous', () => {
    expect(() => readPastedPrices(commas.join())).toThrow(/"30,25" could be one number or two/);
    const readWithDecimalMark = (decimalMark) =>
      readPastedPrices(commas.join(), { corrections: { decimalMark } }).known.pricePerMWh;
    expect([readWithDecimalMark('comma'), readWithDecimalMark('point').length]).toEqual([DAY, 48]);
  });

  it('are integers if an hour and a comma precede them', () => {
    const integerPrices = DAY.map(Math.floor);
    expect(readPastedPrices(integerPrices.map((price, h) => `${h + 1},${price}`)).known.pricePerMWh).toEqual(
      integerPrices,
    );
  });

  it.each([
    [['1', '2a', '2b']],
    [['1', '2', '2*']],
    [['H01', 'H02', 'H02X']],
    [['1', '2', '2']],
    [['00:00', '01:00 A', '01:00 B']],
  ])('may mark the repeated hour as %s', (first) => {
    const rest = range(22).map((i) => (first[0].includes(':') ? `${padTwoDigits(i + 2)}:00` : i + 3));
    const prices = [...DAY, 77];
    const lines = [...first, ...rest].map((label, i) => `${label}\t${prices[i]}`);
    const expected = { startMs: Date.parse('2024-11-03T00:00-07:00'), stepMinutes: 60, pricePerMWh: prices };
    expect(readPastedPrices(lines, { at: '2024-11-02' }).known).toMatchObject(expected);
    expect(
      readPastedPrices(
        lines.map((formatLine) => `2024-11-03\t${formatLine.replace('H', '')}`),
        { at: '2024-11-02', corrections: { clock: ZONE } },
      ).known,
    ).toMatchObject(expected);
    expect(() => readPastedPrices(lines)).toThrow(/25 prices, but|gap or a repeat/);
  });

  it('may omit the hour that is skipped when DST starts', () => {
    const lines = DAY.map((price, h) => `${h + 1}\t${price}`).toSpliced(2, 1);
    expect(readPastedPrices(lines, { at: '2024-03-09' }).known.pricePerMWh).toEqual(DAY.toSpliced(2, 1));
  });

  it('use the time zone, date, unit and currency in their header', () => {
    expect(readPastedPrices(['Hour (UTC)\tPrice', ...DAY.map((price, h) => `${h}\t${price}`)]).known.startMs).toBe(
      Date.UTC(2024, 6, 16),
    );
    const chinese = ['2024年7月15日 电价(元/千瓦时)', ...DAY.map((price) => (price / 1000).toFixed(5))];
    expect(readPastedPrices(chinese, { currency: 'CNY' }).known).toMatchObject({
      startMs: Date.parse('2024-07-15T00:00-07:00'),
      pricePerMWh: DAY,
    });
    expect(() => readPastedPrices(chinese)).toThrow(/in CNY/);
  });

  it('raise a warning under a volume header or if zero all day, but not if zero only in daylight', () => {
    expect(readPastedPrices(['Volume (MWh)', ...DAY]).warnings.join()).toMatch(/names power or energy/);
    expect(readPastedPrices(DAY.map((price, h) => (h < 12 ? price : 0))).warnings.join()).toMatch(
      /last 12 hours are all zero/,
    );
    expect(readPastedPrices(DAY.map(() => 0)).warnings.join()).toMatch(/zero for a whole day/);
    expect(readPastedPrices(DAY.map((price, h) => (h > 7 && h < 19 ? 0 : price))).warnings).toEqual([]);
  });
});

describe('a pasted grid', () => {
  const GRID = range(12).map((month) => range(24).map((hour) => 100 * (month + 1) + hour));
  const FLAT = GRID.map((row) => row.map(() => 25));
  const SPANISH = 'Ene Feb Mar Abr May Jun Jul Ago Set Oct Nov Dic'.split(' ');
  const GERMAN = 'Jan Feb Mär Apr Mai Jun Jul Aug Sep Okt Nov Dez'.split(' ');
  function formatGrid({
    grid = GRID,
    month = (m) => MONTH_NAMES[m],
    hour = (h) => `${padTwoDigits(h)}:00`,
    from = [0, 0],
    across,
    corner = '',
  } = {}) {
    const [months, hours] = [12, 24].map((count, axis) => range(count).map((i) => (i + from[axis]) % count));
    const rows = [[corner, ...hours.map(hour)], ...months.map((m) => [month(m), ...hours.map((h) => grid[m][h])])];
    return (across ? rows[0].map((_, i) => rows.map((row) => row[i])) : rows).map((row) => row.join('\t')).join('\n');
  }

  it.each([
    ['months by number', { month: (m) => m + 1 }],
    ['months with their year', { month: (m) => `${MONTH_NAMES[m].slice(0, 3)}-${m < 6 ? 25 : 24}` }],
    ['months as dates', { month: (m) => `01/${padTwoDigits(m + 1)}/2024` }],
    ['four digits', { hour: (h) => `${padTwoDigits(h)}00` }],
    ['Spanish', { month: (m) => SPANISH[m] }],
    ['Chinese', { month: (m) => `${m + 1}月`, hour: (h) => `${h}时` }],
    ['hours from 0', { hour: (h) => h }],
    ['hours from 1', { hour: (h) => h + 1 }],
    ['hours that end', { hour: (h) => `HE${h + 1}` }],
    ['times that are said to end', { hour: (h) => `${padTwoDigits(h + 1)}:00`, corner: 'Hour ending' }],
    ['ranges', { hour: (h) => `${padTwoDigits(h)}:00-${padTwoDigits(h + 1)}:00` }],
    ['am and pm', { hour: (h) => `${h % 12 || 12}${h < 12 ? 'am' : 'pm'}` }],
  ])('is reordered from %s', (_, style) => {
    for (const from of [
      [0, 0],
      [6, 0],
      [3, 6],
    ])
      for (const isTransposed of [false, true])
        expect(readPastedGrids(formatGrid({ ...style, from, across: isTransposed })).grids).toEqual([GRID]);
  });

  it.each([
    ['Sat-Sun', 'Mon-Fri'],
    ['Fin de semana', 'Días laborables'],
    ['周末', '工作日'],
    ['非工作日', '周一至周五'],
    ['Días inhábiles', 'Días hábiles'],
    ['Non-working days', ''],
  ])('detects that the weekend grid is first from %s', (upper, lower) => {
    const { grids, notes } = readPastedGrids(`${upper}\n${formatGrid({ grid: FLAT })}\n\n${lower}\n${formatGrid()}`);
    expect([grids, notes]).toEqual([[GRID, FLAT], expect.arrayContaining(['The first grid is for weekends.'])]);
  });

  it('is rejected with titles or hours below it, or a day type in each row', () => {
    expect(() => readPastedGrids(`${formatGrid({ grid: FLAT })}\nWeekend\n${formatGrid()}\nWeekday`)).toThrow(
      /headings below/,
    );
    const [hours, ...months] = formatGrid({ from: [6, 6] }).split('\n');
    expect(() => readPastedGrids([...months, hours].join('\n'))).toThrow(/headings below/);
    const rows = range(12).flatMap((m) => [
      [m + 1, 'Weekend', ...FLAT[m]],
      [m + 1, 'Weekday', ...GRID[m]],
    ]);
    expect(() => readPastedGrids(rows.map((row) => row.join('\t')).join('\n'))).toThrow(/25 values, not 24/);
  });

  it('reports its day type, its unit and any reordering', () => {
    expect(readPastedGrids(`Weekend rates (EUR ct/kWh)\n${formatGrid({ from: [6, 6] })}`)).toMatchObject({
      ...{ days: 'weekends', priceUnit: 'cents-per-kWh', currency: 'EUR' },
      notes: [expect.stringMatching(/begin with July/), expect.stringMatching(/"06:00" is 06:00 to 07:00/)],
    });
  });

  it.each([
    [`Summer\n${formatGrid()}\nWinter\n${formatGrid()}`, /"Summer" and "Winter" do not tell weekdays from weekends/],
    [`July to June\n${GRID.map((row) => row.join('\t')).join('\n')}`, /begins the year in July/],
    [formatGrid({ month: (m) => GERMAN[m] }), /"Mär" is not the name of a month/],
    [`Mon-Sat\n${formatGrid()}`, /"Mon-Sat" names days/],
    [formatGrid({ month: (m) => MONTH_NAMES[m === 5 ? 0 : m] }), /"January" comes twice/],
    [formatGrid({ month: (m) => `Zone ${'ABCDEFGHIJKL'[m]}` }), /"Zone A" is not the name of a month/],
    [formatGrid({ hour: (h) => `${padTwoDigits(h + 1)}:00`, from: [0, 6] }), /"24:00" could begin its hour or end it/],
  ])('is rejected if a header is invalid (%#)', (pasted, message) => {
    expect(() => readPastedGrids(pasted)).toThrow(message);
  });
});
