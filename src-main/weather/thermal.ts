import { MINUTE_MS } from '../util/time';
import { interpolateOutputFactor } from '../model/air-table';
import type { Plant } from '../model/plant';
import { computePvOutputMWe, type PvParameters } from '../model/pv';
import { createFieldEfficiencyModel, computeFieldPowerMW, computePotentialPowerMW } from '../model/solar-field';
import { computeClearSkyDni, computeSunPosition, type Site, type SunPosition } from '../model/sun';
import { resample, type Spacing, type WeatherSeries } from './series';

/** A value per step; NaN where the weather is missing. */
export interface ThermalSeries {
  dniWM2: number[];
  fieldMW: number[];
  /** Potential thermal power Qp, equation (2). */
  thermalMW: number[];
  /** Only for a plant whose output follows the air's temperature. */
  outputFactor?: number[];
  /** Only for a plant with PV. */
  pvMWe?: number[];
  /** 1 where the sun is too low to run the receiver until the next morning; otherwise 0. */
  dusk: number[];
}

/** The fraction of modelled clear-sky DNI on a hazy, cloudless evening. */
const HAZY_DNI_FRACTION = 0.6;
/** The maximum rate of solar elevation change, used to skip position calculations at night. */
const SUN_DEG_PER_MINUTE = 0.251;

export type ThermalModel = (spacing: Spacing, steps: number) => ThermalSeries;

/**
 * Creates the model from weather to potential thermal power, equations (1) and (2), and PV output. The sun's position
 * is taken at the middle of each step.
 */
export function createThermalModel(plant: Plant, site: Site, weather: readonly WeatherSeries[]): ThermalModel {
  const getEfficiency = createFieldEfficiencyModel(plant);
  const isDusk = (sun: SunPosition, airC: number): boolean => {
    if (sun.zenithDeg >= 90) return true;
    if (sun.azimuthDeg < 180) return false;
    const hazyMW = computeFieldPowerMW(
      plant,
      getEfficiency(sun),
      HAZY_DNI_FRACTION * computeClearSkyDni(sun.zenithDeg),
      0,
    );
    return computePotentialPowerMW(plant, hazyMW, airC, 0) < plant.receiver.minMW;
  };
  return (spacing, steps) => {
    const dniWM2 = resample(weather, 'dniWM2', spacing, steps);
    const airC = resample(weather, 'airC', spacing, steps);
    const windMS = resample(weather, 'windMS', spacing, steps);
    const sunPositions: SunPosition[] = [];
    const getMidpointMs = (k: number): number => spacing.startMs + (k + 0.5) * spacing.stepMinutes * MINUTE_MS;
    const getSunPosition = (k: number): SunPosition => (sunPositions[k] ??= computeSunPosition(getMidpointMs(k), site));
    const fieldMW = dniWM2.map((dni, k) => {
      if (Number.isNaN(dni + airC[k] + windMS[k])) return NaN;
      if (dni <= 0) return 0;
      return computeFieldPowerMW(plant, getEfficiency(getSunPosition(k)), dni, windMS[k]);
    });
    const thermalMW = fieldMW.map((power, k) => computePotentialPowerMW(plant, power, airC[k], windMS[k]));
    let darkUntil = 0;
    const dusk = thermalMW.map((mw, k) => {
      if (!(mw < plant.receiver.minMW)) return 0;
      if (k < darkUntil) return 1;
      darkUntil = k + (getSunPosition(k).zenithDeg - 91) / (SUN_DEG_PER_MINUTE * spacing.stepMinutes);
      return Number(isDusk(getSunPosition(k), airC[k]));
    });
    const table = plant.cycle.outputByAirC;
    const byAir = table && {
      outputFactor: airC.map((air) => (Number.isNaN(air) ? NaN : interpolateOutputFactor(table, air))),
    };
    const computePvMWe = (pv: PvParameters): number[] => {
      const ghiWM2 = resample(weather, 'ghiWM2', spacing, steps);
      return resample(weather, 'pvMWe', spacing, steps).map((providedMWe, k) => {
        if (!Number.isNaN(providedMWe)) return Math.max(0, providedMWe);
        if (Number.isNaN(fieldMW[k])) return NaN;
        const sky = { dniWM2: dniWM2[k], ghiWM2: ghiWM2[k], airC: airC[k], windMS: windMS[k] };
        return computePvOutputMWe(pv, site.latitudeDeg, getMidpointMs(k), getSunPosition(k), sky);
      });
    };
    return { dniWM2, fieldMW, thermalMW, dusk, ...byAir, ...(plant.pv && { pvMWe: computePvMWe(plant.pv) }) };
  };
}
