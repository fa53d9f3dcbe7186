// Plausibility checks on a project's current inputs, independent of how they were entered or imported.
import { formatExact, formatNumber } from '../../util/table';
import { COMPONENTS } from '../../model/components';
import { compact } from '../../model/components/component';
import { getSoldFraction } from '../../model/components/cycle';
import { getPlantMaxExportMWe, type Plant } from '../../model/plant';
import { getValueSource } from '../../model/sources';
import type { Site } from '../../model/sun';
import { listTariffRates, type Rates, type Tariff } from '../../model/market/tariff';
import {
  isLikelyPerKWh,
  getMaxStowedFraction,
  formatWholePercent,
  listPriceWarnings,
  formatSignificantPrice,
  listSiteMismatchWarnings,
  listWeatherWarnings,
  type ValidationWarning,
} from '../../weather/plausibility/validation-warnings';
import {
  estimatePricePercentile,
  sampleWeatherDays,
  computeDniStatistics,
  type DniStatistics,
} from '../../weather/plausibility/data-statistics';
import type { PriceRecord, WeatherRecord } from '../../weather/series';

/** The inputs to validate, which may be incomplete. */
export interface PlausibilityInputs {
  plant: Plant;
  tariff: Tariff;
  settings?: { stepMinutes: number };
  site?: Site | null;
  weather?: WeatherRecord;
  /** Present only if the price history replaces the tariff. */
  prices?: PriceRecord;
}

/** The weather statistics that a result stores for `diagnoseIdlePlant`. */
export type WeatherSummary = Pick<DniStatistics, 'sunnyShare' | 'stowedShare'>;

export function computeWeatherSummary({ field }: Plant, { segments }: WeatherRecord): WeatherSummary {
  const { sunnyShare, stowedShare } = computeDniStatistics(sampleWeatherDays(segments), field.stowWindMS);
  return { sunnyShare, stowedShare };
}

/**
 * Returns the receiver and turbine running cost per MWhe of net output at full load, or Infinity if net output is not
 * positive.
 */
export function computeRunningCostPerMWh({ receiver, cycle, costs }: Plant): number {
  const soldPerMWht = (cycle.maxGrossMWe / cycle.maxMW) * getSoldFraction(cycle);
  const netPerMWht = soldPerMWht - receiver.pumpMWePerMWt - cycle.pumpMWePerMWt;
  return netPerMWht > 0 ? (costs.receiverPerMWht + costs.cyclePerMWht) / netPerMWht : Infinity;
}

/** Warns if the field is stowed implausibly often. With plausible wind data, that indicates a low stow speed. */
function listStowWarnings({ field }: Plant, { segments }: WeatherRecord): ValidationWarning[] {
  const { days, stowedShare } = computeDniStatistics(sampleWeatherDays(segments), field.stowWindMS);
  if (stowedShare <= 2 * getMaxStowedFraction(days)) return [];
  const finding = `The wind stows the field for ${formatWholePercent(stowedShare)} of the sunshine.`;
  const suggestedFix = `Check the plant’s stow wind speed of ${formatExact(field.stowWindMS)} m/s, and the wind’s unit.`;
  return [{ about: 'wind', finding, suggestedFix }];
}

/** The parameters that determine the field's efficiency curve. */
const FIELD_GEOMETRY_PATHS = [
  'field.heliostats',
  'field.widthM',
  'field.heightM',
  'receiver.heightM',
  'receiver.diameterM',
  'receiver.maxMW',
];

/** Warns if a custom field geometry uses the default efficiency curve, which is specific to one field. */
function listEfficiencyCurveWarnings(plant: Plant): ValidationWarning[] {
  const isCustomField = FIELD_GEOMETRY_PATHS.some((path) =>
    ['yours', 'imported'].includes(getValueSource(plant, path)),
  );
  if (!isCustomField || plant.field.efficiencyMap || getValueSource(plant, 'field.opticalFactor') === 'fitted')
    return [];
  const finding =
    'The field or receiver is your own, but its efficiency curve is still that of another field. At Crescent Dunes, design values on this curve gave 21% too much heat.';
  return [
    {
      about: 'field',
      finding,
      suggestedFix: 'Load your field’s efficiency map, or fit the plant to a log of its receiver heat.',
    },
  ];
}

const listPrices = ({ basePrice, periods }: Rates): number[] => [basePrice, ...periods.map(({ price }) => price)];

