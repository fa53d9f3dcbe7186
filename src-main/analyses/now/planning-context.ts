import { InputError } from '../../util/errors';
import { mean } from '../../util/numbers';
import { DAY_MS, HOUR_MS, formatIsoDate, formatIsoTimestamp, MINUTE_MS } from '../../util/time';
import { createProblem, type Problem } from '../../optimization/problem';
import { computeDefaultStorageValue } from '../../optimization/storage-value';
import { expandDailyLimits } from '../../model/daily-limits';
import { createPlantModel } from '../../model/plant-model';
import type { Scenario } from '../../model/scenario';
import { chooseAnalogues, resampleDni, computeRecentPriceLevel } from '../../weather/analogues';
import { resolvePriceCap, withPriceCap } from '../../weather/price-cap';
import { resampleSegments, selectSegments } from '../../weather/price-segments';
import { withKnownPrices } from '../../weather/expected-prices';
import { withBuyPrices, type Prices } from '../../weather/prices';
import { getMeasuredDni, type DniSeries } from '../../weather/readings';
import { resample, type Spacing } from '../../weather/series';
import { createSiteHistory } from '../inputs/site-history';
import { recordInputs, type Inputs } from '../inputs/inputs';
import { MIN_PAST_DAYS, MAX_ANALOGUE_COUNT, type SiteHistory } from '../../weather/site-history';
import { describePublishedPrices, describeScenarioSelection } from './scenario-description';
import { createSiteClock } from './site-clock';
import { MAX_LIMIT_HOUR, toRelativeLimits } from './dated-limits';
import { computeExpectedWeather, type NowPredictors } from './expected-weather';
import { toDniForecast, toDniSeries } from './stored-dni';
import { toPlantState } from './plant-state';
import type { NowRequest, SubmittedOffer } from './request';
import type { PlanningContext } from './schema';
import { floorStartToStep, parseStartMs } from './start';

/** Fewer historical days than this raise a warning. */
const MIN_SEASON_DAYS = 100;
/** Published prices that ended more than this many days before the start are history, and raise no warning. */
const RECENT_PRICE_DAYS = 7;

export const UNMEASURED_TEXTS = { expected: 'what the last plan expected', earlier: 'from another time' };

/** Creates the problem with uncapped prices, for reporting. */
export function createReportingProblem({
  inputs,
  request,
  initial,
  scenarios,
  storageValuePerMWh,
}: PlanningContext): Problem {
  const { stepMinutes, discountPerHour, riskWeight } = inputs.settings;
  const objective = { discountPerHour, riskWeight, storageValuePerMWh };
  return createProblem({ plant: inputs.plant, stepMinutes, scenarios, initial, limits: request.limits, objective });
}

/** Creates the problem that the planner optimises, with unpublished prices capped. */
export function createPriceCappedProblem(planningContext: PlanningContext): Problem {
  return createReportingProblem({
    ...planningContext,
    scenarios: planningContext.scenarios.map((scenario) => capUnpublishedPrices(scenario, planningContext)),
  });
}

function capUnpublishedPrices(
  scenario: Scenario,
  { priceCap, pricePublished }: Pick<PlanningContext, 'priceCap' | 'pricePublished'>,
): Scenario {
  const published = { ...scenario, price: scenario.price.map((price, k) => (pricePublished?.[k] ? price : NaN)) };
  return withKnownPrices(withPriceCap(scenario, priceCap), published);
}

export const toOfferSeries = (offers: readonly SubmittedOffer[]): (Spacing & { netMWe: Float64Array })[] =>
  offers.map(({ startMs, minutes, netMWe }) => ({ startMs, stepMinutes: minutes, netMWe: Float64Array.of(netMWe) }));

/** Returns the submitted offer in MWe for each of `steps` steps; NaN where there is none. */
export function resampleSubmittedOffers({ request, startMs, inputs }: PlanningContext, steps: number): number[] {
  return resample(
    toOfferSeries(request.sentOffers),
    'netMWe',
    { startMs, stepMinutes: inputs.settings.stepMinutes },
    steps,
  );
}

