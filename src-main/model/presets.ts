import { GRID } from './components/grid';
import { HEATER } from './components/heater';
import { PV } from './components/pv';
import { withComponent } from './parameters';
import { createDefaultPlant, parsePlant, type Plant } from './plant';
import { withSource } from './sources';

/**
 * The 115 MWe molten-salt tower of NREL's System Advisor Model, as imported. Its efficiency map is site-specific, and
 * is omitted.
 */
// prettier-ignore
const SAM_TOWER = {
  field: { heliostats: 9339, widthM: 12.2, heightM: 12.2, reflectance: 0.9, soiling: 1, availability: 1, trackingMW: 0.514, stowMWh: 0.233 },
  receiver: {
    minMW: 167.5, maxMW: 804, startupMWh: 167.5, startupHours: 0.5, startupMaxMW: 167.5, drainMWh: 0,
    heightM: 20.46, diameterM: 16.92, pipeLossMW: 0.695, pumpMWePerMWt: 0.01268,
  },
  cycle: {
    minMW: 55.8, maxMW: 279.1, minGrossMWe: 13.35, maxGrossMWe: 115, startupMWh: 139.6, startupHours: 0.5,
    pumpMWePerMWt: 0.001285, condenserFraction: 0.0291, fixedMWe: 0.6325,
    outputByAirC: [[20, 1.08], [25, 1.073], [30, 1.058], [35, 1.039], [40, 1.014], [45, 0.98], [50, 0.947], [55, 0.913]],
  },
  storage: { capacityMWh: 2791, minFraction: 0, lossMW: 0.881, atLimit: 'throttle' },
  costs: { rampPerMWe: 1, receiverStart: 938, cycleStart: 10005 },
};

export function createSamTowerPlant(): Plant {
  const paths = Object.entries(SAM_TOWER).flatMap(([subsystem, values]) =>
    Object.keys(values).map((key) => `${subsystem}.${key}`),
  );
  return withSource(parsePlant(SAM_TOWER), 'SAM', paths);
}

/** The paper's tower with 250 MWe of PV and a 60 MWe heater, behind a 200 MWe connection. */
export function createHybridPlant(): Plant {
  return parsePlant([PV, GRID, HEATER].reduce(withComponent, createDefaultPlant()));
}

/** Preset factories, by their `--plant` name. */
export const PRESETS = new Map([
  ['sam-tower', createSamTowerPlant],
  ['hybrid', createHybridPlant],
]);
