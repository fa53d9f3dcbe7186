import { InputError } from '../../util/errors';
import { formatNumber } from '../../util/table';
import { MAX_START_HOURS } from '../../model/components/receiver';
import { PARAMETER_LIST, PARAMETERS_BY_PATH, withValues, type ListedParameter } from '../../model/parameters';
import { getParameterValue, parsePlant, type Plant } from '../../model/plant';
import { withSource } from '../../model/sources';
import { siteSchema, type Site } from '../../model/sun';
import type { Tariff } from '../../model/market/tariff';
import { convertSamTariff } from '../tariff/sam-tariff';
import { computeCondenserLoad } from './sam-cooling';
import { hasUserDefinedCycle, fitMinLoadOutput, readSamCycle, type SamCycle } from './sam-cycle';
import { readSamField } from './sam-field';
import { SamInputs, type DerivedParameter } from './sam-inputs';
import { applySamLosses } from './sam-losses';
import { readSamComponents } from './sam-components';
import { deriveSaltParameters } from './sam-salt';

/** A plant parameter, and the SAM inputs from which it was derived. */
export interface SamEntry {
  /** Such as `receiver.minMW`. */
  path: string;
  label: string;
  unit: string;
  value: number;
  /** An input's name, or a formula of such names. */
  from: string;
}

export interface SamReport {
  taken: SamEntry[];
  derived: SamEntry[];
  /** Parameters that the case does not provide, and that keep their defaults. */
  defaulted: Omit<SamEntry, 'from'>[];
  /** Descriptions of imported settings that are not scalar parameters. */
  carried: string[];
  /** SAM inputs that this model does not use. */
  ignored: string[];
  site?: Site;
}

/** A product of SAM inputs and numbers; a leading `/` divides. */
type Formula = (string | number)[];

const CYCLE_MW = ['P_ref', '/design_eff'];
const RECEIVER_MW = ['solarm', ...CYCLE_MW];
const PER_RECEIVER_MW = ['/solarm', '/P_ref', 'design_eff'];
/** ssc outputs a design result as `name`, and SAM's interface copies it to `name_calc`. */
const buildResultFormulas = (name: string, ...factors: Formula): Formula[] =>
  [name, `${name}_calc`].map((input) => [input, ...factors]);
/** For each parameter, formulas in order of preference: SAM's versions differ in what they write. */
const FORMULAS: Record<string, Formula[]> = {
  'field.widthM': [['helio_width']],
  'field.heightM': [['helio_height']],
  'field.reflectance': [['helio_reflectance']],
  'field.mirrorFraction': [['dens_mirror']],
  'field.deployElevationDeg': [['hel_stow_deploy']],
  'field.stowWindMS': [['v_wind_max']],
  'receiver.minMW': [['f_rec_min', ...RECEIVER_MW]],
  'receiver.maxMW': [
    ['csp.pt.rec.max_oper_frac', ...RECEIVER_MW],
    ['csp_pt_rec_max_oper_frac', ...RECEIVER_MW],
    RECEIVER_MW,
  ],
  'receiver.startupMWh': [['rec_qf_delay', ...RECEIVER_MW]],
  'receiver.startupHours': [['rec_su_delay']],
  'receiver.heightM': [['rec_height']],
  'receiver.diameterM': [['D_rec']],
  'receiver.emissivity': [['epsilon']],
  'receiver.pipeLossMW': [...buildResultFormulas('q_dot_piping_loss_des'), ['piping_loss_tot', '/1000']],
  'receiver.pumpMWePerMWt': buildResultFormulas('W_dot_rec_pump_des', ...PER_RECEIVER_MW),
  'cycle.minMW': [['cycle_cutoff_frac', ...CYCLE_MW]],
  'cycle.maxMW': [['cycle_max_frac', ...CYCLE_MW], CYCLE_MW],
  'cycle.maxGrossMWe': [['cycle_max_frac', 'P_ref'], ['P_ref']],
  'cycle.startupMWh': [['startup_frac', ...CYCLE_MW]],
  'cycle.startupHours': [['startup_time']],
  'cycle.pumpMWePerMWt': buildResultFormulas('W_dot_cycle_pump_des', '/P_ref', 'design_eff'),
  'cycle.condenserFraction': buildResultFormulas('W_dot_cycle_cooling_des', '/P_ref'),
  'cycle.fixedMWe': [['pb_fixed_par', 'P_ref']],
  'storage.capacityMWh': [['tshours', ...CYCLE_MW]],
  'storage.lossMW': [['q_dot_tes_est']],
  'costs.rampPerMWe': [['disp_pen_ramping'], ['disp_pen_delta_w', 1000]],
  'costs.receiverStart': [['disp_rsu_cost_rel', ...RECEIVER_MW], ['disp_rsu_cost']],
  'costs.cycleStart': [['disp_csu_cost_rel', 'P_ref'], ['disp_csu_cost']],
};

