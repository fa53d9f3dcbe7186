import { createExampleInputs } from '../../src-main/analyses/inputs/example';
import { createInlineRunner } from '../../src-main/util/runner';
import { PLANNING_TASKS } from '../../src-main/analyses/tasks';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';

export const runInline = createInlineRunner(PLANNING_TASKS);

const example = createExampleInputs();

/** Returns inputs for a fast study: three synthetic years in hourly steps, the last for testing. */
export function createSmallInputs(settings = {}) {
  const smallSettings = {
    stepMinutes: 60,
    horizonHours: 24,
    testFromYear: 2012,
    scenarios: 4,
    effort: 'quick',
    milpSeconds: 0,
  };
  return {
    ...example,
    weather: generateSyntheticWeather(example.site, 2010, 2012, 7),
    settings: { ...example.settings, ...smallSettings, ...settings },
  };
}

/**
 * Returns a synthetic price history for the weather's period, with an evening peak, noise, negative midday prices and
 * rare spikes.
 */
export function createSpotPrices({ weather }, random) {
  const [{ startMs, stepMinutes, dniWM2 }] = weather.segments;
  const pricePerMWh = dniWM2.map((dni, i) => {
    const hour = (i % 48) / 2;
    if (random() < 0.002) return 9000;
    return dni > 950 && random() < 0.2 ? -30 : (hour >= 17 && hour < 21 ? 130 : 45) * (0.7 + 0.6 * random());
  });
  return {
    segments: [{ startMs, stepMinutes, pricePerMWh }],
    sources: [{ ...weather.sources[0], name: 'Synthetic prices' }],
    typicalYear: false,
  };
}

/** Returns `inputs` with every DNI and price from `fromMs` onwards changed. */
export function perturbInputsFrom(inputs, fromMs) {
  const perturbSeries = (series, column, change) => {
    const firstIndex = (fromMs - series.startMs) / (series.stepMinutes * 60_000);
    return { ...series, [column]: series[column].map((value, i) => (i < firstIndex ? value : change(value))) };
  };
  const { weather, prices } = inputs;
  return {
    ...inputs,
    weather: {
      ...weather,
      segments: weather.segments.map((series) => perturbSeries(series, 'dniWM2', (dni) => dni * 0.35)),
    },
    prices: prices && {
      ...prices,
      segments: prices.segments.map((series) => perturbSeries(series, 'pricePerMWh', (price) => 400 - price)),
    },
  };
}