/**
 * Returns the prices from `request.knownPrices`, or else from a price history that extends past the start; NaN in other
 * steps.
 */
export function getPublishedPriceSeries(
  { history, pricesUncertain }: SiteHistory,
  { tariff, site }: Inputs,
  request: NowRequest,
  now: number,
  steps: number,
): Prices {
  const spacing = { startMs: history.startMsOf(now), stepMinutes: history.stepMinutes };
  const recorded = pricesUncertain ? history.read('price', now, steps) : [];
  const price = resampleSegments(request.knownPrices, spacing, steps).map((provided, k) =>
    Number.isNaN(provided) ? (recorded[k] ?? NaN) : provided,
  );
  return withBuyPrices(tariff, site, spacing, price);
}

/** Returns the observed DNI series. `request.dniWM2`, if set, overrides the step before the start. */
export function getObservedDni({ weather, site, settings }: Inputs, request: NowRequest): DniSeries[] {
  const { useObserved, observed, dniWM2, start } = request;
  const recorded = !useObserved
    ? []
    : (observed?.segments.map(toDniSeries) ?? (weather.typicalYear ? [] : getMeasuredDni(weather.segments)));
  if (dniWM2 === null || !start) return recorded;
  const { stepMinutes } = settings;
  const startMs = parseStartMs(floorStartToStep(start, stepMinutes), site.utcOffsetHours) - stepMinutes * MINUTE_MS;
  const truncated = recorded.map((series) => {
    const endedStepCount = Math.floor((startMs - series.startMs) / (series.stepMinutes * MINUTE_MS));
    return { ...series, dniWM2: series.dniWM2.subarray(0, Math.max(0, endedStepCount)) };
  });
  return [...truncated, { startMs, stepMinutes, dniWM2: Float64Array.of(dniWM2) }];
}

/**
 * Returns the predictors for selecting analogue days: recent DNI, forecast weights and the recent price level. Throws
 * `InputError` if the forecast does not overlap the plan.
 */
export function computePredictors(
  siteHistory: SiteHistory,
  inputs: Inputs,
  request: NowRequest,
  now: number,
): NowPredictors {
  const { history, steps } = siteHistory;
  const forecast = request.forecast ? toDniForecast(request.forecast) : undefined;
  if (forecast?.members.some((member) => !resampleDni(history, [member], now, steps).some((dni) => dni >= 0))) {
    const from = formatIsoTimestamp(forecast.members[0].startMs, inputs.site.utcOffsetHours);
    throw new InputError(
      `${request.forecast?.name}: the forecast, which begins at ${from}, covers none of the plan. Use a newer one, or change the start.`,
    );
  }
  return {
    observedDniWM2: request.useObserved ? history.observedBefore(now, getObservedDni(inputs, request)) : undefined,
    ...computeExpectedWeather(siteHistory, inputs, request, now),
    recentPrice: siteHistory.pricesUncertain ? computeRecentPriceLevel(history, now) : undefined,
  };
}

export const preparePlanningContext = ({ inputs, request }: { inputs: Inputs; request: NowRequest }): PlanningContext =>
  createPlanningContext(createSiteHistory(inputs), inputs, request);

/**
 * Selects the scenarios for `request.start`, and resolves the initial state, limits and prices. Reads no weather from
 * the start onwards.
 */
