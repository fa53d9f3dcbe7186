// The same three days in each export layout that historians use.
import { describe, expect, it } from 'vitest';
import { summariseLog } from '../../src-main/analyses/check/overview';
import { range } from '../../src-main/util/numbers';
import { readLog, readLogAndSaveSpecs } from '../../src-main/io/log/read-log';
import { createDefaultPlant } from '../../src-main/model/plant';
import { resample } from '../../src-main/weather/series';

const START_MS = Date.UTC(2021, 2, 20);
const HOURS = range(72);
const formatTime = (hour, seconds = 0) =>
  new Date(START_MS + hour * 3_600_000 + seconds * 1000).toISOString().slice(0, 19).replace('T', ' ');
/** The turbine runs from 09:00 to 21:00, but not on the second day. */
const isTurbineOn = (hour) => hour % 24 >= 9 && hour % 24 < 21 && Math.floor(hour / 24) !== 1;
const NET = HOURS.map((hour) =>
  isTurbineOn(hour) ? 60 + 4 * (hour % 24) - 2 * (hour % 3) - 36 : hour % 24 === 12 ? -3 : -1,
);
const GROSS = NET.map((mw) => (mw > 0 ? mw + 6 : 0));

const plant = createDefaultPlant();
const createRequest = (texts, corrections) => ({
  files: [texts].flat().map((text, i) => ({ name: `${i}.csv`, bytes: Buffer.from(text) })),
  plant,
  corrections: { utcOffsetHours: 0, ...corrections },
});
const readLogTexts = (texts, corrections) => readLog(createRequest(texts, corrections));
const getHourlyValues = (log, column = 'netMWe') =>
  resample(log.segments, column, { startMs: START_MS, stepMinutes: 60 }, 72).map(
    (mw) => Math.round(mw * 1000) / 1000 + 0,
  );
const joinWarnings = (log) => log.sources.flatMap((source) => source.warnings).join('\n');
const formatTable = (header, cells, hours = HOURS) =>
  [header, ...hours.map((hour) => cells(hour).join(','))].join('\n');
const createNetAndGrossRow = (hour) => [formatTime(hour), NET[hour], GROSS[hour]];
const maskHours = (values, hours) => values.map((value, hour) => (hours.includes(hour) ? NaN : value));
const formatLongTable = (header, createRow) =>
  [header, ...HOURS.flatMap((hour) => [createRow(hour, 0, NET[hour]), createRow(hour, 1, GROSS[hour])])].join('\n');
const NAMES = ['Net output', 'Generator output'];
const TAGS = ['10BAT01CE901.PV', '10MKA01CE001.PV'];
const formatHalfHourTable = (header, cells) => formatTable(header, cells, range(144));

