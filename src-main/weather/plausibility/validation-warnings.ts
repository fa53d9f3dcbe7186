// Warnings about valid but implausible data. docs/plausibility.md gives the reason for each limit.
import { formatNumber } from '../../util/table';
import { formatIsoDate, formatUtcOffset } from '../../util/time';
import { FIELD_PARAMETERS } from '../../model/components/field';
import type { Site } from '../../model/sun';
import type { PriceSeries, WeatherSeries } from '../series';
import {
  computeAirStatistics,
  findZeroDniPeriod,
  countPriceDays,
  MAX_PLAUSIBLE_DNI_WM2,
  findPeakDniWM2,
  estimatePricePercentile,
  sampleWeatherDays,
  computeDniStatistics,
  groupSegmentsByYear,
  type DniStatistics,
} from './data-statistics';
import { compareWithSun, isFarFromSolarTime, SUSPECT_NIGHT_SHARE, findWrongSigns, type SunCheck } from './sun-timing';

export interface ValidationWarning {
  about: 'noDni' | 'dni' | 'wind' | 'air' | 'site' | 'prices' | 'field' | 'plant';
  /** The problem, in complete sentences. */
  finding: string;
  /** The suggested fix for a project's inputs. An importer may substitute a more specific one. */
  suggestedFix: string;
}

const MIN_RECORD_DAYS = 28;
/** The peak DNI that any site reaches within `days`, in descending order of `days`. */
const MIN_PEAK_DNI = [
  { days: 180, dniWM2: 560 },
  { days: MIN_RECORD_DAYS, dniWM2: 320 },
  { days: 1, dniWM2: 15 },
];
const MAX_EXCESS_DNI_FRACTION = 0.02;
const MAX_DARK_DAYS = 25;
/** Beyond this latitude, winter can have `MAX_DARK_DAYS` without DNI. */
const DARK_WINTER_DEG = 58;
const DEFAULT_STOW_WIND_MS = FIELD_PARAMETERS.stowWindMS.default;
const MAX_AIR_C = 52;
const MAX_DAILY_RANGE_C = 28;
/** A high price below this value suggests prices per kWh, in currencies comparable to the dollar or euro. */
const PER_KWH_BELOW = 2;

export const formatWholePercent = (share: number): string => `${Math.round(100 * share)}%`;

/** Formats a price, with 3 significant digits below 100. */
export const formatSignificantPrice = (price: number): string =>
  Math.abs(price) < 100 ? String(Number(price.toPrecision(3))) : formatNumber(price);

/**
 * Returns the fraction of DNI that may be lost to wind stow without a warning. One storm can dominate a short record.
 */
export const getMaxStowedFraction = (days: number): number => (days < MIN_RECORD_DAYS ? 0.3 : 0.05);

/** Statistics of a record, or of one of its years. */
interface WeatherStatistics extends DniStatistics {
  segments: readonly WeatherSeries[];
  sample: WeatherSeries[];
}

function computeWeatherStatistics(segments: readonly WeatherSeries[], sample: WeatherSeries[]): WeatherStatistics {
  return { segments, sample, ...computeDniStatistics(sample, DEFAULT_STOW_WIND_MS) };
}

function checkDni({ segments, days, tooHighShare }: WeatherStatistics): ValidationWarning | undefined {
  const peak = findPeakDniWM2(segments, MIN_PEAK_DNI[0].dniWM2);
  const columnFix = 'Check that the right column was read as DNI, and that the file has values in it.';
  const unitFix = 'Check the column and its unit, and add the files again.';
  if (days >= 1 && peak === 0)
    return {
      about: 'noDni',
      finding: 'The DNI is zero throughout, so the plant collects nothing.',
      suggestedFix: columnFix,
    };
  if (peak < (MIN_PEAK_DNI.find((threshold) => days >= threshold.days)?.dniWM2 ?? 0)) {
    const finding = `The DNI never exceeds ${formatNumber(peak, peak < 10 ? 1 : 0)} W/m², where a clear sky gives 800 to 1,000.`;
    return { about: 'dni', finding, suggestedFix: unitFix };
  }
  if (tooHighShare > MAX_EXCESS_DNI_FRACTION) {
    const finding = `The DNI exceeds ${formatNumber(MAX_PLAUSIBLE_DNI_WM2)} W/m² for ${formatWholePercent(tooHighShare)} of the sunny time, which is more than the sun gives on the ground.`;
    return { about: 'dni', finding, suggestedFix: unitFix };
  }
  return undefined;
}

