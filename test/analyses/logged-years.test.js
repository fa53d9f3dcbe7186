import { describe, expect, it } from 'vitest';
import { prepareCalendar } from '../../src-main/analyses/backtest/calendar';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import { buildMonthlyPlaybooks } from '../../src-main/analyses/standing/make-standing';
import { prepareWindows } from '../../src-main/analyses/study/prepare';
import { DAY_MS, getMidnightMs } from '../../src-main/util/time';
import { formatDataYears, listDataYears } from '../../src-main/weather/data-years';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { createSmallInputs } from '../support/small-study';

const base = createSmallInputs({ stepMinutes: 60, month: 1, testFromYear: null, split: 'years' });
const { utcOffsetHours } = base.site;
const imported = generateSyntheticWeather(base.site, 2015, 2017, 2);

function addLoggedDays(weather, dayCount, startMs = getMidnightMs(2027, 1, 11, utcOffsetHours)) {
  const [series] = weather.segments;
  const columns = ['dniWM2', 'airC', 'windMS'].map((name) => [
    name,
    series[name].slice(0, (dayCount * 1440) / series.stepMinutes),
  ]);
  const logged = { startMs, stepMinutes: series.stepMinutes, logKind: 'daily', ...Object.fromEntries(columns) };
  return { ...weather, segments: [...weather.segments, logged] };
}

describe('weather for 2015 to 2017 with 3 logged days of 2027', () => {
  const inputs = { ...base, weather: addLoggedDays(imported, 3) };

  it('is back-tested on 2017, and on the logged days only on request', () => {
    const prepare = (request) =>
      prepareCalendar({ inputs, request: backtestRequestSchema.parse({ month: 1, ...request }) });
    const { testFromYear, dates, leftOut } = prepare({ year: null });
    expect([testFromYear, dates[0], dates.length, leftOut]).toEqual([2017, '2017-01-01', 31, 0]);
    expect(prepare({ year: 2027 }).dates).toEqual(['2027-01-11', '2027-01-12', '2027-01-13']);
  });

  it('keeps the study’s split and scenarios, and counts no window of an empty year as missing', () => {
    const [before, after] = [imported, inputs.weather].map((weather) => prepareWindows({ ...base, weather }));
    expect([after.split, after.sampling]).toEqual([before.split, before.sampling]);
    expect(after.dropped.missingWeather).toBeLessThan(31);
  });

  it('is described with its logged days on a card', () => {
    const getBasis = (year) => buildMonthlyPlaybooks({ inputs, year, months: [], limits: [] }).basis;
    expect(getBasis(2026)).toContain('weather of 2015 to 2017 and 3 days of 2027, which is all that there is');
    expect(getBasis(2017)).toContain('weather of 2015 to 2016, so that the later years can test it');
  });
});

it.each([
  [0.5, '2015 to 2017'],
  [100, '2015 to 2017 and 100 days of 2018'],
  [200, '2015 to 2018'],
])('formats %d logged days that follow the record as “%s”', (dayCount, expected) => {
  const weather = addLoggedDays(imported, dayCount, imported.segments[0].startMs + 1096 * DAY_MS);
  expect(formatDataYears(listDataYears(weather, utcOffsetHours))).toBe(expected);
});
