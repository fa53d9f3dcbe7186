import { describe, expect, it } from 'vitest';
import { range } from '../../src-main/util/numbers';
import { createTimestampParser } from '../../src-main/io/series/timestamps';
import { decodeTextChunks } from '../../src-main/io/text';
import { createTextFile } from './fixtures';
import { inspectWithFlags } from './inspect-helpers';

const padTwoDigits = (number) => String(number).padStart(2, '0');
const createTableFile = (header, formatRow, count = 24) =>
  createTextFile([header, ...range(count).map(formatRow)].join('\n'), 'a.csv');
const getDni = (h) => (h > 6 && h < 18 ? 800 : 0);

it.each([
  '2025年8月3日 14:30',
  '2025年08月03日14时30分',
  '2025年8月3日 星期日 下午2:30',
  '2025/8/3 下午 02:30:00',
  '2025-08-03 14：30',
  '25年8月3日 14:30',
  '03-ago-25 14:30',
  '3 ago. 2025 14:30 hrs',
  'domingo, 3 de agosto de 2025 a las 14:30',
  '03/AGO/2025 2:30 p. m.',
  'Ago 3, 2025 14:30',
])('parses %s as 14:30 on 3 August', (text) => {
  expect(createTimestampParser()(text)).toMatchObject({ dayFirstMs: Date.UTC(2025, 7, 3), hours: 14.5 });
});

it('parses "mar" as March before a day, and as Tuesday before a date', () => {
  const days = ['Mar 4, 2025', 'mar 4 mar 2025', 'mar., 04/03/2025'].map(
    (text) => createTimestampParser()(text).dayFirstMs,
  );
  expect(days).toEqual(days.map(() => Date.UTC(2025, 2, 4)));
});

it('distinguishes GB18030 from Western accented text', () => {
  const decodeBytes = (bytes) => [...decodeTextChunks({ bytes })].join('');
  expect(decodeBytes(Buffer.from('cab1bce42c444e49', 'hex'))).toBe('时间,DNI');
  expect(['c4ea2cd4c22cc8d5', '28b7d62f6b576829'].map((hex) => decodeBytes(Buffer.from(hex, 'hex')))).toEqual([
    '年,月,日',
    '(分/kWh)',
  ]);
  for (const text of ['Radiación (W/m²);Año;°C', 'Produção;Irradiação média', 'Größe'])
    expect(decodeBytes(Buffer.from(text, 'latin1'))).toBe(text);
});

it.each([
  ['a unit in a line above', '单位：元/千瓦时\n时间,电价', (h) => `2025-07-14 ${padTwoDigits(h)}:00,0.35`],
  ['thousands of kWh', '时间,电价(元/千千瓦时)', (h) => `2025-07-14 ${padTwoDigits(h)}:00,350`],
  ['ten thousands of kWh', '时间,电价(元/万千瓦时)', (h) => `2025-07-14 ${padTwoDigits(h)}:00,3500`],
  ['hundredths of a yuan', '时间,电价(分/度)', (h) => `2025-07-14 ${padTwoDigits(h)}:00,35`],
  ['a month by name', 'Año;Mes;Día;Hora;Precio', (h) => `2025;julio;14;${h};350`],
])('prices are read with %s', async (_, header, formatRow) => {
  const { record } = await inspectWithFlags(createTableFile(header, formatRow), ['--utc-offset', 8]);
  expect(record).toMatchObject({ start: '2025-07-14T00:00:00+08:00', rows: 24, meanPrice: 350 });
});

