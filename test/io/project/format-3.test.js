// The fixture was saved in format 3. Never regenerate it: add a migration instead.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { computeForecastValue } from '../../../src-main/analyses/backtest/forecast-value';
import { computePolicyTotals } from '../../../src-main/analyses/backtest/result';
import { addSimulation } from '../../../src-main/analyses/now/simulation';
import { summarisePastHours } from '../../../src-main/analyses/yesterday/days';
import { readProject } from '../../../src-main/io/project/file';
import { listChangedInputs } from '../../../src-main/io/project/project';

it('opens a format 3 project with its hybrid plant, steady playbook, forecasts and logged day', async () => {
  const path = join(import.meta.dirname, 'version-3-synthetic.helioplan');
  const { document, forecasts, results } = await readProject(path);
  const parts = unzipSync(readFileSync(path));
  const readSavedPart = (name) =>
    JSON.parse(strFromU8(parts[name]).replaceAll(/"knownPrices": ?null/g, '"knownPrices":[]'));
  expect(readSavedPart('project.json').version).toBe(3);
  expect(document).toMatchObject(readSavedPart('project.json').document);
  expect([document.plant.pv, document.plant.heater, document.ownPlans[0].playbook].every(Boolean)).toBe(true);
  expect([forecasts.segments.length, forecasts.synthetic, document.pastHours.length]).toEqual([45, true, 24]);
  expect(document.pastHours[0]).toMatchObject({
    readings: { tankLevel: [900, null] },
    planned: { stored: { energyMWh: -2 } },
  });
  for (const kind of ['now', 'backtest', 'yield']) {
    const { id, value, basis } = results[kind];
    expect(value).toMatchObject(readSavedPart(`${kind}-${id}.json`));
    expect(listChangedInputs(kind, basis, document)).toEqual([]);
  }
  const metrics = [
    addSimulation(results.now.value).leading.outcome.profit.mean,
    computePolicyTotals(results.backtest.value, 'own-1').profit,
    computeForecastValue(results.backtest.value).worth.difference,
    summarisePastHours(document.pastHours).causes.sky.energyMWh,
  ];
  expect(metrics.map(Math.round)).toEqual([106779, 393941, 25566, 123]);
});
