// Simulates the monthly playbooks continuously through every complete year of the weather record.
import { InputError } from '../../util/errors';
import { range, sum } from '../../util/numbers';
import { DAY_MS, formatIsoDate } from '../../util/time';
import { computePlantDesignMetrics } from '../../model/plant';
import type { SiteHistory } from '../../weather/site-history';
import { getMonthOfDay } from '../../weather/step-series';
import { getSeriesSpan } from '../../weather/series';
import { choosePriceCap } from '../backtest/calendar';
import { createPolicyContext, simulatePolicyDays } from '../backtest/simulate-policy';
import { getPriceHistory, recordInputs, type Inputs } from '../inputs/inputs';
import { describeIdlePlant } from '../outcomes/findings';
import type { ExogenousSeries } from '../../model/scenario';
import { computeTotals } from '../../model/totals';
import { createSiteHistory } from '../inputs/site-history';
import { getRecordYears, getNewYearDayIndex } from '../inputs/years';
import { pickOptionalTotals } from '../outcomes/component-metrics';
import { addYields, type YieldResult, type YieldTotals } from './result';

/** A year is complete if at most this many days are missing, and every month has more than half its days. */
const MAX_MISSING_DAYS = 18;

interface RecordedYear {
  year: number;
  months: { length: number; days: number[] }[];
}

function listRecordedYears(inputs: Inputs, { history }: SiteHistory): RecordedYear[] {
  const { stepsPerDay } = history;
  return getRecordYears(inputs).dataYears.map(({ year }) => ({
    year,
    months: range(12).map((month) => {
      const { first: from, next } = getMonthOfDay(Date.UTC(year, month) / DAY_MS);
      const days = range(next - from).map((day) => from + day);
      return { length: days.length, days: days.filter((day) => history.covers(day * stepsPerDay, stepsPerDay)) };
    }),
  }));
}

const countMissingDays = ({ months }: RecordedYear): number =>
  sum(months.map(({ length, days }) => length - days.length));

const isComplete = (year: RecordedYear): boolean =>
  countMissingDays(year) <= MAX_MISSING_DAYS && year.months.every(({ length, days }) => 2 * days.length > length);

/** Returns the first year outside the sampling set. A single year is always a sampling year. */
function getFirstTestingYear(inputs: Inputs, years: number[]): number {
  const { testFromYear } = getRecordYears(inputs);
  if (years.length === 1 || testFromYear === null) return years[0] + 1;
  const year = inputs.settings.testFromYear ?? Math.max(testFromYear, years[0] + 1);
  if (year > years[0]) return year;
  throw new InputError(
    `Testing from ${year} leaves no complete year to make the playbooks from. Test from ${years[0] + 1} or later.`,
  );
}

function createNoCompleteYearError(inputs: Inputs): InputError {
  const { weather, site } = inputs;
  const formatPeriod = ({ startMs, endMs }: { startMs: number; endMs: number }): string =>
    `from ${formatIsoDate(startMs, site.utcOffsetHours)} to ${formatIsoDate(endMs - 1, site.utcOffsetHours)}`;
  const formatRequirement = (dataKind: string): string =>
    `A yield needs a whole calendar year of ${dataKind}, with at most ${MAX_MISSING_DAYS} days missing.`;
  const weatherPeriod = formatPeriod(getSeriesSpan(weather.segments, 'dniWM2'));
  const prices = getPriceHistory(inputs);
  if (!prices || prices.typicalYear)
    return new InputError(
      `${formatRequirement('weather')} The weather ${weatherPeriod} has none. Add the rest of a year.`,
    );
  const weatherText = weather.typicalYear ? 'is a typical year, with no dates to match them' : `runs ${weatherPeriod}`;
  return new InputError(
    `${formatRequirement('weather and prices')} The prices run ${formatPeriod(getSeriesSpan(prices.segments, 'pricePerMWh'))}, and the weather ${weatherText}. ` +
      'Add weather and prices of the same year, or take prices from the tariff.',
  );
}

export async function runYield(
  inputs: Inputs,
  onProgress: (fraction: number) => void | Promise<void> = () => {},
): Promise<YieldResult> {
  const siteHistory = createSiteHistory(inputs);
  const { history } = siteHistory;
  const recorded = listRecordedYears(inputs, siteHistory);
  const complete = recorded.filter(isComplete);
  if (complete.length === 0) throw createNoCompleteYearError(inputs);
  const testFromYear = getFirstTestingYear(
    inputs,
    complete.map(({ year }) => year),
  );
  const runOptions = {
    ...{ inputs, policy: 'playbook' as const, seasonalPrices: true },
    days: complete.flatMap(({ months }) => months.flatMap(({ days }) => days)),
    samplingDays: siteHistory.daysBefore(getNewYearDayIndex(testFromYear)),
    dailyLimits: inputs.dailyLimits ?? [],
    priceCap: choosePriceCap(inputs, siteHistory, testFromYear),
  };
  const stepHours = history.stepMinutes / 60;
  const { mirrorAreaM2 } = computePlantDesignMetrics(inputs.plant);
  const daily = new Map<number, YieldTotals>();
  const context = createPolicyContext(runOptions, siteHistory);
  await simulatePolicyDays(context, runOptions, async ({ steps }, _, day) => {
    const { dniWM2, fieldMW, thermalMW } = history.weatherOn(day);
    const totals = computeTotals(context.plantModel, steps);
    const { dumpedMWh, grossMWh, netMWh, revenue, profit } = totals;
    daily.set(day, {
      ...{ dumpedMWh, grossMWh, netMWh, revenue, profit, ...pickOptionalTotals(totals) },
      sunMWh: (stepHours * mirrorAreaM2 * sum(dniWM2)) / 1e6,
      fieldMWh: stepHours * sum(fieldMW),
      potentialMWh: stepHours * sum(thermalMW),
      turbineHeatMWh: stepHours * steps.reduce((total, { loadMW }) => total + loadMW, 0),
    });
    if (daily.size % 30 === 0) await onProgress(daily.size / runOptions.days.length);
  });
  const recordedInputs = recordInputs(inputs);
  const hasGeneration = [...daily.values()].some(({ grossMWh }) => grossMWh > 0);
  const sampleConditions = (): ExogenousSeries[] =>
    runOptions.days
      .filter((_, i) => i % 10 === 0)
      .map((day) => history.conditions(day * history.stepsPerDay, history.stepsPerDay));
  return {
    inputs: recordedInputs,
    idle: hasGeneration ? null : describeIdlePlant(recordedInputs, sampleConditions()),
    typicalYear: inputs.weather.typicalYear,
    years: complete.map((year) => ({
      year: year.year,
      sampling: year.year < testFromYear,
      missingDays: countMissingDays(year),
      months: year.months.map(({ length, days }) =>
        addYields(
          days.flatMap((day) => daily.get(day) ?? []),
          length / days.length,
        ),
      ),
    })),
    leftOut: recorded.filter((year) => !isComplete(year)).map(({ year }) => year),
    priceCap: runOptions.priceCap,
  };
}
