import { Forecaster } from '../../weather/forecaster';
import type { StepSeries } from '../../weather/step-series';
import type { Inputs } from './inputs';

/**
 * Returns whether past forecasts can be evaluated against `weather`. A typical year has no real dates, and real
 * forecasts do not describe synthetic weather.
 */
export function canEvaluateForecasts({ weather, forecasts }: Pick<Inputs, 'weather' | 'forecasts'>): boolean {
  return !weather.typicalYear && (!weather.synthetic || (forecasts?.synthetic ?? true));
}

/** Returns a forecaster whose seasonal statistics come from the day indices `days`. */
export function createForecaster(inputs: Inputs, history: StepSeries, days: readonly number[]): Forecaster {
  const pastForecasts = canEvaluateForecasts(inputs)
    ? { runs: inputs.forecasts?.segments, outlooks: inputs.outlooks }
    : {};
  return new Forecaster(history, days, pastForecasts);
}
