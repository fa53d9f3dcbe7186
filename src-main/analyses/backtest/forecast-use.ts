// The forecasts supplied to the `forecast` policy, and the record of them in a back-test result.
import { InputError } from '../../util/errors';
import { roundTo } from '../../util/numbers';
import { formatIsoDate } from '../../util/time';
import { computeDayIndex } from '../../weather/half-day-indices';
import type { Forecaster } from '../../weather/forecaster';
import type { StepSeries } from '../../weather/step-series';
import { canEvaluateForecasts, createForecaster } from '../inputs/forecaster';
import type { Inputs } from '../inputs/inputs';
import type { ForecastUse } from './schema';

/** With fewer days of forecast runs in the sampling years, calibration continues online through the testing days. */
const MIN_CALIBRATION_DAYS = 365;

/**
 * Returns a forecaster calibrated on `samplingDays`. Throws `InputError` if the forecast archive is missing, cannot be
 * tested on synthetic weather, or covers none of `days`.
 */
export function prepareBacktestForecasts(
  history: StepSeries,
  { inputs, days, samplingDays }: { inputs: Inputs; days: readonly number[]; samplingDays: readonly number[] },
): { forecaster: Forecaster; learns: boolean; forecastUse: () => ForecastUse } {
  const { forecasts: archive, site } = inputs;
  if (!archive)
    throw new InputError(
      'The playbook with forecasts needs past forecasts. Add them under Back-test, or give --forecast-archive; or leave that policy out.',
    );
  if (!canEvaluateForecasts(inputs))
    throw new InputError(
      'The weather is synthetic, so real forecasts cannot be tested on it. Add the site’s own weather.',
    );
  const forecaster = createForecaster(inputs, history, samplingDays).learnUntil(
    samplingDays[samplingDays.length - 1] + 1,
  );
  const { halfDayIndices } = forecaster;
  const getMidnightMs = (day: number): number => history.startMsOf(day * history.stepsPerDay);
  const roundIndex = (index: number): number | null => (Number.isNaN(index) ? null : roundTo(index, 3));
  const said = days.map((day) => {
    const run = forecaster.runFor(day, getMidnightMs(day));
    return run ? roundIndex(computeDayIndex(halfDayIndices.of(run, day))) : null;
  });
  if (said.every((index) => index === null)) {
    const formatDateRange = (times: number[]): string =>
      [times[0], times[times.length - 1]].map((ms) => formatIsoDate(ms, site.utcOffsetHours)).join(' to ');
    throw new InputError(
      `No run of the past forecasts was issued before, and tells of, any day from ${formatDateRange(days.map(getMidnightMs))}. ` +
        `They were issued from ${formatDateRange(archive.segments.map(({ issuedMs }) => issuedMs))}. Test other days, add runs for these, or leave that policy out.`,
    );
  }
  const learns = forecaster.skills().every((skill) => skill.days < MIN_CALIBRATION_DAYS);
  const forecastUse = (): ForecastUse => ({
    synthetic: archive.synthetic,
    sources: archive.sources.map(({ name }) => name),
    skills: forecaster.skills(),
    learntAsItWent: learns,
    said,
    came: days.map((day) => roundIndex(computeDayIndex(halfDayIndices.on(day)))),
  });
  return { forecaster, learns, forecastUse };
}
