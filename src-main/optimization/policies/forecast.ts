// Creates a daily playbook from the latest issued forecast and the submitted offer.
import { memoise } from '../../util/memoise';
import { createFilledArray } from '../../util/numbers';
import type { MarkovWeatherModel } from '../../weather/markov-weather-model';
import { sliceDailyPrices } from '../../weather/expected-prices';
import { createPeriodWeight, type DayWeight, type Forecaster } from '../../weather/forecaster';
import { getMonthOfDay } from '../../weather/step-series';
import type { Prices } from '../../weather/prices';
import type { ImbalanceShares } from '../day-ahead-offer';
import { createDatedPlaybook, getMidMonthDay } from '../playbook/create-playbook';
import { solveBackwardInduction, type DpProblem } from '../dp/backward-induction';
import { createPlaybookCalendar, type ActivePlaybook, type PlaybookCalendar } from './playbook-calendar';
import type { PolicyContext } from './policy';
import { selectAnalogueStarts } from './replanning';
import { createMonthlyPlaybookSource } from './monthly-playbook-source';

export interface ForecastPlaybooks {
  calendar: PlaybookCalendar;
  /** Returns the first steps of the historical analogues of the `steps` steps from `now`, for a day-ahead offer. */
  startsAt(now: number, steps: number): number[];
}

export interface ForecastPolicyOptions {
  weatherModel: MarkovWeatherModel;
  forecaster?: Forecaster;
  /** Whether to update forecast skill after each completed day. */
  learns?: boolean;
  /** Enables imbalance costs: the penalties, and each day's submitted hourly offers, if any. */
  sent?: ImbalanceShares & { offeredOn(day: number): number[] | undefined };
  seasonalPrices?: boolean;
}

type NextDaySolution = ReturnType<typeof solveBackwardInduction> & Pick<DpProblem, 'ending'>;

/**
 * Creates a playbook each midnight for today and tomorrow, with the monthly playbook's value function as terminal
 * value, and again when prices are published. It uses the monthly playbook's expected prices, so only the weather model
 * differs.
 */
