// Simulates a plan in its scenarios. Only the command line and workers call this; screens render what it returns.
import { clamp, findMaxIndex, range, roundTo, sum } from '../../util/numbers';
import { DAY_MS, toLocalTime, MINUTE_MS } from '../../util/time';
import type { Trajectory } from '../../optimization/trajectory';
import { getStepNetMWe } from '../../optimization/day-ahead-offer';
import { simulateScenarioStrategy, type ImplementableStrategy } from '../../optimization/strategy';
import { isTimedMode, classifyUnitMode } from '../../model/modes';
import type { Plan, Unit } from '../../model/plan';
import { computeOvercastPvMWe } from '../../model/pv';
import type { PlantModel } from '../../model/plant-model';
import { sliceScenario, type Scenario } from '../../model/scenario';
import type { StepResult } from '../../model/simulator';
import { getCycleStart, type UnitState } from '../../model/state';
import { computeTotals } from '../../model/totals';
import { computeQuantileBands } from '../outcomes/quantile-bands';
import { createOperatorSheet, type OperatorSheet } from '../outcomes/operator-sheet';
import { computeOutcome, type Outcome } from '../outcomes/outcome';
import { createSiteClock } from './site-clock';
import { buildDayAheadSchedule, listOfferIntervalMinutes } from './day-ahead-schedule';
import { formatPlanTimeZone } from './findings';
import { tracksTurbineHours } from './plant-state';
import type { NowRequest } from './request';
import {
  getRecommendedStrategy,
  getPlanDate,
  getPlanStepStartMs,
  getPlanStepCount,
  formatPlanStepTime,
  type NowPlan,
  type NowResult,
} from './result';
import { createReportingProblem } from './planning-context';
import type { OfferInterval } from './schema';

/** The result of one strategy over all scenarios. */
export interface StrategyEvaluation {
  name: 'Playbook' | 'Fixed plan';
  outcome: Outcome;
  /** The storage level by scenario, at the end of each step. */
  storageMWh: number[][];
}

export type ExpectedState = Pick<NowRequest, 'storageMWh' | 'receiver' | 'cycle'>;

/** Every field except `fixed` is for the recommended strategy. */
export interface NowSimulation {
  leading: StrategyEvaluation;
  fixed?: StrategyEvaluation & { sheet: OperatorSheet };
  typicalIndex: number;
  typical: Trajectory;
  /**
   * The typical scenario without sun from `fromStep` until midnight, for the first sunny step and each whole hour after
   * it.
   */
  clouded: { fromStep: number; trajectory: Trajectory }[];
  /** The day-ahead schedule, by interval length in minutes. */
  declarations: Record<number, OfferInterval[]>;
  /** After each step, in the scenario whose storage level is then the median. */
  expectedStates: ExpectedState[];
}

export type SimulatedPlan = NowResult & NowSimulation;

/** Returns the evaluation of `strategy`, and its trajectory in each scenario. */
export function simulateStrategy(plan: NowPlan, strategy: ImplementableStrategy): [StrategyEvaluation, Trajectory[]] {
  const problem = createReportingProblem(plan);
  const trajectories = plan.scenarios.map((scenario) => simulateScenarioStrategy(problem, strategy, scenario));
  const outcome = computeOutcome(trajectories.map(({ steps }) => computeTotals(problem.plantModel, steps)));
  const storageMWh = trajectories.map(({ steps }) => steps.map((step) => step.storageMWh));
  return [{ name: strategy.playbook ? 'Playbook' : 'Fixed plan', outcome, storageMWh }, trajectories];
}

/** Returns the index of the scenario whose storage level and net output are closest to the medians. Day 1 counts double. */
function findTypicalIndex({ inputs }: NowPlan, { storageMWh }: StrategyEvaluation, trajectories: Trajectory[]): number {
  const { storage, cycle } = inputs.plant;
  const medianMWh = computeQuantileBands(storageMWh).median;
  const medianMWe = computeQuantileBands(trajectories.map(({ steps }) => steps.map(getStepNetMWe))).median;
  const stepsPerDay = DAY_MS / MINUTE_MS / inputs.settings.stepMinutes;
  const getDistance = (step: StepResult, index: number): number =>
    (index < stepsPerDay ? 2 : 1) *
    (Math.abs(step.storageMWh - medianMWh[index]) / storage.capacityMWh +
      Math.abs(getStepNetMWe(step) - medianMWe[index]) / cycle.maxGrossMWe);
  return findMaxIndex(trajectories.map(({ steps }) => -sum(steps.map(getDistance))));
}

/** Removes the direct sun from steps [`from`, `to`), and limits any PV to `getOvercastMWe`. Readings lag by one step. */
export function removeSun(
  scenario: Scenario,
  from: number,
  to: number,
  getOvercastMWe: (step: number) => number = () => 0,
): Scenario {
  return {
    ...scenario,
    thermalMW: scenario.thermalMW.map((mw, step) => (step >= from && step < to ? 0 : mw)),
    pvMWe: scenario.pvMWe?.map((mwe, step) => (step >= from && step < to ? Math.min(mwe, getOvercastMWe(step)) : mwe)),
    seenDniWM2: scenario.seenDniWM2?.map((dni, step) => (step > from && step <= to ? 0 : dni)),
  };
}

