// Potential power and prices in a log's steps, corrected for the logged state of the heliostat field.
import { computePercentile } from '../../util/numbers';
import type { Plant } from '../../model/plant';
import type { ExogenousSeries } from '../../model/scenario';
import { createThermalModel } from '../../weather/thermal';
import type { AlignedLog } from './align-log';

/** If the tracking percentage stays below this, its denominator is assumed to include out-of-service heliostats. */
const FULL_TRACKING_PERCENT = 99.5;

/**
 * Returns a function from step to field power, relative to the plant's nominal field. Undefined if the log has no field
 * signals.
 */
function createFieldFactorGetter(
  { field }: Plant,
  { logged }: AlignedLog,
  tracked: boolean,
): ((step: number) => number) | undefined {
  const { reflectance, offline } = logged;
  const tracking = tracked ? logged.tracking : undefined;
  if (!(reflectance ?? offline ?? tracking)) return undefined;
  const includesOffline =
    tracking && computePercentile(tracking.filter(Number.isFinite), 0.999) < FULL_TRACKING_PERCENT;
  const defaultToOne = (factor: number): number => (Number.isNaN(factor) ? 1 : factor);
  return (step) => {
    const reflectanceFactor = defaultToOne((reflectance?.[step] ?? NaN) / 100 / (field.reflectance * field.soiling));
    const availabilityFactor = defaultToOne((1 - (offline?.[step] ?? NaN) / field.heliostats) / field.availability);
    const trackingFraction = (tracking?.[step] ?? NaN) / 100;
    return (
      reflectanceFactor *
      (Number.isNaN(trackingFraction)
        ? availabilityFactor
        : trackingFraction * (includesOffline ? 1 / field.availability : availabilityFactor))
    );
  };
}

/**
 * Returns the conditions in each step. Tracking is an operating decision, so it applies only with `field` set to `'as
 * tracked'`, for comparing receiver heat.
 */
export function computeLogConditions(plant: Plant, aligned: AlignedLog, field?: 'as tracked'): ExogenousSeries {
  const { weather, site } = aligned;
  const runThermalModel = (dniWM2: Float64Array): ReturnType<ReturnType<typeof createThermalModel>> =>
    createThermalModel(plant, site, [{ ...weather, dniWM2 }])(aligned, dniWM2.length);
  const getFieldFactor = createFieldFactorGetter(plant, aligned, field !== undefined);
  // Field power is proportional to DNI, so the factor scales DNI. PV uses the unscaled DNI.
  const tower = runThermalModel(
    getFieldFactor ? weather.dniWM2.map((dni, step) => dni * getFieldFactor(step)) : weather.dniWM2,
  );
  const { pvMWe } = getFieldFactor && plant.pv ? runThermalModel(weather.dniWM2) : tower;
  return {
    ...aligned.prices,
    thermalMW: tower.thermalMW,
    outputFactor: tower.outputFactor,
    pvMWe: aligned.withoutPv ? undefined : pvMWe,
  };
}
