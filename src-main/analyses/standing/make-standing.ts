// Builds the monthly playbooks that a back-test follows, for the dates of any year.
import { InputError } from '../../util/errors';
import { splitIntoChunks, range } from '../../util/numbers';
import {
  DAY_MS,
  getDaysInMonth,
  HOUR_MS,
  formatIsoDate,
  getMidnightMs,
  MONTH_NAMES,
  toWallClock,
} from '../../util/time';
import { createMonthlyPlaybookSource } from '../../optimization/policies/monthly-playbook-source';
import type { OperatingLimit } from '../../model/limits';
import type { Playbook } from '../../model/playbook';
import { getDayType, DAYS } from '../../model/market/tariff-days';
import type { SiteHistory } from '../../weather/site-history';
import { MarkovWeatherModel } from '../../weather/markov-weather-model';
import { formatDataYears } from '../../weather/data-years';
import { choosePriceCap } from '../backtest/calendar';
import { createPolicyContext } from '../backtest/simulate-policy';
import { recordInputs, type Inputs } from '../inputs/inputs';
import { createSiteHistory } from '../inputs/site-history';
import { getRecordYears, getNewYearDayIndex, type RecordYears } from '../inputs/years';
import { formatDateGroupLabel } from './day-labels';
import type { MonthPlaybook, MonthlyPlaybooksResult } from './result';

export const ALL_MONTHS = range(12).map((i) => i + 1);
/** Adjacent months use the same historical days, so they share a task. */
const MONTHS_PER_TASK = 3;
/** With fewer days of weather in its season, a month's playbook would reflect another season. */
const MIN_SEASON_DAYS = 10;

export interface MonthlyPlaybooksRequest {
  inputs: Inputs;
  year: number;
  months: readonly number[];
  /** In hours of the day. */
  limits: readonly OperatingLimit[];
  /** Excludes the testing years even for a future `year`. */
  samplingOnly?: boolean;
}

/** A year counts as past if the record ends at most this many days before it does. */
const MAX_MISSING_FINAL_DAYS = 7;

/**
 * Returns the first year that is excluded from sampling. A past year gets the playbooks that a back-test follows in it;
 * a future year uses the whole record.
 */
function getSamplingEndYear(
  { inputs, year, samplingOnly }: MonthlyPlaybooksRequest,
  { dataYears, testFromYear }: RecordYears,
): number {
  const splitYears = dataYears.filter(({ sparse }) => !sparse);
  const [first, last] = [splitYears[0], splitYears[splitYears.length - 1]];
  const endYear = dataYears[dataYears.length - 1].year + 1;
  // A single year of data may span two calendar years.
  const isSingleYear = last.endMs - first.startMs <= 367 * DAY_MS;
  const yearEndMs = getMidnightMs(year + 1, 1, 1, inputs.site.utcOffsetHours);
  const isFutureYear = !samplingOnly && last.endMs < yearEndMs - MAX_MISSING_FINAL_DAYS * DAY_MS;
  if (testFromYear === null || isSingleYear || isFutureYear) return endYear;
  if (testFromYear > dataYears[0].year) return Math.min(testFromYear, endYear);
  throw new InputError(
    `Testing from ${testFromYear} leaves no year to make the playbooks from. Test from ${dataYears[0].year + 1} or later.`,
  );
}

function describeSourceData(
  { weather }: Inputs,
  siteHistory: SiteHistory,
  { dataYears }: RecordYears,
  endYear: number,
): string {
  const samplingYears = dataYears.filter(({ year }) => year < endYear);
  const years = weather.typicalYear ? 'a typical year' : formatDataYears(samplingYears);
  const reasonText =
    samplingYears.length === dataYears.length
      ? ', which is all that there is'
      : ', so that the later years can test it';
  const prices = siteHistory.pricesVary
    ? ' Prices are each month’s mean by time of day. For the coming prices, make a plan on Today.'
    : '';
  return `Made from the ${weather.synthetic ? 'synthetic ' : ''}weather of ${years}${reasonText}.${prices}`;
}