function simulateCloud(plan: NowPlan, scenario: Scenario): NowSimulation['clouded'] {
  const { plant, site, settings } = plan.inputs;
  const hasSun = range(getPlanStepCount(plan)).map((step) =>
    plan.scenarios.some(({ thermalMW }) => thermalMW[step] > 0),
  );
  const firstStep = hasSun.indexOf(true);
  if (firstStep < 0) return [];
  const { hour } = toLocalTime(getPlanStepStartMs(plan, firstStep), site.utcOffsetHours);
  const midnightStep = Math.min(hasSun.length, firstStep + Math.round(((24 - hour) * 60) / settings.stepMinutes));
  const getOvercastMWe = (step: number): number =>
    plant.pv ? computeOvercastPvMWe(plant.pv, site, getPlanStepStartMs(plan, step + 0.5)) : 0;
  const [problem, clock] = [createReportingProblem(plan), createSiteClock(plan.inputs)];
  return range(hasSun.lastIndexOf(true, midnightStep - 1) + 1)
    .filter((step) => step === firstStep || (step > firstStep && clock.hour(getPlanStepStartMs(plan, step)) % 1 === 0))
    .map((fromStep) => ({
      fromStep,
      trajectory: simulateScenarioStrategy(
        problem,
        getRecommendedStrategy(plan),
        removeSun(scenario, fromStep, midnightStep, getOvercastMWe),
      ),
    }));
}

/** Converts a trajectory's final state to the fields in which an operator enters it. */
function toEnteredState(plantModel: PlantModel, { finalState, steps }: Trajectory): ExpectedState {
  const { storageMWh, receiver, cycle } = finalState;
  const toEntry = <U extends Unit>(unit: U, state: UnitState): Pick<NowRequest[U], 'mode' | 'startedMinutesAgo'> => {
    const mode = classifyUnitMode(plantModel, unit, state);
    const stepCount = mode === 'starting' ? state.startStepsDone : isTimedMode(mode) ? Number(state.forSteps) : 0;
    return { mode, startedMinutesAgo: Math.round(stepCount * plantModel.stepHours * 60) };
  };
  const forSteps =
    cycle.startStepsDone > 0 && !cycle.generating ? getCycleStart(plantModel, cycle).afterSteps : cycle.forSteps;
  const { minMW, maxMW } = plantModel.plant.cycle;
  return {
    storageMWh: clamp(Math.round(storageMWh), plantModel.storageMinMWh, plantModel.plant.storage.capacityMWh),
    receiver: toEntry('receiver', receiver),
    cycle: {
      ...toEntry('cycle', cycle),
      ...(tracksTurbineHours(plantModel.plant) &&
        forSteps !== undefined && { forHours: forSteps * plantModel.stepHours }),
      loadMW: cycle.generating ? clamp(roundTo(steps[steps.length - 1].loadMW, 1), minMW, maxMW) : null,
    },
  };
}

function listExpectedStates(plan: NowPlan, { storageMWh }: StrategyEvaluation): ExpectedState[] {
  const problem = createReportingProblem(plan);
  return range(getPlanStepCount(plan)).map((step) => {
    const sorted = range(storageMWh.length).sort((a, b) => storageMWh[a][step] - storageMWh[b][step]);
    const scenario = sliceScenario(plan.scenarios[sorted[sorted.length >> 1]], 0, step + 1);
    return toEnteredState(
      problem.plantModel,
      simulateScenarioStrategy(problem, getRecommendedStrategy(plan, step + 1), scenario),
    );
  });
}

function createSheet(nowPlan: NowPlan, plan: Plan): OperatorSheet {
  const { inputs, startMs, request, scenarios } = nowPlan;
  return createOperatorSheet({
    ...{ planId: 'search', name: 'Fixed plan', plan },
    problem: createReportingProblem(nowPlan),
    limits: request.limits,
    evidence: `${scenarios.length} ${inputs.synthetic ? 'synthetic ' : ''}scenarios`,
    calendar: {
      startHour: createSiteClock(inputs).hour(startMs),
      startDate: getPlanDate(nowPlan),
      timeOf: (step) => formatPlanStepTime(nowPlan, step),
      clockNote: formatPlanTimeZone(nowPlan),
    },
  });
}

/** Simulates the strategies of `plan`. `expectedStates` is quadratic in the step count, so it is empty unless requested. */
export function simulateNow({ plan, withStates }: { plan: NowResult; withStates?: boolean }): NowSimulation {
  const [leading, trajectories] = simulateStrategy(plan, getRecommendedStrategy(plan));
  const typicalIndex = findTypicalIndex(plan, leading, trajectories);
  const intervals = listOfferIntervalMinutes(plan.inputs.settings.stepMinutes);
  return {
    leading,
    fixed: plan.plan && { ...simulateStrategy(plan, { plan: plan.plan })[0], sheet: createSheet(plan, plan.plan) },
    typicalIndex,
    typical: trajectories[typicalIndex],
    clouded: simulateCloud(plan, plan.scenarios[typicalIndex]),
    declarations: Object.fromEntries(
      intervals.map((minutes) => [minutes, buildDayAheadSchedule(plan, trajectories, minutes)]),
    ),
    expectedStates: withStates ? listExpectedStates(plan, leading) : [],
  };
}

/** Returns `plan` with its simulation, computed on the calling thread. */
export const addSimulation = (plan: NowResult, withStates = false): SimulatedPlan => ({
  ...plan,
  ...simulateNow({ plan, withStates }),
});
