// Solves the dated playbook of a plan from now.
import { range } from '../../util/numbers';
import { createDatedPlaybook, DEFAULT_SKY } from '../../optimization/playbook/create-playbook';
import { withPriceSpikeRule } from '../../optimization/playbook/price-spike';
import { computeSkyLimits } from '../../optimization/dp/backward-induction';
import { PolicyContext } from '../../optimization/policies/policy';
import { isSpikeRuleProfitable } from '../../optimization/policies/spike-trial';
import { computeDefaultStorageValue } from '../../optimization/storage-value';
import { computeSetPointBounds } from '../../model/limits';
import { classifyWeatherState, type WeatherStateName } from '../../model/playbook';
import { createPlantModel } from '../../model/plant-model';
import type { SiteHistory } from '../../weather/site-history';
import { MarkovWeatherModel, type WeatherModelStep } from '../../weather/markov-weather-model';
import { withKnownPrices } from '../../weather/expected-prices';
import type { Outlook } from '../../weather/forecast-outlook';
import { getMonthOfDay } from '../../weather/step-series';
import { computeLastReadings } from '../../weather/readings';
import type { Inputs } from '../inputs/inputs';
import { createSiteHistory } from '../inputs/site-history';
import { computeExpectedWeather } from './expected-weather';
import type { NowRequest } from './request';
import type { NowPlan } from './schema';
import {
  getPublishedPriceSeries,
  getObservedDni,
  resampleSubmittedOffers,
  createPlanningContext,
} from './planning-context';

const SKY_OF_OUTLOOK: Partial<Record<Outlook, WeatherStateName>> = {
  clear: 'clear',
  mixed: 'broken',
  overcast: 'overcast',
};

/** After this many daylight hours without a DNI reading, the last one is reported as stale. */
const MAX_READING_AGE_HOURS = 2;

/**
 * Returns the sky class from the last valid DNI reading within 24 hours, or null, and the daylight hours since that
 * reading.
 */
function classifyObservedSky(
  siteHistory: SiteHistory,
  inputs: Inputs,
  request: NowRequest,
  now: number,
  today: WeatherModelStep[],
): { sky: WeatherStateName | null; unreadHours: number } {
  const { stepsPerDay, stepMinutes } = siteHistory.history;
  const from = now - stepsPerDay + 1;
  const firstOfDay = from - siteHistory.history.dayOf(from) * stepsPerDay;
  const { dniWM2 } = computeLastReadings(
    getObservedDni(inputs, request),
    { startMs: siteHistory.history.startMsOf(from), stepMinutes },
    stepsPerDay,
  );
  const latest = { sky: null as WeatherStateName | null, unreadHours: 0 };
  dniWM2.forEach((dni, k) => {
    const limits = computeSkyLimits(today[(firstOfDay + k) % stepsPerDay]);
    if (limits && dni >= 0) [latest.sky, latest.unreadHours] = [classifyWeatherState(limits, dni, DEFAULT_SKY), 0];
    else if (limits) latest.unreadHours += stepMinutes / 60;
  });
  return latest;
}

/**
 * Worker task: returns the planning context with its playbook. Unless `request.storageValuePerMWh` is set, the problem
 * extends to the second midnight after the horizon with seasonal weather and expected prices, as a monthly playbook's
 * does, to provide the terminal values.
 */
export function preparePlaybook({
  inputs,
  request,
}: {
  inputs: Inputs;
  request: NowRequest;
}): Omit<NowPlan, 'seconds'> {
  const { plant, settings } = inputs;
  const siteHistory = createSiteHistory(inputs);
  const { history } = siteHistory;
  const { stepsPerDay } = history;
  const planningContext = createPlanningContext(siteHistory, inputs, request);
  const plantModel = createPlantModel(plant, settings.stepMinutes);
  const now = history.stepAt(planningContext.startMs);
  const today = history.dayOf(now);
  const firstStep = now - today * stepsPerDay;
  const days = Math.ceil((firstStep + siteHistory.steps) / stepsPerDay) + 1;
  const steps = request.storageValuePerMWh === null ? days * stepsPerDay - firstStep : siteHistory.steps;

  const weatherModel = new MarkovWeatherModel(
    history,
    new Set(siteHistory.daysBefore(history.dayOf(siteHistory.knownUntil(now)))),
  );
  const weights = computeExpectedWeather(siteHistory, inputs, request, now).expected.days;
  const getSkySteps = weatherModel.skiesOn(today);
  const seasonalSky = getSkySteps();
  const sky = range(days).flatMap((leadDay) => (weights[leadDay] ? getSkySteps(weights[leadDay]) : seasonalSky));
  const options = {
    ...settings,
    priceCap: planningContext.priceCap,
    replanHours: 24,
    dailyLimits: [],
    publishHour: null,
  };
  const context = new PolicyContext(siteHistory, plantModel, options);
  const expectedPrices = context.expectedPrices(now, steps);
  const publishedPrices = getPublishedPriceSeries(siteHistory, inputs, request, now, steps);
  const prices = withKnownPrices(expectedPrices, publishedPrices);
  const { discountPerHour, steadiness, surplusShare, shortfallShare } = settings;
  const offers = {
    surplusShare,
    shortfallShare,
    netMWe: resampleSubmittedOffers(planningContext, steps),
    binding: request.offersBind,
  };

  const { sky: observed, unreadHours } = classifyObservedSky(siteHistory, inputs, request, now, seasonalSky);
  const expectedSky = SKY_OF_OUTLOOK[request.outlook[0]];
  const basePlaybook = createDatedPlaybook(
    {
      ...{ plantModel, firstStep, prices, offers, discountPerHour, steadiness },
      sky: sky.slice(firstStep, firstStep + steps),
      upperBounds: computeSetPointBounds(plantModel, steps, planningContext.request.limits),
      ending:
        request.storageValuePerMWh ??
        computeDefaultStorageValue(plantModel, [{ ...expectedPrices, thermalMW: expectedPrices.price.map(() => 0) }]),
    },
    siteHistory.steps,
    observed ?? expectedSky,
  );
  // A recent price history often extends slightly past the start, so ignore the first hour.
  const stepsPerHour = Math.ceil(60 / settings.stepMinutes);
  const hasOnlyEstimatedPrices = publishedPrices.price.slice(stepsPerHour, siteHistory.steps).every(Number.isNaN);
  // The price spike rule was validated without offers, and would violate them.
  const playbook =
    hasOnlyEstimatedPrices &&
    offers.netMWe.every(Number.isNaN) &&
    isSpikeRuleProfitable(context, weatherModel, getMonthOfDay(today).month)
      ? withPriceSpikeRule(basePlaybook, expectedPrices.price)
      : basePlaybook;
  // The first step uses the sky class shown to the operator, so discard each scenario's first reading.
  const scenarios = planningContext.scenarios.map((scenario) => ({
    ...scenario,
    seenDniWM2: scenario.seenDniWM2?.with(0, null),
  }));
  const isReadingStale = observed && unreadHours > MAX_READING_AGE_HOURS && computeSkyLimits(seasonalSky[firstStep]);
  const warnings = [
    ...planningContext.warnings,
    ...(isReadingStale
      ? [
          `The assumed sky is old: the last ${Math.round(unreadHours)} hours of sun have no reading. Enter the present DNI, and plan again.`,
        ]
      : []),
  ];
  return {
    ...planningContext,
    warnings,
    scenarios,
    playbook,
    skySource: observed ? 'observed' : expectedSky ? 'outlook' : 'assumed',
  };
}
