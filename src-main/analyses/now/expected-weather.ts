// Weights historical days by their agreement with the request's forecast and outlook.
import { range } from '../../util/numbers';
import { formatNumber } from '../../util/table';
import { DAY_MS, formatIsoDate } from '../../util/time';
import type { SiteHistory } from '../../weather/site-history';
import type { AnaloguePredictors } from '../../weather/analogues';
import { MIN_SKILL_DAYS } from '../../weather/forecast-skill';
import { createPeriodWeight, type DayLikelihood, type DayWeight } from '../../weather/forecaster';
import { createForecaster } from '../inputs/forecaster';
import type { Inputs } from '../inputs/inputs';
import { formatDayAndMonth } from './site-clock';
import { toDniForecast } from './stored-dni';
import type { NowRequest } from './request';

export interface ExpectedWeather {
  /** A weight function for each calendar day of the plan; undefined for a day without a forecast or an outlook. */
  days: (DayWeight | undefined)[];
  /** Sentences that explain the weighting. */
  basis: string[];
}

export interface NowPredictors extends AnaloguePredictors {
  expected: ExpectedWeather;
}

/**
 * Describes the correlation assumed for one source, and its calibration. `beliefs` has one entry per day from `today`.
 */
function describeForecastSkill(
  subject: string,
  archiveLabel: string,
  today: number,
  beliefs: (DayLikelihood | undefined)[],
): string[] {
  const skills = beliefs.flatMap((belief, leadDay) =>
    belief ? { ...belief.skill, date: formatDayAndMonth(formatIsoDate((today + leadDay) * DAY_MS, 0)) } : [],
  );
  if (skills.length === 0) return [];
  const skillTexts = skills.map(({ believed, date, days }) => {
    const source = days >= MIN_SKILL_DAYS ? `learnt from ${formatNumber(days)} days` : 'assumed';
    return `${formatNumber(Math.max(0, believed), 2)} for ${date} (${source})`;
  });
  const uncalibrated = skills.filter(({ days }) => days < MIN_SKILL_DAYS);
  const calibrationDayCount = Math.max(0, ...uncalibrated.map(({ days }) => days));
  return [
    `${subject} makes some past days likelier, as far as ${archiveLabel} deserved: its correlation with the sky is taken as ${skillTexts.join(', ')}.`,
    ...(uncalibrated.length
      ? [
          `Learning takes ${MIN_SKILL_DAYS} days of ${archiveLabel} beside their weather, and the project has ${calibrationDayCount || 'none'}, so a modest skill is assumed.`,
        ]
      : []),
  ];
}

export function computeExpectedWeather(
  siteHistory: SiteHistory,
  inputs: Inputs,
  request: NowRequest,
  now: number,
): Pick<NowPredictors, 'expected' | 'weightOf'> {
  const { history } = siteHistory;
  const { forecast, outlook } = request;
  if (!forecast && outlook.every((kind) => kind === 'unknown')) return { expected: { days: [], basis: [] } };
  const today = history.dayOf(now);
  const endDay = history.dayOf(siteHistory.knownUntil(now));
  const forecaster = createForecaster(inputs, history, siteHistory.daysBefore(endDay)).learnUntil(endDay);
  const leadDays = range(history.dayOf(now + siteHistory.steps - 1) - today + 1);
  const series = forecast && toDniForecast(forecast);
  const issuedMs = forecast?.issuedMs ?? Math.min(history.startMsOf(now), forecast?.members[0].startMs ?? Infinity);
  const forecasts = leadDays.map((leadDay) =>
    series ? forecaster.fromForecast(today + leadDay, series, issuedMs) : undefined,
  );
  const outlooks = leadDays.map((leadDay) => forecaster.fromOutlook(today + leadDay, leadDay, outlook[leadDay]));
  const days = leadDays.map((leadDay): DayWeight | undefined => {
    const [forecastWeight, outlookWeight] = [forecasts[leadDay]?.weightOf, outlooks[leadDay]?.weightOf];
    // An outlook is probably based on the forecast, so the two are not independent: use their geometric mean.
    return forecastWeight && outlookWeight
      ? (day) => Math.sqrt(forecastWeight(day) * outlookWeight(day))
      : (forecastWeight ?? outlookWeight);
  });
  const outlookTexts = outlook.flatMap((kind, leadDay) => (outlooks[leadDay] ? `day ${leadDay + 1} ${kind}` : []));
  const archiveLabel = `past ${inputs.forecasts?.synthetic ? 'synthetic ' : ''}forecasts`;
  const basis = [
    ...describeForecastSkill(`The forecast in ${forecast?.name}`, archiveLabel, today, forecasts),
    ...(forecast && !forecasts.some(Boolean)
      ? [`The forecast in ${forecast.name} covers no morning or afternoon of the plan, so it was not used.`]
      : []),
    ...describeForecastSkill(`The outlook (${outlookTexts.join(', ')})`, 'past outlooks', today, outlooks),
  ];
  return {
    expected: { days, basis },
    weightOf: days.some(Boolean) ? createPeriodWeight(history, days, endDay) : undefined,
  };
}
