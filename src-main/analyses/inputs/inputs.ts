import { VERSION } from '../../util/version';
import type { OperatingLimit } from '../../model/limits';
import type { Plant } from '../../model/plant';
import type { Site } from '../../model/sun';
import type { Tariff } from '../../model/market/tariff';
import type { ForecastArchive } from '../../weather/forecast';
import type { PastOutlook } from '../../weather/forecast-outlook';
import type { DataSource, PriceRecord, WeatherRecord } from '../../weather/series';
import { createThermalModel, type ThermalModel } from '../../weather/thermal';
import { createPriceModel, type PriceModel } from '../../weather/prices';
import { getPvSourceFractions, type PvSourceFractions } from '../../weather/pv-data-source';
import { formatValidationWarning, listInputWarnings, computeWeatherSummary, type WeatherSummary } from './plausibility';
import type { Settings } from './settings';

/** The inputs of every analysis. */
export interface Inputs {
  plant: Plant;
  tariff: Tariff;
  site: Site;
  weather: WeatherRecord;
  prices?: PriceRecord;
  forecasts?: ForecastArchive;
  outlooks?: PastOutlook[];
  settings: Settings;
  /** Outages and export caps that recur daily, in hours of the day. */
  dailyLimits?: OperatingLimit[];
}

/** The inputs as a result stores them: everything except the time series. */
export interface RecordedInputs extends Omit<Inputs, 'weather' | 'prices' | 'forecasts' | 'outlooks'> {
  /** Helioplan's version. */
  version: string;
  synthetic: boolean;
  weatherSources: DataSource[];
  /** Empty where the tariff was used. */
  priceSources: DataSource[];
  /** Validation warnings. Absent, like `weatherFacts`, in results from earlier versions. */
  doubts?: string[];
  weatherFacts?: WeatherSummary;
  /** Present only for a plant with PV. */
  pvBasis?: PvSourceFractions;
  /** Set if the prices are one undated year, repeated in every year. */
  undatedPrices?: true;
}

/** Returns the price history, or undefined if there is none or `priceSource` selects the tariff. */
export function getPriceHistory({ prices, settings }: Inputs): PriceRecord | undefined {
  return settings.priceSource === 'history' ? prices : undefined;
}

export function recordInputs(inputs: Inputs): RecordedInputs {
  const { plant, tariff, site, settings, weather, dailyLimits } = inputs;
  const sources = { weatherSources: weather.sources, priceSources: getPriceHistory(inputs)?.sources ?? [] };
  const doubts = listInputWarnings({ ...inputs, prices: getPriceHistory(inputs) }).map(formatValidationWarning);
  const diagnostics = {
    doubts,
    weatherFacts: computeWeatherSummary(plant, weather),
    ...(plant.pv && { pvBasis: getPvSourceFractions(weather.segments) }),
    ...(getPriceHistory(inputs)?.typicalYear && { undatedPrices: true as const }),
  };
  const configuration = { plant, tariff, site, settings, ...(dailyLimits && { dailyLimits }) };
  return { ...configuration, version: VERSION, synthetic: weather.synthetic, ...sources, ...diagnostics };
}

export function createSiteModels(inputs: Inputs): { thermal: ThermalModel; prices: PriceModel } {
  return {
    thermal: createThermalModel(inputs.plant, inputs.site, inputs.weather.segments),
    prices: createPriceModel(inputs.tariff, inputs.site, getPriceHistory(inputs)),
  };
}
