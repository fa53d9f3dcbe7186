import { expect, test } from 'vitest';
import { createFilledArray } from '../../src-main/util/numbers';
import { HOUR_MS } from '../../src-main/util/time';
import { readSentOffer } from '../../src-main/io/sent-offer';
import { createDefaultPlant } from '../../src-main/model/plant';

const startMs = Date.parse('2021-11-07T00:00-07:00');
const readOffers = (lines) =>
  readSentOffer({
    file: { name: 'offer.csv', bytes: new TextEncoder().encode(lines.join('\r\n')) },
    plant: createDefaultPlant(),
    clock: { utcOffsetHours: -8, timeZone: 'America/Los_Angeles' },
    date: '2021-11-07',
  }).offers;
const HEADER = 'From (wall clock),From (standard time),Offer (MWe net)';

test('a column fills its day, with or without a heading, and with decimal commas', () => {
  expect(readOffers(createFilledArray(25, '-0.5')).at(-1)).toEqual({
    startMs: startMs + 24 * HOUR_MS,
    minutes: 60,
    netMWe: -0.5,
  });
  expect(readOffers(['MWe', ...createFilledArray(50, '12,5')])[1]).toEqual({
    startMs: startMs + HOUR_MS / 2,
    minutes: 30,
    netMWe: 12.5,
  });
});

test('an exported schedule is read in standard time, and may begin within an hour', () => {
  const rows = ['x,2021-11-06 23:30,1', 'x,2021-11-07,2', 'x,2021-11-07 01:00,3'];
  expect(
    readOffers([HEADER, ...rows]).map((offer) => [(offer.startMs - startMs) / HOUR_MS, offer.minutes, offer.netMWe]),
  ).toEqual([
    [0.5, 30, 1],
    [1, 60, 2],
    [2, 60, 3],
  ]);
});

test('a revised schedule is read from its revised column', () => {
  const rows = ['x,2021-11-07 00:00,100,sent,100', 'x,2021-11-07 01:00,100,"sent, will be missed",-2'];
  expect(readOffers([`${HEADER},Note,Revised offer (MWe net)`, ...rows]).map(({ netMWe }) => netMWe)).toEqual([
    100, -2,
  ]);
});

test.each(['07/11/2021 ', '11/7/2021 ', '07.11.2021 '])('a schedule that Excel saved as %s keeps its times', (date) => {
  const offers = readOffers([HEADER, `x,${date}0:00,1`, `x,${date}1:00,2`]);
  expect(offers.map((offer) => (offer.startMs - startMs) / HOUR_MS)).toEqual([1, 2]);
});

test.each([
  [createFilledArray(24, '10'), /24 offers, but 2021-11-07 has 25 hours/],
  [createFilledArray(25, '10').with(3, 'off'), /row 4.*"off" is not a number/],
  [createFilledArray(25, '104000'), /row 1.*beyond this plant’s 115 MWe/],
  [['hour;MW', '1;10'], /found 1 offer, but/],
  [[HEADER, 'x,2021-11-07 00:00,1', 'x,31/31/2021 01:00,1', 'x,2021-11-07 02:00,1'], /row 3.*not a time such as/],
  [[HEADER, ...['00', '01', '03'].map((hour) => `x,2021-11-07 ${hour}:00,1`)], /row 4.*gap or a repeat/],
])('an invalid offer is rejected with its cause (%#)', (lines, message) => {
  expect(() => readOffers(lines)).toThrow(message);
});

test('the offer is selected among all columns of an exported schedule', () => {
  const header = 'From (standard time),Price ($/MWh),Offer (MWe net),P10 (MWe net),P50 (MWe net),P90 (MWe net),Note';
  const rows = ['2021-11-07 00:00,40,7,5,8,9,', '2021-11-07 01:00,40,-2,-3,0,1,sent'];
  expect(readOffers([header, ...rows]).map(({ netMWe }) => netMWe)).toEqual([7, -2]);
});