export function createForecastPlaybooks(
  context: PolicyContext,
  forecastOptions: ForecastPolicyOptions,
): ForecastPlaybooks {
  const { weatherModel, forecaster, learns, sent, seasonalPrices } = forecastOptions;
  const { siteHistory, plantModel, options } = context;
  const { history } = siteHistory;
  const { stepsPerDay } = history;
  const { discountPerHour, steadiness, publishHour } = options;
  const source = createMonthlyPlaybookSource(context, weatherModel, seasonalPrices);
  const defaultCalendar = createPlaybookCalendar(context, weatherModel, seasonalPrices, source);
  const arePricesPublished = publishHour !== null && siteHistory.pricesVary && !seasonalPrices;
  const publishStep = arePricesPublished ? Math.round(publishHour / plantModel.stepHours) : 0;
  const getMonthlyWeatherModel = memoise((month: number) => weatherModel.skiesOn(getMidMonthDay(month)));

  /** Creates the problem from step `from` to the end of its day, at the prices expected at step `now`. */
  function createDpProblem(
    from: number,
    now: number,
    getWeight: DayWeight | undefined,
    terminalValue: DpProblem['ending'],
  ): DpProblem {
    const day = history.dayOf(from);
    const firstStep = from - day * stepsPerDay;
    const sky = getWeight ? getMonthlyWeatherModel(getMonthOfDay(day).month)(getWeight) : source.standing.skyOn(day);
    return {
      ...{ plantModel, discountPerHour, steadiness, firstStep, ending: terminalValue, sky: sky.slice(firstStep) },
      prices: getExpectedPrices(from, now),
      upperBounds: context.getUpperBounds(from, stepsPerDay - firstStep),
    };
  }

  function getExpectedPrices(from: number, now: number): Prices {
    const steps = (history.dayOf(from) + 1) * stepsPerDay - from;
    if (!arePricesPublished) return sliceDailyPrices(source.pricesAsOf(history.dayOf(now)), stepsPerDay, from, steps);
    const columns = Object.entries(context.expectedPrices(now, from - now + steps));
    return Object.fromEntries(columns.map(([name, values]) => [name, values?.slice(from - now)])) as Prices;
  }

  /**
   * The next day only supplies today's terminal value and is replanned later, so similar next days share a solution.
   */
  let nextDayCache = { month: NaN, made: new Map<string, NextDaySolution>() };
  function solveNextDay(now: number): NextDaySolution {
    const day = history.dayOf(now) + 1;
    const { month } = getMonthOfDay(day);
    if (nextDayCache.month !== month) nextDayCache = { month, made: new Map() };
    const belief = forecaster?.roughlyFromArchive(day, history.startMsOf(now));
    const terminalValue = source.standingOn(day + 1, day - 1).values;
    const key = `${belief?.key} ${JSON.stringify(getExpectedPrices(day * stepsPerDay, now))}`;
    const cached = nextDayCache.made.get(key);
    if (cached?.ending === terminalValue) return cached;
    const solution = {
      ending: terminalValue,
      ...solveBackwardInduction(createDpProblem(day * stepsPerDay, now, belief?.weightOf, terminalValue)),
    };
    nextDayCache.made.set(key, solution);
    return solution;
  }

  function getDayWeight(now: number, day: number): DayWeight | undefined {
    if (learns) forecaster?.learnUntil(history.dayOf(now));
    return forecaster?.fromArchive(day, history.startMsOf(now))?.weightOf;
  }

  /** Returns the offers from step `from` to the end of its day. */
  function getRemainingOffers(from: number): DpProblem['offers'] {
    const hourly = sent?.offeredOn(history.dayOf(from));
    if (!sent || !hourly) return undefined;
    const netMWe = hourly
      .flatMap((mwe) => createFilledArray(stepsPerDay / 24, mwe))
      .slice(from - history.dayOf(from) * stepsPerDay);
    return { surplusShare: sent.surplusShare, shortfallShare: sent.shortfallShare, netMWe };
  }

  function createActivePlaybook(from: number): ActivePlaybook | undefined {
    const midnight = history.dayOf(from) * stepsPerDay;
    const getWeight = getDayWeight(from, history.dayOf(from));
    const offers = getRemainingOffers(from);
    if (!getWeight && !offers) return undefined;
    const tomorrow = solveNextDay(from);
    const today = createDatedPlaybook({ ...createDpProblem(from, from, getWeight, tomorrow.values), offers });
    const fullLoadAbovePrice =
      arePricesPublished || offers ? undefined : defaultCalendar(from).playbook.fullLoadAbovePrice;
    const playbook = { ...today, steps: [...today.steps, ...tomorrow.steps], fullLoadAbovePrice };
    return { playbook, from, until: midnight + (from < midnight + publishStep ? publishStep : stepsPerDay) };
  }

  let latest: { from: number; inForce?: ActivePlaybook } | undefined;
  return {
    calendar(step, at = step) {
      const midnight = history.dayOf(at) * stepsPerDay;
      const from = at >= midnight + publishStep ? midnight + publishStep : midnight;
      if (latest?.from !== from) latest = { from, inForce: createActivePlaybook(from) };
      const { inForce } = latest;
      if (inForce) return step < inForce.until ? inForce : { ...inForce, until: midnight + 2 * stepsPerDay };
      // Without a forecast or an offer, the default playbook applies only until the next midnight.
      const standing = defaultCalendar(step, at);
      return { ...standing, until: Math.min(standing.until, (history.dayOf(step) + 1) * stepsPerDay) };
    },
    startsAt(now, steps) {
      const weights = [0, 1].map((dayOffset) => getDayWeight(now, history.dayOf(now) + dayOffset));
      const getWeight = weights.some(Boolean) ? createPeriodWeight(history, weights, history.dayOf(now)) : undefined;
      return selectAnalogueStarts(context, now, steps, getWeight);
    },
  };
}
