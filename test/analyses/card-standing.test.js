import { expect, test } from 'vitest';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import { runBacktest } from '../../src-main/analyses/backtest/run-backtest';
import { formatDateGroupLabel } from '../../src-main/analyses/standing/day-labels';
import { buildMonthlyPlaybooks } from '../../src-main/analyses/standing/make-standing';
import { createMonthPlaybookCard } from '../../src-main/analyses/standing/result';
import { range } from '../../src-main/util/numbers';
import { parseTariff } from '../../src-main/model/market/tariff';
import { WEEK, WEEKDAYS } from '../../src-main/model/market/tariff-days';
import { buildBacktestView } from '../../src-main/analyses/backtest/view';
import { createReport } from '../../src-main/views/create-report';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { runInline, createSmallInputs } from '../support/small-study';

const inputs = createSmallInputs();
const createMonthlyPlaybooks = (changes, year, month, limits = []) =>
  buildMonthlyPlaybooks({ inputs: { ...inputs, ...changes }, year, months: [month], limits });

test('the back-test follows the printed playbook, and exports its set-points for SAM', async () => {
  const limits = [{ kind: 'exportCap', fromHour: 12, toHour: 14, capMWe: 50 }];
  const { playbooks, basis } = createMonthlyPlaybooks({}, 2012, 6, limits);
  expect([playbooks.map(({ label }) => label), basis]).toEqual([
    ['Every day'],
    expect.stringContaining('synthetic weather of 2010 to 2011'),
  ]);
  const request = backtestRequestSchema.parse({ month: 6, limits, policies: ['playbook', 'own-1'] });
  const result = await runBacktest(inputs, request, runInline, {
    own: [{ id: 'own-1', name: 'Wall', playbook: playbooks[0].playbook }],
  });
  const { followed } = result.policies.playbook;
  expect(Math.max(...followed.cycleMW)).toBe(inputs.plant.cycle.maxMW);
  expect(result.policies['own-1'].followed).toEqual(followed);

  const file = createReport(buildBacktestView(result)).samTargets()['playbook-2012'];
  const [, ...rows] = file.trim().split('\r\n');
  const targets = rows.map((row) => Number(row.split(',')[1]));
  const firstOfJune = 151 * 24;
  expect(targets).toHaveLength(8760);
  followed.cycleMW.forEach((mw, k) => expect(targets[firstOfJune + k]).toBeCloseTo(mw, 3));
});

test('each day type has its own playbook, and a daylight-saving transition splits a month', () => {
  const site = { latitudeDeg: 36, longitudeDeg: -115, utcOffsetHours: -8 };
  const tariff = parseTariff({
    basePrice: 40,
    timeZone: 'America/Los_Angeles',
    periods: [{ fromHour: 16, toHour: 21, price: 200, days: WEEKDAYS }],
  });
  const changes = { site, tariff, weather: generateSyntheticWeather(site, 2012, 2012, 3) };
  const july = createMonthlyPlaybooks(changes, 2026, 7);
  expect(july.basis).toContain('weather of 2012, which is all that there is');
  expect(july.playbooks.map(({ label }) => label).sort()).toEqual([
    'Friday',
    'Monday to Thursday',
    'Saturday',
    'Sunday',
  ]);
  const { clock } = createMonthPlaybookCard(july, july.playbooks[0]);
  expect([clock.name, clock.at(15).time]).toEqual(['Pacific Daylight Time, UTC−7', '16:00']);

  const march = createMonthlyPlaybooks(changes, 2026, 3).playbooks;
  expect(march.map(({ label }) => label)).toEqual(
    expect.arrayContaining([
      'Monday to Thursday, 2 to 5 March',
      'Monday to Thursday, 9 to 31 March',
      'Friday, 6 March',
    ]),
  );
  expect(march.flatMap(({ dates }) => dates).sort()).toEqual(
    range(31).map((i) => `2026-03-${String(i + 1).padStart(2, '0')}`),
  );
});

test('a label names the dates that differ from their weekday', () => {
  const november = range(30).map((i) => ({ date: i + 1, day: i === 25 ? 'Holiday' : WEEK[(i + 6) % 7] }));
  const formatLabel = (predicate) => formatDateGroupLabel(november.filter(predicate), november, 11);
  expect(formatLabel(({ day, date }) => day === 'Fri' || date === 25)).toBe('Friday, also 25 November');
  expect(formatLabel(({ day, date }) => WEEK.slice(0, 4).includes(day) && date !== 25)).toBe(
    'Monday to Thursday, not 25 November',
  );
  expect(formatLabel(({ day }) => day === 'Sun' || day === 'Holiday')).toBe('Sunday and holidays');
  expect(formatLabel(({ date }) => date > 8)).toBe('Every day, 9 to 30 November');
});

test('rejects a month whose season has too little weather', () => {
  const [year] = generateSyntheticWeather(inputs.site, 2012, 2012, 3).segments;
  const spring = Object.fromEntries(
    Object.entries(year).map(([key, value]) => [key, value.subarray?.(0, 4000) ?? value]),
  );
  expect(() => createMonthlyPlaybooks({ weather: { ...inputs.weather, segments: [spring] } }, 2026, 8)).toThrow(
    'too few days in or near August',
  );
});
