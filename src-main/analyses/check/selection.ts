// Selects the steps of a log that can be compared with the model, and counts the exclusions by reason.
import { computePercentile, range, sum } from '../../util/numbers';
import type { Plant } from '../../model/plant';
import type { ExogenousSeries } from '../../model/scenario';
import { getLoggedOutput, type AlignedLog } from './align-log';
import { PRIMARY_SIGNALS } from './log';
import { inferCycleLoadMW, estimateReceiverMW, computeReceiverHeatMW } from './modelled';
import { detectReceiverOperation, markInteriorSteps, detectTurbineOperation } from './operation';
import type { CheckExclusions } from './result';

/**
 * A day without collection (or without output, if receiver heat is not logged) is an outage if potential heat was at
 * least this many full-load hours.
 */
const OUTAGE_SUN_HOURS = 4;
/** The tank counts as full above this fraction of the range of logged levels. */
const FULL_TANK_FRACTION = 0.97;

export interface StepSelection {
  /** Steps with output or receiver heat, and weather, outside outages. */
  usable: boolean[];
  /** The usable steps in which the receiver ran for the whole step without curtailment. */
  receiver: boolean[];
  /** The indices of the days that are usable and have logged output in every step. */
  wholeDays: number[];
  leftOut: CheckExclusions;
}

/**
 * Marks the steps in which the tank was or became full. A logged level may be the step's initial, final or mean value.
 */
function detectFullTankFromLevel(levels: readonly number[]): boolean[] {
  const validLevels = levels.filter(Number.isFinite);
  const [low, high] = [0.001, 0.999].map((fraction) => computePercentile(validLevels, fraction));
  const full = low + FULL_TANK_FRACTION * (high - low);
  return levels.map((level, k) => level > full || levels[k + 1] > full);
}

/** Detects a full tank without a level: receiver power matches the turbine's draw, although much more is available. */
function detectFullTankFromHeat(
  plant: Plant,
  aligned: AlignedLog,
  conditions: ExogenousSeries,
  steady: boolean[],
): boolean[] {
  const heatMW = aligned.logged.receiver!;
  const availableMW = computeReceiverHeatMW(plant, aligned.stepMinutes, conditions);
  const drawnMW =
    aligned.logged.cycle ??
    inferCycleLoadMW(plant, aligned, conditions, estimateReceiverMW(plant, aligned, conditions));
  const shares = heatMW.map((mw, k) => mw / availableMW[k]);
  const typicalShare = computePercentile(
    shares.filter((share, k) => steady[k] && Number.isFinite(share)),
    0.6,
  );
  const matchesDraw = heatMW.map((mw, k) => Math.abs(mw - drawnMW[k]) < 0.12 * mw && shares[k] < 0.9 * typicalShare);
  return matchesDraw.map((current, k) => current || matchesDraw[k + 1] === true);
}

export function selectSteps(plant: Plant, aligned: AlignedLog, conditions: ExogenousSeries): StepSelection {
  const { logged, stepsPerDay, dates } = aligned;
  const stepHours = aligned.stepMinutes / 60;
  const sliceDay = <T>(values: T[], day: number): T[] => values.slice(day * stepsPerDay, (day + 1) * stepsPerDay);
  const countHours = (flags: boolean[]): number => flags.filter(Boolean).length * stepHours;

  const primarySignals = PRIMARY_SIGNALS.flatMap((signal) => (logged[signal] ? [logged[signal]] : []));
  const primaryGap = primarySignals[0].map(Number.isNaN);
  const gap = primaryGap.map((_, k) => primarySignals.every((values) => Number.isNaN(values[k])));
  const outputs = [logged.net, getLoggedOutput(aligned)?.mwe];
  const isCompleteStep = (k: number): boolean =>
    usable[k] && Number.isFinite((outputs[0]?.[k] ?? 0) + (outputs[1]?.[k] ?? NaN));
  const noWeather = conditions.thermalMW.map((mw, k) => !gap[k] && Number.isNaN(mw));
  const collected = detectReceiverOperation(plant, aligned) ?? gap.map(() => false);
  const generated = detectTurbineOperation(plant, aligned);
  const referenceSignal = logged.receiver ?? primarySignals[0];
  const availableMW = computeReceiverHeatMW(plant, aligned.stepMinutes, conditions).map((mw, k) =>
    Number.isNaN(referenceSignal[k]) ? 0 : mw || 0,
  );
  const outage = dates.map(
    (_, day) =>
      !sliceDay(logged.receiver ? collected : generated, day).includes(true) &&
      sum(sliceDay(availableMW, day)) * stepHours >= OUTAGE_SUN_HOURS * plant.cycle.maxMW,
  );
  const usable = gap.map((missing, k) => !missing && !noWeather[k] && !outage[Math.floor(k / stepsPerDay)]);

  const steady = markInteriorSteps(collected).map((ran, k) => ran && usable[k]);
  const isCurtailed = !logged.receiver
    ? []
    : logged.tank
      ? detectFullTankFromLevel(logged.tank)
      : detectFullTankFromHeat(plant, aligned, conditions, steady);
  return {
    usable,
    receiver: steady.map((ran, k) => ran && !isCurtailed[k]),
    wholeDays: range(dates.length).filter((day) =>
      range(stepsPerDay).every((i) => isCompleteStep(day * stepsPerDay + i)),
    ),
    leftOut: {
      gapHours: countHours(primaryGap.slice(primaryGap.indexOf(false), primaryGap.lastIndexOf(false))),
      noWeatherHours: countHours(noWeather) + aligned.hoursOutside,
      outageDates: dates.filter((_, day) => outage[day]),
      receiverEdgeHours: countHours(collected.map((ran, k) => ran && usable[k] && !steady[k])),
      fullTankHours: countHours(steady.map((ran, k) => ran && isCurtailed[k])),
    },
  };
}
