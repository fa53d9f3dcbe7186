import { expect, test } from 'vitest';
import { keepStorageReserve } from '../../src-main/model/sam-reserve';
import { parsePlant } from '../../src-main/model/plant';
import { createPlantModel } from '../../src-main/model/plant-model';

/** Returns the turbine targets for a 1,000 MWht tank, whose reserve is 50 MWht, and a minimum load of 50 MWt. */
function computeTargets(collectedMW, cycleMW, minFraction = 0) {
  const plantModel = createPlantModel(
    parsePlant({ cycle: { minMW: 50 }, storage: { capacityMWh: 1000, minFraction } }),
    60,
  );
  let levelMWh = 1000 * minFraction;
  const storageMWh = cycleMW.map((loadMW, index) => (levelMWh = Math.max(0, levelMWh + collectedMW[index] - loadMW)));
  return keepStorageReserve(plantModel, { receiverMW: collectedMW, cycleMW }, { collectedMW, storageMWh }).cycleMW;
}

test('the reserve comes from the latest steps above minimum load', () => {
  expect(computeTargets([600, 0, 0, 0, 0], [0, 200, 280, 70, 50])).toEqual([0, 200, 250, 50, 50]);
});

test('a reserve that was kept is not taken again the next day', () => {
  expect(computeTargets([500, 0, 0, 300, 0], [0, 200, 300, 100, 200])).toEqual([0, 200, 250, 100, 200]);
});

test('the turbine takes a reserve that would overflow the tank', () => {
  expect(computeTargets([500, 0, 0, 600, 600], [0, 200, 300, 100, 100])).toEqual([0, 200, 250, 100, 150]);
});

test('a set-point that an empty tank throttled is reduced from the heat that was drawn', () => {
  expect(computeTargets([400, 0, 0], [0, 200, 300])).toEqual([0, 200, 150]);
});

test('the turbine stops early where no load can be reduced', () => {
  expect(computeTargets([300, 0, 0, 0], [0, 200, 50, 50])).toEqual([0, 200, 50, 0]);
});

test('a plant with a minimum level keeps its set-points', () => {
  expect(computeTargets([500, 0, 0], [0, 200, 300], 0.05)).toEqual([0, 200, 300]);
});