function checkDarkPeriod(segments: readonly WeatherSeries[], site?: Site): ValidationWarning | undefined {
  const dark = findZeroDniPeriod(segments, MAX_DARK_DAYS);
  if (!dark || Math.abs(site?.latitudeDeg ?? 0) > DARK_WINTER_DEG) return undefined;
  const finding = `The DNI is zero for ${Math.floor(dark.days)} days on end from ${formatIsoDate(dark.startMs, site?.utcOffsetHours ?? 0)}, which looks like missing data but counts as cloud.`;
  return { about: 'noDni', finding, suggestedFix: 'Leave those cells empty, or leave that file out.' };
}

function checkWind({ days, stowedShare }: WeatherStatistics, toleranceFactor = 1): ValidationWarning | undefined {
  if (stowedShare <= toleranceFactor * getMaxStowedFraction(days)) return undefined;
  return {
    about: 'wind',
    finding: `The wind looks like km/h: read as m/s, it reaches ${DEFAULT_STOW_WIND_MS} m/s and stows the field for ${formatWholePercent(stowedShare)} of the sunshine.`,
    suggestedFix: 'Check the wind’s unit, and that it is not the gusts, and add the files again.',
  };
}

function checkAirTemperature({ sample }: WeatherStatistics): ValidationWarning | undefined {
  const air = computeAirStatistics(sample);
  if (!air || (air.hotC <= MAX_AIR_C && air.swingC <= MAX_DAILY_RANGE_C)) return undefined;
  const symptom =
    air.hotC > MAX_AIR_C
      ? `often reaches ${formatNumber(air.hotC)} °C`
      : `swings by ${formatNumber(air.swingC)} °C on a usual day`;
  return {
    about: 'air',
    finding: `The air temperature ${symptom}, which looks like a panel’s or a logger’s own temperature, or like °F.`,
    suggestedFix: 'Check the column and its unit, and add the files again.',
  };
}

/**
 * Returns `overallWarning` if it applies to most years or to none singly; otherwise the first affected year's warning,
 * listing the other years.
 */
function attributeToYears<S>(
  overallWarning: ValidationWarning | undefined,
  years: [number, S][],
  checkYear: (year: S) => ValidationWarning | undefined,
): ValidationWarning | undefined {
  const found = years.flatMap(([year, part]) => {
    const warning = checkYear(part);
    return warning ? [{ year, doubt: warning }] : [];
  });
  if (!found.length || (overallWarning && found.length > years.length / 2)) return overallWarning;
  const [{ year, doubt }, ...others] = found;
  const more = others.length ? ` The same goes for ${others.map((other) => other.year).join(', ')}.` : '';
  return { ...doubt, finding: `In ${year}, ${doubt.finding[0].toLowerCase()}${doubt.finding.slice(1)}${more}` };
}

/** Lists warnings about weather values. `listSiteMismatchWarnings` checks their timing. */
export function listWeatherWarnings(segments: readonly WeatherSeries[], site?: Site): ValidationWarning[] {
  const whole = computeWeatherStatistics(segments, sampleWeatherDays(segments));
  const years = [...groupSegmentsByYear(segments, site?.utcOffsetHours ?? 0)]
    .map(([year, part]): [number, WeatherStatistics] => [
      year,
      computeWeatherStatistics(part, sampleWeatherDays(part, 0)),
    ])
    .filter(([, { days }]) => days >= MIN_RECORD_DAYS);
  return [
    attributeToYears(checkDni(whole), years, checkDni) ?? checkDarkPeriod(segments, site),
    // One year averages over fewer storms, so its limit is doubled.
    attributeToYears(checkWind(whole), years, (year) => checkWind(year, 2)),
    attributeToYears(checkAirTemperature(whole), years, checkAirTemperature),
  ].flatMap((warning) => warning ?? []);
}

