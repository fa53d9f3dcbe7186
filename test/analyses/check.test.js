import { describe, expect, it } from 'vitest';
import { checkPlant } from '../../src-main/analyses/check/check-plant';
import { listReplayWarnings } from '../../src-main/analyses/check/findings';
import {
  computeGainOverLog,
  ALTERNATIVE_POLICY_IDS,
  listComparedMonths,
  listWorstDays,
  computeRelativeError,
} from '../../src-main/analyses/check/result';
import { acceptProposals } from '../../src-main/analyses/check/proposals';
import { checkRequestSchema } from '../../src-main/analyses/check/request';
import { runCheck } from '../../src-main/analyses/check/run-check';
import { createDegradedPlant } from '../../src-main/analyses/check/synthetic-log';
import { PLANNING_TASKS } from '../../src-main/analyses/tasks';
import { createInlineRunner } from '../../src-main/util/runner';
import { parsePlant } from '../../src-main/model/plant';
import { getValueSource } from '../../src-main/model/sources';
import { checkResultSchema } from '../../src-main/analyses/check/schema';
import { checkLogText, parseLogText, selectCsvColumns, transformCsvRows, shiftTimestamps } from '../support/log-text';
import { createSmallLog } from '../support/small-log';

const { inputs, text: logText } = createSmallLog();
const trueInputs = { ...inputs, plant: createDegradedPlant(inputs.plant) };
const text = logText(0, 30);
const listErrors = ({ parts }) => Object.values(parts).map((part) => part && computeRelativeError(part));
const expectCloseValues = (values, decimals) =>
  values.map((value) => (value === null ? null : expect.closeTo(value, decimals)));
const getProposedValues = ({ fit }) => Object.fromEntries(fit.proposals.map(({ path, after }) => [path, after]));

describe('the comparison', () => {
  it('matches a hand calculation', () => {
    // At night: a start, full load, the midpoint of minimum and full load, and half a step at minimum load.
    const heats = [0, 164.3, 329, 197.35, 32.85, 0];
    const grosses = [0, 0, 115, 68.4, 10.9, 0];
    const rows = heats.map((heat, i) => `2022-06-01T0${i}:00,${heat},${grosses[i]},${grosses[i] / 2}`);
    const { gross, net, receiver } = checkLogText(
      ['time,cycle_mw,gross_mwe,net_mwe', ...rows].join('\n'),
      inputs,
    ).parts;
    expect(receiver).toBeNull();
    expect([gross.measuredMWh, gross.modelledMWh, net.measuredMWh]).toEqual(
      expectCloseValues([194.3, 194.3, 97.15], 6),
    );
    expect(net.modelledMWh).toBeCloseTo(194.3 * (1 - 0.029) - 0.0013 * (329 + 197.35 + 32.85), 6);
  });

  it('finds no error for the true plant, and the expected errors for another', () => {
    expect(listErrors(checkLogText(text, trueInputs))).toEqual(expectCloseValues([0, 0, 0], 2));
    const [receiver, gross, net] = listErrors(checkLogText(text, inputs));
    expect([receiver > 0.04, gross > 0.03, net > gross + 0.01]).toEqual([true, true, true]);
  });

  it.each([
    [['net_mwe'], [null, null, 'weather']],
    [
      ['net_mwe', 'gross_mwe'],
      [null, null, 'gross'],
    ],
    [
      ['net_mwe', 'cycle_mw'],
      [null, null, 'heat'],
    ],
    [
      ['net_mwe', 'receiver_mw'],
      ['weather', null, 'weather'],
    ],
    [
      ['net_mwe', 'gross_mwe', 'cycle_mw', 'receiver_mw'],
      ['weather', 'heat', 'heat'],
    ],
  ])('compares the quantities that %j determine', (columns, given) => {
    const result = checkLogText(selectCsvColumns(text, ...columns), trueInputs);
    expect(Object.values(result.parts).map((part) => part && part.given)).toEqual(given);
    for (const error of listErrors(result)) expect(Math.abs(error)).toBeLessThan(0.02);
  });

  it('detects an underestimated and an overestimated field from net output alone', () => {
    const winter = selectCsvColumns(logText(170, 30), 'net_mwe');
    const withOptics = (opticalFactor) => ({
      ...trueInputs,
      plant: { ...trueInputs.plant, field: { ...trueInputs.plant.field, opticalFactor } },
    });
    expect(listErrors(checkLogText(winter, withOptics(0.8)))[2]).toBeLessThan(-0.1);
    expect(listErrors(checkLogText(winter, withOptics(1.1)))[2]).toBeGreaterThan(0.1);
  });

  it('excludes and counts gaps, outages and full storage, and finds the worst day', () => {
    const corruptedLog = transformCsvRows(logText(160, 10), (row) => {
      if (row.time.startsWith('2022-06-11T1')) return undefined;
      return row.time.startsWith('2022-06-18') ? { ...row, receiver_mw: row.receiver_mw / 2 } : row;
    });
    const result = checkLogText(corruptedLog, trueInputs);
    expect(result.leftOut).toMatchObject({ gapHours: 10, outageDates: ['2022-06-14', '2022-06-15', '2022-06-16'] });
    expect(result.parts.net.hours).toBe(240 - 10 - 72);
    expect(listWorstDays(result, 'receiver', 1)[0].date).toBe('2022-06-18');
    expect(listComparedMonths(result).map(({ parts }) => parts.net.measuredMWh)).toEqual([
      result.parts.net.measuredMWh,
    ]);
    expect(checkLogText(text, trueInputs).leftOut.fullTankHours).toBeGreaterThan(30);
  });
});

