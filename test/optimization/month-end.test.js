import { expect, test } from 'vitest';
import { buildMonthlyPlaybooks } from '../../src-main/analyses/standing/make-standing';
import { parseTariff } from '../../src-main/model/market/tariff';
import { createSmallInputs } from '../support/small-study';

test('the last day of a month uses the actual next-day prices after a daylight-saving transition in its week', () => {
  // Daylight saving ended in Madrid on Sunday 28 October 2012. The 30th and 31st are weekdays followed by weekdays.
  const tariff = parseTariff({
    basePrice: 40,
    periods: [{ fromHour: 16, toHour: 21, price: 200, days: ['weekdays'] }],
    timeZone: 'Europe/Madrid',
  });
  const { playbooks } = buildMonthlyPlaybooks({
    inputs: { ...createSmallInputs(), tariff },
    year: 2012,
    months: [10],
    limits: [],
  });
  const { dates } = playbooks.find((entry) => entry.dates.includes('2012-10-31'));
  expect(dates).toContain('2012-10-30');
});
