// The metrics derived from a yield's monthly totals.
import { computePercentile, range, sum } from '../../util/numbers';
import { getDaysInMonth } from '../../util/time';
import type { LossSpec } from '../../model/components/component';
import { listComponents } from '../../model/parameters';
import type { Plant } from '../../model/plant';
import { computePredictionBound } from '../outcomes/statistics';
import { addYields, type YieldResult, type YieldTotals } from './result';

/** With fewer years, the sample is not expected to contain a one-in-ten year. */
export const MIN_YEARS_FOR_P90 = 10;

export interface YieldMetrics extends YieldTotals {
  /** Net energy divided by net rating × hours. */
  capacityFactor: number;
}

/** A new year exceeds `p90` with 90% probability. */
export interface Exceedance {
  mean: number;
  p50: number;
  p90: number;
}

export const HEADLINE_KEYS = ['netMWh', 'capacityFactor', 'revenue', 'profit'] as const;
export type AnnualMetrics = Record<(typeof HEADLINE_KEYS)[number], Exceedance> & {
  years: number;
  /** Undefined in older results, whose P90 was the sample's 10th percentile and is biased high. */
  p90Method?: 'prediction';
};

/** Returns gross rating minus cooling, plus the PV's AC rating, capped at the export limit. */
export const computeNetRatingMWe = ({ cycle, pv, grid }: Plant): number =>
  Math.min(grid?.exportMWe ?? Infinity, cycle.maxGrossMWe * (1 - cycle.condenserFraction) + (pv?.acMW ?? 0));

/** Returns each year's metrics, for the whole year or for `month` (1 to 12). */
export function computeMetricsByYear({ years, inputs }: YieldResult, month?: number): YieldMetrics[] {
  const monthIndices = month ? [month - 1] : range(12);
  return years.map(({ year, months }) => {
    const totals = addYields(monthIndices.map((i) => months[i]));
    const hours = 24 * sum(monthIndices.map((i) => getDaysInMonth(year, i + 1)));
    return { ...totals, capacityFactor: totals.netMWh / (hours * computeNetRatingMWe(inputs.plant)) };
  });
}

/** Returns the mean, P50 and P90 of each headline metric over the years. P90 is a prediction bound for a new year. */
export function computeAnnualMetrics(result: YieldResult, month?: number): AnnualMetrics {
  const years = computeMetricsByYear(result, month);
  const entries = HEADLINE_KEYS.map((key) => {
    const values = years.map((year) => year[key]);
    // Only profit may have a negative P90 if no year's value is negative.
    const floor = key === 'profit' || values.some((value) => value < 0) ? -Infinity : 0;
    const p90 = Math.max(floor, computePredictionBound(values, 0.9));
    return [key, { mean: sum(values) / values.length, p50: computePercentile(values, 0.5), p90 }];
  });
  return { ...Object.fromEntries(entries), years: years.length, p90Method: 'prediction' };
}

/** One stage of the loss diagram from sunlight to net output, in MWh per mean year. */
export interface LossStage {
  label: string;
  lostMWh: number;
  leftMWh: number;
  /** Set if the stage adds energy, so that `lostMWh` is negative. */
  adds?: true;
}

export function computeLossStages(result: YieldResult): LossStage[] {
  const year = addYields(computeMetricsByYear(result), 1 / result.years.length);
  const { plant } = result.inputs;
  const losses = listComponents(plant).flatMap((component) => component.listLosses?.(plant, year) ?? []);
  type Stage = [label: string, leftMWh: number, adds?: true];
  /** Returns the stage `first`, followed by the components' stages of `carrier`. */
  function listStages(first: Stage, carrier: LossSpec['carrier']): Stage[] {
    let [, leftMWh] = first;
    const carrierLosses = losses.filter((loss) => loss.carrier === carrier);
    return [
      first,
      ...carrierLosses.map(({ label, energyMWh, isGain }): Stage => [
        label,
        (leftMWh += isGain ? energyMWh : -energyMWh),
        isGain,
      ]),
    ];
  }
  const stages: Stage[] = [
    ['Sunlight on the mirrors', year.sunMWh],
    ['Field optics and stowing', year.fieldMWh],
    ['Receiver heat losses', year.potentialMWh],
    ...listStages(['Heat not collected', year.potentialMWh - year.dumpedMWh], 'heat'),
    [plant.receiver.standbyHours ? 'Starts, standby and draining' : 'Starts and draining', year.turbineHeatMWh],
    ...listStages(['Turbine cycle', year.grossMWh], 'power'),
    ['Cooling, own use, tank loss', year.netMWh],
  ];
  return stages.map(([label, leftMWh, adds], i) => ({
    label,
    leftMWh,
    lostMWh: i === 0 ? 0 : stages[i - 1][1] - leftMWh,
    ...(adds && { adds }),
  }));
}
