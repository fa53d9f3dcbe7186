// Formats a playbook's orders in one step for the control room. The text derives from the simulator's set-points.
import { roundTo } from '../../util/numbers';
import { formatExact, formatNumber } from '../../util/table';
import type { StepBounds } from '../../model/limits';
import { findStorageBand, type PlaybookStep, type Decision, type WeatherStateName } from '../../model/playbook';
import {
  getDecisionBands,
  lookUpPlaybookAction,
  DECISION_SPECS,
  listPlantDecisions,
  canHoldLoad,
  getStoragePercent,
} from '../../model/decisions';
import { computeGrossPowerMWe, TOLERANCE, type PlantModel } from '../../model/plant-model';
import { computeDrawableMW, applyProtectionRules, type DispatchAction } from '../../model/protection-rules';
import type { SetPoints } from '../../model/step-types';
import {
  countRemainingStartSteps,
  isReceiverFilled,
  isWithinMinDownTime,
  isWithinMinUpTime,
  getCurrentLoadMW,
  isInStandby,
  getCycleStart,
  type PlantState,
} from '../../model/state';
import { formatCardOption } from './card-rows';
import { formatPowerMWe } from './power-text';

export interface OrderContext {
  plantModel: PlantModel;
  step: PlaybookStep;
  sky: WeatherStateName;
  state: PlantState;
  upperBounds: StepBounds;
  /** The last DNI reading, if known. */
  dniWM2?: number;
}

export interface UnitOrder {
  unit: string;
  order: string;
  /** The table entry or protection rule that produces the order. */
  reason: string;
}

interface ResolvedOrderContext extends OrderContext {
  dispatchAction: DispatchAction;
  setPoints: SetPoints;
}

/** Returns text such as `With the tank at least 45% and under 80%, the table orders “start”.` */
function explainTableOrder(
  { plantModel, step, sky, state }: ResolvedOrderContext,
  question: Decision,
  actionLabel?: string,
): string {
  const bands = getDecisionBands(step.orders[sky], question);
  const percent = getStoragePercent(plantModel, state);
  const band = findStorageBand(bands, percent);
  const next = bands[bands.indexOf(band) + 1];
  const span = [band.fromPercent > 0 && `at least ${band.fromPercent}%`, next && `under ${next.fromPercent}%`].filter(
    Boolean,
  );
  const level = span.length ? `With the tank ${span.join(' and ')}` : 'At any level of the tank';
  return `${level}, ${actionLabel ? `the table orders “${actionLabel}”` : 'the table orders no change'}.`;
}

/** Returns the decision that applies to `unit` in its current mode. */
const findUnitDecision = ({ plantModel, state }: ResolvedOrderContext, unit: string): Decision =>
  listPlantDecisions(plantModel, false).find(
    (candidate) => DECISION_SPECS[candidate].unit === unit && DECISION_SPECS[candidate].isAsked(plantModel, state),
  ) as Decision;

/**
 * Returns the order for a receiver that is set to run while `dniWM2` is below `startDniWM2`, or null if that does not
 * apply.
 */
function formatLowDniOrder({
  plantModel,
  step: { startDniWM2 = 0 },
  state: { receiver },
  dniWM2 = Infinity,
}: ResolvedOrderContext): string | null {
  // If a start needs more power than running does, `startDniWM2` is not a threshold for a running receiver.
  const applies =
    receiver.startStepsDone < plantModel.receiverStartSteps ||
    plantModel.receiverStartNeedsMW === plantModel.plant.receiver.minMW;
  if (!applies || dniWM2 >= startDniWM2) return null;
  const sun = `about ${startDniWM2} W/m²`;
  if (receiver.startStepsDone === 0) return `Wait for ${sun}, then start the receiver`;
  const mayStandBy = isReceiverFilled(receiver) && (receiver.forSteps ?? 0) < plantModel.standbySteps;
  return `${mayStandBy ? 'Hold the receiver in standby' : 'Stop the receiver'}, unless the sun is back to ${sun}`;
}

