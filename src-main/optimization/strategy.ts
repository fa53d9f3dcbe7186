import type { Plan } from '../model/plan';
import type { Playbook } from '../model/playbook';
import type { Scenario } from '../model/scenario';
import { followPlan, type Trajectory } from './trajectory';
import { followPlaybook } from './playbook/follow';
import { computeDiscountWeights, computeMeanCvar, type Problem } from './problem';

type OneOf<Cases> = {
  [K in keyof Cases]: Pick<Cases, K> & { [Other in Exclude<keyof Cases, K>]?: undefined };
}[keyof Cases];

/** A non-anticipative strategy: a fixed plan, or a playbook that reacts to the weather state and storage level. */
export type ImplementableStrategy = OneOf<{ plan: Plan; playbook: Playbook }>;

/** Any dispatch strategy, as plain JSON. `windowPlans` is perfect knowledge: one plan per scenario. */
export type Strategy =
  | (ImplementableStrategy & { windowPlans?: undefined })
  | { windowPlans: Plan[]; plan?: undefined; playbook?: undefined };

/** Returns only the `plan` or `playbook` property of an object. */
export function pickStrategy({ plan, playbook }: ImplementableStrategy): ImplementableStrategy {
  return plan ? { plan } : { playbook };
}

/** Simulates `strategy` in one of the problem's scenarios, subject to the operating limits. */
export function simulateScenarioStrategy(problem: Problem, strategy: Strategy, scenario: Scenario): Trajectory {
  if (strategy.playbook) return followPlaybook(problem, strategy.playbook, scenario);
  const plan = strategy.plan ?? strategy.windowPlans[problem.scenarios.indexOf(scenario)];
  return followPlan(problem, plan, scenario);
}

/** Returns the objective value of any strategy, equation (5). */
export function computeStrategyObjective(problem: Problem, strategy: Strategy): number {
  const { plantModel, objective } = problem;
  const weights = computeDiscountWeights(problem);
  const values = problem.scenarios.map((scenario) => {
    const { steps, finalState } = simulateScenarioStrategy(problem, strategy, scenario);
    const terminalValue = objective.storageValuePerMWh * (finalState.storageMWh - plantModel.storageMinMWh);
    return steps.reduce((value, { profit }, k) => value + weights[k] * profit, weights[steps.length] * terminalValue);
  });
  return computeMeanCvar(values, objective.riskWeight);
}
