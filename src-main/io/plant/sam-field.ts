// The solar field of a SAM case. `field_model_type` selects the inputs that ssc reads (cmod_tcsmolten_salt.cpp).
import { formatNumber } from '../../util/table';
import { createEfficiencyMap } from './map-file';
import type { DerivedParameter, SamInputs } from './sam-inputs';
import { getConstantLossPercent } from './sam-losses';

/** Types 0 and 1 generate a layout. Types 2 and 3 read `helio_positions`. Types 3 and 4 read `eta_map`. */
const FIELD_MODEL = { positions: 2, positionsAndMap: 3, areaAndMap: 4 };
/** The `rec_absorptance` of the SAM field that the default efficiency curve was measured on. */
const DEFAULT_CURVE_ABSORPTANCE = 0.94;

export interface SamField {
  /** The inputs that give the heliostat count, in order of precedence. */
  countInputs: string[];
  /** By parameter path. */
  parameters: Record<string, DerivedParameter | undefined>;
  map?: ReturnType<typeof createEfficiencyMap> & { input: string };
  warnings: string[];
}

function readMap(fileName: string, inputs: SamInputs, candidates: string[]): SamField['map'] {
  for (const input of candidates.filter((name) => inputs.has(name))) {
    const points = inputs.raw(input);
    if (
      Array.isArray(points) &&
      points.length >= 3 &&
      points.every((point) => Array.isArray(point) && point.length === 3)
    )
      return { ...createEfficiencyMap(fileName, points), input };
  }
  return undefined;
}

/** ssc applies `helio_active_fraction` only when it generates the layout. */
function computeAvailability(inputs: SamInputs): DerivedParameter | undefined {
  const hasLayout = inputs.numberOr('field_model_type', inputs.has('helio_positions') ? 2 : 0) >= FIELD_MODEL.positions;
  const availability = 1 - getConstantLossPercent(inputs, 'sf_adjust') / 100;
  if (hasLayout)
    return { value: availability, from: '1 − sf_adjust; SAM ignores helio_active_fraction for a given layout' };
  if (!inputs.has('helio_active_fraction'))
    return availability < 1 ? { value: availability, from: '1 − sf_adjust' } : undefined;
  const from = availability < 1 ? 'helio_active_fraction × (1 − sf_adjust)' : 'helio_active_fraction';
  return { value: availability * inputs.number('helio_active_fraction'), from };
}

/** Returns heliostat dimensions such that `N_hel` heliostats have a mirror area of `A_sf_in`. */
function fitHeliostatToArea(inputs: SamInputs): SamField['parameters'] {
  const [areaM2, count] = inputs.numbers('A_sf_in', 'N_hel') ?? [];
  if (areaM2 === undefined) return {};
  const mirrorFraction = inputs.numberOr('dens_mirror', 1);
  const outlineM2 = areaM2 / count / mirrorFraction;
  const heightM = inputs.numberOr('helio_height', Math.sqrt(outlineM2));
  const describeSource = (input: string, fallback: string): string => (inputs.has(input) ? input : fallback);
  return {
    'field.mirrorFraction': { value: mirrorFraction, from: describeSource('dens_mirror', 'A_sf_in is mirror area') },
    'field.heightM': { value: heightM, from: describeSource('helio_height', 'a square of A_sf_in ÷ N_hel') },
    'field.widthM': { value: outlineM2 / heightM, from: 'A_sf_in ÷ N_hel ÷ the height ÷ the mirror fraction' },
  };
}

/** A map from SAM includes absorptance and overrides reflectance, so this factor affects only the default curve. */
function scaleReflectance(inputs: SamInputs): DerivedParameter | undefined {
  const [reflectance, absorptance] = inputs.numbers('helio_reflectance', 'rec_absorptance') ?? [];
  if (absorptance === undefined || absorptance === DEFAULT_CURVE_ABSORPTANCE) return undefined;
  return {
    value: Math.min(1, (reflectance * absorptance) / DEFAULT_CURVE_ABSORPTANCE),
    from: `helio_reflectance × rec_absorptance ÷ ${DEFAULT_CURVE_ABSORPTANCE}, which the default curve includes`,
  };
}

export function readSamField(fileName: string, inputs: SamInputs): SamField {
  const modelType = inputs.numberOr('field_model_type', FIELD_MODEL.positionsAndMap);
  const readsArea = modelType === FIELD_MODEL.areaAndMap;
  const readsMap = modelType >= FIELD_MODEL.positionsAndMap;
  const generatesLayout = modelType < FIELD_MODEL.positions;
  const countInputs = readsArea
    ? ['N_hel', 'N_hel_calc', 'A_sf_in', 'A_sf', 'A_sf_calc', 'helio_positions']
    : [
        ...(generatesLayout ? ['N_hel_calc'] : []),
        'helio_positions',
        'N_hel_calc',
        'N_hel',
        'A_sf',
        'A_sf_calc',
        'A_sf_in',
      ];
  const map = readMap(fileName, inputs, readsMap ? ['eta_map', 'eta_map_out'] : ['eta_map_out']);

  const warnings = [];
  const [declaredCount, positionCount] = inputs.numbers('N_hel', 'helio_positions') ?? [];
  if (!readsArea && !generatesLayout && declaredCount !== positionCount)
    warnings.push(
      `N_hel counts ${formatNumber(declaredCount)} heliostats, and helio_positions places ${formatNumber(positionCount)}. helio_positions was used, as in SAM.`,
    );
  if (generatesLayout)
    warnings.push(
      'SAM lays out its field anew in each run (field_model_type), so check the number of heliostats against SAM’s results.',
    );
  if (!map) {
    const cause =
      !readsMap && inputs.has('eta_map')
        ? `: with field_model_type ${modelType}, SAM ignores eta_map and calculates eta_map_out`
        : '';
    warnings.push(`it has no field efficiency map${cause}. Unless you add one, the default curve applies.`);
  }
  const parameters = {
    'field.soiling': inputs.has('helio_reflectance')
      ? { value: 1, from: 'helio_reflectance already includes soiling' }
      : undefined,
    'field.availability': computeAvailability(inputs),
    'field.reflectance': map ? undefined : scaleReflectance(inputs),
    ...(readsArea && fitHeliostatToArea(inputs)),
  };
  // The map accounts for rec_absorptance, so it is not listed as ignored.
  if (map) inputs.raw('rec_absorptance');
  return { countInputs, parameters, map, warnings };
}
