// Off-design performance of a SAM case's power cycle. docs/sam.md describes how the two curves were measured.
import { InputError } from '../../util/errors';
import { commonest, interpolate, range, roundTo, sum } from '../../util/numbers';
import { AIR_TABLE, type AirTable } from '../../model/air-table';
import { COOLING } from './sam-cooling';
import type { SamInputs } from './sam-inputs';

type Curve = [number, number][];

export interface SamCycle {
  /** Relative efficiency against heat input, both as fractions of their design values. */
  partLoad: Curve;
  /** Describes the source of `partLoad`. */
  partLoadFrom: string;
  byAir?: { table: AirTable; from: string };
  /** Assumptions for the user to check. */
  assumed: string[];
}

// prettier-ignore
const STEAM_PART_LOAD: Curve = [[0.2, 0.7], [0.3, 0.77], [0.5, 0.89], [0.8, 0.96], [1, 1]];
/**
 * Relative output of SAM's steam cycle against condensing temperature in °C. The first and last points are
 * extrapolated.
 */
// prettier-ignore
const STEAM_BY_CONDENSING: Curve = [[20, 1.125], [38.4, 1.08], [41, 1.073], [48, 1.052], [54, 1.027], [58, 1], [85, 0.82]];
const STEAM = { partLoad: STEAM_PART_LOAD, partLoadFrom: 'the part-load efficiency of SAM’s steam cycle' };

/** The number of equal load intervals in the linear fit to the part-load curve. */
const LOAD_SAMPLE_COUNT = 16;
/** The difference between SAM's condensing temperature and the cooling water's outlet temperature. */
const HOTWELL_K = 3;
const MM_PER_INCH = 25.4;
const MAX_AIR_C = 55;

/** Water's boiling point at a pressure in inches of mercury, by Antoine's equation. */
const computeBoilingPointC = (inchesHg: number): number =>
  1730.63 / (8.07131 - Math.log10(inchesHg * MM_PER_INCH)) - 233.426;
/** Assumes about 25% relative humidity. */
const estimateWetBulbC = (airC: number): number => 0.67 * airC - 2.7;
/** SAM's design air has 45% relative humidity. This is within 0.1 K of Stull's formula (2011) from 10 to 50 °C. */
const estimateDesignWetBulbC = (airC: number): number => 0.838 * airC - 3.7;

/**
 * Tabulates relative output by air temperature. The minimum condenser pressure bounds the condensing temperature from
 * below.
 */
function createSteamAirTable(inputs: SamInputs, designC: number, getCondensingC: (airC: number) => number): AirTable {
  const minCondensingC = inputs.has('P_cond_min') ? computeBoilingPointC(inputs.number('P_cond_min')) : -Infinity;
  const computeOutput = (celsius: number): number =>
    interpolate(STEAM_BY_CONDENSING, Math.max(minCondensingC, celsius));
  const rows = range(MAX_AIR_C / 5 + 1).map((i): [number, number] => [
    5 * i,
    roundTo(computeOutput(getCondensingC(5 * i)) / computeOutput(designC), 3),
  ]);
  return rows.filter(([, factor], i) => factor !== rows[i + 1]?.[1]);
}

function readSteamCycle(inputs: SamInputs): SamCycle {
  const cooling = inputs.numberOr('CT', COOLING.dry);
  const isWet = cooling === COOLING.wet;
  const names = isWet ? ['T_amb_des', 'T_approach', 'dT_cw_ref'] : ['T_amb_des', 'T_ITD_des'];
  const values = inputs.numbers(...names);
  if (!values)
    return {
      ...STEAM,
      assumed: [
        `it lacks ${names.find((name) => !inputs.has(name))}, so output is taken not to change with the air’s temperature.`,
      ],
    };
  const [designAirC, ...rises] = values;
  const riseK = isWet ? rises[0] + rises[1] + HOTWELL_K : rises[0];
  const table = createSteamAirTable(
    inputs,
    (isWet ? estimateDesignWetBulbC(designAirC) : designAirC) + riseK,
    (airC) => (isWet ? estimateWetBulbC(airC) : airC) + riseK,
  );
  const assumed = [];
  if (isWet)
    assumed.push(
      'wet cooling follows the wet-bulb temperature, which is not read. Output by air temperature assumes dry air, of about 25% humidity.',
    );
  else if (cooling !== COOLING.dry) assumed.push('its hybrid or radiative cooling is taken as dry cooling alone.');
  return { ...STEAM, byAir: { table, from: [...names, 'P_cond_min'].join(', ') }, assumed };
}

