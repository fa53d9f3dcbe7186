// Reads published future prices for a plan, from a price file or pasted cells.
import { InputError, isInputError } from '../util/errors';
import { mean, computePercentile } from '../util/numbers';
import { formatNumber } from '../util/table';
import { DAY_MS, HOUR_MS, formatIsoDate, formatIsoTimestamp, MINUTE_MS, getZoneOffsetHours } from '../util/time';
import type { Tariff } from '../model/market/tariff';
import { convertAtRate, couldBeSameCurrency, findCurrencyInText } from '../model/market/tariff-currency';
import { createPriceGrid } from '../model/market/tariff-grids';
import type { PriceSegment } from '../weather/price-segments';
import { resample, getSeriesSpan, type PriceRecord, type PriceSeries } from '../weather/series';
import { createQuestionError, formatFlagHint, type ImportSpec, type ReadOptions } from './import-spec';
import { findPowerUnit, isMoneyHeader } from './day-labels';
import { readDaySeries } from './day-series';
import { readDayTable, type DayTable } from './day-table';
import { quoteText, type InputFile } from './files';
import { listZeroPriceDayWarnings } from './series/data-warnings';
import {
  findPriceScaleQuestion,
  combineReading,
  createReadOptions,
  readSeriesFiles,
  type SeriesInput,
} from './series/import';
import { recogniseTable } from './series/recognise';
import { getUnitConverter, parseMeasureUnit } from './series/units';
import { findMeasureColumns } from './series/value-columns';
import { translateChineseTerms } from './tables/chinese';
import { normalizeHeader } from './tables/grid';
import { isNumber } from './tables/numbers';

export interface KnownPricesRequest {
  files: SeriesInput[];
  site: { utcOffsetHours: number };
  tariff: Tariff;
  /** The start of the plan, in epoch ms. */
  startMs: number;
  /** Default: 48. */
  horizonHours?: number;
  /** The date of undated prices. Default: the day after `startMs`. */
  day?: string;
  /** The result of `computeTypicalPrice`, used to detect a wrong unit. Default: that of `tariff`. */
  typicalPricePerMWh?: number;
  corrections?: ImportSpec;
  flags?: ReadOptions['flags'];
}

export interface KnownPricesReading {
  known: PriceSegment;
  warnings: string[];
  /** Settings that the source does not declare, and that the user can override. */
  assumed: { day?: string; clock?: string; priceUnit?: string };
}

/** Parsed prices, before validation against the plan's horizon. */
interface ParsedPrices extends Omit<KnownPricesReading, 'known'> {
  name: string;
  segments: PriceSeries[];
  currency?: string;
  unit: string;
}

/** The maximum planning horizon. */
const MAX_DAY_COUNT = 10;
/** Longer tables are left to the price importer. */
const MAX_ROW_COUNT = 3000;
const UNIT_NAMES: Record<string, string> = {
  'per-kWh': 'Per kWh',
  'cents-per-kWh': 'Cents per kWh',
  'per-MWh': 'Per MWh',
};

/** Returns the median absolute price per MWh of the latest history, or else of the tariff. */
export function computeTypicalPrice(tariff: Tariff, history?: PriceRecord): number {
  const latest = history?.segments.at(-1)?.pricePerMWh.slice(-5000).filter(Number.isFinite);
  return computePercentile(Array.from(latest?.length ? latest : createPriceGrid(tariff, 'Mon').flat(), Math.abs), 0.5);
}

function readDayPrices(table: DayTable, request: KnownPricesRequest, options: ReadOptions): ParsedPrices {
  const { site, tariff, startMs } = request;
  const { name } = table.grid;
  const wallOffsetHours = tariff.timeZone ? getZoneOffsetHours(startMs, tariff.timeZone) : site.utcOffsetHours;
  const date = request.day ?? formatIsoDate(startMs + DAY_MS, wallOffsetHours);
  const { entries, heading, unitText, statedDate, assumedClock, notes } = readDaySeries(table, {
    noun: 'price',
    selectColumns(cells, columns) {
      const named = findMeasureColumns({ number: 0, cells }, 'price').filter((column) => columns.includes(column));
      return named.length ? named : columns;
    },
    date,
    // Dated prices use the same default time zone as a price history.
    defaultClock: (!table.dateColumns && tariff.timeZone) || 'site',
    utcOffsetHours: site.utcOffsetHours,
    options,
  });
  const headerUnit = parseMeasureUnit(
    'price',
    normalizeHeader(`${heading} ${unitText}`.replace(/(?<=\d)(?=\D)/g, ' ')),
  );
  const unit = options.priceUnit ?? headerUnit ?? 'per-MWh';
  const pricePerMWh = Float64Array.from(entries, ({ value }) => getUnitConverter('price', unit)(value, 1));
  const [first] = entries;
  const segments = [{ startMs: first.startMs, stepMinutes: first.minutes, pricePerMWh }];
  const zeroHours = ((entries.length - 1 - entries.findLastIndex(({ value }) => value !== 0)) * first.minutes) / 60;
  if (first.value <= 1 && entries.every(({ value }, index) => value === first.value + index))
    notes.push(`the prices count up from ${first.value}, as hours do. Check that you gave the column of prices.`);
  if (zeroHours >= 6 && zeroHours < 23)
    notes.push(`the last ${zeroHours} hours are all zero, as unpublished prices often are. They were read as real.`);
  if (!isMoneyHeader(heading) && (/volume|quantity/i.test(heading) || findPowerUnit(heading) === 'MW'))
    notes.push(`the heading ${quoteText(heading)} names power or energy. Check that you gave the column of prices.`);
  if (options.flags && !statedDate && !request.day) notes.push(`there are no dates, so it was read as ${date}.`);
  return {
    name,
    segments,
    currency: findCurrencyInText(translateChineseTerms(`${heading} ${unitText}`)),
    unit,
    warnings: [
      ...listZeroPriceDayWarnings(name, segments, site.utcOffsetHours),
      ...notes.map((note) => `${name}: ${note}`),
    ],
    assumed: { day: statedDate ? undefined : date, clock: assumedClock, priceUnit: headerUnit ? undefined : unit },
  };
}