/** Returns the formulas that depend on the heliostat count. An area in `countInputs` is divided by one mirror's. */
function buildCountFormulas(countInputs: string[]): Record<string, Formula[]> {
  const counts = countInputs.map((input) =>
    input.startsWith('A_sf') ? [input, '/helio_width', '/helio_height', '/dens_mirror'] : [input],
  );
  return {
    'field.heliostats': counts,
    'field.trackingMW': counts.map((count) => ['p_track', ...count, '/1000']),
    'field.stowMWh': counts.map((count) => ['p_start', ...count, '/1000']),
  };
}

function evaluateFormulas(inputs: SamInputs, formulas: Formula[]): DerivedParameter | undefined {
  const getTerm = (factor: string | number): string => String(factor).replace('/', '');
  const isConstant = (term: string): boolean => /^\d/.test(term);
  const formula = formulas.find((factors) =>
    factors.map(getTerm).every((term) => isConstant(term) || inputs.has(term)),
  );
  if (!formula) return undefined;
  const value = formula.reduce<number>((product, factor) => {
    const size = isConstant(getTerm(factor)) ? Number(getTerm(factor)) : inputs.number(getTerm(factor));
    return String(factor).startsWith('/') ? product / size : product * size;
  }, 1);
  return { value, from: formula.join(' × ').replaceAll('× /', '÷ ') };
}

/** Derives the parameters that are not a product of inputs. These take precedence over `FORMULAS`. */
function deriveSpecialParameters(inputs: SamInputs, cycle: SamCycle): Record<string, DerivedParameter | undefined> {
  const [minOutput, startEnergy] = ['receiver.minMW', 'receiver.startupMWh'].map((path) =>
    evaluateFormulas(inputs, FORMULAS[path]),
  );
  const [cutoff] = inputs.numbers('cycle_cutoff_frac') ?? [];
  return {
    'receiver.drainMWh': { value: 0, from: 'SAM spends no heat on draining' },
    'receiver.startupMaxMW': minOutput && {
      value: Math.max(minOutput.value, (startEnergy?.value ?? 0) / (MAX_START_HOURS - 1)),
      from: 'the minimum output, since SAM gathers its start energy from weak sun',
    },
    'cycle.minGrossMWe':
      cutoff === undefined
        ? undefined
        : {
            value: fitMinLoadOutput(cycle, cutoff, inputs.numberOr('cycle_max_frac', 1)) * inputs.number('P_ref'),
            from: `the straight line closest to ${cycle.partLoadFrom}, at cycle_cutoff_frac`,
          },
    'cycle.condenserFraction': hasUserDefinedCycle(inputs)
      ? evaluateFormulas(inputs, [['ud_f_W_dot_cool_des', '/100']])
      : undefined,
    'storage.minFraction': { value: 0, from: 'tshours counts only usable storage' },
  };
}

function assertTowerCase(name: string, inputs: SamInputs): void {
  const fieldInput = inputs.numberOr('field_model_type', 0) === 4 && inputs.has('A_sf_in') ? 'A_sf_in' : 'helio_width';
  const missing = ['P_ref', 'design_eff', 'solarm', 'tshours', fieldInput].find((key) => !inputs.has(key));
  if (missing)
    throw new InputError(
      `${name}: this SAM case has no "${missing}". Export the inputs of a molten-salt power tower case as JSON.`,
    );
  if (inputs.has('receiver_type') && inputs.number('receiver_type') !== 0)
    throw new InputError(
      `${name}: receiver_type: only an external receiver (0) can be imported. Enter this plant’s values by hand.`,
    );
}

/** Plant-specific sizes, for which the preset is not a reasonable default, and the SAM input of each. */
const PLANT_SPECIFIC_SIZES: Record<string, [what: string, input: string]> = {
  'field.heliostats': ['count of heliostats', 'N_hel'],
  'field.heightM': ['heliostat height', 'helio_height'],
  'receiver.heightM': ['receiver height', 'rec_height'],
  'receiver.diameterM': ['receiver diameter', 'D_rec'],
  'receiver.minMW': ['least receiver output', 'f_rec_min'],
  'cycle.minMW': ['least turbine load', 'cycle_cutoff_frac'],
};

