// The charts of an operator's sheet, which share one time axis.
import type { ChartBlock } from '../../util/blocks';
import {
  createLevelSeries,
  createLimitSeries,
  createPercentAxis,
  createStepSeries,
  createTimeAxis,
  type Axis,
  type Chart,
  type Color,
  type Series,
  type SeriesStyle,
} from '../../util/chart';
import { MONTH_NAMES } from '../../util/time';
import { UNIT_NAMES, type Plan } from '../../model/plan';
import type { ForcedCause } from '../../model/simulator';
import { getPlanColor } from './colors';
import { FORCED_CAUSES, FORCED_STOP_NAMES, type OperatorSheet } from './operator-sheet';

/** The causes differ in form as well as in colour, for a control room's black-and-white printer. */
const STOP_STYLES: Record<ForcedCause, SeriesStyle> = {
  cloud: { type: 'area', color: 'sun', opacity: 0.5 },
  emptyStorage: { color: 'alarm', width: 1.5 },
  fullStorage: { color: 'accent', width: 1.5, dash: [3, 2] },
};

/** Returns the turbine's set-points as a solid line and the receiver's as a dashed one. `suffix` follows each label. */
export function createSetPointSeries(plan: Plan, stepHours: number, color: Color, suffix = ''): Series[] {
  return [
    createStepSeries(UNIT_NAMES.cycle + suffix, plan.cycleMW, stepHours, { color }),
    createStepSeries(UNIT_NAMES.receiver + suffix, plan.receiverMW, stepHours, { color, width: 1.5, dash: [3, 3] }),
  ];
}

function createSheetChart(
  { plantModel, startHour, startDate, times }: OperatorSheet,
  y: Axis,
  series: Series[],
): Chart {
  const formatTooltip = (hours: number): string => times[Math.round(hours / plantModel.stepHours)];
  const formatDatedTick = (hours: number): string => {
    const [, month, day, time] = formatTooltip(hours).split(/[- ]/);
    const date = `${Number(day)} ${MONTH_NAMES[Number(month) - 1].slice(0, 3)}`;
    // Under daylight saving, a standard-time midnight is not 00:00.
    return time === '00:00' ? date : (startHour + hours) % 24 === 0 ? `${date} ${time}` : time;
  };
  const formatTick = startDate === null ? undefined : formatDatedTick;
  const x = createTimeAxis(times.length - 1, plantModel.stepHours, { title: '', startHour, formatTick, formatTooltip });
  return { x, y: { ...y, width: 52 }, series, paddingRight: 18 };
}

export function createSheetPlanBlock(sheet: OperatorSheet, height: number): ChartBlock {
  const series = createSetPointSeries(sheet.plan, sheet.plantModel.stepHours, getPlanColor(sheet.planId));
  const y = { title: 'Set-point (MWt)', min: 0, gracePercent: 4 };
  return { id: 'sheet-plan', title: 'Set-points', height, chart: () => createSheetChart(sheet, y, series) };
}

/** The median storage level, in a band from the 10th to the 90th percentile. */
export function createSheetStorageBlock(sheet: OperatorSheet, height: number): ChartBlock {
  const { plant, stepHours, storageMinMWh } = sheet.plantModel;
  const toPercent = (mwh: number): number => (100 * mwh) / plant.storage.capacityMWh;
  const [low, median, high] = (['low', 'median', 'high'] as const).map((key) => sheet.storageMWh[key].map(toPercent));
  const color = getPlanColor(sheet.planId);
  const series = [
    createLevelSeries('Median', median, stepHours, { color }),
    createLevelSeries('8 cases of 10', high, stepHours, { type: 'area', color, opacity: 0.25, low }),
    createLimitSeries('Minimum', toPercent(storageMinMWh), median.length - 1, stepHours),
  ];
  const chart = (): Chart => createSheetChart(sheet, createPercentAxis('Storage'), series);
  return { id: 'sheet-storage', title: 'Expected storage level', height, chart };
}

export function createSheetStopsBlock(sheet: OperatorSheet, height: number): ChartBlock {
  const series = FORCED_CAUSES.toReversed().map((cause) => {
    const percentages = sheet.stopProbabilityByHour[cause].map((probability) => 100 * probability);
    return createStepSeries(FORCED_STOP_NAMES[cause], percentages, 1, STOP_STYLES[cause]);
  });
  const chart = (): Chart => createSheetChart(sheet, { title: 'Chance (%)', min: 0, include: [10] }, series);
  return { id: 'sheet-stops', title: 'Chance of a forced stop, hour by hour', height, chart };
}
