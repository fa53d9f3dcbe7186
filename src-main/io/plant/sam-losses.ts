// SAM's loss factors, which are folded into plant parameters, and the settings that have no equivalent parameter.
import { CYCLE_PARAMETERS } from '../../model/components/cycle';
import { RECEIVER_PARAMETERS } from '../../model/components/receiver';
import { isObject, type DerivedParameter, type SamInputs } from './sam-inputs';

type Adjustment = 'adjust' | 'sf_adjust';

const REFERENCE_AIR_K = 288.15;

/** Returns one field of a loss table. SAM's versions write `adjust_KEY`, `adjust:KEY` or a table, and PySAM `KEY`. */
function getAdjustmentField(inputs: SamInputs, name: Adjustment, key: string): number {
  const flatName = [`${name}_${key}`, `${name}:${key}`, name.replace('adjust', key)].find((alias) => inputs.has(alias));
  const table = inputs.raw(name);
  return flatName ? inputs.number(flatName) : (isObject(table) && Number(table[key])) || 0;
}

export const getConstantLossPercent = (inputs: SamInputs, name: Adjustment): number =>
  getAdjustmentField(inputs, name, 'constant');

const hasVariableLoss = (inputs: SamInputs, name: Adjustment): boolean =>
  ['en_periods', 'en_timeindex', 'en_hourly'].some((key) => getAdjustmentField(inputs, name, key) > 0);

/** Returns true if the turbine's output schedule has a fraction other than 1 in a period that is scheduled. */
function hasOutputSchedule(inputs: SamInputs): boolean {
  const periods = new Set(['weekday_schedule', 'weekend_schedule'].flatMap((name) => inputs.getArray(name)));
  return inputs
    .getArray('f_turb_tou_periods')
    .some((fraction, index) => fraction !== 1 && (periods.size === 0 || periods.has(index + 1)));
}

/** Applies `hl_ffact` and a constant `adjust` to `parameters` in place. Returns the settings that are not imported. */
export function applySamLosses(inputs: SamInputs, parameters: Record<string, DerivedParameter | undefined>): string[] {
  const getParameter = (path: string, defaultValue: number): DerivedParameter =>
    parameters[path] ?? { value: defaultValue, from: 'the preset' };

  // Radiative and convective loss are both proportional to emissivity × (surfaceK⁴ − air⁴). Emissivity is at most 1.
  const heatLossFactor = inputs.numberOr('hl_ffact', 1);
  if (heatLossFactor < 1) {
    const { value, from } = getParameter('receiver.emissivity', RECEIVER_PARAMETERS.emissivity.default);
    parameters['receiver.emissivity'] = { value: value * heatLossFactor, from: `${from} × hl_ffact` };
  } else if (heatLossFactor > 1) {
    const { value, from } = getParameter('receiver.surfaceK', RECEIVER_PARAMETERS.surfaceK.default);
    parameters['receiver.surfaceK'] = {
      value: (heatLossFactor * (value ** 4 - REFERENCE_AIR_K ** 4) + REFERENCE_AIR_K ** 4) ** 0.25,
      from: `${from}, raised to multiply the heat loss by hl_ffact`,
    };
  }

  // ssc multiplies the output by (1 − adjust) after dispatch, so the heat balance and the rating do not change.
  const lossPercent = getConstantLossPercent(inputs, 'adjust');
  const isLossInRange = lossPercent >= 0 && lossPercent / 100 <= CYCLE_PARAMETERS.availabilityLoss.max;
  if (isLossInRange) parameters['cycle.availabilityLoss'] = { value: lossPercent / 100, from: 'adjust ÷ 100' };

  const isEnabled = (name: string): boolean => inputs.getArray(name).some((value) => value > 0);
  return Object.entries({
    'the field’s losses by hour or period (sf_adjust)': hasVariableLoss(inputs, 'sf_adjust'),
    'the plant’s availability losses by hour or period (adjust)': hasVariableLoss(inputs, 'adjust'),
    [`the plant’s availability loss of ${lossPercent}% (adjust)`]: !isLossInRange,
    'the balance of plant’s own use (bop_par)': isEnabled('bop_par'),
    'the turbine’s output fractions by period (f_turb_tou_periods)': hasOutputSchedule(inputs),
    'the turbine’s output fractions by step (timestep_load_fractions)': isEnabled('is_timestep_load_fractions'),
    'the receiver rating that replaces solarm (q_dot_rec_des_target)': isEnabled('is_calc_sm'),
  }).flatMap(([label, isPresent]) => (isPresent ? [label] : []));
}
