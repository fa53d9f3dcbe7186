import { InputError } from '../../util/errors';
import { memoise } from '../../util/memoise';
import { roundTo } from '../../util/numbers';
import { DAY_MS, formatIsoDate } from '../../util/time';
import type { Trajectory } from '../../optimization/trajectory';
import { createPlaybookPolicy } from '../../optimization/policies/playbook-policy';
import type { PolicyId } from '../../optimization/policies/catalogue';
import { OfferSimulator } from '../../optimization/policies/offer-simulator';
import { createForecastPlaybooks, type ForecastPlaybooks } from '../../optimization/policies/forecast';
import { createRulePolicy } from '../../optimization/policies/operator-rule';
import { createPerfectKnowledgePolicy } from '../../optimization/policies/perfect-knowledge';
import {
  createConstantCalendar,
  createPlaybookCalendar,
  type PlaybookCalendar,
} from '../../optimization/policies/playbook-calendar';
import { PolicyContext, type Policy, type PolicyOptions } from '../../optimization/policies/policy';
import { createScenarioSearchPolicy, createTypicalDayPolicy } from '../../optimization/policies/replanning';
import { createMonthlyPlaybookSource } from '../../optimization/policies/monthly-playbook-source';
import { joinPlans, type Plan } from '../../model/plan';
import type { Playbook } from '../../model/playbook';
import { createPlantModel } from '../../model/plant-model';
import type { Scenario } from '../../model/scenario';
import { createColdState, type PlantState } from '../../model/state';
import { LoadChangeCounter } from '../../model/steadiness';
import { getDayType, type DayType } from '../../model/market/tariff-days';
import { computeTotals } from '../../model/totals';
import type { SiteHistory } from '../../weather/site-history';
import { MarkovWeatherModel } from '../../weather/markov-weather-model';
import type { Inputs } from '../inputs/inputs';
import { createSiteHistory } from '../inputs/site-history';
import { FLOW_KEYS, hasFlows } from '../outcomes/flows';
import { prepareBacktestForecasts } from './forecast-use';
import type { ForecastUse, PolicyRun } from './schema';

export interface PolicyRunOptions extends Partial<
  Pick<PolicyOptions, 'replanHours' | 'priceCap' | 'dailyLimits' | 'publishHour'>
> {
  inputs: Inputs;
  /** A built-in policy, or a custom monthly playbook. */
  policy: PolicyId | Playbook;
  /**
   * The days of the week on which a custom playbook applies; the optimised playbook applies on the others. Default:
   * every day.
   */
  weekdays?: DayType[];
  /** The ISO date of the monthly playbook that the custom one was copied from. In that month it replaces `weekdays`. */
  sourceDate?: string;
  /** Ascending `History` day numbers. The plant state carries over any excluded day. */
  days: number[];
  /** The days whose weather is used to optimise playbooks. */
  samplingDays: number[];
  /**
   * With a price history: optimise each month's playbook once, for the mean prices of `samplingDays` instead of the
   * latest prices.
   */
  seasonalPrices?: boolean;
  /** The initial plant state. Default: cold. */
  initial?: PlantState;
  /** The terminal value per MWh of stored heat. The perfect-knowledge policy optimises for it. */
  creditPerMWh?: number;
  /** The hour of day at which a playbook's day-ahead schedule is submitted. */
  declareHour?: number | null;
  /** Whether the optimised playbooks include the imbalance cost of the submitted schedule. */
  followOffers?: boolean;
}

export function createPolicyContext(
  runOptions: Pick<PolicyRunOptions, 'inputs' | (keyof PolicyOptions & keyof PolicyRunOptions)>,
  siteHistory: SiteHistory = createSiteHistory(runOptions.inputs),
): PolicyContext {
  const { inputs, replanHours = 24, priceCap = null, dailyLimits = [], publishHour = null } = runOptions;
  const { plant, settings } = inputs;
  const options = { ...settings, replanHours, priceCap, dailyLimits, publishHour };
  return new PolicyContext(siteHistory, createPlantModel(plant, settings.stepMinutes), options);
}

interface PolicyRunner {
  policy: Policy;
  declarer?: OfferSimulator;
  /** Call after the last day has been simulated. */
  forecastUse?: () => ForecastUse;
}

/**
 * Returns a calendar with the custom `playbook` on the days to which it applies, and the optimised one on the others.
 */
function createUserCalendar(
  context: PolicyContext,
  weatherModel: MarkovWeatherModel,
  runOptions: PolicyRunOptions,
  playbook: Playbook,
): PlaybookCalendar {
  const { inputs, weekdays, sourceDate, seasonalPrices } = runOptions;
  const source = createMonthlyPlaybookSource(context, weatherModel, seasonalPrices);
  const booklet = source.followsMarket ? createMonthlyPlaybookSource(context, weatherModel, true) : source;
  const [customCalendar, fallbackCalendar] = [
    createConstantCalendar(context, playbook),
    createPlaybookCalendar(context, weatherModel, seasonalPrices, source),
  ];
  const getBookletKey = (day: number): string => JSON.stringify(booklet.standingOn(day).playbook.steps);
  const isApplicableOn = memoise((day: number): boolean => {
    const date = formatIsoDate(day * DAY_MS, 0);
    if (sourceDate?.slice(5, 7) !== date.slice(5, 7))
      return weekdays?.includes(getDayType(inputs.tariff, date)) ?? true;
    return getBookletKey(day) === getBookletKey(Date.parse(sourceDate) / DAY_MS);
  });
  return (step, at) => {
    if (isApplicableOn(context.siteHistory.history.dayOf(step))) return customCalendar(step);
    const active = fallbackCalendar(step, at);
    return { ...active, until: Math.min(active.until, customCalendar(step).until) };
  };
}

