import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sum } from '../../src-main/util/numbers';
import { importWeather } from '../../src-main/io/series/import';
import { solveFullHorizonPlan } from '../../src-main/optimization/perfect-knowledge/whole-plan';
import { simulatePlan } from '../../src-main/model/simulator';
import { computeTotals } from '../../src-main/model/totals';
import { readSamCase, readSamLog, createYearProblem } from '../support/sam-year';
import { getSharedPath, SITES, shouldSkipSharedTests } from '../support/shared';

describe.skipIf(shouldSkipSharedTests('a year of SAM’s tower'))('SAM’s tower as imported, at Las Vegas in 2014', () => {
  test.each([30, 60])(
    'with perfect knowledge is within 2.5 per cent of SAM’s net output at %i minutes',
    async (stepMinutes) => {
      const files = [2013, 2014, 2015].map((year) => ({
        name: `${year}.csv`,
        bytes: readFileSync(getSharedPath('data', 'las-vegas', `${year}.csv`)),
      }));
      const { weather } = await importWeather({ files, corrections: SITES['las-vegas'].site });
      const problem = createYearProblem(readSamCase().plant, weather.segments, stepMinutes);
      const [scenario] = problem.scenarios;
      const { netMWh } = computeTotals(
        problem.plantModel,
        simulatePlan(problem.plantModel, solveFullHorizonPlan(problem, scenario), scenario).steps,
      );
      const samMWh = sum(readSamLog('optimised').net_mwe);
      console.log(`${stepMinutes} minutes: ${(netMWh / 1000).toFixed(1)} GWh against ${(samMWh / 1000).toFixed(1)}`);
      expect(Math.abs(netMWh / samMWh - 1)).toBeLessThan(0.025);
    },
  );
});
