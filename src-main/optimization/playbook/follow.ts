import { classifyWeatherState, type Playbook, type WeatherStateName } from '../../model/playbook';
import { lookUpPlaybookAction } from '../../model/decisions';
import type { Scenario } from '../../model/scenario';
import { applyProtectionRules } from '../../model/protection-rules';
import { runStepwise, type Trajectory, type SimulationSetup } from '../trajectory';

export interface PlaybookTrajectory extends Trajectory {
  /** The sky class observed at the start of each step. */
  skies: WeatherStateName[];
}

/**
 * Simulates a playbook in `scenario`, which starts `from` simulation steps after the playbook. The playbook's steps
 * wrap around at the end.
 */
export function followPlaybook(
  setup: SimulationSetup,
  { steps, firstSky, stepMinutes, fullLoadAbovePrice = Infinity }: Playbook,
  scenario: Scenario,
  { from = 0, sky = firstSky, lastPrice = NaN }: { from?: number; sky?: WeatherStateName; lastPrice?: number } = {},
): PlaybookTrajectory {
  const { plantModel } = setup;
  const skies: WeatherStateName[] = [];
  const trajectory = runStepwise(setup, scenario, (k, state, upperBounds) => {
    const step = steps[Math.floor(((from + k) * 60 * plantModel.stepHours) / stepMinutes + 1e-9) % steps.length];
    skies.push((sky = classifyWeatherState(step.skyLimits, scenario.seenDniWM2?.[k], sky)));
    const action = lookUpPlaybookAction(plantModel, step, sky, state);
    const isSpike = (k > 0 ? scenario.price[k - 1] : lastPrice) > fullLoadAbovePrice;
    if (isSpike && state.cycle.startStepsDone > 0) Object.assign(action, { load: 'full', follows: false });
    return applyProtectionRules(plantModel, state, action, upperBounds);
  });
  return { ...trajectory, skies };
}
