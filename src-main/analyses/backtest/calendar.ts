import { InputError } from '../../util/errors';
import { range, roundTo } from '../../util/numbers';
import { formatIsoDate, getMidnightMs, MONTH_NAMES } from '../../util/time';
import { computeDefaultStorageValue } from '../../optimization/storage-value';
import { createPlantModel } from '../../model/plant-model';
import { getFirmPowerRates } from '../../model/market/tariff';
import { MIN_PAST_DAYS, type SiteHistory } from '../../weather/site-history';
import { formatDataYears, listTestingYears } from '../../weather/data-years';
import { resolvePriceCap } from '../../weather/price-cap';
import type { Inputs } from '../inputs/inputs';
import { createSiteHistory } from '../inputs/site-history';
import { getRecordYears } from '../inputs/years';
import type { BacktestRequest } from './request';
import type { BacktestResult } from './result';

/** The terminal value of stored heat is derived from the prices of this many final days. */
const CREDIT_DAYS = 7;

/** The testing days on which every policy is simulated, and the sampling days for optimising playbooks. */
type BacktestCalendar = Omit<BacktestResult, 'inputs' | 'request' | 'policies'> & { samplingDays: number[] };

function resolveTestingYears(inputs: Inputs, { year }: BacktestRequest): { testFromYear: number; years: number[] } {
  const { dataYears, testFromYear: defaultYear } = getRecordYears(inputs);
  if (defaultYear === null) {
    throw new InputError(
      'A back-test needs at least two real years of weather: one to plan from and one to walk through. Add more years.',
    );
  }
  const [first, last] = [dataYears[0].year, dataYears[dataYears.length - 1].year];
  const testFromYear = inputs.settings.testFromYear ?? Math.min(defaultYear, Math.max(first + 1, year ?? defaultYear));
  if (testFromYear <= first || testFromYear > last) {
    throw new InputError(
      `The weather covers ${formatDataYears(dataYears)}, so it cannot be tested from ${testFromYear}. Choose a year from ${first + 1} to ${last}.`,
    );
  }
  if (year !== null && (year < testFromYear || year > last)) {
    throw new InputError(
      `${year} is not a testing year. Choose one from ${testFromYear} to ${last}, or test from an earlier year.`,
    );
  }
  return { testFromYear, years: year === null ? listTestingYears(dataYears, testFromYear) : [year] };
}

/** Returns the planners' price cap per MWh, or null. An automatic cap uses only prices before `testFromYear`. */
export function choosePriceCap(
  inputs: Inputs,
  { history, firstStep, pricesUncertain }: SiteHistory,
  testFromYear: number,
): number | null {
  const testingStep = history.stepAt(getMidnightMs(testFromYear, 1, 1, inputs.site.utcOffsetHours));
  return resolvePriceCap(inputs.settings.priceCap, () =>
    pricesUncertain
      ? history.read('price', firstStep, testingStep - firstStep).filter((price) => !Number.isNaN(price))
      : [],
  );
}

export function prepareCalendar({ inputs, request }: { inputs: Inputs; request: BacktestRequest }): BacktestCalendar {
  const siteHistory = createSiteHistory(inputs);
  const { history } = siteHistory;
  const { stepsPerDay } = history;
  const utcOffsetHours = inputs.site.utcOffsetHours;
  const plantModel = createPlantModel(inputs.plant, inputs.settings.stepMinutes);
  const { testFromYear, years } = resolveTestingYears(inputs, request);
  const getFirstDayOfMonth = (year: number, month: number): number =>
    history.dayOf(history.stepAt(getMidnightMs(year, month, 1, utcOffsetHours)));
  const requestedDays = years
    .flatMap((year) => {
      const [from, to] = [
        getFirstDayOfMonth(year, request.month ?? 1),
        getFirstDayOfMonth(year, (request.month ?? 12) + 1),
      ];
      return range(to - from).map((i) => from + i);
    })
    .slice(0, request.days ?? undefined);
  const days = requestedDays.filter(
    (day) =>
      history.covers(day * stepsPerDay, stepsPerDay) &&
      siteHistory.season(day * stepsPerDay, siteHistory.steps, MIN_PAST_DAYS).length >= MIN_PAST_DAYS,
  );
  if (days.length === 0) {
    const periodText = `${request.month ? `${MONTH_NAMES[request.month - 1]} ` : ''}${years.join(', ')}`;
    const dataKind = siteHistory.pricesUncertain ? 'weather and prices' : 'weather';
    throw new InputError(
      `No day of ${periodText} has complete ${dataKind}, and earlier years to plan from. Choose another year, or add the missing data.`,
    );
  }
  return {
    days,
    dates: days.map((day) => formatIsoDate(history.startMsOf(day * stepsPerDay), utcOffsetHours)),
    leftOut: requestedDays.length - days.length,
    testFromYear,
    priceCap: choosePriceCap(inputs, siteHistory, testFromYear),
    creditPerMWh: computeDefaultStorageValue(
      plantModel,
      days.slice(-CREDIT_DAYS).map((day) => history.conditions(day * stepsPerDay, stepsPerDay)),
    ),
    series: {
      thermalMW: days.flatMap((day) => history.weatherOn(day).thermalMW.map((mw) => roundTo(mw, 1))),
      price: days.flatMap((day) => history.pricesOn(day).price.map((price) => roundTo(price, 2))),
      ...(getFirmPowerRates(inputs.tariff) && { firmMWe: days.flatMap((day) => history.pricesOn(day).firmMWe ?? []) }),
    },
    samplingDays: siteHistory.daysBefore(getFirstDayOfMonth(testFromYear, 1)),
  };
}
