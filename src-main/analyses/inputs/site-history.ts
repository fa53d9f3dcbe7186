import { parsePlant } from '../../model/plant';
import { SiteHistory } from '../../weather/site-history';
import { StepSeries, type SiteModels } from '../../weather/step-series';
import { getMeasuredDni } from '../../weather/readings';
import { getSeriesSpan } from '../../weather/series';
import { getPriceHistory, createSiteModels, type Inputs } from './inputs';

/** Returns the thermal and price models, and the measured DNI. */
export function createSiteModelsWithDni(inputs: Inputs): SiteModels {
  return { ...createSiteModels(inputs), measured: getMeasuredDni(inputs.weather.segments) };
}

/** Validates the plant, and returns the site's weather and price history at the configured step and horizon. */
export function createSiteHistory(inputs: Inputs): SiteHistory {
  const { site, weather, settings } = inputs;
  parsePlant(inputs.plant);
  const prices = getPriceHistory(inputs);
  const history = new StepSeries(createSiteModelsWithDni(inputs), site, settings.stepMinutes);
  return new SiteHistory(history, (settings.horizonHours * 60) / settings.stepMinutes, {
    ...getSeriesSpan(weather.segments, 'dniWM2'),
    typicalYear: weather.typicalYear,
    prices: !prices ? 'tariff' : prices.typicalYear ? 'list' : 'history',
    priceMinutes: prices?.segments.reduce((maxMinutes, { stepMinutes }) => Math.max(maxMinutes, stepMinutes), 1),
  });
}