/** Formats the mismatches between DNI and the sun's position, starting in lower case; empty if there are none. */
export function formatSunFindings(check: SunCheck, signs: ReturnType<typeof findWrongSigns>): string {
  const { suggestedShiftMinutes: shift, nightShare, seasonal, daysTooLong } = check;
  if (seasonal)
    return 'in some months the DNI lies an hour later than the sun, so the clock seems to follow daylight saving.';
  const size = Math.abs(shift) < 60 ? `${Math.abs(shift)} minutes` : `${Math.abs(shift) / 60} h`;
  const faults = [
    shift !== 0 && `the DNI lies about ${size} ${shift < 0 ? 'later' : 'earlier'} than the sun`,
    daysTooLong && 'on many days the DNI lasts longer than the sun is up',
    nightShare > SUSPECT_NIGHT_SHARE && `${formatWholePercent(nightShare)} of the DNI falls at night`,
  ].filter(Boolean);
  if (!faults.length) return '';
  const names = signs.map((key) => (key === 'latitudeDeg' ? 'latitude' : 'longitude')).join(' and the ');
  return `${faults.join(', and ')}.${names && ` It would fit if the ${names} had the other sign.`}`;
}

/** Lists warnings where the site's coordinates do not match its weather or UTC offset. */
export function listSiteMismatchWarnings(segments: readonly WeatherSeries[], site: Site): ValidationWarning[] {
  const sample = sampleWeatherDays(segments);
  const check = compareWithSun(sample, site);
  const signs = findWrongSigns(sample, site, check);
  const findings = formatSunFindings(check, signs);
  const warnings: ValidationWarning[] = [];
  if (findings)
    warnings.push({
      about: 'site',
      finding: `The weather does not fit the site: ${findings}`,
      suggestedFix: signs.length
        ? 'South and west are negative.'
        : 'Check the latitude and longitude. If they are right, add the files again with their clock corrected.',
    });
  if (isFarFromSolarTime(site) && !signs.includes('longitudeDeg'))
    warnings.push({
      about: 'site',
      finding: `${formatUtcOffset(site.utcOffsetHours)} is far from solar time at longitude ${site.longitudeDeg}°.`,
      suggestedFix: 'Check the sign of each: days and tariff hours follow the UTC offset.',
    });
  return warnings;
}

/** Returns whether `highPrice`, nominally per MWh, is likely to be per kWh. */
export const isLikelyPerKWh = (highPrice: number): boolean => highPrice > 0 && highPrice < PER_KWH_BELOW;

function checkPriceUnit(segments: readonly PriceSeries[]): ValidationWarning | undefined {
  // Use the 90th percentile, because spikes would hide a wrong unit.
  const high = estimatePricePercentile(segments, 0.9);
  if (!isLikelyPerKWh(high)) return undefined;
  const finding = `Nine prices in ten are ${formatSignificantPrice(high)} or less. Prices are per MWh, and these look like prices per kWh.`;
  return { about: 'prices', finding, suggestedFix: 'Add the files again with their unit set.' };
}

export function listPriceWarnings(segments: readonly PriceSeries[]): ValidationWarning[] {
  const years = [...groupSegmentsByYear(segments, 0)].filter(([, year]) => countPriceDays(year) >= MIN_RECORD_DAYS);
  const warning = attributeToYears(checkPriceUnit(segments), years, checkPriceUnit);
  return warning ? [warning] : [];
}