function formatReceiverOrder(resolved: ResolvedOrderContext): [order: string, reason: string] {
  const { plantModel, step, state, upperBounds, setPoints } = resolved;
  const { receiverMW } = setPoints;
  const { startStepsDone, generating } = state.receiver;
  const explainOrder = (actionLabel?: string): string =>
    explainTableOrder(resolved, findUnitDecision(resolved, 'Receiver'), actionLabel);
  if (receiverMW === 0) {
    const order = startStepsDone === 0 ? 'Keep the receiver off' : 'Stop the receiver';
    if (upperBounds.receiverMW === 0) return [`${order} (outage)`, 'It is out of service.'];
    if (setPoints.fullTank)
      return [`${order} (the tank is full)`, 'Standing order: its minimum output does not fit in the tank.'];
    return [order, explainOrder(startStepsDone === 0 ? undefined : 'stop')];
  }
  const lowDniOrder = formatLowDniOrder(resolved);
  if (lowDniOrder)
    return [
      lowDniOrder,
      `Standing order: the last reading, ${formatNumber(resolved.dniWM2 ?? 0)} W/m², is too little sun.`,
    ];
  const sun = step.startDniWM2 ? `, at about ${step.startDniWM2} W/m² or more` : '';
  if (startStepsDone === 0) return [`Start the receiver if the sun allows${sun}`, explainOrder('start')];
  if (startStepsDone < plantModel.receiverStartSteps)
    return ['Finish the receiver’s start', 'Standing order: a start is finished.'];
  if (isInStandby(state.receiver)) {
    const isStandbyExpired = (state.receiver.forSteps ?? 0) >= plantModel.standbySteps;
    return [
      `Collect if the sun allows, or else ${isStandbyExpired ? 'stop the receiver' : 'hold it in standby'}`,
      explainOrder(),
    ];
  }
  const isCurtailed = receiverMW < plantModel.plant.receiver.maxMW;
  const sunLossText = `, and ${plantModel.standbySteps ? 'stand by' : 'stop'} when the sun gives out`;
  const thresholdText =
    step.startDniWM2 && plantModel.receiverStartNeedsMW === plantModel.plant.receiver.minMW
      ? ` (under about ${step.startDniWM2} W/m²)`
      : '';
  return [
    `${generating ? 'Go on' : 'Begin'} collecting${isCurtailed ? `, at most ${formatNumber(receiverMW)} MWt` : ''}${sunLossText}${thresholdText}`,
    explainOrder() + (isCurtailed ? ' Standing order: collect no more than fits.' : ''),
  ];
}

function formatTurbineOffOrder(resolved: ResolvedOrderContext): [order: string, reason: string] {
  const { plantModel, state, dispatchAction, upperBounds } = resolved;
  const isOff = state.cycle.startStepsDone === 0;
  const order = isOff ? 'Keep the turbine off' : 'Stop the turbine';
  if (upperBounds.cycleMW === 0)
    return [`${order} (outage)`, 'An outage, or an export cap under its minimum load, keeps it off.'];
  if (isWithinMinDownTime(plantModel, state.cycle))
    return [`${order} (its least time stopped)`, 'Standing order: it has not stood for long enough.'];
  if (dispatchAction.load !== 'none' || isWithinMinUpTime(plantModel, state.cycle))
    return [
      `${order} (the tank is too low)`,
      `Standing order: the tank cannot carry ${isOff ? 'a start' : 'minimum load'}.`,
    ];
  return [order, explainTableOrder(resolved, findUnitDecision(resolved, 'Turbine'), isOff ? undefined : 'stop')];
}

function formatFollowTarget({ offerMWe }: PlaybookStep, maxMWe: string): string {
  const target =
    offerMWe === undefined ? 'the firm power' : `the offer of ${formatExact(roundTo(offerMWe, 3))} MWe net`;
  return `${target}, between minimum load and ${maxMWe} MWe gross`;
}

/**
 * Returns the order for a starting turbine. In the start's last step it takes load in addition to the start-up draw.
 */
function formatTurbineStartOrder(resolved: ResolvedOrderContext, stepsLeft: number): [order: string, reason: string] {
  const { plantModel, step, state, setPoints } = resolved;
  const [order, reason] =
    state.cycle.startStepsDone === 0
      ? ['Start the turbine', explainTableOrder(resolved, findUnitDecision(resolved, 'Turbine'), 'start')]
      : ['Finish the turbine’s start', 'Standing order: a start is finished.'];
  const loadMW = setPoints.cycleMW - getCycleStart(plantModel, state.cycle).drawMW;
  if (stepsLeft > 1 || loadMW + TOLERANCE < plantModel.plant.cycle.minMW) return [order, reason];
  const mwe = formatPowerMWe(plantModel.plant, computeGrossPowerMWe(plantModel, loadMW));
  return [
    `${order}, and ${setPoints.follows ? `follow ${formatFollowTarget(step, mwe)}` : `load it to ${mwe} MWe gross`}`,
    `${reason} In its last step it takes the table’s load on top of its draw, as far as full heat input and the tank allow.`,
  ];
}

