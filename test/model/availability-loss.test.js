import { expect, it } from 'vitest';
import { acceptProposals } from '../../src-main/analyses/check/proposals';
import { readPlantFile } from '../../src-main/io/plant/plant-file';
import { withValues } from '../../src-main/model/parameters';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createPlantModel } from '../../src-main/model/plant-model';
import { simulatePlan } from '../../src-main/model/simulator';
import { checkLogText } from '../support/log-text';
import { createSmallLog } from '../support/small-log';

function simulateFullLoad(plant) {
  const cycleMW = [0, 0, 0, 1, 1, 1].map((isOn) => isOn * plant.cycle.maxMW);
  const receiverMW = cycleMW.map(() => plant.receiver.maxMW);
  const scenario = { label: '', thermalMW: receiverMW, price: cycleMW.map(() => 50) };
  return simulatePlan(createPlantModel(plant, 60), { receiverMW, cycleMW }, scenario).steps.at(-1);
}

it('reduces the sold power, and neither gross output nor purchases', () => {
  const { grossMWe, soldMWe, boughtMWe } = simulateFullLoad(
    withValues(createDefaultPlant(), { 'cycle.availabilityLoss': 0.04 }),
  );
  expect([grossMWe, soldMWe]).toEqual([115, 115 * 0.971 * 0.96].map((value) => expect.closeTo(value, 9)));
  expect(boughtMWe).toBe(simulateFullLoad(createDefaultPlant()).boughtMWe);
});

it('keeps SAM’s adjust loss when a fitted condenser load is accepted', () => {
  const samCase = { P_ref: 100, design_eff: 0.4, solarm: 2.4, tshours: 10, helio_width: 12, adjust_constant: 4 };
  const { plant } = readPlantFile({ name: 'case.json', bytes: Buffer.from(JSON.stringify(samCase)) });
  const { grossMWe, soldMWe } = simulateFullLoad(
    acceptProposals(plant, [{ path: 'cycle.condenserFraction', after: 0.03 }]),
  );
  expect(soldMWe / grossMWe).toBeCloseTo(0.97 * 0.96, 9);
});

it('has no effect on the comparison with a log, or on the fit', () => {
  const { inputs, text } = createSmallLog();
  const [expected, actual] = [0, 0.04].map((loss) => {
    const plant = withValues(inputs.plant, { 'cycle.availabilityLoss': loss });
    return checkLogText(text(0, 12), { ...inputs, plant }, { fit: true });
  });
  expect(expected.fit.proposals.map(({ path }) => path)).toContain('cycle.condenserFraction');
  expect([actual.parts, actual.fit]).toEqual([expected.parts, expected.fit]);
  expect(actual.inputs.plant.cycle.availabilityLoss).toBe(0.04);
});
