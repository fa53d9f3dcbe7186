// The policy that follows the active playbook.
import type { WeatherStateName } from '../../model/playbook';
import { sliceScenario, type Scenario } from '../../model/scenario';
import type { PlantState } from '../../model/state';
import { joinTrajectories, type Trajectory } from '../trajectory';
import { followPlaybook } from '../playbook/follow';
import { DEFAULT_SKY } from '../playbook/create-playbook';
import type { PlaybookCalendar } from './playbook-calendar';
import type { Policy, PolicyContext } from './policy';

/**
 * Simulates the calendar's playbooks in a scenario that starts at step `now`. With `at`, uses the playbooks as known at
 * that step.
 */
export function followCalendar(
  context: PolicyContext,
  calendar: PlaybookCalendar,
  { now, at, state, sky }: { now: number; at?: number; state: PlantState; sky: WeatherStateName },
  scenario: Scenario,
): Trajectory & { sky: WeatherStateName } {
  const { plantModel } = context;
  const trajectories: Trajectory[] = [];
  for (let k = 0; k < scenario.thermalMW.length;) {
    const { playbook, from, until } = calendar(now + k, at);
    const segment = sliceScenario(scenario, k, until - now);
    const steps = segment.thermalMW.length;
    const setup = { plantModel, initial: state, upperBounds: context.getUpperBounds(now + k, steps) };
    const lastPrice = k > 0 ? scenario.price[k - 1] : context.siteHistory.history.read('price', now - 1, 1)[0];
    const trajectory = followPlaybook(setup, playbook, segment, { from: now + k - from, sky, lastPrice });
    [state, sky] = [trajectory.finalState, trajectory.skies[steps - 1]];
    trajectories.push(trajectory);
    k += steps;
  }
  return { ...joinTrajectories(trajectories), sky };
}

/** Receives the state at the time of the day-ahead offer. */
export type OfferCallback = (now: number, state: PlantState, sky: WeatherStateName) => void;

/** Creates the playbook policy. `onOfferTime` is called daily, `offerStep` steps after midnight. */
export function createPlaybookPolicy(
  context: PolicyContext,
  calendar: PlaybookCalendar,
  offerStep = 0,
  onOfferTime?: OfferCallback,
): Policy {
  let sky = DEFAULT_SKY;
  return {
    runDay(now, day, state) {
      const segment = (from: number, to?: number): Trajectory => {
        const trajectory = followCalendar(
          context,
          calendar,
          { now: now + from, state, sky },
          sliceScenario(day, from, to),
        );
        [state, sky] = [trajectory.finalState, trajectory.sky];
        return trajectory;
      };
      const before = offerStep > 0 ? [segment(0, offerStep)] : [];
      onOfferTime?.(now + offerStep, state, sky);
      return joinTrajectories([...before, segment(offerStep)]);
    },
  };
}
