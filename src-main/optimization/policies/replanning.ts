// Rolling-horizon policies: fix the set-points for `replanHours`, then replan.
import { range } from '../../util/numbers';
import type { Plan } from '../../model/plan';
import { sliceScenario, type Scenario } from '../../model/scenario';
import type { PlantState } from '../../model/state';
import { MAX_ANALOGUE_COUNT } from '../../weather/site-history';
import { chooseAnalogues, computeRecentPriceLevel } from '../../weather/analogues';
import { withKnownPrices } from '../../weather/expected-prices';
import { findTypicalProfile } from '../../weather/medoids';
import { withPriceCap } from '../../weather/price-cap';
import { joinTrajectories, type Trajectory } from '../trajectory';
import { solveDeterministicPlan } from '../perfect-knowledge/best-plan';
import { toPaperProblem } from '../nearest-plant';
import type { Problem } from '../problem';
import { runChain } from '../annealing/chain';
import { createRound, scaleRounds, type Effort } from '../annealing/effort';
import { createFirstStageProblem, withTerminalValues, type ScenarioWithTerminalValues } from '../annealing/first-stage';
import { searchPlan } from '../annealing/search';
import { computeDefaultStorageValue } from '../storage-value';
import { followProtectedPlan } from './guarded-plan';
import type { Policy, PolicyContext } from './policy';

/** The set-point change penalty. It is higher than a study's, to avoid overfitting to few scenarios. */
export const ROLLING_EDGE_COST = 1.5e-4;
/** Far smaller than the schedule of a single plan, because a back-test solves hundreds. */
const ROUNDS = [createRound(3, 2000, 1.5e-3, 1e-4), createRound(1, 4000, 2e-4, 1e-5)];
const EFFORT_FACTORS: Record<Effort, number> = { quick: 0.5, default: 1, thorough: 4 };

const getReplanSteps = ({ options, plantModel }: PolicyContext): number =>
  Math.round(options.replanHours / plantModel.stepHours);

/** Creates the problem at step `now`, approximated in the paper's model. */
function createProblemAt(context: PolicyContext, now: number, initial: PlantState, scenarios: Scenario[]): Problem {
  const { plantModel, options, siteHistory } = context;
  const { riskWeight, discountPerHour } = options;
  const objective = {
    discountPerHour,
    riskWeight,
    storageValuePerMWh: computeDefaultStorageValue(plantModel, scenarios),
  };
  return toPaperProblem({
    plantModel,
    scenarios,
    initial,
    upperBounds: context.getUpperBounds(now, siteHistory.steps),
    objective,
  });
}

/**
 * Creates a policy that follows each plan from `decide` in the actual weather, under the protection rules, until the
 * next replan.
 */
function createReplanningPolicy(
  context: PolicyContext,
  decide: (now: number, state: PlantState) => Plan | Promise<Plan>,
): Policy {
  const replanSteps = getReplanSteps(context);
  return {
    async runDay(now, day, state) {
      const trajectories: Trajectory[] = [];
      for (let k = 0; k < day.thermalMW.length; k += replanSteps) {
        const plan = await decide(now + k, state);
        const prices = context.expectedPrices(now + k, replanSteps);
        const setup = {
          plantModel: context.plantModel,
          initial: state,
          upperBounds: context.getUpperBounds(now + k, replanSteps),
        };
        trajectories.push(followProtectedPlan(setup, plan, sliceScenario(day, k, k + replanSteps), prices));
        state = trajectories[trajectories.length - 1].finalState;
      }
      return joinTrajectories(trajectories);
    },
  };
}

/** Returns the first steps of the historical periods whose preceding hours resemble those before `now`. */
export function selectAnalogueStarts(
  { siteHistory, options }: PolicyContext,
  now: number,
  steps: number,
  weightOf?: (start: number) => number,
): number[] {
  const { history } = siteHistory;
  const weatherEvidence = {
    observedDniWM2: history.observedBefore(now),
    recentPrice: siteHistory.pricesUncertain ? computeRecentPriceLevel(history, now) : undefined,
    weightOf,
  };
  const starts = siteHistory.season(now, steps);
  return chooseAnalogues({ history, now, steps, starts, weatherEvidence, most: MAX_ANALOGUE_COUNT, seed: options.seed })
    .starts;
}

export function createScenarioSearchPolicy(context: PolicyContext): Policy {
  const { siteHistory, options } = context;
  const replanSteps = getReplanSteps(context);
  const rounds = scaleRounds(ROUNDS, EFFORT_FACTORS[options.effort]);
  const terminalValueCache = new Map<number, ScenarioWithTerminalValues>();
  let cacheCeilingKey = '';
  return createReplanningPolicy(context, async (now, state) => {
    const starts = selectAnalogueStarts(context, now, siteHistory.steps);
    const published = context.publishedAt(now);
    const problem = createProblemAt(
      context,
      now,
      state,
      starts.map((start) =>
        withKnownPrices(withPriceCap(siteHistory.scenario(start, now), options.priceCap), published),
      ),
    );
    // PV on a shared grid connection changes the cycle's upper bounds from day to day.
    const upperBounds =
      context.plantModel.plant.pv || context.plantModel.minDownSteps
        ? problem.upperBounds.cycleMW.slice(replanSteps).join()
        : '';
    if (upperBounds !== cacheCeilingKey) terminalValueCache.clear();
    cacheCeilingKey = upperBounds;
    // An analogue is reused on many days, and its terminal values are valid while its prices are unchanged.
    const scenarios = problem.scenarios.map((scenario, i) => {
      const cached = terminalValueCache.get(starts[i]);
      const valuedScenario = cached?.price.every((price, k) => price === scenario.price[k])
        ? cached
        : withTerminalValues(problem, scenario, replanSteps);
      terminalValueCache.set(starts[i], valuedScenario);
      return valuedScenario;
    });
    const stage = createFirstStageProblem({ ...problem, scenarios }, replanSteps);
    return (await searchPlan({ ...stage, rounds, seed: options.seed + now, edgeCost: ROLLING_EDGE_COST }, runChain))
      .plan;
  });
}

export function createTypicalDayPolicy(context: PolicyContext): Policy {
  const { siteHistory, options } = context;
  const { history, steps } = siteHistory;
  const { stepsPerDay } = history;
  let typical = { day: NaN, start: NaN };
  return createReplanningPolicy(context, (now, state) => {
    const day = history.dayOf(now);
    if (day !== typical.day) {
      const starts = siteHistory.season(day * stepsPerDay);
      const days = starts.map((start) => history.read('thermalMW', start, stepsPerDay));
      typical = { day, start: starts[findTypicalProfile(days, options.medoids)] };
    }
    const { thermalMW, outputFactor, pvMWe } = history.conditions(typical.start, stepsPerDay);
    const repeatDaily = (values: number[]): number[] =>
      range(steps).map((k) => values[(now - day * stepsPerDay + k) % stepsPerDay]);
    const scenario = {
      label: 'typical day',
      thermalMW: repeatDaily(thermalMW),
      ...(outputFactor && { outputFactor: repeatDaily(outputFactor) }),
      ...(pvMWe && { pvMWe: repeatDaily(pvMWe) }),
      ...context.expectedPrices(now, steps),
    };
    const problem = createProblemAt(context, now, state, [scenario]);
    return solveDeterministicPlan(problem, problem.scenarios[0]);
  });
}