function readPriceFiles({ files, site, startMs, corrections, flags }: KnownPricesRequest): ParsedPrices {
  const { utcOffsetHours } = site;
  const reading = readSeriesFiles({
    files,
    flags,
    corrections: { utcOffsetHours, ...corrections, kind: 'prices', maxGapMinutes: 0 },
  });
  const { segments, sources, typicalYear, warnings } = combineReading(reading);
  const name = sources.map((source) => source.name).join(', ');
  if (typicalYear)
    throw new InputError(
      `${name} holds prices with no year. Give those of the coming days, or add this as the price history.`,
    );
  const question = findPriceScaleQuestion(reading);
  if (question) throw question;
  const { file, recognised } = reading.outcomes.find((outcome) => outcome.file)!;
  const {
    columns: [{ column, unit, unitStated }],
    clock,
    currency,
    format,
  } = file!;
  const { grid, header } = recognised!;
  const firstRow = grid.head.find(({ number }) => number > header.number);
  const firstCell = firstRow?.cells[column];
  // The import drops empty rows at either end. Those at the end are prices that are not published yet.
  if (files.length === 1 && firstRow && !isNumber(firstCell) && segments[0].startMs > startMs)
    throw new InputError(
      `${name}, row ${firstRow.number}: there is a gap, as it has no price. Fill it in, or remove the row.`,
    );
  return {
    name,
    segments: segments.map(({ startMs, stepMinutes, columns }) => ({ startMs, stepMinutes, pricePerMWh: columns[0] })),
    currency: currency ?? findCurrencyInText(`${header.cells[column]} ${firstCell}`),
    unit,
    warnings,
    assumed: {
      ...(clock.origin !== 'file' && { clock: corrections?.clock ?? 'site' }),
      ...(format === 'table' && (!unitStated || corrections?.priceUnit) && { priceUnit: unit }),
    },
  };
}

/**
 * Drops the prices of past days and truncates at the first gap. Throws if prices resume after a gap within the horizon.
 */
function selectUpcomingPrices(
  { name, segments }: ParsedPrices,
  { site, startMs, horizonHours = 48 }: KnownPricesRequest,
): PriceSegment {
  const formatTime = (ms: number): string => formatIsoTimestamp(ms, site.utcOffsetHours).slice(0, 16).replace('T', ' ');
  const todayMs = Date.parse(formatIsoDate(startMs, site.utcOffsetHours)) - site.utcOffsetHours * HOUR_MS;
  const horizonEndMs = Math.max(startMs + horizonHours * HOUR_MS, todayMs + 2 * DAY_MS);
  const upcoming = segments.filter((series) => getSeriesSpan([series], 'pricePerMWh').endMs > startMs);
  const createWrongDayError = (): InputError => {
    const span = getSeriesSpan(segments, 'pricePerMWh');
    const problem = span.endMs <= startMs ? 'are over before the plan starts' : 'miss the plan that starts';
    return new InputError(
      `${name}: these are prices for the wrong day. They run from ${formatTime(span.startMs)} to ${formatTime(span.endMs)}, and ${problem} at ${formatTime(startMs)}. Check their dates and any date in their heading, or change the start.`,
    );
  };
  if (upcoming.length === 0 || upcoming[0].startMs >= horizonEndMs) throw createWrongDayError();

  const stepMinutes = Math.min(...upcoming.map((series) => series.stepMinutes));
  const stepMs = stepMinutes * MINUTE_MS;
  const pastMs = todayMs - upcoming[0].startMs;
  const fromMs = upcoming[0].startMs + (pastMs < DAY_MS ? 0 : Math.floor(pastMs / stepMs) * stepMs);
  const getTimeMs = (k: number): number => fromMs + k * stepMs;
  const prices = resample(
    upcoming,
    'pricePerMWh',
    { startMs: fromMs, stepMinutes },
    Math.ceil((MAX_DAY_COUNT * DAY_MS) / stepMs),
  );
  const isMissing = (k: number): boolean => Number.isNaN(prices[k]);
  const firstUsedIndex = prices.findIndex((_, k) => !isMissing(k) && getTimeMs(k + 1) > startMs);
  if (firstUsedIndex < 0 || getTimeMs(firstUsedIndex) >= horizonEndMs) throw createWrongDayError();
  const first = prices.findLastIndex((_, k) => k < firstUsedIndex && isMissing(k)) + 1;
  const end = [...prices, NaN].findIndex((price, k) => k > firstUsedIndex && Number.isNaN(price));
  const [gapStartMs, resumeIndex] =
    getTimeMs(firstUsedIndex) > startMs && segments[0].startMs <= startMs
      ? [startMs, firstUsedIndex]
      : [getTimeMs(end), prices.findIndex((_, k) => k > end && !isMissing(k))];
  if (resumeIndex >= 0 && gapStartMs < horizonEndMs)
    throw new InputError(
      `${name}: there is a gap, with no price from ${formatTime(gapStartMs)} to ${formatTime(getTimeMs(resumeIndex))} in the site’s standard time. Fill it in, or leave out the prices on one side of it.`,
    );
  return {
    name,
    startMs: getTimeMs(first),
    stepMinutes,
    pricePerMWh: prices.slice(first, end).map((price) => convertAtRate(price, 1)),
  };
}

