// The power that a SAM case's condenser uses at its design point, for cases that were exported without that result.
// The constants are those of `ACC` and `evap_tower` in SAM's simulation core (github.com/NREL/ssc, tcs/sam_csp_util.cpp).
import type { DerivedParameter, SamInputs } from './sam-inputs';

/** SAM's `CT`. */
export const COOLING = { wet: 1, dry: 2 };

const AIR = { jPerKgK: 1005, gasJPerKgK: 287 };
const WATER = { jPerKgK: 4180, kgPerM3: 997 };
/** The outlet air is `approachK` below the steam temperature. */
const DRY = { approachK: 1, fanEfficiency: 0.85 * 0.97 };
const WET = { pumpPa: 37_000, fanRatio: 1.0025, airPerWater: 1.01, efficiency: 0.8 * 0.75 };

const computeFanWorkJPerKg = (airC: number, pressureRatio: number): number =>
  AIR.jPerKgK * (airC + 273.15) * (pressureRatio ** (AIR.gasJPerKgK / AIR.jPerKgK) - 1);

const computeDryCoolingPowerRatio = (airC: number, differenceK: number, pressureRatio: number): number =>
  computeFanWorkJPerKg(airC, pressureRatio) / DRY.fanEfficiency / (AIR.jPerKgK * (differenceK - DRY.approachK));

function computeWetCoolingPowerRatio(airC: number, riseK: number): number {
  const jPerKgOfWater = WET.pumpPa / WATER.kgPerM3 + WET.airPerWater * computeFanWorkJPerKg(airC, WET.fanRatio);
  return jPerKgOfWater / WET.efficiency / (WATER.jPerKgK * riseK);
}

/**
 * Returns the condenser's design power as a fraction of gross output, or undefined if the case lacks a required input.
 */
export function computeCondenserLoad(inputs: SamInputs): DerivedParameter | undefined {
  const [description, names, computePowerRatio]: [string, string[], (...values: number[]) => number] =
    inputs.numberOr('CT', COOLING.dry) === COOLING.wet
      ? ['the cooling tower’s pumps and fans', ['T_amb_des', 'dT_cw_ref'], computeWetCoolingPowerRatio]
      : ['the condenser’s fans', ['T_amb_des', 'T_ITD_des', 'P_cond_ratio'], computeDryCoolingPowerRatio];
  const values = inputs.numbers(...names);
  const rejectedPerGross = 1 / inputs.number('design_eff') - 1;
  return (
    values && { value: rejectedPerGross * computePowerRatio(...values), from: `${description}: ${names.join(', ')}` }
  );
}
