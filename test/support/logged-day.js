// Simulates the data historian's export after a playbook was followed.
import { createSiteHistory } from '../../src-main/analyses/inputs/site-history';
import { createReportingProblem } from '../../src-main/analyses/now/planning-context';
import { formatIsoTimestamp, MINUTE_MS } from '../../src-main/util/time';
import { getStepNetMWe } from '../../src-main/optimization/day-ahead-offer';
import { simulateScenarioStrategy } from '../../src-main/optimization/strategy';
import { resample } from '../../src-main/weather/series';

/**
 * Simulates the first day of `plan` under `weather`. `heatShare` and `pvShare` scale the modelled heat and PV output,
 * and `limits` represent the operator's own interventions.
 */
export function simulateLoggedDay(plan, weather, { heatShare = 1, pvShare = 1, limits = [] } = {}) {
  const { site, settings } = plan.inputs;
  const siteHistory = createSiteHistory({ ...plan.inputs, weather });
  const { history } = siteHistory;
  const startStep = history.stepAt(plan.startMs);
  const actualScenario = siteHistory.scenario(startStep, startStep, history.stepsPerDay);
  const problem = createReportingProblem({ ...plan, request: { ...plan.request, limits } });
  const scenario = {
    ...actualScenario,
    thermalMW: actualScenario.thermalMW.map((mw) => heatShare * mw),
    pvMWe: actualScenario.pvMWe?.map((mwe) => pvShare * mwe),
  };
  const { steps, finalState } = simulateScenarioStrategy(problem, { playbook: plan.playbook }, scenario);
  const spacing = { startMs: plan.startMs, stepMinutes: settings.stepMinutes };
  const [dni, air, wind] = ['dniWM2', 'airC', 'windMS'].map((name) =>
    resample(weather.segments, name, spacing, steps.length),
  );
  const rows = steps.map((step, k) => [
    formatIsoTimestamp(plan.startMs + k * settings.stepMinutes * MINUTE_MS, site.utcOffsetHours),
    ...[getStepNetMWe(step), step.collectedMW, step.drawnMW, step.storageMWh, dni[k], air[k], wind[k]].map((value) =>
      value.toFixed(3),
    ),
    ...(actualScenario.pvMWe ? [(step.pvMWe - step.pvCurtailedMWe).toFixed(3)] : []),
  ]);
  const header =
    'time,Net output (MW),Receiver heat (MWt),Turbine heat (MWt),Tank level (MWh),DNI (W/m2),Air temperature (C),Wind speed (m/s)';
  return { steps, finalState, csv: `${header}${actualScenario.pvMWe ? ',PV output (MW)' : ''}\n${rows.join('\n')}\n` };
}