describe('an export’s layout', () => {
  const [names, tags, units] = [`Description,${NAMES}`, `Tag,${TAGS}`, 'Unit,kW,kW'];
  const createKilowattRow = (hour) => [formatTime(hour), 1000 * NET[hour], 1000 * GROSS[hour]];
  it.each([
    ...[
      [names, tags, units],
      [names, units, tags],
      [tags, names, units],
      [tags, units, names],
      [units, names, tags],
      [units, tags, names],
    ].map((rows) => [
      rows.map((createRow) => createRow.split(',')[0]).join(),
      formatTable(`Daily report\n${rows.join('\n')}`, createKilowattRow),
    ]),
    [
      'a time column for each tag, at two steps',
      formatHalfHourTable('Time,Gross (MW),Time,Net (MW)', (i) => [
        formatTime(i / 2),
        GROSS[i >> 1],
        ...(i < 72 ? [formatTime(i), NET[i]] : []),
      ]),
    ],
    [
      'each time after its value',
      formatHalfHourTable('Gross (MW),Time,Net (MW),Time', (i) => [
        GROSS[i >> 1],
        formatTime(i / 2),
        ...(i < 72 ? [NET[i], formatTime(i)] : []),
      ]),
    ],
    [
      'names over Time, Value and Quality',
      formatTable('Net (MW),,,Gross (MW),,\nTime,Value,Quality,Time,Value,Quality', (hour) =>
        [NET, GROSS].flatMap((values) => [formatTime(hour), values[hour], 'Good']),
      ),
    ],
    [
      'two steps under one time column',
      formatHalfHourTable('Time,Gross (MW),Net (MW)', (i) => [
        formatTime(i / 2),
        GROSS[i >> 1],
        i % 2 ? '' : NET[i / 2],
      ]),
    ],
    [
      'long, under notes',
      formatLongTable('# Exported: 2021-04-01\n# Net report,,\nTime,Tag,Value', (hour, i, mw) => [
        formatTime(hour),
        hour ? NAMES[i] : NAMES[i].replace(' ', '\u00a0'),
        mw,
      ]),
    ],
    [
      'times that are named for their tags',
      formatTable('Net time,Gross time,Net,Gross', (hour) => [
        formatTime(hour),
        formatTime(71 - hour),
        NET[hour],
        GROSS[71 - hour],
      ]),
    ],
    [
      'a tag that begins further down',
      formatTable(
        'Time,Net,Time,Gross',
        (i) => [
          ...(i < 72 ? [formatTime(i), NET[i]] : ['', '']),
          ...(i < 30 ? [] : [formatTime(i - 30), GROSS[i - 30]]),
        ],
        range(102),
      ),
    ],
    [
      'a count of values under each name',
      formatTable('Net,,Gross,\nNumber of Values:,72,Number of Values:,72', (hour) => [
        formatTime(hour),
        NET[hour],
        formatTime(hour),
        GROSS[hour],
      ]),
    ],
    [
      'long, from WinCC',
      formatLongTable('VarName,TimeString,VarValue,Validity', (hour, i, mw) => [NAMES[i], formatTime(hour), mw, 1]),
    ],
    [
      'meters that are blank while they stand',
      formatTable('时间,正向有功电量(MWh),反向有功电量(MWh),Gross', (hour) => [
        formatTime(hour),
        Math.max(0, NET[hour]) || '',
        Math.max(0, -NET[hour]) || '',
        GROSS[hour],
      ]),
    ],
    [
      'a time for each tag, between a note and totals',
      `${formatTable('Exported: 2021-04-01\nTime,Net,Time,Gross', (hour) => [formatTime(hour), NET[hour], formatTime(71 - hour), GROSS[71 - hour]])}\nTotal,900,,950`,
    ],
    ['long, by time', formatLongTable('Time,Tag,Value', (hour, i, mw) => [formatTime(hour), NAMES[i], mw])],
    [
      'long, with descriptions and units',
      formatLongTable('TagName,Description,DateTime,Value,Unit,OPCQuality', (hour, i, mw) => [
        TAGS[i],
        NAMES[i],
        formatTime(hour),
        1000 * mw,
        'kW',
        192,
      ]),
    ],
    [
      'long, in Spanish',
      formatLongTable('Señal,Fecha,Valor', (hour, i, mw) => [
        ['Potencia neta', 'Potencia bruta'][i],
        formatTime(hour),
        mw,
      ]),
    ],
    [
      'Chinese, in 10 MW',
      formatTable('时间,上网功率(万kW),发电机有功功率（兆瓦）', (hour) => [
        formatTime(hour),
        NET[hour] / 10,
        GROSS[hour],
      ]),
    ],
    [
      'export and import',
      formatTable('Fecha,Energía exportada (kWh),Energía importada (kWh),Potencia bruta (MW)', (hour) => [
        ...[formatTime(hour), 1000 * Math.max(0, NET[hour]), 1000 * Math.max(0, -NET[hour]), GROSS[hour]],
      ]),
    ],
    [
      'import written with a minus',
      formatTable('Time,Export,Import,Gross', (hour) => [
        formatTime(hour),
        Math.max(0, NET[hour]),
        Math.min(0, NET[hour]),
        GROSS[hour],
      ]),
    ],
    [
      'import beside a net meter',
      formatTable('Time,Net,Import,Gross', (hour) => [
        formatTime(hour),
        NET[hour],
        Math.max(0, -NET[hour]),
        GROSS[hour],
      ]),
    ],
    [
      'scans that are seconds off',
      formatTable('Time,Net,Gross', (hour) => [formatTime(hour, ((hour * 37) % 80) - 20), NET[hour], GROSS[hour]]),
    ],
    [
      'a row every 20 seconds',
      formatTable(
        'Time,Net,Gross',
        (i) => [formatTime(0, 20 * i), NET[Math.floor(i / 180)], GROSS[Math.floor(i / 180)]],
        range(72 * 180),
      ),
    ],
    [
      'a file for each tag',
      [
        formatTable('Time,Gross', (hour) => [formatTime(hour), GROSS[hour]]),
        formatTable('Time,Net', (hour) => [formatTime(hour), NET[hour]]),
      ],
    ],
  ])('does not affect the parsed values: %s', (_, text) => {
    const log = readLogTexts(text);
    expect([getHourlyValues(log), getHourlyValues(log, 'grossMWe')]).toEqual([NET, GROSS]);
  });

  it('may have Spanish or Chinese headers', () => {
    const headers = [
      'Fecha,Potencia neta,Potencia térmica del receptor (MWt),Calor al generador de vapor (MWt),Nivel tanque frío (%),Nivel tanque caliente (%),Radiación directa (W/m²),Temperatura ambiente (°C),Velocidad del viento (km/h),Potencia fotovoltaica (MW)',
      '时间,净功率,吸热器热功率(MW),蒸汽发生器热功率(MW),冷罐液位(%),热罐液位(%),直接辐射(W/m2),环境温度(℃),风速(km/h),光伏功率(MW)',
    ];
    for (const header of headers) {
      const log = readLogTexts(
        formatTable(header, (hour) => [formatTime(hour), 100, 500, 300, 60, 40, 900, 25, 18, 7]),
      );
      const means = Object.fromEntries(
        summariseLog(log, { utcOffsetHours: 0 }).signals.map(({ id, mean }) => [id, mean]),
      );
      expect(means).toEqual({ net: 100, receiver: 500, cycle: 300, tank: 40, dni: 900, air: 25, wind: 5, pv: 7 });
      expect([log.tankUnit, joinWarnings(log)]).toEqual([
        '%',
        expect.stringMatching(/not used: "(Nivel tanque frío|冷罐液位)/),
      ]);
    }
  });

  it('is rejected if a tag has more values than times', () => {
    const text = formatHalfHourTable('Gross,Time,Net,Air,Time,Wind', (i) => [
      GROSS[i >> 1],
      ...(i < 72 ? [formatTime(i), NET[i]] : ['', '']),
      '',
      formatTime(i),
      2,
    ]);
    expect(() => readLogTexts(text, { grossColumn: 'Gross' })).toThrow(
      /row 74, column "Gross": "0" has no time beside it/,
    );
  });

  it('raises a question if one tag lacks its time column', () => {
    const text = formatTable('Time,Net,Gross,Time,Air', (hour) => [
      ...createNetAndGrossRow(hour),
      formatTime(hour),
      20,
    ]);
    expect(() => readLogTexts(text)).toThrow(/column "Gross": it has no time column of its own/);
    expect(getHourlyValues(readLogTexts(text, { grossColumn: 'Gross' }), 'grossMWe')).toEqual(GROSS);
    const shorter = formatHalfHourTable('Time,Net,Gross', (i) => [formatTime(i / 2), NET[i >> 1], GROSS[i] ?? '']);
    expect(joinWarnings(readLogTexts(shorter))).toMatch(/"Gross": its values stop at row 73, though the times go on/);
  });

  it('is rejected if a long table’s row has no tag, or a different unit', () => {
    const untagged = formatLongTable('Tag,Time,Value', (hour, i, mw) => [hour ? '' : NAMES[i], formatTime(hour), mw]);
    expect(() => readLogTexts(untagged)).toThrow(/row 4, column "Tag": an empty cell names no tag/);
    const mixed = formatLongTable('Tag,Time,Value,Unit', (hour, i, mw) => [
      NAMES[i],
      formatTime(hour),
      mw,
      hour < 70 ? 'MW' : 'kW',
    ]);
    expect(() => readLogTexts(mixed)).toThrow(/row 142, column "Unit": "kW" is not MW/);
  });

  it('uses one date order for all tags of a long table, and reports unused columns', () => {
    const formatDayFirstTime = (hour) => formatTime(hour - 8 * 24).replace(/(\d+)-(\d+)-(\d+)/, '$3/$2/$1');
    const text = formatLongTable('Tag,Time,Value,Operator', (hour, i, mw) =>
      i && hour > 23 ? [] : [NAMES[i], formatDayFirstTime(hour), mw, 'Ana'],
    );
    const log = readLogTexts(text);
    expect(log.segments.map(({ startMs }) => startMs)).toEqual([Date.UTC(2021, 2, 12)]);
    expect(joinWarnings(log)).toContain('not used: "Operator"');
  });

  it('warns if an export meter excludes imported power', () => {
    expect(
      joinWarnings(readLogTexts(formatTable('Time,Export', (hour) => [formatTime(hour), Math.max(0, NET[hour])]))),
    ).toMatch(/never goes below zero/);
  });

  it('keeps a small heater only where the plant has one', () => {
    const text = formatTable('Time,Net,Heater (MW)', (hour) => [formatTime(hour), NET[hour], 5]);
    expect(joinWarnings(readLogTexts(text))).toContain('not used: "Heater (MW)"');
    const heated = { ...createRequest(text), plant: { ...plant, heater: { maxMWe: 5 } } };
    expect(getHourlyValues(readLog(heated), 'heaterMWe')).toEqual(HOURS.map(() => 5));
  });

  it('distinguishes an invalid first timestamp from a row of tag limits', () => {
    expect(() =>
      readLogTexts(formatTable('Time,Net,Gross', createNetAndGrossRow).replace(formatTime(0), 'soon')),
    ).toThrow(/row 2, column "Time": "soon"/);
    expect(getHourlyValues(readLogTexts(formatTable('Name,Net,Gross\nMaximum,120,130', createNetAndGrossRow)))).toEqual(
      NET,
    );
  });

  it('reads delivered and received energy from the plant’s side, and is rejected from the grid’s side', () => {
    const createMeterRow = (hour) => [formatTime(hour), Math.max(0, NET[hour]), Math.max(0, -NET[hour])];
    expect(getHourlyValues(readLogTexts(formatTable('Time,Delivered (MWh),Received (MWh)', createMeterRow)))).toEqual(
      NET,
    );
    expect(() =>
      readLogTexts(formatTable('Time,Received (MWh),Delivered (MWh)', createMeterRow), { netUnit: 'MWh' }),
    ).toThrow(/import is far above the export/);
  });

  it('selects a column by tag, and reports unused columns', () => {
    const text = formatTable(`Tag,${TAGS}\nDescription,Active power,Active power`, createNetAndGrossRow);
    expect(() => readLogTexts(text)).toThrow(/no column is named as the net output/);
    const log = readLogTexts(text, { netColumn: TAGS[0] });
    expect([getHourlyValues(log), joinWarnings(log)]).toEqual([
      NET,
      expect.stringContaining(`not used: "Active power (${TAGS[1]})"`),
    ]);
    const tagged = formatLongTable('Time,Tag,Value', (hour, i, mw) => [formatTime(hour), TAGS[i], mw]);
    expect(getHourlyValues(readLogTexts(tagged, { grossColumn: TAGS[1] }), 'grossMWe')).toEqual(GROSS);
  });

  it('is saved for the next export with the same headers only', () => {
    const [text, other] = [`Time,${TAGS}`, 'Time,A,B'].map((header) => formatTable(header, createNetAndGrossRow));
    const { remembered } = readLogAndSaveSpecs(createRequest(text, { netColumn: TAGS[0], shiftMinutes: 60 }));
    expect(getHourlyValues(readLog({ ...createRequest(text), remembered }))).toEqual(NET);
    expect(getHourlyValues(readLog({ ...createRequest(text, { grossColumn: TAGS[0] }), remembered }))).toEqual(
      NET.map(() => NaN),
    );
    expect(() => readLog({ ...createRequest(other), remembered })).toThrow(/no column is named/);
  });
});

describe('quality', () => {
  const BAD = [10, 11, 40];
  const formatQualityTable = (header, good, bad) =>
    formatTable(header, (hour) => [
      formatTime(hour),
      BAD.includes(hour) ? 12 : NET[hour],
      BAD.includes(hour) ? bad : good,
      GROSS[hour],
    ]);

  it.each([
    ['Net quality', 'Good', 'Bad', GROSS],
    ['Net status', 'OK', 'Uncertain', GROSS],
    ['Net quality', 'G', 'B', GROSS],
    ['Net_Q', 192, 0, GROSS],
    ['Status', 192, 0, maskHours(GROSS, BAD)],
    ['Status', 'Good', 'Offline', maskHours(GROSS, BAD)],
    ['Estado', 'Válido', 'No válido', maskHours(GROSS, BAD)],
    ['状态', '正常', '故障', maskHours(GROSS, BAD)],
    ['Quality', '192 (Good)', '0 (Bad)', maskHours(GROSS, BAD)],
    ['Valid', 1, 0, maskHours(GROSS, BAD)],
    ['IsGood', 'TRUE', 'FALSE', maskHours(GROSS, BAD)],
    ['Quality', 192, 24, maskHours(GROSS, BAD)],
    ['Calidad', 'Buena', 'Mala', maskHours(GROSS, BAD)],
    ['数据质量', '好', '坏', maskHours(GROSS, BAD)],
    ['Questionable', 'FALSE', 'TRUE', maskHours(GROSS, BAD)],
  ])('in a column %s excludes values that are not %s', (name, good, bad, gross) => {
    const log = readLogTexts(formatQualityTable(`Time,Net,${name},Gross`, good, bad));
    expect([getHourlyValues(log), getHourlyValues(log, 'grossMWe')]).toEqual([maskHours(NET, BAD), gross]);
    expect(joinWarnings(log)).toContain(`"${name}" marks 3 rows as bad or uncertain, from row 12`);
  });

  it('raises a question for ambiguous codes, and is not inferred from a unit’s status', () => {
    const text = formatQualityTable('Time,Net,Net quality,Gross', 0, 1);
    expect(() => readLogTexts(text)).toThrow(/meaning of 0, 1 is unknown/);
    expect(getHourlyValues(readLogTexts(text, { goodQuality: '0' }))).toEqual(maskHours(NET, BAD));
    for (const keepAllSpec of [{ qualityColumn: 'none' }, { goodQuality: 'all' }])
      expect(getHourlyValues(readLogTexts(text, keepAllSpec))[10]).toBe(12);
    expect(
      joinWarnings(readLogTexts(formatQualityTable('Time,Net,Turbine status,Gross', 'Running', 'Stopped'))),
    ).toMatch(/not used: "Turbine status"/);
  });

  it.each([
    ['Status', 'Running', 'Shutdown'],
    ['Turbine status', 'Online', 'Offline'],
    ['Q', 205, 230],
    ['Confidence', 100, 97],
  ])('is not inferred from a column %s with %s by day and %s by night', (name, day, night) => {
    const createRow = (hour) => [formatTime(hour), NET[hour], hour % 24 > 15 ? day : night];
    expect(getHourlyValues(readLogTexts(formatTable(`Time,Net,${name}`, createRow)))).toEqual(NET);
  });

  it.each([
    ['Status', 'OK', 'Stale', 'none', maskHours(NET, BAD)],
    ['Status', 'OK', 'Comm Loss', 'none', maskHours(NET, BAD)],
    ['Quality', '', 'x', 'none', maskHours(NET, BAD)],
    ['Status', 1, 0, '1', maskHours(NET, BAD)],
    ['Status', 'Normal', 'Standby', 'Standby', NET],
    ['Status', 'Standby', 'Normal.', 'Standby', NET],
    ['Status', 1, '', 'all', NET],
  ])(
    'asks about a column %s of "%s" and "%s", and applies the answer %s',
    (name, normalState, rareState, goodQuality, expected) => {
      const text = formatTable(`Time,Net,${name}`, (hour) => [
        formatTime(hour),
        NET[hour],
        BAD.includes(hour) ? rareState : normalState,
      ]);
      expect(() => readLogTexts(text)).toThrow(/Which marks a good value/);
      expect(getHourlyValues(readLogTexts(text, { goodQuality }))).toEqual(expected);
    },
  );

  it('raises a question for unknown words', () => {
    const text = formatQualityTable('Time,Net,Net quality,Gross', 'Gut', 'Schlecht');
    expect(() => readLogTexts(text)).toThrow(/meaning of Gut, Schlecht is unknown/);
    expect(getHourlyValues(readLogTexts(text, { goodQuality: 'Gut' }))).toEqual(maskHours(NET, BAD));
  });

  it('may precede each value', () => {
    const createRow = (hour) => [
      formatTime(hour),
      BAD.includes(hour) ? 'Bad' : 'Good',
      NET[hour],
      hour === 12 ? 'Bad' : 'Good',
      GROSS[hour],
    ];
    const log = readLogTexts(formatTable('Time,Quality,Net,Quality,Gross', createRow));
    expect([getHourlyValues(log), getHourlyValues(log, 'grossMWe')]).toEqual([
      maskHours(NET, BAD),
      maskHours(GROSS, [12]),
    ]);
  });

  it('may follow all the values, in their order', () => {
    const createRow = (hour) => [
      ...createNetAndGrossRow(hour),
      BAD.includes(hour) ? 'Bad' : 'Good',
      hour === 12 ? 'Bad' : 'Good',
    ];
    const log = readLogTexts(formatTable('Time,Net,Gross,Quality,Quality', createRow));
    expect([getHourlyValues(log), getHourlyValues(log, 'grossMWe')]).toEqual([
      maskHours(NET, BAD),
      maskHours(GROSS, [12]),
    ]);
  });

  it('in a long table applies to one tag', () => {
    const createRow = (hour, i, mw) => [NAMES[i], formatTime(hour), mw, i && BAD.includes(hour) ? 'Bad' : 'Good'];
    const log = readLogTexts(formatLongTable('Tag,Time,Value,Quality', createRow));
    expect([getHourlyValues(log), getHourlyValues(log, 'grossMWe')]).toEqual([NET, maskHours(GROSS, BAD)]);
  });
});

describe('values between rows', () => {
  const changes = HOURS.filter((hour) => NET[hour] !== NET[hour - 1]);
  const onChange = formatTable('Time,Net', (hour) => [formatTime(hour), NET[hour]], changes);

  it('raise a question, and are then held and counted', () => {
    expect(() => readLogTexts(onChange)).toThrow(/written only when it changes/);
    const log = readLogTexts(onChange, { fill: 'hold' });
    expect([getHourlyValues(log), log.sources[0].interpolatedSteps]).toEqual([NET, 72 - changes.length]);
    expect(joinWarnings(log)).toContain(`${72 - changes.length} of 72 steps`);
    expect(getHourlyValues(readLogTexts(onChange, { fill: 'gaps' })).filter(Number.isFinite)).toHaveLength(
      changes.length,
    );
  });

  it('are held across blank cells, but not across a bad value or a gap of a day', () => {
    const getCell = (hour) => (hour === 3 ? 'I/O Timeout' : changes.includes(hour) ? NET[hour] : '');
    const log = readLogTexts(
      formatTable('Time,Net,Air', (hour) => [formatTime(hour), getCell(hour), 10 + hour / 10]),
      { fill: 'hold' },
    );
    expect(getHourlyValues(log)).toEqual(maskHours(NET, [3, 4, 5, 6, 7, 8]));
    const tableWithGap = formatTable(
      'Time,Net',
      (hour) => [formatTime(hour), NET[hour]],
      changes.filter((hour) => hour !== 36 && hour !== 37),
    );
    expect(getHourlyValues(readLogTexts(tableWithGap, { fill: 'hold' }))).toEqual(
      maskHours(
        NET,
        range(35).map((i) => 22 + i),
      ),
    );
  });

  it('at uneven times are weighted by duration', () => {
    const minutes = [0, 45, 110, 190, 263, 300, 371, 420];
    const text = formatTable('Time,Net', (i) => [formatTime(0, 60 * minutes[i]), i % 2 ? 100 : 20], range(8));
    expect(() => readLogTexts(text)).toThrow(/times are uneven/);
    expect(getHourlyValues(readLogTexts(text, { fill: 'hold' }))[0]).toBe((45 * 20 + 15 * 100) / 60);
    expect(getHourlyValues(readLogTexts(text, { fill: 'interpolate' }))[0]).toBeCloseTo(
      (45 * 60 + 15 * (100 - (80 * 7.5) / 65)) / 60,
      2,
    );
  });

  it('raise no question if rows are merely missing', () => {
    const missingHours = [10, 14, 40, 60];
    expect(
      getHourlyValues(
        readLogTexts(
          formatTable(
            'Time,Net,Gross',
            createNetAndGrossRow,
            HOURS.filter((hour) => !missingHours.includes(hour)),
          ),
        ),
      ),
    ).toEqual(maskHours(NET, missingHours));
  });
});

describe('a running total', () => {
  /** At the end of each hour. */
  const computeRunningTotals = (values, isReset, from = 0) => {
    let total = from;
    return values.map((mwh, hour) => (total = (isReset(hour) ? 0 : total) + mwh));
  };
  const isNeverReset = () => false;
  const daily = computeRunningTotals(NET, (hour) => hour % 24 === 0);
  const formatMeterTable = (header, ...columns) =>
    formatTable(
      header,
      (hour) => [formatTime(hour), ...columns.map(([from, values]) => values[hour - 1] ?? from)],
      range(73),
    );

  it.each([
    ['named as one', formatTable('Interval end,Net today (MWh)', (hour) => [formatTime(hour + 1), daily[hour]])],
    [
      'for export and for import',
      formatMeterTable(
        '时间,上网电量(MWh),下网电量(MWh)',
        ...[1, -1].map((sign) => [
          40,
          computeRunningTotals(
            NET.map((mwh) => Math.max(0, sign * mwh)),
            isNeverReset,
            40,
          ),
        ]),
      ),
    ],
  ])('%s gives each hour’s output', (_, text) => {
    const log = readLogTexts(text);
    expect([getHourlyValues(log), joinWarnings(log)]).toEqual([NET, expect.stringContaining('running total')]);
  });

  it.each([
    ['read each hour', formatMeterTable('Time,Net (MWh)', [5e4, computeRunningTotals(NET, isNeverReset, 5e4)])],
    [
      'in kWh',
      formatMeterTable('Time,Net (kWh)', [7e6, computeRunningTotals(NET, isNeverReset, 7e3).map((mwh) => 1000 * mwh)]),
    ],
    [
      'that rolls over',
      formatMeterTable('Time,Net (MWh)', [
        99_700,
        computeRunningTotals(NET, isNeverReset, 99_700).map((mwh) => mwh % 1e5),
      ]),
    ],
    [
      'of 16 bits',
      formatMeterTable('Time,Net (MWh)', [
        65_000,
        computeRunningTotals(NET, isNeverReset, 65_000).map((mwh) => mwh % 2 ** 16),
      ]),
    ],
    [
      'that is reset once',
      formatMeterTable('Time,Net (MWh)', [5e4, computeRunningTotals(NET, (hour) => hour === 60, 5e4)]),
    ],
    [
      'of each day, by interval ends',
      formatTable('Interval end,Net (MWh)', (hour) => [formatTime(hour + 1), daily[hour]]),
    ],
    ['of each day, by interval starts', formatTable('Time,Net (MWh)', (hour) => [formatTime(hour), daily[hour]])],
  ])('%s that also decreases raises a question, and is then differentiated', (name, text) => {
    expect(() => readLogTexts(text)).toThrow(/or it is a meter’s running total/);
    expect(getHourlyValues(readLogTexts(text, { netUnit: name === 'in kWh' ? 'kWh-total' : 'MWh-total' }))).toEqual(
      NET,
    );
  });

  it('leaves a gap where the meter was replaced', () => {
    const values = computeRunningTotals(NET, isNeverReset, 5e4).map((mwh, hour) => (hour < 60 ? mwh : mwh - 12_000));
    expect(getHourlyValues(readLogTexts(formatMeterTable('Time,Net counter (MWh)', [5e4, values])))).toEqual(
      maskHours(NET, [60]),
    );
  });

  it('leaves a gap at a missing reading, and is not inferred from output that rises each day', () => {
    const text = formatMeterTable('Time,Net counter (MWh)', [
      5e4,
      maskHours(computeRunningTotals(NET, isNeverReset, 5e4), [12]),
    ]);
    expect(getHourlyValues(readLogTexts(text))).toEqual(maskHours(NET, [12, 13]));
    const climbing = NET.map((mwh, hour) => (mwh > 0 ? 5 * (hour % 24) : 0));
    expect(
      getHourlyValues(readLogTexts(formatTable('Time,Export (MWh)', (hour) => [formatTime(hour), climbing[hour]]))),
    ).toEqual(climbing);
  });
});

it('aligns a daily heliostat table with the log’s steps', () => {
  const mirrors =
    'date,clean_reflectance_percent,soiled_reflectance_percent,heliostats_offline\n2021-03-01,94,80,1\n2021-03-20,94,90,100\n2021-03-22,94,85,200';
  const log = readLogTexts([formatTable('Time,A,Tracking', (hour) => [formatTime(hour), NET[hour], 0.5]), mirrors], {
    netColumn: 'A',
  });
  expect(log.segments.map(({ netMWe }) => netMWe.length)).toEqual([72]);
  expect(getHourlyValues(log, 'reflectancePercent')).toEqual(HOURS.map((hour) => (hour < 48 ? 90 : 85)));
  expect([getHourlyValues(log, 'heliostatsOffline')[50], getHourlyValues(log, 'trackingPercent')[0]]).toEqual([
    200, 50,
  ]);
});

it('applies a spec that an earlier release saved for headers of several rows', () => {
  const text = formatTable(`Tag,${TAGS}\nDescription,Active power,Active power\nUnit,MW,MW`, createNetAndGrossRow);
  const headings = ['Time', ...TAGS.map((tag) => `Active power (${tag}, MW)`)];
  const remembered = [{ headings, corrections: { netColumn: headings[1], grossColumn: '3' } }];
  const log = readLog({ ...createRequest(text), remembered });
  expect([getHourlyValues(log), getHourlyValues(log, 'grossMWe')]).toEqual([NET, GROSS]);
});