/** A day's prices can be far from the median, so only a ratio below 1/30 raises a question. */
function getUnitWarnings(
  { name, unit, assumed }: ParsedPrices,
  prices: number[],
  typicalPrice: number,
  options: ReadOptions,
): string[] {
  if (options.priceUnit) return [];
  if (!assumed.priceUnit)
    return unit === 'per-MWh'
      ? []
      : [`${name}: the prices are ${unit.replaceAll('-', ' ')}, and were converted to prices per MWh.`];
  const magnitudes = prices.map(Math.abs);
  const maxMagnitude = Math.max(...magnitudes);
  const formatPrice = (price: number): string =>
    price < 100 ? String(Number(price.toPrecision(3))) : formatNumber(price);
  const comparison = `where ${formatPrice(typicalPrice)} per MWh is usual in this project`;
  if (maxMagnitude > 0 && maxMagnitude < typicalPrice / 30)
    throw createQuestionError(
      options,
      'priceUnit',
      `${name}: the prices reach only ${formatPrice(maxMagnitude)}, ${comparison}, so they look like prices per kWh. What is their unit?`,
      UNIT_NAMES,
    );
  if (maxMagnitude > 0 && maxMagnitude < typicalPrice && mean(magnitudes) < typicalPrice / 4)
    return [
      `${name}: the prices average ${formatPrice(mean(magnitudes))}, ${comparison}. If they are cents per kWh, set their unit${formatFlagHint(options, 'priceUnit', 'cents-per-kWh')}.`,
    ];
  if (typicalPrice > 0 && computePercentile(magnitudes, 0.5) > 10 * typicalPrice)
    return [
      `${name}: half the prices are over ${formatPrice(computePercentile(magnitudes, 0.5))}, ${comparison}. If they are in cents or in another currency, convert them.`,
    ];
  return [];
}

/** True for a table that the price importer reads: a header over dated rows, or a market's own layout. */
function isPriceFile(file: InputFile, { header, dateColumns, isHorizontal }: DayTable, options: ReadOptions): boolean {
  if (!isHorizontal && dateColumns && header.cells.some(Boolean)) return true;
  try {
    const { format } = recogniseTable(file, options);
    return format === 'day-rows' ? !isHorizontal : format !== 'table' && format !== 'sam-prices';
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}

/** Returns the upcoming prices per MWh. Throws an `InputError`, or a `QuestionError` if an answer would resolve it. */
export function readKnownPrices(request: KnownPricesRequest): KnownPricesReading {
  const { files, tariff } = request;
  const options = createReadOptions(request.corrections, request.flags);
  const table = files.length === 1 && !options.format ? readDayTable(files[0], options, MAX_ROW_COUNT) : undefined;
  const parsed =
    table && !isPriceFile(files[0], table, options) ? readDayPrices(table, request, options) : readPriceFiles(request);
  if (parsed.currency && !couldBeSameCurrency(parsed.currency, tariff.currency))
    throw new InputError(
      `${parsed.name}: the prices are in ${parsed.currency}, but the project’s currency is ${tariff.currency}. Convert the prices, or change the tariff’s currency to ${parsed.currency}.`,
    );
  const known = selectUpcomingPrices(parsed, request);
  const unitWarnings = getUnitWarnings(
    parsed,
    known.pricePerMWh,
    request.typicalPricePerMWh ?? computeTypicalPrice(tariff),
    options,
  );
  return { known, warnings: [...unitWarnings, ...parsed.warnings], assumed: parsed.assumed };
}