/** Warns of a price per kWh among prices per MWh, as after a partial conversion. */
function listMixedPriceUnitWarnings({ tariff, prices }: PlausibilityInputs, maxPrice: number): ValidationWarning[] {
  const activeRates = listTariffRates(tariff).slice(prices ? 1 : 0);
  const allPrices = [...activeRates.flatMap(listPrices), tariff.buySurcharge ?? 0];
  const outlier = allPrices.find((price) => price > 0 && price < 1 && 100 * price < maxPrice);
  if (outlier === undefined) return [];
  const finding = `The tariff has a price of ${formatSignificantPrice(outlier)} ${tariff.currency}/MWh, which looks like a price per kWh.`;
  return [{ about: 'prices', finding, suggestedFix: 'If so, multiply it by 1,000.' }];
}

function listPriceLevelWarnings(inputs: PlausibilityInputs): ValidationWarning[] {
  const { plant, tariff, prices } = inputs;
  const historyWarnings = prices ? listPriceWarnings(prices.segments) : [];
  if (historyWarnings.length) return historyWarnings;
  const maxPrice = prices ? estimatePricePercentile(prices.segments, 0.99) : Math.max(...listPrices(tariff));
  const priceSummary = `${prices ? 'The prices hardly exceed' : 'The tariff’s best price is'} ${formatSignificantPrice(maxPrice)} ${tariff.currency}/MWh`;
  if (isLikelyPerKWh(maxPrice)) {
    const finding = `${priceSummary}. Prices are per MWh, and these look like prices per kWh.`;
    return [{ about: 'prices', finding, suggestedFix: 'If so, multiply them by 1,000.' }];
  }
  const cost = computeRunningCostPerMWh(plant);
  if (!(maxPrice < cost && Number.isFinite(cost))) return listMixedPriceUnitWarnings(inputs, maxPrice);
  const finding = `${priceSummary}, which is under the plant’s running cost of ${formatSignificantPrice(cost)}.`;
  return [
    {
      about: 'prices',
      finding,
      suggestedFix: 'Check the costs, and that prices are per MWh, not per kWh, in the same currency.',
    },
  ];
}

/** Lists what can be simulated but is implausible in the plant's components and its contract. */
function listPlantWarnings({
  plant,
  tariff: { periods, shortfallPerMWh },
  settings,
}: PlausibilityInputs): ValidationWarning[] {
  const firmMWe = Math.max(0, ...periods.map((period) => period.firmMWe ?? 0));
  const maxMWe = getPlantMaxExportMWe(plant);
  return compact<[string, string]>([
    ...COMPONENTS.flatMap((component) => component.listWarnings?.(plant, settings?.stepMinutes ?? 0) ?? []),
    firmMWe > maxMWe && [
      `The firm power of ${formatNumber(firmMWe)} MWe can never be met: ${maxMWe === plant.grid?.exportMWe ? 'the connection takes' : 'the plant gives at most'} ${formatNumber(maxMWe)} MWe.`,
      'Lower it in the tariff, or check the plant.',
    ],
    firmMWe > 0 &&
      !shortfallPerMWh && [
        'The tariff has firm power but no charge on shortfall, so missing it costs nothing.',
        'Enter the charge.',
      ],
    firmMWe === 0 &&
      shortfallPerMWh && [
        'The tariff has a charge on shortfall, but no period has firm power.',
        'Give a period its firm power.',
      ],
  ]).map(([finding, suggestedFix]) => ({ about: 'plant', finding, suggestedFix }));
}

const weatherWarningCache = new WeakMap<WeatherRecord, { site: string; doubts: ValidationWarning[] }>();

/**
 * Caches the warnings per `weather` for the last `site`. Records are immutable, and most edits do not change the site.
 */
function getCachedWeatherWarnings(weather: WeatherRecord, site: Site): ValidationWarning[] {
  const [cached, key] = [weatherWarningCache.get(weather), JSON.stringify(site)];
  if (cached?.site === key) return cached.doubts;
  const doubts = [...listSiteMismatchWarnings(weather.segments, site), ...listWeatherWarnings(weather.segments, site)];
  weatherWarningCache.set(weather, { site: key, doubts });
  return doubts;
}

/** Returns all validation warnings about the weather, the site, the prices and the plant. */
export function listInputWarnings(inputs: PlausibilityInputs): ValidationWarning[] {
  const { plant, site, weather } = inputs;
  const plantWarnings = [...listPriceLevelWarnings(inputs), ...listPlantWarnings(inputs)];
  if (!weather || !site) return plantWarnings;
  const recordWarnings = getCachedWeatherWarnings(weather, site);
  return [
    ...recordWarnings,
    ...(recordWarnings.some(({ about }) => about === 'wind') ? [] : listStowWarnings(plant, weather)),
    ...plantWarnings,
    ...listEfficiencyCurveWarnings(plant),
  ];
}

export const formatValidationWarning = ({ finding, suggestedFix }: ValidationWarning): string =>
  `${finding} ${suggestedFix}`;
