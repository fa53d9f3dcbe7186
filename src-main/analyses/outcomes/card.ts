// The card: a playbook with the context that an operator needs to follow it.
import { range } from '../../util/numbers';
import { formatTimeOfDay, HOUR_MS, formatIsoDate, toWallClock, formatUtcOffset } from '../../util/time';
import type { OperatingLimit } from '../../model/limits';
import type { Playbook, WeatherStateName } from '../../model/playbook';
import type { PlantModel } from '../../model/plant-model';
import type { PlantState } from '../../model/state';

/** Formats a card's times. Hours count from the standard-time midnight before the playbook's first step. */
export interface CardClock {
  /** Such as `standard time, UTC−8`. */
  name: string;
  at(hours: number): { day: string; time: string };
}

/** A step of the card, with the weather state and the plant state. */
export interface CardPosition {
  step: number;
  sky: WeatherStateName;
  state: PlantState;
  /** The last DNI reading, if known. */
  dniWM2?: number;
}

export interface Card {
  /** Safe in a file name. */
  id: string;
  name: string;
  playbook: Playbook;
  /** The month for which it was computed, from 1 to 12. */
  month?: number;
  /** The model of the plant that follows it. */
  plantModel: PlantModel;
  /** In hours from the playbook's first step. */
  limits: readonly OperatingLimit[];
  /** Without one, times are the site's standard time on “Day 1”, “Day 2” and so on. */
  clock?: CardClock;
  /** Description of the plant and the prices. */
  about?: string;
  /** Extra heading items, such as `Revision 2`. */
  facts?: string[];
  /** The current position. It is highlighted, and is its page's worked example. */
  now?: CardPosition;
}

/** The step range from `from` (inclusive) to `to` (exclusive). */
export interface CardPage {
  from: number;
  to: number;
}

export function createStandardTimeClock(utcOffsetHours?: number): CardClock {
  return {
    name: utcOffsetHours === undefined ? 'standard time' : `standard time, ${formatUtcOffset(utcOffsetHours)}`,
    at: (hours) => ({ day: `Day ${Math.floor(hours / 24 + 1e-9) + 1}`, time: formatTimeOfDay(hours) }),
  };
}

/**
 * Returns the clock of a dated playbook whose first step begins at `startMs`. It shows local time in `timeZone`, or
 * standard time without one.
 */
export function createDatedClock(
  playbook: Playbook,
  startMs: number,
  utcOffsetHours: number,
  timeZone?: string,
): CardClock {
  const toTimestamp = (hours: number): number => startMs + Math.round((hours - playbook.startHour) * HOUR_MS);
  const formatDay = (date: string): string =>
    `${new Date(date).toLocaleDateString('en-US', { weekday: 'long', timeZone: 'UTC' })} ${date}`;
  if (!timeZone)
    return {
      name: createStandardTimeClock(utcOffsetHours).name,
      at: (hours) => ({
        day: formatDay(formatIsoDate(toTimestamp(hours), utcOffsetHours)),
        time: formatTimeOfDay(hours),
      }),
    };
  const zoneLabels = [0, playbook.steps.length].map(
    (step) => toWallClock(toTimestamp(getStepStartHour(playbook, step)), timeZone).label,
  );
  return {
    name: [...new Set(zoneLabels)].join(', then '),
    at(hours) {
      const { date, time } = toWallClock(toTimestamp(hours), timeZone);
      return { day: formatDay(date), time };
    },
  };
}

export const getCardClock = ({ clock }: Pick<Card, 'clock'>): CardClock => clock ?? createStandardTimeClock();

/** Returns the start of `step`, in hours from the standard-time midnight before the first step. */
export function getStepStartHour({ startHour, stepMinutes }: Playbook, step: number): number {
  return (Math.round(60 * startHour) + step * stepMinutes) / 60;
}

/** Splits a step range into maximal runs of consecutive steps with equal `getKey`. */
export function splitRangeByKey({ from, to }: CardPage, getKey: (step: number) => unknown): CardPage[] {
  const runStarts = range(to - from)
    .map((i) => from + i)
    .filter((step) => step === from || getKey(step) !== getKey(step - 1));
  return runStarts.map((first, i) => ({ from: first, to: runStarts[i + 1] ?? to }));
}
