import { interpolateDefaultEfficiency, createEfficiencyInterpolator } from './efficiency-map';
import { getMapCleanliness } from './components/field';
import { computePlantDesignMetrics, type Plant } from './plant';
import type { SunPosition } from './sun';

const STEFAN_BOLTZMANN = 5.67e-8;
/** SAM's convection regression peaks near this wind speed, so higher speeds are clamped to it. */
const MAX_REGRESSION_WIND_MS = 18;

/**
 * Returns a function from sun position to the fraction of DNI on the mirrors that reaches the receiver: every factor of
 * equation (1) except area and DNI.
 */
export function createFieldEfficiencyModel({ field }: Plant): (sun: SunPosition) => number {
  const map = field.efficiencyMap;
  const getOpticalEfficiency = map
    ? createEfficiencyInterpolator(map)
    : (sun: SunPosition): number => interpolateDefaultEfficiency(sun.zenithDeg);
  const reflectanceFactor = map?.includesReflectance
    ? field.soiling / getMapCleanliness(field)
    : field.reflectance * field.soiling;
  const factor = field.availability * reflectanceFactor * field.opticalFactor;
  return (sun) => (90 - sun.zenithDeg < field.deployElevationDeg ? 0 : factor * getOpticalEfficiency(sun));
}

/**
 * Returns the power incident on the receiver in MW, by equation (1), or 0 at or above the stow wind speed. `efficiency`
 * comes from `createFieldEfficiencyModel`.
 */
export function computeFieldPowerMW(plant: Plant, efficiency: number, dniWM2: number, windMS: number): number {
  if (windMS >= plant.field.stowWindMS) return 0;
  return (computePlantDesignMetrics(plant).mirrorAreaM2 * efficiency * dniWM2) / 1e6;
}

/** Returns the receiver's radiative loss in MW at `airC`, by the Stefan-Boltzmann law. */
export function computeRadiativeLossMW({ receiver }: Plant, airC: number): number {
  const areaM2 = Math.PI * receiver.diameterM * receiver.heightM;
  return (STEFAN_BOLTZMANN * receiver.emissivity * areaM2 * (receiver.surfaceK ** 4 - (airC + 273.15) ** 4)) / 1e6;
}

/** Returns the receiver's convective loss in MW, by SAM's regression on radiative loss and wind speed. */
export function computeConvectiveLossMW(radiativeMW: number, windMS: number): number {
  const v = Math.min(windMS, MAX_REGRESSION_WIND_MS);
  return (radiativeMW / 2) * (0.962476 - 0.01822 * v + 0.031229 * v ** 2 - 0.001129 * v ** 3);
}

/**
 * Returns the potential thermal power Qp of equation (2) in MW: `fieldMW` minus radiative, convective and piping
 * losses.
 */
export function computePotentialPowerMW(plant: Plant, fieldMW: number, airC: number, windMS: number): number {
  if (fieldMW <= 0) return 0;
  const radiativeMW = computeRadiativeLossMW(plant, airC);
  return Math.max(0, fieldMW - radiativeMW - computeConvectiveLossMW(radiativeMW, windMS) - plant.receiver.pipeLossMW);
}