function formatTurbineOrder(resolved: ResolvedOrderContext): [order: string, reason: string] {
  const { plantModel, step, sky, state, dispatchAction, upperBounds, setPoints } = resolved;
  const { cycleMW } = setPoints;
  const { minMW, maxMW } = plantModel.plant.cycle;
  if (cycleMW === 0) return formatTurbineOffOrder(resolved);
  const stepsLeft = countRemainingStartSteps(plantModel, state.cycle);
  if (stepsLeft > 0) return formatTurbineStartOrder(resolved, stepsLeft);
  const mwe = formatPowerMWe(plantModel.plant, computeGrossPowerMWe(plantModel, cycleMW));
  if (setPoints.follows)
    return [`Follow ${formatFollowTarget(step, mwe)}`, explainTableOrder(resolved, 'follow', 'follow')];
  const loadChangeMW = cycleMW - getCurrentLoadMW(plantModel, state);
  const change =
    Math.abs(loadChangeMW) < 1e-3 * maxMW
      ? 'Hold the turbine at'
      : loadChangeMW > 0
        ? 'Raise the turbine to'
        : 'Lower the turbine to';
  const orderedMW = typeof dispatchAction.load === 'number' ? dispatchAction.load : minMW;
  const loadLabel =
    cycleMW >= maxMW - TOLERANCE
      ? 'full'
      : cycleMW <= minMW + TOLERANCE
        ? 'minimum'
        : `${Math.round((100 * cycleMW) / maxMW)}%`;
  const overrides: [holds: boolean, cause: string, reason: string][] = [
    [
      dispatchAction.load === 'none',
      'its least time generating',
      'Standing order: it has not generated for long enough to stop.',
    ],
    [
      cycleMW > orderedMW + TOLERANCE,
      'to make room in the tank',
      setPoints.fullTank
        ? 'Standing order: raise the load as far as the limits allow, until the receiver’s minimum output fits again.'
        : 'Standing order: raise the load so that the receiver can go on.',
    ],
    [
      cycleMW < orderedMW - TOLERANCE && upperBounds.cycleMW <= computeDrawableMW(plantModel, state),
      'the export cap',
      'The export cap holds it down.',
    ],
    [
      cycleMW < orderedMW - TOLERANCE,
      'all that the tank allows',
      'Standing order: take no more than the tank can carry.',
    ],
  ];
  const [, cause, ruleText] = overrides.find(([isActive]) => isActive) ?? [];
  const table =
    step.keepsLoad && canHoldLoad(state)
      ? 'The load is kept until the next time on the card.'
      : explainTableOrder(
          resolved,
          'turbineOn',
          formatCardOption(resolved, findStorageBand(step.orders[sky].turbineOn, getStoragePercent(plantModel, state))),
        );
  return [
    `${state.cycle.generating ? change : 'Load the turbine to'} ${mwe} MWe gross (${loadLabel} load${cause ? `: ${cause}` : ''})`,
    ruleText ? `${table} ${ruleText}` : table,
  ];
}

/**
 * Returns the order for the receiver, the turbine and any other unit, after the protection rules and operating limits.
 */
export function listOrdersInStep(context: OrderContext): UnitOrder[] {
  const { plantModel, step, sky, state, upperBounds } = context;
  const dispatchAction = lookUpPlaybookAction(plantModel, step, sky, state);
  const resolved = {
    ...context,
    dispatchAction,
    setPoints: applyProtectionRules(plantModel, state, dispatchAction, upperBounds),
  };
  const orders: [string, [string, string]][] = [
    ['Receiver', formatReceiverOrder(resolved)],
    ['Turbine', formatTurbineOrder(resolved)],
  ];
  for (const question of listPlantDecisions(plantModel, false)) {
    const { unit, action, obeyed } = DECISION_SPECS[question];
    const isActionTaken = obeyed(dispatchAction) === true;
    const order = DECISION_SPECS[question].order?.(plantModel, isActionTaken);
    if (order)
      orders.push([
        unit,
        [order, explainTableOrder(resolved, question, isActionTaken ? action.toLowerCase() : undefined)],
      ]);
  }
  return orders.map(([unit, [order, reason]]) => ({ unit, order, reason }));
}
