import { expect, test } from 'vitest';
import { keepStorageReserve } from '../../src-main/model/sam-reserve';
import { solveFullHorizonPlan } from '../../src-main/optimization/perfect-knowledge/whole-plan';
import { createPlantModel } from '../../src-main/model/plant-model';
import { simulatePlan } from '../../src-main/model/simulator';
import { computeTotals } from '../../src-main/model/totals';
import { extractSamLogWeather, readSamCase, readSamLog, createYearProblem } from '../support/sam-year';
import { shouldSkipSharedTests } from '../support/shared';

test.skipIf(shouldSkipSharedTests('a year of SAM’s tower'))(
  'a plant that cannot draw its last 3% of storage follows a year of targets with a reserve',
  () => {
    const { plant } = readSamCase();
    const problem = createYearProblem(plant, extractSamLogWeather(readSamLog('optimised')), 60);
    const [scenario] = problem.scenarios;
    const plan = solveFullHorizonPlan(problem, scenario);
    const { steps } = simulatePlan(problem.plantModel, plan, scenario);
    const series = {
      collectedMW: steps.map((step) => step.collectedMW),
      storageMWh: steps.map((step) => step.storageMWh),
    };
    const strictRules = createPlantModel({ ...plant, storage: { ...plant.storage, minFraction: 0.03 } }, 60);
    const summarise = (runSteps) => ({
      profit: computeTotals(problem.plantModel, runSteps).profit,
      startCount: runSteps.filter((step) => step.cycleStartBegins).length,
    });
    const followPlan = (targets) => summarise(simulatePlan(strictRules, targets, scenario).steps);
    const [planned, unmodified, reserved] = [
      summarise(steps),
      followPlan(plan),
      followPlan(keepStorageReserve(problem.plantModel, plan, series)),
    ];
    console.log({ planned, unmodified, reserved });
    expect(unmodified.startCount).toBeGreaterThan(planned.startCount + 20);
    expect(reserved.startCount).toBeLessThanOrEqual(planned.startCount + 2);
    expect(reserved.profit).toBeGreaterThan(Math.max(unmodified.profit, 0.97 * planned.profit));
  },
);
