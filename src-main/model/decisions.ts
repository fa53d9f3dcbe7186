// The components' decisions in a playbook: which ones a plant has, their options, and the dispatch actions that they
// select.
import { COMPONENTS } from './components';
import { CYCLE } from './components/cycle';
import type { DecisionSpec } from './components/decision';
import {
  findStorageBand,
  getMinLoadPercent,
  createLoadOption,
  getMaxLoadPercent,
  DECISION_OPTIONS,
  type DecisionOption,
  type StorageBand,
  type Orders,
  type PlaybookStep,
  type Decision,
  type WeatherStateName,
} from './playbook';
import type { PlantModel } from './plant-model';
import type { DispatchAction } from './protection-rules';
import { getCurrentLoadMW, isInStandby, getCycleStart, type PlantState } from './state';

export const DECISION_SPECS: Record<Decision, DecisionSpec> = Object.assign(
  {},
  ...COMPONENTS.map(({ decisions }) => decisions),
);

/** Lists every decision: `leading` first, then the rest in component order. */
export const listDecisions = (...leading: Decision[]): Decision[] => [
  ...new Set([...leading, ...(Object.keys(DECISION_SPECS) as Decision[])]),
];

/** In the order in which a playbook is fitted. */
export const ALL_DECISIONS = listDecisions(
  'turbineOn',
  'follow',
  'turbineOff',
  'turbineWarm',
  'turbineCold',
  'receiverOn',
  'receiverStandby',
  'receiverOff',
);

export const listPlantDecisions = (plantModel: PlantModel, follows: boolean): Decision[] =>
  ALL_DECISIONS.filter((decision) => DECISION_SPECS[decision].has(plantModel, follows));

/**
 * Returns the bands of `decision`. If it is absent, returns those of its fallback decision, or else its passive order.
 */
export function getDecisionBands(orders: Orders, decision: Decision): readonly StorageBand[] {
  const bands = orders[decision];
  if (bands) return bands;
  const { otherwise } = DECISION_SPECS[decision];
  return otherwise ? getDecisionBands(orders, otherwise) : [{ fromPercent: 0, order: DECISION_OPTIONS[decision][0] }];
}

/**
 * Returns the candidate loads in percent: minimum (as 0), about a third of the way to full, and full. The middle one is
 * omitted if minimum load exceeds 80%.
 */
export function listLoadPercents({ plant: { cycle } }: PlantModel): number[] {
  const minPercent = (100 * cycle.minMW) / cycle.maxMW;
  return minPercent > 80 ? [0, 100] : [0, 5 * Math.round((2 * minPercent + 100) / 15), 100];
}

export const convertPercentToLoadMW = ({ plant: { cycle } }: PlantModel, percent: number): number =>
  percent >= 100 ? cycle.maxMW : Math.max(cycle.minMW, (percent / 100) * cycle.maxMW);

/** Lists the options that a fitted playbook may use for `decision`, in order of increasing storage level. */
export function listOrderedOptions(plantModel: PlantModel, decision: Decision): DecisionOption[] {
  if (decision !== 'turbineOn')
    return DECISION_SPECS[decision].orderedActions.map((i) => ({ order: DECISION_OPTIONS[decision][i] }));
  const percents = listLoadPercents(plantModel);
  return [
    { order: 'stop' },
    ...percents.flatMap((minPercent, i) =>
      percents.slice(i).map((maxPercent) => createLoadOption(minPercent, maxPercent)),
    ),
  ];
}

/** Returns the current load clamped to the load range of `option`, in MWt. */
export function clampLoadToOption(plantModel: PlantModel, option: DecisionOption, state: PlantState): number {
  const maxLoadMW = convertPercentToLoadMW(plantModel, getMaxLoadPercent(option));
  return Math.max(
    convertPercentToLoadMW(plantModel, getMinLoadPercent(option)),
    Math.min(maxLoadMW, getCurrentLoadMW(plantModel, state)),
  );
}

/** Returns whether `keepsLoad` applies: the turbine is generating, and has not just started. */
export const canHoldLoad = ({ cycle, loadMW }: PlantState): boolean => cycle.generating && loadMW !== 0;

