import { InputError } from '../../util/errors';
import { formatIsoDate, toLocalTime, MONTH_NAMES } from '../../util/time';
import { parsePlant } from '../../model/plant';
import { createPlantModel } from '../../model/plant-model';
import { formatDataYears, listDataYears, listSplitYears } from '../../weather/data-years';
import { resolvePriceCap } from '../../weather/price-cap';
import { drawStratifiedSample } from '../../weather/sampling';
import { getSeriesSpan } from '../../weather/series';
import { createMonthWindows, type MonthWindows, type DataSplit } from '../../weather/windows';
import { getPriceHistory, type Inputs } from '../inputs/inputs';
import { createSiteModelsWithDni } from '../inputs/site-history';
import { getDefaultTestFromYear } from '../inputs/years';
import { listNearestPlantWarnings } from '../inputs/beyond-paper';
import { listWeekdayChoices, createWeekdayPriceModel } from './days';
import type { StudyWindows } from './result';

/** A set with fewer windows has unreliable means, and raises a warning. */
const MIN_RELIABLE_WINDOW_COUNT = 40;

function formatNoWindowsError(inputs: Inputs, { missingPrices }: MonthWindows['dropped']): string {
  const { month, horizonHours } = inputs.settings;
  const { startMs, endMs } = getSeriesSpan(inputs.weather.segments, 'dniWM2');
  const [from, to] = [startMs, endMs - 1].map((ms) => formatIsoDate(ms, inputs.site.utcOffsetHours));
  const dataYears = listDataYears(inputs.weather, inputs.site.utcOffsetHours);
  const period = dataYears.length > 1 ? formatDataYears(dataYears) : `${from} to ${to}`;
  return missingPrices > 0
    ? `The price history covers none of the weather's days in ${MONTH_NAMES[month - 1]}. Add prices for the same years (the weather covers ${period}), or use the tariff.`
    : `The weather (${period}) has no complete ${horizonHours}-hour window in ${MONTH_NAMES[month - 1]}. Choose another month or a shorter horizon, or add weather.`;
}

function chooseSplit({ settings }: Inputs, years: number[]): DataSplit {
  if (settings.split !== 'years') return { kind: settings.split };
  if (years.length < 2) return { kind: 'alternateWeeks' };
  const testFromYear = settings.testFromYear ?? getDefaultTestFromYear(years);
  const [first, last] = [years[0], years[years.length - 1]];
  if (testFromYear <= first || testFromYear > last) {
    throw new InputError(
      `Testing from ${testFromYear} leaves no ${testFromYear > last ? 'testing' : 'sampling'} years: ` +
        `${MONTH_NAMES[settings.month - 1]} has data for ${first} to ${last}. Test from a year between ${first + 1} and ${last}.`,
    );
  }
  return { kind: 'years', testFromYear };
}

function listSampleWarnings(inputs: Inputs, windows: MonthWindows, split: DataSplit, years: number): string[] {
  const { sampling, testing } = windows;
  const counts = `${sampling.length} sampling and ${testing.length} testing windows`;
  const warnings: string[] = [];
  if (years < 2) {
    const recordDescription = inputs.weather.typicalYear
      ? 'a typical year, which leaves out unusual weather'
      : 'a single year';
    const splitNote =
      split.kind === 'alternateWeeks' ? ' They are split by alternate weeks; you can also choose no split.' : '';
    warnings.push(
      `The weather is ${recordDescription}. Its ${counts} are very little evidence: add more years.${splitNote}`,
    );
  } else if (
    sampling.length < MIN_RELIABLE_WINDOW_COUNT ||
    (testing.length > 0 && testing.length < MIN_RELIABLE_WINDOW_COUNT)
  ) {
    warnings.push(`There are only ${counts}, which is little evidence. Add more years.`);
  }
  if (testing.length === 0) {
    warnings.push(
      'There is no testing set: plans are judged on the weather that they were made for, which flatters them.',
    );
  }
  const choices = listWeekdayChoices(inputs.tariff, inputs.settings.month);
  if (!inputs.settings.days && !getPriceHistory(inputs) && choices.length > 1) {
    warnings.push(
      `The tariff differs from day to day, and every plan here must serve all days alike. Choose the days to plan for: ${choices.map(({ label }) => label).join('; ')}.`,
    );
  }
  if (sampling.length < inputs.settings.scenarios) {
    warnings.push(`Only ${sampling.length} of ${inputs.settings.scenarios} scenarios could be drawn.`);
  }
  return [...warnings, ...listNearestPlantWarnings(inputs)];
}

/**
 * Extracts the month's windows, splits them into sampling and testing sets, and draws the stratified scenario set. The
 * scenarios and the price cap are independent of the testing windows.
 */
export function prepareWindows(inputs: Inputs): StudyWindows {
  const { site, weather, settings } = inputs;
  createPlantModel(parsePlant(inputs.plant), settings.stepMinutes);
  const dataYears = listDataYears(weather, site.utcOffsetHours);
  const request = {
    onlyYears: dataYears.map(({ year }) => year),
    ...createSiteModelsWithDni(inputs),
    ...settings,
    span: getSeriesSpan(weather.segments, 'dniWM2'),
    utcOffsetHours: site.utcOffsetHours,
    // A price history cannot be repriced for another weekday, so its windows are filtered instead.
    ...(settings.days &&
      (getPriceHistory(inputs)
        ? { onlyDays: settings.days }
        : { prices: createWeekdayPriceModel(inputs, settings.days) })),
  };
  const unsplitWindows = createMonthWindows({ ...request, split: { kind: 'none' } });
  if (unsplitWindows.sampling.length === 0) throw new InputError(formatNoWindowsError(inputs, unsplitWindows.dropped));
  const years = [
    ...new Set(unsplitWindows.sampling.map((window) => toLocalTime(window.startMs, site.utcOffsetHours).year)),
  ].filter((year) => settings.testFromYear !== null || listSplitYears(dataYears).includes(year));
  const split = chooseSplit(inputs, years);
  const windows = createMonthWindows({ ...request, split });
  if (windows.sampling.length === 0) {
    throw new InputError('No window lies wholly in the sampling set. Shorten the horizon, or choose another split.');
  }
  const energies = windows.sampling.map((window) => window.potentialMWh);
  return {
    ...windows,
    scenarioIndexes: drawStratifiedSample(energies, settings.scenarios, settings.seed),
    split,
    priceCap: resolvePriceCap(settings.priceCap, () =>
      getPriceHistory(inputs) ? windows.sampling.flatMap((window) => window.price) : [],
    ),
    warnings: listSampleWarnings(inputs, windows, split, years.length),
  };
}
