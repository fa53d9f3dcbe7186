// Infers the operation of the receiver and the turbine from a log.
import type { Plant } from '../../model/plant';
import { computeTowerNetMWe, type AlignedLog } from './align-log';

/** Below this fraction of a unit's rating, a reading is treated as instrument offset. */
export const IDLE_THRESHOLD_FRACTION = 0.015;

/** Returns whether the receiver delivered heat in each step. Undefined if the log has no receiver heat. */
export function detectReceiverOperation({ receiver }: Plant, { logged }: AlignedLog): boolean[] | undefined {
  return logged.receiver?.map((heatMW) => heatMW > IDLE_THRESHOLD_FRACTION * receiver.maxMW);
}

/** Returns whether the turbine generated in each step. All false if the log has no output. */
export function detectTurbineOperation({ cycle, pv }: Plant, aligned: AlignedLog): boolean[] {
  const { logged, besideTowerMWe } = aligned;
  const netMWe = computeTowerNetMWe(aligned);
  return besideTowerMWe.map((besideMWe, k) => {
    const grossMWe = logged.gross?.[k] ?? NaN;
    if (!Number.isNaN(grossMWe)) return grossMWe > IDLE_THRESHOLD_FRACTION * cycle.maxGrossMWe;
    // If PV is modelled and not logged, its model error remains in the tower's net output.
    const toleranceMWe = pv && !logged.pv ? Math.min(0.1 * Math.max(0, besideMWe), cycle.minGrossMWe / 2) : 0;
    return (netMWe?.[k] ?? NaN) > IDLE_THRESHOLD_FRACTION * cycle.maxGrossMWe + toleranceMWe;
  });
}

/** Returns the turbine's start energy after `hoursOff` hours offline. */
export function getStartEnergyMWh({ startupMWh, warmStart, coldStart }: Plant['cycle'], hoursOff: number): number {
  return [coldStart, warmStart].find((start) => start && hoursOff >= start.afterHours)?.MWh ?? startupMWh;
}

/**
 * Marks the running steps that are neither the first nor the last of a run. The mean of an edge step does not show how
 * long the unit ran.
 */
export function markInteriorSteps(isRunning: readonly boolean[]): boolean[] {
  return isRunning.map((current, k) => current && isRunning[k - 1] === true && isRunning[k + 1] === true);
}

/**
 * Returns the logged turbine heat minus start heat, in MW. If start heat is not logged, the plant's start energy is
 * subtracted at the beginning of each run. Undefined if the log has no turbine heat.
 */
export function computeLoggedLoadMW({ cycle }: Plant, { logged, stepMinutes }: AlignedLog): number[] | undefined {
  const stepHours = stepMinutes / 60;
  let [remainingStartMWh, hoursOff] = [0, 0];
  return logged.cycle?.map((heatMW, k) => {
    if (heatMW <= IDLE_THRESHOLD_FRACTION * cycle.maxMW) {
      hoursOff += stepHours;
      remainingStartMWh = getStartEnergyMWh(cycle, hoursOff);
      return 0;
    }
    hoursOff = 0;
    if (Number.isNaN(heatMW)) remainingStartMWh = 0;
    const startMW = logged.cycleStart ? logged.cycleStart[k] || 0 : Math.min(heatMW, remainingStartMWh / stepHours);
    remainingStartMWh -= startMW * stepHours;
    return Math.max(0, heatMW - startMW);
  });
}