const IDLE_ACTION: DispatchAction = {
  load: 'none',
  follows: false,
  receiver: false,
  heats: false,
  raisesLoad: false,
  offerMWe: undefined,
};

/**
 * Lists the Cartesian product of the components' action axes. The turbine's varies slowest, so that ties resolve to the
 * lower load.
 */
export function enumerateDispatchActions(
  plantModel: PlantModel,
  loadsMW: readonly number[],
  follows: boolean,
): DispatchAction[] {
  const axes = [...new Set([CYCLE, ...COMPONENTS])].map(
    ({ listActions }) => listActions?.(plantModel, loadsMW, follows) ?? [{}],
  );
  return axes.reduce<DispatchAction[]>(
    (actions, axis) =>
      actions.flatMap((dispatchAction) => axis.map((axisValue) => ({ ...dispatchAction, ...axisValue }))),
    [IDLE_ACTION],
  );
}

/**
 * Returns whether `dispatchAction` is consistent with `option`. Together, a step's options allow only the action of
 * `lookUpPlaybookAction`.
 */
export function isActionAllowed(
  plantModel: PlantModel,
  decision: Decision,
  option: DecisionOption,
  state: PlantState,
  dispatchAction: DispatchAction,
): boolean {
  const spec = DECISION_SPECS[decision];
  const requiredChoice = spec.obeyed(dispatchAction);
  const isConsistent =
    !spec.isAsked(plantModel, state) ||
    requiredChoice === null ||
    requiredChoice === (option.order !== DECISION_OPTIONS[decision][0]);
  if (decision !== 'turbineOn' || dispatchAction.load === 'none' || dispatchAction.follows) return isConsistent;
  return isConsistent && dispatchAction.load === clampLoadToOption(plantModel, option, state);
}

/**
 * Returns the storage level in percent of capacity, plus an epsilon so that a level on a band's lower edge falls in
 * that band.
 */
export const getStoragePercent = ({ plant }: PlantModel, state: PlantState): number =>
  (100 * state.storageMWh) / plant.storage.capacityMWh + 1e-9;

const START_DECISIONS = { hot: 'turbineOff', warm: 'turbineWarm', cold: 'turbineCold' } as const;

/** Returns whether the order of `decision` at `percent` differs from its passive one. */
const isActiveOrder = (orders: Orders, decision: Decision, percent: number): boolean =>
  findStorageBand(getDecisionBands(orders, decision), percent).order !== DECISION_OPTIONS[decision][0];

/**
 * Returns the playbook's action for `weatherState` and `state`. A unit that is starting or ready uses its running
 * decision.
 */
export function lookUpPlaybookAction(
  plantModel: PlantModel,
  step: PlaybookStep,
  weatherState: WeatherStateName,
  state: PlantState,
): DispatchAction {
  const orders = step.orders[weatherState];
  const percent = getStoragePercent(plantModel, state);
  const { cycle, receiver } = state;
  const turbineDecision =
    cycle.startStepsDone === 0 ? START_DECISIONS[getCycleStart(plantModel, cycle).kind] : 'turbineOn';
  const receiverDecision =
    receiver.startStepsDone === 0 ? 'receiverOff' : isInStandby(receiver) ? 'receiverStandby' : 'receiverOn';
  const holdsLoad = step.keepsLoad === true && canHoldLoad(state);
  const isTurbineOn = holdsLoad || isActiveOrder(orders, turbineDecision, percent);
  const follows = isTurbineOn && orders.follow !== undefined && isActiveOrder(orders, 'follow', percent);
  const loadMW = holdsLoad
    ? getCurrentLoadMW(plantModel, state)
    : clampLoadToOption(plantModel, findStorageBand(orders.turbineOn, percent), state);
  return {
    load: !isTurbineOn ? 'none' : follows ? plantModel.plant.cycle.maxMW : loadMW,
    follows,
    receiver: isActiveOrder(orders, receiverDecision, percent),
    heats: orders.heater !== undefined && isActiveOrder(orders, 'heater', percent),
    raisesLoad: step.raisesLoad,
    offerMWe: step.offerMWe,
    offerBinds: step.offerBinds,
  };
}
