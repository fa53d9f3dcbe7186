import type { Plant } from '../plant';
import { defineComponent, type PlantComponent } from './component';
import { defineNumber, type ParameterSpecs, type ValuesByPath } from './parameter';

/** The defaults are the paper's 115 MWe tower. Inline comments give the paper's symbols. */
// prettier-ignore
export const FIELD_PARAMETERS = {
  heliostats: { ...defineNumber('Heliostats', '', 11547, [1, 2e6], 'paper', 'Number of mirrors in the field.'), integer: true },
  widthM: defineNumber('Heliostat width', 'm', 11.3, [0.1, 50], 'paper', 'Outer width of one heliostat.'),
  heightM: defineNumber('Heliostat height', 'm', 10.4, [0.1, 50], 'paper', 'Outer height of one heliostat.'),
  reflectance: defineNumber('Reflectance', '', 0.95, [0.01, 1], 'paper', 'Share of light that a clean mirror reflects.'),
  mirrorFraction: defineNumber('Mirror fraction', '', 0.97, [0.01, 1], 'SAM', 'Share of a heliostat’s outline that is mirror.'),
  soiling: defineNumber('Cleanliness', '', 0.95, [0.01, 1], 'SAM', 'Share of reflectance left after soiling; 1 is clean.'),
  availability: defineNumber('Availability', '', 0.99, [0.01, 1], 'SAM', 'Share of heliostats in service.'),
  opticalFactor: defineNumber('Optical correction', '', 1, [0.3, 2], 'paper', 'Multiplies the field’s power. A fit to the plant’s log sets it.'),
  deployElevationDeg: defineNumber('Deploy elevation', '°', 8, [0, 60], 'SAM', 'The field gives nothing while the sun is lower than this.'),
  stowWindMS: defineNumber('Stow wind speed', 'm/s', 15, [1, 100], 'SAM', 'The field is stowed at this wind speed and above.'),
  /** Wh */ trackingMW: defineNumber('Tracking power', 'MWe', 0.635, [0, 100], 'SAM', 'Bought while the receiver collects.'),
  /** Ehs */ stowMWh: defineNumber('Deploy or stow energy', 'MWhe', 0.289, [0, 100], 'SAM', 'Bought in each receiver start step and at each stop.'),
} satisfies ParameterSpecs;

/**
 * Returns the cleanliness that a map with reflectance includes. Unless the map states it, it is SAM's default; but a
 * plant whose cleanliness is 1 has the soiling in its reflectance, as a SAM case does, and its map is assumed to match.
 */
export function getMapCleanliness({ efficiencyMap, soiling }: Plant['field']): number {
  return efficiencyMap?.cleanliness ?? (soiling === 1 ? 1 : FIELD_PARAMETERS.soiling.default);
}

/** Records the map's cleanliness, so that a change of `soiling` does not change the map. */
function pinMapCleanliness({ field }: Plant): ValuesByPath {
  return field.efficiencyMap ? { 'field.efficiencyMap.cleanliness': getMapCleanliness(field) } : {};
}

export const FIELD: PlantComponent<never> = defineComponent({
  id: 'field',
  name: 'Solar field',
  parameters: FIELD_PARAMETERS,
  hooks: { soiling: { getLinkedValues: pinMapCleanliness } },
});
