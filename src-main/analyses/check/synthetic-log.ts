// Generates the example's log, by simulating a slightly degraded copy of the example plant.
import { roundTo } from '../../util/numbers';
import { sampleNormal, createSeededRandom } from '../../util/random';
import { toLocalTime, getMidnightMs, MINUTE_MS } from '../../util/time';
import { computeStepCoefficients } from '../../model/coefficients';
import { withoutAvailabilityLoss } from '../../model/components/cycle';
import { hasComponent } from '../../model/parameters';
import { OPTIONAL_SET_POINTS } from '../../model/plan';
import type { Plant } from '../../model/plant';
import { createPlantModel, type PlantModel } from '../../model/plant-model';
import { simulatePolicy, type StepPolicy } from '../../model/simulator';
import type { PlantState } from '../../model/state';
import { getSeriesSpan } from '../../weather/series';
import { createSiteModels, type Inputs } from '../inputs/inputs';
import { LOG_COLUMNS, type LogSeries, type PlantLog } from './log';

const STEP_MINUTES = 30;
const STEPS_PER_DAY = 1440 / STEP_MINUTES;
const DAY_COUNT = 365;
/** Zero-based days of the year. */
const OUTAGE_DAYS = [164, 165, 166];
const GAP_DAYS = [251];

/**
 * Returns the plant with lower optical and cycle efficiency and higher auxiliary consumption. It throttles at the
 * storage limits.
 */
export function createDegradedPlant({ field, cycle, storage, ...rest }: Plant): Plant {
  return {
    ...rest,
    field: { ...field, opticalFactor: 0.94 * field.opticalFactor },
    cycle: {
      ...cycle,
      minGrossMWe: 0.9 * cycle.minGrossMWe,
      maxGrossMWe: 0.97 * cycle.maxGrossMWe,
      condenserFraction: cycle.condenserFraction + 0.006,
      fixedMWe: cycle.fixedMWe + 0.008 * cycle.maxGrossMWe,
    },
    storage: { ...storage, atLimit: 'throttle' },
  };
}

/**
 * A fixed operating rule: start at 50% storage (20% in the evening); run at full load in the evening or above 65%,
 * otherwise at half load.
 */
function computeRoutineLoadMW(
  { plant: { cycle, storage }, storageMinMWh }: PlantModel,
  state: PlantState,
  hour: number,
): number {
  const level = (state.storageMWh - storageMinMWh) / (storage.capacityMWh - storageMinMWh);
  const isEvening = hour >= 16.5 && hour < 21;
  if (state.cycle.startStepsDone === 0 && level < (isEvening ? 0.2 : 0.5)) return 0;
  return isEvening || level > 0.65 ? cycle.maxMW : cycle.maxMW / 2;
}

/** Simulates the last year of `inputs.weather`, with noise on the power meters, an outage and a data gap. */
export function createSyntheticLog(inputs: Inputs): PlantLog {
  const { utcOffsetHours } = inputs.site;
  const plant = createDegradedPlant(withoutAvailabilityLoss(inputs.plant));
  const plantModel = createPlantModel(plant, STEP_MINUTES);
  const { year } = toLocalTime(getSeriesSpan(inputs.weather.segments, 'dniWM2').endMs - 1, utcOffsetHours);
  const spacing = { startMs: getMidnightMs(year, 1, 1, utcOffsetHours), stepMinutes: STEP_MINUTES };
  const steps = DAY_COUNT * STEPS_PER_DAY;
  const { thermalMW, outputFactor, pvMWe } = createSiteModels({ ...inputs, plant }).thermal(spacing, steps);
  const conditions = { thermalMW, outputFactor, pvMWe, price: thermalMW.map(() => 0) };
  const columns = Object.fromEntries(LOG_COLUMNS.map((name) => [name, new Float64Array(steps).fill(NaN)]));
  const series = { ...spacing, ...columns } as LogSeries;
  const random = createSeededRandom(1);
  const addMeterNoise = (value: number, noise: number): number =>
    roundTo(value * (1 + noise * sampleNormal(random)), 2);
  const policy: StepPolicy = (k, state) => {
    const isAvailable = !OUTAGE_DAYS.includes(Math.floor(k / STEPS_PER_DAY));
    return {
      receiverMW: isAvailable ? plant.receiver.maxMW : 0,
      cycleMW: isAvailable ? computeRoutineLoadMW(plantModel, state, (k % STEPS_PER_DAY) * plantModel.stepHours) : 0,
      coefficients: computeStepCoefficients(plantModel, conditions, k),
      receiverEnds: thermalMW[k + 1] < plant.receiver.minMW ? 'cloud' : null,
      first: false,
    };
  };
  const setPoints = OPTIONAL_SET_POINTS.filter(({ component }) => hasComponent(plant, component));
  for (const [k, step] of simulatePolicy(plantModel, policy, steps).steps.entries()) {
    if (GAP_DAYS.includes(Math.floor(k / STEPS_PER_DAY))) continue;
    series.receiverMW[k] = addMeterNoise(step.collectedMW, 0.025);
    series.cycleMW[k] = addMeterNoise(step.drawnMW, 0.015);
    series.cycleStartMW[k] = roundTo(step.drawnMW - step.loadMW, 2);
    series.grossMWe[k] = addMeterNoise(step.grossMWe, 0.003);
    series.netMWe[k] = addMeterNoise(step.soldMWe - step.boughtMWe, 0.003);
    if (plant.pv) series.pvMWe[k] = addMeterNoise(step.pvMWe - step.pvCurtailedMWe, 0.003);
    for (const { key } of setPoints) series[key][k] = addMeterNoise(step[key], 0.003);
    series.tankLevel[k] = Math.round(step.storageMWh);
  }
  const missingSteps = GAP_DAYS.length * STEPS_PER_DAY;
  const source = { name: 'Synthetic log', format: 'synthetic', ...spacing, rows: steps - missingSteps, missingSteps };
  const endMs = spacing.startMs + steps * STEP_MINUTES * MINUTE_MS;
  return {
    segments: [series],
    sources: [{ ...source, endMs, interpolatedSteps: 0, warnings: [] }],
    typicalYear: false,
    synthetic: true,
    tankUnit: 'MWh',
  };
}
