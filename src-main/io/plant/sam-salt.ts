// Recomputes SAM's results that depend on salt flow and volume, for cases that were exported without them.
import type { DerivedParameter, SamInputs } from './sam-inputs';

/** Solar salt between SAM's usual 290 and 574 °C. */
const SALT = { kJPerKgK: 1.507, kgPerM3: 1808 };
const AIR_C = 15;
const GRAVITY = 9.81;
/**
 * The Darcy friction factor in the tubes of SAM's default tower, and SAM's equivalent length of a panel's six bends, in
 * tube diameters.
 */
const TUBES = { friction: 0.022, bendBores: 152 };

/** Returns the number of receiver flow paths for SAM's `Flow_type`. */
const countFlowPaths = (flowType: number, panelCount: number): number =>
  flowType <= 4 ? 2 : flowType <= 8 ? 1 : panelCount / 2;

/** Returns the derived values by parameter path. A value is undefined if the case lacks one of its inputs. */
export function deriveSaltParameters(inputs: SamInputs): Record<string, DerivedParameter | undefined> {
  const temperatures = inputs.numbers('T_htf_cold_des', 'T_htf_hot_des');
  if (!temperatures) return {};
  const [coldC, hotC] = temperatures;
  const meanC = (coldC + hotC) / 2;
  const kJPerKg = SALT.kJPerKgK * (hotC - coldC);
  const cycleMW = inputs.number('P_ref') / inputs.number('design_eff');
  const deriveParameter = (
    description: string,
    names: string[],
    formula: (...values: number[]) => number,
  ): DerivedParameter | undefined => {
    const values = inputs.numbers(...names);
    return values && { value: formula(...values), from: `${description}: ${names.join(', ')}` };
  };

  /** Each hot and each cold tank loses heat through its wall and one end. */
  const computeTankLossMW = (
    hours: number,
    heightM: number,
    heelM: number,
    tankPairCount: number,
    wPerM2K: number,
  ): number => {
    const volumeM3 = (hours * cycleMW * 3.6e6) / kJPerKg / SALT.kgPerM3 / (1 - heelM / heightM);
    const floorM2 = volumeM3 / heightM / tankPairCount;
    const wallM2 = 2 * Math.sqrt(Math.PI * floorM2) * heightM;
    return (2 * tankPairCount * wPerM2K * (floorM2 + wallM2) * (meanC - AIR_C)) / 1e6;
  };
  const computePipeLossMW = (
    solarMultiple: number,
    towerM: number,
    lengthPerM: number,
    fixedLengthM: number,
    speedMS: number,
    wPerM2K: number,
  ): number => {
    const boreM2 = (1000 * solarMultiple * cycleMW) / kJPerKg / SALT.kgPerM3 / speedMS;
    return (wPerM2K * 2 * Math.sqrt(Math.PI * boreM2) * (towerM * lengthPerM + fixedLengthM) * (meanC - AIR_C)) / 1e6;
  };
  /** Pump power per MWt, from the tower's static head and the friction of one flow path's panels in series. */
  const computePumpMWePerMWt = (
    solarMultiple: number,
    towerM: number,
    heightM: number,
    diameterM: number,
    panelCount: number,
    tubeMM: number,
    wallMM: number,
    efficiency: number,
  ): number => {
    const pathCount = countFlowPaths(inputs.numberOr('Flow_type', 1), panelCount);
    const boreM = (tubeMM - 2 * wallMM) / 1000;
    const tubeCount = pathCount * Math.floor((1000 * Math.PI * diameterM) / tubeMM / panelCount);
    const speedMS =
      (1000 * solarMultiple * cycleMW) / kJPerKg / SALT.kgPerM3 / ((tubeCount * Math.PI * boreM ** 2) / 4);
    const panelJPerKg = (TUBES.friction * (heightM / boreM + TUBES.bendBores) * speedMS ** 2) / 2;
    return (GRAVITY * towerM + (panelJPerKg * panelCount) / pathCount) / efficiency / (1000 * kJPerKg);
  };
  return {
    'receiver.surfaceK': {
      value: 1.1 * (meanC + 273.15),
      from: '1.1 × the mean of T_htf_cold_des and T_htf_hot_des, in K',
    },
    'receiver.pumpMWePerMWt': deriveParameter(
      'the lift and the tubes’ friction',
      ['solarm', 'h_tower', 'rec_height', 'D_rec', 'N_panels', 'd_tube_out', 'th_tube', 'eta_pump'],
      computePumpMWePerMWt,
    ),
    'receiver.pipeLossMW': deriveParameter(
      'the pipes’ surface',
      ['solarm', 'h_tower', 'piping_length_mult', 'piping_length_const', 'u_riser', 'piping_loss_coefficient'],
      computePipeLossMW,
    ),
    'cycle.pumpMWePerMWt': deriveParameter(
      'the salt’s flow',
      ['pb_pump_coef'],
      (kJPerKgPumped) => kJPerKgPumped / kJPerKg,
    ),
    'storage.lossMW': deriveParameter(
      'the tanks’ surface',
      ['tshours', 'h_tank', 'h_tank_min', 'tank_pairs', 'u_tank'],
      computeTankLossMW,
    ),
  };
}
