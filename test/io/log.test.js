import { describe, expect, it } from 'vitest';
import { readLog } from '../../src-main/io/log/read-log';
import { createDefaultPlant } from '../../src-main/model/plant';
import { parseLogText } from '../support/log-text';

const inputs = { plant: createDefaultPlant(), site: { utcOffsetHours: 2 } };
const NET = [-1, -1, 40, 110, 108, 60];

/** A row for each of `NET`, from 06:00. */
function formatTable(header, cells, stepMinutes = 60) {
  const formatTime = (i) => new Date(Date.UTC(2021, 2, 14, 6, i * stepMinutes)).toISOString().slice(0, 16);
  return [header, ...NET.map((mw, i) => `${formatTime(i)},${cells(mw, i)}`)].join('\n');
}
const readLogColumn = (text, name, corrections) =>
  [...parseLogText(text, inputs, corrections).segments[0][name]].map((value) => Math.round(value * 1000) / 1000);

describe('a plant’s log', () => {
  it('is read by SAM’s headers, ignoring other columns', () => {
    const header =
      'time,dni,air,wind,field_mw,receiver_start_mw,receiver_mw,cycle_start_mw,cycle_mw,tank_loss_mw,storage_mwh,gross_mwe,receiver_pump_mwe,net_mwe';
    const [segment] = parseLogText(
      formatTable(header, () => '900,21,3,650,5,600,7,300,1,2000,112,6,104'),
      inputs,
    ).segments;
    const { startMs, stepMinutes, ...columns } = segment;
    expect([new Date(startMs).toISOString(), stepMinutes]).toEqual(['2021-03-14T04:00:00.000Z', 60]);
    expect(Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[0]]))).toEqual({
      ...{ netMWe: 104, grossMWe: 112, receiverMW: 600, cycleMW: 300, cycleStartMW: 7, tankLevel: 2000 },
      ...{ dniWM2: 900, airC: 21, windMS: 3, pvMWe: NaN, heaterMWe: NaN },
      ...{ trackingPercent: NaN, reflectancePercent: NaN, heliostatsOffline: NaN },
    });
  });

  it('is read by a historian’s names, with a title and a row of units', () => {
    const names =
      'Timestamp,Receiver outlet temp,Net setpoint,Net output,Generator output,Receiver thermal power,Steam generator heat,Hot tank level,Ambient temp';
    const header = `Net output report\n${names}\n,degC,MW,kW,kW,MWth,GJ/h,%,degF`;
    const text = formatTable(header, (mw) => `565,100,${mw * 1000},${(mw + 5) * 1000},500,1080,45,68`);
    const first = ['grossMWe', 'receiverMW', 'cycleMW', 'tankLevel', 'airC'].map(
      (name) => readLogColumn(text, name)[0],
    );
    expect([readLogColumn(text, 'netMWe'), first]).toEqual([NET, [4, 500, 300, 45, 20]]);
  });

  it('converts energy per interval to power', () => {
    const text = formatTable('time,Net export (MWh)', (mw) => mw / 4, 15);
    expect(readLogColumn(text, 'netMWe')).toEqual(NET);
  });

  it('leaves status words, codes and spikes as gaps, and fills none', () => {
    const cells = [40, 'I/O Timeout', -9999, 110, 'Bad Input', 60];
    const text = formatTable('time,net', (_, i) => cells[i]);
    expect(readLogColumn(text, 'netMWe')).toEqual([40, NaN, NaN, 110, NaN, 60]);
    const [source] = parseLogText(text, inputs).sources;
    expect([source.rows, source.missingSteps, source.interpolatedSteps]).toEqual([3, 3, 0]);
    expect(source.warnings.join()).toMatch(/row 4, column "net": -9999 is a missing-value code/);
  });

  it.each([
    ['kW', 'time,net_mwe', (mw) => mw * 1000, 60, /"net_mwe".*rated for 115 MW.*unit seems wrong/, { netUnit: 'kW' }],
    ['GW', 'time,net', (mw) => (mw / 1000).toFixed(4), 60, /unit seems wrong/, { netUnit: 'GW' }],
    ['MWh', 'time,net', (mw) => mw / 4, 15, /may hold MWh per interval/, { netUnit: 'MWh' }],
    ['a reversed sign', 'time,net', (mw) => -mw, 60, /"net".*sign seems reversed/, { sign: 'reverse' }],
    [
      'a tag for a name',
      'time,10MKA01CE001',
      (mw) => mw,
      60,
      /no column is named as the net output/,
      { netColumn: '2' },
    ],
  ])('asks about %s, and is read with the answer', (_, header, cell, stepMinutes, message, answer) => {
    const text = formatTable(header, cell, stepMinutes);
    expect(() => parseLogText(text, inputs)).toThrow(message);
    expect(readLogColumn(text, 'netMWe', answer)).toEqual(NET);
  });

  it('rejects swapped columns and non-numeric text', () => {
    const swapped = formatTable('time,net,gross', (mw) => `${mw + 8},${mw}`);
    expect(() => parseLogText(swapped, inputs)).toThrow(/net output is above its gross/);
    const tableWithText = formatTable('time,net', (mw, i) => (i === 2 ? 'forty' : mw));
    expect(() => parseLogText(tableWithText, inputs)).toThrow(/log.csv, row 4, column "net": "forty" is not a number/);
  });

  it('merges several files, preferring the first in an overlap', () => {
    const texts = [
      formatTable('time,net', (mw) => mw),
      'time,net\n2021-03-14 11:00,90\n2021-03-14 12:00,95\n2021-03-14 13:00,96',
    ];
    const files = texts.map((text, i) => ({ name: `${i}.csv`, bytes: Buffer.from(text) }));
    const { segments, sources } = readLog({ files, plant: inputs.plant, corrections: inputs.site });
    expect([...segments[0].netMWe]).toEqual([...NET, 95, 96]);
    expect(sources[0].warnings.at(-1)).toMatch(/0.csv and 1.csv overlap and disagree/);
  });
});