export function createPlanningContext(siteHistory: SiteHistory, inputs: Inputs, request: NowRequest): PlanningContext {
  const { plant, site, settings } = inputs;
  if (!request.start) throw new InputError('Start: enter the date and time from which to plan.');
  const { history, steps } = siteHistory;
  const plantModel = createPlantModel(plant, settings.stepMinutes);

  const now = history.stepAt(parseStartMs(request.start, site.utcOffsetHours));
  const startMs = history.startMsOf(now);
  const season = siteHistory.season(now);
  if (season.length < MIN_PAST_DAYS) {
    const dataKind = siteHistory.pricesUncertain ? 'weather and prices' : 'weather';
    throw new InputError(
      `Start: only ${season.length} past days at the time of year of ${request.start.slice(0, 10)} have complete ${dataKind}. Add earlier years, or choose a later date.`,
    );
  }
  const weatherEvidence = computePredictors(siteHistory, inputs, request, now);
  const analogues = chooseAnalogues({
    history,
    now,
    steps,
    starts: season,
    weatherEvidence,
    most: MAX_ANALOGUE_COUNT,
    seed: settings.seed,
  });
  const published = getPublishedPriceSeries(siteHistory, inputs, request, now, steps);
  const pricePublished = published.price.map(Number.isFinite);
  const scenarios = analogues.starts.map((start) => withKnownPrices(siteHistory.scenario(start, now), published));
  const initial = toPlantState(plantModel, request, mean(scenarios.map(({ outputFactor }) => outputFactor?.[0] ?? 1)));
  const priceCap = resolvePriceCap(settings.priceCap, () =>
    siteHistory.pricesUncertain ? season.flatMap((start) => history.read('price', start, steps)) : [],
  );
  const capped = scenarios.map((scenario) => capUnpublishedPrices(scenario, { priceCap, pricePublished }));
  const usedPrices = selectSegments(request.knownPrices, startMs, startMs + settings.horizonHours * HOUR_MS);
  const latestPrices = selectSegments(request.knownPrices, startMs - RECENT_PRICE_DAYS * DAY_MS).at(-1);
  const clock = createSiteClock(inputs);
  const dayStartMs = clock.instant(clock.date(startMs));
  const warnings = [
    request.unmeasured &&
      `The tank level is not measured: it is ${UNMEASURED_TEXTS[request.unmeasured]}. Enter its reading, and plan again.`,
    latestPrices &&
      usedPrices.length === 0 &&
      `${latestPrices.name}: these prices, from ${formatIsoDate(latestPrices.startMs, site.utcOffsetHours)} on, are for none of the plan’s hours, so they were not used. Give the coming days’ prices.`,
    request.sentOffers.some((offer) => offer.startMs >= startMs) &&
      !request.offersBind &&
      settings.surplusShare + settings.shortfallShare === 0 &&
      'An offer is fixed, but missing it costs nothing. Enter what a surplus and a shortfall cost.',
    season.length < MIN_SEASON_DAYS &&
      `Only ${season.length} past days are known for this time of year, which is little evidence. Add more years.`,
    request.useObserved &&
      request.observed &&
      !analogues.usedObservations &&
      `${request.observed.name} has no daylight in the 24 hours before the start, so it was not used.`,
  ].filter((warning) => typeof warning === 'string');
  const hourOfDay = ((now - history.dayOf(now) * history.stepsPerDay) * settings.stepMinutes) / 60;
  const daily = expandDailyLimits(inputs.dailyLimits ?? [], hourOfDay, settings.horizonHours)
    .filter(({ fromHour }) => fromHour < settings.horizonHours)
    .map((limit) => ({ ...limit, toHour: Math.min(limit.toHour, MAX_LIMIT_HOUR) }));
  return {
    inputs: recordInputs(inputs),
    request: {
      ...request,
      limits: [...toRelativeLimits(request, floorStartToStep(request.start, settings.stepMinutes)), ...daily],
      datedLimits: [],
      knownPrices: selectSegments(request.knownPrices, startMs),
      sentOffers: request.sentOffers.filter((offer) => offer.startMs + offer.minutes * MINUTE_MS > dayStartMs),
    },
    startMs,
    initial,
    scenarios,
    priceCap,
    pricePublished,
    storageValuePerMWh: request.storageValuePerMWh ?? computeDefaultStorageValue(plantModel, capped),
    basis: [
      ...describeScenarioSelection(siteHistory, inputs, request, weatherEvidence, season.length, analogues),
      ...describePublishedPrices(siteHistory, usedPrices, pricePublished),
    ],
    warnings,
  };
}
