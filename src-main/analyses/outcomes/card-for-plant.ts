// Creates the card of an undated playbook.
import { MONTH_NAMES } from '../../util/time';
import type { OperatingLimit } from '../../model/limits';
import { createPlantModel } from '../../model/plant-model';
import { formatDayTypes } from '../../model/market/tariff-days';
import type { RecordedInputs } from '../inputs/inputs';
import { createStandardTimeClock, type Card } from './card';
import { describeCardInputs, type CardInputs } from './card-about';

export interface NamedPlaybook extends Pick<Card, 'id' | 'name' | 'month' | 'playbook'> {
  /** The card's local time, where its offset from standard time is the same on all the playbook's dates. */
  wall?: { name: string; aheadHours: number };
}
type PlantAtSite = CardInputs & Pick<RecordedInputs, 'settings' | 'site'>;

export function createPlantCard(
  inputs: PlantAtSite,
  limits: readonly OperatingLimit[],
  { id, name, month, playbook, wall }: NamedPlaybook,
): Card {
  const { plant, settings, site } = inputs;
  const plantModel = createPlantModel(plant, settings.stepMinutes);
  return {
    id,
    name,
    month,
    playbook,
    plantModel,
    limits,
    about:
      (id.startsWith('own-') ? 'Your own orders, with the loads and limits of this project. ' : '') +
      describeCardInputs(inputs, month),
    clock: wall
      ? { name: wall.name, at: (hours) => createStandardTimeClock().at(hours + wall.aheadHours + 24) }
      : createStandardTimeClock(site.utcOffsetHours),
  };
}

/**
 * Returns the card of a study's playbook. The study's limits do not recur daily, so only a dated playbook's card
 * includes them.
 */
export function createStudyCard({ inputs }: { inputs: PlantAtSite }, entry: NamedPlaybook): Card {
  const { month, days, limits } = inputs.settings;
  const card = createPlantCard(inputs, entry.playbook.span === 'dated' ? limits : [], entry);
  if (entry.id !== 'playbook') return card;
  return {
    ...card,
    month,
    about: describeCardInputs(inputs, month),
    name: `Playbook for ${MONTH_NAMES[month - 1]}`,
    facts: days ? [`Day 1: ${formatDayTypes(days)}`] : [],
  };
}
