import type { PlantModel } from './plant-model';
import type { ExogenousSeries } from './scenario';

/** Low power for at least this long is classified as night rather than cloud. */
const MIN_NIGHT_HOURS = 6;
/** At dusk, potential power reaches 0 within this time of falling below the receiver's minimum. */
const MAX_SUNSET_HOURS = 1;
/** At dusk, the power in the receiver's last step is at most this fraction of the peak within 24 hours. */
const MAX_DUSK_PEAK_FRACTION = 0.85;

/**
 * Infers dusk from `thermalMW` alone: power has declined, reaches 0 within `MAX_SUNSET_HOURS`, stays below the minimum
 * for `MIN_NIGHT_HOURS`, and is also below it at that later time on the adjacent days.
 */
function inferDuskFromPower(
  { plant, stepHours }: PlantModel,
  thermalMW: readonly number[],
  stepIndex: number,
): boolean {
  const toStepCount = (hours: number): number => Math.round(hours / stepHours);
  const isAboveMinimum = (mw: number | undefined): boolean => mw !== undefined && mw >= plant.receiver.minMW;
  const laterIndex = stepIndex + toStepCount(MAX_SUNSET_HOURS);
  if (
    !(thermalMW[laterIndex] <= 0) ||
    thermalMW.slice(stepIndex, stepIndex + toStepCount(MIN_NIGHT_HOURS)).some(isAboveMinimum)
  )
    return false;
  if (
    isAboveMinimum(thermalMW[laterIndex - toStepCount(24)]) ||
    isAboveMinimum(thermalMW[laterIndex + toStepCount(24)])
  )
    return false;
  return (
    stepIndex === 0 ||
    thermalMW[stepIndex - 1] <=
      MAX_DUSK_PEAK_FRACTION *
        Math.max(...thermalMW.slice(Math.max(0, stepIndex - toStepCount(24)), stepIndex + toStepCount(24)))
  );
}

/**
 * Returns whether power is below the receiver's minimum at `stepIndex` because of low sun elevation rather than cloud.
 * Uses the `dusk` column if there is one. Thermal files and saved scenarios have no sun position, so for them it is
 * inferred.
 */
export function isDuskStep(
  plantModel: PlantModel,
  { thermalMW, dusk }: ExogenousSeries & { dusk?: number[] },
  stepIndex: number,
): boolean {
  const { minMW } = plantModel.plant.receiver;
  if (thermalMW[stepIndex] >= minMW) return false;
  if (dusk) return dusk[stepIndex] >= 0.5;
  return (stepIndex === 0 || thermalMW[stepIndex - 1] >= minMW) && inferDuskFromPower(plantModel, thermalMW, stepIndex);
}
