// Prepares the dispatch gain: replays the logged operation, and builds the options for simulating the playbook and
// perfect knowledge on the same days.
import { range, sum } from '../../util/numbers';
import { MINUTE_MS } from '../../util/time';
import { computeDefaultStorageValue } from '../../optimization/storage-value';
import { withoutAvailabilityLoss } from '../../model/components/cycle';
import { createPlantModel } from '../../model/plant-model';
import { computeTotals } from '../../model/totals';
import { listDataYears } from '../../weather/data-years';
import { OPTIONAL_WEATHER_COLUMNS, getSeriesSpan, type WeatherSeries } from '../../weather/series';
import { choosePriceCap } from '../backtest/calendar';
import type { PolicyRun } from '../backtest/schema';
import type { PolicyRunOptions } from '../backtest/simulate-policy';
import type { Inputs } from '../inputs/inputs';
import { createSiteHistory } from '../inputs/site-history';
import { alignLog, withLogWeather, type AlignedLog } from './align-log';
import type { CheckPlantOptions } from './check-plant';
import { computeLogConditions } from './conditions';
import { detectTurbineOperation } from './operation';
import { replayLog } from './replay';
import type { DispatchGain } from './result';
import { selectSteps } from './selection';

/** With fewer days of weather outside the log, the sampling set includes the log's days. */
const MIN_SAMPLING_DAYS = 360;
/** The terminal value of stored heat is derived from the prices of this many final days. */
const CREDIT_DAYS = 7;

export interface LoggedTrajectory extends Pick<DispatchGain, 'dates' | 'metered' | 'inSample'> {
  logged: Pick<PolicyRun, 'daily' | 'storageMWh'>;
  order: Omit<PolicyRunOptions, 'policy'> & { creditPerMWh: number };
}

function sliceWeatherByTime(series: WeatherSeries, fromMs: number, untilMs: number): WeatherSeries[] {
  const { startMs, stepMinutes } = series;
  const stepMs = stepMinutes * MINUTE_MS;
  const from = Math.max(0, Math.ceil((fromMs - startMs) / stepMs));
  const until = Math.min(series.dniWM2.length, Math.floor((untilMs - startMs) / stepMs));
  if (from >= until) return [];
  const [dniWM2, airC, windMS] = [series.dniWM2, series.airC, series.windMS].map((values) =>
    values.subarray(from, until),
  );
  const optionalColumns = OPTIONAL_WEATHER_COLUMNS.flatMap((name) =>
    series[name] ? [[name, series[name].subarray(from, until)]] : [],
  );
  return [
    { startMs: startMs + from * stepMs, stepMinutes, dniWM2, airC, windMS, ...Object.fromEntries(optionalColumns) },
  ];
}

/** Returns `inputs` at the check's step length, with the aligned weather replacing the record's on the log's days. */
function createAlignedInputs(inputs: Inputs, { weather, stepMinutes }: AlignedLog): Inputs {
  const { startMs, endMs } = getSeriesSpan([weather], 'dniWM2');
  const sliceRecord = (fromMs: number, untilMs: number): WeatherSeries[] =>
    inputs.weather.segments.flatMap((series) => sliceWeatherByTime(series, fromMs, untilMs));
  const segments = [...sliceRecord(-Infinity, startMs), weather, ...sliceRecord(endMs, Infinity)];
  const settings = { ...inputs.settings, stepMinutes } as Inputs['settings'];
  return { ...inputs, settings, weather: { ...inputs.weather, segments } };
}

/** Worker task: replays the log's complete days. Returns null if no day has log, weather and prices in every step. */
export function buildLoggedTrajectory(order: CheckPlantOptions): LoggedTrajectory | null {
  const plant = withoutAvailabilityLoss(order.inputs.plant);
  const fullLog = alignLog(order.inputs, order.log, order.request.weatherFrom);
  // The playbook is simulated with the nominal field, so the replay ignores the logged field signals too.
  const { reflectance, offline, tracking, ...otherSignals } = fullLog.logged;
  const aligned = { ...fullLog, logged: otherSignals };
  const { stepsPerDay, stepMinutes, logged } = aligned;
  const conditions = computeLogConditions(plant, aligned);
  const { price, buyPrice = price, pvPrice = price } = conditions;
  const selection = selectSteps(plant, aligned, conditions);
  const listDaySteps = (day: number): number[] => range(stepsPerDay).map((step) => day * stepsPerDay + step);
  const completeDays = selection.wholeDays.filter((day) =>
    listDaySteps(day).every((step) => Number.isFinite(price[step])),
  );
  if (!completeDays.length) return null;

  const inputs = createAlignedInputs(withLogWeather({ ...order.inputs, plant }, order.log), aligned);
  const siteHistory = createSiteHistory(inputs);
  const { history } = siteHistory;
  const firstDay = history.dayOf(history.stepAt(aligned.startMs));
  const days = completeDays.map((day) => firstDay + day);
  const allDays = siteHistory.daysBefore(Infinity);
  const otherDays = allDays.filter((day) => day < firstDay || day >= firstDay + aligned.dates.length);
  const weatherDayCount = sum(
    listDataYears(inputs.weather, aligned.site.utcOffsetHours).map(({ dayCount }) => dayCount),
  );
  const logDayCount = aligned.weather.dniWM2.filter(Number.isFinite).length / stepsPerDay;
  const inSample = weatherDayCount - logDayCount < MIN_SAMPLING_DAYS;

  const plantModel = createPlantModel(plant, stepMinutes);
  const steps = completeDays.flatMap(listDaySteps);
  const generated = detectTurbineOperation(plant, aligned);
  const { initial, steps: replayed } = replayLog(plant, aligned, conditions, selection, completeDays);
  // Without a net meter, auxiliary consumption comes from the replay.
  const netMWh = replayed.flat().map(({ soldMWe, boughtMWe, grossMWe }, i) => {
    const step = steps[i];
    return (logged.net?.[step] ?? logged.gross![step] - grossMWe + soldMWe - boughtMWe) * plantModel.stepHours;
  });
  const pvPremiums = replayed
    .flat()
    .map(({ pvSoldMWe }, i) => pvSoldMWe * plantModel.stepHours * (pvPrice[steps[i]] - price[steps[i]]));
  const lastDays = days.slice(-CREDIT_DAYS).map((day) => history.conditions(day * stepsPerDay, stepsPerDay));
  return {
    dates: completeDays.map((day) => aligned.dates[day]),
    logged: {
      daily: replayed.map((day) => computeTotals(plantModel, day)),
      storageMWh: replayed.map((day) => day.at(-1)!.storageMWh),
    },
    metered: {
      cycleStarts: steps.filter((step) => generated[step] && generated[step - 1] === false).length,
      netMWh: sum(netMWh),
      netRevenue: sum(netMWh.map((mwh, i) => mwh * (mwh < 0 ? buyPrice : price)[steps[i]])) + sum(pvPremiums),
    },
    inSample,
    order: {
      inputs,
      days,
      initial,
      samplingDays: inSample ? allDays : otherDays,
      priceCap: choosePriceCap(inputs, siteHistory, Number(aligned.dates[0].slice(0, 4))),
      creditPerMWh: computeDefaultStorageValue(plantModel, lastDays),
    },
  };
}
