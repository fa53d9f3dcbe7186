// Selects the active playbook for each step.
import { memoise } from '../../util/memoise';
import type { Playbook } from '../../model/playbook';
import type { MarkovWeatherModel } from '../../weather/markov-weather-model';
import { getMonthOfDay } from '../../weather/step-series';
import { createDatedPlaybook } from '../playbook/create-playbook';
import { withPriceSpikeRule } from '../playbook/price-spike';
import type { PolicyContext } from './policy';
import { isSpikeRuleProfitable } from './spike-trial';
import { createMonthlyPlaybookSource, type MonthlyPlaybookSource } from './monthly-playbook-source';

/** A playbook, and the history step index of its first step. */
export interface ActivePlaybook {
  playbook: Playbook;
  from: number;
  /** The exclusive end of its validity. */
  until: number;
}

/** Returns the playbook for `step`, which may be tomorrow, using only information available at step `at`. */
export type PlaybookCalendar = (step: number, at?: number) => ActivePlaybook;

function createDailyEntry(context: PolicyContext, step: number, playbook: (day: number) => Playbook): ActivePlaybook {
  const { history } = context.siteHistory;
  const day = history.dayOf(step);
  return { playbook: playbook(day), from: day * history.stepsPerDay, until: (day + 1) * history.stepsPerDay };
}

/** Creates a calendar that uses `playbook` every day. */
export function createConstantCalendar(context: PolicyContext, playbook: Playbook): PlaybookCalendar {
  return (step) => createDailyEntry(context, step, () => playbook);
}

function createMonthlyCalendar(
  context: PolicyContext,
  weatherModel: MarkovWeatherModel,
  source: MonthlyPlaybookSource,
): PlaybookCalendar {
  const usesSpikeRule = memoise(
    (month: number) => source.followsMarket && isSpikeRuleProfitable(context, weatherModel, month),
  );
  return (step, at = step) =>
    createDailyEntry(context, step, (day) => {
      const today = context.siteHistory.history.dayOf(at);
      const { playbook } = source.standingOn(day, today);
      if (!usesSpikeRule(getMonthOfDay(day).month)) return playbook;
      return withPriceSpikeRule(playbook, source.pricesAsOf(today)(day).price);
    });
}

function createDayAheadCalendar(
  context: PolicyContext,
  source: MonthlyPlaybookSource,
  publishHour: number,
): PlaybookCalendar {
  const { siteHistory, plantModel, options } = context;
  const { stepsPerDay } = siteHistory.history;
  const { discountPerHour, steadiness } = options;
  const { standing } = source;
  const publishStep = Math.round(publishHour / plantModel.stepHours);
  let latest: ActivePlaybook | undefined;
  return (step, at = step) => {
    const day = siteHistory.history.dayOf(at - publishStep);
    const from = day * stepsPerDay + publishStep;
    if (latest?.from !== from) {
      const steps = 2 * stepsPerDay - publishStep;
      const playbook = createDatedPlaybook({
        ...{ plantModel, discountPerHour, steadiness, firstStep: publishStep },
        sky: [...standing.skyOn(day).slice(publishStep), ...standing.skyOn(day + 1)],
        prices: context.expectedPrices(from, steps),
        upperBounds: context.getUpperBounds(from, steps),
        ending: source.standingOn(day + 2, day).values,
      });
      latest = { playbook, from, until: from + stepsPerDay };
    }
    return step < latest.until ? latest : { ...latest, until: from + latest.playbook.steps.length };
  };
}

/**
 * Creates a calendar of monthly playbooks or, with day-ahead prices, of dated playbooks created at each publication.
 */
export function createPlaybookCalendar(
  context: PolicyContext,
  weatherModel: MarkovWeatherModel,
  seasonalPrices = false,
  source = createMonthlyPlaybookSource(context, weatherModel, seasonalPrices),
): PlaybookCalendar {
  const { publishHour } = context.options;
  return publishHour === null || !context.siteHistory.pricesVary || seasonalPrices
    ? createMonthlyCalendar(context, weatherModel, source)
    : createDayAheadCalendar(context, source, publishHour);
}