describe('the fit', () => {
  const result = checkLogText(text, inputs, { fit: true });

  it('recovers the true parameters, and marks them as fitted', () => {
    expect(getProposedValues(result)).toMatchObject({
      'field.opticalFactor': expect.closeTo(0.94, 2),
      'cycle.maxGrossMWe': expect.closeTo(111.55, 0),
      'cycle.fixedMWe': expect.closeTo(0.92, 2),
      'cycle.condenserFraction': expect.closeTo(0.035, 2),
    });
    const plant = parsePlant(JSON.parse(JSON.stringify(acceptProposals(inputs.plant, result.fit.proposals))));
    expect(['field.opticalFactor', 'cycle.maxMW'].map((path) => getValueSource(plant, path))).toEqual([
      'fitted',
      'paper',
    ]);
    for (const error of listErrors(checkLogText(logText(200, 30), { ...inputs, plant })))
      expect(Math.abs(error)).toBeLessThan(0.01);
    expect(checkResultSchema.parse(JSON.parse(JSON.stringify(result))).fit).toEqual(result.fit);
  });

  it('moves full load to the logged plateau, without extrapolating', () => {
    for (const maxMW of [290, 380]) {
      const plant = { ...inputs.plant, cycle: { ...inputs.plant.cycle, maxMW } };
      const values = getProposedValues(checkLogText(text, { ...inputs, plant }, { fit: true }));
      expect(Math.abs(values['cycle.maxMW'] / 329 - 1)).toBeLessThan(0.01);
      expect(Math.abs(values['cycle.maxGrossMWe'] / 111.55 - 1)).toBeLessThan(0.01);
    }
  });

  it('does not use the held-out days', () => {
    const dimmed = transformCsvRows(text, (row, i) =>
      Math.floor(i / 48) % 3 === 1 ? { ...row, receiver_mw: 0.9 * row.receiver_mw } : row,
    );
    const other = checkLogText(dimmed, inputs, { fit: true });
    expect(getProposedValues(other)).toEqual(getProposedValues(result));
    const [originalRatio, dimmedRatio] = [result, other].map(
      ({ fit }) => 1 + computeRelativeError(fit.heldOut.receiver.after),
    );
    expect(originalRatio / dimmedRatio).toBeCloseTo(0.9, 6);
  });

  it('lists the undetermined parameters, and requires 9 days', () => {
    const meterOnly = checkLogText(selectCsvColumns(text, 'net_mwe'), inputs, { fit: true });
    expect(Object.keys(getProposedValues(meterOnly))).toEqual(['cycle.fixedMWe']);
    expect(meterOnly.fit.undetermined.flat().join()).toMatch(/no receiver heat.*no turbine heat.*no gross output/);
    expect(checkLogText(logText(0, 5), inputs, { fit: true })).toMatchObject({
      fit: null,
      warnings: expect.arrayContaining([expect.stringMatching(/needs 9 days/)]),
    });
  });
});

describe('the dispatch gain', () => {
  it('replays the metered operation, and decomposes each gain into terms that sum to it', async () => {
    const order = {
      inputs: trueInputs,
      log: parseLogText(logText(100, 10), trueInputs),
      request: checkRequestSchema.parse({}),
    };
    const { worth } = await runCheck(order, createInlineRunner(PLANNING_TASKS));
    const { metered, ways } = worth;
    const { netMWh, revenue, purchase, cycleStarts } = ways.logged.totals;
    expect([netMWh / metered.netMWh, (revenue - purchase) / metered.netRevenue]).toEqual(
      expectCloseValues([1, 1], 1.4),
    );
    expect(cycleStarts).toBe(metered.cycleStarts);
    const [playbook, perfect] = ALTERNATIVE_POLICY_IDS.map((policy) => computeGainOverLog(worth, policy));
    expect([playbook.total > 0, perfect.total > playbook.total]).toEqual([true, true]);
    expect(playbook.revenue + playbook.runningCost + playbook.starts + playbook.heatLeft).toBeCloseTo(
      playbook.total,
      3,
    );
    expect(listReplayWarnings(worth)).toEqual([
      expect.stringMatching(/made from the log’s days too, which flatters it/),
    ]);
  });
});

describe('a log that is inconsistent with the weather', () => {
  it.each([
    [1, /clock does not fit.*1 h later.*by -60 minutes/],
    [-9.5, /clock does not fit.*9.5 h earlier.*by 570 minutes/],
  ])('is rejected when it is %d h late, and accepted once shifted', (hours, message) => {
    const late = shiftTimestamps(logText(1, 29), hours);
    expect(() => checkLogText(late, trueInputs)).toThrow(message);
    expect(checkLogText(late, trueInputs, { trustClock: true }).warnings[0]).toMatch(message);
    expect(listErrors(checkLogText(late, trueInputs, { corrections: { shiftMinutes: -60 * hours } }))).toEqual(
      expectCloseValues([0, 0, 0], 2),
    );
  });

  it('is rejected when it does not overlap the weather', () => {
    expect(() => checkLogText(text.replaceAll('2022-', '2019-'), inputs)).toThrow(
      /log.csv does not overlap the weather: it runs from 2019-01-01 to 2019-01-30, and the weather runs from 2022-01-01/,
    );
  });

  it('is rejected when only one of the two is synthetic', () => {
    const order = { inputs, log: parseLogText(text, inputs), request: checkRequestSchema.parse({}) };
    expect(() => checkPlant({ ...order, log: { ...order.log, synthetic: true } })).toThrow(/example’s synthetic one/);
    const weather = { ...inputs.weather, synthetic: true };
    expect(() => checkPlant({ ...order, inputs: { ...inputs, weather } })).toThrow(/weather is synthetic/);
  });
});
