// The JSON of `plan` and `simulate`. Keys may be added; none may change.
import { followPlan } from '../../optimization/trajectory';
import type { MethodOutput } from '../../optimization/methods/planners';
import { listUnmodelledFeatures } from '../../optimization/nearest-plant';
import type { Plan } from '../../model/plan';
import type { StepResult } from '../../model/simulator';
import { addTotals, listUnitStops } from '../../model/totals';
import { FLOW_KEYS } from '../outcomes/flows';
import { pickKeys, serializePlan, serializeTotals } from '../outcomes/serialize';
import { serializeSolverReport } from './serialize';
import type { ThermalResult } from './thermal-view';

function serializeOutcome({ problem, outcome, warnings }: ThermalResult): object {
  return {
    scenarios: problem.scenarios.map(({ label }) => label),
    profits: outcome.profits,
    meanProfit: outcome.profit.mean,
    badCaseProfit: outcome.profit.badCase,
    totals: serializeTotals(addTotals(outcome.totals)),
    warnings,
  };
}

export function serializePlanning(
  result: ThermalResult,
  { plan, origin, solver }: MethodOutput,
  seconds: number,
): object {
  return {
    method: result.planId,
    name: result.name,
    seconds,
    stepMinutes: result.settings.stepMinutes,
    ...serializeOutcome(result),
    ...(plan && { plan: serializePlan(plan), origin, solver: solver && serializeSolverReport(solver) }),
    beyondPaper: listUnmodelledFeatures(result.problem),
  };
}

function serializeStep(step: StepResult): object {
  return {
    ...pickKeys(
      step,
      'receiverStarting',
      'receiverStartBegins',
      'receiverGenerating',
      'receiverStandsBy',
      'receiverStop',
    ),
    ...pickKeys(step, 'standbyMWh', 'handoverStop', 'handoverDrainMWh', 'collectedMW', 'dumpedMW', 'overflow'),
    ...pickKeys(step, 'cycleStarting', 'cycleStartBegins', 'cycleStartKind', 'cycleStop'),
    ...pickKeys(step, 'supplyMW', 'loadMW', 'drawnMW', 'grossMWe', 'soldMWe', 'boughtMWe', 'storageMWh'),
    ...pickKeys(step, 'pvMWe', 'pvOwnUseMWe', 'pvStoredMWe', ...FLOW_KEYS),
    ...pickKeys(step, 'receiverRunningCost', 'receiverStartCost', 'receiverStopCost'),
    ...pickKeys(step, 'cycleRunningCost', 'cycleRampCost', 'cycleStartCost', 'cycleStopCost'),
    ...pickKeys(step, 'shortfallMWe', 'shortfallCost', 'revenue', 'purchase', 'profit'),
  };
}

export function serializeSimulation(result: ThermalResult & { plan: Plan }, includeTraces = false): object {
  const { problem, plan } = result;
  const traces = problem.scenarios.map((scenario) => followPlan(problem, plan, scenario).steps);
  return {
    ...serializeOutcome(result),
    stops: traces.map((steps) => listUnitStops(steps).map(({ unit, cause, step }) => ({ unit, cause, step }))),
    traces: includeTraces ? traces.map((steps) => steps.map(serializeStep)) : undefined,
  };
}
