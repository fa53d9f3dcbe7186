import { range } from '../../util/numbers';
import type { Random } from '../../util/random';
import type { Plan } from '../../model/plan';
import { getStepCount, type Problem } from '../problem';

/**
 * Creates a random initial plan: collect where enough scenarios are sunny; run at full load at high prices, and
 * otherwise at a constant day or night load.
 */
export function createRandomStartPlan(problem: Problem, random: Random): Plan {
  const { scenarios, plantModel } = problem;
  const { receiver, cycle } = plantModel.plant;
  const steps = range(getStepCount(problem));
  const averageOverScenarios = (value: (i: number) => number): number =>
    scenarios.reduce((total, _, i) => total + value(i), 0) / scenarios.length;
  const sunnyFraction = steps.map((k) =>
    averageOverScenarios((i) => Number(scenarios[i].thermalMW[k] >= receiver.minMW)),
  );
  const price = steps.map((k) => averageOverScenarios((i) => scenarios[i].price[k]));
  const sunnyThreshold = Math.max(...sunnyFraction) * (0.2 + 0.6 * random());
  const highPriceThreshold = price.toSorted((a, b) => b - a)[Math.floor(steps.length * (0.05 + 0.3 * random()))];
  const minPrice = Math.min(...price);
  const [dayMW, nightMW] = [random(), random() ** 3].map((share) => cycle.minMW + share * (cycle.maxMW - cycle.minMW));
  const runsAtNight = random() < 0.6;
  const getLoad = (k: number): number => {
    if (price[k] >= highPriceThreshold && price[k] > minPrice) return cycle.maxMW;
    return sunnyFraction[k] > sunnyThreshold ? dayMW : runsAtNight ? nightMW : 0;
  };
  return {
    receiverMW: steps.map((k) => (sunnyFraction[k] > sunnyThreshold ? receiver.maxMW : 0)),
    cycleMW: steps.map(getLoad),
  };
}

/** Returns `first` before `step` and `second` from `step` onwards. */
export function splicePlans(first: Plan, second: Plan, step: number): Plan {
  return {
    receiverMW: [...first.receiverMW.slice(0, step), ...second.receiverMW.slice(step)],
    cycleMW: [...first.cycleMW.slice(0, step), ...second.cycleMW.slice(step)],
  };
}
