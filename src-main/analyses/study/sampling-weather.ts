import { DAY_MS, toLocalTime, getMidnightMs } from '../../util/time';
import { MarkovWeatherModel, type WeatherModelStep } from '../../weather/markov-weather-model';
import { isTesting, type DataSplit } from '../../weather/windows';
import type { Inputs } from '../inputs/inputs';
import { createSiteHistory } from '../inputs/site-history';

/**
 * Returns the Markov weather model's steps for the 15th of the study's month, fitted to the days outside the testing
 * set.
 */
export function prepareSamplingWeather({ inputs, split }: { inputs: Inputs; split: DataSplit }): WeatherModelStep[] {
  const { site, settings } = inputs;
  const offset = site.utcOffsetHours;
  const siteHistory = createSiteHistory(inputs);
  const { history } = siteHistory;
  const getDayStartMs = (day: number): number => history.startMsOf(day * history.stepsPerDay);
  const days = siteHistory.daysBefore(Infinity).filter((day) => {
    // Alternate weeks count from the most recent start of the study's month.
    const { year, month } = toLocalTime(getDayStartMs(day), offset);
    const monthStartMs = getMidnightMs(month < settings.month ? year - 1 : year, settings.month, 1, offset);
    return !isTesting(split, getDayStartMs(day), monthStartMs, offset);
  });
  const { year } = toLocalTime(getDayStartMs(days[days.length - 1]), offset);
  return new MarkovWeatherModel(history, new Set(days)).stepsOn(Date.UTC(year, settings.month - 1, 15) / DAY_MS);
}