function createPolicyRunner(context: PolicyContext, runOptions: PolicyRunOptions, initial: PlantState): PolicyRunner {
  const { policy, days, samplingDays, seasonalPrices, creditPerMWh = 0, declareHour = null, inputs } = runOptions;
  let declarer: OfferSimulator | undefined;
  const createPlaybookRunner = (calendar: PlaybookCalendar, startsAt?: ForecastPlaybooks['startsAt']): PolicyRunner => {
    if (declareHour === null) return { policy: createPlaybookPolicy(context, calendar) };
    declarer = new OfferSimulator(context, calendar, inputs.settings, startsAt);
    const pauseStep = Math.round(declareHour / context.plantModel.stepHours);
    return {
      declarer,
      policy: createPlaybookPolicy(context, calendar, pauseStep, (...args) => declarer?.declare(...args)),
    };
  };
  const { history } = context.siteHistory;
  const weatherModel = new MarkovWeatherModel(history, new Set(samplingDays));
  if (typeof policy !== 'string')
    return createPlaybookRunner(createUserCalendar(context, weatherModel, runOptions, policy));
  const { surplusShare, shortfallShare } = inputs.settings;
  const followsOffers = runOptions.followOffers && declareHour !== null;
  if (followsOffers && surplusShare + shortfallShare === 0)
    throw new InputError(
      'A playbook cannot be made again for its offer while a miss costs nothing. Enter what a surplus or a shortfall costs (--surplus-share, --shortfall-share).',
    );
  const sent = followsOffers
    ? { surplusShare, shortfallShare, offeredOn: (day: number) => declarer?.offeredOn(day) }
    : undefined;
  if (policy === 'playbook' && !sent)
    return createPlaybookRunner(createPlaybookCalendar(context, weatherModel, seasonalPrices));
  if (policy === 'playbook' || policy === 'forecast') {
    const { forecastUse, ...forecastOptions } =
      policy === 'forecast' ? prepareBacktestForecasts(history, runOptions) : { forecastUse: undefined };
    const { calendar, startsAt } = createForecastPlaybooks(context, {
      ...forecastOptions,
      sent,
      weatherModel,
      seasonalPrices,
    });
    return { ...createPlaybookRunner(calendar, startsAt), forecastUse };
  }
  if (policy === 'perfect') return { policy: createPerfectKnowledgePolicy(context, days, creditPerMWh, initial) };
  return {
    policy: { scenarios: createScenarioSearchPolicy, typical: createTypicalDayPolicy, rule: createRulePolicy }[policy](
      context,
    ),
  };
}

/**
 * Simulates the policy on each of `runOptions.days` in turn, carrying the plant state over, and calls `onDay` after
 * each.
 */
export async function simulatePolicyDays(
  context: PolicyContext,
  runOptions: PolicyRunOptions,
  onDay: (trajectory: Trajectory, actual: Scenario, day: number) => void | Promise<void>,
): Promise<Pick<PolicyRun, 'settlement' | 'forecasts'>> {
  const { siteHistory, plantModel } = context;
  const { stepsPerDay } = siteHistory.history;
  let state = runOptions.initial ?? createColdState(plantModel);
  const { policy, declarer, forecastUse } = createPolicyRunner(context, runOptions, state);
  for (const day of runOptions.days) {
    const firstStep = day * stepsPerDay;
    const actual = siteHistory.scenario(firstStep, firstStep, stepsPerDay);
    const trajectory = await policy.runDay(firstStep, actual, state);
    state = trajectory.finalState;
    declarer?.settle(day, actual, trajectory.steps);
    await onDay(trajectory, actual, day);
  }
  return { ...(declarer && { settlement: declarer.settlement }), ...(forecastUse && { forecasts: forecastUse() }) };
}

/** Worker task: simulates one policy, and returns its daily totals, per-step series and applied set-points. */
export async function simulateBacktestPolicy(
  runOptions: PolicyRunOptions,
  onDay: (completedDayCount: number) => void = () => {},
): Promise<PolicyRun> {
  const startedMs = performance.now();
  const context = createPolicyContext(runOptions);
  const keys = ['collectedMW', 'grossMWe', 'storageMWh', ...(hasFlows(runOptions.inputs) ? FLOW_KEYS : [])] as const;
  const series: NonNullable<PolicyRun['series']> = { collectedMW: [], grossMWe: [], storageMWh: [] };
  const loadMonitor = new LoadChangeCounter(context.plantModel);
  const policyRun: Omit<PolicyRun, 'seconds' | 'followed'> = {
    daily: [],
    storageMWh: [],
    series,
    moves: loadMonitor.moves,
  };
  const plans: Plan[] = [];
  const extras = await simulatePolicyDays(context, runOptions, ({ steps, followed, finalState }) => {
    policyRun.daily.push(computeTotals(context.plantModel, steps));
    policyRun.storageMWh.push(finalState.storageMWh);
    plans.push(followed);
    loadMonitor.see(steps);
    for (const key of keys) (series[key] ??= []).push(...steps.map((step) => roundTo(step[key], 1)));
    onDay(policyRun.daily.length);
  });
  return {
    ...policyRun,
    followed: joinPlans(plans),
    ...extras,
    seconds: (performance.now() - startedMs) / 1000,
  };
}
