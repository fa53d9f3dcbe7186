// Maps an operator's plant readings to a position on the card.
import { roundTo } from '../../util/numbers';
import { listReceiverModes, listTurbineModes, type UnitMode } from '../../model/modes';
import { classifyWeatherState, type WeatherStateName } from '../../model/playbook';
import { convertPercentToLoadMW } from '../../model/decisions';
import { computeGrossPowerMWe } from '../../model/plant-model';
import {
  countRemainingStartSteps,
  isWithinMinDownTime,
  isWithinMinUpTime,
  getCurrentLoadMW,
  isInStandby,
  getStartKindIndex,
  type UnitState,
} from '../../model/state';
import type { Card, CardPosition } from './card';
import { createWorkedExample } from './card-example';

export interface CardQuery {
  step: number;
  /** The last DNI reading. `sky` is the last weather state, used in steps without DNI thresholds. */
  dniWM2: number;
  sky: WeatherStateName;
  tankPercent: number;
  /** Mode labels of the two units. */
  receiver: string;
  turbine: string;
  /** Percentage of the turbine's maximum heat input. */
  loadPercent: number;
}

/** Returns each unit's modes by distinct label, ordered from off to running. */
export function getQueryModes({ plantModel }: Card): Record<'receiver' | 'turbine', Map<string, UnitMode>> {
  const indexByLabel = (modes: UnitMode[]): Map<string, UnitMode> =>
    new Map(
      modes
        .filter((mode, i) => modes.findIndex(({ label }) => label === mode.label) === i)
        .map((mode) => [mode.label, mode]),
    );
  return {
    receiver: indexByLabel(listReceiverModes(plantModel)),
    turbine: indexByLabel(listTurbineModes(plantModel, [plantModel.plant.cycle.minMW])),
  };
}

/** Returns the query of the card's worked example, which is the current state if the card has one. */
export function createDefaultCardQuery(card: Card): CardQuery {
  const { plantModel, playbook } = card;
  const { step, sky, state, dniWM2 } = createWorkedExample(card, { from: 0, to: playbook.steps.length });
  const modes = getQueryModes(card);
  const getReceiverKey = (unit: UnitState): string =>
    `${unit.startStepsDone > 0} ${unit.startStepsDone >= plantModel.receiverStartSteps} ${unit.generating} ${isInStandby(unit)}`;
  const getTurbineKey = (unit: UnitState): string =>
    `${unit.generating} ${unit.startStepsDone === 0 ? isWithinMinDownTime(plantModel, unit) || getStartKindIndex(plantModel, unit) : `${countRemainingStartSteps(plantModel, unit) > 0} ${isWithinMinUpTime(plantModel, unit)}`}`;
  const findModeLabel = (
    modesByLabel: Map<string, UnitMode>,
    getKey: (unit: UnitState) => string,
    unit: UnitState,
  ): string =>
    ([...modesByLabel.values()].findLast((mode) => getKey(mode.unit) === getKey(unit)) ?? [...modesByLabel.values()][0])
      .label;
  const { brokenFromWM2 = 300, clearFromWM2 = 760 } = playbook.steps[step].skyLimits ?? {};
  const { cycle, storage } = plantModel.plant;
  return {
    ...{ step, sky, dniWM2: dniWM2 ?? { clear: clearFromWM2 + 40, broken: brokenFromWM2, overcast: 0 }[sky] },
    tankPercent: roundTo((100 * state.storageMWh) / storage.capacityMWh, 1),
    receiver: findModeLabel(modes.receiver, getReceiverKey, state.receiver),
    turbine: findModeLabel(modes.turbine, getTurbineKey, state.cycle),
    loadPercent: Math.round((100 * (getCurrentLoadMW(plantModel, state) || cycle.minMW)) / cycle.maxMW),
  };
}

/** Converts `query` to a step, a weather state and a plant state. */
export function resolveCardQuery(card: Card, query: CardQuery): CardPosition {
  const { plantModel, playbook } = card;
  const { cycle, storage } = plantModel.plant;
  const modes = getQueryModes(card);
  const [receiver, turbine] = (['receiver', 'turbine'] as const).map(
    (unit) => modes[unit].get(query[unit]) as UnitMode,
  );
  // A load that is rounded to the nearest per cent may denote minimum load.
  const isAtMinimum = query.loadPercent < (100 * cycle.minMW) / cycle.maxMW + 0.5;
  const loadMW = turbine.loadMW ? convertPercentToLoadMW(plantModel, isAtMinimum ? 0 : query.loadPercent) : 0;
  const { skyLimits } = playbook.steps[query.step];
  return {
    step: query.step,
    sky: classifyWeatherState(skyLimits, query.dniWM2, query.sky),
    ...(skyLimits && { dniWM2: query.dniWM2 }),
    state: {
      ...{ receiver: receiver.unit, cycle: turbine.unit, loadMW },
      storageMWh: (query.tankPercent / 100) * storage.capacityMWh,
      grossMWe: computeGrossPowerMWe(plantModel, loadMW),
    },
  };
}

/** Returns the default query overridden by `entered`. A step or mode that this card lacks keeps its default. */
export function mergeCardQuery(card: Card, entered: Partial<CardQuery>): CardQuery {
  const [defaults, modes] = [createDefaultCardQuery(card), getQueryModes(card)];
  const { step = defaults.step, receiver = '', turbine = '' } = entered;
  return {
    ...{ ...defaults, ...entered },
    step: step < card.playbook.steps.length ? step : defaults.step,
    receiver: modes.receiver.has(receiver) ? receiver : defaults.receiver,
    turbine: modes.turbine.has(turbine) ? turbine : defaults.turbine,
  };
}
