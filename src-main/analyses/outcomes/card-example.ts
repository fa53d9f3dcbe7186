// The worked example on a card's page. It shows the current state if the page contains it.
import { range, roundTo } from '../../util/numbers';
import { WEATHER_STATE_LABELS } from '../../model/playbook';
import { computeGrossPowerMWe } from '../../model/plant-model';
import type { PlantState } from '../../model/state';
import { getCardClock, getStepStartHour, type Card, type CardPage, type CardPosition } from './card';
import { listOrdersInStep, type UnitOrder } from './card-orders';
import { getCardUpperBounds, listCardRows } from './card-rows';

export const listOrdersAtPosition = (card: Card, { step, ...position }: CardPosition): UnitOrder[] =>
  listOrdersInStep({
    ...position,
    plantModel: card.plantModel,
    step: card.playbook.steps[step],
    upperBounds: getCardUpperBounds(card, step),
  });

/** Returns a state with both units running, and the turbine at minimum load. */
function createRunningState({ plantModel }: Card, tankPercent: number): PlantState {
  const { storage, cycle } = plantModel.plant;
  return {
    storageMWh: (tankPercent / 100) * storage.capacityMWh,
    receiver: { startStepsDone: plantModel.receiverStartSteps, generating: true },
    cycle: { startStepsDone: plantModel.cycleStartSteps, generating: true },
    grossMWe: computeGrossPowerMWe(plantModel, cycle.minMW),
    loadMW: cycle.minMW,
  };
}

/**
 * Selects a row near 13:00 that has DNI thresholds and no operating limit within the preceding start-up time, if
 * possible.
 */
function selectExamplePosition(card: Card, page: CardPage): CardPosition {
  const { playbook, plantModel } = card;
  const startHours =
    plantModel.stepHours * Math.max(plantModel.receiverStartSteps, ...plantModel.cycleStarts.map(({ steps }) => steps));
  const isLimited = (step: number): boolean => {
    const { receiverMW, cycleMW } = getCardUpperBounds(card, step);
    return receiverMW === 0 || cycleMW < plantModel.plant.cycle.maxMW;
  };
  const scoreStep = (step: number): number => {
    const isRecentlyLimited = range(Math.min(step, Math.ceil((60 * startHours) / playbook.stepMinutes)) + 1).some(
      (stepsBack) => isLimited(step - stepsBack),
    );
    return (
      (playbook.steps[step].skyLimits ? 100 : 0) -
      (isRecentlyLimited ? 200 : 0) -
      Math.abs((getStepStartHour(playbook, step) % 24) - 13)
    );
  };
  const step = listCardRows(card, page)
    .map(({ from }) => from)
    .reduce((best, candidate) => (scoreStep(candidate) > scoreStep(best) ? candidate : best));
  const levels = range(4).map((i) => 62 + 10 * i);
  const tankPercent = levels.find((level) => level > 100 * plantModel.plant.storage.minFraction + 10) ?? 97;
  return { step, sky: 'clear', state: createRunningState(card, tankPercent) };
}

export function createWorkedExample(card: Card, page: CardPage): CardPosition & { label: string; text: string } {
  const { playbook, plantModel, now } = card;
  const isNow = now !== undefined && now.step >= page.from && now.step < page.to;
  const position = isNow ? now : selectExamplePosition(card, page);
  const { skyLimits } = playbook.steps[position.step];
  const name = WEATHER_STATE_LABELS[position.sky];
  const sky = isNow
    ? `the sky counts as ${name}`
    : skyLimits
      ? `DNI reads ${skyLimits.clearFromWM2 + 40} W/m², so the sky is ${name}`
      : `the last sky was ${name}`;
  const tankPercent = roundTo((100 * position.state.storageMWh) / plantModel.plant.storage.capacityMWh, 1);
  const units = isNow ? '' : ' The receiver collects, and the turbine is at minimum load.';
  const orders = listOrdersAtPosition(card, position).map(({ order }) => `${order}.`);
  return {
    ...position,
    label: isNow ? 'Now' : 'Example',
    text: `At ${getCardClock(card).at(getStepStartHour(playbook, position.step)).time} the tank is at ${tankPercent}% and ${sky}.${units} Read the shaded line: ${orders.join(' ')}`,
  };
}