function listDefaultSizeWarnings(plant: Plant, providedPaths: string[]): string[] {
  return PARAMETER_LIST.filter(({ path }) => path in PLANT_SPECIFIC_SIZES && !providedPaths.includes(path)).map(
    (parameter) => {
      const [description, input] = PLANT_SPECIFIC_SIZES[parameter.path];
      const value = getParameterValue(plant, parameter);
      const size = `${formatNumber(value, Number.isInteger(value) ? 0 : 1)} ${parameter.unit}`.trim();
      return `it has no ${description} (${input}), so the preset’s ${size} stands. Enter this plant’s own, or export the case from SAM with it.`;
    },
  );
}

/** Converts the inputs of a SAM molten-salt tower case to a plant, and to a tariff if it has prices. */
export function convertSamPlant(
  name: string,
  json: Record<string, unknown>,
): { plant: Plant; tariff?: Tariff; warnings: string[]; sam: SamReport } {
  const inputs = new SamInputs(name, json);
  assertTowerCase(name, inputs);
  const cycle = readSamCycle(name, inputs);
  const { map, ...field } = readSamField(name, inputs);
  const special = { ...field.parameters, ...deriveSpecialParameters(inputs, cycle) };
  const formulas = { ...FORMULAS, ...buildCountFormulas(field.countInputs) };
  const estimated: Record<string, DerivedParameter | undefined> = {
    ...deriveSaltParameters(inputs),
    'cycle.condenserFraction': computeCondenserLoad(inputs),
  };
  const parameters = Object.fromEntries(
    PARAMETER_LIST.map(({ path }) => [
      path,
      special[path] ?? evaluateFormulas(inputs, formulas[path] ?? []) ?? estimated[path],
    ]),
  );
  const excludedLosses = applySamLosses(inputs, parameters);
  const components = readSamComponents(inputs, parameters['cycle.minGrossMWe']?.value ?? 0);
  const entries = Object.entries({ ...parameters, ...components.parameters }).flatMap(([path, result]): SamEntry[] => {
    if (!result) return [];
    const { label, unit, integer } = PARAMETERS_BY_PATH.get(path) as ListedParameter;
    const value = integer && result.from.includes('÷') ? Math.round(result.value) : Number(result.value.toPrecision(7));
    return [{ path, label, unit, value, from: result.from }];
  });
  const paths = entries.map(({ path }) => path);
  const values = withValues({} as Plant, {
    ...Object.fromEntries(entries.map(({ path, value }) => [path, value])),
    ...components.choices,
    'field.efficiencyMap': map && { ...map.map, ...(special['field.soiling'] && { cleanliness: 1 }) },
    'cycle.outputByAirC': cycle.byAir?.table,
    'storage.atLimit': 'throttle',
  });
  const importedPaths = [...paths, 'storage.atLimit', 'cycle.outputByAirC'];
  const plant = withSource(parsePlant(values, `${name}, converted from SAM`), 'imported', importedPaths);
  const prices = convertSamTariff(name, json);
  const site = { latitudeDeg: inputs.raw('lat'), longitudeDeg: inputs.raw('lon'), utcOffsetHours: inputs.raw('tz') };
  const excluded = [...excludedLosses, ...components.leftOut];
  const caseWarnings = [
    ...listDefaultSizeWarnings(plant, paths),
    ...cycle.assumed,
    ...(excluded.length ? [`not carried over: ${excluded.join(', ')}.`] : []),
    ...field.warnings,
    ...components.warnings,
  ].map((text) => `${name}: ${text}`);
  return {
    plant,
    tariff: prices.tariff,
    warnings: [...caseWarnings, ...(map?.warnings ?? []), ...prices.warnings],
    sam: {
      taken: entries.filter(({ from }) => !from.includes(' ')),
      derived: entries.filter(({ from }) => from.includes(' ')),
      defaulted: PARAMETER_LIST.filter(({ path }) => !paths.includes(path)).map((parameter) => {
        const { path, label, unit } = parameter;
        return { path, label, unit, value: getParameterValue(plant, parameter) };
      }),
      carried: [
        ...(map ? [`The field’s efficiency map, from ${map.input}, which includes reflectance and absorptance.`] : []),
        ...(cycle.byAir ? [`The turbine’s output by air temperature, from ${cycle.byAir.from}.`] : []),
        ...components.carried,
        'At a storage limit the plant throttles, as in SAM.',
      ],
      ignored: inputs.unused().filter((key) => !prices.keys.includes(key)),
      site: siteSchema.safeParse(site).data,
    },
  };
}
