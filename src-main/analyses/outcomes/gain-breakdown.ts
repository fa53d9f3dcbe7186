import type { Totals } from '../../model/totals';

/** One policy's gain over a baseline, by component. The components sum to the gain, so an avoided cost is positive. */
export interface GainBreakdown {
  /** Sales less purchases. */
  revenue: number;
  /** Wear on both units, ramping included. */
  runningCost: number;
  /** Starts and stops. */
  starts: number;
  /** The terminal value of stored heat. */
  heatLeft: number;
  /** The firm-power shortfall charge. Present only if either policy incurred one. */
  shortfall?: number;
}

export const GAIN_COMPONENT_NAMES: Record<keyof GainBreakdown, string> = {
  revenue: 'Revenue',
  runningCost: 'Running cost',
  starts: 'Starts',
  heatLeft: 'Heat left',
  shortfall: 'Shortfall',
};

/** Returns the component keys, with `shortfall` only if one of `gains` has it. */
export function listGainComponentKeys(gains: readonly GainBreakdown[]): (keyof GainBreakdown)[] {
  return (Object.keys(GAIN_COMPONENT_NAMES) as (keyof GainBreakdown)[]).filter(
    (key) => key !== 'shortfall' || gains.some((breakdown) => key in breakdown),
  );
}

export function computeGainBreakdown(policyTotals: Totals, baselineTotals: Totals, heatLeft = 0): GainBreakdown {
  const computeDifference = (getAmount: (totals: Totals) => number): number =>
    getAmount(policyTotals) - getAmount(baselineTotals);
  return {
    revenue: computeDifference((runTotals) => runTotals.revenue - runTotals.purchase),
    runningCost: computeDifference(
      (runTotals) => -runTotals.receiverRunningCost - runTotals.cycleRunningCost - runTotals.cycleRampCost,
    ),
    starts: computeDifference(
      (runTotals) =>
        -runTotals.receiverStartCost - runTotals.receiverStopCost - runTotals.cycleStartCost - runTotals.cycleStopCost,
    ),
    heatLeft,
    ...(policyTotals.shortfallCost + baselineTotals.shortfallCost > 0 && {
      shortfall: computeDifference((runTotals) => -runTotals.shortfallCost),
    }),
  };
}
