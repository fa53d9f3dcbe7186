// Re-simulates a plan in hindsight: first with the actual weather, then corrected with the logged plant performance.
import { clamp, sum } from '../../util/numbers';
import { MINUTE_MS } from '../../util/time';
import { getStepNetMWe } from '../../optimization/day-ahead-offer';
import { simulateScenarioStrategy } from '../../optimization/strategy';
import { OPTIONAL_SET_POINT_KEYS } from '../../model/plan';
import { sliceScenario, type Scenario } from '../../model/scenario';
import { getMeritOrder } from '../../model/merit-order';
import type { Plant } from '../../model/plant';
import type { PlantModel } from '../../model/plant-model';
import type { StepResult } from '../../model/simulator';
import { withKnownPrices } from '../../weather/expected-prices';
import { resample, type Spacing, type WeatherRecord } from '../../weather/series';
import type { LogColumn, PlantLog } from '../check/log';
import { IDLE_THRESHOLD_FRACTION, markInteriorSteps } from '../check/operation';
import { createSiteHistory } from '../inputs/site-history';
import { getRecommendedStrategy, getPlanStepStartMs, getPlanStepCount, type NowPlan } from '../now/result';
import { createReportingProblem } from '../now/planning-context';

/** Above this fraction of its rating, the receiver or the grid connection is at its limit. */
const AT_LIMIT_FRACTION = 0.97;
/**
 * The turbine complied with its set-point if its heat, or without a heat meter its output, is within this fraction of
 * full load.
 */
export const COMPLIANCE_TOLERANCES = { heat: 0.03, output: 0.06 };

/** Net output in each step from the plan's start, for as long as the weather is known. */
export interface PlanRerun extends Spacing {
  followedMWe: Float64Array;
  /** NaN where the log cannot separate operator deviation from model error. */
  correctedMWe: Float64Array;
  /** The logged minus the corrected tank level, at the plan's start and after each step. */
  tankGapMWh: number[];
}

type ColumnReader = (column: LogColumn) => number[];

/**
 * Returns the heat available from the actual receiver. In unconstrained steps it is the logged heat. When the receiver
 * was off, starting or curtailed, it is `modelledMW` scaled by the logged-to-modelled ratio of the other steps.
 */
function estimateActualHeatMW(
  { receiver }: Plant,
  modelledMW: number[],
  heatMW: number[],
  isStorageFull: boolean[],
): number[] {
  const ran = markInteriorSteps(heatMW.map((mw) => mw > IDLE_THRESHOLD_FRACTION * receiver.maxMW));
  const isUnconstrained = ran.map((running, k) => running && !isStorageFull[k]);
  const atLimit = heatMW.map((mw) => mw >= AT_LIMIT_FRACTION * receiver.maxMW);
  const sumUnconstrained = (mw: number[]): number => sum(mw.filter((_, k) => isUnconstrained[k] && !atLimit[k]));
  const ratio = sumUnconstrained(modelledMW) > 0 ? sumUnconstrained(heatMW) / sumUnconstrained(modelledMW) : 1;
  return modelledMW.map((mw, k) =>
    !isUnconstrained[k] ? ratio * mw : atLimit[k] ? Math.max(mw, heatMW[k]) : heatMW[k],
  );
}

/**
 * Marks the steps whose heat could overflow storage, using the logged level if available and the simulated one
 * otherwise.
 */
function markFullStorageSteps(
  { plant, stepHours }: PlantModel,
  modelledMW: number[],
  followed: readonly StepResult[],
  levelsMWh: number[],
): boolean[] {
  const levels = followed.map(({ storageMWh }, k) => (Number.isNaN(levelsMWh[k]) ? storageMWh : levelsMWh[k]));
  return levels.map(
    (mwh, k) => Math.max(mwh, levels[k - 1] ?? 0) + modelledMW[k] * stepHours >= plant.storage.capacityMWh,
  );
}

/** Returns the available PV: the logged output, or the model's if that is higher and the connection may have curtailed it. */
function estimateActualPvMWe(
  { exportMWe, plant }: PlantModel,
  { pvMWe = [], price, pvPrice }: Scenario,
  readColumn: ColumnReader,
): number[] {
  const [pv, net] = [readColumn('pvMWe'), readColumn('netMWe')];
  return pvMWe.map((mwe, k) => {
    if (Number.isNaN(pv[k])) return mwe;
    // A turbine that yields to the PV is at minimum load before any PV is curtailed.
    const turbineCouldYield =
      getMeritOrder(price[k], price[k], pvPrice?.[k]).yieldsToPv && net[k] - pv[k] > plant.cycle.minGrossMWe;
    return net[k] >= AT_LIMIT_FRACTION * exportMWe && !turbineCouldYield ? Math.max(mwe, pv[k]) : pv[k];
  });
}

