import { expect, test } from 'vitest';
import { createOperatorSheet } from '../../src-main/analyses/outcomes/operator-sheet';
import { formatCell } from '../../src-main/util/table';
import { createFilledArray, range } from '../../src-main/util/numbers';
import { createProblem } from '../../src-main/optimization/problem';
import { createDefaultPlant } from '../../src-main/model/plant';
import { renderMarkup } from '../../src-main/views/html/render';
import ReportTable from '../../src-main/views/html/ReportTable.svelte';
import { extractHtmlRows } from '../support/export-readers';

const createHourlyPulse = (from, to, value) => range(24).map((hour) => (hour >= from && hour < to ? value : 0));

test('the sheet’s stop probabilities and storage band match a hand calculation', () => {
  // The receiver is planned from 08:00 to 12:00. On one day of four, cloud comes at 10:00.
  const scenarios = [18, 18, 18, 10].map((sunEndHour, i) => ({
    label: `${i}`,
    thermalMW: createHourlyPulse(6, sunEndHour, 600),
    price: createFilledArray(24, 40),
  }));
  const problem = createProblem({ plant: createDefaultPlant(), stepMinutes: 60, scenarios });
  const plan = { receiverMW: createHourlyPulse(8, 12, 300), cycleMW: createFilledArray(24, 0) };
  const sheet = createOperatorSheet({
    planId: 'own-1',
    name: 'By hand',
    plan,
    problem,
    limits: [],
    evidence: '4 days',
  });
  expect(sheet.stopProbabilityByHour).toEqual({
    cloud: createHourlyPulse(10, 11, 0.25),
    emptyStorage: createFilledArray(24, 0),
    fullStorage: createFilledArray(24, 0),
  });
  expect(sheet.risk).toBe('The chance of a forced stop is 25%: one came in 1 of the 4 days.');
  expect(sheet.stops.rows[0].map(formatCell)).toEqual([
    'Receiver: too little sun',
    '25%',
    'Day 1 09:00 to 11:00',
    '25%',
  ]);
  // Four hours of 300 MW above the minimum, or two with cloud. The 10th percentile interpolates at 0.3 between them.
  expect(sheet.storageMWh.high[12]).toBeCloseTo(329 + 1200);
  expect(sheet.storageMWh.low[12]).toBeCloseTo(329 + 600 + 0.3 * 600);
  expect(sheet.schedule.rows[1].map(formatCell)).toEqual(['Day 1 12:00', 'Receiver', 'Stop', '0.0', '–', '34%', '46%']);
});

test('splits a table that is wider than the page, and repeats the row labels', () => {
  const values = range(30).map((i) => ({ value: 1e6 + i, decimals: 0 }));
  const table = {
    id: 'wide',
    title: 'Wide',
    columns: range(31).map((i) => ({ label: `Plan ${i}` })),
    rows: [['Profit', ...values]],
  };
  const parts = extractHtmlRows(`<main>${renderMarkup(ReportTable, { table }).body}</main>`);
  expect(parts.map(([name]) => name)).toEqual(createFilledArray(4, 'Profit'));
  expect(parts.flatMap((cells) => cells.slice(1))).toEqual(values.map(formatCell));
});
