// Runs the model check on SAM's simulated year, and prints the metrics in docs/check.md.
import { beforeAll, describe, expect, it } from 'vitest';
import { describeReplay, formatDispatchGainHeadline } from '../../src-main/analyses/check/findings';
import { computeGainOverLog, computeRelativeError } from '../../src-main/analyses/check/result';
import { acceptProposals } from '../../src-main/analyses/check/proposals';
import { checkRequestSchema } from '../../src-main/analyses/check/request';
import { runCheck } from '../../src-main/analyses/check/run-check';
import { PLANNING_TASKS } from '../../src-main/analyses/tasks';
import { createInlineRunner } from '../../src-main/util/runner';
import { checkLogText, filterCsvMonths, parseLogText, selectCsvColumns, shiftTimestamps } from '../support/log-text';
import { SAM_LOGS, loadSamInputs, readSamLogText } from '../support/sam-logs';
import { shouldSkipSharedTests } from '../support/shared';

function expectErrors(label, { parts }, limits) {
  const errors = Object.keys(limits).map((part) => [part, computeRelativeError(parts[part])]);
  console.log(`${label}: ${errors.map(([part, error]) => `${part} ${(100 * error).toFixed(2)}%`).join(', ')}`);
  for (const [part, error] of errors) expect.soft(Math.abs(error), part).toBeLessThan(limits[part]);
}

function perturbPlant({ field, cycle, ...rest }, optics, efficiency) {
  return {
    ...rest,
    field: { ...field, heliostats: Math.round(optics * field.heliostats) },
    cycle: { ...cycle, minGrossMWe: efficiency * cycle.minGrossMWe, maxGrossMWe: efficiency * cycle.maxGrossMWe },
  };
}

describe.skipIf(shouldSkipSharedTests('the check on SAM’s logs')).each(SAM_LOGS)('SAM’s log %s', (name) => {
  let inputs, text;
  beforeAll(async () => ([inputs, text] = [await loadSamInputs(), readSamLogText(name)]));

  it('is matched by the imported plant, unfitted', () => {
    const result = checkLogText(text, inputs);
    expectErrors(`${name}, unfitted`, result, { receiver: 0.04, gross: 0.02, net: 0.02 });
    expect([result.parts.net.hours, result.warnings]).toEqual([8760, []]);
  });

  it('detects a 25% oversized field from net output alone, and accepts the correct field', () => {
    const netOutputLog = selectCsvColumns(text, 'net_mwe');
    const [correct, oversized] = [1, 1.25].map((optics) =>
      checkLogText(netOutputLog, { ...inputs, plant: perturbPlant(inputs.plant, optics, 1) }),
    );
    expectErrors(`${name}, net output alone`, correct, { net: 0.05 });
    expectErrors(`${name}, too good a field, with unused heat of ${oversized.unusedHeat}`, oversized, { net: 0.07 });
    expect([correct.worthWithheld, oversized.worthWithheld]).toEqual([undefined, expect.stringMatching(/withheld/)]);
    expect(oversized.unusedHeat).toBeCloseTo(0.25, 0.8);
  });

  it('does not inflate the dispatch gain from net output alone with a 10% oversized field', async () => {
    const multiYearInputs = await loadSamInputs([2013, 2014]);
    const log = parseLogText(
      filterCsvMonths(selectCsvColumns(text, 'net_mwe'), (month) => month === 5),
      multiYearInputs,
    );
    const request = checkRequestSchema.parse({});
    const computeRelativeGain = async (optics) => {
      const checkInput = {
        inputs: { ...multiYearInputs, plant: perturbPlant(multiYearInputs.plant, optics, 1) },
        log,
        request,
      };
      const { worth } = await runCheck(checkInput, createInlineRunner(PLANNING_TASKS));
      return worth && computeGainOverLog(worth, 'playbook').total / worth.ways.logged.totals.profit;
    };
    const [correct, oversized] = [await computeRelativeGain(1), await computeRelativeGain(1.1)];
    console.log(
      `${name}, the playbook's gain in May from a meter alone: ${correct}, and with 10% more field ${oversized}`,
    );
    expect(correct).not.toBeNull();
    expect(oversized ?? correct).toBeLessThan(correct + 0.02);
  });

  it('is replayed without spurious starts', async () => {
    const multiYearInputs = await loadSamInputs([2011, 2012, 2013, 2014]);
    const checkInput = {
      inputs: multiYearInputs,
      log: parseLogText(text, multiYearInputs),
      request: checkRequestSchema.parse({}),
    };
    const { worth } = await runCheck(checkInput, createInlineRunner(PLANNING_TASKS));
    console.log(`${name}: ${formatDispatchGainHeadline(worth, '$')} ${describeReplay(worth, '$')}`);
    const { cycleStarts, netMWh } = worth.ways.logged.totals;
    expect(cycleStarts).toBeLessThan(1.05 * worth.metered.cycleStarts);
    expect(Math.abs(netMWh / worth.metered.netMWh - 1)).toBeLessThan(0.05);
    expect([worth.inSample, computeGainOverLog(worth, 'perfect').total > 0]).toEqual([false, true]);
  });

  it.each([
    [1.08, 1.05],
    [0.92, 0.95],
    [0.92, 1.05],
  ])('fits optics × %s and efficiency × %s on odd months, and validates on even months', (optics, efficiency) => {
    const perturbedInputs = { ...inputs, plant: perturbPlant(inputs.plant, optics, efficiency) };
    const [odd, even] = [1, 0].map((rest) => filterCsvMonths(text, (month) => month % 2 === rest));
    const plant = acceptProposals(
      perturbedInputs.plant,
      checkLogText(odd, perturbedInputs, { fit: true }).fit.proposals,
    );
    expect(Math.abs(computeRelativeError(checkLogText(even, perturbedInputs).parts.receiver))).toBeGreaterThan(0.04);
    const limits = { receiver: 0.02, gross: 0.01, net: 0.01 };
    expectErrors(`${name}, fitted from ${optics} and ${efficiency}`, checkLogText(even, { ...inputs, plant }), limits);
  });

  it.each([['dni'], ['receiver_mw'], ['gross_mwe']])('detects a timestamp shift from net output and %s', (column) => {
    const partialLog = selectCsvColumns(text, 'net_mwe', column);
    expect(() => checkLogText(shiftTimestamps(partialLog, 8), inputs)).toThrow(/clock does not fit.*8 h later/);
    expect(() => checkLogText(shiftTimestamps(partialLog, -1), inputs)).toThrow(/clock does not fit.*1 h earlier/);
  });

  it('detects undeclared daylight saving time', () => {
    const local = shiftTimestamps(text, (time) => Number(time >= '2014-03-09T02' && time < '2014-11-02T01'));
    expect(() => checkLogText(local, inputs, { corrections: { clock: 'site' } })).toThrow(/daylight saving/);
    expect(checkLogText(local, inputs).parts.net.measuredMWh).toBeCloseTo(
      checkLogText(text, inputs).parts.net.measuredMWh,
      3,
    );
  });
});
