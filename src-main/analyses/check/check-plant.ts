import { InputError } from '../../util/errors';
import { range } from '../../util/numbers';
import { withoutAvailabilityLoss } from '../../model/components/cycle';
import { recordInputs, type Inputs } from '../inputs/inputs';
import { alignLog, withLogWeather, type AlignedLog } from './align-log';
import { estimateClockOffset } from './clock-offset';
import { createQuantityComparison, pairQuantities } from './compare';
import { describeClockOffset, listLogWarnings, getGainWithheldReason, type ClockFlagHints } from './warnings';
import { computeLogConditions } from './conditions';
import { fitPlant, MIN_FIT_DAYS } from './fit';
import { formatLogName, type PlantLog, type StoredSignal } from './log';
import type { CheckRequest } from './request';
import { mapQuantities, CHECKED_QUANTITY_IDS, type CheckResult } from './result';
import { selectSteps } from './selection';
import { estimateUnusedHeatFraction } from './unused-heat';

export interface CheckPlantOptions {
  inputs: Inputs;
  log: PlantLog;
  request: CheckRequest;
  fit: boolean;
  hints?: ClockFlagHints;
}

/** A day is classified by its steps with sun, or by all its steps with DNI if it has no sun. */
function countDniDays(
  { dates, stepsPerDay, logged, weather }: AlignedLog,
  parts: CheckResult['parts'],
  { weatherFrom }: CheckRequest,
): CheckResult['dniDays'] {
  const counts = { log: 0, project: 0, mixed: 0 };
  for (const day of dates.keys()) {
    if (!Object.values(parts).some((part) => part?.days[day])) continue;
    const daySteps = range(stepsPerDay)
      .map((index) => day * stepsPerDay + index)
      .filter((step) => weather.dniWM2[step] >= 0);
    const sunnySteps = daySteps.filter((step) => weather.dniWM2[step] > 0);
    const steps = sunnySteps.length > 0 ? sunnySteps : daySteps;
    const loggedCount = weatherFrom === 'log' ? steps.filter((step) => Number.isFinite(logged.dni?.[step])).length : 0;
    counts[loggedCount === 0 ? 'project' : loggedCount === steps.length ? 'log' : 'mixed']++;
  }
  return counts;
}

/** Worker task: compares the model with `log`, and fits the plant's parameters if `fit` is set. */
export function checkPlant({ inputs, log, request, fit, hints }: CheckPlantOptions): CheckResult {
  const plant = withoutAvailabilityLoss(inputs.plant);
  const aligned = alignLog(inputs, log, request.weatherFrom);
  const conditions = computeLogConditions(plant, aligned);
  const clockOffset = estimateClockOffset(plant, aligned, conditions);
  const clockWarning = describeClockOffset(formatLogName(log), clockOffset, hints);
  if (clockWarning && !request.trustClock)
    throw new InputError(
      `${clockWarning} If you are sure of the clock, say that it is right${hints ? ` (${hints.trust})` : ''}.`,
    );

  const selection = selectSteps(plant, aligned, conditions);
  const pairs = pairQuantities(plant, aligned, selection, conditions);
  if (CHECKED_QUANTITY_IDS.every((part) => !pairs[part]))
    throw new InputError(
      `${formatLogName(log)} has nothing to compare: the plant gives no output or heat in the hours that have weather. With output alone, only whole days count.`,
    );
  const fitted = fit ? fitPlant(plant, aligned, conditions, selection) : null;
  const shortLogWarnings =
    fit && !fitted ? [`A fit needs ${MIN_FIT_DAYS} days of log, so that some can be kept to try it on.`] : [];
  const unusedHeat = estimateUnusedHeatFraction(plant, aligned, conditions, selection);
  const worthWithheld = getGainWithheldReason(plant, aligned, unusedHeat);
  const parts = mapQuantities(pairs, (pair) => createQuantityComparison(pair, aligned));
  return {
    inputs: recordInputs(withLogWeather(inputs, log)),
    request,
    log: { sources: log.sources, synthetic: log.synthetic, signals: Object.keys(aligned.logged) as StoredSignal[] },
    stepMinutes: aligned.stepMinutes,
    dates: aligned.dates,
    parts,
    dniDays: countDniDays(aligned, parts, request),
    leftOut: selection.leftOut,
    warnings: [
      ...(clockWarning ? [clockWarning] : []),
      ...listLogWarnings(plant, aligned, clockOffset),
      ...shortLogWarnings,
    ],
    fit: fitted,
    worth: null,
    ...(unusedHeat && { unusedHeat }),
    ...(worthWithheld && { worthWithheld }),
  };
}
