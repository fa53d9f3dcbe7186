import { expect, test } from 'vitest';
import { parsePlant } from '../../src-main/model/plant';
import { checkStorageFitsStep } from '../../src-main/model/plant-model';

test('if no step length fits the storage, the error suggests only a sufficient capacity', () => {
  const getProblem = (capacityMWh) => checkStorageFitsStep(parsePlant({ storage: { capacityMWh } }), 30);
  const advice = /Raise the capacity to at least (\d+) MWht\.$/;
  expect(getProblem(100)).toMatch(advice);
  expect(getProblem(Number(advice.exec(getProblem(100))[1]))).toBeUndefined();
});
