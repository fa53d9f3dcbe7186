import { expect, it } from 'vitest';
import { createFilledArray, range } from '../../src-main/util/numbers';
import { runStepwise } from '../../src-main/optimization/trajectory';
import { computeSetPointBounds } from '../../src-main/model/limits';
import { parsePlant } from '../../src-main/model/plant';
import { createPlantModel } from '../../src-main/model/plant-model';
import { applyProtectionRules } from '../../src-main/model/protection-rules';
import { createColdState } from '../../src-main/model/state';

/** Simulates a day without sun, on which full load is always commanded. */
function simulateFullLoadDay(minUpHours, usableMWh) {
  const plantModel = createPlantModel(parsePlant({ cycle: { minUpHours } }), 30);
  const initial = { ...createColdState(plantModel), storageMWh: plantModel.storageMinMWh + usableMWh };
  const { steps } = runStepwise(
    { plantModel, initial, upperBounds: computeSetPointBounds(plantModel, 48) },
    { thermalMW: createFilledArray(48, 0), price: createFilledArray(48, 100) },
    (_, state, upperBounds) =>
      applyProtectionRules(plantModel, state, { receiver: false, load: 'full', raisesLoad: false }, upperBounds),
  );
  return {
    hours: steps.filter(({ loadMW }) => loadMW > 0).length / 2,
    stops: steps.flatMap((step) => step.cycleStop ?? []),
  };
}

it('the protection rules start the turbine only with enough heat for its minimum up time', () => {
  const runs = range(40).map((i) => simulateFullLoadDay(4, 50 * i));
  const started = runs.filter(({ hours }) => hours > 0);
  expect(started.length).toBeGreaterThan(25);
  expect(Math.min(...started.map(({ hours }) => hours))).toBe(4);
  expect(runs.flatMap(({ stops }) => stops)).not.toContain('emptyStorage');
});

it('a minimum up time that exceeds the storage capacity does not prevent a start', () => {
  expect(simulateFullLoadDay(48, 2000).hours).toBeGreaterThan(12);
});