/** Column indices of `ud_ind_od`. Flow, output and heat are fractions of their design values. */
const [SALT_C, FLOW, AIR_C, OUTPUT, HEAT] = range(5);

/**
 * The table sweeps each of three variables at three levels of another, so each design value is the mode of its column.
 */
function readUserDefinedCycle(name: string, inputs: SamInputs): SamCycle {
  const rawTable = inputs.raw('ud_ind_od');
  const isRow = (row: unknown): row is number[] =>
    Array.isArray(row) && row.length > HEAT && row.every(Number.isFinite) && row[HEAT] > 0;
  const rows = Array.isArray(rawTable) && rawTable.every(isRow) ? rawTable : [];
  const design = [SALT_C, FLOW, AIR_C].map((column) => commonest(rows.map((row) => row[column])));
  const computeEfficiencyCurve = (column: number, fixedColumn: number): Curve => {
    const sweep = rows.filter((row) => row[SALT_C] === design[SALT_C] && row[fixedColumn] === design[fixedColumn]);
    return [...new Map(sweep.map((row) => [row[column], row[OUTPUT] / row[HEAT]]))].sort(([a], [b]) => a - b);
  };
  const [byHeat, byAir] = [computeEfficiencyCurve(HEAT, AIR_C), computeEfficiencyCurve(AIR_C, FLOW)];
  if (byHeat.length < 2 || byAir.length < 2)
    throw new InputError(
      `${name}: ud_ind_od: the user-defined cycle’s table is missing or incomplete. Export the case from SAM again.`,
    );
  const designEfficiency = interpolate(byAir, design[AIR_C]);
  const stride = Math.ceil(byAir.length / AIR_TABLE.maxRowCount);
  const table = byAir
    .filter((_, i) => (byAir.length - 1 - i) % stride === 0)
    .map(([airC, fraction]): [number, number] => [roundTo(airC, 1), roundTo(fraction, 3)]);
  return {
    partLoad: byHeat.map(([heat, fraction]) => [heat, fraction / designEfficiency]),
    partLoadFrom: 'the part-load efficiency in ud_ind_od',
    byAir: { table, from: 'ud_ind_od' },
    assumed: [
      `its user-defined cycle is read at a salt temperature of ${design[SALT_C]} °C, with cooling at its design share of output. Below the table’s lowest load, efficiency is taken to fall no further.`,
    ],
  };
}

/**
 * Returns the output at minimum load, as a fraction of design output, from a least-squares line through the full-load
 * point. The part-load curve lies below the chord between its endpoints, so that chord would overestimate every
 * intermediate load.
 */
export function fitMinLoadOutput({ partLoad }: SamCycle, minLoadFraction: number, maxLoadFraction: number): number {
  const positions = range(LOAD_SAMPLE_COUNT + 1).map((i) => i / LOAD_SAMPLE_COUNT);
  const shortfalls = positions.map((position) => {
    const load = maxLoadFraction - position * (maxLoadFraction - minLoadFraction);
    return position * (maxLoadFraction - load * interpolate(partLoad, load));
  });
  return Math.max(0, maxLoadFraction - sum(shortfalls) / sum(positions.map((position) => position * position)));
}

export const hasUserDefinedCycle = (inputs: SamInputs): boolean => inputs.numberOr('pc_config', 0) === 1;

export function readSamCycle(name: string, inputs: SamInputs): SamCycle {
  if (hasUserDefinedCycle(inputs)) return readUserDefinedCycle(name, inputs);
  if (inputs.numberOr('pc_config', 0) === 0) return readSteamCycle(inputs);
  return {
    ...STEAM,
    assumed: [
      'its cycle is neither steam nor user-defined. It gets the part load of steam, and the same output at any air temperature.',
    ],
  };
}