/** Where every set-point was obeyed, the remaining difference is model error. */
function substituteMeteredOutput({ cycle }: Plant, readColumn: ColumnReader, steps: readonly StepResult[]): number[] {
  const [net, gross, heat] = (['netMWe', 'grossMWe', 'cycleMW'] as const).map(readColumn);
  const optional = OPTIONAL_SET_POINT_KEYS.map((key) => ({ key, loggedMWe: readColumn(key) }));
  const toleranceMWe = COMPLIANCE_TOLERANCES.output * cycle.maxGrossMWe;
  return steps.map((step, k) => {
    // A late start can draw the planned heat while generating less.
    const startsLate = heat[k - 1] <= IDLE_THRESHOLD_FRACTION * cycle.maxMW && steps[k - 1].drawnMW > 0;
    const turbineComplied = Number.isNaN(heat[k])
      ? Math.abs(Number.isNaN(gross[k]) ? net[k] - getStepNetMWe(step) : gross[k] - step.grossMWe) <= toleranceMWe
      : !startsLate && Math.abs(heat[k] - step.drawnMW) <= COMPLIANCE_TOLERANCES.heat * cycle.maxMW;
    const hasDeviation = optional.some(({ key, loggedMWe }) => Math.abs(loggedMWe[k] - step[key]) > toleranceMWe);
    return turbineComplied && !hasDeviation && !Number.isNaN(net[k]) ? net[k] : getStepNetMWe(step);
  });
}

/** Re-simulates `plan` for as long as `weather` is known. The tank level of `log` must be in MWh. */
export function rerunPlan(plan: NowPlan, weather: WeatherRecord, log: PlantLog): PlanRerun {
  const { plant, tariff, site, settings } = plan.inputs;
  const spacing = { startMs: plan.startMs, stepMinutes: settings.stepMinutes };
  if (weather.segments.length === 0)
    return { ...spacing, followedMWe: new Float64Array(), correctedMWe: new Float64Array(), tankGapMWh: [] };
  const siteHistory = createSiteHistory({ plant, tariff, site, settings, weather });
  const now = siteHistory.history.stepAt(plan.startMs);
  const fullScenario = withKnownPrices(siteHistory.scenario(now, now, getPlanStepCount(plan)), plan.scenarios[0]);
  const firstMissingStep = fullScenario.thermalMW.findIndex(Number.isNaN);
  const count = firstMissingStep < 0 ? getPlanStepCount(plan) : firstMissingStep;
  const problem = createReportingProblem(plan);
  const strategy = getRecommendedStrategy(plan, count);
  const simulateSteps = (scenario: Scenario, initial = problem.initial): StepResult[] =>
    count > 0 ? simulateScenarioStrategy({ ...problem, initial }, strategy, scenario).steps : [];
  const actualScenario = sliceScenario(fullScenario, 0, count);
  const followed = simulateSteps(actualScenario);
  const followedMWe = Float64Array.from(followed, getStepNetMWe);

  const readColumn: ColumnReader = (column) => resample(log.segments, column, spacing, count);
  const heatMW = readColumn('receiverMW');
  const isStorageFull = markFullStorageSteps(
    problem.plantModel,
    actualScenario.thermalMW,
    followed,
    readColumn('tankLevel'),
  );
  const correctedScenario = {
    ...actualScenario,
    thermalMW: estimateActualHeatMW(plant, actualScenario.thermalMW, heatMW, isStorageFull),
    ...(actualScenario.pvMWe && { pvMWe: estimateActualPvMWe(problem.plantModel, actualScenario, readColumn) }),
  };
  const readLevelMWh = (step: number): number =>
    resample(log.segments, 'tankLevel', { startMs: getPlanStepStartMs(plan, step) - MINUTE_MS, stepMinutes: 1 }, 1)[0];
  // If the initial level was unmeasured, use the logged one, so that its error is not attributed to the operators.
  const initialMWh = plan.request.unmeasured
    ? clamp(readLevelMWh(0), problem.plantModel.storageMinMWh, plant.storage.capacityMWh)
    : NaN;
  const corrected = simulateSteps(
    correctedScenario,
    Number.isNaN(initialMWh) ? undefined : { ...problem.initial, storageMWh: initialMWh },
  );
  const canSeparateCauses = !plant.pv || readColumn('pvMWe').some(Number.isFinite);
  return {
    ...{ ...spacing, followedMWe },
    correctedMWe: Float64Array.from(substituteMeteredOutput(plant, readColumn, corrected), (mwe, k) =>
      canSeparateCauses && !Number.isNaN(heatMW[k]) ? mwe : NaN,
    ),
    tankGapMWh: [0, ...corrected.map(({ storageMWh }, k) => readLevelMWh(k + 1) - storageMWh)],
  };
}