/** Returns the local clock's name and offset from standard time, if that is non-zero and the same on all `dates`. */
function findDaylightSavingClock(
  { tariff: { timeZone }, site }: Inputs,
  dates: readonly string[],
): MonthPlaybook['wall'] {
  if (!timeZone) return undefined;
  const clocks = dates.map((date) => toWallClock(Date.parse(date) + (12 - site.utcOffsetHours) * HOUR_MS, timeZone));
  const aheadHours = clocks[0].utcOffsetHours - site.utcOffsetHours;
  const isUniform = clocks.every(({ label }) => label === clocks[0].label);
  return isUniform && aheadHours !== 0 ? { name: clocks[0].label, aheadHours } : undefined;
}

/** Groups a month's dates by identical playbook. `getPlaybook` takes days since 1970. */
function groupMonthPlaybooks(
  inputs: Inputs,
  year: number,
  month: number,
  getPlaybook: (day: number) => Playbook,
): MonthPlaybook[] {
  const monthDates = range(getDaysInMonth(year, month)).map((i) => {
    const ms = Date.UTC(year, month - 1, i + 1);
    const [iso, playbook] = [formatIsoDate(ms, 0), getPlaybook(ms / DAY_MS)];
    return { date: i + 1, iso, day: getDayType(inputs.tariff, iso), playbook, key: JSON.stringify(playbook.steps) };
  });
  const getFirstWeekdayIndex = (group: typeof monthDates): number =>
    Math.min(...group.map(({ day }) => DAYS.indexOf(day)));
  const groups = [...new Set(monthDates.map(({ key }) => key))]
    .map((key) => monthDates.filter((entry) => entry.key === key))
    .sort((a, b) => getFirstWeekdayIndex(a) - getFirstWeekdayIndex(b) || b.length - a.length);
  const stem = `${String(month).padStart(2, '0')}-${MONTH_NAMES[month - 1].toLowerCase()}`;
  return groups.map((group, i) => {
    const dates = group.map(({ iso }) => iso);
    const wall = findDaylightSavingClock(inputs, dates);
    return {
      id: groups.length > 1 ? `${stem}-${i + 1}` : stem,
      month,
      label: formatDateGroupLabel(group, monthDates, month),
      days: [...new Set(group.map(({ day }) => day))],
      dates,
      ...(wall && { wall }),
      playbook: group[0].playbook,
    };
  });
}

export function buildMonthlyPlaybooks(request: MonthlyPlaybooksRequest): MonthlyPlaybooksResult {
  const { inputs, year, months, limits } = request;
  const siteHistory = createSiteHistory(inputs);
  const { history } = siteHistory;
  const recordYears = getRecordYears(inputs);
  const end = getSamplingEndYear(request, recordYears);
  const days = siteHistory.daysBefore(getNewYearDayIndex(end));
  const priceCap = choosePriceCap(inputs, siteHistory, end);
  const context = createPolicyContext({ inputs, priceCap, dailyLimits: limits }, siteHistory);
  const markovWeatherModel = new MarkovWeatherModel(history, new Set(days));
  const { standingOn } = createMonthlyPlaybookSource(context, markovWeatherModel, true);
  const playbooks = months.flatMap((month) => {
    const season = markovWeatherModel.near(Date.UTC(year, month - 1, 15) / DAY_MS);
    if (season.filter((day) => history.weatherOn(day).thermalMW.some((mw) => mw >= 0)).length < MIN_SEASON_DAYS)
      throw new InputError(
        `The weather that playbooks are made from has too few days in or near ${MONTH_NAMES[month - 1]}. Add weather for that season, or test from a later year.`,
      );
    return groupMonthPlaybooks(inputs, year, month, (day) => standingOn(day).playbook);
  });
  const basis = describeSourceData(inputs, siteHistory, recordYears, end);
  return { inputs: recordInputs(inputs), year, limits, priceCap, basis, playbooks };
}

export const STANDING_TASKS = { buildMonthlyPlaybooks };

/** Runs the requested months as parallel tasks, and merges their playbooks. */
export async function runMonthlyPlaybooks(
  request: MonthlyPlaybooksRequest,
  run: (task: 'buildMonthlyPlaybooks', request: MonthlyPlaybooksRequest) => Promise<MonthlyPlaybooksResult>,
): Promise<MonthlyPlaybooksResult> {
  const results = await Promise.all(
    splitIntoChunks(request.months, MONTHS_PER_TASK).map((months) =>
      run('buildMonthlyPlaybooks', { ...request, months }),
    ),
  );
  return { ...results[0], playbooks: results.flatMap(({ playbooks }) => playbooks) };
}
