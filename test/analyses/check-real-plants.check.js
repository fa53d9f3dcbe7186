// Tests the model check on plants with PV, a heater, a grid limit, firm power, standby and downtime-dependent starts.
import { describe, expect, it } from 'vitest';
import { formatDispatchGainHeadline } from '../../src-main/analyses/check/findings';
import { computeGainOverLog, ALTERNATIVE_POLICY_IDS, computeRelativeError } from '../../src-main/analyses/check/result';
import { checkRequestSchema } from '../../src-main/analyses/check/request';
import { runCheck } from '../../src-main/analyses/check/run-check';
import { createDegradedPlant } from '../../src-main/analyses/check/synthetic-log';
import { PLANNING_TASKS } from '../../src-main/analyses/tasks';
import { sum } from '../../src-main/util/numbers';
import { createInlineRunner } from '../../src-main/util/runner';
import { parsePlant } from '../../src-main/model/plant';
import { tariffSchema } from '../../src-main/model/market/tariff';
import { checkResultSchema } from '../../src-main/analyses/check/schema';
import { checkLogText, filterCsvMonths, parseLogText, selectCsvColumns, transformCsvRows } from '../support/log-text';
import { loadSamInputs, readSamLogText } from '../support/sam-logs';
import { readSharedJson, shouldSkipSharedTests } from '../support/shared';
import { createSmallLog } from '../support/small-log';

const shouldSkip = shouldSkipSharedTests('the check on real plants');
const runCheckWithGain = (text, inputs) =>
  runCheck(
    { inputs, log: parseLogText(text, inputs), request: checkRequestSchema.parse({}), fit: true },
    createInlineRunner(PLANNING_TASKS),
  );
const getProposedValues = ({ fit }) => Object.fromEntries(fit.proposals.map(({ path, after }) => [path, after]));
const getMaxError = ({ parts }) =>
  Math.max(...Object.values(parts).map((part) => (part ? Math.abs(computeRelativeError(part)) : 0)));

function createCaseLog(name) {
  const [plant, tariff] = ['plant.json', 'tariff.json'].map((file) =>
    readSharedJson('cases', 'real-plants', name, file),
  );
  const { inputs, text } = createSmallLog(parsePlant(plant), tariffSchema.parse(tariff));
  return { inputs, truth: { ...inputs, plant: createDegradedPlant(inputs.plant) }, text: text(90, 21) };
}

describe.skipIf(shouldSkip)('a synthetic log', () => {
  it.each(['operable', 'hybrid', 'firm'])('of the %s plant is fitted, replayed and valued', async (name) => {
    const { inputs, truth, text } = createCaseLog(name);
    const values = getProposedValues(checkLogText(text, inputs, { fit: true }));
    expect(values['field.opticalFactor']).toBeCloseTo(0.94, 1.7);
    expect(values['cycle.fixedMWe']).toBeCloseTo(truth.plant.cycle.fixedMWe, 1);

    const result = await runCheckWithGain(text, truth);
    const { worth } = result;
    console.log(`${name}: ${formatDispatchGainHeadline(worth, '$')}`);
    expect([getMaxError(result) < 0.01, Boolean(result.parts.pv)]).toEqual([true, Boolean(truth.plant.pv)]);
    const { netMWh, cycleStarts } = worth.ways.logged.totals;
    expect(Math.abs(netMWh / worth.metered.netMWh - 1)).toBeLessThan(0.02);
    expect(Math.abs(cycleStarts - worth.metered.cycleStarts)).toBeLessThanOrEqual(1);
    for (const { total, ...parts } of ALTERNATIVE_POLICY_IDS.map((policy) => computeGainOverLog(worth, policy)))
      expect(sum(Object.values(parts))).toBeCloseTo(total, 2);
    expect(computeGainOverLog(worth, 'perfect').total).toBeGreaterThan(0);
    expect(checkResultSchema.parse(JSON.parse(JSON.stringify(result))).parts).toEqual(result.parts);
  });

  it('without a PV column is distinguished from a tower-only log', () => {
    const { truth, text } = createCaseLog('hybrid');
    const towerColumns = ['net_mwe', 'gross_mwe', 'receiver_mw', 'cycle_mw', 'storage_mwh'];
    const sharedMeterResult = checkLogText(selectCsvColumns(text, ...towerColumns, 'heater_mwe'), truth);
    expect(sharedMeterResult.warnings).toEqual([expect.stringMatching(/taken to include the modelled PV/)]);
    const towerOnlyText = transformCsvRows(text, (row) => ({
      ...row,
      net_mwe: (row.net_mwe - row.pv_mwe + Number(row.heater_mwe)).toFixed(2),
    }));
    const towerOnlyResult = checkLogText(selectCsvColumns(towerOnlyText, ...towerColumns), truth);
    expect([getMaxError(towerOnlyResult) < 0.01, towerOnlyResult.worthWithheld]).toEqual([
      true,
      expect.stringMatching(/tower alone/),
    ]);
    const twoMeters = checkLogText(selectCsvColumns(towerOnlyText, ...towerColumns, 'pv_mwe'), truth);
    expect([getMaxError(twoMeters) < 0.01, twoMeters.worthWithheld]).toEqual([
      true,
      expect.stringMatching(/tower alone/),
    ]);
    expect(checkLogText(selectCsvColumns(text, ...towerColumns, 'pv_mwe'), truth).worthWithheld).toMatch(
      /no heater power/,
    );
  });
});

describe.skipIf(shouldSkip)('SAM’s year with a heater', () => {
  const text = shouldSkip ? '' : readSamLogText('heater/2014.csv');

  it('accepts only the correct sign of net output, and recovers the fixed auxiliary load', async () => {
    const inputs = await loadSamInputs();
    const plant = { ...inputs.plant, cycle: { ...inputs.plant.cycle, fixedMWe: 2 } };
    const result = checkLogText(text, { ...inputs, plant }, { fit: true });
    expect(getProposedValues(result)['cycle.fixedMWe']).toBeCloseTo(0.63, 2);
    expect(result.worthWithheld).toMatch(/a heater that the plant lacks/);
    const reversed = transformCsvRows(text, (row) => ({ ...row, net_mwe: -row.net_mwe }));
    expect(() => parseLogText(reversed, inputs)).toThrow(/sign seems reversed/);
  });

  it('is replayed with the heater run as logged', async () => {
    const inputs = await loadSamInputs();
    // The heater's starts also draw power, so 93% of its input reaches storage.
    const plant = { ...inputs.plant, heater: { maxMWe: 350, efficiency: 0.93, fromGrid: true } };
    const winter = filterCsvMonths(text, (month) => month === 1);
    const result = await runCheckWithGain(winter, { ...inputs, plant });
    const { logged } = result.worth.ways;
    const loggedMWh = sum(parseLogText(winter, inputs).segments[0].heaterMWe);
    console.log(logged.totals.heaterMWh, loggedMWh, logged.totals.netMWh, result.worth.metered.netMWh);
    expect(Math.abs(logged.totals.heaterMWh / loggedMWh - 1)).toBeLessThan(0.05);
    expect(Math.abs(logged.totals.netMWh - result.worth.metered.netMWh)).toBeLessThan(0.1 * loggedMWh);
  });
});