describe('headers', () => {
  it.each([
    ['时间,总辐射(瓦/平方米),法向直接辐射(瓦/平方米),组件温度,气温(℃),风向,风速(米/秒)'],
    [
      'Fecha y hora,Radiación global (W/m²),Radiación directa normal (W/m²),Temperatura de rocío,Temperatura (°C),Dirección del viento,Velocidad del viento (m/s)',
    ],
  ])('identify the weather columns: %s', async (header) => {
    const { files, record } = await inspectWithFlags(
      createTableFile(header, (h) => `2025-07-14 ${padTwoDigits(h)}:00,${getDni(h) / 2},${getDni(h)},5,25,180,3`),
      ['--utc-offset', 8],
    );
    const [formatTime, ghi, dni, , air, , wind] = header.split(',');
    expect([files[0].columns, record.dniKWhPerM2]).toEqual([{ time: formatTime, ghi, dni, air, wind }, 8.8]);
  });

  it.each([
    ['实时电价(元/MWh)', 300, 'CNY'],
    ['电价(元/kW·h)', 0.3, 'CNY'],
    ['电价（分/千瓦时）', 30, undefined],
    ['Costo marginal (mills/kWh)', 300, undefined],
    ['Precio (céntimos de euro/kWh)', 30, undefined],
    ['CMg [USD/MWh]', 300, 'USD'],
  ])('declare the price unit: %s', async (name, value, currency) => {
    const { files, record } = await inspectWithFlags(
      createTableFile(`Time,${name}`, (h) => `2025-07-14 ${padTwoDigits(h)}:00,${value}`),
      ['--utc-offset', 8],
    );
    expect([record.meanPrice, files[0].currency]).toEqual([300, currency]);
  });

  it('declare western and southern coordinates', async () => {
    const { record } = await inspectWithFlags(
      createTableFile(
        'Latitud: 22.77 Sur\nLongitud: 69.48 O\nFecha,DNI',
        (h) => `2025-07-14 ${padTwoDigits(h)}:00,${getDni(h)}`,
      ),
      ['--utc-offset', -4],
    );
    expect(record.site).toMatchObject({ latitudeDeg: -22.77, longitudeDeg: -69.48 });
  });

  it.each(['水平面直接辐射', 'Radiación directa horizontal', 'BHI', 'EBH', 'direct_radiation (W/m²)'])(
    'never pass %s for DNI',
    async (name) => {
      const file = createTableFile(`Time,${name}`, (h) => `2025-07-14T${padTwoDigits(h)}:00Z,${getDni(h)}`);
      const { problem, questions, files } = await inspectWithFlags(file);
      expect([questions, files[0].columnChoices[1].notDni]).toEqual([[], expect.stringMatching(/horizontal/)]);
      expect(problem).toMatch(/horizontal or tilted plane, which cannot stand in/);
      expect((await inspectWithFlags(file, ['--dni-column', 2])).record.warnings.join()).toMatch(
        /was read as DNI, but/,
      );
    },
  );

  it('raise a question for direct radiation without a declared plane', async () => {
    const { problem } = await inspectWithFlags(
      createTableFile('时间,直接辐射', (h) => `2025-07-14T${padTwoDigits(h)}:00Z,${getDni(h)}`),
    );
    expect(problem).toMatch(/"直接辐射" is DNI only if measured facing the sun/);
  });
});

describe('timestamps', () => {
  const getStartMs = async (file, flags) => Date.parse((await inspectWithFlags(file, flags)).record.start);

  it('labelled CET in summer use DST for prices, and standard time for weather', async () => {
    const createJulyFile = (name) =>
      createTableFile(`Time (CET),${name}`, (h) => `2025-07-14 ${padTwoDigits(h)}:00,${getDni(h)}`);
    expect([await getStartMs(createJulyFile('Price')), await getStartMs(createJulyFile('DNI'))]).toEqual(
      ['+02', '+01'].map((offset) => Date.parse(`2025-07-14T00:00${offset}:00`)),
    );
    expect((await inspectWithFlags(createJulyFile('DNI'))).record.warnings.join()).toMatch(/called CET in summer/);
  });

  it('labelled CST use China Standard Time at a Chinese site', async () => {
    expect(
      await getStartMs(
        createTableFile('Time (CST),Price', (h) => `2025-07-14 ${padTwoDigits(h)}:00,5`),
        ['--utc-offset', 8],
      ),
    ).toBe(Date.parse('2025-07-14T00:00+08:00'));
  });

  it.each([1, 5, 60])('that are seconds off a %i-minute step are rounded to it', async (minutes) => {
    const formatTime = (i) => new Date(Date.UTC(2025, 6, 14, 0, i * minutes, ((i * 17) % 45) - 22)).toISOString();
    const { record } = await inspectWithFlags(createTableFile('Start,Price', (i) => `${formatTime(i)},${i + 1}`));
    expect(record).toMatchObject({
      start: '2025-07-14T00:00:00+00:00',
      stepMinutes: minutes,
      rows: 24,
      meanPrice: 12.5,
    });
    expect(record.warnings.join()).toMatch(/22 seconds off/);
  });

  it.each([
    [
      [5, 12],
      [30, 40],
    ],
    [
      [5, 48],
      [30, 8],
    ],
    [
      [60, 24],
      [15, 4],
    ],
    [
      [60, 6],
      [15, 96],
    ],
  ])('may change from %j to %j', async ([first, firstCount], [second, secondCount]) => {
    const getMinute = (i) => Math.min(i, firstCount) * first + Math.max(0, i - firstCount) * second;
    const formatRow = (i) =>
      `${new Date(Date.UTC(2025, 6, 14, 0, getMinute(i))).toISOString()},${i < firstCount ? 10 : 90}`;
    const { record } = await inspectWithFlags(createTableFile('Start,Price', formatRow, firstCount + secondCount));
    const fraction = (first * firstCount) / getMinute(firstCount + secondCount);
    expect(record.meanPrice).toBeCloseTo(90 - 80 * fraction, 3);
    expect([record.gaps.interpolated, record.warnings.join()]).toEqual([
      0,
      expect.stringContaining(`from ${first} to ${second} minutes`),
    ]);
  });
});
