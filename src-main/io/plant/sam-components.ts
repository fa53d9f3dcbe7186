// The optional components of a SAM case: PV, an electric heater and a grid connection limit.
import { mean } from '../../util/numbers';
import { formatNumber } from '../../util/table';
import { GRID_PARAMETERS } from '../../model/components/grid';
import type { ValuesByPath } from '../../model/components/parameter';
import { PV_PARAMETERS } from '../../model/components/pv';
import type { DerivedParameter, SamInputs } from './sam-inputs';

export interface SamComponents {
  /** By parameter path. */
  parameters: Record<string, DerivedParameter>;
  choices: ValuesByPath;
  /** Settings of the case that the plant model cannot represent. */
  leftOut: string[];
  carried: string[];
  warnings: string[];
}

/** SAM writes a value such as 1e38 for no limit. */
const NO_LIMIT_MW = 1e6;

/** `minGrossMWe` is the turbine's output at minimum load. */
export function readSamComponents(inputs: SamInputs, minGrossMWe: number): SamComponents {
  const components: SamComponents = { parameters: {}, choices: {}, leftOut: [], carried: [], warnings: [] };
  const { parameters } = components;

  const pvProfileMWe = inputs.getArray('pv_generation_profile');
  const peakMWe = pvProfileMWe.reduce((max, powerMWe) => Math.max(max, powerMWe), 0);
  const { acMW, dcMW } = PV_PARAMETERS;
  if (peakMWe >= acMW.min && peakMWe <= acMW.max) {
    const dcRatio = dcMW.default / acMW.default;
    parameters['pv.acMW'] = { value: peakMWe, from: 'the peak of pv_generation_profile' };
    parameters['pv.dcMW'] = { value: dcRatio * peakMWe, from: `${dcRatio} × the peak of pv_generation_profile` };
    components.warnings.push(
      `pv_generation_profile sets only the PV’s rating, ${formatNumber(peakMWe, 1)} MWe. Its output is calculated from the weather, for trackers with a DC/AC ratio of ${dcRatio}. Compare the yield with the profile’s ${formatNumber(mean(pvProfileMWe) * 8.76, 1)} GWh a year.`,
    );
  } else if (peakMWe !== 0)
    components.leftOut.push(
      `the PV (pv_generation_profile), whose peak is not from ${acMW.min} to ${formatNumber(acMW.max)} MWe`,
    );

  if (inputs.numberOr('is_parallel_htr', 0) > 0) {
    const [multiple, ratedMWe, cycleEfficiency] = inputs.numbers('heater_mult', 'P_ref', 'design_eff') ?? [];
    if (multiple === undefined)
      components.leftOut.push('the electric heater (is_parallel_htr), which has no heater_mult');
    else {
      // SAM versions without this input assume 100% efficiency.
      const efficiency = inputs.numberOr('heater_efficiency', 100) / 100;
      parameters['heater.efficiency'] = { value: efficiency, from: 'heater_efficiency ÷ 100' };
      parameters['heater.maxMWe'] = {
        value: (multiple * ratedMWe) / cycleEfficiency / efficiency,
        from: 'heater_mult × P_ref ÷ design_eff ÷ its efficiency',
      };
      components.choices['heater.fromGrid'] = true;
      components.carried.push(
        'The heater draws from the grid. Unlike SAM’s, it has no start or least load, and may run beside the turbine.',
      );
    }
  }

  if (inputs.numberOr('enable_interconnection_limit', 0) > 0) {
    const limitMWe = inputs.numberOr('grid_interconnection_limit_kwac', NaN) / 1000;
    if (limitMWe >= minGrossMWe && limitMWe <= GRID_PARAMETERS.exportMWe.max)
      parameters['grid.exportMWe'] = { value: limitMWe, from: 'grid_interconnection_limit_kwac ÷ 1000' };
    else if (!(limitMWe >= minGrossMWe))
      components.leftOut.push(
        'the interconnection limit (grid_interconnection_limit_kwac), which is missing or under the turbine’s minimum load',
      );
  }
  if (inputs.getArray('grid_curtailment').some((limitMW) => limitMW < NO_LIMIT_MW))
    components.leftOut.push('the grid’s limits by hour (grid_curtailment)');
  return components;
}
